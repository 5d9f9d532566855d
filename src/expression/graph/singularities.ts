/** Values at real points, with limits taken at removable singularities and a refusal at any other. */
import { formatComplex } from '../../core/format';
import { Refusal } from '../../core/refusal';
import { largestPart, modulus, type Complex, type Samples } from '../../core/samples';
import { analyticPiece } from './analytic-piece';
import { complex } from './complex';
import { DipWatcher, divisorsOf } from './divisors';
import { evaluateGraph } from './evaluate';
import { explainFailure, type Subject } from './failure';
import { localSeries, sumSeries, type LocalSeries } from './local-series';
import { approach } from './real-limit';

/** Zeros of divisors that lie between the points only cost digits, so only this many are looked into. */
const mostNearMisses = 32;

export interface Evaluation extends Samples {
  /** The points at which the formula had no value, and its limit was taken. */
  limitsAt: number[];
}

export function evaluateWithLimits(subject: Subject, points: Float64Array): Evaluation {
  const { graph, root, variable } = subject;
  const watchers = divisorsOf(graph, root).map((divisor) => new DipWatcher(divisor));
  let values = evaluateGraph(root, { re: points }, watchers);
  let broken = nonFinite(values);
  if (graph.widens && broken.length > 0) {
    const widened = evaluateGraph(root, { re: points, im: new Float64Array(points.length) });
    const stillBroken = nonFinite(widened);
    if (stillBroken.length < broken.length) [values, broken] = [widened, stillBroken];
  }
  const limitsAt = broken.map((index) => points[index]);
  if (watchers.length + broken.length > 0) {
    const reach = largestPart({ re: points }) || 1;
    const dips = watchers.flatMap((watcher) => watcher.distances(graph, variable, points));
    const hits = dips.filter(({ distance }) => distance <= 8 * Number.EPSILON * reach).map(({ index }) => index);
    const misses = dips.filter(({ distance }) => distance <= reach / 8).sort((a, b) => a.distance - b.distance);
    const mender = new Mender(subject, points, values, reach);
    for (const index of [...new Set([...broken, ...hits])].sort((a, b) => a - b)) mender.mendAt(index);
    for (const { index } of misses.slice(0, mostNearMisses)) mender.mendAround(index);
  }
  const isComplex = values.im && (root.complex || values.im.some((part) => part !== 0));
  return isComplex ? { ...values, limitsAt } : { re: values.re, limitsAt };
}

function nonFinite({ re, im }: Samples): number[] {
  const indices: number[] = [];
  for (let j = 0; j < re.length; j++) if (re[j] - re[j] !== 0 || (im && im[j] - im[j] !== 0)) indices.push(j);
  return indices;
}

class Mender {
  private readonly mended = new Set<number>();
  /** The last radius that served, tried first: a periodic formula has many singular points alike. */
  private radius: number | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly points: Float64Array,
    private readonly values: Samples,
    private readonly reach: number,
  ) {}

  /** The point is singular, to within rounding. */
  mendAt(index: number): void {
    if (this.mendAround(index)) return;
    const { graph, root } = this.subject;
    const point = this.points[index];
    const found = modulus(this.values.re[index], this.values.im?.[index] ?? 0);
    const sides = [-1, 1].map((side) => {
      const piece = analyticPiece(graph, root, point, point + side * 1e-9 * this.reach);
      const series = piece === root ? undefined : this.seriesAt(piece, point);
      if (!series) return approach(root, point, side * 1e-5 * this.reach);
      return { kind: 'limit' as const, value: sumSeries(series, point), error: series.error };
    });
    const isPole = sides.some((side) => side.kind === 'unbounded' && !(found < side.reached));
    const limits = sides.filter((side) => side.kind === 'limit');
    if (!isPole && limits.length > 0 && sides.every(({ kind }) => kind === 'limit' || kind === 'outside')) {
      const [left, right = left] = limits;
      const gap = modulus(left.value.re - right.value.re, left.value.im - right.value.im);
      if (gap <= 4 * (left.error + right.error)) return this.improve(index, right.value, right.error);
      if (!Number.isFinite(found)) {
        const jump = `it jumps from ${formatComplex(left.value)} to ${formatComplex(right.value)}`;
        throw new Refusal(`${this.subject.title} has no value at ${this.subject.describe(point)}, where ${jump}.`);
      }
    }
    if (isPole || !Number.isFinite(found)) throw explainFailure(this.subject, point, isPole);
  }

  /** Replaces what cancellation has spoilt near a point by the Taylor series there, if there is one. */
  mendAround(index: number): boolean {
    if (this.mended.has(index)) return true;
    const series = this.subject.isAnalytic ? this.seriesAt(this.subject.root, this.points[index]) : undefined;
    if (!series) return false;
    for (const direction of [-1, 1]) {
      for (let j = index; Math.abs(this.points[j] - series.centre) <= series.radius / 2; j += direction) {
        this.improve(j, sumSeries(series, this.points[j]), series.error);
        if (Math.abs(this.points[j] - series.centre) <= series.radius / 1024) this.mended.add(j);
      }
    }
    return true;
  }

  private seriesAt(root: Subject['root'], point: number): LocalSeries | undefined {
    const smallest = Math.max(Math.min(this.reach, 1) * 2 ** -26, Math.abs(point) * 2 ** -36);
    const series =
      (this.radius === undefined ? undefined : localSeries(root, point, this.radius, this.radius / 4)) ??
      localSeries(root, point, 8 * Math.max(this.reach, 1), smallest);
    this.radius = series?.radius;
    return series;
  }

  private improve(index: number, value: Complex, error: number): void {
    const { re, im } = this.values;
    const wanted = im ? value : complex(value.re);
    if (modulus(re[index] - wanted.re, (im?.[index] ?? 0) - wanted.im) <= 2 * error) return;
    re[index] = wanted.re;
    if (im) im[index] = wanted.im;
  }
}
