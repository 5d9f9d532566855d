import { expect, it } from 'vitest';
import type { GraphFormula } from '../../../../src/formula/graph/graph-formula';
import { findPeriod } from '../../../../src/formula/sampling/period';
import { runTexts } from '../../../support/analyse';
import { randomValues } from '../../../support/numbers';

const { PI } = Math;
const periodOf = (text) =>
  findPeriod((runTexts('signal', text, { from: 0.1, to: 1, n: 2 }).samples[0].sampled.formula as GraphFormula).subject);

// Each with its least period in u.
it.each([
  ['sin(u)^2', PI],
  ['abs(sin(u))', PI],
  ['sin(u)*cos(u)', PI],
  ['sin(u)^4 + cos(u)^4', PI / 2],
  ['abs(sin(u)) + abs(cos(u))', PI / 2],
  ['4*cos(u)^3 - 3*cos(u)', (2 * PI) / 3],
  ['sin(3*u)*sin(5*u)', PI],
  ['sin(u)/cos(u)', PI],
  ['exp(i*u)^3', (2 * PI) / 3],
  ['(-1)^floor(u)', 2],
  ['sin(u)^3', 2 * PI],
  ['sin(u)^2 + 1e-9*sin(u)', 2 * PI],
  ['1e9 + sin(u)', 2 * PI],
  ['sin(2*u) + (mod(u, 2*pi) < 1e-6)', 2 * PI],
  ['sin(2*u) + exp(1e12*(cos(u) - 1))', 2 * PI],
])('finds the least period of %s at any scale', (text, period) => {
  for (const value of randomValues(12, 5)) {
    const rate = Number((10 ** (2 * value)).toPrecision(3));
    expect((periodOf(text.replaceAll('u', `(${rate}*x + 0.3)`)) * rate) / period).toBeCloseTo(1, 12);
  }
});
