/** How C lays values out in memory, on a 64-bit machine. */
import { typeOf } from './convert';
import type { ElementType } from './element-type';
import { NdArray } from './ndarray';
import { isScalar, List, Pointer, Struct, Symbolic, type Value } from './value';

export const bytesOf = ({ bits, complex }: ElementType): number => (bits / 8) * (complex ? 2 : 1);

export const alignedUp = (bytes: number, alignment: number): number => Math.ceil(bytes / alignment) * alignment;

/** Each part starts at a multiple of its alignment, and the whole ends at one of the largest. NaN where it is not known. */
export function layoutOf(value: Value): { bytes: number; alignment: number } {
  if (value instanceof NdArray || isScalar(value) || value instanceof Symbolic) {
    const type = typeOf(value);
    return { bytes: (value instanceof NdArray ? value.size : 1) * bytesOf(type), alignment: type.bits / 8 };
  }
  const isArray = value instanceof List && value.form === 'list';
  if (!isArray && !(value instanceof Struct))
    return { bytes: value instanceof Pointer || value === null ? 8 : NaN, alignment: 8 };
  let [bytes, alignment] = [0, 1];
  for (const part of (value instanceof Struct ? [...value.fields.values()] : value.items).map(layoutOf)) {
    bytes = alignedUp(bytes, part.alignment) + part.bytes;
    alignment = Math.max(alignment, part.alignment);
  }
  return { bytes: alignedUp(bytes, alignment), alignment };
}
