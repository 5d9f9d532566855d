/**
 * The Schur–Cohn test: every pole lies inside the unit circle exactly when each reflection coefficient of the
 * step-down recursion a[j] ← (a[j] − k·conj(a[m−j])) / (1 − |k|²), k = a[m], is below 1 in size. The poles of a
 * narrow filter crowd together and doubles lose every digit in it, so it runs in wide fixed point.
 */
import { type Complex, largestPart, modulus, type Samples } from '../../core/samples';

/** `marginal`: a pole on the circle, to within the rounding of the coefficients, and none outside it. */
export type Stability = 'stable' | 'marginal' | 'unstable' | 'undecided';

const fractionBits = 384n;
const one = 1n << fractionBits;
const mostSteps = 2 ** 21;

function toFixed(values: Float64Array, scale: number): bigint[] {
  return Array.from(values, (value) => BigInt(Math.round((value / scale) * 2 ** Number(fractionBits))));
}

/** Whether every root of the denominator lies within `radius` = 1 + offset/2^48. */
function polesWithin(denominator: Samples, offset: bigint): boolean | undefined {
  const scale = 2 ** Math.floor(Math.log2(largestPart(denominator)));
  const radius = one + (offset << (fractionBits - 48n));
  const shrink = (part: bigint[]): bigint[] => {
    let power = one;
    return part.map((value) => {
      const scaled = (value << fractionBits) / power;
      power = (power * radius) >> fractionBits;
      return scaled;
    });
  };
  let re = shrink(toFixed(denominator.re, scale));
  let im = denominator.im ? shrink(toFixed(denominator.im, scale)) : re.map(() => 0n);
  let steps = 0;
  for (let order = re.length - 1; order > 0; order--) {
    if (re[order] === 0n && im[order] === 0n) continue;
    const [headRe, headIm, tailRe, tailIm] = [re[0], im[0], re[order], im[order]];
    const margin = (headRe ** 2n + headIm ** 2n - tailRe ** 2n - tailIm ** 2n) >> fractionBits;
    if (margin <= 0n) return false;
    if ((steps += order) > mostSteps) return undefined;
    // conj(a[0])·a[j] − a[m]·conj(a[m−j]), divided by its first entry.
    const [x, y] = [re, im];
    re = x
      .slice(0, order)
      .map((_, j) => (headRe * x[j] + headIm * y[j] - tailRe * x[order - j] - tailIm * y[order - j]) / margin);
    im = y
      .slice(0, order)
      .map((_, j) => (headRe * y[j] - headIm * x[j] - tailIm * x[order - j] + tailRe * y[order - j]) / margin);
  }
  return true;
}

/** A pole within 2⁻⁴⁸ (16 eps) of the circle counts as on it. */
function stabilityOfOne(denominator: Samples): Stability {
  const inside = polesWithin(denominator, -1n);
  if (inside !== false) return inside ? 'stable' : 'undecided';
  return polesWithin(denominator, 1n) ? 'marginal' : 'unstable';
}

/** That of the least stable of the denominators. */
export function stabilityOf(denominators: Samples[]): Stability {
  const found = denominators.map(stabilityOfOne);
  return (['unstable', 'undecided', 'marginal'] as const).find((verdict) => found.includes(verdict)) ?? 'stable';
}

/** Every pole of an analog filter must lie in the left half-plane. */
export function analogStability(poles: Complex[] | undefined): Stability {
  if (!poles) return 'undecided';
  const growth = Math.max(...poles.map(({ re, im }) => (re === 0 ? 0 : re / modulus(re, im))));
  return growth > 1e-10 ? 'unstable' : growth < -1e-10 ? 'stable' : 'marginal';
}
