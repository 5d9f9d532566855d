/**
 * The cosine and sine transforms of types I to IV: y[k] = 2·Σ x[n]·cos or sin(2π(n + a)(k + b)/P), where P is the period
 * of the symmetric extension, and a sample that lies on a point of symmetry counts half.
 */
import { complexZeros, tabulate } from '../../core/samples';
import { fft } from '../../fft';
import { unitRoot } from '../../fft/unit-root';

export interface TrigonometricTransform {
  basis: 'cos' | 'sin';
  type: number;
}

/** 2a and 2b for each type. */
// prettier-ignore
const shifts = { cos: [[0, 0], [1, 0], [0, 1], [1, 1]], sin: [[2, 2], [1, 2], [2, 1], [1, 1]] };

export function extendedPeriod({ basis, type }: TrigonometricTransform, length: number): number {
  return 2 * (type > 1 ? length : basis === 'cos' ? length - 1 : length + 1);
}

/** The transform that undoes this one, but for a factor P. */
export function inverseOf({ basis, type }: TrigonometricTransform): TrigonometricTransform {
  return { basis, type: type === 2 || type === 3 ? 5 - type : type };
}

/** `isOrthogonal` weights the points of symmetry so that the matrix, divided by √P, is orthogonal. */
export function trigonometricTransform(
  values: Float64Array,
  transform: TrigonometricTransform,
  isOrthogonal: boolean,
): Float64Array {
  const period = extendedPeriod(transform, values.length);
  const [a, b] = shifts[transform.basis][transform.type - 1];
  const work = complexZeros(period);
  values.forEach((value, n) => {
    const weight = (2 * n + a) % period !== 0 ? 2 : isOrthogonal ? Math.SQRT2 : 1;
    const { re, im } = unitRoot(n * b, 2 * period);
    work.re[n] = weight * value * re;
    work.im[n] = weight * value * im;
  });
  fft(work, work);
  return tabulate(values.length, (k) => {
    const { re, im } = unitRoot(a * (2 * k + b), 4 * period);
    const sum = transform.basis === 'cos' ? work.re[k] * re - work.im[k] * im : -work.re[k] * im - work.im[k] * re;
    return isOrthogonal && (2 * k + b) % period === 0 ? sum * Math.SQRT1_2 : sum;
  });
}
