/** What the libraries of all languages do with the items of a collection. */
import { Fault } from '../syntax/fault';
import { operate } from '../values/arithmetic';
import { isTrue, itemsOf, toNumber } from '../values/convert';
import { primitive } from '../values/elementwise';
import { NdArray } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { Callable, describeKind, known, List, Range, Struct, Symbolic } from '../values/value';
import type { Invocation, Value } from '../values/value';
import type { Arguments } from './arguments';
import type { Traits } from './builtin';

export const inPlace: Traits = { changes: 'first' };
/** For what stores an item without looking at it, so that an unknown one spoils only its own place. */
export const stores: Traits = { changes: 'first', takesUnknowns: true };
export const attribute: Traits = { isAttribute: true };

/** A function that a built-in gives as its result. */
export class MadeFunction extends Callable {
  constructor(
    readonly name: string,
    readonly call: (invocation: Invocation) => Value,
  ) {
    super();
  }
}

/** The items, counted against the budget. They may be the list's own, and so are only to be read. */
export function itemsIn(value: Value): Value[] {
  const items = itemsOf(value);
  session().spend(4 * items.length);
  return items;
}

export function listArgument(args: Arguments, name = 'self'): List {
  const value = args.value(name);
  if (value instanceof List) return value;
  if (value instanceof Range) return new List(itemsOf(value));
  throw args.fault(name, `must be a list, and is ${describeKind(value)}`);
}

export function structArgument(args: Arguments, name = 'self'): Struct {
  const value = args.value(name);
  if (value instanceof Struct) return value;
  throw args.fault(name, `must have fields, and is ${describeKind(value)}`);
}

/** `length` items, each made from its position. */
export function tabulated<Item>(length: number, itemAt: (at: number) => Item): Item[] {
  session().spend(8 * checkedLength(length));
  const items: Item[] = [];
  for (let at = 0; at < length; at++) items.push(itemAt(at));
  return items;
}

/** Puts `added` in the place of `removed` items from `at` on, and gives those. */
export function splice(list: List, at: number, removed: number, added: Value[] = []): Value[] {
  const { items, convert } = list;
  const incoming = convert ? added.map((item) => convert(item)) : added === items ? [...added] : added;
  checkedLength(items.length + Math.max(0, incoming.length - removed));
  session().allocate(16 * Math.max(0, incoming.length - removed));
  session().spend(removed + incoming.length + (items.length - at) / 8);
  list.version++;
  if (incoming.length < 1000) return items.splice(at, removed, ...incoming);
  const tail = items.splice(at);
  for (const item of incoming) items.push(item);
  for (let j = removed; j < tail.length; j++) items.push(tail[j]);
  return tail.slice(0, removed);
}

export function replaceItems(list: List, items: Value[]): null {
  splice(list, 0, list.items.length, items);
  return null;
}

export function setField(struct: Struct, key: string | number, value: Value): void {
  if (!struct.fields.has(key)) session().allocate(50);
  struct.version++;
  struct.fields.set(key, value);
}

/** Negative if `a` comes first. Lists are ordered by their first difference. */
export function compare(a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a > b ? 1 : 0;
  if (a instanceof List && b instanceof List) {
    for (let at = 0; at < Math.min(a.items.length, b.items.length); at++) {
      session().spend(4);
      const order = compare(a.items[at], b.items[at]);
      if (order !== 0) return order;
    }
    return a.items.length - b.items.length;
  }
  const [x, y] = [toNumber(a), toNumber(b)];
  if (x === y && Math.abs(x) >= 2 ** 53) return Number(isTrue(operate('>', a, b))) - Number(isTrue(operate('<', a, b)));
  return x < y ? -1 : x > y ? 1 : 0;
}

export function areEqual(a: Value, b: Value): boolean {
  if (known(a) === known(b)) return true;
  if ([a, b].some((each) => each === null || typeof each === 'string' || each instanceof Struct)) return false;
  return isTrue(operate('==', a, b));
}

/** A stable sort into a new array. */
export function sortedBy<Item>(items: Item[], order: (a: Item, b: Item) => number): Item[] {
  session().spend(4 * items.length * Math.log2(items.length + 1));
  return items.toSorted(order);
}

/** The position of the first of the greatest (`sign` 1) or the least (−1). */
export function extremeAt(items: Value[], sign: 1 | -1, order = compare): number {
  if (items.length === 0) throw new Fault('There are no values to take the greatest or the least of.');
  let best = 0;
  for (let at = 1; at < items.length; at++) if (sign * order(items[at], items[best]) > 0) best = at;
  return best;
}

/** The greatest or the least item, which is a formula if any of them is. */
export function extreme(items: Value[], sign: 1 | -1): Value {
  if (!items.some((item) => item instanceof Symbolic)) return items[extremeAt(items, sign)];
  return items.reduce((a, b) => primitive(sign > 0 ? 'max' : 'min', a, b));
}

/** The sum or the product, in the running language's own arithmetic. */
export function folded(operator: '+' | '*', items: Value[], start: Value): Value {
  return items.reduce((a, b) => operate(operator, a, known(b), true), start);
}

/** The mean, and the sum of squared deviations over N − `lost`. */
export function moments(items: Value[], lost = 0): { mean: number; variance: number } {
  const values = items.map(toNumber);
  const mean = values.reduce((sum, x) => sum + x, 0) / values.length;
  return { mean, variance: values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (values.length - lost) };
}

export function median(items: Value[]): number {
  const sorted = sortedBy(items.map(toNumber), (a, b) => a - b);
  return sorted.some(Number.isNaN) ? NaN : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each item combined with all that come before it. */
export function running(items: Value[], combine: (total: Value, item: Value) => Value): Value[] {
  let total: Value;
  return items.map((item, at) => (total = at === 0 ? item : combine(total, item)));
}

export function toText(value: Value): string {
  if (typeof known(value) === 'string') return value as string;
  throw new Fault(`A text is needed here, and this is ${describeKind(value)}.`);
}

/** A shallow copy, or with `seen` a deep one. */
export function copied(value: Value, seen?: Map<Value, Value>): Value {
  if (value instanceof NdArray) return value.storage.unknown ?? value.copy();
  if (!(value instanceof List || value instanceof Struct)) return value;
  const earlier = value.unknown ?? seen?.get(value);
  if (earlier) return earlier;
  const inner = (item: Value) => (seen ? copied(item, seen) : item);
  const copy =
    value instanceof List ? new List([], value.form, value.convert) : new Struct(new Map(), value.form, value.parent);
  seen?.set(value, copy);
  if (value instanceof List) replaceItems(copy as List, value.items.map(inner));
  else for (const [key, field] of value.fields) setField(copy as Struct, key, inner(field));
  if (value instanceof List) (copy as List).capacity = value.capacity;
  return copy;
}
