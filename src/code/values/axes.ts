/** Broadcasting, joining, and work along one axis. */
import type { Samples } from '../../core/samples';
import { Fault } from '../syntax/fault';
import { bool, commonType, complexOf, float64, isInteger, stored, type ElementType } from './element-type';
import { NdArray, sizeOf, type Shape } from './ndarray';
import { checkedLength, session } from './session';

export const formatShape = (shape: Shape): string => shape.join(' × ') || '1';

/** numpy lines shapes up from the right; MATLAB and Julia from the left. */
function padded(sides: Shape, rank: number, filler: number): Shape {
  if (sides.length === rank) return sides;
  const extra = new Array<number>(Math.max(0, rank - sides.length)).fill(filler);
  return session().rules.base === 1 ? [...sides, ...extra] : [...extra, ...sides];
}

export function broadcastShape(shapes: Shape[]): Shape {
  const rank = Math.max(...shapes.map(({ length }) => length));
  return shapes.reduce((a, b) => {
    const other = padded(b, rank, 1);
    return padded(a, rank, 1).map((length, axis) => {
      if (length === other[axis] || other[axis] === 1) return length;
      if (length === 1) return other[axis];
      throw new Fault(
        `Arrays of ${formatShape(a)} and ${formatShape(b)} values cannot be combined element by element.`,
      );
    });
  });
}

/** A view that repeats the array to fill a shape. */
export function broadcastTo(array: NdArray, shape: Shape): NdArray {
  checkedLength(sizeOf(shape));
  const [sides, strides] = [padded(array.shape, shape.length, 1), padded(array.strides, shape.length, 0)];
  if (sides.length > shape.length || sides.some((length, axis) => length !== 1 && length !== shape[axis]))
    throw new Fault(`An array of ${formatShape(array.shape)} values cannot fill ${formatShape(shape)}.`);
  return array.view(
    shape,
    strides.map((stride, axis) => (sides[axis] === 1 ? 0 : stride)),
    array.offset,
  );
}

/** An axis counted from 0, or from the end if it is negative. */
export function checkedAxis(axis: number, rank: number): number {
  if (axis >= -rank && axis < rank) return axis < 0 ? axis + rank : axis;
  throw new Fault(`An array of ${rank} dimension${rank === 1 ? '' : 's'} has no axis ${axis + session().rules.base}.`);
}

/** The axis along which MATLAB works unless it is told: the first that is longer than 1. */
export const firstLongAxis = ({ shape }: NdArray): number =>
  Math.max(
    0,
    shape.findIndex((length) => length !== 1),
  );

/**
 * Applies a function to each line along an axis. Its results must be equally long, and become the lines of the new
 * array, rounded to `type`. A line is only to be read.
 */
export function alongAxis(
  array: NdArray,
  axis: number,
  work: (line: Samples) => Samples,
  type: ElementType = float64,
): NdArray {
  const others = array.shape.map((_, each) => each).filter((each) => each !== axis);
  const { re, im } = array.transposed([...others, axis]).samples();
  const outer = others.map((each) => array.shape[each]);
  const [length, count] = [array.shape[axis], sizeOf(outer)];
  session().spend(array.size + 30 * count);
  let out: Samples | undefined;
  let width = count === 0 ? length : 0;
  for (let line = 0; line < count; line++) {
    const cut = (part: Float64Array) => part.subarray(line * length, (line + 1) * length);
    const result = work(im ? { re: cut(re), im: cut(im) } : { re: cut(re) });
    if (line > 0 && result.re.length !== width) throw new Fault('The results along the axis differ in length.');
    width = result.re.length;
    out ??= { re: new Float64Array(checkedLength(count * width)) };
    out.re.set(result.re, line * width);
    if (result.im) (out.im ??= new Float64Array(out.re.length)).set(result.im, line * width);
  }
  const lines = NdArray.of(rounded(out ?? { re: new Float64Array(0) }, type), [...outer, width], type);
  const restored = lines.transposed(
    array.shape.map((_, each) => (each === axis ? others.length : others.indexOf(each))),
  );
  return restored.isContiguous ? restored : restored.copy();
}

/** Rounds the values, in place, to a type. */
export function rounded(values: Samples, type: ElementType): Samples {
  if (type.kind === 'float' && type.bits === 64) return values;
  for (const part of values.im ? [values.re, values.im] : [values.re])
    for (let j = 0; j < part.length; j++) part[j] = stored(part[j], type);
  return values;
}

/** In MATLAB an integer type wins over the floating ones, and single over double. */
export function joinedType(a: ElementType, b: ElementType): ElementType {
  if (session().rules.promotion !== 'matlab') return commonType(a, b);
  const standing = (type: ElementType) => (isInteger(type) ? 3 : type === bool ? 0 : type.bits === 32 ? 2 : 1);
  const type = standing(a) >= standing(b) ? a : b;
  return (a.complex || b.complex) && type.kind === 'float' ? complexOf(type) : type;
}

/** A view costs more than copying a few values one by one. */
function copyRun(source: Float64Array, from: number, count: number, target: Float64Array, to: number): void {
  if (count > 64) target.set(source.subarray(from, from + count), to);
  else for (let j = 0; j < count; j++) target[to + j] = source[from + j];
}

/** Joins arrays of one rank along an axis. The result continues the grid of the first that has one. */
export function concatenate(parts: NdArray[], axis: number): NdArray {
  if (parts.length === 0) throw new Fault('There are no arrays to join.');
  const [{ shape: first }] = parts;
  const misfit = parts.find(
    ({ shape }) =>
      shape.length !== first.length || shape.some((length, each) => each !== axis && length !== first[each]),
  );
  if (misfit)
    throw new Fault(`Arrays of ${formatShape(first)} and ${formatShape(misfit.shape)} values cannot be joined.`);
  const length = parts.reduce((sum, { shape }) => sum + shape[axis], 0);
  const result = NdArray.zeros(first.with(axis, length), parts.map(({ type }) => type).reduce(joinedType));
  const [blocks, inner] = [sizeOf(first.slice(0, axis)), sizeOf(first.slice(axis + 1))];
  const out = result.storage;
  let done = 0;
  for (const part of parts) {
    const { re, im } = part.samples();
    const width = part.shape[axis] * inner;
    for (let block = 0; block < blocks; block++) {
      const to = block * length * inner + done;
      copyRun(re, block * width, width, out.re, to);
      if (im && out.im) copyRun(im, block * width, width, out.im, to);
    }
    done += width;
  }
  if (parts.some(({ type }) => type !== result.type)) rounded(out, result.type);
  const grids = parts.flatMap(({ grid }) => (grid && grid.name !== undefined ? grid : []));
  const agree = grids.every(
    ({ step, measure }) => Math.abs(step / grids[0].step - 1) < 1e-9 && measure === grids[0].measure,
  );
  return result.with({ grid: agree && grids[0] ? { ...grids[0], node: undefined } : undefined });
}
