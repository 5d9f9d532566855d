import { formatNumber, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { Refusal, unlessRefused } from '../../core/refusal';
import type { Signal } from '../../core/signal';
import type { Equation } from '../../numerics/trigonometric/equation';
import { maxNorm } from '../../numerics/trigonometric/norms';
import { defineAnalysis } from '../analysis';
import { curveSize, errorPlot, resultTable } from '../periodic/curves';
import { errorValue, formulaOf, onePeriod, periodOf, ringingNotes } from '../periodic/period';
import { ascending, driftNotes, type ErrorCurve, powersOfTwo, sizesOption } from './error-curves';
import { errorCurvesPlot } from './error-plot';

import { equationNotes, schemeNotes } from './solvability';
import {
  comparableSolution,
  describeOrder,
  errorNorms,
  halfOrderExplanation,
  normsTable,
  solveOn,
} from './solve-errors';
import { eigenvaluePlot, eigenvalueTable, solutionPlot } from './solve-plots';
import { problemOf } from './solve-problem';

/** "u − u″ = f". */
function formatEquation({ c0, c1, c2 }: Equation): string {
  const terms = [c0, c1, c2].map((weight, order) => {
    const size = Math.abs(weight) === 1 ? '' : `${formatNumber(Math.abs(weight), 6)} `;
    return weight === 0 ? '' : ` ${weight < 0 ? '−' : '+'} ${size}u${['', '′', '″'][order]}`;
  });
  return `${terms.join('').replace(/^ \+ /, '').replace(/^ − /, '−')} = f`;
}

/** Samples are refined from their own number; a spectral error falls so fast that it needs half-octaves. */
function defaultSizes(signal: Signal, spectral: boolean): number[] {
  const length = signal.re.length;
  if (!formulaOf(signal)) return powersOfTwo(length, Math.max(length, Math.min(32 * length, 2 ** 18)));
  const sizes = powersOfTwo(8, Math.max(1024, Math.min(16 * length, 8192)));
  return spectral ? [4, ...sizes.flatMap((size) => [0.75 * size, size])] : sizes;
}

const weight = (name: string, of: string, value: number) =>
  ({
    type: 'number',
    default: value,
    label: name,
    help: `The coefficient of ${of} in c0·u + c1·u′ + c2·u″ = f.`,
  }) as const;

export const solve = defineAnalysis({
  id: 'solve',
  title: 'Solve',
  description: 'Solves c0·u + c1·u′ + c2·u″ = f on one period by the FFT, and measures the order of the scheme.',
  inputs: onePeriod,
  options: {
    given: {
      type: 'choice',
      choices: ['rhs', 'solution'],
      default: 'rhs',
      label: 'Given',
      help: 'Whether the input is the right-hand side f, or the exact solution u from which f is derived.',
      primary: true,
    },
    scheme: {
      type: 'choice',
      choices: ['fd2', 'fd4', 'spectral'],
      default: 'fd2',
      label: 'Scheme',
      help: 'Centred differences of second or fourth order, or the exact multipliers ik.',
      primary: true,
    },
    c0: weight('c0', 'u', 1),
    c1: weight('c1', 'u′', 0),
    c2: weight('c2', 'u″', -1),
    sizes: sizesOption,
    project: {
      type: 'boolean',
      default: false,
      label: 'Drop what is unsolvable',
      help: 'Where an eigenvalue is zero, remove that part of f (its mean, if c0 = 0) instead of refusing.',
    },
  },
  run([signal], { given, scheme, c0, c1, c2, project, ...options }, progress) {
    if (c0 === 0 && c1 === 0 && c2 === 0)
      throw new Refusal('c0, c1 and c2 are all zero, so there is no equation to solve.');
    const size = signal.re.length;
    const period = periodOf(signal);
    const equation = { c0, c1, c2, period };
    const sizes = options.sizes ? ascending(options.sizes) : defaultSizes(signal, scheme === 'spectral');
    const problem = problemOf(signal, given, equation, Math.max(size, ...sizes));
    const notes = [
      ...ringingNotes(signal, given === 'rhs' ? 'any scheme loses accuracy' : 'it fails the periodic equation'),
      ...equationNotes(signal, equation, problem, project),
    ];
    const { forcing, solution, values, error, roundOff } = solveOn(problem, equation, scheme, size);
    notes.push(...schemeNotes(equation, forcing, solution, project));

    // The spectral solution of samples is its own reference.
    const measurable = formulaOf(signal) || (size <= limits.studySize && (scheme !== 'spectral' || options.sizes));
    const norms = measurable
      ? errorNorms(problem, equation, scheme, { sizes, chosenByUser: !!options.sizes }, progress)
      : undefined;
    const fit = norms?.max.fit;
    if (fit && fit.exponentialRate === undefined) notes.push(...driftNotes('the error', sizes, norms.max.errors, fit));
    const explanation = norms && halfOrderExplanation(norms);
    if (explanation) notes.push(info(explanation));
    notes.push(
      info(
        norms
          ? `Errors are measured against ${problem.reference}.`
          : 'There is no finer solution to measure this one against.',
      ),
    );
    const solved = `${formatEquation(equation)} by ${scheme === 'spectral' ? 'the spectral scheme' : scheme}`;
    const orderValue = (norm: string, curve: ErrorCurve | undefined) =>
      curve?.fit && {
        label: `${fit?.exponentialRate === undefined ? 'Order' : 'Average order'}, ${norm}`,
        value: curve.fit.order,
      };
    const [largest, maxError] = [values, error].map((each) => maxNorm(each));
    const floor = 4 * (Number.EPSILON * largest + roundOff);
    const largestError = maxError <= floor && maxError > 0 ? 'only round-off' : formatNumber(maxError, 3);
    const curve = () => unlessRefused(() => comparableSolution(problem, equation, Math.max(curveSize, size)));
    return {
      summary: norms
        ? `For ${solved}, ${describeOrder(norms.max)}; the largest error on ${plural(size, 'point')} is ${largestError}.`
        : `Solved ${solved} on ${plural(size, 'point')}; the solution reaches ${formatNumber(largest)} in size.`,
      values: {
        order: orderValue('maximum norm', norms?.max),
        l2Order: orderValue('L² norm', norms?.l2),
        euclideanOrder: orderValue('unscaled norm', norms?.euclidean),
        convergence: norms?.max.fit && {
          label: 'Convergence',
          value: norms.max.fit.exponentialRate === undefined ? 'algebraic' : 'exponential',
        },
        maxError: norms && errorValue(`Largest error on ${plural(size, 'point')}`, maxError, floor),
      },
      tables: {
        ...(norms && { errors: normsTable(sizes, period, norms) }),
        result: resultTable(signal, 'Solution', values, { error: norms && error }),
        eigenvalues: eigenvalueTable(equation, scheme, size),
      },
      plots: () => {
        const exact = norms && curve();
        const title = 'Error against the step';
        return [
          solutionPlot(signal, values, exact && { label: given === 'solution' ? 'Exact' : 'Refined', values: exact }),
          ...(norms
            ? [
                errorCurvesPlot({
                  id: 'errors',
                  title,
                  table: 'errors',
                  sizes,
                  axis: { label: 'Step h' },
                  stepOf: (n) => period / n,
                  curves: Object.values(norms),
                }),
                ...(maxError > norms.max.floor ? [errorPlot(signal, 'Pointwise error', error, 'result')] : []),
              ]
            : []),
          eigenvaluePlot(equation, scheme, size),
        ];
      },
      notes,
      hints: { sizes: { chosen: sizes } },
      result: { name: 'solution', samples: values },
    };
  },
});
