/** What Chart.js does not draw: stems, guides, and markers with labels that keep clear of one another. */
import type { Guide, Marker } from '../../src/core/plot';
import type { Axes } from './axes';
import { type Curve, fewPoints } from './curve-shapes';
import type { Scale } from './scale';
import { fontSize } from './theme';

interface Box {
  left: number;
  top: number;
  width: number;
}

const labelHeight = fontSize + 3;

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width + 4 && b.left < a.left + a.width + 4 && Math.abs(a.top - b.top) < labelHeight;
}

function inView(fraction: number): boolean {
  return fraction >= -1e-9 && fraction <= 1 + 1e-9;
}

/** Draws on one frame of one plot. */
export class Annotator {
  private readonly taken: Box[] = [];

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly axes: Axes,
    private readonly scales: { x: Scale; y: Scale },
  ) {}

  stems(curve: Curve): void {
    const { context, axes, scales } = this;
    const pixelY = (fraction: number) => axes.pixelY(Math.max(0, Math.min(1, fraction)));
    const base = pixelY(scales.y.isLog ? 0 : scales.y.fractionOf(0));
    context.beginPath();
    curve.x.forEach((value, index) => {
      const x = scales.x.fractionOf(value);
      if (!inView(x) || Number.isNaN(curve.y[index])) return;
      context.moveTo(axes.pixelX(x), base);
      context.lineTo(axes.pixelX(x), pixelY(scales.y.fractionOf(curve.y[index])));
    });
    context.save();
    Object.assign(context, { strokeStyle: curve.colour, lineWidth: curve.inView <= fewPoints ? 1.4 : 1 });
    if (curve.pinned) context.setLineDash([2, 3]);
    context.stroke();
    context.restore();
  }

  guide({ axis, at, label }: Guide): void {
    const { context, axes } = this;
    const fraction = this.scales[axis].fractionOf(at);
    if (!inView(fraction)) return;
    const { left, right, top, bottom } = axes.area;
    const [x, y] = [axes.pixelX(fraction), axes.pixelY(fraction)];
    Object.assign(context, { strokeStyle: axes.theme.muted, lineWidth: 1 });
    context.setLineDash([2, 3]);
    context.stroke(new Path2D(axis === 'x' ? `M${x} ${top}V${bottom}` : `M${left} ${y}H${right}`));
    context.setLineDash([]);
    const { width } = context.measureText(label);
    const lefts = axis === 'x' ? [x + 4, x - 4 - width] : [left + 6, right - 4 - width];
    const tops = axis === 'x' ? [top + 2, top + 2 + labelHeight, bottom - labelHeight] : [y - labelHeight, y + 2];
    const places = tops.flatMap((top) => lefts.map((left) => ({ left, top, width })));
    this.label(label, axes.theme.muted, places);
  }

  /** The first markers win: a label that finds no free place is left out, and its ring stays. */
  markers(markers: Marker[]): void {
    const { context, axes, scales } = this;
    const visible = markers.flatMap(({ x, y, label }) => {
      const [across, up] = [scales.x.fractionOf(x), scales.y.fractionOf(y)];
      return inView(across) && inView(up) ? [{ x: axes.pixelX(across), y: axes.pixelY(up), label }] : [];
    });
    for (const { x, y, label } of visible) {
      context.beginPath();
      context.arc(x, y, 4, 0, 2 * Math.PI);
      Object.assign(context, { strokeStyle: axes.theme.text, lineWidth: 1 });
      context.stroke();
      const { width } = context.measureText(label);
      const centred = Math.max(axes.area.left + 3, Math.min(axes.area.right - width, x - width / 2));
      const places = [
        { left: centred, top: y - 5 - labelHeight, width },
        { left: x + 9, top: y - labelHeight / 2, width },
        { left: x - 9 - width, top: y - labelHeight / 2, width },
      ];
      // A label beside or over another marker would be read as its own.
      const rings = visible
        .filter((other) => other.x !== x)
        .map((ring) => ({ left: ring.x, top: ring.y - 7, width: 0 }));
      const clear = places.filter((place) => !rings.some((ring) => overlap(place, ring)));
      this.label(label, axes.theme.text, clear.length > 0 || label !== visible[0].label ? clear : places);
      this.taken.push({ left: x - 2, top: y - 7, width: 4 });
    }
  }

  message(text: string): void {
    const { left, top, width, height } = this.axes.area;
    const textWidth = this.context.measureText(text).width;
    const place = { left: left + (width - textWidth) / 2, top: top + height / 3, width: textWidth };
    this.label(text, this.axes.theme.muted, [place]);
  }

  private label(text: string, colour: string, places: Box[]): void {
    const { context, axes } = this;
    const { left, right, top, bottom } = axes.area;
    const fits = (box: Box) =>
      box.left >= left && box.left + box.width <= right + 1 && box.top >= top - 6 && box.top + labelHeight <= bottom;
    const place = places.find((box) => fits(box) && !this.taken.some((other) => overlap(box, other)));
    if (!place) return;
    this.taken.push(place);
    Object.assign(context, { textAlign: 'left', textBaseline: 'middle', lineJoin: 'round', lineWidth: 3 });
    Object.assign(context, { strokeStyle: axes.theme.background, fillStyle: colour });
    context.strokeText(text, place.left, place.top + labelHeight / 2);
    context.fillText(text, place.left, place.top + labelHeight / 2);
  }
}
