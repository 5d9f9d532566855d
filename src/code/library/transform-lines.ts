/** A transform along one axis of an array: its type, its cost, and what its result remembers. */
import type { Samples } from '../../core/samples';
import { Fault } from '../syntax/fault';
import { alongAxis, checkedAxis, firstLongAxis, rounded } from '../values/axes';
import { simplified } from '../values/convert';
import { float32, float64, type ElementType } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { regridded, type Grid } from '../values/provenance';
import { checkedLength, session } from '../values/session';
import type { Value } from '../values/value';
import type { Arguments } from './arguments';

/** Where bins and frequencies lie, if no transform says more. */
export const binGrid: Grid = { measure: 'bin', start: 0, step: 1 };

/** Single precision stays single; integers become doubles. */
export const precisionOf = ({ kind, bits }: ElementType): ElementType =>
  kind === 'float' && bits <= 32 ? float32 : float64;

export const transformSteps = (length: number): number => 400 + (length * Math.log2(length + 1)) / 2;

/** An array's grid is that of its longest side. */
export const isLongest = ({ shape }: NdArray, axis: number): boolean => shape[axis] === Math.max(...shape);

/** `samples` stay where they were; `bins` remember where that was, and `restored` samples go back there. */
export type Outcome = 'samples' | 'bins' | 'restored';

function gridAfter(grid: Grid | undefined, outcome: Outcome, length: number): Grid | undefined {
  if (outcome === 'samples') return grid && regridded(grid, 0, 1);
  if (outcome === 'bins') return { ...binGrid, inverse: grid, period: length };
  if (grid?.period === undefined) return undefined;
  const stretch = grid.period / (length * grid.step);
  return grid.inverse || stretch !== 1 ? regridded(grid.inverse, 0, stretch) : undefined;
}

/** `work` is a transform of `length` points, and gives new values. */
export function transformLines(
  array: NdArray,
  axis: number,
  length: number,
  outcome: Outcome,
  work: (line: Samples) => Samples,
): NdArray {
  if (length < 1) throw new Fault(`A transform needs at least one point, and this has ${length}.`);
  const lines = array.shape.reduce((count, side, each) => (each === axis ? count : count * side), 1);
  checkedLength(lines * length);
  session().spend(1000 + lines * transformSteps(length));
  const type = precisionOf(array.type);
  // One line needs no reordering, and a solver transforms one in every pass.
  const line = lines === 1 ? rounded(work(array.samples()), type) : undefined;
  const result = line
    ? NdArray.of(line, array.shape.with(axis, line.re.length), type)
    : alongAxis(array, axis, work, type);
  const grid = gridAfter(isLongest(array, axis) ? array.grid : undefined, outcome, length);
  return result.with({ grid: isLongest(result, axis) ? grid : undefined });
}

/** From `axis`, by default the last; or from MATLAB's `dim`, by default the first that is longer than 1. */
export function axisOf(args: Arguments, array: NdArray): number {
  if (session().rules.language !== 'matlab') return checkedAxis(args.integer('axis', -1), array.rank);
  const dimension = args.integer('dim', firstLongAxis(array) + 1);
  if (dimension < 1) throw args.fault('dim', 'must be at least 1');
  return checkedAxis(dimension - 1, array.rank);
}

export function realArray(args: Arguments, name: string): NdArray {
  const array = args.array(name);
  if (array.isComplex) throw args.fault(name, 'must be real');
  return array;
}

export function realPart(array: NdArray): NdArray {
  return NdArray.of(array.samples().re, array.shape, array.type).like(array);
}

/** As MATLAB gives a result: real if every imaginary part is zero, and a number if there is only one. */
export function narrowed(array: NdArray): Value {
  return simplified(array.samples().im?.every((part) => part === 0) ? realPart(array) : array);
}

/** The axes and lengths of scipy's and numpy's transforms in several dimensions. */
export function axesAndLengths(
  args: Arguments,
  { rank }: NdArray,
  lengthsName: string,
  count: number | undefined,
): [axis: number, length: number | undefined][] {
  const lengths = args.has(lengthsName) ? args.integers(lengthsName) : undefined;
  const last = count ?? lengths?.length ?? rank;
  const axes = args.has('axes') ? args.integers('axes') : Array.from({ length: last }, (_, at) => at - last);
  if (lengths && lengths.length !== axes.length) throw args.fault(lengthsName, 'must have one length for each axis');
  if (axes.length === 0) throw args.fault('axes', 'must name an axis');
  return axes.map((axis, at) => [checkedAxis(axis, rank), lengths?.[at] === -1 ? undefined : lengths?.[at]]);
}
