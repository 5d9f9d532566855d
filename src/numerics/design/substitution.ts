/** Changes of variable in a filter that is given as two polynomials. */
import { Refusal } from '../../core/refusal';
import { tabulate } from '../../core/samples';
import { absolute, minus, times } from '../complex';
import { divide, exp } from '../elementary';
import { scaledBy } from '../linear/scalars';
import { polynomialAt, polynomialDerivative, polynomialProduct, polynomialSum } from '../polynomial';
import type { Band } from './iir';
import { polynomialOf, rootsOf, type Transfer } from './zpk';

/** s → p / q, times the power of q that clears the fractions. Then a₀ is made 1. */
function substituted({ b, a }: Transfer, p: number[], q: number[]): Transfer {
  const length = Math.max(b.length, a.length);
  const product = (x: Float64Array, y: number[]) => polynomialProduct({ re: x }, { re: Float64Array.from(y) }).re;
  const [above, below] = [b, a].map((coefficients) => {
    const at = (j: number) => coefficients[j - length + coefficients.length] ?? 0;
    let [sum, power]: Float64Array[] = [Float64Array.of(at(0)), Float64Array.of(1)];
    for (let j = 1; j < length; j++) {
      power = product(power, q);
      sum = polynomialSum({ re: product(sum, p) }, { re: power }, at(j)).re;
    }
    return sum;
  });
  const first = Math.max(
    0,
    below.findIndex((value) => value !== 0),
  );
  const [top, bottom] = [above, below.subarray(first)].map((part) => part.map((value) => value / below[first]));
  return { b: top, a: bottom };
}

export function transferToBand(filter: Transfer, band: Band, centre: number, width: number): Transfer {
  const [p, q] =
    band === 'lowpass' || band === 'highpass'
      ? [[1, 0], [centre]]
      : [
          [1, 0, centre ** 2],
          [width, 0],
        ];
  return band === 'lowpass' || band === 'bandpass' ? substituted(filter, p, q) : substituted(filter, q, p);
}

export const bilinearTransfer = (filter: Transfer, rate: number): Transfer =>
  substituted(filter, [2 * rate, -2 * rate], [1, 1]);

/** The digital filter whose impulse response is the analog one's, Σ r·e^(pt), sampled and divided by the rate. */
export function impulseInvariant({ b, a }: Transfer, rate: number): Transfer {
  const poles = rootsOf(a);
  const isRepeated = poles.some((p, j) => poles.some((q, k) => k < j && absolute(minus(p, q)) <= 1e-3 * absolute(p)));
  if (isRepeated || b.length >= a.length)
    throw new Refusal('Impulse invariance is followed only for distinct poles, and more of them than zeros.');
  const slope = polynomialDerivative({ re: a });
  const residues = poles.map((pole) => divide(polynomialAt({ re: b }, pole), polynomialAt(slope, pole)));
  const response = tabulate(poles.length, (n) =>
    poles.reduce((sum, pole, j) => sum + times(residues[j], exp(scaledBy(pole, n / rate))).re / rate, 0),
  );
  const { re } = polynomialOf(poles.map((pole) => exp(scaledBy(pole, 1 / rate))));
  return { b: polynomialProduct({ re }, { re: response }).re.slice(0, poles.length), a: re };
}
