/** Tables whose series run along the rows, or are one list broken over lines. */
import { plural } from '../../core/format';
import { info, type Note } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import type { Span, TextSource } from '../../core/source';
import { checkSize } from '../size';
import { holdsOf } from './column-plans';
import { ColumnReader } from './column-reader';
import { decimalMarks } from './decimal';
import { headingsOf } from './header';
import type { Layout } from './layout';
import { firstColumnRises, isMatrix } from './not-a-table';
import { count, filledWidth, isValue, kindOf, lineOf, roleOf } from './sample';
import { type Cell, splitRow } from './split';
import type { StampedColumn } from './stamp-column';

type Direction = NonNullable<ReadOptions['layout']>;

/** Without a header, samples run along the longer side; the other readings are offered unless a time axis settles it. */
export function chooseDirection(layout: Layout, lines: number, options: ReadOptions, notes: Note[]): Direction {
  const { headed, body, pattern } = layout;
  if (options.layout) return options.layout;
  if (pattern.size < 2) return 'columns';
  const byRows = { label: 'Read along the rows', options: { layout: 'rows' } };
  const flat = { label: 'Read one list', options: { layout: 'flat' } };
  const labelled = body.every(({ kinds }) => kinds[0] === 'text' && !kinds.includes('text', 1));
  const bare = body.every(({ kinds }) => kinds.every((kind) => kind === 'number' || kind === 'missing'));
  const timed = firstColumnRises(body) && !isMatrix(layout);
  // The layout has seen only the first rows of a long table.
  const rows = body.length < 8 ? body.length : Math.max(body.length, lines);
  const isWide = (labelled || bare) && pattern.size > (timed || body.length > 3 ? 2 : 1) * rows;
  if (isWide && !headed) {
    const byColumns = { label: 'Read down the columns', options: { layout: 'columns' } };
    notes.push(
      info(
        'The table is wider than it is long, so each row was read as a series.',
        byColumns,
        ...(labelled ? [] : [flat]),
      ),
    );
    return 'rows';
  }
  if (isWide && ((labelled && pattern.size > 4) || (body.length === 1 && pattern.size > 2))) {
    notes.push(info('The table is wider than it is long; each column was read as a series.', byRows));
  } else if (bare && !headed && (!timed || (body.length < 4 && !layout.axis))) {
    notes.push(
      info(`There is no header, so each of the ${plural(pattern.size, 'column')} was read as a series.`, byRows, flat),
    );
  }
  return 'columns';
}

export function readSeries(
  source: TextSource,
  region: Span,
  { separator }: Layout,
  flat: boolean,
  options: ReadOptions,
  notes: Note[],
): StampedColumn[] {
  const { text } = source;
  const lines: { label: string; cells: Cell[] }[] = [];
  for (let at = region.start; at < region.end;) {
    const row = splitRow(text, at, separator);
    at = row.next;
    if (roleOf(lineOf(text, row), row) !== 'content') continue;
    const cells = row.cells.slice(0, filledWidth(row));
    const labelled = kindOf(row.cells[0].text) === 'text' && !/^[-+.]?\d/.test(row.cells[0].text);
    lines.push({ label: labelled ? cells[0].text.replace(/[:=]$/, '') : '', cells: labelled ? cells.slice(1) : cells });
    checkSize(source.name, cells.length, flat ? 1 : lines.length);
  }
  const series = flat ? [{ label: '', cells: lines.flatMap(({ cells }) => cells) }] : lines;
  const length = series.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkSize(source.name, length, series.length);

  const samples = series.map(({ cells }) => cells.slice(0, 100).map((cell) => cell.text));
  const markings = decimalMarks(
    samples.map((cells) => cells.filter((cell) => kindOf(cell) === 'number')),
    separator === ',',
    options,
    notes,
  );
  return headingsOf(
    series.map(({ label }) => label),
    [],
    series.length,
    'row',
  ).flatMap((heading, at) => {
    const { cells } = series[at];
    const kinds = samples[at].map(kindOf);
    const holds = count(kinds, isValue) > 0 && holdsOf(kinds) === 'text' ? 'number' : holdsOf(kinds);
    const reader = new ColumnReader({ ...heading, ...markings[at], holds }, length);
    const locate = (index: number) => cells[index] && placeOf(source, cells[index]);
    for (let index = 0; index < length; index++) {
      if (!reader.read(cells[index]?.text ?? '', index)) throw reader.refusal(cells[index].text, locate(index));
    }
    return reader.finish(length, locate, notes) ?? [];
  });
}
