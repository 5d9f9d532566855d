/** The functions that make, convert or reduce whole arrays. */
import { Fault, type Syntax } from '../syntax/tree';
import { integerType, realType } from '../syntax/vocabulary';
import { concatenate, literalValue, samplesOf, tile } from './arrays';
import { mapElements } from './comprehensions';
import { arrayValue, gridFunction, numberFrom, progression } from './grids';
import { bindingOf, interpret } from './interpret';
import { noiseFunction } from './noise-functions';
import { reduction } from './reductions';
import { isClosure, type Site, type Value } from './value';
import { converted, typed } from './conversions';
import { filled, isTypeName } from './filled-arrays';
import { rearranged } from './rearrangements';

const unchanged =
  /^(array|asarray|tensor|list|tuple|collect|copy|clone|flatten|ravel|tolist|to_vec|iter|into_iter|transpose|T|vec|(Float|Int|Uint)\d+Array|as\.numeric)$/;

/** The value of the call if `name` is one of these functions. */
export function arrayFunction(written: Syntax<'call'>, name: string, qualifier: string, site: Site): Value | undefined {
  const made = gridFunction(written, name, site) ?? filled(written, name, site);
  if (made) {
    const value = typed(made, written.keywords.get('dtype') ?? written.args.find(isTypeName), site);
    const isNumpyRange = name === 'arange' && !qualifier.includes('torch');
    return isNumpyRange && value.integer && !made.integer ? wholeSteps(value, written, site) : value;
  }
  return (
    noiseFunction(written, name, qualifier, site) ??
    reduction(written, name, site) ??
    conversion(written, name, site) ??
    rearranged(written, name, site) ??
    mapped(written, name, qualifier, site)
  );
}

/** With an integer `dtype`, numpy's arange converts its first two values and goes on by their difference. */
function wholeSteps(value: Value, written: Syntax<'call'>, site: Site): Value {
  const { extent, storage } = value;
  if (!extent || extent.count < 3) return value;
  const [first, second] = samplesOf({ ...value, extent: { ...extent, count: 2 } }, written, site).re;
  return { ...progression(first, second - first, extent.count, written, site), storage };
}

/** The type of the elements of `Int16Array` and its kin. */
const elementType = (name: string): string | undefined =>
  /^((?:Int|Uint|Float)\d+)Array$/.exec(name)?.[1].toLowerCase();

function conversion(written: Syntax<'call'>, name: string, site: Site): Value | undefined {
  const { graph } = site.reader;
  const [first, second] = written.args;
  if (name === 'c') return literalValue(written, site);
  if (!first) return undefined;
  const isFortranReal = name.toLowerCase() === 'real' && site.dialect.language === 'fortran';
  if (realType.test(name) || integerType.test(name) || isFortranReal)
    return converted(interpret(first, site), name, site);
  if (site.dialect.language === 'julia' && /^(round|floor|ceil|trunc)$/.test(name) && second && isTypeName(first))
    return typed(interpret({ ...written, args: written.args.slice(1) }, site), first, site);
  if (name === 'astype') return typed(interpret(first, site), second, site);
  if (unchanged.test(name) || name === 'ctranspose' || (name === 'from' && !second && written.keywords.size === 0)) {
    const value = { ...interpret(first, site), isList: name === 'list' || name === 'tolist' };
    if (name === 'ctranspose' && value.node.complex)
      return { ...value, node: graph.apply('conj', value.node), text: `conj(${value.text})`, level: Infinity };
    const type = elementType(name);
    const takesType = /^(as)?array$/.test(name) && site.dialect.language !== 'r';
    if (!type) return typed(value, written.keywords.get('dtype') ?? (takesType ? second : undefined), site);
    return converted(
      value.extent ? value : arrayValue(graph.constant(0), numberFrom(first, site), written, site),
      type,
      site,
    );
  }
  if (/^(concatenate|hstack|vcat|horzcat|append)$/.test(name) && !written.method) {
    const parts = first.kind === 'list' && !second ? (first.items ?? []) : written.args;
    return concatenate(
      parts.map((part) => interpret(part, site)),
      written,
      site,
    );
  }
  if (name === 'tile' && second) return tile(interpret(first, site), numberFrom(second, site), written, site);
  return undefined;
}

/** `xs.map(f)`, `map(f, xs)` and `Array.from({ length }, f)`. */
function mapped(written: Syntax<'call'>, name: string, qualifier: string, site: Site): Value | undefined {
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
  const result = mapElements(
    names,
    arrays.slice(0, Math.max(1, names.length)),
    (elements) => closure.apply(elements),
    written,
    site,
  );
  // A typed array maps to another of its type.
  const type =
    elementType(qualifier) ?? (written.method && site.dialect.language === 'javascript' ? array.storage : undefined);
  return type ? converted(result, type, site) : result;
}
