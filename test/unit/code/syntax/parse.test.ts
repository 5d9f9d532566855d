import { describe, expect, it } from 'vitest';
import { parseExpression, parseProgram } from '../../../../src/code/languages';
import { sketch, sketchOf } from '../../../support/trees';

const invalidIn = (text, language, options = {}) =>
  parseProgram(text, { language, ...options }).body.filter(({ kind }) => kind === 'invalid');

describe('precedence and spelling', () => {
  it.each([
    ['python', '-a**-b**c', '(- (a ^ (- (b ^ c))))'],
    ['python', 'not a < b <= c or d ^ e', '((! ((a < b) && (b <= c))) || (d xor e))'],
    ['python', 'a is not b', '(! (a is b))'],
    ['python', '9007199254740993', '9007199254740993'],
    ['matlab', '2^3^2', '((2 ^ 3) ^ 2)'],
    ['matlab', "-a.^-b'", "(- (' (a .^ (- b))))"],
    ['matlab', '1./fs', '(1 ./ fs)'],
    ['matlab', 'x .*= w', '(x = (x .* w))'],
    ['matlab', 'hold on, rate = 2; rate -1', 'hold("on"); (rate = 2); (rate - 1)'],
    ['matlab', "[a -b, c - d, e' (f)]", "matrix{rows:[[a (- b) (c - d) (' e) f]]}"],
    ['c', 'a & b == c', '(a & (b == c))'],
    ['c', '1./3 + 010 + 0x1.8p1', '(((1 / 3) + 8) + 3)'],
    ['c', '(N) - 1', '(N - 1)'],
    ['javascript', 'a = b\n++c', '(a = b); increment{by:1 prefix target:c}'],
    ['go', 'a + b << c', '(a + (b << c))'],
    ['rust', '1.max(2)', '1.max(2)'],
    ['julia', '1f-3 + 1/2x^2', '(0.001:float32 + (1 / (2 * (x ^ 2))))'],
    ['r', '-1:n %% 2', '(range{closed from:(- 1) to:n} % 2)'],
    ['fortran', 'Y = 2.5_8 ** 1.D1', '(y = (2.5 ^ 10))'],
    ['fortran', 'C     NOTE\n      Y = 1 +\n     &    2', '(y = (1 + 2))'],
    ['plain', 'x/2pi + sin 2x cos x', '((x / (2 * pi)) + (sin((2 * x)) * cos(x)))'],
    ['plain', 'x(1 - x) + f(x)', '((x * (1 - x)) + f(x))'],
    ['latex', String.raw`\frac12 \sin^{-1} ax`, '((1 / 2) * asin((a * x)))'],
  ])('%s: %j', (language, text, tree) => expect(sketchOf(text, language)).toBe(tree));

  it('takes ^ for a power where the language is a guess', () => {
    expect(sketchOf('x^2', 'c', { guessed: true })).toBe('(x ^ 2)');
  });
});

describe('runs of numbers', () => {
  it.each([
    ['python', '[1, -2, 3]', '[numbers{integer re:[1 -2 3]}]'],
    ['python', '[1, 2.5]', '[1 2.5]'],
    ['python', '[1, 2, 3 * k]', '[numbers{integer re:[1 2]} (3 * k)]'],
    ['python', '[1+2j, 3 - 4j]', '[numbers{im:[2 -4] re:[1 3]}]'],
    ['javascript', '[0x10, 0xFFF]', '[numbers{integer patternBits:12 re:[16 4095]}]'],
  ])('%s: %s', (language, text, items) => expect(sketchOf(text, language)).toBe(`list{form:list items:${items}}`));

  it('do not count towards the length of a formula', () => {
    const [{ expression }] = parseProgram(`[${'0.5, 1, '.repeat(50_000)}]`, { language: 'python' }).body;
    expect(expression.items.map(({ re }) => re.length)).toEqual([100_000]);
  });
});

describe('a statement that cannot be parsed', () => {
  it.each([
    ['python', 'broken = (1,\ny = 2', ['broken']],
    ['python', 'this is not python (\ny = 2', []],
    ['python', 'a, b[k] = 1 +\ny = 2', ['a', 'b']],
    ['python', 'plot(t, x, lw=\ny = 2', []],
    ['python', 'x.append(\ny = 2', ['x']],
    ['python', 'if a >\n    x = 1\nelse:\n    z = 1\ny = 2', ['x', 'z']],
    ['python', 'def f(:\n    x = 1\ny = 2', ['f']],
    ['matlab', 'for k = 1:\n  x(k) = 1;\nend\ny = 2', ['k', 'x']],
    ['matlab', 'if a\n  x = 1;\ny = 2', ['x']],
    ['matlab', "x = 'open\ny = 2", ['x']],
    ['c', 'float x[] = {1, 2,\ny = 2;', ['x']],
    ['javascript', 'const x = f(;\ny = 2', ['x']],
  ])('in %s, %j, leaves the next as it is', (language, text, assigns) => {
    const [first, ...rest] = parseProgram(text, { language }).body;
    expect(first).toMatchObject({ kind: 'invalid', assigns });
    expect(rest.map(sketch)).toEqual(['(y = 2)']);
  });

  it('leaves the rest of its function', () => {
    expect(sketchOf('def f():\n  a = [1,\n  return 2', 'python')).toMatch(/invalid\{assigns:\[a\]\} return\{value:2\}/);
  });

  it.each([
    [`${'('.repeat(201)}x${')'.repeat(201)}`, /limit of 200/],
    [`${'-'.repeat(5000)}x`, /limit of 200/],
    [`${'x+'.repeat(10_001)}x`, /limit of 20,000/],
  ])('names the limit that it is past (%#)', (text, message) => {
    expect(invalidIn(text, 'plain')).toMatchObject([{ isPastLimit: true, message: expect.stringMatching(message) }]);
  });

  it('is not one that is just inside the limits', () => {
    expect(invalidIn(`${'x+'.repeat(9000)}x\n${'abs('.repeat(199)}x${')'.repeat(199)}`, 'plain')).toEqual([]);
  });
});

describe("C's preprocessor", () => {
  const last = (text, options = {}) => sketch(parseProgram(text, { language: 'c', ...options }).body.at(-1));

  it.each([
    ['#define A 1 + 2\ny = A * 3;', '(y = (1 + (2 * 3)))'],
    ['#define SQ(x) x * x\ny = SQ(a + 1);', '(y = ((a + (1 * a)) + 1))'],
    ['#define JOIN(a, b) a##b\nJOIN(y, 1) = 2;', '(y1 = 2)'],
    ['#define F G\n#define G(x) -x\ny = F(2);', '(y = (- 2))'],
    ['#define k k + 1\ny = k;', '(y = (k + 1))'],
    ['#define N 1\n#undef N\ny = N;', '(y = N)'],
    ['#define V 2\n#if V == 1\ny = 1;\n#elif defined(V) && !defined W\ny = 2;\n#else\ny = 3;\n#endif', '(y = 2)'],
    ['y = 1;\n#if 0\n#if 1\ny = 2;\n#endif\n#endif', '(y = 1)'],
  ])('reads %j', (text, tree) => expect(last(text)).toBe(tree));

  it('takes the branch that is pointed at', () => {
    expect(last('#if 0\ny = 1;\n#else\ny = 2;\n#endif', { keeps: 8 })).toBe('(y = 1)');
  });

  it('reads a guarded header once, and knows its macros in a selection', () => {
    const options = {
      language: 'c',
      readHeader: () => '#ifndef A_H\n#define A_H\n#include "a.h"\n#define TWICE(x) 2 * x\n#define N 4\n#endif',
    };
    const text = '#include "a.h"\n#include "a.h"\ny = TWICE(t);';
    expect(parseProgram(text, options).headers).toHaveLength(1);
    expect(sketch(parseExpression(text, { start: text.indexOf('TWICE'), end: text.length }, options))).toBe('(2 * t)');
  });

  it('does not guess what an unread header defines', () => {
    const text = '#include "a.h"\n#ifdef BIG\n#define N 8\nint q = 3;\n#endif';
    expect(invalidIn(text, 'c')).toMatchObject([{ assigns: ['N', 'q'], message: expect.stringMatching(/BIG.*a\.h/) }]);
  });

  it('bounds what macros expand to', () => {
    const doubling = Array.from({ length: 40 }, (_, j) => `#define A${j + 1} A${j} A${j}`).join('\n');
    expect(invalidIn(`${doubling}\ny = A40;`, 'c')[0].message).toMatch(/limit of 1,048,576 tokens/);
  });
});
