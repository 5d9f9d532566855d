/** An FFT's round-off is the same in every value, so it drowns the small ones. A direct sum does not. */
import { magnitudes, type Samples } from '../../core/samples';
import { type ConvolutionMethod, convolveBy } from './methods';

/** Multiplications that may be spent on summing small values again: a few tenths of a second. */
const mostProducts = 2e8;
/** A value this many times the error bound is sure of six digits, and usually has nine. */
const safeMargin = 2 ** 20;

export interface SmallValues {
  /** How many values were replaced by direct sums. */
  resummed: number;
  /** The size below which values are still round-off; 0 if all small ones were replaced. */
  floor: number;
}

function directSum(a: Float64Array | undefined, b: Float64Array | undefined, k: number): number {
  if (!a || !b) return 0;
  let sum = 0;
  for (let j = Math.max(0, k - b.length + 1), end = Math.min(k + 1, a.length); j < end; j++) sum += a[j] * b[k - j];
  return sum;
}

function indicesBelow({ re, im }: Samples, threshold: number): number[] {
  const indices: number[] = [];
  for (let k = 0; k < re.length; k++) if (Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0) < threshold) indices.push(k);
  return indices;
}

/** Mends `product`, in place: a ∗ b by `method`, with an error of at most `bound` in each value. */
export function mendSmallValues(
  product: Samples,
  [a, b]: Samples[],
  method: ConvolutionMethod,
  bound: number,
): SmallValues {
  const { re, im } = product;
  const shorter = Math.min(a.re.length, b.re.length);
  const affordable = (indices: number[]) =>
    indices.reduce((sum, k) => sum + Math.min(shorter, k + 1, re.length - k), 0) <= mostProducts;
  let small = indicesBelow(product, safeMargin * bound);
  if (!affordable(small) && small.length > re.length / 100) {
    // Silence around a pulse needs no sums: counting the terms that are not zero finds the values that have none.
    const [presentA, presentB] = [a, b].map((input) => ({ re: magnitudes(input).map(Math.sign) }));
    const terms = convolveBy(method, presentA, presentB).re;
    for (const part of im ? [re, im] : [re]) for (const k of small) if (terms[k] < 0.5) part[k] = 0;
    small = small.filter((k) => terms[k] >= 0.5);
  }
  if (!affordable(small)) return { resummed: 0, floor: bound };
  for (const k of small) {
    re[k] = directSum(a.re, b.re, k) - directSum(a.im, b.im, k);
    if (im) im[k] = directSum(a.re, b.im, k) + directSum(a.im, b.re, k);
  }
  return { resummed: small.length, floor: 0 };
}
