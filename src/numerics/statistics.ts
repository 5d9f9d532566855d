/** Averages that skip NaN and neither overflow nor underflow for any finite values. */
import { largestPart, type Samples } from '../core/samples';

/** A power of two near the largest value, by which scaling is exact; 1 where squares and their sums are safe anyway. */
export function safeScale(samples: Samples, largest = largestPart(samples)): number {
  if (largest === 0 || (largest > 1e-100 && largest < 1e100)) return 1;
  return 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
}

/** Summed as differences from the first value, so that a constant is its own mean and an offset costs no digits. */
export function meanOf(values: Float64Array): number {
  const origin = values.find((value) => !Number.isNaN(value)) ?? NaN;
  const share = 2 ** -Math.ceil(Math.log2(2 * values.length));
  let sum = 0;
  let count = 0;
  for (let j = 0; j < values.length; j++) {
    if (Number.isNaN(values[j])) continue;
    sum += values[j] * share - origin * share;
    count++;
  }
  return origin + sum / (count * share);
}

export function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < values.length; j++) sum += values[j] * values[j];
  return sum;
}

export function rootMeanSquare(samples: Samples): number {
  const { re, im } = samples;
  const plain = (sumOfSquares(re) + (im ? sumOfSquares(im) : 0)) / re.length;
  if (plain > 1e-200 && plain < Infinity) return Math.sqrt(plain);
  const scale = safeScale(samples);
  let sum = 0;
  let count = 0;
  for (let j = 0; j < re.length; j++) {
    const square = (re[j] / scale) ** 2 + (im ? (im[j] / scale) ** 2 : 0);
    if (Number.isNaN(square)) continue;
    sum += square;
    count++;
  }
  return scale * Math.sqrt(sum / count);
}

export function median(values: ArrayLike<number>): number {
  const sorted = new Float64Array(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Taken about the first value, so that an offset costs no digits. The squares must be in range, and none NaN. */
export function variance(values: Float64Array): number {
  let sum = 0;
  let squares = 0;
  for (let j = 0; j < values.length; j++) {
    const difference = values[j] - values[0];
    sum += difference;
    squares += difference * difference;
  }
  return squares / values.length - (sum / values.length) ** 2;
}
