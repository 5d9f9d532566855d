/** Curves through points whose x rise strictly. Each goes on beyond the ends as its outermost piece does. */
import { tabulate } from '../core/samples';
import { countBelow } from './reductions';
import { differences, endSlope } from './sampled-calculus';

export type Curve = (point: number) => number;
export type Interpolation = (x: Float64Array, y: Float64Array) => Curve;

const pieceOf = (x: Float64Array, point: number): number =>
  Math.max(0, Math.min(x.length - 2, countBelow(x, point, true) - 1));

export const linear: Interpolation = (x, y) => (point) => {
  const j = pieceOf(x, point);
  if (point === x[j + 1]) return y[j + 1];
  return point === x[j] ? y[j] : ((y[j + 1] - y[j]) / (x[j + 1] - x[j])) * (point - x[j]) + y[j];
};

export const previous: Interpolation = (x, y) => (point) => y[countBelow(x, point, true) - 1] ?? NaN;
export const next: Interpolation = (x, y) => (point) => y[countBelow(x, point, false)] ?? NaN;

/** A point halfway goes to the right neighbour or to the left. */
export const nearest =
  (roundsUp: boolean): Interpolation =>
  (x, y) => {
    const borders = tabulate(x.length - 1, (j) => x[j] / 2 + x[j + 1] / 2);
    return (point) => y[countBelow(borders, point, roundsUp)];
  };

/** The piecewise cubic with these values and slopes, or one of its derivatives. */
export function hermite(x: Float64Array, y: Float64Array, slopes: Float64Array, derivative = 0): Curve {
  return (point) => {
    const j = pieceOf(x, point);
    const [step, u] = [x[j + 1] - x[j], point - x[j]];
    const chord = (y[j + 1] - y[j]) / step;
    const excess = (slopes[j] + slopes[j + 1] - 2 * chord) / step;
    const [square, cube] = [(chord - slopes[j]) / step - excess, excess / step];
    if (derivative === 0) return y[j] + u * (slopes[j] + u * (square + u * cube));
    if (derivative === 1) return slopes[j] + u * (2 * square + 3 * u * cube);
    return derivative === 2 ? 2 * square + 6 * u * cube : derivative === 3 ? 6 * cube : 0;
  };
}

const chordsOf = (y: Float64Array, steps: Float64Array) => differences(y).map((rise, j) => rise / steps[j]);

/** Fritsch and Butland's slopes, with which the curve is monotonic wherever the values are. */
export function monotoneSlopes(x: Float64Array, y: Float64Array): Float64Array {
  const steps = differences(x);
  const chords = chordsOf(y, steps);
  const atEnd = (near: number, far: number) => {
    const slope = endSlope(chords[near], chords[far], steps[near], steps[far]);
    if (Math.sign(slope) !== Math.sign(chords[near])) return 0;
    const overshoots =
      Math.sign(chords[near]) !== Math.sign(chords[far]) && Math.abs(slope) > 3 * Math.abs(chords[near]);
    return overshoots ? 3 * chords[near] : slope;
  };
  return tabulate(x.length, (j) => {
    if (x.length === 2) return chords[0];
    if (j === 0 || j === steps.length) return j === 0 ? atEnd(0, 1) : atEnd(j - 1, j - 2);
    if (Math.sign(chords[j - 1]) * Math.sign(chords[j]) <= 0) return 0;
    const [left, right] = [2 * steps[j] + steps[j - 1], steps[j] + 2 * steps[j - 1]];
    return (left + right) / (left / chords[j - 1] + right / chords[j]);
  });
}

/** What holds at both ends of a spline; a pair gives the slopes there. */
export type SplineEnds = 'not-a-knot' | 'natural' | 'periodic' | [first: number, last: number];

/** The slopes with which the second derivative is continuous: a tridiagonal system, solved by elimination. */
export function splineSlopes(x: Float64Array, y: Float64Array, ends: SplineEnds): Float64Array {
  const steps = differences(x);
  const chords = chordsOf(y, steps);
  const last = steps.length;
  if (ends === 'periodic') {
    // The jump of the second derivative at the seam is linear in the slope there.
    const jump = (s: Float64Array, first: number, final: number) =>
      (3 * first - 2 * s[0] - s[1]) / steps[0] + (3 * final - 2 * s[last] - s[last - 1]) / steps[last - 1];
    const [level, tilted] = [splineSlopes(x, y, [0, 0]), splineSlopes(x, new Float64Array(y.length), [1, 1])];
    const seam = -jump(level, chords[0], chords[last - 1]) / jump(tilted, 0, 0);
    return level.map((slope, j) => slope + seam * tilted[j]);
  }
  if (ends === 'not-a-knot' && last === 1) return Float64Array.of(chords[0], chords[0]);
  /** The weights of the end's slope and of its neighbour's, and their sum. */
  const endRow = (end: 0 | 1, near: number, far: number): number[] => {
    if (ends === 'natural') return [2, 1, 3 * chords[near]];
    if (ends !== 'not-a-knot') return [1, 0, ends[end]];
    if (last === 2) return [1, 1, 2 * chords[near]];
    const both = steps[near] + steps[far];
    return [
      steps[far],
      both,
      ((steps[near] + 2 * both) * steps[far] * chords[near] + steps[near] ** 2 * chords[far]) / both,
    ];
  };
  const [head, tail] = [endRow(0, 0, 1), endRow(1, last - 1, last - 2)];
  const [upper, slopes] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  [upper[0], slopes[0]] = [head[1] / head[0], head[2] / head[0]];
  for (let j = 1; j <= last; j++) {
    const [below, own, above, side] =
      j === last
        ? [tail[1], tail[0], 0, tail[2]]
        : [
            steps[j],
            2 * (steps[j - 1] + steps[j]),
            steps[j - 1],
            3 * (steps[j] * chords[j - 1] + steps[j - 1] * chords[j]),
          ];
    const pivot = own - below * upper[j - 1];
    [upper[j], slopes[j]] = [above / pivot, (side - below * slopes[j - 1]) / pivot];
  }
  for (let j = last - 1; j >= 0; j--) slopes[j] -= upper[j] * slopes[j + 1];
  return slopes;
}

export const spline: Interpolation = (x, y) => hermite(x, y, splineSlopes(x, y, 'not-a-knot'));
export const pchip: Interpolation = (x, y) => hermite(x, y, monotoneSlopes(x, y));
