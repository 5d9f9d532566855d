/** Formulas as a graph in which equal subexpressions are one node, and constants are folded as it is built. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import type { Complex, Samples } from '../../core/samples';
import { complex } from '../../numerics/elementary';
import { applyComplex, operations, type OperationName } from './operations';

interface Common {
  /** Greater than the id of every argument. */
  id: number;
  args: Node[];
  /** Whether it can have an imaginary part when every symbol is real. */
  complex: boolean;
}

type Content =
  | { op: 'constant'; value: Complex }
  | { op: 'symbol'; name: string }
  | { op: 'element'; data: Samples }
  | { op: OperationName };

export type Node = Common & Content;
export type Operand = Node | number;

export function realConstant(node: Node): number | undefined {
  return node.op === 'constant' && node.value.im === 0 ? node.value.re : undefined;
}

/** Every node that the roots need, each after its arguments. Not recursive: a long sum is a deep graph. */
export function nodesOf(roots: Node | Node[], argumentsOf = (node: Node): Node[] => node.args): Node[] {
  const found = new Set([roots].flat());
  for (const node of found) for (const argument of argumentsOf(node)) found.add(argument);
  return [...found].sort((a, b) => a.id - b.id);
}

export class Graph {
  private readonly nodes = new Map<string, Node>();
  private readonly arrays = new Map<Samples, number>();

  /** @param widens Whether √−1 and the like are complex, as in MATLAB, or have no value, as in C. */
  constructor(readonly widens: boolean) {}

  get size(): number {
    return this.nodes.size;
  }

  constant(re: number, im = 0, isComplex = im !== 0): Node {
    return this.intern(`${re},${im},${isComplex}`, { op: 'constant', value: complex(re, im) }, [], isComplex);
  }

  symbol(name: string): Node {
    return this.intern(`$${name}`, { op: 'symbol', name }, [], false);
  }

  /** data[index], counted from 0; NaN outside it. */
  element(data: Samples, index: Node): Node {
    const at = realConstant(index);
    if (at !== undefined) return this.constant(data.re[at] ?? NaN, data.im?.[at] ?? 0);
    if (!this.arrays.has(data)) this.arrays.set(data, this.arrays.size);
    return this.intern(`[${this.arrays.get(data)}]${index.id}`, { op: 'element', data }, [index], !!data.im);
  }

  apply(op: OperationName, ...operands: Operand[]): Node {
    const args = operands.map((operand) => (typeof operand === 'number' ? this.constant(operand) : operand));
    const isComplex = op === 'widen' || (!operations[op].realValued && args.some((argument) => argument.complex));
    // These commute exactly in floating point, so one order serves for both.
    if (op === 'add' || op === 'multiply') args.sort((a, b) => a.id - b.id);
    return (
      this.fold(op, args, isComplex) ??
      this.simplify(op, args) ??
      this.intern(`${op} ${args.map(({ id }) => id).join()}`, { op }, args, isComplex)
    );
  }

  /** A copy of `root`, built from the leaves up, in which `replace` may stand in for any node. */
  rewrite(root: Node, replace: (node: Node, args: Node[]) => Node | undefined): Node {
    const copies = new Map<Node, Node>();
    for (const node of nodesOf(root)) {
      const args = node.args.map((argument) => copies.get(argument)!);
      copies.set(node, replace(node, args) ?? this.withArguments(node, args));
    }
    return copies.get(root)!;
  }

  substitute(root: Node, replacements: Map<Node, Node>): Node {
    return this.rewrite(root, (node) => replacements.get(node));
  }

  private withArguments(node: Node, args: Node[]): Node {
    if (node.op === 'constant' || node.op === 'symbol') return node;
    return node.op === 'element' ? this.element(node.data, args[0]) : this.apply(node.op, ...args);
  }

  private fold(op: OperationName, args: Node[], isComplex: boolean): Node | undefined {
    const values = args.flatMap((argument) => (argument.op === 'constant' ? [argument.value] : []));
    if (values.length < args.length) return undefined;
    const [a, b = a, c = a] = values;
    if (!isComplex && !args.some((argument) => argument.complex)) {
      const value = operations[op].real(a.re, b.re, c.re);
      if (!Number.isNaN(value) || !this.widens) return this.constant(value);
    }
    const { re, im } = applyComplex(operations[op], a, b, c);
    return Number.isNaN(re) ? this.constant(NaN) : this.constant(re, im, isComplex || im !== 0);
  }

  /** Only rules that leave every value as it was, to the last bit. */
  private simplify(op: OperationName, args: Node[]): Node | undefined {
    const [a, b, c] = args;
    const [left, right] = args.map((argument) => (argument.complex ? undefined : realConstant(argument)));
    const neutral = op === 'add' ? 0 : op === 'multiply' ? 1 : NaN;
    if (left === neutral) return b;
    if (right === neutral || (op === 'subtract' && right === 0)) return a;
    if ((op === 'divide' || op === 'power') && right === 1) return a;
    if (op === 'power' && right === 0) return this.constant(1);
    if (op === 'power' && right === 2) return this.apply('multiply', a, a);
    if (op === 'power' && left === Math.E) return this.apply('exp', b);
    if (op === 'negate' && a.op === 'negate') return a.args[0];
    if (op === 'where' && left !== undefined && !Number.isNaN(left)) return left === 0 ? c : b;
    return op === 'where' && b === c ? b : undefined;
  }

  private intern(key: string, content: Content, args: Node[], isComplex: boolean): Node {
    let node = this.nodes.get(key);
    if (node) return node;
    if (this.nodes.size >= limits.formulaOperations) {
      throw new Refusal(
        `Written out, the formula takes more than ${formatCount(limits.formulaOperations)} operations. Use fewer terms, or a lower derivative.`,
      );
    }
    node = { ...content, id: this.nodes.size, args, complex: isComplex };
    this.nodes.set(key, node);
    return node;
  }
}
