import { expect, test } from 'vitest';
import { formatComplex, formatNumber, formatQuantity, plural } from '../../../src/core/format';
import { indexAxis } from '../../../src/core/signal';
import { formatSpan, frequencyUnit } from '../../../src/core/units';

test.each([
  [0.0906148, '0.09061'],
  [-2, '−2'],
  [44_101, '44101'],
  [1.5e-8, '1.5×10⁻⁸'],
  [1e300, '10³⁰⁰'],
  [-0, '0'],
])('%d reads %s', (value, text) => expect(formatNumber(value)).toBe(text));

test.each([
  [48_000, 'Hz', '48 kHz'],
  [999.99, 'Hz', '1 kHz'],
  [2 / 48_000, 's', '41.67 µs'],
  [0, 'V', '0 V'],
  [1e-300, 'V', '10⁻³⁰⁰ V'],
  [11.03, 'year', '11.03 years'],
  [1500, 'mV', '1500 mV'],
])('%d %s reads %s', (value, unit, text) => expect(formatQuantity(value, unit)).toBe(text));

test('complex numbers drop a zero part and a unit factor', () => {
  const values = [
    { re: 1, im: -2 },
    { re: 0, im: -1 },
    { re: 3, im: 0 },
  ];
  expect(values.map((value) => formatComplex(value))).toEqual(['1 − 2i', '−i', '3']);
});

test('counts are grouped and their nouns agree', () => {
  expect([plural(1, 'sample'), plural(1_234_567, 'sample')]).toEqual(['1 sample', '1,234,567 samples']);
});

test('frequencies and spans follow the unit of the axis', () => {
  const seconds = { ...indexAxis, unit: 's' };
  expect([frequencyUnit(seconds), frequencyUnit(indexAxis)]).toEqual(['Hz', 'cycles/sample']);
  expect([formatSpan(86_400, seconds), formatSpan(8, indexAxis)]).toEqual(['24 h', '8 samples']);
});
