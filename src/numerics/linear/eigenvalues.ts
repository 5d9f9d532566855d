/** The eigenvalues of any square matrix: balancing, reduction to Hessenberg form, and the shifted QR iteration. */
import { asComplex, complexZeros, modulus, type Complex, type ComplexArray, type Samples } from '../../core/samples';
import { absolute, minus, times } from '../complex';
import { francisEigenvalues, isNegligible, mostIterations } from './francis';
import { adjoint, copyOf, rowOf, setValue, valueAt, type Matrix } from './matrix';
import { reflect, reflectionOf } from './qr';
import { quotient, scaledBy } from './scalars';

/** Scales rows and columns by powers of two, in place, until each row is about as long as its column. */
function balance({ re, im, rows: size }: Matrix): void {
  const length = (first: number, stride: number) => {
    let sum = 0;
    for (let j = 0, at = first; j < size; j++, at += stride) sum = modulus(sum, modulus(re[at], im ? im[at] : 0));
    return sum;
  };
  for (let changed = true, passes = 0; changed && passes < 100; passes++) {
    changed = false;
    for (let i = 0; i < size; i++) {
      const [column, row] = [length(i, size), length(i * size, 1)];
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < 0.95 * (column + row))) continue;
      changed = true;
      for (const part of im ? [re, im] : [re])
        for (let j = 0; j < size; j++) {
          part[i * size + j] /= factor;
          part[j * size + i] *= factor;
        }
    }
  }
}

/** A similar matrix that is zero below its first subdiagonal. */
function hessenbergForm(matrix: Matrix): Matrix {
  const size = matrix.rows;
  let h = matrix;
  for (let k = 0; k < size - 2; k++) {
    const column = (part: Float64Array) =>
      Float64Array.from({ length: size - k - 1 }, (_, i) => part[(k + 1 + i) * size + k]);
    const below = { re: column(h.re), im: h.im && column(h.im) };
    if (below.re.every((value, i) => i === 0 || (value === 0 && !below.im?.[i]))) continue;
    const reflection = reflectionOf(below);
    const conjugate = { ...reflection, v: { re: reflection.v.re, im: reflection.v.im?.map((part) => -part) } };
    // H·A·H = ((A·H)ᴴ·H)ᴴ, so that both products work along rows.
    for (let side = 0; side < 2; side++) {
      for (let i = 0; i < size; i++) reflect(conjugate, rowOf(h, i, k + 1));
      h = adjoint(h);
    }
    for (let i = k + 2; i < size; i++) setValue(h, i * size + k, { re: 0, im: 0 });
  }
  return h;
}

/** The eigenvalue of the trailing 2 × 2 block that is nearer to its last element. */
function wilkinsonShift(h: Matrix, last: number): Complex {
  const at = (i: number, j: number) => valueAt(h, (last - i) * h.rows + last - j);
  const half = scaledBy(minus(at(1, 1), at(0, 0)), 0.5);
  const coupling = times(at(1, 0), at(0, 1));
  const square = minus(times(half, half), scaledBy(coupling, -1));
  const angle = Math.atan2(square.im, square.re) / 2;
  const root = scaledBy({ re: Math.cos(angle), im: Math.sin(angle) }, Math.sqrt(absolute(square)));
  const divisor = minus(half, scaledBy(root, half.re * root.re + half.im * root.im < 0 ? 1 : -1));
  return absolute(divisor) === 0 ? at(0, 0) : minus(at(0, 0), quotient(coupling, divisor));
}

/** (x, y) ← (conj(c)·x + conj(s)·y, c·y − s·x), for the elements at these two places. */
function rotatePair({ re, im }: ComplexArray, p: number, q: number, c: Complex, s: Complex): void {
  const [xr, xi, yr, yi] = [re[p], im[p], re[q], im[q]];
  re[p] = c.re * xr + c.im * xi + s.re * yr + s.im * yi;
  im[p] = c.re * xi - c.im * xr + s.re * yi - s.im * yr;
  re[q] = c.re * yr - c.im * yi - s.re * xr + s.im * xi;
  im[q] = c.re * yi + c.im * yr - s.re * xi - s.im * xr;
}

/** One implicit step on the rows `first` to `last`, which chases the shift's bulge down by Givens rotations. */
function singleShiftStep(h: Matrix, first: number, last: number, shift: Complex): void {
  const [size, parts] = [h.rows, asComplex(h)];
  for (let k = first; k < last; k++) {
    const column = Math.max(first, k - 1);
    const x = k === first ? minus(valueAt(h, k * size + k), shift) : valueAt(h, k * size + column);
    const y = valueAt(h, (k + 1) * size + column);
    const length = modulus(absolute(x), absolute(y));
    if (length === 0) continue;
    const [c, s] = [scaledBy(x, 1 / length), scaledBy(y, 1 / length)];
    for (let j = column; j <= last; j++) rotatePair(parts, k * size + j, (k + 1) * size + j, c, s);
    if (k > first) setValue(h, (k + 1) * size + column, { re: 0, im: 0 });
    const [cBar, sBar] = [c, s].map(({ re, im }) => ({ re, im: -im }));
    for (let i = first; i <= Math.min(last, k + 2); i++) rotatePair(parts, i * size + k, i * size + k + 1, cBar, sBar);
  }
}

function complexEigenvalues(h: Matrix): ComplexArray {
  const values = complexZeros(h.rows);
  const sizeAt = (i: number, j: number) => absolute(valueAt(h, i * h.rows + j));
  for (let last = h.rows - 1, iterations = 0; last >= 0;) {
    let first = last;
    while (first > 0 && !isNegligible(sizeAt, first)) first--;
    if (first > 0) setValue(h, first * h.rows + first - 1, { re: 0, im: 0 });
    const corner = valueAt(h, last * h.rows + last);
    if (first === last) {
      setValue(values, last--, corner);
      iterations = 0;
    } else if (++iterations > mostIterations) return { re: values.re.fill(NaN), im: values.im };
    else {
      const exceptional = { re: corner.re + 0.75 * sizeAt(last, last - 1), im: corner.im };
      singleShiftStep(h, first, last, iterations % 10 === 0 ? exceptional : wilkinsonShift(h, last));
    }
  }
  return values;
}

/**
 * In about 10·n³ multiplications, and in the order in which they stand in the Schur form. Those of a real matrix are in
 * exact conjugate pairs, and have no `im` if all are real. They are NaN if the iteration does not converge.
 */
export function eigenvalues(matrix: Matrix): Samples {
  const balanced = copyOf(matrix);
  balance(balanced);
  const h = hessenbergForm(balanced);
  if (h.im) return complexEigenvalues(h);
  const { re, im } = francisEigenvalues(h);
  return im.some((part) => part !== 0) ? { re, im } : { re };
}
