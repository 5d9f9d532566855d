/** MATLAB's indexing, which Julia, R and Fortran share: from 1, by columns, and with every index against every other. */
import { formatCount, plural } from '../../core/format';
import { Fault } from '../syntax/fault';
import { concatenate, formatShape, joinedType } from './axes';
import { castArray } from './cast';
import { simplified, toArray, typeOf, withParameters } from './convert';
import { bool, complexOf, type ElementType } from './element-type';
import { toNumeric } from './elementwise';
import { asPicksOf } from './grids';
import { outside, writeAt } from './index-numpy';
import { NdArray, rowMajorStrides, sizeOf, Storage, type Shape } from './ndarray';
import { checkedLength, session } from './session';
import { isScalar, Slice, Symbolic, type Value } from './value';

/** The lengths that `count` indices run over: the last takes in all the remaining sides. */
export function extentsOf(shape: Shape, count: number): number[] {
  return Array.from({ length: count }, (_, axis) =>
    axis < count - 1 ? (shape[axis] ?? 1) : sizeOf(shape.slice(axis)),
  );
}

/** The positions, from 0, that one index picks. */
export function positionsOf(index: Value, length: number): Int32Array {
  if (index instanceof Slice) {
    const { from = 1, to = length, step = 1 } = index;
    return new Int32Array(checkedLength(Math.max(0, Math.floor((to - from) / step) + 1))).map(
      (_, j) => from - 1 + j * step,
    );
  }
  const array = toArray(index);
  const { re } = array.transposed().samples();
  session().spend(re.length);
  if (array.type === bool) return new Int32Array(re.length).map((_, j) => j).filter((j) => re[j] !== 0);
  if (session().rules.language === 'r' && re.length > 0 && re.every((at) => at < 0)) {
    const left = new Set(re);
    return positionsOf(new Slice(), length).filter((j) => !left.has(-j - 1));
  }
  const bad = re.find((at) => !(Number.isInteger(at) && at >= 1 && at < 2 ** 31));
  if (bad !== undefined) throw new Fault(`An index must be a whole number from 1, and this is ${bad}.`);
  return Int32Array.from(re).map((at) => at - 1);
}

const reach = (positions: Int32Array): number => positions.reduce((most, at) => Math.max(most, at + 1), 0);

/** The place in the storage of each combination of positions, with the first running fastest. */
function offsetsOf(array: NdArray, picks: Int32Array[]): Int32Array {
  const { shape, strides, rank } = array;
  let offsets = Int32Array.of(array.offset);
  picks.forEach((positions, first) => {
    const last = first === picks.length - 1 ? rank - 1 : Math.min(first, rank - 1);
    const longer = new Int32Array(checkedLength(offsets.length * positions.length));
    positions.forEach((position, k) => {
      let distance = 0;
      for (let axis = first; axis <= last; position = Math.floor(position / shape[axis++]))
        distance += (position % shape[axis]) * strides[axis];
      for (let j = 0; j < offsets.length; j++) longer[k * offsets.length + j] = offsets[j] + distance;
    });
    offsets = longer;
  });
  return offsets;
}

/** One index gives its own shape, but a vector indexed by a vector keeps its direction. */
function linearShape(array: NdArray, index: Value, length: number): Shape {
  if (session().rules.language !== 'matlab') return isScalar(index) ? [] : [length];
  if (index instanceof Slice) return [length, 1];
  const picks = toArray(index);
  const along = ({ shape, size }: NdArray) => shape.map((side) => (side === size ? length : 1));
  const isLine = ({ shape }: NdArray) => shape.filter((side) => side !== 1).length === 1;
  // A mask stands for the places that `find` gives.
  const shape =
    picks.type !== bool
      ? picks.shape
      : picks.size === 1
        ? [length, length]
        : isLine(picks)
          ? along(picks)
          : [length, 1];
  return isLine(array) && shape.filter((side) => side !== 1).length === 1 ? along(array) : shape;
}

export function getElements(array: NdArray, indices: Value[]): Value {
  if (indices.length === 0) return array;
  const extents = extentsOf(array.shape, indices.length);
  const picks = indices.map((index, axis) => positionsOf(index, extents[axis]));
  picks.forEach((positions, axis) => {
    if (reach(positions) > extents[axis]) throw outside(reach(positions), extents[axis]);
  });
  const keepsAll = session().rules.language === 'matlab';
  const shape =
    picks.length === 1
      ? linearShape(array, indices[0], picks[0].length)
      : picks.map(({ length }) => length).filter((_, axis) => keepsAll || !isScalar(indices[axis]));
  const taken = array.take(offsetsOf(array, picks), shape.toReversed()).transposed();
  const longest = extents.indexOf(Math.max(...extents));
  if (picks.length === 1 && !array.isVector) return simplified(taken);
  const index = indices[longest];
  const by = index instanceof NdArray && index.type !== bool ? index.grid : undefined;
  return simplified(picks[longest].length === Math.max(...shape) ? asPicksOf(taken, array, picks[longest], by) : taken);
}

/** The array in a larger shape, with zeros. A vector gets room to spare, so that growing it by one is cheap. */
function grown(array: NdArray, shape: Shape): NdArray {
  const { storage, type } = array;
  const size = checkedLength(sizeOf(shape));
  const staysVector =
    shape.includes(size) &&
    array.isVector &&
    array.isContiguous &&
    array.offset === 0 &&
    array.shape.every((length, axis) => length <= 1 || shape[axis] === size);
  if (staysVector && storage.hasRoom && size <= storage.re.length)
    return array.view(shape, rowMajorStrides(shape), 0).with({ grid: array.grid });
  const capacity = staysVector ? 2 * size : size;
  const larger = new NdArray(
    new Storage(new Float64Array(capacity), storage.im && new Float64Array(capacity)),
    shape,
    type,
  );
  larger.storage.hasRoom = true;
  const sides = shape.map((_, axis) => array.shape[axis] ?? 1);
  if (array.size > 0) writeAt(larger, larger.view(sides, larger.strides, 0).offsets(), sides, array.reshaped(sides));
  return larger.with({ grid: array.grid });
}

function shapeFor(array: NdArray, needed: number[]): Shape {
  if (needed.length === array.rank || (needed.length > array.rank && needed.length > 1)) return needed;
  if (needed.length === 1 && array.size === 0)
    return array.shape[0] === 0 && array.shape[1] === 1 ? [needed[0], 1] : [1, needed[0]];
  if (needed.length === 1 && array.rank === 2 && array.isVector)
    return array.shape[0] === 1 ? [1, needed[0]] : [needed[0], 1];
  throw new Fault(`An array of ${formatShape(array.shape)} values cannot grow by this index.`);
}

/** In MATLAB an array keeps its class, though it may become complex. In R it takes the wider type. */
function typeAfterWrite(own: ElementType, written: ElementType): ElementType {
  if (session().rules.language !== 'matlab') return joinedType(own, written);
  return written.complex && own.kind === 'float' ? complexOf(own) : own;
}

/** Writes in place if it can, and gives the array, which is another if it had to grow or to change its type. */
export function setElements(given: NdArray, indices: Value[], assigned: Value): NdArray {
  const { language } = session().rules;
  const numeric = toNumeric(assigned);
  const value = numeric instanceof Symbolic ? withParameters(numeric) : numeric;
  const extents = extentsOf(given.shape, indices.length);
  // A colon on an empty array takes its length from the value.
  const sides = !(value instanceof NdArray)
    ? []
    : indices.every((index) => !isScalar(index))
      ? [...value.shape]
      : value.shape.filter((length) => length !== 1);
  const picks = indices.map((index, axis) => {
    const side = isScalar(index) ? undefined : sides.shift();
    return positionsOf(index, given.shape.every((length) => length === 0) ? (side ?? 1) : extents[axis]);
  });
  const needed = picks.map((positions, axis) => Math.max(reach(positions), extents[axis]));
  const type =
    language === 'julia' || language === 'fortran'
      ? given.type
      : given.size === 0
        ? typeOf(value)
        : typeAfterWrite(given.type, typeOf(value));
  let array = type === given.type ? given : castArray(given, type);
  if (needed.some((length, axis) => length > extents[axis])) array = grown(array, shapeFor(array, needed));
  const offsets = offsetsOf(array, picks);
  if (!(value instanceof NdArray)) writeAt(array, offsets, [offsets.length], value);
  else {
    const long = (shape: Shape) => shape.filter((length) => length !== 1).join();
    if (
      value.size !== offsets.length ||
      (picks.length > 1 && value.size > 0 && long(value.shape) !== long(picks.map(({ length }) => length)))
    )
      throw new Fault(
        `${plural(value.size, 'value')} cannot be assigned to ${formatCount(offsets.length)} elements of this shape.`,
      );
    writeAt(array, offsets, [offsets.length], value.reshaped([value.size], 'F'));
  }
  return array;
}

/** `x(i) = []`. */
export function deleteElements(array: NdArray, indices: Value[]): Value {
  const extents = extentsOf(array.shape, indices.length);
  const picks = indices.map((index, axis) => new Set(positionsOf(index, extents[axis])));
  const partial = picks.flatMap((picked, axis) => (picked.size !== extents[axis] ? axis : []));
  if (partial.length > 1) throw new Fault('Only whole rows or columns can be deleted.');
  const axis =
    partial[0] ??
    Math.max(
      0,
      indices.findIndex((index) => !(index instanceof Slice)),
    );
  const past = [...picks[axis]].find((at) => at >= extents[axis]);
  if (past !== undefined) throw outside(past + 1, extents[axis]);
  const kept = Float64Array.from(
    positionsOf(new Slice(), extents[axis]).filter((at) => !picks[axis].has(at)),
    (at) => at + 1,
  );
  return getElements(
    array,
    indices.map((_, each) => (each === axis ? NdArray.of(kept, [1, kept.length]) : new Slice())),
  );
}

/** `[a, b; c, d]`. Empty arrays are left out. */
export function joinBlocks(rows: NdArray[][]): NdArray {
  const join = (given: NdArray[], axis: number): NdArray => {
    const parts = given.filter(({ size }) => size > 0);
    if (parts.length < 2) return parts[0] ?? given[0] ?? NdArray.zeros([0, 0]);
    const rank = parts.reduce((most, part) => Math.max(most, part.rank), 2);
    return concatenate(
      parts.map((part) => (part.rank < rank ? part.reshaped(extentsOf(part.shape, rank)) : part)),
      axis,
    );
  };
  const joined = join(
    rows.map((row) => join(row, 1)),
    0,
  );
  // An empty array has no elements to give, but its class counts: [[], true] is a double.
  const type = rows.flat().reduce((all, part) => joinedType(all, part.type), joined.type);
  return type === joined.type ? joined : castArray(joined, type);
}
