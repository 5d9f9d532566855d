import type { CurvePlot } from '../../core/plot';
import { Curves } from '../../worker/curves';
import { Annotator } from '../annotations';
import { type Curve, fittedY, framedX, pointShapeOf, shapeOf, styleOf } from '../curve-shapes';
import { Scale } from '../scale';
import { type Area, circlePath, pixelX, pixelY } from '../surface';
import { drawFrame, type Picture, plotHeight, plotWidth } from './frame';
import { clipped, element, line, type Markup, markupPen, seriesColour } from './markup';

function pointPath({ shape }: Curve, x: number, y: number, r: number): string {
  return {
    circle: circlePath(x, y, r),
    rectRot: `M${x - r} ${y}L${x} ${y - r}L${x + r} ${y}L${x} ${y + r}z`,
    triangle: `M${x} ${y - r}l${0.87 * r} ${1.5 * r}h${-1.74 * r}z`,
    rect: `M${x - 0.7 * r} ${y - 0.7 * r}h${1.4 * r}v${1.4 * r}h${-1.4 * r}z`,
  }[pointShapeOf(shape)];
}

function drawCurve(curve: Curve, shape: ReturnType<typeof shapeOf>, area: Area): Markup[] {
  const { points, hasLine, radii, width, dashes } = shape;
  let [path, dots] = ['', ''];
  points.forEach((point, index) => {
    if (Number.isNaN(point.y)) return;
    const [x, y] = [pixelX(area, point.x), pixelY(area, point.y)];
    if (hasLine) path += `${index > 0 && !Number.isNaN(points[index - 1].y) ? 'L' : 'M'}${x} ${y}`;
    const radius = typeof radii === 'number' ? radii : radii[index];
    const isInside = [point.x, point.y].every((fraction) => Math.abs(fraction - 0.5) < 0.5 + 1e-9);
    if (radius > 0 && isInside) dots += pointPath(curve, x, y, radius);
  });
  return [
    ...(path ? [clipped(area, line(path, curve.colour, width, dashes))] : []),
    ...(dots ? [element('path', { d: dots, fill: curve.colour })] : []),
  ];
}

/** Long series are thinned as in the panel, to four points for each half pixel, which keeps every peak. */
export function drawCurves(plot: CurvePlot): Picture {
  const view = new Curves(plot).view(2 * plotWidth);
  const curves = view.series.map(({ label, colour, faint }, shape): Curve => {
    const trace = view.first.traces[shape];
    const style = styleOf(view.series[shape], trace.inView, view.x);
    return { ...trace, label, style, shape, colour: seriesColour(colour, faint), pinned: false };
  });
  const x = new Scale(view.x, framedX(view, view.first.x));
  const y = new Scale(view.y, fittedY(view, curves, x.bounds));
  const { area, parts } = drawFrame(x, y, 24);
  const shapes = curves.map((curve) => shapeOf(curve, x, y));
  parts.push(...curves.flatMap((curve, index) => drawCurve(curve, shapes[index], area)));
  new Annotator(markupPen(area, parts), { x, y }).annotate(view, curves);

  const legend = curves.map((curve, index) => {
    const { hasLine, hasPoints, dashes } = shapes[index];
    const swatch = (across: number, down: number) => [
      ...(hasLine ? [line(`M${across - 8} ${down}h16`, curve.colour, 1.6, dashes)] : []),
      ...(hasPoints || !hasLine ? [element('path', { d: pointPath(curve, across, down, 3), fill: curve.colour })] : []),
    ];
    return { label: curve.label, swatch };
  });
  return { width: plotWidth, height: plotHeight, parts, legend: curves.length > 1 ? legend : [] };
}
