/**
 * Transforms of real data. An even length 2n packs x[2j] + i·x[2j+1] into a complex transform of length n and
 * untangles the result (kernels/untangle.ts), for about half the cost. An odd length is transformed as complex.
 */
import { swapped, type Heap, type Split, type Transform } from './heap';
import { complexBytes, pairBytes } from './layout';
import { unitRoot } from './unit-root';

export interface RealTransform {
  /** The length of the split array that holds a spectrum. The bins come first. */
  slots: number;
  workBytes: number;
  /** Transforms x, padded with zeros. */
  forward(x: Float64Array, spectrum: Split, work: number): void;
  /** Fills `out` with the first values of the inverse transform, and spoils the spectrum. */
  inverse(spectrum: Split, out: Float64Array, work: number): void;
}

/** Samples cross into and out of the heap in chunks that stay in the level-1 cache while they are repacked. */
const chunkLength = 1024;

/** Makes the function that applies an untangling kernel to the bins k and n − k, for all k < n/2. */
function untangler(heap: Heap, n: number) {
  const bins = Math.ceil(n / 2);
  const runLength = 2 * Math.ceil(Math.min(bins / 2, Math.max(128, Math.sqrt(bins))));
  const runs = Math.ceil(bins / runLength);
  const [fine, coarse] = [heap.allocate((runLength / 2) * pairBytes), heap.allocate(runs * complexBytes)];
  for (let k = 0; k < runLength; k++) {
    heap.writeComplex(fine + (k >> 1) * pairBytes + (k & 1) * 8, unitRoot(k, 2 * n), 16);
  }
  for (let run = 0; run < runs; run++) {
    const { re, im } = unitRoot(run * runLength, 2 * n);
    heap.writeComplex(coarse + run * complexBytes, { re: im / 2, im: -re / 2 }, 8);
  }
  return (kernel: Heap['kernels']['untangleForward'], { re, im }: Split) => {
    // The bin n/2 is its own partner, and comes to its conjugate in both directions.
    const middle = im / 8 + (n >> 1);
    const conjugate = -heap.doubles[middle];
    for (let run = 0, from = 0; from < bins; run++, from += runLength) {
      kernel(re, im, 8 * from, 8 * Math.min(bins, from + runLength), 8 * (n - 1), fine, coarse + run * complexBytes);
    }
    if (n % 2 === 0) heap.doubles[middle] = conjugate;
  };
}

export function evenReal(heap: Heap, half: Transform): RealTransform {
  const n = half.length;
  const untangle = untangler(heap, n);
  const { kernels } = heap;
  return {
    slots: n + 1,
    workBytes: Math.max(half.workBytes, 8 * chunkLength),
    forward(x, spectrum, work) {
      const { re, im } = spectrum;
      for (let from = 0; from < x.length; from += chunkLength) {
        const chunk = x.length <= chunkLength ? x : x.subarray(from, from + chunkLength);
        const pairs = Math.ceil(chunk.length / 2);
        heap.write(work, chunk, 2 * pairs);
        kernels.deinterleave(work, re + 4 * from, im + 4 * from, 8 * pairs);
      }
      heap.clear(re, Math.ceil(x.length / 2), n);
      heap.clear(im, Math.ceil(x.length / 2), n);
      half.run(spectrum, work);
      heap.setComplex(spectrum, n, heap.complexAt(spectrum, 0));
      untangle(kernels.untangleForward, spectrum);
      heap.doubles[im / 8] = heap.doubles[im / 8 + n] = 0;
    },
    inverse(spectrum, out, work) {
      const { re, im } = spectrum;
      heap.doubles[im / 8] = heap.doubles[im / 8 + n] = 0;
      untangle(kernels.untangleInverse, spectrum);
      half.run(spectrum, work);
      for (let from = 0; from < out.length; from += chunkLength) {
        const count = Math.min(chunkLength, out.length - from);
        kernels.interleave(work, re + 4 * from, im + 4 * from, 4 * count, 1 / n);
        out.set(heap.view(work, count), from);
      }
    },
  };
}

export function oddReal(heap: Heap, whole: Transform): RealTransform {
  const { length, workBytes } = whole;
  return {
    slots: length,
    workBytes,
    forward(x, spectrum, work) {
      heap.writeSplit(spectrum, { re: x }, length);
      whole.run(spectrum, work);
      heap.doubles[spectrum.im / 8] = 0;
    },
    inverse(spectrum, out, work) {
      const [re, im] = [heap.view(spectrum.re, length), heap.view(spectrum.im, length)];
      im[0] = 0;
      for (let k = 1; 2 * k < length; k++) {
        re[length - k] = re[k];
        im[length - k] = -im[k];
      }
      whole.run(swapped(spectrum), work);
      heap.kernels.scale(spectrum.re, 8 * length, 1 / length);
      out.set(re.subarray(0, out.length));
    },
  };
}
