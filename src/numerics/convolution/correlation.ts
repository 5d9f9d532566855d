/** Correlation, r[k] = Σ a[n+k]·conj(b[n]), is the convolution of a with b reversed and conjugated. */
import { largestPart, magnitudes, mapParts, type Samples } from '../../core/samples';
import { euclideanNorm } from './methods';

/** Sizes that agree this closely are a tie, whichever way round-off fell. */
const tie = 1 - 1e-12;

export function matchedFilter({ re, im }: Samples): Samples {
  return { re: re.toReversed(), im: im?.toReversed().map((value) => 0 - value) };
}

/** Scaled to Σ|x|² = 1, in two steps because the norm itself may overflow. The input is not all zeros. */
export function withUnitEnergy(samples: Samples): Samples {
  const divided = (input: Samples, divisor: number) => mapParts(input, (part) => part.map((value) => value / divisor));
  const nearOne = divided(samples, largestPart(samples));
  return divided(nearOne, euclideanNorm(nearOne));
}

/** The row of the largest |r|. Ties go to a positive value, and then to the lag nearest zero. */
function strongestRow(r: Samples, lagAt: (row: number) => number): number {
  const sizes = magnitudes(r);
  const threshold = tie * largestPart({ re: sizes });
  const rank = (row: number) => Math.abs(lagAt(row) - 0.25) + (r.re[row] < 0 ? sizes.length : 0);
  let best = -1;
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] >= threshold && (best < 0 || rank(row) < rank(best))) best = row;
  }
  return best;
}

/**
 * The row of the strongest match, and that of the best of the opposite sign if it comes close. A tone matches itself
 * inverted half a period away, so an inverted match has to be clearly the stronger to win.
 */
export function bestMatch(r: Samples, lagAt: (row: number) => number): { row: number; rival?: number | undefined } {
  const strongest = strongestRow(r, lagAt);
  if (r.im || r.re[strongest] > 0) return { row: strongest };
  const upright = strongestRow({ re: r.re.map((value) => Math.max(0, value)) }, lagAt);
  const share = r.re[upright] / -r.re[strongest];
  if (share >= 0.9) return { row: upright, rival: strongest };
  return { row: strongest, rival: share >= 0.7 ? upright : undefined };
}

/** The lag of the highest peak of an autocorrelation beyond its central one. `r` starts at lag 0. */
export function strongestRepeat(r: Float64Array, lastLag: number): number | undefined {
  // The central peak ends at half its height, so that ripples of noise on its flank are passed over.
  const flankEnd = r.findIndex((value) => value < r[0] / 2);
  let best: number | undefined;
  for (let lag = flankEnd + 1; flankEnd > 0 && lag <= lastLag; lag++) {
    const isPeak = r[lag] > r[lag - 1] && !(r[lag] < r[lag + 1]);
    if (isPeak && tie * r[lag] > (best === undefined ? 0 : r[best])) best = lag;
  }
  return best;
}
