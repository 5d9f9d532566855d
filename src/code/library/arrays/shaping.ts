/** The same elements in another shape. */
import { Fault } from '../../syntax/fault';
import { broadcastTo, checkedAxis } from '../../values/axes';
import { toArray } from '../../values/convert';
import { primitive } from '../../values/elementwise';
import { NdArray, sizeOf, type Shape } from '../../values/ndarray';
import { Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import {
  atLeastRank,
  axisOfDimension,
  flat,
  integersOf,
  matlab,
  moved,
  numpy,
  range,
  withTrailingAxes,
  viewing,
} from './conventions';

/** A side of −1 takes what the others leave. */
function completed(shape: Shape, size: number): Shape {
  const given = shape.filter((length) => length >= 0);
  const missing = size / sizeOf(given);
  if (given.length === shape.length) return shape;
  if (given.length === shape.length - 1 && Number.isInteger(missing))
    return shape.map((length) => (length < 0 ? missing : length));
  throw new Fault(`An array of ${size} values cannot be given the shape ${shape.join(' × ')}.`);
}

const orderOf = (args: Arguments) => args.choice('order', ['C', 'F'], 'C');

/** A formula has no shape to change. */
const shaped = (change: (array: NdArray, args: Arguments) => NdArray) => (args: Arguments) =>
  args.value('a') instanceof Symbolic ? args.value('a') : change(args.array('a'), args);

const reshape = (array: NdArray, args: Arguments, shape: Shape) =>
  array.reshaped(completed(shape, array.size), orderOf(args));

/** numpy's is a view only of elements that lie next to each other. */
function ravel(array: NdArray, args: Arguments): NdArray {
  const ordered = orderOf(args) === 'C' ? array : array.transposed();
  return flat(ordered.isContiguous ? ordered : ordered.copy());
}

function permuted(array: NdArray, axes: Shape): NdArray {
  if (axes.length === 0) return array.transposed();
  const order = axes.map((axis) => checkedAxis(axis, array.rank));
  if (order.length !== array.rank || new Set(order).size !== array.rank)
    throw new Fault('The new order must name each axis once.');
  return array.transposed(order);
}

/** Sides of 1 come and go with no copy, whatever the layout. */
function withSides(array: NdArray, axes: (number | undefined)[]): NdArray {
  const sides = (all: Shape, filler: number) => axes.map((axis) => (axis === undefined ? filler : all[axis]));
  return array.view(sides(array.shape, 1), sides(array.strides, 0), array.offset).like(array);
}

function squeezed(array: NdArray, axes = range(array.rank).filter((axis) => array.shape[axis] === 1)): NdArray {
  if (axes.some((axis) => array.shape[axis] !== 1)) throw new Fault('Only an axis of length 1 can be squeezed out.');
  return withSides(
    array,
    range(array.rank).filter((axis) => !axes.includes(axis)),
  );
}

export function expanded(array: NdArray, axis: number): NdArray {
  const axes: (number | undefined)[] = range(array.rank);
  return withSides(array, axes.toSpliced(checkedAxis(axis, array.rank + 1), 0, undefined));
}

function matlabReshape(array: NdArray, sizes: Value[]): NdArray {
  const shape = sizes.flatMap((size) => (size instanceof NdArray && size.size === 0 ? -1 : integersOf(size)));
  if (shape.length < 2) throw new Fault('reshape needs at least two sizes.');
  return array.reshaped(completed(shape, array.size), 'F');
}

function matlabSqueeze(array: NdArray): NdArray {
  return array.rank === 2 ? array : withTrailingAxes(squeezed(array), 2);
}

export const shaping: Builtin[] = [
  viewing('reshape', 'a, shape?, order?, *, newshape?', (args) =>
    reshape(args.array('a'), args, integersOf(args.value(args.has('newshape') ? 'newshape' : 'shape'))),
  ),
  viewing('#reshape', 'a, ...shape, order?', (args) => reshape(args.array('a'), args, args.rest.flatMap(integersOf))),
  viewing('ravel #ravel number#ravel', 'a, order?', shaped(ravel)),
  numpy(
    '#flatten number#flatten',
    'a, order?',
    shaped((array, args) => flat(array, orderOf(args)).copy()),
  ),
  viewing(
    '#T number#T',
    'a',
    shaped((array) => array.transposed()),
    { isAttribute: true },
  ),
  viewing(
    'transpose',
    'a, axes?',
    shaped((array, args) => permuted(array, args.has('axes') ? integersOf(args.value('axes')) : [])),
  ),
  viewing('#transpose', 'a, ...axes', (args) => permuted(args.array('a'), args.rest.flatMap(integersOf))),
  viewing('swapaxes #swapaxes', 'a, axis1, axis2', (args) => {
    const array = args.array('a');
    const [first, second] = ['axis1', 'axis2'].map((name) => checkedAxis(args.integer(name), array.rank));
    return array.transposed(range(array.rank).with(first, second).with(second, first));
  }),
  viewing('moveaxis', 'a, source, destination', (args) => {
    const array = args.array('a');
    const [from, to] = ['source', 'destination'].map((name) => checkedAxis(args.integer(name), array.rank));
    return array.transposed(range(array.rank).toSpliced(from, 1).toSpliced(to, 0, from));
  }),
  viewing(
    'squeeze #squeeze number#squeeze',
    'a, axis?',
    shaped((array, args) =>
      squeezed(
        array,
        args.has('axis') ? integersOf(args.value('axis')).map((axis) => checkedAxis(axis, array.rank)) : undefined,
      ),
    ),
  ),
  viewing(
    'expand_dims #unsqueeze',
    'a, axis',
    shaped((array, args) => expanded(array, args.integer('axis'))),
  ),
  viewing(
    'atleast_1d',
    'a',
    shaped((array) => atLeastRank(array, 1)),
  ),
  viewing(
    'atleast_2d',
    'a',
    shaped((array) => atLeastRank(array, 2)),
  ),
  viewing('broadcast_to', 'array, shape', (args) => broadcastTo(args.array('array'), integersOf(args.value('shape')))),
  viewing('numpy.lib.stride_tricks.sliding_window_view', 'x, window_shape', (args) => {
    const [array, width] = [args.array('x'), args.integer('window_shape')];
    if (array.rank !== 1 || width < 0 || width > array.size) throw args.fault('window_shape', 'must fit into a vector');
    const shape = [array.size - width + 1, width];
    return broadcastTo(array.view(shape, [array.strides[0], array.strides[0]], array.offset), shape);
  }),

  matlab('reshape', 'A, ...sizes', (args) =>
    args.value('A') instanceof Symbolic
      ? args.value('A')
      : moved(args.value('A'), (array) => matlabReshape(array, args.rest)),
  ),
  matlab('squeeze', 'a', (args) => moved(args.value('a'), matlabSqueeze)),
  matlab('permute', 'A, order', (args) => {
    const axes = integersOf(args.value('order')).map(axisOfDimension);
    return moved(args.value('A'), (array) => permuted(withTrailingAxes(array, axes.length), axes));
  }),
  matlab(
    'transpose',
    'a',
    shaped((array) => array.transposed().copy()),
  ),
  matlab('ctranspose', 'a', (args) => {
    const value = shaped((array) => array.transposed().copy())(args);
    return value instanceof Symbolic || toArray(value).isComplex ? primitive('conj', value) : value;
  }),
];
