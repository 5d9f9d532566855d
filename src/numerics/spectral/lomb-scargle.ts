/** The least-squares fit of one sinusoid at every frequency, to samples at uneven times (Lomb; Scargle). */
import { type ComplexArray, modulus, tabulate } from '../../core/samples';
import type { TimedSamples } from '../../core/signal';
import { median, variance } from '../statistics';
import { nonuniformTransform } from './nonuniform-transform';

/** Frequencies in a periodogram, at most. */
const mostFrequencies = 2 ** 20;
/** A short record is searched up to this many times half its usual rate. */
const mostNyquists = 5;
/** Where the times' own transform comes back this close to 1, a tone cannot be told from its alias. */
const perfectAlias = 0.97;

/**
 * Each sample counts once, which is best against noise. But a simulator steps finely where its output turns, so
 * samples of a smooth curve count by the time that they stand for, gaps apart.
 */
function weightsOf({ times, values }: TimedSamples, steps: Float64Array): Float64Array {
  const last = times.length - 1;
  let jumps = 0;
  for (let j = 0; j < last; j++) jumps += (values[j + 1] - values[j]) ** 2 / last;
  if (jumps > 0.05 * variance(values)) return new Float64Array(times.length).fill(1 / times.length);
  const longest = 2 * steps[Math.floor(0.95 * steps.length)];
  const step = (j: number): number => (j < 0 || j >= last ? 0 : Math.min(longest, times[j + 1] - times[j]));
  const weights = tabulate(times.length, (j) => step(j - 1) + step(j));
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}

/** Frequencies are in bins, cycles over `span`, and rows are 1/`oversampling` of a bin apart. */
export class LombScargle {
  /** The first time to the last, and one mean step more. */
  readonly span: number;
  /** The times from the first, as fractions of `span`. */
  readonly positions: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
  readonly oversampling: number;
  readonly rows: number;
  /** Σ w·e^(−4πift): how far the cosine and the sine of each row are from being orthogonal. */
  private readonly overlap: ComplexArray;

  constructor(samples: TimedSamples) {
    const { times } = samples;
    const { length } = times;
    this.span = ((times[length - 1] - times[0]) * length) / (length - 1);
    this.positions = tabulate(length, (j) => (times[j] - times[0]) / this.span);
    const probes = Math.min(length - 1, 4001);
    const steps = tabulate(probes, (j) => {
      const at = Math.floor((j * (length - 1)) / probes);
      return times[at + 1] - times[at];
    }).sort();
    this.weights = weightsOf(samples, steps);
    const usualRate = Math.max(length, this.span / median(steps));
    const nyquists = Math.max(1, Math.min(mostNyquists, 50_000 / length));
    const highest = Math.min((nyquists * usualRate) / 2, Math.max(length / 2, mostFrequencies / 4));
    this.oversampling = highest > mostFrequencies / 4 ? 2 : 4;
    const count = Math.ceil(highest * this.oversampling) + 1;
    this.overlap = nonuniformTransform(this.positions, 2 / this.oversampling, this.weights, count);
    const { re, im } = this.overlap;
    const size = (row: number): number => modulus(re[row], im[row]);
    const mirrors = (row: number): boolean =>
      size(row) > 0.55 &&
      size(row) >= Math.max(size(row - 1), size(row + 1) || 0) &&
      this.likenessNear(row) > perfectAlias;
    let last = Math.min(count - 1, Math.floor(0.4 * usualRate * this.oversampling));
    while (last < count - 1 && !mirrors(last)) last++;
    this.rows = last + 1;
  }

  /** The top of |overlap| between the rows, from a few hundred of the times. */
  private likenessNear(row: number): number {
    const stride = Math.ceil(this.positions.length / 300);
    const some = tabulate(Math.floor(this.positions.length / stride), (j) => this.positions[j * stride]);
    const heights = tabulate(17, (j) => {
      const omega = (4 * Math.PI * (row + (j - 8) / 16)) / this.oversampling;
      const [re, im] = [Math.cos, Math.sin].map((wave) => some.reduce((sum, at) => sum + wave(omega * at), 0));
      return modulus(re, im) / some.length;
    });
    return Math.max(...heights);
  }

  /** For each row, the square of the amplitude of an evenly sampled tone that explains as much as the fit there does. */
  powers(values: Float64Array): Float64Array {
    const { positions, weights, overlap } = this;
    const { re, im } = nonuniformTransform(
      positions,
      1 / this.oversampling,
      values.map((value, j) => value * weights[j]),
      this.rows,
    );
    const powers = new Float64Array(this.rows);
    for (let row = 1; row < this.rows; row++) {
      const c = re[row];
      const s = im[row];
      const determinant = 1 - overlap.re[row] ** 2 - overlap.im[row] ** 2;
      const cross = overlap.re[row] * (c * c - s * s) + 2 * overlap.im[row] * c * s;
      // Where the sine has next to no samples, only the cosine is fitted.
      powers[row] = determinant < 0.01 ? 2 * (c * c + s * s) : (4 * (c * c + s * s - cross)) / determinant;
    }
    return powers;
  }
}
