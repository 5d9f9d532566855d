/** The value of the condition of an `#if`, in C's integer arithmetic. */
import { Fault } from '../syntax/fault';
import type { BinaryOperator, Expression } from '../syntax/tree';

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);

// prettier-ignore
const operations: Partial<Record<BinaryOperator, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b,
  '/': (a, b) => (b ? a / b : undefined), '%': (a, b) => (b ? a % b : undefined),
  '<<': (a, b) => a << (b & 63n), '>>': (a, b) => a >> (b & 63n), '&': (a, b) => a & b, '|': (a, b) => a | b, xor: (a, b) => a ^ b,
  '<': (a, b) => truth(a < b), '<=': (a, b) => truth(a <= b), '>': (a, b) => truth(a > b), '>=': (a, b) => truth(a >= b),
  '==': (a, b) => truth(a === b), '!=': (a, b) => truth(a !== b),
};

/** `valueOfName` is asked for each name that is no macro, if the result depends on it. */
export function conditionValue(node: Expression, valueOfName: (name: string) => bigint, depth = 0): bigint {
  const valueOf = (inner: Expression) => conditionValue(inner, valueOfName, depth + 1);
  let value: bigint | undefined;
  if (depth > 1000) value = undefined;
  else if (node.kind === 'number' && node.integer && Number.isFinite(node.value))
    value = node.exact ?? BigInt(node.value);
  else if (node.kind === 'name') value = valueOfName(node.name);
  else if (node.kind === 'call') value = valueOf(node.callee);
  else if (node.kind === 'group') value = valueOf(node.inner);
  else if (node.kind === 'macro') value = valueOf(node.body);
  else if (node.kind === 'conditional') value = valueOf(valueOf(node.test) ? node.then : node.otherwise);
  else if (node.kind === 'unary') {
    const operand = valueOf(node.operand);
    value =
      node.operator === '!'
        ? truth(!operand)
        : node.operator === '-'
          ? -operand
          : node.operator === '~'
            ? ~operand
            : operand;
  } else if (node.kind === 'binary') {
    const left = valueOf(node.left);
    if (node.operator === '&&') value = truth(!!left && !!valueOf(node.right));
    else if (node.operator === '||') value = truth(!!left || !!valueOf(node.right));
    else value = operations[node.operator]?.(left, valueOf(node.right));
  }
  if (value === undefined) throw new Fault('The condition of this “#if” cannot be worked out.');
  return BigInt.asIntN(64, value);
}
