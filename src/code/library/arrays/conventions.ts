/** How numpy and MATLAB name, take and give arrays. */
import { excerpt, plural } from '../../../core/format';
import { Fault } from '../../syntax/fault';
import { checkedAxis, firstLongAxis } from '../../values/axes';
import { count, simplified, toArray, toInteger } from '../../values/convert';
import { float64, int64, type ElementType } from '../../values/element-type';
import { NdArray, type Shape } from '../../values/ndarray';
import { regridded } from '../../values/provenance';
import { checkedLength, session } from '../../values/session';
import { isScalar, known, List, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import * as builtin from '../builtin';

type Definer = typeof builtin.python;

/** Where numpy's functions are also found. "sum" is numpy.sum, "#sum" the method, and a name with a dot is whole. */
function qualified(name: string): string {
  if (name.startsWith('#')) return `array${name}`;
  if (name.startsWith('linalg.')) return `numpy.${name} scipy.${name}`;
  return /[.#]/.test(name) ? name : `numpy.${name}`;
}

const settled = (value: Value): Value => (value instanceof NdArray ? simplified(value) : value);

/** An entry for Python, whose result of rank 0 is a number. */
export const numpy: Definer = (names, parameters, run, traits) =>
  builtin.python(
    names.split(/\s+/).map(qualified).join(' '),
    parameters,
    (args, context) => {
      const result = run(args, context);
      return result instanceof List && result.form === 'tuple' ? tuple(...result.items.map(settled)) : settled(result);
    },
    { isFresh: true, ...traits },
  );

/** One whose result may share memory with its argument. */
export const viewing: Definer = (names, parameters, run, traits) =>
  numpy(names, parameters, run, { ...traits, isFresh: false });

/** MATLAB drops an imaginary part that is all zero. The languages that borrow its functions have vectors of rank 1. */
function narrowed(value: Value): Value {
  if (!(value instanceof NdArray)) return value;
  const isReal = value.isComplex && value.samples().im?.every((part) => part === 0);
  const array = isReal
    ? NdArray.of(value.samples().re.slice(), value.shape, value.type).with({ grid: value.grid })
    : value;
  if (session().rules.language === 'matlab' || !array.isVector) return simplified(array);
  return simplified(array.reshaped(array.size === 1 ? [] : [array.size]));
}

/** An entry for MATLAB, whose 1 × 1 result is a number. */
export const matlab: Definer = (names, parameters, run, traits) =>
  builtin.matlab(
    names,
    parameters,
    (args, context) => {
      const result = run(args, context);
      const given = result instanceof List && result.form === 'results' ? result.items : [result];
      if (args.results > given.length)
        throw new Fault(`Only ${plural(given.length, 'result')} of ${args.callee} can be followed.`);
      return args.results > 1 ? new List(given.map(narrowed), 'results') : narrowed(given[0]);
    },
    { isFresh: true, ...traits },
  );

export function range(length: number): number[] {
  session().allocate(16 * checkedLength(length));
  return Array.from({ length }, (_, j) => j);
}

/** A view with sides of 1 in front, as numpy adds them. */
export function atLeastRank(array: NdArray, rank: number): NdArray {
  return array.rank >= rank ? array : array.reshaped([...range(rank - array.rank).map(() => 1), ...array.shape]);
}

/** A view with sides of 1 behind, as MATLAB takes every array to have. */
export function withTrailingAxes(array: NdArray, rank: number): NdArray {
  return array.rank >= rank ? array : array.reshaped(range(rank).map((axis) => array.shape[axis] ?? 1));
}

export const flat = (array: NdArray, order: 'C' | 'F' = 'C'): NdArray => array.reshaped([array.size], order);

/** As MATLAB has it: with at least two sides, and a text as the codes of its characters. */
export function toMatrix(value: Value): NdArray {
  if (typeof value !== 'string') return atLeastRank(toArray(value), 2);
  const codes = Float64Array.from(value.split(''), (character) => character.charCodeAt(0));
  return NdArray.of(codes, [Math.min(1, codes.length), codes.length]);
}

export function matrixArgument(args: Arguments, name: string): NdArray {
  const value = args.value(name);
  return toMatrix(typeof value === 'string' ? value : args.array(name));
}

/** For what only moves elements about: the result is in storage of its own, and a text stays a text. */
export function moved(value: Value, move: (array: NdArray) => NdArray): Value {
  const array = toMatrix(value);
  const result = move(array);
  if (typeof value !== 'string') return result.storage === array.storage ? result.copy() : result;
  if (result.size !== result.shape[1]) throw new Fault('A text of several rows cannot be followed.');
  return Array.from(result.samples().re, (code) => String.fromCharCode(code)).join('');
}

/** One whole number or several, in any kind of sequence. */
export function integersOf(value: Value): number[] {
  return isScalar(value) ? [toInteger(value)] : Array.from(toArray(value).samples().re, toInteger);
}

/** The array and the axis of numpy's `axis=None`, which flattens it. */
export function axisOrFlat(args: Arguments, array: NdArray): [NdArray, number] {
  return args.has('axis') ? [array, checkedAxis(args.integer('axis'), array.rank)] : [flat(array), 0];
}

export const axisOf = (args: Arguments, { rank }: NdArray, fallback = -1): number =>
  checkedAxis(args.integer('axis', fallback), rank);

const mostAxes = 32;

/** The axis of MATLAB's `dim`. */
export function axisOfDimension(dimension: number): number {
  if (Number.isInteger(dimension) && dimension >= 1 && dimension <= mostAxes) return dimension - 1;
  throw new Fault(`A dimension is a whole number from 1 to ${mostAxes}, and this is ${dimension}.`);
}

/** The array with enough sides for MATLAB's `dim`, and its axis: by default, the first long one. */
export function alongDimension(array: NdArray, dimension: Value | undefined): [NdArray, number] {
  if (dimension === undefined || (dimension instanceof NdArray && dimension.size === 0))
    return [array, firstLongAxis(array)];
  const axis = axisOfDimension(toInteger(dimension));
  return [withTrailingAxes(array, axis + 1), axis];
}

/** Parts MATLAB's further arguments into numbers and words, of which only these are known. */
export function optionsOf(args: Arguments, words: string[], mostNumbers = 1): { numbers: Value[]; words: Set<string> } {
  const given = args.rest.filter((each) => typeof each === 'string').map((word) => word.toLowerCase());
  const stray = given.find((word) => !words.includes(word));
  if (stray !== undefined) throw new Fault(`The option “${excerpt(stray)}” of ${args.callee} is not supported.`);
  const numbers = args.rest.filter((each) => typeof each !== 'string').map(known);
  if (numbers.length > mostNumbers) throw new Fault(`${args.callee} is given more arguments than can be followed.`);
  return { numbers, words: new Set(given) };
}

export const shapeTuple = (shape: Shape): List => tuple(...shape.map(count));

/** Places counted from 0, in the running language's own base and type. */
export function indexArray(places: ArrayLike<number>, shape: Shape = [places.length]): NdArray {
  const { base, promotion } = session().rules;
  const values = Float64Array.from(places, (place) => place + base);
  return NdArray.of(values, shape, promotion === 'numpy' ? int64 : float64);
}

/** The type of a mean or an interpolated value. */
export const inexactType = (type: ElementType): ElementType => (type.kind === 'float' ? type : float64);

export function realValues(array: NdArray, callee: string): Float64Array {
  const { re, im } = array.samples();
  if (im?.some((part) => part !== 0)) throw new Fault(`${callee} can be followed for real values only.`);
  return re;
}

/** The axis along which an array's grid lies. */
export const longestAxis = ({ shape }: NdArray): number => shape.indexOf(Math.max(...shape));

/** The result with the grid of `source`, where its entry j along `axis` lies at the source's first + j·step. */
export function onGridOf(source: NdArray, result: NdArray, axis = 0, first = 0, step = 1): NdArray {
  const along = longestAxis(source);
  if (!source.grid || result.rank !== source.rank || longestAxis(result) !== along) return result;
  return result.with({ grid: along === axis ? regridded(source.grid, first, step) : regridded(source.grid, 0, 1) });
}
