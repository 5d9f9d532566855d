/** A generator of noise during a run, and what every language's draws from one share. */
import { info } from '../../core/note';
import { tabulate } from '../../core/samples';
import type { Node } from '../../formula/graph/graph';
import { uniformNoise } from '../../formula/graph/noise';
import { type Bits, Twister } from '../../numerics/random/bits';
import { Fault } from '../syntax/fault';
import { broadcastShape, rounded } from '../values/axes';
import { itemsOf, scalarOf, simplified, toInteger } from '../values/convert';
import { float64 } from '../values/element-type';
import { primitive } from '../values/elementwise';
import { NdArray, sizeOf, type Shape } from '../values/ndarray';
import { checkedLength, session } from '../values/session';
import { isScalar, known, Struct, Symbolic, type Numeric, type Value } from '../values/value';
import { Arguments } from './arguments';
import type { Builtin, Context, Traits } from './builtin';

/** Stands for the variable, whichever that turns out to be, in noise that has no length of its own. */
export const eachPoint = '#point';

export class Stream {
  /** The second of a pair of normal values. */
  private spare: number | undefined;

  constructor(
    public bits: Bits,
    /** Whether its draws are still those of the real program. */
    public isOwn: boolean,
  ) {}

  restart({ bits, isOwn }: Stream): null {
    [this.bits, this.isOwn, this.spare] = [bits, isOwn, undefined];
    return null;
  }

  /** One at a time from a method that makes two. */
  paired(makePair: (bits: Bits) => [number, number]): number {
    let value = this.spare;
    if (value === undefined) [value, this.spare] = makePair(this.bits);
    else this.spare = undefined;
    return value;
  }

  /** Accounts for `count` draws, and says so if they are not the program's own. */
  use(count: number, isReproduced = true): void {
    session().spend(checkedLength(count) * (this.bits instanceof Twister ? 4 : 30));
    this.isOwn &&= isReproduced;
    if (!this.isOwn)
      session().say(
        info('The noise is seeded: it has the same distribution as in your program, but not the same values.'),
      );
  }
}

/** An object whose methods draw from its stream. */
export class GeneratorObject extends Struct {
  constructor(
    readonly stream: Stream,
    form = 'generator',
  ) {
    super(undefined, form);
  }
}

const ledger = (context: Context) => context.state(Stream, () => ({ issued: 0, shared: new Map<string, Stream>() }));

/** A seed that the run has not used before. */
export function freshSeed(context: Context): number {
  context.spend(2000);
  return 0x5eed0000 + ledger(context).issued++;
}

export const unseeded = (context: Context): Stream => new Stream(new Twister(freshSeed(context)), false);

/** The generator that the functions of a library share. */
export function sharedStream(context: Context, library: string): Stream {
  const { shared } = ledger(context);
  if (!shared.has(library)) shared.set(library, unseeded(context));
  return shared.get(library)!;
}

/** For code that is not followed, and may have drawn from the libraries' own generators. */
export function loseTrackOfNoise(context: Context): void {
  for (const stream of ledger(context).shared.values()) stream.isOwn = false;
}

export type Draw = (args: Arguments, stream: Stream, context: Context) => Value;
export type Method = [names: string, parameters: string, draw: Draw, traits?: Traits];

/** The arguments are bound here, so that a call which fails in any way leaves the generator in an unknown state. */
function bound([, parameters, draw]: Method, call: Arguments, given: Value[], stream: Stream, context: Context): Value {
  context.spend(100);
  try {
    const invocation = { args: given, keywords: call.keywords, results: call.results };
    return draw(new Arguments(call.callee, parameters, invocation), stream, context);
  } catch (error) {
    stream.isOwn = false;
    throw error;
  }
}

type Definer = (names: string, parameters: string, run: Builtin['run'], traits?: Traits) => Builtin;
const prefixed = (prefix: string, [names]: Method) => names.replace(/\S+/g, (name) => prefix + name);
const traitsOf = (method: Method): Traits => ({ changes: 'noise', takesUnknowns: true, isFresh: true, ...method[3] });

/** Functions that draw from the one generator of their library. */
export function functionsOf(define: Definer, prefix: string, methods: Method[], library = prefix): Builtin[] {
  return methods.map((method) =>
    define(
      prefixed(prefix, method),
      '...arguments, **keywords',
      (call, context) => bound(method, call, call.rest, sharedStream(context, library), context),
      traitsOf(method),
    ),
  );
}

export function methodsOf(define: Definer, form: string, methods: Method[]): Builtin[] {
  return methods.map((method) =>
    define(
      prefixed(`${form}#`, method),
      '...arguments, **keywords',
      (call, context) => {
        const [receiver, ...given] = call.rest;
        if (known(receiver) instanceof GeneratorObject)
          return bound(method, call, given, (receiver as GeneratorObject).stream, context);
        throw new Fault(`${call.callee} needs a generator of random numbers.`);
      },
      traitsOf(method),
    ),
  );
}

/** Draws that are not followed, but must be seen to move the generator on. */
export const unsupported = (names: string): Method => [
  names,
  '...arguments, **keywords',
  ({ callee }) => {
    throw new Fault(`${callee} is not supported.`);
  },
  { isUnlisted: true },
];

/** The shape of a draw, which is empty for one number; or one value at each point of a formula. */
export type Size = Shape | typeof eachPoint;

/** From lengths given one by one, or as one list. */
export function sizeFrom(values: Value[]): Size {
  const sides = values.flatMap((value) => (isScalar(value) || value instanceof Symbolic ? value : itemsOf(value)));
  if (sides.some((side) => side instanceof Symbolic)) return eachPoint;
  const shape = sides.map(toInteger);
  shape.forEach(checkedLength);
  return shape;
}

export const shapeOfAll = (parameters: Numeric[]): Shape =>
  broadcastShape([[], ...parameters.flatMap((each) => (each instanceof NdArray ? [each.shape] : []))]);

/** Values in the order in which the language stores them. */
export function filled(shape: Shape, valueAt: (j: number) => number, type = float64): Numeric {
  if (shape.length === 0) return scalarOf(valueAt(0), undefined, type);
  const values = rounded({ re: tabulate(checkedLength(sizeOf(shape)), valueAt) }, type);
  if (session().rules.base === 0) return NdArray.of(values, shape, type);
  const array = NdArray.of(values, shape.toReversed(), type).transposed();
  return simplified(array.isContiguous ? array : array.copy());
}

/** Any distribution, with no formula. */
export function drawn(stream: Stream, size: Size, sample: (j: number) => number, type = float64): Numeric {
  if (size === eachPoint) throw new Fault('This noise needs a size, and that depends on a name with no value.');
  stream.use(sizeOf(size));
  return filled(size, sample, type);
}

export type Law = 'uniform' | 'normal';

/** The normal one is Box and Muller's transform. */
function formulaOf(law: Law, symbol: string, key: number): Node {
  const { graph } = session();
  const f = graph.apply.bind(graph);
  const noise = (offset: number) => f('noise', graph.symbol(symbol), key + offset);
  if (law === 'uniform') return noise(0);
  const radius = f('sqrt', f('multiply', -2, f('log', noise(0))));
  return f('multiply', radius, f('cos', f('multiply', 2 * Math.PI, noise(1))));
}

function formulaValue(law: Law, point: number, key: number): number {
  const u = uniformNoise(point, key);
  return law === 'uniform' ? u : Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * uniformNoise(point, key + 1));
}

/**
 * Uniform on [0, 1), or standard normal. `sample` gives the program's own numbers, where that can be done. A vector also
 * gets a formula of the same distribution, by which it can be sampled anew.
 */
export function standard(context: Context, stream: Stream, law: Law, size: Size, sample?: () => number): Numeric {
  const isFormula = size === eachPoint || (context.drawsFormulas && !stream.isOwn && sizeOf(size) === 1);
  stream.use(isFormula ? 1 : sizeOf(size), !isFormula && !!sample);
  const own = stream.isOwn ? sample : undefined;
  const key = own ? 2 * ledger(context).issued++ : stream.bits.word();
  if (isFormula) return new Symbolic(formulaOf(law, eachPoint, key));
  const values = filled(size, own ?? ((j) => formulaValue(law, j, key)));
  const hasFormula = values instanceof NdArray && values.isVector && context.tracks(12);
  return hasFormula ? values.with({ formula: formulaOf(law, '#', key) }) : values;
}

export const stretched = (values: Value, location: Value, scale: Value): Numeric =>
  primitive('add', location, primitive('multiply', scale, values));

export const between = (values: Value, low: Value, high: Value): Numeric =>
  stretched(values, low, primitive('subtract', high, low));

export const spelt = (law: Law): Traits => ({ spell: () => (law === 'normal' ? 'randn()' : 'random()') });

/** With the two parameters of the distribution, which are the first arguments unless `from` says otherwise. */
export const speltInFull = (law: Law, from = 0): Traits => ({
  spell: (args) => `${law}(${args[from] ?? 0}, ${args[from + 1] ?? 1})`,
});
