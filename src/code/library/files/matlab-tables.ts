/** MATLAB's readers of delimited text, and its tables. */
import { excerpt } from '../../../core/format';
import { Fault } from '../../syntax/fault';
import { isTrue, toInteger } from '../../values/convert';
import { complex128 } from '../../values/element-type';
import { isFrame, matrixOfFrame, rowCount } from '../../values/frames';
import { getElements, positionsOf } from '../../values/index-matlab';
import { NdArray } from '../../values/ndarray';
import { List, Slice, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { matlab, type Builtin, type Context } from '../builtin';
import { structArgument, toText } from '../items';
import { complexIn, faultAt, matrixOf, realIn, rowsOf, splitQuoted, widest, wordsOf, type Row } from './cells';
import { linesOf, reading, readText } from './door';
import { columnNamed } from './series';

const delimiterNames = new Map(Object.entries({ '\\t': '\t', tab: '\t', comma: ',', semi: ';', space: ' ', bar: '|' }));
const isNumber = (cell: string): boolean => complexIn(cell) !== undefined;
const isBlank = (cell: string): boolean => cell.trim() === '';

/** Without a delimiter, the one that the last lines hold. */
function splitter(lines: string[], given: string | undefined): (line: string) => string[] {
  const last = lines.slice(-20).filter((line) => !isBlank(line));
  const isCommon = (mark: string) => 2 * last.filter((line) => line.includes(mark)).length > last.length;
  const delimiter = given ? (delimiterNames.get(given) ?? given) : (['\t', ';', ',', '|'].find(isCommon) ?? ' ');
  return (line) => (isBlank(line) ? [] : delimiter === ' ' ? wordsOf(line) : splitQuoted(line, delimiter));
}

function withoutLastBlank(rows: Row[]): Row[] {
  const isEnded = rows.every(({ cells }) => cells.length > 1 && isBlank(cells.at(-1)!));
  return isEnded ? rows.map((row) => ({ ...row, cells: row.cells.slice(0, -1) })) : rows;
}

/** The rows from the first that has numbers where the middle one has, and the row above them if it names them. */
export function detectTable(
  path: string,
  lines: string[],
  delimiter?: string,
  skipped?: number,
): { heading: string[] | undefined; rows: Row[] } {
  if (/\.xls[xmb]?$|\.ods$/i.test(path)) throw new Fault(`“${excerpt(path, 120)}” is a spreadsheet. Save it as CSV.`);
  const all = rowsOf(lines.slice(skipped), splitter(lines, delimiter), skipped);
  const model = all[(3 * all.length) >> 2]?.cells ?? [];
  if (!model.some(isNumber)) throw new Fault(`No table of numbers is found in “${excerpt(path, 120)}”.`);
  const first = all.findIndex(
    ({ cells }) =>
      cells.length >= model.findLastIndex(isNumber) + 1 &&
      cells.some(isNumber) &&
      model.every((cell, k) => !isNumber(cell) || isNumber(cells[k]) || isBlank(cells[k])),
  );
  const above = all.slice(0, first).filter(({ cells }) => cells.length === model.length);
  // Which of several such lines MATLAB takes for names, units or data is not documented.
  const doubtful = above.find(({ cells }) => cells.some(isNumber));
  if (doubtful) throw faultAt(path, doubtful, 'may be a heading or data. Say how many lines the heading has');
  return { heading: above[0]?.cells.map((cell) => cell.trim()), rows: withoutLastBlank(all.slice(first)) };
}

const typeFor = (rows: Row[]) =>
  rows.some(({ cells }) => cells.some((cell) => /\d[ij]\s*$/.test(cell) && isNumber(cell))) ? complex128 : undefined;

/** Gaps are 0, and rows and columns count from 0. */
function dlmread(args: Arguments, context: Context, delimiter: string): Value {
  const path = args.text('filename');
  const lines = linesOf(readText(context, path));
  const corner = args.has('row') ? args.integers('row') : [0];
  const whole = corner.length === 4 ? corner : [corner[0], args.integer('column', 0), Infinity, Infinity];
  const [top, left, bottom, right] = args.has('range') ? args.integers('range') : whole;
  const rows = withoutLastBlank(rowsOf(lines.slice(top), splitter(lines, delimiter), top, bottom - top + 1));
  const cut = rows.map((row) => ({ ...row, cells: row.cells.slice(left, right + 1) }));
  return matrixOf(path, cut, (cell) => (isBlank(cell) ? 0 : undefined), typeFor(cut));
}

function optionsOf(args: Arguments, allowed: RegExp): Map<string, Value> {
  const options = new Map(args.keywords);
  for (let at = 0; at < args.rest.length; at += 2) options.set(toText(args.rest[at]), args.rest[at + 1] ?? null);
  for (const name of options.keys())
    if (!allowed.test(name)) throw new Fault(`The option “${excerpt(name)}” of ${args.callee} is not supported.`);
  return new Map([...options].map(([name, value]) => [name.toLowerCase().replace(/^num/, ''), value]));
}

function tableIn(args: Arguments, context: Context, options: Map<string, Value>) {
  const [path, delimiter, skipped] = [args.text('filename'), options.get('delimiter'), options.get('headerlines')];
  return detectTable(
    path,
    linesOf(readText(context, path)),
    delimiter === undefined ? undefined : toText(delimiter),
    skipped === undefined ? undefined : toInteger(skipped),
  );
}

function readmatrix(args: Arguments, context: Context): Value {
  const { rows } = tableIn(args, context, optionsOf(args, /^(Delimiter|(Num)?HeaderLines|FileType)$/i));
  return matrixOf(args.text('filename'), rows, () => NaN, typeFor(rows));
}

/** `matlab.lang.makeValidName`. */
const validName = (name: string): string =>
  name
    .replace(/\s+(.)/g, (_, next: string) => next.toUpperCase())
    .replace(/\W/g, '_')
    .replace(/^[\d_]/, 'x$&');

function readtable(args: Arguments, context: Context): Value {
  const options = optionsOf(args, /^(Delimiter|(Num)?HeaderLines|FileType|VariableNamingRule|PreserveVariableNames)$/i);
  const { heading, rows } = tableIn(args, context, options);
  const preserves =
    options.get('variablenamingrule') === 'preserve' || isTrue(options.get('preservevariablenames') ?? false);
  const table = new Struct(new Map(), 'frame');
  for (let k = 0, width = widest(rows); k < width; k++) {
    const cells = rows.map((row) => row.cells[k] ?? '');
    const given = heading?.[k] || `Var${k + 1}`;
    let name = preserves ? given : validName(given);
    while (table.fields.has(name)) name += '_1';
    const isNumeric = 2 * cells.filter((cell) => isBlank(cell) || realIn(cell) !== undefined).length > cells.length;
    const values = Float64Array.from(cells, (cell) => realIn(cell) ?? NaN);
    table.fields.set(name, isNumeric ? NdArray.of(values, [cells.length, 1]) : new List(cells, 'cell'));
  }
  return table;
}

/** With either kind of bracket this gives the numbers, which `table2array` then leaves as they are. */
function tablePart(args: Arguments): Value {
  const [table, columns] = [structArgument(args), args.value('columns')];
  const names = [...table.fields.keys()];
  const isNamed = typeof columns === 'string' || columns instanceof List;
  const keys = isNamed
    ? (columns instanceof List ? columns.items : [columns]).map(toText)
    : Array.from(positionsOf(columns, names.length), (at) => names[at] ?? at + 1);
  const part = new Struct(new Map(keys.map((key, at) => [at, columnNamed(table, key)])), 'frame');
  return getElements(matrixOfFrame(part), [args.value('rows'), new Slice()]);
}

function sideOf(args: Arguments, axis: 0 | 1): number {
  const value = args.value('self');
  return isFrame(value) ? [rowCount(value), value.fields.size][axis] : args.array('self').shape[axis];
}

export const matlabTables: Builtin[] = [
  matlab('csvread', 'filename, row?, column?, range?', (args, context) => dlmread(args, context, ','), reading),
  matlab(
    'dlmread',
    'filename, delimiter?, row?, column?, range?',
    (args, context) => dlmread(args, context, args.text('delimiter', '')),
    reading,
  ),
  matlab('readmatrix', 'filename, ...rest, **others', readmatrix, reading),
  matlab('readtable', 'filename, ...rest, **others', readtable, reading),
  matlab('frame#[]', 'self, rows, columns', tablePart),
  matlab('table2array', 'self', (args) => args.array('self')),
  matlab('height', 'self', (args) => sideOf(args, 0)),
  matlab('width', 'self', (args) => sideOf(args, 1)),
];
