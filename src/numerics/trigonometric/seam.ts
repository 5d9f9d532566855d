/** Whether samples join up with themselves when they are repeated. */
import { largestPart, type Samples } from '../../core/samples';

/**
 * The first, second and third differences, and how many times the largest inside the data one across the ends
 * must be to count. A lone spike at an end gives ratios of 1, 2 and 3, and is not a break.
 */
const tests = [
  { weights: [-1, 1], ratio: 2.5 },
  { weights: [1, -2, 1], ratio: 4 },
  { weights: [-1, 3, -3, 1], ratio: 6 },
];

function breaksAtEnds(values: Float64Array, { weights, ratio }: (typeof tests)[number], scale: number): boolean {
  const size = values.length;
  // Fewer samples leave too few differences inside to judge by.
  if (size < 2 * weights.length) return false;
  const differenceAt = (start: number) =>
    Math.abs(weights.reduce((sum, weight, j) => sum + weight * (values[(start + j) % size] / scale), 0));
  const last = size - weights.length;
  let inside = 16 * Number.EPSILON * size;
  let across = 0;
  for (let start = 0; start <= last; start++) inside = Math.max(inside, differenceAt(start));
  for (let start = last + 1; start < size; start++) across = Math.max(across, differenceAt(start));
  // Roughness that builds up quickly towards both ends is the flank of a sharp peak there, and more is asked of it.
  const isPeak = differenceAt(0) > 2 * differenceAt(2) && differenceAt(last) > 2 * differenceAt(last - 2);
  return across > (isPeak ? 6 : 1) * ratio * inside;
}

/** Whether the samples are far rougher from the last to the first than anywhere between. */
export function hasSeam(samples: Samples): boolean {
  const scale = largestPart(samples);
  const parts = samples.im ? [samples.re, samples.im] : [samples.re];
  return scale > 0 && tests.some((test) => parts.some((part) => breaksAtEnds(part, test, scale)));
}
