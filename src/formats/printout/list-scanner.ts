/** Lists that are data: what numpy, PyTorch, Node, gdb and lldb print, JSON's, and numbers in no language at all. */
import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import type { Samples } from '../../core/samples';
import type { Span } from '../../core/source';
import { runTogether } from '../text-kinds';
import { Values } from '../values';
import { abbreviated, ellipsis } from './abbreviation';
import { itemEnd, spaceParts } from './item-end';
import { matchAt, misread, type Pasted } from './pasted';
import { PrintedNumber } from './printed-number';
import { Rows, scalar, type Raggedness, type Shape } from './rows';

export interface ListStyle {
  /** Whether white space parts items, by MATLAB's rule. */
  spacesPart: boolean;
  signed64?: boolean | undefined;
  /** Whether the end of the text closes what is open. */
  isCut?: boolean | undefined;
  /** The value of an item that is more than a number, such as `pi/2`. */
  evaluate?: ((span: Span) => Samples) | undefined;
}

/** The `[2] =` of gdb and lldb; the name of a field; and what stands around a value that is printed with its type. */
const index = /\[(\d+)\] = /y;
const field = /\.?["']?([A-Za-z_]\w{0,20})["']?\s*[:=](?![=:])\s*/y;
const wrapper = /(?:np\.\w{1,12}|tensor|array|Decimal)\(|["']|\w{1,12}Array\(\d+\) (?=\[)/y;
export const printedKeywords = String.raw`(?:,\s*\w{1,20}=(?:\([\d, ]{0,40}\)|[^\s,()]{1,40})){0,6}`;
const wrapperEnd = new RegExp(String.raw`${printedKeywords}\)|["']`, 'y');
/** gdb follows a byte with its character, and a run with `<repeats 15 times>`. */
const remarks = /(?: '[^']{0,5}')?(?:\s*<repeats (\d+) times>)?/y;
/** A grammar of formulas would take these for products and differences. */
const notArithmetic =
  /(?<![\w.])[\d.]+\s+\.?\d|\.\d*\.\d|\d:0\d|^\d{4}[-/]\d\d?[-/]\d\d?(?!\d)|^\d\d?\/\d\d?\/\d{4}$|^[-+]?[\d.]+e$/i;

const isCloser = (code: number) => code === 93 || code === 125 || code === 41;

export class ListScanner {
  readonly values = new Values();
  readonly number: PrintedNumber;
  /** The offset after what was last read. */
  at = 0;
  raggedness: Raggedness | undefined;
  private readonly text: string;

  constructor(
    private readonly pasted: Pasted,
    private readonly style: ListStyle,
  ) {
    this.text = pasted.text;
    this.number = new PrintedNumber(pasted.text, style.signed64);
  }

  /** Reads items from `start` until `end` or a closing bracket. `fields` gathers the names that they have. */
  items(start: number, end: number, depth = 0, fields: string[] = []): Rows {
    const { text } = this;
    const rows = new Rows();
    let expectsItem = true;
    for (this.at = start; this.at < end;) {
      const { at } = this;
      const code = text.charCodeAt(at);
      if (isCloser(code)) break;
      if (code > 32 && code !== 44 && code !== 59) {
        if (this.plainNumber()) rows.add(scalar, 1, at, this.at);
        else this.item(rows, depth, fields);
        expectsItem = false;
        continue;
      }
      if (code === 44 && expectsItem)
        throw misread(this.pasted, 'A value is missing before this comma.', { start: at, end: at + 1 });
      if (code === 10) rows.endLine();
      else if (code === 59) rows.endRow(at);
      expectsItem ||= code > 32;
      this.at++;
    }
    return rows;
  }

  /** Reads the list whose opening bracket is at `open`. */
  list(open: number, depth = 0): { shape: Shape; lineLength: number } {
    const { text, values, pasted } = this;
    const opener = { start: open, end: open + 1 };
    if (depth >= limits.nesting)
      throw misread(pasted, `Brackets are nested deeper than the limit of ${limits.nesting}.`, opener);
    const fields: string[] = [];
    const rows = this.items(open + 1, text.length, depth + 1, fields);
    const isOpen = this.at >= text.length;
    if (isOpen ? !this.style.isCut : text[this.at] !== ')]}'['([{'.indexOf(text[open])]) {
      throw misread(pasted, `“${text[open]}” is ${isOpen ? 'never closed' : `closed by “${text[this.at]}”`}.`, opener);
    }
    let shape = rows.finish(this.at);
    if (!isOpen) this.at++;
    this.raggedness ??= rows.raggedness;
    if (/^(?:re|real|r),(?:im|imag|i)$/i.test(fields.join()) && shape.join() === '2') {
      values.pairLastTwo();
      shape = scalar;
    } else if (rows.items === 1 && (fields.length === 1 || (text[open] === '(' && depth > 0))) shape = shape.slice(1);
    else if (fields.length > 0) {
      throw misread(
        pasted,
        `This holds fields such as “${fields[0]}”, and is no list of numbers. Select one of them.`,
        opener,
      );
    }
    return { shape, lineLength: rows.lineLength };
  }

  /** Takes the next item if it is a number and nothing more, as nearly all are. */
  private plainNumber(beforeRemarks = false): boolean {
    const { text, number } = this;
    const { spacesPart } = this.style;
    const end = number.scan(this.at, spacesPart);
    if (end === this.at) return false;
    let next = end;
    let code = text.charCodeAt(next);
    let endsLine = false;
    for (; code <= 32; code = text.charCodeAt(++next)) endsLine ||= code === 10 || code === 13;
    const ends =
      code === 44 ||
      code === 59 ||
      isCloser(code) ||
      next === text.length ||
      (spacesPart &&
        next > end &&
        code !== 39 &&
        (endsLine || (code - 48) >>> 0 <= 9 || spaceParts(text, end, next))) ||
      (beforeRemarks && (code === 39 || code === 34 || text.startsWith('<repeats', next)));
    if (!ends) return false;
    if (number.isComplex) this.values.pushComplex(number.re, number.im);
    else this.values.push(number.re);
    this.at = end;
    return true;
  }

  private item(rows: Rows, depth: number, fields: string[]): void {
    const { text, values, pasted } = this;
    const start = this.at;
    const numbered = matchAt(index, text, start);
    if (numbered && Number(numbered[1]) !== rows.items && rows.items > 0 && !this.style.isCut) {
      throw misread(pasted, `Part of the printout is cut out: value ${rows.items} should come here.`, {
        start,
        end: start + 1,
      });
    }
    const named = depth > 0 && text[start - 1] !== '[' ? matchAt(field, text, start) : null;
    if (named) fields.push(named[1]);
    this.at += (numbered ?? named)?.[0].length ?? 0;

    const first = values.count;
    const shape = this.value(depth);
    const [remark, repeats] = matchAt(remarks, text, this.at)!;
    this.at += remark.length;
    if (repeats) values.repeat(first, Number(repeats));
    rows.add(shape, shape === scalar ? values.count - first : Number(repeats ?? 1), start, this.at);
  }

  private value(depth: number): Shape {
    const { text, pasted } = this;
    const start = this.at;
    const end = Math.max(
      start + 1,
      depth < limits.nesting && /[[{]/.test(text[start]) ? 0 : itemEnd(text, start, this.style.spacesPart),
    );
    const opening = matchAt(wrapper, text, start)?.[0] ?? '';
    this.at += opening.length;
    const isTuple =
      text[this.at] === '(' &&
      /^\([^()]*[,\s][^()]*\)$/.test(text.slice(start, end)) &&
      !/\s[-+*/]\s/.test(text.slice(start, end));
    const isList =
      /[[{]/.test(text[this.at] ?? '') ||
      isTuple ||
      (text[this.at] === '(' && /^\([-+\d.ej]+\)$/.test(text.slice(start, end)));
    if (isList || this.plainNumber(true)) {
      const shape = isList ? this.list(this.at, depth).shape : scalar;
      if (/[("']$/.test(opening)) this.at += matchAt(wrapperEnd, text, this.at)?.[0].length ?? 0;
      if (isList || !opening || this.at === end) return shape.length > 0 ? shape : scalar;
      this.values.count--;
    }
    const span = { start, end: (this.at = end) };
    const item = text.slice(start, end);
    if (ellipsis.test(item)) throw abbreviated(pasted, span);
    if (runTogether.test(item))
      throw misread(pasted, `“${excerpt(item)}” looks like numbers that ran together. Put a space between them.`, span);
    if (
      !this.style.evaluate ||
      notArithmetic.test(item) ||
      /^["'*/^]/.test(item) ||
      /[\]}]/.test(text[start - 1] ?? '')
    ) {
      throw misread(
        pasted,
        `“${excerpt(item)}” is not a number.${/\d\s+\.?\d/.test(item) ? ' Is a comma missing?' : ''}`,
        span,
      );
    }
    this.values.append(this.style.evaluate(span));
    return scalar;
  }
}
