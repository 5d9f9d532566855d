import type { HeatMap } from '../core/plot';
import type { Bounds, HeatTile } from './views';

type Cells = HeatMap['columns'];

/** The outer edges of the cells from `first` up to, and without, `end`. */
export function cellEdges({ start, step, count }: Cells, first = 0, end = count): Bounds {
  return [start + (first - 0.5) * step, start + (end - 0.5) * step];
}

/** The cells that a range touches: at least one. */
function cellsWithin({ start, step, count }: Cells, [from, to]: Bounds): Bounds {
  const first = Math.max(0, Math.min(count - 1, Math.floor((from - start) / step + 0.5)));
  return [first, Math.max(first + 1, Math.min(count, Math.ceil((to - start) / step + 0.5)))];
}

/** The part of a heat map in view. Where cells outnumber pixels each pixel takes its greatest, so a click or a thin tone survives. */
export function poolHeatMap(map: HeatMap, view: { x: Bounds; y: Bounds; width: number; height: number }): HeatTile {
  const [firstColumn, endColumn] = cellsWithin(map.columns, view.x);
  const [firstRow, endRow] = cellsWithin(map.rows, view.y);
  const width = Math.min(view.width, endColumn - firstColumn);
  const height = Math.min(view.height, endRow - firstRow);
  const pixelOfRow = Int32Array.from({ length: endRow - firstRow }, (_, row) =>
    Math.floor(((row + 0.5) * height) / (endRow - firstRow)),
  );
  const values = new Float32Array(width * height).fill(NaN);
  for (let column = firstColumn; column < endColumn; column++) {
    const target = height * Math.floor(((column - firstColumn + 0.5) * width) / (endColumn - firstColumn));
    const source = column * map.rows.count + firstRow;
    for (let row = 0; row < pixelOfRow.length; row++) {
      const pixel = target + pixelOfRow[row];
      const value = map.values[source + row];
      if (value > values[pixel] || Number.isNaN(values[pixel])) values[pixel] = value;
    }
  }
  const x = cellEdges(map.columns, firstColumn, endColumn);
  return { x, y: cellEdges(map.rows, firstRow, endRow), width, height, values };
}
