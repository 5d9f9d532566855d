import { describe, expect, it } from 'vitest';
import { gridPoints } from '../../../../src/core/formula';
import { formulaOf } from '../../../support/formulas';
import { expectClose } from '../../../support/numbers';

const { sin, cos, exp, PI } = Math;
const at = (text, order, ...points) => formulaOf(text).derivative(order).evaluate(Float64Array.from(points)).re;

describe('evaluation', () => {
  it('gives the very bits of a plain loop, across blocks', () => {
    const points = gridPoints({ from: -1, to: 2 }, 1500);
    const expected = points.map((x) => (exp(-(x * x)) * sin(7 * x)) / (2 + cos(x)));
    expect(formulaOf('exp(-x^2)*sin(7*x)/(2+cos(x))').evaluate(points).re).toEqual(expected);
  });

  it('draws the same standard normal noise every time', () => {
    const points = gridPoints({ from: 0, to: 1 }, 20_000);
    const { re } = formulaOf('randn()').evaluate(points);
    expect(formulaOf('randn()').evaluate(points).re).toEqual(re);
    const moment = (power) => re.reduce((sum, value) => sum + value ** power, 0) / re.length;
    // Four standard errors of each moment.
    expect(Math.abs(moment(1))).toBeLessThan(4 / Math.sqrt(re.length));
    expect(Math.abs(moment(2) - 1)).toBeLessThan(4 * Math.sqrt(2 / re.length));
  });

  it('names the part that is not analytic', () => {
    expect(formulaOf('sin(abs(z))').nonAnalyticPart).toBe('abs');
    expect(formulaOf('abs(-2)*sin(z)').nonAnalyticPart).toBeUndefined();
  });
});

describe('derivatives', () => {
  const names = 'sqrt cbrt exp expm1 log log2 log10 log1p sin cos tan sinc sinh cosh tanh asin acos atan asinh atanh';
  it.each([...names.split(' ').map((name) => `${name}(x)`), 'acosh(1+x)', 'x^x', '2^x', 'x^2.5'])(
    'of %s matches the complex-step derivative',
    (text) => {
      const step = 1e-30;
      const { im } = formulaOf(text).evaluateComplex({ re: Float64Array.of(0.6), im: Float64Array.of(step) });
      expectClose(at(text, 1, 0.6), [im[0] / step], 16);
    },
  );

  it('go piece by piece', () => {
    expectClose(at('abs(x) + max(x^2, 1) + mod(x, 2) + floor(x)', 1, -0.5, 1.5), [0, 5], 0);
  });

  it('stay small at high order: the 20th of exp(exp(x)) at 0 is e times a Bell number', () => {
    expectClose(at('exp(exp(x))', 20, 0), [Math.E * 51_724_158_235_372], 32);
  });
});

describe('removable singularities', () => {
  it.each([
    ['sin(x)/x', 0, 0, 1],
    ['sin(x)/x', 2, 0, -1 / 3],
    ['sin(x)/x', 4, 1e-9, 1 / 5],
    ['sinc(x)', 2, 0, -(PI ** 2) / 3],
    ['(1-cos(x))/x^2', 0, 1e-16, 1 / 2],
    ['(1-cos(x))/x^2', 0, 1e-5, 1 / 2 - 1e-10 / 24],
    ['x/(exp(x)-1)', 2, 0, 1 / 6],
    ['1/x - 1/sin(x)', 1, 0, -1 / 6],
    ['sin(x)/(x-pi)', 0, PI, -1],
    ['sin(5*x/2)/sin(x/2)', 0, 2 * PI, 5],
    ['abs((1-exp(-8j*x))/(1-exp(-1j*x)))', 0, 0, 8],
    ['x == 0 ? 1 : sin(x)/x', 2, 0, -1 / 3],
    ['x*log(x)', 0, 0, 0],
    ['x*sin(1/x)', 0, 0, 0],
    ['exp(-1/sin(x/2)^2)', 1, 0, 0],
  ])('%s, derivative %d, at %d', (text, order, point, expected) => {
    expectClose(at(text, order, point - 1e-3 * Number(!text.includes('log')), point, point + 1)[1], expected, 64);
  });

  it('leave a value that the formula gives', () => expectClose(at('x == 0 ? 5 : sin(x)/x', 0, 0), [5], 0));

  it.each([
    ['1/x', [0, 1], /pole at x = 0\./],
    ['tan(x)', [0, PI / 2], /pole at x = 1.5708/],
    ['1/sin(x)', [1, PI], /pole at x = 3.14159/],
    ['x^20 + 1/x', [0, 1], /pole at x = 0\./],
    ['1 + 1/x^4', [0, 1000], /pole at x = 0\./],
    ['log(x)', [0, 1], /infinite at x = 0/],
    ['sin(1/x)', [0, 1], /x = 0, and no limit/],
    ['exp(1000*x)', [0, 1], /overflows at x = 1/],
    ['np.sqrt(x)', [-1, 1], /no real value at x = −1/],
  ])('are told from the trouble in %s', (text, points, cause) => {
    expect(() => at(text, 0, ...points)).toThrow(cause);
  });

  it('are told from a jump, which gets its middle', () => {
    expectClose(formulaOf('abs(x)/x + 2').evaluate(Float64Array.of(0, 1)).re, [2, 3], 16);
  });

  it('are told from a root that MATLAB makes complex', () => {
    const { re, im } = formulaOf('sqrt(x)', 'matlab').evaluate(Float64Array.of(-4, 9));
    expectClose([...re, ...im], [0, 3, 2, 0], 0);
  });
});

describe('polynomials', () => {
  it.each([
    ['1+2*x+3*x^2', [1, 2, 3]],
    ['(1 - z)^3/2', [0.5, -1.5, 1.5, -0.5]],
    ['x^2 - x(x - 1)', [0, 1]],
    ['7', [7]],
  ])('multiplies out %s', (text, coefficients) => {
    expect(formulaOf(text).polynomial()).toEqual({ re: Float64Array.from(coefficients) });
  });

  it.each(['1/x', 'x^0.5', 'sin(x)'])('%s is none', (text) => expect(formulaOf(text).polynomial()).toBeUndefined());

  it('refuses a degree past the limit', () => expect(() => formulaOf('x^1e9').polynomial()).toThrow(/limit/));
});

describe('chains of arithmetic', () => {
  it.each([
    ['1/(1 + 25*x^2)', (x) => 1 / (1 + 25 * (x * x))],
    ['3/(x - 7) + 0.1*x', (x) => 3 / (x - 7) + 0.1 * x],
    ['(0.3*x + 1)*sin(0.3*x) - 2', (x) => (0.3 * x + 1) * sin(0.3 * x) - 2],
    ['2 - x/3', (x) => 2 - x / 3],
  ])('keeps every rounding of %s', (text, loop) => {
    const points = gridPoints({ from: -1, to: 2 }, 1500);
    expect(formulaOf(text).evaluate(points).re).toEqual(points.map(loop));
  });
});

describe('hard derivatives', () => {
  it.each([1, 2, 3])('is flat to order %d at an essential zero', (order) => {
    const points = gridPoints({ from: -PI, to: PI }, 256);
    for (const text of ['exp(-1/sin(x/2)^2)', 'exp(-1/x^2)']) expect(at(text, order, ...points)[128] + 0).toBe(0);
  });

  it('refuses one that is too large, and names an order that is not', () => {
    const formula = formulaOf('exp(sin(cos(x)))/(2 + tanh(sin(x)))');
    expect(() => formula.derivative(40)).toThrow(/more than the limit of .* Use an order up to 2\d/);
  });
});
