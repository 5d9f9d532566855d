/** A transform seen as bins at signed frequencies, for finding and fitting peaks. */
import type { Complex, ComplexArray } from '../../core/samples';
import { absolute } from '../complex';
import type { Observed } from './tone-fit';

const strongestKept = 21;

/** Bins are summed up in blocks, so that a search can pass over most of them. */
const blockLength = 32;

/**
 * Fills `sizes` from `from` up to `to`, with the bins as they are or as under a Hann window. Their squares are in range,
 * since the samples were scaled.
 */
function measure({ re, im }: ComplexArray, hann: boolean, from: number, to: number, sizes: Float64Array): void {
  const own = hann ? 0.5 : 1;
  const beside = hann ? 0.25 : 0;
  for (let k = from; k < to; k++) {
    const x = own * re[k] - beside * (re[k - 1] + re[k + 1]);
    const y = own * im[k] - beside * (im[k - 1] + im[k + 1]);
    sizes[k] = Math.sqrt(x * x + y * y);
  }
}

export class Bins {
  /** In the order of the transform. */
  readonly sizes: Float64Array;
  /** For each block of the transform, the mean size and the bin of the largest. */
  readonly blocks: { means: Float64Array; tops: Int32Array };
  readonly lowest: number;
  readonly highest: number;
  private ranked: number[] | undefined;

  /** `values` is one-sided if `real`. Bins at or below `floor` are round-off. DC is left out of everything. With `hann`, the bins are those that a Hann window would have given. */
  constructor(
    private readonly values: ComplexArray,
    readonly length: number,
    readonly real: boolean,
    readonly floor: number,
    private readonly hann = false,
  ) {
    this.lowest = real ? 1 : -Math.floor(length / 2);
    this.highest = real ? Math.floor(length / 2) : Math.ceil(length / 2) - 1;
    const last = values.re.length - 1;
    const count = Math.ceil(values.re.length / blockLength);
    this.sizes = new Float64Array(last + 1);
    this.blocks = { means: new Float64Array(count), tops: new Int32Array(count) };
    for (const index of last > 0 ? [1, last] : []) this.sizes[index] = absolute(this.valueAt(index));
    for (let block = 0; block < count; block++) this.measureBlock(block);
  }

  private measureBlock(block: number): void {
    const { sizes } = this;
    const from = block * blockLength;
    const to = Math.min(sizes.length, from + blockLength);
    measure(this.values, this.hann, Math.max(2, from), Math.min(sizes.length - 1, to), sizes);
    let sum = 0;
    let top = from;
    for (let index = from; index < to; index++) {
      sum += sizes[index];
      if (sizes[index] > sizes[top]) top = index;
    }
    this.blocks.means[block] = sum / (to - from);
    this.blocks.tops[block] = top > this.highest ? top - this.length : top;
  }

  /** The largest bins above round-off, largest first. */
  get strongest(): number[] {
    return (this.ranked ??= this.largest(strongestKept, () => true));
  }

  /** These unwindowed bins as under a Hann window, with no further transform: X[k]/2 − (X[k−1] + X[k+1])/4. */
  underHann(): Bins {
    return new Bins(this.values, this.length, this.real, this.floor / 2, true);
  }

  private plainAt(k: number): Complex {
    const index = this.indexOf(k);
    const mirrored = this.real && (k < 0 || k > this.highest);
    return { re: this.values.re[index], im: mirrored ? -this.values.im[index] : this.values.im[index] };
  }

  private valueAt(index: number): Complex {
    if (!this.hann) return this.plainAt(index);
    // Removing the window-weighted mean empties bin 0, which leaves in it the mean of its neighbours.
    const at = (k: number, part: keyof Complex): number =>
      this.indexOf(k) === 0 ? (this.plainAt(-1)[part] + this.plainAt(1)[part]) / 2 : this.plainAt(k)[part];
    const [re, im] = (['re', 'im'] as const).map(
      (part) => at(index, part) / 2 - (at(index - 1, part) + at(index + 1, part)) / 4,
    );
    return { re, im };
  }

  get largestSize(): number {
    return this.size(this.strongest.at(0) ?? 0);
  }

  get count(): number {
    return this.sizes.length;
  }

  private indexOf(k: number): number {
    const index = k >= 0 && k < this.length ? k : ((k % this.length) + this.length) % this.length;
    return this.real && index > this.highest ? this.length - index : index;
  }

  size(k: number): number {
    return this.sizes[this.indexOf(k)];
  }

  /** The bins within `reach` of k: wrapping round for complex data, and moved inward at the ends for real. */
  around(k: number, reach: number): Observed[] {
    const count = Math.min(2 * reach + 1, this.highest - this.lowest + 1);
    const first = this.real ? Math.max(1, Math.min(k - reach, this.highest - count + 1)) : k - (count >> 1);
    const found: Observed[] = [];
    for (let each = first; each < first + count; each++) {
      const index = this.indexOf(each);
      if (index !== 0) found.push({ k: each, ...this.valueAt(index) });
    }
    return found;
  }

  isLocalMaximum(k: number): boolean {
    const size = this.size(k);
    return size >= this.size(k + 1) && (k === this.lowest ? size >= this.size(k - 1) : size > this.size(k - 1));
  }

  /** The `count` largest bins above round-off that `accepts`, largest first. */
  largest(count: number, accepts: (k: number) => boolean): number[] {
    const found: number[] = [];
    let threshold = this.floor;
    const { tops } = this.blocks;
    const offer = (k: number, size: number): void => {
      if (size <= threshold || !accepts(k)) return;
      let place = found.length;
      while (place > 0 && this.size(found[place - 1]) < size) place--;
      found.splice(place, 0, k);
      if (found.length > count) found.pop();
      if (found.length === count) threshold = this.size(found[count - 1]);
    };
    // The tops of the blocks set a first threshold, or every bin of a rising skirt would be ranked in its turn.
    for (const k of tops) offer(k, this.size(k));
    threshold = Math.max(this.floor, threshold * (1 - Number.EPSILON));
    found.length = 0;
    for (let k = this.lowest; k <= this.highest; k++) {
      const index = k < 0 ? k + this.length : k;
      if (index % blockLength === 0 && this.size(tops[index / blockLength]) <= threshold)
        k += Math.min(blockLength, this.sizes.length - index) - 1;
      else offer(k, this.sizes[index]);
    }
    return found;
  }

  /** The share of the bins that are round-off. */
  emptyShare(): number {
    const { sizes, floor } = this;
    let empty = 0;
    // A sample tells enough of a long spectrum; a prime stride keeps out of step with a row of harmonics.
    const stride = sizes.length > 2 ** 16 ? 61 : 1;
    for (let index = 1; index < sizes.length; index += stride) if (sizes[index] <= floor) empty++;
    return empty < 2 ? 0 : (empty * stride) / (sizes.length - 1);
  }
}
