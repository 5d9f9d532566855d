/** A filter as zeros, poles and gain, and as two polynomials in descending powers. */
import type { Complex, Samples } from '../../core/samples';
import { times } from '../complex';
import { complex, divide, subtract } from '../elementary';
import { poly, roots } from '../polynomial';

export interface Zpk {
  zeros: Complex[];
  poles: Complex[];
  gain: number;
}

export interface Transfer {
  b: Float64Array;
  a: Float64Array;
}

export const conjugate = ({ re, im }: Complex): Complex => complex(re, -im);

export const listOf = ({ re, im }: Samples): Complex[] => Array.from(re, (part, j) => complex(part, im?.[j]));

export const samplesOf = (list: Complex[]): Samples => ({
  re: Float64Array.from(list, ({ re }) => re),
  im: list.some(({ im }) => im !== 0) ? Float64Array.from(list, ({ im }) => im) : undefined,
});

export const rootsOf = (coefficients: Float64Array): Complex[] => listOf(roots({ re: coefficients }));
export const polynomialOf = (list: Complex[]): Samples => poly(samplesOf(list));

/** Zeros and poles are taken in turn, which keeps the product in range. */
export function valueAt({ zeros, poles, gain }: Zpk, x: Complex): Complex {
  let value = complex(gain);
  for (let j = 0; j < Math.max(zeros.length, poles.length); j++) {
    if (j < zeros.length) value = times(value, subtract(x, zeros[j]));
    if (j < poles.length) value = divide(value, subtract(x, poles[j]));
  }
  return value;
}

export const gainAt = (filter: Zpk, x: number): number => valueAt(filter, complex(x)).re;

/** For zeros and poles in conjugate pairs. */
export const toTransfer = ({ zeros, poles, gain }: Zpk): Transfer => ({
  b: polynomialOf(zeros).re.map((value) => value * gain),
  a: polynomialOf(poles).re,
});

export function toZpk({ b, a }: Transfer): Zpk {
  const [above, below] = [b, a].map((part) => part.find((value) => value !== 0) ?? 0);
  return { zeros: rootsOf(b), poles: rootsOf(a), gain: above / below };
}
