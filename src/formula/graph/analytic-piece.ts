import { evaluateAt } from './evaluate';
import type { Graph, Node } from './graph';
import { operations } from './operations';

/**
 * The analytic function that a piecewise formula equals just to one side of a point: conditions are
 * decided at `point`, and abs, floor and their kin at `beside`.
 */
export function analyticPiece(graph: Graph, root: Node, point: number, beside: number): Node {
  const f = graph.apply.bind(graph);
  const i = graph.constant(0, 1);
  // On the real axis, the conjugate of an analytic formula is the same formula with conjugate constants.
  const mirrored = (node: Node): Node =>
    graph.rewrite(node, (part) => (part.op === 'constant' ? f('conj', part) : undefined));
  const imaginaryPart = (node: Node): Node => f('divide', f('subtract', node, mirrored(node)), f('multiply', 2, i));

  return graph.rewrite(root, (node, [a, b, c]) => {
    if (node.op === 'constant' || node.op === 'symbol') return undefined;
    if (node.op !== 'element' && !operations[node.op].nonAnalytic) return undefined;
    const nearby = (part: Node): number => evaluateAt(part, beside);
    const decided = (part: Node): number => {
      const value = evaluateAt(part, point);
      return Number.isNaN(value) ? nearby(part) : value;
    };
    // prettier-ignore
    switch (node.op) {
      case 'where': return decided(node.args[0]) ? b : c;
      case 'min': return nearby(a) <= nearby(b) ? a : b;
      case 'max': return nearby(a) >= nearby(b) ? a : b;
      case 'mod': return f('subtract', a, f('multiply', b, Math.floor(nearby(a) / nearby(b))));
      case 'rem': return f('subtract', a, f('multiply', b, Math.trunc(nearby(a) / nearby(b))));
      case 'abs': return a.complex ? f('sqrt', f('multiply', a, mirrored(a))) : f('multiply', a, Math.sign(nearby(a)));
      case 'conj': return mirrored(a);
      case 'real': return f('divide', f('add', a, mirrored(a)), 2);
      case 'imag': return imaginaryPart(a);
      case 'angle': return imaginaryPart(f('log', a));
      case 'atan2': return imaginaryPart(f('log', f('add', b, f('multiply', a, i))));
      case 'less': case 'atMost': case 'equal': case 'element': case 'noise': return graph.constant(decided(node));
      default: return graph.constant(nearby(node));
    }
  });
}
