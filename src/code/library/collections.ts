/** The arrays, lists and iterators of Rust, Go, Java, Kotlin and C#. An iterator is the list of all that it will yield. */
import { Fault } from '../syntax/fault';
import { cast } from '../values/cast';
import { count, isTrue, toArray } from '../values/convert';
import { float32, float64, int16, int32, int8, type ElementType } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { Callable, List, Range, tuple, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { definer, type Builtin, type Context, type Traits } from './builtin';
import { copied, extreme, inPlace, itemsIn, listArgument, splice, stores, tabulated } from './items';
import { zipped } from './python-iteration';
import { arrayOfItems, itemAt, itemsBetween, lengthOf, setItemAt, toSequence, writeItems } from './sequence';
import { mean, spaced, total } from './vectors';

const [rust, go, java, csharp] = (['rust', 'go', 'java', 'csharp'] as const).map((language) => definer(language));
const fresh: Traits = { isFresh: true };

/** `#name` is a method of lists and of arrays. */
const methods = (names: string): string => names.replace(/(?<=^|\s)#\w+/g, 'list$& array$&');

/** One meaning, under its names in each language. */
function entries(
  names: Partial<Record<'rust' | 'go' | 'java' | 'csharp', string>>,
  parameters: string,
  run: Builtin['run'],
  traits?: Traits,
): Builtin[] {
  return Object.entries(names).map(([language, own]) =>
    definer(language as 'rust')(methods(own), parameters, run, traits),
  );
}

const self = (args: Arguments) => toSequence(args.value('self'));
const items = (args: Arguments): Value[] => (args.value('self') === null ? [] : itemsBetween(self(args)));
const length = (args: Arguments): Value => count(args.value('self') === null ? 0 : lengthOf(self(args)));
const applied = (args: Arguments, context: Context, ...values: Value[]): Value =>
  context.apply(args.value('f'), values);

/** C#'s function may take the position too. */
function mapped(args: Arguments, context: Context): Value[] {
  const f = args.value('f');
  const takesPosition = f instanceof Callable && f.arity === 2;
  return items(args).map((item, at) => context.apply(f, takesPosition ? [item, count(at)] : [item]));
}

function copyInto(to: Value, at: number, values: Value[]): null {
  writeItems(toSequence(to), at, values);
  return null;
}

/** A Java array from `first` up to `end`, with zeros past its own end. */
function copyOf(args: Arguments, first: number, end: number): NdArray {
  const source = args.array('self');
  const copy = NdArray.zeros([end - first], source.type);
  writeItems(copy, 0, itemsBetween(source, first, Math.min(end, source.size)));
  return copy;
}

function append(args: Arguments): List {
  const source = args.value('self');
  const list = new List(
    source === null ? [] : [...itemsIn(source)],
    'list',
    source instanceof List ? source.convert : undefined,
  );
  splice(list, list.items.length, 0, args.rest);
  return list;
}

function stepBy(args: Arguments): Value {
  const [values, step] = [items(args), args.integer('step')];
  if (step < 1) throw new Fault('The step must be at least 1.');
  return new List(values.filter((_, at) => at % step === 0));
}

const kotlinTypes = Object.entries<ElementType>({
  Double: float64,
  Float: float32,
  Int: int32,
  Short: int16,
  Byte: int8,
});
const inNdarray = (name: string): string => `Array.${name} Array1.${name} ndarray.Array.${name} ndarray.Array1.${name}`;

export const collections: Builtin[] = [
  ...entries({ rust: '#len #count', go: 'len' }, 'self', length, fresh),
  java('list#size', 'self', length, fresh),
  csharp('array#Count', 'self', length, fresh),
  ...entries({ java: 'array#length array#size', csharp: 'array#Length list#Length list#Count' }, 'self', length, {
    ...fresh,
    isAttribute: true,
  }),
  ...entries(
    {
      rust: '#iter #into_iter #cloned #copied #into #as_slice #unwrap number#unwrap',
      java: '#stream #boxed Arrays.stream',
    },
    'self',
    (args) => args.value('self'),
  ),
  ...entries(
    {
      rust: `#collect #to_vec #to_owned #clone Vec.from DVector.from_vec DVector.from_slice ${inNdarray('from')} ${inNdarray('from_vec')}`,
      java: '#clone #toList',
      csharp: '#ToList #Clone',
    },
    'self',
    (args) =>
      args.value('self') instanceof Range
        ? new List(items(args))
        : copied(args.value('self'), args.callee.endsWith('clone') ? new Map() : undefined),
  ),
  ...entries(
    { rust: 'arr1 arr2', java: '#toArray #toDoubleArray', csharp: '#ToArray' },
    'self',
    (args) => toArray(args.value('self')).copy(),
    fresh,
  ),
  ...entries(
    { rust: '#map', java: '#map #mapToObj', csharp: '#Select' },
    'self, f',
    (args, context) => new List(mapped(args, context)),
  ),
  java(methods('#mapToDouble'), 'self, f', (args, context) => arrayOfItems(mapped(args, context), float64), fresh),
  rust(
    'array#mapv',
    'self, f',
    (args, context) => toArray(new List(mapped(args, context))).with({ grid: args.array('self').grid }),
    fresh,
  ),
  ...entries(
    { rust: '#filter', java: '#filter', csharp: '#Where' },
    'self, f',
    (args, context) => new List(items(args).filter((item) => isTrue(applied(args, context, item)))),
  ),
  ...entries({ rust: '#fold', java: '#reduce', csharp: '#Aggregate' }, 'self, start, f', (args, context) =>
    items(args).reduce((sum, item) => applied(args, context, sum, item), args.value('start')),
  ),
  ...entries(
    { rust: '#sum', java: '#sum', csharp: '#Sum' },
    'self, f?',
    (args, context) => total('+', args.has('f') ? mapped(args, context) : items(args)),
    fresh,
  ),
  rust(methods('#product'), 'self', (args) => total('*', items(args)), fresh),
  csharp(methods('#Average'), 'self', (args) => mean(items(args)), fresh),
  csharp(methods('#Max'), 'self', (args) => extreme(items(args), 1), fresh),
  csharp(methods('#Min'), 'self', (args) => extreme(items(args), -1), fresh),
  ...entries(
    { rust: '#take', java: '#limit', csharp: '#Take' },
    'self, n',
    (args) => new List(items(args).slice(0, Math.max(0, args.integer('n')))),
  ),
  ...entries(
    { rust: '#skip', java: '#skip', csharp: '#Skip' },
    'self, n',
    (args) => new List(items(args).slice(Math.max(0, args.integer('n')))),
  ),
  ...entries(
    { rust: '#chain', csharp: '#Concat' },
    'self, other',
    (args) => new List(items(args).concat(itemsIn(args.value('other')))),
  ),
  rust(methods('#rev'), 'self', (args) => new List(items(args).reverse())),
  rust(methods('#step_by'), 'self, step', stepBy),
  rust(
    methods('#zip'),
    'self, other',
    (args) => new List(zipped([args.value('self'), args.value('other')]).map((row) => tuple(...row))),
  ),
  rust(methods('#enumerate'), 'self', (args) => new List(items(args).map((item, at) => tuple(count(at), item)))),
  rust(methods('#repeat'), 'self, n', (args) => {
    const values = items(args);
    return new List(tabulated(values.length * args.integer('n'), (at) => values[at % values.length]));
  }),

  rust('Vec.new Vec.with_capacity', 'capacity?', () => new List([]), fresh),
  java('Arrays.asList List.of Stream.of listOf mutableListOf arrayOf', '...rest', ({ rest }) => new List(rest)),
  java(
    'DoubleStream.of',
    '...rest',
    ({ rest }) => cast(rest[0] instanceof NdArray ? rest[0] : new List(rest), float64),
    fresh,
  ),
  ...kotlinTypes.flatMap(([name, type]) => [
    java(
      `${name.toLowerCase()}ArrayOf${name === 'Int' ? ' IntStream.of' : ''}`,
      '...rest',
      ({ rest }) => cast(new List(rest), type),
      fresh,
    ),
    java(
      `${name}Array`,
      'size, f?',
      (args, context) =>
        arrayOfItems(
          tabulated(args.integer('size'), (at) => (args.has('f') ? applied(args, context, count(at)) : 0)),
          type,
        ),
      fresh,
    ),
  ]),
  java(
    'IntStream.range',
    'from, to',
    (args) => new Range(args.integer('from'), 1, Math.max(0, args.integer('to') - args.integer('from'))),
  ),
  java(
    'IntStream.rangeClosed',
    'from, to',
    (args) => new Range(args.integer('from'), 1, Math.max(0, args.integer('to') - args.integer('from') + 1)),
  ),
  csharp('Enumerable.Range', 'start, count', (args) => new Range(args.integer('start'), 1, args.integer('count'))),
  csharp(
    'Enumerable.Repeat',
    'item, count',
    (args) => new List(tabulated(args.integer('count'), () => args.value('item'))),
  ),
  rust(
    inNdarray('linspace'),
    'from, to, n',
    (args) => spaced({ from: args.number('from'), to: args.number('to'), length: args.integer('n') }),
    fresh,
  ),
  rust(inNdarray('zeros'), 'shape', (args) => NdArray.zeros(args.integers('shape')), fresh),
  go('append', 'self, ...rest', append),
  java('Arrays.copyOf', 'self, length', (args) => copyOf(args, 0, args.integer('length')), fresh),
  java('Arrays.copyOfRange', 'self, from, to', (args) => copyOf(args, args.integer('from'), args.integer('to')), fresh),
  java('list#get', 'self, index', (args) => itemAt(self(args), args.integer('index'))),

  java(
    'list#set',
    'self, index, item',
    (args) => (setItemAt(self(args), args.integer('index'), args.value('item')), null),
    inPlace,
  ),
  ...entries(
    { rust: 'list#push', java: 'list#add', csharp: 'list#Add' },
    'self, item',
    (args) => (listArgument(args).push(args.raw('item') ?? null), null),
    stores,
  ),
  ...entries(
    { rust: 'list#extend list#extend_from_slice', java: 'list#addAll', csharp: 'list#AddRange' },
    'self, other',
    (args) => (splice(listArgument(args), lengthOf(self(args)), 0, itemsIn(args.value('other'))), null),
    inPlace,
  ),
  ...entries(
    { rust: '#fill', java: 'Arrays.fill', csharp: 'Array.Fill' },
    'self, item',
    (args) =>
      copyInto(
        args.value('self'),
        0,
        items(args).map(() => args.value('item')),
      ),
    inPlace,
  ),
  ...entries(
    { rust: '#reverse', java: 'Collections.reverse', csharp: 'Array.Reverse', go: 'slices.Reverse' },
    'self',
    (args) => copyInto(args.value('self'), 0, items(args).reverse()),
    inPlace,
  ),
  ...entries(
    { rust: '#copy_from_slice', go: 'copy' },
    'self, source',
    (args) => {
      const values = itemsIn(args.value('source')).slice(0, lengthOf(self(args)));
      return (copyInto(args.value('self'), 0, values), count(values.length));
    },
    inPlace,
  ),
  ...entries(
    { java: 'System.arraycopy', csharp: 'Array.Copy' },
    'self, from, target, at, length',
    (args) =>
      copyInto(
        args.value('target'),
        args.integer('at'),
        itemsBetween(self(args), args.integer('from'), args.integer('from') + args.integer('length')),
      ),
    { changes: 'arguments' },
  ),
];
