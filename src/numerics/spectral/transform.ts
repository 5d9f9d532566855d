/** The layout of a spectrum: one-sided for real data, two-sided for complex. */
import { type ComplexArray, complexZeros, mapParts, modulus, type Samples } from '../../core/samples';
import { fft, rfft } from '../../fft';

/**
 * Relative to the largest value, a bin below this is round-off. The transform itself errs by a few eps,
 * but samples such as cos(2π·1000·t) carry the rounding of their argument, which is thousands of eps.
 */
export const roundOffLevel = 4096 * Number.EPSILON;

/** Bins 0 to ⌊length/2⌋ of real samples, or all bins of complex ones, after padding with zeros to `length`. */
export function transformSamples({ re, im }: Samples, length = re.length): ComplexArray {
  if (!im) return rfft(re, length);
  if (length === re.length) return fft({ re, im });
  const padded = complexZeros(length);
  padded.re.set(re);
  padded.im.set(im);
  return fft(padded, padded);
}

function rotateLeft(values: Float64Array, count: number): Float64Array {
  const rotated = new Float64Array(values.length);
  rotated.set(values.subarray(count));
  rotated.set(values.subarray(0, count), values.length - count);
  return rotated;
}

/** Reorders bins 0…N−1 as −⌊N/2⌋…⌈N/2⌉−1 (fftshift). */
export function centre(bins: Samples): Samples {
  return mapParts(bins, (part) => rotateLeft(part, Math.ceil(part.length / 2)));
}

/** The inverse of `centre` (ifftshift), which differs from it at odd lengths. */
export function uncentre(bins: Samples): Samples {
  return mapParts(bins, (part) => rotateLeft(part, Math.floor(part.length / 2)));
}

/** How many frequencies a one-sided bin stands for: ±k, or only itself at DC and Nyquist. */
export function sidesOfBin(k: number, length: number): number {
  return k === 0 || 2 * k === length ? 1 : 2;
}

/** In (−180, 180]; NaN at or below `floor`, where the angle is that of round-off. */
export function phaseInDegrees(re: number, im: number, floor: number): number {
  if (modulus(re, im) <= floor) return NaN;
  const onRealAxis = Math.abs(im) <= 64 * Number.EPSILON * Math.abs(re);
  return (Math.atan2(onRealAxis ? 0 : im, re) * 180) / Math.PI;
}
