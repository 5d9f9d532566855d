import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Refusal } from '../../../../src/core/refusal';
import { findRate, readScript, statementAt } from '../../../../src/input/script';

const pieces =
  String.raw`x t a f 1 0 2.5 1e308 pi i sin sqrt log max np.arange linspace range sum len randn ( ( ) ) [ ] { }
  + - * / ^ ** % , : ; = < ? | . ' " => @ \frac \sum_ += ! ² f(x) t=0:3 a=1`.split(/\s+/);
const words = [
  '\n',
  '\n  ',
  ' ',
  ' for ',
  ' in ',
  ' if ',
  ' else ',
  'def ',
  'return ',
  'lambda ',
  'function ',
  'end',
  '#define ',
  'float ',
];
const extensions = ['txt', 'py', 'c', 'm', 'js', 'jl', 'rs', 'r', 'f90', 'tex', 'go'];

it('answers any jumble of code with finite samples or a refusal', () => {
  const jumbles = fc.array(fc.constantFrom(...pieces, ...words), { minLength: 1, maxLength: 12 });
  const property = fc.property(jumbles, fc.constantFrom(...extensions), (parts, extension) => {
    const text = parts.join('');
    const source = { kind: 'text', name: `a.${extension}`, text };
    findRate(source, text.length);
    try {
      const span = statementAt(source, text.length) ?? { start: 0, end: text.length };
      const reading = readScript(source, span, { n: 8 });
      const { re } = reading.kind === 'function' ? reading.sample() : reading.channels[0];
      expect(re.every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message).toMatch(/^(?!.*undefined).{10}/);
    }
  });
  fc.assert(property, { numRuns: 1500 });
});
