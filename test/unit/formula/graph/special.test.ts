import { describe, expect, it } from 'vitest';
import { formulaOf, quarters, refusalMessage, signalOf } from '../../../support/formulas';
import { expectClose } from '../../../support/numbers';

// The references come from mpmath, at 30 digits.
describe('erf, erfc and gamma', () => {
  it.each([
    ['erf', 1e-9, 0.0, 1.1283791670955127e-9, 0.0],
    ['erf', 0.9, 0.0, 0.7969082124228322, 0.0],
    ['erf', -1.1, 0.0, -0.8802050695740817, 0.0],
    ['erf', 3.0, 0.0, 0.9999779095030014, 0.0],
    ['erf', 0.5, 0.5, 0.6426129148548205, 0.4578813944351922],
    ['erf', 1.0, 2.0, -0.536643565778565, -5.049143703447035],
    ['erf', 0.01, 3.0, 91.37561629695688, 1627.2525771673356],
    ['erf', 0.0, 3.25, 0.0, 7091.422701590346],
    ['erfc', 0.0, 0.0, 1.0, 0.0],
    ['erfc', 0.3, 0.0, 0.6713732405408726, 0.0],
    ['erfc', -2.0, 0.0, 1.9953222650189528, 0.0],
    ['erfc', 5.0, 0.0, 1.537459794428035e-12, 0.0],
    ['erfc', 6.5, 0.0, 3.8421483271206475e-20, 0.0],
    ['erfc', 20.0, 0.0, 5.395865611607901e-176, 0.0],
    ['erfc', 2.0, -1.25, 0.014050814785796277, -0.014195127130099417],
    ['gamma', 1e-5, 0.0, 99999.42279422555, 0.0],
    ['gamma', 0.5, 0.0, 1.772453850905516, 0.0],
    ['gamma', 5.0, 0.0, 24.0, 0.0],
    ['gamma', 7.7, 0.0, 2769.8303623273146, 0.0],
    ['gamma', -2.5, 0.0, -0.9453087204829419, 0.0],
    ['gamma', 1.0, 1.0, 0.49801566811835607, -0.15494982830181067],
    ['gamma', -1.5, 4.0, -0.00012990844894918716, -0.00023876583747543],
  ])('gives %s(%d + %di)', (name, x, y, re, im) => {
    const value = formulaOf(`${name}(z)`).evaluateComplex({ re: Float64Array.of(x), im: Float64Array.of(y) });
    expectClose([value.re[0], value.im[0]], [re, im], 32);
  });

  it.each([
    ['erf(x)', 3, 0.4, -1.3076961664214586],
    ['erfc(x)', 1, 2, -0.020666985354092053],
    ['gamma(x)', 1, 1, -0.5772156649015329],
    ['gamma(x)', 5, 2.5, 3.4032936713808284],
    ['gamma(x)', 2, -0.5, -31.677769243994664],
  ])('differentiates %s %d times', (text, order, x, expected) => {
    expectClose(formulaOf(text).derivative(order).evaluate(Float64Array.of(x)).re, [expected], 64);
  });

  it('names a pole of gamma, and takes the limits beside one', () => {
    expect(refusalMessage('gamma(x)', quarters)).toMatch(/pole at x = 0/);
    expectClose(signalOf('x*gamma(x)', quarters).re[0], 1, 16);
    expectClose(signalOf('erf(x)/x', quarters).re[0], 2 / Math.sqrt(Math.PI), 16);
  });

  it('does not take the letter or the distribution for the function', () => {
    expect([...signalOf(String.raw`\gamma(x + 1)`, { ...quarters, language: 'latex' }).re]).toEqual([
      1, 1.25, 1.5, 1.75,
    ]);
    expect(refusalMessage('np.random.gamma(2)*x')).toMatch(/np.random.gamma/);
  });
});
