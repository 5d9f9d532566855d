/**
 * HDF5, from its File Format Specification 3.0. It is our own because jsfive 0.4 reads neither compound types
 * (complex numbers) nor compact storage (MATLAB's scalars), and inflates with no bound on the size.
 */
import { limits } from '../../core/limits';
import { ByteReader, damaged, type Fail } from '../binary/byte-reader';
import { Inflater } from '../binary/inflate';
import { asciiAt } from '../binary/samples';

/** The superblock is at 0, or behind a user's block of 512, 1024, … bytes, as in a .mat file. */
export function superblockOf(bytes: Uint8Array): number | undefined {
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at)) {
    if (asciiAt(bytes, at, 8) === '\x89HDF\r\n\x1a\n') return at;
  }
  return undefined;
}

/** The fewest bytes that hold a count. */
export function bytesFor(count: number): number {
  return Math.floor(Math.log2(Math.max(1, count)) / 8) + 1;
}

export class Hdf5File {
  readonly fail: Fail;
  readonly root: number;
  readonly addressBytes: number;
  readonly lengthBytes: number;
  /** One limit for the chunks as they are unpacked, and one for the arrays that they are put into. */
  readonly chunks: Inflater;
  readonly arrays: Inflater;
  private readonly bytes: Uint8Array;
  private steps = 8 * limits.storedParts;

  constructor(whole: Uint8Array, name: string) {
    this.fail = damaged(name, 'HDF5');
    [this.chunks, this.arrays] = [new Inflater(name, this.fail), new Inflater(name, this.fail)];
    this.bytes = whole.subarray(superblockOf(whole) ?? this.fail('it has no superblock'));
    // No structure is smaller than a few bytes, so a walk that takes longer has met a circle.
    this.steps = Math.min(this.steps, 4 * whole.length);
    const block = this.at(8);
    const version = block.uint(1);
    if (version < 2) block.skip(4);
    [this.addressBytes, this.lengthBytes] = [block.uint(1), block.uint(1)];
    if (version > 3 || ![this.addressBytes, this.lengthBytes].every((size) => [2, 4, 8].includes(size))) {
      this.fail('its superblock cannot be read');
    }
    block.skip([9, 13, 1, 1][version] + 2 * this.addressBytes);
    if (block.uint(this.addressBytes) > whole.length) this.fail('it is cut off');
    if (version < 2) block.skip(2 * this.addressBytes);
    this.root = block.uint(this.addressBytes);
  }

  step(): void {
    if (this.steps-- < 0) this.fail('it has too many parts, or they refer to each other in a circle');
  }

  /** A reader at an address, past the signature that must stand there. */
  at(address: number | undefined, signature = ''): ByteReader {
    this.step();
    const reader = new ByteReader(this.bytes, this.fail, address ?? this.fail('an address in it is missing'));
    if (signature && reader.text(4) !== signature)
      this.fail(`a block of the kind ${signature} is not where it should be`);
    return reader;
  }

  /** Undefined for the address of what was never written, which is all ones. */
  address(reader: ByteReader): number | undefined {
    const address = reader.uint(this.addressBytes);
    return address >= 2 ** (8 * this.addressBytes) - 1 ? undefined : address;
  }

  length(reader: ByteReader): number {
    return reader.uint(this.lengthBytes);
  }
}
