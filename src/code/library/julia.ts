/** Julia's ranges and vectors, and the windows that it shares with R. */
import * as shapes from '../../numerics/spectral/window-shapes';
import { Fault } from '../syntax/fault';
import { operate } from '../values/arithmetic';
import { concatenate } from '../values/axes';
import { cast } from '../values/cast';
import { count, isTrue, toArray, typeOf } from '../values/convert';
import { float64, int64, isInteger, type ElementType } from '../values/element-type';
import { primitive, toNumeric } from '../values/elementwise';
import { setItem } from '../values/index-numpy';
import { NdArray } from '../values/ndarray';
import { checkedLength } from '../values/session';
import { Unknown } from '../values/unknown';
import { Callable, List, Range, Symbolic, tuple, type Value } from '../values/value';
import { Arguments } from './arguments';
import { definer, type Builtin, type Context, type Traits } from './builtin';
import { elementwise, shared } from './elementwise';
import { extreme, inPlace, median, moments } from './items';
import { zipOf, zipped } from './python-iteration';
import * as vectors from './vectors';
import { alike, termsOf, vectorOf } from './vectors';

const julia = definer('julia');
const fresh: Traits = { isFresh: true };

const typeNamedBy = (value: Value | undefined): ElementType | undefined =>
  value instanceof Callable ? value.type : undefined;

function range(args: Arguments): Value {
  const given = ['start', 'stop', 'length', 'step'].filter((name) => args.has(name));
  const [from, to, step] = ['start', 'stop', 'step'].map((name) => (args.has(name) ? args.number(name) : undefined));
  const areWhole = given.every((name) => isInteger(typeOf(toNumeric(args.value(name)))));
  return vectors.spaced(
    { from, to, step, length: args.has('length') ? args.integer('length') : undefined },
    areWhole ? int64 : float64,
  );
}

const constantArray = (name: string, value: number): Builtin =>
  julia(
    name,
    '...rest',
    ({ rest }) => {
      const type = typeNamedBy(rest[0]);
      return vectors.filled(cast(value, type ?? float64), vectors.shapeOf(rest.slice(type ? 1 : 0)));
    },
    fresh,
  );

/** Its terms may be put through a function first, as in `sum(abs2, x)`. */
const reduction = (names: string, reduce: (terms: Value[]) => Value): Builtin =>
  julia(
    names,
    'first, second?',
    (args, context) =>
      reduce(
        args.has('second')
          ? termsOf(args.value('second')).map((term) => context.apply(args.value('first'), [term]))
          : termsOf(args.value('first')),
      ),
    fresh,
  );

/** `round(Int, x)` and its kin; without a type, the function that all languages share. */
function rounding(name: string): Builtin {
  const usual = elementwise.find(({ names }) => names.includes(shared + name))!;
  return julia(
    name,
    '...rest, **others',
    ({ rest, keywords }, context) => {
      const type = typeNamedBy(rest[0]);
      const value = usual.run(
        new Arguments(name, usual.parameters, { args: rest.slice(type ? 1 : 0), keywords }),
        context,
      );
      return type ? cast(value, type) : value;
    },
    { ...fresh, spell: (args) => `${name === 'round' ? 'rint' : name}(${args.at(-1)})` },
  );
}

function mapped({ rest }: Arguments, callee: Value, context: Context): Value {
  if (rest.some((each) => each instanceof Symbolic)) return context.apply(callee, rest);
  const values = zipped(rest.map((each) => new List(termsOf(each)))).map((row) => context.apply(callee, row));
  const result = alike(values, rest[0]);
  return rest[0] instanceof NdArray && result.rank === 1 ? result.reshaped(rest[0].shape, 'F') : result;
}

/** An array cannot grow, so another takes its place, and any other name for the old one is refused. */
function lengthened(args: Arguments): Value {
  const old = args.array('self');
  const added = args.rest.map((each) => (old.size > 0 || old.type !== float64 ? cast(each, old.type) : each));
  const grown = vectors.joined([old, ...added]);
  old.storage.unknown = new Unknown(
    `${args.callee} lengthened this vector under another name, which cannot be followed.`,
    undefined,
  );
  return grown;
}

function size(args: Arguments): Value {
  const { shape } = args.array('x');
  return args.has('dim') ? count(shape[args.integer('dim') - 1] ?? 1) : tuple(...shape.map(count));
}

const windows = Object.entries({
  'hanning hann': shapes.hann,
  hamming: shapes.hamming,
  blackman: shapes.blackman,
  bartlett: shapes.bartlett,
});

export const juliaVectors: Builtin[] = [
  julia('range', 'start?, stop?, length?, *, step?', range, fresh),
  julia(
    'LinRange linspace',
    'start, stop, length',
    (args) => vectors.spaced({ from: args.number('start'), to: args.number('stop'), length: args.integer('length') }),
    fresh,
  ),
  julia(
    'collect copy Vector Array',
    'x',
    (args) => {
      const value = args.value('x');
      return value instanceof List && value.items.some((item) => item instanceof List)
        ? new List([...value.items])
        : toArray(value).copy();
    },
    fresh,
  ),
  julia('SVector', '...rest', ({ rest }) => alike(rest), fresh),
  julia('vec', 'x', (args) => vectors.flat(args.value('x'))),
  julia('transpose', 'x', (args) =>
    args.array('x').rank === 1 ? args.array('x').reshaped([1, args.array('x').size]) : args.array('x').transposed(),
  ),
  julia('reshape', 'x, ...rest', (args) => args.array('x').reshaped(vectors.shapeOf(args.rest), 'F')),
  julia('float', 'x', (args) => operate('*', args.value('x'), 1, true), { ...fresh, spell: ([x]) => `(${x})` }),
  constantArray('zeros', 0),
  constantArray('ones', 1),
  julia(
    'zero similar',
    'x',
    (args) => NdArray.zeros(args.array('x').shape, args.array('x').type).with({ grid: args.array('x').grid }),
    fresh,
  ),
  julia('fill', 'x, ...rest', (args) => vectors.filled(args.value('x'), vectors.shapeOf(args.rest)), fresh),
  julia('fill!', 'self, x', (args) => (setItem(args.array('self'), [], args.value('x')), args.value('self')), inPlace),
  julia('push! append!', 'self, ...rest', lengthened, { ...inPlace, resizes: true }),
  julia(
    'repeat',
    'x, outer?, *, inner?',
    (args) => {
      const [vector, each] = [vectorOf(args.value('x')), args.integer('inner', 1)];
      return vectors.repeated(vector, each, vector.size * each * args.integer('outer', 1));
    },
    fresh,
  ),
  julia(
    'vcat',
    '...rest',
    ({ rest }) =>
      rest.every((each) => toArray(each).rank === 2) ? concatenate(rest.map(toArray), 0) : vectors.joined(rest),
    fresh,
  ),
  julia(
    'hcat',
    '...rest',
    ({ rest }) =>
      concatenate(
        rest.map(toArray).map((each) => (each.rank < 2 ? each.reshaped([each.size, 1]) : each)),
        1,
      ),
    fresh,
  ),
  julia('map', 'f, ...rest', (args, context) => mapped(args, args.value('f'), context), fresh),
  julia(
    'filter',
    'f, x',
    (args, context) => alike(termsOf(args.value('x')).filter((item) => isTrue(context.apply(args.value('f'), [item])))),
    fresh,
  ),
  julia('zip', '...rest', ({ rest }) => zipOf(rest)),
  julia('enumerate', 'x', (args) => zipOf([new Range(1, 1, Infinity), args.value('x')])),
  julia(
    'length lastindex',
    'x',
    (args, { graph }) => {
      const value = args.value('x');
      return value instanceof Symbolic
        ? new Symbolic(graph.symbol('#size'))
        : count(value instanceof List ? value.items.length : toArray(value).size);
    },
    fresh,
  ),
  julia('size', 'x, dim?', size, fresh),
  julia('eachindex', 'x', (args) => vectors.positions(termsOf(args.value('x')).length), fresh),
  ...[0, -1].map((at) =>
    julia(at ? 'last' : 'first', 'x', (args) => {
      const item = termsOf(args.value('x')).at(at);
      if (item === undefined) throw new Fault('The vector is empty.');
      return item;
    }),
  ),
  reduction('sum', (terms) => vectors.total('+', terms)),
  reduction('prod', (terms) => vectors.total('*', terms)),
  reduction('maximum', (terms) => extreme(terms, 1)),
  reduction('minimum', (terms) => extreme(terms, -1)),
  reduction('mean Statistics.mean', vectors.mean),
  reduction('median Statistics.median', median),
  reduction('var Statistics.var', (terms) => moments(terms, 1).variance),
  reduction('std Statistics.std', (terms) => Math.sqrt(moments(terms, 1).variance)),
  julia('dot', 'x, y', (args) => vectors.dot(args.value('x'), args.value('y')), fresh),
  julia(
    'norm',
    'x',
    (args) => primitive('sqrt', primitive('real', vectors.dot(args.value('x'), args.value('x')))),
    fresh,
  ),
  julia('reverse', 'x', (args) => vectors.reversed(vectorOf(args.value('x'))), fresh),
  julia('circshift', 'x, shift', (args) => vectors.shifted(vectorOf(args.value('x')), args.integer('shift')), fresh),
  julia('sort', 'x, *, rev?', (args) => vectors.ordered(vectorOf(args.value('x')), args.flag('rev')), fresh),
  julia('diff', 'x', (args) => vectors.differences(vectorOf(args.value('x'))), fresh),
  definer('julia', 'r')('cumsum', 'x', (args) => vectors.cumulative('+', args.value('x')), fresh),
  definer('julia', 'r')('cumprod', 'x', (args) => vectors.cumulative('*', args.value('x')), fresh),
  ...['round', 'floor', 'ceil', 'trunc'].map(rounding),
  ...windows.map(([names, shape]) =>
    definer('julia', 'r')(
      `${names} ${names.replace(/\w+/g, 'DSP.$& signal.$&')}`,
      'n',
      (args) => NdArray.of(shapes.windowValues(shape, checkedLength(args.integer('n')), true)),
      fresh,
    ),
  ),
];
