/** Long division of polynomials, in ascending powers. Read from the highest power down, it is a division of series. */
import { Refusal } from '../../core/refusal';
import { largestPart, magnitudes, mapParts, type Samples } from '../../core/samples';
import { convolveInDetail } from '../convolution';
import { isIntegral } from '../convolution/exact';
import { type Estimates, finitePart, firstTerms } from './estimates';
import { boundOnProduct, seriesProduct } from './product';
import { reciprocalSeries } from './reciprocal';
import { quotientByRecurrence, recurrenceIsAffordable, roundingOfProduct } from './recurrence';

export interface Division {
  quotient: Estimates;
  /** One coefficient for each power below the divisor's degree, and at least one. */
  remainder: Estimates;
}

export function reversed(series: Samples): Samples {
  return mapParts(series, (part) => part.toReversed());
}

const exactly = (values: Samples): Estimates => ({ values, errors: new Float64Array(values.re.length) });
const safeIntegers = (series: Samples) => isIntegral(series) && largestPart(series) <= Number.MAX_SAFE_INTEGER;

/** a − b over the length of b, which is complex if a is. */
function difference(a: Samples, b: Samples): Samples {
  return { re: b.re.map((value, k) => a.re[k] - value), im: b.im?.map((value, k) => (a.im?.[k] ?? 0) - value) };
}

function refuseOverflow(): never {
  throw new Refusal(
    'The division overflows: its coefficients pass 1.8×10³⁰⁸, where a double ends. They grow as powers of the largest root of the divisor.',
  );
}

/** The remainder, if integer arithmetic proves the quotient right. */
function provenRemainder(dividend: Samples, divisor: Samples, quotient: Samples): Samples | undefined {
  if (![dividend, divisor, quotient].every(safeIntegers)) return undefined;
  const { samples, exact } = convolveInDetail(divisor, quotient);
  const rest = difference(dividend, samples);
  const degree = divisor.re.length - 1;
  const proven =
    exact && safeIntegers(samples) && safeIntegers(rest) && !magnitudes(rest).subarray(degree).some(Boolean);
  return proven ? firstTerms(rest, Math.max(1, degree)) : undefined;
}

/** The first `terms` of top / bottom as series, with errors |1/bottom|·(what is left of top − bottom·quotient). */
function seriesQuotient(top: Samples, bottom: Samples, terms: number): Estimates {
  const inverse = reciprocalSeries(bottom, terms).values;
  const direct = recurrenceIsAffordable(bottom, terms);
  if (!direct && inverse.re.length < terms) refuseOverflow();
  const values = direct ? quotientByRecurrence(top, bottom, terms) : seriesProduct(top, inverse, terms).values;
  if (finitePart(values).re.length < terms) refuseOverflow();
  const defects = roundingOfProduct(bottom, values, terms);
  if (!direct) {
    const product = seriesProduct(bottom, values, terms);
    magnitudes(difference(top, product.values)).forEach((size, k) => (defects[k] += size + product.errors[k]));
  }
  const growth = new Float64Array(terms).fill(Infinity);
  growth.set(magnitudes(inverse));
  return { values, errors: boundOnProduct(growth, defects, terms) };
}

/** Neither polynomial has a zero as its highest coefficient, except for a dividend that is zero. */
export function dividePolynomials(dividend: Samples, divisor: Samples): Division {
  const degree = divisor.re.length - 1;
  const terms = dividend.re.length - degree;
  const zero = exactly({ re: new Float64Array(1) });
  if (terms < 1) return { quotient: zero, remainder: exactly(dividend) };

  const fromTop = seriesQuotient(reversed(dividend), reversed(divisor), terms);
  const quotient = { values: reversed(fromTop.values), errors: fromTop.errors.toReversed() };
  const proven = provenRemainder(dividend, divisor, quotient.values);
  if (proven) return { quotient: exactly(quotient.values), remainder: exactly(proven) };
  if (degree === 0) return { quotient, remainder: zero };

  const product = seriesProduct(divisor, quotient.values, degree);
  const values = difference(dividend, product.values);
  if (finitePart(values).re.length < degree) refuseOverflow();
  const inherited = boundOnProduct(magnitudes(divisor), quotient.errors, degree);
  const rounding = roundingOfProduct(divisor, quotient.values, degree);
  const errors = magnitudes(values).map(
    (size, k) => inherited[k] + rounding[k] + product.errors[k] + Number.EPSILON * size,
  );
  return { quotient, remainder: { values, errors } };
}
