/** A number as programs print it, or as it was cut from any language's list. */
import { scanNumber } from '../../core/scan-number';
import { matchAt } from './pasted';

const digits = String.raw`\d+(?:[_']\d+){0,99}`;
const suffix = String.raw`_?(?:[fdlmn]|u?l{0,2}|l{1,2}u|[fiu](?:8|16|32|64)|[dsw]p)`;
const unusual = new RegExp(
  String.raw`([+-]?)(?:(0x[\da-f_]+|0b[01_]+|0o[0-7_]+)|((?:${digits}(?:\.(?!\.)(?:${digits})?)?|\.\d+)(?:(?:[ed]|f(?!(?:16|32|64)\b))[+-]?\d+)?)|` +
    String.raw`(inf(?:inity)?|∞|nan(?:\(0x[\da-f]+\)|\(ind\))?|null|none|nothing|missing|undefined|na(?:_real_)?|true|false))(?:(f?[ij]|im)|${suffix})?(?![\w']|\.(?!\.\.))`,
  'iy',
);
/** The characters after which plain digits may not be the whole number. */
const continues = new Uint8Array(128).map((_, code) => Number(/[\w'.]/.test(String.fromCharCode(code))));

/** Holds the last number that it read, and what about them all deserves a note. */
export class PrintedNumber {
  re = 0;
  im = 0;
  isComplex = false;
  /** The most bits that a number in hexadecimal or binary spelt. */
  patternBits = 0;
  /** Where an integer has more digits than a double holds. */
  roundedAt: number | undefined;
  private readonly out = new Float64Array(1);

  /** `signed64` must be known here, since a double would lose the low bits of 0xFFFFFFFFFFFFFFFE before it got its sign. */
  constructor(
    private readonly text: string,
    private readonly signed64 = false,
  ) {}

  /** Reads `a`, `bi` or `a ± bi`, and returns the offset after it: `start` if there is none. */
  scan(start: number, spacesPart: boolean): number {
    const { text } = this;
    const end = this.term(start);
    if (end === start || this.isComplex) return end;
    let at = end;
    while (text.charCodeAt(at) === 32) at++;
    const sign = text[at];
    if (sign !== '+' && sign !== '-') return end;
    let next = at + 1;
    while (text.charCodeAt(next) === 32) next++;
    const standsApart = spacesPart && at > end && next === at + 1;

    const { re } = this;
    const last = this.term(next);
    // numpy pads a real part to the column's width, "1. +2.j", and gives both parts a point.
    const joins = last > next && this.isComplex && (!standsApart || /[.nf].*[.nf].*j$/.test(text.slice(start, last)));
    [this.re, this.im, this.isComplex] = [re, joins ? (sign === '-' ? -this.im : this.im) : 0, joins];
    return joins ? last : end;
  }

  private term(start: number): number {
    const end = scanNumber(this.text, start, this.out, 0);
    this.re = this.out[0];
    this.im = 0;
    this.isComplex = false;
    if (end > start && !continues[this.text.charCodeAt(end)] && Math.abs(this.re) <= Number.MAX_SAFE_INTEGER)
      return end;

    const match = matchAt(unusual, this.text, start);
    if (!match) return start;
    const [token, sign, based, decimal, word, imaginary] = match as (string | undefined)[];
    const written = (based ?? decimal ?? '').replace(/[_']/g, '');
    let size: number;
    if (word) size = /^(?:inf|∞)/i.test(word) ? Infinity : /^true/i.test(word) ? 1 : /^false/i.test(word) ? 0 : NaN;
    else
      size =
        based || /^\d{1,300}$/.test(written) ? this.integer(written, start) : Number(written.replace(/[df]/i, 'e'));
    const value = sign === '-' ? -size : size;
    [this.re, this.im, this.isComplex] = imaginary ? [0, value, true] : [value, 0, false];
    return start + token!.length;
  }

  private integer(written: string, start: number): number {
    const bitsPerDigit = /^0x/i.test(written) ? 4 : /^0b/i.test(written) ? 1 : 0;
    this.patternBits = Math.max(this.patternBits, bitsPerDigit * (written.length - 2));
    const value = Number(written);
    if (Number.isSafeInteger(value) || !Number.isFinite(value)) return value;
    const integer = bitsPerDigit && this.signed64 ? BigInt.asIntN(64, BigInt(written)) : BigInt(written);
    if (BigInt(Number(integer)) !== integer) this.roundedAt ??= start;
    return Number(integer);
  }
}
