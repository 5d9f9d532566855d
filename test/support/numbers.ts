import { expect } from 'vitest';

export const eps = Number.EPSILON;

/** Every entry is within `epsMultiple`·eps·scale of the expected one; the scale is by default the largest expected size. */
export function expectClose(actual, expected, epsMultiple, scale = undefined) {
  const got = typeof actual === 'number' ? [actual] : Array.from(actual);
  const want = typeof expected === 'number' ? [expected] : Array.from(expected);
  expect(got).toHaveLength(want.length);
  const allowed =
    epsMultiple * eps * (scale ?? (want.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1));
  const at = want.findIndex(
    (value, index) => !(typeof got[index] === 'number' && Math.abs(got[index] - value) <= allowed),
  );
  expect(at, `[${at}] is ${got[at]}, not within ${allowed} of ${want[at]}`).toBe(-1);
}

/** Seeded values, uniform on [−1, 1), from the Park–Miller generator. */
export function randomValues(length, seed = 1) {
  let state = ((Math.imul(seed, 0x9e3779b1) >>> 1) % 2147483646) + 1;
  return Float64Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  });
}
