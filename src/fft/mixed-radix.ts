/**
 * Mixed-radix Cooley–Tukey, by decimation in frequency. A pass of radix r turns a block of length n into r
 * independent blocks of length n/r. The first pass moves the data into the work area; inner passes work there
 * in place, depth first, so that a block is finished while it is in cache; the last pass transforms the
 * leaves and returns the results to natural order. Needs 16 bytes of work area a point, and O(√n) of tables.
 */
import { isBranch, layOut, levels, type Branch } from './blocks';
import type { Heap, Split, Transform } from './heap';
import { largestInterleavedRadix } from './layout';
import { leafTable, twiddleTable } from './pass-tables';
import { shortestStreamed, streamed } from './streamed';

/** So much of the work area stays in the level-1 cache from one pass to the next. */
const cachedBytes = 20_000;

/** Makes the function that runs all inner passes on the parts of `parent` that lie from `work` up to `workEnd`. */
function innerPasses(heap: Heap, parent: Branch): (work: number, workEnd: number) => void {
  const { part: block, stride } = parent;
  if (!isBranch(block)) return () => {};
  const table = twiddleTable(heap, block);
  const { start, end, runs, prime } = table;
  const kernel = heap.passes(block.radix)[`inner${table.twiddling}`];
  const descend = innerPasses(heap, block);

  // Short blocks go many to a call. Without padding between them, so can their parts.
  if (table.twiddling === 'Tabled' && (parent.bytes <= cachedBytes || !isBranch(block.part))) {
    return (work, workEnd) => {
      kernel(work, workEnd, stride, block.stride, start, end, 0, prime);
      if (stride === block.bytes) descend(work, workEnd);
      else for (let at = work; at < workEnd; at += stride) descend(at, at + block.bytes);
    };
  }
  return (work, workEnd) => {
    for (let at = work; at < workEnd; at += stride) {
      for (const run of runs) kernel(at + run.work, 0, 0, block.stride, start, end, run.coarse, prime);
      descend(at, at + block.bytes);
    }
  };
}

export function mixedRadix(heap: Heap, radices: number[]): Transform {
  const root = layOut(radices.length > 1 ? radices : [1, ...radices]);
  if (!isBranch(root)) return { length: 1, workBytes: 0, run: () => {} };
  const leaf = levels(root).at(-1) ?? root;
  const [top, leaves] = [twiddleTable(heap, root), leafTable(heap, root)];
  const [inner, last] = [innerPasses(heap, root), heap.passes(leaf.radix).last];
  const [inputStride, outputStride] = [8 * root.part.length, (8 * root.length) / leaf.length];

  function startingWith(kind: 'firstSplit' | 'firstInterleaved') {
    const first = heap.passes(root.radix)[`${kind}${top.twiddling}`];
    const [spread, { stride, bytes }] = [kind === 'firstSplit' ? 1 : 2, root];
    return ({ re, im }: Split, work: number) => {
      for (const { data, work: at, coarse } of top.runs) {
        first(re + spread * data, im + data, inputStride, work + at, stride, top.start, top.end, coarse, top.prime);
      }
      inner(work, work + bytes);
      for (const { data, work: at } of leaves.runs) {
        last(work + at, re + data, im + data, outputStride, leaves.start, leaves.end, leaves.prime);
      }
    };
  }

  return {
    length: root.length,
    workBytes: root.bytes,
    run: startingWith('firstSplit'),
    runInterleaved: root.radix <= largestInterleavedRadix ? startingWith('firstInterleaved') : undefined,
    stream: root.length >= shortestStreamed ? streamed(heap, root, leaf.radix, top, inner) : undefined,
  };
}
