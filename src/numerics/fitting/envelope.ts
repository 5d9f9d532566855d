/** The upper envelope of a sequence that oscillates or has zeros, as points (k, log size), and laws fitted to it. */
import { type Basis, type Fit, leastSquares, type Point } from './least-squares';

/** The sizes above `floor` that nothing later exceeds, from k = 1 on. This passes over zeros and troughs. */
export function records(sizes: Float64Array, floor: number): Point[] {
  const points: Point[] = [];
  let highest = floor;
  for (let k = sizes.length - 1; k >= 1; k--) {
    if (sizes[k] <= highest) continue;
    highest = sizes[k];
    points.push({ x: k, y: Math.log(highest) });
  }
  return points.reverse();
}

/**
 * The records that a law may be fitted to: no more than 500 to a factor e in k, and without the stray ones just above
 * the floor, beyond a gap wider than any before, which are spikes of round-off.
 */
export function envelopeOf({ sizes, floor }: { sizes: Float64Array; floor: number }): Point[] {
  const points: Point[] = [];
  let widestGap = 0;
  let previous = 0;
  for (const point of records(sizes, 1.5 * floor)) {
    const gap = point.x - previous;
    if (points.length > 3 && gap > 2 * widestGap && point.y < Math.log(floor) + 2) break;
    if (points.length > 0) widestGap = Math.max(widestGap, gap);
    previous = point.x;
    if (points.length === 0 || point.x > 1.002 * points[points.length - 1].x) points.push(point);
  }
  return points;
}

/** The points whose k is at least `fraction` of the last one's, but never fewer than `least` of them. */
export function tailOf(points: Point[], fraction: number, least: number): Point[] {
  const start = points.findIndex(({ x }) => x >= fraction * points[points.length - 1].x);
  return points.slice(Math.max(0, Math.min(start, points.length - least)));
}

/** Splits the points into stretches that are equally long in √k: between what suits a power and an exponential. */
function stretches(points: Point[], count: number): Point[][] {
  if (points.length <= count) return points.map((point) => [point]);
  const first = Math.sqrt(points[0].x);
  const width = (Math.sqrt(points[points.length - 1].x) - first) / count;
  const groups = Array.from({ length: count }, (): Point[] => []);
  for (const point of points) groups[Math.min(count - 1, Math.floor((Math.sqrt(point.x) - first) / width))].push(point);
  return groups.filter((group) => group.length > 0);
}

/** Fits the law to the crests: in each stretch, the point highest above the previous fit. */
export function fitEnvelope(points: Point[], basis: Basis): Fit & { crests: Point[] } {
  let groups = stretches(points, Math.max(7, Math.min(12, Math.floor(points.length / 3))));
  if (groups.length < basis.length + 2) groups = stretches(points, points.length);
  let crests = groups.map((group) => group[0]);
  let fit = leastSquares(crests, basis);
  for (let round = 0; round < 3; round++) {
    crests = groups.map((group) => highestAbove(group, fit));
    fit = leastSquares(crests, basis);
  }
  return { ...fit, crests };
}

function highestAbove(points: Point[], fit: Fit): Point {
  let best = points[0];
  let most = -Infinity;
  for (const point of points) {
    const height = point.y - fit.at(point.x);
    if (height > most) [best, most] = [point, height];
  }
  return best;
}
