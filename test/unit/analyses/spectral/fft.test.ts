import { expect, test } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';

test.each([
  ['backward', 1],
  ['forward', 3],
  ['ortho', Math.sqrt(3)],
])('the %s norm divides by %d, and Parseval holds', (norm, divisor) => {
  const { tables, values } = analyse('fft', '[1, 2, 3]', { norm });
  expectClose(
    tables.result.re,
    [6, -1.5, -1.5].map((value) => value / divisor),
    4,
  );
  expectClose(
    tables.result.im,
    [0, Math.sqrt(3) / 2, -Math.sqrt(3) / 2].map((value) => value / divisor),
    4,
  );
  expectClose([values.energyTime, values.energyFrequency], [14, 14], 8);
});

test.each([
  [4, [-2, -1, 0, 1]],
  [5, [-2, -1, 0, 1, 2]],
])('ifft undoes a centred fft of length %d', (length, index) => {
  const re = randomValues(length);
  const options = { shift: true, norm: 'ortho' };
  const { result } = analyse('fft', { re }, options).tables;
  expect(result.index).toEqual(index);
  const back = analyse('ifft', { re: result.re, im: result.im }, options).tables.result;
  expectClose(back.re, re, 8);
  expect(back.im).toBeUndefined();
});

test.each([
  ['[0,1,2,0,-2,-1]', 'real odd', 'imaginary odd'],
  ['[5,1,2,2,1]', 'real even', 'real even'],
  ['[1,2,2,1]', 'real', 'conjugate-symmetric'],
  ['[1, 2+1j, 2-1j]', 'conjugate-symmetric', 'real'],
  ['[0, 1j, -1j]', 'imaginary odd', 'real odd'],
  ['[1, 2+1j, 5]', 'complex', 'complex'],
])('%s is %s, and its transform %s', (text, symmetry, transformSymmetry) => {
  expect(analyse('fft', text).values).toMatchObject({ symmetry, transformSymmetry });
});

test('a transform that overflows is refused', () => {
  expect(() => analyse('fft', '[1e308, 1e308, 1e308]')).toThrow(/overflows/);
});
