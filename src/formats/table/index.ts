/** Delimited, aligned and JSON tables, with every numeric column as it stands: nothing is dropped or repaired. */
import type { Note } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import type { Column } from '../columns/column';
import { namesTime } from '../columns/heading';
import { assignRoles } from '../columns/roles';
import { checkSize } from '../size';
import { isDataFile } from '../text-kinds';
import { readBody } from './body';
import { toDataset } from './dataset';
import { looksLikeJson, readJson } from './json';
import type { Layout } from './layout';
import { lineEnd, linesIn } from './lines';
import { firstColumnRises, isMatrix } from './not-a-table';
import { splitByLabel, unfoldYears } from './reshape';
import { findTarget } from './selection';
import { chooseDirection, readSeries } from './series';
import { applyUnitColumns } from './unit-column';

/** Undefined when what is pointed at is no table. */
export function readTables(source: TextSource, options: ReadOptions): Dataset[] | undefined {
  const { text, selection = [{ start: 0, end: text.length }] } = source;
  if (selection.length === 1 && looksLikeJson(text, selection[0])) return readJson(source, selection[0], options);
  const table = readRows(source, options);
  return table && [table];
}

function readRows(source: TextSource, options: ReadOptions): Dataset | undefined {
  const { text, name } = source;
  const target = findTarget(source, options);
  if (!target && !source.selection && isDataFile(source)) refuseIfOnlyWords(source);
  if (!target) return undefined;

  const { layout, region, positions } = target;
  refuseIfAbbreviated(source, region);
  refuseIfOnlyTime(source, layout);
  const notes: Note[] = [...layout.notes];
  const direction = positions
    ? 'columns'
    : chooseDirection(layout, linesIn(text, region, 2 * layout.pattern.size), options, notes);
  if (direction === 'columns') checkSize(name, 0, layout.columns.length);
  const columns =
    direction === 'columns'
      ? readBody(source, region, layout, notes)
      : readSeries(source, region, layout, direction === 'flat', options, notes);
  const place = placeOf(source, { start: region.start, end: lineEnd(text, region.start) });
  const hasText = direction === 'columns' && columns.length < layout.columns.length;
  const { axis, unit } = layout;
  const dataset = toDataset({ name, form: formOf(layout), place, columns, hasText, notes, axis, unit }, options);
  if (!dataset || positions) return dataset && positions && withinBox(dataset, positions, options);
  if (isMatrix(layout) && direction !== 'flat') return { ...dataset, tabular: false };
  if (options.layout || direction !== 'columns') return dataset;
  return unfoldYears(dataset) ?? splitByLabel(dataset, text, target) ?? applyUnitColumns(dataset, text, target);
}

function formOf({ separator, columns }: Layout): string {
  if (columns.length === 1) return 'column of numbers';
  return separator === '\t' ? 'TSV' : separator === ',' || separator === ';' ? 'CSV' : 'table';
}

/** The columns in the box, and the table's time column with them, so that the rate is known. */
function withinBox(dataset: Dataset, positions: number[], { time }: ReadOptions): Dataset | undefined {
  const columns: Column[] = dataset.channels;
  const boxed = columns.filter(({ position = 0 }) => positions.includes(position));
  const axis = assignRoles(dataset, { time }).axis?.column;
  const channels = columns.filter((column) => boxed.includes(column) || column.position === axis?.position);
  return boxed.length > 0 ? { ...dataset, channels } : undefined;
}

/** Tibbles and DataFrames.jl say below the table that they printed only a part of it. */
function refuseIfAbbreviated(source: TextSource, { start, end }: Span): void {
  const from = Math.max(start, end - 2000);
  const remark = /\d (?:more rows?\b|rows? omitted)/.exec(source.text.slice(from, end));
  if (!remark) return;
  throw new Refusal(
    'The table is abbreviated: rows are left out. Print it whole, as with print(x, n = Inf) in R, or save it to a file.',
    { place: placeOf(source, { start: from + remark.index, end: from + remark.index + remark[0].length }) },
  );
}

/** A logger that lost its sensor goes on writing the time under its full header. */
function refuseIfOnlyTime(source: TextSource, { columns, headed, above, body }: Layout): void {
  const header = above.findLast(({ role }) => role === 'content');
  const names = header?.line.split(/[,;\t]/).map((name) => name.trim()) ?? [];
  const isHeader = names.length > 1 && names.every((name) => /^\W?\p{L}/u.test(name)) && namesTime(names[0]);
  if (!header || headed || columns.length > 1 || !isHeader || !firstColumnRises(body)) return;
  throw new Refusal(`The header names ${names.length} columns, but each row has only one cell, the time.`, {
    place: placeOf(source, header),
  });
}

/** A data file with words alone would otherwise be refused as a bad formula. */
function refuseIfOnlyWords(source: TextSource): void {
  const { text, name } = source;
  const firstEnd = lineEnd(text, 0);
  const isHeader = /^\W?\p{L}/u.test(text) && !/(^|[\s,;:=])[-+.]?\d/.test(text.slice(0, firstEnd));
  if (!isHeader || /\d/.test(text.slice(firstEnd))) return;
  const cause = /\S/.test(text.slice(firstEnd)) ? 'none of its columns holds numbers' : 'it has a header but no rows';
  throw new Refusal(`${name} has no samples: ${cause}.`, { place: placeOf(source, { start: 0, end: firstEnd }) });
}
