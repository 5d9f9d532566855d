import { formatQuantity } from '../../core/format';
import type { CurvePlot, EvenSpacing, Marker } from '../../core/plot';
import { largestPart, tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { formatSpan, frequencyUnit } from '../../core/units';
import { signalPlot } from '../report-parts';
import { decibels, frequencyAxis, toDecibels } from './levels';
import type { PeakRow, SpectrumView } from './spectrum-view';

const labelledPeaks = 6;
/** Phase is drawn for bins at least this fraction of the largest; that of the rest is mostly noise. */
const phaseThreshold = 0.01;

/** On a calendar axis people think in periods ("11 years"), elsewhere in frequencies. */
function peakLabel({ frequency, period }: PeakRow, { axis }: Signal): string {
  if (axis.unit === 's' && period < 600) return formatQuantity(frequency, 'Hz');
  return ['s', 'day', 'year'].includes(axis.unit) ? formatSpan(period, axis, 3) : formatQuantity(frequency, '');
}

function spacing(view: SpectrumView): EvenSpacing {
  return { start: view.frequency(0), step: view.step };
}

export function spectrumPlots(
  signal: Signal,
  views: { name: string; view: SpectrumView }[],
  summary: string,
  { scale, frequencyScale }: { scale: 'linear' | 'dB'; frequencyScale: 'linear' | 'log' },
): CurvePlot[] {
  const [{ view }] = views;
  const amplitudes = views.map((each) => tabulate(each.view.rows, (row) => each.view.amplitude(row)));
  const largest = largestPart({ re: amplitudes[0] });
  const inDecibels = scale === 'dB' && largest > 0;
  const x = frequencyAxis(
    frequencyUnit(signal.axis),
    view.rows > 2 ? frequencyScale : 'linear',
    signal.im !== undefined,
  );
  const markers = view.peaks.slice(0, labelledPeaks).map((peak): Marker => ({
    x: peak.frequency,
    y: inDecibels ? decibels(peak.amplitude) : peak.amplitude,
    label: peakLabel(peak, signal),
  }));
  const shared = { kind: 'curves', table: 'spectrum', x } as const;
  const amplitude: CurvePlot = {
    ...shared,
    id: 'amplitude',
    title: 'Amplitude',
    description: `The amplitude spectrum of ${signal.name}. ${summary}`,
    y: inDecibels
      ? { label: 'Amplitude', unit: signal.unit ? `dB re 1 ${signal.unit}` : 'dB' }
      : { label: 'Amplitude', unit: signal.unit, min: 0 },
    series: views.map((each, index) => ({
      label: each.name,
      x: spacing(each.view),
      y: inDecibels ? toDecibels(amplitudes[index], each.view.floor) : amplitudes[index],
      style: inDecibels && each.view.rows > 1 ? 'line' : 'auto',
    })),
    markers,
  };
  const phases = amplitudes[0].map((size, row) => (size >= phaseThreshold * largest ? view.phase(row) : NaN));
  const phase: CurvePlot = {
    ...shared,
    id: 'phase',
    title: 'Phase',
    description: 'The phase, against a cosine at the first sample, of each bin within 40 dB of the largest.',
    y: { label: 'Phase', unit: '°', min: -180, max: 180 },
    series: [{ label: signal.name, x: spacing(view), y: phases, style: 'points' }],
    minor: true,
  };
  return [
    amplitude,
    { ...signalPlot(signal), selectsRange: true, minor: true },
    ...(phases.some(Number.isFinite) ? [phase] : []),
  ];
}
