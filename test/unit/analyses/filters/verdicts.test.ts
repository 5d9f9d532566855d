import { expect, test } from 'vitest';
import { realSection } from '../../../../src/core/filter';
import { bessel } from '../../../../src/numerics/design/bessel';
import { designIir } from '../../../../src/numerics/design/iir';
import { butterworth, chebyshev1, chebyshev2, elliptic } from '../../../../src/numerics/design/prototypes';
import { resonator } from '../../../../src/numerics/design/resonators';
import { sectionsIn, toSections } from '../../../../src/numerics/design/sections';
import { toTransfer } from '../../../../src/numerics/design/zpk';
import { judge } from '../../../../src/numerics/filter/judge';
import { analyse } from '../../../support/analyse';
import { expectClose, randomValues } from '../../../support/numbers';

const decibels = (ratio) => 20 * Math.log10(ratio);
const respond = ({ b, a }, options = {}) => analyse('response', [{ re: b }, { re: a }], options);

const families = {
  butterworth: { make: butterworth, halfPower: true },
  bessel: { make: (order) => bessel(order, 'mag'), halfPower: true },
  chebyshev1: { make: chebyshev1, ripples: true },
  chebyshev2: { make: (order, _, attenuation) => chebyshev2(order, attenuation), hasLobes: true },
  elliptic: { make: elliptic, ripples: true, hasLobes: true },
};
const bands = ['lowpass', 'highpass', 'bandpass', 'bandstop'];

/** Edges and widths from 10⁻⁴ to 0.98 of the Nyquist frequency, evenly in their logarithm. */
function design(family, seed) {
  const draws = Array.from(randomValues(6, seed), (value) => (value + 1) / 2).slice(1);
  const pick = (list, draw) => list[Math.floor(draw * list.length)];
  const band = bands[seed % 4];
  const order = pick(band.startsWith('band') ? [2, 3, 4, 5] : [2, 3, 4, 5, 6, 7, 8, 9], draws[0]);
  const [ripple, attenuation] = [pick([0.01, 0.1, 1, 3], draws[1]), pick([30, 40, 60, 80], draws[2])];
  const low = 0.98 * 1e-4 ** draws[3];
  const edges = band.startsWith('band') ? [low, low + (1 - low) * 0.98 * 1e-4 ** draws[4]] : [low];
  return {
    band,
    ripple,
    attenuation,
    edges,
    zpk: designIir(family.make(order, ripple, attenuation), band, edges, false),
  };
}

test.each(Object.keys(families))('%s designs are found to be what they were designed as, or not judged', (name) => {
  const family = families[name];
  let judgedWhole = 0;
  for (let seed = 1; seed <= 80; seed++) {
    const { band, ripple, attenuation, edges, zpk } = design(family, seed);
    for (const parts of [sectionsIn(toSections(zpk)), [toTransfer(zpk)]]) {
      const { verdict, stability, doubt } = judge({ sections: parts.map(({ b, a }) => realSection(b, a)) });
      const where = `seed ${seed} in ${parts.length} sections`;
      // Multiplied out, a narrow filter has lost its digits. Sections never have.
      if (verdict.kind === 'undetermined' && parts.length === 1) continue;
      judgedWhole += Number(parts.length === 1);
      const found = verdict.bands;
      expect([found.shape.replace('-', ''), stability], where).toEqual([band, 'stable']);
      const slack = 1e-4 + 20 * doubt;
      const variation = decibels(found.ripple ?? found.peakGain / found.passGain);
      expect(Math.abs(variation - (family.ripples ? ripple : 0)), where).toBeLessThan(slack);
      const lobe = 10 ** (-attenuation / 20);
      if (!family.hasLobes) expect(found.stopBand, where).toBeUndefined();
      else if (found.stopBand || parts.length > 1)
        expect(Math.abs(found.stopBand - lobe), where).toBeLessThan(1e-4 * lobe + doubt);
      const width = edges.length === 2 ? edges[1] - edges[0] : edges[0];
      for (const [j, edge] of family.halfPower ? edges.entries() : [])
        expect(Math.abs(found.cutoffs[j] / Math.PI - edge) / width, where).toBeLessThan(slack);
    }
  }
  expect(judgedWhole).toBeGreaterThan(30);
});

test.each([30, 3000, 300_000])('a notch and a peak at 50 Hz in 48 kHz with Q = %d have their width', (q) => {
  const centre = (2 * Math.PI * 50) / 48_000;
  const [notch, peak] = ['notch', 'peak'].map((kind) => respond(resonator(kind, centre, centre / q), { rate: 48_000 }));
  expect([notch.values.shape, peak.values.shape]).toEqual(['band-stop', 'band-pass']);
  expect(notch.summary).not.toMatch(/never more than/);
  expect(notch.values).not.toHaveProperty('depth');
  for (const { values, summary } of [notch, peak]) {
    expect(((values.upperCutoff - values.cutoff) * q) / 50).toBeCloseTo(1, 4);
    expect(new Set(summary.match(/[\d.]+ Hz/g)).size).toBe(2);
  }
});

test.each([
  [2, 1, 'low-pass'],
  [10, 1, 'low-pass'],
  [100, 1, 'low-pass'],
  [5, -1, 'high-pass'],
])('a cookbook filter with Q = %d keeps its shape, and has the peak Q/√(1 − 1/4Q²)', (q, sign, shape) => {
  const [cos, alpha] = [Math.cos(0.13), Math.sin(0.13) / (2 * q)];
  const b = [1, 2 * sign, 1].map((weight) => (weight * (1 - sign * cos)) / 2);
  const { values } = respond({ b, a: [1 + alpha, -2 * cos, 1 - alpha] });
  expect(values.shape).toBe(shape);
  expectClose(values.resonance, decibels(q / Math.sqrt(1 - 1 / (4 * q * q))), 1024);
});

test('a sharp resonator has the peak 1/((1 − r²)·sin θ)', () => {
  const { values } = respond({ b: [1], a: [1, -1, 0.999999] });
  expect(values.shape).toBe('band-pass');
  expectClose(values.peakGain, 1 / ((1 - 0.999999) * Math.sqrt(1 - 1 / (4 * 0.999999))), 1e6);
});

test('an oscillator has no shape, and its frequency is named', () => {
  const { summary, values } = respond({ b: [1], a: [1, -2 * Math.cos(Math.PI / 5), 1] }, { rate: 1000 });
  expect(summary).toBe('A marginally stable IIR filter of order 2, whose gain is infinite at 100 Hz.');
  expect(values).not.toHaveProperty('shape');
});

test('poles on the circle that zeros cancel leave a finite gain', () => {
  const comb = [1, 0, 0, 0, 0, 0, 0, 0, -1];
  expect(respond({ b: comb, a: [1, -1] }).values).toMatchObject({ shape: 'low-pass', dcGain: 8, stable: false });
  expect(respond({ b: comb, a: [1, -Math.SQRT2, 1] }).values.shape).toBe('band-pass');
});

test('a filter whose digits are lost is given no shape', () => {
  const { values, notes } = respond(toTransfer(designIir(butterworth(12), 'lowpass', [0.01], false)));
  expect(values).not.toHaveProperty('shape');
  expect(notes.at(-1).message).toMatch(/Use second-order sections/);
});

test('a Butterworth filter printed to eight digits has neither ripple nor a lobe', () => {
  const { b, a } = toTransfer(designIir(butterworth(6), 'highpass', [0.3], false));
  const printed = (values) => values.map((value) => Number(value.toPrecision(8)));
  const { values } = respond({ b: printed(b), a: printed(a) });
  expect(values.ripple).toBe(0);
  expect(values).not.toHaveProperty('stopBand');
});

test('a feedback comb too long for its poles to be found still has its peaks', () => {
  const { values } = respond({ b: [1], a: [1, ...Array(999).fill(0), -0.9] });
  expect(values).toMatchObject({ shape: 'multi-band', stable: true, ripple: 0 });
  expectClose(values.peakGain, 10, 4096);
});
