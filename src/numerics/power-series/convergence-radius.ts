/** What lies just beyond the largest circle on which a function proved analytic. */
import { magnitudes } from '../../core/samples';
import type { Circle } from './circle';
import type { Search } from './radius-search';

/**
 * Near an algebraic singularity at distance R, log|c[k]·r^k| ≈ a + b·log k − k·log(R/r). Three peaks of the
 * coefficients up to `last` fix the three unknowns; peaks, because a pair of singularities makes them oscillate.
 */
function ratioFromDecay(sizes: Float64Array, last: number): number {
  const [p, q, s] = [1, 2, 3].map((quarter) => {
    let peak = Math.floor((quarter * last) / 4);
    for (let k = peak; k < ((quarter + 1) * last) / 4; k++) if (sizes[k] > sizes[peak]) peak = k;
    return peak;
  });
  const [nearLog, farLog] = [Math.log(q / p), Math.log(s / q)];
  const [nearFall, farFall] = [Math.log(sizes[p] / sizes[q]), Math.log(sizes[q] / sizes[s])];
  return Math.exp((farFall * nearLog - nearFall * farLog) / ((s - q) * nearLog - (q - p) * farLog));
}

/** The distance to the nearest singularity; undefined when the circles ended for another reason, such as overflow. */
export function convergenceRadius({ circleOf, best }: Search, edge: Circle): number | undefined {
  const beyond = [1.02, 1.1, 1.5].find((factor) => {
    const circle = circleOf(factor * edge.radius);
    return circle.verdict === 'singular' || (circle.verdict === 'analytic' && best.contradicts(circle));
  });
  if (beyond === undefined) return undefined;
  const sizes = magnitudes(edge.scaled);
  const last = sizes.findLastIndex((size) => size > 100 * edge.error);
  if (last < 24) return edge.radius;
  const [ratio, check] = [ratioFromDecay(sizes, last), ratioFromDecay(sizes, 0.7 * last)];
  const believed = Math.abs(ratio / check - 1) < 0.02 && ratio > 0.5 && ratio <= beyond;
  return believed ? ratio * edge.radius : edge.radius;
}

/**
 * On a small enough circle, the branch point of 1 + z^2.5 sinks under round-off. Outside such an edge the defect
 * grows as a power of the radius from next to nothing, where a singularity at the edge would appear all at once.
 */
export function onlyLooksAnalytic({ circleOf }: Search, edge: Circle): boolean {
  const [near, far] = [circleOf(Math.SQRT2 * edge.radius), circleOf(2 * edge.radius)];
  const faint = far.verdict === 'singular' && near.defect < far.defect && near.defect < 1e-6 * near.size;
  return faint && near.defect * (near.defect / far.defect) < 30 * (edge.error + Number.EPSILON * edge.size);
}
