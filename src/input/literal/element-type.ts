import type { Language } from '../../core/language';
import { integerRange, parseNumberFormat, type NumberFormat } from '../../formats/sample-type';

/** An integer, fixed-point or Boolean type, and its name as the code spells it. */
export interface ElementType extends NumberFormat {
  name: string;
}

/** A type whose width depends on the compiler is given no bound on its bits, so it only drops fractions. */
export const hasOpenWidth = ({ bits }: ElementType): boolean => bits === Infinity;

const sizedTypes = 'c rust go java csharp fortran plain';

/** Types whose name does not give their width: the pattern, the format, and the languages in which it holds. */
const namedTypes: [RegExp, string, string][] = [
  [/\b(?:unsigned char|uchar|BYTE)\b/, 'uint8', sizedTypes],
  [/\b(?:unsigned short|ushort|WORD)\b/, 'uint16', `${sizedTypes} python`],
  [/\bunsigned long long\b|\bulong\b/, 'uint64', sizedTypes],
  [/\b(?:unsigned(?! long)|uint|DWORD)\b/, 'uint32', 'c csharp plain'],
  [/\b(?:signed char|sbyte)\b/, 'int8', sizedTypes],
  [/\bbyte\b/, 'int8', 'java'],
  [/\bbyte\b/, 'uint8', sizedTypes],
  [/\b(?:short|ShortTensor|shortArrayOf)\b/, 'int16', `${sizedTypes} python`],
  [/(?<!unsigned )\blong long\b/, 'int64', 'c plain'],
  [/\blong\b/, 'int64', 'java csharp'],
  [/\bByteTensor\b/, 'uint8', 'python'],
  [/\bCharTensor\b/, 'int8', 'python'],
  [/\bIntTensor\b/, 'int32', 'python'],
  [/\bLongTensor\b/, 'int64', 'python'],
  [/(?<!long )\bint\b/, 'int32', 'c java csharp'],
];

/** In the languages that make any number but 0 true. Python's annotations, as in `list[bool]`, convert nothing. */
const booleanType = new Map<Language, RegExp>([
  ['c', /\b(?:bool|_Bool)\b/],
  ['python', /\bbool\s*[,)]/],
]);

/** The integer type that a declaration, cast or constructor names; of several, the last, which applies last. */
export function elementTypeIn(text: string, language: Language): ElementType | undefined {
  if (booleanType.get(language)?.test(text)) return { kind: 'uint', bits: 1, fractionBits: 0, name: 'bool' };
  const sized =
    /\b(?:Big)?(u?int(?:8|16|24|32|64))(?:_t|Array|ClampedArray)?\b|\b(q(?:7|15|31)(?:_t)?|q63_t)\b|(?<!['"<>|=.])\b([isu](?:8|16|32|64))\b|['"][<>|=]?([iu])([1248])['"]/gi;
  const last = [...text.matchAll(sized)].at(-1);
  if (last) {
    const [name, long, fixed, short, letter, bytes] = last as (string | undefined)[];
    const format = parseNumberFormat((long ?? fixed ?? short ?? `${letter}${8 * Number(bytes)}`).toLowerCase());
    if (format && name) return { ...format, name };
  }
  for (const [pattern, formatName, languages] of namedTypes) {
    const name = languages.split(' ').includes(language) ? pattern.exec(text)?.[0] : undefined;
    const format = name && parseNumberFormat(formatName);
    if (format) return { ...format, name };
  }
  return undefined;
}

const openWidthTypes = new Map<Language, RegExp>([
  ['c', /\b(?:(?:unsigned )?long|char|s?size_t|ptrdiff_t|u?int_(?:fast|least)\d\d?_t)\b/],
  ['fortran', /\binteger\b/i],
]);

export function openWidthTypeIn(text: string, language: Language): ElementType | undefined {
  if (/float|double|real|complex/i.test(text)) return undefined;
  const name = openWidthTypes.get(language)?.exec(text)?.[0];
  return name ? { kind: 'int', bits: Infinity, fractionBits: 0, name } : undefined;
}

/** What an integer type makes of a value: MATLAB and clamped arrays round and saturate, the others truncate and wrap. */
export function converterTo(type: ElementType, language: Language): (value: number) => number {
  if (type.name === 'bool') return (value) => Number(value !== 0);
  if (hasOpenWidth(type)) return (value) => Math.trunc(value) + 0;
  const { lowest, size } = integerRange(type);
  const saturates = language === 'matlab' || type.name.includes('Clamped');
  return (value) => {
    if (!Number.isFinite(value)) return value;
    const whole = saturates ? Math.sign(value) * Math.round(Math.abs(value)) : Math.trunc(value);
    if (whole >= lowest && whole < lowest + size) return whole + 0;
    if (saturates) return whole < lowest ? lowest : lowest + size - 1;
    return whole - size * Math.floor((whole - lowest) / size);
  };
}
