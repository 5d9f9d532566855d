/**
 * Tones that are not among the largest maxima: those under the leakage of stronger ones, and those in a quiet part of
 * a coloured spectrum. They are sought under a window, by their height over the level around them.
 */
import { absolute } from '../complex';
import type { Bins } from './bins';
import { isClear } from './confirm';
import { fitPeak } from './peak-fit';
import { mostPeaks, type Peak, strongestFirst, tonesAmong, toPeak } from './peaks';
import { fitError, noiseReach, standsOut } from './significance';
import { type ToneModel, withoutTones } from './tone-fit';

const longestScanned = 4100;
/** In bins: the half-width of the main lobe, within which a maximum is the known tone's own. */
const ownLobe = 2.5;

/** The highest bin of each block, where it passes what Rayleigh noise of the mean size there would reach anywhere. */
function prominentBins(bins: Bins): number[] {
  const { means, tops } = bins.blocks;
  const least = Math.sqrt((4 / Math.PI) * Math.log(10 * bins.count));
  const found: { k: number; ratio: number }[] = [];
  for (let block = 0; block < means.length; block++) {
    const before = means[Math.max(0, block - 1)];
    const after = means[Math.min(means.length - 1, block + 1)];
    // The middle one of the three, which a tone in one block does not raise.
    const level = Math.max(Math.min(before, after), Math.min(means[block], Math.max(before, after)));
    const ratio = bins.size(tops[block]) / Math.max(level, bins.floor);
    if (ratio > least && bins.isLocalMaximum(tops[block])) found.push({ k: tops[block], ratio });
  }
  return found
    .sort((a, b) => b.ratio - a.ratio)
    .slice(0, 2 * mostPeaks)
    .map(({ k }) => k);
}

/** In a short spectrum the level may change much within a block, so each maximum is compared with the bins near it. */
function sharpBins(bins: Bins): number[] {
  if (bins.count > longestScanned) return [];
  const beside = (k: number, side: number): number =>
    (bins.size(k + 3 * side) + bins.size(k + 4 * side) + bins.size(k + 6 * side)) / 3;
  return bins.largest(
    mostPeaks,
    (k) => bins.isLocalMaximum(k) && bins.size(k) > 4 * Math.max(beside(k, -1), beside(k, 1)),
  );
}

/** The largest bin that the tones leave on the skirt of `tone`. */
function onSkirt(bins: Bins, model: ToneModel, tone: Peak, tones: Peak[]): number[] {
  const skirt = bins.around(tone.k, noiseReach).filter(({ k }) => Math.abs(k) > 3 && Math.abs(k - tone.bin) > ownLobe);
  const rest = withoutTones(model, skirt, tones).sort((a, b) => absolute(b) - absolute(a));
  return rest.slice(0, 1).map(({ k }) => k);
}

/** `bins` are under a window that leaks little, and `peaks` are those found so far, strongest first. */
export function findFaintTones(bins: Bins, model: ToneModel, peaks: Peak[]): Peak[] {
  const known = tonesAmong(peaks);
  if (bins.count < noiseReach) return [];
  const tones = [...known];
  const candidates = [...new Set([...prominentBins(bins), ...sharpBins(bins)])].sort(
    (a, b) => bins.size(b) - bins.size(a),
  );
  const consider = (k: number, least = 0): void => {
    if (tones.length >= mostPeaks || Math.abs(k) <= 3 || tones.some(({ bin }) => Math.abs(bin - k) < ownLobe)) return;
    const size = absolute(withoutTones(model, bins.around(k, 0), tones)[0]);
    // This is the noise's second chance to pass for a tone, so it is given a slim one.
    if (size <= Math.max(bins.floor, least)) return;
    // A high peak was not judged unfairly for lying on leakage, so it gets no easy second try.
    const wasDoubted = peaks.some(
      ({ bin, amplitude }) => Math.abs(bin - k) < ownLobe && amplitude > 0.3 * peaks[0].amplitude,
    );
    const trials = !wasDoubted && standsOut(bins, model, k, size / 1.1, tones, true) ? 0 : bins.count;
    const peak = toPeak(k, fitPeak(bins, model, k, tones), true);
    if (isClear(bins, model, peak, [...tones, peak].sort(strongestFirst), trials)) tones.push(peak);
  };
  for (const k of candidates) consider(k);
  for (const tone of known.slice(0, 1))
    for (const k of onSkirt(bins, model, tone, tones)) consider(k, fitError * bins.size(tone.k));
  return tones.slice(known.length);
}
