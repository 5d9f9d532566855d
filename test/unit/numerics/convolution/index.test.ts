import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convolve, convolveInDetail } from '../../../../src/numerics/convolution';
import { bigIntegerAt } from '../../../../src/numerics/convolution/exact';
import { eps, expectClose, randomValues } from '../../../support/numbers';

const real = (values) => ({ re: Float64Array.from(values) });
const methods = ['direct', 'fft', 'overlap-add'];

function directSum(a, b, zero) {
  const sums = new Array(a.length + b.length - 1).fill(zero);
  a.forEach((x, i) => b.forEach((y, j) => (sums[i + j] += x * y)));
  return sums;
}

describe.each(methods)('by %s', (method) => {
  it('gives exact integers of any safe size, and rounds them correctly', () => {
    const integers = fc.array(fc.oneof(fc.maxSafeInteger(), fc.integer()), { minLength: 1, maxLength: 40 });
    fc.assert(
      fc.property(integers, integers, (a, b) => {
        const { exact, samples } = convolveInDetail(real(a), real(b), { method });
        const expected = directSum(a.map(BigInt), b.map(BigInt), 0n);
        expect(expected.map((_, k) => bigIntegerAt(exact, 're', k))).toEqual(expected);
        expect([...samples.re]).toEqual(expected.map(Number));
      }),
    );
  });

  it('spoils just the values whose sums take in a NaN', () => {
    const gappy = fc.array(fc.constantFrom(1, 2, -3, 0, 5, 7, NaN), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(gappy, gappy, (a, b) => {
        expect([...convolveInDetail(real(a), real(b), { method }).samples.re]).toEqual(directSum(a, b, 0));
      }),
    );
  });

  it('keeps its accuracy when one input is near each end of the range', () => {
    const [a, b] = [randomValues(300, 1), randomValues(200, 2)];
    const { samples } = convolveInDetail(real(a.map((x) => x * 2 ** 1022)), real(b.map((x) => x * 2 ** -1000)), {
      method,
    });
    expectClose(
      samples.re.map((y) => y / 2 ** 22),
      directSum(a, b, 0),
      16,
    );
  });
});

it('is exact for long runs of the largest safe integer, the worst case for a transform', () => {
  const [length, largest] = [5000, Number.MAX_SAFE_INTEGER];
  const run = { re: new Float64Array(length).fill(largest) };
  const { exact, method } = convolveInDetail(run, run);
  expect(method).not.toBe('direct');
  const wrong = exact.digits[0].re.findIndex(
    (_, k) => bigIntegerAt(exact, 're', k) !== BigInt(largest) ** 2n * BigInt(Math.min(k + 1, 2 * length - 1 - k)),
  );
  expect(wrong).toBe(-1);
});

it('keeps small values accurate beside large ones: r^k ∗ r^k = (k + 1)·r^k', () => {
  const decay = real(Array.from({ length: 3000 }, (_, k) => 0.875 ** k));
  const { samples, method } = convolveInDetail(decay, decay);
  expect(method).not.toBe('direct');
  const ratios = decay.re.map((power, k) => samples.re[k] / ((k + 1) * power));
  expectClose(ratios, new Array(3000).fill(1), 1e-6 / eps);
});

it('gives exact zeros in a long silence around a pulse', () => {
  const pulse = { re: new Float64Array(100_000).fill(0.1, 1000, 2000) };
  const { samples, smallValues } = convolveInDetail(pulse, { re: randomValues(3000) });
  expect([samples.re.findIndex(Boolean), samples.re.findLastIndex(Boolean)]).toEqual([1000, 4998]);
  expect(smallValues.floor).toBe(0);
});

it('multiplies complex values: (1 + 2i, 3)·(i, 1 − i) = (−2 + i, 3 + 4i, 3 − 3i)', () => {
  const { re, im } = convolve(
    { ...real([1, 3]), im: Float64Array.of(2, 0) },
    { ...real([0, 1]), im: Float64Array.of(1, -1) },
  );
  expect([...re, ...im]).toEqual([-2, 3, 3, 1, 4, -3]);
});
