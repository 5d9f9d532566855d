/** An FFT's round-off is the same in every value, so it drowns the small ones. A direct sum does not. */
import type { Samples } from '../../core/samples';

/** Multiplications that may be spent on summing small values again: a few tenths of a second. */
const mostProducts = 2e8;
/** A value this many times the error bound is sure of six digits, and usually has nine. */
const safeMargin = 2 ** 20;

export interface SmallValues {
  /** The bound on the FFT's error in each value. */
  bound: number;
  /** How many values were replaced by direct sums. */
  resummed: number;
  /** How many are left below the bound. */
  drowned: number;
}

function directSum(a: Float64Array | undefined, b: Float64Array | undefined, k: number): number {
  if (!a || !b) return 0;
  let sum = 0;
  for (let j = Math.max(0, k - b.length + 1), end = Math.min(k + 1, a.length); j < end; j++) sum += a[j] * b[k - j];
  return sum;
}

/** Mends `product`, the FFT's a ∗ b, in place, if `mend` is set and that is affordable. */
export function mendSmallValues(product: Samples, a: Samples, b: Samples, bound: number, mend: boolean): SmallValues {
  const { re, im } = product;
  const sizeAt = (k: number) => Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0);
  const shorter = Math.min(a.re.length, b.re.length);
  const threshold = safeMargin * bound;
  let [small, drowned, products] = [0, 0, 0];
  for (let k = 0; k < re.length; k++) {
    if (sizeAt(k) >= threshold) continue;
    small++;
    if (sizeAt(k) < bound) drowned++;
    products += Math.min(shorter, k + 1, re.length - k);
  }
  if (!mend || small === 0 || products > mostProducts) return { bound, resummed: 0, drowned };
  for (let k = 0; k < re.length; k++) {
    if (sizeAt(k) >= threshold) continue;
    re[k] = directSum(a.re, b.re, k) - directSum(a.im, b.im, k);
    if (im) im[k] = directSum(a.re, b.im, k) + directSum(a.im, b.re, k);
  }
  return { bound, resummed: small, drowned: 0 };
}
