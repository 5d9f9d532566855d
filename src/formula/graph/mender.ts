/** Repairs values at and near the singular points of a formula, or refuses. */
import { largestPart, modulus, tabulate, type Complex, type Samples } from '../../core/samples';
import { analyticPiece } from './analytic-piece';
import { evaluateGraph } from './evaluate';
import { explainFailure, type Subject } from './failure';
import type { Node } from './graph';
import { localSeries, sumSeries, type LocalSeries } from './local-series';
import { approach, type Approach } from './real-limit';
import { roundingBound } from './rounding';

const distance = ({ re, im }: Samples, index: number, value: Complex): number =>
  modulus(re[index] - value.re, im ? im[index] - value.im : 0);

export class Mender {
  /** The points that had no value and were given the middle of their jump. */
  readonly jumpsAt: number[] = [];
  private readonly mended = new Set<number>();
  private readonly bounds = new Map<Node, Node>();
  /** The last radius that served, tried first: a periodic formula has many singular points alike. */
  private radius: number | undefined;

  /** @param reach The largest of the points, in size. */
  constructor(
    private readonly subject: Subject,
    private readonly points: Float64Array,
    private readonly values: Samples,
    private readonly reach: number,
  ) {}

  /** The point is singular, to within rounding. */
  mendAt(index: number): void {
    if (this.mendAround(index)) return;
    const { root } = this.subject;
    const point = this.points[index];
    const found = modulus(this.values.re[index], this.values.im?.[index] ?? 0);
    const sides = [-1, 1].map((side): Approach => {
      const series = this.subject.isAnalytic ? undefined : this.seriesAt(point, side);
      if (!series) return approach(root, point, side * 1e-5 * this.reach);
      return { kind: 'limit', value: sumSeries(series, point), error: series.error };
    });
    const isPole = sides.some((side) => side.kind === 'unbounded' && !(found < side.reached));
    const limits = sides.filter((side) => side.kind === 'limit');
    if (!isPole && limits.length > 0 && sides.every(({ kind }) => kind === 'limit' || kind === 'outside')) {
      const [left, right = left] = limits;
      const gap = modulus(left.value.re - right.value.re, left.value.im - right.value.im);
      if (gap <= 4 * (left.error + right.error)) {
        if (!(distance(this.values, index, right.value) <= 2 * right.error)) this.set(index, right.value);
        return;
      }
      if (!Number.isFinite(found)) {
        // The middle of a jump is what a Fourier series converges to.
        this.set(index, { re: (left.value.re + right.value.re) / 2, im: (left.value.im + right.value.im) / 2 });
        this.jumpsAt.push(point);
        this.mended.add(index);
        return;
      }
    }
    if (isPole || !Number.isFinite(found)) throw explainFailure(this.subject, point, isPole);
  }

  /** Mends round those of the points, each near a zero of a divisor, at which cancellation has cost digits. */
  mendNear(indices: number[]): void {
    indices = indices.filter((index) => !this.mended.has(index));
    if (indices.length === 0) return;
    const bounds = this.boundsAt(
      this.subject.root,
      indices.map((index) => this.points[index]),
    );
    const tolerable = 64 * Number.EPSILON * largestPart(this.values);
    indices.filter((_, at) => !(bounds[at] <= tolerable)).forEach((index) => this.mendAround(index));
  }

  /** Replaces what cancellation has spoilt near a point by the Taylor series there. Whether that settles the point. */
  private mendAround(index: number): boolean {
    if (this.mended.has(index)) return true;
    const { points, values, subject } = this;
    let found = 0;
    for (const side of subject.isAnalytic ? [0] : [-1, 1]) {
      const series = this.seriesAt(points[index], side);
      if (!series) continue;
      const spoilt = this.spoiltRadius(series);
      const isNear = (j: number): boolean => Math.abs(points[j] - series.centre) <= spoilt;
      let [first, last] = [index, index];
      while (isNear(first - 1)) first--;
      while (isNear(last + 1)) last++;
      const differing: { j: number; value: Complex; gap: number }[] = [];
      for (let j = first; j <= last; j++) {
        const offset = points[j] - series.centre;
        if (side === 0 && Math.abs(offset) <= series.radius / 1024) this.mended.add(j);
        if (side !== 0 && offset * side <= 0 && (j !== index || side < 0 || !Number.isFinite(values.re[j]))) continue;
        const value = sumSeries(series, points[j]);
        const gap = distance(values, j, value);
        if (!(gap <= 2 * series.error)) differing.push({ j, value, gap });
      }
      const bounds = this.boundsAt(
        subject.root,
        differing.map(({ j }) => points[j]),
      );
      differing.forEach(({ j, value, gap }, at) => {
        const isCentre = j === index && side === 0;
        if (isCentre || (Number.isFinite(gap) ? !(gap > 4 * bounds[at]) : side === 0 && this.mended.has(j)))
          this.set(j, value);
      });
      found++;
    }
    return subject.isAnalytic && found > 0;
  }

  /** How far from its centre the series is more accurate than the formula. */
  private spoiltRadius({ centre, radius, error }: LocalSeries): number {
    const offsets = tabulate(60, (k) => (radius / 2) * (-Math.SQRT1_2) ** k);
    const bounds = this.boundsAt(
      this.subject.root,
      offsets.map((offset) => centre + offset),
    );
    const first = bounds.findIndex((bound) => !(bound <= 32 * error));
    return Math.abs(offsets[first < 0 ? offsets.length - 1 : Math.max(0, first - 2)]);
  }

  /** The series of the piece on one side of the point, or on both if `side` is 0. */
  private seriesAt(point: number, side: number): LocalSeries | undefined {
    const { graph, root } = this.subject;
    const piece = side === 0 ? root : analyticPiece(graph, root, point, point + side * 1e-9 * this.reach);
    const smallest = Math.max(Math.min(this.reach, 1) * 2 ** -26, Math.abs(point) * 2 ** -36);
    let series = this.radius === undefined ? undefined : localSeries(piece, point, this.radius, this.radius / 4);
    series ??= localSeries(piece, point, 8 * Math.max(this.reach, 1), smallest);
    while (series && !this.agrees(piece, series)) series = localSeries(piece, point, series.radius / 8, smallest);
    this.radius = series?.radius;
    return series;
  }

  /** From a wide circle a pole may be too faint to see, so the series is checked all the way in to its centre. */
  private agrees(piece: Node, series: LocalSeries): boolean {
    const probes = tabulate(32, (k) => series.centre + 0.4 * series.radius * (-0.4) ** k);
    const direct = evaluateGraph(piece, { re: probes });
    const bounds = this.boundsAt(piece, probes);
    return probes.every(
      (probe, k) => !(distance(direct, k, sumSeries(series, probe)) > 16 * (bounds[k] + series.error)),
    );
  }

  private boundsAt(root: Node, points: ArrayLike<number>): Float64Array {
    if (points.length === 0) return new Float64Array(0);
    if (!this.bounds.has(root)) this.bounds.set(root, roundingBound(this.subject.graph, root));
    return evaluateGraph(this.bounds.get(root)!, { re: Float64Array.from(points) }).re;
  }

  private set(index: number, { re, im }: Complex): void {
    this.values.re[index] = re;
    if (this.values.im) this.values.im[index] = im;
  }
}
