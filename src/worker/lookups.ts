/** Small questions about a document, for the hover, the cursor, the list of second inputs and inserting. */
import { runAnalysis } from '../analyses/run';
import { extent } from '../analyses/report-parts';
import { offsetOf, placeOf } from '../core/place';
import { Refusal } from '../core/refusal';
import { magnitudes } from '../core/samples';
import type { Cells } from '../core/report';
import type { Span, TextSource } from '../core/source';
import { statementAt } from '../input/script';
import { arrayAround, findArrays } from '../input/find-arrays';

interface Position {
  source: TextSource;
  offset: number;
}

export interface ArrayGlance {
  name: string;
  span: Span;
  count: number;
  complex: boolean;
  /** Of the values, or of their magnitudes if they are complex. */
  min: number;
  max: number;
  /** The spectrum's answer. */
  summary: string;
  /** The doubts that go with that answer. */
  warnings: string[];
  /** Amplitudes from the lowest frequency to the highest, as fractions of the largest. */
  bars: number[];
}

const mostBars = 96;

/** Each bar is the largest of its bins, so that no peak is lost. */
function poolBars(amplitudes: Cells): number[] {
  const bars = new Float64Array(Math.min(mostBars, amplitudes.length));
  for (let bin = 0; bin < amplitudes.length; bin++) {
    const bar = Math.floor((bin * bars.length) / amplitudes.length);
    bars[bar] = Math.max(bars[bar], Number(amplitudes.at(bin)));
  }
  const largest = extent(bars).max || 1;
  return Array.from(bars, (bar) => bar / largest);
}

function glance({ source }: Position, span: Span): ArrayGlance | undefined {
  const sources = [{ ...source, selection: [span] }];
  const { inputs, samples, report } = runAnalysis({ analysis: 'spectrum', sources, options: {} });
  const [values] = samples;
  if (!values) return undefined;
  return {
    name: inputs[0].name,
    span,
    count: values.re.length,
    complex: values.im !== undefined,
    ...extent(values.im ? magnitudes(values) : values.re),
    summary: report.summary,
    warnings: report.notes.filter(({ severity }) => severity === 'warning').map(({ message }) => message),
    bars: poolBars(report.tables.spectrum.columns.amplitude.cells),
  };
}

export const lookups = {
  listArrays: (source: TextSource) => findArrays(source),

  arrayAt: ({ source, offset }: Position) => arrayAround(source, offset),

  /** The last line of the statement that is under way at the end of a line, both from 0: where a result can follow it. */
  lastLineOfStatement({ source, line }: { source: TextSource; line: number }): number {
    const lineEnd = offsetOf(source.text, line + 1, Infinity) ?? source.text.length;
    const statement = statementAt(source, lineEnd);
    return statement ? Math.max(line, placeOf(source, statement).endLine - 1) : line;
  },

  /** Undefined for anything but an array that is long enough and can be read. */
  glanceAt(position: Position & { minimumLength: number }): ArrayGlance | undefined {
    const array = arrayAround(position.source, position.offset);
    if (!array || array.count < position.minimumLength) return undefined;
    try {
      const found = glance(position, array.span);
      return found && found.count >= position.minimumLength ? found : undefined;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  },
};
