/** A sheet's cells as tab-separated text, a line for each row, so that it is read as any other table is. */
import { excerpt, formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { Fail } from '../binary/byte-reader';
import { attributesOf, contentOf, elements, unescaped } from './xml';

/** A date is a number of days that only its cell's format tells from any other. */
type Shown = 'date' | 'clock' | 'number';

export interface Workbook {
  strings: string[];
  styles: Shown[];
  /** The day that is numbered 0, in ms since 1970. */
  dayZero: number;
  fail: Fail;
}

const mostRows = 2 ** 20;

export function textIn(xml: string): string {
  // What follows <rPh> is the reading of Japanese text.
  return Array.from(elements(xml.split('<rPh', 1)[0], 't'), ({ content }) => unescaped(content)).join('');
}

/** How each cell style shows a number. The built-in formats are listed in ECMA-376, part 1, 18.8.30. */
export function readStyles(xml: string): Shown[] {
  const formats = Array.from(elements(contentOf(xml, 'numFmts'), 'numFmt'), attributesOf);
  const codes = new Map(formats.map((format) => [format.get('numFmtId'), format.get('formatCode')]));
  return Array.from(elements(contentOf(xml, 'cellXfs'), 'xf'), (style) => {
    const id = attributesOf(style).get('numFmtId') ?? '';
    const code = codes
      .get(id)
      ?.slice(0, 255)
      .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
    if (code !== undefined)
      return /[hs]/i.test(code) && !/[dy]/i.test(code) ? 'clock' : /[dmy]/i.test(code) ? 'date' : 'number';
    return /^(1[89]|2[01]|3[23]|4[5-7])$/.test(id)
      ? 'clock'
      : /^(1[4-7]|2[27-9]|3[0-6]|5[0-8])$/.test(id)
        ? 'date'
        : 'number';
  });
}

/** Spreadsheets keep time to a millisecond. A date far from now is left as its number, and so is a long duration. */
function stampOf(days: number, shown: Shown, dayZero: number): string | undefined {
  const elapsed = Math.round(days * 86_400_000);
  if (!(days >= 0 && days < 1e6)) return undefined;
  const stamp = new Date(dayZero + elapsed).toISOString();
  if (shown === 'date' || days > 10_000) return `${stamp.slice(0, 10)} ${stamp.slice(11, 23)}`;
  return `${days >= 1 ? `${Math.floor(elapsed / 86_400_000)} days ` : ''}${stamp.slice(11, 23)}`;
}

function asCell(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return /[",;|]|\d \d/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}

/** `uncomputed` counts the formulas that were saved without their results. */
export function sheetText(xml: string, { strings, styles, dayZero, fail }: Workbook) {
  const rows: string[][] = [];
  let [firstColumn, size, uncomputed, hasTimes] = [Infinity, 0, 0, false];
  for (const row of elements(xml, 'row')) {
    const number = Number(attributesOf(row).get('r') ?? rows.length + 1);
    if (!(Number.isInteger(number) && number > rows.length && number <= mostRows)) fail('its rows are out of order');
    const cells: string[] = [];
    let column = -1;
    for (const cell of elements(row.content, 'c')) {
      const attributes = attributesOf(cell);
      const letters = /^[A-Z]{1,3}/.exec(attributes.get('r') ?? '')?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      const type = attributes.get('t') ?? 'n';
      let text =
        type === 'inlineStr'
          ? textIn(cell.content)
          : (/<(?:\w{1,20}:)?v(?: [^<>]*)?>([^<]*)/.exec(cell.content)?.[1] ?? '');
      if (text === '' && type === 'n' && /<f[ >]/.test(cell.content)) uncomputed++;
      if (text === '') continue;
      if (type === 's') text = strings[Number(text)] ?? fail(`it lacks the text numbered ${excerpt(text)}`);
      else if (type === 'str') text = unescaped(text);
      const shown = styles.at(Number(attributes.get('s') ?? 0)) ?? 'number';
      if (type !== 'n') text = asCell(text);
      else if (shown !== 'number') text = stampOf(Number(text), shown, dayZero) ?? text;
      hasTimes ||= type === 'n' && shown === 'date' && !text.endsWith('00:00:00.000');
      size += text.length + Math.max(1, column - cells.length);
      if (size > limits.textBytes) fail(`a sheet has over ${formatCount(limits.textBytes)} characters`);
      cells[column] = text;
      firstColumn = Math.min(firstColumn, column);
    }
    while (rows.length < number - 1) rows.push([]);
    rows.push(cells);
  }
  const text = rows.map((cells) => cells.slice(firstColumn).join('\t')).join('\n') + '\n';
  return { text: hasTimes ? text : text.replace(/(?<=-\d\d) 00:00:00\.000/g, ''), firstColumn, uncomputed };
}
