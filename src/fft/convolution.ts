/**
 * The full linear convolution of two real arrays, c[n] = Σ a[j]·b[n − j], three ways. With transforms, round-off
 * is relative to the largest term and a NaN spreads far; the direct sum has neither fault.
 */
import { formatCount } from '../core/format';
import { limits } from '../core/limits';
import { Refusal } from '../core/refusal';
import { circularFilter } from './circular-filter';
import { overlapAddLength } from './convolution-costs';
import { complexTransform, realTransform, withHeap } from './engine';
import { directChunk, directGroup } from './layout';
import { cheapestLength } from './lengths';

function resultLength(a: Float64Array, b: Float64Array): number {
  if (a.length === 0 || b.length === 0) throw new Refusal('A convolution needs at least one value in each input.');
  return a.length + b.length - 1;
}

const longerFirst = (a: Float64Array, b: Float64Array) => (a.length < b.length ? [b, a] : [a, b]);

function refusePastLimit(length: number): void {
  if (length <= limits.transformLength) return;
  throw new Refusal(
    `This convolution needs a transform of ${formatCount(length)} points, past the limit of ` +
      `${formatCount(limits.transformLength)}. Shorten one of the inputs.`,
  );
}

export function convolveDirect(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(resultLength(a, b));
  const [signal, taps] = longerFirst(a, b);
  // The kernel pads the signal with zeros, and 0·NaN would spoil outputs that the tap does not reach.
  if (signal.length < directGroup || !taps.every(Number.isFinite)) {
    for (let t = 0; t < taps.length; t++) for (let j = 0; j < signal.length; j++) result[t + j] += taps[t] * signal[j];
    return result;
  }
  return withHeap((heap) => {
    const tapsAt = heap.allocate(8 * taps.length);
    const [window, out] = [heap.allocate(8 * (taps.length + directChunk)), heap.allocate(8 * directChunk)];
    heap.write(tapsAt, taps, taps.length);
    for (let from = 0; from < result.length; from += directChunk) {
      const count = Math.min(directChunk, result.length - from);
      const firstTap = Math.max(0, from - signal.length + 1);
      const tapCount = Math.min(taps.length, from + count) - firstTap;
      // The window holds the signal from index `oldest` on, with zeros where that is out of range.
      const oldest = from - firstTap - (tapCount - 1);
      const [lead, span] = [Math.max(0, -oldest), tapCount - 1 + count];
      heap.clear(window, 0, lead);
      heap.write(window + 8 * lead, signal.subarray(oldest + lead, oldest + span), span - lead);
      heap.kernels.slideTaps(window + 8 * (tapCount - 1), tapsAt + 8 * firstTap, 8 * tapCount, out, 8 * count);
      result.set(heap.view(out, count), from);
    }
    return result;
  });
}

/** Three real transforms of the padded length. The spectra never leave the heap. */
export function convolveByFft(a: Float64Array, b: Float64Array): Float64Array {
  const length = resultLength(a, b);
  refusePastLimit(length);
  const transform = realTransform(cheapestLength(length));
  return withHeap((heap) => {
    const [first, second] = [heap.allocateSplit(transform.slots), heap.allocateSplit(transform.slots)];
    const work = heap.allocate(transform.workBytes);
    const result = new Float64Array(length);
    transform.forward(a, first, work);
    transform.forward(b, second, work);
    heap.multiply(first, second, first, transform.slots);
    transform.inverse(first, result, work);
    return result;
  });
}

/** The longer input goes in blocks. The taps are real, so one block rides in the real part and the next in the imaginary. */
export function convolveByOverlapAdd(a: Float64Array, b: Float64Array): Float64Array {
  const length = resultLength(a, b);
  const [signal, taps] = longerFirst(a, b);
  const size = overlapAddLength(signal.length, taps.length);
  refusePastLimit(size);
  const transform = complexTransform(size);
  const overlap = taps.length - 1;
  const step = size - overlap;
  return withHeap((heap) => {
    const [response, blocks] = [heap.allocateSplit(size), heap.allocateSplit(size)];
    heap.writeSplit(response, { re: taps }, size);
    const filter = circularFilter(heap, transform, response);
    const work = heap.allocate(transform.workBytes);
    const result = new Float64Array(length);
    const blockAt = (from: number) => signal.subarray(from, from + step);
    const addBlock = (address: number, from: number) => {
      const block = heap.view(address, Math.min(size, length - from));
      if (from > 0) for (let j = 0; j < overlap; j++) block[j] += result[from + j];
      result.set(block, from);
    };
    for (let from = 0; from < signal.length; from += 2 * step) {
      heap.writeSplit(blocks, { re: blockAt(from), im: blockAt(from + step) }, size);
      filter(blocks, work);
      addBlock(blocks.re, from);
      if (from + step < signal.length) addBlock(blocks.im, from + step);
    }
    return result;
  });
}
