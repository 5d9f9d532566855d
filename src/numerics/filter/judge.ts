/** All that can be said of a filter's gain and stability, and no more than its coefficients hold. */
import { countOf, type Filter } from '../../core/filter';
import { largestPart } from '../../core/samples';
import { absolute } from '../complex';
import { type Bands, measureBands } from './bands';
import type { Gains } from './frequency-response';
import { rootsOf, withoutCommonUnitRoots } from './poles';
import { analogStability, type Stability, stabilityOf } from './stability';
import { poleClearance, polesOnAxis, type Roots, sweep } from './sweep';
import { turningPoints } from './turning-points';

export type Verdict =
  | { kind: 'bands'; bands: Bands }
  | { kind: 'silent' }
  /** At a pole on the frequency axis, if that is known; Infinity for an analog filter with more zeros than poles. */
  | { kind: 'infinite'; omega: number | undefined }
  /** Round-off in the coefficients could change the gain by much of its peak. */
  | { kind: 'undetermined' };

export interface Judgement {
  /** The same filter, less the zeros at z = ±1 that cancel its poles. */
  reduced: Filter;
  stability: Stability;
  /** Absent for FIR taps, and past the limit of the order. `zeros` is empty past that limit. */
  roots: Roots | undefined;
  poleRadius: number | undefined;
  gains: Gains;
  /** The frequencies of the gain's peaks and dips. */
  extrema: number[];
  verdict: Verdict;
  /** The most by which the coefficients' round-off may change the gain, over the peak. */
  doubt: number;
}

function rootsNear(filter: Filter): Roots | undefined {
  const poles = filter.analog || countOf(filter, 'a') > 0 ? rootsOf(filter, 'a') : undefined;
  return poles && { poles, zeros: rootsOf(filter, 'b') ?? [] };
}

export function judge(filter: Filter): Judgement {
  const reduced = withoutCommonUnitRoots(filter);
  const roots = rootsNear(filter);
  const stability = filter.analog ? analogStability(roots?.poles) : stabilityOf(filter.sections.map(({ a }) => a));
  const remaining = reduced === filter ? roots : rootsNear(reduced);
  const gains = sweep(reduced, remaining);
  const poleRadius = roots && !filter.analog ? Math.max(...roots.poles.map(absolute)) : undefined;
  const found = { reduced, stability, roots, poleRadius, gains, extrema: [], doubt: 0 };
  if (filter.gain === 0 || filter.sections.some(({ b }) => largestPart(b) === 0))
    return { ...found, verdict: { kind: 'silent' } };
  if (filter.analog && countOf(filter, 'b') > countOf(filter, 'a'))
    return { ...found, verdict: { kind: 'infinite', omega: Infinity } };

  const onAxis = remaining && stability !== 'stable' ? polesOnAxis(reduced, remaining) : [];
  const infinite = onAxis.find(({ cancelled }) => !cancelled);
  if (infinite || (stability === 'marginal' && !roots))
    return { ...found, verdict: { kind: 'infinite', omega: infinite?.omega } };
  const avoided = (from: number, to: number): boolean =>
    onAxis.some(({ omega }) => {
      const clearance = poleClearance * (filter.analog ? omega : 1);
      return from - clearance <= omega && omega <= to + clearance;
    });
  const turns = turningPoints(reduced, gains, avoided);
  const peak = turns.reduce((most, { gain }) => Math.max(most, gain), 0);
  const doubt = gains.error.reduce((most, error, k) => {
    if (avoided(gains.omega[k], gains.omega[k])) return most;
    return Math.max(most, Number.isFinite(error) ? error / peak : Infinity);
  }, 0);
  if (!(doubt < 0.25)) return { ...found, doubt, verdict: { kind: 'undetermined' } };
  const extrema = turns.map(({ omega }) => omega);
  return { ...found, doubt, extrema, verdict: { kind: 'bands', bands: measureBands(reduced, turns) } };
}
