import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { computedCells, type Report } from '../../core/report';
import { type Samples, tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { computeSpectrum } from '../../numerics/spectral/spectrum';
import { createWindow } from '../../numerics/spectral/windows';
import { repeats } from '../../numerics/trigonometric/probing';
import { defineAnalysis } from '../analysis';
import type { OptionSpecs, OptionValues } from '../options';
import { parseOptions } from '../parse-options';
import {
  betaOption,
  detrendOption,
  frequencyScaleOption,
  scaleOption,
  scipyDetrend,
  scipyWindow,
  windowOption,
} from './shared-options';
import { findInSpectrum, type Findings, readingsOf } from './spectrum-findings';
import { suitableScales } from './spectrum-framing';
import { spectrumNotes } from './spectrum-notes';
import { curveOf, spectrumPlots } from './spectrum-plots';
import { summarizeSpectrum } from './spectrum-summary';
import { spectrumValues } from './spectrum-values';
import { SpectrumView } from './spectrum-view';
import { viewUneven } from './uneven-view';

const options = {
  window: { ...windowOption, default: 'rectangular' },
  detrend: { ...detrendOption, default: 'none', primary: true },
  scale: { ...scaleOption, help: 'Draw levels as they are, or in decibels; by default, whichever shows the answer.' },
  frequencyScale: {
    type: 'choice',
    choices: frequencyScaleOption.choices,
    label: frequencyScaleOption.label,
    help: 'Draw frequency on a linear or a logarithmic axis; by default, logarithmic for noise that falls as a power law.',
  },
  pad: {
    type: 'integer',
    min: 1,
    max: limits.transformLength,
    label: 'Pad to',
    help: 'Append zeros up to this length, for a smoother curve; by default none.',
  },
  beta: betaOption,
  fullScale: {
    type: 'number',
    above: 0,
    label: 'Full scale',
    help: 'The amplitude of a sine at 0 dBFS; by default, that of the format.',
  },
} as const satisfies OptionSpecs;

type Options = OptionValues<typeof options>;

function coversWholePeriods({ sampled }: Signal): boolean {
  return sampled !== undefined && !sampled.formula.random && repeats(sampled.formula, sampled.interval);
}

function viewOf(
  samples: Samples,
  signal: Signal,
  { window: name, beta, detrend, pad = 0 }: Options,
  periodic: boolean,
): SpectrumView {
  const window = createWindow(name, samples.re.length, beta);
  const paddedLength = Math.max(pad, samples.re.length);
  return new SpectrumView(
    computeSpectrum(samples, { window, detrend, paddedLength, periodic }),
    window.sum,
    paddedLength,
    signal.axis,
  );
}

/** What the spectrum finds with no option given. */
export function findingsOf(signal: Signal): Findings {
  return findInSpectrum(viewOf(signal, signal, parseOptions({}, options), coversWholePeriods(signal)), signal, false);
}

function spectrumTables(view: SpectrumView, { peaks, uneven }: Findings, { axis, unit }: Signal): Report['tables'] {
  const { rows } = view;
  const frequency = { label: 'Frequency', unit: frequencyUnit(axis) };
  const amplitude = { label: 'Amplitude', unit };
  const phase = { label: 'Phase', unit: '°' };
  return {
    peaks: {
      title: 'Peaks',
      columns: {
        frequency: { ...frequency, cells: peaks.map((peak) => peak.frequency) },
        period: { label: 'Period', unit: axis.unit, cells: peaks.map((peak) => peak.period) },
        amplitude: { ...amplitude, cells: peaks.map((peak) => peak.amplitude) },
        phase: { ...phase, cells: peaks.map((peak) => peak.phase) },
      },
    },
    ...(uneven && {
      periodogram: {
        title: 'Lomb–Scargle periodogram',
        columns: {
          frequency: { ...frequency, cells: computedCells(uneven.rows, (row) => row * uneven.step) },
          amplitude: { ...amplitude, cells: computedCells(uneven.rows, uneven.amplitude) },
        },
      },
    }),
    spectrum: {
      title: uneven ? 'Spectrum of the interpolated samples' : 'Spectrum',
      columns: {
        frequency: { ...frequency, cells: computedCells(rows, (row) => view.frequency(row)) },
        amplitude: { ...amplitude, cells: computedCells(rows, (row) => view.amplitude(row)) },
        phase: { ...phase, cells: computedCells(rows, (row) => view.phase(row)) },
      },
    },
  };
}

function numpyLines({ re, im, axis }: Signal, { window, beta, detrend, pad = re.length }: Options): string[] {
  return [
    `n = ${pad}`,
    ...(detrend === 'none' ? [] : [`a = signal.detrend(a, type=${scipyDetrend[detrend]})`]),
    `w = ${window === 'rectangular' ? 'np.ones(len(a))' : `signal.get_window(${scipyWindow(window, beta)}, len(a))`}`,
    ...(im
      ? [
          `frequency = np.fft.fftshift(np.fft.fftfreq(n, 1 / ${axis.rate}))`,
          'result = np.abs(np.fft.fftshift(np.fft.fft(a * w, n))) / w.sum()',
        ]
      : [
          `frequency = np.fft.rfftfreq(n, 1 / ${axis.rate})`,
          'result = np.abs(np.fft.rfft(a * w, n)) / w.sum()',
          'result[1:(n + 1) // 2] *= 2  # one-sided: all but DC and Nyquist',
        ]),
  ];
}

export const spectrumAnalysis = defineAnalysis({
  id: 'spectrum',
  title: 'Spectrum',
  description: 'Amplitude and phase against frequency, with the peaks refined between bins.',
  inputs: { kind: 'samples', roles: ['signal'], required: 1, periodic: true, overlays: true, startsFrom: 'transform' },
  options,
  run([signal], given) {
    const { length } = signal.re;
    if (given.pad !== undefined && given.pad < length) {
      throw new Refusal(
        `pad is the length after padding, and ${formatCount(given.pad)} is less than the ${formatCount(length)} samples.`,
        {
          remedies: [{ label: 'Do not pad', options: { pad: null } }],
        },
      );
    }
    const periodic = coversWholePeriods(signal);
    const view = viewOf(signal, signal, given, periodic);
    const detrends = given.detrend === 'linear';
    const findings = findInSpectrum(view, signal, detrends);
    const summary = summarizeSpectrum(view, findings, signal, given.detrend);
    const suitable = suitableScales(findings);
    const { scale = suitable.scale, frequencyScale = suitable.frequencyScale } = given;
    const overlays = () =>
      (signal.overlays ?? []).map((channel) => {
        const readings = findings.uneven && readingsOf(channel, signal);
        return curveOf(channel.name, readings ? viewUneven(readings, detrends) : viewOf(channel, signal, given, false));
      });
    return {
      summary,
      values: spectrumValues(view, findings, signal, given.fullScale),
      tables: spectrumTables(view, findings, signal),
      plots: () => spectrumPlots({ signal, view, findings, overlays: overlays(), summary, scale, frequencyScale }),
      notes: spectrumNotes(view, findings, signal, given.detrend),
      hints: {
        beta: { hidden: given.window !== 'kaiser' },
        pad: { chosen: length },
        scale: { chosen: scale },
        frequencyScale: { hidden: signal.im !== undefined, chosen: frequencyScale },
        fullScale: { chosen: signal.fullScale },
      },
      result: {
        name: 'amplitude',
        get samples() {
          return { re: tabulate(view.rows, (row) => view.amplitude(row)) };
        },
      },
      numpy: numpyLines(signal, given),
    };
  },
});
