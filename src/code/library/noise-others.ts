/** The noise of C, C++ and the other languages. Only drand48 and the bare mt19937 are the same on every system. */
import type { Language } from '../../core/language';
import { Congruential48, Twister } from '../../numerics/random/bits';
import { Fault } from '../syntax/fault';
import { cast } from '../values/cast';
import { toNumber } from '../values/convert';
import { int32, uint32, type ElementType } from '../values/element-type';
import { primitive } from '../values/elementwise';
import { Unfollowed, Unknown } from '../values/unknown';
import { Callable, isScalar, known, type Invocation, type Value } from '../values/value';
import type { Arguments } from './arguments';
import { c, definer, type Builtin, type Context } from './builtin';
import * as noise from './noise-stream';
import { GeneratorObject, standard, Stream, type Law, type Method } from './noise-stream';

const randMax = 2 ** 31 - 1;

/** Whole numbers from `low` up to, but without, `high`. */
const wholeBetween = (unit: Value, low: Value, high: Value, type: ElementType = int32) =>
  cast(primitive('floor', noise.between(unit, low, high)), type);

/** The same seed gives the same noise again, if not the program's own. */
function seeded(seed: Value | undefined, context: Context, isOwn: boolean): Stream {
  context.spend(2000);
  return seed !== undefined && isScalar(seed)
    ? new Stream(new Twister(toNumber(seed)), isOwn)
    : noise.unseeded(context);
}

const seeding = (names: string): Method => [
  names,
  'seed?',
  (args, stream, context) => stream.restart(seeded(args.raw('seed'), context, false)),
];

/** One number, or an array of the sizes given. */
const plain = (names: string, law: Law): Method => [
  names,
  '...sizes',
  (args, stream, context) => standard(context, stream, law, noise.sizeFrom(args.rest)),
  noise.spelt(law),
];

const given = (args: Arguments, name: string, fallback: number) => (args.has(name) ? args.value(name) : fallback);

/** With a count before its two parameters, as in R, or with none. */
function withParameters(names: string, law: Law, [a, b]: string[], count = ''): Method {
  const draw: noise.Draw = (args, stream, context) => {
    const values = standard(context, stream, law, noise.sizeFrom(count ? [args.value(count)] : []));
    return (law === 'normal' ? noise.stretched : noise.between)(values, given(args, a, 0), given(args, b, 1));
  };
  return [names, `${count && `${count}, `}${a}?, ${b}?`, draw, noise.speltInFull(law, count ? 1 : 0)];
}

/** With no bounds it is C's; with them, Arduino's or Java's. */
const whole = (names: string, parameters: string): Method => [
  names,
  parameters,
  (args, stream, context) => {
    const [low, high] = args.has('b') ? [args.value('a'), args.value('b')] : [0, given(args, 'a', randMax + 1)];
    return wholeBetween(standard(context, stream, 'uniform', []), low, high);
  },
];

const posix: Method[] = [
  [
    'srand48',
    'seed',
    (args, stream, context) => {
      const seed = args.raw('seed')!;
      return stream.restart(
        isScalar(seed) ? new Stream(new Congruential48(toNumber(seed)), true) : noise.unseeded(context),
      );
    },
  ],
  [
    'drand48',
    '',
    (_, stream, context) => standard(context, stream, 'uniform', [], () => stream.bits.unit()),
    noise.spelt('uniform'),
  ],
  noise.unsupported('lrand48 mrand48 seed48 lcong48'),
];

/** An object of C++'s <random>, which is called for each draw. */
class Drawer extends Callable {
  constructor(
    readonly name: string,
    private readonly draw: (args: Value[]) => Value,
    /** An engine has one; a distribution is handed the engine. */
    readonly stream?: Stream,
  ) {
    super();
  }

  call({ args }: Invocation): Value {
    try {
      return this.draw(args);
    } catch (error) {
      if (error instanceof Unfollowed) return error.unknown;
      if (error instanceof Fault && !error.span) return new Unknown(error.message, undefined, error.remedies);
      throw error;
    }
  }
}

function engine(names: string, streamOf: (seed: Value | undefined, context: Context) => Stream, bits = 32): Builtin {
  const make: Builtin['run'] = (args, context) => {
    const stream = streamOf(args.raw('seed'), context);
    const draw = () => {
      if (!bits) throw new Fault(`The range of ${args.callee} differs between systems. Draw through a distribution.`);
      return noise.drawn(stream, [], () => stream.bits.word(), uint32);
    };
    return new Drawer(args.callee, draw, stream);
  };
  return c(names, 'seed?', make, { takesUnknowns: true });
}

function distribution(name: string, law: Law, shape: (value: Value, args: Arguments) => Value): Builtin {
  return c(`std.${name}_distribution`, 'a?, b?', (args, context) => {
    const draw = ([source = null]: Value[]) => {
      if (!(known(source) instanceof Drawer && (source as Drawer).stream))
        throw new Fault(`${args.callee} needs an engine.`);
      return shape(standard(context, (source as Drawer).stream!, law, []), args);
    };
    return new Drawer(args.callee, draw);
  });
}

const objectMethods: Method[] = [
  plain('nextDouble nextFloat NextDouble', 'uniform'),
  plain('nextGaussian', 'normal'),
  whole('nextInt Next', 'a, b?'),
];

const functions: [Language[], Method[]][] = [
  [['c'], [seeding('srand srandom randomSeed'), whole('rand', ''), whole('random', 'a?, b?')]],
  [['javascript', 'java', 'plain'], [plain('Math.random', 'uniform')]],
  [
    ['go'],
    [
      seeding('rand.Seed'),
      plain('rand.Float64', 'uniform'),
      plain('rand.NormFloat64', 'normal'),
      whole('rand.Intn', 'a'),
    ],
  ],
  [['julia'], [seeding('Random.seed!'), plain('rand', 'uniform'), plain('randn', 'normal')]],
  [['fortran'], [plain('rand', 'uniform')]],
  [['python'], [plain('torch.rand', 'uniform'), plain('torch.randn', 'normal')]],
  [['plain'], [withParameters('gauss normalvariate', 'normal', ['mu', 'sigma']), plain('drand48', 'uniform')]],
  [['r'], [seeding('set.seed')]],
  [
    ['r', 'plain'],
    [withParameters('rnorm', 'normal', ['mean', 'sd'], 'n'), withParameters('runif', 'uniform', ['min', 'max'], 'n')],
  ],
];

const objectLanguages = definer('java', 'csharp');

export const otherNoise: Builtin[] = [
  ...functions.flatMap(([languages, methods]) => noise.functionsOf(definer(...languages), '', methods, 'system')),
  ...noise.functionsOf(c, '', posix, 'drand48'),
  engine('std.mt19937', (seed, context) => seeded(seed ?? 5489, context, true)),
  engine('std.random_device', (_, context) => noise.unseeded(context)),
  engine(
    'std.default_random_engine std.mt19937_64 std.minstd_rand',
    (seed, context) => seeded(seed ?? 1, context, false),
    0,
  ),
  distribution('normal', 'normal', (z, args) => noise.stretched(z, given(args, 'a', 0), given(args, 'b', 1))),
  distribution('uniform_real', 'uniform', (u, args) => noise.between(u, given(args, 'a', 0), given(args, 'b', 1))),
  distribution('uniform_int', 'uniform', (u, args) =>
    wholeBetween(u, args.number('a', 0), args.number('b', randMax) + 1),
  ),
  objectLanguages('Random', 'seed?', (args, context) => new GeneratorObject(seeded(args.raw('seed'), context, false)), {
    takesUnknowns: true,
  }),
  ...noise.methodsOf(objectLanguages, 'generator', objectMethods),
];
