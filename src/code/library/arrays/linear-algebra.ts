/** Equations, norms, singular values and eigenvalues. */
import { warning } from '../../../core/note';
import { asComplex, magnitudes, tabulate, type Samples } from '../../../core/samples';
import { eigenvalues } from '../../../numerics/linear/eigenvalues';
import { determinant } from '../../../numerics/linear/lu';
import {
  adjoint,
  euclideanNorm,
  isHermitian,
  rowOf,
  transpose,
  zeroMatrix,
  type Matrix,
} from '../../../numerics/linear/matrix';
import {
  hermitianEigensystem,
  pseudoInverse,
  singularValueDecomposition,
  type Decomposition,
} from '../../../numerics/linear/svd';
import { sum } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { operate } from '../../values/arithmetic';
import { rounded } from '../../values/axes';
import { count, scalarOf, toArray } from '../../values/convert';
import { int32 } from '../../values/element-type';
import {
  arrayOfMatrix,
  inverse,
  leftDivide,
  matrixOf,
  matrixProduct,
  solvingType,
  spendProducts,
  squareMatrixOf,
} from '../../values/matrix';
import { NdArray } from '../../values/ndarray';
import { session } from '../../values/session';
import { Unknown } from '../../values/unknown';
import { results, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { matlab, matrixArgument, numpy } from './conventions';
import { noteOrder, spectrumOf } from './polynomials';
import { matlabExtent, numpyExtent, reduced } from './reducing';

function decomposed(array: NdArray): Decomposition {
  const matrix = matrixOf(array);
  if (!Number.isFinite(euclideanNorm(matrix))) throw new Fault('Singular values need a matrix of finite values.');
  spendProducts(30 * array.size * Math.min(matrix.rows, matrix.columns), array);
  return singularValueDecomposition(matrix);
}

/** What round-off cannot tell from zero, relative to the greatest singular value. */
const roundOff = (array: NdArray) =>
  Math.max(...array.shape) * (solvingType(array).bits === 32 ? 2 ** -23 : Number.EPSILON);
const vectorOf = (values: Samples, like: NdArray) =>
  NdArray.of(rounded(values, solvingType(like)), undefined, solvingType(like));
const column = (array: NdArray) => array.reshaped([array.size, 1]);
const greatest = (values: Float64Array) => values.reduce((a, b) => Math.max(a, b), 0);
const least = (values: Float64Array) => values.reduce((a, b) => Math.min(a, b), Infinity);

function pinv(array: NdArray, cutoffOf: (greatest: number) => number): NdArray {
  const parts = decomposed(array);
  return arrayOfMatrix(pseudoInverse(parts, cutoffOf(parts.values[0])), solvingType(array));
}

function rankOf(array: NdArray, args: Arguments): number {
  const { values } = decomposed(array);
  const cutoff = args.number('tol', (values[0] ?? 0) * roundOff(array));
  return values.filter((value) => value > cutoff).length;
}

/** The shortest solution, the squared residuals where it is the only one, the rank, and the singular values. */
function lstsq(args: Arguments, cutoffName: string, isScipy: boolean): Value {
  const [a, b] = [args.array('a'), args.array('b')];
  const parts = decomposed(a);
  const share = args.number(cutoffName, isScipy ? Number.EPSILON : roundOff(a));
  const cutoff = parts.values[0] * (share < 0 ? Number.EPSILON / 2 : share);
  const x = matrixProduct(arrayOfMatrix(pseudoInverse(parts, cutoff), solvingType(a, b)), b).with({ grid: undefined });
  const rank = parts.values.filter((value) => value > cutoff).length;
  const misfits = transpose(matrixOf(toArray(operate('-', matrixProduct(a, x), b))));
  const hasResiduals = rank === a.shape[1] && a.shape[0] > rank;
  const residuals = vectorOf(
    { re: tabulate(hasResiduals ? misfits.rows : 0, (k) => euclideanNorm(rowOf(misfits, k)) ** 2) },
    x,
  );
  const isOneNumber = isScipy && hasResiduals && b.rank === 1;
  return tuple(
    x,
    isOneNumber ? residuals.reshaped([]) : residuals,
    isScipy ? count(rank) : scalarOf(rank, undefined, int32),
    vectorOf({ re: parts.values }, a),
  );
}

function det(array: NdArray): Value {
  const matrix = squareMatrixOf(array);
  spendProducts(matrix.rows ** 3 / 3, array);
  const { re, im } = determinant(matrix);
  return vectorOf({ re: Float64Array.of(re), im: matrix.im && Float64Array.of(im) }, array).reshaped([]);
}

function vectorNorm(values: Samples, order: number | 'fro'): number {
  if (order === 2 || order === 'fro') return euclideanNorm(values);
  const sizes = magnitudes(values);
  if (Math.abs(order) === Infinity) return order > 0 ? greatest(sizes) : least(sizes);
  return order === 0
    ? sizes.filter((size) => size !== 0).length
    : sum(sizes.map((size) => size ** order)) ** (1 / order);
}

function matrixNorm(array: NdArray, order: number | 'fro'): number {
  if (order === 'fro') return euclideanNorm(array.samples());
  const pick = order > 0 ? greatest : least;
  if (Math.abs(order) === 2) return pick(decomposed(array).values);
  if (Math.abs(order) !== 1 && Math.abs(order) !== Infinity)
    throw new Fault('The norm of a matrix has the order 1, 2, infinity or “fro”.');
  const lines = matrixOf(Math.abs(order) === 1 ? array.transposed() : array);
  return pick(tabulate(lines.rows, (k) => vectorNorm(rowOf(lines, k), 1)));
}

function orderOf(args: Arguments, name: string, fallback: 2 | 'fro'): number | 'fro' {
  if (typeof args.raw(name) !== 'string') return args.has(name) ? args.number(name) : fallback;
  return args.choice(name, ['fro', 'inf']) === 'fro' ? 'fro' : Infinity;
}

function numpyNorm(args: Arguments): NdArray {
  const [extent, order] = [numpyExtent(args, args.array('x')), orderOf(args, 'ord', 'fro')];
  const sides = extent.axes.map((axis) => extent.array.shape[axis]);
  const statistic = (values: Samples) =>
    sides.length < 2 || order === 'fro' ? vectorNorm(values, order) : matrixNorm(NdArray.of(values, sides), order);
  return reduced(extent, statistic, solvingType(extent.array));
}

function generalEigenvalues(array: NdArray): Samples {
  const matrix = squareMatrixOf(array);
  const values = spectrumOf(matrix, matrix.rows, 'eigenvalues', () => eigenvalues(matrix));
  if (matrix.rows > 1) noteOrder('eigenvalues');
  // Round-off may turn a double eigenvalue of a symmetric matrix into a complex pair.
  return !matrix.im && isHermitian(matrix) ? { re: values.re } : values;
}

const hermitianEigenvalues = (matrix: Matrix): Samples => ({
  re: spectrumOf(matrix, matrix.rows, 'eigenvalues', () => eigenvalues(matrix)).re.sort(),
});

/** The Hermitian matrix that has this one's lower triangle. */
function fromLowerTriangle(array: NdArray): Matrix {
  const matrix = squareMatrixOf(array);
  const [mirror, size] = [adjoint(matrix), matrix.rows];
  const lower = (own: Float64Array, other: Float64Array) =>
    own.map((value, at) => (at % size <= at / size ? value : other[at]));
  return {
    ...matrix,
    re: lower(matrix.re, mirror.re),
    im: matrix.im && lower(matrix.im, mirror.im!).map((part, at) => (at % (size + 1) === 0 ? 0 : part)),
  };
}

function eigensystem(matrix: Matrix, like: NdArray): [values: NdArray, vectors: NdArray] {
  spendProducts(40 * matrix.rows ** 3, like);
  const { values, vectors } = hermitianEigensystem(matrix);
  session().say(
    warning(
      'An eigenvector has no fixed sign or phase. Here its largest element is positive; the program may give another.',
    ),
  );
  return [vectorOf({ re: values }, like), arrayOfMatrix(vectors, solvingType(like))];
}

function matlabEig(args: Arguments): Value {
  const array = matrixArgument(args, 'A');
  const matrix = squareMatrixOf(array);
  if (args.results < 2)
    return column(vectorOf(isHermitian(matrix) ? hermitianEigenvalues(matrix) : generalEigenvalues(array), array));
  if (!isHermitian(matrix)) throw new Fault('Eigenvectors can be followed only for a symmetric or Hermitian matrix.');
  const [values, vectors] = eigensystem(matrix, array);
  const diagonal = zeroMatrix(matrix.rows, matrix.rows);
  values.samples().re.forEach((value, k) => (diagonal.re[k * (matrix.rows + 1)] = value));
  return results(vectors, arrayOfMatrix(diagonal, values.type));
}

const singularValues = (array: NdArray) => vectorOf({ re: decomposed(array).values }, array);
const condition = ({ values }: Decomposition) => values[0] / values[values.length - 1];

export const linearAlgebra: Builtin[] = [
  numpy('linalg.solve', 'a, b', (args) => {
    squareMatrixOf(args.array('a'));
    return leftDivide(args.array('a'), args.array('b'));
  }),
  numpy('linalg.inv', 'a', (args) => inverse(args.array('a'))),
  numpy('linalg.det', 'a', (args) => det(args.array('a'))),
  numpy('numpy.linalg.pinv', 'a, rcond?', (args) =>
    pinv(args.array('a'), (most) => most * args.number('rcond', 1e-15)),
  ),
  numpy('scipy.linalg.pinv', 'a', (args) => pinv(args.array('a'), (most) => most * roundOff(args.array('a')))),
  numpy('numpy.linalg.lstsq', 'a, b, rcond?', (args) => lstsq(args, 'rcond', false)),
  numpy('scipy.linalg.lstsq', 'a, b, cond?', (args) => lstsq(args, 'cond', true)),
  numpy('linalg.norm', 'x, ord?, axis?, keepdims?', numpyNorm),
  numpy('numpy.linalg.matrix_rank', 'A, tol?', (args) => count(rankOf(args.array('A'), args))),
  numpy('numpy.linalg.cond', 'x', (args) => condition(decomposed(args.array('x')))),
  numpy('linalg.svdvals', 'a', (args) => singularValues(args.array('a'))),
  numpy('numpy.linalg.eigvals', 'a', (args) => vectorOf(generalEigenvalues(args.array('a')), args.array('a'))),
  numpy('scipy.linalg.eigvals', 'a', (args) =>
    vectorOf(asComplex(generalEigenvalues(args.array('a'))), args.array('a')),
  ),
  numpy('linalg.eigvalsh', 'a', (args) =>
    vectorOf(hermitianEigenvalues(fromLowerTriangle(args.array('a'))), args.array('a')),
  ),
  numpy('linalg.eigh', 'a', (args) => tuple(...eigensystem(fromLowerTriangle(args.array('a')), args.array('a')))),
  numpy('numpy.linalg.eig', 'a', (args) =>
    tuple(
      vectorOf(generalEigenvalues(args.array('a')), args.array('a')),
      new Unknown(
        'The eigenvectors of eig cannot be followed. For a symmetric or Hermitian matrix, use eigh.',
        undefined,
      ),
    ),
  ),

  matlab('inv', 'X', (args) => inverse(matrixArgument(args, 'X'))),
  matlab('det', 'A', (args) => det(matrixArgument(args, 'A'))),
  matlab('linsolve', 'A, B', (args) => leftDivide(matrixArgument(args, 'A'), matrixArgument(args, 'B'))),
  matlab('pinv', 'A, tol?', (args) =>
    pinv(matrixArgument(args, 'A'), (most) => args.number('tol', most * roundOff(matrixArgument(args, 'A')))),
  ),
  matlab('rank', 'A, tol?', (args) => rankOf(matrixArgument(args, 'A'), args)),
  matlab('cond', 'A', (args) => condition(decomposed(matrixArgument(args, 'A')))),
  matlab('svd', 'A', (args) => column(singularValues(matrixArgument(args, 'A')))),
  matlab('eig', 'A', matlabEig),
  matlab('norm', 'X, p?', (args) => {
    const [array, order] = [matrixArgument(args, 'X'), orderOf(args, 'p', 2)];
    const norm = array.isVector ? vectorNorm(array.samples(), order) : matrixNorm(array, order);
    return vectorOf({ re: Float64Array.of(norm) }, array);
  }),
  matlab('vecnorm', 'A, p?, dim?', (args) => {
    const array = matrixArgument(args, 'A');
    return reduced(
      matlabExtent(array, args.raw('dim')),
      (values) => vectorNorm(values, orderOf(args, 'p', 2)),
      solvingType(array),
    );
  }),
];
