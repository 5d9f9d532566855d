import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';

const summary = (id, texts, options) => runTexts(id, texts, options).report.summary;

describe('multiply', () => {
  it('writes the product out, for reading and for copying', () => {
    const { report } = runTexts('multiply', ['1 + 2*x', '[2, -3, 5]']);
    expect(report.summary).toContain('(1 + 2x)·(2 − 3x + 5x²) = 2 + x − x² + 10x³');
    expect(report.snippets[0].text).toBe('2 + x - x^2 + 10*x^3');
  });

  it('reads and writes descending powers, and drops leading zeros', () => {
    const { result } = analyse('multiply', ['[0, 0, 1, 2, 0]', 'x - 3'], { powers: 'descending' }).tables;
    expect(result).toMatchObject({ power: [3, 2, 1, 0], re: [1, -1, -6, 0] });
  });

  it('leaves out a term that is only round-off', () => {
    expect(summary('multiply', ['[0.1*3, 1]', '[-0.3, 1]'])).toContain('= −0.09 + x²');
  });

  it('refuses what is no polynomial', () => {
    expect(() => analyse('multiply', ['sin(x)', '1 + x'])).toThrow(/not a polynomial/);
  });
});

describe('divide', () => {
  it('recovers Q and R from B·Q + R exactly', () => {
    const coefficient = fc.integer({ min: -99, max: 99 });
    const polynomial = fc.array(coefficient, { minLength: 2, maxLength: 9 }).filter((p) => p.at(-1) !== 0);
    fc.assert(
      fc.property(polynomial, polynomial, coefficient, (b, q, r) => {
        const a = [r, ...new Array(b.length + q.length - 2).fill(0)];
        b.forEach((x, i) => q.forEach((y, j) => (a[i + j] += x * y)));
        const { quotient, remainder } = analyse('divide', [`[${a.join(', ')}]`, `[${b.join(', ')}]`]).tables;
        expectClose([...quotient.re, ...remainder.re], [...q, r], 0);
      }),
    );
  });

  it.each([
    ['x^2 - 0.01', 'x - 0.1', '= 0.1 + x, with no remainder'],
    ['x^2 + 1', '3*x + 1', '= −1/9 + (1/3)x, with remainder 10/9'],
    ['x + 1', 'x^2', '= 0, with remainder 1 + x'],
    ['[1, 0, 1]', '[1j, 1]', '= −i + x, with no remainder'],
    ['[2, 4]', '[4]', '= 0.5 + x, with no remainder'],
  ])('%s by %s', (a, b, words) => {
    expect(summary('divide', [a, b])).toContain(words);
  });

  it('refuses a zero divisor', () => {
    expect(() => analyse('divide', ['[1, 2]', '[0, 0]'])).toThrow(/zero polynomial/);
  });

  it('warns when a large root of the divisor magnifies round-off', () => {
    const dividend = `(x - 10.1)*(${Array.from({ length: 30 }, (_, k) => `x^${k}/3`).join(' + ')})`;
    expect(analyse('divide', [dividend, 'x - 10.1']).notes.at(-1).message).toContain('unreliable');
  });
});
