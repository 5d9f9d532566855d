/** Operators in the tree. Arithmetic on doubles and small integers is done here; all else in values/arithmetic.ts. */
import type { Span } from '../../core/source';
import { formatPercent } from '../library/text';
import { ungrouped, type BinaryOperator, type Expression, type Syntax } from '../syntax/tree';
import { inRows, rowsOf, sidesOf } from '../values/cells';
import { compare, complemented, inverted, negated, operate, truthOf } from '../values/arithmetic';
import { isTrue, typeOf } from '../values/convert';
import { float32, int32, unbounded } from '../values/element-type';
import { primitive, toNumeric } from '../values/elementwise';
import { NdArray } from '../values/ndarray';
import { recycle } from '../values/spare-buffers';
import { Unknown } from '../values/unknown';
import {
  Callable,
  isNumeric,
  isScalar,
  known,
  List,
  Scalar,
  share,
  Struct,
  Symbolic,
  type Value,
} from '../values/value';
import type { Compiler, Evaluator } from './compiler';
import { inherited } from './members';
import { compileRemark } from './remarks';
import { functionKey } from './scope';
import { spoilEffects } from './spoiling';

type Binary = (a: Value, b: Value) => Value;

/** Python's `int` or C's: beside a double, each is the double of its value. */
const isPlainInteger = (value: Value): value is Scalar =>
  value instanceof Scalar && (value.type === unbounded || value.type === int32) && value.exact === undefined;

export const pythonOperators = new Map(
  Object.entries({ '+': 'add', '-': 'sub', '*': 'mul', '/': 'truediv', '==': 'eq', '<': 'lt', '>': 'gt' }),
);

/** The method by which an object's class gives the operator a meaning. */
function overload(object: Struct, operator: BinaryOperator, language: string): Callable | undefined {
  const name = language === 'python' ? `__${pythonOperators.get(operator)}__` : `operator${operator}`;
  const method = inherited(object.parent, name, known(object));
  return method instanceof Callable ? method : undefined;
}

/** The operator as a function that gives an Unknown where it fails. */
export function binaryFunction(compiler: Compiler, operator: BinaryOperator, span: Span, elementwise: boolean): Binary {
  const { machine, rules } = compiler;
  const site = compiler.site(span);
  const general: Binary = (a, b) => {
    machine.site = site;
    machine.budget.left -= 3;
    if (a instanceof Unknown || b instanceof Unknown) return a instanceof Unknown ? a : b;
    try {
      if (a instanceof Struct || b instanceof Struct) {
        const own = a instanceof Struct && overload(a, operator, rules.language);
        if (own) return own.call({ args: [b] });
        const { variables, frame } = compiler.scope.module;
        const free = frame!.slots[variables.get(functionKey(`operator${operator}`))?.slot ?? -1];
        if (free instanceof Callable) return free.call({ args: [a, b] });
      }
      return operator === '%' && typeof a === 'string' ? formatPercent(a, b) : operate(operator, a, b, elementwise);
    } catch (error) {
      return machine.failed(error, site);
    }
  };
  if (operator === '/' && rules.language === 'python' && compiler.survey.inventory.catches) {
    // Python's own numbers raise an error here and numpy's do not, and the two are not told apart.
    const doubt = new Unknown('This divides by zero, which may raise an error that the script catches.', site);
    return (a, b) => (machine.tries > 0 && isScalar(a) && isScalar(b) && !isTrue(b) ? doubt : general(a, b));
  }
  const onNumbers = numberFunction(operator);
  if (!onNumbers) return general;
  const isExact = operator === '+' || operator === '-' || operator === '*';
  const dividesIntegers = operator === '/' && rules.dividesIntegers;
  return (a, b) => {
    if (typeof a === 'number')
      return typeof b === 'number' ? onNumbers(a, b) : isPlainInteger(b) ? onNumbers(a, b.re) : general(a, b);
    if (!isPlainInteger(a)) {
      // Two singles give the rounded double result: it has more than twice their digits.
      const areSingles =
        a instanceof Scalar &&
        b instanceof Scalar &&
        a.type === float32 &&
        b.type === float32 &&
        rules.promotion !== 'double';
      const result = areSingles ? onNumbers(a.re, b.re) : undefined;
      return result === undefined
        ? general(a, b)
        : typeof result === 'number'
          ? new Scalar(float32, Math.fround(result))
          : result;
    }
    if (typeof b === 'number') return onNumbers(a.re, b);
    if (!isPlainInteger(b) || a.type !== b.type || dividesIntegers) return general(a, b);
    const result = onNumbers(a.re, b.re);
    if (!isExact) return result;
    return ((result as number) | 0) === result ? new Scalar(a.type, result + 0) : general(a, b);
  };
}

// prettier-ignore
function numberFunction(operator: BinaryOperator): ((x: number, y: number) => number | boolean) | undefined {
  switch (operator) {
    case '+': return (x, y) => x + y;
    case '-': return (x, y) => x - y;
    case '*': return (x, y) => x * y;
    case '/': return (x, y) => x / y;
    case '<': return (x, y) => x < y;
    case '>': case '<=': case '>=': case '==': case '!=': return (x, y) => compare(operator, x, y);
    default: return undefined;
  }
}

/** Each operator has closures of its own, so that the engine sees one kind of arithmetic in each. */
// prettier-ignore
function applied(operator: BinaryOperator, left: Evaluator, right: Evaluator, other: Binary): Evaluator {
  switch (operator) {
    case '+': return (frame) => { const a = left(frame), b = right(frame); return typeof a === 'number' && typeof b === 'number' ? a + b : other(a, b); };
    case '-': return (frame) => { const a = left(frame), b = right(frame); return typeof a === 'number' && typeof b === 'number' ? a - b : other(a, b); };
    case '*': return (frame) => { const a = left(frame), b = right(frame); return typeof a === 'number' && typeof b === 'number' ? a * b : other(a, b); };
    default: return (frame) => other(left(frame), right(frame));
  }
}

/** Whether an array that the expression gives is its own: that of arithmetic, which nothing else can hold. */
export function isTemporary({ watch }: Compiler, operand: Expression): boolean {
  const node = ungrouped(operand);
  const isWatched = [watch?.probe.expression, watch?.probe.element].some((each) => each && ungrouped(each) === node);
  return !isWatched && node.kind === 'binary' && /^[-+*/]$/.test(node.operator);
}

const isLazy = (operator: BinaryOperator): boolean => operator === '&&' || operator === '||' || operator === '??';
/** Longer chains are worked through in a loop, and not by closures that call each other. */
const longestNest = 16;

export function compileBinary(compiler: Compiler, node: Syntax<'binary'>): Evaluator {
  if (isLazy(node.operator)) return compileLogical(compiler, node);
  const links = [node];
  for (
    let { left } = node;
    left.kind === 'binary' && !isLazy(left.operator) && left !== compiler.watch?.probe.expression;
    left = left.left
  )
    links.push(left);
  const first = compiler.expression(links.at(-1)!.left, 'operand');
  const steps = links.reverse().map((link) => {
    const plain = binaryFunction(compiler, link.operator, link, link.style === 'dotted');
    const remark = compiler.remarks ? compileRemark(compiler, link) : undefined;
    const remarked: Binary = remark ? (a, b) => (remark(a, b), plain(a, b)) : plain;
    const [freesLeft, freesRight] = [link.left, link.right].map((side) => isTemporary(compiler, side));
    const apply: Binary =
      !freesLeft && !freesRight
        ? remarked
        : (a, b) => {
            const result = remarked(a, b);
            if (typeof result !== 'object') return result;
            if (freesLeft) recycle(a, result);
            if (freesRight) recycle(b, result);
            return result;
          };
    return { operator: link.operator, right: compiler.expression(link.right, 'operand'), apply };
  });
  if (steps.length <= longestNest)
    return steps.reduce((left, { operator, right, apply }) => applied(operator, left, right, apply), first);
  return (frame) => steps.reduce((left, { right, apply }) => apply(left, right(frame)), first(frame));
}

/** A condition as true or false, or as the formula or the Unknown that it is. */
export function compileTest(compiler: Compiler, span: Span): (value: Value) => boolean | Symbolic | Unknown {
  const { machine } = compiler;
  const site = compiler.site(span);
  return (value) =>
    typeof value === 'boolean' || value instanceof Symbolic ? value : machine.attempt(site, () => isTrue(value));
}

/** `test ? a : b` where the test is a formula. Values that are no numbers cannot be merged, so its names become sliders. */
export function chosen(test: Symbolic, a: Value, b: Value): Value {
  if (a === b) return a;
  const areNumbers = [a, b].every((each) => isScalar(known(each)) || each instanceof Symbolic);
  return areNumbers ? primitive('where', test, a, b) : isTrue(test) ? a : b;
}

function compileLogical(compiler: Compiler, node: Syntax<'binary'>): Evaluator {
  const { machine, rules } = compiler;
  const [left, right] = [compiler.expression(node.left), compiler.expression(node.right)];
  if (node.operator === '??') return (frame) => left(frame) ?? right(frame);
  const test = compileTest(compiler, node);
  const site = compiler.site(node);
  const skips = node.operator === '||';
  const spoilRight = spoilEffects(compiler, [node.right]);
  const truth = (value: Value): Value =>
    rules.keepsOperand ? value : value instanceof Symbolic ? truthOf(value) : test(value);
  return (frame) => {
    const a = left(frame);
    // Mathematics and Fortran join masks element by element with the same words.
    if (a instanceof NdArray && a.size > 1 && (rules.language === 'fortran' || (rules.widens && rules.base === 0))) {
      const b = right(frame);
      return machine.attempt(site, () => primitive(skips ? 'max' : 'min', truthOf(a), truthOf(toNumeric(b))));
    }
    const decided = test(a);
    if (decided instanceof Unknown) return spoilRight(frame, decided);
    if (decided === skips) return rules.keepsOperand ? a : decided;
    const b = truth(right(frame));
    if (!(decided instanceof Symbolic)) return b;
    return machine.attempt(site, () => (skips ? chosen(decided, truth(a), b) : chosen(decided, b, false)));
  };
}

export function compileConditional(compiler: Compiler, node: Syntax<'conditional'>): Evaluator {
  const { machine } = compiler;
  const [condition, then, otherwise] = [node.test, node.then, node.otherwise].map((part) => compiler.expression(part));
  const test = compileTest(compiler, node.test);
  const spoilBoth = spoilEffects(compiler, [node.then, node.otherwise]);
  const site = compiler.site(node);
  return (frame) => {
    const value = condition(frame);
    const isMask = value instanceof NdArray && value.size > 1 && compiler.rules.widens;
    const decided = isMask ? value : test(value);
    if (typeof decided === 'boolean') return decided ? then(frame) : otherwise(frame);
    if (decided instanceof Unknown) return spoilBoth(frame, decided);
    const [a, b] = [then(frame), otherwise(frame)];
    return machine.attempt(site, () =>
      decided instanceof Symbolic ? chosen(decided, a, b) : primitive('where', decided, a, b),
    );
  };
}

function transposed(value: Value, conjugates: boolean, language: string): Value {
  if (value instanceof List && value.form === 'cell')
    return inRows(rowsOf(known(value)).flat().map(share), 'cell', sidesOf(value)[1]);
  if (!isNumeric(known(value))) return value;
  const array =
    value instanceof NdArray && value.rank === 1 && language === 'julia' ? value.reshaped([value.size, 1]) : value;
  const turned = array instanceof NdArray ? array.transposed() : toNumeric(array);
  return conjugates && typeOf(turned).complex ? primitive('conj', turned) : turned;
}

export function compileUnary(compiler: Compiler, node: Syntax<'unary'>): Evaluator {
  const { operator } = node;
  const { language, declares } = compiler.rules;
  const operand = compiler.expression(node.operand, 'operand');
  const site = compiler.site(node);
  const general = (value: Value): Value => {
    if (operator === '-') return negated(value);
    if (operator === '+') return value instanceof NdArray ? known(value).copy() : toNumeric(value);
    if (operator === '~') return complemented(value);
    if (operator !== '!') return transposed(value, operator === "'", language);
    if (language === 'rust' && value instanceof Scalar) return complemented(value);
    return value instanceof Symbolic || (value instanceof NdArray && !declares && language !== 'python')
      ? inverted(value)
      : !isTrue(value);
  };
  return (frame) => {
    const value = operand(frame);
    if (operator === '-' && typeof value === 'number') return -value;
    return operator === '!' && typeof value === 'boolean'
      ? !value
      : compiler.machine.attempt(site, () => general(value));
  };
}
