import { describe, expect, it } from 'vitest';
import { analyse, runTexts } from '../../support/analyse';
import { expectClose } from '../../support/numbers';
import { notesOf } from '../../support/periodic';

const { PI } = Math;
const R = String.raw;
const samplesOf = (text, options = {}) => runTexts('signal', text, { n: 4, ...options }).samples[0];

describe('a formula with its own interval', () => {
  it.each([
    'x^2 on [-1, 3]',
    'x^2 on (-1, 3)',
    'y = x**2 over [-1, 3)',
    'np.square(x) on [-1, 3]',
    'x^2 for -1 < x < 3',
    'x^2, -1 <= x < 3',
    'x^2 for |x - 1| < 2',
    'f(t) = t^2, t in [-1, 3)',
    'f(x) = x^2 on the interval [-1, 3]',
    'x^2, x ∈ [-1, 3]',
    'x^2 from -1 to 3',
    'x^2 on [-1, 0], x*x on [0, 3]',
    R`x^2 \text{ on } [-1, 3]`,
    R`f(x) = x^2, \quad x \in \left[-1, 3\right]`,
    R`\begin{cases} x^2 & x \in (-1, 1) \\ x x & 1 < x < 3 \end{cases}`,
    'Piecewise((x**2, (x > -1) & (x < 3)))',
    "import sympy as sp\nx = sp.symbols('x')\nf = sp.Piecewise((x**2, sp.And(-1 < x, x < 3)))",
  ])('reads %s, and reads its own text of it back', (text) => {
    const { re, sampled } = samplesOf(text);
    expect(sampled.interval).toEqual({ from: -1, to: 3 });
    expectClose(re, [1, 0, 1, 4], 1e3);
    const again = samplesOf('x', { formula: sampled.formula.text });
    expect(again.sampled.interval).toEqual({ from: -1, to: 3 });
    expectClose(again.re, [1, 0, 1, 4], 1e3);
  });

  it.each(['1 on [0, 2]', '1 on (0, 2)', '1 for 0 < x < 2'])('takes the constant %s', (text) => {
    expect(samplesOf(text).sampled.interval).toEqual({ from: 0, to: 2 });
  });

  it('follows a slider in an end, and counts an index through its last value', () => {
    expect(samplesOf('x on [-L, L]', { let: 'L=3' }).sampled.interval).toEqual({ from: -3, to: 3 });
    expect([...samplesOf('2^n for 0 < n <= 5', { n: undefined }).re]).toEqual([2, 4, 8, 16, 32]);
  });

  it('may be narrowed, but is refused beyond its ends and between its pieces', () => {
    expect([...samplesOf('x on [0, 8]', { to: 4 }).re]).toEqual([0, 1, 2, 3]);
    expect(() => samplesOf('x on [0, 8]', { to: 9 })).toThrow('no value outside its own interval');
    expect(() => samplesOf('1 for 0 < x < 1, 2 for 3 < x < 4')).toThrow('none of its pieces holds');
  });

  it('gives a point left out at a jump the middle of the jump, and says so', () => {
    const text = '0 for -pi < x < 0, 4 for 0 < x < pi';
    expect([...samplesOf(text).re]).toEqual([0, 0, 2, 4]);
    expect(notesOf(analyse('signal', text, { n: 4 }))).toContain('the middle of its jump');
  });

  it('has the coefficients of a pulse whose edge is left out, wherever that lies', () => {
    const { a } = analyse('series', '1 for 0 < x < 0.7, 0 for 0.7 < x < 3').tables.coefficients;
    expectClose(
      a.slice(1, 4),
      [1, 2, 3].map((k) => Math.sin((2 * PI * k * 0.7) / 3) / (PI * k)),
      1e3,
    );
  });
});
