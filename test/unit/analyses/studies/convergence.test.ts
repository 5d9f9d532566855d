import { describe, expect, it } from 'vitest';
import { runAnalysis } from '../../../../src/analyses/run';
import { selectedText } from '../../../../src/core/source';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';
import { centred, notesOf, onGrid } from '../../../support/periodic';

// 1/(2 − cos x) has c_k = r^|k| / √3.
const poles = '1/(2 - cos(x))';
const r = 2 - Math.sqrt(3);
const c = (k) => r ** Math.abs(k) / Math.sqrt(3);
const period = { from: 0, to: '2*pi' };
const orderOf = ({ tables: { orders } }, method) => orders.order[orders.method.indexOf(method)];

describe('convergence', () => {
  it('finds the first power of two that meets the tolerance', () => {
    // The coefficient at N/2 must be beneath it: r^16 = 7e-10, r^8 = 3e-5.
    expect(analyse('convergence', poles, { ...period, tolerance: 1e-6 }).values.resolvedSize).toBe(32);
    expect(analyse('convergence', 'abs(x)', centred).values.resolved).toBe(false);
  });

  it('is not fooled by a wave that coarse grids alias, or a peak that they miss', () => {
    expect(analyse('convergence', 'cos(64*x)', period).values.resolvedSize).toBe(256);
    expect(analyse('convergence', '1 + exp(-1e5*(x - 1)^2)', period).values.resolvedSize).toBeGreaterThan(4096);
  });

  it('gives the errors of the trapezoidal rule and of a coefficient as sums of aliases', () => {
    const sizes = [5, 8];
    const { errors, coefficientErrors } = analyse('convergence', poles, { ...period, sizes, k: 2 }).tables;
    const aliases = (k, n) => (c(n - k) + c(n + k)) / (1 - r ** n);
    const damping = (n) => (Math.sin((2 * Math.PI) / n) / ((2 * Math.PI) / n)) ** 2;
    expectClose(
      errors.trapezoid,
      sizes.map((n) => 2 * Math.PI * aliases(0, n)),
      16,
      1,
    );
    expectClose(
      coefficientErrors.dft,
      sizes.map((n) => aliases(2, n)),
      4,
      1,
    );
    expectClose(
      coefficientErrors.linear,
      sizes.map((n) => Math.abs((c(2) + aliases(2, n)) * damping(n) - c(2))),
      4,
      1,
    );
    // max |f″| is 1, at x = 0.
    expectClose(
      coefficientErrors.linearBound,
      sizes.map((n) => ((2 * Math.PI) / n) ** 2 / 8),
      8,
    );
    expectClose(errors.bound[0], (4 * c(3)) / (1 - r), 64, 1);
  });

  it.each([poles, 'abs(sin(x))', 'abs(sin(x - 1))^3'])('keeps the interpolant of %s within its bound', (formula) => {
    const { interpolant, bound } = analyse('convergence', formula, { ...period, sizes: [4, 7, 16, 25] }).tables.errors;
    interpolant.forEach((error, row) => {
      expect(error).toBeLessThanOrEqual(bound[row]);
      expect(error).toBeGreaterThan(bound[row] / 20);
    });
  });

  it('fits the order of each method', () => {
    const smooth = analyse('convergence', poles, period);
    expect(orderOf(smooth, 'spline')).toBeCloseTo(4, 1);
    expect(orderOf(smooth, 'fd2')).toBeCloseTo(2, 1);
    expect(orderOf(smooth, 'linear')).toBeCloseTo(2, 1);
    expect(smooth.tables.orders.convergence.slice(0, 3)).toEqual(Array(3).fill('exponential'));
    const kinked = analyse('convergence', 'abs(sin(x))', period);
    expect(orderOf(kinked, 'interpolant')).toBeCloseTo(1, 1);
    expect(orderOf(kinked, 'trapezoid')).toBeCloseTo(2, 1);
    expect(notesOf(kinked)).toMatch(/f″ is not bounded/);
  });

  it("names its reference, and plots nothing beneath the reference's own error", () => {
    const { report } = runTexts('convergence', poles, period);
    expect(notesOf(report)).toMatch(/131,072 points/);
    const { series, guides } = report.plots().find(({ id }) => id === 'coefficient-errors');
    expect(series[0].y.filter(Number.isFinite)).toHaveLength(3);
    expect(Math.min(...series[0].y.filter(Number.isFinite))).toBeGreaterThan(guides[0].at);
  });

  it('lists the terms that fold onto each k', () => {
    const { aliasing } = analyse('convergence', poles, { ...period, aliasSize: 6 }).tables;
    expect(aliasing.k).toEqual([-2, -1, 0, 1, 2, 3]);
    expectClose(
      aliasing.minusN,
      aliasing.k.map((k) => c(k - 6)),
      4,
      1,
    );
    expectClose(
      aliasing.discrete,
      aliasing.k.map((k) => c(k) + (c(k - 6) + c(k + 6)) / (1 - r ** 6)),
      4,
      1,
    );
  });

  it('gives the error of truncating samples to each degree', () => {
    const re = onGrid((x) => 3 * Math.cos(x) + 4 * Math.sin(2 * x) + Math.cos(4 * x), 8);
    const { rms, bound } = analyse('convergence', { re }).tables.truncation;
    expectClose(rms, [Math.sqrt(13.5), 3, 1, 1, 0], 8);
    expectClose(bound, [8, 5, 1, 1, 0], 8);
  });

  it('speaks of no number of samples where it uses none', () => {
    const report = analyse('convergence', poles, period);
    expect(notesOf(report)).not.toMatch(/No n was given/);
    expect(report.inputs[0].description).toMatch(/a formula in x on \[0, 2π\)$/);
    expect(notesOf(analyse('solve', poles, period))).toMatch(/No n was given/);
  });

  it.each(['convergence', 'solve'])('%s reports its progress in order', (analysis) => {
    const fractions = [];
    runAnalysis({ analysis, sources: [selectedText(poles, 'a')], options: {} }, (fraction) => fractions.push(fraction));
    expect(new Set(fractions).size).toBeGreaterThan(5);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });
});
