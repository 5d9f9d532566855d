/** Arrays as matrices: the product, the solution of equations, and powers. */
import { warning } from '../../core/note';
import { mapParts } from '../../core/samples';
import { eliminate, solveEliminated } from '../../numerics/linear/lu';
import { identityMatrix, multiply, type Matrix } from '../../numerics/linear/matrix';
import { basicSolution } from '../../numerics/linear/qr';
import { Fault } from '../syntax/fault';
import { broadcastShape, broadcastTo, formatShape, joinedType, rounded } from './axes';
import { bool, float32, float64, type ElementType } from './element-type';
import { NdArray, sizeOf } from './ndarray';
import type { Grid } from './provenance';
import { checkedLength, session } from './session';

/** Only to be read. A vector of rank 1 is a column. */
export function matrixOf(array: NdArray): Matrix {
  if (array.rank > 2) throw new Fault(`A matrix is needed here, and this array is ${formatShape(array.shape)}.`);
  const [rows = 1, columns = 1] = array.shape;
  return { ...array.samples(), rows, columns };
}

export function squareMatrixOf(array: NdArray): Matrix {
  const matrix = matrixOf(array);
  if (matrix.rows === matrix.columns) return matrix;
  throw new Fault(`A square matrix is needed here, and this is ${matrix.rows} × ${matrix.columns}.`);
}

/** Takes over the matrix's values. */
export function arrayOfMatrix(matrix: Matrix, type = float64): NdArray {
  return NdArray.of(rounded(matrix, type), [matrix.rows, matrix.columns], type);
}

/** The type in which equations with these arrays are solved. */
export function solvingType(...arrays: NdArray[]): ElementType {
  const { kind, bits } = arrays.map(({ type }) => type).reduce(joinedType);
  return kind === 'float' && bits <= 32 ? float32 : float64;
}

/** Counts this many multiplications of elements of these arrays. */
export function spendProducts(count: number, ...arrays: { isComplex: boolean }[]): void {
  session().spend(count * (arrays.some(({ isComplex }) => isComplex) ? 2 : 0.5));
}

/** A grid lies along the longer side, so it lasts if that side is not the one summed over, and is still the longer. */
function productGrid(a: NdArray, b: NdArray, rows: number, inner: number, columns: number): Grid | undefined {
  if (rows > Math.max(inner, columns)) return a.grid;
  if (columns > Math.max(inner, rows)) return b.grid;
  // A square matrix that acts on a vector may be a transform as well as a derivative.
  return undefined;
}

/** As numpy's `matmul`: a vector is a row on the left and a column on the right, and leading axes are broadcast. */
export function matrixProduct(a: NdArray, b: NdArray): NdArray {
  if (a.rank === 0 || b.rank === 0) throw new Fault('A matrix product needs two arrays, and one of these is a number.');
  const left = a.rank === 1 ? a.reshaped([1, a.size]) : a;
  const right = b.rank === 1 ? b.reshaped([b.size, 1]) : b;
  const [[rows, inner], [depth, columns]] = [left.shape.slice(-2), right.shape.slice(-2)];
  const isMatlab = session().rules.language === 'matlab';
  if (inner !== depth || (session().rules.base === 1 && Math.max(a.rank, b.rank) > 2)) {
    const hint = isMatlab ? ' To multiply element by element, write .* instead.' : '';
    throw new Fault(
      `Arrays of ${formatShape(a.shape)} and ${formatShape(b.shape)} values have no matrix product.${hint}`,
    );
  }
  const batch = broadcastShape([left.shape.slice(0, -2), right.shape.slice(0, -2)]);
  const count = sizeOf(batch);
  checkedLength(count * rows * columns);
  spendProducts(count * (rows * inner * columns + 40), a, b);
  const joined = joinedType(a.type, b.type);
  const type = joined === bool && session().rules.promotion !== 'numpy' ? float64 : joined;
  const shape = [...batch, ...(a.rank > 1 ? [rows] : []), ...(b.rank > 1 ? [columns] : [])];
  const result = NdArray.zeros(shape, type);
  const layers = (array: NdArray, rows: number, columns: number) => {
    const all = broadcastTo(array, [...batch, rows, columns]).samples();
    const size = rows * columns;
    return (at: number): Matrix => ({
      ...mapParts(all, (part) => part.subarray(at * size, (at + 1) * size)),
      rows,
      columns,
    });
  };
  const [leftAt, rightAt] = [layers(left, rows, inner), layers(right, inner, columns)];
  for (let at = 0; at < count; at++) {
    const { re, im } = multiply(leftAt(at), rightAt(at));
    if (type.kind !== 'float' && re.some((value) => Math.abs(value) > 2 ** 53))
      throw new Fault(
        'This product of integer matrices is too large to be followed exactly. Convert one to floating point.',
      );
    result.storage.re.set(re, at * rows * columns);
    if (im) result.storage.im?.set(im, at * rows * columns);
  }
  rounded(result.storage, type);
  return result.with({ grid: count === 1 ? productGrid(a, b, rows, inner, columns) : undefined });
}

function solveSquare(a: Matrix, b: Matrix): Matrix {
  const elimination = eliminate(a);
  if (elimination.pivotRatio === 0)
    throw new Fault('The matrix is singular, so the equations have no single solution.');
  if (elimination.pivotRatio < a.rows * Number.EPSILON)
    session().say(warning('The matrix is nearly singular or badly scaled, so the solution may be mostly round-off.'));
  return solveEliminated(elimination, b);
}

/** MATLAB's `a \ b`: the solution if `a` is square, and else the basic one of least squares. */
export function leftDivide(a: NdArray, b: NdArray): NdArray {
  const [left, right] = [matrixOf(a), matrixOf(b)];
  const { rows, columns } = left;
  if (rows !== right.rows)
    throw new Fault(`The matrix has ${rows} rows and the right-hand side has ${right.rows}; they must have as many.`);
  checkedLength(columns * right.columns);
  const isSquare = rows === columns;
  spendProducts(
    rows * Math.min(rows, columns) * (isSquare ? columns / 3 + right.columns : 4 * (columns + right.columns)),
    a,
    b,
  );
  const { x, rank } = isSquare ? { x: solveSquare(left, right), rank: rows } : basicSolution(left, right);
  if (rank < columns)
    session().say(
      warning(
        `The equations have many solutions. This is MATLAB's, with at most ${rank} values that are not zero; Octave gives the shortest.`,
      ),
    );
  const solution = arrayOfMatrix(x, solvingType(a, b));
  return b.rank === 1 ? solution.reshaped([columns]) : solution;
}

export function inverse(a: NdArray): NdArray {
  return leftDivide(a, arrayOfMatrix(identityMatrix(squareMatrixOf(a).rows), a.type));
}

/** By repeated squaring. */
export function matrixPower(a: NdArray, n: number): NdArray {
  const size = squareMatrixOf(a).rows;
  if (!Number.isSafeInteger(n)) throw new Fault(`Only a whole power of a matrix can be followed, and this is ${n}.`);
  let square = n < 0 ? inverse(a) : a;
  let power: NdArray | undefined;
  for (let left = Math.abs(n); left > 0; left = Math.floor(left / 2)) {
    if (left % 2) power = power ? matrixProduct(power, square) : square.copy();
    if (left > 1) square = matrixProduct(square, square);
  }
  return power ?? arrayOfMatrix(identityMatrix(size, a.isComplex), a.type);
}
