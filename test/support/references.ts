/** Holds the variables of a script to those that its real language gave (see scripts/make-references.mjs). */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rulesOf } from '../../src/code/languages/rules';
import { variablesAtEnd } from '../../src/code/run';
import { toArray } from '../../src/code/values/convert';
import { NdArray } from '../../src/code/values/ndarray';
import { during } from '../../src/code/values/session';
import { describeKind, List, Scalar, unknownIn } from '../../src/code/values/value';
import { languageOf } from '../../src/core/language';
import { MissingFile } from '../../src/core/neighbours';
import { Graph } from '../../src/formula/graph/graph';

const folder = join(import.meta.dirname, '../fixtures/scripts');

export const fixtures = readdirSync(folder).filter((name) => /\.(py|m|c|cpp|js)$/.test(name));

/** In multiples of the type's eps, relative to the variable's largest value. Integers must be exact. */
const usualTolerance = 16;

/**
 * A comment "within 500 eps: the reason" widens the tolerance for the names left of the = on its line. On a line of its
 * own, it does so for the lines that follow, up to the next blank one.
 */
function tolerancesIn(text) {
  const tolerances = new Map();
  let standing;
  for (const line of text.split('\n')) {
    const stated = /(?:#|%|\/\/) *within ([\d.e]+) eps: \S/i.exec(line)?.[1];
    if (line.trim() === '') standing = undefined;
    else if (/^\s*(#|%|\/\/)/.test(line)) standing = stated ?? standing;
    else if (stated ?? standing)
      for (const statement of line.split(';'))
        for (const name of /^[^=]*(?==)/.exec(statement)?.[0].match(/\w+/g) ?? [])
          tolerances.set(name, Number(stated ?? standing));
  }
  return tolerances;
}

/** As an array, outside any run. */
export function arrayOf(value, language) {
  const nothing = () => {};
  const run = { rules: rulesOf(language), graph: new Graph(false), spend: nothing, allocate: nothing, say: nothing };
  return during({ ...run, tracks: () => false, effectiveType: (type) => type } as never, () => toArray(value));
}

const matlabClasses = {
  float64: 'double',
  complex128: 'double',
  float32: 'single',
  complex64: 'single',
  bool: 'logical',
};

function typeName(value, array, language) {
  if (language === 'matlab') return matlabClasses[array.type.name] ?? array.type.name;
  if (value instanceof List) return 'list';
  return value instanceof Scalar ? value.type.name : array.type.name;
}

/** Python's own int and numpy's int64 are not told apart, nor is the type of a list's items held where there is none. */
function haveOneType(found, expected, language) {
  if (language !== 'python' && found === 'list') return true;
  return found.replace(/^int$/, 'int64') === expected.replace(/^int$/, 'int64');
}

function exactAt(value, array, j) {
  if (value instanceof Scalar) return value.exact ?? BigInt(value.re);
  const offset = array.offsets()[j];
  return BigInt(array.storage.re[offset]) + BigInt(array.storage.residues?.[offset] ?? 0);
}

/** How the value differs from its reference, if it does. */
export function difference(value, reference, language, tolerance = usualTolerance) {
  if (value === undefined) return 'is not defined';
  const unknown = unknownIn(value);
  if (unknown) return `is unknown: ${unknown.cause}`;
  let array: NdArray;
  try {
    array = arrayOf(value, language);
  } catch (error) {
    return `is ${describeKind(value)}: ${error.message}`;
  }
  if (array.shape.join() !== reference.shape.join()) return `has the shape [${array.shape}], not [${reference.shape}]`;
  const type = typeName(value, array, language);
  if (!haveOneType(type, reference.type, language)) return `has the type ${type}, not ${reference.type}`;
  const found = array.samples();
  const sizes = [...reference.re, ...(reference.im ?? [])].map((each) => Math.abs(each)).filter(Number.isFinite);
  const eps = array.type.kind === 'float' ? { 16: 2 ** -10, 32: 2 ** -23, 64: 2 ** -52 }[array.type.bits] : 0;
  const unit = eps * sizes.reduce((a, b) => Math.max(a, b), 0);
  for (const part of ['re', 'im'])
    for (let j = 0; j < array.size; j++) {
      const [ours, given] = [found[part]?.[j] ?? 0, reference[part]?.[j] ?? 0];
      const theirs = Number(given);
      if (typeof given === 'string' && /^-?\d+$/.test(given) && eps === 0 && Number.isFinite(ours)) {
        if (exactAt(value, array, j) !== BigInt(given)) return `[${j}] is ${exactAt(value, array, j)}, not ${given}`;
      } else if (!Object.is(ours, theirs) && !(Math.abs(ours - theirs) <= tolerance * unit))
        return `${part}[${j}] is ${ours}, not ${theirs} (${(Math.abs(ours - theirs) / unit).toPrecision(2)} eps off)`;
    }
  return undefined;
}

export function runScript(name, text, onBuiltin?) {
  const readNeighbour = (path) => {
    if (!existsSync(join(folder, path))) throw new MissingFile(path);
    return readFileSync(join(folder, path));
  };
  return variablesAtEnd({ kind: 'text', name, text, readNeighbour }, onBuiltin);
}

/** One line for each variable of the fixture that is not as its reference. */
export function differencesIn(name, onBuiltin?) {
  const text = readFileSync(join(folder, name), 'utf8');
  const references = Object.entries(JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')));
  if (references.length === 0) return ['It has no numeric variable.'];
  const [variables, tolerances] = [runScript(name, text, onBuiltin), tolerancesIn(text)];
  return references.flatMap(([variable, reference]) => {
    const problem = difference(variables.get(variable), reference, languageOf({ name }), tolerances.get(variable));
    return problem ? `${variable} ${problem}` : [];
  });
}
