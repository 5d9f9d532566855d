import { describe, expect, it } from 'vitest';
import { analyse } from '../../../support/analyse';
import { randomValues } from '../../../support/numbers';
import { centred, onGrid, warningsOf } from '../../../support/periodic';

const { acosh, asinh, PI } = Math;
const study = (formula) => analyse('convergence', formula, { ...centred, n: 4, sizes: '8' });

/** A fitted rate is an estimate, so it is held to a share of the true one and not to round-off. */
function expectDecay({ values }, decay, rate, share = 0.005) {
  expect(values.decay).toBe(decay);
  if (rate !== undefined) expect(Math.abs(values.decayRate / rate - 1)).toBeLessThan(share);
}

describe('the decay of a formula', () => {
  it.each([
    ['x', 1, 'a jump at the ends: not periodic on this interval'],
    ['sin(300.3*x)', 1, 'a jump at the ends'],
    ['exp(sin(x)) + 1e-8*x', 1, 'a jump at the ends'],
    ['sign(sin(x - 1))', 1, 'a jump at x = −2.142, 1'],
    ['abs(sin(x))', 2, 'a kink at x = −π, 0'],
    ['exp(sin(x)) + 1e-6*abs(cos(x))', 2, 'a kink at x = −π/2, π/2'],
    ['x^3 - pi^2*x', 3, 'a jump in the second derivative at the ends'],
    ['abs(sin(x))^3', 4, 'third derivative'],
    ['abs(sin(x))^5', 6, 'fifth derivative'],
    ['sqrt(abs(sin(x)))', 1.5, '|x|^0.5'],
  ])('%s is algebraic with power %d', (formula, power, meaning) => {
    const report = study(formula);
    expectDecay(report, 'algebraic', power, 0.01);
    expect(report.summary).toContain(meaning);
  });

  // The rate is the distance from the real axis to the nearest singularity.
  it.each([
    ['1/(1.00001 + cos(x))', acosh(1.00001)],
    ['1/(100 + sin(x))', acosh(100)],
    ['1/(2 + cos(x))^4', acosh(2)],
    ['sqrt(2 + cos(x))', acosh(2)],
    ['log(1.01 + cos(x))', acosh(1.01)],
    ['1/(2 + sin(3*x))', acosh(2) / 3],
    ['tanh(5*sin(x))', asinh(PI / 10)],
    ['1/(1.5 + cos(x - 1)) + 1/(1.5 + cos(x + 1))', acosh(1.5)],
    ['1/(3 + cos(x - 0.3)) + 1/(3 + cos(x + 0.3))', acosh(3)],
    ['1/(2 + cos(x)) + cos(100*x)', acosh(2)],
    ['1/(3 - exp(-i*x))^2', Math.log(3)],
  ])('%s is geometric with rate %d', (formula, rate) => expectDecay(study(formula), 'geometric', rate));

  it.each(['exp(sin(x))', 'cos(20*sin(x))', 'exp(sin(5*x))', 'exp(sin(x) + cos(3*x))', 'exp(-20*x^2)'])(
    '%s is supergeometric',
    (formula) => expectDecay(study(formula), 'supergeometric'),
  );

  it.each(['exp(-1/sin(x/2)^2)', 'where(abs(x) < 1, exp(-1/(1 - x^2)), 0)'])(
    'the smooth bump %s is between algebraic and geometric',
    (formula) => expectDecay(study(formula), 'subgeometric'),
  );

  it.each([
    ['0*x', 0],
    ['sin(x)^2 + cos(x)^2', 0],
    ['sin(4096*x)', 4096],
    ['cos(x)^100', 100],
    ['sin(x) + 1e-10*sin(2*x)', 2],
    ['abs(sin(x))^4', 4],
  ])('%s is finite, of degree %d', (formula, degree) => {
    expect(study(formula).values).toMatchObject({ decay: 'finite', degree, resolved: true });
  });

  it.each(['1e-200', '1e200'])('is the same when scaled by %s', (scale) => {
    expectDecay(study(`${scale}*abs(x)`), 'algebraic', 2);
    expectDecay(study(`${scale}/(2 + cos(x))`), 'geometric', acosh(2));
    expectDecay(study(`${scale}*exp(sin(x))`), 'supergeometric');
    expect(study(`${scale}*cos(7*x)`).values.degree).toBe(7);
  });

  it('gets no verdict from three coefficients', () => {
    expect(study('1/(20000 + cos(x))').summary).toMatch(/No verdict.*too few/);
  });
});

describe('the decay of samples', () => {
  const sampled = (f, size) => analyse('convergence', { re: onGrid(f, size) });

  it('is fitted clear of aliasing and of round-off', () => {
    expectDecay(sampled(Math.abs, 1000), 'algebraic', 2, 0.02);
    expectDecay(
      sampled((x) => x, 501),
      'algebraic',
      1,
      0.02,
    );
    expectDecay(
      sampled((x) => 1 / (2 + Math.cos(x)), 32),
      'geometric',
      acosh(2),
    );
    expectDecay(
      sampled((x) => Math.exp(Math.sin(x)), 64),
      'supergeometric',
    );
    expect(sampled((x) => Math.sin(x) + Math.cos(5 * x), 15).values).toMatchObject({ decay: 'finite', degree: 5 });
  });

  it('is fitted clear of the noise of six printed digits', () => {
    expectDecay(
      sampled((x) => Number((1 / (1.2 + Math.cos(x))).toFixed(6)), 256),
      'geometric',
      acosh(1.2),
    );
  });

  it('is not called finite because symmetry empties the highest mode', () => {
    expectDecay(
      sampled((x) => x ** 3 - PI ** 2 * x, 1000),
      'algebraic',
      3,
      0.02,
    );
  });

  it('is tentative where the coefficients stop far short of round-off', () => {
    expect(warningsOf(sampled((x) => Math.exp(Math.sin(x)), 20))).toMatch(/tentative/);
  });

  it('gets no verdict for noise', () => {
    expect(analyse('convergence', { re: randomValues(500) }).values).toMatchObject({
      decay: 'undetermined',
      resolved: false,
    });
  });
});

it.each([
  ['exp(sin(x)) + 1/(5 + cos(x))', acosh(5)],
  ['exp(3*sin(x)) + 1/(4 + cos(x))^2', acosh(4)],
  ['exp(sin(x)) + log(6 + cos(x))', acosh(6)],
  ['sin(5*cos(x))/(3 + cos(x))', acosh(3)],
])('finds the singularity of %s behind its entire part', (formula, rate) => {
  expectDecay(study(formula), 'geometric', rate, 0.01);
});

it('names no singular point from coefficients that barely clear round-off', () => {
  // The slopes of this Gaussian differ by 2×10⁻¹² between the ends.
  expect(analyse('convergence', 'exp(-x^2)', { from: -5.5, to: 5.5 }).summary).toMatch(/so near round-off/);
});
