import { describe, expect, it } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { eps, expectClose } from '../../../support/numbers';

function factorial(k) {
  let product = 1n;
  for (let factor = 2n; factor <= k; factor++) product *= factor;
  return Number(product);
}

/** Each coefficient is within its stated error of the closed form, and that error is under `epsMultiple`·eps of it. */
function expectSeries({ re, error }, coefficient, epsMultiple) {
  const wrong = re.findIndex((value, k) => {
    const expected = coefficient(k);
    const honest = Math.abs(value - expected) <= error[k] + 2 * eps * Math.abs(expected);
    return !(honest && (expected === 0 ? value === 0 : error[k] <= epsMultiple * eps * Math.abs(expected)));
  });
  expect(wrong, `${re[wrong]} ± ${error[wrong]}`).toBe(-1);
}

describe('taylor', () => {
  it.each([
    ['exp(z)', { terms: 100 }, (k) => 1 / factorial(k), undefined],
    ['exp(1024*z)', {}, (k) => 1024 ** k / factorial(k), undefined],
    ['(1 - cos(z))/z^2', {}, (k) => (k % 2 ? 0 : (-1) ** (k / 2) / factorial(k + 2)), undefined],
    ['1 + z^128', {}, (k) => Number(k === 0), undefined],
    ['1/(1 - 4*z)', { terms: 60 }, (k) => 4 ** k, 0.25],
    ['1/(1 - z/2^30)', {}, (k) => 2 ** (-30 * k), 2 ** 30],
    ['1/(2^-30 - z)', {}, (k) => 2 ** (30 * (k + 1)), 2 ** -30],
    ['atan(z)', { terms: 30 }, (k) => (k % 2 ? (-1) ** ((k - 1) / 2) / k : 0), 1],
    ['log(z)', { center: '2' }, (k) => (k ? -((-0.5) ** k) / k : Math.LN2), 2],
    ['sin(z)', { center: 'pi' }, (k) => (k % 2 ? (-1) ** ((k + 1) / 2) / factorial(k) : 0), undefined],
  ])('expands %s with honest and small errors', (formula, options, coefficient, radius) => {
    const { tables, values, notes } = analyse('taylor', [formula], options);
    expect(tables.result.re).toHaveLength(options.terms ?? 16);
    expectSeries(tables.result, coefficient, 2000);
    expect(values.radiusOfConvergence).toBe(radius && Number(radius.toPrecision(4)));
    expect(notes).toEqual([]);
  });

  it('expands about a complex centre: 1/z = −i + (z − i) + i(z − i)² − …', () => {
    const { re, im } = analyse('taylor', ['1/z'], { center: 'i', terms: 4 }).tables.result;
    expectClose([...re, ...im], [0, 1, 0, -1, -1, 0, 1, 0], 4);
  });

  it.each([
    'abs(z)',
    'conj(z)',
    'sqrt(z)',
    'log(z)',
    '1/z',
    'exp(-1/z^2)',
    '1 + sqrt(z)',
    'exp(z) + z^4.5',
    'z^2*log(z)',
    'z*(exp(1/z) - 1)',
  ])('refuses %s', (formula) => expect(() => analyse('taylor', [formula])).toThrow(/analytic/));

  it('refuses a radius that encloses a singularity, and flags what a small one drowns', () => {
    expect(() => analyse('taylor', ['1/(1 - z)'], { radius: 2 })).toThrow(/singularity about 1 from/);
    const { result } = analyse('taylor', ['exp(z)'], { radius: 0.01 }).tables;
    expect([result.flag[1], result.flag[15], result.fraction[15]]).toEqual([null, 'unreliable', null]);
  });

  it('tells a branch cut, which the series crosses, from the branch point, which ends it', () => {
    const { values, notes } = analyse('taylor', ['sqrt(z)'], { center: '-1+i' });
    expect(values.radiusOfConvergence).toBeCloseTo(Math.SQRT2, 2);
    expect(values.analyticWithin).toBeCloseTo(1, 1);
    expect(notes[0].message).toContain('branch cut');
  });

  it('finds a series whose values near the centre cancel to round-off', () => {
    const { tables, values } = analyse('taylor', ['1/sqrt(1 - z^2/2^56) - 1'], { terms: 5 });
    expectSeries(tables.result, (k) => [0, 0, 2 ** -57, 0, (3 / 8) * 2 ** -112][k], 2000);
    expect(values.radiusOfConvergence / 2 ** 28).toBeCloseTo(1, 2);
  });

  it('finds a far pole that growth elsewhere hides from a whole circle', () => {
    expect(analyse('taylor', ['sin(z)/(z - 50)']).values.radiusOfConvergence).toBeCloseTo(50, 1);
  });

  it('gives plain zeros below the first term', () => {
    const { tables, notes } = analyse('taylor', ['z^20*exp(z)']);
    expect([tables.result.re, notes]).toEqual([new Array(16).fill(0), []]);
  });

  it('shows fractions for rational coefficients only', () => {
    expect(runTexts('taylor', ['tan(z)'], { terms: 6 }).report.summary).toContain('z + (1/3)z³ + (2/15)z⁵ + O(z⁶)');
    expect(analyse('taylor', ['exp(z + 1)']).tables.result.fraction.filter(Boolean)).toEqual([]);
  });
});

describe('reciprocal', () => {
  it('gives the secant series from that of the cosine', () => {
    const { fraction } = analyse('reciprocal', ['[1, 0, -1/2, 0, 1/24, 0, -1/720]'], { terms: 7 }).tables.result;
    expect(fraction).toEqual(['1', '0', '1/2', '0', '5/24', '0', '61/720']);
  });

  it('gives F(100) exactly, and says where the Fibonacci numbers overflow', () => {
    const { tables, notes } = analyse('reciprocal', ['1 - x - x^2'], { terms: 2000 });
    expect(tables.result.exact[99]).toBe('354224848179261915075');
    expect(notes[0].message).toMatch(/1,476 of 2,000.*overflows/);
  });

  it('keeps every digit of 1/exp from the formula, and flags those that a rounded list loses', () => {
    const coefficient = (k) => (-1) ** k / factorial(k);
    expectSeries(analyse('reciprocal', ['exp(x)'], { terms: 60 }).tables.result, coefficient, 2000);
    const list = Array.from({ length: 60 }, (_, k) => 1 / factorial(k));
    const { re, flag } = analyse('reciprocal', [`[${list.join(', ')}]`]).tables.result;
    expect(flag.indexOf('unreliable')).toBeGreaterThan(15);
    expect(re.filter((value, k) => !flag[k] && Math.abs(value / coefficient(k) - 1) > 1e-6)).toEqual([]);
  });

  it('says that terms past the end of a truncated series are not those of the whole', () => {
    const { notes } = analyse('reciprocal', ['[1, 0, -1/2, 0, 1/24, 0]']);
    expect(notes[0].message).toContain('only the first 6 terms');
  });

  it('says where the coefficients underflow', () => {
    expect(analyse('reciprocal', ['[1, -0.5]'], { terms: 1100 }).notes[0].message).toMatch(/1,023.*underflow/);
  });

  it.each(['[0, 1]', '[0, 0]', 'x + x^2', 'sin(x)'])('refuses %s, whose constant term is zero', (text) => {
    expect(() => analyse('reciprocal', [text])).toThrow(/constant term/);
  });
});
