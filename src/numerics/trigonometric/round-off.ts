/** How far rounding alone can move a formula's values, and so its Fourier coefficients. */
import type { Formula, Interval } from '../../core/formula';
import { unlessRefused } from '../../core/refusal';
import { magnitudes, modulus, type Samples, tabulate } from '../../core/samples';
import { meanOf, median } from '../statistics';
import { offGrid, scatteredPoints } from './probing';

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

/** Over a tiny step, a sixth difference leaves nothing of a smooth function but its noise (Moré and Wild's method). */
function noiseAt(formula: Formula, centres: Float64Array, step: number): Float64Array {
  const width = sixthDifference.length;
  const points = tabulate(centres.length * width, (j) => centres[Math.floor(j / width)] + (j % width) * step);
  const values = unlessRefused(() => formula.evaluate(points));
  const differenceOf = (part: Float64Array | undefined, start: number) =>
    part ? sixthDifference.reduce((sum, weight, j) => sum + weight * (part[start + j] - part[start]), 0) : 0;
  return centres.map(
    (_, j) => modulus(differenceOf(values?.re, j * width), differenceOf(values?.im, j * width)) / noiseGain,
  );
}

/**
 * The mean size of the noise that is really there, cancellation inside the formula included. It is probed all over the
 * interval, and again in proportion to |f|, since a narrow peak may hold most of it.
 */
function measuredRoundOff(formula: Formula, interval: Interval, samples: Samples): number {
  const period = interval.to - interval.from;
  const step = period * offGrid * 2 ** -28;
  const sizes = magnitudes(samples);
  const mean = meanOf(sizes);
  const cells: number[] = [];
  for (let j = 0, share = 0; j < sizes.length && mean > 0; j++) {
    share += sizes[j] / mean / sizes.length;
    while (cells.length + 0.5 < share * probes) cells.push(j);
  }
  const beside = Float64Array.from(
    cells,
    (cell, j) => interval.from + (period * cell) / sizes.length + 8 * (j + 1) * step,
  );
  const weighted = noiseAt(formula, beside, step).map((noise, j) => (noise / sizes[cells[j]]) * mean);
  const uniform = meanOf(noiseAt(formula, scatteredPoints(interval, probes), step));
  return Math.max(uniform, cells.length > 0 ? median(weighted) : 0);
}

/** A coefficient beneath this may be nothing but rounding. `samples` are the formula's values on `gridPoints`. */
export function formulaRoundOff(formula: Formula, interval: Interval, samples: Samples): number {
  return Math.max(expectedRoundOff(samples, interval), 1.5 * measuredRoundOff(formula, interval, samples));
}
