/**
 * The fast path: rows of plain decimal numbers, scanned straight into the columns' arrays.
 *
 * CSV libraries make a string for every cell. On a million rows of two columns, which numpy.loadtxt reads in
 * 0.16 s, udsv took 0.65 s and Papa Parse 3.3 s; nor do they give the offsets that a refusal needs.
 */
import { carriageReturn, hash, lineFeed, quote, space, tab } from '../../core/ascii';
import { scanNumber } from '../../core/scan-number';
import type { ColumnReader } from './column-reader';
import type { Separator } from './split';

/** Where the next row starts, and its index. */
export interface Cursor {
  at: number;
  row: number;
}

/** A short run lets the engine optimise the whole function sooner than it would one long loop. */
export const rowsPerRun = 256;

/** Reads rows until `end`, until `lastRow`, or up to the first that needs a closer look. */
export function scanPlainRows(
  text: string,
  end: number,
  lastRow: number,
  separator: Separator,
  readers: ColumnReader[],
  cursor: Cursor,
): void {
  for (let from = -1; cursor.row > from && cursor.row < lastRow;) {
    from = cursor.row;
    const until = Math.min(lastRow, from + rowsPerRun);
    scanRun(text, end, until, separator.charCodeAt(0), readers, cursor);
    if (cursor.row < until) return;
  }
}

function scanRun(
  text: string,
  end: number,
  lastRow: number,
  separator: number,
  readers: ColumnReader[],
  cursor: Cursor,
): void {
  const width = readers.length;
  const padding = separator === tab ? space : tab;
  while (cursor.row < lastRow && cursor.at < end) {
    const { row } = cursor;
    let at = cursor.at;
    let code = text.charCodeAt(at);
    let hasNumber = false;
    for (let column = 0; column < width; column++) {
      while ((code === space || code === padding) && at + 1 < end) code = text.charCodeAt(++at);
      const reader = readers[column];
      const start = at;
      if (reader.holds === 'number') {
        at = scanNumber(text, start, reader.re, row, reader.mark === '.' ? 46 : 44);
        if (at === start) return;
        hasNumber = true;
      } else {
        if (code === quote || code === hash || separator === space) return;
        while (at < end && code !== separator && code !== lineFeed && code !== carriageReturn)
          code = ++at < end ? text.charCodeAt(at) : lineFeed;
        if (reader.holds === 'blank' && at > start) return;
        if (reader.holds !== 'text' && !reader.read(text.slice(start, at), row)) return;
      }
      const cellEnd = at;
      code = at < end ? text.charCodeAt(at) : lineFeed;
      while (code === space || code === padding) code = ++at < end ? text.charCodeAt(at) : lineFeed;
      if (column === width - 1) break;
      if (separator === space) {
        if (at === cellEnd) return;
      } else if (code === separator) code = ++at < end ? text.charCodeAt(at) : lineFeed;
      else if (readers[column + 1].holds === 'number' || (code !== lineFeed && code !== carriageReturn)) return;
    }
    if (!hasNumber || (code !== lineFeed && code !== carriageReturn)) return;
    cursor.at = code === carriageReturn && at + 1 < end && text.charCodeAt(at + 1) === lineFeed ? at + 2 : at + 1;
    cursor.row = row + 1;
  }
}
