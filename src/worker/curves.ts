import type { CurvePlot } from '../core/plot';
import { Decimator } from './decimate';
import type { Bounds, CurvesView, SeriesView, Trace } from './views';

/** An x axis with a unit may go by any name ("t", "time"). Without one, only its name tells samples from lags or radians. */
function sameQuantities(a: CurvePlot, b: CurvePlot): boolean {
  const sameUnits = (a.x.unit ?? '') === (b.x.unit ?? '') && (a.y.unit ?? '') === (b.y.unit ?? '');
  return sameUnits && a.y.label === b.y.label && (Boolean(a.x.unit) || a.x.label === b.x.label);
}

/** A curve plot as the worker keeps it, with the series of a pinned plot over its own if their axes agree. */
export class Curves {
  private readonly series: { view: SeriesView; decimator: Decimator }[];

  constructor(
    private readonly plot: CurvePlot,
    pinned?: CurvePlot,
  ) {
    const comparable = pinned && sameQuantities(pinned, plot);
    const overlaid = comparable ? pinned.series.filter(({ style }) => style !== 'reference') : [];
    this.series = [...plot.series, ...overlaid].map((series, position) => {
      const isPinned = position >= plot.series.length;
      const colour = isPinned ? position : (series.colour ?? position);
      return {
        view: { label: series.label, style: series.style, faint: series.faint, colour, pinned: isPinned },
        decimator: new Decimator(series, plot),
      };
    });
  }

  get hasPinned(): boolean {
    return this.series.some(({ view }) => view.pinned);
  }

  traces(x: Bounds, pixels: number): Trace[] {
    return this.series.map(({ decimator }) => decimator.trace(x, pixels));
  }

  view(pixels: number): CurvesView {
    const { plot } = this;
    const extents = this.series.flatMap(({ decimator }) => decimator.extent() ?? []);
    const extent: Bounds = extents.length > 0 ? [Math.min(...extents), Math.max(...extents)] : [1, 10];
    const stated = (bound: number | undefined) => (plot.x.scale === 'log' && !(Number(bound) > 0) ? undefined : bound);
    const x: Bounds = [stated(plot.x.min) ?? extent[0], stated(plot.x.max) ?? extent[1]];
    return {
      ...plot,
      series: this.series.map(({ view }) => view),
      // JSON has no NaN or infinity: they would arrive as null.
      markers: plot.markers?.filter((marker) => Number.isFinite(marker.x) && Number.isFinite(marker.y)),
      guides: plot.guides?.filter(({ at }) => Number.isFinite(at)),
      extent,
      first: { x, pixels, traces: this.traces(x, pixels) },
    };
  }
}
