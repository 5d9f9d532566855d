/** C++'s <algorithm> and <numeric>, on ranges of iterators. */
import type { BinaryOperator } from '../syntax/tree';
import { operate } from '../values/arithmetic';
import { cast } from '../values/cast';
import { isTrue, typeOf } from '../values/convert';
import { int32, int64 } from '../values/element-type';
import { isScalar, List, Pointer, Scalar, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { c, type Builtin, type Context, type Traits } from './builtin';
import { pointerTo } from './c-memory';
import { adaptor, baseOf, distance, rangeOf } from './cpp-containers';
import { areEqual, compare, extremeAt, inPlace, MadeFunction, running, sortedBy, splice, tabulated } from './items';
import { writeItems } from './sequence';

function advanced(iterator: Value, steps: number): Value {
  const base = baseOf(iterator, 'reverse_iterator');
  if (base) return adaptor('reverse_iterator', advanced(base, -steps));
  const { target, position } = pointerTo(iterator);
  return new Pointer(target, position + steps);
}

/** Writes through an output iterator, and gives the one that follows. */
function write(iterator: Value, items: Value[]): Value {
  const vector = baseOf(iterator, 'back_inserter');
  if (vector instanceof List) return (splice(vector, vector.items.length, 0, items), iterator);
  const base = baseOf(iterator, 'reverse_iterator');
  const { target, position } = pointerTo(base ? advanced(base, -items.length) : iterator);
  writeItems(target, position, base ? items.toReversed() : items);
  return advanced(iterator, items.length);
}

const range = (args: Arguments): Value[] => rangeOf(args.value('first'), args.value('last'));
const lengthOf = (args: Arguments): number =>
  args.has('n') ? args.integer('n') : distance(args.value('first'), args.value('last'));
const taken = (first: Value, length: number): Value[] => rangeOf(first, advanced(first, length));

/** The function `op` if it is given, or else this operator. */
const combiner =
  (args: Arguments, context: Context, operator: BinaryOperator) =>
  (a: Value, b: Value): Value =>
    args.has('op') ? context.apply(args.value('op'), [a, b]) : operate(operator, a, b);

/** A total keeps the type that it starts with: from `0`, it is an int. */
const inTypeOf = (start: Value, value: Value): Value => (isScalar(start) ? cast(value, typeOf(start)) : value);

function order(args: Arguments, context: Context): (a: Value, b: Value) => number {
  if (!args.has('op')) return compare;
  const precedes = (a: Value, b: Value) => isTrue(context.apply(args.value('op'), [a, b]));
  return (a, b) => (precedes(a, b) ? -1 : precedes(b, a) ? 1 : 0);
}

function transform(args: Arguments, context: Context): Value {
  const [out, op] = args.rest.slice(-2);
  if (args.rest.length !== 2 && args.rest.length !== 3)
    throw args.fault('last', 'must be followed by an output and a function');
  const length = lengthOf(args);
  const sources = [args.value('first'), ...args.rest.slice(0, -2)];
  // One at a time, since the function may read what has been written.
  return tabulated(length, (at) => at).reduce<Value>(
    (next, at) =>
      write(next, [
        context.apply(
          op,
          sources.map((source) => taken(advanced(source, at), 1)[0]),
        ),
      ]),
    out,
  );
}

type Maker = (args: Arguments, context: Context) => Value[];
const writes: Traits = { changes: 'arguments' };
const fresh: Traits = { isFresh: true };
const overwriting = (names: string, parameters: string, make: Maker): Builtin =>
  c(names, parameters, (args, context) => write(args.value('first'), make(args, context)), inPlace);
const copying = (names: string, parameters: string, make: Maker): Builtin =>
  c(names, parameters, (args, context) => write(args.value('out'), make(args, context)), writes);

const repeated = (args: Arguments): Value[] => tabulated(lengthOf(args), () => args.value('value'));
const generated: Maker = (args, context) => tabulated(lengthOf(args), () => context.apply(args.value('op'), []));

const functors = Object.entries<BinaryOperator>({
  plus: '+',
  minus: '-',
  multiplies: '*',
  divides: '/',
  less: '<',
  greater: '>',
});

export const cppAlgorithms: Builtin[] = [
  overwriting('std.fill', 'first, last, value', repeated),
  overwriting('std.fill_n', 'first, n, value', repeated),
  overwriting('std.generate', 'first, last, op', generated),
  overwriting('std.generate_n', 'first, n, op', generated),
  overwriting('std.iota', 'first, last, value', (args) =>
    running(repeated(args), (last) => operate('+', last, new Scalar(int32, 1))),
  ),
  overwriting('std.reverse', 'first, last', (args) => range(args).reverse()),
  overwriting('std.rotate', 'first, middle, last', (args) =>
    rangeOf(args.value('middle'), args.value('last')).concat(rangeOf(args.value('first'), args.value('middle'))),
  ),
  overwriting('std.sort std.stable_sort', 'first, last, op?', (args, context) =>
    sortedBy(range(args), order(args, context)),
  ),
  copying('std.copy', 'first, last, out', range),
  copying('std.copy_n', 'first, n, out', (args) => taken(args.value('first'), args.integer('n'))),
  copying('std.reverse_copy', 'first, last, out', (args) => range(args).reverse()),
  copying('std.copy_if', 'first, last, out, op', (args, context) =>
    range(args).filter((item) => isTrue(context.apply(args.value('op'), [item]))),
  ),
  copying('std.partial_sum', 'first, last, out, op?', (args, context) =>
    running(range(args), (total, item) => inTypeOf(total, combiner(args, context, '+')(total, item))),
  ),
  copying('std.adjacent_difference', 'first, last, out, op?', (args, context) =>
    range(args).map((item, at, items) => (at ? combiner(args, context, '-')(item, items[at - 1]) : item)),
  ),
  c(
    'std.copy_backward',
    'first, last, out',
    (args) => {
      const start = advanced(args.value('out'), -lengthOf(args));
      write(start, range(args));
      return start;
    },
    writes,
  ),
  c('std.transform', 'first, last, ...rest', transform, writes),
  c(
    'std.accumulate std.reduce',
    'first, last, init, op?',
    (args, context) =>
      range(args).reduce(
        (total, item) => inTypeOf(args.value('init'), combiner(args, context, '+')(total, item)),
        args.value('init'),
      ),
    fresh,
  ),
  c(
    'std.inner_product',
    'first, last, second, init',
    (args) => {
      const [others, init] = [taken(args.value('second'), lengthOf(args)), args.value('init')];
      return range(args).reduce(
        (total, item, at) => inTypeOf(init, operate('+', total, operate('*', item, others[at]))),
        init,
      );
    },
    fresh,
  ),
  ...([1, -1] as const).map((sign) =>
    c(sign > 0 ? 'std.max_element' : 'std.min_element', 'first, last, op?', (args, context) =>
      advanced(args.value('first'), extremeAt(range(args), sign, order(args, context))),
    ),
  ),
  c('std.find', 'first, last, value', (args) => {
    const at = range(args).findIndex((item) => areEqual(item, args.value('value')));
    return at < 0 ? args.value('last') : advanced(args.value('first'), at);
  }),
  c('std.distance', 'first, last', (args) => new Scalar(int64, lengthOf(args)), fresh),
  c('std.next', 'first, n?', (args) => advanced(args.value('first'), args.integer('n', 1))),
  c('std.prev', 'first, n?', (args) => advanced(args.value('first'), -args.integer('n', 1))),
  ...functors.map(([name, operator]) =>
    c(
      `std.${name}`,
      '',
      () => new MadeFunction(name, ({ args }) => operate(operator, args[0] ?? null, args[1] ?? null)),
    ),
  ),
];
