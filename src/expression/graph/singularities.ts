/** Values at real points, with limits taken at removable singularities and a refusal at any other. */
import { asComplex, largestPart, tabulate, type Samples } from '../../core/samples';
import { DipWatcher, divisorsOf } from './divisors';
import { evaluateGraph } from './evaluate';
import type { Subject } from './failure';
import { Mender } from './mender';

/** Zeros of divisors that lie between the points only cost digits, so only this many are looked into. */
const mostNearMisses = 32;

export interface Evaluation extends Samples {
  /** The points at which the formula had no value, and its limit was taken. */
  limitsAt: number[];
}

export function evaluateWithLimits(subject: Subject, points: Float64Array): Evaluation {
  const { graph, root, variable } = subject;
  const watchers = divisorsOf(graph, root).map((divisor) => new DipWatcher(divisor));
  const values = evaluateGraph(root, { re: points }, watchers);
  let broken = nonFinite(values);
  if (graph.widens && broken.length > 0) {
    const re = Float64Array.from(broken, (index) => points[index]);
    const widened = asComplex(evaluateGraph(root, { re, im: new Float64Array(re.length) }));
    broken = broken.filter((index, at) => {
      if (!Number.isFinite(widened.re[at] + widened.im[at])) return true;
      values.re[index] = widened.re[at];
      (values.im ??= new Float64Array(points.length))[index] = widened.im[at];
      return false;
    });
  }
  const limitsAt = broken.map((index) => points[index]);
  if (watchers.length + broken.length > 0) {
    const reach = largestPart({ re: probesOf(points) }) || 1;
    const dips = watchers.flatMap((watcher) => watcher.distances(graph, variable, points));
    const hits = dips.filter(({ distance }) => distance <= 8 * Number.EPSILON * reach).map(({ index }) => index);
    const misses = dips.filter(({ distance }) => distance <= reach / 8).sort((a, b) => a.distance - b.distance);
    const mender = new Mender(subject, points, values, reach);
    for (const index of [...new Set([...broken, ...hits])].sort((a, b) => a - b)) mender.mendAt(index);
    mender.mendNear(misses.slice(0, mostNearMisses).map(({ index }) => index));
  }
  const isComplex = values.im && (root.complex || values.im.some((part) => part !== 0));
  return isComplex ? { ...values, limitsAt } : { re: values.re, limitsAt };
}

/** A few of the points, the ends among them: enough to tell their scale. */
function probesOf(points: Float64Array): Float64Array {
  return tabulate(17, (k) => points[Math.round((k * (points.length - 1)) / 16)]);
}

function nonFinite({ re, im }: Samples): number[] {
  const indices: number[] = [];
  const other = im ?? re;
  for (let j = 0; j < re.length; j++) if (0 * re[j] * other[j] !== 0) indices.push(j);
  return indices;
}
