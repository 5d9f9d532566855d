import fc from 'fast-check';
import { expect, it } from 'vitest';
import { confined, Scale, widened } from '../../../src/drawing/scale';
import { readingOf, ticksOf, titleOf } from '../../../src/drawing/ticks';
import { columnTexts } from '../../../webview/sections/cell-text';

function labelled(axis, bounds, most = 6) {
  const scale = new Scale({ label: 'f', ...axis }, bounds);
  const labels = ticksOf(scale, most).flatMap(({ label }) => label || []);
  return `${titleOf(scale)}: ${labels.join(' ')}`;
}

it.each([
  [{ unit: 'Hz' }, [0, 24_000], 'f (kHz): 0 5 10 15 20'],
  [{ unit: 's' }, [0, 5e-5], 'f (µs): 0 10 20 30 40 50'],
  [{}, [-0.31, 0.21], 'f: −0.3 −0.2 −0.1 0 0.1 0.2'],
  [{ unit: '°' }, [-180, 180], 'f (°): −180 −90 0 90 180'],
  [{ integer: true }, [-0.1, 2.1], 'f: 0 1 2'],
  [{}, [0, 1e300], 'f (×10³⁰⁰): 0 0.2 0.4 0.6 0.8 1.0'],
  [{ unit: 'V' }, [0, 3e-300], 'f (×10⁻³⁰⁰ V): 0 0.5 1.0 1.5 2.0 2.5 3.0'],
  [{ unit: 'Hz' }, [1e9, 1e9 + 50], 'f − 1 GHz (Hz): 0 10 20 30 40 50'],
  [{ scale: 'log' }, [1e-17, 2], 'f: 10⁻¹⁵ 10⁻¹² 10⁻⁹ 10⁻⁶ 10⁻³ 10⁰'],
  [{ scale: 'log' }, [1e-300, 1e300], 'f: 10⁻³⁰⁰ 10⁻²⁰⁰ 10⁻¹⁰⁰ 10⁰ 10¹⁰⁰ 10²⁰⁰ 10³⁰⁰'],
  [{ scale: 'log' }, [4, 128], 'f: 5 10 20 50 100'],
  [{ scale: 'log', unit: 'Hz' }, [1100, 1500], 'f (kHz): 1.1 1.2 1.3 1.4 1.5'],
])('labels %j over %j', (axis, bounds, expected) => {
  expect(labelled(axis, bounds)).toBe(expected);
});

it('gives any range of doubles, even a single value, a few distinct labels inside it', () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(double, double, fc.boolean(), fc.boolean(), (a, b, isLog, isConstant) => {
      const axis = { label: 'y', unit: 'V', scale: isLog ? 'log' : 'linear' };
      const values = [a, isConstant ? a : b].map((value) => (isLog ? Math.abs(value) || 1 : value));
      const scale = new Scale(axis, widened(axis, [Math.min(...values), Math.max(...values)]));
      const ticks = ticksOf(scale, 6).filter(({ label }) => label);
      const labels = ticks.map(({ label }) => label);
      expect(new Set(labels).size).toBe(labels.length);
      expect(labels.length).toBeGreaterThanOrEqual(2);
      expect(labels.length).toBeLessThanOrEqual(7);
      expect(`${titleOf(scale)} ${labels}`).not.toMatch(/NaN|Infinity|undefined/);
      for (const { value } of ticks) expect(Math.abs(scale.fractionOf(value) - 0.5)).toBeLessThan(0.51);
    }),
    { numRuns: 2000 },
  );
});

it('never leaves a low plot with zero as its only label', () => {
  expect(labelled({}, [-1.96, 1.96], 3)).toBe('f: −1 0 1');
});

it('reads a value with more digits as the view narrows', () => {
  const axis = { label: 'f', unit: 'Hz' };
  expect(readingOf(new Scale(axis, [0, 24_000]), 12_345.678)).toBe('12.346 kHz');
  expect(readingOf(new Scale(axis, [12_340, 12_350]), 12_345.678)).toBe('12.345678 kHz');
});

it('reads an index with all its digits, however wide the view', () => {
  expect(readingOf(new Scale({ label: 'Sample', integer: true }, [0, 4e6]), 1_234_567)).toBe('1234567');
});

it('slides a view that is panned past the end back inside, at the same width', () => {
  expect(confined({}, [6, 10], [0, 8])).toEqual([4, 8]);
  expect(confined({}, [-5, 20], [0, 8])).toEqual([0, 8]);
});

it('shows as many digits in a table as tell its rows apart, but not round-off', () => {
  expect(columnTexts([20_000.001, 20_000.002])).toEqual(['20000.001', '20000.002']);
  expect(columnTexts([90, -90, 90.0000000003, 90])).toEqual(['90', '−90', '90', '90']);
  expect(columnTexts([0.1 + 0.2, 0.3, -123_456_789, null, '1/3'])).toEqual(['0.3', '0.3', '−123456789', '', '1/3']);
});
