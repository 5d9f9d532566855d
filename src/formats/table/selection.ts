/** A selection of rows, or a box, read with the header that stands above it. */
import type { ReadOptions } from '../../core/read-options';
import type { Span, TextSource } from '../../core/source';
import { fitOf } from './body-start';
import { type Layout, sniffLayout } from './layout';
import { lineEnd, lineStart, trimmed } from './lines';
import { count, sampleRow } from './sample';
import { splitRow } from './split';

export interface Target {
  layout: Layout;
  /** The rows of data to read. */
  region: Span;
  /** For a box, the numbers from 1 of the columns that it covers. */
  positions?: number[] | undefined;
}

export function findTarget(source: TextSource, options: ReadOptions): Target | undefined {
  const { text, selection = [{ start: 0, end: text.length }] } = source;
  const spans = selection
    .map((span) => trimmed(text, span))
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start);
  if (spans.length === 0) return undefined;
  const [first, last] = [spans[0], spans[spans.length - 1]];
  if (lineEnd(text, first.start) >= last.end) return undefined;
  const lines = {
    start: lineStart(text, first.start),
    end: last.end === text.length ? last.end : lineEnd(text, last.end),
  };
  const isBox = spans.length > 1;
  if (isBox && skipsLines(text, selection)) return undefined;

  const own = sniffLayout(source, lines, options);
  const inherited =
    own?.headed && !own.body.every(({ kinds }) => kinds[0] === 'text')
      ? undefined
      : layoutAbove(source, lines, options);
  const layout = inherited ?? own;
  if (!layout) return undefined;
  const region = { start: Math.max(lines.start, layout.body[0].start), end: lines.end };
  // Numbers selected from the middle of a line of words are a list, not the line above a table.
  const cutsHeader =
    first.start < region.start && /\S/.test(text.slice(lines.start, first.start)) && /^[-+.\d]/.test(text[first.start]);
  if (region.start >= region.end || cutsHeader) return undefined;
  if (isBox) {
    const positions = coveredColumns(
      text,
      spans.filter(({ start }) => start >= region.start),
      layout,
    );
    return positions.length > 0 ? { layout, region, positions } : undefined;
  }
  return { layout, region };
}

/** Spans with rows between them are no box: reading from the first to the last would take in what was left out. */
function skipsLines(text: string, selection: Span[]): boolean {
  const spans = selection.toSorted((a, b) => a.start - b.start);
  return spans
    .slice(1)
    .some(({ start }, at) => /\S/.test(text.slice(lineEnd(text, spans[at].end), lineStart(text, start))));
}

/** The table that the lines belong to: the one headed by the nearest words above them, or else the file's first. */
function layoutAbove(source: TextSource, lines: Span, options: ReadOptions): Layout | undefined {
  if (lines.start === 0) return undefined;
  for (const start of new Set([nearestHeading(source.text, lines.start), 0])) {
    const layout = sniffLayout(source, { start, end: lines.end }, options);
    if (!layout || (!layout.headed && start > 0 && !layout.axis)) continue;
    const probe = Math.max(lines.start, layout.body[0].start);
    const row = sampleRow(source.text, probe, layout.separator);
    const isHeaderLine = layout.above.some(({ line }) => line === row.line);
    const fits =
      row.role !== 'content' ||
      isHeaderLine ||
      (fitOf(row, layout.pattern) !== 'words' && row.cells.length <= layout.columns.length + 1);
    if (fits && probe < lines.end) return layout;
  }
  return undefined;
}

/** Goes up past the rows of numbers, then past the block of lines above them. */
function nearestHeading(text: string, from: number): number {
  const numeric = /[ \t"|,;]*[-+.]?\d/y;
  let [start, words] = [from, 0];
  while (start > 0 && words < 100) {
    const previous = lineStart(text, start - 1);
    numeric.lastIndex = previous;
    if (numeric.test(text)) {
      if (words > 0) break;
    } else if (start - previous > 2) words++;
    start = previous;
  }
  return start;
}

/** Whole cells count, so that a box drawn over ragged rows cuts no digits: those that it touches on most rows. */
function coveredColumns(text: string, spans: Span[], { separator, columns }: Layout): number[] {
  const stride = Math.ceil(spans.length / 100);
  const touched = spans
    .filter((_, at) => at % stride === 0)
    .map((span) =>
      splitRow(text, lineStart(text, span.start), separator, columns.length).cells.map(
        ({ start, end }) => start < span.end && end > span.start,
      ),
    );
  return columns.flatMap(({ holds }, at) =>
    holds !== 'text' && count(touched, (row) => row[at]) > touched.length / 2 ? [at + 1] : [],
  );
}
