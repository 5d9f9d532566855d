/** JavaScript's arrays, which are lists, and its typed arrays. */
import { Fault } from '../syntax/fault';
import { castArray } from '../values/cast';
import { isTrue, toArray, toInteger, toNumber } from '../values/convert';
import type { ElementType } from '../values/element-type';
import { asStretchOf } from '../values/grids';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { typeSpelt } from '../values/type-names';
import { Callable, isScalar, List, Range, Struct, Symbolic, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { javascript, type Builtin, type Context, type Traits } from './builtin';
import { areEqual, compare, inPlace, itemsIn, listArgument, sortedBy, splice, stores, tabulated } from './items';
import { zipOf } from './python-iteration';
import {
  arrayOfItems,
  itemAt,
  itemsBetween,
  lengthOf,
  setItemAt,
  toSequence,
  writeItems,
  type Sequence,
} from './sequence';
import { joinTexts, textOf } from './text';

const self = (args: Arguments): Sequence => toSequence(args.value('self'));
const items = (args: Arguments): Value[] => itemsBetween(self(args));

/** The items in an array of the same kind as `model`. */
const like = (model: Sequence, values: Value[]): Sequence =>
  model instanceof List ? new List(values) : arrayOfItems(values, model.type);

/** A position that counts from the end if it is negative, held within the array. */
function place(args: Arguments, name: string, fallback: number): number {
  const [at, length] = [Math.trunc(args.number(name, fallback)) || 0, lengthOf(self(args))];
  return at < 0 ? Math.max(0, at + length) : Math.min(at, length);
}

function stretch(args: Arguments): [first: number, end: number] {
  const first = place(args, 'start', 0);
  return [first, Math.max(first, place(args, 'end', Infinity))];
}

/** A built-in such as `Math.round` is handed the item alone, as it would ignore the rest. */
function callBack(context: Context, callback: Value, ...args: Value[]): Value {
  const isBuiltIn =
    callback instanceof Callable &&
    /^(Math\.(?!min|max|pow|hypot|atan2)\w+|Number|BigInt|String|Boolean|parseFloat)$/.test(callback.name);
  return context.apply(callback, isBuiltIn ? args.slice(0, 1) : args);
}

/** Calls the callback on the item at a position, as it is at that time. */
function visitor(args: Arguments, context: Context): (at: number) => Value {
  const [sequence, callback] = [self(args), args.value('callback')];
  return (at) => callBack(context, callback, itemAt(sequence, at), at, sequence);
}

const visited = (args: Arguments, context: Context): Value[] => tabulated(lengthOf(self(args)), visitor(args, context));

function firstWhere(args: Arguments, context: Context, truth: boolean): number {
  const visit = visitor(args, context);
  return items(args).findIndex((_, at) => isTrue(visit(at)) === truth);
}

const reducer = (name: string, backwards: boolean): Builtin =>
  method(name, 'callback, initial?', (args, context) => {
    const sequence = self(args);
    const positions = tabulated(lengthOf(sequence), (at) => (backwards ? lengthOf(sequence) - 1 - at : at));
    const start = args.raw('initial') === undefined ? itemAt(sequence, positions.shift() ?? 0) : args.value('initial');
    return positions.reduce<Value>(
      (total, at) => context.apply(args.value('callback'), [total, itemAt(sequence, at), at, sequence]),
      start,
    );
  });

/** With no function, a plain array is sorted as texts. */
function sorted(args: Arguments, context: Context): Value[] {
  if (args.has('compare'))
    return sortedBy(items(args), (a, b) => toNumber(context.apply(args.value('compare'), [a, b])));
  return sortedBy(items(args), self(args) instanceof List ? (a, b) => compare(textOf(a), textOf(b)) : compare);
}

function flattened(values: Value[], depth: number): Value[] {
  if (depth < 1) return values;
  session().spend(20);
  return values.flatMap((each) => (each instanceof List ? flattened(itemsIn(each), Math.min(depth, 200) - 1) : [each]));
}

/** What `from` makes of an iterable or of `{ length }`, through the function if there is one. */
function gathered(args: Arguments, context: Context): Value[] {
  const source = args.value('source');
  const values =
    source instanceof Struct
      ? tabulated(Math.floor(toNumber(source.fields.get('length') ?? 0)), () => null)
      : source instanceof NdArray
        ? itemsBetween(source)
        : [...itemsIn(source)];
  return args.has('callback') ? values.map((item, at) => callBack(context, args.value('callback'), item, at)) : values;
}

function typedArray(name: string): Builtin[] {
  const named = typeSpelt(name.replace('Array', ''), 'javascript')!;
  const type = (): ElementType => session().effectiveType(named);
  const converted = (source: Value): NdArray => {
    const array = toArray(source);
    if (array.rank !== 1) throw new Fault(`${name} takes a length or a list of numbers.`);
    return castArray(array, type());
  };
  const construct = (args: Arguments): Value => {
    const source = args.raw('source') ?? 0;
    return isScalar(source) || source instanceof Symbolic
      ? NdArray.zeros([Math.trunc(toNumber(source))], type())
      : converted(source);
  };
  const from = (args: Arguments, context: Context): Value => {
    const source = args.value('source');
    if (!args.has('callback') && !(source instanceof Struct)) return converted(source);
    return arrayOfItems(gathered(args, context), type()).with({
      grid: source instanceof NdArray ? source.grid : undefined,
    });
  };
  return [
    javascript(name, 'source?', construct, { isFresh: true }),
    javascript(`${name}.from`, 'source, callback?', from, { isFresh: true }),
    javascript(`${name}.of`, '...rest', (args) => converted(new List(args.rest)), { isFresh: true }),
  ];
}

function method(names: string, parameters: string, run: Builtin['run'], traits?: Traits): Builtin {
  return javascript(names.replace(/\w+/g, 'list#$& array#$&'), `self, ${parameters}`, run, traits);
}

const rewritten = (args: Arguments, first: number, values: Value[]): Value => (
  writeItems(self(args), first, values),
  self(args)
);
const typedArrays = 'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64'.split(' ');
const fresh: Traits = { isFresh: true };

export const javascriptArrays: Builtin[] = [
  javascript(
    'Array',
    '...rest',
    ({ rest }) =>
      new List(
        rest.length === 1 && (isScalar(rest[0]) || rest[0] instanceof Symbolic)
          ? tabulated(toInteger(rest[0]), () => null)
          : rest,
      ),
  ),
  javascript('Array.of', '...rest', ({ rest }) => new List(rest)),
  javascript('Array.from', 'source, callback?', (args, context) => {
    const source = args.value('source');
    const list = new List(gathered(args, context));
    return source instanceof List && !args.has('callback')
      ? Object.assign(list, { spans: source.spans, patternBits: source.patternBits })
      : list;
  }),
  javascript('Array.isArray', 'value', (args) => args.value('value') instanceof List, fresh),
  ...typedArrays.flatMap((name) => typedArray(`${name}Array`)),

  method(
    'length',
    '',
    (args) => (args.value('self') instanceof Range ? (args.value('self') as Range).count : lengthOf(self(args))),
    { ...fresh, isAttribute: true },
  ),
  method('at', 'index', (args) => {
    const [index, length] = [args.integer('index'), lengthOf(self(args))];
    return index >= -length && index < length ? itemAt(self(args), (index + length) % length) : null;
  }),
  method('map', 'callback', (args, context) => {
    const source = self(args);
    const result = like(source, visited(args, context));
    return result instanceof NdArray && source instanceof NdArray ? result.with({ grid: source.grid }) : result;
  }),
  method('flatMap', 'callback', (args, context) => new List(flattened(visited(args, context), 1))),
  method('forEach', 'callback', (args, context) => (visited(args, context), null), inPlace),
  method('filter', 'callback', (args, context) => {
    const kept = visited(args, context).map(isTrue);
    return like(
      self(args),
      items(args).filter((_, at) => kept[at]),
    );
  }),
  reducer('reduce', false),
  reducer('reduceRight', true),
  method('some', 'callback', (args, context) => firstWhere(args, context, true) >= 0, fresh),
  method('every', 'callback', (args, context) => firstWhere(args, context, false) < 0, fresh),
  method('findIndex', 'callback', (args, context) => firstWhere(args, context, true), fresh),
  method('find', 'callback', (args, context) => items(args)[firstWhere(args, context, true)] ?? null),
  method('indexOf', 'item', (args) => items(args).findIndex((each) => areEqual(each, args.value('item'))), fresh),
  method('includes', 'item', (args) => items(args).some((each) => areEqual(each, args.value('item'))), fresh),
  method('keys', '', (args) => new List(tabulated(lengthOf(self(args)), (at) => at)), fresh),
  method('values toArray', '', (args) => new List(items(args))),
  method('entries', '', (args) => zipOf([new Range(0, 1, Infinity), self(args)])),
  method(
    'join',
    'separator?',
    (args) =>
      joinTexts(
        items(args).map((item) => textOf(item ?? '')),
        args.text('separator', ','),
      ),
    fresh,
  ),
  method('slice', 'start?, end?', (args) => {
    const [source, [first, end]] = [self(args), stretch(args)];
    if (source instanceof List) return new List(itemsBetween(source, first, end));
    return asStretchOf(source.sliced(0, first, end - first), source, first, 1).copy();
  }),
  javascript('array#subarray', 'self, start?, end?', (args) => {
    const [source, [first, end]] = [args.array('self'), stretch(args)];
    return asStretchOf(source.sliced(0, first, end - first), source, first, 1);
  }),
  method('toReversed', '', (args) => like(self(args), items(args).reverse())),
  method('toSorted', 'compare?', (args, context) => like(self(args), sorted(args, context))),
  method('reverse', '', (args) => rewritten(args, 0, items(args).reverse()), inPlace),
  method('sort', 'compare?', (args, context) => rewritten(args, 0, sorted(args, context)), inPlace),
  method(
    'fill',
    'value, start?, end?',
    (args) => {
      const [sequence, value, [first, end]] = [self(args), args.value('value'), stretch(args)];
      session().spend(end - first);
      for (let at = first; at < end; at++) setItemAt(sequence, at, value);
      return sequence;
    },
    inPlace,
  ),
  method(
    'copyWithin',
    'target, start?, end?',
    (args) => {
      const to = place(args, 'target', 0);
      return rewritten(args, to, itemsBetween(self(args), ...stretch(args)).slice(0, lengthOf(self(args)) - to));
    },
    inPlace,
  ),
  javascript(
    'array#set',
    'self, source, offset?',
    (args) => (rewritten(args, args.integer('offset', 0), itemsBetween(toSequence(args.value('source')))), null),
    { ...inPlace, ...fresh },
  ),
  javascript(
    'list#push',
    'self, ...rest',
    (args) => {
      const list = listArgument(args);
      for (const item of args.rest) list.push(item);
      return list.items.length;
    },
    stores,
  ),
  javascript(
    'list#unshift',
    'self, ...rest',
    (args) => (splice(listArgument(args), 0, 0, args.rest), lengthOf(self(args))),
    stores,
  ),
  javascript(
    'list#pop',
    'self',
    (args) => splice(listArgument(args), Math.max(0, lengthOf(self(args)) - 1), 1)[0] ?? null,
    inPlace,
  ),
  javascript('list#shift', 'self', (args) => splice(listArgument(args), 0, 1)[0] ?? null, inPlace),
  javascript(
    'list#splice',
    'self, start, count?, ...rest',
    (args) => {
      const first = place(args, 'start', 0);
      const removed = Math.max(0, Math.min(args.integer('count', Infinity), lengthOf(self(args)) - first));
      return new List(splice(listArgument(args), first, removed, args.rest));
    },
    inPlace,
  ),
  javascript('list#concat', 'self, ...rest', (args) => new List(flattened([self(args), ...args.rest], 1))),
  javascript('list#flat', 'self, depth?', (args) => new List(flattened(items(args), args.number('depth', 1)))),
];
