/** Arrays made from a length: zeros, repeats and windows. */
import { info } from '../../core/note';
import type { Node } from '../../formula/graph/graph';
import { isMathematics } from '../syntax/dialect';
import { Fault, type Expression, type Syntax } from '../syntax/tree';
import { integerType, realType } from '../syntax/vocabulary';
import { tile } from './arrays';
import { converted } from './conversions';
import { arrayValue, numberFrom, progression } from './grids';
import { interpret, quoted } from './interpret';
import type { Site, Value } from './value';

export const isTypeName = (argument: Expression): boolean =>
  argument.kind === 'text'
    ? /^(u?int\d+|single|double)$/.test(argument.text)
    : argument.kind === 'name' && /^(\w+\.)?(float|u?int|complex|bool)(f?\d*|_)$/i.test(argument.name);

/** The length that size arguments ask for: `(n)`, `(1, n)`, `(n, 1)` or `(size(t))`. */
export function lengthFrom(sizes: Expression[], written: Expression, site: Site): number {
  const lengths = sizes.filter((size) => !isTypeName(size)).map((size) => numberFrom(size, site));
  const isSquare =
    site.dialect.language === 'matlab' && sizes.length === 1 && sizes[0].kind !== 'call' && lengths[0] > 1;
  if (isSquare || lengths.filter((length) => length !== 1).length > 1 || !lengths.every(Number.isInteger)) {
    throw new Fault(`“${quoted(written, site)}” is not a single row or column of whole length.`, written);
  }
  return lengths.reduce((product, length) => product * length, 1);
}

/** `new double[n]`, which is n zeros. */
export function allocated(written: Syntax<'index'>, site: Site): Value | undefined {
  const { target, index } = written;
  if (target.kind !== 'name' || !(realType.test(target.name) || integerType.test(target.name))) return undefined;
  return arrayValue(site.reader.graph.constant(0), numberFrom(index, site), written, site);
}

/** Coefficients a_k of the symmetric windows Σ (−1)^k a_k cos(2πkj/(N − 1)). */
const cosineWindows = new Map([
  ['hann', [0.5, 0.5]],
  ['hanning', [0.5, 0.5]],
  ['hamming', [0.54, 0.46]],
  ['blackman', [0.42, 0.5, 0.08]],
]);

export function filled(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  const { graph, index } = site.reader;
  const { args, keywords } = written;
  if (args.length === 0) return undefined;
  const fill = /^(zeros|ones)(_like)?$/.exec(name);
  if (fill) {
    const node = graph.constant(fill[1] === 'ones' ? 1 : 0);
    if (!fill[2]) return arrayValue(node, lengthFrom(args, written, site), written, site);
    return { ...interpret(args[0], site), node, text: fill[1] === 'ones' ? '1' : '0', level: Infinity, isList: false };
  }
  if (site.dialect.language === 'javascript') {
    // The holes of Array(n) have no value until `fill` or `map` gives them one.
    if (name === 'Array' && args.length === 1)
      return arrayValue(graph.constant(NaN), numberFrom(args[0], site), written, site);
    if (name === 'fill' && args.length !== 2) return undefined;
    if (name === 'fill' || name === 'keys') {
      const { extent, storage } = interpret(args[0], site);
      if (name === 'keys') return progression(0, 1, extent?.count ?? 0, written, site);
      const array = tile(interpret(args[1], site), extent?.count ?? 0, written, site);
      return storage ? converted(array, storage, site) : array;
    }
  }
  if (name === 'bartlett' && args.length === 1 && keywords.size === 0) {
    const count = numberFrom(args[0], site);
    const offset = graph.apply('subtract', graph.apply('multiply', index, 2 / (count - 1)), 1);
    return arrayValue(
      count === 1 ? graph.constant(1) : graph.apply('subtract', 1, graph.apply('abs', offset)),
      count,
      written,
      site,
    );
  }
  if (
    /^(rep|fill|full|repmat)$/.test(name) &&
    args.length >= 2 &&
    [...keywords.keys()].every((key) => key === 'dtype')
  ) {
    const [item, ...sizes] = name === 'full' ? [args[1], args[0]] : args;
    return tile(interpret(item, site), lengthFrom(sizes, written, site), written, site);
  }
  const coefficients = cosineWindows.get(name);
  if (!coefficients) return undefined;
  const count = numberFrom(args[0], site);
  const flag = keywords.get('sym') ?? args[1];
  const isPeriodic = flag && (flag.kind === 'text' ? flag.text === 'periodic' : numberFrom(flag, site) === 0);
  // MATLAB's hanning leaves out the two zeros at the ends.
  const inset = name === 'hanning' && site.dialect.language === 'matlab' && !isPeriodic ? 1 : 0;
  if (name === 'hanning' && isMathematics(site.dialect))
    site.reader.say(info("hanning is read as numpy's, which starts and ends with 0."));
  const angle = graph.apply(
    'multiply',
    graph.apply('add', index, inset),
    (2 * Math.PI) / (isPeriodic ? count : count - 1 + 2 * inset),
  );
  const term = (weight: number, k: number): Node =>
    graph.apply('multiply', k % 2 ? -weight : weight, graph.apply('cos', graph.apply('multiply', k, angle)));
  const sum = coefficients
    .slice(1)
    .reduce((total, weight, k) => graph.apply('add', total, term(weight, k + 1)), graph.constant(coefficients[0]));
  return arrayValue(count === 1 ? graph.constant(1) : sum, count, written, site);
}
