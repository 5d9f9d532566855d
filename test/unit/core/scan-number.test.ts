import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scanNumber } from '../../../src/core/scan-number';

function scanned(text, decimalMark = undefined) {
  const out = Float64Array.of(NaN);
  const end = scanNumber(text, 0, out, 0, decimalMark);
  return [out[0], end];
}

const agreesWithNumber = (text) => {
  const [value, end] = scanned(text);
  return Object.is(value, Number(text)) && end === text.length;
};

it('reads any double as Number() does, printed to any precision', () => {
  const printed = fc
    .tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 0, max: 40 }))
    .map(([value, digits]) => value.toExponential(digits));
  fc.assert(fc.property(printed, agreesWithNumber), { numRuns: 20_000 });
});

it('rounds correctly at and beside the midpoint of two doubles', () => {
  // (2m + 1)·2^−k lies halfway between two doubles, and is (2m + 1)·5^k·10^−k in decimal.
  const nearMidpoint = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.bigInt(0n, 60n), fc.bigInt(-1n, 1n))
    .map(([m, k, nudge]) => `${(2n * m + 1n) * 5n ** k + nudge}e-${k}`);
  fc.assert(fc.property(nearMidpoint, agreesWithNumber), { numRuns: 5000 });
});

it.each([
  '0',
  '-0',
  '+.5',
  '5.',
  '1E+5',
  '9007199254740993',
  '1e23',
  '4.9e-324',
  '2e-324',
  '1.7976931348623159e308',
  '0e999',
  '1e99999999999',
  `0.${'0'.repeat(400)}1e400`,
])('reads %s', (text) => expect(agreesWithNumber(text)).toBe(true));

it.each([
  ['1.5,2', 1.5, 3],
  ['1e', 1, 1],
  ['2e-x', 2, 1],
  ['1.2.3', 1.2, 3],
  ['-', NaN, 0],
  ['.e1', NaN, 0],
  ['', NaN, 0],
])('stops where the number in %j ends', (text, value, end) => {
  expect(scanned(text)).toEqual([value, end]);
});

it('takes another decimal mark', () => {
  expect(scanned('-1,25e2;', ','.charCodeAt(0))).toEqual([-125, 7]);
});
