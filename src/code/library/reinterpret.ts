/** The same bytes as another type of number, on a little-endian machine. */
import { Fault } from '../syntax/fault';
import { elementAt, integerOf, putScalar, toScalar } from '../values/convert';
import type { ElementType } from '../values/element-type';
import { bigOf } from '../values/integers';
import { bytesOf } from '../values/layout';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';

function checkType({ kind, bits, name }: ElementType): void {
  if (bits > 64 || (kind === 'float' && bits < 32)) throw new Fault(`The bytes of ${name} cannot be followed.`);
}

/** In row-major order. */
export function encoded(array: NdArray): Uint8Array {
  const { type } = array;
  checkType(type);
  session().spend(20 * array.size);
  const view = new DataView(new ArrayBuffer(array.size * bytesOf(type)));
  const width = type.bits / 8;
  array.offsets().forEach((offset, j) => {
    const value = toScalar(elementAt(array, offset));
    const at = j * bytesOf(type);
    if (type.kind === 'float')
      (type.complex ? [value.re, value.im] : [value.re]).forEach((part, k) =>
        view[width === 4 ? 'setFloat32' : 'setFloat64'](at + k * width, part, true),
      );
    else if (!Number.isFinite(value.re)) throw new Fault('An element has no value yet.');
    else for (let k = 0; k < width; k++) view.setUint8(at + k, Number((bigOf(value) >> BigInt(8 * k)) & 255n));
  });
  return new Uint8Array(view.buffer);
}

export function decoded(bytes: Uint8Array, type: ElementType): NdArray {
  checkType(type);
  if (bytes.length % bytesOf(type) !== 0)
    throw new Fault(`${bytes.length} bytes are not a whole number of ${type.name} values.`);
  const array = NdArray.zeros([bytes.length / bytesOf(type)], type);
  session().spend(20 * array.size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = type.bits / 8;
  const real = (at: number) => view[width === 4 ? 'getFloat32' : 'getFloat64'](at, true);
  for (let j = 0, at = 0; j < array.size; j++, at += bytesOf(type)) {
    if (type.kind === 'float') array.put(j, real(at), type.complex ? real(at + width) : 0);
    else {
      const whole = bytes.subarray(at, at + width).reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
      putScalar(array, j, integerOf(type.kind === 'int' ? BigInt.asIntN(type.bits, whole) : whole, type));
    }
  }
  return array;
}
