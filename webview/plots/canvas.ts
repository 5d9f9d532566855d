/** Our shapes as Chart.js and its canvas take them. */
import { type Curve, pointShapeOf, shapeOf } from '../../src/drawing/curve-shapes';
import type { Scale } from '../../src/drawing/scale';
import type { Pen } from '../../src/drawing/surface';
import type { Axes, Line } from './axes';

export function lineOf(curve: Curve, x: Scale, y: Scale): Line {
  const { colour, pinned } = curve;
  const { points, hasLine, hasPoints, radii, width, dashes } = shapeOf(curve, x, y);
  return {
    // A gap matters only to a line.
    data: hasLine ? points : points.filter((point) => !Number.isNaN(point.y)),
    showLine: hasLine,
    borderColor: colour,
    borderWidth: width,
    borderDash: dashes,
    borderJoinStyle: 'bevel',
    pointRadius: radii,
    pointStyle: pointShapeOf(curve.shape),
    pointBackgroundColor: pinned ? 'transparent' : colour,
    pointBorderWidth: pinned ? 1.2 : 0,
    // Chart.js draws the lowest order last: later series lie over earlier ones, and pinned ones under all.
    order: pinned ? 1 : -curve.shape,
    clip: hasPoints ? 4 : 1,
  };
}

export function canvasPen(context: CanvasRenderingContext2D, { area, theme }: Axes): Pen {
  return {
    area,
    colours: theme,
    widthOf: (text) => context.measureText(text).width,
    stroke(path, colour, width, dashes = []) {
      Object.assign(context, { strokeStyle: colour, lineWidth: width });
      context.setLineDash(dashes);
      context.stroke(new Path2D(path));
      context.setLineDash([]);
    },
    fill(path, colour) {
      context.fillStyle = colour;
      context.fill(new Path2D(path));
    },
    write(text, colour, left, middle) {
      Object.assign(context, { textAlign: 'left', textBaseline: 'middle', lineJoin: 'round', lineWidth: 3 });
      Object.assign(context, { strokeStyle: theme.background, fillStyle: colour });
      context.strokeText(text, left, middle);
      context.fillText(text, left, middle);
    },
  };
}
