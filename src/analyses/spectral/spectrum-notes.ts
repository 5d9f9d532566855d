/** Says when an offset, a trend or leakage spoils the picture, and offers the remedy. */
import { formatNumber, formatQuantity } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { type Detrend, rampEnergy, trendSlope } from '../../numerics/spectral/detrend';
import { meanOf } from '../../numerics/statistics';
import type { SpectrumView } from './spectrum-view';

/**
 * The rise of a trend over the record, or 0 if there is none that matters. A line of rise r puts r/π in the first bin.
 * A slow tone has a least-squares slope too, so the ends must also differ by most of the rise, and by more than noise.
 */
function spoilingRise(values: Float64Array, strongest: number): number {
  const { length } = values;
  if (length < 8) return 0;
  const slope = trendSlope(values);
  const rise = slope * length;
  if (Math.abs(rise) / Math.PI < 0.25 * strongest) return 0;
  const edge = Math.ceil(length / 8);
  const jump = meanOf(values.subarray(length - edge)) - meanOf(values.subarray(0, edge));
  const mean = meanOf(values);
  const explained = slope ** 2 * rampEnergy(length);
  const total = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return jump / rise > 0.7 && explained > (25 * (total - explained)) / length ? rise : 0;
}

function trendNote({ spectrum }: SpectrumView, unit: string): Note | undefined {
  const { samples, peaks, scale } = spectrum;
  if (peaks.length === 0) return undefined;
  const rise =
    spoilingRise(samples.re, peaks[0].amplitude) || (samples.im ? spoilingRise(samples.im, peaks[0].amplitude) : 0);
  if (rise === 0) return undefined;
  return warning(
    `A trend ${rise > 0 ? 'rises' : 'falls'} by ${formatQuantity(Math.abs(rise) * scale, unit, 3)} across the record. It fills the low frequencies, and can hide tones or pass for one.`,
    { label: 'Remove the trend', options: { detrend: 'linear' } },
  );
}

function offsetNote({ dc, peaks }: SpectrumView, unit: string): Note | undefined {
  if (peaks.length === 0 || dc < 2 * peaks[0].amplitude) return undefined;
  return warning(
    `An offset (DC) of ${formatQuantity(dc, unit)} is ${formatNumber(dc / peaks[0].amplitude, 2)} times the strongest tone, and dwarfs it in the plot.`,
    { label: 'Remove the mean', options: { detrend: 'mean' } },
  );
}

function leakageNote({ spectrum }: SpectrumView): Note | undefined {
  const tone = spectrum.peaks.at(0);
  if (!tone?.significant || spectrum.model.window.weights || tone.misfit > 0.02 || spectrum.model.length < 16)
    return undefined;
  const offset = Math.abs(tone.bin - Math.round(tone.bin));
  if (offset < 0.05) return undefined;
  return info(
    `The strongest tone lies ${formatNumber(offset, 2)} of a bin off the grid, so it leaks into its neighbours and can hide weak tones. The table of peaks corrects for this.`,
    { label: 'Use a Hann window', options: { window: 'hann' } },
  );
}

export function spectrumNotes(view: SpectrumView, detrend: Detrend, unit: string, periodic: boolean): Note[] {
  const trend = detrend === 'linear' || periodic ? undefined : trendNote(view, unit);
  if (trend) return [trend];
  return [detrend === 'none' ? offsetNote(view, unit) : undefined, leakageNote(view)].filter(
    (note) => note !== undefined,
  );
}
