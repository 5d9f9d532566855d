/** An expression as a sum of delayed samples, each times a constant. */
import { type Expression, ungrouped } from '../../code/syntax/tree';
import { literalValue, mentions, nameOf } from './definitions';

/** sign · Π factors / Π divisors · signal[n + Σ offsets]. */
export interface Term {
  signal: string;
  offsets: { sign: number; amount: Expression | number }[];
  sign: number;
  factors: Expression[];
  divisors: Expression[];
}

/** The counter of `n`, `n − 1` or `n − D + 1`, and what is added to it. */
function positionOf(given: Expression): { counter: string; offsets: Term['offsets'] } | undefined {
  const index = ungrouped(given);
  if (index.kind === 'name') return { counter: index.name, offsets: [] };
  if (index.kind !== 'binary' || !'+-'.includes(index.operator)) return undefined;
  const before = positionOf(index.left);
  return (
    before && {
      ...before,
      offsets: [...before.offsets, { sign: index.operator === '-' ? -1 : 1, amount: index.right }],
    }
  );
}

export function sampleOf(expression: Expression) {
  const [signal, indices] =
    expression.kind === 'index'
      ? [nameOf(expression.object), expression.indices]
      : expression.kind === 'call'
        ? [nameOf(expression.callee), expression.args.map(({ value }) => value)]
        : [];
  const position = indices?.length === 1 ? positionOf(indices[0]) : undefined;
  return signal !== undefined && position ? { signal, ...position } : undefined;
}

/** Tells the samples in an expression from its constants. */
export interface Signals {
  sampleIn(node: Expression): Pick<Term, 'signal' | 'offsets'> | undefined;
  varies(node: Expression): boolean;
}

/** x[n − 1], y(n). */
export function indexedBy(counter: string): Signals {
  const varies = (node: Expression): boolean => mentions(node, counter);
  const sampleIn = (node: Expression) => {
    const sample = sampleOf(node);
    const isDelayed = sample?.offsets.every(({ amount }) => typeof amount === 'number' || !varies(amount));
    return sample?.counter === counter && isDelayed ? sample : undefined;
  };
  return { sampleIn, varies };
}

/** In `y = 0.9*y + 0.1*x` the y on the right is the last output. */
export function keptIn(output: string, input: string): Signals {
  const sampleIn = (node: Expression) => {
    const signal = nameOf(node);
    return signal === output
      ? { signal, offsets: [{ sign: -1, amount: 1 }] }
      : signal === input
        ? { signal, offsets: [] }
        : undefined;
  };
  return { sampleIn, varies: (node) => mentions(node, output) || mentions(node, input) };
}

/** Undefined unless the expression is linear in the samples, with nothing added that is not one. */
export function termsOf(given: Expression, signals: Signals): Term[] | undefined {
  const varies = (part: Expression): boolean => signals.varies(part);
  const scaled = (part: Expression, change: (term: Term) => Partial<Term>) =>
    termsOf(part, signals)?.map((term) => ({ ...term, ...change(term) }));
  const negated = (part: Expression) => scaled(part, ({ sign }) => ({ sign: -sign }));
  const node = ungrouped(given);
  const sample = signals.sampleIn(node);
  if (sample) return [{ ...sample, sign: 1, factors: [], divisors: [] }];
  if (node.kind === 'unary')
    return node.operator === '-'
      ? negated(node.operand)
      : node.operator === '+'
        ? termsOf(node.operand, signals)
        : undefined;
  if (node.kind === 'cast') return termsOf(node.value, signals);
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  if (operator === '+' || operator === '-') {
    const [first, second] = [termsOf(left, signals), operator === '-' ? negated(right) : termsOf(right, signals)];
    return first && second && [...first, ...second];
  }
  if (operator === '*' && !varies(left)) return scaled(right, ({ factors }) => ({ factors: [...factors, left] }));
  if (varies(right)) return undefined;
  if (operator === '*') return scaled(left, ({ factors }) => ({ factors: [...factors, right] }));
  if (operator === '/') return scaled(left, ({ divisors }) => ({ divisors: [...divisors, right] }));
  const shift = operator === '>>' ? literalValue(right) : undefined;
  return shift === undefined ? undefined : scaled(left, ({ sign }) => ({ sign: sign / 2 ** shift }));
}
