/** The primitive operations of formulas, on numbers, formulas and arrays alike. */
import type { ComplexArray, Samples } from '../../core/samples';
import type { Node } from '../../formula/graph/graph';
import { complexKernel, realKernel } from '../../formula/graph/kernels';
import { applyComplex, operations, type OperationName } from '../../formula/graph/operations';
import { Fault } from '../syntax/fault';
import { broadcastShape, broadcastTo, rounded } from './axes';
import { castNode } from './cast';
import { scalarOf, simplified, toArray, toScalar, typeOf, withParameters } from './convert';
import { bool, float64, int64, isInteger, realOf, stored, type ElementType } from './element-type';
import { commonLabels } from './frames';
import { commonGrid } from './grids';
import { NdArray, sizeOf, type Shape } from './ndarray';
import { floatingType, promoted } from './promotion';
import type { Origin } from './provenance';
import { checkedLength, session } from './session';
import { bufferOf } from './spare-buffers';
import { isNumeric, isScalar, known, Scalar, Symbolic, type Numeric, type Value } from './value';

const names = (list: string) => new Set(list.split(' '));
const comparisons = names('less atMost equal');
const keepType = names(
  'add subtract multiply negate abs real imag conj sign min max mod rem where xor bitand bitor floor ceil trunc round roundEven',
);
/** Those that can take a real number out of the reals. */
const mayWiden = names('sqrt log log2 log10 log1p power asin acos acosh atanh');

/** A list as an array, and an array of one number as that number. */
export function toNumeric(given: Value): Numeric {
  const value = known(given);
  if (isNumeric(value)) return value instanceof NdArray && value.rank === 0 ? simplified(value) : value;
  if (value === null && session().rules.language === 'javascript') return NaN;
  return simplified(toArray(value));
}

export function nodeOf(value: number | boolean | Scalar | Symbolic): Node {
  if (value instanceof Symbolic) return value.node;
  const { re, im, type } = toScalar(value);
  return session().graph.constant(re, im, !!type.complex);
}

function checkReal(op: OperationName, isComplex: boolean): void {
  if (isComplex && !operations[op].complex)
    throw new Fault(
      `${operations[op].nonAnalytic ?? op} of complex values is not supported. Take the real part first.`,
    );
}

function onScalars(op: OperationName, operands: Scalar[], type: ElementType): Numeric {
  const operation = operations[op];
  const { rules } = session();
  const [a, b = a, c = a] = operands;
  const isComplex = op === 'widen' || !!(a.type.complex ?? b.type.complex ?? c.type.complex);
  if (!isComplex) {
    const value = operation.real(a.re, b.re, c.re);
    if (type === bool) return value !== 0 && !Number.isNaN(value);
    if (!Number.isNaN(value) || !rules.widens || !mayWiden.has(op))
      return scalarOf(stored(value, type), undefined, type);
  }
  checkReal(op, a.im !== 0 || b.im !== 0);
  const { re, im } = applyComplex(operation, a, b, c);
  const isReal = operation.realValued || (op !== 'widen' && rules.widens && (im === 0 || Number.isNaN(re)));
  return scalarOf(stored(re, type), isReal ? undefined : stored(im, type), type);
}

const blockLength = 2048;

/** An operand a block at a time. A number is one block that serves again and again. */
function blocksOf(operand: Scalar | NdArray, shape: Shape, size: number): (from: number, to: number) => ComplexArray {
  const length = Math.min(size, blockLength);
  const filled = (value: number) => (value === 0 ? zeros : new Float64Array(length).fill(value));
  if (operand instanceof Scalar) {
    const block = { re: filled(operand.re), im: filled(operand.im) };
    return () => block;
  }
  const { re, im } = (operand.size === size ? operand : broadcastTo(operand, shape)).samples();
  if (size === length) return () => ({ re, im: im ?? zeros });
  return (from, to) => ({ re: re.subarray(from, to), im: im?.subarray(from, to) ?? zeros });
}
const zeros = new Float64Array(blockLength);

function runKernel(op: OperationName, operands: (Scalar | NdArray)[], shape: Shape, inComplex: boolean): Samples {
  const size = checkedLength(sizeOf(shape));
  const [a, b = a, c = a] = operands.map((operand) => blocksOf(operand, shape, size));
  const re = bufferOf(size);
  const im = inComplex ? bufferOf(size) : undefined;
  for (let from = 0; from < size; from += blockLength) {
    const to = Math.min(size, from + blockLength);
    const out = re.subarray(from, to);
    if (im) complexKernel(op)(to - from, { re: out, im: im.subarray(from, to) }, a(from, to), b(from, to), c(from, to));
    else realKernel(op)(to - from, out, a(from, to).re, b(from, to).re, c(from, to).re);
  }
  session().spend(100 + size * (keepType.has(op) || comparisons.has(op) ? 0 : inComplex ? 6 : 2));
  return { re, im };
}

/** The formula of an element-wise result, if each of its arrays has one. */
function formulaOf(
  op: OperationName,
  operands: (Scalar | NdArray)[],
  { size, isVector, type }: NdArray,
): Node | undefined {
  const isTracked = operands.every((each) => each instanceof Scalar || (each.formula && each.size === size));
  if (!isTracked || !isVector || !session().tracks(3)) return undefined;
  const node = session().graph.apply(
    op,
    ...operands.map((each) => (each instanceof Scalar ? nodeOf(each) : each.formula!)),
  );
  return type.saturates ? castNode(node, float64, type, true) : node;
}

/** A transform that is only scaled, as in `fft(x) / N`, is still that of its input. */
function scaledTransform(op: OperationName, operands: (Scalar | NdArray)[]): Origin | undefined {
  const [array, factor] = op === 'multiply' && operands[0] instanceof Scalar ? operands.toReversed() : operands;
  const scales = (op === 'multiply' || op === 'divide') && factor instanceof Scalar && factor.re > 0 && factor.im === 0;
  return scales && array instanceof NdArray && array.origin?.kind === 'transform' ? array.origin : undefined;
}

function onArrays(op: OperationName, operands: (Scalar | NdArray)[], type: ElementType): Numeric {
  const { rules } = session();
  const arrays = operands.filter((operand) => operand instanceof NdArray);
  const shape = broadcastShape(arrays.map((array) => array.shape));
  const isComplex = op === 'widen' || operands.some((operand) => operand.type.complex);
  checkReal(op, isComplex);
  const [base, exponent] = operands;
  const isSquare = op === 'power' && exponent instanceof Scalar && exponent.re === 2 && exponent.im === 0;
  let { re, im } = isSquare
    ? runKernel('multiply', [base, base], shape, isComplex)
    : runKernel(op, operands, shape, isComplex);
  if (!im && rules.widens && mayWiden.has(op) && re.includes(NaN)) {
    const widened = runKernel(op, operands, shape, true);
    im = widened.im!.map((part, j) => (Number.isNaN(re[j]) && !Number.isNaN(widened.re[j]) ? part : 0));
    re = re.map((part, j) => (Number.isNaN(part) ? widened.re[j] : part));
  }
  if (operations[op].realValued || (op !== 'widen' && rules.widens && im?.every((part) => part === 0))) im = undefined;
  if (comparisons.has(op)) for (let j = 0; j < re.length; j++) re[j] ||= 0;
  const overflows = isInteger(type) && !type.saturates && re.some((value) => stored(value, type) !== value);
  const result = NdArray.of(rounded({ re, im }, type), shape, type);
  const formula = overflows ? undefined : formulaOf(op, operands, result);
  return simplified(
    result.with({
      grid: commonGrid(arrays, shape),
      labels: commonLabels(arrays, shape.length),
      formula,
      origin: scaledTransform(op, operands),
    }),
  );
}

/** The operation in double precision, with the result rounded to a type. Arrays are broadcast. */
export function compute(op: OperationName, operands: Numeric[], type: ElementType): Numeric {
  if (operands.every(isScalar)) return onScalars(op, operands.map(toScalar), type);
  if (operands.some((operand) => operand instanceof NdArray)) {
    const concrete = operands.map((each) =>
      each instanceof NdArray ? each : toScalar(each instanceof Symbolic ? withParameters(each) : each),
    );
    return onArrays(op, concrete, type);
  }
  const run = session();
  run.spend(200);
  const nodes = (operands as (number | Symbolic)[]).map(nodeOf);
  checkReal(
    op,
    nodes.some(({ complex }) => complex),
  );
  const node = run.graph.apply(op, ...nodes);
  if (node.op !== 'constant') return new Symbolic(node, type.kind === 'float' ? undefined : type);
  return scalarOf(node.value.re, node.complex ? node.value.im : undefined, type);
}

/** The type of an operation on all of these. */
export function commonTypeOf(operands: Numeric[]): ElementType {
  const { rules } = session();
  if (operands.every((operand) => typeOf(operand) === bool)) return bool;
  if (operands.length === 1)
    return rules.promotion === 'double' ? promoted(operands[0], 0, rules) : typeOf(operands[0]);
  return typeOf(
    operands.reduce((a, b) => {
      const type = promoted(a, b, rules);
      return a instanceof NdArray || b instanceof NdArray ? NdArray.zeros([0], type) : new Scalar(type, 0);
    }),
  );
}

/** The operation, in the type that the language gives its result. */
export function primitive(op: OperationName, ...given: Value[]): Numeric {
  const operands = given.map(toNumeric);
  if (comparisons.has(op)) return compute(op, operands, bool);
  const common = commonTypeOf(op === 'where' ? operands.slice(1) : operands);
  const hasArrays = operands.some((operand) => operand instanceof NdArray);
  const type = keepType.has(op) ? sized(common, hasArrays) : floatingType(common, session().rules);
  return compute(op, operands, operations[op].realValued ? realOf(type) : type);
}

/** An array has no unbounded integers. */
export function sized(type: ElementType, isOfArray: boolean): ElementType {
  return isOfArray && type.bits === Infinity ? int64 : type;
}
