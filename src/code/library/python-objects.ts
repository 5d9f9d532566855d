/** Python's own types of number, and what asks about or makes objects and functions. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import type { BinaryOperator } from '../syntax/tree';
import { operate } from '../values/arithmetic';
import { cast, castScalar } from '../values/cast';
import { count, integerOf, isTrue, toInteger, toKey, toScalar } from '../values/convert';
import { bool, float64, int64, isInteger, unbounded } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { Callable, isScalar, known, List, Namespace, Scalar, Slice, Struct, Symbolic, tuple } from '../values/value';
import type { Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin } from './builtin';
import { attribute, folded, itemsIn, MadeFunction, median, moments, setField, stores, structArgument } from './items';
import { toText } from './items';
import { parseReal } from './number-text';

function parseInteger(text: string, base: number): Scalar {
  const [, sign, digits = ''] = /^([+-]?)(\w+)$/.exec(text.trim().toLowerCase().replaceAll('_', '')) ?? [];
  const prefix = base === 16 ? /^0x/ : base === 2 ? /^0b/ : base === 8 ? /^0o/ : /^/;
  const values = [...digits.replace(prefix, '')].map((digit) => parseInt(digit, base));
  if (values.length === 0 || values.length > 4300 || values.some(Number.isNaN) || base === 0)
    throw new Fault(`“${excerpt(text)}” is not a whole number.`);
  const whole = values.reduce((total, digit) => total * BigInt(base) + BigInt(digit), 0n);
  return integerOf(sign === '-' ? -whole : whole, unbounded);
}

function realScalar(value: Value): Scalar {
  const scalar = toScalar(value);
  if (scalar.im !== 0) throw new Fault('A complex number cannot be made real here. Take its real part or its modulus.');
  return scalar;
}

function int(args: Arguments): Value {
  const x = args.raw('x') ?? 0;
  if (typeof x === 'string') return parseInteger(x, args.integer('base', 10));
  if (x instanceof Symbolic) return cast(x, unbounded);
  if (!Number.isFinite(realScalar(x).re)) throw args.fault('x', 'is not finite');
  return castScalar(realScalar(x), unbounded);
}

function float(args: Arguments): Value {
  const x = args.raw('x') ?? 0;
  if (x instanceof Symbolic) return cast(x, float64);
  const value = typeof x === 'string' ? parseReal(x) : realScalar(x).re;
  if (value === undefined) throw new Fault(`“${excerpt(x as string)}” is not a number.`);
  return value;
}

const isList = (form: string) => (value: Value) => value instanceof List && value.form === form;
const kinds = new Map<string, (value: Value) => boolean>([
  ['int', (value) => typeof value === 'boolean' || (value instanceof Scalar && value.type === unbounded)],
  ['integer', (value) => value instanceof Scalar && isInteger(value.type) && value.type !== unbounded],
  ['float', (value) => typeof value === 'number'],
  ['complex', (value) => value instanceof Scalar && !!value.type.complex],
  ['bool', (value) => typeof value === 'boolean'],
  ['Number', isScalar],
  ['str', (value) => typeof value === 'string'],
  ['list', isList('list')],
  ['tuple', isList('tuple')],
  ['set', isList('set')],
  ['dict', (value) => value instanceof Struct && value.form === 'dict'],
  ['ndarray', (value) => value instanceof NdArray],
]);

function* lineage(value: Value): Generator<Struct> {
  for (let each = value instanceof Struct ? value : undefined; each; each = each.parent) yield each;
}

function isInstance(value: Value, kind: Value): boolean {
  if (kind instanceof List) return kind.items.some((each) => isInstance(value, known(each)));
  if (kind instanceof Callable && 'members' in kind) return [...lineage(value)].includes(kind.members as Struct);
  const name = kind instanceof Callable ? kind.name : kind instanceof Namespace ? kind.path : '';
  const test = kinds.get(name.slice(name.lastIndexOf('.') + 1));
  if (!test || value instanceof Symbolic) throw new Fault('This use of isinstance cannot be followed.');
  return test(value);
}

function fieldOf(args: Arguments): Value | undefined {
  const name = args.text('name');
  if (structArgument(args).form === 'dict')
    throw args.fault('self', 'is a dictionary, whose attributes cannot be followed');
  return [...lineage(args.value('self'))].find(({ fields }) => fields.has(name))?.fields.get(name);
}

function namedTuple(args: Arguments): Value {
  const [name, given] = [args.text('typename'), args.value('field_names')];
  const names = typeof given === 'string' ? given.split(/[\s,]+/).filter(Boolean) : itemsIn(given).map(toText);
  return new MadeFunction(name, ({ args: values, keywords }) => {
    const fields = names.map((each, at) => [each, at < values.length ? values[at] : keywords?.get(each)] as const);
    if (values.length + (keywords?.size ?? 0) !== names.length || fields.some(([, value]) => value === undefined))
      throw new Fault(`${name} takes ${names.join(', ')}.`);
    return new Struct(new Map(fields as [string, Value][]), 'namedtuple');
  });
}

function partial(args: Arguments): Value {
  const callee = args.value('func');
  if (!(callee instanceof Callable)) throw args.fault('func', 'is not a function');
  return new MadeFunction(callee.name, ({ args: later, keywords }) =>
    callee.call({ args: [...args.rest, ...later], keywords: new Map([...args.keywords, ...(keywords ?? [])]) }),
  );
}

function itemOf(container: Value, key: Value): Value {
  const item = container instanceof Struct ? container.fields.get(toKey(key)) : itemsIn(container).at(toInteger(key));
  if (item === undefined) throw new Fault('itemgetter asks for an item that is not there.');
  return item;
}

const exactly = (value: Value): bigint => toScalar(value).exact ?? BigInt(toInteger(value));
const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

function binomial(n: number, k: number): bigint {
  if (n < 0 || k < 0) throw new Fault('comb takes no negative numbers.');
  const steps = Math.min(k, n - k);
  session().spend(Math.max(0, steps) ** 2);
  let ways = steps < 0 ? 0n : 1n;
  for (let j = 0; j < steps; j++) ways = (ways * BigInt(n - j)) / BigInt(j + 1);
  return ways;
}

/** Neumaier's compensated sum. */
function compensatedSum(items: Value[]): Value {
  if (!items.every(isScalar)) return folded('+', items, 0);
  let [sum, lost] = [0, 0];
  for (const { re } of items.map(realScalar)) {
    const next = sum + re;
    lost += Math.abs(sum) >= Math.abs(re) ? sum - next + re : re - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}

const statistic = (names: string, least: number, of: (items: Value[]) => number): Builtin =>
  python(names.replace(/\w+/g, 'statistics.$&'), 'data', (args) => {
    const items = itemsIn(args.value('data'));
    if (items.length < least) throw args.fault('data', 'has too few values');
    return of(items);
  });

// prettier-ignore
const operators: Record<string, BinaryOperator> = {
  add: '+', sub: '-', mul: '*', truediv: '/', floordiv: '//', mod: '%', pow: '^', xor: 'xor', and_: '&', or_: '|',
  lt: '<', gt: '>', eq: '==',
};

export const pythonObjects: Builtin[] = [
  python('int', 'x?, base?', int, { type: int64, spell: ([x]) => `trunc(${x})` }),
  python('float', 'x?', float, { type: float64 }),
  python('bool', 'x?', (args) => (args.raw('x') instanceof Symbolic ? cast(args.value('x'), bool) : args.flag('x')), {
    type: bool,
  }),
  python('divmod', 'a, b', (args) =>
    tuple(operate('//', args.value('a'), args.value('b')), operate('%', args.value('a'), args.value('b'))),
  ),
  python('number#bit_length', 'self', (args) =>
    count(
      magnitude(exactly(args.value('self')))
        .toString(2)
        .replace(/^0/, '').length,
    ),
  ),
  python('number#is_integer', 'self', (args) => Number.isInteger(args.number('self'))),
  python('slice', 'start, stop?, step?', (args) => {
    const [start, stop, step] = ['start', 'stop', 'step'].map((name) =>
      args.has(name) ? args.integer(name) : undefined,
    );
    return args.raw('stop') === undefined ? new Slice(undefined, start) : new Slice(start, stop, step);
  }),
  python('isinstance', 'object, classinfo', (args) => isInstance(args.value('object'), args.value('classinfo'))),
  python('numpy.ndarray numbers.Number', '', (args) => new Namespace(args.callee), attribute),
  python(
    'callable',
    'object',
    (args) =>
      args.value('object') instanceof Callable ||
      [...lineage(args.value('object'))].some(({ fields }) => fields.has('__call__')),
  ),
  python('hasattr', 'self, name', (args) => fieldOf(args) !== undefined),
  python('getattr', 'self, name, default?', (args) => {
    const found = fieldOf(args);
    if (found === undefined && args.raw('default') === undefined)
      throw args.fault('name', 'is not an attribute of the object');
    return found === undefined ? args.value('default') : found;
  }),
  python(
    'setattr',
    'self, name, value',
    (args) => (setField(structArgument(args), args.text('name'), args.raw('value') ?? null), null),
    stores,
  ),
  python(
    'types.SimpleNamespace argparse.Namespace',
    '**others',
    (args) => new Struct(new Map(args.keywords), 'object'),
    { takesUnknowns: true },
  ),
  python('collections.namedtuple', 'typename, field_names', namedTuple),
  python('dataclasses.field', '*, default?, default_factory?, init?, repr?, compare?', (args) => {
    const given = ['default', 'default_factory', 'init'].filter((name) => args.raw(name) !== undefined);
    return new Struct(new Map(given.map((name) => [name, args.value(name)])), 'field');
  }),
  python('functools.partial', 'func, ...rest, **others', partial),
  python(
    'operator.itemgetter',
    'item',
    (args) => new MadeFunction('itemgetter', ({ args: [container] }) => itemOf(container ?? null, args.value('item'))),
  ),
  python('operator.not_', 'a', (args) => !isTrue(args.value('a'))),
  ...Object.entries(operators).map(([name, operator]) =>
    python(`operator.${name}`, 'a, b', (args) => operate(operator, args.value('a'), args.value('b'))),
  ),
  python('math.fsum', 'iterable', (args) => compensatedSum(itemsIn(args.value('iterable')))),
  python('math.gcd', '...rest', (args) => integerOf(args.rest.map(exactly).reduce(gcd, 0n), unbounded)),
  python('math.lcm', '...rest', (args) =>
    integerOf(
      args.rest.map(exactly).reduce((a, b) => a && b && magnitude(a * b) / gcd(a, b), 1n),
      unbounded,
    ),
  ),
  python('math.comb', 'n, k', (args) => integerOf(binomial(args.integer('n'), args.integer('k')), unbounded)),
  statistic('mean fmean', 1, (items) => moments(items).mean),
  statistic('median', 1, median),
  statistic('variance', 2, (items) => moments(items, 1).variance),
  statistic('pvariance', 1, (items) => moments(items).variance),
  statistic('stdev', 2, (items) => Math.sqrt(moments(items, 1).variance)),
  statistic('pstdev', 1, (items) => Math.sqrt(moments(items).variance)),
];
