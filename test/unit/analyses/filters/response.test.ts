import { expect, test } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';
import scipy from '../spectral/scipy.json';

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

test.each([
  '[[0.1, 0.2, 0.1, 1, -0.9, 0.3], [1, 2, 1, 1, -1.2, 0.6]]',
  '0.1,0.2,0.1,1,-0.9,0.3\n1,2,1,1,-1.2,0.6\n',
  '{0.1, 0.2, 0.1, 1, -0.9, 0.3, 1, 2, 1, 1, -1.2, 0.6}',
])('%j is a cascade, as in scipy’s sosfreqz', (text) => {
  const { response } = analyse('response', text, { size: 4 }).tables;
  expectClose(
    response.magnitude,
    [10.000000000000002, 8.08543293311122, 0.27735009811261463, 0.007749920616996804],
    64,
  );
  expectClose(response.phase, [0.0, 168.587160493172, 56.309932474020215, 22.137822504671945], 64);
  expectClose(response.groupDelay, [2.7499999999999996, 5.441597369817096, 1.1, 0.5589083581012839], 64);
});

test('eight sections keep the digits of a narrow Butterworth filter of order 16', () => {
  // The bilinear transform of 1/(s² + 2s·sin θ + 1), with its cut-off at 0.01 cycles a sample.
  const k = Math.tan(Math.PI * 0.01);
  const rows = Array.from({ length: 8 }, (_, j) => {
    const damping = 2 * k * Math.sin((Math.PI * (2 * j + 1)) / 32);
    const row = [k * k, 2 * k * k, k * k, 1 + damping + k * k, 2 * k * k - 2, 1 - damping + k * k];
    return row.map((value) => value / row[3]);
  });
  const { summary, values } = analyse('response', JSON.stringify(rows));
  expect(summary).toMatch(/^A stable IIR filter of order 16 in 8 sections: low-pass/);
  expectClose(values.cutoff, 0.01, 1e5);
});

test('one section could be taps, so it is a section only when named or asked for', () => {
  const text = '[0.1, 0.2, 0.1, 1, -0.9, 0.3]';
  expect(analyse('response', text).notes[0].remedies[0].options).toEqual({ form: 'sections' });
  expectClose(analyse('response', text, { form: 'sections' }).values.dcGain, 1, 8);
  expectClose(analyse('response', `sos = ${text}`).values.dcGain, 1, 8);
});

test('an equaliser is not said to stop anything', () => {
  expect(analyse('response', ['[1.05, -1.8, 0.85]', '[1, -1.8, 0.9]']).summary).toMatch(
    /never more than 6\.02 dB down/,
  );
});

test('a missing tap is refused, not filled', () => {
  expect(() => analyse('response', '[1, NaN, 1]')).toThrow(/Coefficient 2/);
});
