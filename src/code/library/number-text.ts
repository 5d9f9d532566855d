/** Numbers as C's printf writes them. A tie rounds to even there, and away from zero in JavaScript. */

/** Whether these exact digits, cut after `kept` of them, lie half way up from an even digit. */
const tiesDown = (digits: string, kept: number): boolean =>
  /^50*$/.test(digits.slice(kept)) && Number(digits.slice(0, kept).replace('.', '').at(-1)) % 2 === 0;

const mostDigits = 60;

/** `%f` of a finite number that is not negative. */
export function fixedText(x: number, precision: number): string {
  const places = Math.min(precision, mostDigits);
  if (x >= 1e21) return `${BigInt(x)}${places ? '.' : ''}${'0'.repeat(places)}`;
  const exact = x.toFixed(100);
  const kept = exact.indexOf('.') + 1 + places;
  return tiesDown(exact, kept) ? exact.slice(0, kept).replace(/\.$/, '') : x.toFixed(places);
}

/** `%e`, likewise. */
export function exponentText(x: number, precision: number): string {
  const places = Math.min(precision, mostDigits);
  const [exact, power] = x.toExponential(100).split('e');
  const text = tiesDown(exact, 2 + places)
    ? `${exact.slice(0, 2 + places).replace(/\.$/, '')}e${power}`
    : x.toExponential(places);
  return text.replace(/(?<=e.)(\d)$/, '0$1');
}

/** `%g`, likewise. */
export function generalText(x: number, precision: number): string {
  const digits = Math.max(1, precision);
  const [mantissa, power] = exponentText(x, digits - 1).split('e');
  const trimmed = (text: string) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
  const exponent = Number(power);
  return exponent < -4 || exponent >= digits
    ? `${trimmed(mantissa)}e${power}`
    : trimmed(fixedText(x, digits - 1 - exponent));
}

/** Python's `repr` of a float: the fewest digits that read back the same. */
export function shortestText(x: number): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 'nan' : x > 0 ? 'inf' : '-inf';
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  if (Math.abs(x) < 1e-4 || Math.abs(x) >= 1e16) return x.toExponential().replace(/(?<=e.)(\d)$/, '0$1');
  return Number.isInteger(x) ? `${x}.0` : String(x);
}

/** A decimal number, an infinity or NaN, alone in a text. */
export function parseReal(text: string): number | undefined {
  const word = text.trim().toLowerCase();
  if (/^[+-]?inf(inity)?$/.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  if (/^[+-]?nan$/.test(word)) return NaN;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(word) ? Number(word) : undefined;
}
