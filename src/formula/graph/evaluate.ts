/** Runs a graph over an array of points, a block at a time so that every intermediate stays in the cache. */
import type { ComplexArray, Samples } from '../../core/samples';
import { chainsOf, runChain } from './fusion';
import { nodesOf, type Node } from './graph';
import { complexKernel, realKernel } from './kernels';

const usualBlockLength = 512;

/** A short formula spends much of its time between blocks, and has room in the cache for longer ones. */
function blockLengthFor(root: Node, points: number): number {
  const isShort = points > usualBlockLength && nodesOf(root).length <= 32;
  return Math.min(points, isShort ? 4 * usualBlockLength : usualBlockLength);
}

/** Sees the values of `node` at points[offset … offset + count). The block is reused afterwards. */
export interface Watcher {
  node: Node;
  see(block: Samples, offset: number, count: number): void;
}

/**
 * The values of `root` with its one symbol at each point, in plain floating point: 0/0 is NaN.
 * Complex points make every operation on the symbol complex.
 */
export function evaluateGraph(root: Node, points: Samples, watchers: Watcher[] = []): Samples {
  const { length } = points.re;
  const isComplex = (node: Node): boolean => node.complex || (!!points.im && node.op !== 'constant');
  const result: Samples = { re: new Float64Array(length) };
  if (root.complex || points.im) result.im = new Float64Array(length);
  const output: Watcher = {
    node: root,
    see({ re, im }, offset, count) {
      result.re.set(re.subarray(0, count), offset);
      if (im) result.im?.set(im.subarray(0, count), offset);
    },
  };
  const blockLength = blockLengthFor(root, length);
  const steps = compile([output, ...watchers], points, blockLength, isComplex);
  for (let offset = 0; offset < length; offset += blockLength) {
    const count = Math.min(blockLength, length - offset);
    for (const step of steps) step(count, offset);
  }
  return result;
}

/** The value of a real node at one point. */
export function evaluateAt(node: Node, point: number): number {
  return evaluateGraph(node, { re: Float64Array.of(point) }).re[0];
}

type Step = (count: number, offset: number) => void;

/** A step for each node. A block goes back to the pool after its last reader. */
function compile(watchers: Watcher[], points: Samples, size: number, isComplex: (node: Node) => boolean): Step[] {
  const watched = watchers.map(({ node }) => node);
  const isWorthFusing = !points.im && points.re.length > size;
  const chains = isWorthFusing ? chainsOf(watched) : undefined;
  const argumentsOf = (node: Node): Node[] => chains?.get(node)?.factors ?? node.args;
  const nodes = nodesOf(watched, argumentsOf);
  const zeros = new Float64Array(size);
  const pool: Float64Array[] = [];
  const take = (): Float64Array => pool.pop() ?? new Float64Array(size);
  const lastReader = new Map<Node, Node>();
  for (const node of nodes) for (const argument of argumentsOf(node)) lastReader.set(argument, node);
  const watching = new Map<Node, Watcher[]>();
  for (const watcher of watchers) watching.set(watcher.node, [...(watching.get(watcher.node) ?? []), watcher]);

  const blocks = new Map<Node, ComplexArray>();
  const steps: Step[] = [];
  for (const node of nodes) {
    let out: ComplexArray;
    if (node.op === 'constant') {
      const { re, im } = node.value;
      out = { re: new Float64Array(size).fill(re), im: im === 0 ? zeros : new Float64Array(size).fill(im) };
    } else {
      out = { re: take(), im: isComplex(node) ? take() : zeros };
      const args = argumentsOf(node).map((argument) => blocks.get(argument)!);
      const [a, b = a] = args;
      const chain = chains?.get(node);
      if (chain) steps.push((count) => runChain(chain, count, out.re, a.re, b.re));
      // A real result of complex arguments, such as abs, writes its zero imaginary part over `zeros`.
      else steps.push(stepOf(node, out, args, points, isComplex(node) || node.args.some(isComplex)));
    }
    blocks.set(node, out);
    const seen = (): Samples => (out.im === zeros ? { re: out.re } : out);
    for (const watcher of watching.get(node) ?? []) steps.push((count, offset) => watcher.see(seen(), offset, count));
    for (const argument of new Set(argumentsOf(node))) {
      if (argument.args.length === 0 || lastReader.get(argument) !== node) continue;
      const { re, im } = blocks.get(argument)!;
      pool.push(...(im === zeros ? [re] : [re, im]));
    }
  }
  return steps;
}

function stepOf(
  node: Exclude<Node, { op: 'constant' }>,
  out: ComplexArray,
  [a, b = a, c = a]: ComplexArray[],
  points: Samples,
  inComplex: boolean,
): Step {
  if (node.op === 'symbol') {
    return (count, offset) => {
      out.re = points.re.subarray(offset, offset + count);
      if (points.im) out.im = points.im.subarray(offset, offset + count);
    };
  }
  if (node.op === 'element') {
    const { re, im } = node.data;
    return (count) => {
      for (let j = 0; j < count; j++) out.re[j] = re[a.re[j]] ?? NaN;
      if (inComplex) for (let j = 0; j < count; j++) out.im[j] = im?.[a.re[j]] ?? 0;
    };
  }
  if (inComplex) {
    const kernel = complexKernel(node.op);
    return (count) => kernel(count, out, a, b, c);
  }
  const kernel = realKernel(node.op);
  return (count) => kernel(count, out.re, a.re, b.re, c.re);
}
