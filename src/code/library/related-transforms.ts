/** The cosine, sine, Hilbert and chirp z-transforms. */
import { type Complex, mapParts, modulus } from '../../core/samples';
import { chirpZ, dtftAt } from '../../numerics/transforms/chirp-z';
import * as cosine from '../../numerics/transforms/cosine';
import type { TrigonometricTransform } from '../../numerics/transforms/cosine';
import { analyticSignal, resized, scaled } from '../../numerics/transforms/dft';
import { Fault } from '../syntax/fault';
import { simplified, toScalar } from '../values/convert';
import type { NdArray } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import type { Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, matlab, python, type Builtin } from './builtin';
import { flagged } from './flagged';
import { normOf } from './fourier';
import {
  axesAndLengths,
  axisOf,
  binGrid,
  narrowed,
  realArray,
  transformLines,
  transformSteps,
} from './transform-lines';

interface Convention extends TrigonometricTransform {
  isInverse: boolean;
  isOrthogonal: boolean;
  /** The factor, from the period of the symmetric extension. */
  scale: (period: number) => number;
}

function trigonometric(array: NdArray, axis: number, given: number | undefined, convention: Convention): NdArray {
  const { isInverse, isOrthogonal, scale, type } = convention;
  if (type < 1 || type > 4) throw new Fault(`The type of a cosine or sine transform is 1, 2, 3 or 4, not ${type}.`);
  const length = given ?? array.shape[axis];
  const transform = isInverse ? cosine.inverseOf(convention) : convention;
  const period = checkedLength(cosine.extendedPeriod(transform, length));
  if (period === 0) throw new Fault('There are too few values for this transform.');
  return transformLines(array, axis, length, isInverse ? 'restored' : 'bins', (samples) => {
    session().spend(3 * transformSteps(period));
    const sums = mapParts(resized(samples, length), (x) => cosine.trigonometricTransform(x, transform, isOrthogonal));
    return scaled(sums, scale(period));
  });
}

const optional = (args: Arguments, name: string) => (args.has(name) ? args.integer(name) : undefined);

function scipyTransforms(name: string, basis: 'cos' | 'sin', isInverse: boolean): Builtin[] {
  return ['fft', 'fftpack'].flatMap((module) => {
    const isModern = module === 'fft';
    const rest = `norm?, overwrite_x?${isModern ? ', workers?, orthogonalize?' : ''}`;
    const lengths = isModern ? 's' : 'shape';
    const conventionOf = (args: Arguments): Convention => {
      const norm = normOf(args);
      // FFTPACK's inverse does not divide by the period.
      const power = isInverse && isModern ? 1 - norm : norm;
      if (args.has('orthogonalize') && args.array('x').isComplex)
        throw args.fault('orthogonalize', 'is supported only for real values');
      const isOrthogonal = args.flag('orthogonalize', norm === 0.5);
      return { basis, type: args.integer('type', 2), isInverse, isOrthogonal, scale: (period) => period ** -power };
    };
    return [
      python(`scipy.${module}.${name}`, `x, type?, n?, axis?, ${rest}`, (args) => {
        const array = args.array('x');
        return trigonometric(array, axisOf(args, array), optional(args, 'n'), conventionOf(args));
      }),
      python(`scipy.${module}.${name}n`, `x, type?, ${lengths}?, axes?, ${rest}`, (args) => {
        const array = args.array('x');
        return axesAndLengths(args, array, lengths, undefined).reduce(
          (values, [axis, length]) => trigonometric(values, axis, length, conventionOf(args)),
          array,
        );
      }),
    ];
  });
}

/** MATLAB's cosine transforms are orthonormal; its sine transform is the bare sum of type I. */
function matlabTransforms(prefix: string, isInverse: boolean): Builtin[] {
  const dct: Convention = { basis: 'cos', type: 2, isInverse, isOrthogonal: true, scale: (period) => period ** -0.5 };
  const dst: Convention = { ...dct, basis: 'sin', type: 1, scale: (period) => (isInverse ? 2 / period : 0.5) };
  const along = (args: Arguments, convention: Convention) => {
    const array = args.array('x');
    return narrowed(trigonometric(array, axisOf(args, array), optional(args, 'n'), convention));
  };
  return [
    flagged(`${prefix}dct`, 'x, n?, dim?, *, Type?', '', (args) =>
      along(args, { ...dct, type: args.integer('Type', 2) }),
    ),
    matlab(`${prefix}dst`, 'x, n?', (args) => along(args, dst)),
    matlab(`${prefix}dct2`, 'A, m?, n?', (args) => {
      const [rows, columns = optional(args, 'n')] = args.has('m') ? args.integers('m') : [];
      return narrowed(trigonometric(trigonometric(args.array('A'), 0, rows, dct), 1, columns, dct));
    }),
  ];
}

function hilbert(args: Arguments, array: NdArray): Value {
  const axis = axisOf(args, array);
  const length = args.integer('N', array.shape[axis]);
  return simplified(transformLines(array, axis, length, 'samples', ({ re }) => analyticSignal(re, length)));
}

/** `spiral` gives the logarithms of w and a for a count of points. */
function alongSpiral(args: Arguments, spiral: (count: number) => [Complex, Complex]): Value {
  const array = args.array('x');
  const axis = axisOf(args, array);
  const count = args.integer('m', array.shape[axis]);
  const length = checkedLength(count + 2 * array.shape[axis]);
  if (array.size === 0) throw args.fault('x', 'is empty');
  const result = transformLines(array, axis, count, 'bins', (samples) => {
    session().spend(12 * transformSteps(length));
    return chirpZ(samples, count, ...spiral(count));
  });
  return simplified(result.with({ grid: binGrid }));
}

const turned = (turns: number): Complex => ({ re: 0, im: 2 * Math.PI * turns });

function czt(args: Arguments): Value {
  const logarithm = (name: string, turns: number): Complex => {
    if (!args.has(name)) return turned(turns);
    const { re, im } = toScalar(args.value(name));
    return { re: Math.log(modulus(re, im)), im: Math.atan2(im, re) };
  };
  return alongSpiral(args, (count) => [logarithm('w', -1 / count), logarithm('a', 0)]);
}

export const relatedTransforms = allFresh([
  ...scipyTransforms('dct', 'cos', false),
  ...scipyTransforms('idct', 'cos', true),
  ...scipyTransforms('dst', 'sin', false),
  ...scipyTransforms('idst', 'sin', true),
  ...matlabTransforms('', false),
  ...matlabTransforms('i', true),
  python('scipy.signal.hilbert', 'x, N?, axis?', (args) => hilbert(args, realArray(args, 'x'))),
  matlab('hilbert', 'x, N?', (args) => hilbert(args, args.array('x'))),
  python('scipy.signal.czt', 'x, m?, w?, a?, *, axis?', czt),
  matlab('czt', 'x, m?, w?, a?', czt),
  python('scipy.signal.zoom_fft', 'x, fn, m?, *, fs?, endpoint?, axis?', (args) => {
    const band = args.reals('fn').map((frequency) => frequency / args.number('fs', 2));
    if (band.length !== 1 && band.length !== 2) throw args.fault('fn', 'must be one frequency or two');
    const [low, high] = band.length === 2 ? band : [0, band[0]];
    const steps = (count: number) => (args.flag('endpoint') ? count - 1 : count);
    return alongSpiral(args, (count) => [turned((low - high) / steps(count)), turned(low)]);
  }),
  matlab('goertzel', 'data, findx?, dim?', (args) => {
    const array = args.array('data');
    const axis = axisOf(args, array);
    const length = array.shape[axis];
    const bins = args.has('findx') ? args.reals('findx') : new Float64Array(length).map((_, k) => k + 1);
    session().spend(10 * array.size * bins.length);
    const frequencies = bins.map((bin) => (bin - 1) / length);
    const result = transformLines(array, axis, bins.length, 'bins', (samples) => dtftAt(samples, frequencies));
    return narrowed(result.with({ grid: binGrid }));
  }),
]);
