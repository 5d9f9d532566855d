/**
 * Bluestein's algorithm, for any length n. Since jk = (j² + k² − (k − j)²)/2, with c[j] = e^(−πij²/n)
 *
 *     X[k] = c[k]·Σ x[j]·c[j]·conj c[k − j],
 *
 * a convolution, done with two fast transforms of a length m ≥ 2n − 2. Keeps 16·(n + m) bytes of tables.
 */
import { circularFilter } from './circular-filter';
import { splitAt, splitBytes, type Heap, type Transform } from './heap';
import { unitRoot } from './unit-root';

export function bluestein(heap: Heap, length: number, inner: Transform): Transform {
  const chirp = heap.allocateSplit(length);
  const response = heap.allocateSplit(inner.length);
  heap.writeSplit(response, { re: new Float64Array() }, inner.length);
  // c[n − j] = (−1)^n·c[j]
  const sign = length % 2 === 0 ? 1 : -1;
  const { doubles } = heap;
  const [chirpRe, chirpIm, responseRe, responseIm] = [chirp.re / 8, chirp.im / 8, response.re / 8, response.im / 8];
  const put = (j: number, re: number, im: number) => {
    const mirror = j === 0 ? 0 : inner.length - j;
    doubles[chirpRe + j] = doubles[responseRe + j] = doubles[responseRe + mirror] = re;
    doubles[chirpIm + j] = im;
    doubles[responseIm + j] = doubles[responseIm + mirror] = -im;
  };
  for (let j = 0, square = 0; 2 * j <= length; square = (square + 2 * j + 1) % (2 * length), j++) {
    const { re, im } = unitRoot(square, 2 * length);
    put(j, re, im);
    if (j > 0) put(length - j, sign * re, sign * im);
  }
  const filter = circularFilter(heap, inner, response);
  // The response is even, and so is its spectrum but for round-off, which the mean of the two halves lessens.
  for (const part of [heap.view(response.re, inner.length), heap.view(response.im, inner.length)]) {
    for (let k = 1, mirror = inner.length - 1; k < mirror; k++, mirror--) {
      part[k] = part[mirror] = (part[k] + part[mirror]) / 2;
    }
  }

  const paddedBytes = splitBytes(inner.length);
  return {
    length,
    workBytes: paddedBytes + inner.workBytes,
    run(data, work) {
      const padded = splitAt(work, inner.length);
      heap.multiply(data, chirp, padded, length);
      heap.clear(padded.re, length, inner.length);
      heap.clear(padded.im, length, inner.length);
      filter(padded, work + paddedBytes);
      heap.multiply(padded, chirp, data, length);
    },
  };
}
