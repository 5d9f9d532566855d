/** A formula as a ratio of polynomials. Its factors are kept apart as they were written, which keeps their digits. */
import type { Factor } from '../../core/formula';
import { mapParts, type Samples } from '../../core/samples';
import { dividedBy, padded } from '../../numerics/filtering/direct-form';
import { polynomialProduct, polynomialSum, withoutLeadingZeros } from '../../numerics/polynomial';
import { nodesOf, realConstant, type Node } from './graph';

/** Factors by their coefficients as text, so that equal ones cancel. */
type Product = Map<string, Factor>;

/** Multiplying out takes quadratic time. */
const highestDegree = 2 ** 16;
const mostProducts = 2 ** 26;

class TooLarge extends Error {}

const one: Samples = { re: Float64Array.of(1) };

function productOf(coefficients: Samples): Product {
  const trimmed = withoutLeadingZeros(coefficients);
  return new Map([[`${trimmed.re.join()};${trimmed.im?.join() ?? ''}`, { coefficients: trimmed, power: 1 }]]);
}

/** a·b^exponent. */
function combined(a: Product, b: Product, exponent: number): Product {
  const result = new Map(a);
  for (const [key, { coefficients, power }] of b) {
    const total = (result.get(key)?.power ?? 0) + exponent * power;
    if (Math.abs(total) * coefficients.re.length > 2 * highestDegree) throw new TooLarge();
    if (total === 0) result.delete(key);
    else result.set(key, { coefficients, power: total });
  }
  return result;
}

const variable = productOf({ re: Float64Array.of(1, 0) });
const minusOne = productOf({ re: Float64Array.of(-1) });

/** The coefficients of a product in which no power is negative. */
function multipliedOut(product: Product, work: { done: number }): Samples {
  let result = one;
  for (const [key, { coefficients, power }] of product) {
    const length = result.re.length + power * (coefficients.re.length - 1);
    work.done += length * coefficients.re.length * (variable.has(key) ? 1 : power);
    if (work.done > mostProducts) throw new TooLarge();
    if (variable.has(key)) result = mapParts(result, (part) => padded(part, length));
    else for (let k = 0; k < power; k++) result = polynomialProduct(coefficients, result);
  }
  return result;
}

/** What both terms have, the common denominator included, stays a factor. */
function sum(a: Product, b: Product, sign: number, work: { done: number }): Product {
  const shared: Product = new Map();
  for (const [key, { coefficients }] of [...a, ...b]) {
    const power = Math.min(a.get(key)?.power ?? 0, b.get(key)?.power ?? 0);
    if (power !== 0 && coefficients.re.length > 1) shared.set(key, { coefficients, power });
  }
  const [left, right] = [a, b].map((term) => {
    const rest = [...combined(term, shared, -1)];
    const isDivisor = ([, { power }]: [string, Factor]): boolean => power < 0;
    const divisor = multipliedOut(combined(new Map(), new Map(rest.filter(isDivisor)), -1), work);
    return dividedBy(multipliedOut(new Map(rest.filter((entry) => !isDivisor(entry))), work), divisor);
  });
  return combined(shared, productOf(polynomialSum(left, right, sign)), 1);
}

function apply(node: Node, [a, b]: Product[], work: { done: number }): Product | undefined {
  const exponent = node.op === 'power' ? realConstant(node.args[1]) : undefined;
  // prettier-ignore
  switch (node.op) {
    case 'constant': return productOf({ re: Float64Array.of(node.value.re), im: node.value.im ? Float64Array.of(node.value.im) : undefined });
    case 'symbol': return variable;
    case 'widen': return a;
    case 'negate': return combined(a, minusOne, 1);
    case 'multiply': return combined(a, b, 1);
    case 'divide': return combined(a, b, -1);
    case 'add': return sum(a, b, 1, work);
    case 'subtract': return sum(a, b, -1, work);
    case 'power': return exponent !== undefined && Number.isInteger(exponent) ? combined(new Map(), a, exponent) : undefined;
    default: return undefined;
  }
}

/** Undefined unless `root` is rational in its one symbol, and of a degree that can be multiplied out. */
export function factorsOf(root: Node): Factor[] | undefined {
  const products = new Map<Node, Product>();
  const work = { done: 0 };
  try {
    for (const node of nodesOf(root)) {
      const product = apply(
        node,
        node.args.map((argument) => products.get(argument)!),
        work,
      );
      if (!product) return undefined;
      products.set(node, product);
    }
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
  return [...products.get(root)!.values()];
}
