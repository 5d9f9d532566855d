import { Refusal } from '../core/refusal';
import type { Complex, ComplexArray, Samples } from '../core/samples';
import type { PassKernels } from './generated/kernels';
import { commonKernels, passKernels } from './instantiate';
import { stashArea } from './layout';

/** The addresses of a complex array's real and imaginary parts. */
export interface Split {
  re: number;
  im: number;
}

/** Exchanging the parts before and after a forward transform makes it an inverse one, times the length. */
export function swapped<Parts extends { re: unknown; im?: unknown }>({ re, im }: Parts) {
  return { re: im as Parts['im'], im: re as Parts['re'] };
}

const pageBytes = 65536;
const lineBytes = 64;
/** Addresses this far apart compete for the same set of a level-1 cache. */
const cacheWayBytes = 4096;

/** The room for a split array. Long parts lie half a cache way out of step, so that they do not evict each other. */
export function splitBytes(length: number): number {
  const [unit, gap] = 8 * length < cacheWayBytes ? [lineBytes, lineBytes] : [cacheWayBytes, cacheWayBytes / 2];
  return 2 * (Math.ceil((8 * length) / unit) * unit + gap);
}

export const splitAt = (address: number, length: number): Split => ({
  re: address,
  im: address + splitBytes(length) / 2,
});

/**
 * The kernels with their memory, allocated as a stack: setting `top` back frees everything
 * above it. Addresses are in bytes. Any allocation may move the memory, so views must not be kept.
 */
export class Heap {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private readonly passesByRadix = new Map<number, PassKernels>();
  readonly kernels = commonKernels(this.memory);
  doubles = new Float64Array(this.memory.buffer);
  integers = new Uint32Array(this.memory.buffer);
  top = stashArea.end;

  passes(radix: number): PassKernels {
    const passes = this.passesByRadix.get(radix) ?? passKernels(radix, this.memory);
    this.passesByRadix.set(radix, passes);
    return passes;
  }

  /** Uninitialised room that starts on a cache line, with a spare line after it for kernels to overrun. */
  allocate(bytes: number): number {
    const address = this.top;
    const top = address + (Math.ceil(bytes / lineBytes) + 1) * lineBytes;
    if (top > this.doubles.byteLength) this.growTo(top);
    this.top = top;
    return address;
  }

  allocateSplit(length: number): Split {
    return splitAt(this.allocate(splitBytes(length)), length);
  }

  view(address: number, length: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + length);
  }

  /** Copies values in, and zeros after them up to `length`. */
  write(address: number, values: Float64Array | undefined, length: number): void {
    if (values) this.doubles.set(values, address / 8);
    this.clear(address, values?.length ?? 0, length);
  }

  clear(address: number, from: number, to: number): void {
    if (from < to) this.doubles.fill(0, address / 8 + from, address / 8 + to);
  }

  writeSplit(data: Split, values: Samples, length: number): void {
    this.write(data.re, values.re, length);
    this.write(data.im, values.im, length);
  }

  readSplit(data: Split, out: ComplexArray): ComplexArray {
    out.re.set(this.view(data.re, out.re.length));
    out.im.set(this.view(data.im, out.im.length));
    return out;
  }

  complexAt({ re, im }: Split, index: number): Complex {
    return { re: this.doubles[re / 8 + index], im: this.doubles[im / 8 + index] };
  }

  setComplex({ re, im }: Split, index: number, value: Complex): void {
    this.doubles[re / 8 + index] = value.re;
    this.doubles[im / 8 + index] = value.im;
  }

  /** Stores a table entry: 8 bytes apart for a single number, 16 for a lane of a pair. */
  writeComplex(address: number, { re, im }: Complex, partsApart: 8 | 16): void {
    this.doubles[address / 8] = re;
    this.doubles[(address + partsApart) / 8] = im;
  }

  multiply(a: Split, b: Split, product: Split, length: number): void {
    this.kernels.multiply(a.re, a.im, b.re, b.im, product.re, product.im, 8 * length);
  }

  scale({ re, im }: Split, length: number, factor: number): void {
    this.kernels.scale(re, 8 * length, factor);
    this.kernels.scale(im, 8 * length, factor);
  }

  private growTo(bytes: number): void {
    const { memory } = this;
    try {
      // Pages cost nothing until touched, and a spare megabyte saves growing for every small table.
      memory.grow(Math.ceil((bytes - this.doubles.byteLength) / pageBytes) + 16);
    } catch {
      const megabytes = Math.ceil(bytes / 2 ** 20);
      throw new Refusal(`The transform needs ${megabytes} MB of memory, which is not available. Use fewer samples.`);
    }
    this.doubles = new Float64Array(memory.buffer);
    this.integers = new Uint32Array(memory.buffer);
  }
}

/** Writes `factor` times the forward transform to `out`, which may be the input. A missing part is zero. */
export type StreamedTransform = (input: Partial<ComplexArray>, out: ComplexArray, factor: number, work: number) => void;

/** A transform of one length, with its tables in the heap. */
export interface Transform {
  length: number;
  /** The size of the `work` area that `run` needs. */
  workBytes: number;
  /** The forward transform, in place. */
  run: (data: Split, work: number) => void;
  /** The same where the data arrive as re₀ im₀ re₁ im₁ … at `data.re`, if the plan can read that. */
  runInterleaved?: Transform['run'] | undefined;
  /** The same between arrays outside the heap, if the plan is long enough to gain by it. */
  stream?: StreamedTransform | undefined;
}
