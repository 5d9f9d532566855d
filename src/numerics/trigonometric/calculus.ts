/** Derivatives and integrals of periodic samples. Each method multiplies the mode e^(ikx) by a function of θ = kh. */
import { type Complex, type ComplexArray, type Samples, tabulate } from '../../core/samples';
import { coefficientAt, multiplyModes, partialSum, synthesize, zero } from './coefficients';

export const derivativeMethods = ['spectral', 'spline', 'fd2'] as const;
export type DerivativeMethod = (typeof derivativeMethods)[number];

/** With h = 1, d/dx multiplies a mode by i·first(θ), and d²/dx² by −second(θ). */
const symbols = {
  spectral: { first: (theta: number) => theta, second: (theta: number) => theta ** 2 },
  spline: {
    first: (theta: number) => (3 * Math.sin(theta)) / (2 + Math.cos(theta)),
    second: (theta: number) => (12 * Math.sin(theta / 2) ** 2) / (2 + Math.cos(theta)),
  },
  fd2: { first: (theta: number) => Math.sin(theta), second: (theta: number) => 4 * Math.sin(theta / 2) ** 2 },
  fd4: {
    first: (theta: number) => (Math.sin(theta) * (4 - Math.cos(theta))) / 3,
    second: (theta: number) => 4 * Math.sin(theta / 2) ** 2 * (1 + Math.sin(theta / 2) ** 2 / 3),
  },
};

export type Discretisation = keyof typeof symbols;

/** The size of a derivative's multiplier: the second derivative ⌊order/2⌋ times, and the first once if the order is odd. */
export function derivativeGain(method: Discretisation, order: number, theta: number, step = 1): number {
  const { first, second } = symbols[method];
  const even = order < 2 ? 1 : (second(theta) / step / step) ** (order >> 1);
  return order % 2 === 0 ? even : (even * first(theta)) / step;
}

/** What the derivative does to mode k of `size` samples. An odd derivative of the Nyquist cosine vanishes on the grid. */
export function derivativeMultiplier(
  method: Discretisation,
  order: number,
  k: number,
  size: number,
  period: number,
): Complex {
  if (order % 2 === 1 && 2 * Math.abs(k) === size) return zero;
  const gain = (order % 4 < 2 ? 1 : -1) * derivativeGain(method, order, (2 * Math.PI * k) / size, period / size);
  return order % 2 === 0 ? { re: gain, im: 0 } : { re: 0, im: gain };
}

export function differentiate(
  coefficients: ComplexArray,
  real: boolean,
  period: number,
  method: DerivativeMethod,
  order: number,
): Samples {
  const size = coefficients.re.length;
  const derived = multiplyModes(coefficients, (k) => derivativeMultiplier(method, order, k, size, period));
  return synthesize(derived, real);
}

/** The integral from the left end to each of `size` points: c_0·x plus Σ c_k (e^(ikωx) − 1) / (ikω). */
export function integrate(coefficients: ComplexArray, real: boolean, period: number, size: number): Samples {
  const length = coefficients.re.length;
  // The Nyquist cosine integrates to a sine, which vanishes on its own grid.
  const integrated = multiplyModes(coefficients, (k) =>
    k === 0 || 2 * k === length ? zero : { re: 0, im: -period / (2 * Math.PI * k) },
  );
  const waves = partialSum(integrated, size, real);
  const mean = coefficientAt(coefficients, 0);
  const withRamp = (part: Float64Array, slope: number) =>
    tabulate(size, (j) => part[j] - part[0] + slope * ((period * j) / size));
  const re = withRamp(waves.re, mean.re);
  return waves.im ? { re, im: withRamp(waves.im, mean.im) } : { re };
}
