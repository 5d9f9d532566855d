import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { families } from '../../../src/code/library/families';
import { output } from '../../../src/code/library/output';
import { closedForms } from '../../support/closed-forms';
import { differencesIn, fixtures, runScript } from '../../support/references';

// Each entry is named by its first language and its first name.

/** Those that a test of closed forms or of statistics holds, since no stored run can. */
const heldElsewhere = {
  'arrays.test.ts': {
    python: 'torch.tensor torch.zeros torch.ones torch.min torch.max torch.arange torch.linspace torch.std',
    matlab: 'nansum nanmean db mag2db db2mag',
  },
  'elementwise.test.ts': {
    python: `math:M_E math:TAU math:M_PI_2 math:M_PI_4 math:M_1_PI math:M_2_PI math:M_SQRT2 math:M_SQRT1_2 math:M_LN2
      math:M_LN10 math:M_LOG2E math:M_LOG10E math:eps math:FLT_EPSILON math:mod math:where math:sinc_pi math:cis math:cispi
      math:rint math:frac math:div math:fld math:step math:tri sympy.I sympy.sinc`,
    c: `RAND_MAX DBL_MAX FLT_MAX INT8_MAX INT8_MIN INT32_MAX INT32_MIN INT64_MAX INT64_MIN UINT8_MAX UINT16_MAX UINT32_MAX
      UINT64_MAX std.norm fabs lround lrint text#size list#at list#back`,
    julia: 'im',
    fortran: 'mod merge',
    rust: 'number#fract number#signum',
    r: 'Mod',
    plain: 'xor',
  },
  'symbolic.test.ts': { plain: 'restrict', python: 'sympy.symbols' },
  'files.test.ts': {
    python: 'librosa.load indexer#[]=',
    matlab: 'readmatrix readtable frame#[] table2array height width',
  },
  'measuring.test.ts': {
    matlab: `rng rand randn unifrnd normrnd randi randperm awgn wgn periodogram pwelch cpsd mscohere tfestimate spectrogram
      envelope findpeaks goertzel nuttallwin flattopwin taylorwin`,
    c: `srand rand random srand48 drand48 std.mt19937 std.random_device std.default_random_engine std.normal_distribution
      std.uniform_real_distribution std.uniform_int_distribution`,
    javascript: 'Math.random',
    go: 'rand.Seed rand.Float64 rand.NormFloat64 rand.Intn',
    julia: 'Random.seed! rand randn',
    fortran: 'rand',
    python: 'torch.rand torch.randn',
    r: 'set.seed rnorm runif',
    java: 'Random generator#nextDouble generator#nextGaussian generator#nextInt',
  },
};

/** They stop the program, or are only a base class. Like the printing and plotting of `output`, they give no value. */
const valueless = { c: 'exit', matlab: 'error', python: 'object' };

/** By their files. No test holds these, and the list may only grow shorter. */
const unheld = {
  'chirps.ts': { julia: 'chirp' },
  'noise-*.ts': {
    matlab: 'randsrc',
    python: 'numpy.random.beta RandomState#beta generator#beta random.sample Random#sample',
    plain: 'gauss drand48',
    c: 'lrand48',
  },
};

const keysIn = (lists: Record<string, string>) =>
  Object.entries(lists).flatMap(([language, names]) => names.split(/\s+/).map((name) => `${language} ${name}`));

it('every built-in is called by a script whose values are held, or is listed with its reason', () => {
  const called = new Set(output);
  const note = (entry) => void called.add(entry);
  for (const name of fixtures) differencesIn(name, note);
  for (const [extension, cases] of Object.entries(closedForms))
    for (const [script] of cases) runScript(`a.${extension}`, script, note);
  const listed = new Set([...Object.values(heldElsewhere), valueless, ...Object.values(unheld)].flatMap(keysIn));
  const uncalled = families
    .flat()
    .flatMap((entry) => (called.has(entry) ? [] : `${entry.languages[0]} ${entry.names[0]}`));
  expect(uncalled.filter((key) => !listed.has(key))).toEqual([]);
});

it.each(Object.keys(heldElsewhere))('%s is there, and runs scripts', (file) => {
  expect(readFileSync(join(import.meta.dirname, file), 'utf8')).toMatch(/runScript|runTexts/);
});
