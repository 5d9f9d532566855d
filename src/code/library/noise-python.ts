/** Python's `random` module. */
import { Twister } from '../../numerics/random/bits';
import { belowByHighBits, boxMullerPair, ratioNormal, weightedIndex } from '../../numerics/random/samplers';
import { Fault } from '../syntax/fault';
import { count, itemsOf, toNumber } from '../values/convert';
import { checkedLength } from '../values/session';
import { isScalar, List, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { python, type Builtin, type Context } from './builtin';
import { seedWords, shuffle } from './noise-numpy';
import * as noise from './noise-stream';
import { GeneratorObject, standard, Stream, type Method } from './noise-stream';

/** A text or a fraction is hashed first, which is not reproduced. */
function seeded(seed: Value = null, context: Context): Stream {
  const words = isScalar(seed) && Number.isInteger(toNumber(seed)) ? seedWords(seed) : undefined;
  context.spend(2000);
  return words ? new Stream(new Twister(words), true) : noise.unseeded(context);
}

function below(stream: Stream, choices: number): number {
  if (!(choices >= 1)) throw new Fault('There is nothing to choose from.');
  const isNarrow = choices < 2 ** 32;
  stream.use(1, isNarrow);
  return isNarrow ? belowByHighBits(stream.bits, choices) : Math.floor(stream.bits.unit() * choices);
}

const given = (args: Arguments, name: string, fallback: number) => (args.has(name) ? args.value(name) : fallback);
const unit = (stream: Stream, context: Context) => standard(context, stream, 'uniform', [], () => stream.bits.unit());

const normal =
  (sample: (stream: Stream) => number): noise.Draw =>
  (args, stream, context) => {
    const value = standard(context, stream, 'normal', [], () => sample(stream));
    return noise.stretched(value, given(args, 'mu', 0), given(args, 'sigma', 1));
  };

const randrange: noise.Draw = (args, stream) => {
  const [start, stop] = args.has('stop') ? [args.integer('start'), args.integer('stop')] : [0, args.integer('start')];
  const step = args.integer('step', 1);
  return count(start + step * below(stream, step && Math.ceil((stop - start) / step)));
};

const choices: noise.Draw = (args, stream) => {
  const items = itemsOf(args.value('population'));
  const length = checkedLength(args.integer('k', 1));
  if (items.length === 0) throw args.fault('population', 'is empty');
  const weights = args.has('weights') ? args.reals('weights') : undefined;
  if (weights && weights.length !== items.length) throw args.fault('weights', 'must have one value for each item');
  const pick = weights ? weightedIndex(stream.bits, weights) : () => Math.floor(stream.bits.unit() * items.length);
  stream.use(length);
  return new List(Array.from({ length }, () => items[pick()]));
};

// prettier-ignore
const methods: Method[] = [
  ['seed', 'a?', (args, stream, context) => stream.restart(seeded(args.raw('a'), context))],
  ['random', '', (_, stream, context) => unit(stream, context), noise.spelt('uniform')],
  ['uniform', 'a, b', (args, stream, context) => noise.between(unit(stream, context), args.value('a'), args.value('b')), noise.speltInFull('uniform')],
  ['gauss', 'mu?, sigma?', normal((stream) => stream.paired(boxMullerPair)), noise.speltInFull('normal')],
  ['normalvariate', 'mu?, sigma?', normal(({ bits }) => ratioNormal(bits)), noise.speltInFull('normal')],
  ['expovariate', 'lambd?', (args, stream) => noise.drawn(stream, [], () => -Math.log(1 - stream.bits.unit()) / args.number('lambd', 1))],
  ['randint', 'a, b', (args, stream) => count(args.integer('a') + below(stream, args.integer('b') - args.integer('a') + 1))],
  ['randrange', 'start, stop?, step?', randrange],
  ['choice', 'seq', (args, stream) => {
    const items = itemsOf(args.value('seq'));
    return items[below(stream, items.length)];
  }, { isFresh: false }],
  ['choices', 'population, weights?, *, k?', choices, { isFresh: false }],
  ['shuffle', 'x', (args, stream) => shuffle(args.value('x'), stream, (n) => belowByHighBits(stream.bits, n)), { changes: 'noise and arguments' }],
  noise.unsupported(`sample getrandbits randbytes triangular betavariate binomialvariate gammavariate lognormvariate
    vonmisesvariate paretovariate weibullvariate setstate`),
];

export const pythonNoise: Builtin[] = [
  ...noise.functionsOf(python, 'random.', methods),
  ...noise.methodsOf(python, 'Random', methods),
  python('random.Random', 'x?', (args, context) => new GeneratorObject(seeded(args.raw('x'), context), 'Random'), {
    takesUnknowns: true,
  }),
];
