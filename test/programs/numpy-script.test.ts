import { execFileSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { pythonWith } from '../../scripts/lib/test-tools.mjs';
import { numpyScript } from '../../src/export/numpy';
import { runTexts } from '../support/analyse';
import { expectClose, randomValues } from '../support/numbers';

const real = (length, seed = 1) => ({ re: randomValues(length, seed) });
const complex = (length, seed = 1) => ({ re: randomValues(length, seed), im: randomValues(length, seed + 100) });

const cases = [
  ['spectrum', [real(64)], {}],
  ['spectrum', [real(45)], { window: 'blackman-harris', detrend: 'linear', pad: 99, rate: 8000 }],
  ['spectrum', [complex(31)], { window: 'kaiser', beta: 5, detrend: 'mean' }],
  ['fft', [real(30)], { norm: 'ortho', shift: true }],
  ['ifft', [complex(15)], { norm: 'forward', shift: true }],
  ...['full', 'same', 'valid', 'circular'].map((mode) => ['convolve', [real(20), complex(7, 2)], { mode }]),
  ...['numpy', 'matlab'].map((convention) => ['convolve', [real(6), real(10, 2)], { mode: 'same', convention }]),
  ['convolve', [real(20), real(7, 2)], { mode: 'causal', terms: 12 }],
  ['correlate', [complex(12), complex(5, 2)], {}],
  ['correlate', [real(12)], {}],
  ['psd', [real(700)], { rate: 100 }],
  ['psd', [complex(200)], { segment: 33, overlap: 0.25, window: 'flattop', detrend: 'none' }],
  ['response', [real(21)], { rate: 48_000 }],
  ['response', [real(3), { re: [1, -0.5, 0.25] }], { size: 10 }],
  ['response', [{ re: [0.25, 0.5, 0.25, 0.5, -0.5] }], { form: 'biquads', size: 10 }],
  ['transfer', [real(300), real(280)], { segment: 32, rate: 100 }],
];

// One Python runs them all, each with names of its own, because importing scipy takes longer than any of them.
const runner = `import contextlib, io, json, sys, traceback
def result_of(script):
    names = {}
    try:
        with contextlib.redirect_stdout(io.StringIO()): exec(script, names)
        return {'parts': [part(names['result']).tolist() for part in (names['np'].real, names['np'].imag)]}
    except Exception:
        return {'error': traceback.format_exc()}
print(json.dumps([result_of(script) for script in json.load(sys.stdin)]))`;

const outcomes = cases.map(([analysis, inputs, options]) => runTexts(analysis, inputs, options));
let results;

beforeAll(() => {
  const python = pythonWith('numpy', 'scipy');
  expect(python, 'a Python with numpy and scipy; see docs/development.md').toBeDefined();
  const input = JSON.stringify(outcomes.map((outcome) => numpyScript(outcome)));
  results = JSON.parse(execFileSync(python, ['-c', runner], { input, encoding: 'utf8', maxBuffer: 2 ** 26 }));
});

test.each(cases.map(([analysis], index) => [analysis, index]))(
  'the numpy script of %s, case %i, reproduces the result',
  (_, index) => {
    expect(results[index].error).toBeUndefined();
    const [re, im] = results[index].parts;
    const shown = outcomes[index].report.result.samples;
    expectClose([...shown.re, ...(shown.im ?? re.map(() => 0))], [...re, ...im], 64);
  },
);
