/** Which evenly spaced array serves as the axis of the values computed from it. */
import type { Node } from '../../formula/graph/graph';
import { lineOf } from '../../formula/graph/polynomial';
import type { NdArray, Shape } from './ndarray';
import { regridded, type Grid } from './provenance';
import { session } from './session';

export const isTimeName = (name: string): boolean =>
  /^(\w+\.)?(t+s?\d*|t_?(vec|arr|axis|grid|vals?|values|s|sec|n|fine|cont)\w*|(\w+_)?times?(_?(s|sec|vec|vector|axis|array|points|values))?|secs|seconds)$/i.test(
    name,
  );

/** Of evenly spaced points, `t_sampled` and `time_low` are seconds too, unless the name gives another unit. */
const namesTimes = (name: string): boolean =>
  isTimeName(name) ||
  (/^(t|time)_\w+$/.test(name) &&
    !/_([mnuµ]s(ec)?|milli\w*|micro\w*|min\w*|h|hr?s?|hours?|days?|y\w*|norm\w*|rel\w*|rad\w*|deg\w*)(_|$)/i.test(
      name,
    ));

/** For samples that were picked at uneven steps. */
export const noRate: Grid = { measure: 'bin', start: 0, step: 1 };

/** Bins stay bins; time wins over a place, a place over any other name, and a name over a range written in place. */
function standing({ measure, name, inverse, step, node }: Grid): number {
  if (measure === 'bin') return inverse ? 6 : 0;
  if (measure === 'time') return 5;
  if (measure === 'index' && step !== 1 && !node) return 4;
  if (name === undefined) return 1;
  return measure === 'number' && /^(x+\d*|theta|θ)$/.test(name) ? 3 : 2;
}

/** The grid of an element-wise result of these arrays. */
export function commonGrid(arrays: NdArray[], shape: Shape): Grid | undefined {
  const longest = Math.max(...shape);
  let best: Grid | undefined;
  for (const { grid, shape: own } of arrays)
    if (grid && Math.max(...own) === longest && (!best || standing(grid) > standing(best))) best = grid;
  return best;
}

/** The grid of a variable that holds this line in `#`, if that is a better axis than the one it has. */
export function gridOfLine(name: string, node: Node, current: Grid | undefined): Grid | undefined {
  const isTime = namesTimes(name);
  const line = isTime || !current || standing(current) < 3 ? lineOf(node) : undefined;
  if (!line || !(line.slope > 0)) return current;
  const counts = line.slope === 1 && Number.isInteger(line.intercept);
  const measure = counts ? 'index' : isTime ? 'time' : 'number';
  const grid: Grid = { measure, name, node, start: line.intercept, step: line.slope };
  return !current || current.node === node || measure === 'time' || standing(grid) > standing(current) ? grid : current;
}

/** Times that were listed or loaded, if they are evenly spaced. */
function listedTimes(name: string, times: Float64Array): Grid | undefined {
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  const isEven = step > 0 && times.every((time, j) => Math.abs(time - times[0] - j * step) <= 1e-6 * step);
  return isEven && step !== 1 ? { measure: 'time', name, start: times[0], step } : undefined;
}

/** The array as a variable of this name holds it: an evenly spaced one becomes a grid. */
export function underName(array: NdArray, name: string): NdArray {
  const { formula, grid } = array;
  if (!array.isVector || array.isComplex || array.size < 2) return array;
  const mayBeLine = formula && (namesTimes(name) || !grid?.name || standing(grid) < 3) && session().tracks(50);
  const named = mayBeLine
    ? gridOfLine(name, formula, grid)
    : isTimeName(name)
      ? (listedTimes(name, array.samples().re) ?? grid)
      : grid;
  return named === grid ? array : array.with({ grid: named });
}

/** `part` is the entries first, first + step, … of the longer side of `whole`, and is told what follows from that. */
export function asStretchOf(part: NdArray, whole: NdArray, first: number, step: number): NdArray {
  const { formula, grid } = whole;
  if (part.size < 2 || step === 0) return part;
  const moved = grid || Math.abs(step) > 1 ? regridded(grid, grid && step > 0 ? first : 0, Math.abs(step)) : undefined;
  const run = session();
  if (!formula || !run.tracks(200)) return part.with({ grid: moved });
  const { graph } = run;
  const index = graph.symbol('#');
  const replacement = new Map([[index, graph.apply('add', first, graph.apply('multiply', index, step))]]);
  const node = step > 0 && grid?.node ? graph.substitute(grid.node, replacement) : undefined;
  return part.with({ formula: graph.substitute(formula, replacement), grid: moved && { ...moved, node } });
}

/** The same for entries that an array of positions picks, whose own grid serves if the steps are uneven. */
export function asPicksOf(part: NdArray, whole: NdArray, positions: ArrayLike<number>, by?: Grid): NdArray {
  const step = positions[1] - positions[0];
  for (let j = 2; j < positions.length; j++)
    if (positions[j] - positions[j - 1] !== step) return part.with({ grid: by ?? noRate });
  return asStretchOf(part, whole, positions[0], step);
}

/** How many steps stay within `to`. Rounding must not lose the last point of 0:0.1:0.3. */
export function closedCount(from: number, step: number, to: number): number {
  const slack = (4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to))) / Math.abs(step);
  return step === 0 ? 0 : Math.floor((to - from) / step + slack) + 1;
}
