/**
 * Decimal text to the nearest double, without making a string for each number.
 *
 * Up to 15 digits times a power of ten up to 10²² takes one exact operation (Clinger's fast path). Longer
 * numbers are multiplied out in double-double arithmetic, good to about 2⁻⁹⁵; the rare result that lies too
 * near a rounding boundary for that, or near the ends of the range, is left to Number().
 */
import { lowerCaseBit, lowerE, minus, plus, point, zero } from './ascii';

/** Below this, appending a digit leaves an integer exact. */
export const roomForDigit = 9e14;
const exactPowers = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const widestPower = 270;
/** 10^p as high + low, at 2·(p + widestPower). Filled on first use. */
const widePowers = new Float64Array(2 * (2 * widestPower + 1));

/**
 * Reads `[+-]digits[.digits][e[+-]digits]` at `start` into `out[index]`, and returns the offset after it.
 * Where no number starts, it returns `start` and writes nothing. `decimalMark` is a character code.
 */
export function scanNumber(text: string, start: number, out: Float64Array, index: number, decimalMark = point): number {
  const length = text.length;
  if (start >= length) return start;
  const sign = text.charCodeAt(start);
  const first = sign === minus || sign === plus ? start + 1 : start;

  // The digits spell head·10^tailDigits + tail, followed by `dropped` digits too small to matter.
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let dropped = 0;
  let markAt = -1;
  let code = 0;
  let at = first;
  for (; at < length; at++) {
    code = text.charCodeAt(at);
    const digit = code - zero;
    if (digit >>> 0 > 9) {
      if (code !== decimalMark || markAt >= 0) break;
      markAt = at;
    } else if (head < roomForDigit) head = head * 10 + digit;
    else if (tailDigits < 15) {
      tail = tail * 10 + digit;
      tailDigits++;
    } else dropped++;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return start;
  let power = markAt < 0 ? dropped : dropped + markAt + 1 - at;

  if ((code | lowerCaseBit) === lowerE && at + 1 < length) {
    const exponentSign = text.charCodeAt(at + 1);
    let exponent = 0;
    for (let next = exponentSign === minus || exponentSign === plus ? at + 2 : at + 1; next < length; at = ++next) {
      const digit = text.charCodeAt(next) - zero;
      if (digit >>> 0 > 9) break;
      if (exponent < 1e8) exponent = exponent * 10 + digit;
      else exponent = 1e9;
    }
    power += exponentSign === minus ? -exponent : exponent;
  }

  if (!writeDecimal(head, tail, tailDigits, power, out, index)) {
    out[index] = Number(text.slice(first, at).replace(String.fromCharCode(decimalMark), '.'));
  }
  if (sign === minus) out[index] = -out[index];
  return at;
}

/** Writes (head·10^tailDigits + tail)·10^power, and says whether it is surely the nearest double. */
export function writeDecimal(
  head: number,
  tail: number,
  tailDigits: number,
  power: number,
  out: Float64Array,
  index: number,
): boolean {
  if (tailDigits > 0 || power < -22 || power > 22) return multiplyOut(head, tail, tailDigits, power, out, index);
  out[index] = power < 0 ? head / exactPowers[-power] : head * exactPowers[power];
  return true;
}

function multiplyOut(head: number, tail: number, tailDigits: number, power: number, out: Float64Array, index: number) {
  if (power < -widestPower || power > widestPower - 10) return false;
  const slot = 2 * (power + widestPower);
  if (widePowers[slot] === 0) fillPower(power, slot);

  const shifted = head * exactPowers[tailDigits];
  const digitsHigh = shifted + tail;
  const digitsLow = tail - (digitsHigh - shifted) + productError(head, exactPowers[tailDigits], shifted);

  const high = digitsHigh * widePowers[slot];
  const low =
    productError(digitsHigh, widePowers[slot], high) + digitsHigh * widePowers[slot + 1] + digitsLow * widePowers[slot];
  const doubt = high * 1e-27;
  out[index] = high + (low - doubt);
  return out[index] === high + (low + doubt);
}

/** a·b − product exactly, where product is the rounded a·b (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aScaled = 134217729 * a;
  const bScaled = 134217729 * b;
  const aHigh = aScaled - (aScaled - a);
  const bHigh = bScaled - (bScaled - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** 10^power is an integer of at least 120 bits, over 2^shift. */
function fillPower(power: number, slot: number): void {
  const shift = power < 0 ? Math.ceil(-power * Math.log2(10)) + 120 : 0;
  const integer = power < 0 ? (1n << BigInt(shift)) / 10n ** BigInt(-power) : 10n ** BigInt(power);
  const scale = Number(1n << BigInt(shift));
  const high = Number(integer);
  widePowers[slot] = high / scale;
  widePowers[slot + 1] = Number(integer - BigInt(high)) / scale;
}
