/** A place among the tokens, with the limits on how deep and how long parsing may go. */
import { excerpt, formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { Fault } from './fault';
import type { Token, TokenSource } from './scanner';

export class LimitFault extends Fault {}

/** What the brackets around a token make of it. */
export interface Mode {
  /** Line breaks are seen. */
  lines?: boolean;
  /** A space parts two items, as in MATLAB's `[1 -2]`. */
  spaces?: boolean;
  /** A colon is no range: in a slice, or in the middle of `a ? b : c`. */
  colonEnds?: boolean;
  /** Inside |…|, where a bar closes. */
  inBars?: boolean;
  /** In the head of a statement, where a brace opens the body and `in` is no operator. */
  inHead?: boolean;
  inIndex?: boolean;
}

export interface Mark {
  token: Token;
  previousEnd: number;
  mode: Mode;
  depth: number;
  brackets: number;
  length: number;
}

export const closers = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '(/': '/)' }));

export class Cursor implements Mark {
  token: Token;
  /** Where the token before this one ended. */
  previousEnd: number;
  mode: Mode = { lines: true };
  depth = 0;
  brackets = 0;
  /** The characters of the expression so far. The items of a list count each for itself. */
  length = 0;
  /** Going back after a fault reads tokens again. This bound on all reading keeps the time linear. */
  stepsLeft: number;

  constructor(
    readonly text: string,
    start: number,
    private readonly source: TokenSource,
  ) {
    this.previousEnd = start;
    this.stepsLeft = 2 ** 21 + 16 * (text.length - start);
    this.token = source.scan(start);
  }

  /** The token that follows, be it a line break. */
  after(token: Token): Token {
    this.stepsLeft--;
    return token.kind === 'end' ? token : (token.next ??= this.source.scan(token.end, token));
  }

  peek(token = this.token): Token {
    const next = this.after(token);
    return next.kind === 'newline' && !this.mode.lines ? this.after(next) : next;
  }

  next(): Token {
    const passed = this.token;
    if (passed.kind === 'fault') throw this.unexpected();
    if (passed.kind !== 'newline') this.previousEnd = passed.end;
    this.token = this.peek();
    this.length += passed.kind === 'text' || passed.kind === 'template' ? 1 : passed.text.length;
    if (this.length > limits.formulaCharacters) {
      const most = formatCount(limits.formulaCharacters);
      const message = `The formula is longer than the limit of ${most} characters. Select a part of it.`;
      throw new LimitFault(message, { span: spanOf(passed) });
    }
    if (this.stepsLeft < 0)
      throw new LimitFault('The code has too many faults to be read further.', { span: spanOf(passed) });
    return passed;
  }

  /** Goes on from an offset, the text up to which was read by other means. */
  moveTo(offset: number): void {
    this.stepsLeft -= Math.max(0, offset - this.token.start) >> 2;
    this.previousEnd = offset;
    this.token = this.source.scan(offset, this.token);
    if (!this.mode.lines) this.skipLines();
  }

  skipLines(): void {
    if (this.token.kind === 'newline') this.token = this.after(this.token);
  }

  mark(): Mark {
    const { token, previousEnd, mode, depth, brackets, length } = this;
    return { token, previousEnd, mode, depth, brackets, length };
  }

  reset(mark: Mark): void {
    Object.assign(this, mark);
  }

  /** For the few forms that only their end tells apart: what `read` gives, or else nothing, with no token consumed. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const mark = this.mark();
    try {
      const result = read();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof Fault) || error instanceof LimitFault) throw error;
    }
    this.reset(mark);
    return undefined;
  }

  /** What a sticky pattern matches from the current token on. */
  ahead(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.token.start;
    return pattern.exec(this.text) ?? undefined;
  }

  /** The current name or sign; "" at anything else. */
  get word(): string {
    return wordOf(this.token);
  }

  sees(word: string): boolean {
    return wordOf(this.token) === word;
  }

  at(kind: Token['kind']): boolean {
    return this.token.kind === kind;
  }

  peeks(word: string): boolean {
    return wordOf(this.peek()) === word;
  }

  accept(word: string): boolean {
    return this.sees(word) && !!this.next();
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.unexpected(`“${word}”`);
  }

  /** Takes one character of a longer sign, as the first `>` of `>>` in nested angle brackets. */
  expectPart(sign: string): void {
    const { token, word } = this;
    if (word.length === 1 || !word.startsWith(sign)) return this.expect(sign);
    const start = token.isExpanded ? token.start : token.start + 1;
    this.token = {
      ...token,
      text: word.slice(1),
      start,
      spaceBefore: false,
      startsLine: false,
      next: this.after(token),
    };
    this.previousEnd = token.isExpanded ? token.end : start;
  }

  name(): string {
    if (this.token.kind !== 'name') throw this.unexpected('a name');
    return this.next().text;
  }

  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.previousEnd) };
  }

  unexpected(wanted?: string): Fault {
    const { kind, start, end, text } = this.token;
    if (kind === 'fault') return new Fault(text, { span: { start, end } });
    const isOver = kind === 'end' || kind === 'newline';
    const found = isOver ? 'it ends too soon' : `“${excerpt(this.text.slice(start, end))}” is out of place`;
    const message = `This cannot be read as numbers or as an expression: ${found}${wanted ? `, where ${wanted} should come` : ''}.`;
    return new Fault(message, { span: { start, end: isOver ? start : end } });
  }

  tooDeep(): Fault {
    const message = `The code is nested deeper than the limit of ${limits.nesting} levels. Give its inner parts names.`;
    return new LimitFault(message, { span: spanOf(this.token) });
  }

  /** Every recursion goes through here. A bracket costs a level, and so does each operator that waits for it. */
  nested<Result>(read: () => Result): Result {
    if (++this.depth > 3 * limits.nesting) throw this.tooDeep();
    const result = read();
    this.depth--;
    return result;
  }

  within<Result>(change: Mode, read: () => Result): Result {
    const { mode } = this;
    this.mode = { ...mode, ...change };
    const result = read();
    this.mode = mode;
    return result;
  }

  /** Reads from the current token, which opens a bracket, to `closer`, with the mode set afresh. */
  enclosed<Result>(closer: string, read: () => Result, inner: Mode = {}): Result {
    const { mode, token: opener } = this;
    if (++this.brackets > limits.nesting) throw this.tooDeep();
    this.mode = mode.inIndex ? { inIndex: true, ...inner } : inner;
    this.next();
    const result = this.nested(read);
    if (!this.sees(closer)) throw this.unclosed(opener, closer);
    this.mode = mode;
    this.brackets--;
    this.next();
    return result;
  }

  private unclosed(opener: Token, closer: string): Fault {
    const span = spanOf(opener);
    if (this.at('end') && closer !== ')') return new Fault(`The “${opener.text}” here is never closed.`, { span });
    if (!/^[)\]}]$/.test(this.word)) return this.unexpected(`“${closer}”`);
    return new Fault(`The “${opener.text}” here is closed by “${this.word}”.`, { span });
  }

  /** Passes over the bracket that opens here, whatever is in it. */
  skipBrackets(): void {
    const { length } = this;
    const opener = this.word;
    const closer = closers.get(opener);
    for (let open = 0; ; this.length = length) {
      if (this.at('end')) throw this.unexpected(`“${closer}”`);
      const word = wordOf(this.next());
      if (word === opener) open++;
      else if (word === closer && --open === 0) return;
    }
  }
}

export const wordOf = (token: Token): string => (token.kind === 'name' || token.kind === 'sign' ? token.text : '');
export const spanOf = ({ start, end }: Span): Span => ({ start, end });
