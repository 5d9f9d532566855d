import { describe, expect, test } from 'vitest';
import { runTexts } from '../../../support/analyse';
import { colouredNoise, colours, draws, shareOf } from '../../../support/noise';

const correlate = (...inputs) =>
  runTexts(
    'correlate',
    inputs.map((re) => (typeof re === 'string' ? re : { re })),
  ).report;
const claimsMatch = ({ summary }) => !summary.startsWith('No clear match');
const lengthFor = (seed) => [200, 600, 2000][seed % 3];

describe.each(Object.entries(colours))('%s noise', (name, gain) => {
  test('seldom matches other such noise', () => {
    const claimed = (seed) =>
      claimsMatch(correlate(...[seed, seed + 5000].map((each) => colouredNoise(lengthFor(seed), gain, each))));
    expect(shareOf(`false match, ${name}`, 60, claimed)).toBeLessThanOrEqual(0.05);
  });

  test('matches a delayed copy with a third as much other noise added', () => {
    const missed = (seed) => {
      const [length, delay] = [lengthFor(seed), Math.round(draws(seed)(0, 10))];
      const [source, other] = [seed, seed + 5000].map((each) => colouredNoise(length + delay, gain, each));
      const late = source.slice(0, length).map((x, j) => x + other[j] / 3);
      const { summary, values } = correlate(late, source.slice(delay));
      // A false delay that is said to be doubtful is the right verdict.
      return values.peakLag.value === delay && !claimsMatch({ summary });
    };
    expect(shareOf(`missed match, ${name}`, 30, missed)).toBeLessThanOrEqual(0.1);
  });
});

test.each(['white', 'pink', 'brown', 'low-passed'])('%s noise seldom shows a repeat', (name) => {
  const claimed = (seed) => correlate(colouredNoise(lengthFor(seed), colours[name], seed)).values.repeatLag;
  expect(shareOf(`false repeat, ${name}`, 40, claimed)).toBeLessThanOrEqual(0.05);
});

test.each([
  [1000, 441],
  [300, 2000],
])('the delay between records at %d and %d Hz is found at one rate', (first, second) => {
  const wave = (t) => Math.exp(-(((t - 0.3) / 0.03) ** 2)) * Math.sin(200 * (t - 0.3));
  const record = (rate, delay) =>
    `time,v\n${Array.from({ length: rate }, (_, j) => `${j / rate},${wave(j / rate - delay)}`).join('\n')}`;
  const { values, notes } = correlate(record(first, 0.125), record(second, 0));
  expect(values.peakTime.value).toBeCloseTo(0.125, 9);
  expect(values.peakCoefficient.value).toBeCloseTo(1, 5);
  expect(notes.map(({ message }) => message)).toEqual([expect.stringMatching(/rates differ, so . was resampled/)]);
});
