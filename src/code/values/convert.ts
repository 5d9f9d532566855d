/** From one kind of value to another. Each function throws a Fault that says what it was given instead. */
import { excerpt } from '../../core/format';
import { tabulate } from '../../core/samples';
import { nodesOf, type Node } from '../../formula/graph/graph';
import { Fault } from '../syntax/fault';
import * as types from './element-type';
import type { ElementType } from './element-type';
import { matrixOfFrame } from './frames';
import { NdArray, type Shape } from './ndarray';
import type { Snapshot } from './provenance';
import { checkedLength, session } from './session';
import {
  describeKind,
  isScalar,
  known,
  List,
  Pointer,
  Range,
  Scalar,
  Stream,
  Struct,
  Symbolic,
  type Value,
} from './value';

/** The symbols of a formula that are the user's names. */
export function freeNames(root: Node): string[] {
  return nodesOf(root).flatMap((node) => (node.op === 'symbol' && !node.name.startsWith('#') ? node.name : []));
}

/** For a name with no value that stands where a number is needed at once, as in a length. */
export function needsValue({ node }: Symbolic): Fault {
  const names = freeNames(node);
  if (names.length === 0) return new Fault('A number is needed here, and this is a formula.');
  const remedy = { label: `Set ${excerpt(names[0])}`, options: { let: names.map((name) => `${name}=1`).join(', ') } };
  return new Fault(`Nothing defines ${excerpt(names[0])}, and a number is needed here.`, { remedies: [remedy] });
}

/** The number that a formula comes to once each of its names is a slider. */
export function withParameters(value: Symbolic): number | boolean | Scalar {
  const run = session();
  const { graph } = run;
  const values = freeNames(value.node).map(
    (name) => [graph.symbol(name), graph.constant(run.parameter(name))] as const,
  );
  const node = graph.substitute(value.node, new Map(values));
  if (node.op !== 'constant') throw needsValue(value);
  return scalarOf(node.value.re, node.complex ? node.value.im : undefined, value.type);
}

/** The value of one element. With `im` it is complex. */
export function scalarOf(re: number, im: number | undefined, type = types.float64): number | boolean | Scalar {
  if (im !== undefined) return new Scalar(types.complexOf(type), re, im);
  if (type.kind === 'bool') return re !== 0;
  return type === types.float64 || type === types.complex128 ? re : new Scalar(types.realOf(type), re);
}

export function integerOf(exact: bigint, type: ElementType): Scalar {
  const re = Number(exact);
  return new Scalar(type, re, 0, Number.isSafeInteger(re) ? undefined : exact);
}

/** A count or an index, in the type that the running language gives one. */
export function count(value: number): number | Scalar {
  const { promotion, language } = session().rules;
  if (promotion === 'numpy') return new Scalar(types.unbounded, value);
  return promotion === 'c' ? new Scalar(language === 'c' ? types.uint64 : types.int32, value) : value;
}

/** The element at a place of an array's storage. */
export function elementAt({ storage, type }: NdArray, offset: number): number | boolean | Scalar {
  const re = storage.re[offset];
  if (type === types.float64) return re;
  if (storage.residues && Number.isFinite(re)) return integerOf(BigInt(re) + BigInt(storage.residues[offset]), type);
  return scalarOf(re, storage.im?.[offset], type);
}

export function typeOf(value: number | boolean | Scalar | NdArray | Symbolic): ElementType {
  if (typeof value === 'number') return types.float64;
  if (typeof value === 'boolean') return types.bool;
  return value.type ?? (value instanceof Symbolic && value.node.complex ? types.complex128 : types.float64);
}

/** One number, real or complex; also from an array of one element. */
export function toScalar(given: Value): Scalar {
  const value = known(given);
  if (value instanceof Scalar) return value;
  if (typeof value === 'number' || typeof value === 'boolean') return new Scalar(typeOf(value), Number(value));
  if (value instanceof NdArray && value.size === 1) return toScalar(elementAt(value, value.offset));
  if (value instanceof Symbolic) throw needsValue(value);
  throw new Fault(`One number is needed here, and this is ${describeKind(value)}.`);
}

export function toNumber(value: Value): number {
  if (typeof value === 'number') return value;
  const { re, im } = toScalar(value);
  if (im !== 0) throw new Fault('A real number is needed here, and this is complex.');
  return re;
}

export function toInteger(value: Value): number {
  const number = toNumber(value);
  if (!Number.isInteger(number)) throw new Fault(`A whole number is needed here, and this is ${number}.`);
  return number;
}

/** first + j·step for j below `length`: a vector that knows its formula, and so can serve as a grid. */
export function progression(first: number, step: number, length: number, type = types.float64, shape?: Shape): NdArray {
  const values = tabulate(checkedLength(length), (j) => first + j * step);
  const array = NdArray.of(values, shape, type);
  const run = session();
  if (!run.tracks(4)) return array;
  const node = run.graph.apply('add', first, run.graph.apply('multiply', run.graph.symbol('#'), step));
  const measure = step === 1 && Number.isInteger(first) ? 'index' : 'number';
  return array.with({ formula: node, grid: step > 0 ? { measure, start: first, step, node } : undefined });
}

/** Writes a number to a place of an array's storage, with all the digits of a 64-bit integer. */
export function putScalar(array: NdArray, offset: number, { re, im, exact }: Scalar): void {
  const { type, storage } = array;
  const isWide = exact !== undefined || (type.kind === 'uint' && type.bits === 64 && re <= -1);
  if (!isWide || !types.isInteger(type) || type.saturates)
    return array.put(offset, type.kind === 'bool' && im !== 0 ? 1 : re, im);
  const whole = types.wrapExactly(exact ?? BigInt(Math.trunc(re)), type);
  array.put(offset, 0);
  storage.re[offset] = Number(whole);
  if (type.bits > 32)
    (storage.residues ??= new Float64Array(storage.re.length))[offset] = Number(whole - BigInt(Number(whole)));
}

function listItem(list: List, at: number): number | boolean | Scalar | NdArray {
  const item = known(list.items[at]);
  if (isScalar(item)) return item;
  if (item === null) return NaN;
  const span = list.spans?.[at];
  if (item instanceof Symbolic && !span) return withParameters(item);
  if (item instanceof Symbolic) {
    const { message, remedies } = needsValue(item);
    throw new Fault(message, { span, remedies });
  }
  if (typeof item === 'string') throw new Fault(`“${excerpt(item)}” is not a number.`, { span });
  return toArray(item);
}

/** The items, which are numbers or arrays of one shape, along a new first axis. */
function stackItems(list: List): NdArray {
  const items = list.items.map((_, at) => listItem(list, at));
  const shapeOf = (item: Value): Shape => (item instanceof NdArray ? item.shape : []);
  const inner = shapeOf(items[0] ?? 0);
  let type = items.length ? types.bool : types.float64;
  items.forEach((item, at) => {
    type = types.commonType(type, typeOf(item));
    const shape = shapeOf(item);
    if (shape.length === inner.length && shape.every((length, axis) => length === inner[axis])) return;
    const [found, first] = [item, items[0]].map((row) => (row instanceof NdArray ? row.size : 1));
    throw new Fault(
      `The rows differ in length: this one has ${found} value${found === 1 ? '' : 's'}, and the first has ${first}.`,
      {
        span: list.spans?.[at],
        remedies: [{ label: 'Read as one list', options: { layout: 'flat' } }],
      },
    );
  });
  if (type === types.unbounded) {
    const integers = items.flatMap((item) => (item instanceof Scalar ? (item.exact ?? item.re) : []));
    const liesIn = (low: number, high: number) => integers.every((each) => each >= low && each < high);
    type = liesIn(-(2 ** 63), 2 ** 63) ? types.int64 : liesIn(0, 2 ** 64) ? types.uint64 : types.float64;
  }
  const array = NdArray.zeros([items.length, ...inner], type);
  const { re, im } = array.storage;
  items.forEach((item, at) => {
    if (typeof item === 'number') re[at] = item;
    else if (item instanceof NdArray) {
      const row = item.samples();
      re.set(row.re, at * item.size);
      if (row.im) im?.set(row.im, at * item.size);
    } else putScalar(array, at, toScalar(item));
  });
  const origin =
    list.spans && list.version === 0 ? ({ kind: 'literal', patternBits: list.patternBits } as const) : undefined;
  return array.with({
    origin,
    grid: items[0] instanceof NdArray && items.length < inner[0] ? items[0].grid : undefined,
  });
}

/** As `np.asarray`: an array is itself, and a number has rank 0, or is 1 × 1 in MATLAB. */
export function toArray(given: Value): NdArray {
  const value = known(given);
  if (value instanceof NdArray) return value;
  if (value instanceof List) return stackItems(value);
  if (value instanceof Range) return progression(value.first, value.step, value.count, types.int64);
  if (value instanceof Pointer) {
    const array = toArray(value.target);
    return array.sliced(0, value.position, Math.max(0, array.shape[0] - value.position));
  }
  if (value instanceof Symbolic) throw needsValue(value);
  if (value instanceof Struct) return value.form === 'frame' ? matrixOfFrame(value) : complexRecord(value);
  if (!isScalar(value)) throw new Fault(`Numbers are needed here, and this is ${describeKind(value)}.`);
  const scalar = toScalar(value);
  const shape = session().rules.language === 'matlab' ? [1, 1] : [];
  const array = NdArray.zeros(shape, scalar.type === types.unbounded ? types.int64 : scalar.type);
  putScalar(array, 0, scalar);
  return array;
}

/** `{re, im}` and its kin are one complex number. */
function complexRecord({ fields }: Struct): NdArray {
  const part = (names: RegExp) => [...fields].find(([name]) => names.test(String(name)))?.[1];
  const [re, im] = [part(/^(re|real|r)$/i), part(/^(im|imag|imaginary|i)$/i)];
  if (fields.size !== 2 || re === undefined || im === undefined)
    throw new Fault('Numbers are needed here, and this is an object.');
  return NdArray.of({ re: Float64Array.of(toNumber(re)), im: Float64Array.of(toNumber(im)) }, []);
}

/** An array of rank 0, or MATLAB's 1 × 1, as the number that it is. A MATLAB array has at least two sides. */
export function simplified(array: NdArray): number | boolean | Scalar | NdArray {
  if (session().rules.language !== 'matlab') return array.rank === 0 ? elementAt(array, array.offset) : array;
  if (array.size === 1) return elementAt(array, array.offset);
  if (array.rank === 1) return array.reshaped([1, array.size]);
  return array.rank > 2 && array.shape.at(-1) === 1 ? simplified(array.reshaped(array.shape.slice(0, -1))) : array;
}

function drained(stream: Stream): Value[] {
  const rest = new List([]);
  while (!stream.isDone) rest.push(stream.next());
  return rest.items;
}

/** What a loop over the value yields: items, characters, keys, rows, or MATLAB's columns. */
export function itemsOf(given: Value): Value[] {
  const value = known(given);
  if (value instanceof List) return value.items;
  if (typeof value === 'string') return [...value];
  if (value instanceof Stream) return drained(value);
  if (value instanceof Struct && /^(dict|frame)$/.test(value.form)) return [...value.fields.keys()].map(keyValue);
  if (value instanceof Struct && value.form === 'namedtuple') return [...value.fields.values()];
  if (value instanceof Range) {
    session().allocate(64 * checkedLength(value.count));
    return Array.from({ length: value.count }, (_, j) => count(value.first + j * value.step));
  }
  const array = toArray(value);
  if (array.rank === 0) throw new Fault('A number has no items to go through.');
  const lines = session().rules.language === 'matlab' ? array.size / array.shape[0] || 0 : array.shape[0];
  session().allocate(32 * lines);
  return Array.from({ length: lines }, (_, at) => lineOf(array, at));
}

/** The entry of an array that pass `at` of a loop takes. */
export function lineOf(array: NdArray, at: number): Value {
  const { shape, strides, offset } = array;
  if (session().rules.language === 'matlab') {
    if (shape[0] === 1 && array.rank === 2) return elementAt(array, offset + at * strides[1]);
    return simplified(array.reshaped([shape[0], array.size / shape[0]], 'F').sliced(1, at, 1));
  }
  const place = offset + at * strides[0];
  if (array.rank === 1) return elementAt(array, place);
  return array
    .view(shape.slice(1), strides.slice(1), place)
    .with({ grid: shape[1] > shape[0] ? array.grid : undefined });
}

/** A value as the key of a dictionary. */
export function toKey(value: Value): string | number {
  // To JavaScript, o['1'] is o[1].
  if (typeof known(value) === 'string')
    return session().rules.language === 'javascript' && String(Number(value)) === value
      ? Number(value)
      : (value as string);
  if (value instanceof List) return `\0${JSON.stringify(value.items.map(toKey))}`;
  return toNumber(value);
}

/** The inverse of `toKey`, but for the type of a whole number. */
export function keyValue(key: string | number): Value {
  if (typeof key === 'number') return Number.isInteger(key) ? count(key) : key;
  if (!key.startsWith('\0')) return key;
  return new List((JSON.parse(key.slice(1)) as (string | number)[]).map(keyValue), 'tuple');
}

/** Whether the value counts as true in a condition. */
export function isTrue(given: Value): boolean {
  const value = known(given);
  const { language } = session().rules;
  if (typeof value === 'number') return value !== 0 && (value === value || language !== 'javascript');
  if (value instanceof Scalar) return value.re !== 0 || value.im !== 0;
  if (typeof value !== 'object' || value === null) return !!value;
  if (value instanceof Symbolic) return isTrue(withParameters(value));
  if (session().rules.declares) return true;
  if (value instanceof NdArray) {
    if (value.size > 1 && language !== 'matlab')
      throw new Fault('An array of several values is neither true nor false.');
    const { re, im } = value.samples();
    return value.size > 0 && re.every((part, j) => part !== 0 || (im !== undefined && im[j] !== 0));
  }
  if (value instanceof List) return value.items.length > 0;
  if (value instanceof Range) return value.count > 0;
  return !(value instanceof Struct && value.form === 'dict') || value.fields.size > 0;
}

/** The array's values as they are now, for an Origin. */
export function snapshot(array: NdArray): Snapshot {
  const { re, im } = array.samples();
  return { re: re.slice(), im: im?.slice(), shape: array.shape, grid: array.grid };
}
