/** From traces to what is drawn: the style of each series, its points, and the ranges that fit them. */
import type { PlotAxis } from '../core/plot';
import type { Bounds, CurvesView, SeriesView, Trace } from '../worker/views';
import { Scale, widened } from './scale';

/** Up to this many points in view, a sequence is drawn as stems, and points keep their full size. */
export const fewPoints = 64;

export interface Curve extends Trace {
  label: string;
  colour: string;
  style: Exclude<SeriesView['style'], 'auto' | undefined>;
  pinned: boolean;
  /** Tells series apart by the shape of their points as well as by colour. */
  shape: number;
}

export function styleOf({ style = 'auto' }: SeriesView, inView: number, x: PlotAxis): Curve['style'] {
  if (style !== 'auto') return style;
  // Nothing lies between whole numbers, so a line there is put off for longer.
  return inView <= (x.integer ? 2 : 1) * fewPoints ? 'stems' : 'line';
}

function dataRange(view: CurvesView, curves: Curve[], [from, to]: Bounds): Bounds | undefined {
  let [least, greatest] = [Infinity, -Infinity];
  const include = (value: number) => {
    if (Number.isNaN(value) || (view.y.scale === 'log' && value <= 0)) return;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  };
  for (const { x, y, style, inView } of curves) {
    // Between two points, their line is all there is to see.
    y.forEach((value, index) => (inView < 2 || (x[index] >= from && x[index] <= to)) && include(value));
    if (style === 'stems') include(0);
  }
  for (const { x, y } of view.markers ?? []) if (x >= from && x <= to) include(y);
  for (const { axis, at } of view.guides ?? []) if (axis === 'y') include(at);
  if (!(least <= greatest)) return undefined;
  const { floor = -Infinity, ceiling = Infinity } = view.y;
  return [greatest > floor ? Math.max(least, floor) : least, least < ceiling ? Math.min(greatest, ceiling) : greatest];
}

/** The stated bounds, or else the data's with a margin, which is larger at the top where labels need it. */
export function fittedY(view: CurvesView, curves: Curve[], x: Bounds): Bounds {
  const isLog = view.y.scale === 'log';
  const [min, max] = [view.y.min, view.y.max].map((bound) => (isLog && !(Number(bound) > 0) ? undefined : bound));
  const [least, greatest] = dataRange(view, curves, x) ?? (isLog ? [1, 1] : [0, 0]);
  const stated: Bounds = [min ?? Math.min(least, max ?? least), max ?? Math.max(greatest, min ?? greatest)];
  const range = widened(view.y, stated);
  // What runs off the top is named in a line of its own.
  const top = greatest === view.y.ceiling ? 1.3 : view.markers?.length ? 1.16 : 1.05;
  const [low, high] = new Scale(view.y, range).between(-0.05, top);
  const bottom = min ?? (range[0] === 0 ? 0 : low);
  return [bottom, max !== undefined && max > bottom ? max : high];
}

export function pointShapeOf(shape: number) {
  return (['circle', 'rectRot', 'triangle', 'rect'] as const)[shape % 4];
}

/** Separate points need room at the ends, where a dense line may run from edge to edge. */
export function framedX({ x, first }: CurvesView, bounds: Bounds): Bounds {
  const margin = first.traces.every(({ inView }) => inView <= fewPoints) ? 0.03 : 0.004;
  return new Scale(x, widened(x, bounds)).between(-margin, 1 + margin);
}

/** Far enough outside to keep a line's direction, and near enough for a canvas to draw it. */
function nearby(fraction: number): number {
  return Math.max(-1e4, Math.min(1e4, fraction));
}

/** The points are fractions of the scales. `radii` has one radius for all, or one for each. */
export function shapeOf(curve: Curve, x: Scale, y: Scale) {
  const { style, inView } = curve;
  const hasLine = style === 'line' || style === 'line-points' || style === 'reference';
  // A long series may be nearly all gaps, as the phase of a few tones is.
  const drawn = Math.min(inView, curve.y.filter(Number.isFinite).length);
  const pointSize = drawn <= fewPoints ? 2.75 : 1.5;
  const hasPoints = style === 'points' || (style !== 'line' && style !== 'reference' && inView <= 4 * fewPoints);
  // A point between two gaps has no line to show it.
  const isAlone = (index: number) => hasLine && ![index - 1, index + 1].some((at) => Number.isFinite(curve.y[at]));
  const hasLonePoints = curve.y.some((value, index) => !Number.isNaN(value) && isAlone(index));
  const loneRadii = hasLonePoints ? Array.from(curve.y, (_, index) => (isAlone(index) ? pointSize : 0)) : 0;
  const points = Array.from(curve.x, (value, index) => ({
    x: nearby(x.fractionOf(value)),
    y: nearby(y.fractionOf(curve.y[index])),
  }));
  const radii = hasPoints ? pointSize * (pointShapeOf(curve.shape) === 'circle' ? 1 : 1.2) : loneRadii;
  // A line of one pixel is drawn without outlining its stroke, which is most of the cost of a dense one.
  const width = inView > 1000 || style === 'reference' ? 1 : 1.6;
  return { points, hasLine, hasPoints, radii, width, dashes: style === 'reference' ? [5, 4] : [] };
}
