/** Runs a chain of arithmetic with constants as one loop, with the roundings of the separate operations. */
import { nodesOf, realConstant, type Node } from './graph';

/** scale·(factors[0]·factors[1]) + shift, or `numerator` over that. The second factor may be absent. */
export interface Chain {
  factors: Node[];
  scale: number;
  shift: number;
  numerator: number | undefined;
}

/** The chains of a real graph, each under its last node. One takes in only nodes that nothing else reads. */
export function chainsOf(watched: Node[]): Map<Node, Chain> {
  const nodes = nodesOf(watched);
  const readers = new Map<Node, number>();
  for (const node of [...watched, ...nodes.flatMap(({ args }) => args)])
    readers.set(node, (readers.get(node) ?? 0) + 1);
  const chains = new Map<Node, Chain>();
  for (const last of nodes) {
    if (last.complex) continue;
    let node = last;
    const isOwn = (op: Node['op']): boolean => node.op === op && (node === last || readers.get(node) === 1);
    /** The constant operand of the next operation inward, if that is `op`. */
    const peel = (op: Node['op'], places: number[]): number | undefined => {
      const at = isOwn(op) ? places.find((place) => node.args[place].op === 'constant') : undefined;
      if (at === undefined) return undefined;
      const constant = realConstant(node.args[at]);
      node = node.args[1 - at];
      return constant;
    };
    const numerator = peel('divide', [0]);
    // Adding −0 changes nothing, not even the sign of a zero.
    const shift = peel('add', [0, 1]) ?? -(peel('subtract', [1]) ?? 0);
    const scale = peel('multiply', [0, 1]) ?? 1;
    if (node !== last) chains.set(last, { factors: isOwn('multiply') ? node.args : [node], scale, shift, numerator });
  }
  return chains;
}

export function runChain(chain: Chain, count: number, out: Float64Array, a: Float64Array, b: Float64Array): void {
  const { scale, shift, numerator } = chain;
  const isProduct = chain.factors.length === 2;
  if (numerator === undefined) {
    if (isProduct) for (let j = 0; j < count; j++) out[j] = scale * (a[j] * b[j]) + shift;
    else for (let j = 0; j < count; j++) out[j] = scale * a[j] + shift;
  } else if (isProduct) for (let j = 0; j < count; j++) out[j] = numerator / (scale * (a[j] * b[j]) + shift);
  else for (let j = 0; j < count; j++) out[j] = numerator / (scale * a[j] + shift);
}
