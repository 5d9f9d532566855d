/** Looks between the points of a given grid for what they cannot represent. */
import type { Interval } from '../../core/formula';
import { magnitudes, tabulate, type ComplexArray } from '../../core/samples';
import type { Subject } from '../graph/failure';
import { fastestFrequency } from './phases';
import { probeSpectrum } from './resolution';

/** Points of the finer grid in one look. A longer signal is looked at near its start, middle and end. */
const mostPoints = 2 ** 15;

export interface Alias {
  /** Of the strongest component at or beyond half the rate, in cycles per unit. */
  frequency: number;
  /** Of the last component that matters. */
  highest: number;
}

export function findAlias(subject: Subject, interval: Interval, size: number): Alias | undefined {
  const step = (interval.to - interval.from) / size;
  const fastest = fastestFrequency(subject, interval);
  const factor = 2 ** Math.ceil(Math.log2(Math.max(8, 8 * fastest * step, 256 / size)));
  if (factor > mostPoints / 8) return { frequency: fastest, highest: fastest };
  const count = Math.min(size, mostPoints / factor);
  for (const first of new Set([size - count, Math.floor((size - count) / 2), 0])) {
    const part = { from: interval.from + first * step, to: interval.from + (first + count) * step };
    const { transform, gaps } = probeSpectrum(subject, part, count * factor, 1e-3);
    const bins = gaps === 0 ? binsBeyond(transform, count / 2, subject.isAnalytic) : undefined;
    if (bins) return { frequency: bins.frequency / (count * step), highest: bins.highest / (count * step) };
  }
  return undefined;
}

function binsBeyond(transform: ComplexArray, nyquist: number, isSmooth: boolean): Alias | undefined {
  const size = transform.re.length;
  const folded = (values: Float64Array): Float64Array =>
    tabulate(size / 2, (k) => Math.max(values[k], values[(size - k) % size]));
  const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);
  transform.re[0] = transform.im[0] = 0;
  const plain = folded(magnitudes(transform));
  if (largest(plain) < 1e-12 * size) return undefined;
  // Where the interval is no period, the Hann window keeps the jump at its ends from passing for high frequencies.
  const isPeriodic = largest(plain.subarray(size / 4)) < 1e-8 * largest(plain);
  const hann = (part: Float64Array): Float64Array =>
    part.map((value, k) => value - (part[(k + 1) % size] + part[(k + size - 1) % size]) / 2);
  const heights = isPeriodic ? plain : folded(magnitudes({ re: hann(transform.re), im: hann(transform.im) }));
  // The harmonics of a jump never end, so only strong ones are worth a warning.
  const threshold = largest(heights) * (isSmooth ? 0.002 : 0.05);

  let alias: Alias | undefined;
  for (let k = Math.ceil(nyquist); k < size / 2 - 1; k++) {
    const isPeak = heights[k] > heights[k - 1] && heights[k] >= heights[k + 1];
    const counts = isPeriodic || isPeak || (k > nyquist + 4 && heights[k] > 10 * threshold);
    // At half the rate itself a cosine is kept and a sine is lost.
    const isKept = k === nyquist && Math.abs(transform.im[k]) < 0.01 * heights[k];
    // A tone just under half the rate peaks there too, but leans towards the bin below.
    const isUnder = k === nyquist && !isPeriodic && heights[k - 1] > 1.1 * heights[k + 1];
    if (!counts || isKept || isUnder || heights[k] <= threshold) continue;
    alias = { frequency: alias && heights[alias.frequency] >= heights[k] ? alias.frequency : k, highest: k };
  }
  return alias;
}
