/** Text to tokens, one at a time, so that a long literal can be read without any. */
import type { Span } from '../../core/source';
import { numberAt, type NumberStyle, type NumberValue } from './number';

export interface Token extends Span {
  /** The text of a `fault` is its message. A `directive` is a whole line for C's preprocessor; a `pattern` a regular expression. */
  kind: 'number' | 'name' | 'sign' | 'text' | 'template' | 'pattern' | 'directive' | 'fault' | 'newline' | 'end';
  /** In one spelling: `π` and `\pi` are "pi", `×` and `\cdot` are "*". Of a string, its value. */
  text: string;
  spaceBefore: boolean;
  startsLine: boolean;
  /** Of the line that it stands on. */
  indent: number;
  number?: NumberValue | undefined;
  /** The token after it, once that is known. */
  next?: Token | undefined;
  /** It comes from a macro, and has the span of the macro's use. */
  isExpanded?: boolean | undefined;
  macro?: Expansion | undefined;
  /** Of a `fault` that stands for lines which may or may not be compiled: what they would do. */
  effects?: { assigns: string[]; jumps: boolean } | undefined;
}

/** On the first of the `length` tokens that a macro with no parameters stands for. `inner` starts there too. */
export interface Expansion {
  name: string;
  definition: Span | undefined;
  length: number;
  inner: Expansion | undefined;
}

export type Lexeme = Pick<Token, 'kind' | 'text' | 'end' | 'number'>;

/** The tokens of a language. Its patterns are sticky. */
export interface Lexis {
  /** A comment, or a mark that continues the line together with its line break. */
  comment: RegExp;
  /** What is passed over where a line starts: a prompt, a magic, a block comment. */
  margin?: RegExp;
  /** A line break that the next line undoes, as in Fortran's fixed form. */
  continuation?: RegExp;
  /** Whether a line break is a token. */
  endsLines: boolean;
  name: RegExp;
  /** The signs of more than one character. */
  signs: RegExp;
  spellings?: Map<string, string>;
  ignoresCase?: boolean;
  numbers: NumberStyle;
  /** Strings, and whatever else the patterns do not cover. It is asked first. */
  special?(text: string, at: number): Lexeme | undefined;
}

export const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

export const codeName = /[\p{L}_$][\p{L}\d_$₀-₉]*/uy;

export function signPattern(list: string): RegExp {
  const longestFirst = [...words(list)].sort((a, b) => b.length - a.length);
  return new RegExp(longestFirst.map((sign) => sign.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'), 'y');
}

/** From each usual spelling and its others, a map from the others. */
export function spellingsOf(table: Record<string, string>): Map<string, string> {
  const entries = Object.entries(table).flatMap(([usual, list]) => list.split(' ').map((s) => [s, usual] as const));
  return new Map([['−', '-'], ['–', '-'], ...entries]);
}

const usualSpellings = spellingsOf({});

/** The offset after what a sticky pattern matches at `at`; `at` itself if it does not. */
export function endOfMatch(pattern: RegExp | undefined, text: string, at: number): number {
  if (!pattern) return at;
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export interface TokenSource {
  /** The token that follows `previous` in the text, which is taken to end at `offset`. With none, a line starts there. */
  scan(offset: number, previous?: Token): Token;
}

export class Scanner implements TokenSource {
  constructor(
    readonly text: string,
    private readonly lexis: Lexis,
  ) {}

  scan(offset: number, previous?: Token): Token {
    const { text, lexis } = this;
    let startsLine = !previous || previous.kind === 'newline';
    let indent = startsLine ? 0 : previous!.indent;
    let at = startsLine ? endOfMatch(lexis.margin, text, offset) : offset;
    let lexeme: Lexeme | undefined;
    while (!lexeme) {
      const code = text.charCodeAt(at);
      if (at >= text.length) lexeme = { kind: 'end', text: '', end: at };
      else if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
        const continued = startsLine ? at : endOfMatch(lexis.continuation, text, at);
        if (continued > at) at = continued;
        else if (lexis.endsLines && !startsLine) lexeme = { kind: 'newline', text: '\n', end: at + 1 };
        else [startsLine, indent, at] = [true, 0, endOfMatch(lexis.margin, text, at + 1)];
      } else if (code <= 32 || (code > 127 && /[\s\u200b]/.test(text[at]))) {
        if (startsLine) indent += code === 9 ? 8 - (indent % 8) : code === 0xfeff ? 0 : 1;
        at++;
      } else {
        const end = endOfMatch(lexis.comment, text, at);
        if (end > at) at = end;
        else lexeme = this.lexemeAt(at);
      }
    }
    const { kind, end, number } = lexeme;
    return {
      kind,
      text: lexeme.text,
      start: at,
      end,
      spaceBefore: at > offset,
      startsLine,
      indent,
      number,
      next: undefined,
    };
  }

  private lexemeAt(at: number): Lexeme {
    const { text, lexis } = this;
    const special = lexis.special?.(text, at);
    if (special) return special;
    const code = text.charCodeAt(at);
    const found = code === 46 || (code >= 48 && code <= 57) ? numberAt(text, at, lexis.numbers) : undefined;
    if (found) return { kind: 'number', text: text.slice(at, found.end), ...found };
    const nameEnd = endOfMatch(lexis.name, text, at);
    const end = nameEnd > at ? nameEnd : Math.max(at + 1, endOfMatch(lexis.signs, text, at));
    const written = lexis.ignoresCase ? text.slice(at, end).toLowerCase() : text.slice(at, end);
    const spelt = (lexis.spellings ?? usualSpellings).get(written) ?? written;
    return { kind: nameEnd > at ? 'name' : 'sign', text: spelt, end };
  }
}
