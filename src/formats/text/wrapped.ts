/** One series wrapped over rows, under a header that says how long it is, as in PEER's and other seismic records. */
import { excerpt, formatCount, plural } from '../../core/format';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { unitSymbolOf } from '../columns/heading';
import { readMetadata } from '../table/metadata';
import { Values } from '../values';
import { linesOf, placeOfLine, type TextFormat } from './lines';

const statedCount =
  /\b(?:npts|(?:number|no\.?) of (?:data )?(?:points|samples|values)|points|samples)\s{0,20}[=:]\s{0,20}(\d+)|^\s{0,20}(\d+)\s{1,20}(?:([\d.]+)\s{1,20}NPTS, ?DT|points\b)/i;
/** In columns of fixed width, a minus sign may take the only space. */
const number = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?/gi;
const isNumeric = (line: string) => /\d/.test(line) && !/[^-+.\d\sed]/i.test(line);
const numbersIn = (line: string) => (line.match(number) ?? []).map((word) => Number(word.replace(/d/i, 'e')));

function headerOf(lines: string[]) {
  const at = lines.slice(0, 100).findIndex((line) => statedCount.test(line.slice(0, 200)));
  const start = at < 0 ? -1 : lines.findIndex((line, index) => index > at && isNumeric(line));
  if (start < 0 || numbersIn(lines[start]).length < 3) return undefined;
  const [, keyed, leading, step] = statedCount.exec(lines[at])!;
  // In a table the first column rises and the rows do not run on from each other.
  const rows = lines
    .slice(start, start + 12)
    .filter(isNumeric)
    .map(numbersIn);
  const rises = (values: number[]) => values.every((value, j) => j === 0 || value > values[j - 1]);
  if (rows.length === 12 && rises(rows.map(([first]) => first)) && !rises(rows.flat()) && !/npts/i.test(lines[at]))
    return undefined;
  return { start, count: Number(keyed ?? leading), step, isSure: /npts/i.test(lines[at]) };
}

export const wrapped: TextFormat = {
  recognises: (_, opening) => headerOf(linesOf(opening)) !== undefined,
  read(source, options) {
    const lines = linesOf(source.text);
    const { start, count, step, isSure } = headerOf(lines)!;
    const width = numbersIn(lines[start]).length;
    let end = start;
    while (end < lines.length && isNumeric(lines[end])) end++;
    // As many rows as samples make an ordinary table.
    const fits = end - start === Math.ceil(count / width);
    if (options.layout === 'columns' || options.layout === 'rows' || (!fits && (!isSure || end - start > count / 2)))
      return undefined;

    const values = new Values();
    for (let at = start; at < end; at++) {
      if (/\S/.test(lines[at].replace(number, '')) || /\.\d*\./.test(lines[at])) {
        throw new Refusal(`“${excerpt(lines[at])}” is not a row of numbers.`, {
          place: placeOfLine(source, lines, at),
        });
      }
      for (const value of numbersIn(lines[at])) values.push(value);
    }
    const notes: Note[] = [];
    // The last row may be filled up with zeros.
    const all = values.finish().re;
    const re = fits && all.subarray(count).every((value) => value === 0) ? all.subarray(0, count) : all;
    if (re.length !== count)
      notes.push(
        warning(
          `The header gives ${plural(count, 'value')}, but there are ${formatCount(re.length)}, which were read.`,
        ),
      );
    const rest = lines.findIndex((line, at) => at >= end && /\d/.test(line));
    if (rest >= 0)
      notes.push({
        ...warning(`The series ends above “${excerpt(lines[rest])}”. To read what follows, select it.`),
        place: placeOfLine(source, lines, rest),
      });

    const header = lines.slice(0, start);
    const { axis, unit } = readMetadata(step ? [`DT=${step}`] : header, 'the header');
    const written = /\bunits of ([\w/]+)/i.exec(header.join('\n'))?.[1].toLowerCase().replaceAll('sec', 's');
    const channels = [{ name: source.name, unit: unit ?? unitSymbolOf(written ?? ''), re }];
    const place = placeOfLine(source, lines, start);
    return [{ kind: 'dataset', name: source.name, form: 'wrapped list', place, notes, channels, tabular: false, axis }];
  },
};
