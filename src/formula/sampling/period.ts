import { largestPart, magnitudes, modulus, type Samples } from '../../core/samples';
import { meanOf } from '../../numerics/statistics';
import { evaluateGraph } from '../graph/evaluate';
import type { Subject } from '../graph/failure';
import { nodesOf } from '../graph/graph';
import { frequenciesOf, phasesOf, probePoints } from './phases';

/** A common period that holds more cycles than this is no use as an interval. */
const mostCycles = 2 ** 15;

/**
 * The least period, sought from the common period of the formula's periodic parts: a fraction of it for sin² x, and a
 * multiple for (−1)^⌊x⌋.
 */
export function findPeriod(subject: Subject): number | undefined {
  const rates = frequenciesOf(subject, phasesOf(subject), probePoints({ from: 0, to: 1 }, 4));
  const steady = rates.flatMap(([first, ...others]) =>
    first !== 0 && others.every((other) => Math.abs(other / first - 1) < 1e-12) ? Math.abs(first) : [],
  );
  if (steady.length === 0) return undefined;
  const fastest = steady.reduce((a, b) => Math.max(a, b));
  // The cycles of the fastest part in one common period.
  let cycles = 1;
  for (const frequency of steady) {
    cycles *= denominatorOf((cycles * frequency) / fastest);
    if (!(cycles <= mostCycles)) return undefined;
  }
  const common = [1, 2, 3, 4].map((times) => (times * cycles) / fastest).find((each) => repeats(subject, each));
  if (common === undefined) return undefined;
  let period = common;
  for (const prime of [2, 3, 5, 7, 11, 13])
    while (
      period * fastest > 1 / 64 &&
      repeats(subject, period / prime) &&
      surelyRepeats(subject, common, period / prime)
    )
      period /= prime;
  return tidied(period);
}

/**
 * A period shorter than that of the parts must hold to round-off at many points. A part that looks constant at all of
 * them may be a pulse between them, and then nothing is sure.
 */
function surelyRepeats({ root }: Subject, common: number, period: number): boolean {
  const points = probePoints({ from: 0, to: common }, 4093);
  const at = (re: Float64Array) => ({ re, im: root.complex ? new Float64Array(re.length) : undefined });
  const parts = nodesOf(root).filter(({ op }) => op !== 'constant');
  const spreads = parts.map(() => 0);
  const watchers = parts.map((node, index) => ({
    node,
    see({ re, im }: Samples, _: number, count: number) {
      for (let j = 1; j < count; j++) {
        const change = modulus(re[j] - re[0], im ? im[j] - im[0] : 0);
        if (change > spreads[index]) spreads[index] = change;
      }
    },
  }));
  const here = evaluateGraph(root, at(points), watchers);
  if (spreads.includes(0)) return false;
  const next = evaluateGraph(root, at(points.map((x) => x + period)));
  // Near a pole, the rounding of x counts for more.
  const sizes = magnitudes(here);
  const usual = meanOf(sizes);
  return agree(here, next, (j) => 1e-11 * spreads[parts.length - 1] * Math.max(1, sizes[j] / usual));
}

function agree(a: Samples, b: Samples, tolerance: (j: number) => number): boolean {
  return a.re.every((value, j) => !(modulus(value - b.re[j], (a.im?.[j] ?? 0) - (b.im?.[j] ?? 0)) > tolerance(j)));
}

/** The least q that makes q·x whole, from the continued fraction of x; Infinity if there is no small one. */
export function denominatorOf(x: number): number {
  let [previous, current] = [0, 1];
  for (let rest = x % 1; current <= mostCycles; rest = (1 / rest) % 1) {
    if (Math.abs(current * x - Math.round(current * x)) <= 1e-13 * current * x) return current;
    [previous, current] = [current, Math.floor(1 / rest) * current + previous];
  }
  return Infinity;
}

/** Removes the rounding from a period that is a short decimal, or such a multiple of π. */
function tidied(period: number): number {
  const candidates = [1, Math.PI].map((unit) => unit * Number((period / unit).toPrecision(8)));
  return candidates.find((candidate) => Math.abs(candidate / period - 1) < 1e-14) ?? period;
}

function repeats({ root }: Subject, period: number): boolean {
  const points = probePoints({ from: 0, to: period }, 61);
  const [first, ...later] = [0, 1, 7].map((shift) =>
    evaluateGraph(root, {
      re: points.map((x) => x + shift * period),
      im: root.complex ? new Float64Array(61) : undefined,
    }),
  );
  const tolerance = 1e-8 * largestPart(first);
  return later.every((values) => agree(first, values, () => tolerance));
}
