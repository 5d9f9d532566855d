/** How wrong each approximation to a formula is on N points. */
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { unlessRefused } from '../../core/refusal';
import { type ComplexArray, magnitudes, type Samples, tabulate } from '../../core/samples';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { type DerivativeMethod, derivativeMethods, differentiate } from '../../numerics/trigonometric/calculus';
import {
  aliasedCoefficient,
  coefficientAt,
  discreteCoefficients,
  distance,
  linearInterpolantCoefficient,
  partialSum,
} from '../../numerics/trigonometric/coefficients';
import { offGrid, repeats, valueAt } from '../../numerics/trigonometric/probing';
import { difference, maxNorm } from '../../numerics/trigonometric/norms';
import { shiftedSamples } from '../../numerics/trigonometric/resolution';
import { truncationErrors } from '../../numerics/trigonometric/series';
import type { Progress } from '../analysis';
import type { FormulaEvidence } from './decay-evidence';

export type Measure = 'interpolant' | 'bound' | 'trapezoid' | DerivativeMethod | 'dft' | 'linear';

/** Twice the sum of the |c_k| that N points leave out. The Nyquist pair, half of which is kept, counts once. */
function interpolationBound({ reference, decay, roundOff }: FormulaEvidence): (size: number) => number {
  if (reference.jumps.length > 0 || (decay.kind === 'algebraic' && decay.rate < 1.05)) return () => NaN;
  const { re, im } = reference.coefficients;
  const sizes = magnitudes({ re, im }).map((size) => (size > roundOff / 4 ? size : 0));
  const { sum } = truncationErrors({ re: sizes, im: new Float64Array(sizes.length) });
  // Each further octave of a power law adds 2^(1−p) times the last.
  const beyondGrid = decay.kind === 'algebraic' ? sum[sum.length >> 1] / (2 ** (decay.rate - 1) - 1) : 0;
  return (size) => {
    const top = size >> 1;
    return 2 * (sum[top] + beyondGrid) + (size % 2 === 0 ? sum[top - 1] - sum[top] : 0);
  };
}

/** The largest error of an interpolant, at 16 points to each of its own, none of them on its grid. */
function interpolantError(formula: Formula, interval: Interval): (coefficients: ComplexArray, real: boolean) => number {
  let exact: Samples = { re: new Float64Array() };
  return (coefficients, real) => {
    const size = coefficients.re.length;
    const count = powerOfTwoAbove(Math.max(4096, 2 * size, Math.min(16 * size, 2 ** 17)));
    if (exact.re.length !== count) exact = shiftedSamples(formula, interval, count, offGrid);
    return maxNorm(difference(partialSum(coefficients, count, real, undefined, offGrid), exact));
  };
}

/** max |f″| over the interval: the largest on a grid, then on a far finer one around it. */
export function largestCurvature(formula: Formula, interval: Interval, gridSize: number): number | undefined {
  return unlessRefused(() => {
    const second = formula.derivative(2);
    const step = (interval.to - interval.from) / gridSize;
    const coarse = magnitudes(second.evaluate(gridPoints(interval, gridSize)));
    const largest = maxNorm({ re: coarse });
    const centre = interval.from + step * coarse.indexOf(largest);
    const near = tabulate(513, (j) => Math.min(interval.to, Math.max(interval.from, centre + step * (j / 256 - 1))));
    return Math.max(largest, maxNorm(second.evaluate(near)));
  });
}

/** `sizes` ascend. A measure that cannot be taken, such as a derivative at a cusp, is NaN. */
export function approximationErrors(
  formula: Formula,
  interval: Interval,
  evidence: FormulaEvidence,
  { sizes, k }: { sizes: number[]; k: number },
  progress: Progress,
): Record<Measure, number[]> {
  const period = interval.to - interval.from;
  const truth = evidence.reference.coefficients;
  const boundAt = interpolationBound(evidence);
  const errorOfInterpolant = interpolantError(formula, interval);
  const slope = unlessRefused(() => formula.derivative(1));
  const ends = repeats(formula, interval)
    ? undefined
    : unlessRefused(() => formula.evaluate(Float64Array.of(interval.from, interval.to)));
  const [left, right] = [0, 1].map((end) => (ends ? valueAt(ends, end) : { re: 0, im: 0 }));
  const work = sizes.reduce((sum, size) => sum + size, 0);
  const errors: Record<Measure, number[]> = {
    interpolant: [],
    bound: [],
    trapezoid: [],
    spectral: [],
    spline: [],
    fd2: [],
    dft: [],
    linear: [],
  };
  let done = 0;
  for (const size of sizes) {
    progress(0.3 + (0.7 * done) / work, `Errors on ${size} points`);
    done += size;
    const points = gridPoints(interval, size);
    const samples = formula.evaluate(points);
    const coefficients = discreteCoefficients(samples);
    const mean = coefficientAt(coefficients, 0);
    // The rule averages the two ends, where the mean of the samples takes only the left one.
    const trapezoid = {
      re: mean.re + (right.re - left.re) / (2 * size),
      im: mean.im + (right.im - left.im) / (2 * size),
    };
    const exactSlope = unlessRefused(() => slope?.evaluate(points));
    errors.interpolant.push(errorOfInterpolant(coefficients, !samples.im));
    errors.bound.push(boundAt(size));
    errors.trapezoid.push(period * distance(trapezoid, coefficientAt(truth, 0)));
    for (const method of derivativeMethods) {
      const estimate = differentiate(coefficients, !samples.im, period, method, 1);
      errors[method].push(exactSlope ? maxNorm(difference(estimate, exactSlope)) : NaN);
    }
    errors.dft.push(distance(aliasedCoefficient(coefficients, k), coefficientAt(truth, k)));
    errors.linear.push(distance(linearInterpolantCoefficient(coefficients, k), coefficientAt(truth, k)));
  }
  return errors;
}
