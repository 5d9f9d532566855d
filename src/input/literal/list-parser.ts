import { excerpt } from '../../core/format';
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { abbreviated, ellipsis } from './abbreviation';
import { indexAt, repeatsAfter, repeatsBefore } from './affixes';
import { matchAt, Misread, skipSpace, type Code } from './code';
import { elementEnd, spaceSeparates } from './element-end';
import type { ElementReader } from './element';
import { LineLengths } from './line-lengths';
import type { ListStyle } from './list-style';
import { NumberScanner } from './number-scanner';
import { scalar, ShapeTracker, sizeOf, type Raggedness, type Shape } from './shape';
import { Values } from '../../formats/values';
import { innerListAt } from './wrappers';

const fortranTypeSpec = /\s*[a-z][\w (=)*]{0,40}::/iy;
const flatPair = /[({][^{}[\]]{1,200}?,/y;
const [comma, semicolon, lineFeed, carriageReturn] = [44, 59, 10, 13];
const isCloser = (code: number) => code === 93 || code === 125 || code === 41;

/** One parser for the lists of every language. It appends to `values`, and hands what is not a plain number to `elements`. */
export class ListParser {
  readonly values = new Values();
  readonly scanner: NumberScanner;
  /** The offset after what was last read. */
  at = 0;
  zerosAdded = 0;
  raggedness: Raggedness | undefined;
  readonly lines = new LineLengths();
  private readonly text: string;
  private readonly spliced: boolean;

  constructor(
    private readonly code: Code,
    private readonly elements: ElementReader,
    private readonly style: ListStyle,
  ) {
    const { text, language } = code;
    this.text = text;
    this.scanner = new NumberScanner(text, language, style.signed64);
    this.spliced = ['matlab', 'r', 'fortran'].includes(language) || (language === 'julia' && style.spacesSeparate);
  }

  /** Reads the list whose opening bracket is at `open`. */
  list(open: number, depth = 0): Shape {
    const { text, values } = this;
    if (depth >= limits.nesting) {
      throw new Misread(`Brackets are nested deeper than the limit of ${limits.nesting}.`, {
        start: open,
        end: open + 1,
      });
    }
    const first = values.count;
    const typeSpec = this.code.language === 'fortran' ? matchAt(fortranTypeSpec, text, open + 1) : null;
    const tracker = this.items(open + 1 + (typeSpec?.[0].length ?? 0), text.length, depth);
    if (text[this.at] !== ')]}'['([{'.indexOf(text[open])]) {
      const message =
        this.at < text.length ? `“${text[open]}” is closed by “${text[this.at]}”.` : `“${text[open]}” is never closed.`;
      throw new Misread(message, { start: open, end: open + 1 });
    }
    const shape = tracker.finish(this.at++, values.count - first, this.code.language === 'julia');
    if (depth === 0) this.lines.endLine(values.count);

    const declared = this.style.sizes?.slice(depth) ?? [];
    const holdsStructs = declared.length === 1 && tracker.itemShape !== scalar && tracker.items > 1;
    if (declared.length && !holdsStructs && values.count - first <= sizeOf(declared)) {
      this.fillTo(first + sizeOf(declared));
      return declared;
    }
    this.raggedness ??= tracker.raggedness;
    return shape;
  }

  /** Reads elements from `start` until `end` or a closing bracket. */
  items(start: number, end: number, depth = 0): ShapeTracker {
    const { text, values } = this;
    const tracker = new ShapeTracker(this.spliced, start);
    const first = values.count;
    let expectsElement = true;
    for (this.at = start; this.at < end;) {
      const { at } = this;
      const code = text.charCodeAt(at);
      if (code <= 32) {
        if (code === lineFeed || code === carriageReturn) {
          if (depth === 0) this.lines.endLine(values.count);
          if (this.style.lineBreak === 'row') tracker.endRow(at);
        }
        this.at++;
      } else if (isCloser(code)) break;
      else if (code === comma) {
        if (expectsElement) throw new Misread('A value is missing before this comma.', { start: at, end: at + 1 });
        expectsElement = true;
        this.at++;
      } else if (code === semicolon && this.code.language === 'rust' && tracker.items === 1 && end === text.length) {
        const times = this.count({
          start: skipSpace(text, at + 1),
          end: (this.at = elementEnd(text, at + 1, false, false)),
        });
        values.repeat(first, times);
        this.track(tracker, tracker.itemShape, times - 1, at);
      } else if (code === semicolon) {
        tracker.endRow(at);
        expectsElement = true;
        this.at++;
      } else {
        if (this.plainNumber()) tracker.addScalars(1, at);
        else this.item(tracker, first, depth);
        expectsElement = false;
      }
    }
    return tracker;
  }

  /** A whole number of repeats, or an index. */
  count(span: Span): number {
    const text = this.text.slice(span.start, span.end);
    const value = /^\d+$/.test(text) ? Number(text) : this.elements.read(span).re;
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
    throw new Misread(`“${excerpt(text)}” is not a count.`, span);
  }

  /** Takes the next element if it is a number and nothing more, as nearly all are. */
  private plainNumber(beforeRepeats = false): boolean {
    const { text, scanner, style } = this;
    const end = scanner.scan(this.at, style.spacesSeparate);
    if (end === this.at) return false;
    let next = end;
    let code = text.charCodeAt(next);
    let endsLine = false;
    for (; code <= 32; code = text.charCodeAt(++next)) endsLine ||= code === lineFeed || code === carriageReturn;
    const ends =
      code === comma ||
      code === semicolon ||
      isCloser(code) ||
      next === text.length ||
      (endsLine && style.lineBreak !== 'space') ||
      (style.spacesSeparate && next > end && ((code - 48) >>> 0 <= 9 || spaceSeparates(text, end, next))) ||
      (beforeRepeats && (code === 60 ? text.startsWith('<repeats', next) : code === 39 && next > end));
    if (!ends) return false;
    if (scanner.isComplex) this.values.pushComplex(scanner.re, scanner.im);
    else this.values.push(scanner.re);
    this.at = end;
    return true;
  }

  /** An element with what may surround it: an index before, a number of repeats before or after. */
  private item(tracker: ShapeTracker, listStart: number, depth: number): void {
    const { text, values } = this;
    const start = this.at;
    const index = indexAt(this.code, start);
    if (index) {
      const stride = tracker.items ? sizeOf(tracker.itemShape) : sizeOf(this.style.sizes?.slice(depth + 1) ?? []);
      const skipped = listStart + stride * this.count(index.number) - values.count;
      if (!(skipped >= 0))
        throw new Misread('The indices are not in rising order.', { start, end: index.number.end + 1 });
      if (skipped) this.track(tracker, tracker.itemShape, skipped / stride, start);
      this.fillTo(values.count + skipped);
      this.at = index.end;
    }
    const before = this.style.starRepeats ? repeatsBefore(text, this.at) : undefined;
    this.at = before?.end ?? this.at;

    const first = values.count;
    const shape = this.plainNumber(true) ? scalar : this.value(depth);
    const after = repeatsAfter(text, this.at);
    this.at = after.end;
    const times = after.times ?? (before ? this.count(before.number) : 1);
    if (times !== 1) values.repeat(first, times);
    this.track(tracker, shape, times, start);
  }

  private value(depth: number): Shape {
    const { text, style, values } = this;
    const start = this.at;
    const isPair = style.pairsAreComplex && depth + 1 >= (style.sizes?.length ?? 0) && matchAt(flatPair, text, start);
    const inner = isPair ? undefined : innerListAt(this.code, start);
    if (inner) {
      const shape = this.list(inner.open, depth + 1);
      this.at = inner.endAfter(this.at);
      if (',([{'.includes(text[skipSpace(text, this.at)])) return shape;
      const rest = elementEnd(text, this.at, style.spacesSeparate, style.lineBreak !== 'space');
      if (rest === this.at) return shape;
      const span = { start: skipSpace(text, this.at), end: rest };
      const after = text.slice(span.start, span.end);
      throw ellipsis.test(after)
        ? abbreviated(this.code, span)
        : new Misread(`“${excerpt(after)}” cannot follow a list inside a list.`, span);
    }

    this.at = Math.max(start + 1, elementEnd(text, start, style.spacesSeparate, style.lineBreak !== 'space'));
    const span = { start, end: this.at };
    if (ellipsis.test(text.slice(start, this.at))) throw abbreviated(this.code, span);
    const { re, im } = this.elements.read(span);
    if (typeof re !== 'number') {
      values.append({ re, im: typeof im === 'number' ? undefined : im });
      return this.spliced ? [re.length] : Object.assign([re.length], { spread: true });
    }
    if (im || isPair) values.pushComplex(re, Number(im));
    else values.push(re);
    return scalar;
  }

  private track(tracker: ShapeTracker, shape: Shape, times: number, start: number): void {
    if (shape === scalar || 'spread' in shape) tracker.addScalars(times * sizeOf(shape), start);
    else tracker.addLists(shape, times, { start, end: this.at });
  }

  private fillTo(count: number): void {
    this.zerosAdded += count - this.values.count;
    this.values.padTo(count);
  }
}
