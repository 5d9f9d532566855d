import type { Cell, Column, Table } from '../core/report';
import { cellAt, rowCount } from './json';
import { refuseHugeExport } from './size';

export function columnHeading({ label, unit }: Column): string {
  return unit ? `${label} (${unit})` : label;
}

/** A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe marks it as text. An integer is harmless. */
function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) && !/^-\d+$/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The whole table, at full precision, a line at a time. */
export function* csvLines(table: Table): Generator<string> {
  const columns = Object.values(table.columns);
  yield `${columns.map((column) => csvField(columnHeading(column))).join(',')}\n`;
  for (let row = 0, rows = rowCount(table); row < rows; row++) {
    yield `${columns.map(({ cells }) => (row < cells.length ? csvField(cellAt(cells, row)) : '')).join(',')}\n`;
  }
}

export function tableToCsv(table: Table): string {
  refuseHugeExport(rowCount(table) * Object.keys(table.columns).length);
  return [...csvLines(table)].join('');
}
