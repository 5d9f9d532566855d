/** One way to read and write the items of a list or of an array, for the languages that treat them alike. */
import { Fault } from '../syntax/fault';
import { castScalar } from '../values/cast';
import { lineOf, putScalar, toScalar, withParameters } from '../values/convert';
import { isInteger, unbounded, type ElementType } from '../values/element-type';
import { setItem } from '../values/index-numpy';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { describeKind, known, List, Range, Scalar, Symbolic, type Value } from '../values/value';
import { itemsIn, tabulated } from './items';

export type Sequence = NdArray | List;

export function toSequence(given: Value): Sequence {
  const value = known(given);
  if (value instanceof List || (value instanceof NdArray && value.rank > 0)) return value;
  if (value instanceof Range) return new List(itemsIn(value));
  throw new Fault(`An array is needed here, and this is ${describeKind(value)}.`);
}

export const lengthOf = (sequence: Sequence): number =>
  sequence instanceof List ? sequence.items.length : sequence.shape[0];

function checkPosition(sequence: Sequence, at: number): void {
  if (!(at >= 0 && at < lengthOf(sequence)))
    throw new Fault(`Position ${at} is outside an array of ${lengthOf(sequence)} values.`);
}

export function itemAt(sequence: Sequence, at: number): Value {
  checkPosition(sequence, at);
  if (sequence instanceof List) return sequence.items[at];
  const item = lineOf(sequence, at);
  if (!(item instanceof Scalar) || session().rules.language !== 'javascript') return item;
  return isInteger(item.type) && item.type.bits === 64 ? castScalar(item, unbounded) : item.re;
}

export function setItemAt(sequence: Sequence, at: number, item: Value): void {
  checkPosition(sequence, at);
  if (sequence instanceof List) {
    sequence.version++;
    sequence.items[at] = sequence.convert ? sequence.convert(item) : item;
  } else if (sequence.rank > 1) setItem(sequence, [at], item);
  else {
    const number = item instanceof Symbolic ? withParameters(item) : (item ?? NaN);
    putScalar(sequence, sequence.offset + at * sequence.strides[0], toScalar(number));
  }
}

/** A copy of the items from `first` up to `end`. */
export const itemsBetween = (sequence: Sequence, first = 0, end = lengthOf(sequence)): Value[] =>
  tabulated(end - first, (j) => itemAt(sequence, first + j));

export function writeItems(sequence: Sequence, first: number, items: Value[]): void {
  session().spend(4 * items.length);
  items.forEach((item, j) => setItemAt(sequence, first + j, item));
}

export function arrayOfItems(items: Value[], type: ElementType): NdArray {
  const array = NdArray.zeros([items.length], type);
  writeItems(array, 0, items);
  return array;
}
