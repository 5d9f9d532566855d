/** Poles and zeros as an SVG, on axes of equal scale. */
import type { PoleZeroPlot } from '../core/plot';
import type { Complex } from '../core/samples';
import { Scale } from './scale';
import { circlePath, type MakeSvg } from './surface';
import { ticksOf, titleOf } from './ticks';

/** A square of the plane, which the view holds. */
export interface Region extends Complex {
  reach: number;
}

export interface Mark {
  x: number;
  y: number;
  text: string;
}

const margin = { left: 58, right: 12, top: 6, bottom: 38 };
/** Zeros may lie very far out, where they would shrink the unit circle to a dot. */
const farthest = 3;

function regionAround(roots: Complex[], least: number): Region {
  const [[left, right], [bottom, top]] = (['re', 'im'] as const).map((part) =>
    [Math.min, Math.max].map((extreme) => extreme(...roots.map((root) => root[part]))),
  );
  return {
    re: (left + right) / 2,
    im: (bottom + top) / 2,
    reach: 1.15 * Math.max(least, (right - left) / 2, (top - bottom) / 2),
  };
}

export function wholeRegion({ plane, sets }: PoleZeroPlot): Region {
  const roots = sets.flatMap((set) =>
    set.roots.filter(({ re, im }) => plane === 's' || Math.hypot(re, im) <= (set.mark === 'pole' ? 1e6 : farthest)),
  );
  if (plane === 'z') return regionAround([...roots, { re: -1, im: -1 }, { re: 1, im: 1 }], 1);
  const region = regionAround([...roots, { re: 0, im: 0 }], 0);
  return { ...region, reach: region.reach || 1 };
}

/** The poles of the upper half-plane and the edge of stability beside them, if they are too close to tell apart in the whole. */
export function closeRegion(plot: PoleZeroPlot): Region | undefined {
  const poles = plot.sets
    .flatMap(({ mark, roots }) => (mark === 'pole' ? roots : []))
    .filter(({ re, im }) => im > 0 || (im === 0 && re !== 0));
  if (poles.length === 0) return undefined;
  const edge = poles.map(({ re, im }) =>
    plot.plane === 's' ? { re: 0, im } : { re: re / Math.hypot(re, im), im: im / Math.hypot(re, im) },
  );
  const around = regionAround([...poles, ...edge], 0);
  const [reach, whole] = [1.5 * around.reach, wholeRegion(plot).reach];
  return reach > 1e-9 * whole && reach < whole / 2 ? { ...around, reach } : undefined;
}

export function markPath(mark: 'pole' | 'zero', x: number, y: number): string {
  return mark === 'pole' ? `M${x - 4} ${y - 4}l8 8m0 -8l-8 8` : circlePath(x, y, 4);
}

export function drawRoots<Part>(
  svg: MakeSvg<Part>,
  plot: PoleZeroPlot,
  region: Region,
  width: number,
): { image: Part; marks: Mark[]; outside: number } {
  const across = Math.max(120, Math.min(520, width - margin.left - margin.right));
  const up = Math.min(across, 300);
  const pixels = up / (2 * region.reach);
  const unit = plot.plane === 's' ? 'rad/s' : undefined;
  const scaleOf = (label: string, centre: number, length: number) =>
    new Scale({ label, unit }, [centre - length / pixels / 2, centre + length / pixels / 2]);
  const [real, imaginary] = [scaleOf('Real', region.re, across), scaleOf('Imaginary', region.im, up)];
  const { left, top } = margin;
  const xOf = (re: number): number => left + across * real.fractionOf(re);
  const yOf = (im: number): number => top + up * (1 - imaginary.fractionOf(im));
  const isInside = (x: number, y: number): boolean => x >= left && x <= left + across && y >= top && y <= top + up;
  const path = (name: string, d: string) => svg('path', { class: name, d });
  const text = (x: number, y: number, anchor: string, content: string) =>
    svg('text', { x, y, 'text-anchor': anchor }, content);

  const room = Math.max(...ticksOf(real, 5).map(({ label }) => 7 * label.length + 24));
  const grid = [
    ...ticksOf(real, Math.max(2, Math.floor(across / room))).flatMap(({ value, label }) => [
      path(value === 0 ? (plot.plane === 's' ? 'edge' : 'axis') : 'grid', `M${xOf(value)} ${top}v${up}`),
      text(xOf(value), top + up + 12, 'middle', label),
    ]),
    ...ticksOf(imaginary, Math.floor(up / 44)).flatMap(({ value, label }) => [
      path(value === 0 ? 'axis' : 'grid', `M${left} ${yOf(value)}h${across}`),
      text(left - 6, yOf(value), 'end', label),
    ]),
    path('axis', `M${left} ${top}v${up}h${across}`),
    text(left + across / 2, top + up + 29, 'middle', titleOf(real)),
    svg('text', { transform: `translate(9 ${top + up / 2}) rotate(-90)`, 'text-anchor': 'middle' }, titleOf(imaginary)),
  ];

  // As a polyline of what is in view: an arc of a huge radius is drawn pixels away from where it is.
  const [middle, sweep] = region.reach < 0.1 ? [Math.atan2(region.im, region.re), 4 * region.reach] : [0, Math.PI];
  let isDrawing = false;
  const circle = Array.from({ length: plot.plane === 'z' ? 1441 : 0 }, (_, j) => {
    const angle = middle + sweep * (j / 720 - 1);
    const [x, y, wasDrawing] = [xOf(Math.cos(angle)), yOf(Math.sin(angle)), isDrawing];
    isDrawing = isInside(x, y);
    return isDrawing ? `${wasDrawing ? 'L' : 'M'}${x.toFixed(2)} ${y.toFixed(2)}` : '';
  });

  const marks: Mark[] = [];
  let outside = 0;
  const shapes = plot.sets.flatMap(({ label, mark, colour, roots }) => {
    const placed = roots.map((root) => ({ ...root, x: xOf(root.re), y: yOf(root.im) }));
    const shown = placed.filter(({ x, y }) => isInside(x, y));
    if (colour === 0) for (const root of placed) if (!shown.includes(root)) outside += root.count;
    const name = (count: number): string => (count > 1 ? `${count} ${label.toLowerCase()}` : label.replace('s', ''));
    marks.push(...shown.map(({ x, y, count, text }) => ({ x, y, text: `${name(count)}: ${text}` })));
    const counts = shown.filter(({ count }) => count > 1 && colour === 0);
    return [
      path(`root colour-${colour}`, shown.map(({ x, y }) => markPath(mark, x, y)).join('')),
      ...counts.map(({ x, y, count }) => text(x + 6, y + (mark === 'zero' ? -9 : 10), 'start', String(count))),
    ];
  });
  const size = { width: left + across + margin.right, height: top + up + margin.bottom, 'aria-hidden': true };
  return { image: svg('svg', size, ...grid, path('edge', circle.join('')), ...shapes), marks, outside };
}
