/** scipy's `loadmat`, in which every array has at least two sides, and structs and cells are arrays of objects. */
import { excerpt } from '../../../core/format';
import { parseMat } from '../../../formats/mat';
import type { Stored, Variables } from '../../../formats/stored/stored';
import { Fault } from '../../syntax/fault';
import { count, simplified } from '../../values/convert';
import { uint8 } from '../../values/element-type';
import { getItem } from '../../values/index-numpy';
import { NdArray, type Shape } from '../../values/ndarray';
import { List, Struct, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python, type Builtin, type Context } from '../builtin';
import { attribute, itemsIn, structArgument } from '../items';
import { fileExists, readBytes, reading } from './door';
import { arrayOfStored, elementTypeOf, unfollowed } from './stored-values';

/** `places` has the array's shape, and says which of the items each element is. */
class ObjectArray extends Struct {
  constructor(
    readonly places: NdArray,
    readonly items: Value[],
  ) {
    super(new Map(), 'objects');
  }
}

interface Manner {
  squeezes: boolean;
  /** What a struct becomes. A record can be indexed both by name and by position. */
  form: 'namedtuple' | 'object' | 'dict';
  keepsClass: boolean;
}

const squeezed = (array: NdArray): NdArray =>
  array.reshaped(array.size === 0 ? [0] : array.shape.filter((side) => side !== 1));

function objects(items: Value[], shape: Shape, { squeezes, form }: Manner, areRecords: boolean): Value {
  const places = NdArray.of(Float64Array.from(items.keys())).reshaped(shape, 'F');
  if (!squeezes) return new ObjectArray(places, items);
  if (items.length === 1 && !areRecords) return items[0];
  return form === 'dict' && places.isVector ? new List(items) : new ObjectArray(squeezed(places), items);
}

function fieldsOf(variables: Variables, manner: Manner): Map<string, Value> {
  return new Map([...variables].map(([name, each]) => [name, valueOf(each, name, manner)]));
}

function valueOf(stored: Stored, name: string, manner: Manner): Value {
  const { squeezes, form, keepsClass } = manner;
  switch (stored.kind) {
    case 'array': {
      // MATLAB stores whole numbers in the narrowest type that holds them, and scipy leaves them so.
      const type = keepsClass || stored.complex ? stored.type : (stored.storedAs ?? stored.type);
      const array = arrayOfStored(stored, name, type.kind === 'bool' && !keepsClass ? uint8 : elementTypeOf(type));
      return squeezes ? simplified(squeezed(array)) : array;
    }
    case 'text':
      return squeezes && stored.rows.length === 1 ? stored.rows[0] : new List([...stored.rows]);
    case 'cell': {
      const items = stored.items.map((item) => valueOf(item, name, manner));
      return objects(items, stored.shape, manner, false);
    }
    case 'struct': {
      const items = stored.elements.map((element) => new Struct(fieldsOf(element, manner), form));
      return objects(items, items.length === 1 ? [1, 1] : stored.shape, manner, form === 'namedtuple');
    }
    case 'other':
      return unfollowed(name, stored.what);
  }
}

function loadmat(args: Arguments, context: Context): Value {
  const given = args.text('file_name');
  const path = given.endsWith('.mat') || fileExists(context, given) ? given : `${given}.mat`;
  const simplifies = args.flag('simplify_cells');
  const form = simplifies ? 'dict' : args.flag('struct_as_record', true) ? 'namedtuple' : 'object';
  const manner = { squeezes: simplifies || args.flag('squeeze_me'), form, keepsClass: args.flag('mat_dtype') } as const;
  const wanted = args.has('variable_names') ? itemsIn(args.value('variable_names')) : undefined;
  const variables = [...parseMat(readBytes(context, path), path)].filter(([name]) => wanted?.includes(name) ?? true);
  const heading = ['__header__', '__version__', '__globals__'].map((key): [string, Value] => [key, '']);
  return new Struct(new Map([...heading, ...fieldsOf(new Map(variables), manner)]), 'dict');
}

const objectsOf = (args: Arguments) => structArgument(args) as ObjectArray;

function element(args: Arguments): Value {
  const [{ places, items }, [key]] = [objectsOf(args), args.rest];
  if (typeof key === 'string') {
    const fields = items.map((item) => (item instanceof Struct ? item.fields.get(key) : undefined));
    if (fields.includes(undefined)) throw new Fault(`The struct has no field “${excerpt(key)}”.`);
    return new ObjectArray(places, fields as Value[]);
  }
  const keys = args.rest.length === 1 && key instanceof List && key.form === 'tuple' ? key.items : args.rest;
  const part = keys.length === 0 ? simplified(places) : getItem(places, keys);
  return part instanceof NdArray ? new ObjectArray(part, items) : items[part as number];
}

function only(args: Arguments): Value {
  const { places, items } = objectsOf(args);
  if (places.size !== 1) throw args.fault('self', 'must have one element');
  return items[places.samples().re[0]];
}

export const matFiles: Builtin[] = [
  python(
    'scipy.io.loadmat scipy.io.matlab.loadmat',
    'file_name, *, squeeze_me?, struct_as_record?, simplify_cells?, mat_dtype?, variable_names?',
    loadmat,
    reading,
  ),
  python('objects#[]', 'self, ...rest', element),
  python('objects#item', 'self', only),
  python('objects#shape', 'self', (args) => tuple(...objectsOf(args).places.shape.map(count)), attribute),
];
