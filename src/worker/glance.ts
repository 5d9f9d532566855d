/** An array in a few words and bars, for the hover. */
import type { AnalysisInfo } from '../analyses/analysis';
import { responseAnalysis } from '../analyses/filters/response';
import { inputOptions } from '../analyses/input-options';
import { prepareInput } from '../analyses/inputs/prepare';
import { parseOptions } from '../analyses/parse-options';
import { extent } from '../analyses/report-parts';
import { spectrumAnalysis } from '../analyses/spectral/spectrum';
import { formatQuantity } from '../core/format';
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
  /** Amplitudes or gains from the lowest frequency to the highest, as fractions of the largest. */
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

export function glanceOf(source: TextSource, reading: Reading): ArrayGlance {
  const filter = responseOf(source, reading);
  const own = signalOf(source, filter && reading.kind === 'dataset' ? flattened(reading) : reading);
  const input = reading.derivation?.kind === 'transform' ? signalOf(source, reading.derivation.input) : undefined;
  const signal = filter?.signal ?? input ?? own;
  const { summary, notes, tables } =
    filter?.report ?? spectrumAnalysis.run([signal], parseOptions({}, spectrumAnalysis.options), () => {});
  return {
    name: filter ? reading.name : own.name,
    analysis: filter ? 'response' : 'spectrum',
    count: own.re.length,
    complex: own.im !== undefined,
    rate: input ? undefined : rateInWords(signal),
    ...extent(own.im ? magnitudes(own) : own.re),
    summary: input ? `The transform of a signal, whose spectrum this is. ${summary}` : summary,
    warnings: [...signal.notes, ...notes]
      .filter(({ severity }) => severity === 'warning')
      .map(({ message }) => message),
    bars: poolBars((filter ? tables.response.columns.magnitude : tables.spectrum.columns.amplitude).cells),
  };
}

/** The coefficients of all sections as one list. */
function flattened(dataset: Reading & { kind: 'dataset' }): Reading {
  const re = Float64Array.from(dataset.channels.flatMap((channel) => [...channel.re]));
  return dataset.channels.length === 1
    ? dataset
    : { ...dataset, tabular: false, channels: [{ name: '', unit: '', re }] };
}
