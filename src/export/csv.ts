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

/** The whole table, at full precision. */
export function tableToCsv(table: Table): string {
  const columns = Object.values(table.columns);
  const rows = rowCount(table);
  refuseHugeExport(rows * columns.length);
  const lines = [columns.map((column) => csvField(columnHeading(column))).join(',')];
  for (let row = 0; row < rows; row++) {
    lines.push(columns.map(({ cells }) => (row < cells.length ? csvField(cellAt(cells, row)) : '')).join(','));
  }
  return `${lines.join('\n')}\n`;
}
