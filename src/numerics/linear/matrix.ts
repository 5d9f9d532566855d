/** Dense matrices, real or complex, and the operations on rows from which the factorisations are built. */
import { mapParts, type Complex, type Samples } from '../../core/samples';
import { safeScale, sumOfSquares } from '../statistics';

/** In row-major order. */
export interface Matrix extends Samples {
  rows: number;
  columns: number;
}

export function zeroMatrix(rows: number, columns: number, isComplex = false): Matrix {
  const part = () => new Float64Array(rows * columns);
  return { rows, columns, re: part(), im: isComplex ? part() : undefined };
}

export function identityMatrix(size: number, isComplex = false): Matrix {
  const matrix = zeroMatrix(size, size, isComplex);
  for (let j = 0; j < size; j++) matrix.re[j * size + j] = 1;
  return matrix;
}

export function copyOf({ rows, columns, re, im }: Matrix, isComplex = !!im): Matrix {
  return { rows, columns, re: re.slice(), im: im?.slice() ?? (isComplex ? new Float64Array(re.length) : undefined) };
}

export const valueAt = ({ re, im }: Samples, at: number): Complex => ({ re: re[at], im: im ? im[at] : 0 });

export function setValue({ re, im }: Samples, at: number, value: Complex): void {
  re[at] = value.re;
  if (im) im[at] = value.im;
}

/** A view of a row, from the column `from` on. */
export function rowOf(matrix: Matrix, row: number, from = 0): Samples {
  return mapParts(matrix, (part) => part.subarray(row * matrix.columns + from, (row + 1) * matrix.columns));
}

export function swapRows(matrix: Matrix, a: number, b: number): void {
  const { re, im, columns } = matrix;
  for (const part of im ? [re, im] : [re]) {
    const kept = part.slice(a * columns, (a + 1) * columns);
    part.copyWithin(a * columns, b * columns, (b + 1) * columns);
    part.set(kept, b * columns);
  }
}

export function transpose(matrix: Matrix): Matrix {
  const { rows, columns } = matrix;
  const parts = mapParts(matrix, (part) => {
    const turned = new Float64Array(part.length);
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) turned[j * rows + i] = part[i * columns + j];
    return turned;
  });
  return { ...parts, rows: columns, columns: rows };
}

/** The conjugate transpose. */
export function adjoint(matrix: Matrix): Matrix {
  const turned = transpose(matrix);
  return { ...turned, im: turned.im?.map((part) => 0 - part) };
}

function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let j = 0; j < y.length; j++) y[j] += factor * x[j];
}

/** y += factor·x. `y` must be complex if either of the others is. */
export function addMultiple(y: Samples, factor: Complex, x: Samples): void {
  addScaled(y.re, factor.re, x.re);
  if (!y.im) return;
  addScaled(y.im, factor.im, x.re);
  if (!x.im) return;
  addScaled(y.re, -factor.im, x.im);
  addScaled(y.im, factor.re, x.im);
}

function dot(a: Float64Array | undefined, b: Float64Array | undefined): number {
  let sum = 0;
  if (a && b) for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** Σ conj(a)·b. */
export function innerProduct(a: Samples, b: Samples): Complex {
  return { re: dot(a.re, b.re) + dot(a.im, b.im), im: dot(a.re, b.im) - dot(a.im, b.re) };
}

/** √Σ|x|², with no overflow or underflow in the squares. */
export function euclideanNorm(x: Samples): number {
  const scale = safeScale(x);
  if (!Number.isFinite(scale)) return scale;
  const { re, im } = scale === 1 ? x : mapParts(x, (part) => part.map((value) => value / scale));
  return scale * Math.sqrt(sumOfSquares(re) + (im ? sumOfSquares(im) : 0));
}

/** Each element is a sum along a row of `a` and a row of bᵀ, so that memory is read in order. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  const { rows, columns: inner } = a;
  const { columns } = b;
  const turned = transpose(b);
  const product = zeroMatrix(rows, columns, !!(a.im ?? b.im));
  const accumulate = (out?: Float64Array, left?: Float64Array, right?: Float64Array, sign = 1) => {
    if (!out || !left || !right) return;
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) {
        let sum = 0;
        for (let k = 0, p = i * inner, q = j * inner; k < inner; k++) sum += left[p + k] * right[q + k];
        out[i * columns + j] += sign * sum;
      }
  };
  accumulate(product.re, a.re, turned.re);
  accumulate(product.re, a.im, turned.im, -1);
  accumulate(product.im, a.re, turned.im);
  accumulate(product.im, a.im, turned.re);
  return product;
}

export function isHermitian({ re, im, rows, columns }: Matrix): boolean {
  const mirror = (at: number) => (at % rows) * rows + Math.floor(at / rows);
  return rows === columns && re.every((value, at) => value === re[mirror(at)] && (!im || im[at] === -im[mirror(at)]));
}
