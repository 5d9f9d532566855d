/** Elements of every kind of value. */
import { excerpt } from '../../core/format';
import { IndexTrick } from '../library/arrays/index-tricks';
import { Fault } from '../syntax/fault';
import { deleteCells, inRows, pickedCells, reachedCells } from '../values/cells';
import {
  count,
  elementAt,
  freeNames,
  itemsOf,
  putScalar,
  simplified,
  toArray,
  toInteger,
  toKey,
  toNumber,
  toScalar,
} from '../values/convert';
import { int8, isInteger, stored } from '../values/element-type';
import { deleteElements, getElements, setElements } from '../values/index-matlab';
import { getItem, outside, setItem, stretchOf, wrapped, writeAt } from '../values/index-numpy';
import { NdArray } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { Unknown } from '../values/unknown';
import {
  complexScalar,
  describeKind,
  isScalar,
  known,
  List,
  Pointer,
  Range,
  Scalar,
  Slice,
  Struct,
  Symbolic,
  tuple,
  type Value,
} from '../values/value';
import { spoil } from './foreign';

/** The value, or a copy of it if it is shared, to be written into. */
export function owned(value: Value): Value {
  if (value instanceof NdArray) return value.storage.shared && !value.storage.unknown ? value.copy() : value;
  if (!(value instanceof List || value instanceof Struct) || !value.shared || value.unknown) return value;
  if (value instanceof List) return inRows(value.items.slice(), value.form, value.rows);
  return new Struct(new Map(value.fields), value.form, value.parent);
}

/** In C a pointer may reach any of the array that it points into. */
function placeIn(array: NdArray, position: number): number {
  const offset = array.offset + position * array.strides[0];
  const isInside =
    session().rules.language === 'c'
      ? offset >= 0 && offset < array.storage.re.length
      : position >= 0 && position < array.shape[0];
  if (!isInside) throw outside(position, array.shape[0]);
  return offset;
}

function entryOf(array: NdArray, position: number): Value {
  const offset = placeIn(array, position);
  if (array.rank > 1) return array.view(array.shape.slice(1), array.strides.slice(1), offset);
  return session().rules.language === 'javascript' && array.type.bits <= 32
    ? array.storage.re[offset]
    : elementAt(array, offset);
}

export function pointee({ target, position }: Pointer, shift = 0): Value {
  return getIndexed(target, [position + shift]);
}

export function setPointee({ target, position }: Pointer, value: Value): void {
  if (value instanceof Unknown && target instanceof NdArray) spoil(target, value);
  else setIndexed(target, [position], value);
}

function slicePositions(slice: Slice, length: number): number[] {
  const { first, step, count } = stretchOf(slice, length);
  session().spend(count);
  return Array.from({ length: count }, (_, j) => first + j * step);
}

function getFromList(list: List, keys: Value[], braces: boolean): Value {
  const { items, form } = list;
  const { language, base } = session().rules;
  if (base === 1) {
    const { positions, rows } = pickedCells(list, keys);
    const picked = positions.map((at) => items[at]);
    if (picked.length === 1 && (braces || form !== 'cell')) return picked[0];
    return braces ? new List(picked, 'results') : inRows(picked, form, rows);
  }
  const [key] = keys;
  if (keys.length !== 1) throw new Fault('A list takes one index.');
  if (key instanceof Slice) {
    // A part of a slice shares its elements in Go and Rust, which a copy would not.
    if (language === 'go' || language === 'rust')
      return !key.from && key.to === undefined ? list : raise(new Fault('A part of a slice cannot be followed.'));
    return new List(
      slicePositions(key, items.length).map((at) => items[at]),
      form,
    );
  }
  const position = language === 'python' ? wrapped(toNumber(key), items.length) : toNumber(key);
  const item = items[position] as Value | undefined;
  if (item !== undefined) return item;
  if (list.grows && language !== 'javascript') throw new Fault('Nothing gives this array its values.');
  return language === 'javascript' ? null : raise(outside(position, items.length));
}

function raise(fault: Fault): never {
  throw fault;
}

function notIndexable(value: Value): Fault {
  const [name] = value instanceof Symbolic ? freeNames(value.node) : [];
  return new Fault(
    name === undefined
      ? `This is ${describeKind(value)}, which has no elements.`
      : `${excerpt(name)} is not an array with known values.`,
  );
}

/** numpy takes a tuple for several indices. */
const spreadTuple = (keys: Value[]): Value[] =>
  keys.length === 1 && keys[0] instanceof List && keys[0].form === 'tuple' ? keys[0].items : keys;

const keyOf = (keys: Value[]): string | number => toKey(keys.length === 1 ? keys[0] : tuple(...keys));

export function getIndexed(given: Value, keys: Value[], braces = false): Value {
  const value = known(given);
  const { language, base, declares } = session().rules;
  keys.forEach(known);
  if (value instanceof NdArray) {
    if (base === 1) return getElements(value, keys);
    if (!declares || keys.length !== 1 || keys[0] instanceof Slice) return getItem(value, spreadTuple(keys));
    const position = toNumber(keys[0]);
    const isAbsent =
      language === 'javascript' && !(Number.isInteger(position) && position >= 0 && position < value.shape[0]);
    return isAbsent ? null : entryOf(value, toInteger(position));
  }
  if (value instanceof List) return getFromList(value, keys, braces);
  if (value instanceof IndexTrick) return value.at(spreadTuple(keys));
  if (value instanceof Pointer) return pointee(value, toInteger(keys[0]));
  if (value instanceof Range) {
    if (!(keys[0] instanceof Slice)) return count(value.first + value.step * wrapped(toNumber(keys[0]), value.count));
    const stretch = stretchOf(keys[0], value.count);
    return new Range(value.first + value.step * stretch.first, value.step * stretch.step, stretch.count);
  }
  if (typeof value === 'string' && language === 'c')
    return new Scalar(
      int8,
      toScalar(getFromList(new List([...`${value}\0`].map((each) => each.charCodeAt(0))), keys, false)).re,
    );
  if (typeof value === 'string') {
    const part = getFromList(new List([...value]), keys, false);
    return part instanceof List ? (part.items as string[]).join('') : part;
  }
  if (value instanceof Struct) {
    if (value.form === 'namedtuple' && typeof keys[0] !== 'string')
      return getFromList(new List(itemsOf(value), 'tuple'), keys, braces);
    if (
      value.form !== 'dict' &&
      language !== 'javascript' &&
      keys.every((key) => typeof key !== 'string' && toNumber(key) === base)
    )
      return value;
    const field = value.fields.get(keyOf(keys));
    return field !== undefined
      ? field
      : language === 'javascript'
        ? null
        : raise(new Fault(`There is no entry “${excerpt(String(keyOf(keys)))}”.`));
  }
  // FFTW's complex number is an array of its two parts.
  if (value instanceof Scalar && value.type.complex && language === 'c')
    return toInteger(keys[0]) === 0 ? value.re : value.im;
  if (isScalar(value) && !declares)
    return base === 1 ? getElements(toArray(value), keys) : getItem(toArray(value), keys);
  throw notIndexable(value);
}

function setInList(list: List, keys: Value[], value: Value, braces: boolean): void {
  const { items } = list;
  const { language, base } = session().rules;
  const [key] = keys;
  list.version++;
  if (list.form === 'tuple' && language === 'python') throw new Fault('A tuple cannot be changed.');
  if (key instanceof Slice && base === 0) {
    const [positions, added] = [slicePositions(key, items.length), itemsOf(value).slice()];
    if (positions.length === added.length) return positions.forEach((at, j) => (items[at] = added[j]));
    if ((key.step ?? 1) !== 1) throw new Fault('The slice and the values differ in length.');
    const rest = items.splice(stretchOf(key, items.length).first).slice(positions.length);
    return added.concat(rest).forEach((item) => list.push(item));
  }
  if (base === 1 && !braces && value instanceof NdArray && value.size === 0) return deleteCells(list, keys);
  const positions =
    base === 1
      ? reachedCells(list, keys)
      : [language === 'python' && !list.grows ? wrapped(toNumber(key), items.length) : toInteger(key)];
  positions.forEach((position, j) => {
    const grows = language === 'javascript' || list.grows;
    if (position < 0 || (position >= items.length && !grows)) throw outside(position, items.length);
    session().allocate(16 * Math.max(0, checkedLength(position + 1) - items.length));
    while (items.length <= position) items.push(null);
    const item =
      !braces && list.form === 'cell' && value instanceof List
        ? value.items[Math.min(j, value.items.length - 1)]
        : value;
    items[position] = list.convert ? list.convert(item) : item;
  });
}

/** Writes an element, and gives the whole, which is another value where it had to grow or is a number. */
export function setIndexed(given: Value, keys: Value[], value: Value, braces = false): Value {
  const whole = known(given);
  const { language, base, declares } = session().rules;
  keys.forEach(known);
  if (base === 1 && (whole instanceof NdArray || isScalar(whole))) {
    const array = toArray(whole);
    if (array.size === 0 && (braces || value instanceof Struct))
      return setIndexed(new List([], braces ? 'cell' : 'list'), keys, value, braces);
    const deletes = language === 'matlab' && value instanceof NdArray && value.shape.every((length) => length === 0);
    return deletes ? deleteElements(array, keys) : simplified(setElements(array, keys, value));
  }
  if (whole instanceof NdArray) {
    if (!declares || keys.length !== 1) setItem(whole, spreadTuple(keys), value);
    else if (language !== 'javascript' || getIndexed(whole, keys) !== null) {
      const offset = placeIn(whole, toInteger(keys[0]));
      if (isScalar(value))
        putScalar(
          whole,
          offset,
          toScalar(language === 'javascript' && isInteger(whole.type) ? toNumber(value) || 0 : value),
        );
      else {
        const entry = whole.view(whole.shape.slice(1), whole.strides.slice(1), offset);
        writeAt(
          whole,
          entry.offsets(),
          entry.shape,
          whole.isComplex && value instanceof List && entry.rank === 0 ? pair(value) : value,
        );
      }
    }
  } else if (whole instanceof List) setInList(whole, keys, value, braces);
  else if (whole instanceof Pointer) setIndexed(whole.target, [whole.position + toInteger(keys[0])], value);
  else if (whole instanceof Struct && base === 1 && typeof keys[0] !== 'string' && whole.form !== 'dict')
    return setIndexed(new List([whole]), keys, value);
  else if (whole instanceof Struct && language === 'c' && whole.form !== 'dict' && value instanceof Struct) {
    whole.version++;
    value.fields.forEach((field, name) => whole.fields.set(name, field));
  } else if (whole instanceof Struct && (language !== 'python' || !whole.parent)) {
    whole.version++;
    session().allocate(50);
    whole.fields.set(keyOf(keys), value);
  } else if (whole instanceof Scalar && whole.type.complex && language === 'c')
    return withPart(whole, toInteger(keys[0]) === 0 ? 're' : 'im', value);
  else throw notIndexable(whole);
  return whole;
}

/** `{re, im}`. */
export const pair = ({ items }: List): Scalar => complexScalar(toNumber(items[0] ?? 0), toNumber(items[1] ?? 0));

export function withPart({ type, re, im }: Scalar, part: 're' | 'im', value: Value): Scalar {
  const number = stored(toNumber(value), type);
  return new Scalar(type, part === 're' ? number : re, part === 'im' ? number : im);
}

/** `del x[i]`. */
export function deleteIndexed(given: Value, keys: Value[]): void {
  const whole = known(given);
  if (!(whole instanceof List || whole instanceof Struct))
    throw new Fault(`An element cannot be deleted from ${describeKind(whole)}.`);
  whole.version++;
  if (whole instanceof Struct) return void whole.fields.delete(keyOf(keys));
  const { length } = whole.items;
  const gone = new Set(
    keys[0] instanceof Slice ? slicePositions(keys[0], length) : [wrapped(toNumber(keys[0]), length)],
  );
  whole.items.splice(0).forEach((item, at) => gone.has(at) || whole.items.push(item));
}
