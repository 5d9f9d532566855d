/**
 * The trigonometric interpolant of N periodic samples, held as its coefficients in FFT order:
 * p(t) = Σ c[k]·e^(2πikt), with t in periods from the first sample.
 */
import { type Complex, type ComplexArray, complexZeros, modulus, type Samples, tabulate } from '../../core/samples';
import { fft, ifft } from '../../fft';
import { absolute } from '../complex';

export const zero: Complex = { re: 0, im: 0 };

function scaleInPlace(values: ComplexArray, factor: number): ComplexArray {
  const { re, im } = values;
  for (let j = 0; j < re.length; j++) {
    re[j] *= factor;
    im[j] *= factor;
  }
  return values;
}

/** The DFT divided by N. */
export function discreteCoefficients(samples: Samples): ComplexArray {
  return scaleInPlace(fft(samples), 1 / samples.re.length);
}

/** The k that an index of the FFT order stands for, in (−N/2, N/2]. */
export function wavenumber(index: number, size: number): number {
  return 2 * index <= size ? index : index - size;
}

/** Where any integer k falls in the FFT order. */
export function indexOfWavenumber(k: number, size: number): number {
  const index = k % size;
  return index < 0 ? index + size : Math.abs(index);
}

/** ⌊N/2⌋. */
export function highestDegree({ re }: Samples): number {
  return re.length >> 1;
}

/** The DFT coefficient, which has period N in k. */
export function aliasedCoefficient({ re, im }: ComplexArray, k: number): Complex {
  const index = indexOfWavenumber(k, re.length);
  return { re: re[index], im: im[index] };
}

/** The interpolant's c_k: zero beyond N/2, and the Nyquist mode split evenly between ±N/2, which makes it a cosine. */
export function coefficientAt({ re, im }: ComplexArray, k: number): Complex {
  const size = re.length;
  if (2 * Math.abs(k) > size) return zero;
  const index = k < 0 ? k + size : k;
  const share = 2 * Math.abs(k) === size ? 0.5 : 1;
  return { re: share * re[index], im: share * im[index] };
}

/**
 * Fourier coefficients of the piecewise-linear interpolant of N periodic samples:
 * each DFT coefficient times (sin θ / θ)², θ = πk / N. Valid for every integer k.
 */
export function linearInterpolantCoefficient(coefficients: ComplexArray, k: number): Complex {
  const theta = (Math.PI * k) / coefficients.re.length;
  const damping = k === 0 ? 1 : (Math.sin(theta) / theta) ** 2;
  const { re, im } = aliasedCoefficient(coefficients, k);
  return { re: damping * re, im: damping * im };
}

export function distance(a: Complex, b: Complex): number {
  return modulus(a.re - b.re, a.im - b.im);
}

/** The larger of |c_k| and |c_−k|, for k from 0 to N/2. */
export function coefficientSizes(coefficients: ComplexArray): Float64Array {
  return tabulate(highestDegree(coefficients) + 1, (k) =>
    Math.max(absolute(coefficientAt(coefficients, k)), absolute(coefficientAt(coefficients, -k))),
  );
}

/** c·e^(2πi·turns), exact at the quarter turns. */
export function rotate({ re, im }: Complex, turns: number): Complex {
  const quarters = Math.round(4 * turns);
  const angle = 2 * Math.PI * (turns - quarters / 4);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const x = re * cos - im * sin;
  const y = re * sin + im * cos;
  const quadrant = indexOfWavenumber(quarters, 4);
  if (quadrant % 2 === 0) return quadrant === 0 ? { re: x, im: y } : { re: -x, im: -y };
  return quadrant === 1 ? { re: -y, im: x } : { re: y, im: -x };
}

/** Σ c[k]·e^(2πijk/N) for each j. It uses up `coefficients`. */
export function synthesize(coefficients: ComplexArray, real: boolean): Samples {
  const values = ifft(scaleInPlace(coefficients, coefficients.re.length));
  return real ? { re: values.re } : values;
}

/** The partial sum over |k| ≤ `degree` at t = (j + shift) / size, for a `size` either above or below N. */
export function partialSum(
  coefficients: ComplexArray,
  size: number,
  real: boolean,
  degree = highestDegree(coefficients),
  shift = 0,
): Samples {
  const folded = complexZeros(size);
  for (let k = -degree; k <= degree; k++) {
    const plain = coefficientAt(coefficients, k);
    const { re, im } = shift === 0 ? plain : rotate(plain, (k * shift) / size);
    const index = indexOfWavenumber(k, size);
    folded.re[index] += re;
    folded.im[index] += im;
  }
  return synthesize(folded, real);
}

/** Each c_k times `multiplier(k)`, for k in (−N/2, N/2]. */
export function multiplyModes(coefficients: ComplexArray, multiplier: (k: number) => Complex): ComplexArray {
  const size = coefficients.re.length;
  const product = complexZeros(size);
  for (let index = 0; index < size; index++) {
    const { re, im } = multiplier(wavenumber(index, size));
    product.re[index] = coefficients.re[index] * re - coefficients.im[index] * im;
    product.im[index] = coefficients.re[index] * im + coefficients.im[index] * re;
  }
  return product;
}
