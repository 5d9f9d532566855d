/** The right-hand side on any grid, and the solution to measure against, for each kind of input to `solve`. */
import { formatCount } from '../../core/format';
import { type Formula, gridPoints } from '../../core/formula';
import { limits } from '../../core/limits';
import type { ComplexArray, Samples } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { powerOfTwoAbove } from '../../numerics/scaling';
import { discreteCoefficients, multiplyModes, partialSum } from '../../numerics/trigonometric/coefficients';
import { combine, eigenvalue, type Equation, solveEquation } from '../../numerics/trigonometric/equation';
import { maxNorm } from '../../numerics/trigonometric/norms';
import { fineSize, referenceError, referenceOf } from '../../numerics/trigonometric/reference';
import { truncationErrors } from '../../numerics/trigonometric/series';
import { formulaOf, intervalOf, roundOffOf } from '../periodic/period';

export interface Problem {
  rhs(size: number): Samples;
  solution(size: number): Samples;
  /** What `solution` is: "the exact solution". */
  reference: string;
  /** How far `solution` may be wrong. */
  floor: number;
  /** The coefficients of f and their error, where f may have a part that no solution gives. */
  forcing?: { coefficients: ComplexArray; error: number };
}

function fromSolution(signal: Signal, u: Formula, { c0, c1, c2 }: Equation): Problem {
  const on = (formula: Formula, size: number) => formula.evaluate(gridPoints(intervalOf(signal), size));
  const terms = [c0, c1, c2].flatMap((weight, order) =>
    weight === 0 ? [] : [{ weight, formula: order === 0 ? u : u.derivative(order) }],
  );
  return {
    rhs: (size) => combine(terms.map(({ weight, formula }) => ({ weight, values: on(formula, size) }))),
    solution: (size) => on(u, size),
    reference: 'the exact solution, from which f was derived exactly',
    floor: roundOffOf(signal) / 2,
  };
}

function fromRhs(signal: Signal, f: Formula, equation: Equation, largestSize: number): Problem {
  const interval = intervalOf(signal);
  const fine = powerOfTwoAbove(Math.max(fineSize, Math.min(16 * largestSize, 4 * limits.studySize)));
  const reference = referenceOf(f, interval, fine);
  const { coefficients, weakest } = solveEquation(equation, 'spectral', reference.coefficients);
  const error = referenceError(reference);
  const beyondGrid = reference.aliasing > reference.roundOff || reference.jumps.length > 0;
  return {
    rhs: (size) => f.evaluate(gridPoints(interval, size)),
    solution: (size) => partialSum(coefficients, size, !reference.samples.im),
    reference: `the spectral solution on ${formatCount(fine)} points`,
    floor: error / weakest.size + (beyondGrid ? truncationErrors(coefficients).sum[fine / 4] : 0),
    forcing: { coefficients: reference.coefficients, error },
  };
}

/** Samples stand for their trigonometric interpolant, for which the spectral solution is exact. */
function fromSamples(signal: Signal, given: 'rhs' | 'solution', equation: Equation): Problem {
  const real = !signal.im;
  const own = discreteCoefficients(signal);
  // On a grid twice as fine the Nyquist mode has a first derivative like any other.
  const length = signal.re.length;
  const known = length <= limits.studySize ? discreteCoefficients(partialSum(own, 2 * length, real)) : own;
  const error = roundOffOf(signal);
  if (given === 'solution') {
    const f = multiplyModes(known, (k) => eigenvalue(equation, 'spectral', k, known.re.length));
    return {
      rhs: (size) => partialSum(f, size, real),
      solution: (size) => partialSum(known, size, real),
      reference: 'the trigonometric interpolant of the samples, from which f was derived exactly',
      floor: Number.EPSILON * maxNorm(signal),
    };
  }
  const { coefficients, weakest } = solveEquation(equation, 'spectral', known);
  return {
    rhs: (size) => (size === length ? signal : partialSum(known, size, real)),
    solution: (size) => partialSum(coefficients, size, real),
    reference: 'the exact solution for the trigonometric interpolant of the samples',
    floor: (Number.EPSILON * maxNorm(signal)) / weakest.size,
    forcing: { coefficients: own, error },
  };
}

export function problemOf(signal: Signal, given: 'rhs' | 'solution', equation: Equation, largestSize: number): Problem {
  const formula = formulaOf(signal);
  if (!formula) return fromSamples(signal, given, equation);
  return given === 'solution'
    ? fromSolution(signal, formula, equation)
    : fromRhs(signal, formula, equation, largestSize);
}
