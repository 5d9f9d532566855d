/** Whether a peak is a tone, or only noise, drift, or a ripple on a slope. */
import { absolute } from '../complex';
import { median } from '../statistics';
import type { Bins } from './bins';
import { energyOf, type FittedTone, type Observed, type Tone, type ToneModel, withoutTones } from './tone-fit';
import { noiseBandwidth } from './windows';

/** Bins on each side from which the noise around a peak is judged. A spectrum with fewer than this is short. */
export const noiseReach = 32;
/** A fit this good needs no other support. */
export const exactMisfit = 1e-10;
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
export function standsOut(bins: Bins, model: ToneModel, k: number, size: number, stronger: Tone[]): boolean {
  if (bins.count < noiseReach && size > 0.01 * bins.largestSize) return true;
  const binsPerValue = noiseBandwidth(model.window, model.length);
  const near = bins.around(k, Math.round(noiseReach * binsPerValue));
  const factor = (1 + (10 * binsPerValue) / near.length) * Math.sqrt(Math.log2(100 * bins.count));
  const exceeds = (noise: Observed[]): boolean => size > factor * median(noise.map(absolute));
  // With no window, what looks like noise may be the skirts of the strongest tones.
  const leaking = model.window.weights && bins.count >= noiseReach ? [] : stronger.slice(0, 4);
  return exceeds(near) || (leaking.length > 0 && exceeds(withoutTones(model, near, leaking)));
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

/**
 * Drift falls about as 1/f, so the median of the bins around a low peak lies far below the level at the peak. Where the
 * spectrum does fall so, a tone must stand above that slope.
 */
function risesAboveSlope(bins: Bins, model: ToneModel, k: number, tones: Tone[]): boolean {
  const side = Math.sign(k);
  const near = bins.around(side * noiseReach, noiseReach - 1).filter((bin) => bin.k * side > 0);
  const rest = withoutTones(model, near, tones.slice(0, 4));
  const levelIn = (from: number, to: number, weight: (k: number) => number = () => 1): number =>
    median(
      rest.filter((bin) => bin.k * side >= from && bin.k * side <= to).map((bin) => absolute(bin) * weight(bin.k)),
    );
  if (!(levelIn(1, 16) > 2 * levelIn(24, 2 * noiseReach))) return true;
  return bins.size(k) > 5 * levelIn(Math.abs(k) / 3, Math.max(20, 2 * Math.abs(k)), (each) => each / k);
}

/** Whether a peak at bin k, near DC, comes from a trend, a step or wandering. `others` are the tones found so far. */
export function isDrift(bins: Bins, model: ToneModel, k: number, tone: FittedTone, others: Tone[]): boolean {
  const cycles = Math.abs(tone.bin);
  if (cycles < oneCycle) return !explainsSlowBins(bins, model, tone, others);
  if (bins.count < noiseReach || cycles > 1.5 * noiseReach) return false;
  // A window smooths the bins, and with them the difference between a hump and a tone.
  const strictness = model.window.weights ? 20 : 1;
  if (tone.misfit < cleanMisfit / 2 / strictness ** 2) return false;
  const misshapen = cycles < 1.5 && tone.misfit > blurredMisfit / strictness && misfitPassesNoise(bins, k, tone);
  return misshapen || !risesAboveSlope(bins, model, k, [tone, ...others]);
}
