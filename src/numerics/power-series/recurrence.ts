/** Division of power series term by term: q[k] = (n[k] − Σ_{j≥1} d[j]·q[k−j]) / d[0]. It costs terms × degree. */
import { asComplex, complexZeros, largestPart, magnitudes, modulus, type Samples } from '../../core/samples';
import { isIntegral } from '../convolution/exact';
import { finitePart, firstTerms } from './estimates';
import { boundOnProduct } from './product';

/** Multiplications that a recurrence may take, as doubles and as BigInts: about a second each. */
const mostProducts = 4e8;
const mostBigProducts = 4e6;

export function recurrenceIsAffordable(divisor: Samples, terms: number): boolean {
  const width = Math.min(terms, divisor.re.length);
  return width * (terms - width / 2) * (divisor.im ? 4 : 1) <= mostProducts;
}

function laggedSum(d: Float64Array | undefined, q: Float64Array | undefined, k: number): number {
  let sum = 0;
  if (d && q) for (let j = Math.min(k, d.length - 1); j > 0; j--) sum += d[j] * q[k - j];
  return sum;
}

/** Left alone, a decaying series sticks at the least subnormal number, where arithmetic is slow and wrong. */
const flushed = (value: number) => (Math.abs(value) < 2 ** -1022 ? 0 : value);

/** Fewer than `terms` if the quotient overflows. */
export function quotientByRecurrence(dividend: Samples, d: Samples, terms: number): Samples {
  const q: Samples = dividend.im || d.im ? complexZeros(terms) : { re: new Float64Array(terms) };
  const lead = asComplex(firstTerms(d, 1));
  const size = modulus(lead.re[0], lead.im[0]);
  const [cos, sin] = [lead.re[0] / size, lead.im[0] / size];
  for (let k = 0; k < terms; k++) {
    const re = (dividend.re[k] ?? 0) - laggedSum(d.re, q.re, k) + laggedSum(d.im, q.im, k);
    const im = (dividend.im?.[k] ?? 0) - laggedSum(d.re, q.im, k) - laggedSum(d.im, q.re, k);
    q.re[k] = flushed((re * cos + im * sin) / size);
    if (q.im) q.im[k] = flushed((im * cos - re * sin) / size);
    if (!Number.isFinite(q.re[k])) break;
  }
  return finitePart(q);
}

/** How far each coefficient of d·q may be off through rounding: that of d's own values, and that of the sum. */
export function roundingOfProduct(d: Samples, q: Samples, terms: number): Float64Array {
  // Half of eps goes to each factor, so that neither leaves the range of a double.
  const [sizesD, sizesQ] = [d, q].map((series) => magnitudes(series).map((size) => size * 2 ** -26));
  const width = Math.min(sizesD.length, sizesQ.length);
  return boundOnProduct(sizesD, sizesQ, terms).map((size, k) => size * (2 + Math.sqrt(Math.min(k, width)) / 4));
}

/** 1/A has integer coefficients if A has and A(0) = ±1. They are given up to where a double overflows, if affordable. */
export function integerReciprocal(a: Samples, terms: number): bigint[] | undefined {
  if (a.im || Math.abs(a.re[0]) !== 1 || !isIntegral(a) || largestPart(a) > Number.MAX_SAFE_INTEGER) return undefined;
  const factors: { lag: number; factor: bigint }[] = [];
  a.re.forEach((value, lag) => lag > 0 && value !== 0 && factors.push({ lag, factor: BigInt(-value * a.re[0]) }));
  const result = [BigInt(a.re[0])];
  let products = 0;
  for (let k = 1; k < terms; k++) {
    let sum = 0n;
    for (const { lag, factor } of factors) {
      if (lag > k) break;
      sum += factor * result[k - lag];
      products++;
    }
    if (products > mostBigProducts) return undefined;
    if (!Number.isFinite(Number(sum))) break;
    result.push(sum);
  }
  return result;
}
