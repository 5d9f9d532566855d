/** Spectra that are a band and not a set of tones: those of impulses, pulses and filter taps. */
import type { Samples } from '../../core/samples';
import { linearPhaseDelay } from '../filter/frequency-response';
import { rootMeanSquare } from '../statistics';
import type { Bins } from './bins';

const mostTaps = 2 ** 14;
/** A tone has at most two bins within 3 dB of its top, and two close tones three. */
const narrowestBand = 4;

/** The first and the last of the bins in a row that are within 3 dB of the largest. */
export interface Band {
  from: number;
  to: number;
}

/** Whether the samples are symmetric or antisymmetric, and gathered in the middle, as an FIR filter's taps are. */
export function looksLikeTaps(samples: Samples): boolean {
  const { re } = samples;
  if (re.length < 3 || re.length > mostTaps || linearPhaseDelay(samples) !== (re.length - 1) / 2) return false;
  const quarter = Math.max(1, Math.floor(re.length / 4));
  const level = (from: number, to: number): number => rootMeanSquare({ re: re.subarray(from, to) });
  return level(quarter, re.length - quarter) >= 1.9 * level(0, quarter);
}

/** The band at the top of an unwindowed spectrum, if it is too wide for a tone or `known` to be none. `dc` is |X[0]|. */
export function broadBand(bins: Bins, dc: number, known: boolean): Band | undefined {
  const top = bins.strongest.at(0);
  if (top === undefined) return undefined;
  const level = Math.SQRT1_2 * (known ? Math.max(dc, bins.largestSize) : bins.largestSize);
  if (bins.largestSize < level) return { from: 0, to: 0 };
  // An offset says nothing about the band, which may run through DC in complex data.
  const within = (k: number): boolean => (k === 0 && !bins.real) || (k === 0 ? dc : bins.size(k)) >= level;
  let [from, to] = [top, top];
  while (from > (bins.real ? 0 : bins.lowest) && within(from - 1)) from--;
  while (to < bins.highest && within(to + 1)) to++;
  const width = to - from + (from <= 0 && to >= 0 ? 0 : 1);
  const flat = width > 1 && width === bins.count - 1 && dc >= level && level > 0.7 * dc;
  return known || flat || width >= narrowestBand ? { from, to } : undefined;
}
