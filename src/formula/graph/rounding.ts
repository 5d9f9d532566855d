import { slopeOf } from './differentiate';
import { nodesOf, type Graph, type Node } from './graph';

/**
 * A first-order bound on the rounding error of `root`, as a formula of its own: each operation adds eps times
 * its result to its arguments' errors times its slopes. It tells cancellation from a true feature.
 */
export function roundingBound(graph: Graph, root: Node): Node {
  const zero = graph.constant(0);
  const bounds = new Map<Node, Node>();
  for (const node of nodesOf(root)) {
    let bound = graph.apply('multiply', Number.EPSILON, graph.apply('abs', node));
    node.args.forEach((argument, at) => {
      const isExactPower = node.op === 'power' && at === 1 && argument.op === 'constant';
      if (isExactPower || (node.op === 'where' && at === 0)) return;
      const error = bounds.get(argument)!;
      const errors = node.args.map((_, other) => (other === at ? error : zero));
      const passesOn = ['abs', 'real', 'imag'].includes(node.op);
      bound = graph.apply('add', bound, passesOn ? error : graph.apply('abs', slopeOf(graph, node, errors)));
    });
    bounds.set(node, bound);
  }
  return bounds.get(root)!;
}
