/** What lies just beyond the largest circle on which a function proved analytic. */
import { magnitudes } from '../../core/samples';
import { type Circle, relativeError } from './circle';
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

/** The radius of convergence from the decay of a circle's coefficients, if two stretches of them agree on it. */
function radiusFromDecay(circle: Circle): number | undefined {
  const sizes = magnitudes(circle.scaled);
  const last = sizes.findLastIndex((size) => size > 100 * circle.error);
  if (last < 8) return undefined;
  const [ratio, check] = [last, 0.7 * last].map((upTo) => ratioFromDecay(sizes, upTo));
  return Math.abs(ratio / check - 1) < 0.02 ? ratio * circle.radius : undefined;
}

export interface Reach {
  /** How far from the centre the nearest singularity or branch cut lies. */
  obstacle: number;
  /** The same, unless the obstacle is a cut: a series converges across that, to a radius that may be unknown. */
  convergenceRadius: number | undefined;
}

/** Undefined when the circles ended for another reason than a singularity, such as overflow. */
export function reachOfSeries({ circleOf, best }: Search, edge: Circle, circles: Circle[]): Reach | undefined {
  const probes = [1.02, 1.1, 1.5].map((factor) => circleOf(factor * edge.radius));
  const beyond = probes.find(
    (circle) => circle.verdict === 'singular' || (circle.verdict === 'analytic' && best.contradicts(circle)),
  );
  if (!beyond) return undefined;
  // A weak singularity is passed before it shows, so the decay is read where the coefficients reach round-off.
  const clean = circles.filter((circle) => relativeError(circle) < 1e-14).sort((a, b) => b.radius - a.radius)[0];
  const estimate = radiusFromDecay(clean ?? edge);
  if (estimate !== undefined && estimate > edge.radius / 2 && estimate <= beyond.radius) {
    return { obstacle: estimate, convergenceRadius: estimate };
  }
  // A singularity slows the decay on the circles before it; a cut comes with no warning.
  const isCut = clean === edge && beyond === probes[0] && beyond.defect > 1e8 * edge.error;
  return { obstacle: edge.radius, convergenceRadius: isCut ? estimate : edge.radius };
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
