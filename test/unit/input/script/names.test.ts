import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findRate, readScript, statementAt } from '../../../../src/input/script';
import { quarters, refusalMessage, signalOf, warningsOf } from '../../../support/formulas';
import { expectClose } from '../../../support/numbers';
import { markedSource, messages } from '../../../support/read';

const head = 'import numpy as np\nfs = 8\nt = np.arange(0, 1, 1/fs)\n';
const python = (code, options = {}) => signalOf(head + code, { name: 'a.py', ...options });
const tone = Array.from({ length: 8 }, (_, j) => Math.sin((2 * Math.PI * j) / 8));

describe('one cycle in eight samples at 8 Hz', () => {
  it.each([
    ['py', `${head}a, f = 1, 1\n‸y = a*np.sin(2*np.pi*f*t)`],
    ['py', `${head}f = 0.5\nw = 4*np.pi*f\nf = 9\n‸y = np.sin(w*t)`],
    ['py', `${head}def tone(f, a=1):\n    w = 2*np.pi*f\n    return a*np.sin(w*t)*k\nk = 1\n‸y = tone(f=1)`],
    ['py', `${head}f = 1\ndef other():\n    f = 5\n‸y = np.sin(2*np.pi*f*t)`],
    ['py', `${head}‸y = [np.sin(2*np.pi*i/fs) for i in range(8)]`],
    ['py', `${head}y = []\nfor s in t:\n    y.append(np.sin(2*np.pi*s))\nprint(‹y›)`],
    ['py', `${head}y = np.sin(2*np.pi*t)\nplt.plot(t, y)\n‸plt.plot(t, y, "r")`],
    ['py', `${head}u = np.linspace(0, 1, 16, endpoint=False)[::2]\n‸y = np.sin(2*np.pi*u)`],
    ['py', `broken = (1, \n${head}‸y = np.sin(2*np.pi*t)`],
    ['m', "Fs = 8; t = (0:7)'/Fs; f = 1;\ng = @(t) sin(2*pi*f*t); f = 3;\n‸y = g(t);"],
    ['m', 'fs = 8; t = 0:1/fs:1-1/fs;\n‸y = g(t);\nfunction y = g(x)\n  y = sin(2*pi*x);\nend'],
    ['jl', 't = range(0, 0.875, length=8)\ng(x) = sin(2π*x)\n‸y = @. g(t)'],
    ['r', 'fs <- 8\nt <- seq(0, 7/8, by=1/fs)\n‸y <- sin(2*pi*t)'],
    [
      'c',
      '#define FS 8\n#define N (FS)\ndouble x[N];\nvoid f(void) {\n for (int i = 0; i < N; i++)\n ‸x[i] = sin(2*M_PI*i/FS);\n}',
    ],
    [
      'c',
      'void g() { double x[8], dt = 0.125; int i;\n for (i = 0; i < 8; ++i) { double t = i*dt; x[i] = sin(2*M_PI*t); }\n fft(‹x›, 8); }',
    ],
    [
      'js',
      'const fs = 8, N = 8\nconst g = (t) => Math.sin(2*Math.PI*t)\n‸const y = Array.from({length: N}, (_, i) => g(i/fs))',
    ],
    [
      'rs',
      'const FS: f64 = 8.0;\nfn main() {\n ‸let y: Vec<f64> = (0..8).map(|i| (2.0*PI*i as f64/FS).sin()).collect();\n}',
    ],
    [
      'java',
      'class A { static final double FS = 8;\n void f() { double[] x = new double[8];\n for (int i = 0; i < x.length; i++) ‸x[i] = Math.sin(2*Math.PI*i/FS); } }',
    ],
    ['f90', 'real, parameter :: FS = 8\ndo i = 1, 8\n ‸x(i) = sin(2*pi*(i-1)/fs)\nend do'],
  ])('from a .%s file (%#)', (extension, code) => {
    const signal = signalOf(code, { name: `a.${extension}` });
    expectClose(signal.re, tone, 8);
    expect(signal.axis).toMatchObject({ rate: 8, unit: 's' });
    expect(warningsOf(signal)).toEqual([]);
  });
});

describe('grids', () => {
  // The lengths are those of numpy 2.4, and of MATLAB's documented colon rule.
  it.each([
    ['py', 'np.arange(1, 1.3, 0.1)', 4],
    ['py', 'np.arange(0, 0.3, 0.1)', 3],
    ['py', 'np.linspace(0, 1)', 50],
    ['m', '0:0.1:0.3', 4],
    ['m', 'linspace(0, 1)', 100],
    ['m', '[0:9]/10', 10],
  ])('in .%s, %s has %d points', (extension, grid, count) => {
    expect(signalOf(`x = ${grid}\n‸y = cos(x)`, { name: `a.${extension}` }).re).toHaveLength(count);
  });

  it('gives way to the options', () => {
    const line = '‸y = np.sin(2*np.pi*t)';
    expect(python(line, { n: 16 }).axis.rate).toBe(16);
    expect(python(line, { rate: 32 }).re).toHaveLength(32);
    expect(python(line, { to: 2 }).re).toHaveLength(16);
    expect(python(line, { let: 'fs=4' }).parameters).toEqual([{ name: 'fs', value: 4 }]);
    expectClose(python(line, { formula: 't^2*fs' }).re.subarray(0, 3), [0, 1 / 8, 1 / 2], 0);
  });

  it('refuses one past the limit', () => {
    expect(refusalMessage('t = np.arange(1e12)\n‸y = np.sin(t)', { name: 'a.py' })).toMatch(/limit/);
  });
});

describe('values that change on the way', () => {
  it('follows += in straight-line code', () => {
    expect(python('a = 1\na += 2\n‸y = a*np.cos(t)').re[0]).toBe(3);
  });

  it.each([
    ['a.py', `${head}y = np.zeros_like(t)\nfor k in range(1, 4, 2):\n    y += np.sin(k*t)/k\nplot(‹y›)`],
    ['a.m', 't = (0:7)/8; y = 0;\nfor k = 1:2:3\n  w = k*t;\n  y = y + sin(w)/k;\nend\nplot(‹y›)'],
  ])('follows a sum that a counted loop builds in %s', (name, code) => {
    const signal = signalOf(code, { name });
    expectClose(
      signal.re,
      tone.map((_, j) => Math.sin(j / 8) + Math.sin((3 * j) / 8) / 3),
      4,
    );
    expect([signal.axis.rate, warningsOf(signal)]).toEqual([8, []]);
  });

  it('ignores the other arm of its own branch', () => {
    const signal = python('a = 1\nif loud:\n    a = 2\nelse:\n    ‸y = a*np.cos(t)');
    expect([signal.re[0], warningsOf(signal)]).toEqual([1, []]);
  });

  it('does not put a ramp in place of data that it cannot read', () => {
    expect(refusalMessage('x = np.loadtxt("a")\n‸y = 2*x', { name: 'a.py' })).toMatch(
      /^x, at line 1, cannot be followed/,
    );
  });

  it('stops at a definition through itself', () => {
    expect(refusalMessage('def f(x): return f(x) + f(x)\n‸y = f(t)', { name: 'a.py' })).toMatch(/through itself/);
  });
});

describe('names', () => {
  it('lists each value used, with its line', () => {
    const { definitions } = python('‸y = np.sin(t)');
    expect(definitions.map(({ name, value, place }) => [name, value, place.line])).toEqual([
      ['fs', '8', 2],
      ['t', '8 points from 0, step 0.125', 3],
    ]);
  });

  it('makes parameters of those left over', () => {
    const signal = signalOf('a*x + b', { ...quarters, let: 'a=4' });
    expectClose(signal.re, [1, 2, 3, 4], 0);
    expect(signal.parameters).toEqual([
      { name: 'a', value: 4 },
      { name: 'b', value: 1 },
    ]);
    expect(messages(signal)).toMatch(/Nothing defines b/);
  });

  it("prefers a function's parameter to an outer name", () => {
    expectClose(python('def f(t):\n    ‸return 4*t', quarters).re, [0, 1, 2, 3], 0);
  });

  it('follows a function of several returns', () => {
    expectClose(
      python('‸def f(x):\n    if x < 0.5:\n        return 0\n    return x\n', quarters).re,
      [0, 0, 0.5, 0.75],
      0,
    );
  });

  it("uses a lambda's default values", () => {
    expectClose(python('‸f = lambda x, a=4: a*x', quarters).re, [0, 1, 2, 3], 0);
    expectClose(python('‸f = lambda x, a=4: a*x', { ...quarters, formula: '2*a*x' }).re, [0, 2, 4, 6], 0);
  });

  it('takes the rate from a listed time grid', () => {
    expect(python('t = np.array([0, 0.5, 1])\n‸y = np.cos(t)').axis).toMatchObject({ rate: 2, unit: 's' });
  });

  it('computes with literal arrays', () => {
    expectClose(python('h = np.array([1, 2, 1])\n‸g = h/h.sum()').re, [0.25, 0.5, 0.25], 0);
  });

  it('looks in earlier notebook cells', () => {
    const text = 'y = np.sin(2*np.pi*t)';
    const source = {
      kind: 'text',
      name: 'a.py',
      text,
      earlierCells: [{ document: 'first', text: `%matplotlib inline\n${head}` }],
    };
    const reading = readScript(source, { start: 0, end: text.length }, {});
    expectClose(reading.sample().re, tone, 8);
    expect(reading.definitions[0].place).toMatchObject({ document: 'first', line: 3 });
  });

  it('finds the nearest rate, and offers the others', () => {
    const source = markedSource('#define ADC_FS 1000\nconst int kSampleRate = 48 * 1000;\n‸x;', { name: 'a.c' });
    const { rate, notes } = findRate(source, source.cursor);
    expect([rate, notes[0].remedies[0].options]).toEqual([48_000, { rate: 1000 }]);
    expect(findRate(markedSource('learning_rate = 0.1\nrate = 3\n', { name: 'a.py' }), 29)).toBeUndefined();
  });

  it('finds a statement of several lines from its comment', () => {
    const source = markedSource('a = 1\ny = (a +\n  2)  # su‸m\nb = 2', { name: 'a.py' });
    const { start, end } = statementAt(source, source.cursor);
    expect(source.text.slice(start, end)).toBe('y = (a +\n  2)');
  });

  it.each([
    ['tone.py', 'two_tones =', 4000, 8000],
    ['beats.m', 'noisy =', 2000, 1000],
  ])('reads the example %s', (name, line, length, rate) => {
    const signal = signalOf(readFileSync(`examples/${name}`, 'utf8').replace(line, `‸${line}`), { name });
    expect([signal.re.length, signal.axis.rate, warningsOf(signal)]).toEqual([length, rate, []]);
  });
});
