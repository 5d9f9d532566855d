/** What is drawn over the lines: stems, guides and markers, with their labels. */
import type { Guide, Marker } from '../core/plot';
import type { CurvesView } from '../worker/views';
import { type Curve, fewPoints } from './curve-shapes';
import { axisClearance, type Box, labelHeight, LabelLayout } from './label-layout';
import type { Scale } from './scale';
import { circlePath, type Pen, pixelX, pixelY } from './surface';

/** A lesser marker's label may cross a thin line, but not lie in a thicket. */
const tolerableInk = 5;

function inView(fraction: number): boolean {
  return fraction >= -1e-9 && fraction <= 1 + 1e-9;
}

/** Draws on one frame of one plot. */
export class Annotator {
  private readonly layout: LabelLayout;

  constructor(
    private readonly pen: Pen,
    private readonly scales: { x: Scale; y: Scale },
  ) {
    this.layout = new LabelLayout(pen.area);
  }

  annotate({ markers = [], guides = [] }: CurvesView, curves: Curve[]): void {
    const hasLabels = markers.length + guides.length > 0;
    for (const curve of curves) if (hasLabels || curve.style === 'stems') this.curve(curve);
    this.markers(markers);
    for (const guide of guides) this.guide(guide);
    if (curves.some((curve) => curve.y.some(Number.isFinite))) return;
    this.message(this.scales.y.isLog && curves.length > 0 ? 'No values above zero here' : 'No values here');
  }

  /** Draws a curve's stems, if it has any, and keeps labels off it. */
  private curve(curve: Curve): void {
    const { pen, scales } = this;
    const clampedY = (fraction: number) => pixelY(pen.area, Math.max(0, Math.min(1, fraction)));
    const base = clampedY(scales.y.isLog ? 0 : scales.y.fractionOf(0));
    const points = Array.from(curve.x, (x, index) => [
      pixelX(pen.area, scales.x.fractionOf(x)),
      clampedY(scales.y.fractionOf(curve.y[index])),
    ]);
    const strokes = points
      .map(([x, y], index) => {
        if (curve.style === 'stems') return [x, base, x, y];
        return curve.style === 'points' ? [x - 2, y, x + 2, y] : [...(points[index - 1] ?? [x, y]), x, y];
      })
      .filter((stroke) => stroke.every(Number.isFinite) && stroke[2] >= pen.area.left && stroke[0] <= pen.area.right);
    this.layout.avoid(strokes);
    if (curve.style !== 'stems') return;
    const stems = strokes.map(([x, from, , to]) => `M${x} ${from}V${to}`).join('');
    pen.stroke(stems, curve.colour, curve.inView <= fewPoints ? 1.4 : 1, curve.pinned ? [2, 3] : []);
  }

  private guide({ axis, at, label }: Guide): void {
    const { pen } = this;
    const fraction = this.scales[axis].fractionOf(at);
    if (!inView(fraction)) return;
    const { left, right, top, bottom } = pen.area;
    const [x, y] = [pixelX(pen.area, fraction), pixelY(pen.area, fraction)];
    pen.stroke(axis === 'x' ? `M${x} ${top}V${bottom}` : `M${left} ${y}H${right}`, pen.colours.muted, 1, [2, 3]);
    const width = pen.widthOf(label);
    const lefts = axis === 'x' ? [x + 4, x - 4 - width] : [left + 6, right - 4 - width];
    const tops = axis === 'x' ? [top + 2, top + 2 + labelHeight, bottom - labelHeight] : [y - labelHeight, y + 2];
    const places = tops.flatMap((top) => lefts.map((left) => ({ left, top, width })));
    this.write(label, pen.colours.muted, this.layout.choose(places));
  }

  /** The first markers win: a label that finds no free place is left out, and its ring stays. */
  private markers(markers: Marker[]): void {
    const { pen, scales, layout } = this;
    const visible = markers.flatMap(({ x, y, label }) => {
      const [across, up] = [scales.x.fractionOf(x), scales.y.fractionOf(y)];
      const isAbove = up > 1 + 1e-9 && y > (scales.y.axis.ceiling ?? Infinity);
      const spot = {
        x: pixelX(pen.area, across),
        y: isAbove ? pen.area.top + 5 : pixelY(pen.area, up),
        label,
        isAbove,
      };
      return inView(across) && (isAbove || inView(up)) ? [spot] : [];
    });
    const labels = visible.map(({ x, y, label, isAbove }, rank) => {
      const width = pen.widthOf(label);
      const centred = Math.max(pen.area.left + axisClearance, Math.min(pen.area.right - width - 2, x - width / 2));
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
    for (const { x, y, isAbove } of visible) {
      if (isAbove) pen.fill(`M${x} ${y - 7}l5 9h-10z`, pen.colours.text);
      else pen.stroke(circlePath(x, y, 4), pen.colours.text, 1);
    }
    visible.forEach(({ label }, rank) => this.write(label, pen.colours.text, labels[rank]));
  }

  private message(text: string): void {
    const { area, colours } = this.pen;
    this.pen.write(text, colours.muted, pixelX(area, 0.5) - this.pen.widthOf(text) / 2, pixelY(area, 0.62));
  }

  private write(text: string, colour: string, place: Box | undefined): void {
    if (place) this.pen.write(text, colour, place.left, place.top + labelHeight / 2);
  }
}
