import type { Complex } from '../core/samples';

/**
 * e^(−2πik/n) for integers k ≥ 0. The angle is reduced to ±π/4 in integers, so the error does not grow
 * with k, and symmetric roots agree to the last bit.
 */
export function unitRoot(k: number, n: number): Complex {
  const quarters = Math.round((4 * k) / n);
  const rest = 4 * k - quarters * n;
  const angle = (Math.PI / 2) * (rest / n);
  const diagonal = 2 * rest === -n;
  const cos = diagonal ? Math.SQRT1_2 : Math.cos(angle);
  // Math.sin gives 0.49999999999999994 for a twelfth of a turn, which would spoil integer results at radix 3.
  const sin = diagonal ? -Math.SQRT1_2 : 3 * Math.abs(rest) === n ? Math.sign(rest) / 2 : Math.sin(angle);
  const odd = (quarters & 1) === 1;
  const sign = quarters & 2 ? -1 : 1;
  return { re: sign * (odd ? -sin : cos), im: -sign * (odd ? cos : sin) };
}
