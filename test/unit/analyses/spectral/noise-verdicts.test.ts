import { describe, expect, test } from 'vitest';
import { runTexts } from '../../../support/analyse';
import { colouredNoise, colours, draws, gaussian, shareOf } from '../../../support/noise';

const spectrum = (re, options = {}) => runTexts('spectrum', { re }, { rate: re.length, ...options }).report;
const claimsTone = ({ summary }) => /strongest tone|fundamental/i.test(summary);
const lengthFor = (seed) => [256, 1000, 2048][seed % 3];

describe.each(Object.entries(colours))('%s noise', (name, gain) => {
  test('is seldom called a tone', () => {
    const claimed = (seed) => claimsTone(spectrum(colouredNoise(lengthFor(seed), gain, seed)));
    // The aim is 5 %, and 60 trials scatter about that by 3 %.
    expect(shareOf(`false tone, ${name}`, 60, claimed)).toBeLessThanOrEqual(0.08);
  });

  test('seldom hides a tone 20 dB above its highest level within 8 bins', () => {
    const missed = (seed) => {
      const length = lengthFor(seed);
      const bin = draws(seed)(8, (name.endsWith('passed') ? 0.22 : 0.48) * length);
      // Noise of gain g has a mean squared amplitude of 4g²/N in a bin.
      const around = Array.from({ length: 17 }, (_, j) => gain(Math.max(bin / 2, bin + j - 8) / length));
      const amplitude = 10 * Math.max(...around, 0.01) * Math.sqrt(4 / length);
      const re = colouredNoise(length, gain, seed).map(
        (x, j) => x + amplitude * Math.cos((2 * Math.PI * bin * j) / length + seed),
      );
      const report = spectrum(re);
      return (
        !claimsTone(report) ||
        !Array.from(report.tables.peaks.columns.frequency.cells).some((f) => Math.abs(f - bin) < 0.5)
      );
    };
    expect(shareOf(`missed tone, ${name}`, 40, missed)).toBeLessThanOrEqual(0.05);
  });
});

test.each([
  ['white', /like white noise/],
  ['pink', /falls by ([89]|1[012]) dB per decade, like pink/],
  ['brown', /falls by (1[789]|2[012]) dB per decade/],
  ['low-passed', /90 % of its power below (4\d|5\d)[.\d]* Hz/],
  ['band-passed', /90 % of its power from 1[23]\d Hz to 1[78]\d Hz/],
])('%s noise is described by its slope or its band', (name, description) => {
  const described = (seed) => description.test(spectrum(colouredNoise(1024, colours[name], seed)).summary);
  expect(shareOf(`described, ${name}`, 20, described)).toBeGreaterThanOrEqual(0.8);
});

test.each([
  [
    'cut to a band by zeroing its other bins',
    (seed) => colouredNoise(512, (f) => Number(f > 0.1 && f < 0.16), seed, true),
    {},
  ],
  ['in a short record', (seed) => gaussian(20 + (seed % 40), seed), {}],
  ['under a Hann window', (seed) => colouredNoise(512, Object.values(colours)[seed % 5], seed), { window: 'hann' }],
])('noise %s is seldom called a tone', (name, noise, options) => {
  const claimed = (seed) => claimsTone(spectrum(noise(seed), options));
  expect(shareOf(`false tone, ${name}`, 60, claimed)).toBeLessThanOrEqual(0.05);
});
