/** Finds a built-in by the name that a script gives it. */
import type { Language } from '../../core/language';
import { isMathematics } from '../languages/rules';
import { cast } from '../values/cast';
import { float32, float64, int32 } from '../values/element-type';
import { toNumeric } from '../values/elementwise';
import { typeSpelt } from '../values/type-names';
import { definer, type Builtin } from './builtin';
import { conversion } from './constants';
import { elementFunctions, f, usualName } from './element-functions';
import { applyElementFunction, shared } from './elementwise';
import { families } from './families';

const tables = new Map<Language, Map<string, Builtin>>();

function tableOf(language: Language): Map<string, Builtin> {
  let table = tables.get(language);
  if (table) return table;
  tables.set(language, (table = new Map<string, Builtin>()));
  for (const family of families)
    for (const entry of family)
      if (entry.languages.includes(language)) for (const name of entry.names) table.set(name, entry);
  return table;
}

/** What the customary short names stand for in a fragment that lacks its imports. */
// prettier-ignore
export const customaryModules = new Map(Object.entries({
  np: 'numpy', jnp: 'numpy', cp: 'numpy', sp: 'scipy', sps: 'scipy.signal', signal: 'scipy.signal', sig: 'scipy.signal',
  special: 'scipy.special', sym: 'sympy', mp: 'mpmath', pd: 'pandas', plt: 'matplotlib.pyplot', tf: 'numpy', rng: 'numpy.random',
  ...Object.fromEntries('numpy scipy math cmath random torch sympy mpmath'.split(' ').map((name) => [name, name])),
}));

/** Modules that offer the names of others. */
const likenesses: [RegExp, string[]][] = [
  [/^(?:jax\.numpy|cupy|torch|tensorflow|scipy|numpy\.ma)\./, ['numpy.']],
  [/^(?:matplotlib\.)?pylab\./, ['numpy.', 'numpy.fft.', 'numpy.random.', 'numpy.linalg.']],
  [/^numpy\.matlib\./, ['numpy.']],
  [/^scipy\.constants\./, ['numpy.']],
];

/** Where a bare name of a fragment of Python may come from. */
const customaryImports = ['numpy.', 'scipy.signal.', 'numpy.fft.', 'numpy.random.', 'scipy.signal.windows.'];

const mathematicalModule =
  /^(numpy|math|cmath|scipy\.(special|signal)|sympy|mpmath|Math|MathF|Mathf|StrictMath|Number|cmplx|libm|glm|boost\.math|Base|DSP|Complex|(std\.|core\.)?(f32|f64)(\.consts)?|consts|std(\.numbers)?|numbers|(Base\.)?MathConstants)$/;

/** `sinf`, `csqrt` and `cabsf`: the function in single precision, or of a complex number. */
function variantInC(name: string): Builtin | undefined {
  const stems = [name, name.replace(/[fl]$/, '')].flatMap((each) => [each, each.replace(/^[cf]/, '')]);
  const stem = stems.find((each) => each.length > 2 && usualName(each));
  const usual = stem && usualName(stem);
  if (!stem || !usual) return undefined;
  const [start, suffix] = name.split(stem);
  const { parameters } = elementFunctions.get(usual)!;
  const run: Builtin['run'] = (args) => {
    const operands = parameters.map((each) => toNumeric(args.value(each)));
    const typed = operands.map((each) =>
      start === 'c' ? f('widen', each) : cast(each, suffix === 'f' ? float32 : float64),
    );
    return applyElementFunction(usual, ...typed);
  };
  return definer('c')(name, parameters.join(', '), run, {
    isFresh: true,
    spell: (args) => `${usual}(${args.join(', ')})`,
  });
}

/** A function or a constant of mathematics, by any of its names. */
function sharedEntry(language: Language, name: string): Builtin | undefined {
  const table = tableOf(language);
  const cut = Math.max(name.lastIndexOf('.'), name.indexOf('#'));
  const [qualifier, member] = [name.slice(0, Math.max(cut, 0)), name.slice(cut + 1)];
  const isMethod = name[cut] === '#';
  if (isMethod ? !/^(number|array)$/.test(qualifier) : qualifier && !mathematicalModule.test(qualifier))
    return undefined;
  const constant = isMethod
    ? undefined
    : (table.get(shared + member) ?? (qualifier ? table.get(`${shared}.${member}`) : undefined));
  if (constant?.isAttribute) return constant;
  const isCaseFree = language !== 'python' && language !== 'matlab' && language !== 'c';
  const lower = isCaseFree && member.length > 2 ? member.toLowerCase() : member;
  // C's `gamma` is the logarithm of the function.
  if (language === 'c' && lower === 'gamma') return undefined;
  const usual =
    usualName(lower.replace(/^fabs$/, 'abs').replace(/^(pow)f$/, language === 'c' ? '$&' : '$1')) ??
    (language === 'fortran' ? usualName(lower.replace(/^[cd]/, '')) : undefined);
  return usual ? table.get(shared + usual) : language === 'c' || language === 'plain' ? variantInC(member) : undefined;
}

const fortranConversions = new Map(Object.entries({ int: int32, dble: float64, float: float64, sngl: float64 }));

function typeEntry(language: Language, name: string): Builtin | undefined {
  const spelling = language === 'python' ? /^(?:numpy|torch)\.(\w{3,})$/.exec(name)?.[1] : name.replace(/^std\./, '');
  const own = language === 'fortran' ? fortranConversions.get(name) : undefined;
  const type =
    own ?? (spelling && spelling.length > 2 && language !== 'javascript' ? typeSpelt(spelling, language) : undefined);
  return type && !(type.complex && language !== 'python') ? conversion(name, language, type) : undefined;
}

/** Other libraries' names for making an array, an array of a type, and a complex number. */
// prettier-ignore
const synonyms: [RegExp, string][] = [
  [/^(?:numpy|tensorflow)\.(?:constant|convert_to_tensor)$|^pandas\.Series$/, 'numpy.array'],
  [/^torch\.(?:Float)?Tensor$/, 'numpy.float32'], [/^torch\.DoubleTensor$/, 'numpy.float64'], [/^torch\.LongTensor$/, 'numpy.int64'],
  [/^torch\.IntTensor$/, 'numpy.int32'], [/^torch\.ShortTensor$/, 'numpy.int16'], [/^torch\.ByteTensor$/, 'numpy.uint8'],
  [/^CMPLX[FL]?$|(?:^|\.)Complex(?:32|64)?\.new$|^c(?:32|64)$/, 'complex'],
];

function search(language: Language, name: string): Builtin | undefined {
  const table = tableOf(language);
  const exact =
    table.get(name) ??
    (language === 'c' ? (table.get(`std.${name}`) ?? table.get(name.replace(/^std\./, ''))) : undefined);
  if (exact) return exact;
  const synonym = synonyms.find(([pattern]) => pattern.test(name))?.[1];
  if (synonym) return findBuiltin(language, synonym);
  const [prefix, others] = (language === 'python' && likenesses.find(([pattern]) => pattern.test(name))) || [];
  const alike = prefix && others?.map((other) => findBuiltin(language, name.replace(prefix, other))).find(Boolean);
  const isTypeFirst = language === 'fortran' && name === 'real';
  return alike ?? (isTypeFirst ? undefined : sharedEntry(language, name)) ?? typeEntry(language, name);
}

const found = new Map<string, Builtin | undefined>();

/** By its whole name, with any alias of a module written out. */
export function findBuiltin(given: Language, name: string): Builtin | undefined {
  const language = isMathematics(given) ? 'plain' : given;
  const key = `${language} ${name}`;
  if (found.has(key)) return found.get(key);
  if (found.size > 10_000) found.clear();
  // In mathematics `square` is the wave, but `np.square` is still numpy's.
  let entry =
    (language === 'plain' && name.startsWith('numpy.') ? tableOf('python').get(name) : undefined) ??
    search(language, name);
  if (language === 'plain' && !/^([ijeIJ]|min|max)$/.test(name))
    entry ??= tableOf('matlab').get(name) ?? findBare('python', name) ?? typeEntry('matlab', name);
  found.set(key, entry);
  return entry;
}

/** A name with no qualifier that nothing has defined or imported. */
export function findBare(language: Language, name: string): Builtin | undefined {
  const own = findBuiltin(language, name);
  if (own || language !== 'python') return own;
  if (/^(?:u?int|float|complex)\d+$/.test(name)) return findBuiltin(language, `numpy.${name}`);
  return customaryImports
    .map((prefix) => tableOf(language).get(prefix + name))
    .find((entry) => entry && !entry.isUnlisted);
}

const namespaces = new Map<Language, Set<string>>();

/** Whether the path is a qualifier of built-ins: "numpy.fft", "Math", "std". */
export function isNamespace(language: Language, path: string): boolean {
  if (isMathematics(language)) return isNamespace('python', path) || /^Math$/.test(path);
  let paths = namespaces.get(language);
  if (!paths) {
    const names = [...tableOf(language).keys()].filter((name) => !/[#:]/.test(name));
    paths = new Set(names.flatMap((name) => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index))));
    namespaces.set(language, paths);
  }
  if (paths.has(path) || (language !== 'matlab' && mathematicalModule.test(path))) return true;
  const [prefix, others] = (language === 'python' && likenesses.find(([pattern]) => pattern.test(`${path}.`))) || [];
  return !!prefix && !!others?.some((other) => paths.has(`${path}.`.replace(prefix, other).slice(0, -1)));
}

/** The entries for a method of this name, on any kind of value. */
export function methodsNamed(language: Language, name: string): Builtin[] {
  const own = [...tableOf(language)].flatMap(([key, entry]) => (key.endsWith(`#${name}`) ? entry : []));
  return [...own, ...(own.length ? [] : [findBuiltin(language, `number#${name}`) ?? []].flat())];
}
