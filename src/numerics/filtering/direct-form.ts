/** The recursion of one b and a, in transposed direct form II: y = b₀x + z₀, and zₖ = zₖ₊₁ + bₖ₊₁x − aₖ₊₁y. */
import { asComplex, complexZeros, mapParts, type Samples } from '../../core/samples';
import { convolve } from '../convolution';
import { complex, divide } from '../elementary';

/** In ascending powers of z⁻¹. */
export interface Coefficients {
  b: Samples;
  a: Samples;
}

export function padded(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}

export function dividedBy({ re, im }: Samples, divisor: Samples): Samples {
  if (!divisor.im) return mapParts({ re, im }, (part) => part.map((value) => value / divisor.re[0]));
  const [quotients, first] = [complexZeros(re.length), complex(divisor.re[0], divisor.im[0])];
  re.forEach((value, j) => ({ re: quotients.re[j], im: quotients.im[j] } = divide(complex(value, im?.[j]), first)));
  return quotients;
}

/** Equally long, and with a₀ = 1, as the functions below need them. */
export function normalized({ b, a }: Coefficients): Coefficients {
  const length = Math.max(b.re.length, a.re.length);
  const adjusted = (values: Samples) => mapParts(dividedBy(values, a), (part) => padded(part, length));
  return { b: adjusted(b), a: adjusted(a) };
}

export const isRecursive = ({ a }: Coefficients): boolean =>
  [a.re, a.im].some((part) => part?.some((value, j) => j > 0 && value !== 0));

/** Up to order 8 the state stays in registers, which is three times as fast. */
function runShort(b: Float64Array, a: Float64Array, x: Float64Array, state: Float64Array): Float64Array {
  const { 0: b0, 1: b1, 2: b2, 3: b3, 4: b4, 5: b5, 6: b6, 7: b7, 8: b8 } = padded(b, 9);
  const { 1: a1, 2: a2, 3: a3, 4: a4, 5: a5, 6: a6, 7: a7, 8: a8 } = padded(a, 9);
  let { 0: z0, 1: z1, 2: z2, 3: z3, 4: z4, 5: z5, 6: z6, 7: z7 } = padded(state, 9);
  const y = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    const input = x[j];
    const output = (y[j] = z0 + b0 * input);
    z0 = z1 + input * b1 - output * a1;
    z1 = z2 + input * b2 - output * a2;
    z2 = z3 + input * b3 - output * a3;
    z3 = z4 + input * b4 - output * a4;
    z4 = z5 + input * b5 - output * a5;
    z5 = z6 + input * b6 - output * a6;
    z6 = z7 + input * b7 - output * a7;
    z7 = input * b8 - output * a8;
  }
  state.set([z0, z1, z2, z3, z4, z5, z6, z7].slice(0, state.length - 1));
  return y;
}

/** The state has one more entry than the order, which stays 0. */
function runReal(b: Float64Array, a: Float64Array, x: Float64Array, state: Float64Array): Float64Array {
  // Its zero coefficients would spread a NaN for ever, which only feedback does.
  if (b.length <= 9 && a.some((value, k) => k > 0 && value !== 0)) return runShort(b, a, x, state);
  const [y, order, b0] = [new Float64Array(x.length), b.length - 1, b[0]];
  for (let j = 0; j < x.length; j++) {
    const input = x[j];
    const output = state[0] + b0 * input;
    for (let k = 1; k <= order; k++) state[k - 1] = state[k] + input * b[k] - output * a[k];
    y[j] = output;
  }
  return y;
}

function runComplex(filter: Coefficients, input: Samples, state: Samples): Samples {
  const [b, a, x, z] = [filter.b, filter.a, input, state].map(asComplex);
  const y = complexZeros(x.re.length);
  for (let j = 0; j < x.re.length; j++) {
    const xRe = x.re[j];
    const xIm = x.im[j];
    const yRe = (y.re[j] = z.re[0] + b.re[0] * xRe - b.im[0] * xIm);
    const yIm = (y.im[j] = z.im[0] + b.re[0] * xIm + b.im[0] * xRe);
    for (let k = 1; k < b.re.length; k++) {
      z.re[k - 1] = z.re[k] + (b.re[k] * xRe - b.im[k] * xIm) - (a.re[k] * yRe - a.im[k] * yIm);
      z.im[k - 1] = z.im[k] + (b.re[k] * xIm + b.im[k] * xRe) - (a.re[k] * yIm + a.im[k] * yRe);
    }
  }
  return y;
}

export interface Filtered {
  output: Samples;
  state: Samples;
}

/** With no feedback, the state is the tail of a convolution. */
function runFinite(b: Samples, x: Samples, initial: Samples | undefined): Filtered {
  const sum = convolve(b, x);
  const full = initial?.im ? asComplex(sum) : sum;
  initial?.re.forEach((value, j) => (full.re[j] += value));
  initial?.im?.forEach((value, j) => full.im && (full.im[j] += value));
  const { length } = x.re;
  return {
    output: mapParts(full, (part) => part.subarray(0, length)),
    state: mapParts(full, (part) => part.slice(length)),
  };
}

/** Below this order or length, the recursion is quicker than setting up a convolution. */
const leastConvolved = 24;

export const isConvolved = (filter: Coefficients, length: number): boolean =>
  Math.min(filter.b.re.length, length) > leastConvolved && !isRecursive(filter);

export function runDirectForm(filter: Coefficients, x: Samples, initial?: Samples): Filtered {
  const { b, a } = filter;
  if (isConvolved(filter, x.re.length)) return runFinite(b, x, initial);
  const { length } = b.re;
  const start = mapParts(initial ?? { re: new Float64Array(0) }, (part) => padded(part, length));
  const state = b.im || a.im || x.im ? asComplex(start) : start;
  const output =
    b.im || a.im
      ? runComplex(filter, x, state)
      : { re: runReal(b.re, a.re, x.re, state.re), im: state.im && runReal(b.re, a.re, asComplex(x).im, state.im) };
  return { output, state: mapParts(state, (part) => part.subarray(0, -1)) };
}

const sumOf = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0);

export const dcGain = (b: Float64Array, a: Float64Array): number => sumOf(b) / sumOf(a);

/** The state after an input that has always been 1. */
export function steadyState(b: Float64Array, a: Float64Array): Float64Array {
  const [state, gain] = [new Float64Array(b.length - 1), dcGain(b, a)];
  for (let k = state.length, sum = 0; k > 0; k--) state[k - 1] = sum += b[k] - gain * a[k];
  return state;
}

/** The state after these outputs and inputs, the latest first. */
export function stateAfter(
  b: Float64Array,
  a: Float64Array,
  outputs: Float64Array,
  inputs: Float64Array,
): Float64Array {
  const carried = (coefficients: Float64Array, past: Float64Array, k: number) =>
    past.subarray(0, b.length - 1 - k).reduce((sum, value, j) => sum + coefficients[k + 1 + j] * value, 0);
  return b.slice(1).map((_, k) => carried(b, inputs, k) - carried(a, outputs, k));
}
