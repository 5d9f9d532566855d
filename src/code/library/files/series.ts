/** pandas' series: an array whose rows have labels, and whose statistics leave out the gaps. */
import { excerpt } from '../../../core/format';
import { tabulate } from '../../../core/samples';
import { Fault } from '../../syntax/fault';
import { count, elementAt, scalarOf, toArray, toInteger, toNumber } from '../../values/convert';
import { bool, float64, int64 } from '../../values/element-type';
import { commonLabels, lengthOfColumn, rowCount, type Column } from '../../values/frames';
import { getItem, setItem } from '../../values/index-numpy';
import { NdArray } from '../../values/ndarray';
import { session } from '../../values/session';
import { isScalar, known, List, Slice, Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python, type Builtin } from '../builtin';
import { attribute, itemsIn, median, moments } from '../items';

export const labelled = <Kind extends Column>(column: Kind, labels: Float64Array | undefined): Kind =>
  column instanceof NdArray ? (column.with({ labels }) as Kind) : column;

export const counted = (length: number): Float64Array => tabulate(length, (j) => j);

export function labelsOf(whole: Struct | NdArray): Float64Array {
  const columns = whole instanceof Struct ? [...whole.fields.values()] : [whole];
  const labels = columns.find((each) => each instanceof NdArray)?.labels;
  return labels ?? counted(whole instanceof Struct ? rowCount(whole) : whole.size);
}

export function columnNamed({ fields }: Struct, key: string | number): Column {
  const column = fields.get(key);
  if (column !== undefined) return known(column) as Column;
  const names = [...fields.keys()].map((name) => `“${name}”`).join(', ');
  throw new Fault(`There is no column “${excerpt(String(key))}”. The columns are ${excerpt(names, 200)}.`);
}

export const withColumns = (frame: Struct, change: (column: Column) => Column): Struct =>
  new Struct(new Map([...frame.fields].map(([key, column]) => [key, change(known(column) as Column)])), 'frame');

/** Labels that are texts or dates are kept as −0.5, −1.5, …, which tell the rows apart and match no key. */
export function indexedBy(frame: Struct, key: string | number): Struct {
  const index = columnNamed(frame, key);
  const labels = index instanceof NdArray ? index.samples().re.slice() : counted(rowCount(frame)).map((j) => -0.5 - j);
  if (!(index instanceof NdArray)) standIns.add(labels);
  const result = withColumns(frame, (column) => labelled(column, labels));
  result.fields.delete(key);
  return result;
}

const standIns = new WeakSet<Float64Array>();

export function numericLabels(whole: Struct | NdArray): Float64Array {
  const labels = labelsOf(whole);
  if (standIns.has(labels))
    throw new Fault('Rows that are labelled with texts or dates can be followed only through iloc.');
  return labels;
}

export function indexOf(whole: Struct | NdArray): NdArray {
  const labels = numericLabels(whole).slice();
  return NdArray.of(labels, undefined, labels.every(Number.isInteger) ? int64 : float64);
}

const isMask = (key: Value): boolean => !isScalar(key) && !(key instanceof Slice) && toArray(key).type === bool;

/** Labels as positions. A slice of labels includes its end. */
export function positionsFor(whole: Struct | NdArray, key: Value): Value {
  if (isMask(key) || (key instanceof Slice && key.from === undefined && key.to === undefined)) return key;
  const labels = numericLabels(whole);
  if (key instanceof Slice) {
    const { from = -Infinity, to = Infinity, step } = key;
    session().spend(labels.length);
    if ((step ?? 1) < 0 || labels.some((label, j) => label < labels[j - 1]))
      throw new Fault('A slice of labels can be followed only upwards, through labels that are in order.');
    return new Slice(
      labels.findLastIndex((label) => label < from) + 1,
      labels.findLastIndex((label) => label <= to) + 1,
      step,
    );
  }
  const place = (label: number): Value => {
    if (labels[label] === label) return count(label);
    session().spend(labels.length);
    const at = labels.indexOf(label);
    if (at < 0 || labels.lastIndexOf(label) !== at)
      throw new Fault(`There is not exactly one row with the label ${label}.`);
    return count(at);
  };
  return isScalar(key) ? place(toNumber(key)) : new List(itemsIn(key).map((each) => place(toNumber(each))));
}

/** What takes these rows, by position, from any column of the whole. */
export function rowPicker(whole: Struct | NdArray, key: Value): (column: Column) => Column {
  const all = labelsOf(whole);
  if (key instanceof NdArray && key.type === bool) commonLabels([key, NdArray.of(all).with({ labels: all })], 1);
  const pick = (values: Float64Array) => toArray(getItem(NdArray.of(values), [key])).samples().re;
  const labels = pick(all);
  if (standIns.has(all)) standIns.add(labels);
  return (column) =>
    column instanceof NdArray
      ? labelled(toArray(getItem(column, [key])), labels)
      : new List(Array.from(pick(counted(lengthOfColumn(column))), (at) => column.items[at]));
}

export function rowsAt(series: NdArray, key: Value): Value {
  return isScalar(key) ? getItem(series, [count(toInteger(key))]) : rowPicker(series, key)(series);
}

/** In plain brackets a slice counts positions, unless the labels are fractions. */
export function plainKey(whole: Struct | NdArray, key: Value): Value {
  if (!(key instanceof Slice)) return positionsFor(whole, key);
  const labels = labelsOf(whole);
  if (standIns.has(labels) || labels.every(Number.isInteger)) return key;
  throw new Fault('Versions of pandas differ on a slice of these labels. Use loc or iloc.');
}

export const withoutGaps = (series: NdArray): Float64Array => series.samples().re.filter((x) => !Number.isNaN(x));

function realsOf(args: Arguments): number[] {
  const series = args.array('self');
  if (series.isComplex) throw args.fault('self', 'must be real');
  session().spend(8 * series.size);
  return Array.from(withoutGaps(series));
}

const statistic = (name: string, parameters: string, of: (values: number[], args: Arguments) => number): Builtin =>
  python(
    `series#${name}`,
    `self, *, ${parameters}`,
    (args) => {
      const { type } = args.array('self');
      const keepsType = /^(sum|min|max)$/.test(name) && type.kind !== 'float';
      return scalarOf(of(realsOf(args), args), undefined, keepsType ? int64 : float64);
    },
    { isFresh: true },
  );

const mapping = (names: string, parameters: string, at: (x: Float64Array, j: number, args: Arguments) => number) =>
  python(
    names,
    `self, ${parameters}`,
    (args) => {
      const x = args.reals('self');
      session().spend(8 * x.length);
      return NdArray.of(x.map((_, j) => at(x, j, args))).with({
        labels: args.array('self').labels,
        grid: args.array('self').grid,
      });
    },
    { isFresh: true },
  );

export const gapMask = (series: NdArray, wanted: boolean): NdArray =>
  NdArray.of(
    series.samples().re.map((x) => Number(Number.isNaN(x) === wanted)),
    undefined,
    bool,
  );

function rollingMean(args: Arguments): Value {
  const { fields } = args.value('self') as Struct;
  const [series, width, centred] = [
    toArray(fields.get('#series')!),
    toNumber(fields.get('#width')!),
    fields.get('#centred'),
  ];
  const x = series.samples().re;
  session().spend(x.length * width);
  const means = x.map((_, j) => {
    const end = j + 1 + (centred ? (width - 1) >> 1 : 0);
    return end < width || end > x.length ? NaN : x.subarray(end - width, end).reduce((sum, each) => sum + each) / width;
  });
  return NdArray.of(means).with({ labels: series.labels, grid: series.grid });
}

function rolling(args: Arguments): Value {
  if (args.integer('window') < 1) throw args.fault('window', 'must be at least 1');
  const parts = { '#series': args.array('self'), '#width': args.integer('window'), '#centred': args.flag('center') };
  return new Struct(new Map(Object.entries(parts)), 'rolling');
}

function store(args: Arguments): null {
  const [series, value] = [args.array('self'), args.value('value')];
  if (value instanceof NdArray && value.labels) throw new Fault('Writing a series into a series cannot be followed.');
  if (series.type.kind !== 'float' && !toArray(value).samples().re.every(Number.isInteger))
    throw new Fault('Writing a fraction into a column of integers cannot be followed.');
  setItem(series, [plainKey(series, args.value('key'))], value);
  return null;
}

const plain = (args: Arguments) => labelled(args.array('self'), undefined);

export const series: Builtin[] = [
  python('series#[]', 'self, key', (args) =>
    rowsAt(args.array('self'), plainKey(args.array('self'), args.value('key'))),
  ),
  python('series#[]=', 'self, key, value', store),
  python('series#values', 'self', plain, attribute),
  python(
    'series#to_list',
    'self',
    (args) => new List([...plain(args).offsets()].map((at) => elementAt(plain(args), at))),
  ),
  statistic('sum', '', (values) => values.reduce((sum, x) => sum + x, 0)),
  statistic('mean', '', (values) => moments(values).mean),
  statistic('median', '', median),
  statistic('min', '', (values) => values.reduce((a, b) => Math.min(a, b), values[0] ?? NaN)),
  statistic('max', '', (values) => values.reduce((a, b) => Math.max(a, b), values[0] ?? NaN)),
  statistic('var', 'ddof?', (values, args) => moments(values, args.integer('ddof', 1)).variance),
  statistic('std', 'ddof?', (values, args) => Math.sqrt(moments(values, args.integer('ddof', 1)).variance)),
  mapping('series#diff', 'periods?', (x, j, args) => x[j] - x[j - args.integer('periods', 1)]),
  mapping('series#shift', 'periods?', (x, j, args) => x[j - args.integer('periods', 1)] ?? NaN),
  mapping('series#fillna', 'value', (x, j, args) => (Number.isNaN(x[j]) ? args.number('value') : x[j])),
  python('series#dropna', 'self', (args) => rowsAt(args.array('self'), gapMask(args.array('self'), false))),
  python('series#rolling', 'self, window, *, center?', rolling),
  python('rolling#mean', 'self', rollingMean, { isFresh: true }),
];
