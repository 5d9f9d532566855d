/** Lines among or below the data that are not data: repeated headers, footers, a second table. */
import { fitOf } from './body-start';
import type { Layout } from './layout';
import { lineStart, trimmed } from './lines';
import { isValue, sampleRow, type SampleRow } from './sample';

const summaryLabel =
  /^\W*((grand )?totals?|sum|mean|average|avg|median|min(imum)?|max(imum)?|std(ev)?|count|summe|mittelwert|end|eof|done|name:.*|dtype:.*|length:.*)\W*$/i;
const longestFooter = 200;

/** "Step Information: R=1k" and "Step Information: R=2k" are the same line of a header. */
function headerKey(line: string): string {
  return line.split(/[:=]/)[0].replace(/\s+/g, ' ').trim();
}

export function repeatedHeaderTest({ above }: Layout): (line: string) => boolean {
  // A title such as "10:00:00 log started" would share its key with an hour of the data.
  const keys = new Set(
    above
      .filter(
        ({ role, kinds, line }) => role === 'content' && !isValue(kinds[0]) && !/\d:\d/.test(line.split(/:\s|=/)[0]),
      )
      .map(({ line }) => headerKey(line)),
  );
  return (line) => keys.size > 0 && keys.has(headerKey(line));
}

/** Whether the line before `start` is empty, or a rule. */
export function followsEmptyLine(text: string, start: number): boolean {
  const previousEnd = start - (text.endsWith('\r\n', start) ? 2 : 1);
  return previousEnd >= 0 && !/[^-=\s,;]/.test(text.slice(lineStart(text, previousEnd), previousEnd));
}

function isSummary({ cells, kinds }: SampleRow): boolean {
  const first = kinds.findIndex((kind) => kind !== 'missing');
  return kinds[first] === 'text' && cells[first].text.length < 200 && summaryLabel.test(cells[first].text);
}

/** Words that stand apart from the data. A row that is only damaged is none of these, and is refused. */
export function isRemark(text: string, row: SampleRow, { pattern, columns }: Layout): boolean {
  if (isSummary(row)) return true;
  const fit = fitOf(row, pattern);
  if (fit === 'clean' || isValue(row.kinds[0]) || /^\s*[-+.]?\d\S*\s*($|[,;\t])|^\W*(\.\.|…)/.test(row.line))
    return false;
  const isSentence = /\p{L}[:=]|\p{L} \p{L}+ \S/u.test(row.cells[0].text.slice(0, 200));
  return (fit === 'words' && columns.length > 1) || isSentence || followsEmptyLine(text, row.start);
}

/** A recording that is stopped ends within a line: it has no line end, and lacks cells or ends in half a number. */
export function cutLastLine(text: string, end: number, { separator, pattern, body }: Layout): SampleRow | undefined {
  if (end !== text.length || body.length < 5 || /[\r\n]/.test(text[end - 1])) return undefined;
  const row = sampleRow(text, lineStart(text, end), separator);
  const others = body.filter(({ start }) => start < row.start);
  const isShort = row.cells.length <= Math.max(...pattern.keys()) && /^[-+.\d]/.test(row.line.trim());
  const endsInHalf = /^[-+]?[\d.,]+e[-+]?$/i.test(row.cells.at(-1)?.text ?? '');
  return (isShort || endsInHalf) && others.every((other) => fitOf(other, pattern) === 'clean') ? row : undefined;
}

/** The remarks at the end of a region, from the first of them; comments and rules need no mention. */
export function footerOf(
  text: string,
  start: number,
  end: number,
  layout: Layout,
): { end: number; first?: SampleRow | undefined } {
  let first: SampleRow | undefined;
  let dataEnd = trimmed(text, { start, end }).end;
  for (let lines = 0; lines < longestFooter; lines++) {
    const from = lineStart(text, dataEnd);
    if (from <= start) break;
    const row = sampleRow(text, from, layout.separator);
    if (row.role === 'content' && !isRemark(text, row, layout)) break;
    if (row.role === 'content') first = row;
    dataEnd = trimmed(text, { start, end: from }).end;
  }
  return { end: dataEnd, first };
}
