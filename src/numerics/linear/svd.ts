/**
 * The singular value decomposition by one-sided Jacobi rotations, which turn pairs of columns until all are orthogonal.
 * A sweep takes about 3·m·n² multiplications, and some ten are needed.
 */
import { mapParts, tabulate, type Complex, type Samples } from '../../core/samples';
import { absolute } from '../complex';
import { safeScale } from '../statistics';
import {
  addMultiple,
  adjoint,
  euclideanNorm,
  identityMatrix,
  innerProduct,
  multiply,
  rowOf,
  transpose,
  zeroMatrix,
  type Matrix,
} from './matrix';
import { direction } from './scalars';

/** A = U·diag(values)·Vᴴ, with min(m, n) values from the greatest down. A vector of a zero value may be zero. */
export interface Decomposition {
  u: Matrix;
  values: Float64Array;
  v: Matrix;
}

const mostSweeps = 60;

/** (x, y) ← (c·x − s·y′, s·x + c·y′), where y′ = conj(phase)·y. */
function rotate(x: Samples, y: Samples, c: number, s: number, phase: Complex): void {
  for (let j = 0; j < x.re.length; j++) {
    const re = y.re[j] * phase.re + (y.im ? y.im[j] * phase.im : 0);
    if (x.im && y.im) {
      const im = y.im[j] * phase.re - y.re[j] * phase.im;
      y.im[j] = s * x.im[j] + c * im;
      x.im[j] = c * x.im[j] - s * im;
    }
    y.re[j] = s * x.re[j] + c * re;
    x.re[j] = c * x.re[j] - s * re;
  }
}

/** Whether any pair had to be turned. */
function sweep(columns: Samples[], turns: Samples[]): boolean {
  const tolerance = Math.sqrt(columns[0]?.re.length ?? 0) * Number.EPSILON;
  let turned = false;
  for (let p = 0; p < columns.length; p++)
    for (let q = p + 1; q < columns.length; q++) {
      const [x, y] = [columns[p], columns[q]];
      const [xx, yy, xy] = [innerProduct(x, x).re, innerProduct(y, y).re, innerProduct(x, y)];
      if (!(absolute(xy) > tolerance * Math.sqrt(xx) * Math.sqrt(yy)) || Math.min(xx, yy) < 1e-300) continue;
      const cotangent = (yy - xx) / (2 * absolute(xy));
      const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
      const c = 1 / Math.hypot(1, tangent);
      rotate(x, y, c, c * tangent, direction(xy));
      rotate(turns[p], turns[q], c, c * tangent, direction(xy));
      turned = true;
    }
  return turned;
}

export function singularValueDecomposition(a: Matrix): Decomposition {
  if (a.rows < a.columns) {
    const { u, values, v } = singularValueDecomposition(adjoint(a));
    return { u: v, values, v: u };
  }
  const scale = safeScale(a);
  const rowsOf = (matrix: Matrix) => Array.from({ length: matrix.rows }, (_, row) => rowOf(matrix, row));
  const columns = rowsOf(transpose({ ...a, ...mapParts(a, (part) => part.map((value) => value / scale)) }));
  const turns = rowsOf(identityMatrix(a.columns, !!a.im));
  for (let count = 0; count < mostSweeps && sweep(columns, turns); count++);
  const lengths = columns.map(euclideanNorm);
  const order = lengths.map((_, j) => j).sort((p, q) => lengths[q] - lengths[p]);
  const [u, v] = [zeroMatrix(a.columns, a.rows, !!a.im), zeroMatrix(a.columns, a.columns, !!a.im)];
  order.forEach((from, to) => {
    addMultiple(rowOf(u, to), { re: lengths[from] < 1e-300 ? 0 : 1 / lengths[from], im: 0 }, columns[from]);
    addMultiple(rowOf(v, to), { re: 1, im: 0 }, turns[from]);
  });
  return { u: transpose(u), values: tabulate(a.columns, (j) => scale * lengths[order[j]]), v: transpose(v) };
}

/** V·diag(1/values)·Uᴴ, in which values up to `cutoff` count as zero. */
export function pseudoInverse({ u, values, v }: Decomposition, cutoff: number): Matrix {
  const divided = (value: number, at: number) => {
    const divisor = values[at % values.length];
    return divisor <= cutoff ? 0 : value / divisor;
  };
  return multiply({ ...v, ...mapParts(v, (part) => part.map(divided)) }, adjoint(u));
}

/**
 * The eigenvalues of a Hermitian matrix from the least up, and its eigenvectors as columns. Shifted until it is positive
 * definite, the matrix has them as its singular vectors. The largest element of each is made real and positive.
 */
export function hermitianEigensystem(a: Matrix): { values: Float64Array; vectors: Matrix } {
  const size = a.rows;
  const shift = 2 * euclideanNorm(a) || 1;
  const shifted = { ...a, re: a.re.map((value, at) => (at % (size + 1) === 0 ? value + shift : value)) };
  const found = transpose(singularValueDecomposition(shifted).v);
  const vectors = zeroMatrix(size, size, !!a.im);
  for (let k = 0; k < size; k++) {
    const { re, im } = rowOf(found, size - 1 - k);
    const parts = Array.from(re, (part, j) => ({ re: part, im: -(im?.[j] ?? 0) }));
    const largest = parts.reduce((most, part) => (absolute(part) > absolute(most) * (1 + 1e-9) ? part : most));
    addMultiple(rowOf(vectors, k), direction(largest), { re, im });
  }
  const images = multiply(vectors, transpose(a));
  const values = tabulate(size, (k) => innerProduct(rowOf(vectors, k), rowOf(images, k)).re);
  return { values, vectors: transpose(vectors) };
}
