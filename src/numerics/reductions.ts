/** Sums, spreads and orders as array libraries define them: a NaN spreads to the result, and sorts last. */
import { mapParts, modulus, type Complex, type Samples } from '../core/samples';

/** Pairwise, so that the error grows with the logarithm of the length. */
export function sum(values: Float64Array, from = 0, to = values.length): number {
  if (to - from > 32) return sum(values, from, (from + to) >>> 1) + sum(values, (from + to) >>> 1, to);
  let total = 0;
  for (let j = from; j < to; j++) total += values[j];
  return total;
}

export const mean = (values: Float64Array): number => sum(values) / values.length;

export function runningSums(values: Float64Array): Float64Array {
  const sums = values.slice();
  for (let j = 1; j < sums.length; j++) sums[j] += sums[j - 1];
  return sums;
}

export function runningProducts(values: Samples): Samples {
  const { re, im } = mapParts(values, (part) => part.slice());
  for (let j = 1; j < re.length; j++) {
    if (im) [re[j], im[j]] = [re[j - 1] * re[j] - im[j - 1] * im[j], re[j - 1] * im[j] + im[j - 1] * re[j]];
    else re[j] *= re[j - 1];
  }
  return { re, im };
}

export function product(values: Samples): Complex {
  const { re, im } = runningProducts(values);
  return { re: re.at(-1) ?? 1, im: im?.at(-1) ?? 0 };
}

export function centred(values: Float64Array): Float64Array {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

export function meanSquare({ re, im }: Samples): number {
  return mean(re.map((part, j) => part * part + (im ? im[j] * im[j] : 0)));
}

/** Σ|x − mean|² / (N − lostDegrees). */
export function varianceOf(values: Samples, lostDegrees: number): number {
  const { length } = values.re;
  return (meanSquare(mapParts(values, centred)) * length) / Math.max(0, length - lostDegrees);
}

/** The value at a place among sorted values, which may lie between two of them. */
export function valueAtRank(sorted: Float64Array, rank: number): number {
  if (sorted.length === 0 || Number.isNaN(sorted[sorted.length - 1])) return NaN;
  const place = Math.max(0, Math.min(sorted.length - 1, rank));
  const [below, above, share] = [sorted[Math.floor(place)], sorted[Math.ceil(place)], place % 1];
  if (below === above) return below;
  return share === 0.5 ? (below + above) / 2 : below + (above - below) * share;
}

/** With the least value at 0, and the greatest at 1. */
export const quantile = (sorted: Float64Array, share: number): number =>
  valueAtRank(sorted, share * (sorted.length - 1));

export const isNaNAt = ({ re, im }: Samples, at: number): boolean => re[at] !== re[at] || (!!im && im[at] !== im[at]);

export function withoutNaN(values: Samples): Samples {
  return mapParts(values, (part) => part.filter((_, at) => !isNaNAt(values, at)));
}

/** Complex numbers are ordered by their real and then their imaginary parts, or by modulus and then angle. */
export type ComplexOrder = 'parts' | 'modulus';

/** Compares the values at two places. */
export function comparison(values: Samples, order: ComplexOrder): (a: number, b: number) => number {
  const { re, im } = values;
  const isPolar = im && order === 'modulus';
  const first = isPolar ? re.map((part, j) => modulus(part, im[j])) : re;
  const second = isPolar ? re.map((part, j) => Math.atan2(im[j], part)) : im;
  return (a, b) => {
    if (first[a] < first[b]) return -1;
    if (first[a] > first[b]) return 1;
    return Number(isNaNAt(values, a)) - Number(isNaNAt(values, b)) || (second ? second[a] - second[b] || 0 : 0);
  };
}

/** The places of the values from the least up (sign 1) or from the greatest down (−1). Equal ones keep their order. */
export function sortedPlaces(values: Samples, order: ComplexOrder, sign = 1): number[] {
  const compare = comparison(values, order);
  return Array.from(values.re, (_, j) => j).sort((a, b) => sign * compare(a, b));
}

/** The first place of the greatest value (sign 1) or the least (−1). A NaN is either taken at once or passed over. */
export function extremePlace(values: Samples, sign: number, order: ComplexOrder, skipsNaN: boolean): number {
  const compare = comparison(values, order);
  let best = -1;
  for (let at = 0; at < values.re.length; at++) {
    if (isNaNAt(values, at)) {
      if (!skipsNaN) return at;
    } else if (best < 0 || sign * compare(at, best) > 0) best = at;
  }
  return Math.max(0, best);
}

/** How many of the sorted values are less than x, or with `orEqual` at most x. */
export function countBelow(sorted: ArrayLike<number>, x: number, orEqual: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const value = sorted[middle];
    const isBelow = x !== x ? orEqual || value === value : orEqual ? value <= x : value < x;
    if (isBelow) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The commonest value; of several, the least. */
export function commonest(values: Float64Array): number {
  const sorted = values.filter((value) => value === value).sort();
  let [best, most] = [NaN, 0];
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (sorted[end] === sorted[start]) continue;
    if (end - start > most) [best, most] = [sorted[start], end - start];
    start = end;
  }
  return best;
}
