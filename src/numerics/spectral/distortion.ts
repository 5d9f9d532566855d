/** THD, SNR, SINAD and SFDR of a real signal in which one tone dominates. */
import { type Complex, type ComplexArray, tabulate } from '../../core/samples';
import { rfft } from '../../fft';
import { times } from '../complex';
import { variance } from '../statistics';
import { rampEnergy, trendSlope } from './detrend';
import { fitPeak } from './peak-fit';
import { type Peak, strongestFirst, tonesAmong, toPeak } from './peaks';
import { fitError } from './significance';
import type { Spectrum } from './spectrum';
import { amplitudeOf, type Tone, toneFitter, withoutTones } from './tone-fit';
import { sidesOfBin } from './transform';
import { noiseBandwidth } from './windows';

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
  /** The tone and its harmonics, as they were fitted together; one that aliases keeps its true frequency. */
  tones: Tone[];
  /** The unwindowed transform of what the fit leaves. Harmonics that are small beside the noise are still in it. */
  leftOver: ComplexArray;
}

/** In bins: a peak further than this from a harmonic is a tone of its own. */
const harmonicTolerance = 0.35;

/** Each round cuts what the tones disturb one another by about the leakage between them. */
const rounds = 4;
const absent: Tone = { bin: 0, coefficient: { re: 0, im: 0 } };

/**
 * Entry h − 1 is the tone at h times the fundamental; it is zero where it cannot be told from DC or a lower harmonic.
 * The fundamental is fitted again without the harmonics: an error in it far below theirs would still pass for noise.
 */
function fitHarmonics({ bins, model, peaks }: Spectrum): Tone[] {
  const folded = (f: number): number => Math.abs(f - model.length * Math.round(f / model.length));
  const [first] = peaks;
  const tones = Array.from({ length: highestHarmonic }, (_, j): Tone => (j === 0 ? first : absent));
  const isHarmonic = ({ bin, misfit }: Peak): boolean =>
    tones.some((_, j) => {
      const uncertainty = 0.01 + 4 * (Math.sqrt(misfit) + (j + 1) * Math.sqrt(first.misfit));
      return Math.abs(folded((j + 1) * first.bin) - bin) <= Math.min(harmonicTolerance, uncertainty);
    });
  const spurs = peaks.filter((peak) => peak.significant && !isHarmonic(peak));
  const allBut = (index: number): Tone[] => [...tones.filter((tone, j) => j !== index && tone !== absent), ...spurs];
  for (let round = 0, moved = true; round < rounds && moved; round++) {
    for (let j = 1; j < highestHarmonic; j++) {
      const bin = (j + 1) * tones[0].bin;
      const apart = (other: Tone): boolean => Math.abs(folded(other.bin) - folded(bin)) > 0.9;
      tones[j] = absent;
      if (![absent, ...tones.slice(0, j)].every(apart)) continue;
      const observed = withoutTones(model, bins.around(Math.round(folded(bin)), 1), allBut(j));
      // A sine at Nyquist has no samples, so one a hair away from it would be fitted to the noise with any height.
      const atNyquist = model.length / 2 - folded(bin) < 0.05;
      tones[j] = toneFitter(model, observed)(atNyquist ? model.length / 2 : bin);
    }
    if (round === rounds - 1 || first.separated) break;
    const again = fitPeak(bins, model, first.k, allBut(0), tones[0].bin);
    moved = Math.abs(again.bin - tones[0].bin) > Math.max(1e-12, 0.1 * Math.sqrt(again.misfit));
    tones[0] = again;
  }
  return tones;
}

const blockLength = 1024;

/** rest[j] = x[j] − Σ Re(c·e^(2πifj/N)). Each block turns one table of phasors by the phase at its start. */
function subtractTones(values: Float64Array, tones: Tone[], rest: Float64Array): void {
  const { length } = values;
  tones.forEach(({ bin, coefficient }, index) => {
    const whole = Math.round(bin);
    const angleAt = (j: number): number => (2 * Math.PI * (((whole * j) % length) + (bin - whole) * j)) / length;
    const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
      tabulate(Math.min(length, blockLength), (j) => wave(angleAt(j))),
    );
    for (let start = 0; start < length; start += blockLength) {
      const phasor = times(coefficient, { re: Math.cos(angleAt(start)), im: Math.sin(angleAt(start)) });
      subtractBlock(index === 0 ? values : rest, start, phasor, cosines, sines, rest);
    }
  });
}

function subtractBlock(
  from: Float64Array,
  start: number,
  { re, im }: Complex,
  cosines: Float64Array,
  sines: Float64Array,
  to: Float64Array,
): void {
  const count = Math.min(cosines.length, from.length - start);
  for (let j = 0; j < count; j++) to[start + j] = from[start + j] - (re * cosines[j] - im * sines[j]);
}

export function measureDistortion(spectrum: Spectrum): Distortion | undefined {
  const { samples, peaks, model } = spectrum;
  if (!model.real || model.length < shortestMeasured || !peaks.at(0)?.significant) return undefined;
  const [{ amplitude, bin }] = peaks;
  if (spectrum.rise !== 0 || bin < 0.99 || bin > model.length / 2 - 0.99) return undefined;
  const power = spectrum.variance;
  if (amplitude ** 2 / 2 < dominantShare * power) return undefined;
  const tones = fitHarmonics(spectrum);
  const harmonics = tones
    .slice(1)
    .filter((tone) => tone.bin !== 0)
    .map(amplitudeOf);
  const harmonicPower = harmonics.reduce((sum, size) => sum + size ** 2 / 2, 0);
  // Harmonics that are small beside the noise are taken out as a power, which saves most of the work.
  const rest = new Float64Array(model.length + 2).subarray(0, model.length);
  subtractTones(samples.re, tones.slice(0, 1), rest);
  let restPower = variance(rest) - harmonicPower;
  // The fit to a blurred peak can overstate the tone, so what it leaves is checked too.
  if (!model.detrended && restPower + harmonicPower > (1 - dominantShare) * power) return undefined;
  if (restPower < 10 * harmonicPower) {
    subtractTones(
      rest,
      tones.slice(1).filter((tone) => tone !== absent),
      rest,
    );
    restPower = variance(rest);
  }
  const trendPower = model.detrended ? (trendSlope(rest) ** 2 * rampEnergy(model.length)) / model.length : 0;
  // Each fitted tone takes two degrees of freedom out of the noise, and the mean and the frequency one each.
  const freedom = Math.max(1, model.length - 2 * harmonics.length - 4) / model.length;
  const ratio = (size: number): number => Math.max(size / amplitude, Number.EPSILON);
  const leftOver = transformInPlace(rest);
  return {
    leftOver,
    harmonics: harmonics.length > 0 ? ratio(Math.hypot(...harmonics)) : undefined,
    noise: ratio(Math.sqrt((2 * Math.max(0, restPower - trendPower)) / freedom)),
    spur: ratio(
      Math.max(
        peaks.slice(1).find((peak) => peak.significant)?.amplitude ?? 0,
        ...harmonics,
        largestAmplitude(leftOver, model.length),
      ),
    ),
    tones: tones.filter((tone) => tone !== absent),
  };
}

/** The bins overwrite `rest`, whose buffer must have room for two more values. */
function transformInPlace(rest: Float64Array): ComplexArray {
  const count = (rest.length >> 1) + 1;
  const [re, im] = [0, 8 * count].map((offset) => new Float64Array(rest.buffer, offset, count));
  return rfft(rest, rest.length, { re, im });
}

/** Of a one-sided transform, DC apart. */
function largestAmplitude({ re, im }: ComplexArray, length: number): number {
  let largest = 0;
  for (let k = 1; k < re.length; k++)
    largest = Math.max(largest, sidesOfBin(k, length) ** 2 * (re[k] ** 2 + im[k] ** 2));
  return Math.sqrt(largest) / length;
}

/** The peaks, with the tone as it was fitted again, and with each further harmonic that passes the noise. */
export function withHarmonics({ peaks, model }: Spectrum, { tones, noise }: Distortion): Peak[] {
  const { length, window } = model;
  // Noise puts 1/√(N/2) of its amplitude in a bin, and passes 4 times that once in nine million.
  const inBin = noise * Math.sqrt((2 * noiseBandwidth(window, length)) / length);
  const least = peaks[0].amplitude * Math.max(4 * inBin, fitError);
  const [first, ...harmonics] = tones.map(({ bin, coefficient: { re, im } }) => {
    const alias = bin - length * Math.round(bin / length);
    const tone = { bin: Math.abs(alias), coefficient: { re, im: alias < 0 ? -im : im }, misfit: peaks[0].misfit };
    return toPeak(Math.round(tone.bin), tone, true);
  });
  const known = tonesAmong(peaks);
  const isNew = (peak: Peak): boolean =>
    peak.amplitude > least && known.every(({ bin }) => Math.abs(bin - peak.bin) > 2);
  // Strong noise is seldom white, and then its mean level says little about that at a harmonic.
  return [first, ...known.slice(1), ...(noise < 0.01 ? harmonics.filter(isNew) : [])].sort(strongestFirst);
}
