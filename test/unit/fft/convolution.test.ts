import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convolutionCosts, convolveByFft, convolveByOverlapAdd, convolveDirect } from '../../../src/fft';
import { expectClose, randomValues } from '../../support/numbers';
import { directConvolution, errorInEps } from './reference';

describe.each([
  ['convolveDirect', convolveDirect, 20],
  ['convolveByFft', convolveByFft, 5],
  ['convolveByOverlapAdd', convolveByOverlapAdd, 5],
])('%s', (_, convolve, allowed) => {
  const matches = (m, n) => {
    const [a, b] = [randomValues(m, 1), randomValues(n, 2)];
    expect(errorInEps(convolve(a, b), directConvolution(a, b)), `${m} by ${n}`).toBeLessThan(allowed);
  };

  test('multiplies polynomials', () => {
    expectClose(convolve(Float64Array.of(1, 2, 3), Float64Array.of(4, 5)), [4, 13, 22, 15], 2);
  });

  test('matches the definition for every pair of short lengths', () => {
    for (let m = 1; m <= 26; m++) for (let n = 1; n <= 26; n++) matches(m, n);
  });

  test('matches the definition for lengths that span many blocks', () => {
    const lengths = [fc.integer({ min: 1, max: 6000 }), fc.integer({ min: 1, max: 200 })];
    fc.assert(fc.property(...lengths, matches));
    matches(2500, 2100);
  });

  test('leaves its inputs alone', () => {
    const inputs = [randomValues(300, 1), randomValues(20, 2)];
    convolve(...inputs);
    expect(inputs).toEqual([randomValues(300, 1), randomValues(20, 2)]);
  });

  test('refuses an empty input', () => {
    expect(() => convolve(new Float64Array(), Float64Array.of(1))).toThrow(/at least one value/);
  });
});

test('in the direct sum, a NaN spoils only the outputs that it is a term of', () => {
  const spoilt = (a, b) =>
    Array.from(convolveDirect(a, b).entries()).flatMap(([j, value]) => (isNaN(value) ? [j] : []));
  const withNaN = (length, at) => randomValues(length).fill(NaN, at, at + 1);
  expect(spoilt(withNaN(2000, 959), randomValues(3))).toEqual([959, 960, 961]);
  expect(spoilt(randomValues(40), withNaN(5, 2))).toEqual(Array.from({ length: 40 }, (_, j) => j + 2));
});

test('a result past the limit is refused before any work', () => {
  const long = new Float64Array(2 ** 24 + 1);
  expect(() => convolveByFft(long, long)).toThrow(/limit of 33,554,432/);
  expect(() => convolveByOverlapAdd(long, long)).toThrow(/limit of 33,554,432/);
});

test.each([
  [8, 8, 'direct'],
  [1e6, 5, 'direct'],
  [1e6, 500, 'overlapAdd'],
  [1e6, 1e6, 'fft'],
  [2 ** 25, 2 ** 24, 'overlapAdd'],
])('%i by %i is cheapest by %s', (m, n, method) => {
  const costs = convolutionCosts(m, n);
  expect(costs[method]).toBe(Math.min(...Object.values(costs)));
  expect(convolutionCosts(n, m)).toEqual(costs);
});
