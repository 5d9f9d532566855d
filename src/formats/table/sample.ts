/** The first rows of a text, with the kind of each cell: all that the sniffer looks at. */
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { commentMark, isRule } from './lines';
import { isMissing, parseNumber } from './number-cell';
import { type Row, type Separator, splitRow } from './split';
import { parseStamp } from './stamp-cell';

/** `labelled` is a number with a name before it: "x:1.5". */
export type Kind = 'number' | 'labelled' | 'stamp' | 'missing' | 'text';

export interface SampleRow extends Row {
  /** The start of the line as written. */
  line: string;
  /** `blank` takes in rules and rows of bare separators. Neither it nor `comment` has `kinds`. */
  role: 'content' | 'comment' | 'blank';
  kinds: Kind[];
}

export function kindOf(text: string): Kind {
  if (isMissing(text)) return 'missing';
  const number = parseNumber(text, '.') ?? parseNumber(text, ',');
  if (number) return number.label ? 'labelled' : 'number';
  return parseStamp(text) ? 'stamp' : 'text';
}

export function isValue(kind: Kind | undefined): boolean {
  return kind === 'number' || kind === 'labelled' || kind === 'stamp';
}

export function lineOf(text: string, { start, end }: Span): string {
  return text.slice(start, Math.min(end, start + 1000));
}

export function roleOf(line: string, { cells }: Row): SampleRow['role'] {
  if (commentMark.test(line)) return 'comment';
  // A lone "" is how a missing value is written in a table of one column.
  const empty = cells.every(({ text }) => !text) && line.trim() !== '""';
  return empty || isRule(line) ? 'blank' : 'content';
}

export function sampleRow(text: string, start: number, separator: Separator): SampleRow {
  const row = splitRow(text, start, separator, limits.channels + 1);
  const line = lineOf(text, row);
  const role = roleOf(line, row);
  return { ...row, line, role, kinds: role === 'content' ? row.cells.map((cell) => kindOf(cell.text)) : [] };
}

export function sampleRows(text: string, { start, end }: Span, separator: Separator): SampleRow[] {
  const rows: SampleRow[] = [];
  for (let at = start; at < end; at = rows[rows.length - 1].next) rows.push(sampleRow(text, at, separator));
  return rows;
}

/** How many cells there are up to the last that is not empty. */
export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex(({ text }) => text !== '') + 1;
}

export function count<Item>(items: readonly Item[], test: (item: Item, index: number) => unknown): number {
  return items.reduce((sum, item, index) => sum + (test(item, index) ? 1 : 0), 0);
}
