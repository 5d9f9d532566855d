/** The methods of C++'s vector, array, deque and valarray. An iterator is a Pointer. */
import { Fault } from '../syntax/fault';
import { operate } from '../values/arithmetic';
import { count, toInteger } from '../values/convert';
import { checkedLength } from '../values/session';
import { isScalar, List, Pointer, Struct, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { c, type Builtin, type Traits } from './builtin';
import { pointerTo } from './c-memory';
import { extreme, folded, inPlace, listArgument, replaceItems, splice, stores, tabulated } from './items';
import { itemAt, itemsBetween, lengthOf, toSequence, writeItems, type Sequence } from './sequence';

/** An iterator that is not a plain place: one that runs backwards from a place, or adds at the end of a vector. */
export const adaptor = (form: 'reverse_iterator' | 'back_inserter', base: Value): Struct =>
  new Struct(new Map([['base', base]]), form);

export function baseOf(value: Value, form: 'reverse_iterator' | 'back_inserter'): Value | undefined {
  return value instanceof Struct && value.form === form ? value.fields.get('base') : undefined;
}

/** The items between two iterators, in their order. */
export function rangeOf(first: Value, last: Value): Value[] {
  const [high, low] = [baseOf(first, 'reverse_iterator'), baseOf(last, 'reverse_iterator')];
  if (high && low) return rangeOf(low, high).reverse();
  const { target, position } = pointerTo(first);
  return itemsBetween(target, position, position + distance(first, last));
}

export function distance(first: Value, last: Value): number {
  const [high, low] = [baseOf(first, 'reverse_iterator'), baseOf(last, 'reverse_iterator')];
  const steps = high && low ? operate('-', high, low) : operate('-', pointerTo(last), pointerTo(first));
  return toInteger(steps);
}

const self = (args: Arguments): Sequence => toSequence(args.value('self'));
const end = (sequence: Sequence): Pointer => new Pointer(sequence, lengthOf(sequence));

/** `(first, last)`, `(count, value)` or a braced list. */
function itemsGiven(first: Value, second: Value | undefined): Value[] {
  if (second === undefined) return itemsBetween(toSequence(first));
  return isScalar(first) ? tabulated(toInteger(first), () => second) : rangeOf(first, second);
}

function positionIn(list: List, iterator: Value): number {
  const { target, position } = pointerTo(iterator);
  if (target !== list || position < 0 || position > list.items.length)
    throw new Fault('The iterator lies outside the vector.');
  return position;
}

function resize(args: Arguments): null {
  const [list, length] = [listArgument(args), args.integer('count')];
  const kept = Math.min(checkedLength(length), list.items.length);
  const filler = () => args.raw('value') ?? new List([]);
  splice(list, kept, list.items.length - kept, tabulated(length - kept, filler));
  return null;
}

function insert(args: Arguments): Pointer {
  const [list, value, other] = [listArgument(args), args.value('value'), args.raw('last')];
  const at = positionIn(list, args.value('position'));
  const isBraced = value instanceof List && value.form !== 'vector' && !(list.items[0] instanceof List);
  splice(list, at, 0, other !== undefined || isBraced ? itemsGiven(value, other) : [value]);
  return new Pointer(list, at);
}

function erase(args: Arguments): Pointer {
  const list = listArgument(args);
  const at = positionIn(list, args.value('first'));
  splice(list, at, args.has('last') ? positionIn(list, args.value('last')) - at : 1);
  return new Pointer(list, at);
}

/** Several arguments are those of the element's constructor, which a braced list is too, but for a vector's. */
function emplace(args: Arguments): null {
  const [list, { rest }] = [listArgument(args), args];
  list.push(rest.length === 1 ? rest[0] : new List(rest));
  if (rest.length > 1 && list.items.at(-1) instanceof List)
    throw new Fault('emplace_back of a vector cannot be followed. Use push_back.');
  return null;
}

function remove(list: List, at: number): null {
  if (splice(list, Math.max(0, at), 1).length === 0) throw new Fault('The container is empty.');
  return null;
}

/** A method of lists and of arrays. */
const method = (names: string, parameters: string, run: Builtin['run'], traits?: Traits): Builtin =>
  c(names.replace(/(?<![.\w])\w+(?![.\w])/g, 'list#$& array#$&'), `self, ${parameters}`, run, traits);

const fresh: Traits = { isFresh: true };

export const cppContainers: Builtin[] = [
  method('size std.size std.ssize', '', (args) => count(lengthOf(self(args))), fresh),
  c('text#size text#length', 'self', (args) => count(args.text('self').length), fresh),
  method('empty', '', (args) => lengthOf(self(args)) === 0, fresh),
  method('at', 'position', (args) => itemAt(self(args), args.integer('position'))),
  method('front', '', (args) => itemAt(self(args), 0)),
  method('back', '', (args) => itemAt(self(args), lengthOf(self(args)) - 1)),
  method('begin cbegin data std.begin std.cbegin std.data', '', (args) => new Pointer(self(args), 0)),
  method('end cend std.end std.cend', '', (args) => end(self(args))),
  method('rbegin crbegin', '', (args) => adaptor('reverse_iterator', end(self(args)))),
  method('rend crend', '', (args) => adaptor('reverse_iterator', new Pointer(self(args), 0))),
  method('reserve shrink_to_fit', 'count?', () => null, { ...fresh, takesUnknowns: true }),
  method(
    'fill',
    'value',
    (args) => (
      writeItems(
        self(args),
        0,
        tabulated(lengthOf(self(args)), () => args.value('value')),
      ),
      null
    ),
    inPlace,
  ),
  method('sum', '', (args) => folded('+', itemsBetween(self(args), 1), itemAt(self(args), 0)), fresh),
  c('list#max', 'self', (args) => extreme(itemsBetween(self(args)), 1), fresh),
  c('list#min', 'self', (args) => extreme(itemsBetween(self(args)), -1), fresh),
  c('list#push_back', 'self, value', (args) => (listArgument(args).push(args.raw('value') ?? null), null), stores),
  c('list#emplace_back', 'self, ...rest', emplace, inPlace),
  c(
    'list#push_front',
    'self, value',
    (args) => (splice(listArgument(args), 0, 0, [args.value('value')]), null),
    inPlace,
  ),
  c('list#pop_back', 'self', (args) => remove(listArgument(args), listArgument(args).items.length - 1), inPlace),
  c('list#pop_front', 'self', (args) => remove(listArgument(args), 0), inPlace),
  c('list#clear', 'self', (args) => replaceItems(listArgument(args), []), inPlace),
  c('list#resize', 'self, count, value?', resize, inPlace),
  c(
    'list#assign',
    'self, first, last?',
    (args) => replaceItems(listArgument(args), itemsGiven(args.value('first'), args.raw('last'))),
    inPlace,
  ),
  c('list#insert', 'self, position, value, last?', insert, inPlace),
  c('list#erase', 'self, first, last?', erase, inPlace),
  c(
    'list#swap',
    'self, other',
    (args) => {
      const [a, b] = [listArgument(args), listArgument(args, 'other')];
      const held = [...a.items];
      replaceItems(a, b.items);
      return replaceItems(b, held);
    },
    { changes: 'arguments' },
  ),
  c('std.back_inserter', 'self', (args) => adaptor('back_inserter', listArgument(args))),
  c(
    'std.make_pair',
    'first, second',
    (args) => new Struct(new Map(['first', 'second'].map((name) => [name, args.value(name)]))),
  ),
  c('std.move', 'value', (args) => args.value('value')),
];
