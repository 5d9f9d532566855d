/** The windows of numpy, scipy and MATLAB, and the unit impulse. */
import { excerpt } from '../../core/format';
import * as shapes from '../../numerics/spectral/window-shapes';
import { windowValues, type WindowShape } from '../../numerics/spectral/window-shapes';
import { Fault } from '../syntax/fault';
import { simplified, toArray } from '../values/convert';
import { wrapped } from '../values/index-numpy';
import { NdArray } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { isScalar, known, List, type Value } from '../values/value';
import { Arguments } from './arguments';
import { allFresh, matlab, python, type Builtin } from './builtin';

/** Its names, its parameters after the length, and its shape. */
type Entry = [names: string, parameters: string, shape: (args: Arguments) => WindowShape];

/** A shape whose cost for each sample grows with a parameter. */
function costing(steps: number, make: () => WindowShape): WindowShape {
  return (length) => {
    session().spend(steps * (length + steps));
    return make()(length);
  };
}

/** The series of I₀ takes about β terms, until it overflows. */
const kaiser = (beta: number) => costing(Math.min(Math.abs(beta) || 0, 700), () => shapes.kaiser(beta));

function valuesOf(shape: WindowShape, length: number, isSymmetric = true): Float64Array {
  session().spend(200 + 10 * checkedLength(length));
  return windowValues(shape, length, isSymmetric);
}

function taylor(args: Arguments, attenuation: number, peaksAtOne: boolean): WindowShape {
  const lobes = args.integer('nbar', 4);
  return costing(Math.abs(lobes), () => shapes.taylor(lobes, attenuation, peaksAtOne));
}

/** The first name is the function's; `get_window` takes the others too. */
const scipyWindows: Entry[] = [
  ['boxcar box ones rect rectangular', '', () => shapes.rectangular],
  ['triang triangle tri', '', () => shapes.triangular],
  ['bartlett bart brt', '', () => shapes.bartlett],
  ['hann han hanning', '', () => shapes.hann],
  ['hamming hamm ham', '', () => shapes.hamming],
  ['blackman black blk', '', () => shapes.blackman],
  ['blackmanharris blackharr bkh', '', () => shapes.blackmanHarris],
  ['nuttall nutl nut', '', () => shapes.nuttall],
  ['flattop flat flt', '', () => shapes.flatTop],
  ['bohman bman bmn', '', () => shapes.bohman],
  ['parzen parz par', '', () => shapes.parzen],
  ['barthann brthan bth', '', () => shapes.bartlettHann],
  ['cosine halfcosine', '', () => shapes.halfCosine],
  ['lanczos sinc', '', () => shapes.lanczos],
  ['kaiser ksr', 'beta', (args) => kaiser(args.number('beta'))],
  ['tukey tuk', 'alpha?', (args) => shapes.tukey(args.number('alpha', 0.5))],
  ['gaussian gauss gss', 'std', (args) => shapes.gaussian(args.number('std'))],
  ['general_gaussian general_gauss ggs', 'p, sig', (args) => shapes.gaussian(args.number('sig'), args.number('p'))],
  ['chebwin cheb', 'at', (args) => shapes.chebyshev(args.number('at'))],
  ['general_cosine', 'a', (args) => costing(args.reals('a').length, () => shapes.cosineSum(args.reals('a')))],
  ['general_hamming', 'alpha', (args) => shapes.cosineSum([args.number('alpha'), 1 - args.number('alpha')])],
  [
    'exponential poisson',
    'center?, tau?',
    (args) => shapes.exponential(args.number('tau', 1), args.has('center') ? args.number('center') : undefined),
  ],
  ['taylor taylorwin', 'nbar?, sll?, norm?', (args) => taylor(args, args.number('sll', 30), args.flag('norm', true))],
];

const scipyWindowByName = new Map(scipyWindows.flatMap((entry) => entry[0].split(' ').map((name) => [name, entry])));

/** Whether scipy takes this as the name and parameters of a window, and not as its values. */
export function namesWindow(spec: Value): boolean {
  return typeof spec === 'string' || isScalar(spec) || (spec instanceof List && typeof spec.items[0] === 'string');
}

/**
 * The values, only to be read, of scipy's `window` argument: a name, a tuple such as ('kaiser', 8), Kaiser's β alone, or
 * the values themselves, of which there must be `length`.
 */
export function scipyWindow(spec: Value, length: number, isSymmetric: boolean): Float64Array {
  if (!namesWindow(known(spec))) {
    const array = toArray(spec);
    if (array.rank === 1 && array.size === length && !array.isComplex) return array.samples().re;
    throw new Fault(`The window must be a real vector of ${length} values.`);
  }
  const [name, ...args] = spec instanceof List ? spec.items : typeof spec === 'string' ? [spec] : ['kaiser', spec];
  const [, stem, form] = /^(.*?)(?:_(symmetric|periodic))?$/s.exec(name as string) ?? [];
  const entry = scipyWindowByName.get(stem.replace(' ', '_'));
  if (!entry) throw new Fault(`The window “${excerpt(stem)}” is not supported.`);
  const shape = entry[2](new Arguments(`the ${stem} window`, entry[1], { args }));
  return valuesOf(shape, length, form ? form === 'symmetric' : isSymmetric);
}

const listed = (...parameters: string[]) => parameters.filter(Boolean).join(', ');

function scipyFunction([names, parameters, shape]: Entry): Builtin {
  const [name] = names.split(' ');
  const spellings = name === 'hann' ? [name, 'hanning'] : [name];
  return python(
    spellings.map((each) => `scipy.signal.windows.${each} scipy.signal.${each}`).join(' '),
    listed('M', parameters, 'sym?'),
    (args) => NdArray.of(valuesOf(shape(args), args.integer('M'), args.flag('sym', true))),
  );
}

const numpyWindows: Entry[] = [
  ['numpy.bartlett', '', () => shapes.bartlett],
  ['numpy.hanning', '', () => shapes.hann],
  ['numpy.hamming', '', () => shapes.hamming],
  ['numpy.blackman', '', () => shapes.blackman],
  ['numpy.kaiser', 'beta', (args) => kaiser(args.number('beta'))],
];

const isPeriodic = (args: Arguments) => args.choice('sflag', ['symmetric', 'periodic'], 'symmetric') === 'periodic';

const matlabWindows: Entry[] = [
  ['rectwin boxcar', '', () => shapes.rectangular],
  ['triang', '', () => shapes.triangular],
  ['bartlett', '', () => shapes.bartlett],
  ['hann', 'sflag?', () => shapes.hann],
  ['hanning', 'sflag?', (args) => (isPeriodic(args) ? shapes.hann : shapes.openHann)],
  ['hamming', 'sflag?', () => shapes.hamming],
  ['blackman', 'sflag?', () => shapes.blackman],
  ['blackmanharris', 'sflag?', () => shapes.blackmanHarris],
  ['nuttallwin', 'sflag?', () => shapes.nuttall],
  ['flattopwin', 'sflag?', () => shapes.flatTop],
  ['bohmanwin', '', () => shapes.bohman],
  ['parzenwin', '', () => shapes.parzen],
  ['barthannwin', '', () => shapes.bartlettHann],
  ['kaiser', 'beta?', (args) => kaiser(args.number('beta', 0.5))],
  ['tukeywin', 'r?', (args) => shapes.tukey(args.number('r', 0.5))],
  ['chebwin', 'r?', (args) => shapes.chebyshev(args.number('r', 100))],
  ['gausswin', 'alpha?', (args) => (n) => shapes.gaussian((n - 1) / (2 * args.number('alpha', 2.5)))(n)],
  ['taylorwin', 'nbar?, sll?', (args) => taylor(args, Math.abs(args.number('sll', -30)), false)],
];

/** A column. MATLAB rounds a length that is not whole. */
function matlabFunction([names, parameters, shape]: Entry): Builtin {
  return matlab(names, listed('L', parameters), (args) => {
    const length = Math.round(args.number('L'));
    return simplified(NdArray.of(valuesOf(shape(args), length, !isPeriodic(args)), [length, 1]));
  });
}

function unitImpulse(args: Arguments): NdArray {
  const array = NdArray.zeros(args.integers('shape'), args.type('dtype', undefined));
  const { shape, strides } = array;
  const places =
    args.raw('idx') === 'mid' ? shape.map((side) => side >> 1) : args.has('idx') ? args.integers('idx') : [0];
  if (places.length !== 1 && places.length !== shape.length) throw args.fault('idx', 'needs one index for each axis');
  const offsets = shape.map((side, axis) => wrapped(places[axis % places.length], side) * strides[axis]);
  array.storage.re[offsets.reduce((sum, offset) => sum + offset, 0)] = 1;
  return array;
}

export const windows = allFresh([
  ...scipyWindows.map(scipyFunction),
  ...numpyWindows.map(([name, parameters, shape]) =>
    python(name, listed('M', parameters), (args) => NdArray.of(valuesOf(shape(args), Math.max(0, args.integer('M'))))),
  ),
  python('scipy.signal.get_window scipy.signal.windows.get_window', 'window, Nx, fftbins?', (args) => {
    if (!namesWindow(args.value('window'))) throw args.fault('window', 'must be a name, a tuple or a number');
    return NdArray.of(scipyWindow(args.value('window'), args.integer('Nx'), !args.flag('fftbins', true)));
  }),
  python('scipy.signal.unit_impulse', 'shape, idx?, dtype?', unitImpulse),
  ...matlabWindows.map(matlabFunction),
  matlab('window', 'fhandle, ...rest', (args, context) => context.apply(args.value('fhandle'), args.rest)),
]);
