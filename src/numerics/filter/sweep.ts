/**
 * The frequencies at which to look at a filter. The gain changes over the distance to the nearest pole or zero, so the
 * step follows that distance, and no notch or resonance is too narrow to be seen.
 */
import { countOf, type Filter } from '../../core/filter';
import { limits } from '../../core/limits';
import { type Complex, modulus } from '../../core/samples';
import { absolute } from '../complex';
import { powerOfTwoAbove } from '../scaling';
import { evenFrequencies, gainFunction, type Gains, gainsOf } from './frequency-response';

export interface Roots {
  poles: Complex[];
  zeros: Complex[];
}

/** A root as the frequency axis sees it: the nearest frequency, and how far off it lies. */
interface Feature {
  omega: number;
  distance: number;
}

function featureOf({ re, im }: Complex, analog: boolean): Feature {
  return analog
    ? { omega: im, distance: Math.abs(re) }
    : { omega: Math.atan2(im, re), distance: Math.abs(1 - modulus(re, im)) };
}

function nearest(features: Feature[], omega: number): number {
  return features.reduce((least, each) => Math.min(least, modulus(each.omega - omega, each.distance)), Infinity);
}

/** The span of an analog filter's corners, in rad/s. */
export function cornerRange({ poles, zeros }: Roots): [number, number] {
  const sizes = [...poles, ...zeros].map(absolute).filter((size) => size > 0);
  return sizes.length > 0 ? [Math.min(...sizes), Math.max(...sizes)] : [1, 1];
}

/** Steps are an eighth of the way to a pole. At a zero they stop shrinking, since its depth is found by a search. */
function march(
  roots: Roots,
  analog: boolean,
  [from, to]: [number, number],
  longest: (omega: number) => number,
): number[] {
  const [poles, zeros] = [roots.poles, roots.zeros].map((list) => list.map((root) => featureOf(root, analog)));
  const points: number[] = [];
  for (let omega = from; omega < to;) {
    const toPole = Math.min(nearest(poles, omega), 8 * longest(omega) * 32);
    const step = Math.min(toPole / 8, Math.max(nearest(zeros, omega) / 4, toPole / 512));
    if (analog || step < longest(omega)) points.push(omega);
    omega += Math.min(longest(omega), Math.max(step, 1e-13 * (analog ? omega : 1)));
  }
  return points;
}

function merged(first: Gains, second: Gains): Gains {
  const length = first.omega.length + second.omega.length;
  const [omega, magnitude, error] = [0, 1, 2].map(() => new Float64Array(length));
  let [j, k, count] = [0, 0, 0];
  while (j + k < length) {
    const takesFirst = k === second.omega.length || first.omega[j] <= second.omega[k];
    const [from, at] = takesFirst ? [first, j++] : [second, k++];
    if (count > 0 && omega[count - 1] === from.omega[at]) continue;
    [omega[count], magnitude[count], error[count]] = [from.omega[at], from.magnitude[at], from.error[at]];
    count++;
  }
  return { omega: omega.subarray(0, count), magnitude: magnitude.subarray(0, count), error: error.subarray(0, count) };
}

/** Without its roots a filter gets an even grid alone, dense enough to hold each lobe of FIR taps to 0.01 dB. */
export function sweep(filter: Filter, roots: Roots | undefined): Gains {
  if (filter.analog && roots) {
    const [low, high] = cornerRange(roots);
    const omega = march(roots, true, [low / 1e4, high * 1e4], (at) => at / 32);
    // Far enough out for the gain to have reached its limit, where s^order is still a double.
    const far = Math.max(roots.poles.length, roots.zeros.length) * Math.log10(high * 1e8) < 280 ? [high * 1e8] : [];
    return gainsOf(filter, { omega: Float64Array.from([0, ...omega, ...far]) });
  }
  const hasPoles = countOf(filter, 'a') > 0;
  const taps = Math.max(
    ...filter.sections.map(({ b, a }) => Math.max(b.re.length, hasPoles && !roots ? a.re.length : 0)),
  );
  const size = Math.min(
    limits.transformLength / 8,
    powerOfTwoAbove(Math.max(hasPoles && !roots ? 2 ** 16 : 2 ** 11, 64 * taps)),
  );
  const even = gainsOf(filter, evenFrequencies(size));
  if (!hasPoles || !roots) return even;
  const omega = Float64Array.from(march(roots, false, [0, Math.PI], () => Math.PI / size));
  return merged(even, gainsOf(filter, { omega }));
}

/** How near to a pole on the axis the gain is not looked at, as a share of the frequency in an analog filter. */
export const poleClearance = 1e-5;

/** The poles that lie on the frequency axis, and whether the gain is infinite at each, or a zero cancels it. */
export function polesOnAxis(filter: Filter, roots: Roots): { omega: number; cancelled: boolean }[] {
  const { analog = false } = filter;
  const gainAt = gainFunction(filter);
  return roots.poles
    .map((pole) => featureOf(pole, analog))
    .map(({ omega, distance }) => ({ omega, distance, unit: analog ? omega || cornerRange(roots)[0] : 1 }))
    .filter(({ omega, distance, unit }) => omega >= 0 && distance <= 1e-10 * unit)
    .sort((first, second) => first.omega - second.omega)
    .map(({ omega, unit }) => ({
      omega,
      cancelled: gainAt(omega + (unit * poleClearance) / 100) < 30 * gainAt(omega + unit * poleClearance),
    }));
}
