/** The maxima and minima of a filter's gain that are more than round-off, in order and alternating. */
import { countOf, type Filter } from '../../core/filter';
import { coefficientRoundOff, gainFunction, type Gains } from './frequency-response';

export interface Turn {
  omega: number;
  gain: number;
  isPeak: boolean;
  /** What the digits of the coefficients leave open in the gain. */
  tolerance: number;
}

/** The relative precision of an IIR filter's coefficients: a float's, or that of the 6 to 14 digits that were printed. */
function heldPrecision(filter: Filter): number {
  if (countOf(filter, 'a') === 0) return 0;
  const values = filter.sections.flatMap(({ b, a }) => [...b.re.subarray(0, 64), ...a.re.subarray(0, 64)]);
  const digits = Math.max(...values.map((value) => Math.abs(value).toExponential().indexOf('e') - 1));
  if (digits < 6) return 0;
  if (values.every((value) => Math.fround(value) === value)) return 2 ** -24;
  return digits < 15 ? 5 * 10 ** -digits : 0;
}

/** What short coefficients do to the gain is real, so it is put down to their rounding only below 80 dB. */
const negligible = 1e-4;

/** A turn counts once the gain has moved away from it by more than both points leave open. The two ends count too. */
function significantIndices({ magnitude }: Gains, toleranceAt: (k: number) => number, usable: (k: number) => boolean) {
  const turns: { k: number; isPeak: boolean }[] = [];
  let [highest, lowest] = [-1, -1];
  let rising: boolean | undefined;
  for (let k = 0; k < magnitude.length; k++) {
    if (!usable(k)) continue;
    if (highest < 0 || magnitude[k] > magnitude[highest]) highest = k;
    if (lowest < 0 || magnitude[k] < magnitude[lowest]) lowest = k;
    if (rising !== false && magnitude[highest] - magnitude[k] > toleranceAt(highest) + toleranceAt(k)) {
      turns.push({ k: highest, isPeak: true });
      [rising, lowest] = [false, k];
    } else if (rising !== true && magnitude[k] - magnitude[lowest] > toleranceAt(lowest) + toleranceAt(k)) {
      turns.push({ k: lowest, isPeak: false });
      [rising, highest] = [true, k];
    }
  }
  return highest < 0 ? [] : [...turns, rising === false ? { k: lowest, isPeak: false } : { k: highest, isPeak: true }];
}

const golden = (3 - Math.sqrt(5)) / 2;
const searchSteps = 48;

/** The highest point of `height` in (low, high), by golden section from a point that is above both ends. */
function climb(height: (omega: number) => number, low: number, best: number, high: number): number {
  let top = height(best);
  for (let step = 0; step < searchSteps; step++) {
    const trial = best + golden * (high - best > best - low ? high - best : low - best);
    const value = height(trial);
    const [kept, dropped] = value > top ? [trial, best] : [best, trial];
    if (dropped < kept) low = dropped;
    else high = dropped;
    [best, top] = [kept, Math.max(value, top)];
  }
  return best;
}

const mostSearchSteps = 2 ** 24;

/** `avoided` says that a stretch of frequencies comes too near a cancelled pole, where the gain is 0/0. */
export function turningPoints(filter: Filter, gains: Gains, avoided: (from: number, to: number) => boolean): Turn[] {
  const { omega, magnitude, error } = gains;
  const usable = (k: number): boolean => Number.isFinite(magnitude[k]) && !avoided(omega[k], omega[k]);
  const peak = magnitude.reduce((most, gain, k) => (gain > most && usable(k) ? gain : most), 0);
  const coarser = heldPrecision(filter) / coefficientRoundOff;
  const toleranceAt = (k: number): number => error[k] + Math.min(coarser * error[k], negligible * peak);
  const found = significantIndices(gains, toleranceAt, usable);

  // A long filter's lobes are all well sampled, and only its extremes are worth a search.
  const length = filter.sections.reduce((sum, { b, a }) => sum + b.re.length + a.re.length, 0);
  const searchesAll = found.length * searchSteps * length <= mostSearchSteps;
  const extremes = [1, -1].map((sign) =>
    found.reduce((best, { k }) => (sign * magnitude[k] > sign * magnitude[best] ? k : best), found.at(0)?.k ?? 0),
  );
  const gainAt = gainFunction(filter);
  return found.map(({ k, isPeak }) => {
    const turn = { omega: omega[k], gain: magnitude[k], isPeak, tolerance: toleranceAt(k) };
    const isInside = k > 0 && k < omega.length - 1;
    if (!isInside || avoided(omega[k - 1], omega[k + 1])) return turn;
    // Between samples a parabola passes them by an eighth of their second difference, and a sharp peak by more.
    const unseen = Math.abs(magnitude[k - 1] - 2 * magnitude[k] + magnitude[k + 1]) / 2;
    if (!searchesAll && !extremes.includes(k)) return { ...turn, tolerance: turn.tolerance + unseen };
    const at = climb((trial) => (isPeak ? 1 : -1) * gainAt(trial), omega[k - 1], omega[k], omega[k + 1]);
    return { ...turn, omega: at, gain: gainAt(at) };
  });
}
