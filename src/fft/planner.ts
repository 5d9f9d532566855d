/** Chooses how to transform a length. A plan is plain data: nothing is allocated until it is built. */
import { primeFactors } from './integers';
import { unrolledRadices } from './layout';
import { cheapestLength, isSmooth, transformCost } from './lengths';

export interface PlanDescription {
  length: number;
  algorithm: 'mixed-radix' | 'rader' | 'bluestein';
  /** The radices of the passes, in order. Their product is `innerLength`. */
  radices: number[];
  /** The length of the mixed-radix transforms that do the work. */
  innerLength: number;
}

const descending = unrolledRadices.filter((radix) => radix > 1 && radix <= 16).reverse();

function chooseRadices(length: number): number[] {
  const factors = primeFactors(length);
  if (factors.length < 2) return factors;
  const leaf = [4, 10, 6, 2].find((radix) => length % radix === 0 && radix < length) ?? factors[factors.length - 1];
  const radices = [];
  let rest = length / leaf;
  if (rest % 4 === 0) {
    radices.push(4);
    rest /= 4;
  }
  for (const radix of descending) for (; rest % radix === 0; rest /= radix) radices.push(radix);
  return [...radices, ...primeFactors(rest), leaf];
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
