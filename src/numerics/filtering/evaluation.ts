/** A filter's response at the frequencies that a script asks for. */
import { mapParts, tabulateComplex, type ComplexArray, type Samples } from '../../core/samples';
import { fft } from '../../fft';
import { times } from '../complex';
import { valueAt, type Zpk } from '../design/zpk';
import { complex, divide } from '../elementary';
import { linearPhaseDelay, unwrapDegrees } from '../filter/frequency-response';
import { polynomialAt } from '../polynomial';
import type { Coefficients } from './direct-form';

/** In radians per sample. With `period`, they are 2πk/period from k = 0 on. */
export interface Frequencies {
  omega: Float64Array;
  period?: number | undefined;
}

const entry = ({ re, im }: ComplexArray, k: number) => complex(re[k], im[k]);

/** Up to this many coefficients, Horner's rule is as quick as a transform. */
export const longestSummed = 64;

/** Σ c[j]·e^(−iωj). */
function onCircle(coefficients: Samples, { omega, period }: Frequencies): ComplexArray {
  if (!period || coefficients.re.length <= longestSummed) {
    const descending = mapParts(coefficients, (part) => part.toReversed());
    return tabulateComplex(omega.length, (k) =>
      polynomialAt(descending, complex(Math.cos(omega[k]), -Math.sin(omega[k]))),
    );
  }
  return fft(
    mapParts(coefficients, (part) => {
      const wrapped = new Float64Array(period);
      part.forEach((value, j) => (wrapped[j % period] += value));
      return wrapped;
    }),
  );
}

export function digitalResponse(filter: Coefficients[], frequencies: Frequencies): ComplexArray {
  return filter
    .map(({ b, a }) => {
      const [above, below] = [onCircle(b, frequencies), onCircle(a, frequencies)];
      return tabulateComplex(frequencies.omega.length, (k) => divide(entry(above, k), entry(below, k)));
    })
    .reduce((product, next) => tabulateComplex(next.re.length, (k) => times(entry(product, k), entry(next, k))));
}

/** Coefficients are in descending powers of s. */
export function analogResponse(b: Samples, a: Samples, omega: Float64Array): ComplexArray {
  return tabulateComplex(omega.length, (k) =>
    divide(polynomialAt(b, complex(0, omega[k])), polynomialAt(a, complex(0, omega[k]))),
  );
}

export function factoredResponse(filter: Zpk, omega: Float64Array, analog: boolean): ComplexArray {
  return tabulateComplex(omega.length, (k) =>
    valueAt(filter, analog ? complex(0, omega[k]) : complex(Math.cos(omega[k]), Math.sin(omega[k]))),
  );
}

/** Re(Σ j·c[j]·e^(−iωj) / Σ c[j]·e^(−iωj)). */
function delayOf(coefficients: Samples, frequencies: Frequencies): Float64Array {
  const constant = linearPhaseDelay(coefficients);
  if (constant !== undefined) return frequencies.omega.map(() => constant);
  const ramped = mapParts(coefficients, (part) => part.map((value, j) => j * value));
  const [above, below] = [onCircle(ramped, frequencies), onCircle(coefficients, frequencies)];
  return frequencies.omega.map((_, k) => divide(entry(above, k), entry(below, k)).re);
}

/** In samples; 0 where it has no value. */
export function groupDelay(filter: Coefficients[], frequencies: Frequencies): Float64Array {
  const total = new Float64Array(frequencies.omega.length);
  for (const { b, a } of filter) {
    const lead = delayOf(a, frequencies);
    delayOf(b, frequencies).forEach((lag, k) => (total[k] += lag - lead[k]));
  }
  return total.map((delay) => (Number.isFinite(delay) ? delay : 0));
}

/** In radians. Each section is unwrapped alone, as it turns less between two frequencies than the whole filter. */
export function unwrappedPhase(filter: Coefficients[], frequencies: Frequencies): Float64Array {
  const total = new Float64Array(frequencies.omega.length);
  for (const section of filter) {
    const { re, im } = digitalResponse([section], frequencies);
    const degrees = unwrapDegrees(re.map((part, k) => (Math.atan2(im[k], part) * 180) / Math.PI));
    degrees.forEach((angle, k) => (total[k] += (angle * Math.PI) / 180));
  }
  return total;
}
