import { expect, test } from 'vitest';
import { Scale } from '../../../../src/drawing/scale';
import { readingOf, ticksOf, titleOf } from '../../../../src/drawing/ticks';
import { formatRate } from '../../../../src/core/units';
import { runTexts } from '../../../support/analyse';
import { colouredNoise, colours, gaussian } from '../../../support/noise';
import { added, tones } from '../../../support/tones';

const plotsOf = (input) => runTexts('spectrum', input).report.plots();

test('weekly readings on a trend are framed on their yearly tone, against dates', () => {
  const noise = gaussian(1000, 1);
  const date = (week) => new Date(Date.UTC(1990, 0, 6 + 7 * week)).toISOString().slice(0, 10);
  const rows = Array.from(
    noise,
    (x, j) => `${date(j)},${300 + j / 30 + 3 * Math.sin((14 * Math.PI * j) / 365.25) + x / 10}`,
  );
  const { inputs, report } = runTexts('spectrum', `date,v\n${rows.join('\n')}`);
  const [amplitude, signal, phase] = report.plots();
  expect(inputs[0].description).toMatch(/weekly/);
  expect(amplitude.y.ceiling).toBeCloseTo(3, 0);
  expect(amplitude.markers.map(({ label }) => label)).toEqual([
    '365 days',
    expect.stringMatching(/^DC 316.* and trend: off scale/),
  ]);
  expect([amplitude.x.unit, amplitude.markers[0].x.toFixed(2)]).toEqual(['cycles/year', '1.00']);
  expect([signal.x.epoch, phase.folded]).toEqual([Date.UTC(1990, 0, 6), true]);
});

test('pink noise is drawn on logarithmic axes, with no peak marked', () => {
  const [{ x, y, markers }] = plotsOf({ re: colouredNoise(1024, colours.pink, 1) });
  expect([x.scale, y.unit, markers]).toEqual(['log', 'dB', []]);
});

test('a converter’s capture is drawn in decibels, with the noise under its leakage', () => {
  const noise = gaussian(1024, 1);
  const [{ y, series }] = plotsOf(added(tones(1024, [{ bin: 100.4 }]), (j) => 1e-5 * noise[j]));
  expect(y.unit).toBe('dB');
  expect(Math.max(...series[1].y)).toBeLessThan(-110);
});

test('the phases of exact lines are not folded', () => expect(plotsOf(tones(64, [{ bin: 5 }]))[2].folded).toBe(false));

test.each([
  [48_000, 's', '48 kHz'],
  [1 / 900, 's', 'every 15 min'],
  [1 / 3600, 's', 'hourly'],
  [1 / 7, 'day', 'weekly'],
  [1 / 16, 'day', 'every 16 days'],
  [12, 'year', 'monthly'],
  [0.5, 'm', '0.5 per m'],
])('a rate of %d per %s reads "%s"', (rate, unit, text) =>
  expect(formatRate({ name: 't', start: 0, rate, unit })).toBe(text),
);

test.each([
  [3653, 'Date', ['2022', '2024', '2026', '2028', '2030']],
  [100, 'Date (2020–2021)', ['Dec', '2021', 'Feb', 'Mar']],
  [4, 'Date (2020)', ['28 Nov', '29 Nov', '30 Nov', '1 Dec', '2 Dec']],
  [1, 'Time from 2020-11-28', ['28 Nov', '06:00', '12:00', '18:00', '29 Nov']],
])('%d days are labelled with round dates', (days, title, labels) => {
  const scale = new Scale({ label: 't', unit: 'day', epoch: Date.UTC(2020, 10, 28) }, [0, days]);
  expect([titleOf(scale), ticksOf(scale, 6).map(({ label }) => label)]).toEqual([title, labels]);
  expect(readingOf(scale, 0.5)).toBe('2020-11-28 12:00');
});
