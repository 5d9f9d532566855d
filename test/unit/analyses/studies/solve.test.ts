import { describe, expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import { centred, notesOf, onGrid, warningsOf } from '../../../support/periodic';

const solve = (input, options) =>
  analyse('solve', input, typeof input === 'string' ? { ...centred, ...options } : options);

describe('solve', () => {
  it.each([8, 9])('satisfies the stencils of fd2 and fd4 on %d samples', (n) => {
    const f = randomValues(n, n);
    const stencils = {
      fd2: (u) => [(u(1) - u(-1)) / 2, u(1) - 2 * u(0) + u(-1)],
      fd4: (u) => [(8 * (u(1) - u(-1)) - u(2) + u(-2)) / 12, (16 * (u(1) + u(-1)) - 30 * u(0) - u(2) - u(-2)) / 12],
    };
    for (const [scheme, stencil] of Object.entries(stencils)) {
      const { re } = solve({ re: f }, { scheme, c0: 2, c1: 0.7, c2: -3 }).tables.result;
      const applied = re.map((value, j) => {
        const [first, second] = stencil((offset) => re[(j + offset + n) % n]);
        return 2 * value + 0.7 * first - 3 * second;
      });
      expectClose(applied, f, 32);
    }
  });

  it('has the eigenvalues 1 + 4 sin²(πk/n)/h² by default', () => {
    const { k, re } = solve('cos(x)', { n: 12 }).tables.eigenvalues;
    expectClose(
      re,
      k.map((each) => 1 + (4 * Math.sin((Math.PI * each) / 12) ** 2) / (Math.PI / 6) ** 2),
      4,
    );
  });

  it.each([
    ['fd2', 'solution', 2],
    ['fd4', 'solution', 4],
    ['fd2', 'rhs', 2],
    ['fd4', 'rhs', 4],
  ])('finds the order of %s given the %s', (scheme, given, order) => {
    expect(solve('exp(sin(x))', { scheme, given, c1: 2 }).values.order).toBeCloseTo(order, 1);
  });

  it('keeps round-off out of the order', () => {
    const sizes = [64, 256, 1024, 16384, 65536];
    expect(solve('exp(sin(x))', { scheme: 'fd4', given: 'solution', sizes }).values.order).toBeCloseTo(4, 1);
  });

  it('calls spectral convergence exponential', () => {
    expect(solve('1/(2 + cos(x))', { scheme: 'spectral', given: 'solution' }).values.convergence).toBe('exponential');
  });

  it('explains that the unscaled norm reads half an order low', () => {
    const report = solve('cosh(sin(x))', { given: 'solution' });
    expect(notesOf(report)).toMatch(/half an order low, 1\.50 against 2\.00/);
    const { h, l2, euclidean } = report.tables.errors;
    expectClose(
      l2,
      euclidean.map((norm, row) => norm * Math.sqrt(h[row])),
      4,
    );
  });

  it('measures samples against the solution for their interpolant', () => {
    expect(solve({ re: onGrid((x) => Math.exp(Math.sin(x)), 32) }, {}).values.order).toBeCloseTo(2, 1);
  });

  it('gives the zero-mean solution when c0 = 0', () => {
    const { re } = solve('4*cos(2*x)', { c0: 0, scheme: 'spectral', n: 10 }).tables.result;
    expectClose(
      re,
      onGrid((x) => Math.cos(2 * x), 10),
      16,
    );
    expect(solve('5 + exp(sin(x))', { c0: 0, given: 'solution' }).values.order).toBeCloseTo(2, 1);
  });

  it('judges the mean of f by the formula, and not by a grid that aliases it', () => {
    expect(notesOf(solve('cos(x) + cos(8*x)', { c0: 0, n: 8 }))).toMatch(/zero mean/);
    expect(() => solve('1e-9 + cos(x)', { c0: 0 })).toThrow(/mean of 10⁻⁹/);
    expect(warningsOf(solve('1 + cos(x)', { c0: 0, project: true }))).toMatch(/mean of 1, which was dropped/);
  });

  it.each(['fd2', 'spectral'])('refuses a forced resonance and solves an unforced one by %s', (scheme) => {
    expect(() => solve('sin(2*x)', { c0: 4, c2: 1, scheme })).toThrow(/k = ±2 is zero \(resonance\)/);
    const { re } = solve('3*cos(x)', { c0: 4, c2: 1, scheme, n: 512 }).tables.result;
    expect(re[256]).toBeCloseTo(1, 4);
  });

  it('refuses a zero eigenvalue that only the scheme has, and an empty equation', () => {
    expect(() => solve({ re: [1, -1, 1, -1] }, { c0: 0, c1: 1, c2: 0 })).toThrow(/zero eigenvalue at k = 2/);
    expect(() => solve('cos(x)', { c0: 0, c2: 0 })).toThrow(/no equation/);
  });
});
