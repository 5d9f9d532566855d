/** Where the chunks of an array are, by each of the six indexes that HDF5 has for them. */
import type { ByteReader } from '../binary/byte-reader';
import { countOf } from '../stored/stored';
import { leavesOfTree, recordsOfTree } from './btree';
import type { Dataspace } from './datatype';
import type { Hdf5File } from './file';

export interface Chunk {
  address: number | undefined;
  size: number;
  /** A bit for each filter that was not applied. */
  skipped: number;
  /** The indices of its first element. */
  corner: number[];
}

type Entry = Omit<Chunk, 'corner'>;

/** From a layout message, past its version and class. */
export function readChunks(file: Hdf5File, layout: ByteReader, version: number, space: Dataspace) {
  const flags = version > 3 ? layout.uint(1) : 0;
  const rank = (version < 3 ? layout.bytes[1] : layout.uint(1)) - 1;
  const tree = version > 3 ? undefined : file.address(layout);
  const sideBytes = version > 3 ? layout.uint(1) : 4;
  const sides = Array.from({ length: rank }, () => layout.uint(sideBytes));
  const bytes = countOf(sides) * layout.uint(sideBytes);
  if (rank !== space.shape.length || rank === 0 || !(bytes > 0)) file.fail('the chunks of an array do not fit it');
  const chunks =
    version > 3 ? indexedChunks(file, layout, flags, sides, bytes, space) : treeChunks(file, tree, sides.length);
  return { sides, bytes, chunks, plainEdges: (flags & 1) !== 0 };
}

function treeChunks(file: Hdf5File, tree: number | undefined, rank: number): Chunk[] {
  if (tree === undefined) return [];
  return Array.from(leavesOfTree(file, tree, 16 + 8 * rank), ({ key, child }) => ({
    address: child,
    size: key.uint(4),
    skipped: key.uint(4),
    corner: Array.from({ length: rank }, () => key.uint(8)),
  }));
}

function indexedChunks(
  file: Hdf5File,
  layout: ByteReader,
  flags: number,
  sides: number[],
  bytes: number,
  space: Dataspace,
): Chunk[] {
  const index = ['', 'single', 'implicit', 'fixed', 'extensible', 'tree'][layout.uint(1)];
  const single = index === 'single' && flags & 2 ? { size: file.length(layout), skipped: layout.uint(4) } : undefined;
  const address = file.address(
    layout.skip(index === 'fixed' ? 1 : index === 'extensible' ? 5 : index === 'tree' ? 6 : 0),
  );
  if (address === undefined) return [];

  // An entry is an address and, if there are filters, a size and a mask.
  const entry = (record: ByteReader): Entry => {
    file.step();
    const at = file.address(record);
    return { address: at, size: record.left ? record.uint(record.left - 4) : bytes, skipped: record.uint(record.left) };
  };
  // Entries run in C order over the largest shape, but with the side that has no limit slowest.
  const counts = space.largest.map((side, axis) => Math.ceil(side / sides[axis]));
  const fastestFirst = [...counts.keys()]
    .reverse()
    .sort((a, b) => +(counts[a] === Infinity) - +(counts[b] === Infinity));
  const placed = ([position, found]: [number, Entry]): Chunk => {
    const corner = [...sides];
    for (const axis of fastestFirst) {
      corner[axis] *= position % counts[axis];
      position = Math.floor(position / counts[axis]);
    }
    return { ...found, corner };
  };
  switch (index) {
    case 'single':
      return [{ address, size: bytes, skipped: 0, ...single, corner: sides.map(() => 0) }];
    case 'implicit':
      file.at(address).skip(countOf(counts) * bytes);
      return Array.from({ length: countOf(counts) }, (_, j) =>
        placed([j, { address: address + j * bytes, size: bytes, skipped: 0 }]),
      );
    case 'fixed':
    case 'extensible':
      return Array.from((index === 'fixed' ? fixedArray : extensibleArray)(file, address), ([j, record]) =>
        placed([j, entry(record)]),
      );
    case 'tree':
      return recordsOfTree(file, address).map((record) => ({
        ...entry(record.part(record.left - 8 * sides.length)),
        corner: sides.map((side) => side * record.uint(8)),
      }));
    default:
      return file.fail('an array in it has an unknown index');
  }
}

type Entries = Generator<[position: number, record: ByteReader]>;

/** A long block is cut into pages, each with a checksum, and a bitmap says which of them were written. */
function* blockEntries(
  block: ByteReader,
  first: number,
  count: number,
  size: number,
  page: number,
  isWritten: (page: number) => boolean,
): Entries {
  const start = block.at + (count > page ? 4 : 0);
  for (let j = 0; j < count; j++) {
    const number = Math.floor(j / page);
    if (count > page && !isWritten(number)) j += page - 1;
    else yield [first + j, block.from(start + j * size + 4 * number).part(size)];
  }
}

function bitOf(bitmap: Uint8Array, bit: number): boolean {
  return (bitmap[Math.floor(bit / 8)] & (128 >> (bit % 8))) !== 0;
}

function* fixedArray(file: Hdf5File, address: number): Entries {
  const header = file.at(address, 'FAHD').skip(2);
  const [size, page, count, data] = [header.uint(1), 2 ** header.uint(1), file.length(header), file.address(header)];
  if (data === undefined) return;
  const block = file.at(data, 'FADB').skip(2 + file.addressBytes);
  const bitmap = block.take(count > page ? Math.ceil(count / page / 8) : 0);
  yield* blockEntries(block, 0, count, size, page, (number) => bitOf(bitmap, number));
}

/** A few entries, then groups of blocks: group u has 2^⌊u/2⌋ blocks of 2^⌈u/2⌉ times the least size. */
function* extensibleArray(file: Hdf5File, address: number): Entries {
  const header = file.at(address, 'EAHD').skip(2);
  const [size, countBits, inIndex, leastEntries, leastBlocks, pageBits] = header.take(6);
  const used = file.length(header.skip(4 * file.lengthBytes));
  const root = file.address(header.skip(file.lengthBytes));
  if (root === undefined) return;
  const index = file.at(root, 'EAIB').skip(2 + file.addressBytes);
  for (let j = 0; j < inIndex; j++) yield [j, index.part(size)];
  const [prefix, page] = [2 + file.addressBytes + Math.ceil(countBits / 8), 2 ** pageBits];
  for (let group = 0, first = inIndex; first < used && group <= countBits; group++) {
    const [blocks, count] = [2 ** Math.floor(group / 2), 2 ** Math.ceil(group / 2) * leastEntries];
    const pages = count > page ? count / page : 0;
    // The index holds the addresses of the first groups' blocks itself.
    const isDirect = group < 2 * Math.log2(leastBlocks);
    const own = isDirect ? undefined : file.address(index);
    const list = isDirect ? index : own === undefined ? undefined : file.at(own, 'EASB').skip(prefix);
    const bitmap = list?.take(isDirect ? 0 : blocks * Math.ceil(pages / 8));
    for (let j = 0; list && bitmap && j < blocks; j++) {
      const data = file.address(list);
      if (data === undefined) continue;
      const block = file.at(data, 'EADB').skip(prefix);
      yield* blockEntries(block, first + j * count, count, size, page, (number) => bitOf(bitmap, j * pages + number));
    }
    first += blocks * count;
  }
}
