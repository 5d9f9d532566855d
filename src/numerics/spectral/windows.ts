/** Periodic windows, as scipy's `get_window` gives them, and their transforms between bins. */
import { type Complex, mapParts, type Samples, tabulate } from '../../core/samples';

/** w[j] = Σ (−1)^m·a[m]·cos(2πmj/N). */
export const cosineSums = {
  rectangular: [1],
  hann: [0.5, 0.5],
  hamming: [0.54, 0.46],
  blackman: [0.42, 0.5, 0.08],
  'blackman-harris': [0.35875, 0.48829, 0.14128, 0.01168],
  flattop: [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
};

export const windowNames = [
  'rectangular',
  'hann',
  'hamming',
  'blackman',
  'blackman-harris',
  'flattop',
  'kaiser',
] as const;
export type WindowName = (typeof windowNames)[number];

/** All that fitting tones needs to know of a window. */
export interface Taper {
  name: WindowName;
  sum: number;
  sumOfSquares: number;
  /** W(f) = Σ w[j]·e^(−2πifj/N), at any real f in bins. */
  transform(f: number): Complex;
}

export interface Window extends Taper {
  /** Absent for the rectangular window, whose weights are all 1. */
  weights: Float64Array | undefined;
}

export const isTapered = ({ name }: Taper): boolean => name !== 'rectangular';

/** Hann's window of at least three samples, without the cost of its weights. */
export function hannTaper(length: number): Taper {
  const transform = (f: number): Complex => cosineSumTransform(cosineSums.hann, f, length);
  return { name: 'hann', sum: length / 2, sumOfSquares: (3 * length) / 8, transform };
}

/** The transform of N ones: e^(−iπf(N−1)/N)·sin(πf)/sin(πf/N). */
export function dirichlet(f: number, length: number): Complex {
  const reduced = f - length * Math.round(f / length);
  if (reduced === 0) return { re: length, im: 0 };
  // The factors (−1)^round(f) of the sine and of the exponential cancel, which keeps both arguments small.
  const fraction = reduced - Math.round(reduced);
  const size = Math.sin(Math.PI * fraction) / Math.sin((Math.PI * reduced) / length);
  const angle = Math.PI * (reduced / length - fraction);
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

/** Σ ± a[m]·dirichlet(f − m). Each is e^(−iπf)·sin(πf)·(cot(πf/N) + i), whose first factor a whole shift leaves alone. */
function cosineSumTransform(terms: number[], f: number, length: number): Complex {
  const fraction = f - Math.round(f);
  let cotangents = 0;
  let weights = 0;
  let onBin = 0;
  for (let m = 1 - terms.length; m < terms.length; m++) {
    const weight = (m % 2 ? -terms[Math.abs(m)] : terms[Math.abs(m)]) / (m ? 2 : 1);
    const whole = Math.round(f) - m;
    const reduced = whole - length * Math.round(whole / length) + fraction;
    if (reduced === 0) onBin += weight * length;
    else cotangents += weight / Math.tan((Math.PI * reduced) / length);
    weights += weight;
  }
  const [cos, sin] = [Math.cos(Math.PI * fraction), Math.sin(Math.PI * fraction)];
  return { re: onBin + sin * (cos * cotangents + sin * weights), im: sin * (cos * weights - sin * cotangents) };
}

/** I₀(x) = Σ (x/2)^(2k) / (k!)². */
export function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > Number.EPSILON * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

const longestSummedKaiser = 128;

/**
 * The Kaiser window is even about j = N/2 but for its first weight. A short one is summed; for a long one the
 * trapezoidal rule gives its continuous transform, N·sinh(s)/(s·I₀(β)) with s² = β² − π²f², to O(1/N²).
 */
function kaiserTransform(weights: Float64Array, beta: number, f: number): Complex {
  const { length } = weights;
  const angle = Math.PI * (f - length * Math.round(f / length));
  const [cos, sin, edge] = [Math.cos(angle), Math.sin(angle), weights[0]];
  let even = 0;
  if (length <= longestSummedKaiser) {
    for (let j = 1; j < length; j++) even += weights[j] * Math.cos(angle * ((2 * j) / length - 1));
  } else {
    const s = Math.sqrt(Math.abs(beta ** 2 - angle ** 2));
    const shape = s === 0 ? 1 : (beta > Math.abs(angle) ? Math.sinh(s) : Math.sin(s)) / s;
    // Beyond the main lobe the transform is that of the jump at the ends, whose aliases turn 1/θ into cot θ.
    const theta = angle / length;
    even = edge * (length * shape - cos + (theta === 0 ? 0 : sin * (1 / Math.tan(theta) - 1 / theta)));
  }
  return { re: edge + even * cos, im: -even * sin };
}

function withSums(name: WindowName, weights: Float64Array, transform: Window['transform']): Window {
  let sum = 0;
  let sumOfSquares = 0;
  for (let j = 0; j < weights.length; j++) {
    sum += weights[j];
    sumOfSquares += weights[j] ** 2;
  }
  return { name, weights, sum, sumOfSquares, transform };
}

/** Fills w[N−j] = w[j] from the first half. */
function evenWeights(length: number, weightAt: (j: number) => number): Float64Array {
  const weights = new Float64Array(length);
  for (let j = 0; 2 * j <= length; j++) weights[j] = weights[(length - j) % length] = weightAt(j);
  return weights;
}

/** `beta` shapes only the Kaiser window. A window of one sample is 1. */
export function createWindow(name: WindowName, length: number, beta = 0): Window {
  if (name === 'rectangular' || length === 1) {
    return { name, weights: undefined, sum: length, sumOfSquares: length, transform: (f) => dirichlet(f, length) };
  }
  if (name === 'kaiser') {
    const peak = besselI0(beta);
    const weights = evenWeights(length, (j) => besselI0(beta * Math.sqrt(1 - ((2 * j) / length - 1) ** 2)) / peak);
    return withSums(name, weights, (f) => kaiserTransform(weights, beta, f));
  }
  const terms = cosineSums[name];
  const weightAt = (j: number): number =>
    terms.reduce((sum, a, m) => sum + (m % 2 ? -a : a) * Math.cos((2 * Math.PI * m * j) / length), 0);
  return withSums(name, evenWeights(length, weightAt), (f) => cosineSumTransform(terms, f, length));
}

export function applyWindow(samples: Samples, { weights }: Window): Samples {
  return weights ? mapParts(samples, (part) => tabulate(part.length, (j) => part[j] * weights[j])) : samples;
}

/** The equivalent noise bandwidth N·Σw² / (Σw)², in bins. */
export function noiseBandwidth({ sum, sumOfSquares }: Taper, length: number): number {
  return (length * sumOfSquares) / sum ** 2;
}
