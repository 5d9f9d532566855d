/** The spellings of a number in a cell that the fast scanner does not take. */
import { isUnit, unitSymbolOf } from '../columns/heading';

export type DecimalMark = '.' | ',';

export interface CellNumber {
  re: number;
  im?: number;
  /** The unit as written after the number. */
  unit?: string;
  /** The same quantity without its SI prefix: 0.005 and "s" for "5 ms"; 1500 and "" for "1.5k". */
  base?: { re: number; unit: string };
  /** The name written before it, as in "x:1.5". */
  label?: string;
}

const longestNumber = 400;
const missing = /^([+-]?nan(\(ind\))?|#?n\/?a|<na>|nat|null|none|nil|missing|undefined|[-–—?.]|--|\\N)?$/i;
const plain = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const magnitude = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const cartesian = new RegExp(String.raw`^(?:([+-]?${magnitude}) ?(?=[+-]))?(\+?-?) ?(${magnitude})(?:[ij]|im)$`, 'i');
const pair = new RegExp(String.raw`^([+-]?${magnitude})(dB)?, ?([+-]?${magnitude})(°|\ufffd)?$`, 'i');
const grouped = {
  '.': /^[+-]?[1-9]\d{0,2}((,\d\d)*,\d{3}|([, '’]\d{3})+)(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};
const prefixPowers = new Map(
  Object.entries({ p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, k: 3, K: 3, M: 6, meg: 6, Meg: 6, MEG: 6, G: 9 }),
);

export function isMissing(text: string): boolean {
  return text.length < 12 && missing.test(text);
}

/** Full-width characters, typographic minus signs and no-break spaces as their ASCII kin. */
export function toAscii(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–‐‑]/g, '-')
    .replace(/[\u00a0\u2009\u202f\u3000]/g, ' ');
}

export function parseNumber(cell: string, mark: DecimalMark): CellNumber | undefined {
  if (cell.length > longestNumber) return undefined;
  if (mark === '.' && plain.test(cell)) return { re: Number(cell) };
  const text = toAscii(cell).trim();
  const [prefix, label] = /^([a-z_][\w ]{0,30}?) ?[:=] ?/i.exec(text) ?? [''];
  const bare = text.slice(prefix.length);
  const re = parseReal(bare, mark);
  const value = re === undefined ? (parseComplex(bare) ?? parseQuantity(bare, mark)) : { re };
  return value && label ? { ...value, label } : value;
}

function parseReal(text: string, mark: DecimalMark): number | undefined {
  const digits = plainDigits(withPlainExponent(text).replace(/^([+-]?)[$€£¥] ?/, '$1'), mark);
  if (digits) return Number(digits);
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^0(x[\da-f]+|b[01]+)$/i.test(text)) return Number(text);
  // Step sizes are written 1/64 or 2^-6; 1/2024 is a month.
  const [, denominator, base, power] = /^1\/(?!(?:19\d|20[0-3])\d$)(\d+)$|^(2|10)\^([-+]?\d+)$/.exec(text) ?? [];
  if (denominator) return 1 / Number(denominator);
  if (base) return base === '2' ? 2 ** Number(power) : Number(`1e${power}`);
  // Accountants write a negative number as (12.5) or 12.5-.
  const owed = /^\([$€£¥]?([\d.,' ]+)\)$|^([\d.,' ]+)-$/.exec(text);
  const size = owed ? plainDigits(owed[1] ?? owed[2], mark) : undefined;
  return size && !(text.includes(',') && text.startsWith('(') && !text.includes('.')) ? -Number(size) : undefined;
}

/** `2.5×10^-3`, `2.5·10⁻³` and LaTeX's `$2.5\times10^{-3}$` or `\num{2.5e-3}` as `2.5e-3`. */
function withPlainExponent(text: string): string {
  if (!/10 ?[\^⁻⁰¹²³⁴-⁹]|10\*\*|\\num/.test(text)) return text;
  const bare = text.replace(/^\$(.*)\$$/, '$1').replace(/\\num\b|\\[,;! ]|[{}\s]/g, '');
  const [, mantissa = '1', power] =
    /^(?:([-+]?[\d.,]+)(?:[×x·⋅*]|\\times|\\cdot))?10(?:\^|\*\*|(?=[⁻⁰¹²³⁴-⁹]))\(?([-+⁻]?[\d⁰¹²³⁴-⁹]+)\)?$/.exec(
      bare,
    ) ?? [];
  return power === undefined ? bare : `${mantissa}e${toAscii(power.normalize('NFKC'))}`;
}

/** The number as JavaScript spells it: no thousands separators, a decimal point, and E for Fortran's D. */
function plainDigits(text: string, mark: DecimalMark): string | undefined {
  const ungrouped = grouped[mark].test(text) ? text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '') : text;
  if (mark === ',' && /\.|,$/.test(ungrouped)) return undefined;
  const digits = ungrouped.replace(mark, '.').replace(/d(?=[+-]?\d+$)/i, 'e');
  return plain.test(digits) ? digits : undefined;
}

/** "1+2j", "(1-2i)", and SPICE's "1.0e0,2.0e0" and "(-3dB,45°)". */
function parseComplex(cell: string): CellNumber | undefined {
  const text = cell.replace(/^\((.*)\)$/, '$1');
  const sum = cartesian.exec(text);
  if (sum) return { re: Number(sum[1] ?? 0), im: (sum[2].endsWith('-') ? -1 : 1) * Number(sum[3]) };
  const [, first, decibels, second, degrees] = pair.exec(text) ?? [];
  if (!first || !second) return undefined;
  if (degrees) {
    const size = decibels ? 10 ** (Number(first) / 20) : Number(first);
    const angle = (Number(second) * Math.PI) / 180;
    return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
  }
  return !decibels && first.includes('.') && second.includes('.')
    ? { re: Number(first), im: Number(second) }
    : undefined;
}

/** A prefix alone counts only where it touches the number: "1.5m" is SPICE's milli, "1.5 m" a length. */
function parseQuantity(text: string, mark: DecimalMark): CellNumber | undefined {
  const [, number, space, unit] = /^([+-]?[\d.,]+(?:e[+-]?\d+)?)( ?)([^\d\s.,]\S{0,11})$/i.exec(text) ?? [];
  const digits = number && plainDigits(number, mark);
  if (!digits) return undefined;
  const re = Number(digits);
  const [, prefix, baseUnit] = /^(meg|Meg|MEG|.)(V|A|W|s|Hz|Pa|F|H|Ω|)$/.exec(unit) ?? [];
  const power = prefixPowers.get(prefix);
  if (power !== undefined && (baseUnit || !space)) {
    const [mantissa, exponent = '0'] = digits.split(/e/i);
    return { re, unit, base: { re: Number(`${mantissa}e${Number(exponent) + power}`), unit: baseUnit } };
  }
  return isUnit(unit) || /^[€$£]$/.test(unit) ? { re, unit: unitSymbolOf(unit) } : undefined;
}
