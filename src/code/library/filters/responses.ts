/** A filter's response to each frequency, to an impulse and to a step. */
import { warning } from '../../../core/note';
import { magnitudes, tabulate, type Samples } from '../../../core/samples';
import { absolute, minus } from '../../../numerics/complex';
import { multipliedOut, sectionsIn } from '../../../numerics/design/sections';
import type { Transfer, Zpk } from '../../../numerics/design/zpk';
import { isRecursive, normalized, runDirectForm, type Coefficients } from '../../../numerics/filtering/direct-form';
import {
  analogResponse,
  digitalResponse,
  factoredResponse,
  groupDelay,
  longestSummed,
  unwrappedPhase,
  type Frequencies,
} from '../../../numerics/filtering/evaluation';
import { polynomialAt } from '../../../numerics/polynomial';
import { Fault } from '../../syntax/fault';
import { itemsOf, simplified, typeOf } from '../../values/convert';
import { isInteger, roundHalfEven } from '../../values/element-type';
import { NdArray, type Shape } from '../../values/ndarray';
import type { Grid } from '../../values/provenance';
import { session } from '../../values/session';
import { isScalar, known, results, tuple, type Value } from '../../values/value';
import { Arguments } from '../arguments';
import { matlab, type Builtin } from '../builtin';
import {
  coefficientsOf,
  columnShape,
  factored,
  isMatlab,
  positive,
  sayUndocumented,
  scipy,
  sectionsOf,
  transferOf,
  wholeNumber,
  withLeadingZeros,
  zpkOf,
} from './designs';
import { spendOnFilter } from './filtering';

/** With the frequencies in the script's own unit, and the shape of the results. */
interface Sweep extends Frequencies {
  points: Float64Array;
  shape: Shape;
}

const bins: Grid = { measure: 'bin', start: 0, step: 1 };
const along = (values: Float64Array | Samples, shape: Shape, grid = bins) =>
  simplified(NdArray.of(values, shape).with({ grid }));

const asSamples = ({ b, a }: Transfer): Coefficients => ({ b: { re: b }, a: { re: a } });

function transferIn(args: Arguments): Coefficients {
  return { b: coefficientsOf(args, 'b'), a: args.has('a') ? coefficientsOf(args, 'a') : { re: Float64Array.of(1) } };
}

/** Whether the argument is a number of points, and not the frequencies. In Python, 8.0 is a frequency. */
function isCount(args: Arguments, name: string): boolean {
  if (!args.has(name)) return true;
  const value = args.value(name);
  return isScalar(value) && (isMatlab() || isInteger(typeOf(value)));
}

function givenPoints(args: Arguments, name: string): Pick<Sweep, 'points' | 'shape'> {
  const points = args.reals(name).slice();
  return { points, shape: args.array(name).rank ? args.array(name).shape : [1] };
}

function sweepOf(args: Arguments, name: string, isWhole: boolean): Sweep {
  const rate = positive(args, 'fs', 2 * Math.PI);
  if (!isCount(args, name)) {
    const given = givenPoints(args, name);
    return { ...given, omega: given.points.map((point) => point * ((2 * Math.PI) / rate)) };
  }
  const count = wholeNumber(args, name, 1, 512);
  const period = isWhole ? count : 2 * (args.flag('include_nyquist') ? Math.max(1, count - 1) : count);
  const [omega, points] = [2 * Math.PI, rate].map((turn) => tabulate(count, (k) => k * (turn / period)));
  return { omega, period, points, shape: columnShape(count) };
}

type Measure = (filter: Coefficients[], frequencies: Frequencies) => Samples | Float64Array;

function measured(filter: Coefficients[], sweep: Sweep, measure: Measure): [frequencies: Value, response: Value] {
  for (const { length } of filter.flatMap(({ b, a }) => [b.re, a.re]))
    session().spend(sweep.omega.length * (40 + 4 * (sweep.period ? Math.min(length, longestSummed) : length)));
  return [along(sweep.points, sweep.shape), along(measure(filter, sweep), sweep.shape)];
}

/** scipy's `findfreqs`: whole decades about the zeros and poles. */
function analogPoints(args: Arguments, filter: () => Zpk): Pick<Sweep, 'points' | 'shape'> {
  if (!isCount(args, 'worN')) return givenPoints(args, 'worN');
  const [count, { zeros, poles }] = [wholeNumber(args, 'worN', 1, 200), filter()];
  const roots = [...(poles.length ? poles : [{ re: -1000, im: 0 }]), ...zeros.filter((zero) => absolute(zero) < 1e5)]
    .filter(({ im }) => im >= 0)
    .map((root) => ({ re: Math.abs(root.re + (absolute(root) < 1e-10 ? 1 : 0)), im: root.im }));
  const high = roundHalfEven(Math.log10(Math.max(...roots.map(({ re, im }) => 3 * re + 1.5 * im))) + 0.5);
  const low = roundHalfEven(Math.log10(0.1 * Math.min(...roots.map(({ re, im }) => re + 2 * im))) - 0.5);
  return { points: tabulate(count, (k) => 10 ** (low + (k * (high - low)) / Math.max(1, count - 1))), shape: [count] };
}

/** Whether Horner's rule at s = iω loses, to cancellation, all but about four digits of the polynomial. */
function drownsInRoundOff(p: Samples, points: Float64Array): boolean {
  const sizes = { re: magnitudes(p) };
  return points.some((omega) => {
    const value = absolute(polynomialAt(p, { re: 0, im: omega }));
    return value > 0 && Number.EPSILON * polynomialAt(sizes, { re: Math.abs(omega), im: 0 }).re > 1e-4 * value;
  });
}

function analog(args: Arguments, { points, shape }: Pick<Sweep, 'points' | 'shape'>): Value {
  const { b, a } = transferIn(args);
  session().spend(points.length * (20 + 2 * (b.re.length + 3 * a.re.length)));
  if (drownsInRoundOff(a, points))
    session().say(
      warning(
        `At this order b and a lose the response to round-off, so your program's ${args.callee} gives other digits. Use zeros and poles instead.`,
      ),
    );
  return along(analogResponse(b, a, points), shape);
}

function fromRoots(filter: Zpk, { points, shape }: Pick<Sweep, 'points' | 'shape'>, omega?: Float64Array): Value {
  session().spend(20 * points.length * (1 + filter.zeros.length + filter.poles.length));
  return tuple(along(points, shape), along(factoredResponse(filter, omega ?? points, !omega), shape));
}

function systemOf(args: Arguments, parameters: string): Arguments {
  const items = itemsOf(args.value('system'));
  if (items.length !== parameters.split(',').length)
    throw args.fault('system', `can be followed only as (${parameters})`);
  return new Arguments(args.callee, parameters, { args: items });
}

/** MATLAB takes b and a, or a matrix of sections, and then n, 'whole' and fs. */
function matlabCall({ callee, rest }: Arguments): { filter: Coefficients[]; args: Arguments; isWhole: boolean } {
  const values = rest.map(known);
  const word = values.findIndex((value) => value === 'whole' || value === 'half');
  const hasSections = values[0] instanceof NdArray && !values[0].isVector;
  const args = new Arguments(callee, `${hasSections ? 'sos' : 'b, a?'}, n?, fs?`, {
    args: values.filter((_, j) => j !== word),
  });
  return {
    filter: hasSections ? sectionsIn(sectionsOf(args)).map(asSamples) : [transferIn(args)],
    args,
    isWhole: values[word] === 'whole',
  };
}

function matlabResponse(given: Arguments, measure: Measure): Value {
  if (given.results === 0) return null;
  const { filter, args, isWhole } = matlabCall(given);
  return results(...measured(filter, sweepOf(args, 'n', isWhole), measure).reverse());
}

function timeResponse(filter: Coefficients[], length: number, isStep: boolean): Samples {
  const input = new Float64Array(length).fill(1, 0, isStep ? length : 1);
  return filter.map(normalized).reduce<Samples>(
    (x, section) => {
      spendOnFilter(section, length);
      return runDirectForm(section, x).output;
    },
    { re: input },
  );
}

/** Until the slowest pole has decayed to 5·10⁻⁵, times its multiplicity, or the fastest has grown to 10⁶. */
function naturalLength(args: Arguments, filter: Coefficients[]): number {
  const { b, a } = args.has('sos') ? multipliedOut(sectionsOf(args)) : { b: args.reals('b'), a: filter[0].a.re };
  if (!filter.some(isRecursive)) return b.length;
  const { poles } = factored({ b: Float64Array.of(1), a: args.has('a') ? args.reals('a') : a });
  const slowest = poles.reduce((most, pole) => (absolute(pole) > absolute(most) ? pole : most));
  const radius = absolute(slowest);
  if (Math.abs(radius - 1) < 1e-4) throw args.fault('n', 'is needed for a filter with a pole on the unit circle');
  sayUndocumented(args, 'the exact length that it chooses');
  const repeats = poles.filter((pole) => absolute(minus(pole, slowest)) < 1e-3 * radius).length;
  const length =
    radius > 1
      ? 6 / Math.log10(radius)
      : (repeats * Math.log10(5e-5)) / Math.log10(radius) + b.findIndex((value) => value !== 0);
  return Math.max(a.length + b.length - 1, Math.floor(length));
}

function matlabTimeResponse(given: Arguments, isStep: boolean): Value {
  if (given.results === 0) return null;
  const { filter, args } = matlabCall(given);
  if (filter.some(({ a }) => a.re[0] === 0 && !a.im?.[0])) throw new Fault('The denominator must not start with 0.');
  const length = wholeNumber(args, 'n', 1, args.has('n') ? undefined : naturalLength(args, filter));
  const step = 1 / positive(args, 'fs', 1);
  const grid: Grid = args.has('fs')
    ? { measure: 'time', start: 0, step, name: args.callee }
    : { measure: 'index', start: 0, step };
  return results(
    ...[timeResponse(filter, length, isStep), tabulate(length, (j) => j * step)].map((values) =>
      along(values, [length, 1], grid),
    ),
  );
}

/** The coefficients are in descending powers of z, so a shorter numerator is a delay. */
function scipyTimeResponse(args: Arguments, isStep: boolean): Value {
  const system = systemOf(args, 'b, a, dt');
  const [{ b, a }, step, length] = [transferOf(system), positive(system, 'dt'), wholeNumber(args, 'n', 1, 100)];
  if (b.length > a.length || a[0] === 0)
    throw args.fault('system', 'must have a denominator of at least the numerator’s degree');
  const y = timeResponse([asSamples({ b: withLeadingZeros(b, a.length), a })], length, isStep);
  const grid: Grid =
    step === 1 ? { measure: 'index', start: 0, step } : { measure: 'time', start: 0, step, name: 'dt' };
  return tuple(
    along(
      tabulate(length, (j) => j * step),
      [length],
      grid,
    ),
    tuple(along(y, [length, 1], grid)),
  );
}

const scipyResponse = (args: Arguments, filter: Coefficients[], measure: Measure = digitalResponse, name = 'worN') =>
  tuple(...measured(filter, sweepOf(args, name, args.flag('whole')), measure));

export const responses: Builtin[] = [
  scipy('freqz', 'b, a?, worN?, whole?, *, fs?, include_nyquist?', (args) => scipyResponse(args, [transferIn(args)])),
  scipy('freqz_sos sosfreqz', 'sos, worN?, whole?, fs?', (args) =>
    scipyResponse(args, sectionsIn(sectionsOf(args)).map(asSamples)),
  ),
  scipy('group_delay', 'system, w?, whole?, fs?', (args) =>
    scipyResponse(args, [transferIn(systemOf(args, 'b, a'))], groupDelay, 'w'),
  ),
  scipy('freqz_zpk', 'z, p, k, worN?, whole?, fs?', (args) => {
    const sweep = sweepOf(args, 'worN', args.flag('whole'));
    return fromRoots(zpkOf(args), sweep, sweep.omega);
  }),
  scipy('freqs', 'b, a, worN?', (args) => {
    const sweep = analogPoints(args, () => factored(transferOf(args)));
    return tuple(along(sweep.points, sweep.shape), analog(args, sweep));
  }),
  scipy('freqs_zpk', 'z, p, k, worN?', (args) =>
    fromRoots(
      zpkOf(args),
      analogPoints(args, () => zpkOf(args)),
    ),
  ),
  scipy('dimpulse', 'system, *, n?', (args) => scipyTimeResponse(args, false)),
  scipy('dstep', 'system, *, n?', (args) => scipyTimeResponse(args, true)),
  matlab('freqz', '...rest', (args) => matlabResponse(args, digitalResponse)),
  matlab('grpdelay', '...rest', (args) => matlabResponse(args, groupDelay)),
  matlab('phasez', '...rest', (args) => {
    if (args.results > 0) sayUndocumented(args, 'which way the phase jumps at a zero of the response');
    return matlabResponse(args, unwrappedPhase);
  }),
  matlab('freqs', 'b, a, w?', (args) => {
    if (args.results === 0) return null;
    if (isCount(args, 'w'))
      throw args.fault('w', 'must be a vector of frequencies, as MATLAB does not document those that it chooses');
    const sweep = givenPoints(args, 'w');
    return results(analog(args, sweep), along(sweep.points, sweep.shape));
  }),
  matlab('impz', '...rest', (args) => matlabTimeResponse(args, false)),
  matlab('stepz', '...rest', (args) => matlabTimeResponse(args, true)),
];
