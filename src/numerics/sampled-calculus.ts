/** Differences and integrals of samples. `steps` are the distances between neighbouring points, one fewer than the values. */
import { tabulate } from '../core/samples';
import { sum } from './reductions';

export const differences = (values: Float64Array): Float64Array =>
  tabulate(Math.max(0, values.length - 1), (j) => values[j + 1] - values[j]);

/** The slope at an end of the parabola through three points, from the nearer and the further chord. */
export const endSlope = (near: number, far: number, nearStep: number, farStep: number): number =>
  near + (nearStep * (near - far)) / (nearStep + farStep);

/**
 * Inside, the slope of the parabola through three points (`parabola`) or of the chord across them (`chord`); they are the
 * same for equal steps. At the ends, a one-sided difference of order 1 or 2.
 */
export function gradient(
  y: Float64Array,
  steps: Float64Array,
  inside: 'parabola' | 'chord',
  endOrder = 1,
): Float64Array {
  const last = y.length - 1;
  const chord = (j: number) => (y[j + 1] - y[j]) / steps[j];
  return tabulate(y.length, (j) => {
    if (j === 0) return endOrder === 1 ? chord(0) : endSlope(chord(0), chord(1), steps[0], steps[1]);
    if (j === last)
      return endOrder === 1 ? chord(j - 1) : endSlope(chord(j - 1), chord(j - 2), steps[j - 1], steps[j - 2]);
    const [before, after] = [steps[j - 1], steps[j]];
    if (inside === 'chord' || before === after) return (y[j + 1] - y[j - 1]) / (before + after);
    return (after * chord(j - 1) + before * chord(j)) / (before + after);
  });
}

export const trapezoids = (y: Float64Array, steps: Float64Array): Float64Array =>
  steps.map((step, j) => (step * (y[j] + y[j + 1])) / 2);

/** A parabola over each pair of intervals. One that is left over takes the parabola through the last three points. */
export function simpson(y: Float64Array, steps: Float64Array): number {
  if (steps.length < 2) return sum(trapezoids(y, steps));
  // Over an interval of length h, a parabola's integral is its trapezoid less h³/6 times its second divided difference.
  const corrected = trapezoids(y, steps).map((area, j) => {
    const k = Math.min(j - (j % 2), steps.length - 2);
    const bend = ((y[k + 2] - y[k + 1]) / steps[k + 1] - (y[k + 1] - y[k]) / steps[k]) / (steps[k] + steps[k + 1]);
    return area - (steps[j] ** 3 * bend) / 6;
  });
  return sum(corrected);
}

/** Takes whole periods out of each jump of at least `threshold`. A jump of exactly half a period keeps its sign. */
export function unwrapped(phases: Float64Array, period: number, threshold: number, skipsGaps: boolean): Float64Array {
  let [turns, previous] = [0, phases[0]];
  return phases.map((phase, j) => {
    if (skipsGaps && !Number.isFinite(phase)) return phase;
    const jump = j === 0 || (skipsGaps && !Number.isFinite(previous)) ? 0 : phase - previous;
    if (!(Math.abs(jump) < threshold)) turns += Math.sign(jump) * Math.ceil(Math.abs(jump) / period - 0.5);
    previous = phase;
    return phase - turns * period;
  });
}
