/** What an expression comes to, and the surroundings in which it is worked out. */
import type { Note } from '../../core/note';
import type { Dataset } from '../../core/signal';
import type { Place, Span, TextSource } from '../../core/source';
import type { Node } from '../../formula/graph/graph';
import type { Dialect } from '../syntax/dialect';
import { level } from '../syntax/parser';
import type { Reader } from './reader';

/** An evenly spaced array that a value was computed from, and so a possible axis. */
export interface Grid {
  /** Absent for a range written in place. */
  name: string | undefined;
  node: Node;
}

/** An array is a node in the reader's `index` symbol, which runs from 0 to count − 1. */
export interface Extent {
  count: number;
  grids: Grid[];
}

export interface Value {
  node: Node;
  /** As it was understood, and how tightly that text binds. */
  text: string;
  level: number;
  /** Whether its type is an integer, so that C and its kin divide it without a remainder. */
  integer?: boolean | undefined;
  /** The integer type of a typed array, to which whatever is stored in it is converted. */
  storage?: string | undefined;
  extent?: Extent | undefined;
  /** A Python list, which `*` repeats and `+` joins. */
  isList?: boolean | undefined;
  /** The literal that it is, as it was read. */
  dataset?: Dataset | undefined;
  /** How loosely the body of a `#define` without brackets binds. */
  macroLevel?: number | undefined;
}

export interface Closure {
  /** Each with the expression of its default value, if it has one. */
  parameters: { name: string; fallback?: (() => Value) | undefined }[];
  apply(args: Value[]): Value;
}

export type Binding = Value | Closure;

export const isClosure = (binding: Binding): binding is Closure => 'apply' in binding;

/** Where an expression stands. */
export interface Site {
  reader: Reader;
  dialect: Dialect;
  /** The text that the expression's offsets refer to, and the document it is, if it is one. */
  text: string;
  source: TextSource | undefined;
  lookup: (name: string) => Binding | undefined;
}

export type ReadLiteral = (source: TextSource, span: Span) => Dataset | undefined;

export function withNames(site: Site, names: Map<string, Binding>): Site {
  return { ...site, lookup: (name) => names.get(name) ?? site.lookup(name) };
}

export function atom(node: Node, text: string): Value {
  return { node, text, level: Infinity };
}

export function numeral(node: Node, value: number): Value {
  return { node, text: String(value), level: value < 0 ? level.sum : Infinity };
}

export function bracketed(value: Value, least: number): string {
  return value.level < least ? `(${value.text})` : value.text;
}

export function placed(note: Note, place: Place | undefined): Note {
  return place ? { ...note, place } : note;
}
