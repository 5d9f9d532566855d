/** Evidence about a formula's coefficients from its size off the real axis: |c_k|·e^(|k|y) ≤ max |f(x ± iy/ω)|. */
import type { Formula, Interval } from '../../core/formula';
import { tabulate } from '../../core/samples';
import type { Continuation } from '../fitting/decay';
import { scatteredPoints } from './jumps';
import { allFinite, maxNorm } from './norms';

const linePoints = 128;
const logOfLargestNumber = 700;

export function continuationOf(formula: Formula, interval: Interval): Continuation | undefined {
  if (formula.nonAnalyticPart !== undefined) return undefined;
  const along = scatteredPoints(interval, linePoints);
  const logLargest = (height: number) => {
    const y = (height * (interval.to - interval.from)) / (2 * Math.PI);
    const values = formula.evaluateComplex({
      re: tabulate(2 * linePoints, (j) => along[j >> 1]),
      im: tabulate(2 * linePoints, (j) => (j % 2 === 0 ? y : -y)),
    });
    return allFinite(values) ? Math.log(maxNorm(values)) : Infinity;
  };
  return {
    singularBelow: (height, k, logSize) => logLargest(height) < logSize + k * height - 1,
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
