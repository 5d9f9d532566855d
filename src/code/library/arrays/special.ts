/** Special functions, powers of two and decibels, element by element. */
import { tabulate } from '../../../core/samples';
import { operations } from '../../../formula/graph/operations';
import {
  besselI,
  besselJ,
  besselTerms,
  binomial,
  inverseErf,
  logGamma,
  sineAndCosineIntegrals,
} from '../../../numerics/special-functions';
import { Fault } from '../../syntax/fault';
import { broadcastShape, broadcastTo, rounded } from '../../values/axes';
import { integerOf } from '../../values/convert';
import { float32, float64, unbounded } from '../../values/element-type';
import { primitive as f } from '../../values/elementwise';
import { commonGrid } from '../../values/grids';
import { NdArray, sizeOf } from '../../values/ndarray';
import { session } from '../../values/session';
import { tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { matlab, numpy, realValues } from './conventions';

type RealFunction = (a: number, b: number) => number;

/** A function of one or two real arguments that is no primitive of formulas: the result keeps only its grid. */
function mapped(args: Arguments, names: string[], work: RealFunction): NdArray {
  const arrays = names.map((name) => args.array(name));
  const shape = broadcastShape(arrays.map((array) => array.shape));
  const [a, b = a] = arrays.map((array) => realValues(broadcastTo(array, shape), args.callee));
  session().spend(40 * a.length);
  const type = arrays.at(-1)?.type === float32 ? float32 : float64;
  const grid = commonGrid(arrays, shape);
  return NdArray.of(rounded({ re: tabulate(sizeOf(shape), (j) => work(a[j], b[j])) }, type), shape, type).with({
    grid: grid && { ...grid, node: undefined },
  });
}

const real = (define: typeof numpy, names: string, parameters: string, work: RealFunction): Builtin =>
  define(names, parameters, (args) => mapped(args, parameters.split(', '), work));

const budgeted =
  (bessel: RealFunction): RealFunction =>
  (order, x) => {
    session().spend(besselTerms(order, x) || 0);
    if (x < 0 && !Number.isInteger(order) && session().rules.widens)
      throw new Fault('A Bessel function of a fractional order can be followed only from 0 up.');
    return bessel(order, x);
  };
const [firstKind, modified] = [budgeted(besselJ), budgeted(besselI)];

const [erf, erfc] = [operations.erf, operations.erfc].map((operation) => (x: number) => operation.real(x, 0, 0));
function erfinv(y: number): number {
  session().spend(1000);
  return inverseErf(y, erf, erfc);
}

const combinations: RealFunction = (n, k) => (k > n || n < 0 || k < 0 ? 0 : binomial(n, k));

function exactCombinations(n: number, k: number): Value {
  const terms = Math.min(k, n - k);
  session().spend(Math.max(0, terms) ** 2);
  let result = terms < 0 ? 0n : 1n;
  for (let j = 1; j <= terms; j++) result = (result * BigInt(n - terms + j)) / BigInt(j);
  return integerOf(result, unbounded);
}

function nextPowerOfTwo(x: number): number {
  const exponent = Math.ceil(Math.log2(Math.abs(x)));
  return x === 0 ? 0 : 2 ** exponent < Math.abs(x) ? exponent + 1 : exponent;
}

const decibels = (x: Value, perDecade: number) => f('multiply', f('log10', x), perDecade);

/** A negative value has no level. */
const level = (name: string, perDecade: number): Builtin =>
  matlab(name, 'y', (args) => decibels(f('where', f('less', args.value('y'), 0), NaN, args.value('y')), perDecade));
const ratio = (name: string, perDecade: number): Builtin =>
  matlab(name, 'ydb', (args) => f('power', 10, f('divide', args.value('ydb'), perDecade)));

export const special: Builtin[] = [
  real(numpy, 'scipy.special.j0', 'x', (x) => firstKind(0, x)),
  real(numpy, 'scipy.special.j1', 'x', (x) => firstKind(1, x)),
  real(numpy, 'scipy.special.jv scipy.special.jn', 'v, z', firstKind),
  real(numpy, 'scipy.special.i0 i0', 'x', (x) => modified(0, x)),
  real(numpy, 'scipy.special.i1', 'x', (x) => modified(1, x)),
  real(numpy, 'scipy.special.iv', 'v, z', modified),
  real(numpy, 'scipy.special.gammaln math.lgamma', 'x', logGamma),
  real(numpy, 'scipy.special.binom', 'x, y', (n, k) => (n < 0 && Number.isInteger(n) ? NaN : binomial(n, k))),
  real(numpy, 'scipy.special.erfinv', 'y', erfinv),
  numpy('scipy.special.comb', 'N, k, *, exact?', (args) =>
    args.flag('exact')
      ? exactCombinations(args.integer('N'), args.integer('k'))
      : mapped(args, ['N', 'k'], combinations),
  ),
  numpy('scipy.special.expit', 'x', (args) =>
    f('divide', 1, f('add', 1, f('exp', f('multiply', args.value('x'), -1)))),
  ),
  numpy('scipy.special.sici', 'x', (args) =>
    tuple(...[0, 1].map((which) => mapped(args, ['x'], (x) => sineAndCosineIntegrals(x)[which]))),
  ),

  real(matlab, 'besselj', 'nu, Z', firstKind),
  real(matlab, 'besseli', 'nu, Z', modified),
  real(matlab, 'gammaln', 'X', logGamma),
  real(matlab, 'erfinv', 'X', erfinv),
  real(matlab, 'sinint', 'X', (x) => sineAndCosineIntegrals(x)[0]),
  real(matlab, 'nextpow2', 'A', nextPowerOfTwo),
  matlab('nchoosek', 'n, k', (args) => combinations(args.integer('n'), args.integer('k'))),
  matlab('db', 'x, unit?', (args) =>
    decibels(f('abs', args.value('x')), args.choice('unit', ['voltage', 'power'], 'voltage') === 'power' ? 10 : 20),
  ),
  level('mag2db', 20),
  level('pow2db', 10),
  ratio('db2mag', 20),
  ratio('db2pow', 10),
];
