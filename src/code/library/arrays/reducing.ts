/** One number from each line, plane or block of an array: the walk, and each language's way of naming the axes. */
import { mapParts, type Complex, type Samples } from '../../../core/samples';
import { withoutNaN } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { checkedAxis, firstLongAxis, rounded } from '../../values/axes';
import { isInteger, type ElementType } from '../../values/element-type';
import { NdArray, sizeOf } from '../../values/ndarray';
import { regridded } from '../../values/provenance';
import { session } from '../../values/session';
import type { Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { axisOfDimension, integersOf, longestAxis, range, withTrailingAxes } from './conventions';

export type Statistic = (values: Samples) => number | Complex;

/** An array, the axes to be reduced, and whether they stay as sides of 1. */
export interface Extent {
  array: NdArray;
  axes: number[];
  keepsAxes: boolean;
}

/** Doubles hold integers only up to 2⁵³, and a wrapping type would keep just the digits that were lost. */
export function checkExact(values: Float64Array, type: ElementType): void {
  if (isInteger(type) && !type.saturates && values.some((value) => Math.abs(value) > 2 ** 53))
    throw new Fault('These integers are too large to be followed exactly. Convert them to floating point.');
}

/** The values of a block come in the order of `axes`, the last running fastest. */
export function reduced({ array, axes, keepsAxes }: Extent, statistic: Statistic, type: ElementType): NdArray {
  if (new Set(axes).size < axes.length) throw new Fault('An axis is named twice.');
  const others = range(array.rank).filter((axis) => !axes.includes(axis));
  const values = array.transposed([...others, ...axes]).samples();
  const shape = array.shape.flatMap((length, axis) => (others.includes(axis) ? length : keepsAxes ? 1 : []));
  const result = NdArray.zeros(shape, type);
  const { re, im } = result.storage;
  const length = sizeOf(axes.map((axis) => array.shape[axis]));
  session().spend(array.size + 10 * result.size);
  for (let at = 0; at < result.size; at++) {
    const value = statistic(mapParts(values, (part) => part.subarray(at * length, (at + 1) * length)));
    re[at] = typeof value === 'number' ? value : value.re;
    if (im && typeof value !== 'number') im[at] = value.im;
  }
  checkExact(re, type);
  rounded(result.storage, type);
  return array.grid && others.includes(longestAxis(array))
    ? result.with({ grid: regridded(array.grid, 0, 1) })
    : result;
}

export const skippingNaN =
  (statistic: Statistic): Statistic =>
  (values) =>
    statistic(withoutNaN(values));

/** A statistic that is real-linear, from its form for real values. */
export const ofParts =
  (statistic: (values: Float64Array) => number): Statistic =>
  ({ re, im }) =>
    im ? { re: statistic(re), im: statistic(im) } : statistic(re);

export const ofReals =
  (callee: string, statistic: (values: Float64Array) => number): Statistic =>
  ({ re, im }) => {
    if (im) throw new Fault(`${callee} can be followed for real values only.`);
    return statistic(re);
  };

/** From `axis` and `keepdims`: by default, the whole array. */
export function numpyExtent(args: Arguments, array = args.array('a')): Extent {
  const axes = args.has('axis')
    ? integersOf(args.value('axis')).map((axis) => checkedAxis(axis, array.rank))
    : range(array.rank);
  return { array, axes, keepsAxes: args.flag('keepdims') };
}

/** From a dimension, several, or 'all': by default, the first long axis, and all of a 0 × 0 array. */
export function matlabExtent(array: NdArray, dimensions: Value | undefined, isAll = false): Extent {
  const named = dimensions === undefined ? [] : integersOf(dimensions).map(axisOfDimension);
  const isWhole = isAll || (named.length === 0 && array.shape.every((length) => length === 0));
  const axes = isWhole ? range(array.rank) : named.length > 0 ? named : [firstLongAxis(array)];
  return { array: withTrailingAxes(array, Math.max(...axes) + 1), axes: axes.sort((a, b) => b - a), keepsAxes: true };
}
