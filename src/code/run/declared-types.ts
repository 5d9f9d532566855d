/** What a declared type does with the values that it is given. */
import { excerpt } from '../../core/format';
import { type Language } from '../../core/language';
import { info } from '../../core/note';
import { findBuiltin } from '../library/table';
import { rangeOf } from '../library/cpp-containers';
import { Fault } from '../syntax/fault';
import type { Expression, TypeName } from '../syntax/tree';
import { cast, castArray, castScalar } from '../values/cast';
import { itemsOf, putScalar, simplified, toArray, toInteger, toNumber, toScalar, typeOf } from '../values/convert';
import { complex128, complexOf, float64, type ElementType } from '../values/element-type';
import { bytesOf } from '../values/layout';
import { NdArray, sizeOf } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { typeSpelt } from '../values/type-names';
import { Unknown } from '../values/unknown';
import { isScalar, known, List, Pointer, Struct, Symbolic, unknownIn, type Value } from '../values/value';
import { pair } from './access';
import { BuiltinFunction } from './builtins';
import type { Compiler, Declared } from './compiler';
import { numericArray } from './initialisers';
import { Class } from './members';
import { functionKey, type Frame } from './scope';
import { compileLoad } from './variables';

/** C++ copies a vector or a struct where other languages share it. */
export function copied(value: Value): Value {
  if (session().rules.language !== 'c' || unknownIn(value)) return value;
  if (value instanceof List && value.form === 'vector')
    return new List(value.items.map(copied), value.form, value.convert);
  if (!(value instanceof Struct) || !value.converters) return value;
  const { converters } = value;
  const fields = [...value.fields].map(
    ([name, field]) => [name, converters.get(String(name))?.(field) ?? field] as const,
  );
  return Object.assign(new Struct(new Map(fields), value.form, value.parent), { converters });
}

function numeric(named: ElementType): Declared {
  const type = session().effectiveType(named);
  const convert = (value: Value): Value => {
    if (typeof value === 'number' && type === float64) return value;
    if (isScalar(value)) return castScalar(value, type);
    if (value instanceof Unknown || (value instanceof Symbolic && value.type === type)) return value;
    if (value instanceof List && type.complex && value.items.length === 2) return castScalar(pair(value), type);
    if (value instanceof List && value.items.length <= 1) return convert(value.items[0] ?? 0);
    if (type.kind === 'bool' && !(value instanceof Symbolic)) return value !== null;
    return cast(value instanceof Struct ? simplified(toArray(value)) : value, type);
  };
  return {
    convert,
    blank: () => castScalar(0, type),
    construct: (args) => convert(new List(args)),
    element: type,
    bytes: bytesOf(named),
  };
}

/** An array whose length is not known takes an element at any index. */
export const growing = ({ convert }: Declared): List => Object.assign(new List([], 'list', convert), { grows: true });

function arrayOf(item: Declared, sides: (number | undefined)[], { language }: Compiler['rules']): Declared {
  const { element } = item;
  const isSized = sides.every((side) => side !== undefined);
  const row = sides.length > 1 ? arrayOf(item, sides.slice(1), session().rules) : item;
  const filled = (items: Value[]): List => {
    const length = checkedLength(Math.max(items.length, sides[0] ?? 0));
    return new List(
      Array.from({ length }, (_, at) => ((items[at] ?? null) === null ? row.blank() : row.convert(items[at]))),
      'list',
      row.convert,
    );
  };
  const blank = (): Value =>
    element && isSized ? NdArray.zeros(sides, element) : sides[0] === undefined ? growing(row) : filled([]);
  const convert = (value: Value): Value => {
    if (value instanceof Unknown || value === null || typeof value === 'string') return value;
    if (language === 'fortran' && element) {
      if (!isScalar(value) || !isSized)
        return sides.length > 1 && isSized
          ? castArray(toArray(value), element).reshaped(sides, 'F')
          : cast(value, element);
      const array = NdArray.zeros(sides, element);
      array.offsets().forEach((offset) => putScalar(array, offset, toScalar(value)));
      return array;
    }
    if (!(value instanceof List)) return value instanceof NdArray && language === 'c' ? value.copy() : value;
    if (value.unknown || (value.spans === undefined && value.convert && language !== 'c')) return value;
    if (!element) return filled(value.items);
    return language === 'go' || language === 'rust'
      ? numericList(value, sides, item)
      : numericArray(value, sides, element);
  };
  return {
    convert,
    blank,
    bytes: item.bytes * sizeOf(sides.map((side) => side ?? NaN)),
    construct: (args) =>
      args.length ? arrayOf(item, [toInteger(args[0]), ...sides.slice(1)], session().rules).blank() : blank(),
  };
}

/** A list of the array's values, which stays a literal. */
function listed(array: NdArray, { spans, patternBits }: List, { convert }: Declared): List {
  return Object.assign(new List(itemsOf(array).slice(), 'vector', convert), { spans, patternBits });
}

const numericList = (list: List, sides: (number | undefined)[], item: Declared): Value => {
  const array = numericArray(list, sides, item.element!);
  return array.rank === 1 ? listed(array, list, item) : array;
};

function asVector(list: List, item: Declared, length?: number): Value {
  if (item.element && list.spans && !list.convert) return numericList(list, [length], item);
  const items = list.items.map(item.convert);
  while (items.length < (length ?? 0)) items.push(item.blank());
  return new List(items, 'vector', item.convert);
}

function vectorOf(item: Declared, length: number | undefined): Declared {
  const convert = (value: Value): Value => {
    if (unknownIn(value) || value === null) return value;
    if (value instanceof List && value.convert && session().rules.language !== 'c') return value;
    const list = value instanceof List ? value : new List(itemsOf(value));
    // `std::array<float, 2> x = {{1, 2}}`.
    const isWrapped =
      length !== undefined &&
      list.items.length === 1 &&
      list.items[0] instanceof List &&
      length !== 1 &&
      !(item.element?.complex && isScalar(list.items[0].items[0]));
    return asVector(isWrapped ? (list.items[0] as List) : list, item, length);
  };
  const construct = ([first, second]: Value[]): Value => {
    if (first === undefined) return convert(new List([]));
    if (!isScalar(known(first)) && !(first instanceof Symbolic))
      return convert(second === undefined ? first : new List(rangeOf(first, second)));
    const count = session().rules.language === 'c' ? checkedLength(toInteger(first)) : 0;
    return new List(
      Array.from({ length: count }, () => (second === undefined ? item.blank() : item.convert(second))),
      'vector',
      item.convert,
    );
  };
  return { convert, blank: () => construct([]), construct, bytes: item.bytes * (length ?? NaN) };
}

function pointerTo(item: Declared, name: string): Declared {
  const convert = (value: Value): Value => {
    if (value instanceof Struct && value.form === 'memory' && name !== 'void') {
      const length = Math.floor(toNumber(value.fields.get('bytes')!) / item.bytes);
      if (Number.isNaN(length)) throw new Fault(`The size of ${excerpt(name)} is not known.`);
      return arrayOf(item, [length], session().rules).blank();
    }
    const target = value instanceof Pointer ? value.target : value;
    const { element } = item;
    const differs =
      target instanceof NdArray &&
      element &&
      (bytesOf(target.type) !== bytesOf(element) ||
        (target.type.kind === 'float') !== (element.kind === 'float') ||
        (target.type.kind === 'uint') !== (element.kind === 'uint'));
    if (differs) throw new Fault(`Reading the bytes of ${target.type.name} as ${excerpt(name)} cannot be followed.`);
    return value;
  };
  return { convert, blank: () => null, bytes: 8 };
}

/** `auto`, and a type that is not seen: the value keeps its own. */
function inferred(name: string, isDeduced: boolean): Declared {
  const convert = (value: Value): Value => {
    const isFraction = isScalar(value) && typeOf(value).kind === 'float' && !Number.isInteger(toScalar(value).re);
    if (isFraction && !isDeduced)
      session().say(info(`The type ${excerpt(name)} is not known, so its values are kept as they are computed.`));
    return copied(value);
  };
  return {
    convert,
    blank: () => (isDeduced ? null : new Unknown(`The type ${excerpt(name)} is not known.`, undefined)),
    bytes: NaN,
  };
}

const deduced = /^(auto|var|let|_|void|decltype|[A-Z]|String|string|function|Object)$/;
const vectors = /^(vector|array|valarray|deque|span|Vec|VecDeque|List|ArrayList|initializer_list|Box)$/;

/** A template's arguments are not followed, which is harmless only where they are floating types. */
export function checkTemplate(parameters: TypeName['parameters'], language: Language): void {
  const isHarmless = (each: TypeName | Expression) =>
    !('kind' in each) && (typeSpelt(each.name, language)?.kind === 'float' || each.name === 'T');
  if (language === 'c' && !parameters.every(isHarmless))
    throw new Fault('A template is followed only where its arguments are floating types.');
}

export function compileType(compiler: Compiler, type: TypeName, depth = 0): (frame: Frame) => Declared {
  const { rules, scope } = compiler;
  const { name, pointers, dimensions, parameters } = type;
  const lengthOf = (expression: Expression | undefined) => {
    const [from, to] =
      expression?.kind === 'range'
        ? [expression.from, expression.to]
        : [undefined, expression?.kind === 'slice' ? undefined : expression];
    const [first, last] = [from, to].map((part) => part && compiler.expression(part, 'operand'));
    return (frame: Frame): number | undefined => {
      const value = last?.(frame) ?? null;
      return isScalar(value) ? toInteger(value) - (first ? toInteger(first(frame)) - 1 : 0) : undefined;
    };
  };
  const sides = dimensions.map(lengthOf);
  const [first, second] = parameters;
  const inner = first && !('kind' in first) ? compileType(compiler, first, depth + 1) : undefined;
  const length = lengthOf(second && ('kind' in second ? second : { ...second, kind: 'name' }));
  const spelt = typeSpelt(name, rules.language);
  const alias = depth < 20 && !spelt?.fractionBits ? scope.alias(name) : undefined;
  const aliased =
    alias && (alias.name !== name || alias.pointers > 0) ? compileType(compiler, alias, depth + 1) : undefined;
  const loadClass = compileLoad(compiler, scope.resolve(functionKey(name)));
  const baseOf = (frame: Frame): Declared => {
    if (aliased) return aliased(frame);
    const own = loadClass(frame);
    if (own instanceof Class) checkTemplate(parameters, rules.language);
    if (own instanceof Class) return own.declared;
    if (/^[cC]omplex$/.test(name) && inner) return numeric(complexOf(inner(frame).element ?? float64));
    if (spelt) return numeric(spelt);
    if (vectors.test(name)) return vectorOf(inner?.(frame) ?? inferred(name, true), second ? length(frame) : undefined);
    const unseen = inferred(name, deduced.test(name));
    // A class of the library, such as an engine of noise, is constructed even where it is given nothing.
    const entry = rules.language === 'c' ? findBuiltin('c', name) : undefined;
    if (entry?.names.includes(`std.${name}`))
      return { ...unseen, blank: () => new BuiltinFunction(name, entry, compiler.machine).call({ args: [] }) };
    return dimensions.length > 0 && pointers === 0 && name !== 'auto'
      ? { ...unseen, element: /complex|cpx|cplx|cmplx/i.test(name) ? complex128 : float64, bytes: 8 }
      : unseen;
  };
  const resolve = (frame: Frame): Declared => {
    let declared = baseOf(frame);
    if (rules.language === 'c')
      for (let star = 0; star < pointers; star++) declared = pointerTo(declared, star ? 'pointer' : name);
    return sides.length > 0
      ? arrayOf(
          declared,
          sides.map((side) => side(frame)),
          rules,
        )
      : declared;
  };
  let lasting: Declared | undefined;
  return (frame) => (sides.length > 0 || second || aliased || inner ? resolve(frame) : (lasting ??= resolve(frame)));
}
