/** The complex arithmetic that the factorisations need beyond sums and products. */
import type { Complex } from '../../core/samples';
import { absolute } from '../complex';

export const scaledBy = ({ re, im }: Complex, factor: number): Complex => ({ re: re * factor, im: im * factor });

/** Smith's division, which does not overflow in |b|². */
export function quotient(a: Complex, b: Complex): Complex {
  if (b.im === 0) return { re: a.re / b.re, im: a.im === 0 ? 0 : a.im / b.re };
  if (Math.abs(b.re) < Math.abs(b.im)) return quotient({ re: a.im, im: -a.re }, { re: b.im, im: -b.re });
  const ratio = b.im / b.re;
  const divisor = b.re + b.im * ratio;
  return { re: (a.re + a.im * ratio) / divisor, im: (a.im - a.re * ratio) / divisor };
}

/** z/|z|, and 1 for zero. */
export function direction(z: Complex): Complex {
  const size = absolute(z);
  return size === 0 ? { re: 1, im: 0 } : { re: z.re / size, im: z.im / size };
}
