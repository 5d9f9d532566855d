/** Binds the arguments of a call to a built-in's parameters, and reads them with messages that name both. */
import { excerpt, plural } from '../../core/format';
import type { Samples } from '../../core/samples';
import { Fault } from '../syntax/fault';
import { isTrue, itemsOf, toArray, toInteger, toNumber } from '../values/convert';
import type { ElementType } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { session } from '../values/session';
import { typeSpelt } from '../values/type-names';
import { Callable, describeKind, isScalar, known, type Invocation, type Value } from '../values/value';

interface Signature {
  names: string[];
  required: string[];
  /** How many may be given by position. */
  positions: number;
  gathers: boolean;
  gathersKeywords: boolean;
}

const signatures = new Map<string, Signature>();

function signatureOf(parameters: string): Signature {
  let signature = signatures.get(parameters);
  if (signature) return signature;
  const words = parameters.split(/,\s*/).filter(Boolean);
  const named = words.filter((word) => /^\w/.test(word));
  const end = words.findIndex((word) => /^[*.]/.test(word));
  signature = {
    names: named.map((word) => word.replace('?', '')),
    required: named.filter((word) => !word.endsWith('?')),
    positions: end < 0 ? words.length : end,
    gathers: words.some((word) => word.startsWith('...')),
    gathersKeywords: words.some((word) => word.startsWith('**')),
  };
  signatures.set(parameters, signature);
  return signature;
}

/** An optional argument that is None, or MATLAB's `[]`, counts as left out. */
export class Arguments {
  /** What `...rest` gathers. */
  readonly rest: Value[];
  /** What `**others` gathers. */
  readonly keywords = new Map<string, Value>();
  /** How many results the caller takes. */
  readonly results: number;
  private readonly signature: Signature;
  private readonly values: (Value | undefined)[];

  constructor(
    /** As the script spells it. */
    readonly callee: string,
    parameters: string,
    { args, keywords, results = 1 }: Invocation,
  ) {
    const signature = (this.signature = signatureOf(parameters));
    const { names, positions, required } = signature;
    this.results = results;
    this.values = args.slice(0, positions);
    this.rest = args.slice(positions);
    if (this.rest.length > 0 && !signature.gathers) {
      const most = `${required.length < positions ? 'at most ' : ''}${plural(positions, 'argument')}`;
      throw new Fault(`${callee} takes ${most} here, not ${args.length}.`);
    }
    for (const [keyword, value] of keywords ?? []) {
      const at = names.indexOf(keyword);
      if (at < 0 && signature.gathersKeywords) this.keywords.set(keyword, value);
      else if (at < 0) throw new Fault(`The argument “${excerpt(keyword)}” of ${callee} is not supported.`);
      else if (this.values[at] !== undefined) throw new Fault(`${callee} is given “${keyword}” twice.`);
      else this.values[at] = value;
    }
    for (const name of required)
      if (this.raw(name) === undefined) throw new Fault(`${callee} needs its argument “${name}”.`);
  }

  /** As it was given, be it None or unknown. */
  raw(name: string): Value | undefined {
    return this.values[this.signature.names.indexOf(name)];
  }

  has(name: string): boolean {
    const value = this.raw(name);
    const isEmptyMatrix = value instanceof NdArray && value.size === 0 && session().rules.language === 'matlab';
    return value !== undefined && value !== null && !isEmptyMatrix;
  }

  /** For what the real function accepts and this one does not: "butter: “analog” …". */
  fault(name: string, problem: string): Fault {
    return new Fault(`The argument “${name}” of ${this.callee} ${problem}.`);
  }

  value(name: string): Value {
    const value = this.raw(name);
    if (value === undefined) throw new Fault(`${this.callee} needs its argument “${name}”.`);
    return known(value);
  }

  number(name: string, fallback?: number): number {
    return this.read(name, fallback, toNumber);
  }

  integer(name: string, fallback?: number): number {
    return this.read(name, fallback, toInteger);
  }

  flag(name: string, fallback = false): boolean {
    return this.read(name, fallback, isTrue);
  }

  array(name: string): NdArray {
    return this.read(name, undefined, toArray);
  }

  /** The values of a number or a vector, only to be read. */
  vector(name: string): Samples {
    const array = this.array(name);
    if (!array.isVector) throw this.fault(name, `must be a vector, and is ${describeKind(array)}`);
    return array.samples();
  }

  reals(name: string): Float64Array {
    const { re, im } = this.vector(name);
    if (im?.some((part) => part !== 0)) throw this.fault(name, 'must be real');
    return re;
  }

  /** One whole number or several, as a shape is given. */
  integers(name: string): number[] {
    return this.read(name, undefined, (value) => (isScalar(value) ? [value] : itemsOf(value)).map(toInteger));
  }

  text(name: string, fallback?: string): string {
    return this.read(name, fallback, (value) => {
      if (typeof value !== 'string') throw new Fault(`A text is needed here, and this is ${describeKind(value)}.`);
      return value;
    });
  }

  /** One of these words, in either case. */
  choice<const Word extends string>(name: string, words: readonly Word[], fallback?: Word): Word {
    const given = this.text(name, fallback);
    const word = words.find((each) => each.toLowerCase() === given.toLowerCase());
    if (word === undefined)
      throw this.fault(name, `is “${excerpt(given)}”, and only ${words.join(', ')} can be followed`);
    return word;
  }

  /** A `dtype`, or MATLAB's name of a class. */
  type<Fallback extends ElementType | undefined>(name: string, fallback: Fallback): ElementType | Fallback {
    if (!this.has(name)) return fallback;
    const value = this.value(name);
    const run = session();
    const type =
      value instanceof Callable
        ? value.type
        : typeof value === 'string'
          ? typeSpelt(value, run.rules.language)
          : undefined;
    if (!type) throw this.fault(name, 'is not a type of number that can be followed');
    return run.effectiveType(type);
  }

  private read<Result>(name: string, fallback: Result | undefined, convert: (value: Value) => Result): Result {
    if (fallback !== undefined && !this.has(name)) return fallback;
    const value = this.value(name);
    try {
      return convert(value);
    } catch (error) {
      if (!(error instanceof Fault) || error.span) throw error;
      throw new Fault(`In the argument “${name}” of ${this.callee}: ${error.message}`, { remedies: error.remedies });
    }
  }
}
