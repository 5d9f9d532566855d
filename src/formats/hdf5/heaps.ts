/** The heaps in which HDF5 keeps the links and attributes of large groups, and strings of any length. */
import type { ByteReader } from '../binary/byte-reader';
import type { Hdf5File } from './file';

/** Finds an object of a fractal heap by its id. Undefined for one too large for the heap's own blocks. */
export function fractalHeap(file: Hdf5File, address: number): (id: ByteReader) => ByteReader | undefined {
  const header = file.at(address, 'FRHP').skip(10 + 10 * file.lengthBytes + 2 * file.addressBytes);
  const [width, firstSize, largestDirect] = [header.uint(2), file.length(header), file.length(header)];
  const offsetBytes = Math.ceil(header.uint(2) / 8);
  const [root, rootRows] = [file.address(header.skip(2)), header.uint(2)];
  if (width === 0 || firstSize === 0) file.fail('a heap in it cannot be read');

  // Rows of `width` blocks: two of the first size, then doubling. Blocks past the largest direct size are such tables.
  const find = (block: number | undefined, isDirect: boolean, offset: number): ByteReader => {
    if (isDirect) return file.at(block, 'FHDB').from(block! + offset);
    const table = file.at(block, 'FHIB').skip(1 + file.addressBytes + offsetBytes);
    let [row, size] = [0, firstSize];
    for (; offset >= width * size; size *= row++ > 0 ? 2 : 1) offset -= width * size;
    const child = file.address(table.skip((row * width + Math.floor(offset / size)) * file.addressBytes));
    if (row === 0 && size > largestDirect) file.fail('a heap in it cannot be read');
    return find(child, size <= largestDirect, offset % size);
  };
  if (offsetBytes > 8) file.fail('a heap in it cannot be read');
  return (id) => (id.uint(1) & 0x30 ? undefined : find(root, rootRows === 0, id.uint(offsetBytes)));
}

/** A string of variable length: its size, a global heap, and its index there. */
export function heapString(file: Hdf5File, reference: ByteReader): string {
  const [size, address, index] = [reference.uint(4), file.address(reference), reference.uint(4)];
  if (size === 0) return '';
  const heap = file.at(address, 'GCOL').skip(4 + file.lengthBytes);
  for (;;) {
    file.step();
    const [found, length] = [heap.uint(2), file.length(heap.skip(6))];
    if (found === index) return heap.text(Math.min(size, length, 4096));
    heap.skip(found === 0 ? Infinity : 8 * Math.ceil(length / 8));
  }
}
