/** THD, SNR and SFDR of a real signal in which one tone dominates. */
import { rfft } from '../../fft';
import { variance } from '../statistics';
import { rampEnergy, trendSlope } from './detrend';
import type { Spectrum } from './spectrum';
import { amplitudeOf, type Tone, toneFitter, withoutTones } from './tone-fit';
import { sidesOfBin } from './transform';

export const highestHarmonic = 10;
const shortestMeasured = 16;
/** The share of the power, DC apart, that makes a tone dominant. */
const dominantShare = 0.75;

/** Each is an amplitude ratio to the tone, at least eps. */
export interface Distortion {
  /** Harmonics 2 to `highestHarmonic`, where they alias to. Absent if each falls on DC or on the tone. */
  harmonics: number | undefined;
  /** All that is neither DC, the tone nor those harmonics. */
  noise: number;
  /** The largest other component. */
  spur: number;
}

/** In bins: a peak further than this from a harmonic is a tone of its own. */
const harmonicTolerance = 0.35;

/** Entry h − 1 is the tone at h times the fundamental; it is zero where it cannot be told from DC or a lower harmonic. */
function fitHarmonics({ bins, model, peaks }: Spectrum): Tone[] {
  const folded = (f: number): number => Math.abs(f - model.length * Math.round(f / model.length));
  const [fundamental] = peaks;
  const tones: Tone[] = [fundamental];
  for (let order = 2; order <= highestHarmonic; order++) {
    const bin = order * fundamental.bin;
    const apart = (other: number): boolean => Math.abs(folded(other) - folded(bin)) > 0.9;
    if (!apart(0) || !tones.every((tone) => apart(tone.bin))) {
      tones.push({ bin: 0, coefficient: { re: 0, im: 0 } });
      continue;
    }
    const unfitted = peaks.filter((peak) =>
      [bin, ...tones.map((tone) => tone.bin)].every(
        (harmonic) => Math.abs(folded(harmonic) - peak.bin) > (peak.significant ? harmonicTolerance : 0.9),
      ),
    );
    const observed = withoutTones(model, bins.around(Math.round(folded(bin)), 1), [...tones, ...unfitted]);
    // A sine at Nyquist has no samples, so one a hair away from it would be fitted to the noise with any height.
    const atNyquist = model.length / 2 - folded(bin) < 0.05;
    tones.push(toneFitter(model, observed)(atNyquist ? model.length / 2 : bin));
  }
  return tones;
}

/** The phasor is advanced by multiplication, and computed afresh this often so that its error stays near eps. */
const phasorRun = 64;

/** Σ cosines[h−1]·cos hθ + sines[h−1]·sin hθ, by Clenshaw's recurrence. */
function harmonicSum(cosines: Float64Array, sines: Float64Array, cos: number, sin: number): number {
  let a1 = 0,
    a2 = 0,
    b1 = 0,
    b2 = 0;
  for (let h = cosines.length - 1; h >= 0; h--) {
    const a = cosines[h] - a2 + 2 * cos * a1;
    const b = sines[h] - b2 + 2 * cos * b1;
    a2 = a1;
    a1 = a;
    b2 = b1;
    b1 = b;
  }
  return a1 * cos - a2 + b1 * sin;
}

/** rest[j] = x[j] − Re Σ c_h·z^h with z = e^(2πifj/N). */
function subtractHarmonics(values: Float64Array, tones: Tone[], rest: Float64Array): void {
  const { length } = values;
  const cosines = Float64Array.from(tones, ({ coefficient }) => coefficient.re);
  const sines = Float64Array.from(tones, ({ coefficient }) => -coefficient.im);
  const [alone, a, b] = [tones.length === 1, cosines[0], sines[0]];
  const whole = Math.round(tones[0].bin);
  const angleAt = (j: number): number => (2 * Math.PI * (((whole * j) % length) + (tones[0].bin - whole) * j)) / length;
  const stepCos = Math.cos(angleAt(1));
  const stepSin = Math.sin(angleAt(1));
  for (let start = 0; start < length; start += phasorRun) {
    const end = Math.min(length, start + phasorRun);
    let cos = Math.cos(angleAt(start));
    let sin = Math.sin(angleAt(start));
    for (let j = start; j < end; j++) {
      rest[j] = values[j] - (alone ? a * cos + b * sin : harmonicSum(cosines, sines, cos, sin));
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
  }
}

export function measureDistortion(spectrum: Spectrum): Distortion | undefined {
  const { samples, peaks, model } = spectrum;
  if (!model.real || model.length < shortestMeasured || !peaks.at(0)?.significant) return undefined;
  const [{ amplitude, bin }] = peaks;
  if (spectrum.rise !== 0 || bin < 0.99 || bin > model.length / 2 - 0.99) return undefined;
  const power = variance(samples.re);
  if (amplitude ** 2 / 2 < dominantShare * power) return undefined;
  const tones = fitHarmonics(spectrum);
  const harmonics = tones
    .slice(1)
    .filter((tone) => tone.bin !== 0)
    .map(amplitudeOf);
  const harmonicPower = harmonics.reduce((sum, size) => sum + size ** 2 / 2, 0);
  // Harmonics that are small beside the noise are taken out as a power, which saves most of the work.
  const rest = new Float64Array(model.length + 2).subarray(0, model.length);
  subtractHarmonics(samples.re, tones.slice(0, 1), rest);
  let restPower = variance(rest) - harmonicPower;
  // The fit to a blurred peak can overstate the tone, so what it leaves is checked too.
  if (!model.detrended && restPower + harmonicPower > (1 - dominantShare) * power) return undefined;
  if (restPower < 10 * harmonicPower) {
    subtractHarmonics(samples.re, tones, rest);
    restPower = variance(rest);
  }
  const trendPower = model.detrended ? (trendSlope(rest) ** 2 * rampEnergy(model.length)) / model.length : 0;
  // Each fitted tone takes two degrees of freedom out of the noise, and the mean and the frequency one each.
  const freedom = Math.max(1, model.length - 2 * harmonics.length - 4) / model.length;
  const ratio = (size: number): number => Math.max(size / amplitude, Number.EPSILON);
  return {
    harmonics: harmonics.length > 0 ? ratio(Math.hypot(...harmonics)) : undefined,
    noise: ratio(Math.sqrt((2 * Math.max(0, restPower - trendPower)) / freedom)),
    spur: ratio(Math.max(peaks.at(1)?.amplitude ?? 0, ...harmonics, largestLeftOver(rest))),
  };
}

/**
 * The amplitude of the largest bin of what the fit leaves: a spur may hide under the tone's own leakage.
 * The bins overwrite `rest`, whose buffer must have room for two more values.
 */
function largestLeftOver(rest: Float64Array): number {
  const count = (rest.length >> 1) + 1;
  const [re, im] = [0, 8 * count].map((offset) => new Float64Array(rest.buffer, offset, count));
  rfft(rest, rest.length, { re, im });
  let largest = 0;
  for (let k = 1; k < re.length; k++)
    largest = Math.max(largest, sidesOfBin(k, rest.length) ** 2 * (re[k] ** 2 + im[k] ** 2));
  return Math.sqrt(largest) / rest.length;
}
