/** Where values are: those that are not zero, and their places among sorted ones or in bins. */
import { tabulate, type Samples } from '../../../core/samples';
import { countBelow, sum } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { concatenate } from '../../values/axes';
import { float64, int64 } from '../../values/element-type';
import { NdArray, rowMajorStrides, sizeOf, type Shape } from '../../values/ndarray';
import { checkedLength, session } from '../../values/session';
import { isScalar, results, tuple, type List, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { applyElementFunction } from '../elementwise';
import {
  flat,
  indexArray,
  integersOf,
  matlab,
  matrixArgument,
  numpy,
  range,
  realValues,
  toMatrix,
} from './conventions';
import { entriesAt } from './rearranging';

function nonzeroPlaces({ re, im }: Samples): number[] {
  const places: number[] = [];
  for (let at = 0; at < re.length; at++) if (re[at] !== 0 || (im && im[at] !== 0)) places.push(at);
  return places;
}

/** For each axis, the index along it of these places in row-major order. */
function unravelled(places: number[], shape: Shape, outer: Shape = [places.length]): NdArray[] {
  const size = sizeOf(shape);
  if (places.some((place) => place < 0 || place >= size))
    throw new Fault(`An index is outside an array of ${size} values.`);
  return rowMajorStrides(shape).map((stride, axis) =>
    indexArray(
      places.map((place) => Math.floor(place / stride) % shape[axis]),
      outer,
    ),
  );
}

const nonzeroIndices = (array: NdArray) =>
  unravelled(nonzeroPlaces(array.samples()), array.rank === 0 ? [1] : array.shape);

/** numpy's `nonzero`, and its `where` of one argument. */
const nonzero = (array: NdArray): List => tuple(...nonzeroIndices(array));

function find(args: Arguments): Value {
  const array = matrixArgument(args, 'X');
  const all = flat(array, 'F');
  const found = nonzeroPlaces(all.samples());
  const most = Math.min(found.length, args.number('n', Infinity));
  const places =
    args.choice('direction', ['first', 'last'], 'first') === 'first'
      ? found.slice(0, most)
      : found.slice(found.length - most);
  const [rows, columns] = array.shape;
  const isNone = places.length === 0 && rows === columns && rows <= 1;
  const shape = isNone ? [0, 0] : rows === 1 && array.rank === 2 ? [1, places.length] : [places.length, 1];
  if (args.results < 2) return indexArray(places, shape);
  const [column, row] = unravelled(places, [array.size / rows, rows], shape);
  return results(row, column, entriesAt(all, 0, places).reshaped(shape));
}

function placesAmong(array: NdArray, callee: string, placeOf: (value: number) => number): NdArray {
  session().spend(10 * array.size);
  return NdArray.of(realValues(array, callee).map(placeOf), array.shape, int64).with({
    grid: array.grid && { ...array.grid, node: undefined },
  });
}

function digitize(args: Arguments): NdArray {
  const [bins, isRight] = [args.reals('bins'), args.flag('right')];
  const falls = bins[0] > bins[bins.length - 1];
  const rising = falls ? bins.toReversed() : bins;
  if (rising.some((edge, j) => edge < rising[j - 1])) throw args.fault('bins', 'must rise or fall throughout');
  return placesAmong(args.array('x'), args.callee, (x) =>
    falls ? bins.length - countBelow(rising, x, !isRight) : countBelow(rising, x, !isRight),
  );
}

/** Each bin holds its left edge, and the last its right one too. */
function binned(values: Float64Array, edges: Float64Array, weights?: Float64Array): Float64Array {
  if (edges.length < 2 || edges.some((edge, j) => edge < edges[j - 1]))
    throw new Fault('The edges of the bins must rise.');
  session().spend(10 * values.length);
  const counts = new Float64Array(edges.length - 1);
  values.forEach((value, j) => {
    if (value >= edges[0] && value <= edges[counts.length])
      counts[Math.min(counts.length, countBelow(edges, value, true)) - 1] += weights ? weights[j] : 1;
  });
  return counts;
}

function equalBins(args: Arguments, values: Float64Array): Float64Array {
  const count = checkedLength(args.integer('bins', 10));
  const extreme = (pick: typeof Math.min) => values.reduce((a, b) => pick(a, b));
  const [least, most] = args.has('range')
    ? args.reals('range')
    : values.length > 0
      ? [extreme(Math.min), extreme(Math.max)]
      : [0, 1];
  if (!Number.isFinite(most - least)) throw new Fault('The range of a histogram must be finite.');
  const [low, high] = least === most ? [least - 0.5, most + 0.5] : [least, most];
  return tabulate(count + 1, (j) => (j === count ? high : low + j * ((high - low) / count)));
}

function weightsOf(args: Arguments, length: number): Float64Array | undefined {
  const weights = args.has('weights') ? realValues(args.array('weights'), args.callee) : undefined;
  if (weights && weights.length !== length) throw args.fault('weights', 'must have one for each value');
  return weights;
}

function histogram(args: Arguments): Value {
  const values = realValues(args.array('a'), args.callee);
  const areCounted = !args.has('bins') || isScalar(args.value('bins'));
  const edges = areCounted ? equalBins(args, values) : args.reals('bins').slice();
  const counts = binned(values, edges, weightsOf(args, values.length));
  const total = sum(counts);
  const heights = args.flag('density')
    ? NdArray.of(counts.map((count, j) => count / (edges[j + 1] - edges[j]) / total))
    : NdArray.of(counts, undefined, args.has('weights') ? args.array('weights').type : int64);
  return tuple(heights, NdArray.of(edges, undefined, areCounted ? float64 : args.array('bins').type));
}

function bincount(args: Arguments): NdArray {
  const places = integersOf(args.value('x'));
  if (places.some((place) => place < 0)) throw args.fault('x', 'must not be negative');
  const weights = weightsOf(args, places.length);
  const counts = NdArray.zeros(
    [places.reduce((most, place) => Math.max(most, place + 1), args.integer('minlength', 0))],
    weights ? float64 : int64,
  );
  places.forEach((place, j) => (counts.storage.re[place] += weights ? weights[j] : 1));
  return counts;
}

function sub2ind(args: Arguments): NdArray {
  const [shape, indices] = [integersOf(args.value('sz')), args.rest.map(toMatrix)];
  if (shape.length === 0 || indices.length !== shape.length || indices.some(({ size }) => size !== indices[0].size))
    throw new Fault('sub2ind needs one index for each dimension, all of one size.');
  const [all, strides] = [indices.map(integersOf), rowMajorStrides(shape.toReversed()).reverse()];
  if (all.some((each, axis) => each.some((at) => at < 1 || at > shape[axis])))
    throw new Fault('An index is outside the array.');
  return indexArray(
    all[0].map((_, j) => strides.reduce((place, stride, axis) => place + stride * (all[axis][j] - 1), 0)),
    indices[0].shape,
  );
}

function ind2sub(args: Arguments): Value {
  const [sides, places, count] = [integersOf(args.value('sz')), matrixArgument(args, 'ind'), Math.max(1, args.results)];
  const shape = range(count).map((axis) => (axis === count - 1 ? sizeOf(sides.slice(axis)) : (sides[axis] ?? 1)));
  return results(
    ...unravelled(
      integersOf(places).map((place) => place - 1),
      shape.reverse(),
      places.shape,
    ).reverse(),
  );
}

export const searching: Builtin[] = [
  numpy('nonzero #nonzero', 'a', (args) => nonzero(args.array('a'))),
  numpy(
    'where',
    'condition, x?, y?',
    (args) =>
      args.raw('x') === undefined
        ? nonzero(args.array('condition'))
        : applyElementFunction('where', args.value('condition'), args.value('x'), args.value('y')),
    { spell: (args) => `where(${args.join(', ')})` },
  ),
  numpy('flatnonzero', 'a', (args) => indexArray(nonzeroPlaces(args.array('a').samples()))),
  numpy('argwhere', 'a', (args) =>
    concatenate(
      nonzeroIndices(args.array('a')).map((each) => each.reshaped([each.size, 1])),
      1,
    ),
  ),
  numpy('unravel_index', 'indices, shape', (args) =>
    tuple(
      ...unravelled(integersOf(args.value('indices')), integersOf(args.value('shape')), args.array('indices').shape),
    ),
  ),
  numpy('searchsorted #searchsorted', 'a, v, side?', (args) => {
    const [sorted, isRight] = [args.reals('a'), args.choice('side', ['left', 'right'], 'left') === 'right'];
    return placesAmong(args.array('v'), args.callee, (value) => countBelow(sorted, value, isRight));
  }),
  numpy('digitize', 'x, bins, right?', digitize),
  numpy('histogram', 'a, bins?, range?, density?, weights?', histogram),
  numpy('bincount', 'x, weights?, minlength?', bincount),

  matlab('find', 'X, n?, direction?', find),
  matlab('sub2ind', 'sz, ...indices', sub2ind),
  matlab('ind2sub', 'sz, ind', ind2sub),
  matlab('histc', 'x, edges', (args) => {
    const edges = args.reals('edges');
    const counts = binned(args.reals('x'), Float64Array.from([...edges, edges[edges.length - 1]]));
    return NdArray.of(counts, args.array('x').shape[0] > 1 ? [counts.length, 1] : [1, counts.length]);
  }),
];
