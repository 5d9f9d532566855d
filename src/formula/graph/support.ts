/** The interval that a piecewise formula gives itself, by having no piece outside it. */
import type { Interval } from '../../core/formula';
import { evaluateGraph } from './evaluate';
import { nodesOf, realConstant, type Graph, type Node } from './graph';
import { lineOf } from './polynomial';

export interface Support extends Interval {
  /** Whether a piece holds at each end itself. */
  holdsEnds: boolean[];
  /** The formula without the conditions that only mark those ends, so that `x^2 on [0, 1]` is analytic. */
  inner: Node;
}

const mostComparisons = 256;
const isUndefined = (node: Node): boolean => Number.isNaN(realConstant(node));

/** Where a comparison may change its answer, if its sides are straight lines or hold the size of one. */
function turningPoints(graph: Graph, { args: [a, b] }: Node): number[] | undefined {
  const gap = graph.apply('subtract', a, b);
  const size = nodesOf(gap).find(({ op }) => op === 'abs');
  const sides = size
    ? [1, -1].map((sign) => graph.substitute(gap, new Map([[size, graph.apply('multiply', sign, size.args[0])]])))
    : [gap];
  const points = sides.map(lineOf).map((line) => (line ? -line.intercept / line.slope + 0 : NaN));
  return points.every(Number.isFinite) ? points : undefined;
}

/** 1 where the conditions choose a piece, and 0 where they choose none. */
function indicatorOf(graph: Graph, nodes: Node[]): Node {
  const indicators = new Map<Node, Node>();
  for (const node of nodes) {
    const parts = node.args.map((argument) => indicators.get(argument)!);
    indicators.set(
      node,
      node.op === 'where'
        ? graph.apply('where', node.args[0], parts[1], parts[2])
        : parts.reduce((all, part) => graph.apply('multiply', all, part), graph.constant(Number(!isUndefined(node)))),
    );
  }
  return indicators.get(nodes[nodes.length - 1])!;
}

/** Undefined unless the pieces end on both sides. */
export function supportOf(graph: Graph, root: Node): Support | undefined {
  const nodes = nodesOf(root);
  const comparisons = nodes.filter(({ op }) => op === 'less' || op === 'atMost');
  if (!nodes.some(isUndefined) || comparisons.length > mostComparisons) return undefined;
  const turns = new Map(comparisons.map((node) => [node, turningPoints(graph, node)]));
  const points = [...new Set([...turns.values()].flatMap((each) => each ?? []))].sort((a, b) => a - b);
  if (points.length < 2) return undefined;
  const width = points[points.length - 1] - points[0];
  // Probe j lies just before point j, and the last beyond them all.
  const probes = [points[0] - width, ...points.map((point, j) => (point + (points[j + 1] ?? point + 2 * width)) / 2)];
  const valuesOf = (node: Node, at: number[]) => [...evaluateGraph(node, { re: Float64Array.from(at) }).re];
  const indicator = indicatorOf(graph, nodes);
  const holds = valuesOf(indicator, probes);
  const [first, last] = [holds.indexOf(1), holds.lastIndexOf(1)];
  if (first < 1 || last === points.length) return undefined;
  const [from, to] = [points[first - 1], points[last]];
  const inner = graph.rewrite(root, (node) => {
    const answers = turns.get(node) && new Set(valuesOf(node, probes.slice(first, last + 1)));
    return answers?.size === 1 ? graph.constant([...answers][0]) : undefined;
  });
  return { from, to, holdsEnds: valuesOf(indicator, [from, to]).map(Boolean), inner };
}
