import { describe, expect, it } from 'vitest';
import { evaluateConstant } from '../../../../src/input/script';
import { formulaOf, quarters, refusalMessage, signalOf } from '../../../support/formulas';
import { expectClose } from '../../../support/numbers';
import { messages } from '../../../support/read';

const { sin, cos, exp, sqrt, abs, PI } = Math;
const points = [0, 0.25, 0.5, 0.75];

const spellings = [
  ['np.exp(-t**2) * np.sin(2*np.pi*t)', (x) => exp(-x * x) * sin(2 * PI * x)],
  ['lambda t: 1 if t < 0.5 else -1', (x) => (x < 0.5 ? 1 : -1)],
  ['def f(x): return x**2', (x) => x * x],
  ['np.where((x > 0.2) & (x < 0.6), 1, 0)', (x) => Number(x > 0.2 && x < 0.6)],
  ['np.square(x)', (x) => x * x],
  ['signal.square(2*np.pi*t, duty=0.25)', (x) => (x < 0.25 ? 1 : -1)],
  ['signal.sawtooth(2*np.pi*t)', (x) => 2 * x - 1],
  ['sum(sin(k*x)/k for k in range(1, 3))', (x) => sin(x) + sin(2 * x) / 2],
  ['(x) => Math.cos(x) + (x < 0.5 ? 1 : 0)', (x) => cos(x) + Number(x < 0.5)],
  ['function f(x) { return Math.sin(x) * 2; }', (x) => 2 * sin(x)],
  ['f = @(x) cos(x)./(1 + x.^2); % bell', (x) => cos(x) / (1 + x * x)],
  ['sin.(2π*x) .+ 2x^2', (x) => sin(2 * PI * x) + 2 * x * x],
  ['return 0.5f * std::sin(2.0f * M_PI * t) + powf(t, 2);', (x) => 0.5 * sin(2 * PI * x) + x * x],
  ['|x: f64| x.powi(2) + (2.0*PI*x).sin()', (x) => x * x + sin(2 * PI * x)],
  ['2 pi x', (x) => 2 * PI * x],
  ['sin 2x + cos²(x)', (x) => sin(2 * x) + cos(x) ** 2],
  ['2|x| + |x - 1|', (x) => 2 * x + abs(x - 1)],
  ['x(1 - x)^2', (x) => x * (1 - x) ** 2],
  ['0 < x < 0.6', (x) => Number(x > 0 && x < 0.6)],
  ['-2^2^x', (x) => -(2 ** (2 ** x))],
  ['e^-x', (x) => exp(-x)],
  [String.raw`\frac{1}{2 + \cos 2\pi t}`, (x) => 1 / (2 + cos(2 * PI * x))],
  [String.raw`$\sqrt{1+x^2}\cdot\left(1-x\right)$`, (x) => sqrt(1 + x * x) * (1 - x)],
  [String.raw`\sum_{k=1}^{2} \frac{\sin(kx)}{k}`, (x) => sin(x) + sin(2 * x) / 2],
  [String.raw`f(x) = \begin{cases} 1 & x < 0.5 \\ -1 & \text{otherwise} \end{cases}`, (x) => (x < 0.5 ? 1 : -1)],
];

describe('formulas with no language given', () => {
  it.each(spellings)('reads %s', (text, expected) => {
    const signal = signalOf(text, quarters);
    expectClose(signal.re, points.map(expected), 4);
    expect(signal.im).toBeUndefined();
  });

  it.each(spellings)('reads back its own account of %s', (text, expected) => {
    expectClose(signalOf(text, { ...quarters, formula: formulaOf(text).text }).re, points.map(expected), 4);
  });

  it.each(['exp(2j*pi*x)', 'e^(2 pi i x)', String.raw`e^{j2\pi t}`, 'cis.(2π*x)'])('reads %s as complex', (text) => {
    const { re, im } = signalOf(text, quarters);
    expectClose([...re, ...im], [1, 0, -1, 0, 0, 1, 0, -1], 4);
  });

  it.each(['(x - 0.5) % 1', '2^2^x', 'x => x^2', 'sinc(x)'])('says which reading of %s it guessed', (text) => {
    expect(messages(signalOf(text, quarters))).toMatch(/not known|is read as/);
  });
});

describe('where languages disagree', () => {
  it.each([
    ['python', '-7 % 3', 2],
    ['javascript', '-7 % 3', -1],
    ['c', '7 / 2', 3],
    ['c', '-7 / 2', -3],
    ['c', '(double)7 / 2', 3.5],
    ['python', '-7 // 2', -4],
    ['python', '6 ^ 3', 5],
    ['matlab', '2^3^2', 64],
    ['julia', '2^3^2', 512],
    ['python', 'round(2.5)', 2],
    ['c', 'round(2.5)', 3],
    ['javascript', 'Math.round(-2.5)', -2],
    ['python', 'math.log(8, 2)', 3],
    ['julia', 'log(2, 8)', 3],
    ['fortran', 'mod(-7, 3)', -1],
    ['matlab', 'mod(-7, 3)', 2],
  ])('%s: %s is %d', (language, text, expected) => {
    expectClose(formulaOf(text, language).evaluate(Float64Array.of(0)).re, [expected], 1);
  });

  it('shows an integer division, and warns of it', () => {
    expect(formulaOf('1/2*x', 'c').text).toBe('trunc(1/2)*x');
    expect(messages(signalOf('1/2*x', { language: 'c', ...quarters }))).toMatch(/integer division/);
  });

  it('explains ^ in Python', () => {
    expect(refusalMessage('x^2', { language: 'python', ...quarters })).toMatch(/exclusive or/);
  });

  it('reads a comment as mathematics', () => {
    expectClose(signalOf('# ‹y = x^2›', { language: 'python', ...quarters }).re, [0, 1 / 16, 1 / 4, 9 / 16], 0);
  });
});

describe('refusals', () => {
  it.each(['see the note above, please', 'hello world', 'hello', 'well-known', '3 apples', 'a b c'])(
    'takes "%s" for prose',
    (text) => expect(refusalMessage(text)).toMatch(/numbers (n?or)( as)? an expression/),
  );

  it.each([
    ['TODO: fix this', /TODO|fix/],
    ['float32 x2 [4]', /number/],
    ['wobble(x)', /“wobble” is not known/],
    ['sin(x, 2)', /sin takes 1 argument/],
    ['sin(x', /“\)” should come/],
    ['[1, 2, 4..5]', /4\.\.5/],
    [`${'('.repeat(201)}x${')'.repeat(201)}`, /limit of 200/],
    [`${'-'.repeat(5000)}x`, /limit of 200/],
    [`${'x+'.repeat(10_001)}x`, /limit of 20,000/],
  ])('names the cause (%#)', (text, cause) => expect(refusalMessage(text)).toMatch(cause));

  it('takes a formula just inside the limits', () => {
    expectClose(formulaOf(`${'x+'.repeat(9000)}x`).evaluate(Float64Array.of(1)).re, [9001], 0);
    expectClose(formulaOf(`${'abs('.repeat(199)}x${')'.repeat(199)}`).evaluate(Float64Array.of(-2)).re, [2], 0);
  });
});

describe('evaluateConstant', () => {
  it('reads real and complex constants', () => {
    expect(evaluateConstant('-2pi')).toEqual({ re: -2 * PI, im: 0 });
    expect(evaluateConstant('1 + i/2')).toEqual({ re: 1, im: 0.5 });
  });

  it('names what has no value', () => expect(() => evaluateConstant('2*L')).toThrow(/Nothing defines L/));
});
