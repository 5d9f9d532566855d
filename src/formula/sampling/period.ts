import { largestPart, modulus } from '../../core/samples';
import { evaluateGraph } from '../graph/evaluate';
import type { Subject } from '../graph/failure';
import { frequenciesOf, phasesOf, probePoints } from './phases';

/** A common period that holds more cycles than this is no use as an interval. */
const mostCycles = 2 ** 15;

/** The least common period of the formula's periodic parts, if the whole formula repeats with it. */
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
  const period = tidied(cycles / fastest);
  return repeats(subject, period) ? period : undefined;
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
  return later.every(({ re, im }) =>
    re.every((value, j) => !(modulus(value - first.re[j], (im?.[j] ?? 0) - (first.im?.[j] ?? 0)) > tolerance)),
  );
}
