/** What an array remembers: where its samples lie, and what it is the result of. */
import type { Design } from '../../core/signal';
import type { Node } from '../../formula/graph/graph';

/** Sample j lies at start + j·step. */
export interface Grid {
  /**
   * `index` counts the samples of the script's signal, so that a rate such as `fs` gives it a time; `time` is in seconds;
   * `number` has no known unit; `bin` counts the bins of a transform, and has no rate.
   */
  measure: 'index' | 'time' | 'number' | 'bin';
  start: number;
  step: number;
  /** The variable that holds these points, or what stated them: "t", "the WAV header". */
  name?: string | undefined;
  /** The points as a formula in `#`, where the array's own formula is built on it. */
  node?: Node | undefined;
  /** For `bin`: where the samples lay before the transform, so that its inverse can put them back. */
  inverse?: Grid | undefined;
  /** For `bin`: the length of the transform. An inverse of another length spreads its samples over the same span. */
  period?: number | undefined;
}

/** An array as it was at some time. */
export interface Snapshot {
  re: Float64Array;
  im?: Float64Array | undefined;
  shape: readonly number[];
  grid: Grid | undefined;
}

export type Origin =
  /** Numbers that the code writes out. `patternBits` is the width of those in hexadecimal or binary. */
  | { kind: 'literal'; patternBits?: number | undefined }
  /** The DFT of `input`, or its first half, in any scale and maybe centred. `input` is cut as it was, but not padded. */
  | { kind: 'transform'; input: Snapshot }
  | { kind: 'convolution'; operands: [Snapshot, Snapshot] }
  | { kind: 'design'; design: Design };

export const sampleGrid: Grid = { measure: 'index', start: 0, step: 1 };

/** The grid of every `step`th sample from `first` on. Both may be fractions, as after resampling. */
export function regridded(grid: Grid = sampleGrid, first: number, step: number): Grid {
  return { ...grid, node: undefined, start: grid.start + first * grid.step, step: grid.step * step };
}
