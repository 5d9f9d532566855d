/** Recognises a simple fraction in a number, but only where a chance agreement within the error is unlikely. */

export interface Fraction {
  numerator: number;
  denominator: number;
}

/** The highest accepted chance that an irrational number would lie as near to so simple a fraction. */
const acceptedChance = 1e-5;
const smallPrimes = [2, 3, 5, 7, 11, 13, 17, 19];

export function hasOnlyFactors(integer: number, primes: number[]): boolean {
  let rest = integer;
  for (const prime of primes) while (rest % prime === 0) rest /= prime;
  return rest === 1;
}

/**
 * About q² fractions a unit are as simple as p/q. Series favour denominators like k!, with small prime factors
 * only; there are under 12·√q of those up to q, so to meet one is stronger evidence.
 */
function rivalsPerUnit(denominator: number): number {
  const smooth = hasOnlyFactors(denominator, smallPrimes);
  return denominator * (smooth ? Math.min(denominator, 12 * Math.sqrt(denominator)) : denominator);
}

/** The first convergent of the continued fraction that lies within `error`, if it is simple enough to be believed. */
export function supportedFraction(value: number, error: number): Fraction | undefined {
  const size = Math.abs(value);
  if (size > Number.MAX_SAFE_INTEGER) return undefined;
  let [numerator, denominator, earlierNumerator, earlierDenominator] = [Math.floor(size), 1, 1, 0];
  let rest = size - numerator;
  while (denominator ** 2 * error <= 0.1 && Math.max(numerator, denominator) <= Number.MAX_SAFE_INTEGER) {
    if (Math.abs(size - numerator / denominator) <= error) {
      const believed = rivalsPerUnit(denominator) * error <= acceptedChance;
      return believed ? { numerator: value < 0 ? 0 - numerator : numerator, denominator } : undefined;
    }
    const term = Math.floor(1 / rest);
    rest = 1 / rest - term;
    [numerator, earlierNumerator] = [term * numerator + earlierNumerator, numerator];
    [denominator, earlierDenominator] = [term * denominator + earlierDenominator, denominator];
  }
  return undefined;
}
