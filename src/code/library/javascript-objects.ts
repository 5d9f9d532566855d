/** JavaScript's objects, numbers and texts. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { cast, castScalar } from '../values/cast';
import { integerOf, toScalar } from '../values/convert';
import { float32, float64, unbounded } from '../values/element-type';
import { bigOf } from '../values/integers';
import { session } from '../values/session';
import { isScalar, List, Struct, Symbolic, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { javascript, type Builtin, type Traits } from './builtin';
import { copied, inPlace, setField, structArgument } from './items';
import { reserveText, textOf } from './text';

/** Keys that are whole numbers come first, in rising order. */
function entriesOf(args: Arguments): [string, Value][] {
  const entries = [...structArgument(args).fields].map(([key, value]): [string, Value] => [String(key), value]);
  session().spend(8 * entries.length);
  const rank = (key: string) => (/^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : 1e9);
  return entries.sort(([a], [b]) => rank(a) - rank(b));
}

function assign(args: Arguments): Value {
  const target = structArgument(args);
  for (const source of args.rest) {
    if (!(source instanceof Struct)) throw new Fault('Object.assign is followed only for objects.');
    for (const [key, value] of source.fields) setField(target, key, value);
  }
  return target;
}

function number(value: Value): Value {
  if (value instanceof Symbolic) return cast(value, float64);
  return typeof value === 'string' ? Number(value) : toScalar(value).re;
}

function bigInt(value: Value): Value {
  if (typeof value === 'string' && /^\s*(-?\d{1,400}|0x[\da-f]{1,400})\s*$/i.test(value))
    return integerOf(BigInt(value), unbounded);
  if (isScalar(value) && Number.isInteger(toScalar(value).re)) return castScalar(value, unbounded);
  throw new Fault(`“${excerpt(textOf(value))}” is not a whole number.`);
}

function within(args: Arguments, name: string, fallback: number, low: number, high: number): number {
  const value = args.integer(name, fallback);
  if (value < low || value > high) throw args.fault(name, `must be from ${low} to ${high}`);
  return value;
}

const fresh: Traits = { isFresh: true };
const text = (name: string, parameters: string, run: (self: string, args: Arguments) => Value): Builtin =>
  javascript(
    `text#${name}`,
    `self, ${parameters}`,
    (args) => (reserveText(args.text('self').length), run(args.text('self'), args)),
    fresh,
  );

export const javascriptObjects: Builtin[] = [
  javascript('Object.freeze Object.seal', 'self', (args) => args.value('self')),
  javascript('Object.assign', 'self, ...rest', assign, inPlace),
  javascript('Object.keys', 'self', (args) => new List(entriesOf(args).map(([key]) => key)), fresh),
  javascript('Object.values', 'self', (args) => new List(entriesOf(args).map(([, value]) => value))),
  javascript('Object.entries', 'self', (args) => new List(entriesOf(args).map((entry) => new List(entry)))),
  javascript('structuredClone', 'value', (args) => copied(args.value('value'), new Map()), fresh),
  javascript('Number', 'value', (args) => number(args.value('value')), { ...fresh, spell: ([x]) => `(${x})` }),
  javascript('String', 'value', (args) => textOf(args.value('value')), fresh),
  javascript('Boolean', 'value', (args) => args.flag('value'), fresh),
  javascript('parseFloat Number.parseFloat', 'value', (args) => parseFloat(textOf(args.value('value'))), fresh),
  javascript(
    'parseInt Number.parseInt',
    'value, radix?',
    (args) => parseInt(textOf(args.value('value')), args.integer('radix', 0)),
    fresh,
  ),
  javascript('Number.isInteger', 'value', (args) => Number.isInteger(args.number('value')), fresh),
  javascript('Number.MAX_SAFE_INTEGER', '', () => Number.MAX_SAFE_INTEGER, { isAttribute: true }),
  javascript('Number.MAX_VALUE', '', () => Number.MAX_VALUE, { isAttribute: true }),
  javascript('BigInt', 'value', (args) => bigInt(args.value('value')), fresh),
  ...(['asIntN', 'asUintN'] as const).map((name) =>
    javascript(
      `BigInt.${name}`,
      'bits, value',
      (args) =>
        integerOf(
          BigInt[name](within(args, 'bits', 0, 0, 1024), bigOf(toScalar(bigInt(args.value('value'))))),
          unbounded,
        ),
      fresh,
    ),
  ),
  javascript('Math.imul', 'a, b', (args) => Math.imul(args.number('a'), args.number('b')), fresh),
  javascript('Math.clz32', 'x', (args) => Math.clz32(args.number('x')), fresh),
  javascript('Math.fround', 'x', (args) => cast(cast(args.value('x'), float32), float64), {
    ...fresh,
    spell: ([x]) => `(${x})`,
  }),
  javascript(
    'number#toFixed',
    'self, digits?',
    (args) => args.number('self').toFixed(within(args, 'digits', 0, 0, 100)),
    fresh,
  ),
  javascript(
    'number#toString',
    'self, radix?',
    (args) => (toScalar(args.value('self')).exact ?? args.number('self')).toString(within(args, 'radix', 10, 2, 36)),
    fresh,
  ),
  javascript('text#length', 'self', (args) => args.text('self').length, { ...fresh, isAttribute: true }),
  text('split', 'separator', (self, args) => new List(self.split(args.text('separator')))),
  text('trim', '', (self) => self.trim()),
  text('toLowerCase', '', (self) => self.toLowerCase()),
  text('toUpperCase', '', (self) => self.toUpperCase()),
  text('charCodeAt', 'index?', (self, args) => self.charCodeAt(args.integer('index', 0))),
  text('indexOf', 'part', (self, args) => self.indexOf(args.text('part'))),
  text('includes', 'part', (self, args) => self.includes(args.text('part'))),
  text('slice', 'start?, end?', (self, args) => self.slice(args.integer('start', 0), args.integer('end', Infinity))),
];
