import { describe, expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import { centred, onGrid, warningsOf } from '../../../support/periodic';

const digits = [3, 1, 4, 1, 5, 9, 2];

describe('interpolate', () => {
  it.each([1, 2, 7, 12])('passes through %d samples and stays real', (n) => {
    const re = randomValues(n, n);
    const { result } = analyse('interpolate', { re }, { size: 3 * n }).tables;
    expectClose(
      result.re.filter((_, j) => j % 3 === 0),
      re,
      16,
    );
    expect(result.im).toBeUndefined();
  });

  it('splits the Nyquist mode of complex data as scipy.signal.resample does', () => {
    const { re, im } = analyse('interpolate', { re: [1, -1, 0, 2], im: [2, 0, 3, -1] }, { size: 6 }).tables.result;
    expectClose(re, [1, -0.549038105676658, -1.0490381056766578, 0, 1.549038105676658, 2.049038105676658], 8);
    expectClose(im, [2, 0.4330127018922193, 0.9330127018922193, 3, 0.06698729810778066, -0.4330127018922193], 8);
  });

  it('evaluates on fewer points without filtering', () => {
    const report = analyse('interpolate', 'sin(5*x)', { ...centred, n: 16, size: 7 });
    expectClose(
      report.tables.result.re,
      onGrid((x) => Math.sin(5 * x), 7),
      32,
    );
  });

  it('measures its error against a formula', () => {
    // On 8 points sin 4x is sampled at its zeros.
    expectClose(analyse('interpolate', 'cos(x) + sin(4*x)', { ...centred, n: 8, size: 16 }).values.maxError, 1, 16);
  });
});

describe('derivative', () => {
  it.each([1, 2, 3, 4, 5])('is exact for a resolved wave at order %d', (order) => {
    const { re } = analyse('derivative', 'sin(3*pi*x)', { from: 0.25, to: 2.25, n: 9, order }).tables.result;
    const exact = (x) => (3 * Math.PI) ** order * Math.sin(3 * Math.PI * x + (order * Math.PI) / 2);
    expectClose(re, onGrid(exact, 9, 0.25, 2.25), 128);
  });

  it('drops the Nyquist mode at odd orders and keeps it at even ones', () => {
    const nyquist = { re: [1, -1, 1, -1], im: [2, -2, 2, -2] };
    const odd = analyse('derivative', nyquist, { order: 3 }).tables.result;
    expectClose([...odd.re, ...odd.im], Array(8).fill(0), 1);
    expectClose(
      analyse('derivative', nyquist, { order: 2 }).tables.result.re,
      nyquist.re.map((v) => -v * Math.PI ** 2),
      4,
    );
  });

  it("matches scipy's periodic CubicSpline", () => {
    const spline = (order) => analyse('derivative', { re: digits }, { method: 'spline', order }).tables.result.re;
    expectClose(
      spline(1),
      [0, 30, 3, -42, 288, -126, -153].map((v) => v / 41),
      16,
    );
    expectClose(
      spline(2),
      [-552, 612, -666, 576, 84, -912, 858].map((v) => v / 41),
      16,
    );
  });

  it('matches the centred-difference stencils', () => {
    const fd2 = (order) => analyse('derivative', { re: digits }, { method: 'fd2', order }).tables.result.re;
    const at = (j) => digits[(j + 7) % 7];
    expectClose(
      fd2(1),
      digits.map((_, j) => (at(j + 1) - at(j - 1)) / 2),
      16,
    );
    expectClose(
      fd2(2),
      digits.map((_, j) => at(j + 1) - 2 * at(j) + at(j - 1)),
      16,
    );
    expectClose(
      fd2(3),
      digits.map((_, j) => (at(j + 2) - 2 * at(j + 1) + 2 * at(j - 1) - at(j - 2)) / 2),
      16,
    );
  });

  it('tabulates each multiplier', () => {
    const { theta, spectral, spline, fd2 } = analyse('derivative', { re: digits }).tables.multipliers;
    expectClose([theta[64], spectral[64], spline[64], fd2[64]], [Math.PI / 2, 1, 3 / Math.PI, 2 / Math.PI], 4);
  });

  it('warns when round-off swamps it, and refuses when it overflows', () => {
    expect(warningsOf(analyse('derivative', 'sin(x)', { ...centred, n: 1024, order: 7 }))).toMatch(/Round-off/);
    expect(() => analyse('derivative', '1e300*sin(1e6*x)', { order: 4 })).toThrow(/too large/);
  });
});

describe('integral', () => {
  it.each([16, 17])("runs from the left end with the mean's ramp, on %d points", (n) => {
    const report = analyse('integral', '2 + cos(x) + i*sin(2*x)', { from: 1, to: 1 + 2 * Math.PI, n });
    const grid = (f) => onGrid(f, n, 1, 1 + 2 * Math.PI);
    expectClose(
      report.tables.result.re,
      grid((x) => 2 * (x - 1) + Math.sin(x) - Math.sin(1)),
      8,
    );
    expectClose(
      report.tables.result.im,
      grid((x) => (Math.cos(2) - Math.cos(2 * x)) / 2),
      32,
    );
    expectClose(report.values.integral, 4 * Math.PI, 4);
  });

  it('integrates a formula that is not periodic to the accuracy it states', () => {
    expect(analyse('integral', 'exp(x)', { from: 0, to: 1 }).values.integral).toBeCloseTo(Math.E - 1, 9);
  });
});

describe.each(['series', 'interpolate', 'derivative', 'integral'])('%s', (id) => {
  it.each([
    ['a ramp', { re: [1, 2, 3, 4, 5, 6] }],
    ['two and a half cycles', { re: onGrid((x) => Math.cos(2.5 * x), 100, 0, 2 * Math.PI) }],
    ['a parabola, whose slopes differ', { re: onGrid((x) => x * x, 64) }],
    ['a formula', 'exp(x)'],
  ])('warns that %s is not periodic', (_, input) => {
    expect(warningsOf(analyse(id, input))).toMatch(/not periodic/);
  });

  it.each([
    ['a coarse wave', { re: onGrid(Math.sin, 5) }],
    ['a peak at the ends', { re: onGrid((x) => 1 / (1.01 + Math.cos(x)), 32) }],
    ['an impulse', { re: [1, 0, 0, 0, 0, 0, 0, 0, 0, 0] }],
    ['noise', { re: randomValues(200) }],
    ['a formula', 'exp(sin(x))'],
    ['a periodic formula with a kink at the ends', 'abs(sin(x))'],
  ])('does not say so of %s', (_, input) => {
    expect(warningsOf(analyse(id, input))).not.toMatch(/not periodic/);
  });
});
