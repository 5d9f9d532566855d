/** The integer e nearest to log₂|value|; 0 for zero. */
export function binaryExponent(value: number): number {
  return value === 0 ? 0 : Math.round(Math.log2(Math.abs(value)));
}

/** value·2^exponent, also where 2^exponent alone would leave the range of a double. Exact for a whole exponent. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  if (Math.abs(exponent) < 1000) return value * 2 ** exponent;
  const step = 990 * Math.sign(exponent);
  const rest = Math.min(1000, Math.max(-1000, exponent - 2 * step));
  return value * 2 ** rest * 2 ** step * 2 ** step;
}
