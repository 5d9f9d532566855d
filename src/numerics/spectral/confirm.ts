/** The last test of the peaks that look like tones: each against what all of them leave around it. */
import { absolute } from '../complex';
import type { Bins } from './bins';
import { chanceRatio, clearsLocalNoise, lowBins, sideReach } from './local-noise';
import { exactMisfit, noiseReach, oneCycle } from './significance';
import { amplitudeOf, energyOf, type FittedTone, type Tone, type ToneModel, withoutTones } from './tone-fit';
import { sidesOfBin } from './transform';
import { noiseBandwidth } from './windows';

export interface Candidate extends FittedTone {
  k: number;
}

/** Fewer bins than this say nothing about noise, and are all taken as tones. */
const fewestJudged = 8;

/** The power that the tone would put in a bin at its own frequency, as far as the nearest bin bears it out. */
function peakPower(bins: Bins, { real, length, window }: ToneModel, tone: Candidate): number {
  const height = (amplitudeOf(tone) * window.sum) / (real ? sidesOfBin(tone.k, length) : 1);
  return (tone.misfit < 1e-4 ? height : Math.min(height, 1.6 * bins.size(tone.k))) ** 2;
}

/** `tones` are all that are believed, this one included, strongest first. */
export function isClear(bins: Bins, model: ToneModel, tone: Candidate, tones: Tone[], trials = 0): boolean {
  if (Math.abs(tone.bin) < oneCycle || tone.misfit < exactMisfit) return true;
  const width = noiseBandwidth(model.window, model.length);
  const reach = Math.ceil(Math.abs(tone.k) <= lowBins ? (2 / 3) * lowBins : sideReach * width);
  const leaking = tones.filter(({ bin }, rank) => rank < 4 || Math.abs(bin - tone.k) < 2 * reach);
  const levels = withoutTones(model, bins.around(tone.k, reach), leaking).map((bin) => ({
    k: bin.k,
    power: absolute(bin) ** 2,
  }));
  return clearsLocalNoise(peakPower(bins, model, tone), tone.k, levels, width, trials);
}

/** A short spectrum has no neighbourhoods: it keeps the most tones of which the weakest passes all that they leave. */
function confirmFew<T extends Candidate>(bins: Bins, model: ToneModel, tones: T[]): T[] {
  const all = bins.around(0, bins.count);
  const width = noiseBandwidth(model.window, model.length);
  for (let count = tones.length; count > 0; count--) {
    const freedom = all.length / width - 1.5 * count;
    const noise = energyOf(withoutTones(model, all, tones.slice(0, count))) / width / Math.max(1, freedom);
    // The tones were chosen to leave little, in more ways the more of them there are.
    const ratio = chanceRatio(Math.max(1, freedom), 3 * all.length ** ((count + 1) / 2), 0.02);
    if (peakPower(bins, model, tones[count - 1]) > ratio * noise) return tones.slice(0, count);
  }
  return [];
}

/** A peak that fails is noise, and so counts against its neighbours in the next round. */
export function confirmTones<T extends Candidate>(bins: Bins, model: ToneModel, tones: T[]): T[] {
  if (bins.count <= fewestJudged) return tones;
  if (bins.count < noiseReach) return confirmFew(bins, model, tones);
  const kept = tones.filter((tone) => isClear(bins, model, tone, tones));
  return kept.length === tones.length ? kept : confirmTones(bins, model, kept);
}
