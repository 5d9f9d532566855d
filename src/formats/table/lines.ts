/** Lines of a text by offset, with any kind of line end. */
import type { Span } from '../../core/source';

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13;
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return start;
}

export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineBreak(text.charCodeAt(end))) end++;
  return end;
}

/** The start of the line after the one that ends at `end`. */
export function nextLine(text: string, end: number): number {
  return end + (text.startsWith('\r\n', end) ? 2 : 1);
}

/** How many lines that are not empty a span has, counted no further than `most`. */
export function linesIn(text: string, { start, end }: Span, most: number): number {
  let count = 0;
  for (let at = start; at < end && count < most; at = nextLine(text, lineEnd(text, at))) {
    if (!isLineBreak(text.charCodeAt(at))) count++;
  }
  return count;
}

/** The span without white space, a byte-order mark, or the zeros and Ctrl-Z that end some logs. */
export function trimmed(text: string, { start, end }: Span): Span {
  const isFiller = (at: number) => text.charCodeAt(at) <= 32 || /\s/.test(text[at]);
  while (start < end && isFiller(start)) start++;
  while (end > start && isFiller(end - 1)) end--;
  return { start, end };
}

/** "#N/A" and "#DIV/0!" are cells of a spreadsheet, not comments. */
export const commentMark = /^\s*(#(?!N\/A|[A-Z/0]{3,6}[!?])+|%+|\/\/)/;

/** A line drawn under a header or around a table, or a Markdown fence. */
export function isRule(line: string): boolean {
  return (
    /^\s*\\(hline|(top|mid|bottom)rule|centering|(begin|end)\{(tabular|table|array|center))[^&]*$/.test(line) ||
    (/^[-=+|:*_~\s─-╿]+$/.test(line) && /[-=*_~─-╿]{3}|^\s*\|:?-+:?\||-:|:-/.test(line)) ||
    /^\s*(```|~~~)\w*\s*$/.test(line)
  );
}
