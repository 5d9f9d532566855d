/** Francis's double-shift QR iteration, which finds the eigenvalues of a real Hessenberg matrix in real arithmetic. */
import { complexZeros, type Complex, type ComplexArray } from '../../core/samples';
import { setValue, type Matrix } from './matrix';

/** For one eigenvalue. Two or three are usual. */
export const mostIterations = 300;

/** Whether the element below the diagonal in row k may be dropped: it must not move the eigenvalues beside it (Ahues and Tisseur). */
export function isNegligible(at: (i: number, j: number) => number, k: number): boolean {
  const [below, above] = [Math.abs(at(k, k - 1)), Math.abs(at(k - 1, k))];
  if (below < 1e-290) return true;
  const beside = Math.abs(at(k - 1, k - 1)) + Math.abs(at(k, k)) || above + (k > 1 ? Math.abs(at(k - 1, k - 2)) : 0);
  if (below > Number.EPSILON * beside) return false;
  const gap = Math.max(Math.abs(at(k - 1, k - 1) - at(k, k)), Number.EPSILON * beside);
  return below * above <= Number.EPSILON * Math.max(Math.abs(at(k, k)), Number.EPSILON * beside) * gap;
}

/** Of [a b; c d]: the one nearer to a first, or that with the positive imaginary part. */
function blockEigenvalues(a: number, b: number, c: number, d: number): [Complex, Complex] {
  const half = (a - d) / 2;
  const discriminant = half * half + b * c;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0)
    return [
      { re: d + half, im: root },
      { re: d + half, im: -root },
    ];
  const far = half + (half < 0 ? -root : root);
  return [
    { re: d + far, im: 0 },
    { re: far === 0 ? d : d - (b / far) * c, im: 0 },
  ];
}

/** One implicit step with the shifts σ and conj(σ) on the rows `first` to `last`, by reflections of three rows. */
function doubleShiftStep({ re: h, rows: size }: Matrix, first: number, last: number, shift: Complex): void {
  const corner = first * size + first;
  const offset = h[corner] - shift.re;
  let x = offset * offset + shift.im * shift.im + h[corner + 1] * h[corner + size];
  let y = h[corner + size] * (offset + h[corner + size + 1] - shift.re);
  let z = h[corner + size] * h[corner + 2 * size + 1];
  for (let k = first; k < last; k++) {
    const hasThird = k + 2 <= last;
    const bulge = k * size + k - 1;
    if (k > first) [x, y, z] = [h[bulge], h[bulge + size], hasThird ? h[bulge + 2 * size] : 0];
    if (y === 0 && z === 0) continue;
    const head = (x < 0 ? 1 : -1) * Math.hypot(x, y, z);
    const [weight, v, w] = [(head - x) / head, y / (x - head), z / (x - head)];
    const reflect = (at: number, stride: number) => {
      const sum = weight * (h[at] + v * h[at + stride] + (hasThird ? w * h[at + 2 * stride] : 0));
      h[at] -= sum;
      h[at + stride] -= sum * v;
      if (hasThird) h[at + 2 * stride] -= sum * w;
    };
    if (k > first) {
      [h[bulge], h[bulge + size]] = [head, 0];
      if (hasThird) h[bulge + 2 * size] = 0;
    }
    for (let j = k; j <= last; j++) reflect(k * size + j, size);
    for (let i = first; i <= Math.min(last, k + 3); i++) reflect(i * size + k, 1);
  }
}

/** It overwrites the matrix. */
export function francisEigenvalues(h: Matrix): ComplexArray {
  const values = complexZeros(h.rows);
  const at = (i: number, j: number) => h.re[i * h.rows + j];
  for (let last = h.rows - 1, iterations = 0; last >= 0;) {
    let first = last;
    while (first > 0 && !isNegligible(at, first)) first--;
    if (first > 0) h.re[first * h.rows + first - 1] = 0;
    if (first === last) {
      values.re[last] = at(last, last);
      [last, iterations] = [last - 1, 0];
      continue;
    }
    const pair = blockEigenvalues(at(last - 1, last - 1), at(last - 1, last), at(last, last - 1), at(last, last));
    if (first === last - 1) {
      pair.forEach((value, j) => setValue(values, first + j, value));
      [last, iterations] = [last - 2, 0];
    } else if (++iterations > mostIterations) return { re: values.re.fill(NaN), im: values.im };
    else {
      // A permutation matrix is left as it is by its own shifts, so every tenth comes from elsewhere.
      const size = Math.abs(at(last, last - 1)) + Math.abs(at(last - 1, last - 2));
      const exceptional = { re: at(last, last) + 0.75 * size, im: (Math.sqrt(7) / 4) * size };
      doubleShiftStep(h, first, last, iterations % 10 === 0 ? exceptional : pair[1]);
    }
  }
  return values;
}
