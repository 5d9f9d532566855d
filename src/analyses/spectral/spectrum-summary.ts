/** The spectrum's answer in one sentence, which calls nothing a tone that is not one. */
import { formatQuantity } from '../../core/format';
import { largestPart } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { formatSpan, frequencyUnit } from '../../core/units';
import type { Band } from '../../numerics/spectral/broad';
import type { Detrend } from '../../numerics/spectral/detrend';
import type { SpectrumView } from './spectrum-view';

function describeBand({ from, to }: Band, { spectrum: { bins } }: SpectrumView, { axis }: Signal): string {
  const at = (k: number): string => formatQuantity((k * axis.rate) / bins.length, k ? frequencyUnit(axis) : '');
  if (to - from + 1 >= bins.count) return 'flat to within 3 dB';
  if (from === to) return `broad, and highest at ${from === 0 ? 'DC' : at(from)}`;
  return `broad, and within 3 dB of its top from ${at(from)} to ${at(to)}`;
}

export function summarizeSpectrum(view: SpectrumView, signal: Signal, detrend: Detrend): string {
  const { axis, unit } = signal;
  const { band, rise, scale, peaks } = view.spectrum;
  if (band) return `No tone stands out: the spectrum is ${describeBand(band, view, signal)}.`;
  const peak = view.peaks.at(0);
  if (!peak) {
    if (rise !== 0) return 'A trend dominates, and no tone stands out beside it.';
    if (largestPart(signal) === 0) return 'Every sample is zero, and so is the spectrum.';
    if (detrend !== 'none') return `Nothing is left once the ${detrend === 'mean' ? 'mean' : 'trend'} is removed.`;
    return `There is no tone, only a constant (DC) of size ${formatQuantity(view.dc, unit)}.`;
  }
  const facts = `${formatQuantity(peak.frequency, frequencyUnit(axis))} (period ${formatSpan(peak.period, axis)}), amplitude ${formatQuantity(peak.amplitude, unit)}`;
  if (!peaks.some(({ significant }) => significant)) return `No tone stands out; the highest peak is at ${facts}.`;
  if ((Math.abs(rise) * scale) / Math.PI > peak.amplitude)
    return `A trend dominates; the strongest tone beside it is ${facts}.`;
  if (peaks[0].significant) return `Strongest tone ${facts}.`;
  return `${Math.abs(peaks[0].bin) < 16 ? 'Slow change' : 'A broad hump'} dominates; the strongest tone beside it is ${facts}.`;
}
