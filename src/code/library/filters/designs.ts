/** What the functions that design and convert filters share: their arguments, and results that know their filter. */
import { formatCount, formatNumber } from '../../../core/format';
import { limits } from '../../../core/limits';
import { info } from '../../../core/note';
import type { Complex, Samples } from '../../../core/samples';
import type { Design } from '../../../core/signal';
import { toDelayingSections, toSections } from '../../../numerics/design/sections';
import { listOf, samplesOf, toTransfer, toZpk, type Transfer, type Zpk } from '../../../numerics/design/zpk';
import { Fault } from '../../syntax/fault';
import { simplified } from '../../values/convert';
import { NdArray, type Shape } from '../../values/ndarray';
import { session } from '../../values/session';
import { results, tuple, type Value } from '../../values/value';
import type { Arguments } from '../arguments';
import { python } from '../builtin';

export const scipy: typeof python = (names, ...rest) => python(names.replace(/\S+/g, 'scipy.signal.$&'), ...rest);

export const isMatlab = (): boolean => session().rules.language === 'matlab';
export const several = (...values: Value[]): Value => (isMatlab() ? results(...values) : tuple(...values));

/** Where MATLAB's documentation does not fix the numbers. */
export function sayUndocumented({ callee }: Arguments, what: string): void {
  session().say(info(`MATLAB does not document ${what}, so its ${callee} may give slightly other values.`));
}

export function wholeNumber(
  args: Arguments,
  name: string,
  least: number,
  fallback?: number,
  most: number = limits.samples,
): number {
  const value = args.integer(name, fallback);
  if (value >= least && value <= most) return value;
  throw args.fault(name, value < least ? `must be at least ${least}` : `can be at most ${formatCount(most)}`);
}

export function positive(args: Arguments, name: string, fallback?: number): number {
  const value = args.number(name, fallback);
  if (value > 0 && value < Infinity) return value;
  throw args.fault(name, 'must be positive and finite');
}

export const orderOf = (args: Arguments, name: string, fallback?: number): number =>
  wholeNumber(args, name, 0, fallback, limits.filterSections);

/** All that is known of a design but its coefficients. */
export type Facts = Omit<Design, 'coefficients'>;

export const factsOf = (
  args: Arguments,
  analog = false,
  rate = args.has('fs') ? positive(args, 'fs') : undefined,
): Facts => ({
  by: args.callee.slice(args.callee.lastIndexOf('.') + 1),
  analog,
  rate,
});

/** Those of the design that one of these arguments belongs to. */
export function inheritedFacts(args: Arguments, ...names: string[]): Facts | undefined {
  for (const value of names.map((name) => args.raw(name))) {
    if (!(value instanceof NdArray) || value.origin?.kind !== 'design') continue;
    const { by, analog, rate } = value.origin.design;
    return { by, analog, rate };
  }
  return undefined;
}

/** As shares of the Nyquist frequency, unless they are analog. With `closed`, 0 and 1 are allowed. */
export function frequenciesOf(args: Arguments, name: string, { analog, rate = 2 }: Facts, closed = false): number[] {
  const edges = Array.from(args.reals(name), (edge) => (analog ? edge : edge / (rate / 2)));
  const top = analog ? Infinity : 1;
  if (edges.length === 0) throw args.fault(name, 'is empty');
  if (!edges.every((edge) => (closed ? edge >= 0 && edge <= top : edge > 0 && edge < top)))
    throw args.fault(
      name,
      analog ? 'must be positive' : `must lie between 0 and ${formatNumber(rate / 2)}, the Nyquist frequency`,
    );
  if (edges.some((edge, j) => edge < edges[j - 1] || (!closed && edge === edges[j - 1])))
    throw args.fault(name, 'must rise');
  return edges;
}

export function coefficientsOf(args: Arguments, name: string): Samples {
  const values = args.vector(name);
  if (values.re.length === 0) throw args.fault(name, 'is empty');
  return values;
}

export function transferOf(args: Arguments): Transfer {
  const [b, a] = ['b', 'a'].map((name) => coefficientsOf(args, name) && args.reals(name));
  if (a.every((value) => value === 0)) throw args.fault('a', 'is zero');
  session().spend(10 * Math.max(b.length, a.length) ** 2);
  return { b, a };
}

export function zpkOf(args: Arguments): Zpk {
  const [zeros, poles] = ['z', 'p'].map((name) => args.vector(name));
  session().spend(20 * Math.max(zeros.re.length, poles.re.length) ** 2);
  return { zeros: listOf(zeros), poles: listOf(poles), gain: args.number('k', 1) };
}

export function factored(filter: Transfer): Zpk {
  session().spend(5 * (filter.b.length ** 3 + filter.a.length ** 3));
  if (![filter.b, filter.a].every((part) => part.every(Number.isFinite)))
    throw new Fault('The filter has coefficients that are not finite.');
  return toZpk(filter);
}

/** A copy of the rows, with the gain of MATLAB's scale values `g` in the first. */
export function sectionsOf(args: Arguments, name = 'sos', scales?: string): Float64Array {
  const array = args.array(name);
  if (array.shape.at(-1) !== 6 || array.rank > 2 || array.size === 0)
    throw args.fault(name, 'must have rows of six coefficients');
  if (array.isComplex) throw args.fault(name, 'must be real');
  if (array.size > 6 * limits.filterSections) throw args.fault(name, `has more than ${limits.filterSections} sections`);
  const gain = scales && args.has(scales) ? args.reals(scales).reduce((product, scale) => product * scale, 1) : 1;
  return array.samples().re.map((value, j) => (j < 3 ? gain * value : value));
}

/** A copy of the values: a row in MATLAB, unless a shape is given. */
export function vectorOf(values: Float64Array | Samples, design?: Design, shape?: Shape): Value {
  return simplified(
    NdArray.of(values, shape)
      .copy()
      .with({ origin: design && { kind: 'design', design } }),
  );
}

export const columnShape = (length: number): Shape => (isMatlab() ? [length, 1] : [length]);

export function transferValue({ b, a }: Transfer, facts: Facts | undefined): Value {
  const design = facts && { ...facts, coefficients: { b, a } };
  return several(vectorOf(b, design), vectorOf(a, design));
}

export function withLeadingZeros(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(Math.max(length, values.length));
  longer.set(values, longer.length - values.length);
  return longer;
}

/** MATLAB makes b as long as a. */
export function expandedValue(filter: Zpk, facts: Facts | undefined): Value {
  const { b, a } = toTransfer(filter);
  return transferValue({ b: isMatlab() ? withLeadingZeros(b, a.length) : b, a }, facts);
}

export const tapsValue = (b: Float64Array, facts: Facts): Value =>
  vectorOf(b, { ...facts, coefficients: { b, a: Float64Array.of(1) } });

export const sectionsValue = (rows: Float64Array, facts: Facts | undefined, sections = rows): Value =>
  vectorOf(rows, facts && { ...facts, coefficients: { sections } }, [rows.length / 6, 6]);

function areConjugate(roots: Complex[]): boolean {
  const mates = ({ re, im }: Complex) => roots.filter((other) => other.re === re && other.im === im).length;
  return roots.every((root) => mates(root) === mates({ re: root.re, im: -root.im }));
}

export function zpkValue(filter: Zpk, facts: Facts | undefined): Value {
  const { zeros, poles, gain } = filter;
  const isPairable = areConjugate(zeros) && areConjugate(poles) && zeros.length <= poles.length;
  const design =
    facts && isPairable
      ? {
          ...facts,
          coefficients: { sections: facts.analog ? toSections(filter, 'minimal', true) : toDelayingSections(filter) },
        }
      : undefined;
  const [z, p] = [zeros, poles].map((roots) => vectorOf(samplesOf(roots), design, columnShape(roots.length)));
  return several(z, p, gain);
}

/** Older versions of scipy take the rate as `Hz`, or half of it as `nyq`. */
export function scipyFirFacts(args: Arguments): Facts {
  if (args.has('nyq')) return factsOf(args, false, 2 * positive(args, 'nyq'));
  return factsOf(args, false, args.has('Hz') ? positive(args, 'Hz') : undefined);
}

/** The taps for the order `n`. A symmetric filter of even length is 0 at Nyquist, so MATLAB then adds a tap. */
export function matlabLength(args: Arguments, passesNyquist: boolean): number {
  const order = wholeNumber(args, 'n', 1);
  if (!passesNyquist || order % 2 === 0) return order + 1;
  session().say(
    info(`${args.callee} raises the order to ${order + 1}, as an odd one cannot pass the Nyquist frequency.`),
  );
  return order + 2;
}
