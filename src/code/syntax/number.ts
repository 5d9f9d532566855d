/** One number, as each language spells it. */
import type { Syntax } from './tree';

export type NumberValue = Omit<Syntax<'number'>, 'kind' | 'start' | 'end'>;

export interface NumberStyle {
  pattern: RegExp;
  /** What each suffix, in lower case, says: a type, "imaginary", or "" for nothing. */
  suffixes: Map<string, string>;
  /** Whether a leading zero means octal. */
  hasOctal: boolean;
}

interface Spellings {
  /** The characters that may stand between digits. */
  separators?: string;
  exponents?: string;
  /** A pattern for what, after a point, makes the point no part of the number: `1./x`, `1..5`, `1.max(x)`. */
  afterPoint?: string;
  /** For each type, its suffixes. */
  suffixes?: Record<string, string>;
  /** Fortran's `_8` and `_dp`. */
  hasKinds?: boolean;
  hasOctal?: boolean;
}

export function numberStyle(spellings: Spellings): NumberStyle {
  const { separators, exponents = 'e', afterPoint = '\\.', suffixes = {}, hasOctal = false } = spellings;
  const digits = (digit: string) => (separators ? `${digit}+(?:[${separators}]{1,3}${digit}+){0,400}` : `${digit}+`);
  const [decimal, hex] = [digits('\\d'), digits('[\\da-f]')];
  const named = Object.entries(suffixes).flatMap(([type, list]) => list.split(' ').map((s) => [s, type] as const));
  const based = `(0x_?${hex}|0b_?${digits('[01]')}|0o_?${digits('[0-7]')})(?:(?:\\.([\\da-f]{0,40}))?p([+-]?\\d+))?`;
  const mantissa = `(${decimal}(?:\\.(?!${afterPoint})(?:${decimal})?)?|\\.${decimal})(?:([${exponents}])([+-]?\\d+))?`;
  const suffix = spellings.hasKinds ? '(_\\w+)' : `_?(${named.map(([text]) => text).join('|') || '(?!)'})`;
  const pattern = new RegExp(`(?:${based}|${mantissa})(?:${suffix}(?![\\p{L}\\d_]))?`, 'iuy');
  return { pattern, suffixes: new Map(named), hasOctal };
}

export function numberAt(
  text: string,
  at: number,
  style: NumberStyle,
): { end: number; number: NumberValue } | undefined {
  style.pattern.lastIndex = at;
  const match = style.pattern.exec(text);
  if (!match) return undefined;
  const [, based, hexFraction = '', binaryExponent, mantissa, letter, exponent, suffix] = match as (
    string | undefined
  )[];
  const said = style.suffixes.get(suffix?.toLowerCase() ?? '');
  const imaginary = said === 'imaginary';
  const type = letter === 'f' ? 'float32' : imaginary || !said ? undefined : said;
  const written = (based ?? mantissa ?? '').replace(/['_]/g, '');
  const number: NumberValue = { value: 0, imaginary, integer: false };
  if (type) number.type = type;
  if (binaryExponent) {
    const fraction = /^0x/i.test(written) ? hexFraction : '';
    number.value = Number(written + fraction) * 2 ** (Number(binaryExponent) - 4 * fraction.length);
  } else if (!based && (exponent || imaginary || written.includes('.') || type?.startsWith('float'))) {
    number.value = Number(`${written}e${exponent ?? 0}`);
  } else Object.assign(number, integerOf(written, style));
  // C's `1.0L` is a long double.
  if (!number.integer && type === 'int64') delete number.type;
  return { end: at + match[0].length, number };
}

function integerOf(written: string, { hasOctal }: NumberStyle): Partial<NumberValue> {
  const isOctal = hasOctal && /^0[0-7]+$/.test(written);
  const digits = isOctal ? `0o${written}` : written;
  const value = Number(digits);
  const integer: Partial<NumberValue> = { value, integer: true };
  const bitsPerDigit = /^0x/i.test(written) ? 4 : /^0b/i.test(written) ? 1 : 0;
  if (bitsPerDigit) integer.patternBits = bitsPerDigit * (written.length - 2);
  if (isOctal && value > 7) integer.isOctal = true;
  if (value > Number.MAX_SAFE_INTEGER && value < Infinity && digits.length < 2000) integer.exact = BigInt(digits);
  return integer;
}
