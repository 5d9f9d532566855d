/** The strongest frequency in each segment of a spectrogram, and how it moves. Frequencies are in rows. */
import { median } from '../statistics';

export interface RidgePoint {
  column: number;
  /** Refined between rows. */
  row: number;
  /** It is a line, far above the rows on both sides. */
  isSharp: boolean;
}

/** The rows that a tone fills under a window, to each side. */
export const lobe = 2;

/** How many times the density at `row` is that of the higher side, each taken by its median. */
export function prominence(density: Float64Array, row: number): number {
  const sides = [
    density.subarray(Math.max(0, row - lobe - 8), Math.max(0, row - lobe)),
    density.subarray(row + lobe + 1, row + lobe + 9),
  ];
  // Just above DC there is no lower side, and any falling spectrum would pass; one that falls as 1/f² is allowed for.
  const fall = row <= lobe + 1 ? ((row + lobe + 4) / Math.max(1, row)) ** 2 : 1;
  return density[row] / Math.max(...sides.map((side) => (side.length > 0 ? fall * median(side) : 0)));
}

export function ridgePoint(density: Float64Array, top: number, column: number): RidgePoint {
  // Under a window a peak is nearly Gaussian, so its logarithm is a parabola.
  const [left, middle, right] = [-1, 0, 1].map((side) => Math.log(density[top + side]));
  const shift = (right - left) / (2 * (2 * middle - left - right));
  const isSharp = prominence(density, top) > 3 * (Math.log(density.length) + 2);
  return { column, row: top + (Math.abs(shift) <= 0.5 ? shift : 0), isSharp };
}

export type Movement =
  | { kind: 'steady'; row: number }
  | { kind: 'sweep' | 'steps'; from: RidgePoint; to: RidgePoint }
  | { kind: 'sweeps'; count: number; from: number; to: number }
  | { kind: 'wanders'; from: number; to: number };

/** Without the points that lie far from both neighbours, where noise or an edge was the strongest. */
function withoutStrays(points: RidgePoint[]): RidgePoint[] {
  const pace = median(points.slice(1).map((point, j) => Math.abs(point.row - points[j].row)));
  const isNear = (a: RidgePoint, b: RidgePoint | undefined) =>
    b !== undefined && Math.abs(a.row - b.row) <= 2 + 4 * pace;
  const inner = points.filter((point, j) => isNear(point, points[j - 1]) || isNear(point, points[j + 1]));
  return inner.length >= 0.75 * points.length ? inner : [];
}

/** `loud` are the points of the segments that hold a signal. Undefined if they trace no line. */
export function describeMovement(loud: RidgePoint[]): Movement | undefined {
  const isLine = loud.filter(({ isSharp }) => isSharp).length >= 0.6 * loud.length;
  const points = loud.length < 3 ? loud : withoutStrays(loud);
  if (points.length === 0) return undefined;
  const rows = points.map(({ row }) => row);
  const [low, high] = [rows.reduce((a, b) => Math.min(a, b)), rows.reduce((a, b) => Math.max(a, b))];
  const range = high - low;
  if (range < 1) return isLine ? { kind: 'steady', row: median(rows) } : undefined;
  const steps = rows.slice(1).map((row, j) => row - rows[j]);
  const leaps = steps.filter((step) => Math.abs(step) > 0.45 * range);
  const travel = steps.reduce((sum, step) => sum + Math.abs(step), 0);
  const net = steps.reduce((sum, step) => sum + step, 0);
  const moving = steps.filter((step) => step * Math.sign(net) > (0.1 * range) / steps.length).length;
  const ends = { from: points[0], to: points[points.length - 1] };
  // A fast sweep is too blurred to be sharp, but noise does not move one way for long.
  if (Math.abs(net) > 0.8 * travel && (isLine ? steps.length >= 5 : steps.length >= 8 && moving > 0.8 * steps.length))
    return { kind: moving >= 0.6 * steps.length && leaps.length === 0 ? 'sweep' : 'steps', ...ends };
  // The top of a narrow band of noise jumps about all over it.
  if (!isLine || median(steps.map(Math.abs)) > 0.15 * range) return undefined;
  const direction = Math.sign(median(steps));
  const along = steps.filter((step) => step * direction > 0.01 * range).length;
  if (leaps.length === 0 || leaps.some((step) => step * direction > 0) || along < 0.7 * steps.length)
    return { kind: 'wanders', from: low, to: high };
  return { kind: 'sweeps', count: leaps.length + 1, from: direction > 0 ? low : high, to: direction > 0 ? high : low };
}
