/**
 * Elementary functions of a complex number, on principal branches, in forms free of cancellation
 * (W. Kahan's, for the inverse functions). A point on a cut along the real axis takes the value from above.
 */
import { modulus, type Complex } from '../core/samples';

export const complex = (re: number, im = 0): Complex => ({ re, im });
const one = complex(1);
const timesI = (z: Complex): Complex => complex(-z.im, z.re);
const overI = (z: Complex): Complex => complex(z.im, -z.re);

export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

/** Smith's division, which does not overflow in |b|². */
export function divide(a: Complex, b: Complex): Complex {
  if (b.im === 0) return complex(a.re / b.re, a.im === 0 ? 0 : a.im / b.re);
  if (Math.abs(b.re) < Math.abs(b.im)) return divide(overI(a), overI(b));
  const ratio = b.im / b.re;
  const size = b.re + b.im * ratio;
  return complex((a.re + a.im * ratio) / size, (a.im - a.re * ratio) / size);
}

export const argument = (z: Complex): number => Math.atan2(z.im + 0, z.re);

export function exp({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return im === 0 ? complex(size) : complex(size * Math.cos(im), size * Math.sin(im));
}

export const expm1 = ({ re, im }: Complex): Complex =>
  complex(Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, Math.exp(re) * Math.sin(im));

export function log(z: Complex): Complex {
  const size = modulus(z.re, z.im);
  const nearOne = size > 0.7 && size < 1.4;
  return complex(nearOne ? Math.log1p((z.re - 1) * (z.re + 1) + z.im * z.im) / 2 : Math.log(size), argument(z));
}

export function log1p(z: Complex): Complex {
  if (modulus(z.re, z.im) > 0.5) return log(add(one, z));
  return complex(Math.log1p(z.re * (2 + z.re) + z.im * z.im) / 2, Math.atan2(z.im, 1 + z.re));
}

/** The square root on the side of the cut that the sign of a zero imaginary part gives. */
function signedSqrt(re: number, im: number): Complex {
  if (re === 0 && im === 0) return complex(0, im);
  const larger = Math.sqrt(Math.abs(re) / 2 + modulus(re, im) / 2);
  if (re >= 0) return complex(larger, im / (2 * larger));
  return complex(Math.abs(im) / (2 * larger), im < 0 || Object.is(im, -0) ? -larger : larger);
}

export const sqrt = (z: Complex): Complex => signedSqrt(z.re, z.im + 0);

export function power(base: Complex, exponent: Complex): Complex {
  if (exponent.im === 0) {
    if (base.im === 0 && (base.re >= 0 || Number.isInteger(exponent.re))) return complex(base.re ** exponent.re);
    if (exponent.re === 0.5) return sqrt(base);
    if (Number.isInteger(exponent.re) && Math.abs(exponent.re) <= 1024) return wholePower(base, exponent.re);
  }
  if (base.re === 0 && base.im === 0 && exponent.re > 0) return complex(0);
  return exp(multiply(exponent, log(base)));
}

function wholePower(base: Complex, exponent: number): Complex {
  let result = one;
  for (let rest = Math.abs(exponent), square = base; rest > 0; rest >>= 1, square = multiply(square, square)) {
    if (rest & 1) result = multiply(result, square);
  }
  return exponent < 0 ? divide(one, result) : result;
}

export const sinh = ({ re, im }: Complex): Complex =>
  complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
export const cosh = ({ re, im }: Complex): Complex =>
  complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));

export function tanh({ re, im }: Complex): Complex {
  if (Math.abs(re) > 20) return complex(Math.sign(re), 2 * Math.sin(2 * im) * Math.exp(-2 * Math.abs(re)));
  const size = Math.sinh(re) ** 2 + Math.cos(im) ** 2;
  return complex((Math.sinh(re) * Math.cosh(re)) / size, (Math.sin(im) * Math.cos(im)) / size);
}

export const sin = (z: Complex): Complex => overI(sinh(timesI(z)));
export const cos = (z: Complex): Complex => cosh(timesI(z));
export const tan = (z: Complex): Complex => overI(tanh(timesI(z)));
export const sinc = (z: Complex): Complex => (z.re === 0 && z.im === 0 ? one : divide(sin(z), z));

/** √(1 − z) and √(1 + z). */
const rootsAboutOne = ({ re, im }: Complex): Complex[] => [signedSqrt(1 - re, -(im + 0)), signedSqrt(1 + re, im + 0)];

export function asin(z: Complex): Complex {
  const [a, b] = rootsAboutOne(z);
  return complex(Math.atan2(z.re, a.re * b.re - a.im * b.im), Math.asinh(a.re * b.im - a.im * b.re));
}

export function acos(z: Complex): Complex {
  const [a, b] = rootsAboutOne(z);
  return complex(2 * Math.atan2(a.re, b.re), Math.asinh(b.re * a.im - b.im * a.re));
}

export function acosh(z: Complex): Complex {
  const [a, b] = [sqrt(subtract(z, one)), sqrt(add(z, one))];
  return complex(Math.asinh(a.re * b.re + a.im * b.im), 2 * Math.atan2(a.im, b.re));
}

export function atanh(z: Complex): Complex {
  const [x, y] = [Math.abs(z.re), z.im + 0];
  const re = Math.log1p((4 * x) / ((1 - x) ** 2 + y * y)) / 4;
  return complex(z.re < 0 ? -re : re, Math.atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2);
}

export const asinh = (z: Complex): Complex => overI(asin(timesI(z)));
export const atan = (z: Complex): Complex => overI(atanh(timesI(z)));
