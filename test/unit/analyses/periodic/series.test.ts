import { describe, expect, it } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import { centred, notesOf, onGrid } from '../../../support/periodic';

const written = (report) => Object.values(report.snippets);

describe('series', () => {
  it.each([
    [0, 8],
    [-Math.PI, 9],
    [0.7, 8],
    [-25.3, 11],
  ])('refers its coefficients to x itself on an interval from %d, with %d points', (from, n) => {
    const { a, b, re, im } = analyse('series', '1 + 3*cos(x) - 2*sin(3*x)', { from, to: from + 2 * Math.PI, n }).tables
      .coefficients;
    expectClose(a.slice(0, 4), [2, 3, 0, 0], 64);
    expectClose(b.slice(0, 4), [0, 0, 0, -2], 128);
    expectClose([re[1], im[3]], [1.5, 1], 128);
  });

  it('counts the Nyquist mode once, so that the whole series passes through the samples', () => {
    const report = analyse('series', '[1, -1, 1, -1]');
    expect(report.tables.coefficients.a).toEqual([0, 0, 1]);
    expect(report.tables.complex.re).toEqual([0.5, 0, 0, 0, 0.5]);
    expect(written(report)[0]).toBe('cos(pi*x)');
  });

  it('gives complex cosine and sine coefficients for a complex function', () => {
    const report = analyse('series', '2*exp(-3*i*x)', { ...centred, n: 16 });
    const { a, aIm, b, bIm } = report.tables.coefficients;
    expectClose([a[3], aIm[3], b[3], bIm[3]], [2, 0, 0, -2], 16);
    expect(written(report)).toEqual(['2*exp(-3*i*x)', '2 e^{-3 i x}']);
  });

  it('writes the series as a formula and as LaTeX', () => {
    const report = analyse('series', '1 + 2*cos(2*pi*t) - 0.5*sin(6*pi*t)', { from: 0, to: 1 });
    expect(written(report)).toEqual([
      '1 + 2*cos(2*pi*t) - 0.5*sin(6*pi*t)',
      '1 + 2 \\cos(2 \\pi t) - 0.5 \\sin(6 \\pi t)',
    ]);
  });

  it.each([7, 10])('writes a formula that reads back as the same %d samples', (n) => {
    const samples = { re: randomValues(n, n), im: n === 7 ? randomValues(n) : undefined };
    const [formula] = written(analyse('series', samples));
    const { re, im } = runTexts('interpolate', formula, { from: 0, to: n, n }).samples[0];
    expectClose(re, samples.re, 1e3);
    if (samples.im) expectClose(im, samples.im, 1e3);
  });

  it("gives a discontinuous formula's own coefficients unless n is given", () => {
    const { a, b } = analyse('series', 'x', centred).tables.coefficients;
    expectClose(b.slice(1, 5), [2, -1, 2 / 3, -1 / 2], 16);
    expectClose(a.slice(0, 5), [0, 0, 0, 0, 0], 16);
    const pulse = analyse('series', 'where(abs(x) < 1, 1, 0)', centred).tables.coefficients;
    expectClose(
      pulse.a.slice(1, 4),
      [1, 2, 3].map((k) => (2 * Math.sin(k)) / (Math.PI * k)),
      64,
    );
    expectClose(analyse('series', 'x', { ...centred, n: 8 }).tables.coefficients.a[0], -Math.PI / 4, 16);
  });

  it("draws Gibbs's overshoot", () => {
    const [plot] = runTexts('series', 'sign(sin(x))', { ...centred, degree: 99 }).report.plots();
    // (2/π)·Si(π), the limit of the peak.
    expect(Math.max(...plot.series.at(-1).y)).toBeCloseTo(1.17898, 2);
  });

  it('truncates to the least-squares polynomial, and stops at the highest degree there is', () => {
    const samples = { re: onGrid((x) => 1 + Math.cos(x) + Math.sin(4 * x), 16, 0, 2 * Math.PI) };
    const report = analyse('series', samples, { degree: 2 });
    expectClose(
      report.tables.result.re,
      onGrid((x) => 1 + Math.cos(x), 16, 0, 2 * Math.PI),
      8,
    );
    expectClose(report.values.rmsError, Math.SQRT1_2, 8);
    expect(notesOf(analyse('series', samples, { degree: 50 }))).toMatch(/ends at degree 8/);
  });
});

describe('a series far from x = 0', () => {
  it('keeps the phase of samples whose clock starts late', () => {
    const rows = Array.from({ length: 10 }, (_, j) => `${(1e5 + j / 100).toFixed(2)},${Math.cos((Math.PI * j) / 5)}`);
    const { summary, tables } = analyse('series', ['t,y', ...rows].join('\n'));
    expect(summary).toBe('f(t) = cos(20πt)');
    expect(tables.coefficients.b).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it('writes no term that is only the rounding of the ends', () => {
    expect(analyse('series', 'sin(x)', { from: 100, to: '100 + 2*pi' }).summary).toBe('f(x) = sin(x)');
  });
});

it('says so where the answer passes over a term for a larger one', () => {
  // x² on [0, 2π) has aₖ = 4/k² and bₖ = −4π/k.
  expect(analyse('series', 'x^2', { from: 0, to: '2*pi' }).summary).toMatch(/4\.189 sin\(3x\) \+ smaller terms$/);
});
