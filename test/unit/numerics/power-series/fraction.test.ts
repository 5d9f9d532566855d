import { expect, it } from 'vitest';
import { supportedFraction } from '../../../../src/numerics/power-series/fraction';
import { randomValues } from '../../../support/numbers';

it.each([
  [61, 720],
  [-11, 40],
  [0, 1],
  [1024, 1],
  [50521, 3628800],
])('finds %i/%i under a small error', (numerator, denominator) => {
  expect(supportedFraction(numerator / denominator + 1e-17, 1e-16)).toEqual({ numerator, denominator });
});

it('finds nothing when the error would admit other fractions as simple', () => {
  expect(supportedFraction(61 / 720, 1e-7)).toBeUndefined();
  expect(supportedFraction(3, 0.01)).toBeUndefined();
});

it('finds nothing in irrational or random numbers', () => {
  const values = [Math.PI, Math.E, Math.SQRT2, Math.LN2, 1e-300, 1e300, ...randomValues(2000).map(Math.exp)];
  expect(values.filter((value) => supportedFraction(value, 1e-15 * value))).toEqual([]);
});
