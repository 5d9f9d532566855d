import { expect, test } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';
import scipy from './scipy.json';

const filter = ({ b, a }) => [{ re: b }, { re: a }];

test('an elliptic filter has scipy’s magnitude, phase and group delay', () => {
  const { response } = analyse('response', filter(scipy.elliptic), { size: 6 }).tables;
  for (const column of ['magnitude', 'phase', 'groupDelay']) expectClose(response[column], scipy.elliptic[column], 512);
});

test('its ripple and stop band are those it was designed for', () => {
  const { values } = analyse('response', filter(scipy.elliptic));
  expect(values).toMatchObject({ shape: 'low-pass', stable: true });
  expect(values.ripple).toBeCloseTo(1, 4);
  expect(values.stopBand).toBeCloseTo(-40, 4);
});

test('a Butterworth band-pass has its cut-offs where it was designed to, and no ripple', () => {
  const { values } = analyse('response', filter(scipy.butterworthBand), { rate: 2 });
  expect(values).toMatchObject({ shape: 'band-pass', ripple: 0 });
  expect(values).not.toHaveProperty('stopBand');
  expectClose([values.cutoff, values.upperCutoff], [0.2, 0.4], 4096);
});

test('a narrow filter of high order is still found stable', () => {
  expect(analyse('response', filter(scipy.narrowButterworth)).values.stable).toBe(true);
});

test('more taps than frequencies wrap round exactly', () => {
  // Nine ones: |H| = |sin(9ω/2) / sin(ω/2)|.
  const { response } = analyse('response', { re: Array(9).fill(1) }, { size: 3 }).tables;
  expectClose(response.magnitude, [9, 2, 0], 8);
  expect(response.groupDelay).toEqual([4, 4, 4]);
  expect(response.phase[2]).toBeNull();
});

test.each([
  ['[1, -1]', 'high-pass'],
  ['[1, 0, 1]', 'band-stop'],
  ['[0, 0, 2]', 'all-pass'],
  ['[1, 0.1]', 'shelving'],
])('%s is %s', (taps, shape) => expect(analyse('response', taps).values.shape).toBe(shape));

test.each([
  ['[1, -0.999999]', /^A stable/],
  ['[1, -1]', /^A marginally stable/],
  ['[1, -1.2, 1]', /^A marginally stable/],
  ['[1, -2.5, 1]', /^An unstable/],
  ['[2, 0, 0, 2.1]', /^An unstable/],
  ['[1, 0.6+0.7j]', /^A stable/],
  ['[1, 0.8+0.7j]', /^An unstable/],
])('the denominator %s gives %s', (a, verdict) => expect(analyse('response', ['[1]', a]).summary).toMatch(verdict));

test('a denominator that starts with zero is refused', () => {
  expect(() => analyse('response', ['[1]', '[0, 1]'])).toThrow(/first coefficient of the denominator/);
});
