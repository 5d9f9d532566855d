import { describe, expect, test } from 'vitest';
import { analyse, runTexts } from '../../../support/analyse';
import { colouredNoise, colours, draws, gaussian, shareOf } from '../../../support/noise';
import { tones } from '../../../support/tones';

const spectrum = (re, options = {}) => runTexts('spectrum', { re }, { rate: re.length, ...options }).report;
const valueOf = (re, name) => spectrum(re).values[name]?.value;
const plusNoise = (re, level, seed) => gaussian(re.length, seed).map((noise, j) => re[j] + level * noise);
const isNear = (value, truth, share) => Math.abs(value / truth - 1) <= share;
const sampled = (length, valueAt) => Float64Array.from({ length }, (_, j) => valueAt(j));

describe('a converter’s capture', () => {
  test('has the SNR and the SINAD that were put in, and lists its harmonics, aliased or not', () => {
    const wrong = (seed) => {
      const draw = draws(seed);
      const [bin, noise] = [draw(5, 500), 10 ** draw(-6, -3.5)];
      const sizes = [1, noise * 10 ** draw(1, 2), 3 * noise];
      const folded = (order) => Math.abs(order * bin - 1024 * Math.round((order * bin) / 1024));
      const places = [0, 512, ...[1, 2, 3].map(folded)];
      if (places.some((a, j) => places.slice(0, j).some((b) => Math.abs(a - b) < 3))) return false;
      const clean = tones(
        1024,
        sizes.map((amplitude, j) => ({ bin: (j + 1) * bin, amplitude, phase: draw(0, 6) })),
      );
      const { values, tables } = spectrum(plusNoise(clean.re, noise, seed));
      const snr = -10 * Math.log10(2 * noise ** 2);
      const sinad = -10 * Math.log10(2 * noise ** 2 + sizes[1] ** 2 + sizes[2] ** 2);
      const listed = (order) =>
        Array.from(tables.peaks.columns.frequency.cells).some((f) => Math.abs(f - folded(order)) < 0.2);
      return !(
        Math.abs(values.snr.value - snr) < 0.7 &&
        Math.abs(values.sinad.value - sinad) < 0.7 &&
        listed(2) &&
        listed(3)
      );
    };
    expect(shareOf('wrong capture', 60, wrong)).toBeLessThanOrEqual(0.02);
  });

  test('rounded to 12 bits at half scale has 11 effective bits, and 12 at full scale', () => {
    const { values } = analyse('spectrum', { re: tones(4096, [{ bin: 301.37, amplitude: 1024 }]).re.map(Math.round) });
    expect([values.enob, values.enobFullScale, values.dbfs].map((value) => value.toFixed(1))).toEqual([
      '11.0',
      '12.0',
      '-6.0',
    ]);
  });

  test('has a level in dBFS only against a known full scale', () => {
    const tone = tones(256, [{ bin: 20, amplitude: 0.25 }]);
    expect(analyse('spectrum', tone).values).not.toHaveProperty('dbfs');
    expect(analyse('spectrum', tone, { fullScale: 2.5 }).values.dbfs).toBeCloseTo(-20, 9);
  });
});

describe('a ring-down', () => {
  test('gives its frequency and decay time, wherever it starts', () => {
    const missed = (seed) => {
      const draw = draws(seed);
      const [tau, onset] = [10 ** draw(1.3, 2.7), seed % 2 ? 0 : Math.round(draw(20, 300))];
      const [f, phase] = [draw(1.5 / tau + 0.01, 0.3), draw(0, 6)];
      const ring = sampled(
        1000,
        (j) => 2 + (j < onset ? 0 : Math.exp((onset - j) / tau) * Math.cos(2 * Math.PI * f * (j - onset) + phase)),
      );
      const { values, tables } = spectrum(plusNoise(ring, draw(0, 0.03), seed));
      return !(
        isNear(values.decayTime?.value, tau / 1000, 0.1) &&
        isNear(tables.peaks.columns.frequency.cells.at(0), 1000 * f, 0.01)
      );
    };
    expect(shareOf('missed ring-down', 60, missed)).toBeLessThanOrEqual(0.05);
  });

  test('is not seen in noise, beats, bursts or pulses', () => {
    const claimed = (seed) => {
      const draw = draws(seed);
      const [omega, width, middle] = [draw(0.2, 2), draw(20, 100), draw(100, 300)];
      const envelopes = [
        (j) => Math.cos((j / width) * 0.5),
        (j) => Number(Math.abs(j - middle) < width),
        (j) => Math.exp(-(((j - middle) / width) ** 2)),
      ];
      if (seed % 6 === 3)
        return valueOf(
          gaussian(512, seed).map((x, j) => x * Math.exp(-j / width)),
          'q',
        );
      if (seed % 6 > 3) return valueOf(colouredNoise(512, Object.values(colours)[seed % 5], seed), 'q');
      return valueOf(
        plusNoise(
          sampled(512, (j) => envelopes[seed % 6](j) * Math.cos(omega * j)),
          0.02,
          seed,
        ),
        'q',
      );
    };
    expect(shareOf('false ring-down', 60, claimed)).toBeLessThanOrEqual(0.02);
  });

  test('is the overshoot of a step response, with Q = ω / 2σ', () => {
    const step = sampled(2000, (j) => (j < 200 ? 0 : 1 - Math.exp((200 - j) / 80) * Math.cos((j - 200) / 10)));
    expect(valueOf(step, 'q')).toBeCloseTo(4, 6);
  });

  test('of two modes is that of the stronger', () => {
    const modes = sampled(2000, (j) => Math.exp(-j / 250) * (Math.sin(0.3 * j) + 0.5 * Math.sin(0.85 * j)));
    expect(valueOf(modes, 'q')).toBeCloseTo(37.5, 0);
  });

  test('may be complex, as a free induction decay is', () => {
    const [re, im] = [Math.cos, Math.sin].map((wave) => sampled(512, (j) => 3 * Math.exp(-j / 60) * wave(-0.7 * j)));
    const { values, tables } = analyse('spectrum', { re, im });
    expect(
      [values.decayTime, values.initialAmplitude, 2 * Math.PI * tables.peaks.frequency[0]].map((x) => x.toFixed(5)),
    ).toEqual(['60.00000', '3.00000', '-0.70000']);
  });
});

describe('the fundamental', () => {
  test('is named when it is strong, weak or absent', () => {
    const missed = (seed) => {
      const draw = draws(seed);
      const bin = draw(6, 60);
      const sizes = [[1, 0.1, 0][seed % 3], ...Array.from({ length: 3 + (seed % 4) }, () => draw(0.2, 1))];
      const clean = tones(
        1024,
        sizes.map((amplitude, j) => ({ bin: (j + 1) * bin, amplitude, phase: draw(0, 6) })),
      );
      return !isNear(valueOf(plusNoise(clean.re, 0.1, seed), 'fundamental'), bin, 0.005);
    };
    expect(shareOf('missed fundamental', 45, missed)).toBeLessThanOrEqual(0.03);
  });

  test('is the pulse rate of a heartbeat that varies from beat to beat', () => {
    const missed = (seed) => {
      const draw = draws(seed);
      const [length, period] = [2048 << (seed % 2), draw(60, 110)];
      const beats = [draw(0, period)];
      while (beats.at(-1) < length) beats.push(beats.at(-1) + period * draw(0.95, 1.05));
      const wave = (t) =>
        Math.exp(-((t / 2) ** 2)) - 0.3 * Math.exp(-(((t - 4) / 2) ** 2)) + 0.2 * Math.exp(-(((t - 25) / 6) ** 2));
      const ecg = sampled(length, (j) =>
        beats.reduce((sum, at) => sum + (Math.abs(j - at) < 60 ? wave(j - at) : 0), 0),
      );
      return !isNear(valueOf(plusNoise(ecg, 0.03, seed), 'fundamental'), length / period, 0.03);
    };
    expect(shareOf('missed heartbeat', 20, missed)).toBeLessThanOrEqual(0.05);
  });

  test.each([2.5, 3.3, 4.8])('of %d periods of a noisy sawtooth is a tone', (periods) => {
    const { summary, tables } = spectrum(
      plusNoise(
        sampled(1000, (j) => ((periods * j) / 1000) % 1),
        0.02,
        1,
      ),
    );
    expect([summary.slice(0, 14), tables.peaks.columns.frequency.cells.at(0).toFixed(1)]).toEqual([
      'Strongest tone',
      String(periods),
    ]);
  });

  test('is the rate of a few uneven pulses', () => {
    const pulses = sampled(1024, (j) => [150, 470, 820].reduce((sum, at) => sum + Math.exp(-(((j - at) / 3) ** 2)), 0));
    expect(valueOf(plusNoise(pulses, 0.02, 1), 'fundamental')).toBeCloseTo(1024 / 335, 1);
  });

  test('is seldom named for unrelated tones', () => {
    const claimed = (seed) => {
      const draw = draws(seed);
      const components = Array.from({ length: 2 + (seed % 4) }, () => ({
        bin: draw(10, 500),
        amplitude: draw(0.2, 1),
      }));
      return valueOf(plusNoise(tones(1024, components).re, 0.1, seed), 'fundamental');
    };
    expect(shareOf('false fundamental', 45, claimed)).toBeLessThanOrEqual(0.05);
  });

  test.each([[[50, 120]], [[90, 100, 110]], [[200, 300]]])('is not invented for %j', (bins) =>
    expect(
      valueOf(
        tones(
          1024,
          bins.map((bin) => ({ bin })),
        ).re,
        'fundamental',
      ),
    ).toBeUndefined(),
  );
});

test('the mean keeps its sign, and DC is its size', () =>
  expect(analyse('spectrum', '[-1, -2, -3, -2]').values).toMatchObject({ mean: -2, dc: 2 }));
