import { complexZeros, tabulate } from '../../../src/core/samples';
import { eps, randomValues } from '../../support/numbers';

export const randomComplex = (length, seed = 1) => ({
  re: randomValues(length, 2 * seed),
  im: randomValues(length, 2 * seed + 1),
});

/** Kahan's summation, so that a reference's error does not grow with its length. */
class Sum {
  value = 0;
  excess = 0;
  add(term) {
    const corrected = term - this.excess;
    const next = this.value + corrected;
    this.excess = next - this.value - corrected;
    this.value = next;
  }
}

/** The given bins (all, by default) of Σ x[j]·e^(−2πijk/n), from the definition. Good to about one eps. */
export function directDft({ re, im }, bins = Array.from(re, (_, k) => k)) {
  const n = re.length;
  const angle = (j) => (-2 * Math.PI * (2 * j > n ? j - n : j)) / n;
  const [cos, sin] = [tabulate(n, (j) => Math.cos(angle(j))), tabulate(n, (j) => Math.sin(angle(j)))];
  const result = complexZeros(bins.length);
  bins.forEach((k, index) => {
    const [real, imaginary] = [new Sum(), new Sum()];
    for (let j = 0, turn = 0; j < n; j++, turn += turn + k < n ? k : k - n) {
      real.add(re[j] * cos[turn] - im[j] * sin[turn]);
      imaginary.add(re[j] * sin[turn] + im[j] * cos[turn]);
    }
    [result.re[index], result.im[index]] = [real.value, imaginary.value];
  });
  return result;
}

export function directConvolution(a, b) {
  return tabulate(a.length + b.length - 1, (n) => {
    const sum = new Sum();
    for (let j = Math.max(0, n - b.length + 1); j <= Math.min(a.length - 1, n); j++) sum.add(a[j] * b[n - j]);
    return sum.value;
  });
}

/** ‖actual − expected‖₂ / ‖expected‖₂ in units of eps, for real arrays or split complex ones. */
export function errorInEps(actual, expected) {
  const parts = (value) => (value.re ? [value.re, value.im] : [value]);
  let [error, size] = [0, 0];
  parts(expected).forEach((want, part) => {
    const got = parts(actual)[part];
    if (got.length !== want.length) throw new Error(`Expected ${want.length} values, got ${got.length}.`);
    for (let j = 0; j < want.length; j++) {
      error += (got[j] - want[j]) ** 2;
      size += want[j] ** 2;
    }
  });
  return Math.sqrt(error / size) / eps;
}
