/** The transforms of overlapping windowed segments, their averaged products, and the signal put back together. */
import { type ComplexArray, complexZeros, mapParts, type Samples, tabulate } from '../../core/samples';
import { select } from '../convolution/modes';
import { type Detrend, removeTrend } from '../spectral/detrend';
import { median } from '../statistics';
import { dtftAt } from './chirp-z';
import { dft, halfDft, halfLength } from './dft';

export interface Framing {
  window: Float64Array;
  hop: number;
  detrend: Detrend;
  /** Of each transform. A longer segment is wrapped around, so that the bins still sample its spectrum. */
  length: number;
  isOneSided: boolean;
  /** In cycles per sample, in place of the bins. */
  frequencies?: Float64Array | undefined;
}

export const frameCount = (total: number, { window, hop }: Framing): number =>
  Math.floor((total - window.length) / hop) + 1;

export const binCount = ({ length, isOneSided, frequencies }: Framing): number =>
  frequencies?.length ?? (isOneSided ? halfLength(length) : length);

export function frameBins(samples: Samples, framing: Framing, index: number): ComplexArray {
  const { window, hop, length, frequencies } = framing;
  const segment = mapParts(samples, (part) => part.subarray(index * hop, index * hop + window.length));
  const weighted = mapParts(removeTrend(segment, framing.detrend), (part) => part.map((value, j) => value * window[j]));
  if (frequencies) return dtftAt(weighted, frequencies);
  const wrapped = mapParts(weighted, (part) => select(part, { first: 0, length, wraps: true }));
  return (framing.isOneSided ? halfDft : dft)(wrapped, length);
}

/** A row for each bin and a column for each segment. */
export function shortTimeTransform(samples: Samples, framing: Framing): ComplexArray {
  const count = frameCount(samples.re.length, framing);
  const matrix = complexZeros(count * binCount(framing));
  for (let index = 0; index < count; index++) {
    const { re, im } = frameBins(samples, framing, index);
    for (let k = 0; k < re.length; k++) [matrix.re[k * count + index], matrix.im[k * count + index]] = [re[k], im[k]];
  }
  return matrix;
}

/** The median of `count` exponential values over their mean: 1 − 1/2 + 1/3 − …, to an odd number of terms. */
function medianBias(count: number): number {
  let bias = 1;
  for (let n = 2; n < count; n += 2) bias += 1 / (n + 1) - 1 / n;
  return bias;
}

/** The average of conj(X)·Y over the segments, unscaled. It is real if `y` is `x`. */
export function meanProduct(x: Samples, y: Samples, framing: Framing, byMedian = false): Samples {
  const [count, bins] = [frameCount(x.re.length, framing), binCount(framing)];
  const sums = complexZeros(byMedian ? count * bins : bins);
  for (let index = 0; index < count; index++) {
    const a = frameBins(x, framing, index);
    const b = y === x ? a : frameBins(y, framing, index);
    for (let k = 0; k < bins; k++) {
      const at = byMedian ? k * count + index : k;
      sums.re[at] += a.re[k] * b.re[k] + a.im[k] * b.im[k];
      sums.im[at] += a.re[k] * b.im[k] - a.im[k] * b.re[k];
    }
  }
  const bias = medianBias(count);
  return mapParts(y === x ? { re: sums.re } : sums, (part) =>
    tabulate(bins, (k) => (byMedian ? median(part.subarray(k * count, (k + 1) * count)) / bias : part[k] / count)),
  );
}

/** Σ w·segment / Σ w²: the signal whose windowed segments are nearest to these. Where no window reaches, the bare sum. */
export function overlapAdd(segments: Samples, window: Float64Array, hop: number): Samples {
  const total = window.length + (segments.re.length / window.length - 1) * hop;
  const gathered = (valueAt: (at: number) => number) => {
    const sums = new Float64Array(total);
    for (let at = 0; at < segments.re.length; at++) {
      const j = at % window.length;
      sums[((at - j) / window.length) * hop + j] += window[j] * valueAt(at);
    }
    return sums;
  };
  const weights = gathered((at) => window[at % window.length]);
  return mapParts(segments, (part) =>
    gathered((at) => part[at]).map((sum, j) => (weights[j] > 1e-10 ? sum / weights[j] : sum)),
  );
}

/** Lomb and Scargle's periodogram: half the sum of squares that a sinusoid of that angular frequency explains. */
export function lombScargle(times: Float64Array, values: Float64Array, omega: number): number {
  let [cosines, sines] = [0, 0];
  for (const t of times) [cosines, sines] = [cosines + Math.cos(2 * omega * t), sines + Math.sin(2 * omega * t)];
  const offset = Math.atan2(sines, cosines) / 2;
  let [yc, ys, cc] = [0, 0, 0];
  times.forEach((t, j) => {
    const [cos, sin] = [Math.cos(omega * t - offset), Math.sin(omega * t - offset)];
    [yc, ys, cc] = [yc + values[j] * cos, ys + values[j] * sin, cc + cos * cos];
  });
  const least = (times.length * Number.EPSILON) / 2;
  return (yc ** 2 / Math.max(least, cc) + ys ** 2 / Math.max(least, times.length - cc)) / 2;
}
