/** The sniffer: from the first lines of a text, how its table is laid out. */
import { excerpt, plural } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import type { Span, TextSource } from '../../core/source';
import { bodyStart, dataPattern, fitOf, type Pattern } from './body-start';
import { planColumns, settingColumns } from './column-plans';
import type { ColumnPlan } from './column-reader';
import { findHeader, headingsOf } from './header';
import { lineEnd, nextLine } from './lines';
import { type Metadata, readMetadata, unitsByColumn } from './metadata';
import { isNotATable } from './not-a-table';
import { count, filledWidth, isValue, type SampleRow, sampleRows } from './sample';
import { chooseSeparator } from './separator';
import type { Separator } from './split';

export interface Layout extends Metadata {
  separator: Separator;
  columns: ColumnPlan[];
  pattern: Pattern;
  headed: boolean;
  /** The title, preamble and header. */
  above: SampleRow[];
  /** The first rows of data. */
  body: SampleRow[];
  notes: Note[];
}

/** Longer samples are tried only while they show too little data, as behind a long preamble. */
const sampleSizes = [120, 2000, 30_000];
const enoughRows = 30;

export function sniffLayout(source: TextSource, region: Span, options: ReadOptions): Layout | undefined {
  let layout;
  for (const size of sampleSizes) {
    const lines = firstLines(source.text, region, size);
    layout = layoutOf(source, lines, options);
    const sawAll = lines.length < size || lines[size - 1].end >= region.end;
    const isSettled =
      layout &&
      layout.body.length >= enoughRows &&
      (layout.headed || layout.body[0].kinds[0] !== 'text' || size > sampleSizes[0]);
    if (
      sawAll ||
      isSettled ||
      (!layout &&
        /^([-+\d.,\s]|e[-+\d])*\d[,\s]*$/i.test(
          source.text.slice(lines[size - 1].start, lines[size - 1].end).slice(0, 200),
        ))
    )
      break;
  }
  return layout;
}

/** Up to `most` lines; fewer where they are very long. */
function firstLines(text: string, { start, end }: Span, most: number): Span[] {
  const lines: Span[] = [];
  for (let at = start; at < end && lines.length < most && (lines.length < 8 || at - start < 2000 * most);) {
    lines.push({ start: at, end: lineEnd(text, at) });
    at = nextLine(text, lines[lines.length - 1].end);
  }
  return lines;
}

function layoutOf(source: TextSource, lines: Span[], options: ReadOptions): Layout | undefined {
  const { text } = source;
  const notes: Note[] = [];
  const separator = lines.length > 1 ? chooseSeparator(text, lines, options, notes) : undefined;
  if (!separator) return undefined;
  const rows = sampleRows(text, { start: lines[0].start, end: lines[lines.length - 1].end }, separator);
  const content = rows.filter(({ role }) => role === 'content');
  const pattern = dataPattern(content);
  const start = pattern.size > 0 ? bodyStart(content, pattern) : -1;
  if (start < 0) return undefined;

  const above = rows.slice(0, rows.indexOf(content[start]));
  const body = content
    .slice(start)
    .filter(
      (row, at) =>
        at === 0 || fitOf(row, pattern) !== 'words' || (row.cells.length === 1 && content[start].cells.length === 1),
    );
  const clean = body.filter((row) => fitOf(row, pattern) === 'clean');
  const widths = clean.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const usualWidth = widths[(widths.length - 1) >> 1];
  const widest = body.reduce((most, row) => Math.max(most, filledWidth(row)), 0);
  const settings = separator === ' ' ? [] : settingColumns(body, widest);
  for (const at of settings) pattern.delete(at);
  if (pattern.size === 0) return undefined;
  const header = findHeader(text, above, {
    separator,
    width: Math.min(usualWidth, Math.max(2, widest)),
    valued: [...pattern.keys()],
  });
  if (isNotATable(above, body, header !== undefined, separator)) return undefined;

  // Cells past the header or the usual width are refused, unless they are remarks or settings.
  const hasRemarks = body.every(({ kinds }) =>
    kinds.every((kind, at) => at < usualWidth || !isValue(kind) || settings.includes(at) || kinds[at - 1] === 'text'),
  );
  const width = Math.max(usualWidth, separator === ' ' ? 0 : (header?.names.length ?? 0), hasRemarks ? widest : 0);
  const ownUnits = header && unitsByColumn(above.map(({ cells }) => cells.map((cell) => cell.text)));
  // An oscilloscope that gives its time base and no header has the time first.
  const isTimed =
    width === 2 && !/^\p{L}/u.test(header?.names[0] ?? '') && above.some(({ line }) => /^#\s*timebase\b/i.test(line));
  const headings = headingsOf(isTimed ? ['time'] : (header?.names ?? []), ownUnits ?? header?.units ?? [], width);
  if (above.some(({ line }) => /^X_Dimension\W+Time/.test(line))) {
    for (const heading of headings) if (heading.name.startsWith('X_Value')) heading.unit = 's';
  }
  const columns = planColumns(body, headings, settings, separator === ',', options, notes);
  notes.push(...doubtsAbove(source, above, header ? undefined : usualWidth));

  const besides = settings.flatMap((at) =>
    body.map(({ cells }) =>
      cells
        .slice(at - 1, at + 2)
        .map((cell) => cell.text)
        .join('\t'),
    ),
  );
  const metadata = readMetadata([...above.map(({ line }) => line), ...keysAboveValues(above), ...besides]);
  if (ownUnits) metadata.unit = undefined;
  if (metadata.doubt && options.rate === undefined && width === 1) notes.push(warning(metadata.doubt));
  return { separator, columns, pattern, headed: header !== undefined, above, body, notes, ...metadata };
}

/** Settings written as a row of keys over a row of values, each as a line "key value". */
function keysAboveValues(above: SampleRow[]): string[] {
  return above
    .slice(1)
    .flatMap(({ cells, kinds }, row) =>
      cells.flatMap(({ text }, at) =>
        kinds[at] === 'number' && above[row].kinds[at] === 'text' && above[row].kinds[at + 1] !== 'number'
          ? [`${above[row].cells[at].text}\t${text}`]
          : [],
      ),
    );
}

/** What was passed over on the way to the data, and may have been meant as part of it. */
function doubtsAbove(source: TextSource, above: SampleRow[], unheadedWidth: number | undefined): Note[] {
  const content = above.filter(({ role }) => role === 'content');
  const numeric = content.filter(({ kinds }, at) => {
    const adjoins = unheadedWidth !== undefined && at === content.length - 1;
    return kinds.includes('text')
      ? adjoins && count(kinds, isValue) >= Math.max(2, unheadedWidth)
      : kinds[0] === 'number';
  });
  if (numeric.length > 0) {
    const message = `${plural(numeric.length, 'line')} of numbers above the table ${numeric.length > 1 ? 'were' : 'was'} taken as preamble and not read.`;
    return [{ ...warning(message), place: placeOf(source, numeric[0]) }];
  }
  const last = content.at(-1);
  if (last?.cells.length === 1 && /^[-+.]?\d[^\p{L}]*\p{L}?[^\p{L}]*$/u.test(last.line)) {
    const message = `“${excerpt(last.line)}” is not a number, so it was taken as a heading.`;
    return [{ ...warning(message), place: placeOf(source, last) }];
  }
  const names = count(last?.kinds ?? [], (kind) => kind === 'text');
  if (
    !last ||
    !unheadedWidth ||
    names < 2 ||
    names !== last.cells.length ||
    names >= unheadedWidth ||
    !/[,;\t]/.test(last.line)
  )
    return [];
  const message = `The line above the data has ${names} headings, but the rows have ${unheadedWidth} cells, so it was not used. Check for decimal commas without quotes.`;
  return [{ ...warning(message), place: placeOf(source, last) }];
}
