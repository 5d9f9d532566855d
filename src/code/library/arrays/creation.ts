/** Arrays that are made from values, or from a shape and one value. */
import { broadcastTo } from '../../values/axes';
import { cast, castArray } from '../../values/cast';
import { itemsOf, toArray, toScalar, typeOf } from '../../values/convert';
import { bool, float32, float64, int64, unbounded, type ElementType } from '../../values/element-type';
import { NdArray, type Shape } from '../../values/ndarray';
import { session } from '../../values/session';
import { typeSpelt } from '../../values/type-names';
import { isScalar, List, results, Symbolic, tuple, type Value } from '../../values/value';
import { Fault } from '../../syntax/fault';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { atLeastRank, flat, integersOf, matlab, matrixArgument, numpy, range, toMatrix, viewing } from './conventions';
import { isSymbolicSize } from './sizes';

/** Every element is this value, or a row of these values. */
export function filled(shape: Shape, value: Value, type: ElementType): NdArray {
  const array = NdArray.zeros(shape, type);
  const item = toArray(cast(value, type));
  if (item.size !== 1 || item.storage.residues)
    return broadcastTo(item.size === 1 ? item.reshaped([]) : item, shape).copy();
  const { re, im } = toScalar(item);
  array.storage.re.fill(re);
  array.storage.im?.fill(im);
  const run = session();
  return array.isVector && run.tracks(1) ? array.with({ formula: run.graph.constant(re, im, array.isComplex) }) : array;
}

function typeOfFill(value: Value): ElementType {
  const type = isScalar(value) ? typeOf(value) : toArray(value).type;
  return type === unbounded ? int64 : type;
}

function fromShape(args: Arguments, shape: Value, value: Value, fallback = float64): Value {
  const type = args.type('dtype', fallback);
  return isSymbolicSize(shape) ? cast(value, type) : filled(integersOf(shape), value, type);
}

function like(args: Arguments, value: Value): Value {
  if (args.value('a') instanceof Symbolic) return cast(value, args.type('dtype', float64));
  const { shape, type, grid } = args.array('a');
  return filled(shape, value, args.type('dtype', type)).with({ grid });
}

function converted(args: Arguments, value: Value, copies: boolean): Value {
  const type = args.type('dtype', undefined);
  if (value instanceof Symbolic) return type ? cast(value, type) : value;
  const array = toArray(value);
  if (type && type !== array.type) return castArray(array, type);
  return copies && array === value ? array.copy() : array;
}

function asArray(args: Arguments): Value {
  const result = converted(args, args.value('object'), args.flag('copy', true));
  return result instanceof NdArray ? atLeastRank(result, Math.min(32, args.integer('ndmin', 0))) : result;
}

export function identity(rows: number, columns: number, diagonal: number, type: ElementType): NdArray {
  const array = NdArray.zeros([rows, columns], type);
  for (let i = Math.max(0, -diagonal); i < rows && i + diagonal < columns; i++)
    array.storage.re[i * columns + i + diagonal] = 1;
  return array;
}

/** Each vector spread along its own axis. With `crossed` the first two axes change places, so that x runs along a row. */
export function mesh(vectors: NdArray[], crossed: boolean, sparse = false): NdArray[] {
  const axisOf = (at: number) => (crossed && vectors.length > 1 && at < 2 ? 1 - at : at);
  const shape = range(vectors.length).map((axis) => vectors[axisOf(axis)].size);
  return vectors.map((vector, at) => {
    const line = flat(vector).reshaped(shape.map((length, axis) => (axis === axisOf(at) ? length : 1)));
    if (sparse) return line.copy();
    const grid = shape.every((length, axis) => axis === axisOf(at) || length < vector.size) ? vector.grid : undefined;
    return broadcastTo(line, shape)
      .copy()
      .with({ grid: grid && { ...grid, node: undefined } });
  });
}

function matlabMesh(args: Arguments, crossed: boolean): Value {
  const vectors = args.rest.map(toMatrix);
  const all = vectors.length === 1 ? range(Math.max(crossed ? 2 : 1, args.results)).map(() => vectors[0]) : vectors;
  if (all.length === 0) throw new Fault(`${args.callee} needs a vector.`);
  return results(...mesh(all, crossed).map((array) => (array.rank === 1 ? array.reshaped([array.size, 1]) : array)));
}

/** MATLAB's sizes: none, n for n × n, several, or a vector of them. A negative one is 0. */
export function matlabShape(sizes: Value[]): number[] {
  const lengths = sizes.flatMap(integersOf).map((length) => Math.max(0, length));
  if (sizes.length === 0) return [1, 1];
  return lengths.length < 2 ? [lengths[0] ?? 0, lengths[0] ?? 0] : lengths;
}

/** The sizes, and the class that may follow them: by its name, or as 'like' and a value. */
function sizesAndClass({ rest, callee }: Arguments, fallback: ElementType): [Value[], ElementType] {
  const at = rest.findIndex((each) => typeof each === 'string');
  if (at < 0) return [rest, fallback];
  const isLike = rest[at] === 'like' && rest.length === at + 2;
  const type = isLike ? toMatrix(rest[at + 1]).type : typeSpelt(rest[at] as string, 'matlab');
  if (!type || (!isLike && rest.length > at + 1))
    throw new Fault(`The class that ${callee} is given cannot be followed.`);
  return [rest.slice(0, at), session().effectiveType(type)];
}

const constantArray = (names: string, value: number | boolean): Builtin =>
  matlab(names, '...sizes', (args) => {
    if (args.rest.length === 0) return value;
    const [sizes, type] = sizesAndClass(args, typeof value === 'boolean' ? bool : float64);
    return sizes.some(isSymbolicSize) ? cast(value, type) : filled(matlabShape(sizes), value, type);
  });

/** The distance from |x| to the next number of its type. */
function spacing(x: number, { bits }: ElementType): number {
  const [digits, least] = bits === 32 ? [23, -149] : [52, -1074];
  const guess = Math.floor(Math.log2(Math.abs(x)));
  const exponent = 2 ** guess > Math.abs(x) ? guess - 1 : guess;
  return Number.isFinite(x) ? 2 ** Math.max(least, exponent - digits) : NaN;
}

function epsilon(args: Arguments): Value {
  if (args.raw('x') === undefined) return Number.EPSILON;
  if (typeof args.value('x') === 'string')
    return args.choice('x', ['double', 'single']) === 'double' ? Number.EPSILON : cast(2 ** -23, float32);
  const x = matrixArgument(args, 'x');
  const { re, im } = x.samples();
  return NdArray.of(
    re.map((part, j) => spacing(Math.hypot(part, im?.[j] ?? 0), x.type)),
    x.shape,
    x.type,
  );
}

export const creation: Builtin[] = [
  // `order` only lays the memory out, and `name` is the label of a tensor or a series.
  numpy('array', 'object, dtype?, *, copy?, ndmin?, order?, name?', asArray),
  viewing('asarray asanyarray torch.as_tensor torch.from_numpy #numpy', 'a, dtype?', (args) =>
    converted(args, args.value('a'), false),
  ),
  viewing('ascontiguousarray', 'a, dtype?', (args) => converted(args, args.value('a'), !args.array('a').isContiguous)),
  numpy('torch.tensor', 'data, *, dtype?, device?, requires_grad?', (args) =>
    converted(args, args.value('data'), true),
  ),
  numpy('fromiter', 'iter, dtype, count?', (args) => {
    const [items, length] = [itemsOf(args.value('iter')), args.integer('count', -1)];
    if (length > items.length) throw args.fault('count', 'is more than there are items');
    return converted(args, new List(length < 0 ? items : items.slice(0, length)), true);
  }),
  // What `empty` holds is arbitrary, so a program that is right never reads it.
  numpy('zeros empty', 'shape, dtype?', (args) => fromShape(args, args.value('shape'), 0)),
  numpy('ones', 'shape, dtype?', (args) => fromShape(args, args.value('shape'), 1)),
  numpy('full torch.full', 'shape, fill_value, dtype?', (args) =>
    fromShape(args, args.value('shape'), args.value('fill_value'), typeOfFill(args.value('fill_value'))),
  ),
  ...['torch.zeros', 'torch.ones'].map((name, value) =>
    numpy(name, '...size, dtype?, device?', (args) =>
      fromShape(args, args.rest.length === 1 ? args.rest[0] : new List(args.rest), value),
    ),
  ),
  numpy('zeros_like empty_like torch.zeros_like', 'a, dtype?', (args) => like(args, 0)),
  numpy('ones_like torch.ones_like', 'a, dtype?', (args) => like(args, 1)),
  numpy('full_like', 'a, fill_value, dtype?', (args) => like(args, args.value('fill_value'))),
  numpy('eye', 'N, M?, k?, dtype?', (args) =>
    identity(
      args.integer('N'),
      args.integer('M', args.integer('N')),
      args.integer('k', 0),
      args.type('dtype', float64),
    ),
  ),
  numpy('identity', 'n, dtype?', (args) =>
    identity(args.integer('n'), args.integer('n'), 0, args.type('dtype', float64)),
  ),
  numpy('meshgrid', '...xi, indexing?, sparse?', (args) =>
    tuple(...mesh(args.rest.map(toArray), args.choice('indexing', ['xy', 'ij'], 'xy') === 'xy', args.flag('sparse'))),
  ),

  constantArray('zeros', 0),
  constantArray('ones', 1),
  constantArray('true', true),
  constantArray('false', false),
  constantArray('nan NaN', NaN),
  constantArray('inf Inf', Infinity),
  matlab('eps', 'x?', epsilon),
  matlab('eye', '...sizes', (args) => {
    const [sizes, type] = sizesAndClass(args, float64);
    const [rows, columns, ...others] = matlabShape(sizes);
    if (others.length > 0) throw new Fault('eye makes matrices only.');
    return identity(rows, columns, 0, type);
  }),
  matlab('meshgrid', '...vectors', (args) => matlabMesh(args, true)),
  matlab('ndgrid', '...vectors', (args) => matlabMesh(args, false)),
];
