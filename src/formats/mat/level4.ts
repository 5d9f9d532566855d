/** MAT-files of level 4, which oscilloscopes and simulators still write: five integers, a name and a matrix, repeated. */
import { limits } from '../../core/limits';
import { ByteReader, damaged } from '../binary/byte-reader';
import { sampleReader, viewOf } from '../binary/samples';
import type { Stored, Variables } from '../stored/stored';
import { characterRows } from './classes';

const precisions = [
  { kind: 'float', bits: 64 },
  { kind: 'float', bits: 32 },
  { kind: 'int', bits: 32 },
  { kind: 'int', bits: 16 },
  { kind: 'uint', bits: 16 },
  { kind: 'uint', bits: 8 },
] as const;

/** The format has no signature. The first integer's decimal digits are the byte order, 0, the precision and the kind. */
export function isLevel4(bytes: Uint8Array): boolean {
  if (bytes.length < 22) return false;
  return [true, false].some((little) => {
    const [code, imaginary, nameSize] = [0, 12, 16].map((at) => viewOf(bytes).getUint32(at, little));
    return (little ? code < 53 : code >= 1000 && code < 1053) && imaginary < 2 && nameSize > 1 && nameSize < 256;
  });
}

export function parseLevel4(bytes: Uint8Array, name: string): Variables {
  const littleEndian = viewOf(bytes).getUint32(0, true) < 53;
  const file = new ByteReader(bytes, damaged(name, '.mat'), 0, littleEndian);
  const variables: Variables = new Map();
  while (file.left > 0 && variables.size < limits.storedParts) {
    const [code, rows, columns, imaginary, nameSize] = Array.from({ length: 5 }, () => file.uint(4));
    const type = precisions.at(Math.floor((code % 1000) / 10)) ?? file.fail('a variable has an unknown type');
    const variable = file.text(nameSize);
    const [size, count, shape] = [type.bits / 8, rows * columns, [rows, columns]];
    const part = () => sampleReader(file.take(count * size), { ...type, littleEndian })!;
    const [re, im] = [part(), imaginary ? part() : undefined];
    const read = (first: number, step: number, length: number) => ({
      re: re(first * size, step * size, length),
      im: im?.(first * size, step * size, length),
    });
    let value: Stored = { kind: 'array', shape, order: 'F', type, complex: im !== undefined, read };
    if (code % 10 === 1 && count <= limits.storedTextBytes) value = characterRows(read(0, 1, count).re, shape);
    else if (code % 10) value = { kind: 'other', what: code % 10 === 1 ? 'a very long text' : 'a sparse matrix' };
    variables.set(variable, value);
  }
  return variables;
}
