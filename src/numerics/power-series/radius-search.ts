/**
 * Chooses the circles for Cauchy's formula. The error of c[k] is about eps·max|f| / r^k, so each k has its own best
 * radius: small for low powers, and for high ones as large as the function allows. Radii go by their log₂, `level`.
 */
import { magnitudes } from '../../core/samples';
import type { BestCoefficients } from './best-coefficients';
import { type Circle, type CircleSampler, relativeError } from './circle';

export interface Search {
  circleOf: CircleSampler;
  best: BestCoefficients;
  /** Radii: the least that can be told from the centre, the one to try first, and the one to stay below. */
  smallest: number;
  first: number;
  largest: number;
}

const levelOf = ({ radius }: Circle) => Math.log2(radius);

/** The circle at a level, checked against the circles before it and then added to them. */
function visit({ circleOf, best }: Search, level: number): Circle & { gain: number } {
  const circle = circleOf(2 ** level);
  if (circle.verdict !== 'analytic') return { ...circle, gain: 0 };
  if (best.contradicts(circle)) return { ...circle, verdict: 'singular', gain: 0 };
  return { ...circle, gain: best.take(circle) };
}

/** Shrinks the first circle until f is analytic on it. Failing that, it gives the most telling failure. */
function shrink({ circleOf, first, smallest }: Search): Circle {
  let failure: Circle | undefined;
  for (let drop = 0; ; drop += Math.max(1, drop >> 2)) {
    const circle = circleOf(Math.max(smallest, first * 2 ** -drop));
    // A function that has underflowed looks analytic.
    if (failure && circle.size < 1e-305) return failure;
    if (circle.verdict === 'analytic') return circle;
    if (failure?.verdict !== 'singular') failure = circle;
    if (circle.radius === smallest) return failure;
  }
}

/**
 * Cancellation, as in 1/√(1 − v²/c²) − 1, can leave nothing but round-off on every small circle. Further out it shows
 * as noise that fades; a true singularity at the centre sinks under the ordinary round-off with no such noise.
 */
function outgrowCancellation({ circleOf, first }: Search): Circle | undefined {
  for (let rise = 1; rise <= 128; rise++) {
    const circle = circleOf(first * 2 ** rise);
    if (circle.verdict === 'overflow') break;
    if (circle.verdict !== 'analytic') continue;
    const wider = circleOf(16 * circle.radius);
    const fades = relativeError(circle) > 1e-11 && relativeError(wider) < relativeError(circle) / 4;
    return fades && wider.verdict === 'analytic' ? wider : undefined;
  }
  return undefined;
}

/** The circle from which the search spreads both ways; not an analytic one if there is none. */
export function startingCircle(search: Search): Circle {
  const inner = shrink(search);
  const start = inner.verdict === 'analytic' ? inner : (outgrowCancellation(search) ?? inner);
  if (start.verdict === 'analytic') search.best.take(start);
  return start;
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
  let [level, step, failed] = [levelOf(start), 0.5, Math.log2(search.largest)];
  const precision = Math.min(2 ** -7, 1 / search.best.errors.length);
  while (failed - level > precision) {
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

/**
 * Adds circles between those given, and returns them all. log max|f| is convex in the level, so between two circles
 * at most Δlevel·Δpower / 4 bits are to be had, unless the outer one is poorly resolved.
 */
export function fillIn(search: Search, circles: Circle[]): Circle[] {
  const terms = search.best.errors.length;
  const gaps = circles.slice(1).map((outer, index) => [circles[index], outer]);
  for (const [inner, outer] of gaps) {
    const width = levelOf(outer) - levelOf(inner);
    const powers = dominantPower(outer, terms) - dominantPower(inner, terms);
    const poorlyResolved = relativeError(outer) > 100 * relativeError(inner) && width > 2 ** -7;
    if (!poorlyResolved && (powers < 2 || width * powers <= 4)) continue;
    const middle = visit(search, (levelOf(inner) + levelOf(outer)) / 2);
    if (middle.verdict === 'analytic') gaps.push([inner, middle], [middle, outer]);
  }
  return [...new Set([...circles, ...gaps.flat()])];
}
