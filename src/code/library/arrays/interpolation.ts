/** Values between samples. The result lies on the grid of the points that are asked for. */
import { mapParts, tabulate } from '../../../core/samples';
import * as curves from '../../../numerics/interpolation';
import type { Interpolation } from '../../../numerics/interpolation';
import { sortedPlaces } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { alongAxis, firstLongAxis } from '../../values/axes';
import { simplified, toArray, toNumber } from '../../values/convert';
import { NdArray } from '../../values/ndarray';
import { regridded } from '../../values/provenance';
import { session } from '../../values/session';
import { isScalar, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { axisOf, flat, inexactType, matlab, matrixArgument, numpy, realValues, toMatrix } from './conventions';
import { MadeFunction } from './made-function';
import { entriesAt, wrapped } from './rearranging';

/** Values along an axis of `y`, at the rising points `x`. */
interface Table {
  x: Float64Array;
  y: NdArray;
  axis: number;
}

/** The values left and right of the table, or what is done there. */
type Outside = [left: number, right: number] | 'extrapolate' | 'refuse';

/** A sorted copy. */
function tableOf(x: Float64Array, y: NdArray, axis: number, mayRepeat = false): Table {
  if (x.length !== y.shape[axis]) throw new Fault(`There are ${x.length} points for ${y.shape[axis]} values.`);
  if (x.length < 2) throw new Fault('Interpolation needs at least two points.');
  session().spend(20 * x.length);
  const order = sortedPlaces({ re: x }, 'parts');
  const sorted = tabulate(x.length, (j) => x[order[j]]);
  if (!sorted.every((point, j) => Number.isFinite(point) && (mayRepeat || point !== sorted[j - 1])))
    throw new Fault('The points of an interpolation must be finite, and differ from each other.');
  return { x: sorted, y: entriesAt(y, axis, order), axis };
}

function interpolated({ x, y, axis }: Table, method: Interpolation, asked: NdArray, outside: Outside): NdArray {
  const points = realValues(asked, 'Interpolation');
  const [first, last] = [x[0], x[x.length - 1]];
  const stray = outside === 'refuse' ? points.find((point) => point < first || point > last) : undefined;
  if (stray !== undefined)
    throw new Fault(`The point ${stray} is outside the range of the interpolation, ${first} to ${last}.`);
  const valuesOf = (part: Float64Array, isReal: boolean) => {
    session().spend(10 * (points.length + x.length));
    const curve = method(x, part);
    return points.map((point) => {
      if (Number.isNaN(point)) return NaN;
      if (typeof outside === 'string' || (point >= first && point <= last)) return curve(point);
      return isReal ? outside[point < first ? 0 : 1] : 0;
    });
  };
  const lines = alongAxis(y, axis, (line) => mapParts(line, (part) => valuesOf(part, part === line.re)));
  const result = lines.reshaped(y.shape.toSpliced(axis, 1, ...asked.shape));
  return asked.grid && asked.size ** 2 > result.size ? result.with({ grid: regridded(asked.grid, 0, 1) }) : result;
}

function interp(args: Arguments): NdArray {
  const [x, given, asked] = [args.reals('xp'), flat(args.array('fp')), args.array('x')];
  if (x.length !== given.size || x.length === 0) throw args.fault('fp', 'must have one value for each point');
  if (args.has('period')) {
    const period = Math.abs(args.number('period'));
    const inside = tableOf(
      x.map((point) => wrapped(point, period)),
      given,
      0,
      true,
    );
    const places = tabulate(x.length + 2, (j) => wrapped(j - 1, x.length));
    const around = places.map((place, j) => inside.x[place] + period * Math.floor((j - 1) / x.length));
    const periodic: Interpolation = (x, y) => (point) => curves.linear(x, y)(wrapped(point, period));
    return interpolated({ x: around, y: entriesAt(inside.y, 0, places), axis: 0 }, periodic, asked, 'extrapolate');
  }
  if (x.some((point, j) => point < x[j - 1]))
    throw args.fault('xp', 'must rise: for any other, what numpy gives has no meaning');
  const held: Interpolation = (x, y) => {
    const curve = curves.linear(x, y);
    const end = (name: string, value: number) => (given.isComplex ? value : args.number(name, value));
    const [left, right] = [end('left', y[0]), end('right', y[y.length - 1])];
    return (point) => (point < x[0] ? left : point > x[x.length - 1] ? right : curve(point));
  };
  if (given.isComplex && (args.has('left') || args.has('right')))
    throw args.fault('fp', 'must be real if “left” or “right” is given');
  return interpolated({ x, y: given, axis: 0 }, held, asked, 'extrapolate');
}

const scipyKinds = {
  linear: curves.linear,
  slinear: curves.linear,
  nearest: curves.nearest(false),
  'nearest-up': curves.nearest(true),
  previous: curves.previous,
  zero: ((x, y) => (point) => curves.previous(x, y)(Math.max(x[0], point))) as Interpolation,
  next: curves.next,
  cubic: curves.spline,
};

const keysOf = <Key extends string>(table: Record<Key, unknown>) => Object.keys(table) as Key[];

function interp1d(args: Arguments): Value {
  const order = isScalar(args.raw('kind') ?? '') ? args.integer('kind') : undefined;
  const kind =
    order === undefined
      ? args.choice('kind', keysOf(scipyKinds), 'linear')
      : (['zero', 'linear', undefined, 'cubic'] as const)[order];
  if (!kind) throw args.fault('kind', 'can be followed only for the orders 0, 1 and 3');
  const table = tableOf(args.reals('x'), args.array('y'), axisOf(args, args.array('y')), kind !== 'cubic');
  const extrapolates = args.raw('fill_value') === 'extrapolate';
  const fill = args.has('fill_value') && !extrapolates ? args.reals('fill_value') : [NaN];
  if (fill.length > 2) throw args.fault('fill_value', 'must be a number or a pair');
  const outside: Outside = extrapolates
    ? 'extrapolate'
    : args.flag('bounds_error', true)
      ? 'refuse'
      : [fill[0], fill[1] ?? fill[0]];
  return new MadeFunction('interp1d', 'x', (call) =>
    simplified(interpolated(table, scipyKinds[kind], call.array('x'), outside)),
  );
}

/** A piecewise cubic, which is called with points and the order of a derivative. */
function cubic(args: Arguments, slopesOf: typeof curves.monotoneSlopes, repeats = false): Value {
  const table = tableOf(args.reals('x'), args.array('y'), axisOf(args, args.array('y'), 0));
  if (typeof args.raw('extrapolate') === 'string') repeats = !!args.choice('extrapolate', ['periodic']);
  else if (args.has('extrapolate')) repeats = false;
  const outside: Outside = args.flag('extrapolate', true) ? 'extrapolate' : [NaN, NaN];
  return new MadeFunction(args.callee, 'x, nu?', (call) => {
    const method: Interpolation = (x, y) => {
      const curve = curves.hermite(x, y, slopesOf(x, y), call.integer('nu', 0));
      return repeats ? (point) => curve(x[0] + wrapped(point - x[0], x[x.length - 1] - x[0])) : curve;
    };
    return simplified(interpolated(table, method, call.array('x'), outside));
  });
}

function cubicSpline(args: Arguments): Value {
  const ends = args.choice('bc_type', ['not-a-knot', 'natural', 'clamped', 'periodic'], 'not-a-knot');
  return cubic(args, (x, y) => curves.splineSlopes(x, y, ends === 'clamped' ? [0, 0] : ends), ends === 'periodic');
}

const matlabMethods = new Map(
  Object.entries({
    linear: curves.linear,
    nearest: curves.nearest(true),
    previous: curves.previous,
    next: curves.next,
    spline: curves.spline,
    pchip: curves.pchip,
  }),
);

/** A vector's values lie as the points that are asked for do; a matrix has a column for each curve. */
function matlabInterpolated(
  x: Value | undefined,
  values: NdArray,
  asked: NdArray,
  method: Interpolation,
  outside: Outside,
): NdArray {
  const y = values.isVector ? flat(values) : values;
  const points = x === undefined ? tabulate(y.shape[0], (j) => j + 1) : realValues(toArray(x), 'Interpolation');
  const result = interpolated(
    tableOf(points, y, 0),
    method,
    y.rank > 1 && asked.isVector ? flat(asked) : asked,
    outside,
  );
  return NdArray.of(result.samples(), result.shape, inexactType(values.type)).like(result);
}

/** ([x,] v, xq [, method [, extrapolation]]). The cubics go on beyond the ends unless they are told otherwise. */
function interp1({ rest }: Arguments): NdArray {
  const count = rest.findIndex((each) => typeof each === 'string');
  const [arrays, [name = 'linear', beyond, ...others]] =
    count < 0 ? [rest, []] : [rest.slice(0, count), rest.slice(count)];
  if (arrays.length < 2 || arrays.length > 3 || others.length > 0)
    throw new Fault('interp1 takes points, values, new points, a method and an extrapolation.');
  const method = matlabMethods.get((name as string).toLowerCase());
  if (!method)
    throw new Fault(`The methods of interp1 that can be followed are ${[...matlabMethods.keys()].join(', ')}.`);
  const goesOn = beyond === undefined ? method === curves.spline || method === curves.pchip : beyond === 'extrap';
  const fill = goesOn ? NaN : toNumber(beyond ?? NaN);
  const [values, asked] = arrays.slice(-2).map(toMatrix);
  return matlabInterpolated(arrays.at(-3), values, asked, method, goesOn ? 'extrapolate' : [fill, fill]);
}

/** Two more values than points are the slopes at the ends. */
function matlabCubic(args: Arguments, method: Interpolation): NdArray {
  const [y, asked, { length }] = [matrixArgument(args, 'y'), matrixArgument(args, 'xq'), args.reals('x')];
  if (!y.isVector) throw args.fault('y', 'can be followed only as a vector');
  if (method !== curves.spline || y.size !== length + 2)
    return matlabInterpolated(args.value('x'), y, asked, method, 'extrapolate');
  const all = args.reals('y');
  const clamped: Interpolation = (x, inner) =>
    curves.hermite(x, inner, curves.splineSlopes(x, inner, [all[0], all[length + 1]]));
  return matlabInterpolated(args.value('x'), y.sliced(firstLongAxis(y), 1, length), asked, clamped, 'extrapolate');
}

export const interpolation: Builtin[] = [
  numpy('interp', 'x, xp, fp, left?, right?, period?', interp),
  numpy(
    'scipy.interpolate.interp1d',
    'x, y, kind?, axis?, copy?, bounds_error?, fill_value?, assume_sorted?',
    interp1d,
  ),
  numpy('scipy.interpolate.CubicSpline', 'x, y, axis?, bc_type?, extrapolate?', cubicSpline),
  numpy('scipy.interpolate.PchipInterpolator', 'x, y, axis?, extrapolate?', (args) =>
    cubic(args, curves.monotoneSlopes),
  ),
  numpy('scipy.interpolate.make_interp_spline', 'x, y, k?', (args) => {
    if (args.integer('k', 3) !== 3) throw args.fault('k', 'can be followed only if it is 3');
    return cubicSpline(args);
  }),

  matlab('interp1', '...arguments', interp1),
  matlab('spline', 'x, y, xq', (args) => matlabCubic(args, curves.spline)),
  matlab('pchip', 'x, y, xq', (args) => matlabCubic(args, curves.pchip)),
];
