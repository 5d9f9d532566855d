/** Sums, products, means, spreads and counts. */
import type { Samples } from '../../../core/samples';
import {
  commonest,
  mean,
  meanSquare,
  product,
  quantile,
  sum,
  valueAtRank,
  varianceOf,
  withoutNaN,
} from '../../../numerics/reductions';
import { operate } from '../../values/arithmetic';
import { broadcastTo, concatenate } from '../../values/axes';
import { castArray } from '../../values/cast';
import { simplified, toArray } from '../../values/convert';
import { bool, float64, int64, realOf, uint64, type ElementType } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { session } from '../../values/session';
import { List, Symbolic, type Value } from '../../values/value';
import { Fault } from '../../syntax/fault';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { inexactType, matlab, matrixArgument, numpy, optionsOf, realValues } from './conventions';
import {
  matlabExtent,
  numpyExtent,
  ofParts,
  ofReals,
  reduced,
  skippingNaN,
  type Extent,
  type Statistic,
} from './reducing';
import { expanded } from './shaping';

type TypeRule = (type: ElementType) => ElementType;

/** numpy adds integers in 64 bits. */
export const numpySumType: TypeRule = (type) => (type.kind === 'float' ? type : type.kind === 'uint' ? uint64 : int64);
export const matlabSumType: TypeRule = (type) => (type === bool ? float64 : type);
const spreadType: TypeRule = (type) => realOf(inexactType(type));

const countNonzero = ({ re, im }: Samples) =>
  re.reduce((count, part, j) => count + Number(part !== 0 || (!!im && im[j] !== 0)), 0);
const some: Statistic = (values) => Number(countNonzero(values) > 0);
const every: Statistic = (values) => Number(countNonzero(values) === values.re.length);
const median = ofReals('median', (values) => quantile(values.toSorted(), 0.5));

/** The items of a list that is reduced along its first axis, if they are formulas: the result is then one too. */
export function formulaTerms(args: Arguments): Value[] | undefined {
  const list = args.value('a');
  if (!(list instanceof List) || args.has('dtype') || args.flag('keepdims')) return undefined;
  const isFirstAxis = args.has('axis') && !(args.raw('axis') instanceof List) && args.integer('axis') === 0;
  const [first] = list.items;
  const isLikeFirst = (item: Value) =>
    item instanceof NdArray &&
    item.type === float64 &&
    !!item.formula &&
    item.shape.join() === (first as NdArray).shape.join();
  if (list.items.some((item) => item instanceof Symbolic))
    return isFirstAxis || !args.has('axis') ? list.items : undefined;
  return isFirstAxis && list.items.length > 1 && list.items.every(isLikeFirst) ? list.items : undefined;
}

const added = (terms: Value[]) => terms.reduce((a, b) => operate('+', a, b));

/** The function, its method, and its kin that passes over NaN. */
function numpyTotals(
  name: string,
  statistic: Statistic,
  typeOf: TypeRule,
  ofTerms: (terms: Value[]) => Value,
): Builtin[] {
  const total = (args: Arguments, how: Statistic) => {
    const given = args.array('a');
    const type = args.type('dtype', typeOf(given.type));
    return reduced(numpyExtent(args, args.has('dtype') ? castArray(given, type) : given), how, type);
  };
  const parameters = 'a, axis?, dtype?, *, keepdims?';
  return [
    numpy(`${name} #${name} torch.${name}`, parameters, (args) => {
      const terms = formulaTerms(args);
      return terms ? ofTerms(terms) : total(args, statistic);
    }),
    numpy(`nan${name}`, parameters, (args) => total(args, skippingNaN(statistic))),
  ];
}

function numpySpread(names: string, finish: (variance: number) => number, skipsNaN: boolean, lostDegrees = 0): Builtin {
  return numpy(names, 'a, axis?, *, ddof?, keepdims?', (args) => {
    const lost = args.number('ddof', lostDegrees);
    const statistic: Statistic = (values) => finish(varianceOf(skipsNaN ? withoutNaN(values) : values, lost));
    return reduced(numpyExtent(args), statistic, spreadType(args.array('a').type));
  });
}

const numpyStatistic = (names: string, statistic: Statistic, typeOf: TypeRule): Builtin =>
  numpy(names, 'a, axis?, *, keepdims?', (args) => reduced(numpyExtent(args), statistic, typeOf(args.array('a').type)));

/** One array for each share. `rankOf` gives its place among so many sorted values. */
function quantiles(
  extent: Extent,
  shares: Float64Array,
  skipsNaN: boolean,
  rankOf: (share: number, length: number) => number,
): NdArray[] {
  if (!shares.every((share) => share >= 0 && share <= 1))
    throw new Fault('A quantile lies between 0 and 1, and a percentile between 0 and 100.');
  return Array.from(shares, (share) => {
    session().spend(10 * extent.array.size);
    const statistic = ofReals('A quantile', (values) => valueAtRank(values.toSorted(), rankOf(share, values.length)));
    return reduced(extent, skipsNaN ? skippingNaN(statistic) : statistic, inexactType(extent.array.type));
  });
}

function numpyQuantile(names: string, whole: number, skipsNaN: boolean): Builtin {
  return numpy(names, 'a, q, axis?, *, keepdims?', (args) => {
    const shares = args.reals('q').map((q) => q / whole);
    const all = quantiles(numpyExtent(args), shares, skipsNaN, (share, length) => share * (length - 1));
    return args.array('q').rank === 0
      ? all[0]
      : concatenate(
          all.map((each) => expanded(each, 0)),
          0,
        );
  });
}

/** MATLAB puts value k of n at the share (k − ½)/n. A vector's quantiles lie as the shares do. */
function matlabQuantile(name: string, whole: number): Builtin {
  return matlab(name, 'A, p, ...options', (args) => {
    const { numbers, words } = optionsOf(args, ['all']);
    const extent = matlabExtent(matrixArgument(args, 'A'), numbers[0], words.has('all'));
    const shares = args.reals('p').map((p) => p / whole);
    const all = concatenate(
      quantiles(extent, shares, true, (share, length) => share * length - 0.5),
      Math.min(...extent.axes),
    );
    return extent.array.isVector && args.rest.length === 0 ? all.reshaped(matrixArgument(args, 'p').shape) : all;
  });
}

function average(args: Arguments): Value {
  const extent = numpyExtent(args);
  const { array, axes } = extent;
  if (!args.has('weights')) return reduced(extent, ofParts(mean), inexactType(array.type));
  let weights = args.array('weights');
  if (weights.shape.join() !== array.shape.join()) {
    if (weights.rank !== 1 || axes.length !== 1 || weights.size !== array.shape[axes[0]])
      throw args.fault('weights', 'must have the shape of the array, or the length of the axis');
    weights = broadcastTo(
      weights.reshaped(array.shape.map((length, axis) => (axis === axes[0] ? length : 1))),
      array.shape,
    );
  }
  weights = castArray(weights, inexactType(weights.type));
  const total = (terms: NdArray) => simplified(reduced({ ...extent, array: terms }, ofParts(sum), terms.type));
  return operate('/', total(toArray(operate('*', array, weights, true))), total(weights), true);
}

const nanOptions = ['all', 'omitnan', 'includenan'];

function matlabStatistic(names: string, statistic: Statistic, typeOf: TypeRule): Builtin {
  return matlab(names, 'A, ...options', (args) => {
    const { numbers, words } = optionsOf(args, nanOptions);
    const array = matrixArgument(args, 'A');
    return reduced(
      matlabExtent(array, numbers[0], words.has('all')),
      words.has('omitnan') ? skippingNaN(statistic) : statistic,
      typeOf(array.type),
    );
  });
}

/** The weight 0 divides by N − 1, and 1 by N. One value has no spread. */
function matlabSpread(name: string, finish: (variance: number) => number): Builtin {
  return matlab(name, 'A, ...options', (args) => {
    const { numbers, words } = optionsOf(args, nanOptions, 2);
    const weights = numbers.length > 0 ? realValues(toArray(numbers[0]), name) : [];
    const weight = weights[0] ?? 0;
    if (weights.length > 1 || (weight !== 0 && weight !== 1))
      throw new Fault(`Only the weights 0 and 1 of ${name} can be followed.`);
    const statistic: Statistic = (values) => finish(varianceOf(values, values.re.length === 1 ? 0 : 1 - weight));
    const array = matrixArgument(args, 'A');
    return reduced(
      matlabExtent(array, numbers[1], words.has('all')),
      words.has('omitnan') ? skippingNaN(statistic) : statistic,
      spreadType(array.type),
    );
  });
}

const itself = (variance: number) => variance;

export const reductions: Builtin[] = [
  ...numpyTotals('sum', ofParts(sum), numpySumType, added),
  ...numpyTotals('prod', product, numpySumType, (terms) => terms.reduce((a, b) => operate('*', a, b, true))),
  ...numpyTotals('mean', ofParts(mean), inexactType, (terms) => operate('/', added(terms), terms.length)),
  numpySpread('var #var', itself, false),
  numpySpread('std #std', Math.sqrt, false),
  numpySpread('nanvar', itself, true),
  numpySpread('nanstd', Math.sqrt, true),
  numpySpread('torch.std', Math.sqrt, false, 1),
  numpyStatistic('median', median, inexactType),
  numpyStatistic('nanmedian', skippingNaN(median), inexactType),
  numpyStatistic('any #any number#any', some, () => bool),
  numpyStatistic('all #all number#all', every, () => bool),
  numpyStatistic('count_nonzero', countNonzero, () => int64),
  numpyQuantile('percentile', 100, false),
  numpyQuantile('quantile', 1, false),
  numpyQuantile('nanpercentile', 100, true),
  numpyQuantile('nanquantile', 1, true),
  numpy('average', 'a, axis?, weights?, *, keepdims?', average),

  matlabStatistic('sum', ofParts(sum), matlabSumType),
  matlabStatistic('prod', product, matlabSumType),
  matlabStatistic('mean', ofParts(mean), inexactType),
  matlabStatistic('nansum', skippingNaN(ofParts(sum)), matlabSumType),
  matlabStatistic('nanmean', skippingNaN(ofParts(mean)), inexactType),
  matlabStatistic('median', median, (type) => type),
  matlabStatistic('mode', ofReals('mode', commonest), (type) => type),
  matlabStatistic('rms', (values) => Math.sqrt(meanSquare(values)), spreadType),
  matlabStatistic('meansq', meanSquare, spreadType),
  matlabStatistic(
    'sumsq',
    ({ re, im }) => sum(re.map((part, j) => part * part + (im ? im[j] * im[j] : 0))),
    spreadType,
  ),
  matlabStatistic('any', skippingNaN(some), () => bool),
  matlabStatistic('all', every, () => bool),
  matlab('nnz', 'X', (args) => countNonzero(matrixArgument(args, 'X').samples())),
  matlabSpread('var', itself),
  matlabSpread('std', Math.sqrt),
  matlabQuantile('prctile', 100),
  matlabQuantile('quantile', 1),
];
