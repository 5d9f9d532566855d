import { nodesOf, realConstant, type Node } from './graph';

type Range = [low: number, high: number];

const anything: Range = [-Infinity, Infinity];

/** Bounds on every node of a graph, whatever the variable, by interval arithmetic. They show that 2 + cos x is never 0. */
export function rangesOf(roots: Node[]): Map<Node, Range> {
  const ranges = new Map<Node, Range>();
  for (const node of nodesOf(roots)) {
    const [a, b] = node.args.map((argument) => ranges.get(argument)!);
    const range = node.complex ? anything : rangeOf(node, a, b);
    ranges.set(node, range.some(Number.isNaN) ? anything : range);
  }
  return ranges;
}

function rangeOf(node: Node, a: Range, b: Range): Range {
  // prettier-ignore
  switch (node.op) {
    case 'constant': return [node.value.re, node.value.re];
    case 'sin': case 'cos': case 'tanh': return [-1, 1];
    case 'exp': case 'abs': return [0, Infinity];
    case 'cosh': return [1, Infinity];
    case 'trunc': return [Math.trunc(a[0]), Math.trunc(a[1])];
    case 'round': return [Math.floor(a[0]), Math.ceil(a[1])];
    case 'negate': return [-a[1], -a[0]];
    case 'add': return [a[0] + b[0], a[1] + b[1]];
    case 'subtract': return [a[0] - b[1], a[1] - b[0]];
    case 'power': return (realConstant(node.args[1]) ?? 1) % 2 === 0 ? [0, Infinity] : anything;
    case 'multiply': {
      const corners = a.flatMap((left) => b.map((right) => (left === 0 || right === 0 ? 0 : left * right)));
      return [node.args[0] === node.args[1] ? 0 : Math.min(...corners), Math.max(...corners)];
    }
    default: return anything;
  }
}
