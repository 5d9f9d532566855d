/** How far rounding alone can move a formula's values, and so its Fourier coefficients. */
import type { Formula, Interval } from '../../core/formula';
import { modulus, type Samples, tabulate } from '../../core/samples';
import { offGrid, scatteredPoints, unlessRefused } from './jumps';

const probes = 64;
const sixthDifference = [1, -6, 15, -20, 15, -6, 1];
/** √Σ weight²: what the sixth difference does to white noise. */
const noiseGain = Math.sqrt(924);

/** From rounding each value, and each x: eps/2 · (mean |f| + max |x| · mean |f′|). Zero has no scale, and is given that of 1. */
export function expectedRoundOff({ re, im }: Samples, { from, to }: Interval): number {
  const size = re.length;
  let mean = 0;
  let variation = 0;
  for (let j = 0; j < size; j++) {
    mean += modulus(re[j], im ? im[j] : 0) / size;
    if (j > 0) variation += modulus(re[j] - re[j - 1], im ? im[j] - im[j - 1] : 0);
  }
  if (mean === 0) return Number.EPSILON;
  const reach = Math.max(Math.abs(from), Math.abs(to)) / (to - from);
  return Math.max((Number.EPSILON / 2) * mean + (Number.EPSILON / 2) * reach * variation, Number.MIN_VALUE);
}

/**
 * The mean size of the noise that is really there, cancellation inside the formula included. Over a tiny step, a
 * sixth difference leaves nothing of a smooth function but its noise (Moré and Wild's method).
 */
export function measuredRoundOff(formula: Formula, interval: Interval): number {
  const step = (interval.to - interval.from) * offGrid * 2 ** -28;
  const centres = scatteredPoints(interval, probes);
  const width = sixthDifference.length;
  const points = tabulate(probes * width, (j) => centres[Math.floor(j / width)] + (j % width) * step);
  const values = unlessRefused(() => formula.evaluate(points));
  if (!values) return 0;
  const noiseIn = (part: Float64Array | undefined, start: number) =>
    part ? sixthDifference.reduce((sum, weight, j) => sum + weight * (part[start + j] - part[start]), 0) : 0;
  let sum = 0;
  for (let start = 0; start < points.length; start += width) {
    sum += modulus(noiseIn(values.re, start), noiseIn(values.im, start));
  }
  return sum / probes / noiseGain;
}
