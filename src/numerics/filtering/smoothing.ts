/** Filters over a moving window. */
import { tabulate } from '../../core/samples';
import { convolve } from '../convolution';
import { PolynomialFit } from '../design/savitzky-golay';
import { meanOf } from '../statistics';
import { extended, type Extension } from './extension';

/** Σ taps[k]·x[j + ⌊length/2⌋ − k]. */
export function centredConvolution(taps: Float64Array, x: Float64Array, extension: Extension, level = 0): Float64Array {
  const half = Math.floor(taps.length / 2);
  return convolve({ re: taps }, { re: extended(x, half, extension, level) }).re.subarray(2 * half, 2 * half + x.length);
}

/** Without an extension, the ends are those of the polynomials fitted to the first and the last window. */
export function savitzkyGolay(
  x: Float64Array,
  { width, degree, derivative = 0 }: { width: number; degree: number; derivative?: number },
  extension?: Extension,
  level = 0,
): Float64Array {
  const fit = new PolynomialFit(width, degree);
  const y = centredConvolution(fit.weights((width - 1) / 2, derivative).reverse(), x, extension ?? 'constant', level);
  if (extension) return y;
  const [first, last] = [x.subarray(0, width), x.subarray(-width)].map((end) => fit.curve(end, derivative));
  for (let j = 0; j < Math.floor(width / 2); j++) {
    y[j] = first(j);
    y[y.length - 1 - j] = last(width - 1 - j);
  }
  return y;
}

/** The median of the `width` samples from j − ⌊width/2⌋ on. Beyond the ends are zeros, or with `truncates` nothing. */
export function movingMedian(x: Float64Array, width: number, truncates = false): Float64Array {
  const sorted = new Float64Array(width);
  let [count, gaps] = [0, 0];
  const placeOf = (value: number) => {
    let low = 0;
    for (let high = count; low < high;) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const change = (j: number, by: 1 | -1) => {
    const isInside = j >= 0 && j < x.length;
    if (!isInside && truncates) return;
    const value = isInside ? x[j] : 0;
    if (Number.isNaN(value)) return void (gaps += by);
    const place = placeOf(value);
    if (by > 0) sorted.copyWithin(place + 1, place, count)[place] = value;
    else sorted.copyWithin(place, place + 1, count);
    count += by;
  };
  const half = Math.floor(width / 2);
  for (let j = 0; j < width - 1; j++) change(j - half, 1);
  return x.map((_, j) => {
    change(j - half + width - 1, 1);
    const median = count % 2 ? sorted[count >> 1] : (sorted[count / 2 - 1] + sorted[count / 2]) / 2;
    const value = gaps > 0 ? NaN : median;
    change(j - half, -1);
    return value;
  });
}

/** Draws each sample towards the local mean by the share of the local variance that is noise: by default, its mean. */
export function localWiener(x: Float64Array, width: number, noise?: number): Float64Array {
  const localMean = (values: Float64Array) =>
    convolve({ re: new Float64Array(width).fill(1) }, { re: values })
      .re.subarray((width - 1) >> 1, ((width - 1) >> 1) + x.length)
      .map((sum) => sum / width);
  const mean = localMean(x);
  const variance = localMean(x.map((value) => value * value)).map((square, j) => square - mean[j] ** 2);
  const power = noise ?? meanOf(variance);
  return tabulate(x.length, (j) =>
    variance[j] < power ? mean[j] : mean[j] + (x[j] - mean[j]) * (1 - power / variance[j]),
  );
}
