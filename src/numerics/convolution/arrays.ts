/** Convolution in any number of dimensions, its inverse, and the ways to continue a line past its ends. */
import { complexZeros, mapParts, type Samples, tabulate } from '../../core/samples';
import type { Selection } from './modes';

/** In row-major order. */
export interface Block {
  samples: Samples;
  shape: readonly number[];
}

/** Where the elements of a box lie in a row-major array of that shape. */
function placesOf(box: Selection[], shape: readonly number[]): Float64Array {
  return box.reduce<Float64Array>(
    (outer, { first, length }, axis) =>
      tabulate(outer.length * length, (j) => outer[Math.floor(j / length)] * shape[axis] + first + (j % length)),
    Float64Array.of(0),
  );
}

/** A box of the full convolution. Laid out with the result's strides, the operands need only one of vectors. */
export function convolveBlocks(
  a: Block,
  b: Block,
  box: Selection[],
  convolve: (a: Samples, b: Samples) => Samples,
): Samples {
  const full = a.shape.map((length, axis) => length + b.shape[axis] - 1);
  const spread = ({ samples, shape }: Block) => {
    const whole = shape.map((length) => ({ first: 0, length }));
    const places = placesOf(whole, full);
    return mapParts(samples, (part) => {
      const line = new Float64Array(places[places.length - 1] + 1);
      places.forEach((place, j) => (line[place] = part[j]));
      return line;
    });
  };
  const places = placesOf(box, full);
  return mapParts(convolve(spread(a), spread(b)), (part) => places.map((place) => part[place]));
}

/** Long division: dividend = divisor ∗ quotient + remainder. The divisor is no longer, and does not start with 0. */
export function deconvolve(dividend: Samples, divisor: Samples): [quotient: Samples, remainder: Samples] {
  const { length } = divisor.re;
  const quotient = complexZeros(dividend.re.length - length + 1);
  const [re, im] = [dividend.re.slice(), dividend.im?.slice() ?? new Float64Array(dividend.re.length)];
  const [dr, di] = [divisor.re, divisor.im ?? new Float64Array(length)];
  const square = dr[0] ** 2 + di[0] ** 2;
  for (let k = 0; k < quotient.re.length; k++) {
    const qr = (quotient.re[k] = di[0] ? (re[k] * dr[0] + im[k] * di[0]) / square : re[k] / dr[0]);
    const qi = (quotient.im[k] = di[0] ? (im[k] * dr[0] - re[k] * di[0]) / square : im[k] / dr[0]);
    re[k] = im[k] = 0;
    for (let j = 1; j < length; j++) {
      re[k + j] -= qr * dr[j] - qi * di[j];
      im[k + j] -= qr * di[j] + qi * dr[j];
    }
  }
  return dividend.im || divisor.im ? [quotient, { re, im }] : [{ re: quotient.re }, { re }];
}

/** Before a b c: `reflect` puts b a, `mirror` c b, `nearest` a a, `wrap` b c, and a number itself. */
export type Boundary = 'reflect' | 'mirror' | 'nearest' | 'wrap' | number;

export function continued({ re, im }: Samples, before: number, after: number, boundary: Boundary): Samples {
  const { length } = re;
  const period = boundary === 'wrap' ? length : boundary === 'reflect' ? 2 * length : Math.max(1, 2 * length - 2);
  const extend = (part: Float64Array, fill: number) =>
    tabulate(before + length + after, (at) => {
      const j = at - before;
      if (j >= 0 && j < length) return part[j];
      if (typeof boundary === 'number') return fill;
      if (boundary === 'nearest') return part[j < 0 ? 0 : length - 1];
      const phase = ((j % period) + period) % period;
      return part[phase < length ? phase : period - phase - (boundary === 'reflect' ? 1 : 0)];
    });
  return { re: extend(re, Number(boundary)), im: im && extend(im, 0) };
}

/** The derivative of that order of a Gaussian whose samples, from −radius to radius, sum to 1. */
export function gaussianKernel(deviation: number, order: number, radius: number): Float64Array {
  const bell = tabulate(2 * radius + 1, (j) => Math.exp(-0.5 * ((j - radius) / deviation) ** 2));
  const sum = bell.reduce((total, value) => total + value, 0);
  return bell.map((value, j) => {
    // Hermite's recurrence: g⁽ⁿ⁺¹⁾ = −(x·g⁽ⁿ⁾ + n·g⁽ⁿ⁻¹⁾)/σ².
    let [previous, current] = [0, value / sum];
    for (let n = 0; n < order; n++)
      [previous, current] = [current, -((j - radius) * current + n * previous) / deviation ** 2];
    return current;
  });
}

/** The mean of each run of `width` values, by a running sum. */
export function runningMeans(values: Float64Array, width: number): Float64Array {
  let sum = values.subarray(0, width).reduce((total, value) => total + value, 0);
  return tabulate(values.length - width + 1, (j) => (j ? (sum += values[j + width - 1] - values[j - 1]) : sum) / width);
}
