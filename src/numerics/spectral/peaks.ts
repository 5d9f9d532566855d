/**
 * Finds the tones in a spectrum, strongest first. Each is fitted between bins with the others' leakage taken
 * out, and a maximum that stronger tones explain, such as a side lobe, is not a peak.
 */
import { absolute } from '../complex';
import { median } from '../statistics';
import type { Bins } from './bins';
import { separateTones } from './close-tones';
import { confirmTones } from './confirm';
import { fitPeak, toneOnBin } from './peak-fit';
import { exactMisfit, isDrift, noiseReach, oneCycle, standsOut } from './significance';
import { amplitudeOf, energyOf, type FittedTone, type Tone, type ToneModel, withoutTones } from './tone-fit';

export interface Peak extends FittedTone {
  amplitude: number;
  /** The bin at which it was found. */
  k: number;
  /** It stands clear of the noise around it, and is not drift. */
  significant: boolean;
  /** It was fitted together with its neighbours. */
  separated?: boolean;
}

export const mostPeaks = 20;
const mostCandidates = 48;
/** Peaks that are listed when none stands clear of the noise. */
export const mostDoubtfulPeaks = 5;
/** The strongest peaks are searched for close tones, this many bins to each side. */
const mostSeparated = 4;
const separationReach = 7;

export const strongestFirst = (a: Peak, b: Peak): number => b.amplitude - a.amplitude;
export const tonesAmong = (peaks: Peak[]): Peak[] => peaks.filter(({ significant }) => significant);

export function toPeak(k: number, tone: FittedTone, significant: boolean): Peak {
  return { ...tone, k, significant, amplitude: amplitudeOf(tone) };
}

/** For a broad spectrum: its highest points as they stand, none of them a tone. */
export function findHumps(bins: Bins, model: ToneModel): Peak[] {
  return bins
    .largest(mostDoubtfulPeaks, (k) => bins.isLocalMaximum(k))
    .map((k) => toPeak(k, toneOnBin(bins, model, k), false))
    .sort(strongestFirst);
}

/** Fits each peak again with the others taken out, until it moves little beside its own uncertainty. */
function refit(bins: Bins, model: ToneModel, peaks: Peak[], passes: number): void {
  const settled = new Set<number>();
  for (let pass = 0; pass < passes && peaks.length > 1; pass++) {
    peaks.forEach((peak, index) => {
      if (peak.separated || settled.has(index)) return;
      const tone = fitPeak(bins, model, peak.k, peaks.toSpliced(index, 1), peak.bin);
      peaks[index] = toPeak(peak.k, tone, peak.significant);
      const uncertainty = Math.max(1e-10, 0.3 * Math.sqrt(tone.misfit));
      if (!peak.significant || Math.abs(tone.bin - peak.bin) < uncertainty) settled.add(index);
    });
  }
}

/** The peaks, with those around `peak` replaced if it turns out to hide further tones. */
function separate(bins: Bins, model: ToneModel, peaks: Peak[], peak: Peak): Peak[] {
  if (peak.misfit < exactMisfit || Math.abs(peak.bin) < oneCycle || !peaks.includes(peak)) return peaks;
  const near = bins.around(peak.k, separationReach);
  const isNear = ({ k }: Peak): boolean => near.some((bin) => bin.k === k);
  const [members, others] = [tonesAmong(peaks.filter(isNear)), peaks.filter((other) => !isNear(other))];
  if (members.some(({ separated }) => separated)) return peaks;
  const observed = withoutTones(model, near, tonesAmong(others));
  const noise =
    bins.count < noiseReach || members.length > 1 ? 0 : median(bins.around(peak.k, noiseReach).map(absolute));
  if (Math.max(...withoutTones(model, observed, members).map(absolute)) < 4 * Math.max(noise, bins.floor)) return peaks;
  const tones = separateTones(model, observed, members);
  if (!tones) return peaks;
  const misfit = energyOf(withoutTones(model, observed, tones)) / energyOf(observed);
  // A tone that was only a step on the way to the fit ends with no height.
  const least = 3 * Math.sqrt(misfit) * Math.max(...tones.map(amplitudeOf));
  const found = tones
    .filter((tone) => amplitudeOf(tone) > Math.max(least, (2 * bins.floor) / model.window.sum))
    .map((tone) => ({ ...toPeak(Math.round(tone.bin), { ...tone, misfit }, true), separated: true }));
  return [...others, ...found];
}

/** What is left of bin k once the tones are taken out, or 0 if they explain it. */
function unexplained(bins: Bins, model: ToneModel, k: number, tones: Tone[]): number {
  const rest = absolute(withoutTones(model, bins.around(k, 0), tones)[0]);
  return rest > Math.max(bins.floor, 0.2 * bins.size(k)) ? rest : 0;
}

/** On the skirt of a stronger tone, the maximum can be one bin off the weak tone that causes it. */
function topOfRest(bins: Bins, model: ToneModel, k: number, stronger: Peak[]): number {
  const free = bins.around(k, 1).filter((bin) => bin.k === k || stronger.every((peak) => Math.abs(peak.k - bin.k) > 2));
  const rest = withoutTones(model, free, tonesAmong(stronger).slice(0, 4));
  return rest.reduce(
    (top, bin) => (absolute(bin) > 1.2 * absolute(top) ? bin : top),
    rest[free.findIndex((bin) => bin.k === k)],
  ).k;
}

function withDriftDemoted(bins: Bins, model: ToneModel, peaks: Peak[]): Peak[] {
  const judged: Peak[] = [];
  for (const peak of peaks) {
    const others = [
      ...tonesAmong(judged),
      ...tonesAmong(peaks.slice(judged.length + 1)).filter(({ k }) => Math.abs(k) > 10),
    ];
    const drifts = !peak.separated && isDrift(bins, model, peak.k, peak, others);
    judged.push(drifts ? toPeak(peak.k, toneOnBin(bins, model, peak.k), false) : peak);
  }
  return judged.sort(strongestFirst);
}

export function findPeaks(bins: Bins, model: ToneModel): Peak[] {
  let peaks: Peak[] = [];
  let doubtful = 0;
  for (const maximum of bins.largest(mostCandidates, (each) => bins.isLocalMaximum(each))) {
    if (peaks.length === mostPeaks) break;
    const k = topOfRest(bins, model, maximum, peaks);
    const rest = unexplained(bins, model, k, peaks);
    if (rest === 0) continue;
    const significant = standsOut(bins, model, k, rest, tonesAmong(peaks));
    if (!significant && ++doubtful > mostDoubtfulPeaks) continue;
    peaks.push(toPeak(k, fitPeak(bins, model, k, peaks), significant));
  }
  refit(bins, model, peaks, 4);
  for (const peak of tonesAmong(peaks).slice(0, mostSeparated)) peaks = separate(bins, model, peaks, peak);
  if (peaks.some(({ separated }) => separated)) refit(bins, model, peaks, 2);
  const needed = peaks.filter(
    ({ k, separated }, index) => separated || unexplained(bins, model, k, peaks.toSpliced(index, 1)) > 0,
  );
  const judged = withDriftDemoted(bins, model, needed.sort(strongestFirst)).slice(0, mostPeaks);
  const confirmed = confirmTones(bins, model, tonesAmong(judged));
  return judged.map((peak) => ({ ...peak, significant: confirmed.includes(peak) }));
}
