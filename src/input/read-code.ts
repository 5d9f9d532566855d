/** A cursor or a selection in code. */
import type { Script } from '../code/run/script';
import { excerpt } from '../core/format';
import { languageOf, maskComments } from '../core/language';
import { warning, withNotes } from '../core/note';
import { placeOf } from '../core/place';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { abbreviated } from '../formats/printout/abbreviation';
import { bracketsIn } from '../formats/printout/find-lists';
import { pastedText, type Pasted } from '../formats/printout/pasted';
import { cutNote } from '../formats/printout/read-list';
import { parseSampleType } from '../formats/sample-type';
import { literalsIn, type Literal } from './literal/literals';
import { literalsAt, readLiteral, readWithinLiteral } from './literal/read-literal';
import { readSeveral } from './literal/several';
import { readPointed } from './script';
import { around, scriptOf } from './script/document';
import { atCursor, inSelection, type Pointed } from './script/pointing';

/** The document with a stretch of it as it was meant, without prompts, fences and typography. Offsets stay. */
export function tidied({ source, text, base }: Pasted): TextSource {
  if (source.text.startsWith(text, base)) return source;
  return { ...source, text: source.text.slice(0, base) + text + source.text.slice(base + text.length) };
}

/** A floating-point `as` asks for the values as they were before any type changed them. */
function read(pointed: Pointed, options: ReadOptions): Reading {
  return readPointed(
    pointed,
    options,
    options.as && parseSampleType(options.as).format?.kind === 'float' ? 'all' : undefined,
  );
}

/** Dots among numbers are no code in any language, and mean that a printout was pasted. */
function refuseAbbreviation({ source, rules }: Script, { start, end }: Span): void {
  const written = source.text.slice(start, end);
  if (!/\.\.\.|…/.test(written)) return;
  const text = maskComments(written, rules.language);
  const dots =
    /(?<=\d\.?[ij]?[\]}]?,?\s{0,80})(?:\.\.\.|…)(?=[ \t]*,?[ \t]*[-+[]?\.?\d|\s*\}|\s*\d+ more)|(?<=\d, ?\d+\.?\d*, ?)\.\.\.(?=\s*\])/.exec(
      text,
    );
  if (dots) throw abbreviated({ source, text, base: start }, { start: dots.index, end: dots.index + dots[0].length });
}

/** A list that is an argument means what its statement assigns, as any place in an assignment does, if that has a value. */
function readArgument(script: Script, literal: Literal, cursor: number, options: ReadOptions): Reading {
  const pointed = atCursor(script, cursor);
  if (pointed.probe.when !== 'after') return readLiteral(script, literal, options);
  let cause: string;
  try {
    const reading = read(pointed, options);
    if (!reading.parameters?.length && (reading.kind === 'dataset' || reading.isSequence !== undefined)) return reading;
    cause = reading.parameters?.length ? `Nothing defines ${excerpt(reading.parameters[0].name)}.` : 'It is no array.';
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    cause = error.message;
  }
  return withNotes(readLiteral(script, literal, options), [
    warning(`Only the list is read, and not ${excerpt(pointed.name ?? 'the result')}. ${cause}`),
  ]);
}

export function literalAt(given: Script, cursor: number): { script: Script; literal: Literal | undefined } {
  const { script, literals } = literalsAt(given, { start: cursor, end: cursor });
  const holds = ({ span, role }: Literal) =>
    span.start <= cursor && cursor <= span.end + Number(role === 'whole' && script.source.text[span.end] === ';');
  return { script, literal: literals.findLast(holds) };
}

export function readCodeAt(source: TextSource, cursor: number, options: ReadOptions): Reading {
  const given = scriptOf(source, around(cursor));
  const { script, literal } = literalAt(given, cursor);
  if (literal?.role === 'argument') return readArgument(script, literal, cursor, options);
  const line = {
    start: source.text.lastIndexOf('\n', cursor - 1) + 1,
    end: Math.min(source.text.length, cursor + 200),
  };
  refuseAbbreviation(
    script,
    literal?.span ?? { ...line, end: line.start + source.text.slice(line.start, line.end).split('\n')[0].length },
  );
  return literal && literal.role !== 'operand'
    ? readLiteral(script, literal, options)
    : read(atCursor(given, cursor), options);
}

const closerOf = (opener: string): string => ')]}'['([{'.indexOf(opener)];

/** Text that ends inside a list is closed, and read as a part of that list, so that no declared length fills it up. */
function readUnclosed({ source, rules }: Script, span: Span, options: ReadOptions): Reading | undefined {
  if (span.start > 0 || span.end < source.text.length) return undefined;
  const { open } = bracketsIn(maskComments(source.text, rules.language), span);
  if (open.length === 0) return undefined;
  const closed = scriptOf(
    {
      ...source,
      text: source.text + (rules.language === 'matlab' ? '' : '\n') + open.map(closerOf).reverse().join(''),
    },
    span,
  );
  const literal = literalsIn(closed.body).find(({ value, role }) => role === 'whole' && value.end > span.end);
  const unsized = literal?.type ?? (literal?.value.kind === 'cast' ? literal.value.type : undefined);
  if (!literal) return undefined;
  if (unsized)
    Object.assign(unsized, {
      dimensions: unsized.dimensions.map((side, at) => (at ? side : undefined)),
      parameters: unsized.parameters.slice(0, 1),
    });
  return withNotes(readLiteral(closed, literal, options), [cutNote('ends', !!source.selection)]);
}

export function readCode(given: TextSource, span: Span, options: ReadOptions): Reading[] {
  const pasted = pastedText(given, span, languageOf(given) !== 'plain');
  const source = tidied(pasted);
  if (!/\S/.test(pasted.text))
    throw new Refusal('The text is empty: it has no numbers and no formula.', { place: placeOf(source, span) });
  const script = scriptOf(source, span);
  refuseAbbreviation(script, span);
  const unclosed = readUnclosed(script, span, options);
  return unclosed ? [unclosed] : readSeveral(script, span, options, () => read(inSelection(script, span), options));
}

/** The spans as elements of the literal that they lie in, if they do. */
export function readElements(source: TextSource, spans: Span[], options: ReadOptions): Reading | undefined {
  if (spans[0].start === 0 && spans[0].end === source.text.length) return undefined;
  const script = scriptOf(source, around(spans[0].start));
  return script.rules.language === 'plain' ? undefined : readWithinLiteral(script, spans, options);
}
