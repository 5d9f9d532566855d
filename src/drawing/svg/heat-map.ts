import type { HeatMap } from '../../core/plot';
import { cellEdges, poolHeatMap } from '../../worker/pool';
import type { Bounds } from '../../worker/views';
import { pixelOf, tilePixels } from '../colour-map';
import { Scale, widened } from '../scale';
import { type Area, pixelX, pixelY } from '../surface';
import { ticksOf, titleOf } from '../ticks';
import { drawFrame, type Picture, plotHeight, plotWidth, uprightLabel } from './frame';
import { clipped, element, label, type Markup } from './markup';
import { pngDataUrl } from './png';

function image({ left, right, top, bottom }: Area, pixels: Uint32Array, width: number): Markup {
  const place = { x: left, y: top, width: right - left, height: bottom - top, preserveAspectRatio: 'none' };
  const source = pngDataUrl(pixels, width, pixels.length / width);
  return element('image', { ...place, style: 'image-rendering: pixelated', href: source });
}

function drawColourBar(z: Scale, area: Area): Markup[] {
  const levels = Uint32Array.from({ length: 256 }, (_, row) => pixelOf(1 - row / 255));
  return [
    image({ ...area, left: area.right + 10, right: area.right + 22 }, levels, 1),
    ...ticksOf(z, 8).map((tick) => label(tick.label, area.right + 26, pixelY(area, z.fractionOf(tick.value)))),
    uprightLabel(titleOf(z), plotWidth - 14, area),
  ];
}

/** The cells are one embedded image, with no more of them than pixels, so that no viewer drops a thin line. */
export function drawHeatMap(map: HeatMap): Picture {
  const [x, y] = (['x', 'y'] as const).map((name) => {
    const [axis, edges] = [map[name], cellEdges(name === 'x' ? map.columns : map.rows)];
    const bounds: Bounds = [axis.min ?? edges[0], axis.max ?? edges[1]];
    return new Scale({ ...axis, scale: 'linear' }, widened(axis, bounds));
  });
  const z = new Scale(map.z, widened(map.z, [map.z.min, map.z.max]));
  const { area, parts } = drawFrame(x, y, 84);
  const size = { width: area.right - area.left, height: area.bottom - area.top };
  const tile = poolHeatMap(map, { x: x.bounds, y: y.bounds, ...size });
  const [left, right] = tile.x.map((edge) => pixelX(area, x.fractionOf(edge)));
  const [bottom, top] = tile.y.map((edge) => pixelY(area, y.fractionOf(edge)));
  parts.push(clipped(area, image({ left, right, top, bottom }, tilePixels(tile, z), tile.width)));
  return { width: plotWidth, height: plotHeight, parts: [...parts, ...drawColourBar(z, area)], legend: [] };
}
