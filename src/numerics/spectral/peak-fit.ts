/** The frequency and height of the tone at one peak, with the leakage of the others taken out. */
import { absolute } from '../complex';
import { median } from '../statistics';
import type { Bins } from './bins';
import { exactMisfit } from './significance';
import {
  amplitudeOf,
  bestFit,
  type FittedTone,
  type Observed,
  type Tone,
  toneFitter,
  type ToneModel,
  withoutTones,
} from './tone-fit';
import { isTapered } from './windows';

/** With no window, a tone between bins must leak. If the bins further out are far too quiet, its neighbours are tones of their own. */
function leaksAsPredicted(bins: Bins, model: ToneModel, k: number, tone: Tone, others: Tone[]): boolean {
  const outer = bins.around(k, 8).filter((bin) => Math.abs(bin.k - k) > 2);
  if (isTapered(model.window) || outer.length === 0) return true;
  const empty = outer.map((bin) => ({ k: bin.k, re: 0, im: 0 }));
  const found = median(outer.map(absolute));
  const allows = (tones: Tone[]): boolean => found >= 0.25 * median(withoutTones(model, empty, tones).map(absolute));
  return allows([tone]) || allows([tone, ...others]);
}

/** Just under Nyquist a sine is nearly invisible, so noise can be fitted by one of any height. */
function nyquistWillDo(atNyquist: FittedTone, best: FittedTone): boolean {
  return atNyquist.misfit < (atNyquist.bin - best.bin > 0.1 ? 10 : 1000) * best.misfit;
}

/** An empty second bin shows one whole period, whose third harmonic would only disturb the fit. */
function binsToFit(bins: Bins, { window }: ToneModel, k: number): Observed[] {
  const near = bins.around(k, isTapered(window) ? 2 : 1);
  return bins.real && k === 1 && bins.size(2) < 0.05 * bins.size(1) ? near.slice(0, 2) : near;
}

/** Bin k as it stands, as a tone. */
export function toneOnBin(bins: Bins, model: ToneModel, k: number): FittedTone {
  return toneFitter(model, bins.around(k, 0))(k);
}

/** `earlier` is the frequency from an earlier fit, which saves the search. */
export function fitPeak(bins: Bins, model: ToneModel, k: number, others: Tone[], earlier = k): FittedTone {
  const observed = withoutTones(model, binsToFit(bins, model, k), others);
  const fitAt = toneFitter(model, observed);
  const onBin = toneFitter(
    model,
    observed.filter((bin) => bin.k === k),
  )(k);
  const explained = { ...onBin, misfit: fitAt(k).misfit };
  if (observed.length < 2 || explained.misfit < 1e-26) return explained;
  const nearEnd = Math.abs(k) < 6 || k > bins.highest - 6;
  // The top of a wide main lobe can lie over a bin from the tone, where the mirror image or the removed mean bends it.
  const reach = isTapered(model.window) && nearEnd ? 2.5 : 1;
  const nyquist = bins.length / 2;
  const [low, high] = bins.real ? [Math.max(k - reach, 0.1), Math.min(k + reach, nyquist)] : [k - reach, k + reach];
  const best = bestFit(fitAt, low, high, nearEnd || earlier === k ? undefined : earlier);
  if (bins.real && best.bin > nyquist - 0.5 && nyquistWillDo(fitAt(nyquist), best)) return fitAt(nyquist);
  if (best.misfit < exactMisfit) return best;
  // Near DC and Nyquist a huge slow or nearly invisible tone can imitate almost anything.
  const modest = amplitudeOf(best) < 2 * amplitudeOf(onBin) || best.misfit < 1e-4;
  const plausible = modest && best.bin > low && best.bin < high;
  return plausible && leaksAsPredicted(bins, model, k, best, others) ? best : explained;
}
