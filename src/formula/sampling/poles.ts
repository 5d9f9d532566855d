/** Finds the points of an interval at which a formula is unbounded, though no sample falls on them. */
import type { Interval } from '../../core/formula';
import { type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { tabulate } from '../../core/samples';
import { differentiate } from '../graph/differentiate';
import { divisorsOf } from '../graph/divisors';
import { evaluateAt, evaluateGraph } from '../graph/evaluate';
import { Pole, type Subject } from '../graph/failure';
import type { Node } from '../graph/graph';
import { evaluateWithLimits } from '../graph/singularities';

const cells = 1024;

function bisect(node: Node, low: number, high: number): number {
  const sign = Math.sign(evaluateAt(node, low));
  if (sign === 0) return low;
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (Math.sign(evaluateAt(node, middle)) === sign) low = middle;
    else high = middle;
  }
  return high;
}

/** The first few points where a divisor changes sign, or dips steeply as it does to a double zero. */
function zerosOf({ graph, variable }: Subject, divisor: Node, { from, to }: Interval): number[] {
  const points = tabulate(cells + 1, (j) => from + ((to - from) * j) / cells);
  const { re } = evaluateGraph(divisor, { re: points });
  const zeros: number[] = [];
  for (let j = 1; j <= cells && zeros.length < 4; j++) {
    const [before, here, after] = [re[j - 1], re[j], re[j + 1]].map(Math.abs);
    if (Math.sign(re[j - 1]) * Math.sign(re[j]) <= 0) zeros.push(bisect(divisor, points[j - 1], points[j]));
    else if (re[j] * re[j + 1] > 0 && here <= Math.min(before, after) && 3 * here <= before + after)
      zeros.push(bisect(differentiate(graph, divisor, variable), points[j - 1], points[j + 1]));
  }
  return zeros;
}

function isUnbounded(subject: Subject, point: number): boolean {
  try {
    evaluateWithLimits(subject, Float64Array.of(point));
    return false;
  } catch (error) {
    if (error instanceof Refusal) return error instanceof Pole;
    throw error;
  }
}

/** p in |f| ~ distance^−p, from inside the interval. A logarithm reads about 0.07. */
function growthAt({ root }: Subject, point: number, { from, to }: Interval): number {
  const inward = point - from > to - point ? from - to : to - from;
  const re = Float64Array.of(point + 1e-5 * inward, point + 1e-7 * inward);
  const values = evaluateGraph(root, { re, im: root.complex ? new Float64Array(2) : undefined });
  const [far, near] = [0, 1].map((j) => Math.hypot(values.re[j], values.im?.[j] ?? 0));
  return Math.log(near / far) / Math.log(100);
}

/**
 * Samples on a grid that was given are what was asked for, and get a warning. Otherwise they stand for the function,
 * and a pole, which has neither an integral nor Fourier coefficients, is refused.
 */
export function hiddenPoleNotes(subject: Subject, interval: Interval, sizeChosen: boolean): Note[] {
  const { from, to } = interval;
  const divisors = divisorsOf(subject.graph, subject.root)
    .filter(({ complex }) => !complex)
    .slice(0, 8);
  if (divisors.length === 0) return [];
  const inside = divisors.flatMap((divisor) => zerosOf(subject, divisor, interval)).filter((zero) => zero < to);
  const candidates = growthAt(subject, to, interval) > 0.05 ? [...inside, to] : inside;
  const point = candidates.find((candidate) => isUnbounded(subject, candidate));
  if (point === undefined) return [];
  const isPole = growthAt(subject, point, interval) > 0.9;
  const at = subject.describe(Math.abs(point) < 1e-15 * (to - from) ? 0 : point);
  const finding = `The formula ${isPole ? 'has a pole' : 'is infinite'} at ${at}`;
  if (isPole && sizeChosen) throw new Pole(`${finding}. Choose an interval clear of it, or set n to sample around it.`);
  const where = point < to ? 'between two samples' : 'just past the last sample';
  return [warning(`${finding}, ${where}, so the result depends on the grid${isPole ? ' and means little' : ''}.`)];
}
