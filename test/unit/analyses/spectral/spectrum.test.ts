import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { windowNames } from '../../../../src/numerics/spectral/windows';
import { analyse, runTexts } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';
import { added, tones } from '../../../support/tones';

const remedies = (report) => report.notes.flatMap((note) => note.remedies.map((remedy) => remedy.options));
const between = (min, max) => fc.integer({ min: 0, max: 100_000 }).map((step) => min + ((max - min) * step) / 100_000);

describe('amplitude', () => {
  test.each([
    ['a tone', '[3,0,-3,0,3,0,-3,0]', [0, 0, 3, 0, 0]],
    ['DC, not doubled', '[5,5,5,5]', [5, 0, 0]],
    ['Nyquist, not doubled', '[1,-1,1,-1]', [0, 0, 1]],
    ['the last bin of an odd length, doubled', '[2,-1,-1]', [0, 2]],
    ['complex data, centred', '[1,-1j,-1,1j]', [0, 1, 0, 0]],
  ])('is the height of %s', (_, text, expected) =>
    expectClose(analyse('spectrum', text).tables.spectrum.amplitude, expected, 4),
  );

  test.each(windowNames.filter((name) => name !== 'kaiser'))('survives the %s window and padding', (window) => {
    const { amplitude } = analyse('spectrum', tones(64, [{ bin: 16, amplitude: 2 }]), { window, pad: 256 }).tables
      .spectrum;
    expectClose(amplitude[64], 2, 16);
  });

  test('comes with a phase only where a bin is not round-off', () => {
    const { phase } = analyse('spectrum', tones(8, [{ bin: 1, phase: Math.PI / 3 }])).tables.spectrum;
    expect(phase.map((degrees) => degrees && Math.round(degrees))).toEqual([null, 60, null, null, null]);
  });

  test('is refused when pad would cut the samples', () => {
    expect(() => analyse('spectrum', '[1,2,3,4]', { pad: 2 })).toThrow(/less than the 4 samples/);
  });
});

describe('peaks', () => {
  test.each(windowNames)(
    'an isolated tone is one peak, within 0.01 bin and one percent, under the %s window',
    (window) => {
      const settings = fc.record({
        length: fc.integer({ min: 16, max: 400 }),
        place: between(0, 1),
        phase: between(-Math.PI, Math.PI),
        offset: fc.constantFrom(0, 500),
        complex: fc.boolean(),
        padding: fc.constantFrom(1, 3),
        detrend: fc.constantFrom('none', 'mean', 'linear'),
      });
      fc.assert(
        fc.property(settings, ({ length, place, phase, offset, complex, padding, detrend }) => {
          const bin = (1.2 + place * (length / 2 - 2)) * (complex && phase < 0 ? -1 : 1);
          const signal = added(
            tones(length, [{ bin, amplitude: 3, phase }], complex),
            (j) => offset + (detrend === 'linear' ? j : 0),
          );
          const { peaks } = analyse('spectrum', signal, {
            window,
            detrend,
            pad: padding * length,
            rate: length,
          }).tables;
          expect(peaks.frequency).toHaveLength(1);
          expect(Math.abs(peaks.frequency[0] - bin)).toBeLessThan(0.01);
          expect(Math.abs(peaks.amplitude[0] - 3)).toBeLessThan(0.03);
        }),
      );
    },
  );

  test.each(windowNames)('tones are freed of each other’s leakage under the %s window', (window) => {
    const components = [
      { bin: 40.37, amplitude: 1 },
      { bin: 120.81, amplitude: 0.3, phase: 1 },
      { bin: 61.5, amplitude: 0.1, phase: 2 },
    ];
    const { peaks } = analyse('spectrum', tones(512, components), { window, rate: 512 }).tables;
    expectClose(peaks.frequency, [40.37, 120.81, 61.5], 1e9);
    expectClose(peaks.amplitude, [1, 0.3, 0.1], 1e10);
    expectClose(peaks.period, [1 / 40.37, 1 / 120.81, 1 / 61.5], 1e9);
  });

  test('neighbouring harmonics are tones of their own, not one tone between bins', () => {
    const components = [
      { bin: 1, amplitude: 2 },
      { bin: 2, amplitude: 8, phase: 1 },
      { bin: 3, amplitude: 5 },
    ];
    const { peaks } = analyse('spectrum', tones(32, components), { rate: 32 }).tables;
    expect(peaks.frequency).toEqual([2, 3, 1]);
    expectClose(peaks.amplitude, [8, 5, 2], 16);
  });

  test('a periodic formula has its harmonics, although every bin is filled', () => {
    const { peaks } = analyse('spectrum', 'mod(x, 1)', { from: 0, to: 1, n: 64 }).tables;
    expect(peaks.frequency.slice(0, 3)).toEqual([1, 2, 3]);
  });

  test('noise alone is not called a tone, and hides none that stands above it', () => {
    const noise = randomValues(4096, 7);
    expect(analyse('spectrum', { re: noise }).summary).toMatch(/^No tone stands out/);
    const { peaks } = analyse(
      'spectrum',
      added(tones(4096, [{ bin: 700.3, amplitude: 0.5 }]), (j) => noise[j]),
      { rate: 4096 },
    ).tables;
    expect(peaks.frequency.map((frequency) => frequency.toFixed(1))).toEqual(['700.3']);
  });

  test.each([1e-300, 1e300])('a tone of height %d is found as any other', (amplitude) => {
    const { peaks } = analyse('spectrum', tones(64, [{ bin: 10.25, amplitude }]), { rate: 64 }).tables;
    expectClose([peaks.frequency[0], peaks.amplitude[0] / amplitude], [10.25, 1], 1e6);
  });
});

describe('notes', () => {
  const tone = tones(256, [{ bin: 20 }]);

  test.each([
    ['a clean tone', tone, []],
    ['one period of a sine', tones(256, [{ bin: 1, phase: -Math.PI / 2 }]), []],
    ['noise', { re: randomValues(256, 3) }, []],
    ['an offset', added(tone, () => 50), [{ detrend: 'mean' }]],
    ['a trend', added(tone, (j) => j / 20), [{ detrend: 'linear' }]],
    ['a tone between bins', tones(256, [{ bin: 20.4 }]), [{ window: 'hann' }]],
  ])('for %s offer what helps, and no more', (_, signal, offered) =>
    expect(remedies(analyse('spectrum', signal))).toEqual(offered),
  );
});

describe('distortion', () => {
  test.each(['rectangular', 'hann'])('THD, SNR and SFDR are those put in, under the %s window', (window) => {
    const noise = randomValues(8192, 5);
    // The third harmonic aliases. Uniform noise of half-width h has power h²/3.
    const components = [
      { bin: 1500.3 },
      { bin: 3000.6, amplitude: 0.003, phase: 1 },
      { bin: 4500.9, amplitude: 0.004, phase: 2 },
    ];
    const { values } = analyse(
      'spectrum',
      added(tones(8192, components), (j) => 1e-4 * noise[j]),
      { window },
    );
    expect(values.thd).toBeCloseTo(20 * Math.log10(0.005), 1);
    expect(values.sfdr).toBeCloseTo(-20 * Math.log10(0.004), 1);
    expect(Math.abs(values.snr - 10 * Math.log10(0.5 / (1e-8 / 3)))).toBeLessThan(0.2);
  });

  test('a spur under the tone’s own leakage still sets the SFDR', () => {
    const { values } = analyse('spectrum', tones(1024, [{ bin: 100.5 }, { bin: 333, amplitude: 1e-5 }]));
    expect(values.sfdr).toBeCloseTo(100, 0);
  });

  test.each(['rectangular', 'hann'])('a tone beside a harmonic is no distortion, under the %s window', (window) => {
    const components = [{ bin: 50.3 }, { bin: 100.6, amplitude: 0.01 }, { bin: 151.5, amplitude: 0.1, phase: 1 }];
    const { values } = analyse('spectrum', tones(1024, components), { window });
    expect(values.thd).toBeCloseTo(-40, 1);
    expect(values.snr).toBeCloseTo(20, 0);
  });

  test('a harmonic that falls on Nyquist is not fitted to the noise', () => {
    const noise = randomValues(1000, 2);
    const signal = added(tones(1000, [{ bin: 100, phase: 0.7 }]), (j) => 1e-3 * noise[j]);
    expect(analyse('spectrum', signal).values.thd).toBeLessThan(-70);
  });

  test('is left out when no tone dominates, while the RMS is not', () => {
    const { values } = analyse('spectrum', tones(64, [{ bin: 5 }, { bin: 13 }]));
    expect(values).not.toHaveProperty('snr');
    expectClose(values.rms, 1, 8);
  });
});

test('a second array at the same rate is drawn over the first', () => {
  const [amplitude] = runTexts('spectrum', [
    tones(8, [{ bin: 1 }]),
    tones(16, [{ bin: 4, amplitude: 2 }]),
  ]).report.plots();
  expect(amplitude.series.map(({ label }) => label)).toEqual(['a', 'b']);
  expectClose(amplitude.series[1].y[4], 2, 8);
});
