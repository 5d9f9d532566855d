/** Gaussian elimination with partial pivoting: P·A = L·U, in n³/3 multiplications. */
import type { Complex } from '../../core/samples';
import { absolute, times } from '../complex';
import { addMultiple, copyOf, rowOf, setValue, swapRows, valueAt, type Matrix } from './matrix';
import { quotient, scaledBy } from './scalars';

export interface Elimination {
  /** U on and above the diagonal, and L without its unit diagonal below. */
  factors: Matrix;
  /** Step k swapped the rows k and pivots[k]. */
  pivots: number[];
  /** The least pivot over the greatest: 0 for a singular matrix, and near eps for one that round-off cannot tell from it. */
  pivotRatio: number;
}

export function eliminate(matrix: Matrix): Elimination {
  const factors = copyOf(matrix);
  const { rows: size, re, im } = factors;
  const weight = (at: number) => Math.abs(re[at]) + (im ? Math.abs(im[at]) : 0);
  const pivots: number[] = [];
  let [least, greatest] = [Infinity, 0];
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (weight(i * size + k) > weight(best * size + k)) best = i;
    pivots.push(best);
    if (best !== k) swapRows(factors, k, best);
    const pivot = valueAt(factors, k * size + k);
    [least, greatest] = [Math.min(least, absolute(pivot)), Math.max(greatest, absolute(pivot))];
    const pivotRow = rowOf(factors, k, k + 1);
    for (let i = k + 1; i < size; i++) {
      if (weight(i * size + k) === 0) continue;
      const factor = quotient(valueAt(factors, i * size + k), pivot);
      setValue(factors, i * size + k, factor);
      addMultiple(rowOf(factors, i, k + 1), scaledBy(factor, -1), pivotRow);
    }
  }
  return { factors, pivots, pivotRatio: least === 0 ? 0 : least / greatest };
}

/** row `to` of x −= coefficient · row `from`. Written out, as most right-hand sides have one column. */
function subtractRow({ re, im, columns }: Matrix, to: number, coefficient: Complex, from: number): void {
  if (coefficient.re === 0 && coefficient.im === 0) return;
  for (let j = 0, p = to * columns, q = from * columns; j < columns; j++, p++, q++) {
    re[p] -= coefficient.re * re[q] - (im ? coefficient.im * im[q] : 0);
    if (im) im[p] -= coefficient.re * im[q] + coefficient.im * re[q];
  }
}

/** Solves U·x = b in place, where U is the upper triangle of the first `size` rows and columns. */
export function substituteBack(upper: Matrix, x: Matrix, size: number): void {
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) subtractRow(x, i, valueAt(upper, i * upper.columns + k), k);
    const pivot = valueAt(upper, i * upper.columns + i);
    for (let at = i * x.columns; at < (i + 1) * x.columns; at++) setValue(x, at, quotient(valueAt(x, at), pivot));
  }
}

/** The x for which A·x = b. */
export function solveEliminated({ factors, pivots }: Elimination, b: Matrix): Matrix {
  const size = factors.rows;
  const x = copyOf(b, !!factors.im);
  pivots.forEach((other, k) => swapRows(x, k, other));
  for (let i = 1; i < size; i++) for (let k = 0; k < i; k++) subtractRow(x, i, valueAt(factors, i * size + k), k);
  substituteBack(factors, x, size);
  return x;
}

export const solve = (a: Matrix, b: Matrix): Matrix => solveEliminated(eliminate(a), b);

export function determinant(matrix: Matrix): Complex {
  const { factors, pivots } = eliminate(matrix);
  return pivots.reduce(
    (product, other, k) => times(product, scaledBy(valueAt(factors, k * factors.rows + k), other === k ? 1 : -1)),
    { re: 1, im: 0 },
  );
}
