/** The integer e nearest to log₂|value|; 0 for zero. */
export function binaryExponent(value: number): number {
  return value === 0 ? 0 : Math.round(Math.log2(Math.abs(value)));
}

/** value·2^exponent, also where 2^exponent alone would leave the range of a double. Exact for a whole exponent. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return value * 2 ** exponent;
  // Doubles span under 2100 binary orders, so three equal steps of at most 1000 reach any result.
  const bounded = Math.max(-2400, Math.min(2400, exponent));
  const step = Math.trunc(bounded / 3);
  return value * 2 ** step * 2 ** step * 2 ** (bounded - 2 * step);
}
