/** Products of vectors and matrices, and the covariances that are made of them. */
import { mapParts } from '../../../core/samples';
import { adjoint, multiply, transpose } from '../../../numerics/linear/matrix';
import { centred, sum } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { operate } from '../../values/arithmetic';
import { alongAxis, concatenate } from '../../values/axes';
import { simplified, toArray } from '../../values/convert';
import { primitive, toNumeric } from '../../values/elementwise';
import { arrayOfMatrix, matrixOf, matrixPower, matrixProduct, spendProducts } from '../../values/matrix';
import { NdArray, sizeOf } from '../../values/ndarray';
import { checkedLength } from '../../values/session';
import { isScalar, List, Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { alongDimension, atLeastRank, flat, matlab, matrixArgument, numpy, range, toMatrix } from './conventions';
import { entriesAt } from './rearranging';
import { ofParts, reduced } from './reducing';

const times = (a: Value, b: Value): NdArray => toArray(operate('*', a, b, true));
const conjugate = (array: NdArray) =>
  array.isComplex ? toArray(primitive('conj', array)).reshaped(array.shape) : array;

/** Sums over the last axis of `a` and this axis of `b`, counted from the end; with a number, it is the plain product. */
function contracted(args: Arguments, fromEnd: number): Value {
  const lists = [args.value('a'), args.value('b')].filter((each) => each instanceof List);
  if (
    lists.length === 2 &&
    lists[0].items.length === lists[1].items.length &&
    lists.some(({ items }) => items.some((item) => item instanceof Symbolic))
  )
    return lists[0].items
      .map((item, at) => operate('*', item, lists[1].items[at], true))
      .reduce((x, y) => operate('+', x, y));
  const [a, b] = [toNumeric(args.value('a')), toNumeric(args.value('b'))];
  if (!(a instanceof NdArray && b instanceof NdArray)) return operate('*', a, b, true);
  if (b.rank === 1 || (b.rank === 2 && fromEnd === 2)) return matrixProduct(a, b);
  const axis = b.rank - fromEnd;
  const others = b.shape.toSpliced(axis, 1);
  const columns = b.transposed([axis, ...range(b.rank).toSpliced(axis, 1)]).reshaped([b.shape[axis], sizeOf(others)]);
  return matrixProduct(a, columns).reshaped([...a.shape.slice(0, -1), ...others]);
}

function outer(a: NdArray, b: NdArray): NdArray {
  const shape = [...a.shape, ...b.shape];
  const product = times(flat(a).reshaped([a.size, 1]), flat(b).reshaped([1, b.size]));
  return shape.length === 2 && product.rank === 2 ? product : product.reshaped(shape);
}

function kron(left: NdArray, right: NdArray): NdArray {
  const rank = Math.max(left.rank, right.rank);
  const [a, b] = [atLeastRank(left, rank), atLeastRank(right, rank)];
  const interleaved = outer(a, b).transposed(range(rank).flatMap((axis) => [axis, rank + axis]));
  return interleaved.reshaped(a.shape.map((length, axis) => length * b.shape[axis])).with({ grid: undefined });
}

function cross(a: NdArray, b: NdArray, axisOf: (array: NdArray) => number): Value {
  if ([a, b].some((array) => array.shape[axisOf(array)] !== 3))
    throw new Fault('A cross product needs vectors of three values.');
  const turned = (array: NdArray, by: number) =>
    entriesAt(
      array,
      axisOf(array),
      [0, 1, 2].map((at) => (at + by) % 3),
    );
  return operate('-', times(turned(a, 1), turned(b, 2)), times(turned(a, 2), turned(b, 1)));
}

/** Two vectors may lie either way. */
function matlabPair(args: Arguments): [NdArray, NdArray] {
  const [a, b] = [matrixArgument(args, 'A'), matrixArgument(args, 'B')];
  if (a.isVector && b.isVector && a.size === b.size && !args.has('dim'))
    return b.shape[0] === 1 ? [a.reshaped(b.shape), b] : [a, b.reshaped(a.shape)];
  if (a.shape.join() !== b.shape.join()) throw new Fault(`The arrays of ${args.callee} must have one size.`);
  return [a, b];
}

function matlabDot(args: Arguments): NdArray {
  const [a, b] = matlabPair(args);
  const [array, axis] = alongDimension(toMatrix(times(conjugate(a), b)), args.raw('dim'));
  return reduced({ array, axes: [axis], keepsAxes: true }, ofParts(sum), array.type);
}

/** Of variables in rows. With `normalised`, the correlation coefficients. */
function covariance(variables: NdArray, lostDegrees: number, normalised: boolean): NdArray {
  const deviations = matrixOf(alongAxis(variables, 1, (line) => mapParts(line, centred)));
  const { rows, columns } = deviations;
  spendProducts(checkedLength(rows * rows) * columns, variables);
  const sums = multiply(deviations, adjoint(deviations));
  const length = (k: number) => Math.sqrt(sums.re[k * rows + k]);
  const scaled = (value: number, at: number) =>
    normalised
      ? Math.max(-1, Math.min(1, value / length(Math.floor(at / rows)) / length(at % rows)))
      : value / Math.max(0, columns - lostDegrees);
  return arrayOfMatrix({ ...sums, ...mapParts(sums, (part) => part.map(scaled)) });
}

function numpyCovariance(args: Arguments, first: string, normalised: boolean): Value {
  const variablesIn = (name: string) => {
    const array = atLeastRank(args.array(name), 2);
    return args.flag('rowvar', true) || args.array(name).rank < 2 ? array : array.transposed();
  };
  const variables = concatenate((args.has('y') ? [first, 'y'] : [first]).map(variablesIn), 0);
  const result = covariance(variables, args.number('ddof', args.flag('bias') ? 0 : 1), normalised);
  return result.size === 1 ? simplified(result.reshaped([])) : result;
}

/** The variables are the columns of a matrix, or two whole arrays; the first of a pair is the conjugated one. */
function matlabCovariance(args: Arguments, normalised: boolean): NdArray {
  const isWeight = !normalised && args.has('B') && isScalar(args.value('B')) && !args.has('w');
  const arrays = (args.has('B') && !isWeight ? ['A', 'B'] : ['A']).map((name) => matrixArgument(args, name));
  const areWhole = arrays.length === 2 || arrays[0].isVector;
  const variables = areWhole
    ? concatenate(
        arrays.map((array) => array.reshaped([1, array.size])),
        0,
      )
    : arrays[0].transposed();
  const lost = variables.shape[1] === 1 ? 0 : 1 - args.integer(isWeight ? 'B' : 'w', 0);
  return arrayOfMatrix(transpose(matrixOf(covariance(variables, lost, normalised))));
}

export const products: Builtin[] = [
  numpy('dot #dot', 'a, b', (args) => contracted(args, 2)),
  numpy('inner', 'a, b', (args) => contracted(args, 1)),
  numpy('vdot', 'a, b', (args) => matrixProduct(conjugate(flat(args.array('a'))), flat(args.array('b')))),
  numpy('matmul', 'x1, x2', (args) => matrixProduct(args.array('x1'), args.array('x2'))),
  numpy('outer', 'a, b', (args) => outer(flat(args.array('a')), flat(args.array('b')))),
  ...(['+', '-', '*'] as const).map((operator, k) =>
    numpy(`numpy.${['add', 'subtract', 'multiply'][k]}.outer`, 'A, B', (args) => {
      const [a, b] = [args.array('A'), args.array('B')];
      return operate(operator, a.reshaped([...a.shape, ...b.shape.map(() => 1)]), b, true);
    }),
  ),
  numpy('kron scipy.linalg.kron', 'a, b', (args) => kron(args.array('a'), args.array('b'))),
  numpy('cross', 'a, b', (args) => cross(args.array('a'), args.array('b'), ({ rank }) => rank - 1)),
  numpy('numpy.linalg.matrix_power', 'a, n', (args) => matrixPower(args.array('a'), args.integer('n'))),
  numpy('cov', 'm, y?, rowvar?, bias?, ddof?', (args) => numpyCovariance(args, 'm', false)),
  numpy('corrcoef', 'x, y?, rowvar?', (args) => numpyCovariance(args, 'x', true)),

  matlab('dot', 'A, B, dim?', matlabDot),
  matlab('kron', 'A, B', (args) => kron(matrixArgument(args, 'A'), matrixArgument(args, 'B'))),
  matlab('cross', 'A, B', (args) => cross(...matlabPair(args), ({ shape }) => shape.indexOf(3))),
  matlab('cov', 'A, B?, w?', (args) => matlabCovariance(args, false)),
  matlab('corrcoef', 'A, B?', (args) => matlabCovariance(args, true)),
];
