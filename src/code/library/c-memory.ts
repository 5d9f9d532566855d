/** C's memory functions, Arduino's helpers, and the plainest vector functions of CMSIS-DSP. */
import { Fault } from '../syntax/fault';
import type { BinaryOperator } from '../syntax/tree';
import { negated, operate } from '../values/arithmetic';
import { cast } from '../values/cast';
import { count, isTrue, toArray, typeOf } from '../values/convert';
import { float32, int32, uint16, uint64, uint8 } from '../values/element-type';
import { primitive } from '../values/elementwise';
import { alignedUp, bytesOf } from '../values/layout';
import { NdArray } from '../values/ndarray';
import { toPointer } from '../values/object-operators';
import { session } from '../values/session';
import { describeKind, isScalar, known, List, Pointer, Struct, Symbolic, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { c, type Builtin, type Traits } from './builtin';
import { folded, inPlace, setField, tabulated } from './items';
import { decoded, encoded } from './reinterpret';
import { itemsBetween, setItemAt, writeItems } from './sequence';

/** A run of numbers of one type, and how to store as many from its start. */
interface Block {
  values: NdArray;
  store(values: NdArray): void;
}

function blockOf(values: NdArray): Block {
  const store = (from: NdArray) => {
    const { re, im } = from.samples();
    const { storage, offset } = values;
    storage.version++;
    storage.re.set(re, offset);
    if (im) storage.im?.set(im, offset);
    if (from.storage.residues) storage.residues ??= new Float64Array(storage.re.length);
    storage.residues?.set(
      from.storage.residues?.subarray(from.offset, from.offset + from.size) ?? new Float64Array(from.size),
      offset,
    );
  };
  return { values, store };
}

/** The bytes of a pointer can only be cleared. */
function pointerBlock(set: (value: Value) => void): Block {
  const store = (from: NdArray) => {
    if (from.samples().re[0] !== 0) throw new Fault('The bytes of a pointer cannot be followed.');
    set(null);
  };
  return { values: NdArray.of(Float64Array.of(NaN), [1], uint64), store };
}

/** The numbers that lie in memory from a place on. `set` replaces one that is held by value. */
function* blocksFrom(given: Value, set?: (value: Value) => void): Generator<Block> {
  const value = known(given);
  session().spend(20);
  if (isScalar(value) && set)
    yield { values: toArray(value).reshaped([1]), store: (from) => set(itemsBetween(from)[0]) };
  else if (value instanceof Struct && value.form !== 'memory')
    for (const [name, field] of value.fields) yield* blocksFrom(field, (each) => setField(value, name, each));
  else if (set && (value instanceof Pointer || value === null)) yield pointerBlock(set);
  else {
    const { target, position } = pointerTo(value);
    if (position < 0) throw new Fault('The pointer lies before the start of its array.');
    if (target instanceof List)
      for (let at = position; at < target.items.length; at++)
        yield* blocksFrom(target.items[at], (each) => setItemAt(target, at, each));
    else {
      const start = target.offset + position * (target.strides[0] ?? 1);
      yield blockOf(target.view([Math.max(0, target.storage.re.length - start)], [1], start));
    }
  }
}

/** The blocks that make up so many bytes, each cut to its share. A field starts at a multiple of its own size. */
function blocksWithin(place: Value, bytes: number): Block[] {
  const blocks: Block[] = [];
  let [used, widest] = [0, 1];
  for (const block of bytes > 0 ? blocksFrom(place) : []) {
    const { type, size } = block.values;
    const [width, alignment] = [bytesOf(type), type.bits / 8];
    used = alignedUp(used, alignment);
    widest = Math.max(widest, alignment);
    const length = Math.min(size, Math.max(0, bytes - used) / width);
    if (!Number.isInteger(length)) throw new Fault(`${bytes} bytes are not a whole number of ${type.name} values.`);
    blocks.push({ ...block, values: block.values.sliced(0, 0, length) });
    session().spend(length);
    if ((used += length * width) >= bytes) break;
  }
  if (alignedUp(used, widest) < bytes) throw new Fault(`There are only ${used} bytes here, not ${bytes}.`);
  return blocks;
}

export function pointerTo(value: Value): Pointer {
  const pointer = toPointer(known(value));
  if (pointer) return pointer;
  throw new Fault(`A pointer into an array is needed here, and this is ${describeKind(value)}.`);
}

function fillBytes(place: Value, byte: number, bytes: number): Value {
  for (const block of blocksWithin(place, bytes)) {
    const { type, size } = block.values;
    block.store(
      byte === 0 ? NdArray.zeros([size], type) : decoded(new Uint8Array(size * bytesOf(type)).fill(byte), type),
    );
  }
  return place;
}

function copyBytes(to: Value, from: Value, bytes: number): Value {
  const [targets, sources] = [blocksWithin(to, bytes), blocksWithin(from, bytes).map(({ values }) => values.copy())];
  const areAlike = targets.every(
    ({ values }, at) => values.type === sources[at]?.type && values.size === sources[at].size,
  );
  if (areAlike) targets.forEach((block, at) => block.store(sources[at]));
  else {
    const raw = Uint8Array.from(sources.flatMap((values) => [...encoded(values)]));
    let at = 0;
    for (const block of targets) {
      const { type, size } = block.values;
      block.store(decoded(raw.subarray(at, (at += size * bytesOf(type))), type));
    }
    if (at !== raw.length) throw new Fault('The two places are laid out differently, and the copy cannot be followed.');
  }
  const target = toPointer(to)?.target;
  const source = toPointer(from)?.target;
  if (target instanceof NdArray && source instanceof NdArray && target.size === source.size)
    target.grid ??= source.grid;
  return to;
}

const memory = (bytes: number): Struct => new Struct(new Map([['bytes', count(bytes)]]), 'memory');

function reallocate(args: Arguments): Value {
  const [old, bytes] = [args.value('ptr'), args.integer('size')];
  if (old === null) return memory(bytes);
  const { target } = pointerTo(old);
  if (!(target instanceof NdArray)) throw args.fault('ptr', 'holds more than numbers, and cannot be followed');
  const grown = NdArray.zeros([Math.floor(bytes / bytesOf(target.type))], target.type);
  copyBytes(grown, target, Math.min(grown.size, target.size) * bytesOf(target.type));
  return new Pointer(grown, 0);
}

function constrain(args: Arguments): Value {
  const [x, low, high] = ['x', 'low', 'high'].map((name) => args.value(name));
  if (x instanceof Symbolic) return primitive('min', primitive('max', x, low), high);
  const held = isTrue(operate('<', x, low)) ? low : isTrue(operate('>', x, high)) ? high : x;
  return cast(held, typeOf(toArray(operate('+', operate('+', x, low), high))));
}

/** Arduino's, in 32-bit integers. */
function remap(args: Arguments): Value {
  const [x, a, b, low, high] = ['x', 'a', 'b', 'low', 'high'].map((name) => cast(args.value(name), int32));
  return operate('+', operate('/', operate('*', operate('-', x, a), operate('-', high, low)), operate('-', b, a)), low);
}

function read(args: Arguments, name: string): Value[] {
  const { target, position } = pointerTo(args.value(name));
  return itemsBetween(target, position, position + args.integer('n'));
}

const writes: Traits = { changes: 'arguments' };

/** A function of CMSIS that writes its results to `out`. */
const arm = (name: string, parameters: string, results: (args: Arguments) => Value[]): Builtin =>
  c(
    `arm_${name}_f32`,
    parameters,
    (args) => {
      const { target, position } = pointerTo(args.value('out'));
      writeItems(target, position, results(args));
      return null;
    },
    writes,
  );

const paired = (operator: BinaryOperator) => (args: Arguments) => {
  const second = read(args, 'b');
  return read(args, 'a').map((each, at) => operate(operator, each, second[at]));
};
const withNumber = (operator: BinaryOperator) => (args: Arguments) =>
  read(args, 'a').map((each) => operate(operator, each, cast(args.value('b'), float32)));
const total = (items: Value[]) => folded('+', items, cast(0, float32));

export const cMemory: Builtin[] = [
  c('malloc alloca fftw_malloc fftwf_malloc pvPortMalloc', 'size', (args) => memory(args.integer('size'))),
  c('aligned_alloc', 'alignment, size', (args) => memory(args.integer('size'))),
  c('calloc', 'count, size', (args) => memory(args.integer('count') * args.integer('size'))),
  c('realloc', 'ptr, size', reallocate),
  c('free fftw_free fftwf_free vPortFree', 'ptr', () => null, { takesUnknowns: true }),
  c(
    'memset',
    'dest, byte, size',
    (args) => fillBytes(args.value('dest'), args.integer('byte') & 255, args.integer('size')),
    inPlace,
  ),
  c(
    'memcpy memmove',
    'dest, src, size',
    (args) => copyBytes(args.value('dest'), args.value('src'), args.integer('size')),
    inPlace,
  ),
  c('strlen', 's', (args) => count(args.text('s').length)),
  c('exit abort', 'status?', ({ callee }) => {
    throw new Fault(`The program calls ${callee} here.`);
  }),
  c('constrain', 'x, low, high', constrain, { isFresh: true, spell: (args) => `clip(${args.join(', ')})` }),
  c('map', 'x, a, b, low, high', remap, { isFresh: true }),
  c('sq', 'x', (args) => operate('*', args.value('x'), args.value('x')), { isFresh: true, spell: ([x]) => `(${x})^2` }),
  c(
    'pgm_read_byte pgm_read_word pgm_read_float pgm_read_byte_near pgm_read_word_near',
    'address',
    (args) => {
      const { target, position } = pointerTo(args.value('address'));
      const [item] = itemsBetween(target, position, position + 1);
      const stored = toArray(item).reshaped([1]);
      const type = args.callee.includes('float') ? float32 : args.callee.includes('word') ? uint16 : uint8;
      return itemsBetween(decoded(encoded(stored).subarray(0, bytesOf(type)), type), 0, 1)[0];
    },
    { isFresh: true },
  ),
  arm('add', 'a, b, out, n', paired('+')),
  arm('sub', 'a, b, out, n', paired('-')),
  arm('mult', 'a, b, out, n', paired('*')),
  arm('scale', 'a, b, out, n', withNumber('*')),
  arm('offset', 'a, b, out, n', withNumber('+')),
  arm('negate', 'a, out, n', (args) => read(args, 'a').map(negated)),
  arm('abs', 'a, out, n', (args) => read(args, 'a').map((each) => primitive('abs', each))),
  arm('copy', 'a, out, n', (args) => read(args, 'a')),
  arm('fill', 'a, out, n', (args) => tabulated(args.integer('n'), () => args.value('a'))),
  arm('dot_prod', 'a, b, n, out', (args) => [total(paired('*')(args))]),
  arm('mean', 'a, n, out', (args) => [operate('/', total(read(args, 'a')), args.value('n'))]),
];
