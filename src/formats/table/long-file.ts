/**
 * A long file of nothing but plain rows is read as its head is, and the rest is scanned from its bytes. Decoding it
 * whole would take as long again, and as much memory as the file.
 */
import { limits } from '../../core/limits';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import type { BytesSource, TextSource } from '../../core/source';
import { carriageReturn, lineFeed, space, tab } from '../../core/ascii';
import type { Column } from '../columns/column';
import { checkSize, nextCapacity } from '../size';
import { ColumnReader } from './column-reader';
import type { Layout } from './layout';
import { type Punctuation, scanPlainBytes } from './plain-bytes';
import { rowsPerRun } from './plain-rows';
import { findTarget } from './selection';
import { splitRow } from './split';

const shortestLong = 2 ** 18;
const headLines = 400;
/** With fewer rows than this, a head may be sniffed otherwise than the whole. */
const fewestRows = 200;

/** The offset after so many more lines, or the end if there are fewer. */
function afterLines(bytes: Uint8Array, start: number, lines: number): number {
  for (let line = 0; line < lines && start < bytes.length; line++)
    start = bytes.indexOf(lineFeed, start) + 1 || bytes.length;
  return start;
}

/** The first lines of a file, if they are a small part of it. */
export function headOf({ bytes, ...file }: BytesSource): BytesSource | undefined {
  if (bytes.length < shortestLong || bytes.length > limits.textBytes) return undefined;
  const end = afterLines(bytes, 0, headLines);
  return end < bytes.length / 4 ? { ...file, bytes: bytes.subarray(0, end) } : undefined;
}

/** The rows from `start` on, in pieces that each end with a line feed, as the last line of a file may not. */
function piecesOf(bytes: Uint8Array, start: number): Uint8Array[] {
  let end = bytes.length;
  while (end > start && [tab, lineFeed, carriageReturn, space].includes(bytes[end - 1])) end--;
  const lastLine = bytes.lastIndexOf(lineFeed, end - 1) + 1;
  const closed = new Uint8Array(end - lastLine + 1).fill(lineFeed);
  closed.set(bytes.subarray(lastLine, end));
  return [new Uint8Array(bytes.buffer, bytes.byteOffset + start, lastLine - start), closed];
}

/** Undefined unless every row is plain. `expectedRows` sizes the first arrays. */
function scanColumns(pieces: Uint8Array[], layout: Layout, expectedRows: number, name: string) {
  const width = layout.columns.length;
  const punctuation: Punctuation = {
    separator: layout.separator.charCodeAt(0),
    marks: Uint8Array.from(layout.columns, ({ mark }) => mark.charCodeAt(0)),
  };
  const readers = layout.columns.map((plan) => new ColumnReader(plan, 0));
  let columns = readers.map(({ re }) => re);
  const cursor = { at: 0, row: 0 };
  for (const piece of pieces) {
    for (cursor.at = 0; cursor.at < piece.length;) {
      if (cursor.row === columns[0].length) {
        const capacity = nextCapacity(name, cursor.row, 1.1 * expectedRows, width);
        for (const reader of readers) reader.grow(capacity);
        columns = readers.map(({ re }) => re);
      }
      const until = Math.min(columns[0].length, cursor.row + rowsPerRun);
      scanPlainBytes(piece, punctuation, columns, until, cursor);
      if (cursor.row < until && cursor.at < piece.length) return undefined;
    }
  }
  checkSize(name, cursor.row, width);
  return columns.map((values) => values.subarray(0, cursor.row));
}

/** The table that `head` was read as, continued to the end of the file; undefined if the file needs a closer look. */
export function continueTable(
  { bytes, name }: BytesSource,
  head: TextSource,
  table: Dataset,
  options: ReadOptions,
): Dataset | undefined {
  const { channels, place } = table;
  const rows = channels[0].re.length;
  const target = table.tabular && rows >= fewestRows ? findTarget(head, options) : undefined;
  if (!target || !place || channels.length !== target.layout.columns.length) return undefined;
  const { layout, region } = target;
  if (layout.columns.some(({ holds }) => holds !== 'number') || channels.some(({ im }) => im)) return undefined;

  const start = afterLines(bytes, 0, place.line - 1);
  const expectedRows = (rows * (bytes.length - start)) / (region.end - region.start);
  const byteOrderMark = start === 0 && bytes[0] === 0xef ? 3 : 0;
  const columns = scanColumns(piecesOf(bytes, start + byteOrderMark), layout, expectedRows, name);
  // The head's own values show that nothing was reshaped, rescaled or read with another decimal mark.
  if (!columns || !channels.every(({ re }, column) => re.every((value, row) => value === columns[column][row])))
    return undefined;

  const locator =
    (column: number): Column['locate'] =>
    (row) => {
      const from = afterLines(bytes, start, row);
      const text = new TextDecoder().decode(bytes.subarray(from, afterLines(bytes, from, 1)));
      const cell = splitRow(text, 0, layout.separator).cells[column];
      const line = place.line + row;
      return { document: place.document, line, column: cell.start + 1, endLine: line, endColumn: cell.end + 1 };
    };
  return {
    ...table,
    channels: channels.map((channel, column) => ({ ...channel, re: columns[column], locate: locator(column) })),
  };
}
