import { expect, it } from 'vitest';
import manifest from '../../../package.json';
import { analyses } from '../../../src/analyses/registry';
import { limits } from '../../../src/core/limits';
import { selectedText } from '../../../src/core/source';
import { brief } from '../../../src/worker/brief';

const ask = (text, rest = {}) =>
  brief({ analysis: 'spectrum', source: selectedText(text, 'text'), options: {}, ...rest });
const script = 'import numpy as np\nfs = 800\nif fs:\n    x = 3 * np.cos(np.pi * np.arange(64) / 2)\ny = x[:32]\n';
const file = { kind: 'bytes', name: 'a.py', bytes: new TextEncoder().encode(script) };

it('gives the headline, the input and the values', () => {
  const lines = ask('3, 0, -3, 0, '.repeat(8), { options: { rate: 8000 } }).split('\n');
  expect(lines[0]).toMatch(/2 kHz.*amplitude 3/);
  expect(lines[1]).toMatch(/^Input: .*32 real samples/);
  expect(lines).toContain('Resolution: 250 Hz');
});

it('analyses a line of a file, and names a line that is not there', () => {
  expect(ask('', { source: file, line: 4 })).toMatch(/200 Hz.*\nInput: x · a\.py:4 · 64 /);
  expect(ask('', { source: file, line: 40 })).toBe('Not analysed: a.py has no line 40.');
});

it('stays short for a long input with long names, and says that a table is cut', () => {
  const text = ask(`${'long'.repeat(200)} = [${'1, 2, '.repeat(5000)}]`, { analysis: 'fft' });
  expect(text.length).toBeLessThanOrEqual(limits.briefCharacters);
  expect(text).toMatch(/the first 10 of \d+ rows/);
});

it('is offered with every analysis of the registry', () => {
  const [tool] = manifest.contributes.languageModelTools;
  expect(tool.inputSchema.properties.analysis.enum.toSorted()).toEqual(analyses.map(({ id }) => id).toSorted());
});
