import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { complexZeros, type Complex, type Samples } from '../../core/samples';
import { add, complex, divide, multiply } from '../../numerics/elementary';
import { nodesOf, realConstant, type Node } from './graph';

/** Coefficients by power. Sparse, so that x^1000000 − 1 costs nothing until the end. */
type Terms = Map<number, Complex>;

/** Products of two coefficients allowed in one multiplication: about a second's work. */
const mostProducts = 2 ** 24;

/** Coefficients in ascending powers, if `root` is a polynomial in its one symbol. */
export function polynomialOf(root: Node): Samples | undefined {
  const nodes = nodesOf(root);
  if (!nodes.every(keepsPolynomials)) return undefined;
  const expanded = new Map<Node, Terms>();
  for (const node of nodes) {
    expanded.set(
      node,
      expand(
        node,
        node.args.map((argument) => expanded.get(argument)!),
      ),
    );
  }
  const terms = [...expanded.get(root)!].filter(([, { re, im }]) => re !== 0 || im !== 0);
  const degree = terms.reduce((highest, [power]) => Math.max(highest, power), 0);
  if (degree > limits.seriesTerms) {
    throw new Refusal(`The polynomial's degree is past the limit of ${formatCount(limits.seriesTerms)}.`);
  }
  const { re, im } = complexZeros(degree + 1);
  for (const [power, coefficient] of terms) [re[power], im[power]] = [coefficient.re, coefficient.im];
  return im.some((part) => part !== 0) ? { re, im } : { re };
}

/** The slope and the value at 0, if `root` is a real straight line in its one symbol. */
export function lineOf(root: Node): { slope: number; intercept: number } | undefined {
  const isLinear = (node: Node): boolean =>
    keepsPolynomials(node) &&
    node.op !== 'power' &&
    (node.op !== 'multiply' || node.args.some(({ op }) => op === 'constant'));
  const line = nodesOf(root).every(isLinear) ? polynomialOf(root) : undefined;
  return line && !line.im ? { slope: line.re[1] ?? 0, intercept: line.re[0] } : undefined;
}

function keepsPolynomials({ op, args }: Node): boolean {
  if (op === 'divide') return args[1].op === 'constant';
  if (op !== 'power') return ['constant', 'symbol', 'add', 'subtract', 'multiply', 'negate', 'widen'].includes(op);
  const exponent = realConstant(args[1]) ?? NaN;
  return Number.isSafeInteger(exponent) && exponent >= 0;
}

function expand(node: Node, [a, b]: Terms[]): Terms {
  // prettier-ignore
  switch (node.op) {
    case 'constant': return new Map([[0, node.value]]);
    case 'symbol': return new Map([[1, complex(1)]]);
    case 'add': return sum(a, b);
    case 'subtract': return sum(a, divided(b, complex(-1)));
    case 'negate': return divided(a, complex(-1));
    case 'multiply': return product(a, b);
    case 'divide': return divided(a, b.get(0)!);
    case 'power': return raised(a, b.get(0)!.re);
    default: return a;
  }
}

function accumulate(terms: Terms, power: number, coefficient: Complex): void {
  terms.set(power, add(terms.get(power) ?? complex(0), coefficient));
}

function sum(a: Terms, b: Terms): Terms {
  const terms = new Map(a);
  for (const [power, coefficient] of b) accumulate(terms, power, coefficient);
  return terms;
}

function divided(a: Terms, divisor: Complex): Terms {
  return new Map([...a].map(([power, coefficient]) => [power, divide(coefficient, divisor)]));
}

function product(a: Terms, b: Terms): Terms {
  if (a.size * b.size > mostProducts) {
    throw new Refusal('The polynomial has too many terms to multiply out. Give it as a list of coefficients.');
  }
  const terms: Terms = new Map();
  for (const [p, left] of a) for (const [q, right] of b) accumulate(terms, p + q, multiply(left, right));
  return terms;
}

function raised(base: Terms, exponent: number): Terms {
  if (exponent === 0) return new Map([[0, complex(1)]]);
  const half = raised(base, Math.floor(exponent / 2));
  return exponent % 2 ? product(product(half, half), base) : product(half, half);
}
