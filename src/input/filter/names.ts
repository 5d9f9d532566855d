/** What a name says about coefficients. */

/** "lpfNumCoeffs2" has the words lpf, num, coeffs and 2. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

const wordsFor = {
  numerator: 'num numerator numer nums feedforward ff',
  denominator: 'den denominator denom dens feedback fb',
  taps: 'fir tap taps kernel window win',
  sections: 'sos section sections biquad biquads bq stages',
  recursive: 'iir',
};

export function isNamedAs(role: keyof typeof wordsFor, name: string): boolean {
  const words = wordsOf(name);
  const joined = words.map((word, j) => word + (words[j + 1] ?? ''));
  return wordsFor[role].split(' ').some((word) => words.includes(word) || joined.includes(word));
}

/** Words that tell no filter from another. */
const fillers = new Set(['coef', 'coefs', 'coeff', 'coeffs', 'coefficient', 'coefficients']);

/** The role that one word of a name gives it, and the other words, which are the same for the parts of one filter. */
export function roleIn<Role>(
  name: string,
  roles: Map<string, Role>,
): { role: Role; word: string; stem: string } | undefined {
  const words = wordsOf(name).filter((word) => !fillers.has(word));
  const at = words.findLastIndex((word) => roles.has(word));
  if (at < 0) return undefined;
  return { role: roles.get(words[at]) as Role, word: words[at], stem: words.toSpliced(at, 1).join(' ') };
}

const sides = new Map([
  ...`b ${wordsFor.numerator}`.split(' ').map((word) => [word, 'b'] as const),
  ...`a ${wordsFor.denominator}`.split(' ').map((word) => [word, 'a'] as const),
]);

/** `b_lp`, `lpfNum`, `ACoef`, and the run-together `bz` and `numd`. */
export function sideOf(name: string): { role: 'b' | 'a'; word: string; stem: string } | undefined {
  const joined = /^(num|den|[ab](?=(?:[abzdsn]|[lhb]pf?|bsf?|coeff?s?)$))(.+)$/i.exec(name);
  return roleIn(name, sides) ?? (joined ? roleIn(`${joined[1]}_${joined[2]}`, sides) : undefined);
}
