import type { Complex } from './samples';

const superscriptDigits = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const prefixes = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const unprefixed = prefixes.indexOf('');
const prefixableUnits = new Set(['Hz', 's', 'V', 'A', 'W', 'm', 'Pa', 'N', 'Ω', 'T', 'F', 'H', 'J']);

export function superscript(integer: number): string {
  return String(integer)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => superscriptDigits[Number(digit)]);
}

/** 1234567 → "1,234,567". */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 sample", "1,400 samples". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** At most `digits` significant digits, for people: "0.09061", "−2", "44100", "1.5×10⁻⁸". */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return 'undefined';
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return '∞';
  if (value === 0) return '0';
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  if (exponent >= -4 && exponent < Math.max(6, digits)) {
    return String(exponent >= digits ? Math.round(value) : Number(value.toPrecision(digits)));
  }
  return `${mantissa === 1 ? '' : `${mantissa}×`}10${superscript(exponent)}`;
}

export function formatComplex({ re, im }: Complex, digits = 4): string {
  if (im === 0) return formatNumber(re, digits);
  const size = formatNumber(Math.abs(im), digits);
  const imaginary = `${size === '1' ? '' : size}i`;
  if (re === 0) return `${im < 0 ? '−' : ''}${imaginary}`;
  return `${formatNumber(re, digits)} ${im < 0 ? '−' : '+'} ${imaginary}`;
}

/** The prefixed unit that suits a magnitude, and its size: (48000, "Hz") → kHz, 1000. Other units stay as they are. */
export function prefixedUnit(magnitude: number, unit: string): { unit: string; size: number } {
  const thousands = Math.floor(Math.log10(Math.abs(magnitude)) / 3);
  const index = thousands + unprefixed;
  const applies =
    prefixableUnits.has(unit) && index >= 0 && index < prefixes.length && !(unit === 's' && thousands > 0);
  return applies ? { unit: prefixes[index] + unit, size: Number(`1e${3 * thousands}`) } : { unit, size: 1 };
}

/** A number with its unit: "48 kHz", "41.67 µs", "11.03 years", "60°". */
export function formatQuantity(value: number, unit: string | undefined, digits = 4): string {
  if (!unit) return formatNumber(value, digits);
  const prefixed = prefixedUnit(Number(value.toPrecision(digits)), unit);
  const number = formatNumber(value / prefixed.size, digits);
  if (unit === '°') return `${number}°`;
  const counted = /^(sample|day|week|month|year)$/.test(unit) && number !== '1';
  return `${number} ${prefixed.unit}${counted ? 's' : ''}`;
}

/** Shortens users' text to one line for a message. */
export function excerpt(text: string, longest = 40): string {
  const line = text
    .slice(0, 4 * longest)
    .replace(/\s+/g, ' ')
    .trim();
  return line.length > longest ? `${line.slice(0, longest - 1)}…` : line;
}
