import { describe, expect, test } from 'vitest';
import { LombScargle } from '../../../../src/numerics/spectral/lomb-scargle';
import { analyse, runTexts } from '../../../support/analyse';
import { colouredNoise, colours, draws, gaussian, shareOf } from '../../../support/noise';

const table = (times, valueAt) => `time,v\n${times.map((t, j) => `${t},${valueAt(t, j)}`).join('\n')}\n`;
const spectrum = (times, valueAt, options = {}) => runTexts('spectrum', table(times, valueAt), options).report;
const frequencies = ({ tables }) => Array.from<number>(tables.peaks.columns.frequency.cells);
const claimsTone = ({ summary }) => /strongest tone/i.test(summary);

/** About one sample a second: at random, jittered, or with a third of them lost. */
function timesFor(seed) {
  const draw = draws(seed);
  const count = [40, 100, 200][seed % 3];
  const steps = Array.from({ length: count }, (_, j) => j);
  if (seed % 4 === 0) return steps.filter((j) => j === 0 || draw(0, 1) > 0.33);
  return steps.map((j) => (seed % 4 === 1 ? j + draw(0, 0.5) : draw(0, count))).sort((a, b) => a - b);
}

test('the periodogram is the least-squares fit of a sinusoid at each frequency', () => {
  const times = Float64Array.from(timesFor(2));
  const values = gaussian(times.length, 5);
  const periodogram = new LombScargle({ times, values });
  const powers = periodogram.powers(values);
  for (const row of [3, 77, 500, periodogram.rows - 1]) {
    const omega = (2 * Math.PI * row) / periodogram.oversampling / periodogram.span;
    const sum = (term) => times.reduce((total, t, j) => total + term(t, j), 0);
    // Scargle's shift makes the cosine and the sine orthogonal.
    const shift =
      Math.atan2(
        sum((t) => Math.sin(2 * omega * t)),
        sum((t) => Math.cos(2 * omega * t)),
      ) / 2;
    const explained = (wave) =>
      sum((t, j) => values[j] * wave(omega * t - shift)) ** 2 / sum((t) => wave(omega * t - shift) ** 2);
    expect(powers[row]).toBeCloseTo((2 * (explained(Math.cos) + explained(Math.sin))) / times.length, 4);
  }
});

describe('at uneven times', () => {
  test.each(['white', 'pink'])('%s noise is seldom called a tone', (colour) => {
    const claimed = (seed) => {
      const noise = colouredNoise(2048, colours[colour], seed);
      return claimsTone(spectrum(timesFor(seed), (t) => noise[Math.round(10 * t)]));
    };
    expect(shareOf(`uneven, false tone, ${colour}`, 60, claimed)).toBeLessThanOrEqual(0.05);
  });

  test('a tone is found, and no alias of it, also above half the mean rate', () => {
    const wrong = (seed) => {
      const [times, noise] = [timesFor(seed), gaussian(200, seed)];
      const f = draws(seed + 999)(0.1, seed % 4 === 0 ? 0.45 : 1.4);
      const report = spectrum(times, (t, j) => 5 + Math.cos(2 * Math.PI * f * t + seed) + 0.25 * noise[j]);
      const found = frequencies(report);
      return !claimsTone(report) || found.length > 1 || Math.abs(found[0] - f) * times.at(-1) > 0.3;
    };
    expect(shareOf('uneven, missed or extra tone', 60, wrong)).toBeLessThanOrEqual(0.05);
  });

  test('several tones on a trend keep their heights', () => {
    const wave = (t) => 0.1 * t + Math.sin(2 * Math.PI * 0.31 * t) + 0.4 * Math.cos(2 * Math.PI * 0.83 * t);
    const { peaks } = analyse('spectrum', table(timesFor(2), wave)).tables;
    expect([...peaks.frequency, ...peaks.amplitude].map((x) => x.toFixed(3))).toEqual([
      '0.310',
      '0.830',
      '1.000',
      '0.400',
    ]);
  });

  test('a range takes only the readings within it', () => {
    const wave = (t) => Math.sin(2 * Math.PI * (t < 100 ? 0.2 : 0.9) * t);
    expect(frequencies(spectrum(timesFor(2), wave, { range: '102:' }))[0]).toBeCloseTo(0.9, 6);
  });

  test('a long record gives all its tones', () => {
    const jitter = gaussian(30_000, 1);
    const times = Array.from(jitter, (off, j) => j + 0.3 * Math.tanh(off));
    const noise = gaussian(30_000, 2);
    const report = spectrum(times, (t, j) => Math.sin(2.5 * t) + 0.2 * Math.sin(0.7 * t) + noise[j]);
    expect(frequencies(report).map((f) => (2 * Math.PI * f).toFixed(3))).toEqual(['2.500', '0.700']);
  });
});

test('many missing values do not lower a tone', () => {
  const draw = draws(1);
  const times = Array.from({ length: 300 }, (_, j) => j);
  const { peaks } = analyse(
    'spectrum',
    table(times, (t) => (draw(0, 1) < 0.3 ? '' : Math.sin(2.2 * t))),
  ).tables;
  expect(peaks.amplitude.map((amplitude) => amplitude.toFixed(4))).toEqual(['1.0000']);
});
