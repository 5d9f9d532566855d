/** The impulse and step responses of H(s), exact at each instant: the state moves on by e^(A·h), with no integration. */
import { countOf, degreeOf, type Filter, isComplex, type Section } from '../../core/filter';
import { type Complex, largestPart } from '../../core/samples';
import { absolute } from '../complex';
import { identityMatrix, type Matrix, multiply, zeroMatrix } from '../linear/matrix';
import { timeConstants, type TimeResponse } from './time-response';

/** By scaling and squaring a Taylor series. */
function exponential(matrix: Matrix): Matrix {
  const squarings = Math.max(0, Math.ceil(Math.log2(largestPart(matrix) * matrix.rows)) + 1);
  let [sum, term] = [identityMatrix(matrix.rows), identityMatrix(matrix.rows)];
  for (let k = 1; k <= 16; k++) {
    term = multiply(term, { ...matrix, re: matrix.re.map((value) => value / 2 ** squarings / k) });
    term.re.forEach((value, j) => (sum.re[j] += value));
  }
  for (let k = 0; k < squarings; k++) sum = multiply(sum, sum);
  return sum;
}

/**
 * The sections in controllable form, one feeding the next, each scaled to its own corner. The last state is the input,
 * which stays at 1. `output` weighs the states.
 */
function stateSpace(sections: Section[], order: number): { slope: Matrix; output: Float64Array } {
  const size = order + 1;
  const slope = zeroMatrix(size, size);
  let output = new Float64Array(size).fill(1, order);
  let first = 0;
  for (const { b, a } of sections) {
    const n = degreeOf(a);
    const lowest = a.re.findIndex((value) => value !== 0);
    const corner = lowest < n ? Math.abs(a.re[lowest] / a.re[n]) ** (1 / (n - lowest)) : 1;
    const monic = (part: Float64Array, j: number): number => (part[j] ?? 0) / a.re[n] / corner ** (n - j);
    const input = output;
    output = input.map((weight) => weight * monic(b.re, n));
    const lastRow = (first + n - 1) * size;
    if (n > 0) input.forEach((weight, j) => (slope.re[lastRow + j] = corner * weight));
    for (let j = 0; j < n; j++) {
      if (j > 0) slope.re[(first + j - 1) * size + first + j] = corner;
      slope.re[lastRow + first + j] = -corner * monic(a.re, j);
      output[first + j] = monic(b.re, j) - monic(b.re, n) * monic(a.re, j);
    }
    first += n;
  }
  return { slope, output };
}

const highestOrder = 40;
const mostInstants = 2 ** 16;

/** Undefined where the response has spikes, or its ringing is too fast to draw. A spike at t = 0 is left out. */
export function analogTimeResponse(filter: Filter, poles: Complex[]): TimeResponse | undefined {
  const order = countOf(filter, 'a');
  const isProper = filter.sections.every(({ b, a }) => degreeOf(b) <= degreeOf(a));
  if (order === 0 || order > highestOrder || !isProper || isComplex(filter)) return undefined;
  const fastest = Math.max(...poles.map(absolute)) || 1;
  const decay = Math.min(...poles.map((pole) => -pole.re));
  const span = decay > 1e-10 * fastest ? timeConstants(order) / decay : 30 / fastest;
  const count = Math.ceil(Math.min(mostInstants, Math.max(1024, 16 * span * fastest)));
  const interval = span / count;
  if (!Number.isFinite(span) || poles.some(({ im }) => im * interval > 0.5)) return undefined;

  const { slope, output } = stateSpace(filter.sections, order);
  if (!Number.isFinite(largestPart(slope))) return undefined;
  const advance = exponential({ ...slope, re: slope.re.map((value) => value * interval) });
  const reading = { rows: 1, columns: order + 1, re: output.map((weight) => weight * (filter.gain ?? 1)) };
  const rate = multiply(reading, slope);
  const [impulse, step] = [new Float64Array(count), new Float64Array(count)];
  let state: Matrix = { rows: order + 1, columns: 1, re: new Float64Array(order + 1).fill(1, order) };
  for (let j = 0; j < count; j++) {
    [impulse[j], step[j]] = [multiply(rate, state).re[0], multiply(reading, state).re[0]];
    state = multiply(advance, state);
  }
  const swing = 1e-4 * largestPart({ re: step });
  const length = Math.max(64, step.findLastIndex((value) => Math.abs(value - step[count - 1]) > swing) + 2);
  return { impulse: { re: impulse.subarray(0, length) }, step: { re: step.subarray(0, length) }, interval };
}
