import { expect, test } from 'vitest';
import { describePlan, nextFastLength } from '../../../src/fft';

test('the radices of every plan multiply to its inner length', () => {
  for (let length = 1; length <= 3000; length++) {
    const { radices, innerLength } = describePlan(length);
    expect(radices.reduce((product, radix) => product * radix, 1)).toBe(innerLength);
  }
});

test('smooth lengths are transformed as they are, and primes through a convolution', () => {
  expect(describePlan(44_100)).toMatchObject({ algorithm: 'mixed-radix', innerLength: 44_100 });
  expect(describePlan(65_537)).toMatchObject({ algorithm: 'rader', innerLength: 65_536 });
  expect(describePlan(1_000_003).algorithm).toBe('bluestein');
  expect(describePlan(1_000_003).innerLength).toBeGreaterThanOrEqual(2_000_004);
});

test('the next fast length is the first even one with no prime factor above 7', () => {
  const strip = (n, prime) => (n % prime === 0 ? strip(n / prime, prime) : n);
  let expected = 2;
  for (let length = 2; length <= 3000; length++) {
    while (expected < length || [2, 3, 5, 7].reduce(strip, expected) !== 1) expected += 2;
    expect(nextFastLength(length)).toBe(expected);
  }
  expect([0, 1, 2 ** 25 - 1].map(nextFastLength)).toEqual([1, 1, 2 ** 25]);
});
