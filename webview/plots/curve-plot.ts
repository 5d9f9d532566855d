import { Annotator } from '../../src/drawing/annotations';
import { type Curve, fittedY, framedX, styleOf } from '../../src/drawing/curve-shapes';
import { Scale } from '../../src/drawing/scale';
import type { Bounds, CurvesView } from '../../src/worker/views';
import { button, html, redrawFor } from '../dom';
import { Asker } from '../host';
import type { Picture } from './axes';
import { canvasPen, lineOf } from './canvas';
import { type CurvePoint, nearestPoint, readoutRows, swatch, visiblePoints } from './curve-readout';
import type { PlotContext, Snapshot } from './figure';
import type { Spot } from './gestures';
import { colourBarRoom } from './shared-axis';
import { seriesColour } from './theme';
import { ZoomablePlot } from './zoomable';

/** Lines, stems and points, with markers, guides and a legend whose entries hide their series. */
export class CurvePlot extends ZoomablePlot<CurvesView> {
  private readonly asker = new Asker('traces', this.element);
  private readonly legend = html('div', { class: 'legend' });
  private readonly hidden = new Set<string>();
  private held = this.view.first;
  private curves: Curve[] = [];
  private points: CurvePoint[] | undefined;
  private current: CurvePoint | undefined;

  protected showResult(context: PlotContext): void {
    if (!this.legend.isConnected) this.caption.after(this.legend);
    this.takeContext(context);
    this.asker.forget();
    this.held = this.view.first;
    // Zoomed in, the first view is too coarse to show even for a moment, unless there is nothing else.
    if (!this.picture || !this.zoom.x || this.holdsAll()) this.repaint();
    this.fetch();
  }

  protected limits(): { x: Bounds } {
    const { extent, first } = this.view;
    return { x: this.framed([Math.min(extent[0], first.x[0]), Math.max(extent[1], first.x[1])]) };
  }

  protected fetch(): void {
    const x = this.zoom.x ?? this.view.first.x;
    const pixels = this.pixelsOf(this.axes.area.width);
    const isThinned = this.held.traces.some((trace) => trace.x.length < trace.inView);
    const isHeld = String(x) === String(this.held.x) && (!isThinned || this.held.pixels >= pixels);
    if (isHeld && !this.asker.isAsking) return;
    this.asker.ask({ result: this.context.result, plot: this.view.id, x, pixels }, (traces) => {
      this.held = { x, pixels, traces };
      this.repaint();
    });
  }

  protected compose(): Picture {
    const { view } = this;
    const all = view.series.map((series, shape): Curve => {
      const trace = this.held.traces[shape];
      const label = series.pinned ? `${series.label} (pinned)` : series.label;
      const style = styleOf(series, trace.inView, view.x);
      return {
        ...trace,
        label,
        style,
        shape,
        colour: seriesColour(series.colour, series.faint),
        pinned: series.pinned,
      };
    });
    this.showLegend(all);
    const curves = (this.curves = all.filter(({ label }) => all.length === 1 || !this.hidden.has(label)));
    this.points = this.current = undefined;
    const x = new Scale(view.x, this.zoom.x ?? this.framed(view.first.x));
    const y = new Scale(view.y, this.zoom.y ?? fittedY(view, curves, x.bounds));
    const annotate = (context: CanvasRenderingContext2D) =>
      new Annotator(canvasPen(context, this.axes), { x, y }).annotate(view, curves);
    const margin = this.context.sharedX && colourBarRoom;
    return { x, y, lines: curves.map((curve) => lineOf(curve, x, y)), margin, annotate };
  }

  protected hover(spot: Spot): void {
    this.standOn(nearestPoint(this.pointsInView(), spot));
  }

  /** Left and right go from point to point, up and down from series to series. */
  protected step(across: number, up: number): void {
    const from = this.crosshair.spot && this.current;
    if (!from) {
      const { x, y } = this.picture as Picture;
      const marker = this.view.markers?.at(0);
      this.hover(marker ? { x: x.fractionOf(marker.x), y: y.fractionOf(marker.y) } : { x: 0, y: 0 });
      if (Number.isFinite(across)) return;
    }
    const { current, curves } = this;
    if (!current) return;
    const curve = curves.at((curves.indexOf(current.curve) - up) % curves.length);
    const points = this.pointsInView().filter((point) => point.curve === curve);
    if (up !== 0) return this.standOn(nearestPoint(points, current) ?? current);
    this.standOn(points[Math.max(0, Math.min(points.length - 1, points.indexOf(current) + across))]);
  }

  protected override snapshot(): Snapshot {
    const legend = this.curves.map(({ label, colour, style }) => ({ label, colour, isDashed: style === 'reference' }));
    return { ...super.snapshot(), legend: this.view.series.length > 1 ? legend : [] };
  }

  override destroy(): void {
    this.asker.forget();
    super.destroy();
  }

  private holdsAll(): boolean {
    return this.held.traces.every(({ x, inView }) => x.length >= inView);
  }

  private framed(bounds: Bounds): Bounds {
    return this.context.sharedX?.extent ?? framedX(this.view, bounds);
  }

  private pointsInView(): CurvePoint[] {
    return (this.points ??= this.curves.flatMap((curve) => visiblePoints(curve, this.picture as Picture)));
  }

  private standOn(point: CurvePoint | undefined): void {
    this.current = point;
    if (point) this.crosshair.show(this.axes, point, readoutRows(point, this.curves, this.picture as Picture));
  }

  private showLegend(curves: Curve[]): void {
    const entries = curves.map(({ label, colour, style, shape }) => ({
      label,
      colour,
      style,
      shape,
      on: !this.hidden.has(label),
    }));
    const toggle = (label: string) => {
      if (!this.hidden.delete(label)) this.hidden.add(label);
      this.repaint();
    };
    redrawFor(this.legend, entries, () =>
      entries.map(
        (entry) =>
          entries.length > 1 &&
          button({ 'aria-pressed': entry.on }, () => toggle(entry.label), swatch(entry), entry.label),
      ),
    );
  }
}
