import { expect, test } from 'vitest';
import { createWindow, windowNames } from '../../../../src/numerics/spectral/windows';
import { eps, expectClose } from '../../../support/numbers';
import scipy from '../../analyses/spectral/scipy.json';

test.each(Object.entries(scipy.windows))('the %s window is scipy’s periodic one', (name, weights) => {
  expectClose(createWindow(name, 7, 8.6).weights, weights, 16);
});

function worstError(window, length) {
  const errors = [0, 0.3, -2.5, 7.01, length / 2 - 0.4, length + 1.25].map((f) => {
    const sum = (wave) =>
      Array.from({ length }).reduce(
        (total, _, j) => total + (window.weights?.[j] ?? 1) * wave((-2 * Math.PI * f * j) / length),
        0,
      );
    const { re, im } = window.transform(f);
    return Math.hypot(re - sum(Math.cos), im - sum(Math.sin));
  });
  return Math.max(...errors) / window.sum;
}

test.each(windowNames)('the transform of the %s window between bins is its defining sum', (name) => {
  expect(worstError(createWindow(name, 33, 8.6), 33)).toBeLessThan(256 * eps);
});

test.each([0, 3, 8.6, 20])('the closed form for a long Kaiser window with β = %d errs by O(1/N²)', (beta) => {
  expect(worstError(createWindow('kaiser', 500, beta), 500)).toBeLessThan(1 / 500 ** 2);
});
