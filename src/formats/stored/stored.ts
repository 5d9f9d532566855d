/** What a file of variables holds, as it holds it: .mat, .npy, .npz and HDF5 are all read to these types. */
import type { Samples } from '../../core/samples';
import { checkSize } from '../size';

export interface StoredType {
  kind: 'bool' | 'int' | 'uint' | 'float';
  /** Of one part, where the values are complex. */
  bits: number;
}

interface Described {
  /** HDF5's attributes, such as `units`. */
  attributes?: Variables | undefined;
}

export interface StoredArray extends Described {
  kind: 'array';
  shape: number[];
  /** The order of the values: the last index runs fastest in C, and the first in F. */
  order: 'C' | 'F';
  type: StoredType;
  /** The type in which the values lie in the file, where that may be a narrower one. */
  storedAs?: StoredType | undefined;
  complex: boolean;
  /** `count` of the values as they are stored, `step` apart. Nothing is decoded until it is asked for. */
  read: (first: number, step: number, count: number) => Samples;
}

/** One string, or each row of a character matrix or each element of an array of strings. */
export interface StoredText extends Described {
  kind: 'text';
  rows: string[];
}

/** A MATLAB struct array, in F order; an HDF5 group; or an array of records, as one element with an array a field. */
export interface StoredStruct extends Described {
  kind: 'struct';
  shape: number[];
  elements: Variables[];
  records?: boolean | undefined;
}

/** A MATLAB cell array, in F order. */
export interface StoredCell extends Described {
  kind: 'cell';
  shape: number[];
  items: Stored[];
}

/** What cannot be read. It does not stand in the way of the file's other variables. */
export interface StoredOther extends Described {
  kind: 'other';
  /** Completes "x is …": "a sparse matrix". */
  what: string;
}

export type Stored = StoredArray | StoredText | StoredStruct | StoredCell | StoredOther;
export type Variables = Map<string, Stored>;

export function countOf(shape: number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((product, size) => product * size, 1);
}

/** All the values, in the array's own order. */
export function valuesOf(array: StoredArray, name: string): Samples {
  checkSize(name, countOf(array.shape), 1);
  return array.read(0, 1, countOf(array.shape));
}

/** An array of values that are already decoded. */
export function storedArray({ re, im }: Samples, shape: number[], order: 'C' | 'F', type: StoredType): StoredArray {
  const read = (first: number, step: number, count: number) => {
    const pick = (part: Float64Array) => new Float64Array(count).map((_, j) => part[first + j * step]);
    return { re: pick(re), im: im && pick(im) };
  };
  return { kind: 'array', shape, order, type, complex: im !== undefined, read };
}

export function storedStruct(fields: Variables, attributes?: Variables): StoredStruct {
  return { kind: 'struct', shape: [1, 1], elements: [fields], attributes };
}
