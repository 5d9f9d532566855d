/**
 * The tones in samples at uneven times. Each tone has false peaks all over the periodogram, so the highest is fitted
 * and taken out before the next is sought, and all are judged against what is left in the end.
 */
import { largestPart } from '../../core/samples';
import type { TimedSamples } from '../../core/signal';
import { median } from '../statistics';
import { chanceRatio, clearsLocalNoise, type Level } from './local-noise';
import { LombScargle } from './lomb-scargle';
import { mostPeaks } from './peaks';
import { noiseReach } from './significance';
import { amplitudeOf, type Tone } from './tone-fit';
import { Residual } from './uneven-fit';

export interface UnevenSpectrum {
  periodogram: LombScargle;
  /** Squared amplitudes, row by row, without the mean and any trend. */
  powers: Float64Array;
  /** Strongest first; if there is none, `highest` is the top of the periodogram. */
  tones: Tone[];
  highest: Tone | undefined;
  /** The rise of a trend that was taken out, or 0. */
  rise: number;
  /** The mean square of what the tones leave. */
  noise: number;
}

interface Taken extends Tone {
  /** Twice the mean square that went with it. With few samples on its crests that is less than its amplitude squared. */
  explained: number;
}

/** From this many samples on false peaks are low, so several tones are taken from one periodogram. */
const longRecord = 20_000;
/** Peaks taken out on trial, in case they are tones that only hide one another. */
const mostOnTrial = 3;

function levelsAround(powers: Float64Array, oversampling: number, bin: number): Level[] {
  const last = Math.floor((powers.length - 1) / oversampling);
  const first = Math.max(1, Math.min(Math.round(bin) - noiseReach, last - 2 * noiseReach));
  const count = Math.min(2 * noiseReach + 1, last - first + 1);
  return Array.from({ length: count }, (_, j) => ({ k: first + j, power: powers[(first + j) * oversampling] }));
}

/** The highest maxima, in bins, that rise well above the level of their block; or else the highest of all. */
function candidates(powers: Float64Array, oversampling: number, most: number): number[] {
  const block = 2 * noiseReach * oversampling;
  const least = Math.log(powers.length);
  const tops: { row: number; prominent: boolean }[] = [];
  for (let start = oversampling; start < powers.length; start += block) {
    const end = Math.min(powers.length, start + block);
    let [row, sum] = [start, 0];
    for (let each = start; each < end; each++) {
      sum += Math.sqrt(powers[each]);
      if (powers[each] > powers[row]) row = each;
    }
    tops.push({ row, prominent: powers[row] > least * (sum / (end - start)) ** 2 });
  }
  tops.sort((a, b) => powers[b.row] - powers[a.row]);
  const prominent = tops.filter((top) => top.prominent);
  return (prominent.length > 0 ? prominent.slice(0, most) : tops.slice(0, 1)).map(({ row }) => {
    const [left, top, right] = [-1, 0, 1].map((side) => Math.sqrt(powers[row + side] ?? powers[row - 1]));
    return (row + Math.max(-0.5, Math.min(0.5, (right - left) / (2 * (2 * top - left - right)) || 0))) / oversampling;
  });
}

/** `left` is the periodogram of what `count` tones, this one among them, leave. */
function standsClear(tone: Taken, left: Float64Array, periodogram: LombScargle, count: number): boolean {
  const { oversampling, rows, positions } = periodogram;
  const freedom = (positions.length - 1 - 3 * count) / 2;
  if (freedom < 1) return false;
  const levels = levelsAround(left, oversampling, tone.bin).map(({ k, power }) => ({
    k,
    power: (power * positions.length) / (2 * freedom),
  }));
  const power = Math.min(amplitudeOf(tone) ** 2, tone.explained);
  const noise = median(levels.map((level) => level.power)) / Math.LN2;
  const ratio = chanceRatio(Math.min(freedom / Math.sqrt(count), levels.length / 2), rows, 0.01);
  return power > ratio * noise && clearsLocalNoise(power, Math.round(tone.bin), levels);
}

export function findUnevenTones(samples: TimedSamples, detrend: boolean): UnevenSpectrum {
  const periodogram = new LombScargle(samples);
  const { oversampling } = periodogram;
  const isLong = samples.times.length > longRecord;
  const residual = new Residual(periodogram, samples.values);
  const total = residual.power;
  const sloping = detrend || hasTrend(periodogram, samples.values, total);
  if (sloping) residual.flatten(true);
  const powers = periodogram.powers(residual.values);
  const roundOff = (1e-9 * largestPart({ re: samples.values })) ** 2;
  const take = (bin: number): Taken => {
    const before = residual.power;
    const tone = residual.extract(bin);
    if (sloping) residual.flatten(true);
    return { ...tone, explained: 2 * (before - residual.power) };
  };
  const refit = (tone: Tone): Taken => {
    residual.add(tone, 1);
    return take(tone.bin);
  };

  let [taken, tones]: Taken[][] = [[], []];
  let [left, noise, highest] = [powers, residual.power, undefined as Tone | undefined];
  const most = Math.min(mostPeaks, Math.floor(samples.times.length / 5));
  while (taken.length < most && residual.power > Math.max(roundOff, 1e-12 * total)) {
    const found = candidates(left, oversampling, isLong ? Math.min(6, most - taken.length) : 1);
    const worthTaking = isLong && taken.length > 0 ? found.filter((bin) => isProminent(left, periodogram, bin)) : found;
    if (worthTaking.length === 0) break;
    // Of the peaks of one periodogram, all but the first may be false ones that have gone with it.
    const top = left[Math.round(found[0] * oversampling)];
    taken.push(...worthTaking.filter((bin, rank) => rank === 0 || isProminent(left, periodogram, bin, top)).map(take));
    highest ??= taken[0];
    // Tones disturb one another's fit by about their height over √N, which in a long record matters only with little noise.
    const disturbed = (sloping || taken.length > 1) && (!isLong || taken[0].explained > 20 * residual.power);
    for (let pass = 0, before = Infinity; disturbed && pass < 12 && residual.power < 0.97 * before; pass++) {
      before = residual.power;
      taken = taken.map(refit);
    }
    const rest = (left = periodogram.powers(residual.values));
    const count = taken.length;
    const clear = taken.filter((tone) => standsClear(tone, rest, periodogram, count));
    // A peak on trial takes noise out with it, so only when it passes does it vouch for others.
    if (clear.length > tones.length && (isLong || clear.includes(taken[count - 1])))
      [tones, noise] = [clear, residual.power];
    if (count - tones.length >= mostOnTrial) break;
  }
  const strongest = Math.max(0, ...tones.map(amplitudeOf));
  return {
    periodogram,
    powers,
    tones: tones.filter((tone) => amplitudeOf(tone) > 1e-5 * strongest).sort((a, b) => amplitudeOf(b) - amplitudeOf(a)),
    highest,
    rise: sloping && !detrend ? residual.rise : 0,
    noise,
  };
}

/** Whether a peak passes the noise of the whole search, and is not so far below `top` that it may be a false peak of it. */
function isProminent(powers: Float64Array, { oversampling, rows }: LombScargle, bin: number, top = 0): boolean {
  const noise = median(levelsAround(powers, oversampling, bin).map(({ power }) => power)) / Math.LN2;
  return powers[Math.round(bin * oversampling)] > Math.max(chanceRatio(noiseReach, rows, 0.1) * noise, 1e-3 * top);
}

/** A slow tone has a least-squares line too, so a trend must explain more than one cycle of a tone does. */
function hasTrend(periodogram: LombScargle, values: Float64Array, total: number): boolean {
  const line = new Residual(periodogram, values);
  line.flatten(true);
  if (line.power > total * Math.min(0.8, 1 - 12 / values.length)) return false;
  const wave = new Residual(periodogram, values);
  wave.extract(1);
  return line.power < wave.power;
}
