/** X[k] = Σ x[j]·e^(−2πijk/N); the inverses carry 1/N. Inputs are left alone, unless they are also `out`. */
import { formatCount, plural } from '../core/format';
import { Refusal } from '../core/refusal';
import { complexZeros, type ComplexArray, type Samples } from '../core/samples';
import { complexTransform, realTransform, withHeap } from './engine';
import { swapped } from './heap';

function checkSize(what: string, values: Float64Array | undefined, length: number): void {
  if (values?.length === length) return;
  throw new Refusal(`${what} has ${plural(values?.length ?? 0, 'value')}, but must have ${formatCount(length)}.`);
}

function checkOutput({ re, im }: ComplexArray, length: number): void {
  checkSize('The real part of the output', re, length);
  checkSize('The imaginary part of the output', im, length);
  if (re.buffer === im.buffer && Math.abs(re.byteOffset - im.byteOffset) < re.byteLength) {
    throw new Refusal('The real and imaginary parts of the output overlap. Give each an array of its own.');
  }
}

function transformComplex(input: Samples, out: ComplexArray | undefined, inverse: boolean): ComplexArray {
  const { length } = input.re;
  if (input.im) checkSize('The imaginary part', input.im, length);
  if (out) checkOutput(out, length);
  const transform = complexTransform(length);
  return withHeap((heap) => {
    const work = heap.allocate(transform.workBytes);
    if (transform.stream) {
      const result = out ?? complexZeros(length);
      if (inverse) transform.stream(swapped(input), swapped(result), 1 / length, work);
      else transform.stream(input, result, 1, work);
      return result;
    }
    const data = heap.allocateSplit(length);
    heap.writeSplit(data, input, length);
    transform.run(inverse ? swapped(data) : data, work);
    if (inverse) heap.scale(data, length, 1 / length);
    return heap.readSplit(data, out ?? complexZeros(length));
  });
}

export function fft(input: Samples, out?: ComplexArray): ComplexArray {
  return transformComplex(input, out, false);
}

export function ifft(input: Samples, out?: ComplexArray): ComplexArray {
  return transformComplex(input, out, true);
}

const binCount = (length: number) => Math.floor(length / 2) + 1;

/** Bins 0 … ⌊length/2⌋ of the transform of x, padded with zeros to `length`. */
export function rfft(x: Float64Array, length = x.length, out?: ComplexArray): ComplexArray {
  if (length < x.length) {
    throw new Refusal(`${plural(x.length, 'sample')} cannot be padded to a length of ${formatCount(length)}.`);
  }
  const transform = realTransform(length);
  if (out) checkOutput(out, binCount(length));
  return withHeap((heap) => {
    const spectrum = heap.allocateSplit(transform.slots);
    transform.forward(x, spectrum, heap.allocate(transform.workBytes));
    return heap.readSplit(spectrum, out ?? complexZeros(binCount(length)));
  });
}

/** The real sequence with these bins 0 … ⌊length/2⌋. As in numpy, imaginary parts at DC and Nyquist are ignored. */
export function irfft(half: ComplexArray, length: number): Float64Array {
  const transform = realTransform(length);
  checkSize('The real part of the half spectrum', half.re, binCount(length));
  checkSize('The imaginary part of the half spectrum', half.im, binCount(length));
  return withHeap((heap) => {
    const spectrum = heap.allocateSplit(transform.slots);
    const work = heap.allocate(transform.workBytes);
    const result = new Float64Array(length);
    heap.writeSplit(spectrum, half, binCount(length));
    transform.inverse(spectrum, result, work);
    return result;
  });
}
