import { type Complex, modulus } from '../core/samples';

export const absolute = ({ re, im }: Complex): number => modulus(re, im);

export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});
