/**
 * Finds the tones in a spectrum, strongest first. Each is fitted between bins with the others' leakage taken
 * out, and a maximum that stronger tones explain, such as a side lobe, is not a peak.
 */
import { modulus } from '../../core/samples';
import { median } from '../statistics';
import type { Bins } from './bins';
import {
  bestFit,
  type FittedTone,
  type Observed,
  type Tone,
  toneFitter,
  type ToneModel,
  withoutTones,
} from './tone-fit';
import { sidesOfBin } from './transform';
import { noiseBandwidth } from './windows';

export interface Peak extends FittedTone {
  amplitude: number;
  /** The bin at which it was found. */
  k: number;
  /** It stands clear of the noise around it. */
  significant: boolean;
}

const mostPeaks = 20;
const mostCandidates = 48;
/** Peaks that are listed when none stands clear of the noise. */
const mostDoubtfulPeaks = 5;
/** More nonzero bins in a row than this are one broad hump, not so many tones. */
const longestRunOfLines = 8;
/** Bins on each side from which the noise around a peak is judged. */
const noiseReach = 32;

const sizeOf = ({ re, im }: Observed): number => modulus(re, im);

function toPeak(k: number, tone: FittedTone, significant: boolean): Peak {
  return { ...tone, k, significant, amplitude: modulus(tone.coefficient.re, tone.coefficient.im) };
}

/** For a spectrum with no leakage, taken with no window: each bin is a tone. */
export function findLines(bins: Bins, periodic: boolean): Peak[] {
  const runFrom = (k: number, direction: number): number => {
    let run = 0;
    while (
      run < longestRunOfLines &&
      bins.size(k + direction * (run + 1)) > bins.floor &&
      k + direction * (run + 1) <= bins.highest
    )
      run++;
    return run;
  };
  const isLine = (k: number): boolean =>
    periodic || bins.isLocalMaximum(k) || runFrom(k, -1) + runFrom(k, 1) < longestRunOfLines;
  return bins
    .largest(mostPeaks, isLine)
    .map((k) => {
      const [{ re, im }] = bins.around(k, 0);
      const scale = (bins.real ? sidesOfBin(k, bins.length) : 1) / bins.length;
      return toPeak(k, { bin: k, coefficient: { re: re * scale, im: im * scale }, misfit: 0 }, true);
    })
    .sort((a, b) => b.amplitude - a.amplitude);
}

/** With no window, a tone between bins must leak. If the bins further out are far too quiet, its neighbours are tones of their own. */
function leaksAsPredicted(bins: Bins, model: ToneModel, k: number, tone: Tone, others: Tone[]): boolean {
  const outer = bins.around(k, 8).filter((bin) => Math.abs(bin.k - k) > 2);
  if (model.window.weights || outer.length === 0) return true;
  const predicted = withoutTones(
    model,
    outer.map((bin) => ({ ...bin, re: 0, im: 0 })),
    [tone, ...others],
  );
  return median(outer.map(sizeOf)) >= 0.25 * median(predicted.map(sizeOf));
}

/** A fit this good needs no other support. */
const exactMisfit = 1e-10;

function fitPeak(bins: Bins, model: ToneModel, k: number, others: Tone[]): FittedTone {
  const observed = withoutTones(model, bins.around(k, model.window.weights ? 2 : 1), others);
  const fitAt = toneFitter(model, observed);
  const onBin = toneFitter(
    model,
    observed.filter((bin) => bin.k === k),
  )(k);
  const explained = { ...onBin, misfit: fitAt(k).misfit };
  if (observed.length < 2 || explained.misfit < 1e-26) return explained;
  // The top of a wide main lobe can lie over a bin from the tone, where the mirror image or the removed mean bends it.
  const reach = model.window.weights && (Math.abs(k) < 6 || k > bins.highest - 6) ? 2.5 : 1;
  const [low, high] = bins.real
    ? [Math.max(k - reach, 0.1), Math.min(k + reach, bins.length / 2)]
    : [k - reach, k + reach];
  const best = bestFit(fitAt, low, high);
  if (best.misfit < exactMisfit) return best;
  // Near DC and Nyquist a huge slow or nearly invisible tone can imitate almost anything.
  const plausible =
    toPeak(k, best, true).amplitude < 2 * toPeak(k, onBin, true).amplitude && best.bin > low && best.bin < high;
  return plausible && leaksAsPredicted(bins, model, k, best, others) ? best : explained;
}

function refit(bins: Bins, model: ToneModel, peaks: Peak[], passes: number): void {
  for (let pass = 0, moved = peaks.length > 1; pass < passes && moved; pass++) {
    moved = false;
    peaks.forEach((peak, index) => {
      peaks[index] = toPeak(peak.k, fitPeak(bins, model, peak.k, peaks.toSpliced(index, 1)), peak.significant);
      moved ||= Math.abs(peaks[index].bin - peak.bin) > 1e-9;
    });
  }
}

/** What is left of bin k once the tones are taken out. */
function unexplained(bins: Bins, model: ToneModel, k: number, tones: Tone[]): number {
  return sizeOf(withoutTones(model, bins.around(k, 0), tones)[0]);
}

/**
 * Whether `size` is more than noise near bin k reaches anywhere in one spectrum out of a hundred: a Rayleigh variable
 * passes t times its median with probability 2^(−t²). The margin covers the error of a median of few bins, which a
 * window makes move together. With too few bins to judge, every peak counts.
 */
function standsOut(bins: Bins, model: ToneModel, k: number, size: number, stronger: Peak[]): boolean {
  if (bins.count < noiseReach) return true;
  const binsPerValue = noiseBandwidth(model.window, model.length);
  const near = bins.around(k, Math.round(noiseReach * binsPerValue));
  const factor = (1 + (10 * binsPerValue) / near.length) * Math.sqrt(Math.log2(100 * bins.count));
  const exceeds = (noise: Observed[]): boolean => size > factor * median(noise.map(sizeOf));
  // With no window, what looks like noise may be the skirts of the strongest tones.
  const leaking = model.window.weights ? [] : stronger.filter(({ significant }) => significant).slice(0, 4);
  return exceeds(near) || (leaking.length > 0 && exceeds(withoutTones(model, near, leaking)));
}

export function findPeaks(bins: Bins, model: ToneModel): Peak[] {
  const peaks: Peak[] = [];
  let doubtful = 0;
  for (const k of bins.largest(mostCandidates, (each) => bins.isLocalMaximum(each))) {
    if (peaks.length === mostPeaks) break;
    const rest = unexplained(bins, model, k, peaks);
    if (rest <= Math.max(bins.floor, 0.2 * bins.size(k))) continue;
    const significant = standsOut(bins, model, k, rest, peaks);
    if (!significant && ++doubtful > mostDoubtfulPeaks) continue;
    peaks.push(toPeak(k, fitPeak(bins, model, k, peaks), significant));
  }
  refit(bins, model, peaks, 4);
  return peaks
    .filter(
      ({ k }, index) =>
        unexplained(bins, model, k, peaks.toSpliced(index, 1)) > Math.max(bins.floor, 0.2 * bins.size(k)),
    )
    .sort((a, b) => b.amplitude - a.amplitude);
}
