/** One row of text to its cells. */
import type { Span } from '../../core/source';
import { isLineBreak, lineEnd, nextLine } from './lines';

/** A space stands for any run of spaces and tabs. */
export type Separator = '\t' | ';' | '|' | '│' | '&' | ',' | ' ';

/** `text` is trimmed and unquoted; the span is where it stands. */
export interface Cell extends Span {
  text: string;
}

export interface Row extends Span {
  cells: Cell[];
  /** Where the next row starts. */
  next: number;
}

export function splitRow(text: string, start: number, separator: Separator, mostCells = Infinity): Row {
  const cells: Cell[] = [];
  const mark = separator.charCodeAt(0);
  const isPadding = (code: number) => code === 32 || code === 12 || code === 0xfeff || (code === 9 && mark !== 9);
  const endsCell = (code: number) => code === mark || isLineBreak(code) || (mark === 32 && code === 9);
  const skipPadding = (from: number) => {
    while (from < text.length && isPadding(text.charCodeAt(from))) from++;
    return from;
  };
  let at = start;
  while (cells.length < mostCells) {
    const first = skipPadding(at);
    if (mark === 32 && (first >= text.length || isLineBreak(text.charCodeAt(first)))) break;
    const closed = text[first] === '"' ? closingQuote(text, first) : -1;
    const after = closed < 0 || mark === 32 ? closed : skipPadding(closed);
    if (closed >= 0 && (after === text.length || endsCell(text.charCodeAt(after)))) {
      const quoted = text.slice(first + 1, closed - 1);
      cells.push({ text: quoted.replaceAll('""', '"').trim(), start: first, end: closed });
      at = after;
    } else {
      for (at = first; at < text.length && !endsCell(text.charCodeAt(at));) at++;
      const written = text.slice(first, at).trimEnd();
      const bare = separator === '&' ? withoutLatexMarks(written) : written;
      addCell(cells, { text: unwrapped(bare), start: first, end: first + bare.length }, separator);
    }
    if (at >= text.length || isLineBreak(text.charCodeAt(at))) break;
    at++;
  }
  const end = lineEnd(text, at);
  return { cells, start, end, next: nextLine(text, end) };
}

/** The offset after the quote that closes a cell, in which "" stands for a quote; -1 if there is none. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? -1 : at + 1;
}

/** A cell of a LaTeX table, without the end of its row and the dollars around it. */
function withoutLatexMarks(cell: string): string {
  const rowEnd = cell.indexOf('\\\\');
  return (rowEnd < 0 ? cell : cell.slice(0, rowEnd)).replaceAll('$', '').trim();
}

/** Without single quotes, or the ="…" with which spreadsheets keep a cell as text. */
function unwrapped(text: string): string {
  if (text.length > 1 && text.startsWith("'") && text.endsWith("'")) return text.slice(1, -1);
  return text.length > 2 && text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

/** White space does not part a date from its time of day, nor SPICE's "real, imaginary". */
function addCell(cells: Cell[], cell: Cell, separator: Separator): void {
  const previous = separator === ' ' || separator === '\t' ? cells.at(-1) : undefined;
  if (previous && previous.text.length < 40 && continues(previous.text, cell.text, separator)) {
    cells[cells.length - 1] = { text: `${previous.text} ${cell.text}`, start: previous.start, end: cell.end };
  } else cells.push(cell);
}

function continues(before: string, text: string, separator: Separator): boolean {
  if (before.endsWith(',')) return /\de[+-]\d+,$/i.test(before);
  if (separator !== ' ') return false;
  if (/^\d\d?:\d\d/.test(text)) return /^\d+[-/.]\w+[-/.]\d+$/.test(before);
  return /^([AP]M|UTC|GMT)$/i.test(text) && /\d:\d\d/.test(before);
}
