/** Names and units for the columns, from the rows above the data. */
import { isRemark, isUnit, namesTime, splitHeading, timeScale, unitSymbolOf } from '../columns/heading';
import type { ColumnPlan } from './column-reader';
import { commentMark } from './lines';
import { isMetadataKey } from './metadata';
import { toAscii } from './number-cell';
import { count, kindOf, type SampleRow } from './sample';
import { type Separator, splitRow } from './split';

export type Heading = Pick<ColumnPlan, 'name' | 'unit' | 'position' | 'unnamed'>;

interface Header {
  names: string[];
  units: string[];
}

/** What a header has to cover. */
interface BodyShape {
  separator: Separator;
  width: number;
  /** The columns that hold values. */
  valued: number[];
}

/** The nearest row above the data that has a word for each column; if that is a row of units, the one above too. */
export function findHeader(text: string, above: SampleRow[], shape: BodyShape): Header | undefined {
  const candidates = above
    .filter((row) => row.role !== 'blank' && !isTypeRow(row))
    .slice(-6)
    .map((row) => ({ row, cells: headingCells(text, row, shape) }));
  const last = candidates.findLastIndex(({ cells }) => cells);
  if (last < 0 || count(candidates.slice(last + 1), ({ row }) => row.role === 'content') > 2) return undefined;
  const namesEvery = (cells: string[] = []) => shape.valued.every((at) => cells[at] || at === 0);
  // Some loggers write one more row, partly empty, below the units.
  for (const at of namesEvery(candidates[last].cells) ? [last] : [last, last - 1]) {
    const [names, units] = [candidates[at - 1]?.cells, candidates[at]?.cells];
    if (names && units && namesEvery(names) && isUnitRow(units, shape)) return { names, units };
  }
  const { cells = [] } = candidates[last];
  // Headings such as "Second,Volt" are names and units at once.
  const units = isUnitRow(cells, shape)
    ? cells.map((cell) => (cell.length > 1 && !/^(min|hr)$/i.test(cell) && isUnit(cell) ? cell : ''))
    : [];
  return { names: cells, units };
}

/** What printed data frames put under their header: `<dbl> <int>`, `f64 ┆ i32`, `Float64 Int64`. */
function isTypeRow({ line }: SampleRow): boolean {
  const words = line.split(/[\s│┆|]+/).filter(Boolean);
  const isNumeric = (word: string) => /^(<(dbl|int|num)>|[fi](32|64)|(Float|Int)(32|64)\??)$/.test(word);
  return (
    words.some(isNumeric) && words.every((word) => isNumeric(word) || /^(<\w+>|str|String\d*|[dD]ate\S*)$/.test(word))
  );
}

/** A header need not be split like the data: it may be a comment, or aligned with spaces above tabs. */
function headingCells(text: string, row: SampleRow, { separator, width, valued }: BodyShape): string[] | undefined {
  const isComment =
    row.role === 'comment' && !(separator !== ' ' && row.cells[0]?.text === '#' && row.cells.length >= width);
  const whole = text.slice(row.start, row.end);
  const line = isComment ? whole.replace(commentMark, '').replace(/^\s*(columns?|fields?|labels?):=?/i, '') : whole;
  const split = (by: Separator) => splitRow(line, 0, by, 2 * width + 8).cells.map((cell) => cell.text);
  const lastValued = valued[valued.length - 1];
  const worded = (cells: string[]) =>
    cells.some((cell) => kindOf(cell) === 'text') || (cells[0] === '' && cells[1] === '0');
  if (width === 1) {
    const [name, ...others] = split(separator === ' ' ? ';' : separator);
    const isSetting =
      /[:=,\t]\s*\S/.test(
        splitHeading(name)
          .name.slice(0, 200)
          .replace(/\(.*\)/, ''),
      ) || others.some(Boolean);
    return name && !isSetting && !(isComment && /\s[^([]/.test(name)) && worded([name]) ? [name] : undefined;
  }
  if (separator !== ' ') {
    const cells = split(separator);
    const isSetting = cells[0].endsWith(':') || (isMetadataKey(cells[0]) && kindOf(cells[1] ?? '') === 'number');
    const covers = cells.length > lastValued && count(cells, Boolean) >= (cells[0] && valued.length > 1 ? 2 : 1);
    if (covers && !(isComment && cells.findLastIndex(Boolean) >= width))
      return worded(cells) && !isSetting ? cells : undefined;
    if (separator === ',' && !isComment && !/^"\d/.test(text.slice(row.next, row.next + 2))) return undefined;
  }
  const words = joinWords(split(' '), width);
  const spaced = line.trim().split(/\s{2,}|\t/, width + 1);
  const listed = [split(','), spaced, ...(isTitle(words) ? [] : [words])].filter(
    (cells) => worded(cells) && !cells.some((cell) => /=|:(\s|$)|^[@;!*]$/.test(cell)),
  );
  const fitting = listed.find((cells) => cells.length === width);
  if (fitting) return isMetadataKey(fitting[0]) && kindOf(fitting[1]) === 'number' ? undefined : fitting;
  // R and pandas leave the column of row names without a heading.
  const short = isComment || !/^[\s"]/.test(line) ? undefined : listed.findLast((cells) => cells.length === width - 1);
  return short && ['', ...short];
}

/** Words that happen to be as many as the columns, but read as a phrase: "Response of beam", "Vibration test data". */
function isTitle(words: string[]): boolean {
  const isLink = (word: string) => /^(of|the|for|from|with|and|at|on|by|vs\.?|versus)$/.test(word);
  const isAboutFile =
    /^(data|results?|log|test|series|measurements?|record(ing)?|export|report|output|experiment|history)$/i;
  const isPlain = words.every((word) => /^\p{L}\p{Ll}{2,}$/u.test(word));
  const isPhrase =
    isPlain && isAboutFile.test(words.at(-1) ?? '') && (!namesTime(words[0]) || /^(series|history)$/i.test(words[1]));
  return words.slice(1, -1).some(isLink) || (isPhrase && !/^(input|index|sample|step)$/i.test(words[0]));
}

/** Puts "(s)" back with "Time", and "Date" with "Time" where the data has both in one cell. */
function joinWords(words: string[], width: number): string[] {
  const joined: string[] = [];
  for (const word of words) {
    const before = joined.at(-1) ?? '';
    const isSuffix = /^[([]/.test(word) && /^[^([].*[^)\]]$|^\w$/.test(before);
    const isClock = /^date$/i.test(before) && /^time$/i.test(word);
    if (words.length > width && (isSuffix || isClock)) joined[joined.length - 1] += ` ${word}`;
    else joined.push(word);
  }
  return joined;
}

function isUnitRow(cells: string[], { valued }: BodyShape): boolean {
  const written = valued.map((at) => cells[at] ?? '').filter(Boolean);
  if (
    written.some((cell) => namesTime(cell) === 'plain' && cell !== 'TS') ||
    count(written, (cell) => /^(year|month|day)$/i.test(cell)) > 1
  )
    return false;
  const units = count(written, (cell) => isUnit(cell) || /^([([].*[)\]]|-|units?)$/.test(cell));
  if (written[0] === 'TS' && written.includes('RN')) return true;
  return (
    units > 0 &&
    (units >= written.length / 2 || timeScale(unitSymbolOf(written[0])) !== undefined || written[0] === 'TS')
  );
}

/** A name for each column, and no two alike. */
export function headingsOf(names: string[], units: string[], width: number, noun = 'column'): Heading[] {
  const taken = new Map<string, number>();
  return Array.from({ length: width }, (_, at) => {
    const written = toAscii(names[at] ?? '')
      .replace(/\s+/g, ' ')
      .replace(/^\*\*(.*)\*\*$|^`(.*)`$/, '$1$2')
      .trim();
    const heading = splitHeading(written);
    const name = (taken.has(heading.name) ? written : heading.name) || `${noun} ${at + 1}`;
    const repeat = (taken.get(name) ?? 0) + 1;
    taken.set(name, repeat);
    const stated = unitSymbolOf(units[at] ?? '').replace(/^(value|TS|RN)$/i, '');
    const unit = (isRemark(stated) ? '' : stated) || heading.unit;
    return { name: repeat > 1 ? `${name} ${repeat}` : name, unit, position: at + 1, unnamed: !written };
  });
}
