/** Solving on each grid, and the error in three norms. */
import { formatNumber } from '../../core/format';
import type { Table } from '../../core/report';
import type { Samples } from '../../core/samples';
import { fitOrder, fitSettledOrder, pairOrders } from '../../numerics/fitting/order';
import { rootMeanSquare } from '../../numerics/statistics';
import type { Discretisation } from '../../numerics/trigonometric/calculus';
import { discreteCoefficients, multiplyModes, synthesize, zero } from '../../numerics/trigonometric/coefficients';
import { type Equation, nullModes, solveEquation } from '../../numerics/trigonometric/equation';
import { difference, maxNorm } from '../../numerics/trigonometric/norms';
import type { Progress } from '../analysis';
import { requireFinite } from '../periodic/period';
import { type ErrorCurve, formatOrder, rowsAbove } from './error-curves';
import type { Problem } from './solve-problem';

/** The reference solution on a grid, less any part that the equation leaves free. */
export function comparableSolution(problem: Problem, equation: Equation, size: number): Samples {
  const values = problem.solution(size);
  const free = nullModes(equation);
  if (free.length === 0) return values;
  const kept = multiplyModes(discreteCoefficients(values), (k) => (free.includes(k) ? zero : { re: 1, im: 0 }));
  return synthesize(kept, !values.im);
}

export function solveOn(problem: Problem, equation: Equation, scheme: Discretisation, size: number) {
  const f = requireFinite(problem.rhs(size), 'The right-hand side');
  const forcing = discreteCoefficients(f);
  const solution = solveEquation(equation, scheme, forcing);
  const values = requireFinite(synthesize(solution.coefficients, !f.im), 'The solution');
  const error = difference(values, comparableSolution(problem, equation, size));
  // Rounding f leaves noise in every mode, and the weakest eigenvalue magnifies its share the most.
  const roundOff = (Number.EPSILON * rootMeanSquare(f)) / solution.weakest.size;
  return { forcing, solution, values, error, roundOff };
}

export type Norms = Record<'max' | 'l2' | 'euclidean', ErrorCurve>;

/** Sizes that the user chose are all fitted, where clear of round-off; ours are fitted from where the order settles. */
export function errorNorms(
  problem: Problem,
  equation: Equation,
  scheme: Discretisation,
  { sizes, chosenByUser }: { sizes: number[]; chosenByUser: boolean },
  progress: Progress,
): Norms {
  const work = sizes.reduce((sum, size) => sum + size, 0);
  let done = 0;
  const rows = sizes.map((size) => {
    progress(done / work, `Solving on ${size} points`);
    done += size;
    const { error, roundOff } = solveOn(problem, equation, scheme, size);
    const rms = rootMeanSquare(error);
    return { max: maxNorm(error), l2: rms * Math.sqrt(equation.period), euclidean: rms * Math.sqrt(size), roundOff };
  });
  const clear = rowsAbove(
    rows.map(({ max }) => max),
    (row) => 2 * problem.floor + rows[row].roundOff,
  );
  const max = (chosenByUser ? fitOrder : fitSettledOrder)(
    sizes,
    rows.map((row) => row.max),
    clear,
  );
  const curve = (name: keyof Norms, label: string, floor: number): ErrorCurve => {
    const errors = rows.map((row) => row[name]);
    return { label, errors, floor, fit: max && fitOrder(sizes, errors, max.rows) };
  };
  const floor = 4 * problem.floor;
  return {
    max: curve('max', 'Maximum', floor),
    l2: curve('l2', 'L², √h·‖e‖₂', floor * Math.sqrt(equation.period)),
    euclidean: curve('euclidean', 'Unscaled ‖e‖₂', floor * Math.sqrt(sizes[sizes.length - 1])),
  };
}

export function normsTable(sizes: number[], period: number, { max, l2, euclidean }: Norms): Table {
  return {
    title: 'Errors against h',
    columns: {
      n: { label: 'N', cells: sizes },
      h: { label: 'h', cells: sizes.map((size) => period / size) },
      max: { label: max.label, cells: max.errors },
      l2: { label: l2.label, cells: l2.errors },
      euclidean: { label: euclidean.label, cells: euclidean.errors },
      order: { label: 'Order of the maximum', cells: pairOrders(sizes, max.errors) },
    },
  };
}

/** Completes "For u − u″ = f by fd2, …". */
export function describeOrder({ fit, errors, floor }: ErrorCurve): string {
  if (fit?.exponentialRate !== undefined) return 'the error falls exponentially with N, faster than any order';
  if (fit)
    return fit.order < 0.1
      ? 'the error does not fall with h'
      : `the error falls with order ${formatOrder(fit.order)} in the maximum norm`;
  if (errors.length === 1) return 'one size gives no order';
  const last = errors[errors.length - 1];
  return `the error is down to ${last <= 100 * floor ? "the reference's own" : formatNumber(last, 2)} too soon to fit an order`;
}

export function halfOrderExplanation({ l2, euclidean }: Norms): string | undefined {
  if (!l2.fit || !euclidean.fit || l2.fit.exponentialRate !== undefined || l2.fit.order < 0.6) return undefined;
  return `The unscaled Euclidean norm reads half an order low, ${formatOrder(euclidean.fit.order)} against ${formatOrder(l2.fit.order)}: it sums N ∝ 1/h squares, so it carries a factor 1/√h. Taking that for the scheme's order is a common mistake; multiply by √h first.`;
}
