/** Says when an offset, a trend or leakage spoils the picture, and offers the remedy. */
import { formatNumber, formatQuantity } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { looksLikeTaps } from '../../numerics/spectral/broad';
import type { Detrend } from '../../numerics/spectral/detrend';
import { blurredMisfit, misfitPassesNoise, noiseReach } from '../../numerics/spectral/significance';
import type { SpectrumView } from './spectrum-view';

function trendNote({ spectrum: { rise, scale }, peaks }: SpectrumView, unit: string): Note {
  return warning(
    `A trend ${rise > 0 ? 'rises' : 'falls'} by ${formatQuantity(Math.abs(rise) * scale, unit, 3)} across the record, and fills the low frequencies of the plot.${peaks.length > 0 ? ' The peaks were measured without it.' : ''}`,
    { label: 'Remove the trend', options: { detrend: 'linear' } },
  );
}

const tapsNote = info('These values look like the taps of an FIR filter.', {
  label: 'Show the filter response',
  analysis: 'response',
  options: {},
});

const blurNote = info(
  'The strongest peak does not have the shape of one steady tone, so its frequency and amplitude are rough. It may be several close tones, or one that swells, decays or drifts.',
);

function offsetNote({ dc, spectrum: { peaks, scale } }: SpectrumView, unit: string): Note | undefined {
  if (peaks.length === 0 || dc < 2 * peaks[0].amplitude * scale) return undefined;
  return warning(
    `An offset (DC) of ${formatQuantity(dc, unit)} is ${formatNumber(dc / scale / peaks[0].amplitude, 2)} times the highest peak, and dwarfs it in the plot.`,
    { label: 'Remove the mean', options: { detrend: 'mean' } },
  );
}

function leakageNote({ spectrum }: SpectrumView): Note | undefined {
  const tone = spectrum.peaks.at(0);
  if (!tone?.significant || spectrum.model.length < 16) return undefined;
  if (tone.misfit > blurredMisfit)
    return spectrum.bins.count < noiseReach || !misfitPassesNoise(spectrum.bins, tone.k, tone) ? undefined : blurNote;
  if (spectrum.model.window.weights) return undefined;
  const offset = Math.abs(tone.bin - Math.round(tone.bin));
  if (offset < 0.05) return undefined;
  return info(
    `The strongest tone lies ${formatNumber(offset, 2)} of a bin off the grid, so it leaks into its neighbours and can hide weak tones. The table of peaks corrects for this.`,
    { label: 'Use a Hann window', options: { window: 'hann' } },
  );
}

export function spectrumNotes(view: SpectrumView, detrend: Detrend, unit: string): Note[] {
  const { rise, band, samples } = view.spectrum;
  if (rise !== 0) return [trendNote(view, unit)];
  if (band && looksLikeTaps(samples)) return [tapsNote];
  return [detrend === 'none' ? offsetNote(view, unit) : undefined, leakageNote(view)].filter(
    (note) => note !== undefined,
  );
}
