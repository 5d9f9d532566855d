import { expect, test } from 'vitest';
import { analyze, fft, ifft, Refusal } from '../../src/api';
import { expectClose } from '../support/numbers';

test('fft takes plain arrays, and ifft writes into `out` and leaves its input alone', () => {
  const transform = fft({ re: [1, 2, 3, 4], im: [0, 0, 0, 0] });
  const out = { re: new Float64Array(4), im: new Float64Array(4) };
  expect(ifft(transform, out).re).toBe(out.re);
  expectClose(out.re, [1, 2, 3, 4], 2);
  expectClose([...transform.re, ...transform.im], [10, -2, -2, -2, 0, 2, 0, -2], 2);
});

test.each([
  ['text', '[3, 0, -3, 0]'],
  ['an array', [3, 0, -3, 0]],
  ['a typed array', Int16Array.of(3, 0, -3, 0)],
  ['code', { text: 'x = [3 0 -3 0];', language: 'matlab' }],
  ['a file', { name: 'a.csv', bytes: new TextEncoder().encode('v\n3\n0\n-3\n0\n') }],
])('analyze takes %s', async (_, input) => {
  const { tables } = await analyze({ analysis: 'spectrum', inputs: [input], options: { rate: 4 } });
  expectClose([tables.peaks.frequency[0], tables.peaks.amplitude[0]], [1, 3], 4);
});

test('bad input rejects with a Refusal', async () => {
  await expect(analyze({ analysis: 'spectrum', inputs: ['[]'] })).rejects.toBeInstanceOf(Refusal);
  await expect(analyze({ analysis: 'spectre', inputs: [[1]] })).rejects.toThrow(/no analysis “spectre”/);
  expect(() => fft({ re: [1, 2], im: [1] })).toThrow(/equally long/);
});
