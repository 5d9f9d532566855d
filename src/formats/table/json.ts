/** JSON records, JSON objects of columns, and JSON Lines. */
import { limits } from '../../core/limits';
import type { Note } from '../../core/note';
import { placeOf } from '../../core/place';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { describesArray } from '../text-kinds';
import { checkSize, upToLimit } from '../size';
import { holdsOf } from './column-plans';
import { ColumnReader } from './column-reader';
import { toDataset } from './dataset';
import { decimalMarks } from './decimal';
import { headingsOf } from './header';
import { asInputs, lengthOf, otherTablesNotes } from './json-choice';
import { type JsonTable, jsonTables } from './json-tables';
import { parseLooseJson } from './json-text';
import { trimmed } from './lines';
import { readMetadata } from './metadata';
import { kindOf } from './sample';

/** An object, or a list of objects or of rows with text, perhaps after comments or a fence. */
const opening = /^(?:(?:\/\/|```).*[\r\n]\s*|\/\*[^*]*\*\/\s*)*(?:\[\s*)?(?:\{\s*(?:["'/]|[a-z_]\w*\s*:)|\[\s*["'])/i;

export function looksLikeJson(text: string, span: Span): boolean {
  return opening.test(text.slice(span.start, Math.min(span.end, span.start + 2000)).trimStart());
}

const textOf = (cell: unknown) =>
  cell === null || cell === undefined
    ? ''
    : typeof cell === 'string'
      ? cell.trim()
      : Array.isArray(cell)
        ? '[…]'
        : typeof cell === 'number' || typeof cell === 'boolean'
          ? String(cell)
          : '{…}';
const sampleOf = (cells: unknown[]) => cells.slice(0, 100).map(textOf);
const holdsIn = (cells: unknown[]) => holdsOf(Array.from(sampleOf(cells), (text = '') => kindOf(text)));

/** The table that holds the `column` asked for; else each of several plain lists, or the longest table. */
export function readJson(source: TextSource, pointedAt: Span, options: ReadOptions): Dataset[] | undefined {
  const span = trimmed(source.text, pointedAt);
  const tables = jsonTables(parseLooseJson(source, span)).filter(({ columns }) =>
    [...columns.values()].some((cells) => holdsIn(cells) === 'number'),
  );
  const asked = tables.find(({ columns }) => columns.has(options.column ?? '\n'));
  const lists = tables.filter(({ columns }) => ![...columns.keys()].every(describesArray));
  if (!asked && lists.length > 1 && lists.every(({ columns, records }) => columns.size === 1 && !records)) {
    return upToLimit(
      asInputs(lists)
        .slice(0, limits.arrays + 1)
        .flatMap((list) => {
          const dataset = readJsonTable(source, span, list, options, []);
          return dataset ? { ...dataset, name: dataset.channels[0].name } : [];
        }),
    );
  }
  tables.sort((a, b) => lengthOf(b) - lengthOf(a));
  const table = asked ?? tables.at(0);
  const dataset = table && readJsonTable(source, span, table, options, otherTablesNotes(table, tables));
  return dataset && [dataset];
}

function readJsonTable(
  source: TextSource,
  span: Span,
  table: JsonTable,
  options: ReadOptions,
  notes: Note[],
): Dataset | undefined {
  const length = lengthOf(table);
  checkSize(source.name, length, table.columns.size);
  const [names, lists] = [[...table.columns.keys()], [...table.columns.values()]];
  const quotedNumbers = lists.map((cells) =>
    sampleOf(cells.slice(0, 100).filter((cell) => typeof cell === 'string')).filter(
      (text) => kindOf(text) === 'number',
    ),
  );
  const markings = decimalMarks(quotedNumbers, true, options, notes);
  const columns = headingsOf(names, [], names.length).flatMap((heading, at) => {
    const cells = lists[at];
    const reader = new ColumnReader({ ...heading, ...markings[at], holds: holdsIn(cells) }, length);
    const locate = (row: number) =>
      placeOf(source, findCell(source.text, span, names[at], table.records ? cells : undefined, row));
    for (let row = 0; row < length; row++) {
      const cell = cells[row];
      if (typeof cell === 'number' && reader.holds === 'number') reader.re[row] = cell;
      else if (!reader.read(textOf(cell), row)) throw reader.refusal(textOf(cell), locate(row));
    }
    return reader.finish(length, locate, notes) ?? [];
  });
  const form = table.records ? 'JSON records' : 'JSON';
  const parts = {
    name: source.name,
    form,
    place: placeOf(source, { start: span.start, end: span.start }),
    columns,
    notes,
  };
  return toDataset(
    { ...parts, hasText: columns.length < names.length, ...readMetadata(table.settings, 'the file') },
    options,
  );
}

/** JSON.parse keeps no offsets, so a cell is found by counting its key among records, or commas after it in a list. */
function findCell(text: string, span: Span, name: string, records: unknown[] | undefined, row: number): Span {
  const key = `"${name.slice(name.lastIndexOf('.') + 1).replace(/\[\d+\]$/, '')}"`;
  let start = text.indexOf(key, span.start);
  if (start < 0) return { start: span.start, end: span.start };
  for (let earlier = 0; earlier < row; earlier++) {
    if (records && records[earlier] === undefined) continue;
    const next = text.indexOf(records ? key : ',', start + 1);
    if (next < 0) break;
    start = next;
  }
  const [lead, value] = /^(?:"[^"]*"\s*:\s*\[?|,)\s*([^,\]}\r\n]*)/.exec(text.slice(start, start + 400)) ?? ['', ''];
  return { start: start + lead.length - value.length, end: start + lead.length };
}
