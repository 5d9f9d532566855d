/**
 * Horner's rule with its rounding errors carried along (Graillat, Langlois and Louvet), so that the value is as good as
 * in twice the precision. Near the crowded roots of a narrow filter the plain rule keeps no digit.
 */
import { type Complex, largestPart, mapParts, type Samples } from '../../core/samples';
import { binaryExponent, timesPowerOfTwo } from '../scaling';

const splitter = 2 ** 27 + 1;

/** x·y − product, exactly (Dekker). */
function productError(x: number, y: number, product: number): number {
  const xSpread = splitter * x;
  const ySpread = splitter * y;
  const xHigh = xSpread - (xSpread - x);
  const yHigh = ySpread - (ySpread - y);
  const xLow = x - xHigh;
  const yLow = y - yHigh;
  return xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow;
}

/** x + y − sum, exactly (Knuth). */
function sumError(x: number, y: number, sum: number): number {
  const part = sum - x;
  return x - (sum - part) + (y - part);
}

/** Longer polynomials are FIR taps or delay lines, whose roots are spread round the circle. */
export const longestCompensated = 129;

/** Σ c[j]·(x + iy)^j. Its terms must stay below 10³⁰⁰. */
export function horner({ re, im }: Samples, x: number, y: number): Complex {
  const compensates = re.length <= longestCompensated;
  let u = 0;
  let v = 0;
  let uError = 0;
  let vError = 0;
  for (let j = re.length - 1; j >= 0; j--) {
    const ux = u * x;
    const vy = v * y;
    const uy = u * y;
    const vx = v * x;
    const real = ux - vy;
    const imaginary = uy + vx;
    const addend = im ? im[j] : 0;
    const nextU = real + re[j];
    const nextV = imaginary + addend;
    if (compensates) {
      const uLost = productError(u, x, ux) - productError(v, y, vy) + sumError(ux, -vy, real);
      const vLost = productError(u, y, uy) + productError(v, x, vx) + sumError(uy, vx, imaginary);
      const turned = uError * x - vError * y + uLost + sumError(real, re[j], nextU);
      vError = uError * y + vError * x + vLost + sumError(imaginary, addend, nextV);
      uError = turned;
    }
    u = nextU;
    v = nextV;
  }
  return { re: u + uError, im: v + vError };
}

/** The coefficients over the power of two that brings the largest near 1. */
export function normalised(coefficients: Samples): { scaled: Samples; exponent: number } {
  const exponent = binaryExponent(largestPart(coefficients));
  return { exponent, scaled: mapParts(coefficients, (part) => part.map((value) => timesPowerOfTwo(value, -exponent))) };
}

/** The coefficients of x·C′(x). */
export function weightedByPower(coefficients: Samples): Samples {
  return mapParts(coefficients, (part) => part.map((value, j) => j * value));
}
