/** The operators on what is not a number: texts, lists, pointers, and None. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Fault } from '../syntax/fault';
import type { BinaryOperator } from '../syntax/tree';
import { isTrue, itemsOf, toInteger, toKey, toScalar } from './convert';
import { int64 } from './element-type';
import { NdArray } from './ndarray';
import { checkedLength, session } from './session';
import {
  Callable,
  describeKind,
  isNumeric,
  isScalar,
  known,
  List,
  Pointer,
  Range,
  Scalar,
  Struct,
  type Value,
} from './value';

type Operate = (operator: BinaryOperator, a: Value, b: Value) => Value;

export function checkedText(length: number): number {
  if (length > limits.textCharacters)
    throw new Fault(`The text is longer than the limit of ${formatCount(limits.textCharacters)} characters.`);
  session().spend(length / 8);
  return Math.max(0, length);
}

/** An array's `dtype` is a text here, and equals the type of that name. */
const isTypeNamed = (type: Value, name: Value): boolean =>
  type instanceof Callable && type.type?.name.replace(/^int$/, 'int64') === name;

function areEqual(a: Value, b: Value, operate: Operate): boolean {
  session().spend(4);
  if (isScalar(known(a)) && isScalar(known(b))) return isTrue(operate('==', a, b));
  if (
    session().rules.language === 'javascript' &&
    [a, b].some(isScalar) &&
    [a, b].some((each) => typeof each === 'string')
  )
    throw new Fault('A comparison of a text with a number is not followed.');
  if (isTypeNamed(a, b) || isTypeNamed(b, a)) return true;
  if (a === b || !(a instanceof List && b instanceof List) || session().rules.language === 'javascript') return a === b;
  return a.items.length === b.items.length && a.items.every((item, at) => areEqual(item, b.items[at], operate));
}

function holds(whole: Value, item: Value, operate: Operate): boolean {
  if (typeof whole === 'string' && typeof item === 'string') return whole.includes(item);
  if (whole instanceof Struct) return whole.fields.has(toKey(item));
  return itemsOf(whole).some((each) => areEqual(each, item, operate));
}

/** In C an array stands for a pointer to its first element. */
export function toPointer(value: Value): Pointer | undefined {
  if (value instanceof Pointer) return value;
  const decays = value instanceof NdArray || (value instanceof List && value.form === 'list');
  return decays && session().rules.language === 'c' ? new Pointer(value, 0) : undefined;
}

function onPointers(operator: BinaryOperator, a: Value, b: Value, operate: Operate): Value | undefined {
  const [p, q] = [toPointer(a), toPointer(b)];
  if (p && q) {
    const memory = ({ target }: Pointer) => (target instanceof NdArray ? target.storage : target);
    const place = ({ target, position }: Pointer) =>
      position + (target instanceof NdArray ? target.offset / target.strides[0] : 0);
    if (memory(p) === memory(q)) return operate(operator, new Scalar(int64, place(p)), new Scalar(int64, place(q)));
    return operator === '==' || operator === '!=' ? operator === '!=' : undefined;
  }
  const [pointer, other] = p ? [p, b] : [q, a];
  if (!pointer) return undefined;
  if (operator === '==' || operator === '!=') return operator === '!=';
  if (operator !== '+' && !(operator === '-' && p)) return undefined;
  return new Pointer(pointer.target, pointer.position + (operator === '+' ? 1 : -1) * toInteger(other));
}

function onLists(operator: BinaryOperator, a: Value, b: Value): Value | undefined {
  if (operator === '+' && a instanceof List && b instanceof List) {
    checkedLength(a.items.length + b.items.length);
    return Object.assign(new List(a.items.concat(b.items), a.form), literalFacts(a, b));
  }
  const [sequence, times] = isScalar(a) ? [b, a] : [a, b];
  if (operator !== '*' || !isScalar(times)) return undefined;
  if (typeof sequence === 'string')
    return sequence.repeat(sequence ? checkedText(sequence.length * toInteger(times)) / sequence.length : 0);
  if (!(sequence instanceof List)) return undefined;
  const { items } = sequence;
  const length = checkedLength(items.length * Math.max(0, toInteger(times)));
  return Object.assign(
    new List(
      Array.from({ length }, (_, at) => items[at % items.length]),
      sequence.form,
    ),
    literalFacts(sequence, sequence),
  );
}

/** Literals that are joined or repeated are still a literal. */
function literalFacts(a: List, b: List): Pick<List, 'spans' | 'patternBits'> {
  return { spans: a.spans && b.spans && [], patternBits: a.patternBits ?? b.patternBits };
}

/** Undefined where the operands are to be taken as numbers. */
export function objectOperation(
  operator: BinaryOperator,
  left: Value,
  right: Value,
  operate: Operate,
): Value | undefined {
  const [a, b] = [known(left), known(right)];
  const { language } = session().rules;
  if (operator === 'in') return holds(b, a, operate);
  if (operator === 'is')
    return a instanceof NdArray && b instanceof NdArray ? a.storage === b.storage : areEqual(a, b, operate);
  const moved = onPointers(operator, a, b, operate);
  if (moved !== undefined) return moved;
  if (isNumeric(a) && isNumeric(b)) return undefined;
  const hasNumbers = [a, b].some((each) => each instanceof NdArray) && a !== null && b !== null;
  if ((operator === '==' || operator === '!=') && !hasNumbers) return areEqual(a, b, operate) === (operator === '==');
  if (operator === '+' && language !== 'matlab' && (typeof a === 'string' || typeof b === 'string')) {
    const [first, second] = [a, b].map((each) => (typeof each === 'string' ? each : String(toScalar(each).re)));
    checkedText(first.length + second.length);
    return first + second;
  }
  if (language !== 'python' || hasNumbers) return undefined;
  // pathlib's paths are texts here.
  if (operator === '/' && typeof a === 'string' && typeof b === 'string')
    return (checkedText(a.length + b.length), b.startsWith('/') ? b : `${a}/${b}`);
  const joined = onLists(operator, a, b);
  if (joined !== undefined) return joined;
  // A numpy scalar, which is a plain number here, makes an array of a list.
  if ([a, b].some((each) => each instanceof List || each instanceof Range) && [a, b].some(isNumeric)) return undefined;
  throw new Fault(`“${operator}” cannot combine ${describeKind(a)} and ${describeKind(b)}.`);
}
