/** An array in a few words and bars, for the hover. */
import type { AnalysisInfo } from '../analyses/analysis';
import { responseAnalysis } from '../analyses/filters/response';
import { inputOptions } from '../analyses/input-options';
import { prepareInput } from '../analyses/inputs/prepare';
import { parseOptions } from '../analyses/parse-options';
import { extent } from '../analyses/report-parts';
import { spectrumAnalysis } from '../analyses/spectral/spectrum';
import { formatNumber, formatQuantity } from '../core/format';
import type { Note } from '../core/note';
import type { Cells, Report } from '../core/report';
import { magnitudes } from '../core/samples';
import { hasRate, type Reading, type Signal } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { frequencyUnit } from '../core/units';
import { readDesign } from '../input/filter/readings';

export interface ArrayGlance {
  name: string;
  /** Where the name stands, if a name and not a literal was pointed at. */
  nameSpan?: Span | undefined;
  /** The analysis that gave the summary and the bars. */
  analysis: 'spectrum' | 'response';
  count: number;
  complex: boolean;
  /** "48 kHz", where it is known. */
  rate?: string | undefined;
  /** Of the values, or of their magnitudes if they are complex. */
  min: number;
  max: number;
  summary: string;
  /** The doubts that go with the summary. */
  warnings: string[];
  /** Amplitudes or gains from the lowest frequency to the highest, as fractions of the largest. A grid has none. */
  bars: number[];
}

const mostBars = 96;

/** Each bar is the largest of its bins, so that no peak is lost. */
function poolBars(amplitudes: Cells): number[] {
  const bars = new Float64Array(Math.min(mostBars, amplitudes.length));
  for (let bin = 0; bin < amplitudes.length; bin++) {
    const bar = Math.floor((bin * bars.length) / amplitudes.length);
    const amplitude = Number(amplitudes.at(bin));
    if (Number.isFinite(amplitude)) bars[bar] = Math.max(bars[bar], amplitude);
  }
  const largest = extent(bars).max || 1;
  return Array.from(bars, (bar) => bar / largest);
}

/** As the panel would take it, with no option given. */
export function signalOf(source: TextSource, reading: Reading, analysis: AnalysisInfo = spectrumAnalysis): Signal {
  return prepareInput(analysis, { source, reading, options: parseOptions({}, inputOptions) }, true, []) as Signal;
}

export const rateInWords = ({ axis }: Signal): string | undefined =>
  hasRate(axis) && axis.unit ? formatQuantity(axis.rate, frequencyUnit(axis).replace('cycles', 'samples')) : undefined;

/** Of a value that came from `butter` or its kin. */
export function responseOf(source: TextSource, reading: Reading): { signal: Signal; report: Report } | undefined {
  const design = readDesign(reading);
  if (!design) return undefined;
  const signal = signalOf(source, design, responseAnalysis);
  return { signal, report: responseAnalysis.run([signal], parseOptions({}, responseAnalysis.options), () => {}) };
}

/** The step of a grid of times or frequencies, whose spectrum would say nothing of use. */
function stepOf({ re, im }: Signal): number | undefined {
  const span = re[re.length - 1] - re[0];
  const step = span / (re.length - 1);
  const isEven =
    !im && step !== 0 && re.every((value, j) => Math.abs(value - re[0] - j * step) <= 1e-9 * Math.abs(span));
  return isEven ? step : undefined;
}

type Verdict = Pick<ArrayGlance, 'rate' | 'summary' | 'warnings' | 'bars'>;

const warningsIn = (notes: Note[]): string[] =>
  notes.filter(({ severity }) => severity === 'warning').map(({ message }) => message);

function verdictOf(signal: Signal, { summary, notes }: Report, levels: Cells): Verdict {
  return {
    rate: rateInWords(signal),
    summary,
    warnings: warningsIn([...signal.notes, ...notes]),
    bars: poolBars(levels),
  };
}

function spectrumVerdict(signal: Signal): Verdict {
  const report = spectrumAnalysis.run([signal], parseOptions({}, spectrumAnalysis.options), () => {});
  return verdictOf(signal, report, report.tables.spectrum.columns.amplitude.cells);
}

function arrayVerdict(source: TextSource, { derivation }: Reading, own: Signal, isOverBins: boolean): Verdict {
  if (derivation?.kind === 'transform') {
    const { summary, ...rest } = spectrumVerdict(signalOf(source, derivation.input));
    return { ...rest, rate: undefined, summary: `The transform of a signal, whose spectrum this is. ${summary}` };
  }
  const [step, warnings] = [stepOf(own), warningsIn(own.notes)];
  if (step !== undefined)
    return {
      rate: rateInWords(own),
      summary: `Equally spaced, in steps of ${formatNumber(step)}.`,
      warnings,
      bars: [],
    };
  if (!isOverBins) return spectrumVerdict(own);
  // Levels in decibels are negative, so the bars rise from the lowest.
  const levels = own.im ? magnitudes(own) : own.re;
  const floor = Math.min(0, extent(levels).min);
  const summary = 'These values lie along frequency already, and are drawn as they are.';
  return { summary, warnings, bars: poolBars(levels.map((level) => level - floor)) };
}

export function glanceOf(source: TextSource, reading: Reading, isOverBins = false): ArrayGlance {
  const filter = responseOf(source, reading);
  const own = signalOf(source, filter && reading.kind === 'dataset' ? flattened(reading) : reading);
  return {
    name: filter ? reading.name : own.name,
    analysis: filter ? 'response' : 'spectrum',
    count: own.re.length,
    complex: own.im !== undefined,
    ...extent(own.im ? magnitudes(own) : own.re),
    ...(filter
      ? verdictOf(filter.signal, filter.report, filter.report.tables.response.columns.magnitude.cells)
      : arrayVerdict(source, reading, own, isOverBins)),
  };
}

/** The coefficients of all sections as one list. */
function flattened(dataset: Reading & { kind: 'dataset' }): Reading {
  const re = Float64Array.from(dataset.channels.flatMap((channel) => [...channel.re]));
  return dataset.channels.length === 1
    ? dataset
    : { ...dataset, tabular: false, channels: [{ name: '', unit: '', re }] };
}
