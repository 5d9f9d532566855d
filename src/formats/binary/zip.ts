/** The members of a zip archive, by its central directory (PKWARE's APPNOTE), with 64-bit sizes. */
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';
import { ByteReader, damaged } from './byte-reader';
import { Inflater } from './inflate';
import { asciiAt } from './samples';

const [endMark, longEndMark, entryMark] = [0x06054b50, 0x06064b50, 0x02014b50];
const [stored, deflated] = [0, 8];
const seeLongField = 0xffffffff;

/** Each member's path, and a function that unpacks it. */
export type Archive = Map<string, () => Uint8Array>;

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(asciiAt(bytes, 0, 4));
}

export function openZip(bytes: Uint8Array, name: string): Archive {
  const file = new ByteReader(bytes, damaged(name, 'zip'));
  const inflater = new Inflater(name, file.fail);
  const directory = file.from(directoryStart(file));
  const archive: Archive = new Map();
  while (directory.uint(4) === entryMark) {
    const [flags, method] = [directory.skip(4).uint(2), directory.uint(2)];
    const [checksum, shortPacked, shortSize] = [directory.skip(4).uint(4), directory.uint(4), directory.uint(4)];
    const [pathSize, extraSize, commentSize] = [directory.uint(2), directory.uint(2), directory.uint(2)];
    const shortStart = directory.skip(8).uint(4);
    const path = directory.text(pathSize);
    const long = longFields(directory.part(extraSize));
    const [size, packedSize, start] = [shortSize, shortPacked, shortStart].map((field) =>
      field === seeLongField && long ? long.uint(8) : field,
    );
    directory.skip(commentSize);
    archive.set(path, () => {
      if (flags & 1 || (method !== stored && method !== deflated)) {
        const cause = flags & 1 ? 'has a password' : 'is compressed by a method other than deflate';
        throw new Refusal(`${name} ${cause}, so it cannot be read. Save it again without that.`);
      }
      const local = file.from(start).skip(26);
      const packed = local.skip(local.uint(2) + local.uint(2)).take(packedSize);
      const member = method === stored ? packed : inflater.raw(packed, size);
      if (crc32(member) !== checksum) file.fail(`${excerpt(path)} in it does not match its checksum`);
      return member;
    });
  }
  return archive;
}

function directoryStart(file: ByteReader): number {
  const last = file.bytes.length - 22;
  for (let at = last; at >= Math.max(0, last - 0xffff); at--) {
    if (file.bytes[at] !== 0x50 || file.from(at).uint(4) !== endMark) continue;
    const start = file.from(at + 16).uint(4);
    if (start !== seeLongField) return start;
    const longEnd = file.from(file.from(at - 12).uint(8));
    if (longEnd.uint(4) === longEndMark) return longEnd.skip(44).uint(8);
  }
  return file.fail('it is cut off before its list of contents');
}

function longFields(extra: ByteReader): ByteReader | undefined {
  while (extra.left >= 4) {
    const [id, size] = [extra.uint(2), extra.uint(2)];
    const field = extra.part(Math.min(size, extra.left));
    if (id === 1) return field;
  }
  return undefined;
}

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let crc = -1;
  for (let j = 0; j < bytes.length; j++) crc = table[(crc ^ bytes[j]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
