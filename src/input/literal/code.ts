import { blankOut, commentsAndStrings, languageOf, type Language } from '../../core/language';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Remedy } from '../../core/note';
import type { Place, Span, TextSource } from '../../core/source';
import { guessLanguage } from './dialect';
import { joinContinuedLines, plainTypography, unquoted, withoutPrompts } from './tidy';

/** A stretch of a document, made ready to parse. Characters are only ever replaced, so offsets lead back to the document. */
export interface Code {
  source: TextSource;
  /** The document's language, or else the one that the text looks like. */
  language: Language;
  text: string;
  /** The document's offset of `text[0]`. */
  base: number;
}

/** Text that cannot be read. Cheaper than a Refusal, whose place takes a pass over the document. */
export class Misread extends Error {
  constructor(
    message: string,
    readonly span: Span,
    readonly remedies: Remedy[] = [],
  ) {
    super(message);
  }
}

export function documentSpan({ base, source }: Code, { start, end }: Span): Span {
  const clamp = (offset: number) => Math.max(0, Math.min(base + offset, source.text.length));
  return { start: clamp(start), end: clamp(end) };
}

export function placeIn(code: Code, span: Span): Place {
  return placeOf(code.source, documentSpan(code, span));
}

/** Runs a reader of `code`, and turns its Misread into a Refusal with a place. */
export function refusing<Result>(code: Code, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    throw new Refusal(error.message, { place: placeIn(code, error.span), remedies: error.remedies });
  }
}

/** The text of a span without what copying adds to it: prompts, Markdown fences and typography. */
export function pastedText(source: TextSource, { start, end }: Span, language = languageOf(source)): Code {
  const original = unquoted(plainTypography(source.text.slice(start, end)));
  const isCode = language !== 'plain';
  const text = isCode && !/^\s*(?:>>|In \[)/.test(original) ? original : withoutPrompts(original);
  return { source, language: isCode ? language : guessLanguage(original, text), text, base: start };
}

/** The same with comments blank, strings emptied of punctuation, and continued lines joined. */
export function withoutComments(code: Code): Code {
  const { language } = code;
  const spans: Span[] = [];
  for (const span of commentsAndStrings(code.text, language)) {
    if (span.isComment) spans.push(span);
    else if (/[()[\]{};=:,]/.test(code.text.slice(span.start, span.end))) {
      for (const { index, 0: run } of code.text.slice(span.start, span.end).matchAll(/[()[\]{};=:,]+/g)) {
        spans.push({ start: span.start + index, end: span.start + index + run.length });
      }
    }
  }
  return { ...code, text: joinContinuedLines(blankOut(code.text, spans), language, code.source.name) };
}

/** The offset of the first character from `at` on that is not white space. */
export function skipSpace(text: string, at: number): number {
  while (at < text.length && text.charCodeAt(at) <= 32) at++;
  return at;
}

/** The match of a sticky pattern at an offset. A pattern that is all lookbehind reads backward from there. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
