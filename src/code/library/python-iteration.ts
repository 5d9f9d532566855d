/** Python's functions of iterables, and itertools. An iterator is the list of all that it will yield. */
import { Fault } from '../syntax/fault';
import { operate } from '../values/arithmetic';
import { count, isTrue, toInteger } from '../values/convert';
import { NdArray } from '../values/ndarray';
import { List, Stream, Range, Struct, tuple, unknownIn, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin, type Context } from './builtin';
import { compare, extreme, extremeAt, folded, inPlace, itemsIn, listArgument, running } from './items';
import { sortedBy, splice, tabulated } from './items';
import { itemAt } from './sequence';

/** `cycle` and `repeat` have no end, so only what stops by itself can take from them. */
const endless = (items: Value[]): Struct => new Struct(new Map([['items', new List([...items])]]), 'cycle');

function sequenceOf(value: Value): { length: number; at: (position: number) => Value } {
  if (value instanceof Range) return { length: value.count, at: (j) => count(value.first + j * value.step) };
  if (value instanceof NdArray && value.rank > 0)
    return { length: value.shape[0], at: (j) => value.storage.unknown ?? itemAt(value, j) };
  if (value instanceof List && value.live && value.version === 0) return { length: value.items.length, at: value.live };
  const isEndless = value instanceof Struct && value.form === 'cycle';
  const items = itemsIn(isEndless ? value.fields.get('items')! : value);
  return {
    length: isEndless && items.length ? Infinity : items.length,
    at: (j) => unknownIn(value) ?? items[j % items.length] ?? null,
  };
}

/** The items side by side, as far as the shortest goes. */
export function zipped(values: Value[], isStrict = false): Value[][] {
  const sequences = values.map(sequenceOf);
  const length = sequences.reduce((least, each) => Math.min(least, each.length), values.length ? Infinity : 0);
  if (isStrict && sequences.some((each) => each.length !== length)) throw new Fault('The lists differ in length.');
  return tabulated(length, (at) => sequences.map((each) => each.at(at)));
}

/** The same as tuples, which a loop reads anew in each pass. */
export function zipOf(values: Value[], isStrict = false): List {
  const sequences = values.map(sequenceOf);
  const live = (at: number) =>
    new List(
      sequences.map((each) => each.at(at)),
      'tuple',
    );
  return Object.assign(tuples(zipped(values, isStrict)), { live });
}

const tuples = (rows: Value[][]): List => new List(rows.map((row) => new List(row, 'tuple')));
const listed = (args: Arguments): Value[] => itemsIn(args.value('iterable'));

function keysOf(items: Value[], args: Arguments, context: Context): Value[] {
  return args.has('key') ? items.map((item) => context.apply(args.value('key'), [item])) : items;
}

/** By the arguments `key` and `reverse`. */
export function sortedItems(items: Value[], args: Arguments, context: Context): Value[] {
  const keys = keysOf(items, args, context);
  const sign = args.flag('reverse') ? -1 : 1;
  return sortedBy([...keys.keys()], (a, b) => sign * compare(keys[a], keys[b])).map((at) => items[at]);
}

const extremum = (name: string, sign: 1 | -1): Builtin =>
  python(name, 'iterable, ...rest, key?, default?', (args, context) => {
    const items = args.rest.length ? [args.value('iterable'), ...args.rest] : listed(args);
    if (items.length === 0 && args.raw('default') !== undefined) return args.value('default');
    return args.has('key') ? items[extremeAt(keysOf(items, args, context), sign)] : extreme(items, sign);
  });

function range(args: Arguments): Range {
  const [first, stop] = args.has('stop') ? [args.integer('start'), args.integer('stop')] : [0, args.integer('start')];
  const step = args.integer('step', 1);
  if (step === 0) throw args.fault('step', 'cannot be 0');
  return new Range(first, step, Math.max(0, Math.ceil((stop - first) / step)));
}

/** The ways to take one item from each pool in turn, among those that `admits` lets through. */
function choices(pools: Value[][], admits: (taken: number[], next: number) => boolean = () => true): List {
  let rows: number[][] = [[]];
  for (const { length } of pools)
    rows = rows.flatMap((row) =>
      tabulated(length, (at) => at).flatMap((at) => (admits(row, at) ? [[...row, at]] : [])),
    );
  return tuples(rows.map((row) => row.map((at, pool) => pools[pool][at])));
}

const arrangement = (name: string, admits: (taken: number[], next: number) => boolean): Builtin =>
  python(`itertools.${name}`, 'iterable, r?', (args) => {
    const items = listed(args);
    return choices(
      tabulated(args.integer('r', items.length), () => items),
      admits,
    );
  });

function islice(args: Arguments): List {
  const sequence = sequenceOf(args.value('iterable'));
  const hasStart = args.raw('stop') !== undefined;
  const first = hasStart ? args.integer('start', 0) : 0;
  const stop = Math.min(sequence.length, args.integer(hasStart ? 'stop' : 'start', Infinity));
  const step = args.integer('step', 1);
  if (first < 0 || stop < 0 || step < 1) throw new Fault('islice takes no negative positions or steps.');
  return new List(tabulated(Math.max(0, Math.ceil((stop - first) / step)), (j) => sequence.at(first + j * step)));
}

/** How many items pass before the first that fails. */
function passing(args: Arguments, context: Context): number {
  const sequence = sequenceOf(args.value('iterable'));
  let at = 0;
  while (at < sequence.length && isTrue(context.apply(args.value('predicate'), [sequence.at(at)]))) at++;
  return at;
}

export const pythonIteration: Builtin[] = [
  python('range xrange', 'start, stop?, step?', range),
  python('enumerate', 'iterable, start?', (args) =>
    zipOf([new Range(args.integer('start', 0), 1, Infinity), args.value('iterable')]),
  ),
  python('zip', '...rest, strict?', (args) => zipOf(args.rest, args.flag('strict'))),
  python('reversed', 'iterable', (args) => {
    const value = args.value('iterable');
    if (value instanceof Range)
      return new Range(value.first + (value.count - 1) * value.step, -value.step, value.count);
    const { length, at } = sequenceOf(value);
    return Object.assign(new List(listed(args).toReversed()), { live: (j: number) => at(length - 1 - j) });
  }),
  python(
    'sorted',
    'iterable, *, key?, reverse?',
    (args, context) => new List(sortedItems(listed(args), args, context)),
  ),
  python('sum', 'iterable, start?', (args) => folded('+', listed(args), args.raw('start') ?? count(0))),
  python('math.prod', 'iterable, *, start?', (args) => folded('*', listed(args), args.raw('start') ?? count(1))),
  extremum('max', 1),
  extremum('min', -1),
  python('any', 'iterable', (args) => listed(args).some(isTrue)),
  python('all', 'iterable', (args) => listed(args).every(isTrue)),
  python(
    'map',
    'function, ...rest',
    (args, context) => new List(zipped(args.rest).map((row) => context.apply(args.value('function'), row))),
  ),
  python(
    'filter',
    'function, iterable',
    (args, context) =>
      new List(
        listed(args).filter((item) =>
          isTrue(args.has('function') ? context.apply(args.value('function'), [item]) : item),
        ),
      ),
  ),
  python('iter', 'iterable', (args) =>
    args.value('iterable') instanceof Stream ? args.value('iterable') : new List([...listed(args)]),
  ),
  python(
    'next',
    'iterator, default?',
    (args) => {
      const stream = args.value('iterator');
      if (stream instanceof Stream) return stream.isDone ? args.value('default') : stream.next();
      if (!(args.value('iterator') instanceof List)) throw args.fault('iterator', 'has no end, and cannot be followed');
      const iterator = listArgument(args, 'iterator');
      const taken = splice(iterator, 0, 1);
      iterator.iterator &&= 'fresh';
      if (taken.length === 0 && args.raw('default') === undefined) throw new Fault('The iterator has no more items.');
      return taken.length ? taken[0] : args.value('default');
    },
    inPlace,
  ),
  python('functools.reduce', 'function, iterable, initial?', (args, context) => {
    const items = args.raw('initial') === undefined ? listed(args) : [args.value('initial'), ...listed(args)];
    if (items.length === 0) throw args.fault('iterable', 'is empty');
    return items.reduce((total, item) => context.apply(args.value('function'), [total, item]));
  }),
  python('itertools.accumulate', 'iterable, func?, *, initial?', (args, context) => {
    const items = args.has('initial') ? [args.value('initial'), ...listed(args)] : listed(args);
    return new List(
      running(items, (a, b) => (args.has('func') ? context.apply(args.value('func'), [a, b]) : operate('+', a, b))),
    );
  }),
  python('itertools.chain', '...rest', (args) => new List(args.rest.flatMap(itemsIn))),
  python('itertools.chain.from_iterable', 'iterable', (args) => new List(listed(args).flatMap(itemsIn))),
  python(
    'itertools.count',
    'start?, step?',
    (args) => new Range(args.integer('start', 0), args.integer('step', 1), Infinity),
  ),
  python('itertools.cycle', 'iterable', (args) => endless(listed(args))),
  python('itertools.repeat', 'object, times?', (args) => {
    const item = args.value('object');
    return args.has('times') ? new List(tabulated(Math.max(0, args.integer('times')), () => item)) : endless([item]);
  }),
  python('itertools.islice', 'iterable, start, stop?, step?', islice),
  python(
    'itertools.starmap',
    'function, iterable',
    (args, context) => new List(listed(args).map((row) => context.apply(args.value('function'), [...itemsIn(row)]))),
  ),
  python(
    'itertools.takewhile',
    'predicate, iterable',
    (args, context) =>
      new List(zipped([args.value('iterable'), new Range(0, 1, passing(args, context))]).map(([item]) => item)),
  ),
  python(
    'itertools.dropwhile',
    'predicate, iterable',
    (args, context) => new List(listed(args).slice(passing(args, context))),
  ),
  python(
    'itertools.compress',
    'data, selectors',
    (args) =>
      new List(
        zipped([args.value('data'), args.value('selectors')]).flatMap(([item, kept]) => (isTrue(kept) ? [item] : [])),
      ),
  ),
  python('itertools.pairwise', 'iterable', (args) => {
    const items = listed(args);
    return new List(items.slice(1).map((item, at) => tuple(items[at], item)));
  }),
  python('itertools.zip_longest', '...rest, fillvalue?', (args) => {
    const columns = args.rest.map(itemsIn);
    const length = columns.reduce((most, each) => Math.max(most, each.length), 0);
    const filler = args.raw('fillvalue') ?? null;
    return tuples(tabulated(length, (at) => columns.map((each) => (at < each.length ? each[at] : filler))));
  }),
  python('itertools.product', '...rest, repeat?', (args) => {
    const pools = args.rest.map(itemsIn);
    return choices(tabulated(pools.length * toInteger(args.raw('repeat') ?? 1), (at) => pools[at % pools.length]));
  }),
  arrangement('combinations', (taken, next) => next > (taken.at(-1) ?? -1)),
  arrangement('permutations', (taken, next) => !taken.includes(next)),
  python(
    'tqdm.tqdm tqdm.auto.tqdm tqdm.notebook.tqdm',
    'iterable, ...rest, **others',
    (args) => args.value('iterable'),
    { takesUnknowns: true },
  ),
  python('tqdm.trange tqdm.auto.trange', 'start, stop?, step?, **others', range),
];
