import type { Language } from '../../core/language';
import { scanNumber } from '../../core/scan-number';
import { matchAt } from './code';

const digits = (digit: string, separator: string) => `${digit}(?:${separator}${digit}){0,400}`;

/** A sign; then digits in another base, or decimal ones with an exponent, or a word; then a suffix. */
function tokenPattern(separator: string, exponentLetters: string): RegExp {
  const [decimal, hex] = [digits('\\d', separator), digits('[\\da-f]', separator)];
  const based = `(0x_?${hex}|0b_?${digits('[01]', separator)}|0o_?${digits('[0-7]', separator)})(?:(?:\\.([\\da-f]{0,40}))?p([+-]?\\d+))?`;
  const mantissa = `(${decimal}(?:\\.(?!\\.)(?:${decimal})?)?|\\.${decimal})(?:${exponentLetters}([+-]?\\d+))?`;
  const word = `(inf(?:inity)?|∞|nan(?:\\(0x[\\da-f]+\\)|\\(ind\\))?|null|none|nothing|missing|undefined|na(?:_real_)?|true|false)`;
  return new RegExp(`([+-]?)(?:${based}|${mantissa}|${word})(\\w*)`, 'iy');
}

/** Fortran's `_8` is a kind, and Julia's `1f3` a thousand. */
const usualToken = tokenPattern("(?:_{0,3}|')", '(?:[ed]|f(?!(?:16|32|64)\\b))');
const tokens: Partial<Record<Language, RegExp>> = {
  fortran: tokenPattern('', '[edq]'),
  julia: tokenPattern('_?', '[ef]'),
};

const usualSuffix = /^_?(?:[fdl]|u?l{0,2}|l{1,2}u|f(?:16|32|64)|([ius])(8|16|32|64)|[iu]size)$/i;
const ownSuffixes: Partial<Record<Language, RegExp>> = { fortran: /^_\w+$/, csharp: /^m$/i, javascript: /^n$/ };
const imaginarySuffix = /^(?:f?[ijJ]|im|i[fl])$/;
const numpyScalar = /np\.(?:float|complex)\d+\(/y;
const leadingZeroIsOctal = new Set<Language>(['c', 'java', 'go']);

/** The characters after which plain digits may not be the whole number. */
const continues = new Uint8Array(128).map((_, code) => Number(/[\w'.]/.test(String.fromCharCode(code))));

const hexDigits = new Int8Array(128).map((_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** Reads numbers as the languages spell them, and remembers what about them deserves a note. */
export class NumberScanner {
  re = 0;
  im = 0;
  /** Whether the last number had an imaginary part, be it zero. */
  isComplex = false;
  /** How many numbers were in hexadecimal or binary, and the most bits that one of them spelt. */
  bitPatterns = 0;
  patternBits = 0;
  octalAt: number | undefined;
  /** Where an integer has more digits than a double holds. */
  roundedAt: number | undefined;
  private readonly out = new Float64Array(1);
  private readonly hasOctal: boolean;

  /** `signed64` must be known here, since a double would lose the low bits of 0xFFFFFFFFFFFFFFFE before it got its sign. */
  constructor(
    private readonly text: string,
    private readonly language: Language,
    private readonly signed64 = false,
  ) {
    this.hasOctal = leadingZeroIsOctal.has(language);
  }

  /** Reads a number, also as numpy prints one in a list, and returns the offset after it: `start` if there is none. */
  scan(start: number, spacesSeparate: boolean): number {
    const wrapper = this.text.charCodeAt(start) === 110 ? matchAt(numpyScalar, this.text, start) : null;
    if (!wrapper) return this.sum(start, spacesSeparate);
    const end = this.sum(start + wrapper[0].length, false);
    return end > start + wrapper[0].length && this.text[end] === ')' ? end + 1 : start;
  }

  /** `a`, `bi` or `a ± bi`. */
  private sum(start: number, spacesSeparate: boolean): number {
    const { text } = this;
    const end = this.term(start);
    if (end === start || this.isComplex) return end;
    let at = end;
    while (text.charCodeAt(at) === 32) at++;
    const sign = text.charCodeAt(at);
    if (sign !== 43 && sign !== 45) return end;
    let next = at + 1;
    while (text.charCodeAt(next) === 32) next++;
    const standsApart = spacesSeparate && at > end && next === at + 1;
    if (standsApart && (this.language === 'matlab' || this.language === 'julia')) return end;

    const { re, bitPatterns } = this;
    const last = this.term(next);
    // numpy pads a real part to the column's width, "1. +2.j", and gives both parts a point.
    const joins = last > next && this.isComplex && (!standsApart || /[.nf].*[.nf].*j$/.test(text.slice(start, last)));
    this.re = re;
    this.im = joins ? (sign === 45 ? -this.im : this.im) : 0;
    this.isComplex = joins;
    this.bitPatterns = bitPatterns;
    return joins ? last : end;
  }

  private term(start: number): number {
    const { text } = this;
    let end = scanNumber(text, start, this.out, 0);
    this.re = this.out[0];
    this.im = 0;
    this.isComplex = false;
    if (end === start || Math.abs(this.re) > Number.MAX_SAFE_INTEGER) return this.unusualTerm(start);
    if (this.hasOctal && this.startsWithZero(start)) return this.unusualTerm(start);
    const next = text.charCodeAt(end);
    if (!continues[next]) return end;
    if (next === 120 && end === start + 1 && this.re === 0) return this.shortHex(start);
    if (continues[text.charCodeAt(++end)] || (next === 102 && this.language === 'julia'))
      return this.unusualTerm(start);
    if (next === 102) return end;
    return next === 105 || next === 106 ? this.imaginary(end) : this.unusualTerm(start);
  }

  /** Tables of hexadecimal are long, so the usual `0x7FFF` gets a path of its own. */
  private shortHex(start: number): number {
    let end = start + 2;
    let value = 0;
    for (let digit = hexDigits[this.text.charCodeAt(end)]; digit >= 0; digit = hexDigits[this.text.charCodeAt(++end)])
      value = 16 * value + digit;
    const length = end - start - 2;
    if (length === 0 || length > 12 || continues[this.text.charCodeAt(end)]) return this.unusualTerm(start);
    this.re = value;
    this.bitPatterns++;
    this.patternBits = Math.max(this.patternBits, 4 * length);
    return end;
  }

  private startsWithZero(start: number): boolean {
    const first = this.text.charCodeAt(start) === 45 ? start + 1 : start;
    return this.text.charCodeAt(first) === 48 && (this.text.charCodeAt(first + 1) - 48) >>> 0 <= 9;
  }

  private imaginary(end: number): number {
    this.im = this.re;
    this.re = 0;
    this.isComplex = true;
    return end;
  }

  private unusualTerm(start: number): number {
    const match = matchAt(tokens[this.language] ?? usualToken, this.text, start);
    if (!match) return start;
    const [token, sign, based, hexFraction, binaryExponent, mantissa, exponent, word, suffix] = match as (
      string | undefined
    )[] as [string, string, string?, string?, string?, string?, string?, string?, string?];
    const isImaginary = !!suffix && imaginarySuffix.test(suffix);
    const typed = suffix ? usualSuffix.exec(suffix) : null;
    if (suffix && !isImaginary && (word || !(typed || ownSuffixes[this.language]?.test(suffix)))) return start;

    let size: number;
    if (word) size = /^(?:inf|∞)/i.test(word) ? Infinity : /^true/i.test(word) ? 1 : /^false/i.test(word) ? 0 : NaN;
    else if (based && binaryExponent) {
      const fraction = hexFraction ?? '';
      size =
        Number(BigInt(based.replace(/['_]/g, '') + (/^0x/i.test(based) ? fraction : ''))) *
        2 ** (-4 * fraction.length) *
        2 ** Number(binaryExponent);
    } else {
      const written = (based ?? mantissa ?? '').replace(/['_]/g, '');
      if (!based && (exponent || written.includes('.') || /^[fd]/i.test(suffix ?? '')))
        size = Number(`${written}e${exponent ?? 0}`);
      else size = this.integer(written, start, typed?.[1] && typed[1] !== 'u' ? Number(typed[2]) : 0);
    }
    this.re = sign === '-' ? -size : size;
    return isImaginary ? this.imaginary(start + token.length) : start + token.length;
  }

  /** `signedBits` is the width that a suffix such as `i16` gives, or 0. */
  private integer(written: string, start: number, signedBits: number): number {
    const bitsPerDigit = /^0x/i.test(written) ? 4 : /^0b/i.test(written) ? 1 : 0;
    const isOctal = this.hasOctal && /^0[0-7]+$/.test(written);
    let integer = BigInt(isOctal ? `0o${written}` : written);
    if (isOctal && integer > 7n) this.octalAt ??= start;
    if (bitsPerDigit && !signedBits) {
      this.bitPatterns++;
      this.patternBits = Math.max(this.patternBits, bitsPerDigit * (written.length - 2));
    }
    if (bitsPerDigit && (signedBits || this.signed64)) integer = BigInt.asIntN(signedBits || 64, integer);
    const value = Number(integer);
    if (!Number.isSafeInteger(value) && Number.isFinite(value) && BigInt(value) !== integer) this.roundedAt ??= start;
    return value;
  }
}
