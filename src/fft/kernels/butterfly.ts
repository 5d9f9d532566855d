import { primeFactors, sequence } from '../integers';
import { complexBytes, pairBytes, primeRecord, stashArea } from '../layout';
import {
  add,
  addTimesI,
  loadBoth,
  loadPacked,
  rotate,
  scale,
  storePacked,
  subtract,
  subtractTimesI,
  type Pair,
} from './pair';
import { smallDft, twoStages } from './small-dft';
import type { Code, Int, IntLike } from './wasm/builder';

/** The inputs and outputs of a butterfly. All are loaded before any is stored. A prime radix stores in rising order. */
export interface Legs {
  load(leg: IntLike): Pair;
  store(leg: IntLike, value: Pair): void;
}

/** A DFT across the legs, in two lanes at once. `prime` is the address of a looped butterfly's record. */
export interface Butterfly {
  radix(prime: Int): IntLike;
  write(legs: Legs, prime: Int): void;
}

/**
 * A butterfly of more than five legs has more values than x86-64 has registers, and compilers spill them badly.
 * So it runs in two stages of small DFTs that each fit, and parks the values between in the stash.
 */
function writeInStages(legs: Legs, radix: number, code: Code): void {
  const { p, q, input, turns, output } = twoStages(radix);
  const stash = code.variable(stashArea.start);
  for (let b = 0; b < q; b++) {
    smallDft(sequence(p, (a) => legs.load(input(a, b)))).forEach((value, k) => {
      storePacked(stash, rotate(value, turns(k, b), radix), (k * q + b) * pairBytes);
    });
  }
  for (let k = 0; k < p; k++) {
    const parked = sequence(q, (b) => loadPacked(stash, (k * q + b) * pairBytes));
    smallDft(parked).forEach((value, m) => legs.store(output(k, m), value));
  }
}

export function unrolledButterfly(radix: number): Butterfly {
  return {
    radix: () => radix,
    write(legs, { code }) {
      if (radix > 4 && primeFactors(radix).length > 1) writeInStages(legs, radix, code);
      else smallDft(sequence(radix, (leg) => legs.load(leg))).forEach((value, leg) => legs.store(leg, value));
    },
  };
}

function accumulate(total: Pair, term: Pair): void {
  const sum = add(total, term);
  total.re.assign(sum.re);
  total.im.assign(sum.im);
}

/** The odd-prime formula of small-dft.ts as loops, for any odd p: about p² additions. */
export const loopedButterfly: Butterfly = {
  radix: (prime) => prime.loadInt(primeRecord.radix),
  write(legs, prime) {
    const { code } = prime;
    const p = prime.loadInt(primeRecord.radix);
    const half = p.halved().plus(1);
    const turn = p.times(complexBytes);
    const folded = prime.plus(primeRecord.roots).plus(turn);
    const results = folded.plus(p.plus(1).times(pairBytes));
    const foldedAt = (j: Int) => folded.plus(j.minus(1).times(2 * pairBytes));
    const resultAt = (k: Int) => results.plus(k.times(pairBytes));
    const zero = () => ({ re: code.constant(0), im: code.constant(0) });

    const first = legs.load(0);
    const total = zero();
    code.loop(1, half, 1, (j) => {
      const [a, b] = [legs.load(j), legs.load(p.minus(j))];
      const [at, sum] = [foldedAt(j), add(a, b)];
      storePacked(at, sum);
      storePacked(at, subtract(a, b), pairBytes);
      accumulate(total, sum);
    });
    const foldedEnd = foldedAt(half);
    for (const offset of [0, pairBytes]) storePacked(foldedEnd, zero(), offset);
    code.loop(1, half, 1, (k) => {
      const [even, odd] = [zero(), zero()];
      const step = k.times(complexBytes);
      const angle = code.variable(0);
      // Two terms a turn, the last perhaps the zeros above: a shorter chain of sums is quicker and rounds less.
      code.loop(folded, foldedEnd, 4 * pairBytes, (at) => {
        const [a, b] = [0, 2 * pairBytes].map((offset) => {
          const next = angle.plus(step);
          angle.assign(next.below(turn).choose(next, next.minus(turn)));
          const root = loadBoth(prime.plus(angle), primeRecord.roots);
          return {
            even: scale(loadPacked(at, offset), root.re),
            odd: scale(loadPacked(at, offset + pairBytes), root.im),
          };
        });
        accumulate(even, add(a.even, b.even));
        accumulate(odd, add(a.odd, b.odd));
      });
      accumulate(even, first);
      storePacked(resultAt(k), addTimesI(even, odd));
      storePacked(resultAt(p.minus(k)), subtractTimesI(even, odd));
    });
    legs.store(0, add(first, total));
    code.loop(1, p, 1, (k) => legs.store(k, loadPacked(resultAt(k))));
  },
};
