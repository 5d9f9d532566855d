import { limits } from '../core/limits';
import type { Samples } from '../core/samples';
import { checkSize } from './size';

/** A growing sequence, which has an imaginary part from its first complex value on. */
export class Values {
  count = 0;
  private re: Float64Array = new Float64Array(16);
  private im: Float64Array | undefined;

  push(re: number): void {
    if (this.count === this.re.length) this.reserve(this.count + 1);
    this.re[this.count++] = re;
  }

  pushComplex(re: number, im: number): void {
    this.push(re);
    (this.im ??= new Float64Array(this.re.length))[this.count - 1] = im;
  }

  append({ re, im }: Samples): void {
    this.reserve(this.count + re.length);
    this.re.set(re, this.count);
    if (im) (this.im ??= new Float64Array(this.re.length)).set(im, this.count);
    this.count += re.length;
  }

  /** Adds zeros until there are `count` values. */
  padTo(count: number): void {
    this.reserve(count);
    this.count = Math.max(this.count, count);
  }

  /** Makes one complex value of the last two. */
  pairLastTwo(): void {
    this.count -= 2;
    this.pushComplex(this.re[this.count], this.re[this.count + 1]);
  }

  /** Makes the values from `first` on stand `times` times in all. */
  repeat(first: number, times: number): void {
    const end = first + (this.count - first) * times;
    this.reserve(end);
    for (const part of this.im ? [this.re, this.im] : [this.re]) {
      part.fill(0, end, this.count);
      for (let filled = this.count; filled < end; filled += filled - first) {
        part.copyWithin(filled, first, Math.min(filled, first + end - filled));
      }
    }
    this.count = end;
  }

  finish(): Samples {
    return { re: this.re.slice(0, this.count), im: this.im?.slice(0, this.count) };
  }

  private reserve(count: number): void {
    if (count <= this.re.length) return;
    checkSize(undefined, count, 1);
    const grown = (part: Float64Array) => {
      const larger = new Float64Array(Math.min(Math.max(count, 2 * part.length), limits.samples));
      larger.set(part);
      return larger;
    };
    this.im &&= grown(this.im);
    this.re = grown(this.re);
  }
}
