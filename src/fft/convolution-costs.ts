import { limits } from '../core/limits';
import { directChunk } from './layout';
import { cheapestLength, transformCost } from './lengths';

/** Nanoseconds, fitted to the timings that `npm run bench -- methods` prints. Only their ratios matter. */
const measured = { product: 0.19, resultPoint: 3, paddedPoint: 3, blockPoint: 2, blockPair: 600, setUp: 1500 };

function overlapAddCost(longer: number, shorter: number, size: number): number {
  const pairs = Math.ceil(longer / (2 * (size - shorter + 1)));
  const perPair = 2 * transformCost(size) + measured.blockPoint * size + measured.blockPair;
  return measured.setUp + (pairs + 0.5) * perPair;
}

/** The power of two, from twice the shorter length up, at which overlap-add is cheapest. */
export function overlapAddLength(longer: number, shorter: number): number {
  let best = 2 ** Math.ceil(Math.log2(Math.max(64, 2 * shorter)));
  for (let size = 2 * best; size < 2 * longer && size <= limits.transformLength; size *= 2) {
    if (overlapAddCost(longer, shorter, size) < overlapAddCost(longer, shorter, best)) best = size;
  }
  return best;
}

/**
 * The expected nanoseconds of each way to convolve. The single transform costs Infinity where it is past the limit
 * and overlap-add is not. Where both are, the costs stay finite, so that the cheapest gives a quick refusal.
 */
export function convolutionCosts(
  lengthA: number,
  lengthB: number,
): { direct: number; fft: number; overlapAdd: number } {
  const [longer, shorter] = [Math.max(lengthA, lengthB), Math.min(lengthA, lengthB)];
  const length = longer + shorter - 1;
  const [padded, block] = [cheapestLength(length), overlapAddLength(longer, shorter)];
  const onlyBlocksFit = padded > limits.transformLength && block <= limits.transformLength;
  const writing = measured.resultPoint * length;
  const whole = measured.setUp + 3 * transformCost(padded / 2) + measured.paddedPoint * padded;
  return {
    direct: writing + measured.product * (longer + Math.min(shorter, directChunk) - 1) * shorter,
    fft: onlyBlocksFit ? Infinity : writing + whole,
    overlapAdd: writing + overlapAddCost(longer, shorter, block),
  };
}
