import { expect, test } from 'vitest';
import { runTexts } from '../../../support/analyse';
import { colouredNoise, colours, draws, gaussian, shareOf } from '../../../support/noise';

const length = 4096;
/** One second, so that times are fractions of the record. */
const headline = (re) => runTexts('spectrogram', { re }, { rate: length }).report.summary;
const noisy = (valueAt, level, seed = 1) =>
  gaussian(length, seed).map((noise, j) => valueAt(j / length) + level * noise);
const sine = (cycles) => Math.sin(2 * Math.PI * cycles);
const hertz = (text) => [...text.matchAll(/([\d.]+) (k?)Hz/g)].map(([, number, kilo]) => number * (kilo ? 1000 : 1));

test('steady noise of any colour is steady, with no tone', () => {
  const wrong = (seed) =>
    !/^Steady: the level holds/.test(headline(colouredNoise(length, Object.values(colours)[seed % 5], seed)));
  expect(shareOf('spectrogram, noise not steady', 100, wrong)).toBeLessThanOrEqual(0.05);
});

test('steady tones in noise are steady', () => {
  const wrong = (seed) => {
    const draw = draws(seed);
    const [f, other, level] = [draw(150, 900), draw(1100, 1900), draw(0, 1)];
    const said = headline(noisy((t) => sine(f * t) + (seed % 2) * 0.95 * sine(other * t), level, seed));
    return !/^Steady/.test(said) || ![f, other].some((truth) => Math.abs(hertz(said)[0] - truth) < 12);
  };
  expect(shareOf('spectrogram, tone not steady', 60, wrong)).toBeLessThanOrEqual(0.05);
});

test('a sweep is given with its ends', () => {
  const missed = (seed) => {
    const draw = draws(seed);
    const ends = [draw(100, 500), draw(800, 1900)];
    const [from, to] = seed % 2 ? ends : ends.toReversed();
    const growth = Math.log(to / from);
    const cycles = (t) =>
      seed % 4 < 2 ? from * t + ((to - from) * t * t) / 2 : (from * Math.expm1(growth * t)) / growth;
    const said = headline(noisy((t) => sine(cycles(t)), draw(0, 0.7), seed));
    return (
      !said.startsWith(`A sweep ${to > from ? 'rises' : 'falls'}`) ||
      hertz(said).some((f, end) => Math.abs(f - [from, to][end]) > 0.08 * ends[1])
    );
  };
  expect(shareOf('spectrogram, missed sweep', 60, missed)).toBeLessThanOrEqual(0.05);
});

test('bursts of a tone or of noise are counted', () => {
  const missed = (seed) => {
    const draw = draws(seed);
    const [count, duty, f, hiss] = [2 + (seed % 5), draw(0.2, 0.55), draw(200, 1800), gaussian(length, seed + 5000)];
    const source = (t) => (seed % 2 ? sine(f * t) : hiss[t * length]);
    const said = headline(
      noisy((t) => Number(Math.abs(((t * count) % 1) - 0.5) < duty / 2) * source(t), draw(0, 0.25), seed),
    );
    return !said.startsWith(`${count} bursts`);
  };
  expect(shareOf('spectrogram, missed bursts', 60, missed)).toBeLessThanOrEqual(0.05);
});

test.each([
  [
    'a hop',
    (t) => sine((t < 0.5 ? 400 : 800) * t),
    /^The strongest frequency steps from (39\d|40\d) Hz to (79\d|80\d) Hz/,
  ],
  ['vibrato', (t) => sine(1000 * t + 10 * sine(3 * t)), /moves between 8\d\d Hz and 1\.[12]\d* kHz/],
  ['repeated sweeps', (t) => sine(200 * t + 200 * ((3 * t) % 1) ** 2), /^3 sweeps run from [23]\d\d Hz to 1\.[34]/],
  [
    'a decay',
    (t) => Math.exp(-4 * t) * sine(600 * t),
    /^The level fades by about 3\d dB; the strongest tone stays near (59|60)\d Hz/,
  ],
  ['a late start', (t) => (t > 0.5 ? sine(600 * t) : 0), /^The signal sets in at about (4[6-9]|5[0-2])\d ms/],
  ['a click', (t) => 20 * Number(t === 0.25), /^One short burst at about 2[45]\d ms/],
  ['tremolo', (t) => (1 + 0.6 * sine(4 * t)) * sine(600 * t), /^The level varies by about 1[12] dB/],
])('%s is described', (_, valueAt, description) => expect(headline(noisy(valueAt, 0.001))).toMatch(description));
