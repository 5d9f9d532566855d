/** The operators on numbers, formulas and arrays, each in its language's own arithmetic. */
import { languageName } from '../../core/language';
import { operations, type OperationName } from '../../formula/graph/operations';
import type { Rules } from '../languages/rules';
import { Fault } from '../syntax/fault';
import type { BinaryOperator } from '../syntax/tree';
import { broadcastShape, broadcastTo } from './axes';
import { cast, castScalar } from './cast';
import { elementAt, putScalar, simplified, toInteger, toScalar, typeOf, withParameters } from './convert';
import { bool, float64, int32, isInteger, stored, uint32, type ElementType } from './element-type';
import { compute, sized, toNumeric } from './elementwise';
import { commonLabels } from './frames';
import { commonGrid } from './grids';
import { bigOf, integerOperation } from './integers';
import { leftDivide, matrixPower, matrixProduct } from './matrix';
import { NdArray } from './ndarray';
import { objectOperation } from './object-operators';
import { floatingType, promoted } from './promotion';
import { session } from './session';
import { isNumeric, isScalar, known, Scalar, Symbolic, type Numeric, type Value } from './value';

type One = number | boolean | Scalar;

const isComparison = (operator: BinaryOperator): boolean =>
  operator === '<' ||
  operator === '>' ||
  operator === '<=' ||
  operator === '>=' ||
  operator === '==' ||
  operator === '!=';
const isShift = (operator: BinaryOperator): boolean => operator === '<<' || operator === '>>' || operator === '>>>';
const isBitwise = (operator: BinaryOperator): boolean =>
  operator === '&' || operator === '|' || operator === 'xor' || isShift(operator);

// prettier-ignore
export function compare<Ordered extends number | bigint | string>(operator: BinaryOperator, x: Ordered, y: Ordered): boolean {
  switch (operator) {
    case '<': return x < y;
    case '>': return x > y;
    case '<=': return x <= y;
    case '>=': return x >= y;
    default: return (x === y) === (operator === '==');
  }
}

function integerOperator(operator: BinaryOperator, rules: Rules): BinaryOperator | 'rem' {
  return operator === '/' ? 'div' : operator === '%' && !rules.floorsRemainder ? 'rem' : operator;
}

/** The type of the result, and so the arithmetic in which it is worked out. */
function resultType(operator: BinaryOperator, a: Numeric, b: Numeric, rules: Rules): ElementType {
  const type = promoted(a, isShift(operator) && rules.promotion === 'c' ? a : b, rules);
  if (isBitwise(operator)) {
    if (typeOf(a) === bool && typeOf(b) === bool && !isShift(operator) && rules.language !== 'javascript') return bool;
    if (type.kind !== 'float') return type;
    if (rules.language === 'javascript') return operator === '>>>' ? uint32 : int32;
    if (rules.promotion === 'double' || ([a, b].some((each) => each instanceof Symbolic) && operator !== 'xor'))
      return type;
    const sign = operator === 'xor' ? '^ is exclusive or, not a power, and' : `${operator}`;
    throw new Fault(`In ${languageName(rules.language)}, ${sign} takes only integers.`);
  }
  if (type.kind === 'float' || type.saturates) return type;
  if (operator === '/') return rules.dividesIntegers || rules.promotion === 'double' ? type : float64;
  if (operator === '^' && !rules.dividesIntegers && isScalar(b) && toScalar(b).re < 0) return floatingType(type, rules);
  return type;
}

/** What the operator is in terms of the primitive operations. */
// prettier-ignore
function inPrimitives(operator: BinaryOperator, a: Numeric, b: Numeric, type: ElementType, rules: Rules): Numeric {
  const f = (op: OperationName, ...operands: Numeric[]) => compute(op, operands, type);
  const exact = (op: OperationName, ...operands: Numeric[]) => compute(op, operands, float64);
  switch (operator) {
    case '+': return f('add', a, b);
    case '-': return f('subtract', a, b);
    case '*': return f('multiply', a, b);
    case '/': return isInteger(type) && !type.saturates ? f('trunc', exact('divide', a, b)) : f('divide', a, b);
    case '\\': return f('divide', b, a);
    case 'div': return f('trunc', exact('divide', a, b));
    // Python's quotient agrees with its remainder: 1 // 0.1 is 9.
    case '//': return a instanceof Symbolic || b instanceof Symbolic || isInteger(type)
      ? f('floor', exact('divide', a, b))
      : f('round', exact('divide', exact('subtract', a, exact('mod', a, b)), b));
    case '%': return f(rules.floorsRemainder ? 'mod' : 'rem', a, b);
    case '^': return f('power', a, b);
    case '&': return f('bitand', exact('trunc', a), exact('trunc', b));
    case '|': return f('bitor', exact('trunc', a), exact('trunc', b));
    case 'xor': return f('xor', exact('trunc', a), exact('trunc', b));
    case '<<': return f('multiply', exact('trunc', a), exact('power', 2, b));
    case '>>': case '>>>': return f('floor', exact('divide', exact('trunc', a), exact('power', 2, b)));
    case '<': return compute('less', [a, b], bool);
    case '>': return compute('less', [b, a], bool);
    case '<=': return compute('atMost', [a, b], bool);
    case '>=': return compute('atMost', [b, a], bool);
    case '==': return compute('equal', [a, b], bool);
    case '!=': return compute('equal', [compute('equal', [a, b], bool), 0], bool);
    default: throw new Fault(`“${operator}” cannot be followed on these values.`);
  }
}

const realOperations = new Map<BinaryOperator, OperationName>([
  ['+', 'add'],
  ['-', 'subtract'],
  ['*', 'multiply'],
  ['/', 'divide'],
]);

function onScalars(operator: BinaryOperator, a: One, b: One, rules: Rules): Value {
  const left = toScalar(a);
  const right = toScalar(b);
  if (isComparison(operator)) {
    if (left.im !== 0 || right.im !== 0) return inPrimitives(operator, a, b, bool, rules);
    const type = promoted(a, b, rules);
    // C compares a negative integer with an unsigned one as the large number that it wraps to.
    const [x, y] =
      rules.promotion === 'c' && type.kind === 'uint'
        ? [a, b].map((each) => toScalar(castScalar(each, type)))
        : [left, right];
    const areWide = isInteger(type) && (x.exact ?? y.exact) !== undefined;
    return areWide ? compare(operator, bigOf(x), bigOf(y)) : compare(operator, x.re, y.re);
  }
  const type = resultType(operator, a, b, rules);
  if (isInteger(type) && !type.saturates) {
    if (rules.promotion !== 'double' || type.bits > 32)
      return integerOperation(integerOperator(operator, rules), left, right, type);
    const count = isShift(operator) ? right.re & 31 : right.re | 0;
    return integerOperation(operator, new Scalar(type, stored(left.re | 0, type)), new Scalar(int32, count), type).re;
  }
  const op = type.complex ? undefined : realOperations.get(operator);
  if (!op) return inPrimitives(operator, a, b, type, rules);
  if (type === float64) return operations[op].real(left.re, right.re, 0);
  const [x, y] = type.saturates ? [left.re, right.re] : [stored(left.re, type), stored(right.re, type)];
  return new Scalar(type, stored(operations[op].real(x, y, 0), type));
}

function largest(value: Numeric): number {
  if (!(value instanceof NdArray)) return value instanceof Symbolic ? 1 : Math.abs(toScalar(value).re);
  return value.samples().re.reduce((most, each) => (Math.abs(each) > most ? Math.abs(each) : most), 0);
}

/** Whether doubles hold every integer on the way. */
function isExactInDoubles(operator: BinaryOperator, a: Numeric, b: Numeric, type: ElementType): boolean {
  const [x, y] = [largest(a), largest(b)];
  const most = operator === '*' ? x * y : operator === '^' ? x ** y : operator === '<<' ? x * 2 ** y : x + y;
  return Math.max(most, x, y) < 2 ** 53 && !(type.kind === 'uint' && type.bits === 64 && operator === '-');
}

/** Integers beyond 2^53, one element at a time. */
function onWideIntegers(operator: BinaryOperator, a: Numeric, b: Numeric, type: ElementType, rules: Rules): NdArray {
  const arrays = [a, b].filter((each) => each instanceof NdArray);
  const shape = broadcastShape(arrays.map((array) => array.shape));
  const result = NdArray.zeros(shape, type);
  const [left, right] = [a, b].map((operand) => {
    if (!(operand instanceof NdArray))
      return () => toScalar(operand instanceof Symbolic ? withParameters(operand) : operand);
    if (!operand.storage.residues && largest(operand) > 2 ** 53)
      throw new Fault('These integers have lost their digits beyond 2^53.');
    const offsets = broadcastTo(operand, shape).offsets();
    return (j: number) => toScalar(elementAt(operand, offsets[j]));
  });
  for (let j = 0; j < result.size; j++)
    putScalar(result, j, integerOperation(integerOperator(operator, rules), left(j), right(j), type));
  return result.with({ grid: commonGrid(arrays, shape), labels: commonLabels(arrays, shape.length) });
}

function matrixOperation(operator: BinaryOperator, a: Numeric, b: Numeric): NdArray | undefined {
  const [left, right] = [a, b].map((each) => (each instanceof NdArray ? each : undefined));
  if ((operator === '*' || operator === '@') && left && right) return matrixProduct(left, right);
  if (operator === '\\' && left && right) return leftDivide(left, right);
  if (operator === '/' && left && right) return leftDivide(right.transposed(), left.transposed()).transposed();
  if (operator === '^' && left?.rank === 2 && left.shape[0] === left.shape[1] && !right)
    return matrixPower(left, toInteger(b));
  const isMisused =
    operator === '^' ? (left ?? right) : operator === '/' ? right : operator === '\\' ? left : operator === '@';
  if (!isMisused) return undefined;
  throw new Fault(
    `${operator} is a matrix operation, which these sizes do not allow. For one element by element, write ${operator === '@' ? '*' : `.${operator}`}.`,
  );
}

export function truthOf(value: Numeric): Numeric {
  return typeOf(value) === bool ? value : compute('equal', [compute('equal', [value, 0], bool), 0], bool);
}

/** Whether MATLAB takes the operands character by character. Two texts that do not fit can only be strings. */
function areCharacters(a: Value, b: Value): boolean {
  if (typeof a !== 'string' || typeof b !== 'string')
    return typeof a === 'string' ? isNumeric(b) : typeof b === 'string' && isNumeric(a);
  return (a.length === b.length && a !== '') || a.length === 1 || b.length === 1;
}

/** `elementwise` is the dot of MATLAB's `.*`. */
export function operate(operator: BinaryOperator, left: Value, right: Value, elementwise = false): Value {
  const { rules } = session();
  const isLogical = (operator === '&' || operator === '|') && (rules.language === 'matlab' || rules.language === 'r');
  const isAboutObjects = operator === 'in' || operator === 'is';
  if (isScalar(left) && isScalar(right) && !isLogical && !isAboutObjects)
    return onScalars(operator, left, right, rules);
  if (rules.language === 'matlab' && areCharacters(left, right)) {
    const [x, y] = [left, right].map((each) => (typeof each === 'string' ? cast(each, float64) : each));
    return operate(operator, x, y, elementwise);
  }
  if (isAboutObjects || !isNumeric(known(left)) || !isNumeric(known(right)) || rules.language === 'c') {
    const result = objectOperation(operator, left, right, operate);
    if (result !== undefined) return result;
  }
  const [a, b] = [toNumeric(left), toNumeric(right)];
  if (isLogical) return compute(operator === '&' ? 'min' : 'max', [truthOf(a), truthOf(b)], bool);
  if (isScalar(a) && isScalar(b)) return onScalars(operator, a, b, rules);
  const product =
    operator === '@' || (rules.multipliesMatrices && !elementwise) ? matrixOperation(operator, a, b) : undefined;
  if (product) return simplified(product);
  if (isComparison(operator)) return inPrimitives(operator, a, b, bool, rules);
  const hasArrays = a instanceof NdArray || b instanceof NdArray;
  const type = sized(resultType(operator, a, b, rules), hasArrays);
  if (hasArrays && isInteger(type) && !type.saturates && !isExactInDoubles(operator, a, b, type))
    return onWideIntegers(operator, a, b, type, rules);
  return inPrimitives(operator, a, b, type, rules);
}

export function negated(given: Value): Value {
  const value = toNumeric(given);
  const { rules } = session();
  const type = promoted(value, value, rules);
  if (isScalar(value) && isInteger(type) && !type.saturates)
    return integerOperation('-', new Scalar(type, 0), toScalar(value), type);
  return compute('negate', [value], type);
}

/** Logical negation, element by element. */
export const inverted = (value: Value): Numeric => compute('equal', [toNumeric(value), 0], bool);

/** `~`: every bit flipped; of numpy's Booleans, their negation. */
export function complemented(given: Value): Value {
  const value = toNumeric(given);
  const { rules } = session();
  if (typeOf(value) === bool && rules.promotion === 'numpy') return inverted(value);
  const whole = rules.language === 'javascript' && typeOf(value).bits !== Infinity ? operate('|', value, 0) : value;
  return operate('-', negated(whole), rules.promotion === 'double' && !(whole instanceof Scalar) ? 1 : true);
}
