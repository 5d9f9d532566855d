/**
 * A long mixed-radix transform, straight from the caller's arrays to the caller's arrays. The first and the last pass
 * take their data through a small stage, so the heap needs no whole copy. That halves the memory, and with it
 * the page faults that are most of the time of a first transform.
 */
import type { ComplexArray } from '../core/samples';
import type { Branch } from './blocks';
import type { Heap, StreamedTransform } from './heap';
import { leafTable, type TwiddleTable } from './pass-tables';

/** The stage holds about so many points. With fewer, the copies get too short to run at the memory's speed. */
const stagePoints = 2 ** 16;
/** From here on a stage halves the memory and is 5 to 17 % quicker; below, it is slower. */
export const shortestStreamed = 8 * stagePoints;
/** A cache line between the stage's rows keeps them out of each other's cache sets. */
const rowGap = 8;

type Parts = Partial<ComplexArray>;
const parts = ['re', 'im'] as const;

/** How many runs of this length go in each of so many rows of the stage. */
const runsAtATime = (runLength: number, rows: number) => Math.max(1, Math.floor(stagePoints / (rows * runLength)));

function firstPass(heap: Heap, root: Branch, { runs, start, end, prime, twiddling }: TwiddleTable) {
  const kernel = heap.passes(root.radix)[`firstSplit${twiddling}`];
  const runLength = root.part.length / runs.length;
  const batch = runsAtATime(runLength, root.radix);
  const rowLength = batch * runLength + rowGap;
  return (input: Parts, work: number): void => {
    const stage = heap.allocateSplit(root.radix * rowLength);
    for (let first = 0; first < runs.length; first += batch) {
      const count = Math.min(batch, runs.length - first);
      for (let leg = 0; leg < root.radix; leg++) {
        const from = leg * root.part.length + first * runLength;
        for (const part of parts) {
          const values = input[part]?.subarray(from, from + count * runLength);
          heap.write(stage[part] + 8 * leg * rowLength, values, count * runLength);
        }
      }
      for (let run = 0; run < count; run++) {
        const { work: at, coarse } = runs[first + run];
        const offset = 8 * run * runLength;
        kernel(stage.re + offset, stage.im + offset, 8 * rowLength, work + at, root.stride, start, end, coarse, prime);
      }
    }
  };
}

function lastPass(heap: Heap, root: Branch, radix: number) {
  const kernel = heap.passes(radix).last;
  const batchOf = (width: number, height: number) => runsAtATime(width, radix * height);
  const table = leafTable(heap, root, (width, height) => batchOf(width, height) * width + rowGap);
  const { runs, start, end, prime, width, height, rowLength } = table;
  const [batch, rows] = [batchOf(width, height), radix * height];
  return (work: number, out: ComplexArray, factor: number): void => {
    const stage = heap.allocateSplit(rows * rowLength);
    for (let first = 0; first < runs.length; first += batch) {
      const count = Math.min(batch, runs.length - first);
      for (let run = 0; run < count; run++) {
        const offset = 8 * run * width;
        kernel(
          work + runs[first + run].work,
          stage.re + offset,
          stage.im + offset,
          8 * height * rowLength,
          start,
          end,
          prime,
        );
      }
      if (factor !== 1) heap.scale(stage, rows * rowLength, factor);
      for (const part of parts) {
        for (let row = 0; row < rows; row++)
          out[part].set(
            heap.view(stage[part] + 8 * row * rowLength, count * width),
            (row * runs.length + first) * width,
          );
      }
    }
  };
}

export function streamed(
  heap: Heap,
  root: Branch,
  leafRadix: number,
  top: TwiddleTable,
  inner: (work: number, workEnd: number) => void,
): StreamedTransform {
  const [first, last] = [firstPass(heap, root, top), lastPass(heap, root, leafRadix)];
  return (input, out, factor, work) => {
    first(input, work);
    inner(work, work + root.bytes);
    last(work, out, factor);
  };
}
