/** numpy's indexing: integers and slices give a view, and arrays of positions or masks give a copy. */
import { formatCount } from '../../core/format';
import { warning } from '../../core/note';
import { Fault } from '../syntax/fault';
import { broadcastShape, broadcastTo, formatShape } from './axes';
import { putScalar, simplified, toArray, toInteger, toScalar, withParameters } from './convert';
import { bool } from './element-type';
import { toNumeric } from './elementwise';
import { asPicksOf, asStretchOf } from './grids';
import { NdArray, sizeOf, type Shape } from './ndarray';
import { checkedLength, session } from './session';
import { isScalar, known, Namespace, Slice, Symbolic, type Value } from './value';

/** Python's `...`. */
export const ellipsis = new Namespace('...');

export function outside(position: number, length: number): Fault {
  return new Fault(
    `Index ${position} is outside the ${formatCount(length)} value${length === 1 ? '' : 's'} of the array.`,
  );
}

/** A position counted from 0, or from the end if it is negative. */
export function wrapped(position: number, length: number): number {
  if (!Number.isInteger(position)) throw new Fault(`An index must be a whole number, and this is ${position}.`);
  if (position < -length || position >= length) throw outside(position, length);
  return position < 0 ? position + length : position;
}

export function stretchOf(
  { from, to, step = 1 }: Slice,
  length: number,
): { first: number; step: number; count: number } {
  if (step === 0) throw new Fault('A slice cannot have a step of 0.');
  const [lowest, highest] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (at: number | undefined, fallback: number) =>
    at === undefined ? fallback : Math.min(highest, Math.max(lowest, at < 0 ? at + length : at));
  const first = bound(from, step > 0 ? lowest : highest);
  return { first, step, count: Math.max(0, Math.ceil((bound(to, step > 0 ? highest : lowest) - first) / step)) };
}

/** An array among the indices, as the distances in the storage that it stands for. */
function distancesOf(index: NdArray, sides: Shape, strides: Shape): NdArray {
  const { re } = index.samples();
  if (index.type !== bool)
    return NdArray.of(
      re.map((at) => wrapped(at, sides[0]) * strides[0]),
      index.shape,
    );
  if (index.shape.some((length, axis) => length !== sides[axis]))
    throw new Fault(`A mask of ${formatShape(index.shape)} values does not fit an array of ${formatShape(sides)}.`);
  const places = index.view(index.shape, strides.slice(0, index.rank), 0).offsets();
  return NdArray.of(Float64Array.from(places.filter((_, j) => re[j] !== 0)));
}

type Selection = { view: NdArray } | { offsets: Int32Array; shape: Shape; by: NdArray };

function select(array: NdArray, given: Value[]): Selection {
  const indices = given.map((each) =>
    known(each) === null || each instanceof Slice || each === ellipsis || isScalar(each)
      ? each
      : simplified(toArray(each)),
  );
  const axesOf = (index: Value) =>
    index === null || index === ellipsis ? 0 : index instanceof NdArray && index.type === bool ? index.rank : 1;
  const spare = array.rank - indices.reduce<number>((sum, index) => sum + axesOf(index), 0);
  if (spare < 0) throw new Fault(`There are too many indices for an array of ${formatShape(array.shape)} values.`);
  const hasArrays = indices.some((index) => index instanceof NdArray);
  const longest = array.shape.indexOf(Math.max(...array.shape));
  const [shape, strides]: number[][] = [[], []];
  const picks: { distances: NdArray; at: number; entry: number }[] = [];
  let [axis, offset] = [0, array.offset];
  let along: { first: number; step: number } | undefined;
  const keep = (slice: Slice) => {
    const stretch = stretchOf(slice, array.shape[axis]);
    if (axis === longest) along = stretch;
    offset += stretch.first * array.strides[axis];
    shape.push(stretch.count);
    strides.push(stretch.step * array.strides[axis++]);
  };
  indices.forEach((index, entry) => {
    if (index === null) [shape[shape.length], strides[strides.length]] = [1, 0];
    else if (index === ellipsis) for (let done = 0; done < spare; done++) keep(new Slice());
    else if (index instanceof Slice) keep(index);
    else if (!hasArrays) offset += wrapped(toInteger(index), array.shape[axis]) * array.strides[axis++];
    else {
      picks.push({
        distances: distancesOf(toArray(index), array.shape.slice(axis), array.strides.slice(axis)),
        at: shape.length,
        entry,
      });
      axis += axesOf(index);
    }
  });
  while (axis < array.rank) keep(new Slice());
  const view = array.view(shape, strides, offset);
  if (!hasArrays) return { view: along ? asStretchOf(view, array, along.first, along.step) : view };

  // The picked axes stand where the first of them stood, unless a slice parts them: then they come first.
  const picked = broadcastShape(picks.map(({ distances }) => distances.shape));
  const sums = new Float64Array(sizeOf(picked));
  for (const { distances } of picks)
    broadcastTo(distances, picked)
      .samples()
      .re.forEach((each, j) => (sums[j] += each));
  const at = picks.every(({ entry }, k) => entry === picks[0].entry + k) ? picks[0].at : 0;
  const before = array.view(shape.slice(0, at), strides.slice(0, at), offset).offsets();
  const after = array.view(shape.slice(at), strides.slice(at), 0).offsets();
  const offsets = new Int32Array(checkedLength(before.length * sums.length * after.length));
  let j = 0;
  for (const outer of before) for (const sum of sums) for (const inner of after) offsets[j++] = outer + sum + inner;
  return { offsets, shape: shape.toSpliced(at, 0, ...picked), by: indices.find((index) => index instanceof NdArray)! };
}

export function getItem(array: NdArray, indices: Value[]): Value {
  const selection = select(array, indices);
  if ('view' in selection) return selection.view.rank === 0 ? simplified(selection.view) : selection.view;
  const { offsets, shape, by } = selection;
  const taken = array.take(offsets, shape);
  if (array.rank !== 1 || taken.rank !== 1) return taken;
  const positions = offsets.map((offset) => (offset - array.offset) / array.strides[0]);
  return asPicksOf(taken, array, positions, by.type === bool ? undefined : by.grid);
}

/** Writes a number, or an array that fills the shape, to these places of the storage. */
export function writeAt(array: NdArray, offsets: Int32Array, shape: Shape, given: Value): void {
  const numeric = toNumeric(given);
  const value = numeric instanceof Symbolic ? withParameters(numeric) : numeric;
  session().spend(offsets.length);
  if (!array.isComplex && typeof value === 'object' && value.type.complex && array.type !== bool)
    session().say(warning('Complex values are stored in a real array, so their imaginary parts are dropped.'));
  if (!(value instanceof NdArray)) {
    const scalar = toScalar(value);
    for (const offset of offsets) putScalar(array, offset, scalar);
    return;
  }
  const own = value.storage === array.storage ? value.copy() : value;
  const spare = own.rank - shape.length;
  const source = broadcastTo(
    spare > 0 && sizeOf(own.shape.slice(0, spare)) === 1 ? own.reshaped(own.shape.slice(spare)) : own,
    shape,
  );
  if (source.storage.residues)
    return source.offsets().forEach((from, j) => putScalar(array, offsets[j], toScalar(source.view([], [], from))));
  const { re, im } = source.samples();
  for (let j = 0; j < offsets.length; j++) array.put(offsets[j], re[j], im ? im[j] : 0);
}

export function setItem(array: NdArray, indices: Value[], value: Value): void {
  const selection = select(array, indices);
  if ('view' in selection) writeAt(array, selection.view.offsets(), selection.view.shape, value);
  else writeAt(array, selection.offsets, selection.shape, value);
}
