/** Deflate streams, held to the size limit while they are unpacked. */
import type * as Fflate from 'fflate';
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Fail } from './byte-reader';
import { viewOf } from './samples';

/** The bundler resolves this, and runs the library's set-up at the first call and not at start-up. */
declare const require: (id: 'fflate/browser') => typeof Fflate;

/** Deflate expands at most 1032 times, so one piece gives at most 17 MB. */
const pieceBytes = 2 ** 14;
const largestExpansion = 1032;
/** A stored block, the longest stretch that gives nothing until it is whole, has under 2¹⁶ bytes. */
const mostSilentPieces = 6;

/** Unpacks the parts of one file, which together may be as large as a file that is not compressed. */
export class Inflater {
  private left: number = limits.fileBytes;

  constructor(
    private readonly name: string,
    private readonly fail: Fail,
  ) {}

  /** Takes room for unpacked bytes out of the limit. */
  allocate(size: number): Uint8Array {
    if (!(size <= this.left)) {
      throw new Refusal(
        `${this.name} unpacks to more than the limit of ${formatCount(limits.fileBytes / 2 ** 20)} MB. Save a part of it.`,
      );
    }
    this.left -= size;
    return new Uint8Array(size);
  }

  /** A bare stream that is said to hold `size` bytes. */
  raw(packed: Uint8Array, size: number): Uint8Array {
    if (size > largestExpansion * packed.length) this.fail('its compressed data is shorter than it says');
    const unpacked = this.allocate(size);
    const filled = this.fill(packed, unpacked);
    if (filled !== size) this.fail(`its compressed data is ${filled < size ? 'shorter' : 'longer'} than it says`);
    return unpacked;
  }

  /** A zlib stream (RFC 1950): two bytes, a bare stream, and its Adler-32. */
  zlib(packed: Uint8Array, size: number): Uint8Array {
    const unpacked = this.raw(packed.subarray(2, -4), size);
    if (packed.length < 6 || adler32(unpacked) !== viewOf(packed).getUint32(packed.length - 4)) {
      this.fail('its compressed data does not match its checksum');
    }
    return unpacked;
  }

  /** The first bytes of a zlib stream. */
  zlibStart(packed: Uint8Array, size: number): Uint8Array {
    const start = new Uint8Array(size);
    return start.subarray(0, this.fill(packed.subarray(2), start, 256));
  }

  /** How many bytes came, up to the piece with which they overflowed. */
  private fill(packed: Uint8Array, unpacked: Uint8Array, piece = pieceBytes): number {
    let [filled, lastHeard] = [0, 0];
    const stream = new (require('fflate/browser').Inflate)((chunk) => {
      if (filled < unpacked.length) unpacked.set(chunk.subarray(0, unpacked.length - filled), filled);
      filled += chunk.length;
    });
    for (let at = 0; at < packed.length && filled <= unpacked.length; at += piece) {
      const before = filled;
      try {
        stream.push(packed.subarray(at, at + piece), at + piece >= packed.length);
      } catch {
        this.fail('its compressed data is cut off or corrupt');
      }
      if (filled > before) lastHeard = at;
      else if (at - lastHeard > mostSilentPieces * pieceBytes) break;
    }
    return filled;
  }
}

function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (let start = 0; start < bytes.length; start += 2048) {
    const end = Math.min(start + 2048, bytes.length);
    for (let j = start; j < end; j++) b += a += bytes[j];
    [a, b] = [a % 65521, b % 65521];
  }
  return b * 65536 + a;
}
