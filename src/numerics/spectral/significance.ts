/** Whether a peak is a tone, or only noise, drift, or a ripple on a slope. */
import { absolute } from '../complex';
import { median } from '../statistics';
import type { Bins } from './bins';
import {
  amplitudeOf,
  energyOf,
  type FittedTone,
  type Observed,
  type Tone,
  type ToneModel,
  withoutTones,
} from './tone-fit';
import { isTapered, noiseBandwidth } from './windows';

/** Bins on each side from which the noise around a peak is judged. A spectrum with fewer than this is short. */
export const noiseReach = 32;
/** A fit this good needs no other support. */
export const exactMisfit = 1e-10;
/** The error of a tone's fit can leave this share of its amplitude behind. */
export const fitError = 1e-6;
/** Up to this misfit a peak has the shape of one steady tone, and past `blurredMisfit` it plainly has not. */
export const cleanMisfit = 0.005;
export const blurredMisfit = 0.02;
/** Under this many bins, a tone makes less than one cycle. */
export const oneCycle = 0.95;

/**
 * Whether `size` is more than noise near bin k reaches anywhere in one spectrum out of a hundred: a Rayleigh variable
 * passes t times its median with probability 2^(−t²). The margin covers the error of a median of few bins, which a
 * window makes move together. A short spectrum may be all tones, so there only a faint peak is doubted.
 */
export function standsOut(
  bins: Bins,
  model: ToneModel,
  k: number,
  size: number,
  stronger: Tone[],
  faint = false,
): boolean {
  if (bins.count < noiseReach && size > 0.01 * bins.largestSize) return true;
  const binsPerValue = noiseBandwidth(model.window, model.length);
  const near = bins.around(k, Math.round(noiseReach * binsPerValue));
  const factor = (1 + (10 * binsPerValue) / near.length) * Math.sqrt(Math.log2(100 * bins.count));
  const exceeds = (noise: Observed[]): boolean => size > factor * median(noise.map(absolute));
  // With no window, or for a `faint` peak, what looks like noise may be the skirts of the strongest tones.
  const leaking = isTapered(model.window) && bins.count >= noiseReach && !faint ? [] : stronger.slice(0, 4);
  // The skirt of a tone falls as 1/(πd) at d bins, so one that is far or weak makes no difference.
  const skirt = (tone: Tone): number =>
    (amplitudeOf(tone) * model.window.sum) / Math.max(1, Math.abs(tone.bin - k) - noiseReach);
  return (
    exceeds(near) || (leaking.some((tone) => skirt(tone) > 0.3 * size) && exceeds(withoutTones(model, near, leaking)))
  );
}

/** Whether the tone at bin k fits worse than the noise around it accounts for. */
export function misfitPassesNoise(bins: Bins, k: number, { misfit }: FittedTone): boolean {
  return Math.sqrt(misfit) * bins.size(k) > 3.5 * median(bins.around(k, noiseReach).map(absolute));
}

/** Any smooth drift looks like a part of a cycle over three bins, so so slow a tone must explain many more. */
function explainsSlowBins(bins: Bins, model: ToneModel, tone: Tone, others: Tone[]): boolean {
  const faster = others.filter(({ bin }) => Math.abs(bin) > 10);
  const observed = withoutTones(model, bins.around(0, 4), faster);
  const allowed = model.real && tone.bin < 0.55 ? exactMisfit : cleanMisfit;
  return energyOf(withoutTones(model, observed, [tone])) < allowed * energyOf(observed);
}

/** Whether a peak at bin k, near DC, comes from a trend, a step or wandering. `others` are the tones found so far. */
export function isDrift(bins: Bins, model: ToneModel, k: number, tone: FittedTone, others: Tone[]): boolean {
  const cycles = Math.abs(tone.bin);
  if (cycles < oneCycle) return !explainsSlowBins(bins, model, tone, others);
  if (bins.count < noiseReach || cycles >= 1.5) return false;
  // A window smooths the bins, and with them the difference between a hump and a tone.
  return tone.misfit > blurredMisfit / (isTapered(model.window) ? 20 : 1) && misfitPassesNoise(bins, k, tone);
}
