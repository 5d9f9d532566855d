import { formatNumber, formatQuantity } from '../../core/format';
import type { CurvePlot, Guide, Marker, Series } from '../../core/plot';
import { largestPart, modulus, tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { formatSpan, secondsIn } from '../../core/units';
import { bandShare } from '../../numerics/spectral/continuum';
import { sidesOfBin } from '../../numerics/spectral/transform';
import { isTapered } from '../../numerics/spectral/windows';
import { signalPlot } from '../report-parts';
import { decibels, frequencyAxis, toDecibels } from './levels';
import { type Findings, readingsOf, topsAtDc } from './spectrum-findings';
import { ceilingOf, crowdedEnd, type Curve, depthOf, type Scales } from './spectrum-framing';
import type { PeakRow, SpectrumView } from './spectrum-view';
import type { UnevenView } from './uneven-view';
import { cyclesOf } from './wording';

const labelledPeaks = 6;
/** Phase is drawn for bins at least this fraction of the largest; that of the rest is mostly noise. */
const phaseThreshold = 0.01;

/** On a calendar axis people think in periods ("11 years"), elsewhere in frequencies. */
function frequencyLabel(frequency: number, signal: Signal): string {
  const { axis } = signal;
  const period = 1 / Math.abs(frequency);
  if (cyclesOf(signal).unit === 'Hz' && period < 600) return formatQuantity(frequency, 'Hz');
  return secondsIn.has(axis.unit) ? formatSpan(period, axis, 3) : formatQuantity(frequency, '');
}

export function curveOf(name: string, view: SpectrumView | UnevenView): Curve {
  const start = 'frequency' in view ? view.frequency(0) : 0;
  return { name, start, step: view.step, amplitudes: tabulate(view.rows, (row) => view.amplitude(row)) };
}

/** With no window, the noise and the harmonics of a tone between bins lie under its leakage. */
function leftOverCurve(
  { spectrum: { model, scale, peaks } }: SpectrumView,
  { distortion }: Findings,
  rate: number,
): Curve[] {
  if (!distortion || isTapered(model.window) || Math.abs(peaks[0].bin - peaks[0].k) < distortion.noise) return [];
  const { re, im } = distortion.leftOver;
  const size = (k: number): number => (scale * sidesOfBin(k, model.length) * modulus(re[k], im[k])) / model.length;
  const step = rate / model.length;
  return [
    {
      name: 'What the fit leaves',
      start: step,
      step,
      amplitudes: tabulate(re.length - 1, (row) => size(row + 1)),
    },
  ];
}

/** The peaks of noise or of slow change are not marked, since they would pass for tones; nor are a tone's sidebands. */
function peakMarkers({ peaks, hasTones, continuum, series }: Findings, signal: Signal): Marker[] {
  const isNamed = !continuum?.noisy && !series && !topsAtDc(peaks, signal);
  const marked = hasTones ? peaks : peaks.slice(0, Number(isNamed));
  const isSideband = ({ frequency, amplitude }: PeakRow): boolean =>
    marked.some((other) => other.amplitude > amplitude && Math.abs(other.frequency / frequency - 1) < 0.01);
  return marked
    .filter((peak) => !isSideband(peak))
    .slice(0, labelledPeaks)
    .map(({ frequency, amplitude }) => ({ x: frequency, y: amplitude, label: frequencyLabel(frequency, signal) }));
}

function offScaleMarker(
  { amplitudes, start, step }: Curve,
  { rise, outweighedBy }: Findings,
  view: SpectrumView,
  unit: string,
  ceiling: number,
): Marker[] {
  const top = largestPart({ re: amplitudes });
  if (top <= 1.3 * ceiling) return [];
  const x = start + step * amplitudes.indexOf(top);
  const parts = [x === 0 && `DC ${formatQuantity(view.dc, unit)}`, rise !== 0 ? 'trend' : outweighedBy];
  return [{ x, y: top, label: `${parts.filter(Boolean).join(' and ') || formatNumber(top)}: off scale` }];
}

/** What the headline names that no peak marks: a fundamental, or the edges of a band. */
function guidesOf({ series, continuum }: Findings, signal: Signal): Guide[] {
  if (series) {
    const label = `fundamental ${frequencyLabel(series.fundamental, signal)}`;
    return series.order === 1 ? [] : [{ axis: 'x', at: series.fundamental, label }];
  }
  if (continuum?.hump && !continuum.noisy) {
    const at = (continuum.hump * signal.axis.rate) / signal.re.length;
    return [{ axis: 'x', at, label: frequencyLabel(at, signal) }];
  }
  if (!continuum?.noisy || continuum.exponent !== undefined) return [];
  const edges = [continuum.from, continuum.to].filter((k) => k !== undefined);
  return edges.map((k, j) => ({
    axis: 'x',
    at: (k * signal.axis.rate) / signal.re.length,
    label: j === edges.length - 1 ? `${100 * bandShare} % of the power` : '',
  }));
}

export interface Picture extends Scales {
  signal: Signal;
  view: SpectrumView;
  findings: Findings;
  overlays: Curve[];
  summary: string;
}

function amplitudePlot(
  own: Curve,
  { signal, view, findings, overlays, summary, scale, frequencyScale }: Picture,
): CurvePlot {
  const { unit, per } = cyclesOf(signal);
  const largest = largestPart({ re: own.amplitudes });
  const inDecibels = scale === 'dB' && largest > 0;
  const leftOver = inDecibels && overlays.length === 0 ? leftOverCurve(view, findings, signal.axis.rate) : [];
  const curves = [own, ...overlays, ...leftOver];
  const levels = curves.map(({ amplitudes }) => (inDecibels ? toDecibels(amplitudes, view.floor) : amplitudes));
  const { model } = view.spectrum;
  const resolution = signal.axis.rate / model.length;
  const dcLobe = isTapered(model.window) || view.step < resolution ? 4 * resolution : 0;
  const ceiling = inDecibels || view.rows <= 16 ? undefined : ceilingOf(curves, findings, dcLobe);
  const guides = guidesOf(findings, signal);
  const peaks = peakMarkers(findings, signal);
  const markers = ceiling ? peaks.toSpliced(1, 0, ...offScaleMarker(own, findings, view, signal.unit, ceiling)) : peaks;
  const x = frequencyAxis(unit, view.rows > 2 ? frequencyScale : 'linear', !model.real);
  const marked = [...peaks, ...guides.map(({ at }) => ({ x: at, y: Infinity, label: '' }))];
  const end =
    inDecibels || x.scale === 'log' || !model.real ? undefined : crowdedEnd(curves, marked, ceiling ?? largest);
  return {
    kind: 'curves',
    id: 'amplitude',
    title: findings.uneven ? 'Amplitude (Lomb–Scargle)' : 'Amplitude',
    description: `The amplitude spectrum of ${signal.name}. ${summary}`,
    table: findings.uneven ? 'periodogram' : 'spectrum',
    x: { ...x, max: end && end * per },
    y: inDecibels
      ? {
          label: 'Amplitude',
          unit: signal.unit ? `dB re 1 ${signal.unit}` : 'dB',
          floor: depthOf(levels[leftOver.length]),
        }
      : { label: 'Amplitude', unit: signal.unit, min: 0, ceiling },
    series: curves.map(({ name, start, step }, index) => ({
      label: name,
      x: { start: start * per, step: step * per },
      y: levels[index],
      style: (inDecibels && view.rows > 1) || findings.uneven ? 'line' : 'auto',
    })),
    markers: markers.map(({ x, y, label }) => ({ x: x * per, y: inDecibels ? decibels(y) : y, label })),
    guides: guides.map((guide) => ({ ...guide, at: guide.at * per })),
  };
}

export function spectrumPlots(picture: Picture): CurvePlot[] {
  const { signal, view, findings } = picture;
  const own = curveOf(signal.name, findings.uneven ?? view);
  const amplitude = amplitudePlot(own, picture);
  const context = { ...signalPlot(signal), selectsRange: true, minor: true };
  const plots = [amplitude, context];
  if (findings.uneven) {
    const readings = [signal, ...(signal.overlays ?? [])].map((channel) => readingsOf(channel, signal));
    const series = context.series.map((each, index): Series => {
      const { times, values } = readings[index] ?? {};
      return times && values ? { ...each, x: times, y: values, style: times.length > 2000 ? 'line' : 'points' } : each;
    });
    return [amplitude, { ...context, series }];
  }
  const least = phaseThreshold * (amplitude.y.ceiling ?? largestPart({ re: own.amplitudes }));
  const phases = own.amplitudes.map((size, row) => (size >= least ? view.phase(row) : NaN));
  const phase: CurvePlot = {
    kind: 'curves',
    id: 'phase',
    title: 'Phase',
    description: 'The phase, against a cosine at the first sample, of each bin within 40 dB of the largest.',
    table: 'spectrum',
    x: amplitude.x,
    y: { label: 'Phase', unit: '°', min: -180, max: 180 },
    series: [{ label: signal.name, x: amplitude.series[0].x, y: phases, style: 'points' }],
    minor: true,
    // Only in a short spectrum or one of exact lines is each phase more than noise or leakage.
    folded: view.spectrum.tapered !== undefined,
  };
  return phases.some(Number.isFinite) ? [...plots, phase] : plots;
}
