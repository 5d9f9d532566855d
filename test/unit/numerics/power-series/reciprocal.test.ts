import { describe, expect, it } from 'vitest';
import { reciprocalSeries } from '../../../../src/numerics/power-series/reciprocal';
import { eps } from '../../../support/numbers';

const series = (length, coefficient) => ({ re: Float64Array.from({ length }, (_, k) => coefficient(k)) });

/** The coefficients of (1 − x)^exponent. */
function binomial(exponent, length) {
  const re = new Float64Array(length).fill(1);
  for (let k = 1; k < length; k++) re[k] = (re[k - 1] * (k - 1 - exponent)) / k;
  return re;
}

describe.each(['newton', 'direct', undefined])('by method %s', (method) => {
  it.each([1, 1.125, 0.875])('inverts √(1 − %f·x) to 4,000 terms, each accurate relative to itself', (rate) => {
    const [root, inverse] = [binomial(0.5, 4000), binomial(-0.5, 4000)];
    const { values, errors } = reciprocalSeries(
      series(4000, (k) => root[k] * rate ** k),
      4000,
      method,
    );
    expect(values.re).toHaveLength(4000);
    const wrong = inverse.findIndex((c, k) => {
      const expected = c * rate ** k;
      // The reference is a product of k rounded factors.
      return !(Math.abs(values.re[k] - expected) <= errors[k] + k * eps * expected && errors[k] < 1e-6 * expected);
    });
    expect(wrong).toBe(-1);
  });

  it('bounds the error where the sums cancel, as in 1/exp', () => {
    const exp = [1];
    for (let k = 1; k < 60; k++) exp.push(exp[k - 1] / k);
    const { values, errors } = reciprocalSeries(
      series(60, (k) => exp[k]),
      60,
      method,
    );
    expect(exp.filter((c, k) => !(Math.abs(values.re[k] - (-1) ** k * c) <= errors[k]))).toEqual([]);
  });

  it('stops where the Fibonacci numbers overflow, after F(1476)', () => {
    const { values } = reciprocalSeries({ re: Float64Array.of(1, -1, -1) }, 2000, method);
    expect(values.re.length).toBeGreaterThanOrEqual(1475);
    expect(values.re.length).toBeLessThanOrEqual(1476);
  });

  it('inverts complex series: 1/(i + x) = −i + x + i·x² − x³', () => {
    const { values } = reciprocalSeries({ re: Float64Array.of(0, 1), im: Float64Array.of(1, 0) }, 4, method);
    expect([...values.re, ...values.im].map((part) => part + 0)).toEqual([0, 1, 0, -1, -1, 0, 1, 0]);
  });
});
