/** Notches, peaks and combs. Frequencies are in radians per sample, and a width lies between the half-power points. */
import type { Transfer } from './zpk';

export type Resonance = 'notch' | 'peak';

export function resonator(kind: Resonance, centre: number, width: number): Transfer {
  const gain = 1 / (1 + Math.tan(width / 2));
  const middle = -2 * gain * Math.cos(centre);
  return {
    b: kind === 'notch' ? Float64Array.of(gain, middle, gain) : Float64Array.of(1 - gain, 0, gain - 1),
    a: Float64Array.of(1, middle, 2 * gain - 1),
  };
}

/** Its teeth lie at the multiples of 2π/order, or halfway between them if it is `shifted`. */
export function comb(kind: Resonance, order: number, width: number, shifted: boolean): Transfer {
  const beta = Math.tan((order * width) / 4);
  const sign = shifted ? 1 : -1;
  const [b, a] = [new Float64Array(order + 1), new Float64Array(order + 1)];
  b[0] = (kind === 'notch' ? 1 : beta) / (1 + beta);
  b[order] = (kind === 'notch' ? sign : -sign) * b[0];
  a[0] = 1;
  a[order] = (sign * (1 - beta)) / (1 + beta);
  return { b, a };
}
