/**
 * Rader's algorithm, for a prime length n. The powers of a primitive root g run through 1 … n − 1, and
 *
 *     X[g^−k] = x[0] + Σ x[g^j]·ω^(g^(j−k)),
 *
 * a circular convolution of length n − 1. Where that length is fast, this is half the work of Bluestein's
 * algorithm. Keeps 24·n bytes of tables.
 */
import { circularFilter } from './circular-filter';
import { splitAt, splitBytes, type Heap, type Transform } from './heap';
import { primitiveRoot } from './integers';
import { unitRoot } from './unit-root';

export function rader(heap: Heap, inner: Transform): Transform {
  const cycle = inner.length;
  const length = cycle + 1;
  const [inputOrder, outputOrder] = [heap.allocate(4 * cycle), heap.allocate(4 * cycle)];
  const response = heap.allocateSplit(cycle);
  const root = primitiveRoot(length);
  for (let j = 0, power = 1; j < cycle; j++, power = (power * root) % length) {
    const k = j === 0 ? 0 : cycle - j;
    heap.integers[inputOrder / 4 + j] = 8 * power;
    heap.integers[outputOrder / 4 + power - 1] = 8 * k;
    heap.setComplex(response, k, unitRoot(power, length));
  }
  const filter = circularFilter(heap, inner, response);
  // The spectrum holds Gauss sums, B[0] = −1 and B[−k] = (−1)^k·conj B[k]. Imposing that lessens its round-off.
  const [re, im] = [heap.view(response.re, cycle), heap.view(response.im, cycle)];
  [re[0], im[0]] = [-1 / cycle, 0];
  for (let k = 1, sign = -1; 2 * k <= cycle; k++, sign = -sign) {
    re[k] = (re[k] + sign * re[cycle - k]) / 2;
    im[k] = (im[k] - sign * im[cycle - k]) / 2;
    [re[cycle - k], im[cycle - k]] = [sign * re[k], -sign * im[k]];
  }

  const permutedBytes = splitBytes(cycle);
  return {
    length,
    workBytes: permutedBytes + inner.workBytes,
    run(data, work) {
      const { gather } = heap.kernels;
      const permuted = splitAt(work, cycle);
      const first = heap.complexAt(data, 0);
      // Adding −0 changes no value, not even the sign of a zero.
      gather(data.re, permuted.re, inputOrder, 8 * cycle, -0);
      gather(data.im, permuted.im, inputOrder, 8 * cycle, -0);
      const rest = filter(permuted, work + permutedBytes);
      gather(permuted.re, data.re + 8, outputOrder, 8 * cycle, first.re);
      gather(permuted.im, data.im + 8, outputOrder, 8 * cycle, first.im);
      heap.setComplex(data, 0, { re: first.re + rest.re, im: first.im + rest.im });
    },
  };
}
