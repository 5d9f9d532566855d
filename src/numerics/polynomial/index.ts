/** Polynomials, real or complex, as their coefficients from the highest power down. */
import { complexZeros, mapParts, tabulate, type Complex, type Samples } from '../../core/samples';
import { eigenvalues } from '../linear/eigenvalues';
import { addMultiple, setValue, valueAt, zeroMatrix } from '../linear/matrix';
import { quotient, scaledBy } from '../linear/scalars';

const isZeroAt = ({ re, im }: Samples, at: number): boolean => re[at] === 0 && !im?.[at];
const cut = (p: Samples, from: number, to?: number): Samples => mapParts(p, (part) => part.subarray(from, to));
const zeros = (length: number, isComplex: unknown): Samples =>
  isComplex ? complexZeros(length) : { re: new Float64Array(length) };

/** The zero polynomial keeps one coefficient. */
export function withoutLeadingZeros(p: Samples): Samples {
  let first = 0;
  while (first < p.re.length - 1 && isZeroAt(p, first)) first++;
  return cut(p, first);
}

/**
 * The eigenvalues of the balanced companion matrix, and then the roots at zero. Real coefficients give exact conjugate
 * pairs, and no `im` if every root is real. It takes about 10·degree³ multiplications.
 */
export function roots(coefficients: Samples): Samples {
  const p = withoutLeadingZeros(coefficients);
  const count = Math.max(0, p.re.length - 1);
  let degree = count;
  while (degree > 0 && isZeroAt(p, degree)) degree--;
  const companion = zeroMatrix(degree, degree, !!p.im);
  for (let j = 0; j < degree; j++) {
    setValue(companion, j, scaledBy(quotient(valueAt(p, j + 1), valueAt(p, 0)), -1));
    if (j > 0) companion.re[j * degree + j - 1] = 1;
  }
  return mapParts(eigenvalues(companion), (part) => tabulate(count, (j) => part[j] ?? 0));
}

function areConjugatePairs({ re, im }: Samples): boolean {
  const sorted = (sign: number) => Array.from(re, (part, j) => `${part} ${sign * (im?.[j] ?? 0)}`).sort();
  return sorted(1).join() === sorted(-1).join();
}

/** The monic polynomial with these roots. It is real if they are in exact conjugate pairs. */
export function poly(zeroes: Samples): Samples {
  const p = zeros(zeroes.re.length + 1, zeroes.im);
  p.re[0] = 1;
  for (let k = 0; k < zeroes.re.length; k++) {
    const before = mapParts(p, (part) => part.slice(0, k + 1));
    addMultiple(cut(p, 1, k + 2), scaledBy(valueAt(zeroes, k), -1), before);
  }
  return areConjugatePairs(zeroes) ? { re: p.re } : p;
}

/** By Horner's rule. */
export function polynomialAt(p: Samples, z: Complex): Complex {
  let [re, im] = [0, 0];
  for (let k = 0; k < p.re.length; k++) {
    const next = re * z.re - im * z.im + p.re[k];
    im = re * z.im + im * z.re + (p.im ? p.im[k] : 0);
    re = next;
  }
  return { re, im };
}

export function polyval(p: Samples, points: Samples): Samples {
  if (!p.im && !points.im) return { re: points.re.map((x) => p.re.reduce((sum, each) => sum * x + each, 0)) };
  const values = complexZeros(points.re.length);
  for (let j = 0; j < points.re.length; j++) setValue(values, j, polynomialAt(p, valueAt(points, j)));
  return values;
}

/** a + sign·b. */
export function polynomialSum(a: Samples, b: Samples, sign = 1): Samples {
  const length = Math.max(a.re.length, b.re.length);
  const sum = zeros(length, a.im ?? b.im);
  addMultiple(cut(sum, length - a.re.length), { re: 1, im: 0 }, a);
  addMultiple(cut(sum, length - b.re.length), { re: sign, im: 0 }, b);
  return sum;
}

export function polynomialProduct(a: Samples, b: Samples): Samples {
  const product = zeros(Math.max(0, a.re.length + b.re.length - 1), a.im ?? b.im);
  for (let k = 0; k < a.re.length; k++) addMultiple(cut(product, k, k + b.re.length), valueAt(a, k), b);
  return product;
}

/** Long division. The remainder is as long as the dividend. */
export function polynomialDivision(dividend: Samples, divisor: Samples): { quotient: Samples; remainder: Samples } {
  const steps = dividend.re.length - divisor.re.length + 1;
  const result = zeros(Math.max(1, steps), dividend.im ?? divisor.im);
  const remainder = polynomialSum(dividend, zeros(0, divisor.im));
  for (let k = 0; k < steps; k++) {
    const factor = quotient(valueAt(remainder, k), valueAt(divisor, 0));
    setValue(result, k, factor);
    addMultiple(cut(remainder, k, k + divisor.re.length), scaledBy(factor, -1), divisor);
  }
  return { quotient: result, remainder };
}

/** It has no coefficients if the polynomial is a constant. */
export function polynomialDerivative(p: Samples): Samples {
  return mapParts(p, (part) => part.slice(0, -1).map((value, k) => value * (part.length - 1 - k)));
}

export function polynomialIntegral(p: Samples, constant = 0): Samples {
  const integral = mapParts(p, (part) =>
    tabulate(part.length + 1, (k) => (k < part.length ? part[k] / (part.length - k) : 0)),
  );
  integral.re[p.re.length] = constant;
  return integral;
}
