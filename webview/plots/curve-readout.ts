/** Which point the crosshair stands on, and what it says there. Every point is a true sample. */
import { type Curve, pointShapeOf } from '../../src/drawing/curve-shapes';
import { nameOf, readingOf } from '../../src/drawing/ticks';
import { type Child, html } from '../dom';
import type { Picture } from './axes';
import type { Spot } from './gestures';

export interface CurvePoint extends Spot {
  curve: Curve;
  index: number;
}

const mostRows = 6;

export function visiblePoints(curve: Curve, { x, y }: Picture): CurvePoint[] {
  return Array.from(curve.x, (value, index) => ({
    curve,
    index,
    x: x.fractionOf(value),
    y: y.fractionOf(curve.y[index]),
  })).filter((point) => point.x >= -1e-9 && point.x <= 1 + 1e-9 && !Number.isNaN(point.y));
}

/** Nearness is mostly along x; height decides between close neighbours, so that a thin peak can be caught. */
export function nearestPoint(points: CurvePoint[], spot: Spot): CurvePoint | undefined {
  const distance = ({ x, y }: Spot) => Math.abs(x - spot.x) + 0.02 * Math.min(1, Math.abs(y - spot.y));
  return points.reduce<CurvePoint | undefined>(
    (best, point) => (best && distance(best) <= distance(point) ? best : point),
    undefined,
  );
}

export function swatch({ colour, style, shape }: Pick<Curve, 'colour' | 'style' | 'shape'>): HTMLElement {
  const element = html('span', { class: `swatch ${style} ${pointShapeOf(shape)}` });
  element.style.color = colour;
  return element;
}

/** The position, then the value of each series that has a point there. */
export function readoutRows(point: CurvePoint, curves: Curve[], { x, y }: Picture): Child[] {
  const position = point.curve.x[point.index];
  const values = [point.curve, ...curves.filter((curve) => curve !== point.curve)].flatMap((curve) => {
    const value = curve.y[curve === point.curve ? point.index : curve.x.indexOf(position)];
    return Number.isFinite(value) ? [{ curve, value }] : [];
  });
  const row = (label: string, value: string, key?: Child) =>
    html('span', {}, key, `${label} `, html('strong', {}, value));
  return [
    row(nameOf(x), readingOf(x, position)),
    ...values
      .slice(0, mostRows)
      .sort((a, b) => curves.indexOf(a.curve) - curves.indexOf(b.curve))
      .map(({ curve, value }) =>
        curves.length > 1
          ? row(curve.label, readingOf(y, value), swatch(curve))
          : row(y.axis.label, readingOf(y, value)),
      ),
  ];
}
