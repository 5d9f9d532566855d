import { describe, expect, it } from 'vitest';
import { runScript } from '../../../support/references';

const python = (text) => runScript('s.py', `import numpy as np\nfrom scipy import signal\n${text}\n`);
const matlab = (text) => runScript('s.m', `${text}\n`);
const valuesOf = (array): number[] => [...array.samples().re];
const largestGap = (p, q) => Math.max(...p.map((value, j) => Math.abs(value - q[j])));

describe('a design knows its filter', () => {
  it('from either of b and a, with the rate that it was given', () => {
    const variables = python('b, a = signal.butter(2, 100, fs=1000)');
    for (const name of ['b', 'a']) {
      const { coefficients, rate, by } = variables.get(name).origin.design;
      expect([rate, by]).toEqual([1000, 'butter']);
      expect([[...coefficients.b], [...coefficients.a]]).toEqual(
        ['b', 'a'].map((each) => valuesOf(variables.get(each))),
      );
    }
  });

  it('through a conversion, and with the gain that MATLAB gives apart', () => {
    const variables = matlab('[z, p, k] = butter(2, 0.5); [sos, g] = zp2sos(z, p, k);');
    const gain = 1 / (2 + Math.SQRT2);
    const expected = [gain, 2 * gain, gain, 1, 0, (2 - Math.SQRT2) * gain];
    for (const name of ['p', 'sos'])
      expect(largestGap(expected, variables.get(name).origin.design.coefficients.sections)).toBeLessThan(
        4 * Number.EPSILON,
      );
  });

  it('stays analog, and is not claimed by sections that were paired as digital', () => {
    const variables = python(
      "z, p, k = signal.butter(3, 5, analog=True, output='zpk')\nb, a = signal.zpk2tf(z, p, k)\ns = signal.zpk2sos(z, p, k)",
    );
    expect(variables.get('a').origin.design.analog).toBe(true);
    expect(variables.get('s').origin).toBeUndefined();
  });
});

describe('the samples keep their places', () => {
  it.each([
    ['signal.lfilter([1, 1], 1, x)', 0, 1],
    ['signal.savgol_filter(x, 5, 2)', 0, 1],
    ['signal.decimate(x, 4)', 0, 4],
    ['signal.resample(x, 25)', 0, 4],
    ['signal.resample_poly(x, 4, 2)', 0, 0.5],
  ])('in %s', (call, first, step) => {
    const { grid } = python(`t = np.arange(100) / 8\nx = np.sin(t)\ny = ${call}`).get('y');
    expect([grid.start, grid.step]).toEqual([first / 8, step / 8]);
  });

  it.each([
    ['decimate(x, 4)', 3, 4],
    ['downsample(x, 4, 1)', 1, 4],
    ['upsample(x, 2, 1)', -0.5, 0.5],
  ])('in %s', (call, first, step) => {
    const { grid } = matlab(`t = (0:99) / 8; x = sin(t); y = ${call};`).get('y');
    expect([grid.start, grid.step]).toEqual([first / 8, step / 8]);
  });
});

describe('where MATLAB does not document its numbers', () => {
  it('interp follows a slow tone', () => {
    const y = valuesOf(matlab('y = interp(sin(0.6 * (0:39)), 3);').get('y'));
    expect(
      largestGap(
        y.slice(0, 100),
        y.map((_, j) => Math.sin(0.2 * j)),
      ),
    ).toBeLessThan(1e-3);
  });

  it('fir2 of a jump is the windowed sinc, to within the spread of the jump', () => {
    const y = valuesOf(matlab('y = fir2(30, [0 0.6 0.6 1], [1 1 0 0]);').get('y'));
    const ideal = (t) => (t === 0 ? 0.6 : Math.sin(0.6 * Math.PI * t) / (Math.PI * t));
    const expected = y.map((_, j) => ideal(j - 15) * (0.54 - 0.46 * Math.cos((Math.PI * j) / 15)));
    expect(largestGap(y, expected)).toBeLessThan(2e-3);
  });

  it('firpmord gives an order whose design is near the deviation that was asked for', () => {
    const variables = matlab('[n, f, a, w] = firpmord([0.3 0.35], [1 0], [0.01 0.001]); [b, e] = firpm(n, f, a, w);');
    expect(Math.abs(variables.get('e') / 0.01 - 1)).toBeLessThan(0.2);
  });
});

describe('bad input is refused by its cause', () => {
  it.each([
    ['signal.butter(4, 600, fs=1000)', 'between 0 and 500'],
    ["signal.butter(4, 0.2, 'band')", 'two frequencies'],
    ['signal.butter(10**6, 0.2)', 'at most 256'],
    ['signal.bessel(40, 0.2)', 'at most 25'],
    ['signal.ellip(4, 40, 1, 0.2)', 'must exceed'],
    ['signal.buttord([0.1, 0.3], [0.2, 0.4], 1, 40)', 'one pair inside the other'],
    ['signal.firwin(10, 0.2, pass_zero=False)', 'must be odd'],
    ['signal.firwin(10**9, 0.2)', 'at most'],
    ['signal.remez(301, [0, 0.05, 0.45, 0.5], [1, 0])', 'does not converge'],
    ['signal.zpk2sos([1j], [0.5, 0.2], 1)', 'conjugate pairs'],
    ['signal.lfilter([1], [0, 1], np.ones(5))', 'must not start with 0'],
    ['signal.lfilter([1], [1, 0.5], np.ones(5), zi=[1, 2])', '“zi”'],
    ['signal.filtfilt([1], [1, 0.5], np.ones(6))', 'more than 6 samples'],
    ['signal.filtfilt([1], [1, -1], np.ones(60))', 'no steady state'],
    ["signal.filtfilt([1], [1, 0.5], np.ones(60), method='gust')", 'gust'],
    ['signal.savgol_filter(np.ones(5), 7, 2)', 'longer than the signal'],
    ['signal.upfirdn([1], np.ones(1000), 10**7)', 'past the limit'],
  ])('%s', (call, cause) => expect(python(`y = ${call}`).get('y').cause).toContain(cause));
});
