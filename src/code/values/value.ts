/** The kinds of value. A real double is a plain number, so that the commonest arithmetic allocates nothing. */
import type { Node } from '../../formula/graph/graph';
import type { Span } from '../../core/source';
import { complex128, type ElementType } from './element-type';
import { NdArray } from './ndarray';
import { checkedLength, countBytes } from './session';
import { Unfollowed, Unknown } from './unknown';

/** A number that is complex, an integer, or narrower than a double. */
export class Scalar {
  constructor(
    readonly type: ElementType,
    readonly re: number,
    readonly im = 0,
    /** An integer beyond 2^53, of which `re` is the nearest double. */
    readonly exact: bigint | undefined = undefined,
  ) {}
}

export const complexScalar = (re: number, im: number): Scalar => new Scalar(complex128, re, im);

/** A number that depends on names with no value. */
export class Symbolic {
  constructor(
    readonly node: Node,
    /** Its type, where that is not a double. */
    readonly type?: ElementType,
  ) {}
}

/** What may be written to in place, and so may come to be unknown. */
abstract class Container {
  /** As in an array's Storage. */
  version = 0;
  unknown: Unknown | undefined = undefined;
  shared = false;
}

/**
 * `list` is also a JavaScript array, `vector` is C++'s and is copied on assignment, `cell` is MATLAB's, and `results`
 * are the several values of a MATLAB call, of which an expression takes the first.
 */
export type ListForm = 'list' | 'tuple' | 'set' | 'vector' | 'cell' | 'results';

export class List extends Container {
  /** Where each item was written, if it is a literal. */
  spans: Span[] | undefined = undefined;
  /** It stands for an array whose declaration is not seen, and so takes an element at any index. */
  grows = false;
  /** As in a literal's Origin. */
  patternBits: number | undefined = undefined;
  /** Of a cell array or a struct array, whose items run down each column in turn. */
  rows = 1;
  /** Set if it stands for a Python iterator that a name holds. */
  iterator: 'fresh' | 'used' | undefined = undefined;
  /** A deque's `maxlen`: once it is full, `push` drops the first item. */
  capacity = Infinity;
  /** Of `zip` and its kin: an item as its sources have it now, since a loop may write into them on its way. */
  live: ((at: number) => Value) | undefined = undefined;

  constructor(
    readonly items: Value[],
    readonly form: ListForm = 'list',
    /** Converts what is stored in it, where its items have a declared type. */
    readonly convert?: (item: Value) => Value,
  ) {
    super();
    countBytes(64 + 16 * items.length);
  }

  push(item: Value): void {
    checkedLength(this.items.length + 1);
    countBytes(16);
    this.version++;
    if (this.items.push(this.convert ? this.convert(item) : item) > this.capacity) this.items.shift();
  }
}

export const tuple = (...items: Value[]): List => new List(items, 'tuple');
export const results = (...items: Value[]): List => new List(items, 'results');

/** Python's `range`, which holds no numbers until they are needed. */
export class Range {
  constructor(
    readonly first: number,
    readonly step: number,
    readonly count: number,
  ) {}
}

/** `from:to:step` among indices; a part that is left out is undefined. */
export class Slice {
  constructor(
    readonly from?: number,
    readonly to?: number,
    readonly step?: number,
  ) {}
}

/** A dict, a struct, an object or a class. Its fields are a Map, so that no name reaches a prototype. */
export class Struct extends Container {
  /** Converts what is stored in a field that has a declared type. */
  converters: Map<string, (value: Value) => Value> | undefined = undefined;

  constructor(
    readonly fields = new Map<string | number, Value>(),
    /** Whose methods it has, under "form#name" in the table: "dict", "struct", "object", "class", "frame", "generator". */
    readonly form = 'struct',
    /** Its class; of a class, its base. */
    readonly parent?: Struct,
  ) {
    super();
    countBytes(200 + 50 * fields.size);
  }
}

/** What gives each of its items once, as an open file does its lines. */
export abstract class Stream extends Struct {
  abstract readonly isDone: boolean;
  abstract next(): Value;
}

/** C's pointer and C++'s iterator: a place in the storage of an array, or among the items of a list. */
export class Pointer {
  constructor(
    readonly target: NdArray | List,
    /** Counted along the first axis, from the target's first element. */
    readonly position: number,
  ) {}
}

/** A library or a part of one, such as `numpy.fft`. */
export class Namespace {
  constructor(readonly path: string) {}
}

export interface Invocation {
  args: Value[];
  keywords?: Map<string, Value> | undefined;
  /** How many results the caller takes: MATLAB's `nargout`. */
  results?: number | undefined;
  /** The object whose method it is. */
  receiver?: Value | undefined;
}

/** A function: the user's, or a built-in. */
export abstract class Callable {
  abstract readonly name: string;
  /** The type that it converts to, if it also names one, as `np.int16` and `float` do. */
  readonly type: ElementType | undefined = undefined;
  /** The kind under which the table holds its methods. */
  readonly methodsOf: string | undefined = undefined;
  /** How many parameters it declares, if it is the script's own. */
  get arity(): number | undefined {
    return undefined;
  }

  /** Gives an Unknown, and does not throw, where the function cannot be followed. */
  abstract call(invocation: Invocation): Value;
}

export type Numeric = number | boolean | Scalar | NdArray | Symbolic;

/** `null` is None, `nullptr` and `undefined`. */
export type Value = Numeric | string | null | List | Range | Slice | Struct | Pointer | Namespace | Callable | Unknown;

/** Why a value is not known, if it is not: it is an Unknown, or one was written into it. */
export function unknownIn(value: Value): Unknown | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof NdArray) return value.storage.unknown;
  if (value instanceof Container) return value.unknown;
  if (value instanceof Pointer) return unknownIn(value.target);
  return value instanceof Unknown ? value : undefined;
}

/** The value, for an operation that needs it. */
export function known<Kind extends Value>(value: Kind): Exclude<Kind, Unknown> {
  const unknown = unknownIn(value);
  if (unknown) throw new Unfollowed(unknown);
  return value as Exclude<Kind, Unknown>;
}

export function isNumeric(value: Value): value is Numeric {
  return isScalar(value) || value instanceof NdArray || value instanceof Symbolic;
}

export function isScalar(value: Value): value is number | boolean | Scalar {
  return typeof value === 'number' || typeof value === 'boolean' || value instanceof Scalar;
}

/** For messages: "a text", "a 2 × 3 array". */
export function describeKind(value: Value): string {
  if (value === null) return 'nothing';
  if (isScalar(value)) return 'a number';
  if (typeof value === 'string') return 'a text';
  if (value instanceof NdArray) return value.rank > 1 ? `a ${value.shape.join(' × ')} array` : 'an array';
  if (value instanceof List) return value.form === 'cell' ? 'a cell array' : 'a list';
  if (value instanceof Struct) return value.form === 'dict' ? 'a dictionary' : 'an object';
  if (value instanceof Symbolic) return 'a formula';
  if (value instanceof Callable) return 'a function';
  if (value instanceof Pointer) return 'a pointer';
  if (value instanceof Namespace) return 'a module';
  return value instanceof Unknown ? 'unknown' : 'a range';
}

/** Marks a value as held in one more place, so that a write to it copies first. */
export function share(value: Value): Value {
  if (value instanceof NdArray) value.storage.shared = true;
  else if ((value instanceof List || value instanceof Struct) && !value.shared) {
    value.shared = true;
    for (const part of value instanceof List ? value.items : value.fields.values()) share(part);
  }
  return value;
}
