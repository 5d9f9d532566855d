/** Finds the points at which a formula divides by zero, or nearly does. */
import { modulus, type Samples } from '../../core/samples';
import { differentiate } from './differentiate';
import { evaluateGraph, type Watcher } from './evaluate';
import { nodesOf, realConstant, type Graph, type Node } from './graph';
import { rangesOf } from './ranges';

/** The factors whose zeros are singular points of `root`. */
export function divisorsOf(graph: Graph, root: Node): Node[] {
  const divisors = new Set<Node>();
  for (const { op, args } of nodesOf(root)) {
    if (op === 'divide') divisors.add(args[1]);
    else if (op === 'tan') divisors.add(graph.apply('cos', args[0]));
    else if (op === 'gamma')
      divisors.add(graph.apply('sin', graph.apply('multiply', Math.PI, graph.apply('min', args[0], 0.5))));
    else if (op === 'log' || op === 'log2' || op === 'log10') divisors.add(args[0]);
    else if (op === 'power' && (realConstant(args[1]) ?? 0) < 0) divisors.add(args[0]);
  }
  const factors: Node[] = [];
  for (const node of divisors) {
    if (node.op === 'multiply') node.args.forEach((factor) => divisors.add(factor));
    else if (['negate', 'abs', 'sqrt', 'power', 'divide'].includes(node.op)) divisors.add(node.args[0]);
    else if (node.op !== 'constant') factors.push(node);
  }
  const ranges = rangesOf(factors);
  return factors.filter((factor) => ranges.get(factor)![0] < 1e-6 && ranges.get(factor)![1] > -1e-6);
}

/** Notes where a divisor dips steeply, as it does next to a zero, and the two ends, where that cannot be seen. */
export class DipWatcher implements Watcher {
  private readonly dips: number[] = [];
  private before = Infinity;
  private last = Infinity;

  constructor(readonly node: Node) {}

  see({ re, im }: Samples, offset: number, count: number): void {
    let { before, last } = this;
    for (let j = 0; j < count; j++) {
      const next = im ? modulus(re[j], im[j]) : Math.abs(re[j]);
      if (last < 1e-9 || (last <= next && last <= before && 3 * last <= before + next)) this.dips.push(offset + j - 1);
      before = last;
      last = next;
    }
    this.before = before;
    this.last = last;
  }

  /** Each dip, with Newton's estimate |d/d′| of the distance from there to the zero. */
  distances(graph: Graph, variable: Node, points: Float64Array): { index: number; distance: number }[] {
    const indices = [...this.dips, points.length - 1].filter((index) => index >= 0);
    const at = { re: Float64Array.from(indices, (index) => points[index]) };
    const value = evaluateGraph(this.node, at);
    const slope = evaluateGraph(differentiate(graph, this.node, variable), at);
    const size = ({ re, im }: Samples, j: number): number => modulus(re[j], im?.[j] ?? 0);
    return indices.map((index, j) => {
      // A divisor that is 0 with no slope may only have underflowed; the formula's value shows whether it matters.
      const steepness = size(slope, j);
      return { index, distance: steepness > 0 && steepness < Infinity ? size(value, j) / steepness : Infinity };
    });
  }
}
