/** The Bessel–Thomson prototype θₙ(0) / θₙ(s), where θₙ is the reverse Bessel polynomial. */
import { Refusal } from '../../core/refusal';
import type { Complex } from '../../core/samples';
import { absolute } from '../complex';
import { complex, divide, subtract } from '../elementary';
import { scaledBy } from '../linear/scalars';
import { rootsOf, type Zpk } from './zpk';

/** What is 1 at 1 rad/s: the corner of the asymptotes, the delay, or twice the power. */
export type BesselNorm = 'phase' | 'delay' | 'mag';

/** Past this, the roots of the rounded coefficients are too far off to be polished. */
const highestOrder = 25;

/** (n + k)! / (2ᵏ·k!·(n − k)!) for the power n − k. */
function coefficients(n: number): bigint[] {
  const list = [1n];
  for (let k = 1; k <= n; k++) list.push((list[k - 1] * BigInt((n + k) * (n - k + 1))) / BigInt(2 * k));
  return list;
}

/** Horner's rule in integers with 64 bits of fraction: in doubles, the roots would lose a digit for every two orders. */
function valueAt(polynomial: bigint[], s: Complex): Complex {
  const [x, y] = [s.re, s.im].map((part) => BigInt(Math.round(part * 2 ** 64)));
  let [re, im] = [0n, 0n];
  for (const term of polynomial) [re, im] = [((re * x - im * y) >> 64n) + (term << 64n), (re * y + im * x) >> 64n];
  return complex(Number(re) / 2 ** 64, Number(im) / 2 ** 64);
}

function halfPowerFrequency(polynomial: bigint[]): number {
  const level = Math.SQRT2 * Number(polynomial.at(-1));
  let [low, high] = [0, 16];
  for (let pass = 0; pass < 60; pass++) {
    const middle = (low + high) / 2;
    if (absolute(valueAt(polynomial, complex(0, middle))) < level) low = middle;
    else high = middle;
  }
  return low;
}

export function bessel(order: number, norm: BesselNorm = 'phase'): Zpk {
  if (order > highestOrder) throw new Refusal(`A Bessel filter can have an order of at most ${highestOrder}.`);
  if (order === 0) return { zeros: [], poles: [], gain: 1 };
  const polynomial = coefficients(order);
  const derivative = polynomial.slice(0, -1).map((term, k) => term * BigInt(order - k));
  const poles = rootsOf(Float64Array.from(polynomial, Number)).map((s) => {
    for (let pass = 0; pass < 8; pass++) s = subtract(s, divide(valueAt(polynomial, s), valueAt(derivative, s)));
    return s;
  });
  const constant = Number(polynomial[order]);
  const unit = norm === 'phase' ? constant ** (1 / order) : norm === 'mag' ? halfPowerFrequency(polynomial) : 1;
  return {
    zeros: [],
    poles: poles.map((pole) => scaledBy(pole, 1 / unit)).sort((p, q) => q.im - p.im),
    gain: norm === 'phase' ? 1 : constant / unit ** order,
  };
}
