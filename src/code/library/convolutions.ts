/** The convolutions and correlations of numpy, scipy.signal and MATLAB. */
import { mapParts, type Samples, tabulate } from '../../core/samples';
import { deconvolve } from '../../numerics/convolution/arrays';
import { matchedFilter } from '../../numerics/convolution/correlation';
import { euclideanNorm } from '../../numerics/convolution/methods';
import { fullSelection, sameSelection, select, validSelection } from '../../numerics/convolution/modes';
import { subtractLine } from '../../numerics/spectral/detrend';
import { meanOf } from '../../numerics/statistics';
import { resized } from '../../numerics/transforms/dft';
import { Fault } from '../syntax/fault';
import { alongAxis, checkedAxis, firstLongAxis, joinedType, rounded } from '../values/axes';
import { progression, simplified, toArray } from '../values/convert';
import { commonType, int64, type ElementType } from '../values/element-type';
import { NdArray } from '../values/ndarray';
import { regridded } from '../values/provenance';
import { checkedLength, session } from '../values/session';
import { results, tuple, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { allFresh, matlab, python } from './builtin';
import { convolveArrays, convolveLines, lagGrid, signalGrid, withMargins, type Convolving } from './convolve-arrays';
import { flagged } from './flagged';
import { narrowed, precisionOf } from './transform-lines';

type Selector = Convolving['selection'];
const modes = ['full', 'same', 'valid'] as const;
const selectors = (same: Selector, valid = validSelection) => ({ full: fullSelection, same, valid });

const scipySame: Selector = (m, n) => sameSelection(m, n, 'scipy');
const matlabSame: Selector = (m, n) => sameSelection(m, n, 'matlab');
const matlabSelectors = selectors(matlabSame, (m, n) => ({ first: n - 1, length: Math.max(0, m - n + 1) }));

function line(args: Arguments, name: string): NdArray {
  const array = args.array(name);
  const fits = session().rules.language === 'matlab' ? array.isVector : array.rank <= 1;
  if (!fits) throw args.fault(name, 'must be a vector');
  return array.reshaped([array.size]);
}

function numpyConvolution(args: Arguments, correlates: boolean): Value {
  const [a, v] = [line(args, 'a'), line(args, 'v')];
  // numpy correlates the longer with the shorter and reverses the result, which moves an even centre.
  const same: Selector = (m, n) => (correlates && m < n ? matlabSame(n, m) : sameSelection(m, n, 'numpy'));
  const selection = selectors(same)[args.choice('mode', modes, correlates ? 'valid' : 'full')];
  return convolveArrays(a, v, { selection, type: commonType(a.type, v.type), correlates });
}

function scipyOperands(args: Arguments): [NdArray, NdArray, (typeof modes)[number]] {
  const [a, b, mode] = [args.array('in1'), args.array('in2'), args.choice('mode', modes, 'full')];
  const covers = (x: NdArray, y: NdArray) => x.shape.every((length, axis) => length >= y.shape[axis]);
  if (mode === 'valid' && a.rank === b.rank && !covers(a, b) && !covers(b, a))
    throw args.fault('mode', 'is “valid”, and neither array is the larger along every axis');
  return [a, b, mode];
}

function scipyConvolution(args: Arguments, correlates: boolean): Value {
  const [a, b, mode] = scipyOperands(args);
  const byTransform = args.choice('method', ['auto', 'direct', 'fft'], 'auto') === 'fft';
  const selection = selectors(scipySame)[mode];
  return convolveArrays(a, b, { selection, type: commonType(a.type, b.type), correlates, byTransform });
}

function scipyByTransform(args: Arguments): Value {
  const [a, b, mode] = scipyOperands(args);
  const axes = args.has('axes') ? args.integers('axes').map((axis) => checkedAxis(axis, a.rank)) : undefined;
  if (axes && a.shape.some((length, axis) => !axes.includes(axis) && length > 1 && b.shape[axis] > 1))
    throw args.fault('axes', 'can be followed only where one of the arrays has length 1 along each other axis');
  const type = commonType(precisionOf(a.type), precisionOf(b.type));
  return convolveArrays(a, b, { selection: selectors(scipySame)[mode], type, byTransform: true });
}

function scipyPlanar(args: Arguments, correlates: boolean): Value {
  const [a, b, mode] = scipyOperands(args);
  if (a.rank !== 2 || b.rank !== 2) throw new Fault(`${args.callee} takes two arrays of two dimensions.`);
  const chosen = selectors(correlates ? matlabSame : scipySame)[mode];
  const type = commonType(a.type, b.type);
  const word = args.choice('boundary', ['fill', 'wrap', 'symm'], 'fill');
  const boundary = word === 'fill' ? args.number('fillvalue', 0) : word === 'symm' ? 'reflect' : word;
  if (boundary === 0 || mode === 'valid') return convolveArrays(a, b, { selection: chosen, type, correlates });
  const selection: Selector = (m, n) => {
    const { first, length } = chosen(m - 2 * (n - 1), n);
    return { first: first + n - 1, length };
  };
  const extended = withMargins(a, (axis) => [b.shape[axis] - 1, b.shape[axis] - 1], boundary);
  return convolveArrays(extended, b, { selection, type, correlates });
}

function divided(args: Arguments, dividend: string, divisor: string): Samples[] | undefined {
  const [a, b] = [line(args, dividend).samples(), line(args, divisor).samples()];
  if (!b.re[0] && !b.im?.[0]) throw args.fault(divisor, 'must start with a value that is not zero');
  if (b.re.length > a.re.length) return undefined;
  session().spend(2 * (a.re.length - b.re.length + 1) * b.re.length);
  return deconvolve(a, b);
}

const matlabType = (a: NdArray, b: NdArray): ElementType => precisionOf(joinedType(a.type, b.type));

/** A row, unless the model is a column. */
function orientedAs({ shape }: NdArray, vector: NdArray | Samples): Value {
  const array = vector instanceof NdArray ? vector : NdArray.of(vector);
  return narrowed(array.reshaped(shape[0] > 1 ? [array.size, 1] : [1, array.size]));
}

function conv2(a: NdArray, b: NdArray, flags: Set<string>, fallback: 'full' | 'same', correlates = false): Value {
  const selection = matlabSelectors[modes.find((mode) => flags.has(mode)) ?? fallback];
  return narrowed(convolveArrays(a, b, { selection, type: matlabType(a, b), correlates }));
}

/** r[m] = Σ x[n + m]·conj(y[n]), with the shorter padded by zeros. */
function xcorr(args: Arguments, flags: Set<string>, removesMean: boolean): Value {
  const isPair = args.has('y') && (args.array('y').size > 1 || args.has('maxlag'));
  const [x, y] = [line(args, 'x'), line(args, isPair ? 'y' : 'x')];
  const length = Math.max(x.size, y.size);
  const most = Math.abs(args.integer(isPair || args.has('maxlag') ? 'maxlag' : 'y', length - 1));
  if (x.size !== y.size && [...flags].some((flag) => flag !== 'none'))
    throw new Fault(`${args.callee} scales only vectors of the same length.`);
  const [a, b] = [x, y].map((array) =>
    mapParts(array.samples(), (part) => (removesMean ? subtractLine(part, meanOf(part)) : part)),
  );
  const energy = flags.has('coeff') || flags.has('normalized') ? euclideanNorm(a) * euclideanNorm(b) : 1;
  const divisor = (lag: number) =>
    flags.has('unbiased') ? Math.max(1, length - Math.abs(lag)) : flags.has('biased') ? length : energy;
  const values = mapParts(convolveLines(a, matchedFilter(b), true), (full) =>
    tabulate(checkedLength(2 * most + 1), (j) => (full[j - most + y.size - 1] ?? 0) / divisor(j - most)),
  );
  if (!isPair && values.im) values.im[most] = 0;
  const type = matlabType(x, y);
  const r = NdArray.of(rounded(values, type), undefined, type).with({ grid: lagGrid(signalGrid(x, y), -most) });
  return results(orientedAs(args.array('x'), r), simplified(progression(-most, 1, r.size)));
}

const scalings = 'none biased unbiased coeff normalized';

export const convolutions = allFresh([
  python('numpy.convolve', 'a, v, mode?', (args) => numpyConvolution(args, false)),
  python('numpy.correlate', 'a, v, mode?', (args) => numpyConvolution(args, true)),
  python('scipy.signal.convolve', 'in1, in2, mode?, method?', (args) => scipyConvolution(args, false)),
  python('scipy.signal.correlate', 'in1, in2, mode?, method?', (args) => scipyConvolution(args, true)),
  python('scipy.signal.fftconvolve scipy.signal.oaconvolve', 'in1, in2, mode?, axes?', scipyByTransform),
  python('scipy.signal.convolve2d', 'in1, in2, mode?, boundary?, fillvalue?', (args) => scipyPlanar(args, false)),
  python('scipy.signal.correlate2d', 'in1, in2, mode?, boundary?, fillvalue?', (args) => scipyPlanar(args, true)),
  python('scipy.signal.correlation_lags', 'in1_len, in2_len, mode?', (args) => {
    const [m, n] = [args.integer('in1_len'), args.integer('in2_len')];
    const same: Selector = () => ({ first: ((m + n - 1) >> 1) - (m >> 1), length: m });
    const { first, length } = selectors(same)[args.choice('mode', modes, 'full')](m, n);
    return progression(first - n + 1, 1, length, int64);
  }),
  python('scipy.signal.deconvolve', 'signal, divisor', (args) => {
    const parts = divided(args, 'signal', 'divisor')?.map((part) => NdArray.of(part));
    return tuple(...(parts ?? [NdArray.zeros([0]), line(args, 'signal').copy()]));
  }),

  matlab('conv', 'u, v, shape?', (args) => {
    const [u, v, shape] = [line(args, 'u'), line(args, 'v'), args.choice('shape', modes, 'full')];
    const result = convolveArrays(u, v, { selection: matlabSelectors[shape], type: matlabType(u, v) });
    return orientedAs(args.array(shape === 'full' && v.size >= u.size ? 'v' : 'u'), result);
  }),
  flagged('conv2', 'A, B, C?', modes.join(' '), (args, flags) => {
    if (!args.has('C')) return conv2(args.array('A'), args.array('B'), flags, 'full');
    const [u, v] = [line(args, 'A'), line(args, 'B')];
    const outer = conv2(u.reshaped([u.size, 1]), v.reshaped([1, v.size]), new Set(), 'full');
    return conv2(args.array('C'), toArray(outer), flags, 'full');
  }),
  flagged('convn', 'A, B', modes.join(' '), (args, flags) => conv2(args.array('A'), args.array('B'), flags, 'full')),
  matlab('cconv', 'a, b, n?', (args) => {
    const [a, b] = [line(args, 'a'), line(args, 'b')];
    const length = checkedLength(args.integer('n', a.size + b.size - 1));
    const full = convolveLines(a.samples(), b.samples(), true);
    const wrapped = mapParts(full, (part) => select(part, { first: 0, length, wraps: true }));
    return orientedAs(args.array('a'), NdArray.of(wrapped).with({ grid: signalGrid(a, b) }));
  }),
  matlab('deconv', 'y, h', (args) => {
    const parts = divided(args, 'y', 'h')?.map((part) => orientedAs(args.array('y'), part));
    return results(...(parts ?? [0, simplified(args.array('y').copy())]));
  }),
  flagged('xcorr', 'x, y?, maxlag?', scalings, (args, flags) => xcorr(args, flags, false)),
  flagged('xcov', 'x, y?, maxlag?', scalings, (args, flags) => xcorr(args, flags, true)),
  matlab('fftfilt', 'b, x, n?', (args) => {
    const [b, x] = [line(args, 'b'), args.array('x')];
    const filtered = (samples: Samples) => resized(convolveLines(samples, b.samples()), samples.re.length);
    const result = alongAxis(x, firstLongAxis(x), filtered, matlabType(b, x));
    return narrowed(result.with({ grid: x.grid && regridded(x.grid, 0, 1) }));
  }),
]);
