/** Where the rows of data begin, below any title, preamble and header. */
import { isMetadataKey } from './metadata';
import { firstColumnRises, hasRunTogether } from './not-a-table';
import { count, filledWidth, isValue, type Kind, type SampleRow } from './sample';

/** The columns that hold a value in a typical row of data, with the kind of each. */
export type Pattern = Map<number, Kind>;

/** Rows are grouped by where they have text; the group with the most values is the data. */
export function dataPattern(rows: SampleRow[]): Pattern {
  const groups = new Map<string, { weight: number; rows: SampleRow[] }>();
  for (const row of rows) {
    const values = count(row.kinds, isValue);
    if (values === 0) continue;
    const key = row.kinds.flatMap((kind, at) => (kind === 'text' || kind === 'labelled' ? [kind + at] : [])).join();
    const group = groups.get(key) ?? { weight: 0, rows: [] };
    group.weight += values * (row.kinds[0] === 'text' || row.kinds[0] === 'labelled' ? 0.3 : 1);
    group.rows.push(row);
    groups.set(key, group);
  }
  const typical = [...groups.values()].sort((a, b) => b.weight - a.weight).at(0)?.rows ?? [];
  const pattern: Pattern = new Map();
  const width = typical.reduce((most, { kinds }) => Math.max(most, kinds.length), 0);
  const columns = Array.from({ length: width }, (_, at) => typical.map(({ kinds }) => kinds[at]).filter(isValue));
  const fullest = Math.max(...columns.map(({ length }) => length));
  columns.forEach((kinds, at) => {
    if (kinds.length > fullest / 2) pattern.set(at, kinds[kinds.length >> 1]);
  });
  return pattern;
}

/** `clean` rows are data; `words` have no value where data has one; `mixed` rows have some. */
export function fitOf({ kinds, cells }: SampleRow, pattern: Pattern): 'clean' | 'mixed' | 'words' {
  let [values, strangers, absent] = [0, 0, 0];
  for (const [at, kind] of pattern) {
    if (kinds[at] === kind) values++;
    else if (at >= kinds.length) absent++;
    else if (kinds[at] !== 'missing') strangers++;
  }
  const allMissing = kinds.every((kind) => kind === 'missing') && cells.length > 0;
  if (values === 0 && !allMissing) return 'words';
  return strangers === 0 && absent === 0 ? 'clean' : 'mixed';
}

/** The index of the first row of data among rows of content, or -1. A damaged first row counts, so as to be refused. */
export function bodyStart(rows: SampleRow[], pattern: Pattern): number {
  const fits = rows.map((row) => fitOf(row, pattern));
  let start = fits.indexOf('clean');
  for (let later = start; later >= 0; later = headedLater(rows, fits, start)) start = later;
  if (start < 0) return -1;
  start = headedBlankColumn(rows, fits, start) ?? start;
  if (
    (isNumberedHeader(rows[start], rows.slice(start + 1, start + 9)) || (start > 0 && isUnitless(rows[start]))) &&
    fits[start + 1] === 'clean'
  )
    return start + 1;

  let first = start;
  while (first > 0 && isDamagedData(rows[first - 1], fits[first - 1], pattern)) first--;
  const headed = first > 0 && fits[first - 1] === 'words' && filledWidth(rows[first - 1]) >= filledWidth(rows[start]);
  // With no header above, only a row that starts like data is data; "time,1,2" is a header itself.
  while (!headed && first < start && !startsLikeData(rows[first])) first++;
  return first;
}

/** A few rows that only look like data, then a header and more rows than those: where these start, or -1. */
function headedLater(rows: SampleRow[], fits: string[], start: number): number {
  const runFrom = (from: number) => {
    let end = from;
    while (fits[end] === 'clean') end++;
    return end - from;
  };
  const run = runFrom(start);
  const next = fits.indexOf('clean', start + run);
  // Under a column of labels, any number of "key,value" lines can pass for data.
  const mayBePreamble = rows[start].kinds[0] === 'text' ? run <= 100 : run <= 2 && runFrom(next) > run;
  if (next < 0 || !mayBePreamble) return -1;
  const header = rows[next - 1];
  const isHeader =
    fits[next - 1] === 'words' && count(header.kinds, (kind) => kind === 'text') > 1 && !startsWithDigit(header);
  const headedAlready = start > 0 && fits[start - 1] === 'words' && filledWidth(rows[start - 1]) >= filledWidth(header);
  const keyed = rows.slice(start, start + run).some(({ cells }) => isMetadataKey(cells[0].text));
  return isHeader && (keyed || !headedAlready) ? next : -1;
}

/** Where the data leaves its first column empty, "key,value" lines fit it too; it starts under its own header. */
function headedBlankColumn(rows: SampleRow[], fits: string[], start: number): number | undefined {
  const first = rows.findIndex(({ kinds }, at) => fits[at] === 'clean' && kinds[0] !== 'text');
  if (first <= start || fits[first - 1] !== 'words' || count(rows[first - 1].kinds, (kind) => kind === 'text') < 2)
    return undefined;
  return rows.slice(first).every(({ kinds }) => kinds[0] === 'missing') ? first : undefined;
}

/**
 * pandas heads unnamed columns with their numbers: ",0,1" with its index. Without, "0,1,2" tells only above
 * fractions that do not run on from it, as time would.
 */
function isNumberedHeader({ cells }: SampleRow, below: SampleRow[]): boolean {
  if (cells.length > 1 && cells.every(({ text }, at) => text === (at === 0 ? '' : String(at - 1)))) return true;
  return (
    cells.length > 2 &&
    cells.every(({ text }, at) => text === String(at)) &&
    below.length > 2 &&
    below.every((row) => row.cells.every(({ text }) => text.includes('.'))) &&
    !firstColumnRises(below)
  );
}

/** A row of units that has a dash for each. */
function isUnitless({ cells }: SampleRow): boolean {
  return cells.length > 1 && cells.every(({ text }) => /^[-–—]?$/.test(text));
}

function startsWithDigit({ cells }: SampleRow): boolean {
  return /^[-+.]?\d/.test(cells.find(({ text }) => text)?.text ?? '');
}

function startsLikeData(row: SampleRow): boolean {
  return startsWithDigit(row) && (row.cells.length > 1 || hasRunTogether(row));
}

function isDamagedData(row: SampleRow, fit: string, pattern: Pattern): boolean {
  const first = row.cells[0].text;
  if (hasRunTogether(row)) return true;
  if (row.kinds[0] === 'text' && isMetadataKey(first)) return false;
  if (fit === 'mixed')
    return row.cells.length > 1 && !(row.kinds[0] === 'text' && row.kinds.length <= Math.max(...pattern.keys()));
  return (
    pattern.size === 1 &&
    row.cells.length === 1 &&
    /^([-+.]?\d|[a-z~<>≈]+\.? ?-?\d+[.,]\d+$|(about|approx|ca)\b)/.test(first)
  );
}
