/** What Chart.js does not draw: stems, guides and markers, with their labels. */
import type { Guide, Marker } from '../../src/core/plot';
import type { Axes } from './axes';
import { type Curve, fewPoints } from './curve-shapes';
import { axisClearance, type Box, labelHeight, LabelLayout } from './label-layout';
import type { Scale } from './scale';

/** A lesser marker's label may cross a thin line, but not lie in a thicket. */
const tolerableInk = 5;

function inView(fraction: number): boolean {
  return fraction >= -1e-9 && fraction <= 1 + 1e-9;
}

/** Draws on one frame of one plot. */
export class Annotator {
  private readonly layout: LabelLayout;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly axes: Axes,
    private readonly scales: { x: Scale; y: Scale },
  ) {
    this.layout = new LabelLayout(axes.area);
  }

  /** Draws a curve's stems, if it has any, and keeps labels off it. */
  curve(curve: Curve): void {
    const { context, axes, scales } = this;
    const pixelY = (fraction: number) => axes.pixelY(Math.max(0, Math.min(1, fraction)));
    const base = pixelY(scales.y.isLog ? 0 : scales.y.fractionOf(0));
    const points = Array.from(curve.x, (x, index) => [
      axes.pixelX(scales.x.fractionOf(x)),
      pixelY(scales.y.fractionOf(curve.y[index])),
    ]);
    const strokes = points
      .map(([x, y], index) => {
        if (curve.style === 'stems') return [x, base, x, y];
        return curve.style === 'points' ? [x - 2, y, x + 2, y] : [...(points[index - 1] ?? [x, y]), x, y];
      })
      .filter((stroke) => stroke.every(Number.isFinite) && stroke[2] >= axes.area.left && stroke[0] <= axes.area.right);
    this.layout.avoid(strokes);
    if (curve.style !== 'stems') return;
    context.save();
    Object.assign(context, { strokeStyle: curve.colour, lineWidth: curve.inView <= fewPoints ? 1.4 : 1 });
    if (curve.pinned) context.setLineDash([2, 3]);
    context.beginPath();
    for (const [x, from, , to] of strokes) {
      context.moveTo(x, from);
      context.lineTo(x, to);
    }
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
    this.write(label, axes.theme.muted, this.layout.choose(places));
  }

  /** The first markers win: a label that finds no free place is left out, and its ring stays. */
  markers(markers: Marker[]): void {
    const { context, axes, scales, layout } = this;
    const visible = markers.flatMap(({ x, y, label }) => {
      const [across, up] = [scales.x.fractionOf(x), scales.y.fractionOf(y)];
      const isAbove = up > 1 + 1e-9 && y > (scales.y.axis.ceiling ?? Infinity);
      const spot = { x: axes.pixelX(across), y: isAbove ? axes.area.top + 5 : axes.pixelY(up), label, isAbove };
      return inView(across) && (isAbove || inView(up)) ? [spot] : [];
    });
    const labels = visible.map(({ x, y, label, isAbove }, rank) => {
      const { width } = context.measureText(label);
      const centred = Math.max(axes.area.left + axisClearance, Math.min(axes.area.right - width - 2, x - width / 2));
      const beside = (top: number) => [x + 9, x - 9 - width].map((left) => ({ left, top, width }));
      const places = [{ left: centred, top: y - 7 - labelHeight, width }, ...beside(y - 9), ...beside(y + 3)];
      // The curve that runs off the top is beside its own arrow, so that label moves along to where it has come down.
      const along = [9, 20, 35, 55, 80].flatMap((gap) =>
        [x + gap, x - gap - width].map((left) => ({ left, top: y - 7, width })),
      );
      const place = layout.choose(isAbove ? along : places, rank === 0 || isAbove ? Infinity : tolerableInk);
      // A later label over a ring would be read as that ring's.
      if (rank === 0) for (const ring of visible) layout.reserve({ left: ring.x - 1, top: ring.y - 7, width: 2 });
      return place;
    });
    Object.assign(context, { strokeStyle: axes.theme.text, fillStyle: axes.theme.text, lineWidth: 1 });
    for (const { x, y, isAbove } of visible) {
      if (isAbove) {
        context.fill(new Path2D(`M${x} ${y - 7}l5 9h-10z`));
        continue;
      }
      context.beginPath();
      context.arc(x, y, 4, 0, 2 * Math.PI);
      context.stroke();
    }
    visible.forEach(({ label }, rank) => this.write(label, axes.theme.text, labels[rank]));
  }

  message(text: string): void {
    const { left, top, width, height } = this.axes.area;
    const textWidth = this.context.measureText(text).width;
    this.write(text, this.axes.theme.muted, { left: left + (width - textWidth) / 2, top: top + height / 3, width });
  }

  private write(text: string, colour: string, place: Box | undefined): void {
    if (!place) return;
    const { context, axes } = this;
    Object.assign(context, { textAlign: 'left', textBaseline: 'middle', lineJoin: 'round', lineWidth: 3 });
    Object.assign(context, { strokeStyle: axes.theme.background, fillStyle: colour });
    context.strokeText(text, place.left, place.top + labelHeight / 2);
    context.fillText(text, place.left, place.top + labelHeight / 2);
  }
}
