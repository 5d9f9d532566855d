/** What a selection means, given the document around it. */
import { blankOut, languageOf } from '../../core/language';
import { info, warning, type Note } from '../../core/note';
import { placeOf } from '../../core/place';
import type { Span, TextSource } from '../../core/source';
import { matchAt, pastedText, skipSpace, withoutComments, type Code } from './code';
import { missingBrackets } from './find-lists';
import type { Site } from './site';
import { surveyOf } from './survey';

const numberBehind = /(?<=(?<![\w.])((?:(?<![\w.)\]])[-+−])?(?:\.?\d(?:[\w.]|(?<=\d\.?e)[-+]){0,60}|\.)?))/iy;
const wholeNumber = /[-+−]?\.?\d(?:\w|\.(?!\.)|(?<=\d\.?e)[-+]){0,120}/iy;

/** The number that an offset falls strictly inside, if any. */
function numberAcross(text: string, offset: number): Span | undefined {
  const start = offset - (matchAt(numberBehind, text, offset)?.[1].length ?? 0);
  const end = start + (matchAt(wholeNumber, text, start)?.[0].length ?? 0);
  return start < offset && offset < end ? { start, end } : undefined;
}

/** Widens spans that cut a number, since half of one is a different number. */
export function withWholeNumbers(source: TextSource, spans: Span[]): { spans: Span[]; notes: Note[] } {
  let cut: Span | undefined;
  const widened = spans.map(({ start, end }) => {
    const [first, last] = start < end ? [numberAcross(source.text, start), numberAcross(source.text, end)] : [];
    cut ??= first ?? last;
    return { start: first?.start ?? start, end: last?.end ?? end };
  });
  const message = 'The selection cuts through a number, which is read whole.';
  return { spans: widened, notes: cut ? [{ ...info(message), place: placeOf(source, cut) }] : [] };
}

/** A column selection as one stretch, blank outside the box. */
export function boxedCode(source: TextSource, spans: Span[]): Code {
  const around = { start: spans[0].start, end: spans[spans.length - 1].end };
  const gaps = spans.slice(1).map(({ start }, index) => ({
    start: Math.min(spans[index].end, start) - around.start,
    end: start - around.start,
  }));
  const code = withoutComments(pastedText(source, around));
  return { ...code, text: blankOut(code.text, gaps).replace(/[[\]{}]/g, ' ') };
}

/** Supplies the brackets that a ragged selection left out. */
export function balanced(code: Code): { code: Code; notes: Note[]; isOpen: boolean } {
  const { openers, closers } = missingBrackets(code.text);
  if (!openers && !closers) return { code, notes: [], isOpen: false };
  const message = `The text ${closers ? 'ends' : 'starts'} inside a bracket, so the list may be incomplete.`;
  return {
    code: { ...code, text: openers + code.text + closers, base: code.base - openers.length },
    notes: [(code.source.selection ? info : warning)(message)],
    isOpen: !!closers,
  };
}

/** In code, the span without the comments at its ends, one of which it may have cut; unchanged if it is all comment. */
export function trimmedToCode(source: TextSource, span: Span): Span {
  if (languageOf(source) === 'plain' || span.end - span.start === source.text.length) return span;
  const { text } = surveyOf(source).code;
  const start = skipSpace(text, span.start);
  return start < span.end ? { start, end: start + text.slice(start, span.end).trimEnd().length } : span;
}

/** The literal of the document that the span lies in, and whether the span holds all its elements. */
export function hostOf(source: TextSource, span: Span): { site: Site; isWhole: boolean } | undefined {
  if (span.end - span.start === source.text.length) return undefined;
  const { code, sites } = surveyOf(source);
  const site = sites.find(({ list }) => list.start < span.end && span.start < list.end);
  if (!site) return undefined;
  const between = (start: number, end: number) => code.text.slice(start, Math.max(start, end));
  if (/\S/.test(between(span.start, site.span.start)) || /[^\s;,]/.test(between(site.span.end, span.end)))
    return undefined;
  if (!/\S/.test(between(span.start, span.end))) return undefined;
  const isWhole =
    !/[^\s[({]/.test(between(site.list.start, span.start)) && !/[^\s,;\])}]/.test(between(span.end, site.list.end));
  return { site, isWhole };
}
