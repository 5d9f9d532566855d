/** A formula's own Fourier coefficients, as nearly as a fine grid can give them, with their error. */
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { type ComplexArray, largestPart, mapParts, type Samples, tabulate } from '../../core/samples';
import { coefficientSizes, discreteCoefficients, indexOfWavenumber, rotate } from './coefficients';
import { findJumps, type Jump } from './jumps';
import { formulaRoundOff } from './round-off';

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
  const block = 64;
  for (const { position, height } of jumps) {
    re[0] += height.re * (0.5 - position);
    im[0] += height.im * (0.5 - position);
    // One rotation for each block and one for each place in a block spare a sine and a cosine for every k.
    const cos = tabulate(block, (j) => rotate({ re: 1, im: 0 }, -j * position).re);
    const sin = tabulate(block, (j) => rotate({ re: 1, im: 0 }, -j * position).im);
    for (let first = -size / 2; first < size / 2; first += block) {
      const { re: x, im: y } = rotate(height, -first * position);
      const start = indexOfWavenumber(first, size);
      for (let j = first === 0 || first === -size / 2 ? 1 : 0; j < block; j++) {
        const scale = 1 / (2 * Math.PI * (first + j));
        re[start + j] += (x * sin[j] + y * cos[j]) * scale;
        im[start + j] -= (x * cos[j] - y * sin[j]) * scale;
      }
    }
  }
}

/** The largest of the last quarter of the coefficients. */
export function tailLevel(sizes: Float64Array): number {
  return largestPart({ re: sizes.subarray(Math.ceil(0.75 * (sizes.length - 1))) });
}

/** `size` is a power of two. Jumps would leave an error of order 1/size, so they are taken out first and put back exactly. */
export function referenceOf(formula: Formula, interval: Interval, size = fineSize): Reference {
  const samples = formula.evaluate(gridPoints(interval, size));
  const roundOff = formulaRoundOff(formula, interval, samples);
  const jumps = findJumps(formula, interval, samples, roundOff);
  const coefficients = discreteCoefficients(jumps.length > 0 ? withoutJumps(samples, jumps) : samples);
  const smoothSizes = coefficientSizes(coefficients);
  addJumps(coefficients, jumps);
  const sizes = jumps.length > 0 ? coefficientSizes(coefficients) : smoothSizes;
  return { samples, coefficients, sizes, jumps, roundOff, aliasing: tailLevel(smoothSizes) };
}

/** How far a reference coefficient may be from the true one: round-off, or twice what is left at the band's top. */
export function referenceError({ roundOff, aliasing }: Reference): number {
  return Math.max(roundOff, 2 * aliasing);
}
