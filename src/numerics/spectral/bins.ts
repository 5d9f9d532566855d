/** A transform seen as bins at signed frequencies, for finding and fitting peaks. */
import { type ComplexArray, magnitudes } from '../../core/samples';
import type { Observed } from './tone-fit';

const strongestKept = 21;

export class Bins {
  private readonly sizes: Float64Array;
  readonly lowest: number;
  readonly highest: number;
  /** The largest bins above round-off, largest first. */
  readonly strongest: number[];

  /** `values` is one-sided if `real`. Bins at or below `floor` are round-off. DC is left out of everything. */
  constructor(
    private readonly values: ComplexArray,
    readonly length: number,
    readonly real: boolean,
    readonly floor: number,
  ) {
    this.sizes = magnitudes(values);
    this.sizes[0] = 0;
    this.lowest = real ? 1 : -Math.floor(length / 2);
    this.highest = real ? Math.floor(length / 2) : Math.ceil(length / 2) - 1;
    this.strongest = this.largest(strongestKept, () => true);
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
      if (index !== 0) found.push({ k: each, re: this.values.re[index], im: this.values.im[index] });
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
    for (let index = 1; index < sizes.length; index++) if (sizes[index] <= floor) empty++;
    return empty < 2 ? 0 : empty / (sizes.length - 1);
  }
}
