/** Matrices with a pattern, and the parts of a matrix. */
import { complexZeros, mapParts, tabulate } from '../../../core/samples';
import { vandermonde } from '../../../numerics/polynomial/fit';
import { sum } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { concatenate } from '../../values/axes';
import { toArray } from '../../values/convert';
import { primitive } from '../../values/elementwise';
import { arrayOfMatrix } from '../../values/matrix';
import { NdArray } from '../../values/ndarray';
import { checkedLength } from '../../values/session';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { flat, matlab, matrixArgument, numpy, viewing } from './conventions';
import { entriesAt, flipped, wrapped } from './rearranging';
import { checkExact, ofParts, reduced } from './reducing';
import { matlabSumType, numpySumType } from './reductions';

/** Element (i, j) is the one at a place of these vectors, put end to end, or 0 where the place is −1. */
function patterned(
  vectors: NdArray[],
  rows: number,
  columns: number,
  placeOf: (i: number, j: number) => number,
): NdArray {
  const values = concatenate([NdArray.zeros([1], vectors[0].type), ...vectors.map((vector) => flat(vector))], 0);
  const places = tabulate(
    checkedLength(checkedLength(rows) * checkedLength(columns)),
    (at) => 1 + placeOf(Math.floor(at / columns), at % columns),
  );
  return entriesAt(values, 0, places).reshaped([rows, columns]);
}

function checkedVector(array: NdArray): NdArray {
  if (array.isVector) return array;
  throw new Fault('A row or a column is needed here, and this is a matrix.');
}

const conjugate = (array: NdArray) => (array.isComplex ? toArray(primitive('conj', array)) : array);

/** The column decides the corner. */
const toeplitz = (column: NdArray, row: NdArray) =>
  patterned([column, row].map(checkedVector), column.size, row.size, (i, j) => (i >= j ? i - j : column.size + j - i));

function hankel(args: Arguments): NdArray {
  const column = args.array('c');
  const row = args.has('r') ? args.array('r') : NdArray.zeros([column.size], column.type);
  return patterned([column, row], column.size, row.size, (i, j) => (i + j < column.size ? i + j : i + j + 1));
}

/** A view of diagonal k, counted upwards from the main one. */
function diagonal(array: NdArray, k: number): NdArray {
  if (array.rank !== 2) throw new Fault('Only the diagonal of a matrix can be followed.');
  const [[rows, columns], [down, across]] = [array.shape, array.strides];
  const length = Math.max(0, Math.min(rows + Math.min(k, 0), columns - Math.max(k, 0)));
  return array.view([length], [down + across], length === 0 ? 0 : array.offset + (k < 0 ? -k * down : k * across));
}

function withDiagonal(vector: NdArray, k: number): NdArray {
  const size = vector.size + Math.abs(k);
  return patterned([vector], size, size, (i, j) => (j - i === k ? Math.min(i, j) : -1));
}

function triangle(array: NdArray, k: number, sign: number): NdArray {
  if (array.rank !== 2) throw new Fault('Only the triangle of a matrix can be followed.');
  const [rows, columns] = array.shape;
  return patterned([array], rows, columns, (i, j) => (sign * (j - i - k) >= 0 ? i * columns + j : -1));
}

function vander(x: NdArray, terms: number, typeOf: typeof numpySumType): NdArray {
  checkedLength(x.size * checkedLength(terms));
  const powers = vandermonde(x.samples(), terms);
  checkExact(powers.re, typeOf(x.type));
  return arrayOfMatrix(powers, typeOf(x.type));
}

/** exp(−2πi·jk/n), with jk reduced first so that every element is as accurate as the first row's. */
function dftMatrix(size: number, scale = 1): NdArray {
  const roots = complexZeros(checkedLength(size));
  for (let k = 0; k < size; k++) {
    const angle = (2 * Math.PI * (2 * k > size ? k - size : k)) / size;
    [roots.re[k], roots.im[k]] = [Math.cos(angle), 0 - Math.sin(angle)];
  }
  return patterned(
    [NdArray.of(mapParts(roots, (part) => part.map((value) => value * scale)))],
    size,
    size,
    (i, j) => (i * j) % size,
  );
}

const trace = (line: NdArray, typeOf: typeof numpySumType) =>
  reduced({ array: line, axes: [0], keepsAxes: false }, ofParts(sum), typeOf(line.type));

export const matrices: Builtin[] = [
  viewing('diag', 'v, k?', (args) =>
    (args.array('v').rank === 1 ? withDiagonal : diagonal)(args.array('v'), args.integer('k', 0)),
  ),
  viewing('diagonal #diagonal', 'a, offset?', (args) => diagonal(args.array('a'), args.integer('offset', 0))),
  numpy('trace #trace', 'a, offset?', (args) =>
    trace(diagonal(args.array('a'), args.integer('offset', 0)), numpySumType),
  ),
  numpy('tril', 'm, k?', (args) => triangle(args.array('m'), args.integer('k', 0), -1)),
  numpy('triu', 'm, k?', (args) => triangle(args.array('m'), args.integer('k', 0), 1)),
  numpy('vander', 'x, N?, increasing?', (args) => {
    const powers = vander(args.array('x'), args.integer('N', args.array('x').size), numpySumType);
    return args.flag('increasing') ? flipped(powers, 1) : powers;
  }),
  numpy('scipy.linalg.toeplitz', 'c, r?', (args) =>
    toeplitz(args.array('c'), args.has('r') ? args.array('r') : conjugate(args.array('c'))),
  ),
  numpy('scipy.linalg.circulant', 'c', (args) => {
    const column = args.array('c');
    return patterned([checkedVector(column)], column.size, column.size, (i, j) => wrapped(i - j, column.size));
  }),
  numpy('scipy.linalg.hankel', 'c, r?', hankel),
  numpy('scipy.linalg.dft', 'n, scale?', (args) => {
    const size = args.integer('n');
    return dftMatrix(
      size,
      !args.has('scale') ? 1 : args.choice('scale', ['sqrtn', 'n']) === 'n' ? 1 / size : 1 / Math.sqrt(size),
    );
  }),

  matlab('diag', 'v, k?', (args) => {
    const [array, k] = [matrixArgument(args, 'v'), args.integer('k', 0)];
    if (array.shape.includes(1)) return withDiagonal(array, k);
    const line = diagonal(array, k).copy();
    return line.reshaped([line.size, Math.min(1, array.size)]);
  }),
  matlab('trace', 'A', (args) => trace(diagonal(matrixArgument(args, 'A'), 0), matlabSumType)),
  matlab('tril', 'A, k?', (args) => triangle(matrixArgument(args, 'A'), args.integer('k', 0), -1)),
  matlab('triu', 'A, k?', (args) => triangle(matrixArgument(args, 'A'), args.integer('k', 0), 1)),
  matlab('vander', 'v', (args) => vander(args.array('v'), args.array('v').size, matlabSumType)),
  // One vector is the first row of a Hermitian matrix.
  matlab('toeplitz', 'c, r?', (args) =>
    args.has('r')
      ? toeplitz(args.array('c'), args.array('r'))
      : toeplitz(args.array('c'), conjugate(args.array('c'))).transposed(),
  ),
  matlab('hankel', 'c, r?', hankel),
  matlab('dftmtx', 'n', (args) => dftMatrix(args.integer('n'))),
];
