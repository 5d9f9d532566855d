/** y[n] = 0.2·x[n] + 0.8·y[n−1]: a sum of delayed samples of one input and of the output, each times a constant. */
import { type Expression, ungrouped } from '../../code/syntax/tree';
import { contains } from '../../code/syntax/walk';
import { realSection } from '../../core/filter';
import { excerpt, formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import { assembled, sizeOf } from './datasets';
import { type Equation, literalValue, nameOf } from './definitions';
import type { Candidate, FilterDocument } from './document';

/** sign · Π factors / Π divisors · signal[n + Σ offsets]. */
interface Term {
  signal: string;
  offsets: { sign: number; amount: Expression }[];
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

function sampleOf(expression: Expression) {
  const [signal, indices] =
    expression.kind === 'index'
      ? [nameOf(expression.object), expression.indices]
      : expression.kind === 'call'
        ? [nameOf(expression.callee), expression.args.map(({ value }) => value)]
        : [];
  const position = indices?.length === 1 ? positionOf(indices[0]) : undefined;
  return signal !== undefined && position ? { signal, ...position } : undefined;
}

/** Undefined unless the expression is linear in the samples, with nothing added that is not one. */
function termsOf(given: Expression, counter: string): Term[] | undefined {
  const varies = (part: Expression): boolean => contains(part, (node) => node.kind === 'name' && node.name === counter);
  const scaled = (part: Expression, change: (term: Term) => Partial<Term>) =>
    termsOf(part, counter)?.map((term) => ({ ...term, ...change(term) }));
  const negated = (part: Expression) => scaled(part, ({ sign }) => ({ sign: -sign }));
  const node = ungrouped(given);
  const sample = sampleOf(node);
  if (sample)
    return sample.counter === counter && !sample.offsets.some(({ amount }) => varies(amount))
      ? [{ ...sample, sign: 1, factors: [], divisors: [] }]
      : undefined;
  if (node.kind === 'unary')
    return node.operator === '-'
      ? negated(node.operand)
      : node.operator === '+'
        ? termsOf(node.operand, counter)
        : undefined;
  if (node.kind === 'cast') return termsOf(node.value, counter);
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  if (operator === '+' || operator === '-') {
    const [first, second] = [termsOf(left, counter), operator === '-' ? negated(right) : termsOf(right, counter)];
    return first && second && [...first, ...second];
  }
  if (operator === '*' && !varies(left)) return scaled(right, ({ factors }) => ({ factors: [...factors, left] }));
  if (varies(right)) return undefined;
  if (operator === '*') return scaled(left, ({ factors }) => ({ factors: [...factors, right] }));
  if (operator === '/') return scaled(left, ({ divisors }) => ({ divisors: [...divisors, right] }));
  const shift = operator === '>>' ? literalValue(right) : undefined;
  return shift === undefined ? undefined : scaled(left, ({ sign }) => ({ sign: sign / 2 ** shift }));
}

function readEquation(document: FilterDocument, equation: Equation, output: string, terms: Term[]): Dataset[] {
  const parts = [document.constant(output, equation, 0)];
  const place = placeOf(document.source, equation);
  const valueOf = (expression: Expression): number => {
    const part = document.evaluate(expression);
    if (sizeOf(part) > 1 || part.channels[0].im)
      throw new Refusal(`The coefficient ${part.name} is not one real number.`, { place: part.place });
    parts.push(part);
    return part.channels[0].re[0];
  };
  const times = terms.map(({ offsets }) => offsets.reduce((sum, { sign, amount }) => sum + sign * valueOf(amount), 0));
  const latest = (isOutput: boolean): number =>
    Math.max(...times.filter((_, j) => (terms[j].signal === output) === isOutput));
  const span = Math.max(...times) - Math.min(...times);
  if (!times.every(Number.isInteger) || span >= limits.denominatorLength)
    throw new Refusal(`A delay must be a whole number of samples, below ${formatCount(limits.denominatorLength)}.`, {
      place,
    });
  const [b, a]: number[][] = [[], []];
  terms.forEach(({ signal, sign, factors, divisors }, j) => {
    const weight = divisors.reduce(
      (value, each) => value / valueOf(each),
      factors.reduce((value, each) => value * valueOf(each), sign),
    );
    const [side, delay] = signal === output ? [a, latest(true) - times[j]] : [b, Math.max(...times) - times[j]];
    while (side.length <= delay) side.push(0);
    side[delay] += signal === output ? -weight : weight;
  });
  const advance = latest(false) - latest(true);
  if (advance > 0)
    parts[0].notes.push(info(`The equation looks ahead, so it is shown with its input delayed by ${advance}.`));
  const input = terms.find(({ signal }) => signal !== output)?.signal ?? '';
  const layout = `a difference equation from ${excerpt(input)} to ${excerpt(output)}`;
  return [assembled(parts, output, { filter: { sections: [realSection(b, a)] }, layout })];
}

/** With no feedback, a line such as h[n] = g[n] − g[n−1] may as well be making taps: its input must be named as one. */
const isNamedAsInput = (name: string): boolean => /^(x|u|in|input|src|samples?|signal|data)$/i.test(name);

export function differenceEquations(document: FilterDocument): Candidate[] {
  return document.outline.equations.flatMap((equation) => {
    let lead = equation.left;
    while (lead.kind === 'binary') lead = lead.operator === '*' ? lead.right : lead.left;
    const output = sampleOf(lead);
    const [left, right] = [equation.left, equation.right].map((side) => output && termsOf(side, output.counter));
    if (!output || !left || !right) return [];
    const terms = [...left.map((term) => ({ ...term, sign: -term.sign })), ...right];
    const inputs = terms.filter(({ signal }) => signal !== output.signal);
    if (new Set(inputs.map(({ signal }) => signal)).size !== 1) return [];
    const hasFeedback = terms.length - inputs.length > 1;
    if (!hasFeedback && !(isNamedAsInput(inputs[0].signal) && inputs.some(({ offsets }) => offsets.length > 0)))
      return [];
    return [{ definitions: [], uses: [equation], read: () => readEquation(document, equation, output.signal, terms) }];
  });
}
