/** Symmetric windows of any length. The periodic form of each is the one that is a sample longer, less its last. */
import { complexZeros, largestPart, tabulate } from '../../core/samples';
import { fft } from '../../fft';
import { unitRoot } from '../../fft/unit-root';
import { besselI0, cosineSums } from './windows';

/** The symmetric window of a length of at least 2. */
export type WindowShape = (length: number) => Float64Array;

/** A window of one sample is 1. */
export function windowValues(shape: WindowShape, length: number, isSymmetric = true): Float64Array {
  if (length <= 1) return new Float64Array(length).fill(1);
  return isSymmetric ? shape(length) : shape(length + 1).slice(0, length);
}

/** From the weight at u, which runs from 0 in the middle to 1 at the end samples, `distance` samples away. */
const even =
  (weightAt: (u: number, distance: number, length: number) => number): WindowShape =>
  (length) =>
    tabulate(length, (j) => {
      const twice = Math.abs(2 * j - length + 1);
      return weightAt(twice / (length - 1), twice / 2, length);
    });

/** Σ a[m]·cos(πmu). */
export const cosineSum = (terms: Iterable<number>): WindowShape => {
  const list = [...terms];
  return even((u) => list.reduce((sum, a, m) => sum + a * Math.cos(Math.PI * m * u), 0));
};

export const rectangular: WindowShape = (length) => new Float64Array(length).fill(1);
export const hann = cosineSum(cosineSums.hann);
export const hamming = cosineSum(cosineSums.hamming);
export const blackman = cosineSum(cosineSums.blackman);
export const blackmanHarris = cosineSum(cosineSums['blackman-harris']);
export const flatTop = cosineSum(cosineSums.flattop);
export const nuttall = cosineSum([0.3635819, 0.4891775, 0.1365995, 0.0106411]);
export const bartlett = even((u) => 1 - u);
export const bartlettHann = even((u) => 0.62 - 0.24 * u + 0.38 * Math.cos(Math.PI * u));
/** Unlike Bartlett's, it does not reach zero. */
export const triangular = even((_, distance, length) => 1 - (2 * distance) / (length + (length % 2)));
export const bohman = even((u) => (u === 1 ? 0 : (1 - u) * Math.cos(Math.PI * u) + Math.sin(Math.PI * u) / Math.PI));
export const halfCosine = even((_, distance, length) => Math.cos((Math.PI * distance) / length));
export const lanczos = even((u) => (u === 0 ? 1 : Math.sin(Math.PI * u) / (Math.PI * u)));
/** Hann's without its two zeros. */
export const openHann: WindowShape = (length) => hann(length + 2).slice(1, -1);

export const parzen = even((u, distance, length) => {
  const r = (2 * distance) / length;
  return u <= 0.5 ? 1 - 6 * r ** 2 + 6 * r ** 3 : 2 * (1 - r) ** 3;
});

export function kaiser(beta: number): WindowShape {
  const peak = besselI0(beta);
  return even((u) => besselI0(beta * Math.sqrt(1 - u * u)) / peak);
}

/** exp(−|n/σ|^(2·power) / 2), n samples from the middle. */
export const gaussian = (deviation: number, power = 1): WindowShape =>
  even((_, distance) => Math.exp(-0.5 * Math.abs(distance / deviation) ** (2 * power)));

/** Flat, but for cosine flanks that take up `share` of it. */
export function tukey(share: number): WindowShape {
  if (share <= 0) return rectangular;
  if (share >= 1) return hann;
  return even((u) => (u <= 1 - share ? 1 : 0.5 + 0.5 * Math.cos((Math.PI * (u - 1 + share)) / share)));
}

export const exponential =
  (decay: number, centre?: number): WindowShape =>
  (length) =>
    tabulate(length, (j) => Math.exp(-Math.abs(j - (centre ?? (length - 1) / 2)) / decay));

/** Dolph's: its transform is T_{N−1}(β·cos(ω/2)), so every side lobe lies `attenuation` dB down. */
export const chebyshev =
  (attenuation: number): WindowShape =>
  (length) => {
    const order = length - 1;
    const beta = Math.cosh(Math.acosh(10 ** (Math.abs(attenuation) / 20)) / order);
    const bins = complexZeros(length);
    for (let k = 0; k < length; k++) {
      const x = beta * Math.cos((Math.PI * k) / length);
      const size =
        Math.abs(x) <= 1
          ? Math.cos(order * Math.acos(x))
          : Math.sign(x) ** order * Math.cosh(order * Math.acosh(Math.abs(x)));
      const delay = unitRoot((k * order) % (2 * length), 2 * length);
      bins.re[k] = size * delay.re;
      bins.im[k] = -size * delay.im;
    }
    const { re } = fft(bins);
    const peak = largestPart({ re });
    return tabulate(length, (j) => re[Math.min(j, order - j)] / peak);
  };

/** Taylor's: `lobes` − 1 nearly equal side lobes, `attenuation` dB down. Its mean is 1, or else its middle. */
export function taylor(lobes: number, attenuation: number, peaksAtOne: boolean): WindowShape {
  const a = Math.acosh(10 ** (attenuation / 20)) / Math.PI;
  const dilation = lobes ** 2 / (a ** 2 + (lobes - 0.5) ** 2);
  const terms = [1];
  for (let m = 1; m < lobes; m++) {
    let term = m % 2 ? 1 : -1;
    for (let i = 1; i < lobes; i++)
      term *= (1 - m ** 2 / dilation / (a ** 2 + (i - 0.5) ** 2)) / (i === m ? 1 : 1 - (m / i) ** 2);
    terms.push(term);
  }
  const at = (turns: number) => terms.reduce((sum, term, m) => sum + term * Math.cos(2 * Math.PI * m * turns), 0);
  const scale = peaksAtOne ? at(0) : 1;
  return even((_, distance, length) => at(distance / length) / scale);
}
