/**
 * The textbook decimation-in-time FFT, one prime factor a stage, keeping every value on the way.
 * The smallest factors are split off first, so their stages run last. It is for showing, not for speed.
 */
import type { ButterflyDiagram, ButterflyNode } from '../core/plot';
import { type Complex, modulus, type Samples } from '../core/samples';
import { primeFactors } from '../fft/integers';
import { unitRoot } from '../fft/unit-root';

export type FlowGraph = Pick<ButterflyDiagram, 'start' | 'stages'>;

/** Multiply-and-add steps: a radix-p stage adds p − 1 products into each of N values. N·log₂N for a power of two. */
export function fftOperations(length: number): number {
  return length * primeFactors(length).reduce((sum, radix) => sum + radix - 1, 0);
}

/** The digits of an index in the mixed base `radices`, lowest first. */
export function digitsInBase(index: number, radices: number[]): number[] {
  let rest = index;
  return radices.map((radix) => {
    const digit = rest % radix;
    rest = (rest - digit) / radix;
    return digit;
  });
}

/** The input index that each row starts with: the row's digits in reverse. */
function digitReversal(length: number, splits: number[]): number[] {
  const sources = new Array<number>(length);
  for (let source = 0; source < length; source++) {
    sources[digitsInBase(source, splits).reduce((row, digit, place) => row * splits[place] + digit, 0)] = source;
  }
  return sources;
}

function weightedSum(inputs: ButterflyNode['inputs'], before: Complex[]): Complex {
  let [re, im, size] = [0, 0, 0];
  for (const { row, power } of inputs) {
    const [weight, value] = [unitRoot(power, before.length), before[row]];
    re += weight.re * value.re - weight.im * value.im;
    im += weight.re * value.im + weight.im * value.re;
    size += 4 * Number.EPSILON * modulus(value.re, value.im);
  }
  // What cancels to round-off is shown as the zero that it stands for.
  return { re: Math.abs(re) < size ? 0 : re, im: Math.abs(im) < size ? 0 : im };
}

/** A stage joins `radix` transforms of length m into one: X[k] = Σ_q ω_(radix·m)^(qk) · X_q[k mod m]. */
export function flowGraph({ re, im }: Samples): FlowGraph {
  const { length } = re;
  const splits = primeFactors(length);
  const start = digitReversal(length, splits).map((source) => ({
    source,
    value: { re: re[source], im: im?.[source] ?? 0 },
  }));
  let values = start.map(({ value }) => value);
  let part = 1;
  const stages = splits.toReversed().map((radix) => {
    const joined = radix * part;
    const nodes = values.map((_, row) => {
      const k = row % joined;
      const inputs = Array.from({ length: radix }, (_, q) => ({
        row: row - k + q * part + (k % part),
        power: ((q * k) % joined) * (length / joined),
      }));
      return { value: weightedSum(inputs, values), inputs };
    });
    values = nodes.map(({ value }) => value);
    part = joined;
    return { radix, nodes };
  });
  return { start, stages };
}
