import type { Scale } from '../scale';
import { type Area, pixelX, pixelY } from '../surface';
import { ticksOf, titleOf } from '../ticks';
import { colours, label, line, type Markup, widthOf } from './markup';

export const plotWidth = 760;
export const plotHeight = 360;

export interface LegendEntry {
  label: string;
  /** Draws a sample about this point. */
  swatch: (x: number, y: number) => Markup[];
}

/** A plot without its title, legend and caption. */
export interface Picture {
  width: number;
  height: number;
  parts: Markup[];
  legend: LegendEntry[];
}

export function uprightLabel(text: string, x: number, area: Area): Markup {
  return label(text, 0, 0, { transform: `translate(${x} ${pixelY(area, 0.5)}) rotate(-90)`, 'text-anchor': 'middle' });
}

/** The grid, the ticks and the titles of two axes, and the area that they leave. */
export function drawFrame(x: Scale, y: Scale, rightMargin: number): { area: Area; parts: Markup[] } {
  const yTicks = ticksOf(y, 9);
  const left = Math.ceil(Math.max(58, ...yTicks.map((tick) => widthOf(tick.label) + 30)));
  const area = { left, right: plotWidth - rightMargin, top: 8, bottom: plotHeight - 40 };
  const { right, top, bottom } = area;
  const gridColour = (text: string) => (text === '' ? colours.minorGrid : colours.grid);
  const parts = [
    ...ticksOf(x, 10).flatMap(({ value, label: text }) => {
      const at = pixelX(area, x.fractionOf(value));
      const grid = line(`M${at} ${top}V${bottom + 4}`, gridColour(text));
      return text ? [grid, label(text, at, bottom + 13, { 'text-anchor': 'middle' })] : grid;
    }),
    ...yTicks.flatMap(({ value, label: text }) => {
      const at = pixelY(area, y.fractionOf(value));
      const grid = line(`M${left - 4} ${at}H${right}`, text === '0' ? colours.axis : gridColour(text));
      return text ? [grid, label(text, left - 7, at, { 'text-anchor': 'end' })] : grid;
    }),
    line(`M${left} ${top}V${bottom}H${right}`, colours.axis),
    label(titleOf(x), pixelX(area, 0.5), bottom + 30, { 'text-anchor': 'middle' }),
    uprightLabel(titleOf(y), 12, area),
  ];
  return { area, parts };
}
