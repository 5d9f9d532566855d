/** Lines of text as cells, and cells as numbers. */
import { excerpt, plural } from '../../../core/format';
import { Fault } from '../../syntax/fault';
import type { ElementType } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { session } from '../../values/session';

/** The cells of one line, and its number in the file. */
export interface Row {
  cells: string[];
  line: number;
}

const real = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Undefined for what is not a number. */
export function realIn(cell: string): number | undefined {
  const text = cell.trim();
  if (real.test(text)) return Number(text);
  if (/^[+-]?nan$/i.test(text)) return NaN;
  return /^[+-]?inf(inity)?$/i.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : undefined;
}

/** "1.5", "2j" or "(1-2e-3j)". */
export function complexIn(cell: string): [number, number] | undefined {
  const text = cell.trim().replace(/^\((.*)\)$/, '$1');
  const cut = /[ij]$/.test(text) ? Math.max(0, text.search(/(?<=[\d.])[+-]/)) : text.length;
  const re = cut === 0 && text !== '' ? 0 : realIn(text.slice(0, cut));
  const im = cut === text.length ? 0 : realIn(text.slice(cut, -1).replace('+-', '-'));
  return re === undefined || im === undefined ? undefined : [re, im];
}

export const wordsOf = (line: string): string[] => line.match(/\S+/g) ?? [];

/** A cell that starts with a quote runs to the closing one, and "" within it is one quote. */
export function splitQuoted(line: string, separator: string): string[] {
  if (!line.includes('"')) return line.split(separator);
  const cells = [''];
  for (let at = 0, isQuoted = false; at < line.length; at++) {
    const last = cells.length - 1;
    if (line[at] === '"' && isQuoted && line[at + 1] === '"') cells[last] += line[at++];
    else if (line[at] === '"' && (isQuoted || cells[last] === '')) isQuoted = !isQuoted;
    else if (!isQuoted && line.startsWith(separator, at)) at += (cells.push(''), separator.length - 1);
    else cells[last] += line[at];
    if (isQuoted && at === line.length - 1) throw new Fault('A quoted cell of several lines cannot be followed.');
  }
  return cells;
}

/** `split` gives no cells for a line that is left out. `first` counts the lines before these. */
export function rowsOf(lines: string[], split: (line: string) => string[], first = 0, most = Infinity): Row[] {
  const rows: Row[] = [];
  for (let at = 0; at < lines.length && rows.length < most; at++) {
    const cells = split(lines[at]);
    session().spend(8 + 8 * cells.length);
    if (cells.length > 0) rows.push({ cells, line: first + at + 1 });
  }
  return rows;
}

export const widest = (rows: Row[]): number => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);

export const faultAt = (name: string, { line }: Row, problem: string): Fault =>
  new Fault(`Line ${line} of “${excerpt(name, 120)}” ${problem}.`);

export function checkWidths(name: string, rows: Row[]): void {
  const odd = rows.find(({ cells }) => cells.length !== rows[0].cells.length);
  if (odd)
    throw faultAt(
      name,
      odd,
      `has ${plural(odd.cells.length, 'column')}, and the first row has ${rows[0].cells.length}`,
    );
}

/** `other` gives the value of a cell that is not a number, or undefined where that is an error. */
export function matrixOf(
  name: string,
  rows: Row[],
  other: (cell: string) => number | undefined = () => undefined,
  type?: ElementType,
): NdArray {
  const width = widest(rows);
  const matrix = NdArray.zeros([rows.length, width], type);
  rows.forEach((row, j) => {
    for (let k = 0; k < width; k++) {
      const cell = row.cells[k] ?? '';
      const [re = other(cell), im] = matrix.isComplex ? (complexIn(cell) ?? []) : [realIn(cell)];
      if (re === undefined) throw faultAt(name, row, `has “${excerpt(cell.trim())}”, which is not a number`);
      if (matrix.type.kind !== 'float' && !Number.isSafeInteger(re))
        throw faultAt(name, row, `has “${excerpt(cell.trim())}”, which is not a whole number below 2^53`);
      matrix.put(j * width + k, re, im);
    }
  });
  return matrix;
}
