import type { Language } from '../../core/language';

/** The rules by which a piece of text is read. */
export interface Dialect {
  language: Language;
  /** Whether the language was inferred from the text, so that a reading which depends on it is a guess. */
  guessed: boolean;
  /** Whether it was typed as the `formula` option, and so stands in no program. */
  edited?: boolean;
}

export const mathematics: Dialect = { language: 'plain', guessed: false };

const among =
  (...languages: Language[]) =>
  ({ language }: Dialect): boolean =>
    languages.includes(language);

/** `2 pi x` is a product, `sin x` a call, and |x| a modulus. */
export const isMathematics = among('plain', 'latex', 'json');
export const hasBraces = among('c', 'javascript', 'rust', 'go', 'java', 'csharp');
export const hasXor = among('python', 'c', 'javascript', 'rust', 'go', 'java', 'csharp');
/** Outside a document of such a language, whoever writes x^2 means a power. */
export const caretIsXor = (dialect: Dialect): boolean => hasXor(dialect) && !dialect.guessed && !dialect.edited;
export const dividesIntegers = among('c', 'rust', 'go', 'java', 'csharp', 'fortran');
export const remainderIsFloored = among('python', 'r', 'plain', 'latex', 'json');
export const chainsComparisons = among('python', 'julia', 'plain', 'latex', 'json');
export const hasDottedOperators = among('matlab', 'julia');
export const hasColonRanges = among('matlab', 'julia', 'r', 'plain', 'json');
export const countsFromOne = among('matlab', 'julia', 'r', 'fortran');
export const rootsOfNegativesAreComplex = among('matlab', 'plain', 'latex', 'json');

/** Marks that only one language makes, the most telling first. */
const marks: [Language, RegExp][] = [
  ['latex', /\\[a-zA-Z]{2}|\^\{|^\s{0,80}\$[^\d]/],
  ['python', /\b(np|numpy|scipy|cmath|torch|jnp|signal)\.\w|\bmath\.[a-z]|\blambda\b[\w ,]{0,80}:|\bdef \w|\brange\(/],
  ['csharp', /\bMath[Ff]?\.[A-Z][a-z]/],
  ['go', /\b(math|cmplx)\.[A-Z]|\bfunc \w/],
  ['java', /\b(double|float|int) \w{1,80} ?[=(].{0,200}\bMath\./],
  ['javascript', /\bMath\.|=>|\b(const|var) \w{1,80} ?=|===|\bfunction \w{0,80}\(.{0,200}\{/],
  [
    'rust',
    /\bf(32|64)\b|\df(32|64)\b|\)\.[a-z]\w{1,8}\(|\w\.(sin|cos|tan|exp|ln|sqrt|abs|pow[if])\(|\bfn \w|\blet mut /,
  ],
  [
    'c',
    /#\s{0,8}define|\bstd::|\bM_(PI|E)\b|\b(sin|cos|tan|exp|log|pow|sqrt|fabs|fmod)f\(|\.\d{0,20}f\b|\b(double|float|int)[ )]/,
  ],
  ['julia', /\w\.\(|->| \.[-+] |\d ?im\b/],
  ['r', /<- |%%|\bseq\(|\bfunction ?\(/],
  ['matlab', /@ ?\(|\.[*^/]|~=|;[ \t]{0,80}%|\blinspace\(|\b(zeros|ones|randn?)\(1 ?,/],
  ['fortran', /\d\.?d[-+]?\d|\.(lt|gt|le|ge|eq)\./i],
];

/** The document's language where it has one; otherwise what the text itself shows. */
export function dialectOf(language: Language, text: string): Dialect {
  if (language !== 'plain' && language !== 'json') return { language, guessed: false };
  return { language: marks.find(([, mark]) => mark.test(text))?.[0] ?? 'plain', guessed: true };
}
