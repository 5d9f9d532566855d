import { Refusal } from '../../core/refusal';
import { viewOf } from './samples';

/** Refuses a file; the cause completes "… is a damaged .mat file: ". */
export type Fail = (cause: string) => never;

export function damaged(name: string, format: string): Fail {
  return (cause) => {
    throw new Refusal(`${name} is a damaged ${format} file: ${cause}.`);
  };
}

/** Reads fields one after another, and refuses the file where one would lie outside it. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly fail: Fail,
    public at = 0,
    readonly littleEndian = true,
  ) {
    this.view = viewOf(bytes);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Another reader of the same bytes. */
  from(at: number): ByteReader {
    return new ByteReader(this.bytes, this.fail, at, this.littleEndian);
  }

  /** A reader of the next `size` bytes alone. */
  part(size: number): ByteReader {
    return new ByteReader(this.take(size), this.fail, 0, this.littleEndian);
  }

  skip(size: number): this {
    if (!(size >= 0 && this.at >= 0 && size <= this.left)) this.fail('it is cut off, or a size in it is wrong');
    this.at += size;
    return this;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.at, this.skip(size).at);
  }

  /** An unsigned integer of `size` bytes, exact up to 2⁵³. */
  uint(size: number): number {
    const start = this.skip(size).at - size;
    let value = 0;
    for (let j = 0; j < size; j++) value = 256 * value + this.bytes[start + (this.littleEndian ? size - 1 - j : j)];
    return value;
  }

  int32(): number {
    return this.view.getInt32(this.skip(4).at - 4, this.littleEndian);
  }

  /** A field of `size` bytes as UTF-8, up to its first zero. */
  text(size: number): string {
    const field = this.take(size);
    const end = field.indexOf(0);
    return new TextDecoder().decode(end < 0 ? field : field.subarray(0, end));
  }

  /** Text that a zero ends, in a field padded to a multiple of `alignment`. */
  terminatedText(alignment = 1): string {
    const length = this.bytes.indexOf(0, this.at) + 1 - this.at;
    return this.text(length > 0 ? Math.ceil(length / alignment) * alignment : Infinity);
  }
}
