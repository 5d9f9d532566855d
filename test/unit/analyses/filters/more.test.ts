import { expect, test } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';
import { elliptic } from './reference.json';

const sections = JSON.stringify(elliptic.sos);
const rootsIn = ({ roots }, kind, column) =>
  roots[column].filter((_, row) => roots.kind[row] === kind).sort((x, y) => x - y);

test('poles and zeros are scipy’s', () => {
  const { tables, values } = analyse('response', sections, { rate: 2 * Math.PI });
  expectClose(rootsIn(tables, 'pole', 'radius'), elliptic.poles, 64);
  expectClose(rootsIn(tables, 'zero', 'frequency'), elliptic.zeroAngles, 64);
  expectClose(values.poleRadius, elliptic.poles.at(-1), 64);
});

test('a repeated pole is found where it is, though eigenvalues scatter it by 0.01', () => {
  const a = [1, 8, 28, 56, 70, 56, 28, 8, 1].map((count, k) => count * (-0.96875) ** k);
  expect(analyse('response', [{ re: [1] }, { re: a }]).values.poleRadius).toBeCloseTo(0.96875, 3);
});

test('repeated zeros at −1 are drawn as one, with their number', () => {
  const taps = { re: [1, 5, 10, 10, 5, 1].map((count) => count / 30) };
  const { sets } = runTexts('response', taps)
    .report.plots()
    .find(({ kind }) => kind === 'roots');
  expect(sets.map(({ roots }) => roots)).toMatchObject([[{ re: -1, im: 0, count: 5 }], [{ re: 0, im: 0, count: 5 }]]);
});

test('impulse, overshoot and settling time are those of scipy’s sosfilt', () => {
  const { tables, values } = analyse('response', sections, { rate: 1000 });
  expectClose(tables.impulse.re.slice(0, 24), elliptic.impulse, 64);
  expectClose([values.overshoot, values.settlingTime], [elliptic.overshoot, elliptic.settling / 1000], 1024);
});

test('one pole settles when its power falls to 2%, whatever the sign of the gain', () => {
  const { values } = analyse('response', ['[-0.001]', '[1, -0.999]']);
  expect(values).toMatchObject({ overshoot: 0, settlingTime: Math.floor(Math.log(0.02) / Math.log(0.999)) });
});

test('a high-pass has no overshoot, and what does not settle has no settling time', () => {
  expect(analyse('response', ['[1, -1]', '[1, -0.9]']).values).not.toHaveProperty('overshoot');
  for (const a of ['[1, -1.1]', '[1, -1]', '[1, -0.9999999]'])
    expect(analyse('response', ['[1]', a]).values).not.toHaveProperty('settlingTime');
});

test('rounded coefficients give the response that scipy has for them', () => {
  const { tables, values, notes } = analyse('response', sections, { bits: 10, size: 8 });
  expectClose(tables.response.rounded, elliptic.atTenBits, 256);
  expect(values.roundedStable).toBe(true);
  expect(notes.at(-1).message).toMatch(/^Rounded to 10 bits, 8 of them after the point, the filter is stable/);
});

test('taps are rounded to Q7, and the cost is the change of gain', () => {
  // 0.3·128 = 38.4 becomes 38.
  expectClose(analyse('response', '[0.3, 0.3]', { bits: 8 }).values.roundedChange, 20 * Math.log10(38.4 / 38), 4096);
});

test('rounding that puts a pole on the circle, or wipes out a numerator, is a warning', () => {
  const marginal = analyse('response', ['[0.5]', '[1, -1.95, 0.953]'], { bits: 8 });
  expect(marginal.values).toMatchObject({ stable: true, roundedStable: false });
  expect(marginal.notes.at(-1)).toMatchObject({ severity: 'warning', message: expect.stringMatching(/not stable/) });
  expect(analyse('response', sections, { bits: 6 }).notes.at(-1).message).toMatch(/numerator of section 1 is zero/);
});

test('eight equal analog poles settle where the Erlang distribution reaches 98%', () => {
  const { settlingTime: t } = analyse('response', '1/(s + 1)^8').values;
  const terms = [1, 1, 2, 6, 24, 120, 720, 5040].map((factorial, k) => t ** k / factorial);
  expect(Math.exp(-t) * terms.reduce((sum, term) => sum + term)).toBeCloseTo(0.02, 5);
});
