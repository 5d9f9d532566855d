/** Power spectral densities of overlapping segments, scaled as scipy's `welch` and `spectrogram` scale them. */
import { mapParts, type Samples } from '../../core/samples';
import { type Detrend, removeTrend } from './detrend';
import { sidesOfBin, transformSamples } from './transform';
import { applyWindow, type Window } from './windows';

export interface Segmentation {
  /** Samples in a segment, samples between the starts of segments, and how many fit. */
  length: number;
  hop: number;
  count: number;
}

export function segmentation(total: number, length: number, hop: number): Segmentation {
  return { length, hop, count: Math.floor((total - length) / hop) + 1 };
}

/** How many frequencies a segment gives: one-sided for real data, and centred for complex. */
export function frequencyCount(samples: Samples, { length }: Segmentation): number {
  return samples.im ? length : Math.floor(length / 2) + 1;
}

/**
 * |FFT(w·x)|² / Σw² for each segment in turn, per cycle per sample. One buffer is handed over each time,
 * so memory does not grow with the overlap.
 */
export function forEachPeriodogram(
  samples: Samples,
  segments: Segmentation,
  window: Window,
  detrend: Detrend,
  visit: (density: Float64Array, index: number) => void,
): void {
  const { length, hop, count } = segments;
  const density = new Float64Array(frequencyCount(samples, segments));
  const shift = samples.im ? Math.ceil(length / 2) : 0;
  for (let index = 0; index < count; index++) {
    const segment = mapParts(samples, (part) => part.subarray(index * hop, index * hop + length));
    const { re, im } = transformSamples(applyWindow(removeTrend(segment, detrend), window));
    for (let row = 0; row < density.length; row++) {
      const k = (row + shift) % length;
      density[row] = ((samples.im ? 1 : sidesOfBin(k, length)) * (re[k] ** 2 + im[k] ** 2)) / window.sumOfSquares;
    }
    visit(density, index);
  }
}
