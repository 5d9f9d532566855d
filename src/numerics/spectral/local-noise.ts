/**
 * Whether a peak stands above the noise right beside it. The median of a wide neighbourhood is the steadiest estimate
 * of flat noise, but it lies far too low on a slope, at the edge of a band and inside a narrow one.
 */
import { constant, identity, leastSquares } from '../fitting/least-squares';

/** The power that is left in bin k once the tones are taken out. */
export interface Level {
  k: number;
  power: number;
}

/** Independent values on each side of a peak from which its noise is taken. */
const sideCount = 8;
/** A tone that is not quite steady may fill this many bins to each side; its noise is then taken beyond them. */
const humpReach = 4;
export const sideReach = humpReach + sideCount;
/** Up to this bin the level of a power law changes much within a neighbourhood. */
export const lowBins = 48;

/**
 * Exponential noise passes t times the mean of n others with probability (1 + t/n)^(−n). Only the few dozen bins at an
 * edge come this far by chance, so these ratios of power keep them all near one record in a hundred.
 */
const overSide = 13;
const overHump = 20;
const overPowerLaw = 15;
const overNearest = 60;
/** The mean of an exponential variable over its geometric mean: e^γ. */
const meanOverGeometric = 1.781;

const meanPower = (levels: Level[]): number =>
  levels.reduce((sum, { power }) => sum + power, 0) / Math.max(1, levels.length);

/** P = c·|j|^slope through the levels on k's side of DC, and its value at k. */
function powerLaw(levels: Level[], k: number, least: number): { slope: number; atPeak: number } {
  const points = levels
    .filter((level) => level.k * k > 0)
    .map((level) => ({ x: Math.log(level.k / k), y: Math.log(Math.max(level.power, least)) }));
  if (points.length < sideCount) return { slope: 0, atPeak: 0 };
  const [intercept, slope] = leastSquares(points, [constant, identity]).weights;
  return { slope, atPeak: meanOverGeometric * Math.exp(intercept) };
}

/**
 * `levels` lie around the peak at bin k: `sideReach` values to each side, or all of `lowBins` if k is among them.
 * A window spreads each value over `width` bins. A peak that has not passed the wide neighbourhood must pass the sides
 * by more: by what none of `trials` bins of noise would.
 */
export function clearsLocalNoise(power: number, k: number, levels: Level[], width = 1, trials = 0): boolean {
  const outside = levels.filter((level) => Math.abs(level.k - k) > Math.round(width));
  const law = Math.abs(k) <= lowBins ? powerLaw(outside, k, 1e-12 * power) : { slope: 0, atPeak: 0 };
  // The fit is least sure at its end, in the lowest bins.
  if (power < overPowerLaw * (1 + (2 * width) / Math.abs(k)) * law.atPeak) return false;
  const fall = Math.max(0, Math.min(2, -law.slope));
  const flattened = outside.map((level) => ({ k: level.k, power: level.power * Math.abs(level.k / k) ** fall }));
  const between = (near: number, far: number) =>
    flattened.filter((level) => Math.abs(level.k - k) > near * width && Math.abs(level.k - k) <= far * width);
  const higherSide = (near: number, far: number): number =>
    Math.max(...[-1, 1].map((side) => meanPower(between(near, far).filter((level) => (level.k - k) * side > 0))));
  const side = higherSide(0, sideCount + 1);
  if (trials > 0) return power > chanceRatio(sideCount, trials, 0.003) * side;
  if (power > overSide * Math.max(side, higherSide(0, sideCount / 2 + 1))) return true;
  // Among closely spaced tones the sides hold other tones, but the nearest bins are empty.
  if (power > overNearest * meanPower(between(0, 3))) return true;
  // A cycle that varies, as the sunspots' does, fills a few bins; so few cannot be told from a band of noise.
  return width === 1 && power > (overSide / 2) * side && power > overHump * higherSide(humpReach, sideReach);
}

/** The ratio to a mean of `count` exponential values that any of `trials` others passes with probability `risk`. */
export function chanceRatio(count: number, trials: number, risk: number): number {
  return count * ((trials / risk) ** (1 / count) - 1);
}
