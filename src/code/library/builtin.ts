/** The form of an entry in the table of built-ins. */
import type { Language } from '../../core/language';
import type { ElementType } from '../values/element-type';
import type { Session } from '../values/session';
import type { Value } from '../values/value';
import type { Arguments } from './arguments';

/** What a built-in may ask of the run, beside what `session()` gives. */
export interface Context extends Session {
  /** Calls a function that the script handed over. It throws where the result is unknown. */
  apply(callee: Value, args: Value[], results?: number): Value;
  /** State that lasts for one run, such as a generator of noise, made on first use. */
  state<State>(key: object, make: () => State): State;
  /** The bytes of a neighbouring file. It throws a Fault that names the file if the host does not give it. */
  readFile(path: string): Uint8Array;
  /** It throws as `readFile` does for one that is there but is not given. */
  hasFile(path: string): boolean;
  /** The path of the running code's file from the script's folder. */
  readonly fileName: string;
  /** The variables of the calling code, for `load`, `exist` and `clear`. */
  readonly variables: {
    get(name: string): Value | undefined;
    set(name: string, value: Value | undefined): void;
    names(): string[];
  };
  /** Whether a single draw of noise should be a formula, with a value of its own at each point. */
  readonly drawsFormulas: boolean;
}

export interface Traits {
  /** It is read without brackets: a constant, or an attribute such as `array#shape`. */
  isAttribute?: boolean;
  /**
   * What it changes beside giving a result: its first argument or receiver, any of its arguments, the state of the noise,
   * the caller's variables, or the state of files. A statement that changes nothing that is needed is not run.
   */
  changes?: 'first' | 'arguments' | 'noise' | 'noise and arguments' | 'variables' | 'files';
  /** Its result depends on what the script has done to files: those it wrote, and how far it has read an open one. */
  readsFiles?: boolean;
  /** It gives its first argument another length: the result takes the place of that variable. */
  resizes?: boolean;
  /** It is called with Unknowns too, and throws them itself where it needs one. Otherwise one makes the result unknown. */
  takesUnknowns?: boolean;
  /** Its result shares no memory with its arguments, so a write to one is not taken to change the other. */
  isFresh?: boolean;
  /** It is in the table only to be refused, and the manual leaves it out. */
  isUnlisted?: boolean;
  /** A short cut for one real double, good wherever it does not give NaN. */
  ofNumber?: ((x: number) => number) | undefined;
  /** The type that it names, where it may also stand as a `dtype`. */
  type?: ElementType;
  /** The call in plain notation, from its arguments in the same, for the text of a formula. */
  spell?: ((args: string[]) => string) | undefined;
}

export interface Builtin extends Traits {
  languages: Language[];
  /**
   * Whole names, with dots for every qualifier: "numpy.fft.fft", "Math.sin", "std.fill", "butter". A method is
   * "kind#name", where the kind is array, number, list, text, pointer, or the form of a Struct; its receiver is the
   * first argument.
   */
  names: string[];
  /** As "a, n?, axis?, *, norm?": `?` may be left out, those after `*` take keywords only, and `...rest` gathers. */
  parameters: string;
  /** The result is not one of the arguments, nor a view of one, unless the real function's is. */
  run: (args: Arguments, context: Context) => Value;
}

type Definer = (names: string, parameters: string, run: Builtin['run'], traits?: Traits) => Builtin;

/** Makes entries for these languages. `names` are parted by spaces. */
export function definer(...languages: Language[]): Definer {
  return (names, parameters, run, traits) => ({ languages, names: names.split(/\s+/), parameters, run, ...traits });
}

/** For a family in which every result is new. */
export const allFresh = (entries: Builtin[]): Builtin[] => entries.map((entry) => ({ ...entry, isFresh: true }));

export const python = definer('python');
export const matlab = definer('matlab');
export const c = definer('c');
export const javascript = definer('javascript');
