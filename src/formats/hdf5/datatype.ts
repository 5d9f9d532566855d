/** The datatype and dataspace messages: what one element is, and how many there are. */
import type { ByteReader } from '../binary/byte-reader';
import type { Encoding } from '../binary/samples';
import { bytesFor, type Hdf5File } from './file';

export interface Member {
  name: string;
  offset: number;
  type: Datatype;
}

export type Datatype = { size: number } & (
  | { kind: 'number'; encoding: Encoding }
  | { kind: 'compound'; members: Member[] }
  | { kind: 'array'; shape: number[]; base: Datatype }
  | { kind: 'string' | 'heapString' | 'reference' | 'other' }
);

const classes = 'integer float time string bitfield opaque compound reference enum variable array complex'.split(' ');
/** Bits of the exponent in IEEE's formats, by their size. bfloat16, say, has others. */
const exponentBits = new Map([
  [2, 5],
  [4, 8],
  [8, 11],
]);

export function readDatatype(body: ByteReader, depth = 0): Datatype {
  if (depth > 16) body.fail('a type in it is nested too deeply');
  const [first, flags, size] = [body.uint(1), body.uint(3), body.uint(4)];
  const version = first >> 4;
  const inner = () => readDatatype(body, depth + 1);
  const number = (kind: Encoding['kind'], isPlain: boolean): Datatype =>
    isPlain
      ? { size, kind: 'number', encoding: { kind, bits: 8 * size, littleEndian: !(flags & 1) } }
      : { size, kind: 'other' };
  const name = () => body.terminatedText(version < 3 ? 8 : 1);
  switch (classes[first & 15]) {
    case 'integer':
    case 'bitfield':
      return number(flags & 8 ? 'int' : 'uint', body.uint(4) === 8 * size * 2 ** 16);
    case 'float':
      return number('float', body.take(12)[5] === exponentBits.get(size) && !(flags & 64));
    case 'string':
      return { size, kind: 'string' };
    case 'reference':
      return { size, kind: flags & 15 ? 'other' : 'reference' };
    case 'compound': {
      const members = Array.from({ length: flags & 0xffff }, () => {
        const member = { name: name(), offset: body.uint(version < 3 ? 4 : bytesFor(size)) };
        const isArray = version === 1 && body.take(28)[0] > 0;
        const type = inner();
        if (member.offset + type.size > size) body.fail('a field in it lies outside its record');
        return { ...member, type: isArray ? { size: type.size, kind: 'other' as const } : type };
      });
      return { size, kind: 'compound', members };
    }
    case 'enum': {
      const base = inner();
      for (let left = flags & 0xffff; left > 0; left--) name();
      body.skip((flags & 0xffff) * base.size);
      return base;
    }
    case 'variable':
      inner();
      return { size, kind: (flags & 15) === 1 ? 'heapString' : 'other' };
    case 'array': {
      const rank = body.uint(1);
      body.skip(version < 3 ? 3 : 0);
      const shape = Array.from({ length: rank }, () => body.uint(4));
      body.skip(version < 3 ? 4 * rank : 0);
      const base = inner();
      if (shape.reduce((bytes, side) => bytes * side, base.size) !== size) body.fail('a type in it has the wrong size');
      return { size, kind: 'array', shape, base };
    }
    case 'complex': {
      const type = inner();
      if (2 * type.size !== size) body.fail('a type in it has the wrong size');
      return {
        size,
        kind: 'compound',
        members: ['r', 'i'].map((name, at) => ({ name, offset: at * type.size, type })),
      };
    }
    case 'opaque':
      body.skip(flags & 0xff);
      return { size, kind: 'other' };
    default:
      body.skip(2);
      return { size, kind: 'other' };
  }
}

export interface Dataspace {
  shape: number[];
  /** How far each side may grow: Infinity if without limit. */
  largest: number[];
}

export function readDataspace(file: Hdf5File, body: ByteReader): Dataspace {
  const [version, rank, flags, kind] = body.take(4);
  if (rank > 32) file.fail('an array in it has too many dimensions');
  if (version > 1 && kind === 2) return { shape: [0], largest: [0] };
  body.skip(version === 1 ? 4 : 0);
  const sides = () => Array.from({ length: rank }, () => file.length(body));
  const shape = sides();
  const unlimited = 2 ** (8 * file.lengthBytes) - 1;
  return { shape, largest: flags & 1 ? sides().map((side) => (side >= unlimited ? Infinity : side)) : shape };
}
