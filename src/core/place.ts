import type { Place, Span } from './source';

interface Document {
  text: string;
  document?: string | undefined;
}

/** Lines and columns of a span. Linear in the offset, so call it for messages and links, not for each token. */
export function placeOf({ text, document }: Document, { start, end }: Span): Place {
  let line = 1;
  let lineStart = 0;
  const lineBreak = /\r\n?|\n/g;
  const columnAt = (offset: number): number => {
    lineBreak.lastIndex = lineStart;
    while (lineBreak.test(text) && lineBreak.lastIndex <= offset) {
      line++;
      lineStart = lineBreak.lastIndex;
    }
    return offset - lineStart + 1;
  };
  const column = columnAt(start);
  const firstLine = line;
  const endColumn = columnAt(Math.max(start, end));
  return { document, line: firstLine, column, endLine: line, endColumn };
}

/** The offset of a line and column, both from 1; a column past the line's end means its end. */
export function offsetOf(text: string, line: number, column: number): number | undefined {
  const lineBreak = /\r\n?|\n/g;
  for (let current = 1; current < line; current++) if (!lineBreak.test(text)) return undefined;
  const lineStart = lineBreak.lastIndex;
  return Math.min(lineStart + column - 1, lineBreak.exec(text)?.index ?? text.length);
}
