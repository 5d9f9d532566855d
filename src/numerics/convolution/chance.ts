/**
 * Whether a peak of a correlation is more than chance. Unrelated noises correlate at each lag with a variance of
 * Σ ρa[k]·ρb[k] / N (Bartlett), so a record of coloured noise counts as that many times fewer samples.
 */
import { mapParts, modulus, type Samples, tabulate } from '../../core/samples';
import { removeTrend } from '../spectral/detrend';
import { meanOf, rootMeanSquare, sumOfSquares } from '../statistics';
import { matchedFilter, withUnitEnergy } from './correlation';
import { convolve } from './index';
import { euclideanNorm } from './methods';

/** Below this many samples, an input is a pattern and no sample of noise. */
const shortestJudged = 16;

/** Fisher's z = atanh r is normal with variance 1/n, and the largest of m such values is about √(2·ln m) deviations. */
function passesChance(coefficient: number, effectiveLength: number, trials: number, margin: number): boolean {
  const z = Math.atanh(Math.min(1, Math.abs(coefficient)));
  return z ** 2 * effectiveLength > 2 * Math.log(Math.max(1, trials)) + margin;
}

/** By Parseval's identity Bartlett's sum is also that of the squared normalised cross-correlation, over all lags. */
function peakPassesChance(a: Samples, b: Samples, r: Samples, rows: number[], margin: number): boolean {
  const norms = euclideanNorm(a) * euclideanNorm(b);
  const peak = Math.max(...rows.map((row) => modulus(r.re[row] ?? 0, r.im?.[row] ?? 0))) / norms;
  const spread = Math.max(1, (euclideanNorm(r) / norms) ** 2 - peak ** 2);
  const length = Math.max(a.re.length, b.re.length);
  return passesChance(peak, ((r.im ? 2 : 1) * length) / spread, length / spread, margin);
}

const steps = (samples: Samples): Samples =>
  mapParts(samples, (part) => tabulate(part.length - 1, (j) => part[j + 1] - part[j]));

function hasOffset(samples: Samples): boolean {
  const offset = modulus(meanOf(samples.re), samples.im ? meanOf(samples.im) : 0);
  return offset > 0.02 * rootMeanSquare(samples);
}

/**
 * `r` is the linear correlation of a and b, if it is at hand. Records that wander are nearly one value each, so a match
 * that they cannot vouch for is sought again in their steps, which are nearly white.
 */
export function isRealMatch(a: Samples, b: Samples, lags: number[], r?: Samples): boolean {
  if (Math.min(a.re.length, b.re.length) < shortestJudged) return true;
  const rowsFor = ({ re }: Samples) => lags.flatMap((lag) => [-1, 0, 1].map((off) => lag + off + re.length - 1));
  const passes = (inputs: Samples[], margin: number): boolean => {
    if (inputs.some((input) => euclideanNorm(input) === 0)) return false;
    const [x, y] = inputs.map(withUnitEnergy);
    return peakPassesChance(x, y, convolve(x, matchedFilter(y)), rowsFor(y), margin);
  };
  const level =
    r && ![a, b].some(hasOffset)
      ? peakPassesChance(a, b, r, rowsFor(b), 9)
      : passes(
          [a, b].map((input) => removeTrend(input, 'mean')),
          9,
        );
  return level || passes([a, b].map(steps), 8);
}

/** `r` is an autocorrelation from lag 0, and `overlap` the samples that meet at `lag`. Its central peak gives Bartlett's sum. */
export function isRealRepeat(r: Float64Array, lag: number, length: number, overlap: number): boolean {
  if (length < 4 * shortestJudged) return true;
  // A ripple high on a long flank is no repeat, so heights count from the lowest point before it.
  const base = Math.max(
    0,
    r.subarray(0, lag).reduce((a, b) => Math.min(a, b)),
  );
  const heights = r.slice(0, lag + 1).map((value) => (value - base) / (r[0] - base));
  const spread =
    2 *
      sumOfSquares(
        heights.subarray(
          0,
          heights.findIndex((value) => value <= 0),
        ),
      ) -
    1;
  const likeness = (heights[lag] * length) / overlap;
  return passesChance(likeness, overlap / spread, length / spread, 7);
}
