/**
 * 1/A(x) as a formal power series. Whatever computed B, it is off by (1/A)·(1 − A·B), so |B|·|1 − A·B| bounds the
 * error of each coefficient to first order. The rounding of A's own coefficients is counted in.
 */
import { magnitudes, mapParts, type Samples, tabulate } from '../../core/samples';
import { greatestCommonDivisor } from '../../fft/integers';
import { type Estimates, finitePart, firstTerms, trimmed } from './estimates';
import { boundOnProduct, seriesProduct } from './product';
import { integerReciprocal, quotientByRecurrence, recurrenceIsAffordable, roundingOfProduct } from './recurrence';

/** It has fewer terms than were asked for if the next would overflow. */
export interface Reciprocal extends Estimates {
  method: 'newton' | 'direct';
  exact?: bigint[] | undefined;
}

const one = { re: Float64Array.of(1) };

/** B ← B·(2 − A·B). With m terms of B right, A·B = 1 + x^m·E, so the next m terms are those of −B·E. */
function newtonDoubling(a: Samples, terms: number): Samples {
  let b = quotientByRecurrence(one, a, 1);
  for (let known = 1; known < terms && b.re.length === known; known *= 2) {
    const excess = finitePart(seriesProduct(a, b, Math.min(terms, 2 * known), known).values);
    const next = finitePart(seriesProduct(b, excess, excess.re.length).values);
    const extended = (low: Float64Array, high: Float64Array) =>
      tabulate(known + high.length, (k) => (k < known ? low[k] : 0 - high[k - known]));
    b = { re: extended(b.re, next.re), im: b.im && next.im && extended(b.im, next.im) };
  }
  return b;
}

/** `asGoodAsDirect` says that every residual is near what the term-by-term recurrence would leave. */
function byNewton(a: Samples, terms: number): Reciprocal & { asGoodAsDirect: boolean } {
  const values = newtonDoubling(a, terms);
  const { length } = values.re;
  const rounding = roundingOfProduct(a, values, length);
  const product = seriesProduct(a, values, length);
  if (length > 0) product.values.re[0] -= 1;
  const residual = magnitudes(product.values);
  const defects = rounding.map((size, k) => size + residual[k] + product.errors[k]);
  return {
    values,
    errors: boundOnProduct(magnitudes(values), defects, length),
    method: 'newton',
    asGoodAsDirect:
      length === terms &&
      rounding.every((size, k) => residual[k] <= size + product.errors[k] && defects[k] <= 100 * size),
  };
}

function byRecurrence(a: Samples, terms: number): Reciprocal {
  const values = quotientByRecurrence(one, a, terms);
  const { length } = values.re;
  const errors = boundOnProduct(magnitudes(values), roundingOfProduct(a, values, length), length);
  return { values, errors, method: 'direct' };
}

/** A series in x^stride has a reciprocal in x^stride: the zeros between are exact, and need no work. */
function withStride(a: Samples, terms: number, invert: (a: Samples, terms: number) => Reciprocal): Reciprocal {
  const stride = magnitudes(a).reduce((common, size, k) => (size > 0 ? greatestCommonDivisor(k, common) : common), 0);
  if (stride === 1) return invert(a, terms);
  const step = stride || terms;
  const packed = mapParts(a, (part) => part.filter((_, k) => k % step === 0));
  const { values, errors, method } = invert(packed, Math.ceil(terms / step));
  const spread = (part: Float64Array) =>
    tabulate(Math.min(terms, part.length * step), (k) => (k % step === 0 ? part[k / step] : 0));
  return { values: mapParts(values, spread), errors: spread(errors), method };
}

function byBestMethod(a: Samples, terms: number): Reciprocal {
  // For a short polynomial the recurrence is linear in the terms, and so beats the doubling.
  if (terms > 4096 && a.re.length <= 64) return byRecurrence(a, terms);
  const newton = byNewton(a, terms);
  if (newton.asGoodAsDirect) return newton;
  if (recurrenceIsAffordable(a, terms)) return byRecurrence(a, terms);
  // Newton's iteration may have overflowed because the series does, and then the recurrence ends early too.
  const reach = 2 * newton.values.re.length + 2;
  const direct = reach < terms && recurrenceIsAffordable(a, reach) ? byRecurrence(a, reach) : undefined;
  return direct && direct.values.re.length < reach ? direct : newton;
}

/** A(0) is not zero. Left to choose, it goes direct for exact integers, and where Newton's iteration lost digits. */
export function reciprocalSeries(series: Samples, terms: number, method?: Reciprocal['method']): Reciprocal {
  const a = trimmed(firstTerms(series, terms));
  if (method === 'newton') return withStride(a, terms, byNewton);
  const exact = integerReciprocal(a, terms);
  if (!exact) return withStride(a, terms, method === 'direct' ? byRecurrence : byBestMethod);
  const re = Float64Array.from(exact, Number);
  const errors = re.map((value) => (Number.isSafeInteger(value) ? 0 : (Math.abs(value) * Number.EPSILON) / 2));
  return { values: { re }, errors, method: 'direct', exact };
}
