import { expect, test } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import { transfer } from './reference.json';

test.each([
  ['real', { segment: 13, overlap: 0.25, window: 'hamming', detrend: 'linear' }],
  ['complex', { segment: 9 }],
])('%s records give scipy’s csd over welch, and its coherence', (kind, options) => {
  const table = analyse('transfer', transfer[kind].records, options).tables.transfer;
  for (const column of ['magnitude', 'phase', 'coherence']) expectClose(table[column], transfer[kind][column], 256);
});

const x = randomValues(4096, 1);
const noise = randomValues(4096, 2);

test('unrelated noise is not said to follow the input', () => {
  for (const length of [600, 1500, 4096]) {
    const records = [x, noise].map((re) => ({ re: re.slice(0, length) }));
    expect(analyse('transfer', records).summary).toMatch(/^At no frequency/);
  }
});

test('the band in which noise hides the output is drawn faint', () => {
  const y = x.map((value, j) => (value + 2 * (x[j - 1] ?? 0) + (x[j - 2] ?? 0)) / 4 + 0.1 * noise[j]);
  const [trusted, faint] = runTexts('transfer', [{ re: x }, { re: y }]).report.plots()[0].series;
  expect([trusted.y[10], trusted.y[125], faint.y[10], faint.y[125]].map(Number.isFinite)).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect(faint.faint).toBe(true);
});

test('a range is cut from both records', () => {
  const { tables } = analyse('transfer', [{ re: x }, { re: x.map((value) => 3 * value) }], { range: '1000:3000' });
  expectClose(tables.transfer.magnitude, Array(129).fill(3), 64);
});

test('one segment proves nothing, and a shorter one is offered', () => {
  const { summary, notes } = analyse(
    'transfer',
    [x, noise].map((re) => ({ re: re.slice(0, 256) })),
  );
  expect(summary).toMatch(/^At no frequency/);
  expect(notes[0].remedies[0].options).toEqual({ segment: 32 });
});

test('a constant input is refused', () => {
  expect(() => analyse('transfer', [{ re: x.map(() => 0.1) }, { re: x }])).toThrow(/does not vary/);
});

test('the two signals of a table are the input and the output', () => {
  const table = [
    'time,drive,sensor',
    ...Array.from(x.slice(0, 600), (value, j) => [j / 100, value, 2 * value].join()),
  ].join('\n');
  expectClose(analyse('transfer', table).values.peakGain, 2, 64);
  expectClose(analyse('transfer', table, { column: 'sensor' }).values.peakGain, 0.5, 64);
});
