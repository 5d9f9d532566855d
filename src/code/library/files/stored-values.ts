/** What the readers of formats/ give, as values. */
import { excerpt } from '../../../core/format';
import { sampleReader } from '../../../formats/binary/samples';
import { countOf, valuesOf, type StoredArray, type StoredType } from '../../../formats/stored/stored';
import { Fault } from '../../syntax/fault';
import { bool, float64, typeNamed, type ElementType } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { checkedLength } from '../../values/session';
import { Unknown } from '../../values/unknown';

export const elementTypeOf = ({ kind, bits }: StoredType): ElementType =>
  kind === 'bool' ? bool : (typeNamed(kind + bits) ?? float64);

export function arrayOfStored(stored: StoredArray, name: string, type = elementTypeOf(stored.type)): NdArray {
  const { shape, order } = stored;
  checkedLength(countOf(shape));
  const values = valuesOf(stored, name);
  return order === 'C' ? NdArray.of(values, shape, type) : NdArray.of(values, shape.toReversed(), type).transposed();
}

/** One variable that cannot be read is no obstacle to the others. */
export const unfollowed = (name: string, what: string): Unknown =>
  new Unknown(`“${excerpt(name, 120)}” is ${what}, which cannot be followed.`, undefined);

/** As many whole numbers of this type as the bytes hold, and at most `most`. */
export function numbersIn(bytes: Uint8Array, type: ElementType, littleEndian = true, most = Infinity): NdArray {
  const { kind, bits, complex } = type;
  const read = sampleReader(bytes, { kind: kind === 'bool' ? 'uint' : kind, bits, littleEndian });
  if (!read) throw new Fault(`The bytes of ${type.name} cannot be followed.`);
  const stride = (bits / 8) * (complex ? 2 : 1);
  const length = checkedLength(Math.min(most, Math.floor(bytes.length / stride)));
  const im = complex ? read(bits / 8, stride, length) : undefined;
  return NdArray.of({ re: read(0, stride, length), im }, [length], type);
}
