/** Running sums, differences, gradients and integrals along an axis. */
import { mapParts, type Samples } from '../../../core/samples';
import { runningProducts, runningSums, sum } from '../../../numerics/reductions';
import { differences, gradient, simpson, trapezoids, unwrapped } from '../../../numerics/sampled-calculus';
import { Fault } from '../../syntax/fault';
import { alongAxis, broadcastTo, checkedAxis, concatenate, firstLongAxis } from '../../values/axes';
import { castArray } from '../../values/cast';
import { toArray } from '../../values/convert';
import type { ElementType } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { isScalar, results, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import {
  alongDimension,
  axisOf,
  axisOrFlat,
  inexactType,
  matlab,
  matrixArgument,
  numpy,
  onGridOf,
  optionsOf,
  range,
  realValues,
  toMatrix,
} from './conventions';
import { flipped } from './rearranging';
import { checkExact, ofParts, reduced } from './reducing';
import { matlabSumType, numpySumType } from './reductions';

type Work = (line: Samples) => Samples;

const inParts =
  (work: (line: Float64Array) => Float64Array): Work =>
  (line) =>
    mapParts(line, work);

/** Entry j of the result lies where the array's entry `first` + j does. */
export function alongGrid(array: NdArray, axis: number, work: Work, type: ElementType, first = 0): NdArray {
  const checked: Work = (line) => {
    const result = work(line);
    checkExact(result.re, type);
    return result;
  };
  return onGridOf(array, alongAxis(array, axis, checked, type), axis, first);
}

const runningExtremes =
  (pick: (a: number, b: number) => number): Work =>
  ({ re, im }) => {
    if (im) throw new Fault('A running extreme can be followed for real values only.');
    let best = re[0];
    return { re: re.map((value) => (best = pick(best, value))) };
  };

const passingNaN = (pick: (a: number, b: number) => number) => (a: number, b: number) =>
  a !== a ? b : b !== b ? a : pick(a, b);

const numpyRunning = (names: string, work: Work): Builtin =>
  numpy(names, 'a, axis?, dtype?', (args) => {
    const type = args.type('dtype', numpySumType(args.array('a').type));
    const [array, axis] = axisOrFlat(args, args.has('dtype') ? castArray(args.array('a'), type) : args.array('a'));
    return alongGrid(array, axis, work, type);
  });

const matlabRunning = (name: string, work: Work): Builtin =>
  matlab(name, 'A, ...options', (args) => {
    const { numbers, words } = optionsOf(args, ['forward', 'reverse']);
    const [array, axis] = alongDimension(matrixArgument(args, 'A'), numbers[0]);
    const turned = (each: NdArray) => (words.has('reverse') ? flipped(each, axis) : each);
    return turned(alongGrid(turned(array), axis, work, matlabSumType(array.type)));
  });

function differenced(array: NdArray, axis: number, type: ElementType): NdArray {
  if (type.bits === 64) checkExact(array.samples().re, type);
  if (array.size === 0) return NdArray.zeros(array.shape.with(axis, Math.max(0, array.shape[axis] - 1)), type);
  return alongGrid(array, axis, inParts(differences), type);
}

function numpyDiff(args: Arguments): NdArray {
  const given = args.array('a');
  const [axis, order] = [axisOf(args, given), args.integer('n', 1)];
  if (order < 0) throw args.fault('n', 'must not be negative');
  const end = (name: string) => {
    if (!args.has(name)) return [];
    const array = args.array(name);
    return [array.rank === 0 ? broadcastTo(array, given.shape.with(axis, 1)) : array];
  };
  const [before, after] = [end('prepend'), end('append')];
  let array = given;
  if (order > 0 && before.length + after.length > 0)
    array = onGridOf(given, concatenate([...before, given, ...after], axis));
  for (let k = 0; k < order && array.shape[axis] > 0; k++) array = differenced(array, axis, array.type);
  return array;
}

function matlabDiff(args: Arguments): NdArray {
  let array = matrixArgument(args, 'X');
  for (let k = args.integer('n', 1); k > 0 && array.size > 0; k--) {
    if (array.size === 1 && !args.has('dim')) return NdArray.zeros([0, 0]);
    array = differenced(...alongDimension(array, args.raw('dim')), matlabSumType(array.type));
  }
  return array;
}

/** The steps between `length` points, from one spacing or from the points themselves. */
function stepsOf(spacing: Value, length: number): Float64Array {
  const given = toArray(spacing);
  const points = realValues(given, 'A spacing');
  if (isScalar(spacing)) return new Float64Array(Math.max(0, length - 1)).fill(points[0]);
  if (given.isVector && points.length === length) return differences(points);
  throw new Fault(
    `There are ${length} values along the axis, so a vector of ${length} points is needed, not ${points.length}.`,
  );
}

function gradientAlong(
  array: NdArray,
  axis: number,
  spacing: Value,
  inside: 'parabola' | 'chord',
  endOrder = 1,
): NdArray {
  if (array.shape[axis] <= endOrder)
    throw new Fault(`This gradient needs at least ${endOrder + 1} values along its axis.`);
  const steps = stepsOf(spacing, array.shape[axis]);
  return alongGrid(
    array,
    axis,
    inParts((line) => gradient(line, steps, inside, endOrder)),
    inexactType(array.type),
  );
}

function spacingsOf({ rest, callee }: Arguments, count: number): Value[] {
  if (rest.length === count || rest.length === 0 || (rest.length === 1 && isScalar(rest[0])))
    return range(count).map((k) => rest[k] ?? rest[0] ?? 1);
  throw new Fault(`${callee} takes one spacing, or one for each axis.`);
}

function numpyGradient(args: Arguments): Value {
  const [array, endOrder] = [args.array('f'), args.integer('edge_order', 1)];
  if (endOrder !== 1 && endOrder !== 2) throw args.fault('edge_order', 'must be 1 or 2');
  const axes = args.has('axis')
    ? args.integers('axis').map((axis) => checkedAxis(axis, array.rank))
    : range(array.rank);
  const all = spacingsOf(args, axes.length).map((spacing, k) =>
    gradientAlong(array, axes[k], spacing, 'parabola', endOrder),
  );
  return all.length === 1 ? all[0] : tuple(...all);
}

/** The first result is the slope along the rows, which is x. */
function matlabGradient(args: Arguments): Value {
  const array = matrixArgument(args, 'F');
  if (array.size === 1) return 0;
  const axes = array.isVector ? [firstLongAxis(array)] : range(array.rank).with(0, 1).with(1, 0);
  const spacings = args.rest.length === 1 && args.results <= 1 ? args.rest : spacingsOf(args, axes.length);
  return results(
    ...axes.slice(0, Math.max(1, args.results)).map((axis, k) => gradientAlong(array, axis, spacings[k], 'chord')),
  );
}

type Integrand = [y: NdArray, axis: number, steps: Float64Array];

function numpyIntegrand(args: Arguments): Integrand {
  const y = args.array('y');
  const axis = axisOf(args, y);
  return [y, axis, stepsOf(args.has('x') ? args.array('x') : args.number('dx', 1), y.shape[axis])];
}

/** (Y), (X, Y), (Y, dim) or (X, Y, dim), where X may be one spacing. */
function matlabIntegrand({ rest, callee }: Arguments): Integrand {
  if (rest.length === 0 || rest.length > 3) throw new Fault(`${callee} takes one to three arguments.`);
  const hasPoints = rest.length === 3 || (rest.length === 2 && !isScalar(rest[1]));
  const [x, given, dimension] = hasPoints ? rest : [1, ...rest];
  const [y, axis] = alongDimension(toMatrix(given), dimension);
  return [y, axis, stepsOf(x, y.shape[axis])];
}

const trapezoidRule = (y: Float64Array, steps: Float64Array) => sum(trapezoids(y, steps));

function integral([array, axis, steps]: Integrand, rule: typeof simpson, keepsAxes = false): NdArray {
  return reduced(
    { array, axes: [axis], keepsAxes },
    ofParts((line) => rule(line, steps)),
    inexactType(array.type),
  );
}

function runningIntegral([array, axis, steps]: Integrand, startsAtZero: boolean): NdArray {
  const work = (line: Float64Array) => {
    const areas = new Float64Array(startsAtZero ? line.length : steps.length);
    areas.set(runningSums(trapezoids(line, steps)), areas.length - steps.length);
    return areas;
  };
  return alongGrid(array, axis, inParts(work), inexactType(array.type), startsAtZero ? 0 : 1);
}

function unwrap(array: NdArray, axis: number, period: number, threshold: number, skipsGaps: boolean): NdArray {
  realValues(array, 'unwrap');
  return alongGrid(
    array,
    axis,
    ({ re }) => ({ re: unwrapped(re, period, threshold, skipsGaps) }),
    inexactType(array.type),
  );
}

const sampled = 'y, x?, dx?, axis?';

export const calculus: Builtin[] = [
  numpyRunning('cumsum #cumsum', inParts(runningSums)),
  numpyRunning('cumprod #cumprod', runningProducts),
  ...(['min', 'max'] as const).map((which) =>
    numpy(`numpy.${which}imum.accumulate`, 'array, axis?', (args) => {
      const array = args.array('array');
      return alongGrid(
        array,
        axisOf(args, array, 0),
        runningExtremes((a, b) => Math[which](a, b)),
        array.type,
      );
    }),
  ),
  numpy('diff', 'a, n?, axis?, prepend?, append?', numpyDiff),
  numpy('ediff1d', 'ary', (args) => differenced(...axisOrFlat(args, args.array('ary')), args.array('ary').type)),
  numpy('gradient', 'f, ...varargs, axis?, edge_order?', numpyGradient),
  numpy('unwrap', 'p, discont?, axis?, *, period?', (args) => {
    const [array, period] = [args.array('p'), args.number('period', 2 * Math.PI)];
    return unwrap(array, axisOf(args, array), period, args.number('discont', period / 2), false);
  }),
  numpy('trapezoid trapz scipy.integrate.trapezoid scipy.integrate.trapz', sampled, (args) =>
    integral(numpyIntegrand(args), trapezoidRule),
  ),
  numpy('scipy.integrate.simpson scipy.integrate.simps', sampled, (args) => integral(numpyIntegrand(args), simpson)),
  numpy('scipy.integrate.cumulative_trapezoid scipy.integrate.cumtrapz', `${sampled}, initial?`, (args) => {
    if (args.number('initial', 0) !== 0) throw args.fault('initial', 'must be 0 or None');
    return runningIntegral(numpyIntegrand(args), args.has('initial'));
  }),

  matlabRunning('cumsum', inParts(runningSums)),
  matlabRunning('cumprod', runningProducts),
  matlabRunning('cummin', runningExtremes(passingNaN(Math.min))),
  matlabRunning('cummax', runningExtremes(passingNaN(Math.max))),
  matlab('diff', 'X, n?, dim?', matlabDiff),
  matlab('gradient', 'F, ...spacings', matlabGradient),
  matlab('unwrap', 'P, tol?, dim?', (args) =>
    unwrap(
      ...alongDimension(matrixArgument(args, 'P'), args.raw('dim')),
      2 * Math.PI,
      args.number('tol', Math.PI),
      true,
    ),
  ),
  matlab('trapz', '...arguments', (args) => integral(matlabIntegrand(args), trapezoidRule, true)),
  matlab('cumtrapz', '...arguments', (args) => runningIntegral(matlabIntegrand(args), true)),
];
