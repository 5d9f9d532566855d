import { describe, expect, test } from 'vitest';
import { runAnalysis } from '../../../src/analyses/run';
import { toJsonReport } from '../../../src/export/json';
import { eps, expectClose } from '../../support/numbers';

/** With the cursor on the last line. */
function analyseLast(analysis, name, text, options = {}) {
  const source = { kind: 'text', name, text, cursor: text.lastIndexOf('\n') + 1 };
  return toJsonReport(runAnalysis({ analysis, sources: [source], options }));
}
const messagesOf = (report) => report.notes.map(({ message }) => message).join('\n');

describe('values know what they are', () => {
  const tone =
    'import numpy as np\nfrom scipy import fft, signal\nt = np.arange(64) / 32\nx = 2 * np.sin(2 * np.pi * 3 * t)\n';

  test.each(['np.fft.fft(x)', '2 * np.fft.fft(x) / 64', 'np.fft.rfft(x, 256)', 'np.fft.fftshift(np.fft.fft(x))'])(
    'the spectrum of %s is that of x',
    (call) => {
      const report = analyseLast('spectrum', 's.py', `${tone}X = ${call}`);
      expectClose([report.tables.peaks.frequency[0], report.tables.peaks.amplitude[0]], [3, 2], 1e-9 / eps);
      expect(messagesOf(report)).toMatch(/X is already a transform/);
    },
  );

  test('signal shows the values themselves, and so can the others', () => {
    const text = `${tone}X = np.fft.rfft(x)`;
    for (const report of [analyseLast('signal', 's.py', text), analyseLast('spectrum', 's.py', text, { asIs: true })])
      expect(report.inputs[0]).toMatchObject({ name: 'X', length: 33, complex: true });
  });

  test('the spectrum of a transform’s magnitudes says that it transforms twice, and that of its inverse does not', () => {
    const messages = (analysis, call) => messagesOf(analyseLast(analysis, 's.py', `${tone}X = ${call}`));
    expect(messages('spectrum', '20 * np.log10(1 + abs(np.fft.fft(x))[:32])')).toMatch(/a second time/);
    expect(messages('signal', 'abs(np.fft.fft(x))')).not.toMatch(/a second time/);
    expect(messages('spectrum', 'np.fft.ifft(abs(np.fft.fft(x))).real')).not.toMatch(/a second time/);
  });

  test('a transform that is written out is not said to alias', () => {
    const text = `const x = [1, 2, 3, 4, 5, 34, 2, 4, 2, 7], X = [];
for (let k = 0; k < 10; k++) {
let sum = 0;
for (let n = 0; n < 10; n++) sum += x[n] * Math.cos((2 * Math.PI * k * n) / 10);
X[k] = sum; }`;
    const report = analyseLast('signal', 's.js', text);
    expect([report.tables.samples.re[0], messagesOf(report)]).toEqual([64, '']);
  });

  test.each([
    ['s.m', 'Fs = 200; bits = [1 -1 -1 1];\ny = conv(upsample(bits, 20), ones(1, 20))', 200],
    ['s.m', 'Fs = 200; n = 0:9; x = sin(n);\ny = upsample(x, 4)', 800],
    ['s.py', 'fs = 200\ny = signal.upfirdn([1, 1], [1, -1, -1, 1], 8)', 200],
    [
      's.py',
      'from scipy.integrate import solve_ivp\ndef f(t, y): return [y[1], -k * y[0]]\nk = 4\ns = solve_ivp(f, [0, 2], [1, 0], t_eval=np.linspace(0, 2, 101))\ny = s.y[0]',
      50,
    ],
    ['s.py', 't_low = np.arange(0, 0.2, 1 / 75)\ny = np.cos(10 * t_low)', 75],
  ])('in %s, %j has its rate', (name, text, rate) => {
    expect(analyseLast('signal', name, text).inputs[0]).toMatchObject({ sampleRate: rate, axisUnit: 's' });
  });

  test('times in another unit are not seconds', () => {
    const [input] = analyseLast('signal', 's.py', 't_ms = np.arange(0, 20, 0.5)\ny = np.cos(t_ms)').inputs;
    expect(input.axisUnit).not.toBe('s');
  });

  test.each([
    [4, false],
    [17, true],
  ])('an analog band of order %i, as b and a, is lost to round-off: %s', (order, isLost) => {
    const text = `b, a = signal.cheby2(${order}, 60, [9000, 15000], 'band', analog=True)
w, H = signal.freqs(b, a, np.arange(8000, 16000, 50))
y = abs(H)`;
    expect(/round-off/.test(messagesOf(analyseLast('signal', 's.py', text)))).toBe(isLost);
  });

  test('a write ends what a transform knows of its input', () => {
    expect(analyseLast('spectrum', 's.py', `${tone}X = np.fft.fft(x)\nX[0] = 1`).inputs[0].name).toBe('X');
  });

  test('convolve takes the operands of a convolution', () => {
    const report = analyseLast('convolve', 's.m', 'p = [3 1 2]; q = [1 -4];\nr = conv(p, q)');
    expect([...report.tables.result.re]).toEqual([3, -11, -2, -8]);
  });

  test.each([
    ['X = np.fft.fft(x)\nX[20:45] = 0\ny = np.fft.ifft(X).real', 32],
    ['y = np.fft.irfft((np.fft.rfftfreq(64, 1 / 32) < 5) * np.fft.rfft(x))', 32],
    ['y = np.fft.irfft(np.fft.rfft(x), 128)', 64],
    ['y = fft.idct(fft.dct(x))', 32],
    ['y = np.abs(signal.hilbert(x))', 32],
    ['y = np.convolve(np.ones(3), x, "same")', 32],
    ['_, y = signal.istft(signal.stft(x, nperseg=16)[2])\ny = y', 32],
    ['y = np.abs(np.fft.fft(x))', undefined],
  ])('after %j the rate is %s', (text, rate) => {
    expect(analyseLast('signal', 's.py', tone + text).inputs[0].sampleRate ?? undefined).toBe(rate);
  });
});

describe('noise that is not the program’s own says so', () => {
  const isNoted = (name, text) => /The noise is seeded/.test(messagesOf(analyseLast('signal', name, text)));
  const numpy = 'import numpy as np\n';

  test.each([
    ['s.py', `${numpy}np.random.seed(1)\ny = np.random.randn(8)`, false],
    ['s.py', `${numpy}y = np.random.randn(8)`, true],
    ['s.py', `${numpy}y = np.random.default_rng().normal(size=8)`, true],
    ['s.py', `${numpy}np.random.seed(1)\nnp.random.beta(1, 2)\ny = np.random.rand(8)`, true],
    ['s.py', `${numpy}np.random.seed(1)\nnp.random.rand(unknown())\ny = np.random.rand(8)`, true],
    ['s.py', `${numpy}r = np.random.default_rng(1)\nr.random(2, dtype=np.float32)\ny = r.random(8)`, true],
    ['s.py', `${numpy}from scipy import stats\nnp.random.seed(1)\na = stats.t.rvs(3)\ny = np.random.rand(8)`, true],
    ['s.m', 'rng(1);\ny = rand(1, 8);', false],
    ['s.m', 'rng(1); a = randn;\ny = rand(1, 8);', true],
  ])('in %s, %j has the note: %s', (name, text, expected) => expect(isNoted(name, text)).toBe(expected));
});

test('a choice between equal peaks, which scipy leaves to its sort, is pointed out', () => {
  const text = (last) =>
    `from scipy import signal\ny = signal.find_peaks([0, 2, 0, ${last}, 0, 0, 0, 1, 0], distance=3)[0]`;
  expect(messagesOf(analyseLast('signal', 's.py', text(2)))).toMatch(/equal height/);
  expect(messagesOf(analyseLast('signal', 's.py', text(3)))).not.toMatch(/equal height/);
});
