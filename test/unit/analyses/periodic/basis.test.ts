import { describe, expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';

const { PI } = Math;
const chebyshev = { basis: 'chebyshev' };
const remediesOf = (report) => report.notes.flatMap((note) => note.remedies ?? []).map(({ options }) => options.basis);
/** Seeded numbers of three decimals from `low` to `high`. */
const draws = (count, seed, low, high) =>
  Array.from(randomValues(count, seed), (value: number) => Number((low + Math.abs(value) * (high - low)).toFixed(3)));

describe('series in another basis', () => {
  it('gives x³ = (3T₁ + T₃)/4, and the generating function of the Tₖ', () => {
    expect(analyse('series', 'x^3 on [-1, 1]', chebyshev).summary).toBe('On [−1, 1], f(x) = 0.75 T₁(x) + 0.25 T₃(x)');
    const { a } = analyse('series', '(1 - (x - 3)/4)/(1.25 - (x - 3)/2) on [1, 5]', chebyshev).tables.coefficients;
    expectClose(a.slice(0, 6), [1, 0.5, 0.25, 0.125, 0.0625, 0.03125], 16);
  });

  it('gives the half-range series of x, from the left end', () => {
    const { b } = analyse('series', 'x - 1 on [1, 1 + pi]', { basis: 'sine' }).tables.coefficients;
    expectClose(b.slice(0, 4), [0, 2, -1, 2 / 3], 1e3);
    const { a } = analyse('series', 'x on [0, pi]', { basis: 'cosine' }).tables.coefficients;
    expectClose(a.slice(0, 4), [PI, -4 / PI, 0, -4 / (9 * PI)], 1e7);
  });

  it.each([
    ['exp(x) on [0.3, 2]', 'chebyshev', Math.exp],
    ['exp(x/9) on [-pi, 2pi]', 'chebyshev', (x) => Math.exp(x / 9)],
    ['sin(x - 1)^3 on [1, 1 + pi]', 'sine', (x) => Math.sin(x - 1) ** 3],
    ['cos(pi x)^2 on [1, 2]', 'cosine', (x) => Math.cos(PI * x) ** 2],
  ])('writes %s in the %s basis as a formula that reads back', (text, basis, f) => {
    const [formula] = Object.values(analyse('series', text, { basis }).snippets);
    const { re } = analyse('series', formula, { from: 1, to: 2, n: 4, degree: 2 }).tables.result;
    expectClose(re, [1, 1.25, 1.5, 1.75].map(f), 1e3);
  });

  it('takes samples as holding both ends, and refuses them Chebyshev polynomials', () => {
    const re = Array.from({ length: 9 }, (_, j) => 1 + 3 * Math.cos((3 * PI * j) / 8));
    expectClose(analyse('series', { re }, { basis: 'cosine' }).tables.coefficients.a, [2, 0, 0, 3, 0, 0, 0, 0, 0], 16);
    expect(() => analyse('series', { re }, chebyshev)).toThrow('needs a formula');
  });

  it('interpolates at n Chebyshev points, where T₅ on 4 of them is T₁', () => {
    const { a } = analyse('series', '16x^5 - 20x^3 + 5x on [-1, 1]', { ...chebyshev, n: 4 }).tables.coefficients;
    expectClose(a, [0, 1, 0, 0], 64);
  });

  it.each(['series', 'convergence'])('is offered by %s when the ends do not meet', (analysis) => {
    expect(remediesOf(analyse(analysis, 'exp(x) on [0, 1]'))).toContain('chebyshev');
    expect(remediesOf(analyse(analysis, 'exp(sin(x))'))).not.toContain('chebyshev');
  });
});

describe('the verdict in another basis', () => {
  it.each(draws(10, 1, 0.1, 2))('finds the Bernstein ellipse through poles at ±%di', (height) => {
    const { values } = analyse('convergence', `1/(x^2 + ${height}^2) on [-1, 1]`, chebyshev);
    expect(values.decay).toBe('geometric');
    expect(values.decayRate / Math.asinh(height)).toBeCloseTo(1, 2);
  });

  it.each(draws(6, 2, 0.05, 2))('finds the ellipse through a branch point %d beyond the end', (gap) => {
    const { values } = analyse('convergence', `log(x + ${gap}) on [0, 2]`, chebyshev);
    expect(values.decay).toBe('geometric');
    expect(values.decayRate / Math.acosh(1 + gap)).toBeCloseTo(1, 2);
  });

  it.each(draws(6, 3, 0.3, 8))('calls exp(x) sin(%dx) entire', (rate) => {
    expect(analyse('convergence', `exp(x) sin(${rate}x) on [-1, 2]`, chebyshev).values.decay).toBe('supergeometric');
  });

  it.each(draws(4, 4, 0.1, 0.9))('places a kink at %d', (place) => {
    const { summary } = analyse('convergence', `abs(x - ${place}) on [-1, 1]`, chebyshev);
    expect(summary).toContain(`like k⁻², which means a kink at x = ${place}.`);
  });

  it.each([
    ['x^7 - x on [0, 3]', 'chebyshev', 'end at degree 7'],
    ['x^2.5 on [0, 1]', 'chebyshev', 'k⁻⁶, which means a singular'],
    ['x on [0, 2]', 'sine', 'k⁻¹, which means a jump in the odd extension at x = 2'],
    ['x(2 - x) on [0, 2]', 'sine', 'k⁻³'],
    ['x^2 on [0, 2]', 'cosine', 'k⁻², which means a kink in the even extension at x = 2'],
    ['1/(2 + cos(x)) on [0, pi]', 'cosine', 'within 1.317 of the real axis'],
  ])('judges %s in the %s basis', (text, basis, words) => {
    expect(analyse('convergence', text, { basis }).summary).toContain(words);
  });
});
