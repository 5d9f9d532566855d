/** MATLAB's questions about the size of any value. */
import { Fault } from '../../syntax/fault';
import { sidesOf } from '../../values/cells';
import { typeOf } from '../../values/convert';
import { isFrame, rowCount } from '../../values/frames';
import { NdArray, sizeOf, type Shape } from '../../values/ndarray';
import { session } from '../../values/session';
import { isNumeric, List, Range, results, Symbolic, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { axisOfDimension, integersOf, matlab, range } from './conventions';

/** The size of a formula, which has a value at as many points as it is sampled at. */
export const symbolicSize = (): Symbolic => new Symbolic(session().graph.symbol('#size'));

export function isSymbolicSize(value: Value): boolean {
  if (value instanceof List) return value.items.some(isSymbolicSize);
  return value instanceof Symbolic && value.node.op === 'symbol' && value.node.name === '#size';
}

export function matlabSize(value: Value): Shape {
  if (isFrame(value)) return [rowCount(value), value.fields.size];
  if (value instanceof NdArray) return value.rank < 2 ? [1, value.size] : value.shape;
  if (value instanceof Range) return [1, value.count];
  if (value instanceof List && value.rows > 1) return sidesOf(value);
  const length = typeof value === 'string' ? value.length : value instanceof List ? value.items.length : 1;
  return length === 0 || value === null ? [0, 0] : [1, length];
}

/** With fewer results than sides, the last is the product of those that are left. */
function size(args: Arguments): Value {
  const value = args.value('A');
  if (value instanceof Symbolic) return results(...range(Math.max(1, args.results)).map(symbolicSize));
  const shape = matlabSize(value);
  const asked = args.rest.flatMap(integersOf).map((dimension) => shape[axisOfDimension(dimension)] ?? 1);
  if (args.results <= 1)
    return NdArray.of(Float64Array.from(asked.length > 0 ? asked : shape)).reshaped([1, asked.length || shape.length]);
  if (asked.length > 0 && asked.length !== args.results) throw new Fault('size gives one result for each dimension.');
  const sides = range(args.results).map((axis) =>
    axis === args.results - 1 ? sizeOf(shape.slice(axis)) : (shape[axis] ?? 1),
  );
  return results(...(asked.length > 0 ? asked : sides));
}

const counting = (names: string, count: (shape: Shape) => number): Builtin =>
  matlab(names, 'A', (args) =>
    args.value('A') instanceof Symbolic ? symbolicSize() : count(matlabSize(args.value('A'))),
  );

const asking = (names: string, answer: (shape: Shape) => number | boolean): Builtin =>
  matlab(names, 'A', (args) => answer(matlabSize(args.value('A'))));

export const sizes: Builtin[] = [
  matlab('size', 'A, ...dimensions', size),
  counting('numel', sizeOf),
  counting('length', (shape) => (sizeOf(shape) === 0 ? 0 : Math.max(...shape))),
  counting('rows', ([rows]) => rows),
  counting('columns', ([, columns]) => columns),
  asking('ndims', ({ length }) => length),
  asking('isempty', (shape) => sizeOf(shape) === 0),
  asking('isscalar', (shape) => sizeOf(shape) === 1),
  asking('isrow', (shape) => shape.length === 2 && shape[0] === 1),
  asking('iscolumn', (shape) => shape.length === 2 && shape[1] === 1),
  asking('isvector', (shape) => shape.length === 2 && shape.includes(1)),
  asking('ismatrix', (shape) => shape.length === 2),
  matlab('isreal', 'A', (args) => {
    const value = args.value('A');
    return isNumeric(value) ? !typeOf(value).complex : typeof value === 'string';
  }),
];
