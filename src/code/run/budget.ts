/** The one bound on the work and the memory of a run. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { NdArray } from '../values/ndarray';
import { List, Pointer, Scalar, Struct, type Value } from '../values/value';

/** Ends the run: no value can be given. */
export class PastLimit extends Error {}

const stepsBetweenReports = 2 ** 23;
/** Filling this many bytes takes about as long as one operation on a number. */
const bytesPerStep = 16;

/** The bytes that these values hold, each counted once. */
function bytesHeld(roots: (Value | undefined)[][]): number {
  const seen = new Set<object>();
  let bytes = 0;
  const waiting: Iterable<Value | undefined>[] = [...roots];
  const isNew = (holder: object) => !seen.has(holder) && !!seen.add(holder);
  for (let values = waiting.pop(); values; values = waiting.pop()) {
    for (const each of values) {
      const value = each instanceof Pointer ? each.target : each;
      bytes += value instanceof Scalar ? 96 : typeof value === 'string' ? 16 + value.length : 16;
      if (value instanceof NdArray)
        bytes += 300 + (isNew(value.storage) ? value.storage.re.byteLength * (value.isComplex ? 2 : 1) : 0);
      else if ((value instanceof List || value instanceof Struct) && isNew(value)) {
        bytes += value instanceof List ? 200 : 400 + 40 * value.fields.size;
        waiting.push(value instanceof List ? value.items : value.fields.values());
      }
    }
  }
  return bytes;
}

export class Budget {
  /** Steps until the next report. Hot loops count it down themselves, and call `checkpoint` below zero. */
  left = stepsBetweenReports;
  private counted = 0;
  /** Bytes that may be allocated before those still held are counted. */
  private headroom = limits.scriptBytes / 8;

  constructor(
    private readonly roots: () => (Value | undefined)[][],
    private readonly report: ((fraction: number) => void) | undefined,
    private readonly most: number = limits.scriptSteps,
  ) {}

  get spent(): number {
    return this.counted + stepsBetweenReports - this.left;
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) this.checkpoint();
  }

  checkpoint(): void {
    this.counted = this.spent;
    this.left = stepsBetweenReports;
    if (!(this.counted <= this.most)) {
      throw new PastLimit(
        `The script takes more than the limit of ${formatCount(this.most)} steps to get here: a loop is endless or too long. Give it fewer passes or shorter arrays.`,
      );
    }
    this.report?.(this.counted / this.most);
  }

  allocate(bytes: number): void {
    this.spend(bytes / bytesPerStep);
    if ((this.headroom -= bytes) >= 0) return;
    const held = bytesHeld(this.roots()) + bytes;
    this.spend(Math.min(held / 100, 2 ** 20));
    // What is counted as it is made is at least a sixth of what it holds.
    this.headroom = Math.max((limits.scriptBytes - held) / 6, limits.scriptBytes / 64);
    if (held <= limits.scriptBytes) return;
    throw new PastLimit(
      `The script's values take more than the limit of ${formatCount(limits.scriptBytes / 2 ** 20)} MB. Give it shorter arrays, or fewer.`,
    );
  }
}
