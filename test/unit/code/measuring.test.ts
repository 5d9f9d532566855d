import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { arrayOf, difference, runScript } from '../../support/references';

const valuesOf = (name, text) => [...arrayOf(runScript(name, text).get('y'), 'python').samples().re];

describe('MATLAB follows its documentation, as scipy computes it', () => {
  const references = JSON.parse(
    readFileSync(join(import.meta.dirname, '../../fixtures/scripts/documented.py.json'), 'utf8'),
  );
  const script = `n = 0:40;
    x = sin(0.9 * n) + 0.3 * cos(0.07 * n.^2) + 0.02 * n;
    y = cos(0.9 * n + 1) + 0.5 * sin(0.11 * n.^2);
    shapes = [hanning(7), nuttallwin(7), flattopwin(7), taylorwin(7, 3, -35)]';
    fourth = dct(x(1:5)', 'Type', 4);
    half = ifft(x(1:6)' + 1i * y(1:6)', 'symmetric');
    picked = goertzel(x(1:8)', [2 4]);
    [p, w] = periodogram(x);
    whole = [w(1:32:end), p(1:32:end)]';
    [p, w] = pwelch(x);
    usual = [w(1:32:end), p(1:32:end)]';
    [p, f] = pwelch(x, 8, 2, 10, 100);
    averaged = [f, p]';
    power = pwelch(x, hamming(8), 2, 10, 100, 'power');
    [p, f] = pwelch(x, 8, 2, 10, 100, 'centered');
    centred = [f, p]';
    chosen = pwelch(x, 8, 2, [10; 30], 100);
    wrapped = periodogram(x, [], 8, []);
    cross = cpsd(x, y, 8, 2, 10, 100);
    coherent = mscohere(x, y, 8, 2, 10, 100);
    transfer = tfestimate(x, y, 8, 2, 10, 100);
    [bins, frequencies, t, densities] = spectrogram(x, 8, 2, 10, 100, 'yaxis');
    times = t';
    upper = envelope(x');
    [heights, places, widths, prominences] = findpeaks(y, 10, 'MinPeakProminence', 0.5);
    peaks = [heights; places; widths; prominences];
    rng(42);
    uniform = rand(2, 3);`;

  test.each(Object.keys(references))('%s', (name) => {
    const { shape } = references[name];
    const reference = { ...references[name], type: 'double', shape: shape.length === 1 ? [...shape, 1] : shape };
    expect(difference(runScript('s.m', script).get(name), reference, 'matlab', 64)).toBeUndefined();
  });

  test('findpeaks takes the first sample of a flat peak, and keeps the higher of two that are near', () => {
    const found = (options) => valuesOf('s.m', `[~, y] = findpeaks([0 2 2 1 3 0 1 0 5 0]${options});`);
    expect(found('')).toEqual([2, 5, 7, 9]);
    expect(found(", 'MinPeakDistance', 2")).toEqual([2, 5, 9]);
    expect(found(", 'minpeakheight', 2")).toEqual([5, 9]);
    expect(found(", 'SortStr', 'descend', 'NPeaks', 2")).toEqual([9, 5]);
  });

  test('the inverse of a masked transform is real, at an awkward length too', () => {
    const variables = runScript(
      's.m',
      "X = fft(sin((1:37).^2)); X([3 36]) = 0; y = ifft(X); A = ifft2(fft2(sin((1:5)' * (1:7))));",
    );
    expect([variables.get('y').isComplex, variables.get('A').isComplex]).toEqual([false, false]);
  });
});

describe('noise', () => {
  test('MATLAB’s default generator gives the numbers in its documentation', () => {
    expect(valuesOf('s.m', "rng('default'); y = randi(10, 1, 5);")).toEqual([9, 10, 2, 10, 7]);
    expect(valuesOf('s.m', 'randn; rng(0); y = randperm(8);')).toEqual([6, 3, 7, 8, 5, 1, 2, 4]);
  });

  test('mt19937 gives the 10000th value that the C++ standard requires', () => {
    const text = 'std::mt19937 engine;\ndouble y[1];\nfor (int i = 0; i < 10000; i++) y[0] = engine();';
    expect(valuesOf('s.cpp', text)).toEqual([4123659995]);
  });

  test('drand48 follows the recurrence of POSIX', () => {
    const state = (0x1330en * 0x5deece66dn + 11n) % 2n ** 48n;
    expect(valuesOf('s.c', 'double y[1];\nsrand48(1);\ny[0] = drand48();')).toEqual([Number(state) / 2 ** 48]);
  });

  test('the same seed gives the same draw, and the next draw differs', () => {
    const [a, b, c] = valuesOf('s.m', 'rng(3); a = randn; b = randn; rng(3); y = [a, b, randn];');
    expect([a === c, a === b]).toEqual([true, false]);
  });

  const loop = (before, draw) => `${before}\ndouble y[4000];\nfor (int i = 0; i < 4000; i++) y[i] = ${draw};`;
  const engine = 'std::random_device device;\nstd::mt19937 engine(device());\n';
  test.each([
    ['s.m', 'y = 1 + 2 * randn(4000, 1);', 1, 4],
    ['s.m', 'y = normrnd(1, 2, [1 4000]) + unifrnd(0, 6, 1, 4000);', 4, 7],
    ['s.m', "y = awgn(3 * ones(1, 4000), 10, 'measured');", 3, 0.9],
    ['s.m', "y = real(wgn(4000, 1, 10, 'complex'));", 0, 5],
    ['s.c', loop('srand(1);', '(double)rand() / RAND_MAX'), 1 / 2, 1 / 12],
    ['s.c', loop('', 'random(2, 5)'), 3, 2 / 3],
    ['s.cpp', loop(`${engine}std::normal_distribution<double> draw(1, 2);`, 'draw(engine)'), 1, 4],
    ['s.cpp', loop(`${engine}std::uniform_real_distribution<double> draw(-1, 5);`, 'draw(engine)'), 2, 3],
    [
      's.cpp',
      loop('std::default_random_engine engine;\nstd::uniform_int_distribution<int> draw(1, 3);', 'draw(engine)'),
      2,
      2 / 3,
    ],
    ['s.js', 'const y = Array.from({ length: 4000 }, () => Math.random());', 1 / 2, 1 / 12],
    ['s.r', 'set.seed(1)\ny <- rnorm(4000, sd = 2) + runif(4000, 0, 6)', 3, 7],
    ['s.jl', 'Random.seed!(1)\ny = randn(4000) + rand(4000)', 1 / 2, 13 / 12],
    ['s.py', 'import torch\ny = torch.randn(4000) + torch.rand(4000)', 1 / 2, 13 / 12],
    [
      's.java',
      'Random r = new Random(1);\ndouble[] y = new double[4000];\nfor (int i = 0; i < 4000; i++) y[i] = r.nextGaussian() + r.nextDouble() + r.nextInt(2);',
      1,
      4 / 3,
    ],
    [
      's.go',
      'rand.Seed(1)\ny := make([]float64, 4000)\nfor i := range y {\ny[i] = rand.NormFloat64() + rand.Float64() + float64(rand.Intn(2))\n}',
      1,
      4 / 3,
    ],
    ['s.f90', 'real :: y(4000)\ndo i = 1, 4000\ny(i) = rand()\nend do', 1 / 2, 1 / 12],
  ])('in %s, %j has its mean and variance', (name, text, mean, variance) => {
    const values = valuesOf(name, text);
    const average = (of) => values.reduce((sum, value) => sum + of(value), 0) / 4000;
    // Four standard errors.
    expect(Math.abs(average((value) => value) - mean)).toBeLessThan(4 * Math.sqrt(variance / 4000));
    expect(Math.abs(average((value) => (value - mean) ** 2) / variance - 1)).toBeLessThan(4 * Math.sqrt(2 / 4000));
  });
});

test.each([
  ['s.py', 'import numpy as np\ny = np.fft.fft([1, 2], 10**12)', /past the limit/],
  ['s.py', 'import numpy as np\ny = np.fft.rfft([1, 2j])', /takes real values/],
  ['s.py', 'import numpy as np\ny = np.random.randn(10**6, 10**6)', /past the limit/],
  ['s.py', 'from scipy import signal\ny = signal.get_window("dpss", 8)', /“dpss” is not supported/],
  ['s.py', 'from scipy import signal\ny = signal.welch([1, 2, 3], noverlap=3)[1]', /overlap must be less/],
  ['s.m', "y = pwelch(1:100, 'maxhold');", /“maxhold” of pwelch is not supported/],
])('in %s, %j is refused with its cause', (name, text, cause) => {
  expect(runScript(name, text).get('y').cause).toMatch(cause);
});
