/** A table in numpy's .npy format, version 1.0: rows by columns of float64, stored a column at a time. */
import type { Column, Table } from '../core/report';
import { rowCount } from './json';

/** A column of text has no place in an array of numbers. */
export function isNumeric({ cells }: Column): boolean {
  for (let row = 0; row < cells.length; row++) if (typeof cells.at(row) === 'string') return false;
  return true;
}

/** The magic string, the version, and the length and text of a Python dict, padded to a multiple of 64 bytes. */
function header(rows: number, columns: number): Uint8Array {
  const dictionary = `{'descr': '<f8', 'fortran_order': True, 'shape': (${rows}, ${columns}), }`;
  const length = 64 * Math.ceil((10 + dictionary.length + 1) / 64) - 10;
  const text = `\x93NUMPY\x01\x00${String.fromCharCode(length & 255, length >> 8)}${dictionary.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** An empty cell is NaN. */
export function* npyPieces(table: Table): Generator<Uint8Array> {
  const [rows, columns] = [rowCount(table), Object.values(table.columns)];
  yield header(rows, columns.length);
  for (const { cells } of columns) {
    const view = new DataView(new ArrayBuffer(8 * rows));
    for (let row = 0; row < rows; row++) {
      view.setFloat64(8 * row, Number((row < cells.length ? cells.at(row) : null) ?? NaN), true);
    }
    yield new Uint8Array(view.buffer);
  }
}
