/** Values as a type holds them. */
import { formatNumber, plural } from '../../core/format';
import { warning } from '../../core/note';
import { tabulate } from '../../core/samples';
import type { Node } from '../../formula/graph/graph';
import { Fault } from '../syntax/fault';
import { elementAt, integerOf, putScalar, scalarOf, simplified, toArray, toScalar, typeOf } from './convert';
import { boundsOf, isInteger, stored, wrapExactly, type ElementType } from './element-type';
import { NdArray } from './ndarray';
import { session } from './session';
import { isScalar, known, Scalar, Symbolic, type Numeric, type Value } from './value';

/** The type's own rounding, on a formula. Single precision and the overflow of wide integers are left out. */
export function castNode(node: Node, from: ElementType, to: ElementType, mayOverflow: boolean): Node {
  const { graph } = session();
  const f = graph.apply.bind(graph);
  if (to.kind === 'bool') return from.kind === 'bool' ? node : f('subtract', 1, f('equal', node, 0));
  const real = node.complex && !to.complex ? f('real', node) : node;
  if (to.kind === 'float') return to.complex && !real.complex ? f('widen', real) : real;
  const whole = from.kind === 'float' ? f(to.saturates ? 'round' : 'trunc', real) : real;
  if (!mayOverflow) return whole;
  const [low, high] = boundsOf(to);
  return to.saturates
    ? f('min', f('max', whole, low), high)
    : f('add', f('mod', f('subtract', whole, low), high - low + 1), low);
}

export function castScalar(value: number | boolean | Scalar, type: ElementType): number | boolean | Scalar {
  if (typeof value === 'number' && type.kind === 'float' && !type.complex)
    return scalarOf(stored(value, type), undefined, type);
  if (value instanceof Scalar && value.type === type) return value;
  const { re, im, exact } = toScalar(value);
  if (type.kind === 'bool') return re !== 0 || im !== 0;
  if (isInteger(type) && !type.saturates && Number.isFinite(re)) {
    const isWide =
      exact !== undefined || (type.bits > 32 && (Math.abs(re) >= 2 ** 53 || (type.kind === 'uint' && re <= -1)));
    if (isWide) return integerOf(wrapExactly(exact ?? BigInt(Math.trunc(re)), type), type);
  }
  const keepsImaginary = type.complex || (im !== 0 && session().rules.widens);
  return scalarOf(stored(re, type), keepsImaginary ? stored(im, type) : undefined, type);
}

/** A literal's values are meant as they stand, so a change deserves a warning. A bit pattern is meant to change sign. */
function remarkOnLiteral(before: Float64Array, after: Float64Array, type: ElementType, arePatterns: boolean): void {
  const isChanged = (value: number, j: number) =>
    value !== after[j] &&
    !Number.isNaN(value) &&
    !(arePatterns && Number.isInteger(value) && value >= 0 && value <= 2 ** type.bits);
  const first = before.findIndex(isChanged);
  if (first < 0) return;
  const example = `${formatNumber(before[first], 10)} becomes ${formatNumber(after[first], 10)}`;
  const message = `${plural(before.filter(isChanged).length, 'value')} cannot be stored in ${type.name}: ${example}.`;
  session().say(warning(message, { label: 'Read the values as written', options: { as: 'float64' } }));
}

/** A copy in another type. It keeps its grid, and its formula with the type's rounding. */
export function castArray(array: NdArray, type: ElementType): NdArray {
  const { origin, formula } = array;
  const { re, im } = array.samples();
  const keepsImaginary = type.complex || (im !== undefined && type.kind === 'float' && session().rules.widens);
  const result = NdArray.of(
    { re: new Float64Array(re.length), im: keepsImaginary ? new Float64Array(re.length) : undefined },
    array.shape,
    type,
  );
  const out = result.storage;
  const arePatterns = origin?.kind === 'literal' && !!origin.patternBits;
  const rounding = arePatterns ? { ...type, saturates: false } : type;
  if (array.storage.residues || (type.kind === 'uint' && type.bits === 64) || (im && type.kind === 'bool')) {
    array.offsets().forEach((offset, j) => putScalar(result, j, toScalar(elementAt(array, offset))));
  } else {
    for (let j = 0; j < re.length; j++) out.re[j] = stored(re[j], rounding);
    if (im && out.im) for (let j = 0; j < re.length; j++) out.im[j] = stored(im[j], type);
  }
  if (origin?.kind === 'literal' && type.kind !== 'float') remarkOnLiteral(re, out.re, type, arePatterns);
  const overflows = isInteger(type) && !!formula && re.some((value, j) => Math.abs(value - out.re[j]) >= 1);
  return result.with({
    grid: array.grid,
    formula: formula && session().tracks(6) ? castNode(formula, array.type, result.type, overflows) : undefined,
    origin: origin?.kind === 'literal' || type.kind === 'float' ? origin : undefined,
  });
}

/** A number, a formula, an array or a list, in a type that the code names. */
export function cast(given: Value, named: ElementType): Numeric {
  const value = known(given);
  const type = session().effectiveType(named);
  if (isScalar(value)) return castScalar(value, type);
  if (value instanceof Symbolic)
    return new Symbolic(castNode(value.node, typeOf(value), type, isInteger(type) && type.bits <= 16), type);
  if (typeof value === 'string' && session().rules.language === 'matlab') {
    const codes = tabulate(value.length, (j) => value.charCodeAt(j));
    return simplified(castArray(NdArray.of(codes), type));
  }
  if (typeof value === 'string') throw new Fault('A text cannot be converted to a number here.');
  return castArray(toArray(value), type);
}
