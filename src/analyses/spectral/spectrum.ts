import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { computedCells, type Report, type Value } from '../../core/report';
import { type Samples, tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { highestHarmonic, measureDistortion } from '../../numerics/spectral/distortion';
import { computeSpectrum } from '../../numerics/spectral/spectrum';
import { roundOffLevel } from '../../numerics/spectral/transform';
import { createWindow } from '../../numerics/spectral/windows';
import { rootMeanSquare } from '../../numerics/statistics';
import { repeats } from '../../numerics/trigonometric/probing';
import { defineAnalysis } from '../analysis';
import type { OptionSpecs, OptionValues } from '../options';
import { roundOffLabel } from '../report-parts';
import { decibels } from './levels';
import {
  betaOption,
  detrendOption,
  frequencyScaleOption,
  scaleOption,
  scipyDetrend,
  scipyWindow,
  windowOption,
} from './shared-options';
import { spectrumNotes } from './spectrum-notes';
import { spectrumPlots } from './spectrum-plots';
import { summarizeSpectrum } from './spectrum-summary';
import { SpectrumView } from './spectrum-view';

const options = {
  window: { ...windowOption, default: 'rectangular' },
  detrend: { ...detrendOption, default: 'none', primary: true },
  scale: { ...scaleOption, default: 'linear' },
  frequencyScale: frequencyScaleOption,
  pad: {
    type: 'integer',
    min: 1,
    max: limits.transformLength,
    label: 'Pad to',
    help: 'Append zeros up to this length, for a smoother curve; by default none.',
  },
  beta: betaOption,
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

function spectrumValues(view: SpectrumView, signal: Signal): Report['values'] {
  const { axis, unit } = signal;
  const distortion = measureDistortion(view.spectrum);
  const rms = rootMeanSquare(view.spectrum.samples) * view.spectrum.scale;
  const figure = (label: string, ratio: number | undefined, sign: number): Value | undefined =>
    ratio === undefined
      ? undefined
      : {
          label: roundOffLabel(label, ratio < roundOffLevel),
          value: sign * decibels(ratio),
          unit: 'dB',
        };
  return {
    dc: { label: 'DC', value: view.dc > 64 * view.floor ? view.dc : 0, unit },
    rms: { label: 'RMS', value: rms > 64 * view.floor ? rms : 0, unit },
    resolution: { label: 'Resolution', value: axis.rate / signal.re.length, unit: frequencyUnit(axis) },
    thd: figure(`THD, harmonics 2 to ${highestHarmonic}`, distortion?.harmonics, 1),
    snr: figure('SNR', distortion?.noise, -1),
    sfdr: figure('SFDR', distortion?.spur, -1),
  };
}

function spectrumTables(view: SpectrumView, { axis, unit }: Signal): Report['tables'] {
  const { peaks, rows } = view;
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
    spectrum: {
      title: 'Spectrum',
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
    const summary = summarizeSpectrum(view, signal, given.detrend);
    const overlays = () =>
      (signal.overlays ?? []).map((channel) => ({ name: channel.name, view: viewOf(channel, signal, given, false) }));
    return {
      summary,
      values: spectrumValues(view, signal),
      tables: spectrumTables(view, signal),
      plots: () => spectrumPlots(signal, [{ name: signal.name, view }, ...overlays()], summary, given),
      notes: spectrumNotes(view, given.detrend, signal.unit),
      hints: {
        beta: { hidden: given.window !== 'kaiser' },
        pad: { chosen: length },
        frequencyScale: { hidden: signal.im !== undefined },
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
