/** What can be done with a pandas data frame. */
import { Fault } from '../../syntax/fault';
import { castArray } from '../../values/cast';
import { count, keyValue, toArray, toKey } from '../../values/convert';
import { bool, float64 } from '../../values/element-type';
import { haveSameLabels, lengthOfColumn, matrixOfFrame, rowCount, type Column } from '../../values/frames';
import { broadcastTo } from '../../values/axes';
import { getItem } from '../../values/index-numpy';
import { NdArray } from '../../values/ndarray';
import { isScalar, List, Slice, Struct, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python, type Builtin } from '../builtin';
import { attribute, inPlace, itemsIn, setField, structArgument } from '../items';
import { columnNamed, counted, indexedBy, indexOf, labelled, labelsOf, plainKey, positionsFor } from './series';
import { rowPicker, rowsAt, withColumns } from './series';

const keysOf = (frame: Struct) => [...frame.fields.keys()];
const isOne = (key: Value): boolean => typeof key === 'string' || isScalar(key);
const keysIn = (value: Value) => (isOne(value) ? [value] : itemsIn(value)).map(toKey);

const only = (frame: Struct, keys: (string | number)[]): Struct =>
  new Struct(new Map(keys.map((key) => [key, columnNamed(frame, key)])), 'frame');

const copyOf = (frame: Struct): Struct =>
  withColumns(frame, (column) => (column instanceof NdArray ? labelled(column.copy(), column.labels) : column));

function wholeOf(args: Arguments): Struct | NdArray {
  const whole = args.value('self');
  return whole instanceof Struct ? whole : args.array('self');
}

const rowsOf = (whole: Struct | NdArray, key: Value): Value =>
  whole instanceof Struct ? withColumns(whole, rowPicker(whole, key)) : rowsAt(whole, key);

function item(args: Arguments): Value {
  const [frame, key] = [structArgument(args), args.value('key')];
  if (isOne(key)) return columnNamed(frame, toKey(key));
  if (key instanceof Slice || (key instanceof NdArray && key.type === bool)) return rowsOf(frame, plainKey(frame, key));
  return copyOf(only(frame, keysIn(key)));
}

function setColumn(args: Arguments): null {
  const [frame, key, value] = [structArgument(args), args.value('key'), args.value('value')];
  if (!isOne(key)) throw new Fault('Only one column at a time can be set.');
  const [array, labels] = [toArray(value), labelsOf(frame)];
  if (array.labels && !haveSameLabels(array.labels, labels))
    throw new Fault('The series has other rows than the data frame, and pairing them by label cannot be followed.');
  setField(frame, toKey(key), labelled(broadcastTo(array, [labels.length]).copy(), labels));
  return null;
}

/** `iloc[rows, columns]` and `loc[rows, columns]`. */
function located(args: Arguments): Value {
  const { fields } = structArgument(args);
  const [whole, byLabel] = [fields.get('#of') as Struct | NdArray, fields.get('#byLabel')];
  const rows = byLabel ? positionsFor(whole, args.value('rows')) : args.value('rows');
  if (whole instanceof NdArray) return rowsAt(whole, rows);
  const [columns, all] = [args.raw('columns') ?? new Slice(), keysOf(whole)];
  const isAll = columns instanceof Slice && columns.from === undefined && columns.to === undefined;
  if (byLabel && columns instanceof Slice && !isAll)
    throw new Fault('A slice of columns can be followed only in iloc.');
  const keys =
    byLabel && !isAll
      ? keysIn(columns)
      : Array.from(toArray(getItem(NdArray.of(counted(all.length)), [columns])).samples().re, (at) => all[at]);
  const part = only(whole, keys);
  if (!isScalar(rows)) return isOne(columns) ? rowPicker(whole, rows)(columnNamed(part, keys[0])) : rowsOf(part, rows);
  if (isOne(columns)) return getItem(toArray(columnNamed(part, keys[0])), [rows]);
  const row = toArray(getItem(matrixOfFrame(rowsOf(part, new List([rows])) as Struct), [count(0)]));
  return labelled(row, keys.every((key) => typeof key === 'number') ? Float64Array.from(keys) : counted(keys.length));
}

function indexer(byLabel: boolean): Builtin['run'] {
  return (args) => new Struct(new Map(Object.entries({ '#of': args.value('self'), '#byLabel': byLabel })), 'indexer');
}

function toNumpy(args: Arguments): NdArray {
  const whole = wholeOf(args);
  const array = whole instanceof Struct ? matrixOfFrame(whole) : labelled(whole, undefined);
  return args.has('dtype') || args.flag('copy') ? castArray(array.copy(), args.type('dtype', array.type)) : array;
}

function replaceColumns(frame: Struct, columns: Iterable<readonly [string | number, Value]>): null {
  const entries = [...columns];
  frame.fields.clear();
  for (const [key, column] of entries) setField(frame, key, column);
  return null;
}

/** A method that gives a new frame, or with `inplace=True` changes its own. */
const reshaping = (name: string, parameters: string, make: (frame: Struct, args: Arguments) => Struct): Builtin =>
  python(
    `frame#${name}`,
    `self, ${parameters}, inplace?`,
    (args) => {
      const made = make(structArgument(args), args);
      return args.flag('inplace') ? replaceColumns(structArgument(args), made.fields) : copyOf(made);
    },
    inPlace,
  );

const isGap = (column: Column, j: number): boolean =>
  Number.isNaN(column instanceof List ? column.items[j] : column.storage.re[column.offset + j * column.strides[0]]);

function dropGaps(frame: Struct, args: Arguments): Struct {
  const columns = (args.has('subset') ? keysIn(args.value('subset')) : keysOf(frame)).map((key) =>
    columnNamed(frame, key),
  );
  const kept = counted(rowCount(frame)).map((j) => Number(!columns.some((column) => isGap(column, j))));
  return rowsOf(frame, NdArray.of(kept, undefined, bool)) as Struct;
}

function drop(frame: Struct, args: Arguments): Struct {
  if (!args.has('columns') && args.raw('axis') !== 'columns' && args.integer('axis', 0) !== 1)
    throw new Fault('Only the dropping of columns can be followed.');
  const gone = only(frame, keysIn(args.value(args.has('columns') ? 'columns' : 'labels')));
  return only(
    frame,
    keysOf(frame).filter((key) => !gone.fields.has(key)),
  );
}

function renamed(frame: Struct, keys: (string | number)[]): Struct {
  if (new Set(keys).size !== frame.fields.size) throw new Fault('Each column needs one name of its own.');
  return new Struct(new Map([...frame.fields.values()].map((column, at) => [keys[at], column])), 'frame');
}

function recounted<Kind extends Column>(column: Kind, args: Arguments): Kind {
  if (!args.flag('drop')) throw args.fault('drop', 'can be followed only as True');
  return labelled(column, counted(lengthOfColumn(column)));
}

function refuseWrite(): never {
  throw new Fault('Of the writes into a data frame, only that of a whole column can be followed.');
}

const both = (names: string) => names.replace(/\w+/g, 'frame#$& series#$&');

export const frames: Builtin[] = [
  python('frame#[]', 'self, key', item),
  python('frame#[]=', 'self, key, value', setColumn),
  python(both('iloc iat'), 'self', indexer(false), attribute),
  python(both('loc at'), 'self', indexer(true), attribute),
  python('indexer#[]', 'self, rows, columns?', located),
  python('indexer#[]= frame#index=', '...rest', refuseWrite, { isUnlisted: true }),
  python('frame#values', 'self', (args) => matrixOfFrame(structArgument(args)), attribute),
  python(both('to_numpy'), 'self, dtype?, copy?', toNumpy),
  python(both('index'), 'self', (args) => indexOf(wholeOf(args)), attribute),
  python(both('head'), 'self, n?', (args) => rowsOf(wholeOf(args), new Slice(0, args.integer('n', 5)))),
  python('frame#columns', 'self', (args) => new List(keysOf(structArgument(args)).map(keyValue)), attribute),
  python('frame#columns=', 'self, names', (args) =>
    replaceColumns(structArgument(args), renamed(structArgument(args), keysIn(args.value('names'))).fields),
  ),
  python(
    'frame#shape',
    'self',
    (args) => tuple(count(rowCount(structArgument(args))), count(structArgument(args).fields.size)),
    attribute,
  ),
  python('frame#copy', 'self', (args) => copyOf(structArgument(args)), { isFresh: true }),
  python('frame#astype', 'self, dtype', (args) =>
    withColumns(structArgument(args), (column) =>
      labelled(castArray(toArray(column).copy(), args.type('dtype', float64)), labelsOf(structArgument(args))),
    ),
  ),
  reshaping('dropna', '*, subset?', dropGaps),
  reshaping('drop', 'labels?, *, axis?, columns?', drop),
  reshaping('set_index', 'keys, *', (frame, args) => indexedBy(frame, toKey(args.value('keys')))),
  reshaping('reset_index', '*, drop?', (frame, args) => withColumns(frame, (column) => recounted(column, args))),
  python('series#reset_index', 'self, *, drop?', (args) => recounted(args.array('self'), args)),
  reshaping('rename', '*, columns', (frame, args) => {
    const { fields } = structArgument(args, 'columns');
    return renamed(
      frame,
      keysOf(frame).map((key) => toKey(fields.get(key) ?? keyValue(key))),
    );
  }),
];
