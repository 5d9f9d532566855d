import { formatNumber } from '../../core/format';
import { Refusal } from '../../core/refusal';
import { evaluateGraph } from './evaluate';
import { nodesOf, type Graph, type Node } from './graph';

/** A formula being evaluated, with the words to speak of it. */
export interface Subject {
  graph: Graph;
  root: Node;
  variable: Node;
  isAnalytic: boolean;
  /** "The formula", "The formula's derivative". */
  title: string;
  /** "x = 0". */
  describe: (point: number) => string;
}

/** The formula is unbounded at a point. */
export class Pole extends Refusal {}

/** Says why there is no finite value at a point, from the first operation that fails there. */
export function explainFailure({ root, title, describe }: Subject, point: number, isPole: boolean): Refusal {
  const at = describe(point);
  const values = new Map<Node, number>();
  const nodes = nodesOf(root);
  const watchers = nodes.map((node) => ({ node, see: ({ re }: { re: Float64Array }) => void values.set(node, re[0]) }));
  evaluateGraph(root, { re: Float64Array.of(point) }, watchers);
  const culprit = nodes.find((node) => !Number.isFinite(values.get(node)));
  const [a, b] = culprit?.args.map((argument) => values.get(argument)!) ?? [];
  const op = culprit?.op ?? 'divide';
  const overflows = culprit && op !== 'constant' && Math.abs(values.get(culprit)!) === Infinity;
  const dividesByZero = op === 'divide' ? b === 0 : a === 0 || op === 'atanh' || op === 'log1p';

  if (overflows && !dividesByZero) {
    return new Refusal(`${title} overflows at ${at}: a value in it is past 10³⁰⁸. Choose a shorter interval.`);
  }
  if (isPole) {
    const kind = (culprit ? op.startsWith('log') : !nodes.some((node) => /divide|tan|power/.test(node.op)))
      ? 'is infinite'
      : 'has a pole';
    return new Pole(`${title} ${kind} at ${at}. Choose an interval or a grid that leaves that point out.`);
  }
  if (op === 'xor' || op === 'bitand' || op === 'bitor') {
    const meaning = op === 'xor' ? '^ is exclusive or in this language, not a power, and' : 'a bitwise operator';
    return new Refusal(`${title} has no value at ${at}: ${meaning} needs whole numbers.`);
  }
  if (op === 'element') return new Refusal(`${title} has no value at ${at}: an element is missing or out of range.`);
  if (
    op === 'constant' &&
    Number.isNaN(values.get(culprit!)) &&
    nodes.some((node) => node.op === 'where' && node.args.includes(culprit!))
  )
    return new Refusal(`${title} has no value at ${at}: none of its pieces holds there.`);
  if (op === 'constant') return new Refusal(`${title} has no value at ${at}: a constant in it is not finite.`);
  if (/^(sqrt|log|a(sin|cos|tanh)|power)/.test(op) && !overflows) {
    const part = op === 'power' ? `(${formatNumber(a)})^${formatNumber(b)}` : `${op}(${formatNumber(a)})`;
    return new Refusal(
      `${title} has no real value at ${at}: ${part} is NaN in this language. Choose another interval, or make the argument complex.`,
    );
  }
  return new Refusal(`${title} has no value at ${at}, and no limit there.`);
}
