import { describe, expect, test } from 'vitest';
import { analyse } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import { added, tones } from '../../../support/tones';

const sampled = (length, valueAt) => ({ re: Array.from({ length }, (_, j) => valueAt(j)) });
const inBins = (signal, options = {}) => analyse('spectrum', signal, { rate: signal.re.length, ...options });
const rounded = (values, digits) => values.map((value) => Number(value.toFixed(digits)));
const noisy = (signal, level) => {
  const noise = randomValues(signal.re.length, 11);
  return added(signal, (j) => level * noise[j]);
};

describe.each(['rectangular', 'hann'])('under the %s window', (window) => {
  test('a bent trend is no tone, and the tone on it is measured without it', () => {
    const signal = added(tones(2000, [{ bin: 43.8, amplitude: 3 }]), (j) => 315 + j / 60 + (j / 400) ** 2);
    const { summary, tables } = inBins(signal, { window });
    expect(summary).toMatch(/^A trend dominates; the strongest tone beside it is 43\.8 Hz/);
    expect(rounded(tables.peaks.amplitude, 1)).toEqual([3]);
  });

  test.each([
    ['a ramp', (j) => j],
    ['a bell', (j) => Math.exp(-(((j - 128) / 21) ** 2))],
    ['a decay', (j) => Math.exp(-j / 20)],
    ['a step', (j) => Number(j > 90)],
    ['a pulse', (j) => Number(j > 90 && j < 100)],
    ['a sweep', (j) => Math.cos((2 * Math.PI * (20 + j / 8) * j) / 256)],
  ])('%s has no tone', (_, valueAt) => expect(inBins(sampled(256, valueAt), { window }).summary).toMatch(/no tone/i));

  test('0.6 cycles of a clean tone are still a tone', () => {
    const { summary, notes } = inBins(tones(256, [{ bin: 0.6 }]), { window });
    expect(summary).toMatch(/^Strongest tone 600 mHz/);
    expect(notes.filter(({ severity }) => severity === 'warning')).toEqual([]);
  });

  test.each([0.8, 1.5, 2])('tones %d bins apart are told apart', (gap) => {
    const components = [{ bin: 40.3 }, { bin: 40.3 + gap, amplitude: 0.7, phase: 2 }];
    const { peaks } = inBins(tones(256, components), { window }).tables;
    expectClose(peaks.frequency, [40.3, 40.3 + gap], 1e9);
    expectClose(peaks.amplitude, [1, 0.7], 1e10);
  });

  test('neighbouring harmonics survive noise', () => {
    const components = [{ bin: 1 }, { bin: 2, amplitude: 0.5 }, { bin: 3, amplitude: 0.3, phase: 1 }];
    const { peaks } = inBins(noisy(tones(256, components), 0.05), { window }).tables;
    expect([rounded(peaks.frequency, 1), rounded(peaks.amplitude, 1)]).toEqual([
      [1, 2, 3],
      [1, 0.5, 0.3],
    ]);
  });

  test('a noisy tone at Nyquist keeps its height', () => {
    const { peaks } = inBins(noisy(tones(256, [{ bin: 128 }]), 0.002), { window }).tables;
    expect([peaks.frequency[0], ...rounded(peaks.amplitude.slice(0, 1), 2)]).toEqual([128, 1]);
  });
});

test('a weak tone on the skirt of a strong one is found where it is', () => {
  const components = [
    { bin: 50.3, phase: 0.7 },
    { bin: 154.3, amplitude: 0.003, phase: 0.7 },
  ];
  expect(rounded(inBins(tones(1024, components)).tables.peaks.frequency, 3)).toEqual([50.3, 154.3]);
});

test('a tone that swells and fades is one peak, said to be rough', () => {
  const { tables, notes } = inBins(
    sampled(256, (j) => Math.exp(-Math.abs(j - 128) / 70) ** 2 * Math.cos((2 * Math.PI * 30 * j) / 256)),
  );
  expect(rounded(tables.peaks.frequency, 0)).toEqual([30]);
  expect(notes[0].message).toMatch(/not have the shape of one steady tone/);
});

test.each([777, 4000])('the round-off of a ramp of %d samples is not described', (length) => {
  expect(inBins(sampled(length, (j) => j / (length / 4))).summary).toBe('No tone stands out beside a trend.');
});

test('whole periods of a sawtooth are no trend', () => {
  expect(
    inBins(
      noisy(
        sampled(300, (j) => j % 100),
        1,
      ),
    ).notes,
  ).toEqual([]);
});

test('an impulse is flat', () => expect(analyse('spectrum', '[1, 0, 0, 0]').summary).toMatch(/the spectrum is flat/));

test('low-pass taps are a band, and their response is offered', () => {
  const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const { summary, notes } = inBins(
    sampled(101, (j) => sinc((j - 50) / 4) * (1 + Math.cos((Math.PI * (j - 50)) / 51))),
  );
  expect(summary).toMatch(/within 3 dB of its top from 0 to 12 Hz/);
  expect(notes.flatMap(({ remedies }) => remedies.map(({ analysis }) => analysis))).toEqual(['response']);
});
