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

/** Results leave the heap in chunks that stay in the level-1 cache while they are interleaved. */
const chunkLength = 1024;
/** Up to this many bins have all their factors in a table. */
const mostTabled = 16_384;

/** Makes the function that applies an untangling kernel to the bins k and n − k, for all k < n/2. */
function untangler(heap: Heap, n: number) {
  const bins = Math.ceil(n / 2);
  const tabled = bins <= mostTabled;
  const runLength = 2 * Math.ceil((tabled ? bins : Math.sqrt(bins)) / 2);
  const runs = Math.ceil(bins / runLength);
  const [fine, coarse] = [heap.allocate((runLength / 2) * pairBytes), heap.allocate(runs * complexBytes)];
  for (let k = 0; k < runLength; k++) {
    const { re, im } = unitRoot(k, 2 * n);
    const entry = { re: tabled ? (1 + im) / 2 : im / 2, im: -re / 2 };
    heap.writeComplex(fine + (k >> 1) * pairBytes + (k & 1) * 8, entry, 16);
  }
  for (let run = 0; run < runs; run++)
    heap.writeComplex(coarse + run * complexBytes, unitRoot(run * runLength, 2 * n), 8);

  return (direction: 'Forward' | 'Inverse') => {
    const kernel = heap.kernels[`untangle${direction}${tabled ? 'Tabled' : 'Factored'}`];
    return ({ re, im }: Split) => {
      // The bin n/2 is its own partner, and comes to its conjugate in both directions.
      const middle = im / 8 + (n >> 1);
      const conjugate = -heap.doubles[middle];
      for (let run = 0, from = 0; from < bins; run++, from += runLength) {
        kernel(re, im, 8 * from, 8 * Math.min(bins, from + runLength), 8 * (n - 1), fine, coarse + run * complexBytes);
      }
      if (n % 2 === 0) heap.doubles[middle] = conjugate;
    };
  };
}

export function evenReal(heap: Heap, half: Transform): RealTransform {
  const n = half.length;
  const [untangle, tangle] = (['Forward', 'Inverse'] as const).map(untangler(heap, n));
  const { kernels } = heap;
  return {
    slots: n + 1,
    workBytes: Math.max(half.workBytes, 8 * chunkLength),
    forward(x, spectrum, work) {
      const { re, im } = spectrum;
      if (half.runInterleaved) {
        heap.write(re, x, 2 * n);
        half.runInterleaved(spectrum, work);
      } else {
        heap.write(work, x, 2 * n);
        kernels.deinterleave(work, re, im, 8 * n);
        half.run(spectrum, work);
      }
      heap.setComplex(spectrum, n, heap.complexAt(spectrum, 0));
      untangle(spectrum);
      heap.doubles[im / 8] = heap.doubles[im / 8 + n] = 0;
    },
    inverse(spectrum, out, work) {
      const { re, im } = spectrum;
      heap.doubles[im / 8] = heap.doubles[im / 8 + n] = 0;
      tangle(spectrum);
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
      // Bins k and length − k are conjugates that have mostly rounded apart, so their mean is better than either.
      const [re, im] = [heap.view(spectrum.re, length), heap.view(spectrum.im, length)];
      im[0] = 0;
      for (let k = 1; 2 * k < length; k++) {
        re[k] = re[k] / 2 + re[length - k] / 2;
        im[k] = im[k] / 2 - im[length - k] / 2;
      }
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
