/** Evenly spaced arrays, each with the length and the rounding that its library gives it. */
import { Fault } from '../../syntax/fault';
import { castArray } from '../../values/cast';
import { progression, toScalar } from '../../values/convert';
import { float64, int64, isInteger, stored, type ElementType } from '../../values/element-type';
import { primitive } from '../../values/elementwise';
import { closedCount } from '../../values/grids';
import { NdArray } from '../../values/ndarray';
import { tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { matlab, numpy } from './conventions';

const inType = (array: NdArray, type: ElementType): NdArray => (array.type === type ? array : castArray(array, type));

/** numpy converts the first two values to the type, and goes on by their difference; torch converts each. */
function arange(args: Arguments, stopName: string, convertsFirst: boolean): NdArray {
  const given = ['start', stopName, 'step'].filter((name) => args.has(name));
  if (!args.has('start') && !args.has(stopName)) throw args.fault(stopName, 'is missing');
  const [start, stop] = args.has(stopName)
    ? [args.number('start', 0), args.number(stopName)]
    : [0, args.number('start')];
  const step = args.number('step', 1);
  if (step === 0) throw args.fault('step', 'must not be zero');
  const areWhole = given.every((name) => toScalar(args.value(name)).type.kind !== 'float');
  const type = args.type('dtype', areWhole ? int64 : float64);
  const length = Math.max(0, Math.ceil((stop - start) / step));
  if (!convertsFirst) return inType(progression(start, step, length), type);
  const [first, second] = [start, start + step].map((x) => (isInteger(type) ? Math.trunc(x) : stored(x, type)));
  return inType(progression(first, second - first, length, isInteger(type) ? int64 : float64), type);
}

/** The last point is the end itself, which the formula gives only to round-off. */
function spread(start: number, stop: number, length: number, hasEnd: boolean): { points: NdArray; step: number } {
  const gaps = hasEnd ? length - 1 : length;
  const step = (stop - start) / Math.max(1, gaps);
  const points = progression(start, step, length);
  if (hasEnd && length > 1) points.storage.re[length - 1] = stop;
  return { points, step: gaps > 0 ? step : NaN };
}

const numpySpread = (args: Arguments, start = args.number('start'), stop = args.number('stop')) =>
  spread(start, stop, Math.floor(args.number('num', 50)), args.flag('endpoint', true));

function linspace(args: Arguments): Value {
  const { points, step } = numpySpread(args);
  const type = args.type('dtype', float64);
  const result = inType(isInteger(type) ? (primitive('floor', points) as NdArray) : points, type);
  return args.flag('retstep') ? tuple(result, step) : result;
}

/** Points that are not evenly spaced are no grid. */
function powers(base: number, exponents: NdArray, factor = 1): NdArray {
  return NdArray.of(
    exponents.samples().re.map((exponent) => factor * base ** exponent),
    exponents.shape,
  );
}

function geomspace(args: Arguments): NdArray {
  const [start, stop] = [args.number('start'), args.number('stop')];
  if (!(start * Math.sign(stop) > 0)) throw new Fault('The ends of geomspace must have one sign, and not be zero.');
  const points = powers(
    10,
    numpySpread(args, Math.log10(Math.abs(start)), Math.log10(Math.abs(stop))).points,
    Math.sign(start),
  );
  if (points.size > 0 && args.flag('endpoint', true)) points.storage.re[points.size - 1] = stop;
  if (points.size > 0) points.storage.re[0] = start;
  return inType(points, args.type('dtype', float64));
}

/** MATLAB divides last, so that the middle of 0 to 1 is exactly ½. One point is the end. */
function matlabSpread(start: number, stop: number, count: number): NdArray {
  const length = Math.max(0, Math.floor(count));
  const { points } = spread(length === 1 ? stop : start, stop, length, true);
  for (let j = 1; j < length - 1; j++) points.storage.re[j] = start + (j * (stop - start)) / (length - 1);
  return points.reshaped([1, length]);
}

export const ranges: Builtin[] = [
  numpy('arange', 'start?, stop?, step?, dtype?', (args) => arange(args, 'stop', true)),
  numpy('torch.arange', 'start?, end?, step?, *, dtype?, device?', (args) => arange(args, 'end', false)),
  numpy('linspace', 'start, stop, num?, endpoint?, retstep?, dtype?', linspace),
  numpy('torch.linspace', 'start, end, steps, *, dtype?, device?', (args) =>
    inType(
      spread(args.number('start'), args.number('end'), args.integer('steps'), true).points,
      args.type('dtype', float64),
    ),
  ),
  numpy('logspace', 'start, stop, num?, endpoint?, base?, dtype?', (args) =>
    inType(powers(args.number('base', 10), numpySpread(args).points), args.type('dtype', float64)),
  ),
  numpy('geomspace', 'start, stop, num?, endpoint?, dtype?', geomspace),

  matlab('colon', 'j, i, k?', (args) => {
    const [first, step, last] = [
      args.number('j'),
      args.has('k') ? args.number('i') : 1,
      args.number(args.has('k') ? 'k' : 'i'),
    ];
    return progression(first, step, Math.max(0, closedCount(first, step, last)));
  }),
  matlab('linspace', 'x1, x2, n?', (args) => matlabSpread(args.number('x1'), args.number('x2'), args.number('n', 100))),
  // An end of π stands for π itself, so that the points can span a digital filter's band.
  matlab('logspace', 'a, b, n?', (args) => {
    const stop = args.number('b');
    return powers(10, matlabSpread(args.number('a'), stop === Math.PI ? Math.log10(stop) : stop, args.number('n', 50)));
  }),
];
