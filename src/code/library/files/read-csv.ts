/** pandas' `read_csv` and `read_table`. */
import { excerpt, plural } from '../../../core/format';
import { tabulate } from '../../../core/samples';
import { castArray } from '../../values/cast';
import { toInteger, toKey } from '../../values/convert';
import { float64, int64 } from '../../values/element-type';
import type { Column } from '../../values/frames';
import { NdArray } from '../../values/ndarray';
import { isScalar, List, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python, type Builtin, type Context } from '../builtin';
import { itemsIn } from '../items';
import { faultAt, realIn, rowsOf, splitQuoted, wordsOf, type Row } from './cells';
import { reading } from './door';
import { linesArgument, nameOfFile } from './handles';
import { columnNamed, indexedBy, labelled } from './series';

const usualGaps = '|#N/A|#N/A N/A|#NA|-1.#IND|-1.#QNAN|-NaN|-nan|1.#IND|1.#QNAN|<NA>|N/A|NA|NULL|NaN|None|n/a|nan|null';

const listed = (value: Value): Value[] => (isScalar(value) || typeof value === 'string' ? [value] : itemsIn(value));

function splitter(args: Arguments, usual: string): (line: string) => string[] {
  if (args.raw('sep') === null) throw args.fault('sep', 'is None, and must be given');
  const separator = args.flag('delim_whitespace')
    ? '\\s+'
    : args.text('delimiter', args.text('sep', usual)).replace(/^\\t$/, '\t');
  const [comment, trims] = [args.text('comment', ''), args.flag('skipinitialspace')];
  const isSpaces = separator === '\\s+' || (separator === ' ' && trims);
  if (!isSpaces && (separator === '' || (separator.length > 1 && /[^\s,;:]/.test(separator))))
    throw args.fault('sep', `is the pattern “${excerpt(separator)}”, and only \\s+ can be followed`);
  return (line) => {
    const text = comment === '' ? line : line.split(comment, 1)[0];
    if (text.trim() === '' && !text.includes(separator)) return [];
    const cells = isSpaces ? wordsOf(text) : splitQuoted(text, separator);
    return trims ? cells.map((cell) => cell.trimStart()) : cells;
  };
}

function rowsIn(args: Arguments, context: Context, usual: string): Row[] {
  const skips = args.has('skiprows') ? args.value('skiprows') : 0;
  const [first, others] = isScalar(skips) ? [toInteger(skips), []] : [0, itemsIn(skips).map(toInteger)];
  const skipped = new Set(others);
  const lines = linesArgument(args, 'filepath_or_buffer', context);
  const kept = lines.slice(first, lines.length - args.integer('skipfooter', 0));
  return rowsOf(
    kept.map((line, at) => (skipped.has(at) ? '' : line)),
    splitter(args, usual),
    first,
  );
}

/** An empty name is "Unnamed: 2", and the second "x" is "x.1". */
function headings(cells: string[]): string[] {
  const seen = new Map<string, number>();
  return cells.map((cell, at) => {
    const earlier = seen.get(cell) ?? 0;
    seen.set(cell, earlier + 1);
    return cell === '' ? `Unnamed: ${at}` : earlier > 0 ? `${cell}.${earlier}` : cell;
  });
}

/** Integers if all are; doubles if all are numbers or gaps; else texts. */
function columnOf(args: Arguments, cells: string[]): Column {
  const own = args.has('na_values') ? listed(args.value('na_values')).map((each) => String(toKey(each))) : [];
  const gaps = new Set([...usualGaps.split('|'), ...own]);
  const gapValues = new Set(own.map(realIn));
  const decimal = args.text('decimal', '.');
  const values = new Float64Array(cells.length);
  let areWhole = true;
  for (const [j, cell] of cells.entries()) {
    const isForeign = decimal !== '.' && cell.includes('.');
    const value = gaps.has(cell) ? NaN : isForeign ? undefined : realIn(cell.replace(decimal, '.'));
    if (value === undefined) return new List(cells.map((each) => (gaps.has(each) ? NaN : each)));
    values[j] = gapValues.has(value) ? NaN : value;
    areWhole &&= Number.isInteger(values[j]) && /^\s*[+-]?\d+\s*$/.test(cell);
  }
  const array = NdArray.of(values, undefined, areWhole ? int64 : float64);
  return args.has('dtype') ? castArray(array, args.type('dtype', float64)) : array;
}

function readCsv(args: Arguments, context: Context, usual: string): Value {
  const [name, all] = [nameOfFile(args.value('filepath_or_buffer')), rowsIn(args, context, usual)];
  const names = args.has('names') ? itemsIn(args.value('names')).map(toKey) : undefined;
  const isInferred = args.raw('header') === undefined || args.raw('header') === 'infer';
  const header = isInferred ? (names ? -1 : 0) : args.integer('header', -1);
  if (all.length <= Math.max(0, header)) throw args.fault('filepath_or_buffer', 'has no columns to read');
  const rows = all.slice(header + 1, header + 1 + args.integer('nrows', Infinity));
  const found = header < 0 ? [...all[0].cells.keys()] : headings(all[header].cells);
  const used = args.has('usecols') ? itemsIn(args.value('usecols')).map(toKey) : undefined;
  const namesUsed = names?.length === used?.length && used?.every((each) => typeof each === 'number');
  const keys = names && !namesUsed ? names : found;
  const long =
    used || args.raw('index_col') === false ? undefined : rows.find(({ cells }) => cells.length > keys.length);
  // pandas would take the first columns of such rows as their labels, and shift every name.
  if (long)
    throw faultAt(
      name,
      long,
      `has ${long.cells.length} cells for ${plural(keys.length, 'name')}; give index_col=False`,
    );
  const places = used?.map((each) => (typeof each === 'number' ? each : keys.indexOf(each))) ?? [...keys.keys()];
  if (places.some((at) => at < 0 || at >= keys.length)) throw args.fault('usecols', 'names a column that is not there');
  const labels = tabulate(rows.length, (j) => j);
  const columns = places
    .sort((a, b) => a - b)
    .map((at, k) => {
      const cells = rows.map((row) => row.cells[at] ?? '');
      return [namesUsed ? names![k] : keys[at], labelled(columnOf(args, cells), labels)] as const;
    });
  const frame = new Struct(new Map(columns), 'frame');
  if (args.has('parse_dates') && typeof args.value('parse_dates') !== 'boolean')
    for (const key of itemsIn(args.value('parse_dates')).map(toKey))
      if (columnNamed(frame, typeof key === 'number' ? keys[key] : key) instanceof NdArray)
        throw args.fault('parse_dates', 'cannot be followed for a column of numbers');
  if (!args.has('index_col') || args.raw('index_col') === false) return frame;
  const index = toKey(args.value('index_col'));
  return indexedBy(frame, typeof index === 'number' ? (columns[index]?.[0] ?? index) : index);
}

const parameters = `filepath_or_buffer, sep?, *, delimiter?, header?, names?, index_col?, usecols?, dtype?, engine?,
  skipinitialspace?, skiprows?, skipfooter?, nrows?, na_values?, parse_dates?, decimal?, comment?, encoding?,
  delim_whitespace?, low_memory?, float_precision?`;

export const csvReaders: Builtin[] = [
  python('pandas.read_csv', parameters, (args, context) => readCsv(args, context, ','), reading),
  python('pandas.read_table', parameters, (args, context) => readCsv(args, context, '\t'), reading),
];
