/** Chooses how to transform a length. A plan is plain data: nothing is allocated until it is built. */
import { primeFactors } from './integers';
import { firstRadices } from './layout';
import { cheapestLength, isSmooth, transformCost } from './lengths';

export interface PlanDescription {
  length: number;
  algorithm: 'mixed-radix' | 'rader' | 'bluestein';
  /** The radices of the passes, in order. Their product is `innerLength`. */
  radices: number[];
  /** The length of the mixed-radix transforms that do the work. */
  innerLength: number;
}

/** Composite radices, by their measured time for each halving of the length. Primes come after them. */
const innerRadices = [16, 12, 20, 8, 4, 15, 9, 6, 10];
/** An even leaf fills both lanes of its pairs; an odd one repeats a point, which a long one feels less. */
const leafRadices = [4, 6, 10, 2, 15, 9];

function chooseRadices(length: number): number[] {
  const factors = primeFactors(length);
  if (factors.length < 2) return factors;
  const leaf = leafRadices.find((radix) => length % radix === 0 && radix < length) ?? factors[factors.length - 1];
  let rest = length / leaf;
  const first = firstRadices.find((radix) => radix > 1 && rest % radix === 0) ?? primeFactors(rest)[0];
  rest /= first;
  const inner = [];
  for (const radix of innerRadices) for (; rest % radix === 0; rest /= radix) inner.push(radix);
  // Wide passes go first, so that fewer run on blocks too long for the cache. An 8 measured quickest ahead of the 16s.
  const width = (radix: number) => (radix === 8 ? 17 : radix);
  return [first, ...[...inner, ...primeFactors(rest)].sort((a, b) => width(b) - width(a)), leaf];
}

export function describePlan(length: number): PlanDescription {
  const plan = (algorithm: PlanDescription['algorithm'], innerLength: number) => ({
    length,
    algorithm,
    radices: chooseRadices(innerLength),
    innerLength,
  });
  if (isSmooth(length)) return plan('mixed-radix', length);
  const padded = cheapestLength(2 * length - 2);
  const raderWins =
    primeFactors(length).length === 1 && isSmooth(length - 1) && transformCost(length - 1) < transformCost(padded);
  return raderWins ? plan('rader', length - 1) : plan('bluestein', padded);
}
