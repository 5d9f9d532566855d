/** MATLAB's noise. After `rng`, uniform numbers are the twister's; how `randn` makes its own is not published. */
import { tabulate } from '../../core/samples';
import { Twister } from '../../numerics/random/bits';
import { rootMeanSquare } from '../../numerics/statistics';
import { Fault } from '../syntax/fault';
import { cast } from '../values/cast';
import { simplified, toNumber, typeOf } from '../values/convert';
import { primitive, toNumeric } from '../values/elementwise';
import { NdArray } from '../values/ndarray';
import { typeSpelt } from '../values/type-names';
import { complexScalar, isScalar, known, Symbolic, type Numeric, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { matlab, type Builtin, type Context } from './builtin';
import { flagged } from './flagged';
import * as noise from './noise-stream';
import { standard, Stream, type Law, type Method, type Size } from './noise-stream';

/** One length gives a square matrix; in plain notation, a vector. */
function sizeFrom(values: Value[], context: Context): Size {
  const size = noise.sizeFrom(values);
  return size !== noise.eachPoint && size.length === 1 && context.rules.language === 'matlab'
    ? [size[0], size[0]]
    : size;
}

/** The sizes may be followed by the name of a class. */
function typed(args: Arguments, context: Context, draw: (size: Size) => Numeric): Numeric {
  const last = args.rest.at(-1);
  if (typeof last !== 'string') return draw(sizeFrom(args.rest, context));
  const type = typeSpelt(last, 'matlab');
  if (!type) throw new Fault(`The last argument of ${args.callee} is not the name of a class.`);
  return cast(draw(sizeFrom(args.rest.slice(0, -1), context)), type);
}

/** The seed 0 stands for the twister's own default. */
function reseed(stream: Stream, context: Context, seed: Value, isTwister: boolean): null {
  const number = seed === 'default' ? 0 : isScalar(seed) ? toNumber(seed) : undefined;
  context.spend(2000);
  if (number === undefined) return stream.restart(noise.unseeded(context));
  return stream.restart(new Stream(new Twister(number || 5489), isTwister && number === number >>> 0));
}

const values = (context: Context, stream: Stream, law: Law, size: Size) =>
  standard(context, stream, law, size, law === 'uniform' ? () => stream.bits.unit() : undefined);

/** `rand('seed', 1)` and its kin choose older generators. */
const plain =
  (law: Law): noise.Draw =>
  (args, stream, context) => {
    const [first, seed] = args.rest;
    if (typeof first === 'string' && args.rest.length === 2) return reseed(stream, context, seed, false);
    return typed(args, context, (size) => values(context, stream, law, size));
  };

const withParameters =
  (law: Law, apply: typeof noise.between): noise.Draw =>
  (args, stream, context) => {
    const [a, b] = ['a', 'b'].map((name) => toNumeric(args.value(name)));
    const size = args.rest.length > 0 ? sizeFrom(args.rest, context) : noise.shapeOfAll([a, b]);
    return apply(standard(context, stream, law, size), a, b);
  };

const randi: noise.Draw = (args, stream, context) => {
  const range = args.integers('imax');
  const [low, high] = range.length === 1 ? [1, range[0]] : range;
  if (range.length > 2 || !(high >= low)) throw args.fault('imax', 'must be a largest value, or a least and a largest');
  const sample = () => low + Math.floor((high - low + 1) * stream.bits.unit());
  return typed(args, context, (size) => noise.drawn(stream, size, sample));
};

/** The order that sorts uniform numbers. A part of a permutation is drawn in some other way. */
const randperm: noise.Draw = (args, stream) => {
  const [n, k] = [args.integer('n'), args.integer('k', args.integer('n'))];
  if (k < 0 || k > n) throw args.fault('k', 'must lie between 0 and n');
  stream.use(n, !args.has('k'));
  const keys = tabulate(n, () => stream.bits.unit());
  const order = keys.map((_, j) => j + 1).sort((a, b) => keys[a - 1] - keys[b - 1]);
  return simplified(NdArray.of(order.slice(0, k)));
};

// prettier-ignore
const methods: Method[] = [
  ['rng', 'seed?, generator?', (args, stream, context) => {
    if (args.raw('seed') !== undefined) reseed(stream, context, args.raw('seed')!, (args.raw('generator') ?? 'twister') === 'twister');
    return null;
  }],
  ['rand', '...sizes', plain('uniform'), noise.spelt('uniform')],
  ['randn', '...sizes', plain('normal'), noise.spelt('normal')],
  ['unifrnd', 'a, b, ...sizes', withParameters('uniform', noise.between), noise.speltInFull('uniform')],
  ['normrnd', 'a, b, ...sizes', withParameters('normal', noise.stretched), noise.speltInFull('normal')],
  ['randi', 'imax, ...sizes', randi],
  ['randperm', 'n, k?', randperm],
  noise.unsupported('randsrc randsample randint datasample exprnd poissrnd binornd raylrnd gamrnd mvnrnd sprand sprandn'),
];

/** Complex noise has half of the power in each part. */
function whiteNoise(context: Context, size: Size, power: number, isComplex: boolean): Numeric {
  const part = () => standard(context, noise.sharedStream(context, ''), 'normal', size);
  const sum = isComplex ? noise.stretched(part(), part(), complexScalar(0, 1)) : part();
  return primitive('multiply', Math.sqrt(isComplex ? power / 2 : power), sum);
}

const powerOf = (level: number, flags: Set<string>) =>
  flags.has('linear') ? level : 10 ** ((level - (flags.has('dbm') ? 30 : 0)) / 10);

function awgn(args: Arguments, flags: Set<string>, context: Context): Value {
  const x = toNumeric(known(args.value('x')));
  const stated = args.has('signalpower') ? powerOf(args.number('signalpower'), flags) : 1;
  const power = flags.has('measured') ? rootMeanSquare(args.array('x').samples()) ** 2 : stated;
  const size = x instanceof Symbolic ? noise.eachPoint : noise.shapeOfAll([x]);
  return primitive(
    'add',
    x,
    whiteNoise(context, size, power / powerOf(args.number('snr'), flags), !!typeOf(x).complex),
  );
}

function wgn(args: Arguments, flags: Set<string>, context: Context): Value {
  const power = powerOf(args.number('power'), flags) * args.number('imp', 1);
  return whiteNoise(context, noise.sizeFrom([args.value('m'), args.value('n')]), power, flags.has('complex'));
}

export const matlabNoise: Builtin[] = [
  ...noise.functionsOf(matlab, '', methods),
  flagged('awgn', 'x, snr, signalpower?', 'measured db linear', awgn, { changes: 'noise' }),
  flagged('wgn', 'm, n, power, imp?', 'dbw dbm linear real complex', wgn, { changes: 'noise' }),
];
