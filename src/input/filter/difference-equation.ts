/** y[n] = 0.2·x[n] + 0.8·y[n−1]: a sum of delayed samples of one input and of the output, each times a constant. */
import type { Expression } from '../../code/syntax/tree';
import { walk } from '../../code/syntax/walk';
import { realSection } from '../../core/filter';
import { excerpt, formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import { assembled, sizeOf } from './datasets';
import { type Equation, nameOf } from './definitions';
import type { Candidate, FilterDocument } from './document';
import { indexedBy, keptIn, sampleOf, type Term, termsOf } from './linear-terms';

function readEquation(document: FilterDocument, equation: Equation, output: string, terms: Term[]): Dataset[] {
  const parts = [document.constant(output, equation, 0)];
  const place = placeOf(document.source, equation);
  const valueOf = (expression: Expression | number): number => {
    if (typeof expression === 'number') return expression;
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

const isNamedAsInput = (name: string): boolean => /^(x|xn|u|in|input|src|raw|samples?|signal|data)$/i.test(name);

/** The terms of right − left. */
function indexedTerms({ left, right, accumulates }: Equation): { output: string; terms: Term[] } | undefined {
  let lead = left;
  while (lead.kind === 'binary') lead = lead.operator === '*' ? lead.right : lead.left;
  const output = accumulates ? undefined : sampleOf(lead);
  const [before, after] = [left, right].map((side) => output && termsOf(side, indexedBy(output.counter)));
  if (!output || !before || !after) return undefined;
  const terms = [...before.map((term) => ({ ...term, sign: -term.sign })), ...after];
  const inputs = terms.filter(({ signal }) => signal !== output.signal);
  const outputs = terms.filter(({ signal }) => signal === output.signal);
  // y[n] = y[n] + … builds up a sum; and with no feedback, h[n] = g[n] − g[n−1] may as well be making taps.
  if (
    new Set(inputs.map(({ signal }) => signal)).size !== 1 ||
    outputs.filter(({ offsets }) => offsets.length === 0).length > 1
  )
    return undefined;
  const isFilter =
    outputs.length > 1 || (isNamedAsInput(inputs[0].signal) && inputs.some(({ offsets }) => offsets.length > 0));
  return isFilter ? { output: output.signal, terms } : undefined;
}

/** `y += alpha * (x - y)`. A variable that is only added to is a sum, and not a filter. */
function runningTerms({ left, right, accumulates }: Equation): { output: string; terms: Term[] } | undefined {
  const output = nameOf(left);
  const inputs = new Set<string>();
  walk(
    right,
    (node) => void (node.kind === 'name' && node.name !== output && isNamedAsInput(node.name) && inputs.add(node.name)),
  );
  const terms = output !== undefined && inputs.size === 1 ? termsOf(right, keptIn(output, [...inputs][0])) : undefined;
  const isWeighted = ({ signal, sign, factors, divisors }: Term): boolean =>
    signal === output && (sign !== 1 || factors.length + divisors.length > 0);
  if (output === undefined || !terms?.some(isWeighted) || terms.every(({ signal }) => signal === output))
    return undefined;
  const own = { signal: output, sign: -1, offsets: [], factors: [], divisors: [] };
  const last = accumulates ? [{ ...own, sign: 1, offsets: [{ sign: -1, amount: 1 }] }] : [];
  return { output, terms: [own, ...last, ...terms.map((term) => ({ ...term, sign: term.sign * (accumulates ?? 1) }))] };
}

export function differenceEquations(document: FilterDocument): Candidate[] {
  return document.outline.equations.flatMap((equation) => {
    const found = indexedTerms(equation) ?? runningTerms(equation);
    const read = () => found && readEquation(document, equation, found.output, found.terms);
    return found ? [{ definitions: [], uses: [equation], read }] : [];
  });
}
