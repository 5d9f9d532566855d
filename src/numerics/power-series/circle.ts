/**
 * Cauchy's formula on one circle: the FFT of f(centre + r·e^(iθ)) is c[k]·r^k. The circle is sampled twice, on grids
 * turned against each other. Aliasing and round-off differ between the two, so their disagreement measures the error;
 * negative powers on which they agree reveal a singularity inside.
 */
import { type Complex, type ComplexArray, complexZeros, largestPart, modulus } from '../../core/samples';
import { fft } from '../../fft';
import { unitRoot } from '../../fft/unit-root';
import { powerOfTwoAbove } from '../scaling';

export type ComplexFunction = (points: ComplexArray) => ComplexArray;

export interface Circle {
  radius: number;
  verdict: 'analytic' | 'singular' | 'unresolved' | 'overflow';
  /** c[k]·r^k for k from 0. */
  scaled: ComplexArray;
  /** The error of each of those. */
  error: number;
  /** The largest coefficient of a negative power. */
  defect: number;
  /** The largest value of f. */
  size: number;
}

export type CircleSampler = (radius: number, mostPoints?: number) => Circle;

export function relativeError({ error, size }: Circle): number {
  return error / size;
}

/** The grids are turned by these parts of a step, a golden section apart, and so miss the axes. */
const turns = [250, 874];
const turnParts = 1009;
/** Beyond this relative disagreement a circle is of no use. */
const resolved = 1e-7;
const eps = Number.EPSILON;

/** The points of the unit circle, and for each bin the phase that undoes the turn. */
function turnedGrid(count: number, turn: number): { points: ComplexArray; phases: ComplexArray } {
  const [points, phases] = [complexZeros(count), complexZeros(count)];
  const whole = count * turnParts;
  for (let j = 0; j < count; j++) {
    ({ re: points.re[j], im: points.im[j] } = unitRoot(whole - j * turnParts - turn, whole));
    ({ re: phases.re[j], im: phases.im[j] } = unitRoot(2 * j < count ? j * turn : whole + (j - count) * turn, whole));
  }
  return { points, phases };
}

function laurentCoefficients(values: ComplexArray, phases: ComplexArray): ComplexArray {
  const count = values.re.length;
  const { re, im } = fft({ re: values.re.map((value) => value / count), im: values.im.map((value) => value / count) });
  for (let k = 0; k < count; k++) {
    const turnedRe = re[k] * phases.re[k] - im[k] * phases.im[k];
    im[k] = re[k] * phases.im[k] + im[k] * phases.re[k];
    re[k] = turnedRe;
  }
  return { re, im };
}

/** The mean of the two grids' coefficients, the most that they disagree, and the largest of a negative power. */
function compared([first, second]: ComplexArray[]): { scaled: ComplexArray; noise: number; defect: number } {
  const half = first.re.length / 2;
  const scaled = complexZeros(half);
  let [noise, defect] = [0, 0];
  for (let k = 0; k < 2 * half; k++) {
    noise = Math.max(noise, modulus(first.re[k] - second.re[k], first.im[k] - second.im[k]));
    const [re, im] = [first.re[k] / 2 + second.re[k] / 2, first.im[k] / 2 + second.im[k] / 2];
    if (k < half) [scaled.re[k], scaled.im[k]] = [re, im];
    else defect = Math.max(defect, modulus(re, im));
  }
  return { scaled, noise, defect };
}

/** Gives the circle of any radius, doubling its points until more of them buy nothing. */
export function circleSampler(f: ComplexFunction, centre: Complex, terms: number): CircleSampler {
  const fewestPoints = powerOfTwoAbove(Math.max(128, 2 * terms));
  // Coefficient k wants a circle within 1/k of the singularity, which takes some 70·k points to resolve.
  const enoughPoints = Math.max(4096, Math.min(2 ** 16, 32 * fewestPoints));
  const grids = new Map<number, ReturnType<typeof turnedGrid>[]>();

  return (radius, mostPoints = enoughPoints) => {
    for (let count = fewestPoints, earlierNoise = Infinity; ; count *= 2) {
      const pair = grids.get(count) ?? turns.map((turn) => turnedGrid(count, turn));
      grids.set(count, pair);
      const values = pair.map(({ points }) =>
        f({ re: points.re.map((x) => centre.re + radius * x), im: points.im.map((y) => centre.im + radius * y) }),
      );
      const size = Math.max(...values.map(largestPart));
      const { scaled, noise, defect } = compared(values.map((part, j) => laurentCoefficients(part, pair[j].phases)));
      const floor = eps * largestPart(scaled) + count * Number.MIN_VALUE;
      const circle = { radius, scaled, error: 2 * noise + defect + floor, defect, size };
      if (!Number.isFinite(circle.error + size)) return { ...circle, verdict: 'overflow' };
      if (defect > 8 * noise + 4 * eps * size + floor) return { ...circle, verdict: 'singular' };
      const usable = noise <= resolved * size + floor;
      const atRoundOff = noise <= 2 * floor || (usable && noise > earlierNoise / 2);
      if (atRoundOff || count >= mostPoints) return { ...circle, verdict: usable ? 'analytic' : 'unresolved' };
      earlierNoise = noise;
    }
  };
}
