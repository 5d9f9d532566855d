import { expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';
import { randomValues } from '../../../support/numbers';

// Each with its radius of convergence in u. P is a whole power from 2 to 21.
it.each([
  ['(1 - u)^(P + 0.5)', 1],
  ['(1 + u)^(P + 1/3) + exp(u)', 1],
  ['(1 - u)^P*log(1 - u)', 1],
  ['(1 + u + u^2)^P*sqrt(1 + u + u^2)', 1],
  ['(1 + u^2)^P*atan(u)', 1],
  ['(1 - u)^P*acos(u/2 + 0.5)', 1],
  ['(1 - u)^P*log((1 + u/3)/(1 - u))', 1],
  ['(2 - u)^(P + 0.5)/(1 + u)', 1],
  ['cos(sqrt(1 - u))/(2 - u)', 2],
  ['(1 - u)^2.5/sqrt(1 - u)/(2 + u)', 2],
])('gives the radius of %s at any scale', (text, radius) => {
  const values = randomValues(10, 7);
  for (let j = 0; j < 10; j += 2) {
    const scale = Number((10 ** values[j]).toPrecision(3));
    const formula = text
      .replaceAll('u', `(z/${scale})`)
      .replace('P', String(2 + Math.floor(20 * Math.abs(values[j + 1]))));
    const found = analyse('taylor', formula, { terms: 4 }).values.radiusOfConvergence;
    expect.soft(Math.abs(found / (radius * scale) - 1), formula).toBeLessThan(0.01);
  }
});

it('measures from the centre', () => {
  expect(analyse('taylor', 'z^8.5', { center: '3+4i' }).values.radiusOfConvergence).toBe(5);
});
