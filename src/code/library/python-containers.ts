/** Python's lists, tuples, sets, dicts and deques, with their methods. */
import { excerpt } from '../../core/format';
import { warning } from '../../core/note';
import { Fault } from '../syntax/fault';
import { cast } from '../values/cast';
import { count, keyValue, toKey } from '../values/convert';
import { isInteger, unbounded, float64 } from '../values/element-type';
import { isFrame, rowCount } from '../values/frames';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { Callable, isScalar, List, Range, Struct, Symbolic, tuple, type ListForm, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin } from './builtin';
import { Bytes } from './files/handles';
import { areEqual, compare, inPlace, itemsIn, listArgument, replaceItems, setField, sortedBy, splice } from './items';
import { copied, stores, structArgument } from './items';
import { sortedItems } from './python-iteration';

/** Adds at one end; a full deque drops as many at the other. */
function extend(list: List, items: Value[], end: 'left' | 'right'): null {
  if (end === 'right' && items.length === 1) list.push(items[0]);
  else splice(list, end === 'left' ? 0 : list.items.length, 0, items);
  const excess = list.items.length - list.capacity;
  if (excess > 0) splice(list, end === 'left' ? list.items.length - excess : 0, excess);
  return null;
}

export function setOf(items: Value[]): List {
  const distinct = [...new Map(items.toReversed().map((item) => [toKey(item), item])).values()];
  return new List(distinct.every(isScalar) ? sortedBy(distinct, compare) : distinct, 'set');
}

/** A copy that still knows where its numbers were written. */
function copyOf(source: Value | undefined, form: ListForm): List {
  const list = new List(source === undefined ? [] : [...itemsIn(source)], form);
  if (!(source instanceof List)) return list;
  if (source.form === 'set') session().say(warning('A set has no order: your program may list its items in another.'));
  if (source.version === 0) [list.spans, list.patternBits] = [source.spans, source.patternBits];
  return list;
}

function length(args: Arguments): Value {
  const value = args.value('object');
  const { graph } = session();
  if (value instanceof Symbolic) return new Symbolic(graph.symbol('#size'));
  if (value instanceof NdArray && value.rank > 0) return count(value.shape[0]);
  if (value instanceof Range) return count(value.count);
  if (value instanceof List) return count(value.items.length);
  if (value instanceof Struct && value.form === 'dict') return count(value.fields.size);
  if (value instanceof Bytes) return count(value.bytes.length);
  if (isFrame(value)) return count(rowCount(value));
  for (let type = value instanceof Struct ? value.parent : undefined; type; type = type.parent) {
    const own = type.fields.get('__len__');
    if (own instanceof Callable) return own.call({ args: [], receiver: value });
  }
  if (isScalar(value)) throw new Fault('A number has no length.');
  return count(itemsIn(value).length);
}

function positionOf(args: Arguments): number {
  const at = itemsIn(args.value('self')).findIndex((item) => areEqual(item, args.value('value')));
  if (at < 0) throw args.fault('value', 'is not in the list');
  return at;
}

function pop(list: List, position: number): Value {
  const at = position < 0 ? position + list.items.length : position;
  if (at < 0 || at >= list.items.length) throw new Fault('The list has no such item to take.');
  return splice(list, at, 1)[0];
}

/** Takes in a mapping or pairs, and then the keywords. */
function updated(dict: Struct, args: Arguments): Struct {
  const source = args.raw('source');
  if (source instanceof Struct) for (const [key, value] of source.fields) setField(dict, key, value);
  else if (source !== undefined)
    for (const [key, value] of itemsIn(source).map(itemsIn)) setField(dict, toKey(key), value ?? null);
  for (const [key, value] of args.keywords) setField(dict, key, value);
  return dict;
}

const entriesOf = (args: Arguments) => {
  const { fields } = structArgument(args);
  session().spend(8 * fields.size);
  return [...fields];
};

export const pythonContainers: Builtin[] = [
  python('len', 'object', length),
  python('list', 'iterable?', (args) => copyOf(args.raw('iterable'), 'list')),
  python('tuple', 'iterable?', (args) => copyOf(args.raw('iterable'), 'tuple')),
  python('set frozenset', 'iterable?', (args) => setOf(args.has('iterable') ? itemsIn(args.value('iterable')) : [])),
  python('dict collections.OrderedDict', 'source?, **others', (args) => updated(new Struct(new Map(), 'dict'), args)),
  python('collections.deque', 'iterable?, maxlen?', (args) => {
    const deque = new List([]);
    if (args.has('maxlen')) deque.capacity = args.integer('maxlen');
    if (args.has('iterable')) extend(deque, itemsIn(args.value('iterable')), 'right');
    return deque;
  }),
  python('array.array', 'typecode, initializer?', (args) => {
    const type = args.type('typecode', float64);
    const convert = (item: Value) => cast(cast(item, type), isInteger(type) ? unbounded : float64);
    return new List(args.has('initializer') ? itemsIn(args.value('initializer')).map(convert) : [], 'list', convert);
  }),
  python('copy.copy list#copy list#tolist dict#copy', 'self', (args) => copied(args.value('self'))),
  python('copy.deepcopy', 'self', (args) => copied(args.value('self'), new Map())),

  python(
    'list#append',
    'self, item',
    (args) => extend(listArgument(args), [args.raw('item') ?? null], 'right'),
    stores,
  ),
  python(
    'list#appendleft',
    'self, item',
    (args) => extend(listArgument(args), [args.raw('item') ?? null], 'left'),
    stores,
  ),
  python(
    'list#extend',
    'self, items',
    (args) => extend(listArgument(args), itemsIn(args.value('items')), 'right'),
    inPlace,
  ),
  python(
    'list#extendleft',
    'self, items',
    (args) => extend(listArgument(args), itemsIn(args.value('items')).toReversed(), 'left'),
    inPlace,
  ),
  python(
    'list#insert',
    'self, index, item',
    (args) => {
      const [list, index] = [listArgument(args), args.integer('index')];
      const { length } = list.items;
      splice(list, index < 0 ? Math.max(0, index + length) : Math.min(index, length), 0, [args.raw('item') ?? null]);
      return null;
    },
    stores,
  ),
  python('list#pop', 'self, index?', (args) => pop(listArgument(args), args.integer('index', -1)), inPlace),
  python('list#popleft', 'self', (args) => pop(listArgument(args), 0), inPlace),
  python('list#remove', 'self, value', (args) => (pop(listArgument(args), positionOf(args)), null), inPlace),
  python('list#clear', 'self', (args) => replaceItems(listArgument(args), []), inPlace),
  python(
    'list#reverse',
    'self',
    (args) => replaceItems(listArgument(args), listArgument(args).items.toReversed()),
    inPlace,
  ),
  python(
    'list#sort',
    'self, *, key?, reverse?',
    (args, context) => replaceItems(listArgument(args), sortedItems(listArgument(args).items, args, context)),
    inPlace,
  ),
  python(
    'list#rotate',
    'self, n?',
    (args) => {
      const list = listArgument(args);
      const cut = -args.integer('n', 1) % list.items.length;
      return replaceItems(list, [...list.items.slice(cut), ...list.items.slice(0, cut)]);
    },
    inPlace,
  ),
  python(
    'list#add',
    'self, item',
    (args) => replaceItems(listArgument(args), setOf([...listArgument(args).items, args.value('item')]).items),
    inPlace,
  ),
  python('list#index', 'self, value', (args) => count(positionOf(args))),
  python('list#count', 'self, value', (args) =>
    count(itemsIn(args.value('self')).filter((item) => areEqual(item, args.value('value'))).length),
  ),

  python('dict#keys', 'self', (args) => new List(entriesOf(args).map(([key]) => keyValue(key)))),
  python('dict#values', 'self', (args) => new List(entriesOf(args).map(([, value]) => value))),
  python('dict#items', 'self', (args) => new List(entriesOf(args).map(([key, value]) => tuple(keyValue(key), value)))),
  python('dict#get', 'self, key, default?', (args) => {
    const found = structArgument(args).fields.get(toKey(args.value('key')));
    return found === undefined ? (args.raw('default') ?? null) : found;
  }),
  python(
    'dict#setdefault',
    'self, key, default?',
    (args) => {
      const [dict, key] = [structArgument(args), toKey(args.value('key'))];
      if (!dict.fields.has(key)) setField(dict, key, args.raw('default') ?? null);
      return dict.fields.get(key) ?? null;
    },
    inPlace,
  ),
  python('dict#update', 'self, source?, **others', (args) => (updated(structArgument(args), args), null), inPlace),
  python(
    'dict#pop',
    'self, key, default?',
    (args) => {
      const [dict, key] = [structArgument(args), toKey(args.value('key'))];
      const found = dict.fields.has(key) ? dict.fields.get(key) : args.raw('default');
      if (found === undefined) throw new Fault(`The dictionary has no key “${excerpt(String(key))}”.`);
      dict.version++;
      dict.fields.delete(key);
      return found;
    },
    inPlace,
  ),
];
