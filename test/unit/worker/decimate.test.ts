import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decimator } from '../../../src/worker/decimate';
import { ExtremeFinder } from '../../../src/worker/extremes';
import { randomValues } from '../../support/numbers';

function decimator(y, { x = { start: 0, step: 1 }, logX = false, logY = false } = {}) {
  const axis = (isLog) => ({ label: '', scale: isLog ? 'log' : 'linear' });
  return new Decimator({ label: '', x, y: Float64Array.from(y) }, { x: axis(logX), y: axis(logY) });
}

describe('a view of a series', () => {
  it.each([false, true])(
    'keeps a one-bin peak and a one-bin dip among a million at their true x (log x: %s)',
    (logX) => {
      const y = randomValues(1_000_000);
      y[5004] = 7;
      y[987_653] = -9;
      const series = decimator(y, { x: { start: 0, step: 0.25 }, logX });
      const trace = series.trace(series.extent(), 600);
      expect(trace.x.length).toBeLessThanOrEqual(4 * 600 + 2);
      expect(trace.x[trace.y.indexOf(7)]).toBe(1251);
      expect(trace.x[trace.y.indexOf(-9)]).toBe(246_913.25);
    },
  );

  it('gives the first, least, greatest and last point of every pixel column, in order', () => {
    const sizes = fc.record({ columns: fc.integer({ min: 1, max: 20 }), width: fc.integer({ min: 5, max: 700 }) });
    fc.assert(
      fc.property(sizes, fc.integer({ min: 0, max: 300 }), ({ columns, width }, first) => {
        const y = randomValues(first + columns * width + 50, width);
        const expected = Array.from({ length: columns }, (_, column) => {
          const start = first + column * width;
          const part = y.subarray(start, start + width);
          const within = [0, part.indexOf(Math.min(...part)), part.indexOf(Math.max(...part)), width - 1];
          return [...new Set(within)].sort((a, b) => a - b).map((index) => start + index);
        }).flat();
        const indices = [...(first > 0 ? [first - 1] : []), ...expected, first + columns * width];
        const trace = decimator(y).trace([first - 0.5, first + columns * width - 0.5], columns);
        expect([...trace.x]).toEqual(indices);
        expect([...trace.y]).toEqual(indices.map((index) => y[index]));
        expect(trace.inView).toBe(columns * width);
      }),
    );
  });

  it('keeps every low frequency on a log axis, where they are pixels apart, and leaves out zero', () => {
    const series = decimator(randomValues(100_000), { logX: true });
    expect(series.extent()).toEqual([1, 99_999]);
    expect([...series.trace([1, 99_999], 500).x.subarray(0, 50)]).toEqual(Array.from({ length: 50 }, (_, k) => k + 1));
  });

  it('gives the two neighbours of a view that falls between points', () => {
    const trace = decimator([5, 6, 7], { x: Float64Array.of(1, 10, 100) }).trace([20, 30], 100);
    expect(trace).toEqual({ x: Float64Array.of(10, 100), y: Float64Array.of(6, 7), inView: 0 });
  });

  it('leaves gaps for NaN and the infinities, and on a log axis for what is not positive', () => {
    const y = [1, NaN, -Infinity, 0, -2, Infinity];
    expect([...decimator(y).trace([0, 5], 100).y]).toEqual([1, NaN, NaN, 0, -2, NaN]);
    expect([...decimator(y, { logY: true }).trace([0, 5], 100).y]).toEqual([1, NaN, NaN, NaN, NaN, NaN]);
  });

  it('keeps a lone value in a long gap, and the gap around it', () => {
    const y = new Float64Array(30_000).fill(NaN);
    y[14_321] = 3;
    const trace = decimator(y).trace([0, 29_999], 3);
    expect([...trace.y]).toEqual([NaN, 3, NaN]);
    expect(trace.x[1]).toBe(14_321);
  });

  it('has no extent when a log axis can show none of it', () => {
    expect(decimator([1], { logX: true }).extent()).toBeUndefined();
    expect(decimator([]).extent()).toBeUndefined();
  });

  it('reads a bounded number of values for each pixel, however many points are in view', () => {
    let reads = 0;
    const values = randomValues(2 ** 20);
    const counted = new Proxy({}, { get: (_, key) => (reads++, values[key]) });
    const finder = new ExtremeFinder(counted, -Infinity);
    reads = 0;
    const { greatest } = finder.find(1000, 1_000_000);
    expect(values[greatest]).toBe(values.subarray(1000, 1_000_000).reduce((a, b) => Math.max(a, b)));
    expect(reads).toBeLessThan(2 ** 20 / 16);
  });
});
