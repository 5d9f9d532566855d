/** Small functions of MATLAB's signal and communications toolboxes. */
import { mapParts, tabulate, type Samples } from '../../core/samples';
import { operate } from '../values/arithmetic';
import { simplified } from '../values/convert';
import { toNumeric } from '../values/elementwise';
import { NdArray } from '../values/ndarray';
import { regridded } from '../values/provenance';
import { checkedLength, session } from '../values/session';
import { results, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, matlab } from './builtin';
import { f } from './element-functions';
import { positive, wholeNumber } from './filters/designs';

/** The matrix whose element (i, j) is the sample at that place, or 0 outside the vector. */
function gathered(values: Samples, rows: number, columns: number, place: (i: number, j: number) => number): NdArray {
  const size = checkedLength(rows * columns);
  session().spend(5 * size);
  const pick = (part: Float64Array) => tabulate(size, (at) => part[place(Math.floor(at / columns), at % columns)] ?? 0);
  return NdArray.of(mapParts(values, pick), [rows, columns]);
}

/** Frames as columns. The first starts with `p` zeros, unless there is no delay. */
function buffer(args: Arguments): Value {
  if (args.results > 1) throw args.fault('x', 'can be cut into frames with one result only');
  const [x, length] = [args.vector('x'), wholeNumber(args, 'n', 1)];
  const overlap = wholeNumber(args, 'p', 0, 0, length - 1);
  const delay = args.has('opt') && args.choice('opt', ['nodelay']) ? 0 : overlap;
  const hop = length - overlap;
  const frames = Math.max(1, Math.ceil((x.re.length + delay - overlap) / hop));
  return simplified(gathered(x, length, frames, (i, j) => j * hop + i - delay));
}

function convmtx(args: Arguments): Value {
  const [h, count] = [args.vector('h'), wholeNumber(args, 'n', 1)];
  const matrix = gathered(h, h.re.length + count - 1, count, (i, j) => i - j);
  return simplified(args.array('h').shape[0] > 1 ? matrix : matrix.transposed());
}

/** A moving average of odd span, which narrows towards the ends so that it stays centred. */
function smooth(args: Arguments): Value {
  const [y, { grid }] = [args.reals('y'), args.array('y')];
  if (y.some(Number.isNaN)) throw args.fault('y', 'can be followed only without NaN');
  const half = (wholeNumber(args, 'span', 1, 5) - 1) >> 1;
  session().spend(y.length * (10 + Math.min(y.length, 2 * half)));
  const means = y.map((_, j) => {
    const reach = Math.min(half, j, y.length - 1 - j);
    return y.subarray(j - reach, j + reach + 1).reduce((sum, value) => sum + value) / (2 * reach + 1);
  });
  return simplified(NdArray.of(means, [y.length, 1]).with({ grid: grid && regridded(grid, 0, 1) }));
}

/** Each sample from the message, the running sum of the message over Fs, and the carrier's phase. */
function modulated(args: Arguments, sample: (x: number, integral: number, phase: number) => number): Value {
  const [x, rate, carrier] = [args.reals('x'), positive(args, 'Fs'), args.number('Fc')];
  const start = args.number('ini_phase', 0);
  session().spend(20 * x.length);
  let sum = 0;
  const y = x.map((value, j) => sample(value, (sum += value) / rate, 2 * Math.PI * carrier * (j / rate) + start));
  const grid = { measure: 'time', start: 0, step: 1 / rate, name: args.callee } as const;
  return simplified(NdArray.of(y, args.array('x').shape).with({ grid }));
}

/** The first convergent within the tolerance, of the continued fraction whose terms are rounded to nearest. */
function rat(args: Arguments): Value {
  const x = args.number('X');
  if (args.results < 2 || !Number.isFinite(x))
    throw args.fault('X', 'can be followed only as [N, D] of a finite number');
  const tolerance = Math.max(args.number('tol', 1e-6 * Math.abs(x)), Number.EPSILON * Math.abs(x));
  let [rest, n, d, lastN, lastD] = [x, 1, 0, 0, 1];
  do {
    const term = Math.sign(rest) * Math.round(Math.abs(rest));
    [rest, n, d, lastN, lastD] = [1 / (rest - term), term * n + lastN, term * d + lastD, n, d];
  } while (Number.isFinite(rest) && Math.abs(x - n / d) > tolerance);
  return results(n * Math.sign(d), Math.abs(d));
}

const operand = (args: Arguments, name: string) => toNumeric(args.value(name));

export const matlabSequences = allFresh([
  matlab('buffer', 'x, n, p?, opt?', buffer),
  matlab('convmtx', 'h, n', convmtx),
  matlab('rat', 'X, tol?', rat),
  matlab('smooth', 'y, span?', smooth),
  matlab('ammod', 'x, Fc, Fs, ini_phase?, carramp?', (args) => {
    const carrier = args.number('carramp', 0);
    return modulated(args, (x, _, phase) => (x + carrier) * Math.cos(phase));
  }),
  matlab('fmmod', 'x, Fc, Fs, freqdev, ini_phase?', (args) => {
    const deviation = args.number('freqdev');
    return modulated(args, (_, integral, phase) => Math.cos(phase + 2 * Math.PI * deviation * integral));
  }),
  matlab('pmmod', 'x, Fc, Fs, phasedev, ini_phase?', (args) => {
    const deviation = args.number('phasedev');
    return modulated(args, (x, _, phase) => Math.cos(phase + deviation * x));
  }),
  matlab('pol2cart', 'theta, rho', (args) =>
    results(
      operate('*', operand(args, 'rho'), f('cos', operand(args, 'theta')), true),
      operate('*', operand(args, 'rho'), f('sin', operand(args, 'theta')), true),
    ),
  ),
]);
