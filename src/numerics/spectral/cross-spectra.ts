/** Welch's estimates for two records at once, per cycle per sample, as scipy's `welch` and `csd` scale them. */
import { type ComplexArray, complexZeros, mapParts, type Samples } from '../../core/samples';
import { type Detrend, removeTrend } from './detrend';
import { frequencyCount, type Segmentation } from './periodograms';
import { sidesOfBin, transformSamples } from './transform';
import { applyWindow, type Window } from './windows';

export interface CrossSpectra {
  xx: Float64Array;
  yy: Float64Array;
  /** The mean of conj(X)·Y. */
  xy: ComplexArray;
}

/** One-sided for real records, and centred if either is complex. */
export function crossSpectra(
  x: Samples,
  y: Samples,
  segments: Segmentation,
  window: Window,
  detrend: Detrend,
  onSegment?: (index: number) => void,
): CrossSpectra {
  const { length, hop, count } = segments;
  const isComplex = (x.im ?? y.im) !== undefined;
  const rows = frequencyCount(x.im ? x : y, segments);
  const [xx, yy, xy] = [new Float64Array(rows), new Float64Array(rows), complexZeros(rows)];
  const shift = isComplex ? Math.ceil(length / 2) : 0;
  for (let index = 0; index < count; index++) {
    const [p, q] = [x, y].map((record) => {
      const segment = mapParts(record, (part) => part.subarray(index * hop, index * hop + length));
      return transformSamples(applyWindow(removeTrend(segment, detrend), window));
    });
    for (let row = 0; row < rows; row++) {
      const k = (row + shift) % length;
      const weight = (isComplex ? 1 : sidesOfBin(k, length)) / window.sumOfSquares / count;
      xx[row] += weight * (p.re[k] ** 2 + p.im[k] ** 2);
      yy[row] += weight * (q.re[k] ** 2 + q.im[k] ** 2);
      xy.re[row] += weight * (p.re[k] * q.re[k] + p.im[k] * q.im[k]);
      xy.im[row] += weight * (p.re[k] * q.im[k] - p.im[k] * q.re[k]);
    }
    onSegment?.(index);
  }
  return { xx, yy, xy };
}

/**
 * The coherence that unrelated noise passes at any of `bins` frequencies once in twenty times. Over n independent
 * segments, P(coherence > c) = (1 − c)^(n − 1) (Carter); overlapping ones count for less.
 */
export function chanceCoherence({ length, hop, count }: Segmentation, bins: number): number {
  const further = (count - 1) * Math.min(1, (1.5 * hop) / length);
  return 1 - (0.05 / bins) ** (1 / further);
}
