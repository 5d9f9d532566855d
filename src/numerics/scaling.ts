import { tabulate } from '../core/samples';

/** The integer e nearest to log₂|value|; 0 for zero. */
export function binaryExponent(value: number): number {
  return value === 0 ? 0 : Math.round(Math.log2(Math.abs(value)));
}

/** The least power of two, from 1 up, that is at least this. */
export function powerOfTwoAbove(atLeast: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, atLeast)));
}

const blockLength = 256;

/** values[k]·2^(first + k·step). Within range a block shares one power and a table, as powers are slow. */
export function timesGeometric(values: Float64Array, first: number, step: number): Float64Array {
  const result = new Float64Array(values.length);
  const table = tabulate(blockLength, (j) => 2 ** (j * step));
  for (let start = 0; start < values.length; start += blockLength) {
    const end = Math.min(values.length, start + blockLength);
    const exponent = first + start * step;
    const power = 2 ** exponent;
    if (Math.abs(exponent) + Math.abs(blockLength * step) < 1000) {
      for (let k = start; k < end; k++) result[k] = values[k] * (power * table[k - start]);
    } else for (let k = start; k < end; k++) result[k] = timesPowerOfTwo(values[k], first + k * step);
  }
  return result;
}

/** value·2^exponent, also where 2^exponent alone would leave the range of a double. Exact for a whole exponent. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return value * 2 ** exponent;
  // Doubles span under 2100 binary orders, so three equal steps of at most 1000 reach any result.
  const bounded = Math.max(-2400, Math.min(2400, exponent));
  const step = Math.trunc(bounded / 3);
  return value * 2 ** step * 2 ** step * 2 ** (bounded - 2 * step);
}
