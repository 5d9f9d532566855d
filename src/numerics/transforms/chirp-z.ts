/** The z-transform along a spiral, and at single frequencies. */
import { tabulateComplex, type Complex, type ComplexArray, type Samples } from '../../core/samples';
import { times } from '../complex';
import { convolveBy, cheapestMethod } from '../convolution/methods';

const power = (logarithm: Complex, exponent: number): Complex => {
  const [size, angle] = [Math.exp(logarithm.re * exponent), logarithm.im * exponent];
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
};

const at = ({ re, im }: Samples, j: number): Complex => ({ re: re[j], im: im?.[j] ?? 0 });

/** X[k] = Σ x[n]·a^(−n)·w^(nk) for k below `count`: a convolution, since nk = (n² + k² − (k − n)²)/2. */
export function chirpZ(samples: Samples, count: number, logW: Complex, logA: Complex): ComplexArray {
  const { length } = samples.re;
  const weighted = tabulateComplex(length, (n) =>
    times(at(samples, n), times(power(logA, -n), power(logW, (n * n) / 2))),
  );
  const chirp = tabulateComplex(length + count - 1, (j) => power(logW, -((j - length + 1) ** 2) / 2));
  const sums = convolveBy(cheapestMethod(length, chirp.re.length), weighted, chirp);
  return tabulateComplex(count, (k) => times(at(sums, k + length - 1), power(logW, (k * k) / 2)));
}

/** Σ x[n]·e^(−2πifn) at each frequency f, in cycles per sample. */
export function dtftAt({ re, im }: Samples, frequencies: Float64Array): ComplexArray {
  return tabulateComplex(frequencies.length, (k) => {
    const sum = { re: 0, im: 0 };
    for (let n = 0; n < re.length; n++) {
      const angle = 2 * Math.PI * ((frequencies[k] * n) % 1);
      const [cos, sin, imaginary] = [Math.cos(angle), Math.sin(angle), im ? im[n] : 0];
      sum.re += re[n] * cos + imaginary * sin;
      sum.im += imaginary * cos - re[n] * sin;
    }
    return sum;
  });
}
