/** Spectra of whole periods, taken with no window: nothing leaks, and each bin that is filled is a tone. */
import { absolute } from '../complex';
import { median } from '../statistics';
import type { Bins } from './bins';
import { mostPeaks, type Peak, strongestFirst, toPeak } from './peaks';
import { noiseReach } from './significance';
import { sidesOfBin } from './transform';

/** More nonzero bins in a row than this are one broad hump, not so many tones. */
const longestRunOfLines = 8;
/** Leakage falls by at most 3 from bin to bin, once past the two that share a tone. */
const leastCliff = 8;

/**
 * The bins above round-off. Unless the samples are known to be `periodic`, a long run of them counts once; and if the
 * largest bin lies in one, there are no lines: it may be noise that was cut to a band.
 */
export function exactLines(bins: Bins, periodic: boolean): number[] | undefined {
  const runFrom = (k: number, direction: number): number => {
    const filled = (each: number): boolean => bins.size(each) > bins.floor && each <= bins.highest;
    let run = 0;
    while (run < longestRunOfLines && filled(k + direction * (run + 1))) run++;
    return run;
  };
  const isLine = (k: number): boolean => periodic || runFrom(k, -1) + runFrom(k, 1) < longestRunOfLines;
  if (!bins.strongest.slice(0, 1).every(isLine)) return undefined;
  return bins.largest(mostPeaks, (k) => isLine(k) || bins.isLocalMaximum(k));
}

/** The largest bins, if some are neighbours and a cliff parts them all from the noise; one tone between bins has none. */
export function linesAboveNoise(bins: Bins): number[] | undefined {
  const { strongest } = bins;
  const cliff = strongest.findLastIndex((k, j) => j > 0 && bins.size(strongest[j - 1]) > leastCliff * bins.size(k));
  if (cliff < 2 || 3 * cliff > bins.count) return undefined;
  const lines = strongest.slice(0, cliff);
  const noise = median(bins.around(lines[0], noiseReach).map(absolute));
  const crowded = lines.some((k) => lines.includes(k + 1));
  // So many lines side by side are a band.
  const isBand =
    lines.length > longestRunOfLines && Math.max(...lines) - Math.min(...lines) < lines.length && !lines.includes(1);
  return crowded && !isBand && bins.size(strongest[cliff]) < 6 * noise ? lines : undefined;
}

export function peaksOnLines(bins: Bins, lines: number[]): Peak[] {
  return lines
    .map((k) => {
      const [{ re, im }] = bins.around(k, 0);
      const scale = (bins.real ? sidesOfBin(k, bins.length) : 1) / bins.length;
      return toPeak(k, { bin: k, coefficient: { re: re * scale, im: im * scale }, misfit: 0 }, true);
    })
    .sort(strongestFirst);
}
