import { button, svg } from './dom';

/** Strokes on a 16 × 16 grid, in the manner of the editor's own icons. */
const outlines = {
  add: 'M8 3v10M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  down: 'M4 6l4 4 4-4',
  error: 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5zM5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6',
  export: 'M8 10V2M5 4.8L8 2l3 2.8M2.5 9v4.5h11V9',
  follow: 'M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM8 1v4.5M8 10.5V15M1 8h4.5M10.5 8H15',
  info: 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5zM8 7.2v4.2M8 4.6v1.2',
  next: 'M6 4l4 4-4 4',
  pin: 'M5 2.5h6M6.3 2.5v4L4 9.5h8L9.7 6.5v-4M8 9.5v5',
  previous: 'M10 4L6 8l4 4',
  save: 'M8 2v8M5 7.2L8 10l3-2.8M2.5 11v2.5h11V11',
  split: 'M1.5 2.5h13v11h-13zM8 2.5v11',
  stale: 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5zM8 4.5V8l2.5 1.5',
  swap: 'M5 13V3M2.5 5.5L5 3l2.5 2.5M11 3v10M8.5 10.5L11 13l2.5-2.5',
  table: 'M1.5 2.5h13v11h-13zM1.5 6.2h13M1.5 9.8h13M6 2.5v11',
  warning: 'M8 2l6.5 11.5h-13zM8 6.3v3.5M8 10.9v1.2',
};

export type IconName = keyof typeof outlines;

export function icon(name: IconName): SVGElement {
  const attributes = { class: `icon icon-${name}`, viewBox: '0 0 16 16', 'aria-hidden': true };
  return svg('svg', attributes, svg('path', { d: outlines[name] }));
}

export function iconButton(name: IconName, label: string, onClick: () => void, pressed?: boolean): HTMLButtonElement {
  return button({ class: 'tool', title: label, 'aria-label': label, 'aria-pressed': pressed }, onClick, icon(name));
}
