/** The tables that steer the passes of the mixed-radix transform. Their rows are described in layout.ts. */
import { levels, offsetsOf, pairStarts, type Block, type Branch } from './blocks';
import type { Heap } from './heap';
import { complexBytes, leafRow, pairBytes, passRow, primeRecord, unrolledRadices, type Twiddling } from './layout';
import { unitRoot } from './unit-root';

/** Blocks up to this length have all their twiddles in a table: 11 % quicker at 2^16 than products, and little past it. */
const longestTabled = 65_536;
/** What one more run costs, against one more point in the table. */
const runCost = 2;
/** The least sides of a tile of leaves: neighbours in the output, and in the work area. */
const tileWidth = 64;
const tileHeight = 8;
/** A tile that goes to a stage is walked in strips a cache line wide, so that few streams are read at once. */
const stagedStripPairs = 4;

/** One call of a kernel: offsets into the split data and into the work area. */
interface Run {
  data: number;
  work: number;
}

interface Table<R = Run> {
  start: number;
  end: number;
  runs: R[];
  /** The record of the looped butterfly, where the radix needs it. */
  prime: number;
}

export interface TwiddleTable extends Table<Run & { coarse: number }> {
  twiddling: Twiddling;
}

/** A tile is `height` rows of `width` neighbours in the output, and its rows start `rowLength` points apart. */
interface LeafTable extends Table {
  width: number;
  height: number;
  rowLength: number;
}

function primeTable(heap: Heap, radix: number): number {
  if (unrolledRadices.includes(radix)) return 0;
  const record = heap.allocate(primeRecord.roots + radix * (complexBytes + 2 * pairBytes) + pairBytes);
  heap.integers[(record + primeRecord.radix) / 4] = radix;
  for (let k = 0; k < radix; k++) {
    heap.writeComplex(record + primeRecord.roots + k * complexBytes, unitRoot(k, radix), 8);
  }
  return record;
}

/** The part of a leg that the table spells out: all of it in a short block, about √length points in a long one. */
function tabledUnit({ length, part }: Branch): Block {
  if (length <= longestTabled) return part;
  const cost = (unit: Block) => unit.length + (runCost * part.length) / unit.length;
  return levels(part).reduce((best, unit) => (cost(unit) < cost(best) ? unit : best));
}

/** Leg q of point j has the twiddle ω^(qj). With j = coarse + fine, that is ω^(q·coarse)·ω^(q·fine). */
export function twiddleTable(heap: Heap, block: Branch): TwiddleTable {
  const { radix, length, part } = block;
  const unit = tabledUnit(block);
  const leaf = levels(unit).at(-1) ?? unit;
  const starts = pairStarts(leaf.length);
  const leafOffsets = offsetsOf(leaf, unit);
  const rowBytes = passRow.twiddles + (radix - 1) * pairBytes;
  const start = heap.allocate(leafOffsets.length * starts.length * rowBytes);
  let row = start;
  leafOffsets.forEach((offset, index) => {
    starts.forEach((first, pair) => {
      const point = index * leaf.length + first;
      heap.integers[(row + passRow.input) / 4] = 8 * point;
      heap.integers[(row + passRow.work) / 4] = offset + pair * pairBytes;
      for (let leg = 1, at = row + passRow.twiddles; leg < radix; leg++, at += pairBytes) {
        heap.writeComplex(at, unitRoot(leg * point, length), 16);
        heap.writeComplex(at + 8, unitRoot(leg * (point + 1), length), 16);
      }
      row += rowBytes;
    });
  });

  const coarseBytes = (radix - 1) * complexBytes;
  const coarseStart = heap.allocate((part.length / unit.length) * coarseBytes);
  const runs = offsetsOf(unit, part).map((work, index) => {
    const [point, coarse] = [index * unit.length, coarseStart + index * coarseBytes];
    for (let leg = 1; leg < radix; leg++) {
      heap.writeComplex(coarse + (leg - 1) * complexBytes, unitRoot(leg * point, length), 8);
    }
    return { data: 8 * point, work, coarse };
  });
  return { start, end: row, runs, prime: primeTable(heap, radix), twiddling: unit === part ? 'Tabled' : 'Factored' };
}

/** For each value of some digits of an output index, lowest digit first, the offset of its leaf. */
function digitOffsets(digits: Block[]): number[] {
  let offsets = [0];
  for (const { radix, stride } of digits) {
    const lower = offsets;
    offsets = [];
    for (let digit = 0; digit < radix; digit++) for (const offset of lower) offsets.push(offset + digit * stride);
  }
  return offsets;
}

/** Takes blocks from the front until their radices multiply to `atLeast`. */
function takeDigits(blocks: Block[], atLeast: number): Block[] {
  const taken = [];
  for (let count = 1; count < atLeast && taken.length < blocks.length; count *= taken[taken.length - 1].radix) {
    taken.push(blocks[taken.length]);
  }
  return taken;
}

/**
 * The leaves lie in digit-reversed order. The table covers a tile of them: the low digits of the output index,
 * which are neighbours in the output, by its high digits, which are neighbours in the work area. Each value
 * of the digits between is a run. Both sides are thus visited in stretches of many cache lines.
 * For output to a stage, `spaceRows` says how far apart the rows lie there.
 */
export function leafTable(heap: Heap, root: Branch, spaceRows?: (width: number, height: number) => number): LeafTable {
  const digits = levels(root);
  const [leaf] = digits.splice(-1);
  const lowDigits = takeDigits(digits, tileWidth);
  const highCount = takeDigits(digits.slice(lowDigits.length).reverse(), tileHeight).length;
  const low = digitOffsets(lowDigits);
  const middle = digitOffsets(digits.slice(lowDigits.length, digits.length - highCount));
  const high = digitOffsets(digits.slice(digits.length - highCount));

  const rowLength = spaceRows?.(low.length, high.length) ?? low.length * middle.length;
  const starts = pairStarts(low.length);
  const start = heap.allocate(high.length * starts.length * leafRow.bytes);
  let row = start;
  const stripPairs = spaceRows ? stagedStripPairs : starts.length;
  for (let strip = 0; strip < starts.length; strip += stripPairs) {
    high.forEach((offset, index) => {
      for (const first of starts.slice(strip, strip + stripPairs)) {
        heap.integers[(row + leafRow.first) / 4] = offset + low[first];
        heap.integers[(row + leafRow.second) / 4] = offset + low[Math.min(first + 1, low.length - 1)];
        heap.integers[(row + leafRow.output) / 4] = 8 * (first + index * rowLength);
        row += leafRow.bytes;
      }
    });
  }
  const runs = middle.map((work, index) => ({ data: 8 * index * low.length, work }));
  const tile = { width: low.length, height: high.length, rowLength };
  return { start, end: row, runs, prime: primeTable(heap, leaf.radix), ...tile };
}
