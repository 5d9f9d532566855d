/**
 * M4 decimation: the first, least, greatest and last point of each pixel column draw the same line as all its points.
 * Chart.js has its own, but that does nothing on a log x axis, moves peaks, and needs every sample in the page.
 */
import type { CurvePlot, Series } from '../core/plot';
import { ExtremeFinder } from './extremes';
import type { Bounds, Trace } from './views';

/** One series of a plot, ready to be viewed over any range. */
export class Decimator {
  private readonly extremes: ExtremeFinder;
  private readonly logX: boolean;
  /** The first point that the x axis can show. */
  private readonly start: number;

  constructor(
    private readonly series: Series,
    axes: Pick<CurvePlot, 'x' | 'y'>,
  ) {
    this.logX = axes.x.scale === 'log';
    this.extremes = new ExtremeFinder(series.y, axes.y.scale === 'log' ? 0 : -Infinity);
    this.start = this.logX ? this.firstWhere((x) => x > 0) : 0;
  }

  extent(): Bounds | undefined {
    const last = this.firstWhere((x) => x === Infinity) - 1;
    return this.start <= last ? [this.xAt(this.start), this.xAt(last)] : undefined;
  }

  /** The points from `from` to `to`, and one beyond each end so that the line reaches the edges. */
  trace([from, to]: Bounds, pixels: number): Trace {
    const first = Math.max(
      this.start,
      this.firstWhere((x) => x >= from),
    );
    const end = Math.max(
      first,
      this.firstWhere((x) => x > to),
    );
    const kept = first > this.start ? [first - 1] : [];
    const isDense = end - first > 4 * pixels;
    for (let column = 1, start = first; start < end; column++) {
      let stop = end;
      if (isDense && column < pixels) {
        const edge = this.between(from, to, column / pixels);
        stop = Math.min(
          end,
          this.firstWhere((x) => x >= edge, start),
        );
      }
      if (isDense && stop - start > 4) kept.push(...this.outline(start, stop));
      else for (let index = start; index < stop; index++) kept.push(index);
      start = stop;
    }
    if (end < this.series.y.length) kept.push(end);
    return {
      x: Float64Array.from(kept, (index) => this.xAt(index)),
      y: Float64Array.from(kept, (index) => (this.extremes.isDrawable(index) ? this.series.y[index] : NaN)),
      inView: end - first,
    };
  }

  /** Up to four indices that stand for a column. One with nothing to draw gives one undrawable point: a gap. */
  private outline(start: number, end: number): number[] {
    const { least, greatest } = this.extremes.find(start, end);
    if (least < 0) return [start];
    const indices = [start, Math.min(least, greatest), Math.max(least, greatest), end - 1];
    return indices.filter((index, position) => index !== indices[position - 1] && this.extremes.isDrawable(index));
  }

  private between(from: number, to: number, fraction: number): number {
    if (this.logX) return Math.exp(Math.log(from) * (1 - fraction) + Math.log(to) * fraction);
    return from * (1 - fraction) + to * fraction;
  }

  private xAt(index: number): number {
    const { x } = this.series;
    return x instanceof Float64Array ? x[index] : x.start + index * x.step;
  }

  /** Bisects for the first point whose x passes a test that, once true, stays true. */
  private firstWhere(test: (x: number) => boolean, low = 0): number {
    let high = this.series.y.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (test(this.xAt(middle))) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
