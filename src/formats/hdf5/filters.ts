/** The filters that a chunk went through on its way into the file, and how to undo them. */
import type { ByteReader } from '../binary/byte-reader';
import type { Hdf5File } from './file';

const [deflate, shuffle, fletcher32, lzf] = [1, 2, 3, 32000];
const otherNames = new Map([
  [4, 'szip'],
  [5, 'n-bit'],
  [6, 'scale-offset'],
  [32001, 'Blosc'],
  [32004, 'LZ4'],
  [32015, 'Zstandard'],
]);

export function readFilters(body: ByteReader | undefined): number[] {
  if (!body) return [];
  const [version, count] = body.take(2);
  body.skip(version === 1 ? 6 : 0);
  return Array.from({ length: count }, () => {
    const id = body.uint(2);
    const nameSize = version === 1 || id >= 256 ? body.uint(2) : 0;
    const values = body.skip(2).uint(2);
    body.skip(nameSize + 4 * (values + (version === 1 ? values % 2 : 0)));
    return id;
  });
}

/** The name of a filter that cannot be undone, if there is one. */
export function unknownFilter(filters: number[]): string | undefined {
  const id = filters.find((each) => ![deflate, shuffle, fletcher32, lzf].includes(each));
  return id === undefined ? undefined : (otherNames.get(id) ?? `filter ${id}`);
}

export function unfiltered(
  file: Hdf5File,
  stored: Uint8Array,
  filters: number[],
  size: number,
  elementBytes: number,
): Uint8Array {
  const chunk = filters.reduceRight((bytes, id, at) => {
    // A checksum that was added before the compression is among what is unpacked.
    const unpackedSize = size + (filters.slice(0, at).includes(fletcher32) ? 4 : 0);
    if (id === deflate) return file.chunks.zlib(bytes, unpackedSize);
    if (id === lzf) return unpackLzf(file, bytes, unpackedSize);
    return id === shuffle ? unshuffle(bytes, elementBytes) : withoutChecksum(file, bytes);
  }, stored);
  return chunk.length === size ? chunk : file.fail('a chunk in it has the wrong size');
}

/** The first bytes of all the elements come first, then the second bytes, and so on. */
function unshuffle(bytes: Uint8Array, size: number): Uint8Array {
  const result = new Uint8Array(bytes);
  const count = Math.floor(bytes.length / size);
  for (let byte = 0; byte < size && count > 1; byte++) {
    for (let j = 0; j < count; j++) result[j * size + byte] = bytes[byte * count + j];
  }
  return result;
}

/** Fletcher's two sums of big-endian words, modulo 65535. */
function withoutChecksum(file: Hdf5File, bytes: Uint8Array): Uint8Array {
  const data = bytes.subarray(0, -4);
  let [a, b] = [0, 0];
  for (let j = 0; j < data.length; j += 2) {
    a = (a + 256 * data[j] + (data.at(j + 1) ?? 0)) % 65535;
    b = (b + a) % 65535;
  }
  const [a0, a1, b0, b1] = bytes.subarray(-4);
  const matches = (a0 + 256 * a1) % 65535 === a && (b0 + 256 * b1) % 65535 === b;
  return matches ? data : file.fail('a chunk in it does not match its checksum');
}

/** A control byte under 32 starts a literal run; any other gives the length and distance of a copy. */
function unpackLzf(file: Hdf5File, packed: Uint8Array, size: number): Uint8Array {
  const unpacked = file.chunks.allocate(size);
  let [at, filled] = [0, 0];
  while (at < packed.length && filled <= size) {
    const control = packed[at++];
    if (control < 32) {
      for (let left = control; left >= 0; left--) unpacked[filled++] = packed[at++];
      continue;
    }
    const length = 2 + (control >> 5) + (control >> 5 === 7 ? packed[at++] : 0);
    const distance = 256 * (control & 31) + packed[at++] + 1;
    if (!(distance <= filled)) break;
    for (let left = length; left > 0; left--, filled++) unpacked[filled] = unpacked[filled - distance];
  }
  return filled === size && at === packed.length ? unpacked : file.fail('its compressed data is corrupt');
}
