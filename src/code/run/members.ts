/** Fields, methods and attributes of every kind of value. */
import { excerpt } from '../../core/format';
import { Fault } from '../syntax/fault';
import { toArray, toInteger } from '../values/convert';
import { primitive } from '../values/elementwise';
import { setItem } from '../values/index-numpy';
import { NdArray, Storage } from '../values/ndarray';
import { Unknown, type Site } from '../values/unknown';
import {
  Callable,
  describeKind,
  known,
  List,
  Namespace,
  Pointer,
  Scalar,
  Struct,
  Symbolic,
  unknownIn,
  type Invocation,
  type Value,
} from '../values/value';
import { pointee, withPart } from './access';
import { BuiltinFunction, libraryMember, methodOf, valueOfEntry } from './builtins';
import type { Declared } from './compiler';
import { UnknownName } from './foreign';
import type { Machine } from './machine';

/** A function that a class holds. `binds` says what it gets as its receiver, and a getter is called as it is read. */
export class Method extends Callable {
  readonly name: string;

  constructor(
    readonly inner: Callable,
    readonly binds: 'object' | 'class' | 'getter',
    private readonly receiver?: Value,
  ) {
    super();
    this.name = inner.name;
  }

  call(invocation: Invocation): Value {
    return this.inner.call({ ...invocation, receiver: this.receiver ?? invocation.receiver });
  }
}

/** A class: calling it makes an object, whose parent is `members`. */
export abstract class Class extends Callable {
  abstract readonly members: Struct;
  /** What it does as the type of a variable. */
  abstract readonly declared: Declared;
}

export const setterKey = (name: string): string => `#set ${name}`;

/** Along the chain of classes from `owner`, bound to the object. */
export function inherited(owner: Struct | undefined, name: string, object: Value): Value | undefined {
  for (; owner; owner = owner.parent) {
    const value = owner.fields.get(name);
    if (value === undefined) continue;
    if (!(value instanceof Method)) return value;
    if (value.binds === 'getter') return value.inner.call({ args: [], receiver: object });
    const receiver =
      value.binds === 'class' ? (owner.fields.get('#class') ?? object) : object instanceof Class ? undefined : object;
    return new Method(value.inner, value.binds, receiver);
  }
  return undefined;
}

const partNamed = (name: string): 're' | 'im' | undefined =>
  /^(re|real|r|Real)$/.test(name) ? 're' : /^(im|imag|i|Imaginary)$/.test(name) ? 'im' : undefined;

/** Undefined where the value has no such member. `written` is the whole name, for messages. */
export function memberOf(machine: Machine, value: Value, name: string, written: string, site: Site): Value | undefined {
  if (value instanceof UnknownName) return new UnknownName(`${value.path}.${name}`, site);
  if (value instanceof Namespace) return libraryMember(machine, `${value.path}.${name}`, site, written);
  if (value instanceof Class) return inherited(value.members, name, value);
  if (value instanceof BuiltinFunction) return libraryMember(machine, `${value.path}.${name}`, site, written);
  const unknown = unknownIn(value);
  if (unknown) return unknown;
  if (value instanceof Struct) {
    const field = value.form === 'dict' ? undefined : value.fields.get(name);
    if (field !== undefined) return field;
    const member =
      value.form === 'super'
        ? inherited(value.parent, name, value.fields.get('#self')!)
        : inherited(value.parent, name, value);
    if (member !== undefined) return member;
  }
  const entry = methodOf(machine, value, name);
  const part =
    value instanceof Scalar && value.type.complex && !entry?.names.some((each) => each.includes('#'))
      ? partNamed(name)
      : undefined;
  if (part && !/^(real|imag)$/.test(name)) return primitive(part === 're' ? 'real' : 'imag', value);
  if (entry) return valueOfEntry(machine, entry, written, value);
  if (value instanceof Pointer) return memberOf(machine, pointee(value), name, written, site);
  // `p->x`, where p is an array of structs, and MATLAB's `s.x` of a struct array.
  if (value instanceof List && value.items[0] instanceof Struct && machine.rules.language === 'c')
    return memberOf(machine, value.items[0], name, written, site);
  if (value instanceof List && machine.rules.language === 'matlab')
    return new List(
      value.items.map((item) => getMember(machine, item, name, written, site)),
      'results',
    );
  if (value instanceof List && value.form === 'tuple' && /^(\d+|first|second)$/.test(name))
    return value.items[name === 'first' ? 0 : name === 'second' ? 1 : Number(name)];
  return undefined;
}

export function getMember(machine: Machine, value: Value, name: string, written: string, site: Site): Value {
  const member = memberOf(machine, value, name, written, site);
  if (member !== undefined && !(value instanceof Symbolic && member instanceof Callable)) return member;
  if (value instanceof Symbolic && value.node.op === 'symbol') {
    const whole = `${value.node.name}.${name}`;
    return machine.settings.given?.has(whole) ? machine.parameter(whole) : new Symbolic(machine.graph.symbol(whole));
  }
  if ((value instanceof Struct || value === null) && machine.rules.language === 'javascript') return null;
  return new Unknown(
    `“${excerpt(written, 60)}” is not known: ${describeKind(value)} has no “${excerpt(name)}” that can be followed.`,
    site,
  );
}

/** Writes a field, and gives the whole, which is another value where it is a number or was empty. */
export function setMember(given: Value, name: string, value: Value, language: string): Value {
  const whole = known(given);
  const part = partNamed(name);
  if (whole instanceof Pointer) return setMember(pointee(whole), name, value, language) && whole;
  if (whole instanceof List && whole.items[0] instanceof Struct && language === 'c')
    return setMember(whole.items[0], name, value, language) && whole;
  if (whole instanceof Scalar && whole.type.complex && part) return withPart(whole, part, value);
  if (whole instanceof NdArray && whole.size === 0 && language === 'matlab')
    return new Struct(new Map([[name, value]]));
  if (whole instanceof NdArray && part && (part === 're' || whole.isComplex)) {
    const { storage, shape, type, strides, offset } = whole;
    setItem(new NdArray(new Storage(storage[part]!, undefined), shape, type, strides, offset), [], toArray(value));
    storage.version++;
    return whole;
  }
  if (whole instanceof List && name === 'length' && language === 'javascript') {
    const length = toInteger(value);
    whole.version++;
    while (whole.items.length < length) whole.push(null);
    whole.items.length = length;
    return whole;
  }
  const struct = whole instanceof Class ? whole.members : whole;
  if (!(struct instanceof Struct)) throw new Fault(`“${excerpt(name)}” of ${describeKind(whole)} cannot be set.`);
  for (let owner = struct.parent; owner; owner = owner.parent) {
    const [setter, getter] = [owner.fields.get(setterKey(name)), owner.fields.get(name)];
    if (setter instanceof Callable) return (known(setter.call({ args: [value], receiver: struct })), whole);
    if (getter instanceof Method && getter.binds === 'getter')
      throw new Fault(`Setting the property “${excerpt(name)}” cannot be followed.`);
  }
  // A field of a compiled language is missing only where its declaration was not followed, as a bit field's is not.
  if (struct.converters && language === 'c' && !struct.fields.has(name))
    throw new Fault(`The declaration of the field “${excerpt(name)}” cannot be followed.`);
  struct.version++;
  struct.fields.set(name, struct.converters?.get(name)?.(value) ?? value);
  return whole;
}
