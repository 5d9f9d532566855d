/** The DFT and its relatives on one line of samples, which is cut or padded with zeros to the length asked for. */
import { asComplex, type ComplexArray, complexZeros, mapParts, type Samples, tabulate } from '../../core/samples';
import { fft, ifft, irfft, rfft } from '../../fft';

/** It may share the samples' memory. */
export function resized(samples: Samples, length: number): Samples {
  return mapParts(samples, (part) => {
    if (length <= part.length) return part.subarray(0, length);
    const padded = new Float64Array(length);
    padded.set(part);
    return padded;
  });
}

export const conjugated = ({ re, im }: Samples): Samples => ({ re, im: im?.map((part) => 0 - part) });

export const scaled = (samples: Samples, factor: number): Samples =>
  factor === 1 ? samples : mapParts(samples, (part) => part.map((value) => value * factor));

export const halfLength = (length: number): number => Math.floor(length / 2) + 1;

/** Bins 0 … ⌊length/2⌋ of the real part. */
export const halfDft = ({ re }: Samples, length: number): ComplexArray => rfft(re.subarray(0, length), length);

/** That of real samples is conjugate-symmetric to the last bit. */
export function dft(samples: Samples, length = samples.re.length): ComplexArray {
  if (samples.im?.some((part) => part !== 0)) return fft(resized(samples, length));
  const bins = asComplex(resized(halfDft(samples, length), length));
  for (let k = halfLength(length); k < length; k++) {
    bins.re[k] = bins.re[length - k];
    bins.im[k] = 0 - bins.im[length - k];
  }
  return bins;
}

export const inverseDft = (bins: Samples, length = bins.re.length): ComplexArray => ifft(resized(bins, length));

/** The real samples whose transform starts with these bins. */
export const inverseHalfDft = (bins: Samples, length: number): Samples => ({
  re: irfft(asComplex(resized(bins, halfLength(length))), length),
});

/** FFTPACK's layout of a real transform: X₀, Re X₁, Im X₁, Re X₂, … */
export function packedDft(samples: Samples, length: number): Samples {
  const { re, im } = halfDft(samples, length);
  return { re: tabulate(length, (j) => (j === 0 || j % 2 ? re : im)[(j + 1) >> 1]) };
}

export function inversePackedDft({ re }: Samples, length: number): Samples {
  const bins = complexZeros(halfLength(length));
  re.subarray(0, length).forEach((value, j) => ((j === 0 || j % 2 ? bins.re : bins.im)[(j + 1) >> 1] = value));
  return inverseHalfDft(bins, length);
}

/** Multiplies bin k by i^quarterTurns·gain(k), for 0 < k < N/2, and removes the mean and the Nyquist term. */
export function withMultiplier(values: Float64Array, quarterTurns: number, gain: (k: number) => number): Float64Array {
  const { re, im } = rfft(values);
  const turn = ((quarterTurns % 4) + 4) % 4;
  const [cos, sin] = [[1, 0, -1, 0][turn], [0, 1, 0, -1][turn]];
  for (let k = 0; k < re.length; k++) {
    const size = k === 0 || 2 * k === values.length ? 0 : gain(k);
    [re[k], im[k]] = [size * (re[k] * cos - im[k] * sin), size * (re[k] * sin + im[k] * cos)];
  }
  return irfft({ re, im }, values.length);
}

/** x + i·H(x), which has no negative frequencies. */
export function analyticSignal(values: Float64Array, length = values.length): ComplexArray {
  const re = resized({ re: values }, length).re.slice();
  return { re, im: withMultiplier(re, -1, () => 1) };
}

/** For each element of a row-major array, the place of the one whose indices along `axes` are its negatives. */
function mirrorPlaces(shape: readonly number[], axes: number[]): Int32Array {
  return shape.reduce((outer, length, axis) => {
    const places = new Int32Array(outer.length * length);
    const mirrors = axes.includes(axis);
    for (let j = 0; j < places.length; j++) {
      const k = j % length;
      places[j] = outer[(j - k) / length] * length + (mirrors && k > 0 ? length - k : k);
    }
    return places;
  }, Int32Array.of(0));
}

export function isConjugateSymmetric({ re, im }: Samples, shape: readonly number[], axes: number[]): boolean {
  return mirrorPlaces(shape, axes).every((mirror, j) => re[j] === re[mirror] && (!im || im[j] === -im[mirror]));
}

/** Removes, in place, the round-off that keeps the transform of a real array from being conjugate-symmetric. */
export function makeConjugateSymmetric({ re, im }: ComplexArray, shape: readonly number[], axes: number[]): void {
  mirrorPlaces(shape, axes).forEach((mirror, j) => {
    if (mirror === j) im[j] = 0;
    else if (mirror < j) [re[j], im[j]] = [re[mirror], 0 - im[mirror]];
  });
}

/** The least length from `atLeast` on that is a product of these primes, the first of which is 2. */
export function nextSmoothLength(atLeast: number, primes: number[]): number {
  const search = (product: number, at: number): number => {
    if (product >= atLeast) return product;
    const further = search(product * primes[at], at);
    return at === 0 ? further : Math.min(further, search(product, at - 1));
  };
  return search(1, primes.length - 1);
}
