/** numpy's .npy files, and .npz, which is a zip archive of them. */
import { excerpt, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { countOf, type Stored, type StoredType, type Variables } from '../stored/stored';
import { damaged, type Fail } from './byte-reader';
import { isShape, type Literal, readNpyHeader } from './npy-header';
import { asciiAt, sampleReader } from './samples';
import { type Archive, openZip } from './zip';

const kinds = new Map<string, StoredType['kind']>([
  ['b', 'bool'],
  ['u', 'uint'],
  ['i', 'int'],
  ['f', 'float'],
  ['c', 'float'],
  ['M', 'int'],
  ['m', 'int'],
]);

/** One plain type such as '<f8', at its place in a record. */
interface Field {
  name: string;
  code: string;
  offset: number;
  bytes: number;
}

export function isNpy(bytes: Uint8Array): boolean {
  return asciiAt(bytes, 0, 6) === '\x93NUMPY';
}

/** An array, or for a structured type a struct with an array for each field. */
export function parseNpy(bytes: Uint8Array, name: string): Stored {
  const fail = damaged(name, '.npy');
  if (!isNpy(bytes)) fail('it does not start as one does');
  const { descr, shape, order, start } = readNpyHeader(bytes, name);
  const fields: Field[] = [];
  const itemBytes = layOut(descr, '', 0, fields, fail);
  if (fields.some(({ code }) => code.includes('O'))) return { kind: 'other', what: 'an array of Python objects' };
  const items = countOf(shape);
  if (!(start + items * itemBytes <= bytes.length)) {
    const held = Math.floor((bytes.length - start) / itemBytes);
    throw new Refusal(
      `${name} is cut off: its header gives the shape (${excerpt(shape.join(', '))}), but it holds ${plural(held, 'value')}.`,
    );
  }
  const storedOf = ({ code, offset, bytes: size }: Field): Stored => {
    const [littleEndian, letter] = [code[0] !== '>', code[1]];
    const at = (item: number) => start + offset + item * itemBytes;
    if (/[SU]/.test(letter) && items <= limits.channels) {
      const text = (item: number) => decodeString(bytes.subarray(at(item), at(item) + size), letter, littleEndian);
      return { kind: 'text', rows: Array.from({ length: items }, (_, item) => text(item)) };
    }
    const [kind, complex] = [kinds.get(letter), letter === 'c'];
    const bits = size * (complex ? 4 : 8);
    const get = kind && sampleReader(bytes, { kind: kind === 'bool' ? 'uint' : kind, bits, littleEndian });
    if (!get) return { kind: 'other', what: `an array of type '${excerpt(code)}'` };
    const tick = /\[(\w+)\]/.exec(code)?.[1];
    const read = (first: number, step: number, count: number) => {
      const re = get(at(first), step * itemBytes, count);
      // The lowest integer is "not a time".
      if (tick) re.forEach((value, j) => value === -(2 ** 63) && (re[j] = NaN));
      return { re, im: complex ? get(at(first) + size / 2, step * itemBytes, count) : undefined };
    };
    const attributes: Variables | undefined = tick ? new Map([['units', { kind: 'text', rows: [tick] }]]) : undefined;
    return { kind: 'array', shape, order, type: { kind, bits }, complex, read, attributes };
  };
  if (typeof descr === 'string') return storedOf(fields[0]);
  const named = fields.filter((field) => field.name || field.code[1] !== 'V');
  const record: Variables = new Map(named.map((field) => [field.name, storedOf(field)]));
  return { kind: 'struct', shape: [1, 1], elements: [record], records: true };
}

/** The arrays of an .npz file, under their keys. */
export function parseNpz(bytes: Uint8Array, name: string, archive: Archive = openZip(bytes, name)): Variables {
  const members = [...archive].filter(([path]) => path.endsWith('.npy'));
  return new Map(members.map(([path, unpack]) => [path.slice(0, -4), parseNpy(unpack(), `${path} in ${name}`)]));
}

/** Lists the plain fields of a type, nested ones as "a.b" and those of a subarray as "a[0]". Returns where it ends. */
function layOut(type: Literal, name: string, offset: number, fields: Field[], fail: Fail): number {
  if (fields.length > limits.channels) fail('its records have too many fields');
  if (typeof type === 'string') {
    const [, letter, size] = /^[<>|=]([a-zA-Z])(\d{0,9})(?:\[\w+\])?$/.exec(type) ?? fail('its type cannot be read');
    const bytes = Number(size) * (letter === 'U' ? 4 : 1);
    fields.push({ name, code: type, offset, bytes });
    return offset + bytes;
  }
  if (!Array.isArray(type) || type.length === 0) return fail('its type cannot be read');
  for (const member of type) {
    const [label, inner, shape = []] = Array.isArray(member) ? member : [];
    if (!isShape(shape)) return fail('its type cannot be read');
    // A field with a title is named by the pair of them.
    const own = String(Array.isArray(label) ? label[1] : label);
    const path = name && own ? `${name}.${own}` : own;
    for (let j = 0; j < countOf(shape); j++) {
      offset = layOut(inner, shape.length > 0 ? `${path}[${j}]` : path, offset, fields, fail);
    }
  }
  return offset;
}

/** Bytes for S, and UTF-32 for U; both are padded with zeros. */
function decodeString(field: Uint8Array, letter: string, littleEndian: boolean): string {
  const width = letter === 'U' ? 4 : 1;
  const codes = sampleReader(field, { kind: 'uint', bits: 8 * width, littleEndian })!(0, width, field.length / width);
  return Array.from(codes, (code) => (code ? String.fromCodePoint(Math.min(code, 0x10ffff)) : '')).join('');
}
