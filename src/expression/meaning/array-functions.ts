/** The functions that make, convert or reduce whole arrays. */
import { info } from '../../core/note';
import type { Node } from '../graph/graph';
import { isMathematics } from '../syntax/dialect';
import { Fault, type Expression, type Syntax } from '../syntax/tree';
import { integerType, realType } from '../syntax/vocabulary';
import { concatenate, gather, literalValue, mapElements, tile } from './arrays';
import { arrayValue, gridFunction, numberFrom, progression } from './grids';
import { bindingOf, interpret, quoted } from './interpret';
import { noiseFunction } from './noise-functions';
import { reduction } from './reductions';
import { isClosure, type Site, type Value } from './value';

const unchanged =
  /^(array|asarray|tensor|list|tuple|collect|copy|clone|flatten|ravel|tolist|to_vec|iter|into_iter|transpose|T|vec|Float(32|64)Array|as\.numeric)$/;

/** Coefficients a_k of the symmetric windows Σ (−1)^k a_k cos(2πkj/(N − 1)). */
const cosineWindows = new Map([
  ['hann', [0.5, 0.5]],
  ['hanning', [0.5, 0.5]],
  ['hamming', [0.54, 0.46]],
  ['blackman', [0.42, 0.5, 0.08]],
]);

/** The value of the call if `name` is one of these functions. */
export function arrayFunction(written: Syntax<'call'>, name: string, qualifier: string, site: Site): Value | undefined {
  return (
    gridFunction(written, name, site) ??
    noiseFunction(written, name, qualifier, site) ??
    reduction(written, name, site) ??
    conversion(written, name, site) ??
    filled(written, name, site) ??
    mapped(written, name, site)
  );
}

export function converted(value: Value, type: string, site: Site): Value {
  if (!integerType.test(type)) return { ...value, integer: false };
  if (value.integer) return value;
  const op = site.dialect.language === 'matlab' ? 'round' : 'trunc';
  return {
    ...value,
    node: site.reader.graph.apply(op, value.node),
    text: `${op}(${value.text})`,
    level: Infinity,
    integer: true,
  };
}

function conversion(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  const { graph, index } = site.reader;
  const [first, second] = written.args;
  if (name === 'c') return literalValue(written, site);
  if (!first) return undefined;
  const typed = (value: Value, type: Expression | undefined): Value =>
    type ? converted(value, quoted(type, site).replace(/^\w+\.|['"]/g, ''), site) : value;
  const isFortranReal = name.toLowerCase() === 'real' && site.dialect.language === 'fortran';
  if (realType.test(name) || integerType.test(name) || isFortranReal)
    return converted(interpret(first, site), name, site);
  if (name === 'astype') return typed(interpret(first, site), second);
  if (unchanged.test(name) || name === 'ctranspose' || (name === 'from' && !second && written.keywords.size === 0)) {
    const value = { ...interpret(first, site), isList: name === 'list' || name === 'tolist' };
    if (name === 'ctranspose' && value.node.complex)
      return { ...value, node: graph.apply('conj', value.node), text: `conj(${value.text})`, level: Infinity };
    if (/^Float/.test(name) && !value.extent)
      return arrayValue(graph.constant(0), numberFrom(first, site), written, site);
    return typed(value, written.keywords.get('dtype') ?? second);
  }
  if (/^(concatenate|hstack|vcat|horzcat)$/.test(name)) {
    const parts = first.kind === 'list' && !second ? (first.items ?? []) : written.args;
    return concatenate(
      parts.map((part) => interpret(part, site)),
      written,
      site,
    );
  }
  if (name === 'tile' && second) return tile(interpret(first, site), numberFrom(second, site), written, site);
  if (!/^(flip|fliplr|flipud|reverse|rev)$/.test(name)) return undefined;
  const array = interpret(first, site);
  const count = array.extent?.count ?? 0;
  return arrayValue(gather(array, graph.apply('subtract', count - 1, index), count, site).node, count, written, site);
}

/** The length that size arguments ask for: `(n)`, `(1, n)`, `(n, 1)` or `(size(t))`. */
export function lengthFrom(sizes: Expression[], written: Expression, site: Site): number {
  const isType = (size: Expression): boolean =>
    size.kind === 'name' && /^(\w+\.)?(float|int|complex)\w*$/i.test(size.name);
  const lengths = sizes.filter((size) => !isType(size)).map((size) => numberFrom(size, site));
  const isSquare =
    site.dialect.language === 'matlab' && sizes.length === 1 && sizes[0].kind !== 'call' && lengths[0] > 1;
  if (isSquare || lengths.filter((length) => length !== 1).length > 1 || !lengths.every(Number.isInteger)) {
    throw new Fault(`"${quoted(written, site)}" is not a single row or column of whole length.`, written);
  }
  return lengths.reduce((product, length) => product * length, 1);
}

/** `new double[n]`, which is n zeros. */
export function allocated(written: Syntax<'index'>, site: Site): Value | undefined {
  const { target, index } = written;
  if (target.kind !== 'name' || !(realType.test(target.name) || integerType.test(target.name))) return undefined;
  return arrayValue(site.reader.graph.constant(0), numberFrom(index, site), written, site);
}

function filled(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  const { graph, index } = site.reader;
  const { args, keywords } = written;
  if (args.length === 0) return undefined;
  const fill = /^(zeros|ones)(_like)?$/.exec(name);
  if (fill) {
    const node = graph.constant(fill[1] === 'ones' ? 1 : 0);
    if (!fill[2]) return arrayValue(node, lengthFrom(args, written, site), written, site);
    return { ...interpret(args[0], site), node, text: fill[1] === 'ones' ? '1' : '0', level: Infinity, isList: false };
  }
  if (/^(rep|fill|full|repmat)$/.test(name) && args.length >= 2 && keywords.size === 0) {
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

/** `xs.map(f)`, `map(f, xs)` and `Array.from({ length }, f)`. */
function mapped(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  if (!/^(map|from|arrayfun|sapply)$/.test(name)) return undefined;
  const bindings = written.args.map((each) => bindingOf(each, site));
  const closure = bindings.find(isClosure);
  const length = written.keywords.get('length');
  const array = length
    ? progression(0, 1, numberFrom(length, site), written, site)
    : bindings.find((each): each is Value => !isClosure(each));
  if (!closure || !array?.extent) throw new Fault(`${name} needs an array with known values, and a function.`, written);
  const names = closure.parameters.map((parameter) => parameter.name);
  const arrays = [
    length ? { ...array, extent: { ...array.extent, grids: [] } } : array,
    progression(0, 1, array.extent.count, written, site),
  ];
  return mapElements(
    names,
    arrays.slice(0, Math.max(1, names.length)),
    (elements) => closure.apply(elements),
    written,
    site,
  );
}
