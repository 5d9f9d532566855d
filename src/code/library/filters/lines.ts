/** Work on each line of a signal along one axis. */
import { mapParts, type Samples } from '../../../core/samples';
import { alongAxis, checkedAxis, firstLongAxis } from '../../values/axes';
import { simplified } from '../../values/convert';
import { float32, float64, type ElementType } from '../../values/element-type';
import type { NdArray } from '../../values/ndarray';
import { regridded } from '../../values/provenance';
import type { Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { isMatlab } from './designs';

export interface Lines {
  array: NdArray;
  axis: number;
  length: number;
  /** Of the result. */
  type: ElementType;
}

/** The argument `x` along `axis` or `dim`. Single precision lasts in MATLAB, and where scipy `keepsSingle`. */
export function linesOf(args: Arguments, { keepsSingle = isMatlab(), fallback = -1, name = 'x' } = {}): Lines {
  const array = args.array(name);
  if (array.rank === 0) throw args.fault(name, 'must be an array');
  if (array.size === 0) throw args.fault(name, 'is empty');
  const countsFromOne = isMatlab() || args.has('dim');
  const given = countsFromOne ? args.integer('dim', firstLongAxis(array) + 1) - 1 : args.integer('axis', fallback);
  if (countsFromOne && given < 0) throw args.fault('dim', 'must be at least 1');
  const axis = checkedAxis(given, array.rank);
  const isSingle = keepsSingle && array.type.kind === 'float' && array.type.bits === 32;
  return { array, axis, length: array.shape[axis], type: isSingle ? float32 : float64 };
}

/** Where the samples of a result lie among those of its input. */
export interface Spacing {
  first: number;
  step: number;
}

export function mapLines(
  { array, axis, length, type }: Lines,
  work: (line: Samples) => Samples,
  spacing?: Spacing,
): Value {
  const runsAlongGrid = length === Math.max(...array.shape);
  const grid =
    spacing && runsAlongGrid
      ? regridded(array.grid, spacing.first, spacing.step)
      : array.grid && { ...array.grid, node: undefined };
  return simplified(alongAxis(array, axis, work, type).with({ grid }));
}

/** For work with real coefficients, which treats the two parts alike. */
export const mapRealLines = (lines: Lines, work: (line: Float64Array) => Float64Array, spacing?: Spacing): Value =>
  mapLines(lines, (line) => mapParts(line, work), spacing);
