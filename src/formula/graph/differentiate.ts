/** Symbolic differentiation on the graph. Shared nodes keep the size polynomial in the order. */
import { nodesOf, realConstant, type Graph, type Node, type Operand } from './graph';

/** The derivative with respect to `variable`, piece by piece: a jump contributes nothing. */
export function differentiate(graph: Graph, root: Node, variable: Node): Node {
  const slopes = new Map<Node, Node>();
  for (const node of nodesOf(root)) {
    const ofArguments = node.args.map((argument) => slopes.get(argument)!);
    const isFlat = ofArguments.every(isZero);
    slopes.set(node, isFlat ? graph.constant(node === variable ? 1 : 0) : slopeOf(graph, node, ofArguments));
  }
  return slopes.get(root)!;
}

const isZero = (operand: Operand): boolean => (typeof operand === 'number' ? operand : realConstant(operand)) === 0;

/** The change in a node for given small changes in its arguments. */
export function slopeOf(graph: Graph, node: Node, [da, db, dc]: Node[]): Node {
  const [a, b] = node.args;
  const f = graph.apply.bind(graph);
  const zero = graph.constant(0);
  const plus = (p: Operand, q: Operand): Node => f('add', p, q);
  const minus = (p: Operand, q: Operand): Node => (isZero(p) ? f('negate', q) : f('subtract', p, q));
  const times = (p: Operand, q: Operand): Node => (isZero(p) || isZero(q) ? zero : f('multiply', p, q));
  const over = (p: Operand, q: Operand): Node => (isZero(p) ? zero : f('divide', p, q));
  const oneLessSquare = (): Node => times(minus(1, a), plus(1, a));
  const bell = (): Node => f('exp', f('negate', times(a, a)));

  // prettier-ignore
  switch (node.op) {
    case 'add': return plus(da, db);
    case 'subtract': return minus(da, db);
    case 'multiply': return plus(times(da, b), times(a, db));
    case 'divide': return over(minus(da, times(node, db)), b);
    case 'power':
      if (isZero(db)) return times(times(b, f('power', a, minus(b, 1))), da);
      return times(node, plus(times(db, f('log', a)), over(times(b, da), a)));
    case 'negate': case 'widen': case 'real': case 'imag': case 'conj': return f(node.op, da);
    case 'sqrt': return over(da, times(2, node));
    case 'cbrt': return over(da, times(3, times(node, node)));
    case 'exp': return times(node, da);
    case 'expm1': return times(f('exp', a), da);
    case 'log': return over(da, a);
    case 'log2': return over(da, times(a, Math.LN2));
    case 'log10': return over(da, times(a, Math.LN10));
    case 'log1p': return over(da, plus(1, a));
    case 'sin': return times(f('cos', a), da);
    case 'cos': return f('negate', times(f('sin', a), da));
    case 'tan': return times(plus(1, times(node, node)), da);
    case 'sinc': return times(over(minus(f('cos', a), node), a), da);
    case 'sinh': return times(f('cosh', a), da);
    case 'cosh': return times(f('sinh', a), da);
    case 'tanh': return times(times(minus(1, node), plus(1, node)), da);
    case 'asin': return over(da, f('sqrt', oneLessSquare()));
    case 'acos': return over(f('negate', da), f('sqrt', oneLessSquare()));
    case 'atan': return over(da, plus(1, times(a, a)));
    case 'asinh': return over(da, f('sqrt', plus(1, times(a, a))));
    case 'acosh': return over(da, times(f('sqrt', minus(a, 1)), f('sqrt', plus(a, 1))));
    case 'atanh': return over(da, oneLessSquare());
    case 'erf': return times(times(2 / Math.sqrt(Math.PI), bell()), da);
    case 'erfc': return times(times(-2 / Math.sqrt(Math.PI), bell()), da);
    case 'gamma': return times(times(node, f('polygamma', a, 0)), da);
    case 'polygamma': return times(f('polygamma', a, plus(b, 1)), da);
    case 'atan2': return over(minus(times(b, da), times(a, db)), plus(times(a, a), times(b, b)));
    case 'abs':
      if (!a.complex) return times(f('sign', a), da);
      return f('where', node, over(f('real', times(f('conj', a), da)), node), 0);
    case 'angle': return a.complex ? f('imag', over(da, a)) : zero;
    case 'mod': return minus(da, times(f('floor', over(a, b)), db));
    case 'rem': return minus(da, times(f('trunc', over(a, b)), db));
    case 'min': return f('where', f('atMost', a, b), da, db);
    case 'max': return f('where', f('atMost', b, a), da, db);
    case 'where': return isolatedCase(a) === 'then' ? dc : isolatedCase(a) === 'else' ? db : f('where', a, db, dc);
    default: return zero;
  }
}

/** The branch that holds only at single points, as in `x == 0 ? 1 : sin(x)/x`. It has no slope of its own. */
function isolatedCase(test: Node): 'then' | 'else' | undefined {
  const isPointwise = (node: Node): boolean =>
    node.op === 'equal' && nodesOf(node.args).every(({ op }) => smooth.has(op));
  if (isPointwise(test)) return 'then';
  return test.op === 'subtract' && realConstant(test.args[0]) === 1 && isPointwise(test.args[1]) ? 'else' : undefined;
}

const smooth = new Set<Node['op']>([
  'constant',
  'symbol',
  'add',
  'subtract',
  'multiply',
  'divide',
  'negate',
  'sin',
  'cos',
  'abs',
]);
