/** Evidence about a formula's coefficients from its size off the real axis: |c_k|·e^(|k|y) ≤ max |f(x ± iy/ω)|. */
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { allFinite, tabulate } from '../../core/samples';
import { absolute } from '../complex';
import type { Continuation } from '../fitting/decay';
import { powerOfTwoAbove } from '../scaling';
import { coefficientAt, coefficientSizes, discreteCoefficients, distance } from './coefficients';
import { scatteredPoints } from './probing';
import { maxNorm } from './norms';
import { tailLevel } from './reference';
import { expectedRoundOff } from './round-off';

const logOfLargestNumber = 700;
const mostLinePoints = 2 ** 15;

/** Undefined for a formula that means nothing off the axis, such as one with `abs`. */
export function continuationOf(formula: Formula, interval: Interval, real: boolean): Continuation | undefined {
  if (formula.nonAnalyticPart !== undefined) return undefined;
  /** A real function is as large below the axis as above it. */
  const sides = real ? [1] : [1, -1];
  const valuesAt = (re: Float64Array, height: number) =>
    formula.evaluateComplex({ re, im: re.map(() => (height * (interval.to - interval.from)) / (2 * Math.PI)) });
  const along = scatteredPoints(interval, 128);
  const logLargest = (height: number) => {
    const lines = sides.map((side) => valuesAt(along, side * height));
    return lines.every(allFinite) ? Math.log(Math.max(...lines.map(maxNorm))) : Infinity;
  };
  return {
    singularBelow: (height, { x: k, y: logSize }) => logLargest(height) < logSize + k * height - 1,
    hiddenSingularity(count) {
      const size = powerOfTwoAbove(Math.max(4096, 32 * count));
      if (size > mostLinePoints) return undefined;
      const points = gridPoints(interval, size);
      const onAxis = discreteCoefficients(valuesAt(points, 0));
      // By Cauchy's theorem a line at height y has the coefficients c_k·e^(−ky), until it passes a singularity.
      const isPast = (height: number, margin: number) =>
        sides.some((side) => {
          const line = valuesAt(points, side * height);
          const raised = discreteCoefficients(line);
          const level = Math.max(1e-11 * maxNorm(line), margin * tailLevel(coefficientSizes(raised)));
          const changes = tabulate(count + 1, (k) => {
            const { re, im } = coefficientAt(onAxis, side * k);
            const fall = Math.exp(-k * height);
            return distance(coefficientAt(raised, side * k), { re: re * fall, im: im * fall });
          });
          return changes.some((change) => change > level);
        });
      // Where the function has grown by e²⁰, its round-off hides any change.
      const limit = logLargest(0) + 20;
      for (let high = 0.25; high < 16 && logLargest(high) < limit; high *= 1.25) {
        // A wide margin over aliasing makes sure of a singularity, and a narrow one then places it.
        if (!isPast(high, 30)) continue;
        for (let low = 0, halving = 0; halving < 12; halving++) {
          const middle = (low + high) / 2;
          if (isPast(middle, 2)) high = middle;
          else low = middle;
        }
        return high;
      }
      return undefined;
    },
    raisedSpectrum(height, gap) {
      // The coefficients reach round-off near k = 36 / gap, which must lie well inside the grid.
      const size = powerOfTwoAbove(Math.max(256, 128 / gap));
      if (!(size <= mostLinePoints)) return undefined;
      const lines = sides.map((side) => valuesAt(gridPoints(interval, size), side * height));
      if (!lines.every(allFinite)) return undefined;
      const spectra = lines.map(discreteCoefficients);
      const sizes = tabulate(size / 2, (k) =>
        Math.max(...spectra.map((spectrum, index) => absolute(coefficientAt(spectrum, -sides[index] * k)))),
      );
      return { sizes, floor: 8 * Math.max(tailLevel(sizes), ...lines.map((line) => expectedRoundOff(line, interval))) };
    },
    polynomialDegree(atLeast) {
      // Far from the axis the highest term outgrows the rest, so log max |f| climbs by exactly the degree.
      const top = Math.min(60, (logOfLargestNumber - Math.max(0, logLargest(0))) / (1.5 * atLeast));
      if (!(top >= 2)) return undefined;
      const [low, middle, high] = [0.8, 0.9, 1].map((share) => logLargest(share * top));
      const slopes = [middle - low, high - middle].map((rise) => rise / (0.1 * top));
      const degree = Math.round(slopes[1]);
      return degree >= atLeast && slopes.every((slope) => Math.abs(slope - degree) < 0.1) ? degree : undefined;
    },
  };
}
