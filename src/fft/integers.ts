/** In rising order, with repeats: 12 → [2, 2, 3]. */
export function primeFactors(n: number): number[] {
  const factors = [];
  for (let prime = 2; prime * prime <= n; prime += prime === 2 ? 1 : 2) {
    for (; n % prime === 0; n /= prime) factors.push(prime);
  }
  return n > 1 ? [...factors, n] : factors;
}

export const sequence = <T>(length: number, at: (index: number) => T) =>
  Array.from({ length }, (_, index) => at(index));

/** base^exponent mod modulus, for a modulus below 2^26 so that products are exact. */
function modularPower(base: number, exponent: number, modulus: number): number {
  let result = 1;
  for (; exponent > 0; exponent >>= 1, base = (base * base) % modulus) {
    if (exponent & 1) result = (result * base) % modulus;
  }
  return result;
}

/** The least g whose powers run through all of 1 … prime − 1. */
export function primitiveRoot(prime: number): number {
  const factors = [...new Set(primeFactors(prime - 1))];
  let root = 2;
  while (factors.some((factor) => modularPower(root, (prime - 1) / factor, prime) === 1)) root++;
  return root;
}

export function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
