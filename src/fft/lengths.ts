/** Which lengths are fast, and which are allowed. */
import { formatCount } from '../core/format';
import { limits } from '../core/limits';
import { Refusal } from '../core/refusal';
import { primeFactors } from './integers';

/** A pass costs time in proportion to a prime radix. Past this one, Bluestein's algorithm is quicker. */
const largestRadix = 199;

export const isSmooth = (length: number) => primeFactors(length).every((prime) => prime <= largestRadix);

/** Nanoseconds a point that each prime factor adds to a transform, fitted to timings of lengths from 10³ to 10⁶. */
const factorCosts = new Map([
  [2, 0.4],
  [3, 0.85],
  [5, 1.2],
  [7, 1.7],
]);

/** Nanoseconds for a complex transform of a smooth length. */
export function transformCost(length: number): number {
  return length * primeFactors(length).reduce((sum, prime) => sum + (factorCosts.get(prime) ?? 0.27 * prime), 0);
}

/** For each odd number made of 3, 5 and 7, its least multiple by `evenPart`·2^k that reaches `atLeast`. */
function fastLengthsFrom(atLeast: number, evenPart: number): number[] {
  const lengths = [];
  const bound = 2 * Math.max(atLeast, evenPart);
  for (let sevens = evenPart; sevens < bound; sevens *= 7) {
    for (let fives = sevens; fives < bound; fives *= 5) {
      for (let threes = fives; threes < bound; threes *= 3) {
        let length = threes;
        while (length < atLeast) length *= 2;
        lengths.push(length);
      }
    }
  }
  return lengths;
}

/** The least even length from `atLeast` on with no prime factor above 7; or 1. */
export function nextFastLength(atLeast: number): number {
  if (!(atLeast <= Number.MAX_SAFE_INTEGER)) throw new RangeError(`No transform is ${atLeast} points long.`);
  return atLeast <= 1 ? 1 : Math.min(...fastLengthsFrom(atLeast, 2));
}

/** The multiple of 8 from `atLeast` on that is quickest to transform, for padding that nobody sees. */
export function cheapestLength(atLeast: number): number {
  const powerOfTwo = 2 ** Math.ceil(Math.log2(Math.max(8, atLeast)));
  let [best, leastCost] = [powerOfTwo, transformCost(powerOfTwo)];
  for (const length of fastLengthsFrom(atLeast, 8)) {
    const cost = length < powerOfTwo ? transformCost(length) : Infinity;
    if (cost < leastCost) [best, leastCost] = [length, cost];
  }
  return best;
}

export function checkLength(length: number): void {
  if (length === 0) throw new Refusal('There are no values to transform.');
  if (!Number.isInteger(length) || length < 0) {
    throw new Refusal(`The length of a transform must be a whole number from 1 up, not ${length}.`);
  }
  if (length <= limits.awkwardTransformLength) return;
  const tooLong = `A transform of ${formatCount(length)} points is past the limit of`;
  if (length > limits.transformLength) {
    const limit = formatCount(limits.transformLength);
    throw new Refusal(`${tooLong} ${limit}. Use the first ${limit} samples or fewer, or less padding.`);
  }
  if (isSmooth(length)) return;
  let shorter = length;
  while (!isSmooth(shorter)) shorter--;
  throw new Refusal(
    `${tooLong} ${formatCount(limits.awkwardTransformLength)} for a length with a prime factor above ${largestRadix}. ` +
      `Pad to ${formatCount(nextFastLength(length))} points, or use the first ${formatCount(shorter)}.`,
  );
}
