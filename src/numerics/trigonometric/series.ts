/** Fourier coefficients that refer to x itself: f = Σ c_k e^(ikωx) = a_0/2 + Σ (a_k cos kωx + b_k sin kωx). */
import { type Complex, type ComplexArray, modulus } from '../../core/samples';
import { absolute } from '../complex';
import { coefficientAt, highestDegree, rotate } from './coefficients';

/** Moves the origin of the phase from the left end, which lies `offset` periods from x = 0. */
export function complexCoefficient(coefficients: ComplexArray, k: number, offset: number): Complex {
  return rotate(coefficientAt(coefficients, k), -k * (offset % 1));
}

/** a_k = c_k + c_−k and b_k = i (c_k − c_−k). Both are real for a real function. */
export function cosineAndSine(coefficients: ComplexArray, k: number, offset: number): { a: Complex; b: Complex } {
  const plus = complexCoefficient(coefficients, k, offset);
  const minus = complexCoefficient(coefficients, -k, offset);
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
