/** A transform seen as bins at signed frequencies, for finding and fitting peaks. */
import { type Complex, type ComplexArray, magnitudes } from '../../core/samples';
import { absolute } from '../complex';
import type { Observed } from './tone-fit';

const strongestKept = 21;

/** All but the first and the last, whose neighbours wrap round. */
function hannSizes({ re, im }: ComplexArray): Float64Array {
  const sizes = new Float64Array(re.length);
  for (let k = 1; k < re.length - 1; k++) {
    const x = re[k] / 2 - (re[k - 1] + re[k + 1]) / 4;
    const y = im[k] / 2 - (im[k - 1] + im[k + 1]) / 4;
    sizes[k] = Math.sqrt(x * x + y * y);
  }
  return sizes;
}

export class Bins {
  private readonly sizes: Float64Array;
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
    this.sizes = hann ? hannSizes(values) : magnitudes(values);
    const last = this.sizes.length - 1;
    if (hann) for (const index of [1, last]) this.sizes[index] = absolute(this.valueAt(index));
    this.sizes[0] = 0;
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

  /** For each run of `length` bins from the lowest up, their mean size and the largest of them. */
  blocks(length: number): { means: Float64Array; tops: Int32Array } {
    const { sizes, lowest, highest } = this;
    const count = Math.ceil((highest - lowest + 1) / length);
    const [means, tops] = [new Float64Array(count), new Int32Array(count)];
    for (let block = 0; block < count; block++) {
      const first = Math.max(lowest, Math.min(lowest + block * length, highest + 1 - length));
      let sum = 0;
      for (let k = first, top = -1; k < first + length && k <= highest; k++) {
        const size = sizes[k < 0 ? k + sizes.length : k];
        sum += size;
        if (size <= top) continue;
        top = size;
        tops[block] = k;
      }
      means[block] = sum / length;
    }
    return { means, tops };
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
    for (let k = this.lowest; k <= this.highest; k++) {
      const size = this.sizes[k < 0 ? k + this.length : k];
      if (size <= threshold || !accepts(k)) continue;
      let place = found.length;
      while (place > 0 && this.size(found[place - 1]) < size) place--;
      found.splice(place, 0, k);
      if (found.length > count) found.pop();
      if (found.length === count) threshold = this.size(found[count - 1]);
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
