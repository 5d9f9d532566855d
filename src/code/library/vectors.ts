/** What the vector functions of Julia, R, Fortran and plain mathematics have in common. */
import { Fault } from '../syntax/fault';
import { operate } from '../values/arithmetic';
import { concatenate } from '../values/axes';
import { count, progression, toArray, toInteger, withParameters } from '../values/convert';
import { float64, int64, type ElementType } from '../values/element-type';
import { primitive } from '../values/elementwise';
import { asPicksOf } from '../values/grids';
import { NdArray, sizeOf } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { describeKind, known, List, Symbolic, type Value } from '../values/value';
import { folded, itemsIn, running, sortedBy, compare } from './items';

/** All the elements, by columns. A number is a vector of one. */
export function flat(value: Value): NdArray {
  const array = toArray(value);
  return array.reshaped([array.size], 'F');
}

export function vectorOf(value: Value): NdArray {
  if (!toArray(value).isVector) throw new Fault(`A vector is needed here, and this is ${describeKind(value)}.`);
  return flat(value);
}

/** The terms of a sum stay as they are, since they may be formulas. */
export const termsOf = (value: Value): Value[] => itemsIn(known(value) instanceof List ? value : flat(value));

export const total = (operator: '+' | '*', terms: Value[]): Value =>
  terms.length === 0
    ? count(operator === '+' ? 0 : 1)
    : folded(operator, terms.slice(1), operate('+', terms[0], count(0), true));

export const mean = (terms: Value[]): Value => operate('/', total('+', terms), terms.length, true);

/** Items, which may be formulas of sliders, as a vector that lies where `model` does. */
export function alike(items: Value[], model?: Value): NdArray {
  return toArray(new List(items)).with({ grid: model instanceof NdArray ? model.grid : undefined });
}

/** A new vector, whose element j is the vector's at `positionOf(j)`. */
export function picked(vector: NdArray, length: number, positionOf: (j: number) => number): NdArray {
  session().spend(checkedLength(length));
  const positions = Int32Array.from({ length }, (_, j) => positionOf(j));
  if (positions.some((at) => !(at >= 0 && at < vector.size))) throw new Fault('The vector has too few values.');
  const offsets = positions.map((at) => vector.offset + at * vector.strides[0]);
  return vector.take(offsets, [length]);
}

export function reversed(vector: NdArray): NdArray {
  const positionOf = (j: number) => vector.size - 1 - j;
  return asPicksOf(
    picked(vector, vector.size, positionOf),
    vector,
    Int32Array.from({ length: vector.size }, (_, j) => positionOf(j)),
  );
}

/** Moved towards the end, with what falls off coming in at the start. */
export const shifted = (vector: NdArray, by: number): NdArray =>
  picked(vector, vector.size, (j) => (((j - by) % vector.size) + vector.size) % vector.size).with({
    grid: vector.grid,
  });

/** Each element `each` times, and that over and over, up to `length` values. */
export const repeated = (vector: NdArray, each: number, length: number): NdArray =>
  picked(vector, length, (j) => Math.floor(j / each) % vector.size);

export const joined = (parts: Value[]): NdArray =>
  parts.length ? concatenate(parts.map(vectorOf), 0) : NdArray.zeros([0]);

export const cumulative = (operator: '+' | '*', value: Value): NdArray =>
  alike(
    running(itemsIn(vectorOf(value)), (a, b) => operate(operator, a, b)),
    value,
  );

export function differences(vector: NdArray, lag = 1): Value {
  if (lag < 1) throw new Fault('The lag must be at least 1.');
  const length = Math.max(0, vector.size - lag);
  return toArray(operate('-', vector.sliced(0, lag, length), vector.sliced(0, 0, length))).with({ grid: vector.grid });
}

export const ordered = (vector: NdArray, falls = false): NdArray =>
  alike(sortedBy(itemsIn(vector), (a, b) => (falls ? compare(b, a) : compare(a, b))));

export const dot = (a: Value, b: Value): Value =>
  total('+', termsOf(operate('*', primitive('conj', vectorOf(a)), vectorOf(b), true)));

/** 1, 2, … `length`. */
export const positions = (length: number): NdArray =>
  progression(1, 1, length, session().rules.language === 'r' ? float64 : int64);

export interface Spacing {
  from?: number | undefined;
  to?: number | undefined;
  step?: number | undefined;
  length?: number | undefined;
}

/** Evenly spaced values from any three of the four. Rounding must not lose the last point of 0, 0.1, … 0.3. */
export function spaced({ from, to, step, length }: Spacing, type: ElementType = float64): NdArray {
  if (length !== undefined) {
    if (from === undefined || to === undefined) {
      const by = step ?? 1;
      return progression(from ?? (to === undefined ? 1 : to - (length - 1) * by), by, length, type);
    }
    if (step !== undefined) throw new Fault('A range takes at most three of its start, end, step and length.');
    return progression(from, (to - from) / Math.max(1, length - 1), length);
  }
  if (to === undefined) throw new Fault('A range needs its end or its length.');
  const [first, by] = [from ?? 1, step ?? 1];
  if (by === 0) throw new Fault('A range cannot have a step of 0.');
  const slack = (4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(to))) / Math.abs(by);
  return progression(first, by, Math.max(0, Math.floor((to - first) / by + slack) + 1), type);
}

/** Lengths, given one by one or together. */
export const shapeOf = (sides: Value[]): number[] => sides.flatMap(termsOf).map(toInteger);

export function filled(item: Value, shape: number[]): NdArray {
  const one = toArray(item instanceof Symbolic ? withParameters(item) : item);
  if (one.size !== 1) throw new Fault('Only an array that is filled with one number can be followed.');
  if (shape.some((length) => length < 0)) throw new Fault('An array cannot have a negative length.');
  return repeated(flat(one), 1, sizeOf(shape)).reshaped(shape);
}
