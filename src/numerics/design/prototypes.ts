/** Analog low-pass filters with their edge at 1 rad/s. Ripple and attenuation are in decibels. */
import type { Complex } from '../../core/samples';
import { sequence } from '../../fft/integers';
import { complex, divide, sinh } from '../elementary';
import { scaledBy } from '../linear/scalars';
import { inverseImaginarySn, modulusOf, modulusWithRatio, periodRatio, sn } from './elliptic';
import { conjugate, gainAt, type Zpk } from './zpk';

/** ε, where the power falls to 1 / (1 + ε²). */
export const rippleFactor = (decibels: number): number => Math.sqrt(Math.expm1((Math.LN10 * decibels) / 10));

/** Symmetric about the real axis, π/order apart. */
const angles = (order: number) => sequence(order, (j) => (Math.PI * (2 * j + 1 - order)) / (2 * order));

function withDcGain(zeros: Complex[], poles: Complex[], level: number): Zpk {
  return { zeros, poles, gain: level / gainAt({ zeros, poles, gain: 1 }, 0) };
}

/** An even order starts at the bottom of its ripple. */
const dcLevel = (order: number, ripple: number) => (order % 2 ? 1 : 10 ** (-ripple / 20));

export function butterworth(order: number): Zpk {
  return { zeros: [], poles: angles(order).map((angle) => complex(-Math.cos(angle), -Math.sin(angle))), gain: 1 };
}

function ellipsePoles(order: number, epsilon: number): Complex[] {
  return angles(order).map((angle) => scaledBy(sinh(complex(Math.asinh(1 / epsilon) / order, angle)), -1));
}

export function chebyshev1(order: number, ripple: number): Zpk {
  return withDcGain([], ellipsePoles(order, rippleFactor(ripple)), dcLevel(order, ripple));
}

/** Its edge is that of the stop band. */
export function chebyshev2(order: number, attenuation: number): Zpk {
  const zeros = angles(order).flatMap((angle) => (angle === 0 ? [] : complex(0, 1 / Math.sin(angle))));
  const poles = ellipsePoles(order, 1 / rippleFactor(attenuation)).map((pole) => divide(complex(1), pole));
  return withDcGain(zeros, poles, 1);
}

/** Zeros i / (k·sn(uK)) and poles i·sn((u + iv)K), where k solves the degree equation K′/K = K₁′/(order·K₁). */
export function elliptic(order: number, ripple: number, attenuation: number): Zpk {
  if (order <= 1) return chebyshev1(order, ripple);
  const discrimination = modulusOf(rippleFactor(ripple) / rippleFactor(attenuation));
  const selectivity = modulusWithRatio(periodRatio(discrimination) / order);
  const v = inverseImaginarySn(1 / rippleFactor(ripple), discrimination) / order;
  const places = sequence(Math.ceil(order / 2), (j) => (2 * j + 1 - (order % 2)) / order);
  const zeros = places.slice(order % 2).map((u) => complex(0, 1 / (selectivity.k * sn(complex(u), selectivity).re)));
  const poles = places.map((u) => sn(complex(u, v), selectivity)).map(({ re, im }) => complex(-im, 0 - re));
  return withDcGain(
    [...zeros, ...zeros.map(conjugate)],
    [...poles, ...poles.slice(order % 2).map(conjugate)],
    dcLevel(order, ripple),
  );
}
