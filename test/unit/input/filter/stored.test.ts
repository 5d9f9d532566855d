import { expect, test } from 'vitest';
import { runAnalysis } from '../../../../src/analyses/run';
import { toJsonReport } from '../../../../src/export/json';
import { analyse } from '../../../support/analyse';
import { expectClose } from '../../../support/numbers';

/** The response of a file, with the cursor at its ‸ if it has one. */
function respond(name, marked, options = {}) {
  const cursor = marked.includes('‸') ? marked.indexOf('‸') : undefined;
  const sources = [{ kind: 'text', name, text: marked.replace('‸', ''), cursor }];
  return toJsonReport(runAnalysis({ analysis: 'response', sources, options }));
}

/** The first samples of the impulse response, by the difference equation of each section in turn. */
function impulseOf(...sections) {
  return sections.reduce(
    (x, [b, a]) => {
      const y = [];
      const past = (weights, values, n, first) =>
        weights.reduce((sum, w, k) => (k < first ? sum : sum + w * (values[n - k] ?? 0)), 0);
      x.forEach((_, n) => y.push((past(b, x, n, 0) - past(a, y, n, 1)) / a[0]));
      return y;
    },
    Array.from({ length: 12 }, (_, n) => Number(n === 0)),
  );
}

function expectFilter({ tables }, ...sections) {
  expectClose([...tables.impulse.re, ...Array(12).fill(0)].slice(0, 12), impulseOf(...sections), 64);
}

// prettier-ignore
const [low, narrow] = [[[0.25, 0.5, 0.25], [1, -0.5, 0.5]], [[0.0625, 0.125, 0.0625], [1, -1.5, 0.75]]];
const warnings = ({ notes }) => notes.filter(({ severity }) => severity === 'warning');

test.each([
  ['f.c', 'const float32_t biquadCoeffs[5] = {0.0625f, 0.125f, 0.0625f, 1.5f, -0.75f};'],
  [
    'f.c',
    'float ‸c[] = {0.0625, 0.125, 0.0625, 1.5, -0.75};\nvoid f(void) { arm_biquad_cascade_df2T_init_f32(&S, 1, &c[0], state); }',
  ],
  ['f.c', 'float c[] = {0.0625, 0.125, 0.0625, -1.5, 0.75};\nvoid f(void) { ‸dsps_biquad_f32(x, y, n, c, w); }'],
  [
    'f.c',
    'q15_t ‸c[6] = {1024, 0, 2048, 1024, 24576, -12288};\n#define SHIFT 1\nvoid f(void) { arm_biquad_cascade_df1_init_q15(&S, 1, c, state, SHIFT); }',
  ],
  ['f.c', 'q15_t ‸c[6] = {1024, 0, 2048, 1024, 24576, -12288};\narm_biquad_casd_df1_inst_q15 S = {1, state, c, 1};'],
  [
    'f.c',
    'q31_t ‸c[5] = {1 << 25, 1 << 26, 1 << 25, 3 << 28, -(3 << 27)};\nvoid f(void) { arm_biquad_cascade_df1_init_q31(&S, 1, c, state, 2); }',
  ],
  [
    'f.h',
    'const int NL[2] = {1, 3};\nconst double NUM[2][3] = {{0.0625, 0, 0}, {1, 2, 1}};\nconst int ‸DL[2] = {1, 3};\nconst double DEN[2][3] = {{1, 0, 0}, {1, -1.5, 0.75}};',
  ],
  [
    'f.h',
    'static const float ‸lp_a[] = {1, -1.5, 0.75};\nstatic const float hp_b[] = {1, -2, 1};\nstatic const float lp_b[] = {0.0625, 0.125, 0.0625};',
  ],
  ['f.h', '#define B0 0.0625f\n#define B1 0.125f\n#define B2 0.0625f\n#define ‸A1 (-1.5f)\n#define A2 0.75f\n'],
  ['f.c', 'struct biquad ‸f = {.b0 = 0.0625, .b1 = 0.125, .b2 = 0.0625, .a1 = -1.5, .a2 = 0.75};'],
  ['f.c', 'const float a0 = 0.0625, a1 = 0.125, a2 = 0.0625, ‸b1 = -1.5, b2 = 0.75;'],
  ['f.py', 'a0 = 16\nb0 = 1 / a0\nb1 = 2 / a0\nb2 = 1 / a0\n‸a1 = -24 / a0\na2 = 12 / a0\n'],
  ['f.py', 'b0, b1, b2 = 1, 2, 1\na0, ‸a1, a2 = 16, -24, 12\n'],
  ['f.py', 'q = [1, -1.5, 0.75]\n‸p = [0.0625, 0.125, 0.0625]\ny = signal.lfilter(p, q, x)\n'],
  ['f.py', 'b = [1, 1]\na = [1, 0.5]\n‸b = [0.0625, 0.125, 0.0625]\na = [1, -1.5, 0.75]\nb = [3, 3]\n'],
  ['f.m', 'x = [3 1 4 1 5 9 2 6];\nden = [16 -24 12];\nnum = [1 2 1];\n'],
  ['f.m', '‸y = filter([1 2 1], [16 -24 12], x);'],
  ['f.m', 'SOS = [1 2 1 1 -1.5 0.75];\n‸G = [0.25; 0.25];'],
  ['f.txt', 'p = [0.0625, 0.125, 0.0625]\nq = [1, -1.5, 0.75]'],
  ['f.txt', 'y(n) = (x(n) + 2*x(n-1) + x(n-2))/16 + 1.5*y(n-1) - 0.75*y(n-2)'],
  ['f.txt', '16*y[n] - 24*y[n-1] + 12*y[n-2] = x[n] + 2*x[n-1] + x[n-2]'],
  [
    'f.py',
    'g = 1 / 16\nfor n in range(2, N):\n    ‸y[n] = g * (x[n] + 2 * x[n-1] + x[n-2]) + 1.5 * y[n-1] - 0.75 * y[n-2]\n',
  ],
  ['f.txt', 'H(z) = (z + 1)^2 / (16*z^2 - 24*z + 12)'],
  ['f.txt', '0.0625*(1 + 2*z^-1 + z^-2) / (1 - 1.5*z^-1 + 0.75*z^-2)'],
  ['f.txt', 'b0: 0.0625\nb1: 0.125\nb2: 0.0625\na1: -1.5\na2: 0.75\n'],
  ['f.json', '{"a": [1, -1.5, 0.75], "b": [0.0625, 0.125, 0.0625]}'],
  ['f.c', 'float state[4] = {0};\nfloat iirCoeffs[5] = {0.0625, 0.125, 0.0625, 1.5, -0.75};'],
  ['f.csv', 'b0,b1,b2,a1,a2\n0.0625,0.125,0.0625,-1.5,0.75\n'],
  ['f.csv', 'a,b\n1,0.0625\n-1.5,0.125\n0.75,0.0625\n'],
])('%s: %j is read without a warning', (name, text) => {
  const report = respond(name, text);
  expectFilter(report, narrow);
  expect(warnings(report)).toEqual([]);
});

test.each([
  ['f.c', 'float k[] = {0.25, 0.5, 0.25, 0.5, -0.5, 0.0625, 0.125, 0.0625, 1.5, -0.75};'],
  ['f.c', 'float k[2][5] = {{0.25, 0.5, 0.25, 0.5, -0.5}, {0.0625, 0.125, 0.0625, 1.5, -0.75}};'],
  [
    'f.c',
    'float ‸a[2][2] = {{-0.5, 0.5}, {-1.5, 0.75}};\nfloat b[2][3] = {{0.25, 0.5, 0.25}, {0.0625, 0.125, 0.0625}};',
  ],
  [
    'f.js',
    'const ‸eq = [{b0: 0.25, b1: 0.5, b2: 0.25, a1: -0.5, a2: 0.5}, {b0: 0.0625, b1: 0.125, b2: 0.0625, a1: -1.5, a2: 0.75}];',
  ],
  [
    'f.txt',
    'biquad1,\nb0=0.25,\nb1=0.5,\nb2=0.25,\na1=0.5,\na2=-0.5,\nbiquad2,\nb0=0.0625,\nb1=0.125,\nb2=0.0625,\na1=1.5,\na2=-0.75\n',
  ],
])('%s: %j is a cascade', (name, text) => expectFilter(respond(name, text), low, narrow));

test('zeros that are lacking are a delay', () => {
  const text = 'z = [-1];\np = [0.5+0.5i, 0.5-0.5i];\n‸k = 0.25;';
  expectFilter(respond('f.m', text), [
    [0, 0.25, 0.25],
    [1, -1, 0.5],
  ]);
});

test('where either sign is stable, the other is offered, unless the code shows which', () => {
  const text = 'float ‸b0 = 0.5, b1 = 0.25, a1 = 0.25;\n';
  const [doubt] = warnings(respond('f.c', text));
  expectFilter(respond('f.c', text), [
    [0.5, 0.25],
    [1, 0.25],
  ]);
  const added = [
    [0.5, 0.25],
    [1, -0.25],
  ];
  expectFilter(respond('f.c', text, doubt.remedies[0].options), added);
  const used = respond('f.c', `${text}float f(float x) { return b0 * x + b1 * x1 + a1 * y1; }`);
  expectFilter(used, added);
  expect([used.values.layout, warnings(used)]).toEqual([expect.stringMatching(/feedback added \(from line 2\)/), []]);
});

test.each(['q15_t', 'int16_t'])(
  'a post-shift that is not stated for %s is the one of unit gain, with a warning',
  (type) => {
    const report = respond('f.c', `${type} biquad[6] = {1024, 0, 2048, 1024, 24576, -12288};`);
    expectFilter(report, narrow);
    expect(warnings(report).at(-1).remedies[0].options).toEqual({ postShift: 0 });
  },
);

test('a denominator without its leading 1 is completed, with a warning', () => {
  const report = respond('f.c', 'float ‸b[3] = {0.0625, 0.125, 0.0625};\nfloat a[2] = {-1.5, 0.75};');
  expectFilter(report, narrow);
  expect(warnings(report)[0].message).toMatch(/start at a₁/);
});

test.each([
  'const float lowpass[3] = {0.25, 0.5, 0.25};\nconst float highpass[3] = {-0.25, 0.5, -0.25};',
  'const float h1[3] = {0.25, 0.5, 0.25};\nconst float h2[3] = {1, -2, 1};',
  '#ifdef WIDE\nconst float h[3] = {0.25, 0.5, 0.25};\n#else\nconst float h[3] = {0.25, 0.5, 0.25};\n#endif',
  'const float a = 0.5;\nconst float ‸b[3] = {0.25, 0.5, 0.25};',
  'const int BL = 3;\nconst double B[3] = {0.25, 0.5, 0.25};',
])('%j holds FIR taps', (text) => expectFilter(respond('f.h', text), [low[0], [1]]));

test('five taps that are not symmetric are taps, with no warning', () => {
  expect(analyse('response', '[0.5, 0.3, 0.1, 0.06, 0.04]')).toMatchObject({
    values: { layout: 'FIR taps' },
    notes: [],
  });
});

test('CMSIS stores taps in reverse', () => {
  const text = 'float ‸h[3] = {1, 2, 4};\nvoid f(void) { arm_fir_init_f32(&S, 3, h, state, 32); }';
  expectFilter(respond('f.c', text), [[4, 2, 1], [1]]);
});

test('the numerator alone can be asked for, and so can the second filter of a file', () => {
  const text = 'b1 = [0.25 0.5 0.25];\na1 = [1 -0.5 0.5];\nb2 = [0.0625 0.125 0.0625];\na2 = [1 -1.5 0.75];';
  expectFilter(respond('f.m', text, { form: 'taps' }), [low[0], [1]]);
  expectFilter(respond('f.m', text, respond('f.m', text).notes[0].remedies[0].options), narrow);
});

test('two sources are b and a by their names, and else by their order', () => {
  expectFilter(analyse('response', ['den = [1, -0.5, 0.5]', 'num = [0.25, 0.5, 0.25]']), low);
  expectFilter(analyse('response', ['2', '[1, -0.5]']), [[2], [1, -0.5]]);
});

test.each(['1/2', 'a2 = 0.5'])('%s is no filter', (text) =>
  expect(() => analyse('response', text)).toThrow(/one number/),
);

test('a coefficient with no value is a parameter', () => {
  const text = 'y[n] = alpha*x[n] + (1 - alpha)*y[n-1]';
  expect(analyse('response', text).inputs[0].parameters).toEqual([{ name: 'alpha', value: 0.5 }]);
  expectFilter(analyse('response', text, { let: 'alpha=0.25' }), [[0.25], [1, -0.75]]);
});

test.each([
  ['f.txt', '100^2 / (s^2 + 100*s + 100^2)'],
  ['f.m', "s = tf('s');\nw = 100;\n‸H = w^2 / (s^2 + w*s + w^2);"],
  ['f.m', 'num = 1e4;\n‸den = [1 100 1e4];\nsys = tf(num, den);'],
  ['f.m', `z = [];\n‸p = [-50+${50 * Math.sqrt(3)}i, -50-${50 * Math.sqrt(3)}i];\nk = 1e4;`],
])('%s: %j is an analog filter with ζ = ½', (name, text) => {
  const { values, tables } = respond(name, text);
  const damped = 50 * Math.sqrt(3);
  const step = (t) => 1 - Math.exp(-50 * t) * (Math.cos(damped * t) + (50 / damped) * Math.sin(damped * t));
  expectClose(tables.step.re, tables.step.time.map(step), 4096);
  expect(values.overshoot).toBeCloseTo(100 * Math.exp(-Math.PI / Math.sqrt(3)), 2);
  // |H|² = 1/(1 − u + u²) in u = (ω/100)², whose peak is 4/3.
  expectClose(values.cutoff, (100 * Math.sqrt((1 + Math.sqrt(3)) / 2)) / (2 * Math.PI), 1024);
  expectClose(tables.response.groupDelay[0], (0.01 * (1 + 1e-4)) / (1 - 1e-4 + 1e-8), 64);
});

test.each([
  ['1/s', /infinite at DC/],
  ['s + 1', /grows without bound/],
  ['1/(s - 1)', /^An unstable analog/],
  ['1/(s^2 + 4)', /infinite at 318.3 mHz/],
  ['s/(s + 2*pi*50)', /high-pass, −3 dB at 50 Hz/],
  ['(1 - s)/(1 + s)', /all-pass/],
  ['(1/s)/(1 + 1/s)', /^A stable analog filter of order 1: low-pass/],
  ['((1 - z^-8)/(1 - z^-1))^3', /low-pass/],
])('%s: %s', (text, summary) => expect(analyse('response', text).summary).toMatch(summary));

test('a function of s that is not rational is refused', () => {
  expect(() => analyse('response', 'exp(-s)/(s + 1)')).toThrow(/not a ratio of two polynomials/);
});

test.each([
  ['f.py', 'from scipy import signal\n‸b, a = signal.butter(4, 120, fs=1000)\n'],
  ['f.py', 'from scipy import signal\nb, ‸a = signal.butter(4, 120, fs=1000)\n'],
  ['f.py', 'from scipy import signal\nu, ‸v = signal.butter(4, 120, fs=1000)\n'],
  ['f.py', 'from scipy import signal\n‸s = signal.butter(4, 120, fs=1000, output="sos")\n'],
  ['f.py', 'from scipy import signal\nz, ‸p, k = signal.butter(4, 120, fs=1000, output="zpk")\n'],
  ['f.py', 'from scipy import signal\nb, a = signal.butter(4, 120, fs=1000)\n‸y = signal.filtfilt(b, a, x)\n'],
  ['f.py', 'from scipy import signal\ns = signal.butter(4, 120, fs=1000, output="sos")\n‸y = signal.sosfilt(s, x)\n'],
  ['f.py', 'import numpy as np\nfrom scipy import signal\n‸b, a = signal.butter(4, 2 * np.pi * 120, analog=True)\n'],
  [
    'f.py',
    'from scipy import signal\ndef low(x, fs=1000):\n    ‸b, a = signal.butter(4, 120, fs=fs)\n    return signal.lfilter(b, a, x)\n',
  ],
  ['f.m', 'fs = 1000;\n[b, ‸a] = butter(4, 120/(fs/2));\n'],
  ['f.m', 'fs = 1000;\n[b, a] = butter(4, 120/(fs/2));\n'],
  ['f.m', 'fs = 1000;\n[z, p, k] = butter(4, 120/(fs/2));\n[‸sos, g] = zp2sos(z, p, k);\n'],
])('%s: %j is the design, at its rate', (name, text) => {
  const { values } = respond(name, text);
  expect(values.shape).toBe('low-pass');
  expectClose([values.cutoff, values.dcGain * 120], [120, 120], 1024);
});

test.each(['y = 0.75f * y + 0.25f * x;', 'y += ALPHA * (x - y);', 'y -= (y - x) / 4;', 'y = y + ((x - y) >> 2);'])(
  '%s is a filter of first order',
  (line) => {
    const text = `#define ALPHA 0.25f\nfloat smooth(float x) { static float y; ‸${line} return y; }`;
    expectFilter(respond('f.c', text), [[0.25], [1, -0.75]]);
  },
);

test('a loop that runs taps is no difference equation', () => {
  const loop = 'for (int k = 0; k < 3; k++) { y[n] = y[n] + h[k] * x[n - k]; sum += h[k] * in; }';
  expectFilter(respond('f.c', `void f(void) { ${loop} }\nfloat h[3] = {0.25, 0.5, 0.25};`), [low[0], [1]]);
});

test.each(['f.c', 'f.md'])('an equation that is selected in a comment of %s is read', (name) => {
  const text = '// It runs y[n] = 0.25*x[n] + 0.75*y[n-1] once.';
  const sources = [{ kind: 'text', name, text, selection: [{ start: 11, end: text.indexOf(' once') }] }];
  expectFilter(toJsonReport(runAnalysis({ analysis: 'response', sources, options: {} })), [[0.25], [1, -0.75]]);
});

test('a denominator that cannot be followed is not passed over', () => {
  expect(() => respond('f.py', '‸b = [1, 2, 1]\na = load()\n')).toThrow(/a seems to be the denominator/);
});

test.each(['int16', 'q15'])('Q15 biquads are the same filter when they are shown as %s', (as) => {
  const text =
    'q15_t ‸c[6] = {1024, 0, 2048, 1024, 24576, -12288};\narm_biquad_casd_df1_inst_q15 S = {1, state, c, 1};';
  const report = respond('f.c', text, { as });
  expectFilter(report, narrow);
  expect(report.notes.at(-1).message).toMatch(/^Read as biquads b₀ 0 b₁ b₂ a₁ a₂, Q15 with a post-shift of 1/);
});
