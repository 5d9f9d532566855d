/** Arithmetic in an integer type that wraps, or has no bound. Doubles serve while they are exact. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Fault } from '../syntax/fault';
import type { BinaryOperator } from '../syntax/tree';
import { integerOf } from './convert';
import { stored, wrapExactly, type ElementType } from './element-type';
import { session } from './session';
import { Scalar } from './value';

/** The result, or NaN where a double may not hold it. Here `%` takes the sign of the divisor, and `rem` of the dividend. */
// prettier-ignore
function inDoubles(operator: BinaryOperator | 'rem', x: number, y: number, bits: number): number {
  const areNarrow = bits <= 32 || ((x | 0) === x && (y | 0) === y);
  switch (operator) {
    case '+': return x + y;
    case '-': return x - y;
    case '*': return bits <= 32 ? Math.imul(x, y) : x * y + 0;
    case 'div': return (x - (x % y)) / y + 0;
    case '//': return (x - (x % y)) / y - Number(x % y !== 0 && x < 0 !== y < 0) + 0;
    case 'rem': return (x % y) + 0;
    case '%': return (x % y) + (x % y !== 0 && x < 0 !== y < 0 ? y : 0);
    case '&': return areNarrow ? x & y : NaN;
    case '|': return areNarrow ? x | y : NaN;
    case 'xor': return areNarrow ? x ^ y : NaN;
    case '<<': return bits <= 32 && y < 32 ? x << y : x * 2 ** y;
    case '>>': return y < 1000 ? Math.floor(x / 2 ** y) : NaN;
    case '^': return y === 2 ? x * x : NaN;
    default: return NaN;
  }
}

function checkBits(bits: number): void {
  if (bits > limits.integerBits)
    throw new Fault(`The integer has more than the limit of ${formatCount(limits.integerBits)} bits.`);
  session().spend(20 + bits / 16);
}

const bitsOf = (x: bigint): number =>
  Number.isFinite(Number(x)) ? Math.log2(Math.abs(Number(x)) || 1) : 4 * x.toString(16).length;

// prettier-ignore
function exactly(operator: BinaryOperator | 'rem', x: bigint, y: bigint, type: ElementType): bigint {
  checkBits(operator === '^' ? bitsOf(x) * Number(y) : bitsOf(x) + (operator === '<<' ? Number(y) : bitsOf(y)));
  const crosses = () => x % y !== 0n && x < 0n !== y < 0n;
  switch (operator) {
    case '+': return x + y;
    case '-': return x - y;
    case '*': return x * y;
    case 'div': return x / y;
    case '//': return x / y - (crosses() ? 1n : 0n);
    case 'rem': return x % y;
    case '%': return (x % y) + (crosses() ? y : 0n);
    case '&': return x & y;
    case '|': return x | y;
    case 'xor': return x ^ y;
    case '<<': return x << y;
    case '>>': return x >> y;
    case '>>>': return BigInt.asUintN(Math.min(type.bits, 64), x) >> y;
    case '^': return y < 0n ? 0n : x ** y;
    default: throw new Fault(`“${operator}” of two integers cannot be followed.`);
  }
}

export const bigOf = ({ re, exact }: Scalar): bigint => exact ?? BigInt(Math.trunc(re));

export function integerOperation(operator: BinaryOperator | 'rem', a: Scalar, b: Scalar, type: ElementType): Scalar {
  const isShift = operator === '<<' || operator === '>>' || operator === '>>>';
  if (!Number.isFinite(a.re + b.re) && a.exact === undefined && b.exact === undefined) return new Scalar(type, NaN);
  if (b.re === 0 && (operator === 'div' || operator === '//' || operator === '%' || operator === 'rem'))
    throw new Fault('An integer is divided by zero.');
  if (isShift && b.re < 0) throw new Fault('A shift by a negative count has no defined result.');
  const isUnsigned = type.kind === 'uint';
  if (a.exact === undefined && b.exact === undefined) {
    const x = isUnsigned && a.re < 0 ? stored(a.re, type) : a.re;
    const y = isUnsigned && b.re < 0 ? stored(b.re, type) : b.re;
    const result = Math.max(x, y) < 2 ** 53 ? inDoubles(operator, x, y, type.bits) : NaN;
    if (Number.isSafeInteger(result) && !(isUnsigned && type.bits > 32 && result < 0))
      return new Scalar(type, stored(result, type));
  }
  const y = isShift || operator === '^' ? bigOf(b) : wrapExactly(bigOf(b), type);
  return integerOf(wrapExactly(exactly(operator, wrapExactly(bigOf(a), type), y, type), type), type);
}
