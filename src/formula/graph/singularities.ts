/** Values at real points, with limits taken at removable singularities and a refusal at any other. */
import { asComplex, largestPart, tabulate, type Samples } from '../../core/samples';
import { DipWatcher, divisorsOf } from './divisors';
import { evaluateGraph, type Watcher } from './evaluate';
import type { Subject } from './failure';
import type { Node } from './graph';
import { Mender } from './mender';

/** Zeros of divisors that lie between the points only cost digits, so only this many are looked into. */
const mostNearMisses = 32;

export interface Evaluation extends Samples {
  /** The points at which the formula had no value, and its limit was taken. */
  limitsAt: number[];
  /** Those of them at which it jumps, so that the mean of its two limits was taken. */
  jumpsAt?: number[];
}

export function evaluateWithLimits(subject: Subject, points: Float64Array): Evaluation {
  const { graph, root, variable } = subject;
  const watchers = divisorsOf(graph, root).map((divisor) => new DipWatcher(divisor));
  let broken: number[] = [];
  const values = evaluateGraph(root, { re: points }, [...watchers, gapWatcher(root, broken)]);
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
  let jumpsAt: number[] = [];
  if (watchers.length + broken.length > 0) {
    const reach = largestPart({ re: probesOf(points) }) || 1;
    const dips = watchers.flatMap((watcher) => watcher.distances(graph, variable, points));
    const hits = dips.filter(({ distance }) => distance <= 8 * Number.EPSILON * reach).map(({ index }) => index);
    const misses = dips.filter(({ distance }) => distance <= reach / 8).sort((a, b) => a.distance - b.distance);
    const mender = new Mender(subject, points, values, reach);
    for (const index of [...new Set([...broken, ...hits])].sort((a, b) => a - b)) mender.mendAt(index);
    mender.mendNear(misses.slice(0, mostNearMisses).map(({ index }) => index));
    ({ jumpsAt } = mender);
  }
  const isComplex = values.im && (root.complex || values.im.some((part) => part !== 0));
  return isComplex ? { ...values, limitsAt, jumpsAt } : { re: values.re, limitsAt, jumpsAt };
}

/** A few of the points, the ends among them: enough to tell their scale. */
function probesOf(points: Float64Array): Float64Array {
  return tabulate(17, (k) => points[Math.round((k * (points.length - 1)) / 16)]);
}

/** Collects the indices at which a node is not finite, while its block is in the cache. */
function gapWatcher(node: Node, indices: number[]): Watcher {
  return {
    node,
    see({ re, im }, offset, count) {
      if (sumIsFinite(re, count) && (!im || sumIsFinite(im, count))) return;
      for (let j = 0; j < count; j++) if (0 * re[j] * (im ? im[j] : 0) !== 0) indices.push(offset + j);
    },
  };
}

/** A quick test that clears most blocks: a sum is finite only if all its terms are. */
function sumIsFinite(values: Float64Array, count: number): boolean {
  let sum = 0;
  let j = 0;
  for (; j + 3 < count; j += 4) sum += values[j] + values[j + 1] + (values[j + 2] + values[j + 3]);
  for (; j < count; j++) sum += values[j];
  return Number.isFinite(sum);
}
