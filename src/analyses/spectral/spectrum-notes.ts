/** Says when an offset, a trend or leakage bears on the picture, and offers the remedy. */
import { formatNumber, formatQuantity } from '../../core/format';
import { info, type Note } from '../../core/note';
import type { Signal } from '../../core/signal';
import { looksLikeTaps } from '../../numerics/spectral/broad';
import type { Detrend } from '../../numerics/spectral/detrend';
import { blurredMisfit, misfitPassesNoise, noiseReach } from '../../numerics/spectral/significance';
import { isTapered } from '../../numerics/spectral/windows';
import type { Findings } from './spectrum-findings';
import type { SpectrumView } from './spectrum-view';
import type { UnevenView } from './uneven-view';
import { frequencyInWords } from './wording';

function trendNote({ rise, hasTones, uneven }: Findings, unit: string): Note {
  const trend = `A trend ${rise > 0 ? 'rises' : 'falls'} by ${formatQuantity(Math.abs(rise), unit, 3)} across the record`;
  if (uneven) return info(`${trend}. The plot and the peaks are without it.`);
  return info(`${trend}${hasTones ? '. The peaks were measured without it' : ', and fills the low frequencies'}.`, {
    label: 'Remove the trend',
    options: { detrend: 'linear' },
  });
}

function unevenNote({ rows, step }: UnevenView, signal: Signal): Note {
  return info(
    `The peaks and the first plot use only the readings, at their true times, up to ${frequencyInWords((rows - 1) * step, signal, 3)}. An unmarked peak may be an alias.`,
  );
}

const tapsNote = info('These values look like the taps of an FIR filter.', {
  label: 'Show the filter response',
  analysis: 'response',
  options: {},
});

const courseNote = info('This is not steady noise. What changes over time shows better in a spectrogram.', {
  label: 'Show the spectrogram',
  analysis: 'spectrogram',
  options: {},
});

const blurNote = info(
  'The strongest peak does not have the shape of one steady tone, so its frequency and amplitude are rough. It may be several close tones, or one that swells, decays or drifts.',
);

function offsetNote({ dc }: SpectrumView, { peaks }: Findings, unit: string): Note | undefined {
  if (peaks.length === 0 || dc < 2 * peaks[0].amplitude) return undefined;
  return info(
    `An offset (DC) of ${formatQuantity(dc, unit)} is ${formatNumber(dc / peaks[0].amplitude, 2)} times the highest peak.`,
    { label: 'Remove the mean', options: { detrend: 'mean' } },
  );
}

function leakageNote({ spectrum }: SpectrumView): Note | undefined {
  const tone = spectrum.peaks.at(0);
  if (!tone?.significant || spectrum.model.length < 16) return undefined;
  if (tone.misfit > blurredMisfit)
    return spectrum.bins.count < noiseReach || !misfitPassesNoise(spectrum.bins, tone.k, tone) ? undefined : blurNote;
  if (isTapered(spectrum.model.window)) return undefined;
  const offset = Math.abs(tone.bin - Math.round(tone.bin));
  if (offset < 0.05) return undefined;
  return info(
    `The strongest tone lies ${formatNumber(offset, 2)} of a bin off the grid, so it leaks into its neighbours in the plot. The peaks and the values correct for this.`,
    { label: 'Use a Hann window', options: { window: 'hann' } },
  );
}

export function spectrumNotes(view: SpectrumView, findings: Findings, signal: Signal, detrend: Detrend): Note[] {
  const { band, samples } = view.spectrum;
  const trend = findings.rise === 0 ? [] : [trendNote(findings, signal.unit)];
  if (findings.uneven) return [unevenNote(findings.uneven, signal), ...trend];
  if (trend.length > 0 || findings.decay) return trend;
  if (band && looksLikeTaps(samples)) return [tapsNote];
  const unsteady =
    !findings.series &&
    !findings.hasTones &&
    !findings.continuum?.noisy &&
    findings.peaks.length > 0 &&
    signal.re.length >= 512;
  return [
    unsteady ? courseNote : undefined,
    detrend === 'none' ? offsetNote(view, findings, signal.unit) : undefined,
    leakageNote(view),
  ].filter((note) => note !== undefined);
}
