/** Code, prose and lists can fall into rows and columns too. They are left to the other readers. */
import { runTogether } from '../text-kinds';
import { count, filledWidth, isValue, type SampleRow } from './sample';
import type { Separator } from './split';

function opensBracket(text: string): boolean {
  return (
    count([...text], (character) => '([{'.includes(character)) >
    count([...text], (character) => ')]}'.includes(character))
  );
}

/** The first cells rise from row to row, as time does. */
export function firstColumnRises(body: SampleRow[]): boolean {
  if (body.every(({ kinds }) => kinds[0] === 'stamp')) return true;
  const firsts = body.map(({ cells }) => Number(cells[0].text.replace(',', '.')));
  return body.length > 2 && firsts.every((value, at) => at === 0 || value > firsts[at - 1]);
}

/** A run of numbers that goes on from line to line, so that rising first cells mean nothing. */
function risesThroughout(body: SampleRow[]): boolean {
  const values = body.flatMap(({ cells }) => cells.filter(({ text }) => text).map(({ text }) => Number(text)));
  return values.every((value, at) => at === 0 || value > values[at - 1]);
}

/** Bare rows such as 1 2 3, 4 5 6, whose first column is no axis although it rises. */
export function isMatrix({ headed, body }: { headed: boolean; body: SampleRow[] }): boolean {
  return !headed && body[0].cells.length > 1 && risesThroughout(body);
}

/** An assignment, an open bracket, or operators between the numbers. */
function isCode(lead: string, first: SampleRow, separator: Separator): boolean {
  const words = first.cells.filter((_, at) => first.kinds[at] === 'text').map(({ text }) => text.slice(0, 200));
  if (/[=[{(]$/.test(lead) || (opensBracket(lead) && /[[{(]\s*[-+.\d]/.test(lead))) return true;
  if (first.kinds[0] === 'text' && opensBracket(words[0]) && !first.line.startsWith('"')) return true;
  return separator === ' ' && words.some((word) => /^([-+*/^=<]|:=|<-|\[.*|.*[;(])$/.test(word));
}

/** "a=1" over "b=2" are definitions; "x=1" over "x=2" is a column. */
function labelsDiffer(body: SampleRow[]): boolean {
  const labelOf = ({ cells }: SampleRow, at: number) => cells.at(at)?.text.split(/[:=]/)[0];
  return body.some((row) =>
    row.kinds.some((kind, at) => kind === 'labelled' && labelOf(row, at) !== labelOf(body[0], at)),
  );
}

/** Numbers broken over lines of unequal length or that end in commas, with no time running down the first column. */
function isWrappedList(body: SampleRow[], separator: Separator): boolean {
  const [first] = body;
  const numeric = body.filter(({ kinds }) => !kinds.includes('text'));
  const ragged = numeric.some(({ cells }) => cells.length !== numeric[0].cells.length);
  const commaEnded = separator === ',' && body.slice(0, -1).every((row) => filledWidth(row) === row.cells.length - 1);
  const timed = body.length > 3 && filledWidth(first) > 1 && firstColumnRises(body) && !risesThroughout(body);
  return (ragged || commaEnded) && !timed;
}

export function hasRunTogether({ cells }: SampleRow): boolean {
  return cells.some(({ text }) => runTogether.test(text));
}

export function isNotATable(above: SampleRow[], body: SampleRow[], headed: boolean, separator: Separator): boolean {
  const lead = above.findLast(({ role }) => role === 'content')?.line.trim();
  const { kinds } = body[0];
  const words = count(kinds, (kind) => kind === 'text');
  if (isCode(lead ?? '', body[0], separator)) return true;
  if (headed) return body.length < 2 && separator === ' ' && words > 0;
  if (body.length < 2 || labelsDiffer(body) || hasRunTogether(body[0])) return true;
  if (body.every(({ cells }) => cells.length === 1)) {
    // One element a line may be an expression or a pair, which the reader of lists knows better.
    return lead === undefined && body.some((row) => row.kinds[0] === 'text' || /^\(.*,/.test(row.cells[0].text));
  }
  if (words === 0) return isWrappedList(body, separator);
  return separator === ' ' && words > count(kinds, isValue) && body.length < 5 && !kinds.includes('stamp');
}
