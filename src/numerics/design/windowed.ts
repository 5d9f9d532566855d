/** FIR filters as an ideal response cut short by a window. Frequencies are shares of the Nyquist frequency. */
import { complexZeros, tabulate } from '../../core/samples';
import { irfft } from '../../fft';

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** The gain turns between 1 and 0 at each cut-off. If it `scales`, it is exactly 1 in the first pass band. */
export function windowedSinc(
  window: Float64Array,
  cutoffs: number[],
  passesZero: boolean,
  scales = true,
): Float64Array {
  const edges = passesZero ? [0, ...cutoffs] : [...cutoffs];
  if (edges.length % 2) edges.push(1);
  const middle = (window.length - 1) / 2;
  const taps = window.map(
    (weight, j) => weight * edges.reduce((sum, edge, k) => sum + (k % 2 ? edge : -edge) * sinc(edge * (j - middle)), 0),
  );
  if (!scales) return taps;
  const at = edges[0] === 0 ? 0 : edges[1] === 1 ? 1 : (edges[0] + edges[1]) / 2;
  const gain = taps.reduce((sum, tap, j) => sum + tap * Math.cos(Math.PI * (j - middle) * at), 0);
  return taps.map((tap) => tap / gain);
}

/** From gains at equally spaced frequencies, 0 and Nyquist included: the inverse transform, delayed and windowed. */
export function frequencySampled(window: Float64Array, gains: Float64Array, antisymmetric = false): Float64Array {
  const [middle, last] = [(window.length - 1) / 2, gains.length - 1];
  const half = complexZeros(gains.length);
  gains.forEach((gain, k) => {
    const phase = Math.PI * ((antisymmetric ? 0.5 : 0) - (((middle * k) / last) % 2));
    half.re[k] = gain * Math.cos(phase);
    half.im[k] = gain * Math.sin(phase);
  });
  const response = irfft(half, 2 * last);
  return window.map((weight, j) => (antisymmetric && j === middle ? 0 : weight * response[j]));
}

/** Straight lines through the corners, at `count` frequencies from 0 to 1. On a jump the gain is halfway. */
export function gainsThrough(corners: number[], gains: Float64Array, count: number): Float64Array {
  let j = 0;
  return tabulate(count, (k) => {
    const frequency = k / (count - 1);
    while (j < corners.length - 2 && corners[j + 1] < frequency) j++;
    if (corners[j + 1] === frequency && corners[j + 2] === frequency) return (gains[j + 1] + gains[j + 2]) / 2;
    return gains[j] + ((gains[j + 1] - gains[j]) * (frequency - corners[j])) / (corners[j + 1] - corners[j]);
  });
}

/** As `gainsThrough`, with each corner moved down to a point of the grid, and each jump spread over `lap` steps. */
export function gainsOnGrid(
  corners: number[],
  gains: Float64Array,
  count: number,
  lap: number,
): Float64Array | undefined {
  const sampled = new Float64Array(count);
  for (let j = 0, first = 0; j + 1 < corners.length; j++) {
    const jumps = corners[j + 1] === corners[j];
    if (jumps) first = Math.ceil(first - lap / 2);
    const last = jumps ? first + lap : Math.floor(corners[j + 1] * count) - 1;
    if (first < 0 || last >= count) return undefined;
    for (let k = first; k <= last; k++)
      sampled[k] = gains[j] + ((gains[j + 1] - gains[j]) * (k - first)) / Math.max(1, last - first);
    first = last + 1;
  }
  return sampled;
}

/** Kaiser's empirical formulas, for an attenuation in decibels and the width of the transition. */
export function kaiserBeta(attenuation: number): number {
  if (attenuation > 50) return 0.1102 * (attenuation - 8.7);
  return attenuation > 21 ? 0.5842 * (attenuation - 21) ** 0.4 + 0.07886 * (attenuation - 21) : 0;
}

export const kaiserOrder = (attenuation: number, width: number): number =>
  Math.ceil((attenuation - 7.95) / 2.285 / (Math.PI * width));

export const kaiserAttenuation = (order: number, width: number): number => 2.285 * order * Math.PI * width + 7.95;
