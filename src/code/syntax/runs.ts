/** A run of plain numbers in a list, read straight from the text into one node. */
import { scanNumber } from '../../core/scan-number';
import { firstPast } from '../../core/search';
import { numberAt, type NumberStyle } from './number';
import type { Parser } from './parser';
import type { Spelling, Syntax } from './tree';

/** From this length on, a run may mix integers with fractions and real numbers with complex ones. */
export const longRun = 16;

const continuesNumber = new Uint8Array(128).map((_, code) => Number(/[\w'.]/.test(String.fromCharCode(code))));
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isSign = (code: number): boolean => code === 43 || code === 45;

/** Reads one signed number after another, and holds the last. */
class Terms implements Spelling {
  value = 0;
  imaginary = false;
  integer = false;
  type: string | undefined;
  patternBits = 0;
  private readonly out = new Float64Array(1);
  private readonly typeOfF: string | undefined;

  constructor(
    private readonly text: string,
    private readonly style: NumberStyle,
  ) {
    this.typeOfF = style.suffixes.get('f');
  }

  /** The offset after the number at `start`, or −1 if there is none that a run can hold. */
  read(start: number): number {
    const { text } = this;
    const first = isSign(text.charCodeAt(start)) ? start + 1 : start;
    let end = scanNumber(text, start, this.out, 0);
    if (end === start) return -1;
    let digitsEnd = first;
    while (isDigit(text.charCodeAt(digitsEnd))) digitsEnd++;
    this.value = this.out[0];
    this.integer = digitsEnd === end;
    this.imaginary = false;
    this.type = undefined;
    this.patternBits = 0;
    if (this.integer && Math.abs(this.value) > Number.MAX_SAFE_INTEGER) return -1;
    if (this.integer && this.style.hasOctal && text.charCodeAt(first) === 48 && end > first + 1) return -1;
    if (!continuesNumber[text.charCodeAt(end)]) return end;
    if (this.typeOfF && text[end] === 'f' && !continuesNumber[text.charCodeAt(++end)]) {
      [this.type, this.integer] = [this.typeOfF, false];
      return end;
    }
    const found = numberAt(text, first, this.style);
    if (!found || found.number.exact !== undefined || found.number.isOctal) return -1;
    const { value, imaginary, integer, type, patternBits = 0 } = found.number;
    // The negative of an unsigned number depends on its width.
    if (first > start && (patternBits || type?.startsWith('u'))) return -1;
    this.value = text[start] === '-' ? -value : value;
    [this.imaginary, this.integer, this.type, this.patternBits] = [imaginary, integer, type, patternBits];
    return found.end;
  }
}

function grown(values: Float64Array): Float64Array {
  const larger = new Float64Array(4 * values.length);
  larger.set(values);
  return larger;
}

/**
 * The run of at least `least` numbers that starts at the current token, if there is one. Each of them is a whole item:
 * what follows it is a separator or a closing bracket. With `separator` ";" it runs down a column of a matrix.
 */
export function readRun(parser: Parser, least: number, separator = ','): Syntax<'numbers'> | undefined {
  const { text, token, mode } = parser;
  if (token.isExpanded || !(token.kind === 'number' || token.text === '-' || token.text === '+')) return undefined;
  const { start } = token;
  const limit = parser.breaks[firstPast(parser.breaks, (offset) => offset > start)] ?? text.length;
  const terms = new Terms(text, parser.grammar.lexis.numbers);
  const inColumn = separator === ';';
  const blanksEnd = (at: number, lines = !mode.lines): number => {
    for (let code; (code = text.charCodeAt(at)) === 32 || code === 9 || code === 13 || (code === 10 && lines);) at++;
    return at;
  };

  let re: Float64Array = new Float64Array(8);
  let im: Float64Array | undefined;
  let [count, integers, complexes, end, patternBits] = [0, 0, 0, start, 0];
  let type: string | undefined;
  for (let at = start; at >= 0;) {
    let last = terms.read(at);
    if (last < 0) break;
    const { value, integer, type: ownType, patternBits: bits } = terms;
    let isComplex = terms.imaginary;
    let next = blanksEnd(last);
    let imaginaryPart = isComplex ? value : 0;
    const realPart = isComplex ? 0 : value;
    if (!isComplex && isSign(text.charCodeAt(next))) {
      const second = blanksEnd(next + 1);
      if (!mode.spaces || next === last || second > next + 1) {
        last = isSign(text.charCodeAt(second)) ? -1 : terms.read(second);
        if (last < 0 || !terms.imaginary) break;
        [isComplex, imaginaryPart] = [true, text[next] === '-' ? -terms.value : terms.value];
        next = blanksEnd(last);
      }
    }
    if (last > limit) break;
    if (count === 0) type = ownType;
    // A small integer is the same number in any type, as the 0 among the `0.5f` of a table.
    const fits = ownType === type || (integer && !ownType && type === 'float32' && Math.abs(value) < 2 ** 24);
    if (!fits || (count > 0 && bits > 0 !== patternBits > 0)) break;

    const mark = text[next];
    if (mark === separator || (inColumn && mark === '\n')) at = blanksEnd(next + 1, inColumn || !mode.lines);
    else if (
      mark === ']' ||
      (!inColumn && (mark === '}' || mark === ')' || mark === '\n' || (mark === ';' && mode.spaces)))
    )
      at = -1;
    else if (!inColumn && mode.spaces && next > last && /^[-+]?\.?\d/.test(text.slice(next, next + 3))) at = next;
    else break;

    if (count === re.length) [re, im] = [grown(re), im && grown(im)];
    if (isComplex) (im ??= new Float64Array(re.length))[count] = imaginaryPart;
    // An integer has no negative zero.
    re[count++] = integer ? realPart + 0 : realPart;
    if (isComplex) complexes++;
    else if (integer) integers++;
    if (bits > patternBits) patternBits = bits;
    end = last;
  }
  const isMixed = integers % count > 0 || complexes % count > 0;
  if (count < (isMixed ? Math.max(least, longRun) : least)) return undefined;
  parser.moveTo(end);
  const run: Syntax<'numbers'> = { kind: 'numbers', re: re.slice(0, count), integer: integers === count, start, end };
  if (im) run.im = im.slice(0, count);
  if (type) run.type = type;
  if (patternBits) run.patternBits = patternBits;
  return run;
}
