import { pairBytes } from './layout';

/**
 * How a sub-transform lies in the work area: `radix` parts, `stride` bytes apart, down to leaves, which are
 * packed pairs of points. A leaf of odd length holds its point 1 twice, so that every lane has work.
 */
export interface Block {
  length: number;
  radix: number;
  bytes: number;
  stride: number;
  /** Absent in a leaf. */
  part?: Block;
}

export interface Branch extends Block {
  part: Block;
}

export const isBranch = (block: Block): block is Branch => block.part !== undefined;

/** Legs a multiple of this many bytes apart would crowd into a few cache sets, so such a stride gains a cache line. */
const crowdedStride = 1024;
const padded = (bytes: number) => (bytes % crowdedStride === 0 ? bytes + 64 : bytes);

export function layOut([radix, ...rest]: number[]): Block {
  if (rest.length === 0) return { length: radix, radix, bytes: Math.ceil(radix / 2) * pairBytes, stride: 0 };
  const part = layOut(rest);
  const stride = padded(part.bytes);
  return { length: radix * part.length, radix, bytes: radix * stride, stride, part };
}

/** The block, its part, that part's part, and so on to the leaf. */
export function levels(block: Block): Block[] {
  return block.part ? [block, ...levels(block.part)] : [block];
}

/** The offset of each `unit` inside `block`, in the order of their points. */
export function offsetsOf(unit: Block, block: Block): number[] {
  if (block === unit || !block.part) return [0];
  const inner = offsetsOf(unit, block.part);
  const offsets = [];
  for (let leg = 0; leg < block.radix; leg++) for (const offset of inner) offsets.push(leg * block.stride + offset);
  return offsets;
}

/** Where the pairs that cover `count` points start: 0, 2, 4, … or, for an odd count, 0, 1, 3, … */
export function pairStarts(count: number): number[] {
  return Array.from({ length: Math.ceil(count / 2) }, (_, pair) => Math.max(0, 2 * pair - (count % 2)));
}
