import type { Samples } from '../../core/samples';
import type { Node } from '../../formula/graph/graph';
import { Fault } from '../syntax/fault';
import { complexOf, float64, realOf, stored, type ElementType } from './element-type';
import type { Grid, Origin } from './provenance';
import { checkedLength, countBytes } from './session';
import type { Unknown } from './unknown';

export type Shape = readonly number[];

export const sizeOf = (shape: Shape): number => shape.reduce((product, length) => product * length, 1);

/** The memory that an array and its views share. */
export class Storage {
  /** Counts the writes, so that what was known before one can be told from what still holds. */
  version = 0;
  /** Set once something that cannot be followed has written here. */
  unknown: Unknown | undefined = undefined;
  /** Where arrays are copied on assignment: whether another variable may hold it, so that a write must copy first. */
  shared = false;
  /** Whether what lies past the array's end is zeros that it may grow into. */
  hasRoom = false;
  /** What 64-bit integers hold beyond the nearest double. */
  residues: Float64Array | undefined = undefined;

  constructor(
    readonly re: Float64Array,
    readonly im: Float64Array | undefined,
  ) {
    countBytes(64 + re.byteLength * (im ? 2 : 1));
  }
}

export function rowMajorStrides(shape: Shape): number[] {
  const strides = new Array<number>(shape.length);
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) strides[axis] = stride;
  return strides;
}

/** An array of any rank. Element (i, j, …) is at offset + i·strides[0] + j·strides[1] + … of the storage. */
export class NdArray {
  readonly type: ElementType;
  readonly size: number;
  /** Where the samples of a vector lie, or those along the longer side of a matrix. A write leaves it. */
  grid: Grid | undefined = undefined;
  /** The labels of its rows, if it is a pandas series. No view or copy has them. */
  labels: Float64Array | undefined = undefined;
  private node: Node | undefined = undefined;
  private made: Origin | undefined = undefined;
  private readonly born: number;

  constructor(
    readonly storage: Storage,
    readonly shape: Shape,
    type: ElementType = float64,
    readonly strides: Shape = rowMajorStrides(shape),
    readonly offset = 0,
  ) {
    this.type = storage.im ? complexOf(type) : realOf(type);
    this.size = sizeOf(shape);
    this.born = storage.version;
  }

  /** Takes over the values, which are in row-major order and already of the type. */
  static of(values: Samples | Float64Array, shape?: Shape, type?: ElementType): NdArray {
    const { re, im } = values instanceof Float64Array ? { re: values, im: undefined } : values;
    return new NdArray(new Storage(re, im), shape ?? [checkedLength(re.length)], type);
  }

  static zeros(shape: Shape, type = float64): NdArray {
    if (!shape.every((length) => Number.isInteger(length) && length >= 0))
      throw new Fault(`An array cannot be ${shape.join(' × ')}: its lengths must be whole and not negative.`);
    const size = checkedLength(sizeOf(shape));
    return NdArray.of(
      { re: new Float64Array(size), im: type.complex ? new Float64Array(size) : undefined },
      shape,
      type,
    );
  }

  get rank(): number {
    return this.shape.length;
  }

  get isComplex(): boolean {
    return this.storage.im !== undefined;
  }

  /** Whether at most one side is longer than 1. */
  get isVector(): boolean {
    return this.shape.length === 1 || this.shape.includes(this.size) || this.size <= 1;
  }

  get isContiguous(): boolean {
    for (let axis = this.rank - 1, stride = 1; axis >= 0; stride *= this.shape[axis--])
      if (this.shape[axis] > 1 && this.strides[axis] !== stride) return false;
    return true;
  }

  /** A vector's element j as a formula in the symbol `#` = j, until something is written to it. */
  get formula(): Node | undefined {
    return this.born === this.storage.version ? this.node : undefined;
  }

  /** What it is the result of, until something is written to it. */
  get origin(): Origin | undefined {
    return this.born === this.storage.version ? this.made : undefined;
  }

  /** The same elements, with these facts in place of its own. */
  with(facts: {
    grid?: Grid | undefined;
    formula?: Node | undefined;
    origin?: Origin | undefined;
    labels?: Float64Array | undefined;
  }): NdArray {
    const array = this.view(this.shape, this.strides, this.offset);
    array.grid = 'grid' in facts ? facts.grid : this.grid;
    array.labels = 'labels' in facts ? facts.labels : this.labels;
    array.node = 'formula' in facts ? facts.formula : this.formula;
    array.made = 'origin' in facts ? facts.origin : this.origin;
    return array;
  }

  /** With all that is known of an array that has the same values in the same order. */
  like({ grid, formula, origin }: NdArray): NdArray {
    return this.with({ grid, formula: this.isVector ? formula : undefined, origin });
  }

  /** Other elements of the same storage, of which nothing is known. */
  view(shape: Shape, strides: Shape, offset: number): NdArray {
    return new NdArray(this.storage, shape, this.type, strides, offset);
  }

  /** The place in the storage of each element, in row-major order. */
  offsets(): Int32Array {
    const offsets = new Int32Array(this.size);
    if (this.size === 0) return offsets;
    offsets[0] = this.offset;
    for (let axis = this.rank - 1, filled = 1; axis >= 0; filled *= this.shape[axis--]) {
      const stride = this.strides[axis];
      for (let j = filled, end = filled * this.shape[axis]; j < end; j++) offsets[j] = offsets[j - filled] + stride;
    }
    return offsets;
  }

  /** The values in row-major order. They may be the storage itself, so they are only to be read. */
  samples(): Samples {
    const { re, im } = this.storage;
    if (!this.isContiguous) return this.take(this.offsets(), this.shape).samples();
    const cut = (part: Float64Array) =>
      part.length === this.size ? part : part.subarray(this.offset, this.offset + this.size);
    return im ? { re: cut(re), im: cut(im) } : { re: cut(re) };
  }

  /** A new array of the elements at these places of the storage. */
  take(offsets: Int32Array, shape: Shape): NdArray {
    const pick = (part: Float64Array) => {
      const picked = new Float64Array(offsets.length);
      for (let j = 0; j < offsets.length; j++) picked[j] = part[offsets[j]];
      return picked;
    };
    const { re, im, residues } = this.storage;
    const taken = NdArray.of({ re: pick(re), im: im && pick(im) }, shape, this.type);
    taken.storage.residues = residues && pick(residues);
    return taken;
  }

  /** In storage of its own, with all that is known of it. */
  copy(): NdArray {
    if (!this.isContiguous || this.storage.residues) return this.take(this.offsets(), this.shape).like(this);
    const { re, im } = this.samples();
    return NdArray.of({ re: re.slice(), im: im?.slice() }, this.shape, this.type).like(this);
  }

  /** A view with its axes in this order; by default, reversed. */
  transposed(axes: Shape = this.shape.map((_, axis) => this.rank - 1 - axis)): NdArray {
    const permuted = (sides: Shape) => axes.map((axis) => sides[axis]);
    const view = this.view(permuted(this.shape), permuted(this.strides), this.offset);
    return this.isVector ? view.like(this) : view.with({ grid: this.grid });
  }

  /** A view where the layout allows, else a copy. Elements are taken and placed by rows (C) or by columns (F). */
  reshaped(shape: Shape, order: 'C' | 'F' = 'C'): NdArray {
    if (sizeOf(shape) !== this.size)
      throw new Fault(`An array of ${this.size} values cannot be given the shape ${shape.join(' × ')}.`);
    if (order === 'F') return this.transposed().reshaped(shape.toReversed()).transposed();
    const source = this.isContiguous || this.isVector ? this : this.copy();
    const step = source.isContiguous ? 1 : source.strides[source.shape.indexOf(source.size)];
    const strides = rowMajorStrides(shape).map((stride) => stride * step);
    const view = source.view(shape, strides, source.offset);
    return this.isVector && view.isVector ? view.like(this) : view;
  }

  /** A view of `count` entries along an axis, from `first` on, in steps that may be negative. */
  sliced(axis: number, first: number, count: number, step = 1): NdArray {
    const stride = this.strides[axis];
    return this.view(
      this.shape.with(axis, count),
      this.strides.with(axis, stride * step),
      this.offset + first * stride,
    );
  }

  /** Writes one element, at a place of the storage, as its type holds it. */
  put(offset: number, re: number, im = 0): void {
    const { storage, type } = this;
    storage.version++;
    storage.re[offset] = type === float64 ? re : stored(re, type);
    if (storage.im) storage.im[offset] = stored(im, type);
    if (storage.residues) storage.residues[offset] = 0;
  }
}
