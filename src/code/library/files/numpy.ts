/** numpy's readers of text, of its own formats, and of bare bytes. */
import { excerpt } from '../../../core/format';
import { isNpy, parseNpy, parseNpz } from '../../../formats/binary/npy';
import { isZip } from '../../../formats/binary/zip';
import type { Stored } from '../../../formats/stored/stored';
import { Fault } from '../../syntax/fault';
import { simplified } from '../../values/convert';
import { float64, type ElementType } from '../../values/element-type';
import { wrapped } from '../../values/index-numpy';
import { bytesOf } from '../../values/layout';
import { NdArray } from '../../values/ndarray';
import { List, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python, type Builtin, type Context } from '../builtin';
import { attribute, itemsIn, structArgument, toText } from '../items';
import { encoded } from '../reinterpret';
import { checkWidths, faultAt, matrixOf, rowsOf, wordsOf, type Row } from './cells';
import { reading } from './door';
import { Bytes, bytesArgument, linesArgument, nameOfFile, OpenFile } from './handles';
import { arrayOfStored, numbersIn, unfollowed } from './stored-values';

function splitter(args: Arguments): (line: string) => string[] {
  const given = args.raw('comments');
  const marks = given === undefined ? ['#'] : given === null ? [] : given instanceof List ? itemsIn(given) : [given];
  const comments = marks.map(toText);
  const delimiter = args.text('delimiter', '');
  return (line) => {
    const text = comments.reduce((kept, mark) => kept.split(mark, 1)[0], line);
    if (delimiter === '') return wordsOf(text);
    // Only genfromtxt takes the spaces off a line before it splits it.
    return text.trim() === ''
      ? []
      : (/genfromtxt$/.test(args.callee) ? text.replace(/^ +| +$/g, '') : text).split(delimiter);
  };
}

/** With only the columns that are asked for; without `usecols`, every row must be as long as the first. */
function withColumns(args: Arguments, name: string, rows: Row[]): Row[] {
  if (!args.has('usecols')) return (checkWidths(name, rows), rows);
  const columns = args.integers('usecols');
  return rows.map((row) => {
    const absent = columns.find((at) => at >= row.cells.length || at < -row.cells.length);
    if (absent !== undefined) throw faultAt(name, row, `has no column ${absent}`);
    return { ...row, cells: columns.map((at) => row.cells[wrapped(at, row.cells.length)]) };
  });
}

function shaped(args: Arguments, matrix: NdArray): Value {
  const least = args.integer('ndmin', 0);
  const sides = matrix.size === 0 ? [0] : matrix.shape.filter((side) => side !== 1);
  const array = least === 2 ? matrix : matrix.reshaped(sides.length < least ? [1] : sides);
  return simplified(args.flag('unpack') ? array.transposed() : array);
}

function loadtxt(args: Arguments, context: Context): Value {
  const [name, skipped] = [nameOfFile(args.value('fname')), args.integer('skiprows', 0)];
  if (args.has('max_rows') && args.value('fname') instanceof OpenFile)
    throw args.fault('max_rows', 'cannot be followed for an open file');
  const lines = linesArgument(args, 'fname', context).slice(skipped);
  const rows = rowsOf(lines, splitter(args), skipped, args.integer('max_rows', Infinity));
  return shaped(args, matrixOf(name, withColumns(args, name, rows), undefined, args.type('dtype', float64)));
}

/** numpy's `NameValidator`. */
const fieldName = (cell: string, at: number): string =>
  cell
    .trim()
    .replaceAll(' ', '_')
    .replace(/[~!@#$%^&*()\-=+\\|\][}{';:/?.>,<"]/g, '') || `f${at}`;

function genfromtxt(args: Arguments, context: Context): Value {
  const [name, names, split] = [nameOfFile(args.value('fname')), args.raw('names') || undefined, splitter(args)];
  if (args.raw('dtype') === null)
    throw args.fault('dtype', 'is None, and only one type for all columns can be followed');
  const type = args.type('dtype', float64);
  const lines = linesArgument(args, 'fname', context);
  let first = args.integer('skip_header', 0);
  while (names === true && lines[first]?.trim() === '') first++;
  const heading = names === true ? rowsOf([(lines[first] ?? '').replace(/^\s*#/, '')], split, first++) : [];
  const all = rowsOf(lines.slice(first), split, first, args.integer('max_rows', Infinity));
  const rows = withColumns(args, name, [...heading, ...all.slice(0, all.length - args.integer('skip_footer', 0))]);
  const filling = args.number('filling_values', type.kind === 'float' ? NaN : -1);
  const matrix = matrixOf(name, rows.slice(heading.length), () => filling, type);
  if (names === undefined) return shaped(args, matrix);
  const given = typeof names === 'string' ? names.split(',') : names === true ? rows[0]?.cells : itemsIn(names);
  const keys = (given ?? []).map((each, at) => fieldName(toText(each), at));
  if (new Set(keys).size !== matrix.shape[1]) throw args.fault('names', 'must give each column a name of its own');
  const columns = keys.map((key, at) => [key, matrix.sliced(1, at, 1).reshaped([matrix.shape[0]])] as const);
  return args.flag('unpack') ? new List(columns.map(([, column]) => column)) : new Struct(new Map(columns), 'records');
}

function valueOfStored(stored: Stored, name: string): Value {
  if (stored.kind === 'array') return simplified(arrayOfStored(stored, name));
  if (stored.kind === 'text') return stored.rows.length === 1 ? stored.rows[0] : new List([...stored.rows]);
  if (stored.kind !== 'struct') return unfollowed(name, stored.kind === 'other' ? stored.what : 'a cell array');
  return new Struct(new Map([...stored.elements[0]].map(([key, each]) => [key, valueOfStored(each, key)])), 'records');
}

function load(args: Arguments, context: Context): Value {
  const [name, bytes] = [nameOfFile(args.value('file')), bytesArgument(args, 'file', context)];
  if (isNpy(bytes)) return valueOfStored(parseNpy(bytes, name), name);
  if (!isZip(bytes)) throw new Fault(`“${excerpt(name, 120)}” is not a .npy or .npz file, and no pickle is read.`);
  return new Struct(new Map([...parseNpz(bytes, name)].map(([key, each]) => [key, valueOfStored(each, key)])), 'dict');
}

function field(args: Arguments): Value {
  const key = args.value('key');
  if (typeof key !== 'string') throw new Fault('Of an array of records, only a field by its name can be followed.');
  const column = structArgument(args).fields.get(key);
  if (column === undefined) throw new Fault(`The records have no field “${excerpt(key)}”.`);
  return column;
}

function numbersOf(args: Arguments, bytes: Uint8Array, type: ElementType): NdArray {
  const [spelling, most] = [args.raw('dtype'), args.integer('count', -1)];
  const isBig = typeof spelling === 'string' && spelling.startsWith('>');
  return numbersIn(bytes.subarray(args.integer('offset', 0)), type, !isBig, most < 0 ? Infinity : most);
}

function fromfile(args: Arguments, context: Context): Value {
  const [file, type, separator] = [args.value('file'), args.type('dtype', float64), args.text('sep', '')];
  const most = args.integer('count', -1);
  if (separator === '') {
    const wanted = most < 0 ? undefined : args.integer('offset', 0) + most * bytesOf(type);
    return numbersOf(
      args,
      file instanceof OpenFile ? file.takeBytes(wanted) : bytesArgument(args, 'file', context),
      type,
    );
  }
  const text = linesArgument(args, 'file', context).join('\n').trim();
  const cells = separator.trim() === '' ? wordsOf(text) : text.split(separator.trim());
  if (cells.at(-1) === '') cells.pop();
  const row = matrixOf(
    nameOfFile(file),
    [{ cells: most < 0 ? cells : cells.slice(0, most), line: 1 }],
    undefined,
    type,
  );
  return row.reshaped([row.size]);
}

function frombuffer(args: Arguments): Value {
  const [buffer, type] = [args.value('buffer'), args.type('dtype', float64)];
  const bytes = buffer instanceof Bytes ? buffer.bytes : encoded(args.array('buffer'));
  if (args.integer('count', -1) < 0 && (bytes.length - args.integer('offset', 0)) % bytesOf(type) !== 0)
    throw args.fault('buffer', `does not hold a whole number of ${type.name} values`);
  return numbersOf(args, bytes, type);
}

export const numpyFiles: Builtin[] = [
  python(
    'numpy.loadtxt',
    'fname, dtype?, comments?, delimiter?, *, skiprows?, usecols?, unpack?, ndmin?, encoding?, max_rows?',
    loadtxt,
    reading,
  ),
  python(
    'numpy.genfromtxt',
    'fname, dtype?, comments?, delimiter?, skip_header?, skip_footer?, *, filling_values?, usecols?, names?, autostrip?, unpack?, max_rows?, encoding?, ndmin?',
    genfromtxt,
    reading,
  ),
  python('numpy.load', 'file, mmap_mode?, allow_pickle?', load, reading),
  python('dict#files', 'self', (args) => new List([...structArgument(args).fields.keys()]), attribute),
  python('records#[]', 'self, key', field),
  python('numpy.fromfile', 'file, dtype?, count?, sep?, offset?', fromfile, reading),
  python('numpy.frombuffer numpy.fromstring', 'buffer, dtype?, count?, *, offset?', frombuffer, { isFresh: true }),
];
