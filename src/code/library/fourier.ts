/** numpy.fft, scipy.fft, scipy.fftpack, and MATLAB's fft. */
import { asComplex, mapParts, type Samples, tabulate } from '../../core/samples';
import { centre, uncentre } from '../../numerics/spectral/transform';
import * as line from '../../numerics/transforms/dft';
import { Fault } from '../syntax/fault';
import { alongAxis, checkedAxis } from '../values/axes';
import { count, simplified, snapshot } from '../values/convert';
import { NdArray } from '../values/ndarray';
import { regridded } from '../values/provenance';
import { checkedLength } from '../values/session';
import type { Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, matlab, python, type Builtin } from './builtin';
import { flagged } from './flagged';
import { axesAndLengths, axisOf, binGrid, narrowed, realPart, transformLines } from './transform-lines';

interface Kind {
  run: (samples: Samples, length: number) => Samples;
  /** It carries the factor 1/N. */
  isInverse?: boolean;
  takes?: 'real' | 'half';
}

const forward: Kind = { run: line.dft };
const inverse: Kind = { run: line.inverseDft, isInverse: true };
const half: Kind = { run: line.halfDft, takes: 'real' };
const inverseHalf: Kind = { run: line.inverseHalfDft, isInverse: true, takes: 'half' };
const packed: Kind = { run: line.packedDft, takes: 'real' };
const inversePacked: Kind = { run: line.inversePackedDft, isInverse: true, takes: 'real' };
const hermitian: Kind = { run: (x, n) => line.scaled(line.inverseHalfDft(line.conjugated(x), n), n), takes: 'half' };
const inverseHermitian: Kind = {
  run: (x, n) => line.scaled(line.conjugated(line.halfDft(x, n)), 1 / n),
  isInverse: true,
  takes: 'real',
};

/** The power of N by which each convention divides the forward transform. */
const norms = { backward: 0, ortho: 0.5, forward: 1 };
export const normOf = (args: Arguments): number =>
  norms[args.choice('norm', ['backward', 'ortho', 'forward'], 'backward')];

function transform(array: NdArray, kind: Kind, axis: number, given: number | undefined, norm = 0): NdArray {
  const { run, isInverse, takes } = kind;
  if (takes === 'real' && array.isComplex) throw new Fault('This transform takes real values, and these are complex.');
  const length = given ?? (takes === 'half' ? 2 * (array.shape[axis] - 1) : array.shape[axis]);
  const factor = length ** (isInverse ? norm : -norm);
  const work = (samples: Samples) => line.scaled(run(samples, length), factor);
  const result = transformLines(array, axis, length, isInverse ? 'restored' : 'bins', work);
  if (isInverse || takes === 'half' || array.size !== array.shape[axis] || array.size === 0) return result;
  const input = array.sliced(axis, 0, Math.min(length, array.size)).with({ grid: array.grid });
  return result.with({ origin: { kind: 'transform', input: snapshot(input) } });
}

/** `kind` works along the last of the axes, on the side where the values are real; the plain transform does the others. */
function transformAxes(array: NdArray, kind: Kind, axes: [number, number | undefined][], norm = 0): NdArray {
  const other = kind.isInverse ? inverse : forward;
  const steps = axes.map((step, at) => [at === axes.length - 1 ? kind : other, ...step] as const);
  const result = (kind.takes === 'half' ? steps : steps.reverse()).reduce(
    (values, [each, axis, length]) => transform(values, each, axis, length, norm),
    array,
  );
  if (axes.length === 1) return result;
  const along = axes.map(([axis]) => axis);
  if (kind === forward && !array.isComplex && new Set(along).size === along.length)
    line.makeConjugateSymmetric(asComplex(result.samples()), result.shape, along);
  return result.with({ grid: undefined, origin: undefined });
}

const optional = (args: Arguments, name: string) => (args.has(name) ? args.integer(name) : undefined);

/** The transform along one axis, and under the names that end in 2 and n, along several. */
function pythonTransforms(module: string, [data, lengths, rest]: string[], kinds: Record<string, Kind>): Builtin[] {
  return Object.entries(kinds).flatMap(([name, kind]) => {
    const single = python(`${module}.${name}`, `${data}, n?, axis?, ${rest}`, (args) => {
      const array = args.array(data);
      return transform(array, kind, axisOf(args, array), optional(args, 'n'), normOf(args));
    });
    const several = [2, undefined].map((rank) =>
      python(`${module}.${name}${rank ?? 'n'}`, `${data}, ${lengths}?, axes?, ${rest}`, (args) => {
        const array = args.array(data);
        return transformAxes(array, kind, axesAndLengths(args, array, lengths, rank), normOf(args));
      }),
    );
    const isOnlySingle = [packed, inversePacked].includes(kind) || (data === 'a' && name.includes('h'));
    return isOnlySingle ? single : [single, ...several];
  });
}

const modern = {
  fft: forward,
  ifft: inverse,
  rfft: half,
  irfft: inverseHalf,
  hfft: hermitian,
  ihfft: inverseHermitian,
};
const fftpack = { fft: forward, ifft: inverse, rfft: packed, irfft: inversePacked };

function frequencies(names: string, lengthOf: (n: number) => number, binAt: (j: number, n: number) => number): Builtin {
  return python(names, 'n, d?', (args) => {
    const n = checkedLength(args.integer('n'));
    const spacing = 1 / (n * args.number('d', 1));
    return NdArray.of(tabulate(lengthOf(n), (j) => binAt(j, n) * spacing)).with({ grid: binGrid });
  });
}

function shifted(array: NdArray, axes: number[] | undefined, shift: typeof centre): Value {
  const along = axes?.map((axis) => checkedAxis(axis, array.rank)) ?? [...array.shape.keys()];
  const result = along.reduce(
    (values, axis) => (values.shape[axis] > 1 ? alongAxis(values, axis, shift, array.type) : values),
    array,
  );
  const { grid, origin } = array;
  return simplified(
    (result === array ? array.copy() : result).with({
      grid: grid && regridded(grid, 0, 1),
      origin: origin?.kind === 'transform' ? origin : undefined,
    }),
  );
}

/** The inverse is real if the bins are conjugate-symmetric; 'symmetric' takes them to be, and reads only half of them. */
function matlabTransform(array: NdArray, kind: Kind, axes: [number, number | undefined][], flags: Set<string>): Value {
  if (array.size === 0 && axes.every(([, length]) => !length)) return NdArray.zeros(array.shape);
  if (kind === forward) return narrowed(transformAxes(array, kind, axes));
  const steps = axes.map(([axis, length]): [number, number] => [axis, length ?? array.shape[axis]]);
  if (flags.has('symmetric')) return simplified(transformAxes(array, inverseHalf, steps.reverse()));
  const result = transformAxes(array, kind, axes);
  const along = axes.map(([axis]) => axis);
  const isReal =
    steps.every(([axis, length]) => length === array.shape[axis]) &&
    line.isConjugateSymmetric(array.samples(), array.shape, along);
  return narrowed(isReal ? realPart(result) : result);
}

function matlabTransforms(name: string, kind: Kind, words: string): Builtin[] {
  return [
    flagged(name, 'X, n?, dim?', words, (args, flags) => {
      const array = args.array('X');
      return matlabTransform(array, kind, [[axisOf(args, array), optional(args, 'n')]], flags);
    }),
    flagged(`${name}2`, 'X, m?, n?', words, (args, flags) => {
      const axes = ['m', 'n'].map((side, axis): [number, number | undefined] => [axis, optional(args, side)]);
      return matlabTransform(args.array('X'), kind, axes, flags);
    }),
    flagged(`${name}n`, 'X, sz?', words, (args, flags) => {
      const array = args.array('X');
      return matlabTransform(array, kind, axesAndLengths(args, array, 'sz', array.rank), flags);
    }),
  ];
}

function fastLength(args: Arguments, isReal: boolean): Value {
  const target = checkedLength(args.integer('target'));
  return count(target && line.nextSmoothLength(target, isReal ? [2, 3, 5] : [2, 3, 5, 7, 11]));
}

/** FFTPACK's operators on a periodic sequence. */
function multiplied(args: Arguments, quarterTurns: number, gain: (k: number) => number): NdArray {
  const array = args.array('x');
  if (array.rank !== 1) throw args.fault('x', 'must be a vector');
  return transformLines(array, 0, array.size, 'samples', (samples) =>
    mapParts(samples, (part) => line.withMultiplier(part, quarterTurns, gain)),
  );
}

export const fourier = allFresh([
  ...pythonTransforms('numpy.fft', ['a', 's', 'norm?'], modern),
  ...pythonTransforms('scipy.fft', ['x', 's', 'norm?, overwrite_x?, workers?'], modern),
  ...pythonTransforms('scipy.fftpack', ['x', 'shape', 'overwrite_x?'], fftpack),
  frequencies(
    'numpy.fft.fftfreq scipy.fft.fftfreq scipy.fftpack.fftfreq',
    (n) => n,
    (j, n) => (2 * j < n ? j : j - n),
  ),
  frequencies('numpy.fft.rfftfreq scipy.fft.rfftfreq', line.halfLength, (j) => j),
  frequencies(
    'scipy.fftpack.rfftfreq',
    (n) => n,
    (j) => (j + 1) >> 1,
  ),
  ...Object.entries({ fftshift: centre, ifftshift: uncentre }).flatMap(([name, shift]) => [
    python(`numpy.fft.${name} scipy.fft.${name} scipy.fftpack.${name}`, 'x, axes?', (args) =>
      shifted(args.array('x'), args.has('axes') ? args.integers('axes') : undefined, shift),
    ),
    matlab(name, 'X, dim?', (args) => {
      const array = args.array('X');
      return shifted(array, args.has('dim') ? [axisOf(args, array)] : undefined, shift);
    }),
  ]),
  python('scipy.fft.next_fast_len', 'target, real?', (args) => fastLength(args, args.flag('real'))),
  python('scipy.fftpack.next_fast_len', 'target', (args) => fastLength(args, true)),
  python('scipy.fftpack.hilbert', 'x', (args) => multiplied(args, 1, () => 1)),
  python('scipy.fftpack.ihilbert', 'x', (args) => multiplied(args, -1, () => 1)),
  python('scipy.fftpack.diff', 'x, order?, period?', (args) => {
    const [order, wavenumber] = [args.integer('order', 1), (2 * Math.PI) / args.number('period', 2 * Math.PI)];
    return order === 0 ? args.array('x').copy() : multiplied(args, order, (k) => (wavenumber * k) ** order);
  }),
  ...matlabTransforms('fft', forward, ''),
  ...matlabTransforms('ifft', inverse, 'symmetric nonsymmetric'),
]);
