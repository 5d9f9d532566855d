/** numpy.random: its functions and RandomState, which draw from the twister, and the Generator of `default_rng`. */
import { tabulate } from '../../core/samples';
import { Pcg64, Twister, wordsOf } from '../../numerics/random/bits';
import * as samplers from '../../numerics/random/samplers';
import { zigguratExponential, zigguratNormal } from '../../numerics/random/ziggurat';
import { Fault } from '../syntax/fault';
import { broadcastTo } from '../values/axes';
import { itemsOf, toArray, toInteger, toScalar } from '../values/convert';
import { bool, boundsOf, int64, unbounded } from '../values/element-type';
import { primitive, toNumeric } from '../values/elementwise';
import { getItem, setItem } from '../values/index-numpy';
import { NdArray, sizeOf, type Shape } from '../values/ndarray';
import { checkedLength } from '../values/session';
import { isScalar, List, Slice, Symbolic, unknownIn, type Numeric, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin, type Context } from './builtin';
import * as noise from './noise-stream';
import { drawn, GeneratorObject, standard, Stream, type Method, type Size } from './noise-stream';

/** The words of a seed, or nothing if it is None or is not known, as the time of day is not. */
export function seedWords(seed: Value | undefined): number[] | undefined {
  if (seed === undefined || seed === null || unknownIn(seed) || seed instanceof Symbolic) return undefined;
  return (isScalar(seed) ? [seed] : itemsOf(seed)).flatMap((item) => {
    const whole = toScalar(item).exact ?? BigInt(toInteger(item));
    return wordsOf(whole < 0n ? -whole : whole);
  });
}

function legacyStream(seed: Value | undefined, context: Context): Stream {
  const words = seedWords(seed);
  context.spend(2000);
  return words?.length ? new Stream(new Twister(isScalar(seed!) ? words[0] : words), true) : noise.unseeded(context);
}

function generator(args: Arguments, context: Context): Value {
  const seed = args.raw('seed');
  if (seed instanceof GeneratorObject) return seed;
  const words = seedWords(seed);
  context.spend(1000);
  return new GeneratorObject(new Stream(new Pcg64(words ?? [noise.freshSeed(context)]), !!words));
}

const normal = (stream: Stream) =>
  stream.bits instanceof Pcg64 ? zigguratNormal(stream.bits) : stream.paired(samplers.polarPair);
const exponential = ({ bits }: Stream) =>
  bits instanceof Pcg64 ? zigguratExponential(bits) : -Math.log(1 - bits.unit());
const belowByMask = ({ bits }: Stream) => samplers.belowByMask.bind(undefined, () => bits.word());

/** Whole numbers below a count, from pieces of the width of their type. */
function below({ bits }: Stream, width = 32): (count: number) => number {
  const next = samplers.pieces(bits, width);
  return (count) =>
    bits instanceof Pcg64 ? samplers.belowByProduct(next, count, width) : samplers.belowByMask(next, count);
}

const parameter = (args: Arguments, name: string, fallback: number): Numeric =>
  args.has(name) ? toNumeric(args.value(name)) : fallback;
const sizeOfDraw = (args: Arguments, ...parameters: Numeric[]): Size =>
  args.has('size') ? noise.sizeFrom([args.value('size')]) : noise.shapeOfAll(parameters);

function shapeOfDraw(args: Arguments, ...parameters: Numeric[]): Shape {
  const size = sizeOfDraw(args, ...parameters);
  if (size === noise.eachPoint) throw args.fault('size', 'depends on a name with no value');
  return size;
}

const uniforms = (context: Context, stream: Stream, size: Size) =>
  standard(context, stream, 'uniform', size, () => stream.bits.unit());
const normals = (context: Context, stream: Stream, size: Size) =>
  standard(context, stream, 'normal', size, () => normal(stream));

/** location + scale·x. A distribution that has no location names none. */
function family(values: typeof uniforms, location = 'loc', scale = 'scale'): noise.Draw {
  return (args, stream, context) => {
    const [shift, factor] = [parameter(args, location, 0), parameter(args, scale, 1)];
    return noise.stretched(values(context, stream, sizeOfDraw(args, shift, factor)), shift, factor);
  };
}

const sampled = (sample: (stream: Stream) => number) =>
  family((_, stream, size) => drawn(stream, size, () => sample(stream)));

/** Whole numbers whose parameters may differ from element to element. */
function counted(args: Arguments, stream: Stream, parameters: Numeric[], sample: (a: number, b: number) => number) {
  const shape = shapeOfDraw(args, ...parameters);
  const [a, b = a] = parameters.map((each) => broadcastTo(toArray(each), shape).samples().re);
  const type = args.type('dtype', shape.length === 0 && stream.bits instanceof Twister ? unbounded : int64);
  return drawn(stream, shape, (j) => sample(a[j], b[j]), type);
}

const integers: noise.Draw = (args, stream) => {
  const bounds = args.has('high')
    ? [parameter(args, 'low', 0), parameter(args, 'high', 0)]
    : [0, parameter(args, 'low', 0)];
  const type = args.type('dtype', int64);
  if (type.kind === 'float') throw args.fault('dtype', 'must be a type of integer');
  const [least, most] = type === bool ? [0, 1] : boundsOf(type);
  const next = below(stream, type === bool ? 1 : Math.min(32, type.bits));
  const extra = args.flag('endpoint') ? 1 : 0;
  return counted(args, stream, bounds, (low, high) => {
    const [first, count] = [Math.trunc(low), Math.trunc(high) - Math.trunc(low) + extra];
    if (!(count >= 1 && first >= least && first + count - 1 <= most))
      throw new Fault(`${args.callee} is given a range that is empty, or too wide for its type.`);
    if (count <= 2 ** 32) return first + next(count);
    stream.use(1, false);
    return first + Math.floor(stream.bits.unit() * count);
  });
};

const places = (count: number) => tabulate(checkedLength(count), (j) => j);

/** A number stands for the range up to it. */
const population = (value: Value): NdArray =>
  isScalar(value) ? NdArray.of(places(toInteger(value)), undefined, int64) : toArray(value);

function withoutReplacement(stream: Stream, count: number, size: number): Float64Array {
  if (stream.bits instanceof Twister) return samplers.shuffled(places(count), belowByMask(stream)).slice(0, size);
  const next = below(stream);
  if (count <= 10_000 || size <= Math.floor(count / 50))
    return samplers.shuffled(samplers.distinct(count, size, next), next);
  return samplers.shuffled(places(count), next, Math.max(1, count - size)).slice(count - size);
}

const choice: noise.Draw = (args, stream) => {
  const [items, shape] = [population(args.value('a')), shapeOfDraw(args)];
  const [count] = items.shape;
  if (!count) throw args.fault('a', 'is empty');
  if (args.has('p') && args.reals('p').length !== count) throw args.fault('p', 'must have one value for each item');
  const next = below(stream);
  let pick: (j: number) => number = args.has('p')
    ? samplers.weightedIndex(stream.bits, args.reals('p'))
    : () => next(count);
  if (!args.flag('replace', true)) {
    if (args.has('p')) throw args.fault('p', 'is not supported without replacement');
    if (sizeOf(shape) > count) throw args.fault('size', 'is more than there are items');
    stream.use(count);
    const chosen = withoutReplacement(stream, count, sizeOf(shape));
    pick = (j) => chosen[j];
  }
  return getItem(items, [drawn(stream, shape, pick, int64)]);
};

/** Reorders a list, or the first axis of an array, in place. */
export function shuffle(target: Value, stream: Stream, next: (count: number) => number): null {
  const count = target instanceof List ? target.items.length : (toArray(target).shape[0] ?? 0);
  stream.use(count);
  const order = samplers.shuffled(places(count), next);
  if (target instanceof List) {
    const items = [...target.items];
    order.forEach((from, to) => (target.items[to] = items[from]));
    target.version++;
  } else {
    const array = toArray(target);
    setItem(array, [new Slice()], getItem(array, [NdArray.of(order, undefined, int64)]));
  }
  return null;
}

function laplace({ bits }: Stream): number {
  const u = bits.unit();
  return u >= 0.5 ? -Math.log(2 - u - u) : Math.log(u + u);
}

const poisson: noise.Draw = (args, stream, context) =>
  counted(args, stream, [parameter(args, 'lam', 1)], (mean) => {
    if (!(mean >= 0 && mean < 1e12)) throw args.fault('lam', 'must lie between 0 and 10¹²');
    context.spend(30);
    return samplers.poisson(stream.bits, mean);
  });

const binomial: noise.Draw = (args, stream, context) =>
  counted(args, stream, [parameter(args, 'n', 1), parameter(args, 'p', 1)], (trials, p) => {
    const rarer = trials * Math.min(p, 1 - p);
    if (!(trials >= 0 && rarer >= 0 && rarer <= 30))
      throw args.fault('p', 'must leave the rarer outcome a mean of 0 to 30');
    context.spend(10 + 3 * rarer);
    return stream.bits instanceof Pcg64 && trials * p === 0 ? 0 : samplers.binomial(stream.bits, trials, p);
  });

const uniform: noise.Draw = (args, stream, context) => {
  const [low, high] = [parameter(args, 'low', 0), parameter(args, 'high', 1)];
  return noise.between(uniforms(context, stream, sizeOfDraw(args, low, high)), low, high);
};

// prettier-ignore
const common: Method[] = [
  ['random', 'size?', (args, stream, context) => uniforms(context, stream, sizeOfDraw(args)), noise.spelt('uniform')],
  ['standard_normal', 'size?', (args, stream, context) => normals(context, stream, sizeOfDraw(args)), noise.spelt('normal')],
  ['uniform', 'low?, high?, size?', uniform, noise.speltInFull('uniform')],
  ['normal', 'loc?, scale?, size?', family(normals), noise.speltInFull('normal')],
  ['lognormal', 'mean?, sigma?, size?', (...call) => primitive('exp', family(normals, 'mean', 'sigma')(...call))],
  ['exponential', 'scale?, size?', sampled(exponential)],
  ['standard_exponential', 'size?', sampled(exponential)],
  ['rayleigh', 'scale?, size?', sampled((stream) => Math.sqrt(2 * exponential(stream)))],
  ['laplace', 'loc?, scale?, size?', sampled(laplace)],
  ['gumbel', 'loc?, scale?, size?', sampled(({ bits }) => -Math.log(-Math.log(1 - bits.unit())))],
  ['standard_cauchy', 'size?', sampled((stream) => normal(stream) / normal(stream))],
  ['poisson', 'lam?, size?', poisson],
  ['binomial', 'n, p, size?', binomial],
  ['choice', 'a, size?, replace?, p?', choice],
  ['shuffle', 'x', (args, stream) => shuffle(args.value('x'), stream, belowByMask(stream)), { changes: 'noise and arguments' }],
  ['permutation', 'x', (args, stream) => {
    const items = population(args.value('x')).copy();
    return shuffle(items, stream, belowByMask(stream)) ?? items.with({ grid: undefined });
  }],
  noise.unsupported(`beta bytes chisquare dirichlet f gamma geometric hypergeometric logistic logseries multinomial
    multivariate_normal negative_binomial noncentral_chisquare noncentral_f pareto power standard_gamma standard_t
    triangular vonmises wald weibull zipf permuted set_state random_integers`),
];

// prettier-ignore
const legacy: Method[] = [
  ...common,
  ['seed', 'seed?', (args, stream, context) => stream.restart(legacyStream(args.raw('seed'), context))],
  ['rand', '...sides', (args, stream, context) => uniforms(context, stream, noise.sizeFrom(args.rest)), noise.spelt('uniform')],
  ['randn', '...sides', (args, stream, context) => normals(context, stream, noise.sizeFrom(args.rest)), noise.spelt('normal')],
  ['random_sample ranf sample', 'size?', common[0][2], noise.spelt('uniform')],
  ['randint', 'low, high?, size?, dtype?', integers],
];

const fromStatistics: Method[] = [
  ['norm.rvs', 'loc?, scale?, size?', family(normals), noise.speltInFull('normal')],
  ['uniform.rvs', 'loc?, scale?, size?', family(uniforms)],
];

export const numpyNoise: Builtin[] = [
  ...noise.functionsOf(python, 'numpy.random.', legacy),
  ...noise.functionsOf(python, 'scipy.stats.', fromStatistics, 'numpy.random.'),
  ...noise.methodsOf(python, 'RandomState', legacy),
  ...noise.methodsOf(python, 'generator', [...common, ['integers', 'low, high?, size?, dtype?, endpoint?', integers]]),
  python('numpy.random.default_rng numpy.random.PCG64', 'seed?', generator, { takesUnknowns: true }),
  python('numpy.random.Generator', 'bit_generator', (args) => {
    if (args.value('bit_generator') instanceof GeneratorObject) return args.value('bit_generator');
    throw args.fault('bit_generator', 'must be a PCG64');
  }),
  python(
    'numpy.random.RandomState',
    'seed?',
    (args, context) => new GeneratorObject(legacyStream(args.raw('seed'), context), 'RandomState'),
    { takesUnknowns: true },
  ),
];
