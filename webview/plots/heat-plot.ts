import { colourStops, tilePixels } from '../../src/drawing/colour-map';
import { Scale, widened } from '../../src/drawing/scale';
import { nameOf, readingOf, ticksOf, titleOf } from '../../src/drawing/ticks';
import type { Bounds, HeatMapView, HeatTile } from '../../src/worker/views';
import { html } from '../dom';
import { Asker } from '../host';
import type { Picture } from './axes';
import type { PlotContext } from './figure';
import type { Spot } from './gestures';
import { colourBarRoom } from './shared-axis';
import { ZoomablePlot } from './zoomable';

/** A heat map with its colour bar. The worker pools the cells in view to pixels. */
export class HeatPlot extends ZoomablePlot<HeatMapView> {
  private readonly asker = new Asker('tile', this.element);
  private readonly image = html('canvas');
  private tile: HeatTile | undefined;

  protected showResult(context: PlotContext): void {
    this.takeContext(context);
    this.asker.forget();
    if (!this.picture) this.repaint();
    this.fetch();
  }

  protected limits(): { x: Bounds; y: Bounds } {
    const { x, y } = this.view.extent;
    return { x: this.context.sharedX?.extent ?? x, y };
  }

  protected fetch(): void {
    const [width, height] = [this.axes.area.width, this.axes.area.height].map((length) => this.pixelsOf(length));
    this.asker.ask({ result: this.context.result, plot: this.view.id, ...this.inView(), width, height }, (tile) => {
      this.takeTile(tile);
      this.repaint();
    });
  }

  protected compose(): Picture {
    const [x, y] = (['x', 'y'] as const).map(
      (axis) => new Scale({ ...this.view[axis], scale: 'linear' }, widened(this.view[axis], this.inView()[axis])),
    );
    const annotate = (context: CanvasRenderingContext2D) => {
      this.drawTile(context, x, y);
      this.drawColourBar(context);
    };
    return { x, y, lines: [], margin: colourBarRoom, annotate };
  }

  protected hover(spot: Spot): void {
    const { tile, picture } = this;
    if (!tile || !picture) return;
    const cell = (scale: Scale, edges: Bounds, count: number, fraction: number) => {
      const within = new Scale(scale.axis, edges);
      const index = Math.max(0, Math.min(count - 1, Math.floor(count * within.fractionOf(scale.valueAt(fraction)))));
      const centre = within.valueAt((index + 0.5) / count);
      // The centre of the first cell is often zero, but for round-off.
      return { index, centre: Math.abs(centre) < 1e-12 * (edges[1] - edges[0]) ? 0 : centre };
    };
    const [column, row] = [cell(picture.x, tile.x, tile.width, spot.x), cell(picture.y, tile.y, tile.height, spot.y)];
    const value = tile.values[column.index * tile.height + row.index];
    const line = (scale: Scale, at: number) =>
      html('span', {}, `${nameOf(scale)} `, html('strong', {}, Number.isFinite(at) ? readingOf(scale, at) : 'none'));
    const rows = [line(picture.x, column.centre), line(picture.y, row.centre), line(this.colourScale(), value)];
    this.crosshair.show(this.axes, spot, rows);
  }

  protected step(across: number, up: number): void {
    const { x, y } = this.crosshair.spot ?? { x: 0.5, y: 0.5 };
    const moved = (from: number, steps: number, cells = 1) =>
      Math.max(0, Math.min(1, from + steps / Math.min(cells, 150)));
    this.hover({ x: moved(x, across, this.tile?.width), y: moved(y, up, this.tile?.height) });
  }

  override destroy(): void {
    this.asker.forget();
    super.destroy();
  }

  private inView(): { x: Bounds; y: Bounds } {
    const range = (axis: 'x' | 'y'): Bounds =>
      this.zoom[axis] ?? [this.view[axis].min ?? this.limits()[axis][0], this.view[axis].max ?? this.limits()[axis][1]];
    return { x: range('x'), y: range('y') };
  }

  private colourScale(): Scale {
    const { z } = this.view;
    return new Scale(z, widened(z, [z.min, z.max]));
  }

  private takeTile(tile: HeatTile): void {
    const { width, height } = (this.tile = tile);
    const data = new ImageData(new Uint8ClampedArray(tilePixels(tile, this.colourScale()).buffer), width, height);
    Object.assign(this.image, { width, height });
    this.image.getContext('2d')?.putImageData(data, 0, 0);
  }

  private drawTile(context: CanvasRenderingContext2D, x: Scale, y: Scale): void {
    const { tile, axes } = this;
    if (!tile) return;
    const [left, right] = tile.x.map((edge) => axes.pixelX(x.fractionOf(edge)));
    const [bottom, top] = tile.y.map((edge) => axes.pixelY(y.fractionOf(edge)));
    context.save();
    context.beginPath();
    context.rect(axes.area.left, axes.area.top, axes.area.width, axes.area.height);
    context.clip();
    context.imageSmoothingEnabled = false;
    context.drawImage(this.image, left, top, right - left, bottom - top);
    context.restore();
  }

  private drawColourBar(context: CanvasRenderingContext2D): void {
    const { right, top, bottom, height } = this.axes.area;
    const scale = this.colourScale();
    const gradient = context.createLinearGradient(0, bottom, 0, top);
    colourStops.forEach((colour, stop) => gradient.addColorStop(stop / (colourStops.length - 1), colour));
    context.fillStyle = gradient;
    context.fillRect(right + 8, top, 10, height);
    Object.assign(context, { fillStyle: this.axes.theme.muted, textAlign: 'left', textBaseline: 'middle' });
    for (const { value, label } of ticksOf(scale, Math.max(3, Math.floor(height / 36)))) {
      context.fillText(label, right + 21, this.axes.pixelY(scale.fractionOf(value)));
    }
    context.translate(right + colourBarRoom - 7, top + height / 2);
    context.rotate(-Math.PI / 2);
    context.textAlign = 'center';
    context.fillText(titleOf(scale), 0, 0);
  }
}
