/** Stored numbers to doubles, as they are: any scale is the caller's. */
import type { NumberFormat } from '../sample-type';

export interface Encoding extends Pick<NumberFormat, 'kind' | 'bits'> {
  littleEndian: boolean;
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

function int24(view: DataView, at: number, littleEndian: boolean): number {
  return view.getInt8(littleEndian ? at + 2 : at) * 65536 + view.getUint16(littleEndian ? at : at + 1, littleEndian);
}

/** Integers of 5 to 7 bytes, which only WAV has. */
function wideInteger(size: number): Getter {
  return (view, at, little) => {
    let value = view.getInt8(little ? at + size - 1 : at);
    for (let j = 1; j < size; j++) value = 256 * value + view.getUint8(little ? at + size - 1 - j : at + j);
    return value;
  };
}

/** IEEE half precision: a sign, 5 bits of exponent and 10 of fraction. */
function float16(view: DataView, at: number, littleEndian: boolean): number {
  const bits = view.getUint16(at, littleEndian);
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const special = fraction ? NaN : Infinity;
  const size = exponent === 31 ? special : exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24;
  return bits >> 15 ? -size : size;
}

const getters = new Map<string, Getter>([
  ['int8', (view, at) => view.getInt8(at)],
  ['uint8', (view, at) => view.getUint8(at)],
  ['int16', (view, at, little) => view.getInt16(at, little)],
  ['uint16', (view, at, little) => view.getUint16(at, little)],
  ['int24', int24],
  ['uint24', (view, at, little) => int24(view, at, little) & 0xffffff],
  ['int32', (view, at, little) => view.getInt32(at, little)],
  ['uint32', (view, at, little) => view.getUint32(at, little)],
  ['int40', wideInteger(5)],
  ['int48', wideInteger(6)],
  ['int56', wideInteger(7)],
  ['int64', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['uint64', (view, at, little) => Number(view.getBigUint64(at, little))],
  ['float16', float16],
  ['float32', (view, at, little) => view.getFloat32(at, little)],
  ['float64', (view, at, little) => view.getFloat64(at, little)],
]);

/** Reads `count` numbers, `stride` bytes apart, from `start`. The caller has checked that they lie in the file. */
export type SampleReader = (start: number, stride: number, count: number) => Float64Array;

/** Undefined for a width that no file holds. */
export function sampleReader(bytes: Uint8Array, { kind, bits, littleEndian }: Encoding): SampleReader | undefined {
  const get = getters.get(kind + bits);
  const view = viewOf(bytes);
  if (!get) return undefined;
  return (start, stride, count) => {
    const values = new Float64Array(count);
    for (let j = 0; j < count; j++) values[j] = get(view, start + j * stride, littleEndian);
    return values;
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function asciiAt(bytes: Uint8Array, start: number, length: number): string {
  return Array.from(bytes.subarray(start, start + length), (byte) => String.fromCharCode(byte)).join('');
}
