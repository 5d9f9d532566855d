/**
 * Chooses the circles for Cauchy's formula. The error of c[k] is about eps·max|f| / r^k, so each k has its own best
 * radius: small for low powers, and for high ones as large as the function allows. Radii go by their log₂, `level`.
 */
import { magnitudes } from '../../core/samples';
import type { BestCoefficients } from './best-coefficients';
import type { Circle } from './circle';

export interface Search {
  circleOf: (radius: number) => Circle;
  best: BestCoefficients;
  /** The least radius that can be told from the centre, and the one to try first. */
  smallest: number;
  first: number;
}

const levelOf = ({ radius }: Circle) => Math.log2(radius);
const highestLevel = 1000;

/** The circle at a level, checked against the circles before it and then added to them. */
function visit({ circleOf, best }: Search, level: number): Circle & { gain: number } {
  const circle = circleOf(2 ** level);
  if (circle.verdict !== 'analytic') return { ...circle, gain: 0 };
  if (best.contradicts(circle)) return { ...circle, verdict: 'singular', gain: 0 };
  return { ...circle, gain: best.take(circle) };
}

/** Shrinks the first circle until f is analytic on it. Failing that, it gives the most telling failure. */
export function firstAnalyticCircle(search: Search): Circle {
  const top = Math.log2(search.first);
  let failure: Circle | undefined;
  for (let drop = 0; ; drop += Math.max(1, drop >> 2)) {
    const circle = visit(search, top - drop);
    // A function that has underflowed looks analytic.
    if (failure && (circle.radius < search.smallest || circle.size < 1e-305)) {
      return circle.verdict === 'analytic' || failure.verdict === 'singular' ? failure : circle;
    }
    if (circle.verdict === 'analytic') return circle;
    if (failure?.verdict !== 'singular') failure = circle;
  }
}

/** Smaller circles, for as long as they buy digits. */
export function descend(search: Search, start: Circle): Circle[] {
  const circles: Circle[] = [];
  for (let drop = 1; start.radius * 2 ** -drop >= search.smallest; drop += Math.max(1, drop >> 2)) {
    const circle = visit(search, levelOf(start) - drop);
    if (circle.verdict !== 'analytic') break;
    circles.unshift(circle);
    if (circle.gain < 0.25) break;
  }
  return circles;
}

/** Larger circles, up to the edge of where f is analytic, resolved and finite. */
export function ascend(search: Search, start: Circle): Circle[] {
  const circles = [start];
  let [level, step, failed] = [levelOf(start), 0.5, Infinity];
  const precision = Math.min(2 ** -7, 1 / search.best.errors.length);
  while (level < highestLevel && failed - level > precision) {
    const next = Math.min(level + step, (level + failed) / 2);
    const circle = visit(search, next);
    if (circle.verdict !== 'analytic') {
      failed = next;
      continue;
    }
    // Where f grows fast, a long step could pass a singularity and find it already hidden under round-off.
    const growth = Math.log2(circle.size / circles[circles.length - 1].size) / (next - level);
    step = Math.abs(next) > 64 && !(growth > 64) ? 16 : growth > 8 ? 0.25 : 1;
    level = next;
    circles.push(circle);
  }
  return circles;
}

/** The power whose term is the largest on a circle, and which that circle therefore suits best. */
function dominantPower({ scaled }: Circle, terms: number): number {
  const sizes = magnitudes(scaled);
  return Math.min(
    terms,
    sizes.reduce((top, size, k) => (size > sizes[top] ? k : top), 0),
  );
}

/** log max|f| is convex in the level, so between two circles at most Δlevel·Δpower / 4 bits are to be had. */
export function fillIn(search: Search, circles: Circle[]): void {
  const terms = search.best.errors.length;
  const gaps = circles.slice(1).map((outer, index) => [circles[index], outer]);
  for (const [inner, outer] of gaps) {
    const powers = dominantPower(outer, terms) - dominantPower(inner, terms);
    if (powers < 2 || (levelOf(outer) - levelOf(inner)) * powers <= 4) continue;
    const middle = visit(search, (levelOf(inner) + levelOf(outer)) / 2);
    if (middle.verdict === 'analytic') gaps.push([inner, middle], [middle, outer]);
  }
}
