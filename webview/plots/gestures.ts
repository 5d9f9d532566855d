import type { Bounds } from '../../src/worker/views';
import { html } from '../dom';

/** A position as fractions of the plotting area, from its bottom left. */
export interface Spot {
  x: number;
  y: number;
}

/** A part of the present view, as fractions of it. */
export interface Frame {
  x: Bounds;
  y?: Bounds | undefined;
}

export interface Gestures {
  area(): { left: number; top: number; width: number; height: number };
  hover(spot: Spot | undefined): void;
  /** A box was dragged. */
  select(frame: Frame): void;
  move(frame: Frame): void;
  reset(): void;
  /** Moves the crosshair by whole steps. */
  step(across: number, up: number): void;
  /** Where the crosshair stands along x, if it is shown. */
  anchor(): number | undefined;
  confirm(): void;
}

/** A drag shorter than this is a click. */
const leastDrag = 6;
/** A drag must be this tall to zoom y as well: hands do not move level. */
const leastBoxHeight = 40;

function zoomedAbout(anchor: number, factor: number): Frame {
  return { x: [anchor * (1 - factor), anchor + (1 - anchor) * factor] };
}

function shifted(x: number, y = 0): Frame {
  return { x: [x, 1 + x], y: y === 0 ? undefined : [y, 1 + y] };
}

function ordered(a: number, b: number): Bounds {
  return [Math.max(0, Math.min(a, b)), Math.min(1, Math.max(a, b))];
}

/** Drag to zoom, Shift-drag or the middle button to pan, Ctrl and the wheel to zoom, double-click to reset. */
export function listenToPointer(stage: HTMLElement, plot: Gestures): void {
  const band = html('div', { class: 'band', hidden: true });
  stage.append(band);
  let drag: { from: Spot; pans: boolean; frame?: Frame | undefined } | undefined;

  function spotOf({ clientX, clientY }: MouseEvent): Spot {
    const { left, top, width, height } = plot.area();
    const origin = stage.getBoundingClientRect();
    return { x: (clientX - origin.left - left) / width, y: 1 - (clientY - origin.top - top) / height };
  }

  function showBand(from: Spot, to: Spot): Frame | undefined {
    const { left, top, width, height } = plot.area();
    const x = ordered(from.x, to.x);
    const y = Math.abs(to.y - from.y) * height > leastBoxHeight ? ordered(from.y, to.y) : undefined;
    const [bottom, upper] = y ?? [0, 1];
    band.hidden = (x[1] - x[0]) * width < leastDrag;
    band.style.inset = `${top + (1 - upper) * height}px auto auto ${left + x[0] * width}px`;
    band.style.width = `${(x[1] - x[0]) * width}px`;
    band.style.height = `${(upper - bottom) * height}px`;
    return band.hidden ? undefined : { x, y };
  }

  function endDrag(): void {
    drag = undefined;
    band.hidden = true;
  }

  stage.addEventListener('pointerdown', (event) => {
    if (event.button > 1) return;
    drag = { from: spotOf(event), pans: event.shiftKey || event.button === 1 };
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener('pointermove', (event) => {
    const spot = spotOf(event);
    if (drag?.pans) {
      plot.move(shifted(drag.from.x - spot.x, drag.from.y - spot.y));
      drag.from = spot;
    } else if (drag) drag.frame = showBand(drag.from, spot);
    plot.hover(!drag?.pans && Math.min(spot.x, spot.y) >= 0 && Math.max(spot.x, spot.y) <= 1 ? spot : undefined);
  });
  stage.addEventListener('pointerup', () => {
    if (drag?.frame) plot.select(drag.frame);
    endDrag();
  });
  stage.addEventListener('pointercancel', endDrag);
  stage.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || !drag) return;
    // Left alone, the key would cancel a running job too.
    event.preventDefault();
    endDrag();
  });
  stage.addEventListener('pointerleave', () => plot.hover(undefined));
  stage.addEventListener('dblclick', () => plot.reset());
  stage.addEventListener('wheel', (event) => {
    if (event.ctrlKey || event.metaKey) plot.move(zoomedAbout(spotOf(event).x, 2 ** (event.deltaY / 240)));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) plot.move(shifted(event.deltaX / plot.area().width));
    else return;
    event.preventDefault();
  });
}

export const keyboardHelp = 'Arrow keys read points, plus and minus zoom, Shift with an arrow pans, 0 resets.';

export function listenToKeys(stage: HTMLElement, plot: Gestures): void {
  const arrow = (across: number, up: number) => (pans: boolean) =>
    pans ? plot.move(shifted(across / 5, up / 5)) : plot.step(across, up);
  const zoom = (factor: number) => () => plot.move(zoomedAbout(plot.anchor() ?? 0.5, factor));
  const actions = new Map<string, (withShift: boolean) => void>([
    ['ArrowLeft', arrow(-1, 0)],
    ['ArrowRight', arrow(1, 0)],
    ['ArrowUp', arrow(0, 1)],
    ['ArrowDown', arrow(0, -1)],
    ['PageUp', () => plot.step(-20, 0)],
    ['PageDown', () => plot.step(20, 0)],
    ['Home', () => plot.step(-Infinity, 0)],
    ['End', () => plot.step(Infinity, 0)],
    ['+', zoom(0.5)],
    ['=', zoom(0.5)],
    ['-', zoom(2)],
    ['0', () => plot.reset()],
    ['Enter', () => plot.confirm()],
  ]);
  stage.addEventListener('keydown', (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions.get(event.key);
    if (!action) return;
    event.preventDefault();
    action(event.shiftKey);
  });
  stage.addEventListener('blur', () => plot.hover(undefined));
}
