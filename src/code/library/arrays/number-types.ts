/** What a script can ask about a type of number, and bytes as bits. */
import { tabulate } from '../../../core/samples';
import { cast } from '../../values/cast';
import { count, integerOf } from '../../values/convert';
import {
  float64,
  int32,
  int64,
  isInteger,
  realOf,
  saturating,
  uint8,
  unbounded,
  type ElementType,
} from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { checkedLength } from '../../values/session';
import { Struct, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { matlab, numpy } from './conventions';

function floatLimits(args: Arguments, name: string) {
  const type = realOf(args.type(name, float64));
  if (type.kind !== 'float') throw args.fault(name, 'must be a floating-point type');
  const [digits, exponent] = type.bits === 64 ? [52, 1023] : type.bits === 32 ? [23, 127] : [10, 15];
  const largest = (2 - 2 ** -digits) * 2 ** exponent;
  const [eps, max, min, tiny] = [2 ** -digits, largest, -largest, 2 ** (1 - exponent)].map((value) =>
    cast(value, type),
  );
  return { eps, max, min, tiny, smallest_normal: tiny, bits: count(type.bits) };
}

const sizedType = (type: ElementType) => (type === unbounded ? int64 : type);

function integerLimits(args: Arguments, name: string, typeOfLimit?: ElementType) {
  const type = sizedType(args.type(name, saturating(int32)));
  if (!isInteger(type)) throw args.fault(name, 'must be an integer type');
  const size = 1n << BigInt(type.kind === 'int' ? type.bits - 1 : type.bits);
  const [min, max] = [type.kind === 'int' ? -size : 0n, size - 1n].map((limit) =>
    integerOf(limit, typeOfLimit ?? type),
  );
  return { min, max, bits: count(type.bits) };
}

const record = (fields: Record<string, Value>) => new Struct(new Map(Object.entries(fields)), 'object');

/** numpy's abstract types, which stand here as their names. */
const kinds = new Map<string, (type: ElementType) => boolean>([
  ['integer', isInteger],
  ['signedinteger', ({ kind }) => kind === 'int'],
  ['unsignedinteger', ({ kind }) => kind === 'uint'],
  ['floating', ({ kind, complex }) => kind === 'float' && !complex],
  ['complexfloating', ({ complex }) => !!complex],
  ['number', ({ kind }) => kind !== 'bool'],
]);

function isSubtype(args: Arguments): boolean {
  const [type, other] = [sizedType(args.type('arg1', float64)), args.value('arg2')];
  const belongs = typeof other === 'string' ? kinds.get(other) : undefined;
  return belongs ? belongs(type) : type === sizedType(args.type('arg2', float64));
}

/** How far bit k of a byte is from the least significant one. */
const shiftOf = (args: Arguments) =>
  args.choice('bitorder', ['big', 'little'], 'big') === 'big' ? (k: number) => 7 - k : (k: number) => k;

function unpackBits(args: Arguments): NdArray {
  const [bytes, shift] = [args.array('a'), shiftOf(args)];
  if (bytes.type !== uint8) throw args.fault('a', 'must be of the type uint8');
  const { re } = bytes.samples();
  return NdArray.of(
    tabulate(checkedLength(8 * re.length), (j) => (re[j >> 3] >> shift(j % 8)) & 1),
    undefined,
    uint8,
  );
}

function packBits(args: Arguments): NdArray {
  const [{ re }, shift] = [args.array('a').samples(), shiftOf(args)];
  const bytes = new Float64Array(Math.ceil(re.length / 8));
  re.forEach((bit, j) => (bytes[j >> 3] += bit === 0 ? 0 : 1 << shift(j % 8)));
  return NdArray.of(bytes, undefined, uint8);
}

export const numberTypes: Builtin[] = [
  numpy('dtype', 'dtype', (args) => sizedType(args.type('dtype', float64)).name),
  numpy('finfo', 'dtype', (args) => record(floatLimits(args, 'dtype'))),
  numpy('iinfo', 'int_type', (args) => record(integerLimits(args, 'int_type', unbounded))),
  ...[...kinds.keys()].map((name) => numpy(name, '', () => name, { isAttribute: true })),
  numpy('issubdtype', 'arg1, arg2', isSubtype),
  numpy('unpackbits', 'a, *, bitorder?', unpackBits),
  numpy('packbits', 'a, *, bitorder?', packBits),

  matlab('realmax', 'precision?', (args) => floatLimits(args, 'precision').max),
  matlab('realmin', 'precision?', (args) => floatLimits(args, 'precision').tiny),
  matlab('intmax', 'type?', (args) => integerLimits(args, 'type').max),
  matlab('intmin', 'type?', (args) => integerLimits(args, 'type').min),
];
