/** A formula's own Fourier coefficients, as nearly as a fine grid can give them, with their error. */
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { type ComplexArray, largestPart, mapParts, type Samples } from '../../core/samples';
import { coefficientSizes, discreteCoefficients, indexOfWavenumber, rotate } from './coefficients';
import { findJumps, type Jump } from './jumps';
import { expectedRoundOff, measuredRoundOff } from './round-off';

/** The grid that references start from. */
export const fineSize = 2 ** 17;

export interface Reference {
  samples: Samples;
  /** In FFT order, with phases from the left end. */
  coefficients: ComplexArray;
  /** The larger of |c_k| and |c_−k|. */
  sizes: Float64Array;
  jumps: Jump[];
  /** A coefficient below this may be nothing but rounding. */
  roundOff: number;
  /** The size of what is left at the grid's highest frequencies, and so of what folds down from beyond them. */
  aliasing: number;
}

/** The samples less a sawtooth for each jump: height·(step at the jump − t). What remains is continuous. */
function withoutJumps(samples: Samples, jumps: Jump[]): Samples {
  const size = samples.re.length;
  return mapParts(samples, (part) => {
    const heights = new Float64Array(size);
    for (const { cell, height } of jumps) heights[cell] = part === samples.re ? height.re : height.im;
    const total = heights.reduce((sum, height) => sum + height, 0);
    let passed = 0;
    return part.map((value, j) => {
      if (j > 0) passed += heights[j - 1];
      return value - passed + (total * j) / size;
    });
  });
}

/** Adds each sawtooth's exact coefficients: height·e^(−2πik·position) / (2πik), and its mean. */
function addJumps({ re, im }: ComplexArray, jumps: Jump[]): void {
  const size = re.length;
  for (const { position, height } of jumps) {
    re[0] += height.re * (0.5 - position);
    im[0] += height.im * (0.5 - position);
    const turn = rotate({ re: 1, im: 0 }, -position);
    let x = 0;
    let y = 0;
    for (let k = 1 - size / 2, done = 0; k < size / 2; k++, done++) {
      // Turning step by step is far cheaper than a sine and a cosine; a fresh start now and then keeps it accurate.
      if (done % 32 === 0 || k === 1) ({ re: x, im: y } = rotate(height, -k * position));
      if (k !== 0) {
        const index = indexOfWavenumber(k, size);
        re[index] += y / (2 * Math.PI * k);
        im[index] -= x / (2 * Math.PI * k);
      }
      const next = x * turn.re - y * turn.im;
      y = x * turn.im + y * turn.re;
      x = next;
    }
  }
}

/** The largest of the last quarter of the coefficients. */
export function tailLevel(sizes: Float64Array): number {
  return largestPart({ re: sizes.subarray(Math.ceil(0.75 * (sizes.length - 1))) });
}

/** `size` is even. Jumps would leave an error of order 1/size, so they are taken out first and put back exactly. */
export function referenceOf(formula: Formula, interval: Interval, size = fineSize): Reference {
  const samples = formula.evaluate(gridPoints(interval, size));
  const roundOff = Math.max(expectedRoundOff(samples, interval), 1.5 * measuredRoundOff(formula, interval));
  const jumps = findJumps(formula, interval, samples, roundOff);
  const coefficients = discreteCoefficients(jumps.length > 0 ? withoutJumps(samples, jumps) : samples);
  const smoothSizes = coefficientSizes(coefficients);
  addJumps(coefficients, jumps);
  const sizes = jumps.length > 0 ? coefficientSizes(coefficients) : smoothSizes;
  return { samples, coefficients, sizes, jumps, roundOff, aliasing: tailLevel(smoothSizes) };
}

/** How far a reference coefficient may be from the true one. */
export function referenceError({ roundOff, aliasing }: Reference): number {
  return Math.max(roundOff, 2 * aliasing);
}
