/** The response of ẋ = Ax + Bu, y = Cx + Du at equal steps, exact for an input that is constant or linear over each. */
import { tabulate } from '../../core/samples';
import { euclideanNorm, multiply, zeroMatrix, type Matrix } from './matrix';

/** Real, with one input and one output. */
export interface StateSpace {
  a: Matrix;
  b: Float64Array;
  c: Float64Array;
  d: number;
}

/** The controller canonical form. Both polynomials have one length, and the denominator starts with 1. */
export function controllerForm(numerator: Float64Array, denominator: Float64Array): StateSpace {
  const order = denominator.length - 1;
  const a = zeroMatrix(order, order);
  for (let j = 0; j < order; j++) {
    a.re[j] = -denominator[j + 1];
    if (j > 0) a.re[j * order + j - 1] = 1;
  }
  const c = tabulate(order, (j) => numerator[j + 1] - numerator[0] * denominator[j + 1]);
  return { a, b: tabulate(order, (j) => Number(j === 0)), c, d: numerator[0] };
}

/**
 * exp(M) − I, by Taylor's series of M/2ˢ and s doublings E ← 2E + E². Leaving out the I keeps the digits that the many
 * doublings of a badly scaled matrix, such as a companion, would lose.
 */
function exponentialMinusIdentity(matrix: Matrix): Matrix {
  const doublings = Math.min(1100, Math.max(0, Math.ceil(Math.log2(euclideanNorm(matrix))) + 1));
  const scaled = (of: Matrix, by: number): Matrix => ({ ...of, re: of.re.map((value) => value * by) });
  const plus = (x: Matrix, y: Matrix): Matrix => ({ ...x, re: x.re.map((value, at) => value + y.re[at]) });
  const small = scaled(matrix, 2 ** -doublings);
  let [sum, term] = [small, small];
  for (let k = 2; k <= 16 + matrix.rows; k++) sum = plus(sum, (term = scaled(multiply(term, small), 1 / k)));
  for (let k = 0; k < doublings; k++) sum = plus(scaled(sum, 2), multiply(sum, sum));
  return sum;
}

/** The input and its rise over a step join the state, so that one matrix exponential carries all three. */
export function simulate(
  { a, b, c, d }: StateSpace,
  input: Float64Array,
  step: number,
  hold: 'constant' | 'linear',
  initial: Float64Array = new Float64Array(b.length),
): { output: Float64Array; states: Matrix } {
  const [order, size] = [b.length, b.length + 2];
  const joined = zeroMatrix(size, size);
  for (let i = 0; i < order; i++) {
    for (let j = 0; j < order; j++) joined.re[i * size + j] = a.re[i * order + j] * step;
    joined.re[i * size + order] = b[i] * step;
  }
  joined.re[order * size + order + 1] = 1;
  const change = exponentialMinusIdentity(joined).re;
  const states = zeroMatrix(input.length, order);
  const x = states.re;
  x.set(initial);
  for (let k = 1; k < input.length; k++) {
    const [before, rise] = [(k - 1) * order, hold === 'linear' ? input[k] - input[k - 1] : 0];
    for (let i = 0; i < order; i++) {
      let sum = change[i * size + order] * input[k - 1] + change[i * size + order + 1] * rise;
      for (let j = 0; j < order; j++) sum += change[i * size + j] * x[before + j];
      x[k * order + i] = x[before + i] + sum;
    }
  }
  const output = input.map((u, k) => c.reduce((sum, weight, j) => sum + weight * x[k * order + j], d * u));
  return { output, states };
}
