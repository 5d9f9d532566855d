/** The three kinds of pass of the mixed-radix transform. ../mixed-radix.ts says how they fit together. */
import { complexBytes, leafRow, pairBytes, passRow, type Twiddling } from '../layout';
import type { Butterfly } from './butterfly';
import { loadBoth, loadInterleaved, loadPacked, multiply, storePacked, type Pair } from './pair';
import { kernel, type Int, type IntLike } from './wasm/builder';

/** The address of a leg, as a function. Unrolled legs step from the one before, which saves registers. */
function strided(base: Int, stride: Int): (leg: IntLike) => Int {
  const known = [base];
  const at = (leg: IntLike): Int =>
    typeof leg === 'number' ? (known[leg] ??= at(leg - 1).plus(stride)) : base.plus(leg.times(stride));
  return at;
}

/** The entry for a leg in an array that starts with leg 1, as an address and a constant offset. */
function entry(base: Int, offset: number, leg: IntLike, bytes: number): [Int, number] {
  return typeof leg === 'number' ? [base, offset + (leg - 1) * bytes] : [base.plus(leg.minus(1).times(bytes)), offset];
}

function twiddled(value: Pair, leg: IntLike, row: Int, coarse: Int, twiddling: Twiddling): Pair {
  if (leg === 0) return value;
  const fine = loadPacked(...entry(row, passRow.twiddles, leg, pairBytes));
  if (twiddling === 'Tabled') return multiply(value, fine);
  return multiply(value, multiply(fine, loadBoth(...entry(coarse, 0, leg, complexBytes))));
}

function rowBytes(radix: IntLike): IntLike {
  const rest = passRow.twiddles - pairBytes;
  return typeof radix === 'number' ? radix * pairBytes + rest : radix.times(pairBytes).plus(rest);
}

type Reader = (re: Int, im: Int, at: Int, stride: Int) => (leg: IntLike) => Pair;

const readers = {
  Split(re, im, at, stride) {
    const [reAt, imAt] = [re, im].map((part) => strided(part.plus(at), stride));
    return (leg) => ({ re: reAt(leg).load(), im: imAt(leg).load() });
  },
  /** Both parts are at `re`, so each offset counts double. */
  Interleaved(re, _im, at, stride) {
    const pairAt = strided(re.plus(at.times(2)), stride.times(2));
    return (leg) => loadInterleaved(pairAt(leg));
  },
} satisfies Record<string, Reader>;

/** Reads the input, and writes packed pairs to the work area. */
export function firstPass(butterfly: Butterfly, twiddling: Twiddling, form: keyof typeof readers) {
  return kernel(`first${form}${twiddling}`, (code) => {
    const [re, im, inputStride] = code.intParameters('re', 'im', 'inputStride');
    const [work, stride] = code.intParameters('work', 'stride');
    const [table, tableEnd, coarse, prime] = code.intParameters('table', 'tableEnd', 'coarse', 'prime');
    code.loop(table, tableEnd, rowBytes(butterfly.radix(prime)), (row) => {
      const workAt = strided(work.plus(row.loadInt(passRow.work)), stride);
      butterfly.write(
        {
          load: readers[form](re, im, row.loadInt(passRow.input), inputStride),
          store: (leg, value) => storePacked(workAt(leg), twiddled(value, leg, row, coarse, twiddling)),
        },
        prime,
      );
    });
  });
}

/** Works in place on each block from `work` up to `workEnd`. */
export function innerPass(butterfly: Butterfly, twiddling: Twiddling) {
  return kernel(`inner${twiddling}`, (code) => {
    const [work, workEnd, blockStride, stride] = code.intParameters('work', 'workEnd', 'blockStride', 'stride');
    const [table, tableEnd, coarse, prime] = code.intParameters('table', 'tableEnd', 'coarse', 'prime');
    code.loop(work, workEnd, blockStride, (block) => {
      code.loop(table, tableEnd, rowBytes(butterfly.radix(prime)), (row) => {
        const at = strided(block.plus(row.loadInt(passRow.work)), stride);
        butterfly.write(
          {
            load: (leg) => loadPacked(at(leg)),
            store: (leg, value) => storePacked(at(leg), twiddled(value, leg, row, coarse, twiddling)),
          },
          prime,
        );
      });
    });
  });
}

/** The legs of two leaves, one leaf in each lane. In a leaf of odd length, the first two pairs share point 1. */
function leafLegs(leaves: Int[], radix: IntLike): (leg: IntLike) => Pair {
  const zip = ([a, b]: Pair[], lane: number) => ({ re: a.re.zip(b.re, lane), im: a.im.zip(b.im, lane) });
  const loaded: Pair[][] = [];
  return (leg) => {
    if (typeof leg === 'number') {
      const slot = typeof radix === 'number' && leg > 0 ? leg + (radix % 2) : leg;
      loaded[slot >> 1] ??= leaves.map((leaf) => loadPacked(leaf, (slot >> 1) * pairBytes));
      return zip(loaded[slot >> 1], slot % 2);
    }
    const slot = leg.plus(1);
    const offset = slot.halved().times(pairBytes).plus(slot.and(1).times(8));
    const points = leaves.map((leaf) => leaf.plus(offset)).map((at) => ({ re: at.loadBoth(), im: at.loadBoth(16) }));
    return zip(points, 0);
  };
}

/** Transforms the leaves two at a time, and writes split output in natural order. */
export function lastPass(butterfly: Butterfly) {
  return kernel('last', (code) => {
    const [work, re, im, outputStride] = code.intParameters('work', 're', 'im', 'outputStride');
    const [table, tableEnd, prime] = code.intParameters('table', 'tableEnd', 'prime');
    code.loop(table, tableEnd, leafRow.bytes, (row) => {
      const leaves = [leafRow.first, leafRow.second].map((field) => work.plus(row.loadInt(field)));
      const output = row.loadInt(leafRow.output);
      const [reAt, imAt] = [re, im].map((part) => strided(part.plus(output), outputStride));
      const store = (leg: IntLike, value: Pair) => {
        reAt(leg).store(value.re);
        imAt(leg).store(value.im);
      };
      butterfly.write({ load: leafLegs(leaves, butterfly.radix(prime)), store }, prime);
    });
  });
}
