/** Fourier coefficients that refer to x itself: f = Σ c_k e^(ikωx) = a_0/2 + Σ (a_k cos kωx + b_k sin kωx). */
import type { Interval } from '../../core/formula';
import { type Complex, type ComplexArray, modulus } from '../../core/samples';
import { absolute } from '../complex';
import { coefficientAt, highestDegree, rotate } from './coefficients';

/** Moves the origin of a coefficient's phase from the left end to x = 0. */
function referToOrigin(coefficient: Complex, k: number, { from, to }: Interval): Complex {
  return rotate(coefficient, -k * ((from / (to - from)) % 1));
}

export function complexCoefficient(coefficients: ComplexArray, k: number, interval: Interval): Complex {
  return referToOrigin(coefficientAt(coefficients, k), k, interval);
}

/** a_k = c_k + c_−k and b_k = i (c_k − c_−k). Both are real for a real function. */
export function cosineAndSine(coefficients: ComplexArray, k: number, interval: Interval): { a: Complex; b: Complex } {
  const plus = complexCoefficient(coefficients, k, interval);
  const minus = complexCoefficient(coefficients, -k, interval);
  return {
    a: { re: plus.re + minus.re, im: plus.im + minus.im },
    b: { re: minus.im - plus.im, im: plus.re - minus.re },
  };
}

/** For each degree, what truncating there leaves out: its rms over the grid (Parseval), and Σ|c_k|, which bounds it. */
export function truncationErrors(coefficients: ComplexArray): { rms: Float64Array; sum: Float64Array } {
  const top = highestDegree(coefficients);
  const rms = new Float64Array(top + 1);
  const sum = new Float64Array(top + 1);
  for (let k = top; k > 0; k--) {
    const plus = absolute(coefficientAt(coefficients, k));
    const minus = absolute(coefficientAt(coefficients, -k));
    const size = 2 * k === coefficients.re.length ? plus + minus : modulus(plus, minus);
    rms[k - 1] = modulus(rms[k], size);
    sum[k - 1] = sum[k] + plus + minus;
  }
  return { rms, sum };
}
