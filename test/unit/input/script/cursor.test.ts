import { describe, expect, it } from 'vitest';
import { refusalMessage, signalOf, warningsOf } from '../../../support/formulas';
import { messages, readAll, refusalOf } from '../../../support/read';

const numpy = 'import numpy as np\nn = np.arange(4)\n';
const read = (extension, code, options = {}) =>
  signalOf((extension === 'py' ? numpy : '') + code, { name: `a.${extension}`, ...options });
const valuesOf = (extension, code, options = {}) => Array.from(read(extension, code, options).re, (value) => value + 0);

describe('what a cursor means', () => {
  // prettier-ignore
  it.each([
    ['anywhere in an assignment', 'py', 'y = n**2 + ‸n\ny = y + 1', [0, 2, 6, 12]],
    ['just after the statement, not after later writes', 'py', '‸y = n**2\ny[0] = 7', [0, 1, 4, 9]],
    ['just after its last run', 'py', 'y = n*0\nfor k in range(3):\n    ‸y[k] = k + 1\n    y[3] += 5', [1, 2, 3, 10]],
    ['one name of several', 'py', 'x, ‸y = n**2, n**3', [0, 1, 8, 27]],
    ['the signal of several', 'py', 't, y = ‸n/2, n**3', [0, 1, 8, 27]],
    ['a name in a statement that assigns nothing', 'py', 'y = -n**2\n‸y.sort()', [-9, -4, -1, 0]],
    ['a selection', 'py', 'y = 5 + ‹n**2›', [0, 1, 4, 9]],
    ['a selection that is no node', 'py', 'y = 5 + ‹n**2 + 1›', [1, 2, 5, 10]],
    ['a line of a function, at its last call', 'py', 'def f(a):\n    ‸y = a*n**2\nf(1)\nf(2)', [0, 2, 8, 18]],
    ['a line of a method', 'py', 'class A:\n    def __init__(self, a=3):\n        self.a = a\n    def f(self):\n        ‸y = self.a*n**2', [0, 3, 12, 27]],
    ['a line under the main guard', 'py', 'def main():\n    ‸y = n**2\n    while True: pass\nif __name__ == "__main__":\n    main()', [0, 1, 4, 9]],
    ['a number in a loop, for each pass', 'c', 'int main() { int s = 1;\nfor (int i = 0; i < 4; i++) {\n ‸s = 2*s + i; } }', [2, 5, 12, 27]],
    ['a buffer that a function fills', 'c', 'void fill(short *p, int n) { while (n--) ‸*p++ = n*20000; }\nint main() { short x[3]; fill(x, 3); }', [-25536, 20000, 0]],
    ['a buffer of a function that nothing calls', 'c', 'void fill(int *p) { for (int i = 0; i < 3; i++) ‸p[i] = 1.5*i*i; }', [0, 1, 6]],
    ['a line before an early return', 'c', 'int main(int argc, char **argv) { double x[3];\nif (argc < 2) { x[0] = 1; return 1; }\nfor (int i = 0; i < 3; i++) ‸x[i] = i*i; }', [0, 1, 4]],
    ['a local function', 'm', 'y = f(2);\nfunction y = f(a)\n ‸y = a*(0:2).^2;\nend', [0, 2, 8]],
    ['a copy, in MATLAB', 'm', 'x = [1 4 2]; y = x; x(1) = 9; s.a = y; y(2) = 0;\n‸z = s.a + 0;', [1, 4, 2]],
    ['a byte of Java', 'java', 'byte v = (byte)200;\nfor (int i = 0; i < 2; i++) ‸y[i] = v + i*i;', [-56, -55]],
    ['a saturated integer', 'm', 'v = [3e9 1];\n‸y = int32(v);', [2 ** 31 - 1, 1]],
    ['a single of Julia', 'jl', 'a = 1f-3\n‸y = round.(1000*a .* [1, 4, 2])', [1, 4, 2]],
  ])('%s', (_, extension, code, expected) => expect(valuesOf(extension, code)).toEqual(expected));

  it.each([
    ['py', 'if 1 > 2:\n    ‸y = n**2', /does not take this branch/],
    ['c', '#if 0\nfor (int i = 0; i < 4; i++) ‸y[i] = i*i;\n#endif', /leaves this line out/],
    [
      'c',
      'double y[4];\nint main() { while (1) { for (int i = 0; i < 4; i++) ‸y[i] += i*i; } }',
      /endless.*first pass/,
    ],
  ])('says how it got to a line that has no last run: %s %j', (extension, code, note) => {
    const signal = read(extension, code);
    expect([[...signal.re], messages(signal)]).toEqual([[0, 1, 4, 9], expect.stringMatching(note)]);
  });

  it('takes the counter of a loop with no known end for the variable, and warns', () => {
    const signal = read('c', 'void f(float *y, int count) { for (int i = 0; i < count; i++) ‸y[i] = cos(M_PI*i/2); }');
    expect(signal.re[2]).toBe(-1);
    expect(messages({ notes: warningsOf(signal) })).toMatch(/range is not known/);
  });

  it('keeps the formula of an array that a loop or a comprehension makes', () => {
    for (const code of [
      '‸y = [np.exp(np.sin(k/2)) for k in range(8)]',
      'y = []\nfor k in range(8):\n    ‸y.append(np.exp(np.sin(k/2)))',
    ]) {
      const [{ formula }] = readAll(numpy + code, { name: 'a.py' });
      expect(formula.evaluate(Float64Array.of(Math.PI)).re[0]).toBeCloseTo(Math.E, 14);
    }
  });
});

describe('the rate', () => {
  it.each([
    ['py', 'fs = 100\n‸y = np.sin(np.arange(32))[::4]', 25],
    ['py', 'fs = 100\nx = np.random.rand(32)\n‸y = np.fft.irfft(np.fft.rfft(x))', 100],
    [
      'py',
      't = np.linspace(0, 1, 10, endpoint=False)\ny = np.zeros(len(t))\nfor k in range(1, 10):\n    ‸y[k] = y[k-1] + t[k]',
      10,
    ],
    ['m', 'T = 0.01; n = 0:9;\n‸y = sin(n*T);', 100],
  ])('follows the samples in %s %j', (extension, code, rate) =>
    expect(read(extension, code).axis).toMatchObject({ rate, unit: 's' }),
  );

  it.each([
    ['py', 'fs = 100\n‸y = np.abs(np.fft.fft(np.sin(np.arange(32))))'],
    ['py', 'fs = 100\n‸y = np.sin(np.arange(32))[[1, 2, 7, 20]]'],
    ['m', 'T = 0.5; n = 0:9;\n‸y = sin(n/T);'],
  ])('is not claimed in %s %j', (extension, code) => expect(read(extension, code).axis.unit).toBe('sample'));
});

describe('what cannot be followed', () => {
  // prettier-ignore
  it.each([
    ['py', 'import vendor\nif vendor.ready():\n    n[0] = 5\n‸y = n*2', /vendor.ready/, 4],
    ['py', 'y = n*1\nfor k in range(4):\n    if probe(k): break\n    y[k] = 9\n‸z = y*2', /probe/, 5],
    ['py', 'def f(a):\n    ‸y = a*n\nif ask():\n    f(2)', /ask/, 5],
    ['py', 'y = n*1.0\ny[2] = = 3\n‸z = y*2', /cannot be read/, 4],
    ['py', 'from vendor import *\n‸y = GAIN*n', /GAIN.*vendor/, 3],
    ['c', 'double x[4] = {1, 2}, y[4];\nint main() { capture(x);\nfor (int i = 0; i < 4; i++) ‸y[i] = x[i]; }', /capture/, 2],
    ['c', 'double y[4];\nint main() { int k = 1;\n scanf("%d", &k);\nfor (int i = 0; i < 4; i++) ‸y[i] = k*i*i; }', /scanf/, 3],
    ['m', 'g = input("gain");\n‸y = g*(1:4).^2;', /input/, 1],
  ])('is refused with its name and line: %s %j', (extension, code, cause, line) => {
    const { message, place } = refusalOf((extension === 'py' ? numpy : '') + code, { name: `a.${extension}` });
    expect([message, place.line]).toEqual([expect.stringMatching(cause), line]);
  });

  it('can be given a value', () => {
    const code = 'import vendor\ng = vendor.gain()\n‸y = g*n**2';
    expect(refusalOf(numpy + code, { name: 'a.py' }).remedies[0].options).toEqual({ let: 'g=1' });
    expect(valuesOf('py', code, { let: 'g=2' })).toEqual([0, 2, 8, 18]);
  });
});

describe('limits', () => {
  it.each([
    ['a.py', 'def f(k):\n    return f(k + 1)\n‸y = f(0)', /limit of 400/],
    ['a.py', 'import numpy as np\n‸y = np.zeros((10**6, 10**6))', /limit of 33,554,432/],
    ['a.py', 'x = 2\nfor k in range(99):\n    x = x*x\n‸y = [x, 1, 3]', /limit of 65,536 bits/],
    ['a.py', 's = "ab"\nfor k in range(99):\n    s = s + s\n‸y = [len(s), 1, 3]', /characters/],
    [
      'a.py',
      'import numpy as np\na = []\nfor k in range(999):\n    a.append(np.zeros(2**24))\n‸y = a[0]*2',
      /limit of 1,536 MB/,
    ],
    ['a.js', 'let k = 0;\nfor (;;) k++;\n‸const y = [k, 1].map((v) => v);', /endless/],
    ['a.m', 'x = ones(1, 1e6);\nwhile x(1) > 0\n x = x + 1;\nend\n‸y = 2*x;', /limit of 400,000,000 steps/],
  ])('end %s %j', (name, code, limit) => expect(refusalMessage(code, { name })).toMatch(limit));

  it('reports its progress on a long run', () => {
    const shares = [];
    read('py', 's = 0.0\nfor k in range(2000000):\n    s = s + 1.0\n‸y = s*n**2', {
      progress: (share) => shares.push(share),
    });
    expect(shares.length).toBeGreaterThan(0);
    expect(shares.every((share) => share > 0 && share < 1)).toBe(true);
  });
});

describe('the names of the host', () => {
  const names = ['constructor', '__proto__', 'prototype', 'toString', 'hasOwnProperty', 'globalThis', 'process'];

  it.each(names)('%s is a name like any other', (name) => {
    expect(valuesOf('py', `d = {'${name}': 2}\n${name} = d['${name}']\n‸y = ${name}*n**2`)).toEqual([0, 2, 8, 18]);
    expect(valuesOf('js', `const o = {}; o["${name}"] = 2;\n‸const y = [1, 4, 2].map((v) => v*o.${name});`)).toEqual([
      2, 8, 4,
    ]);
  });

  it.each(names)('%s leads nowhere', (name) => {
    for (const code of [
      `‸const y = [].${name}.constructor("return [1, 2]")();`,
      `‸const y = Math.sin.${name}(1);`,
      `‸const y = ${name}([1]);`,
    ])
      expect(refusalMessage(code, { name: 'a.js' })).toMatch(/not known|cannot be called|not numbers/);
  });
});
