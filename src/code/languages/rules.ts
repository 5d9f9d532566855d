/** What the same tree means in each language. */
import type { Language } from '../../core/language';

export interface Rules {
  language: Language;
  /** Whether the language was inferred from the text, so that a reading which depends on it is a guess. */
  guessed: boolean;
  /** The index of the first element. */
  base: 0 | 1;
  /** How the types of two operands give that of the result. */
  promotion: 'numpy' | 'matlab' | 'c' | 'double';
  /** Whether 7/2 is 3. */
  dividesIntegers: boolean;
  /** Whether −7 % 3 is 2. */
  floorsRemainder: boolean;
  /** Whether √−1 is i, or has no value. */
  widens: boolean;
  /** Whether `a or b` is one of its operands, and not a Boolean. */
  keepsOperand: boolean;
  /** Whether an array that is assigned or passed is in effect a copy. */
  copiesArrays: boolean;
  /** Whether a variable is declared, and lives in its block. */
  declares: boolean;
  /** Whether `x(1)` may be an element. */
  indexesWithParentheses: boolean;
  /** Whether `*` of two arrays is the matrix product. */
  multipliesMatrices: boolean;
}

type Trait = { [Key in keyof Rules]: Rules[Key] extends boolean ? Key : never }[keyof Rules];

const mathematics: Language[] = ['plain', 'latex', 'json'];
const compiled: Language[] = ['c', 'rust', 'go', 'java', 'csharp'];

const traits: Record<Exclude<Trait, 'guessed'>, Language[]> = {
  dividesIntegers: [...compiled, 'fortran'],
  floorsRemainder: ['python', 'r', ...mathematics],
  widens: ['matlab', ...mathematics],
  keepsOperand: ['python', 'javascript'],
  copiesArrays: ['matlab', 'r', 'fortran', ...mathematics],
  declares: [...compiled, 'javascript'],
  indexesWithParentheses: ['matlab', 'fortran', ...mathematics],
  multipliesMatrices: ['matlab', 'julia'],
};

function promotionOf(language: Language): Rules['promotion'] {
  if (language === 'python' || language === 'julia') return 'numpy';
  if (language === 'matlab') return 'matlab';
  return traits.dividesIntegers.includes(language) ? 'c' : 'double';
}

export function rulesOf(language: Language, guessed = false): Rules {
  const held = Object.entries(traits).map(([trait, languages]) => [trait, languages.includes(language)]);
  return {
    ...(Object.fromEntries(held) as Record<keyof typeof traits, boolean>),
    language,
    guessed,
    base: ['matlab', 'julia', 'r', 'fortran'].includes(language) ? 1 : 0,
    promotion: promotionOf(language),
  };
}

/** `2 pi x` is a product, `sin x` a call, and |x| a modulus. */
export const isMathematics = (language: Language): boolean => mathematics.includes(language);
