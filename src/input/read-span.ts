/**
 * Which reader takes a stretch of text. The order is by how much a form says about itself: a printout has headings,
 * a table rows, a literal brackets or separators, and anything may be a formula. Once a form is recognised its
 * refusal stands, since a laxer reader would only pick digits out of it.
 */
import { info, warning } from '../core/note';
import { placeOf } from '../core/place';
import type { ReadOptions } from '../core/read-options';
import { Refusal, unlessRefused } from '../core/refusal';
import type { Dataset, Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readers } from './formula-bridge';
import { literalsCutBy, literalsIn, withNotes } from './literal';
import { pastedText, withoutComments } from './literal/code';
import { trimmedToCode } from './literal/selection';
import { readPrintout } from './printout';
import { readStatements } from './read-statements';
import { readScript } from './script';
import { readTables } from '../formats/table';
import { readRepeatedLines } from '../formats/table/repeated-lines';
import { mayBeTable } from './table-border';

/** Enough to recognise a form by, so that a large table is read only once. */
const openingLength = 4000;

/** A printout or a table, if the text is laid out as one. */
export function readLaidOut(source: TextSource, span: Span, options: ReadOptions): Dataset[] | undefined {
  const opening = pastedText(source, { start: span.start, end: Math.min(span.end, span.start + openingLength) });
  const printed = readPrintout(source, span, opening, readers(options).reader);
  if (printed) return printed;
  const selection = span.end - span.start < source.text.length ? [span] : undefined;
  const tables = mayBeTable(source, span, opening) && readTables({ ...source, selection, cursor: undefined }, options);
  if (tables) return tables;
  const repeated = readRepeatedLines(source, span);
  return repeated && [repeated];
}

/** Literals, formulas, and statements of either. */
export function readCode(source: TextSource, selected: Span, options: ReadOptions): Reading[] {
  const { reader, readLiteral } = readers(options);
  const span = trimmedToCode(source, selected);
  const pasted = pastedText(source, span);
  const formula = (within = span) => readScript(source, within, options);
  const literals = literalsCutBy(source, span, reader) ?? literalsIn(pasted, reader);

  if (literals && literals.claim !== 'among') {
    const lists = () => literals.read().map(({ dataset }) => dataset);
    if (literals.claim === 'sure') return lists();
    const asLists = literals.claim === 'grouping' ? unlessRefused(lists) : undefined;
    const computed = asLists ? undefined : unlessRefused(formula);
    return computed && (computed.kind === 'dataset' || literals.claim === 'grouping')
      ? [computed]
      : (asLists ?? lists());
  }

  const code = withoutComments(pasted);
  if (!/\S/.test(code.text)) {
    const cause = /\S/.test(pasted.text) ? 'There is only a comment here' : 'The text is empty';
    throw new Refusal(`${cause}: it has no numbers and no formula.`, { place: placeOf(source, selected) });
  }
  const brief = code.text.length < 200 ? code.text.trim() : '';
  if (/^(?:[A-Za-z_]\w*[\s*]+)+[A-Za-z_]\w*\s*(?:\[\w*\]\s*)+;?$/.test(brief)) {
    throw new Refusal('This declares an array, but gives it no numbers.', { place: placeOf(source, span) });
  }
  const readOther = (statement: Span) => unlessRefused(() => readLiteral(source, statement) ?? formula(statement));
  const sequences = readStatements(code, literals?.read() ?? [], readOther);
  if (literals || sequences.length > 1) return sequences;
  const reading = sequences.length ? (unlessRefused(formula) ?? sequences[0]) : formula();
  const isConstant = reading.kind === 'function' && reading.formula.polynomial()?.re.length === 1;
  if (isConstant && (code.text.slice(0, 2000).match(/=\s*[-+]?\.?\d/g)?.length ?? 0) > 2)
    return [withNotes(reading, [warning('Only the last statement is read, and it is one number, not a list.')])];
  const mayRepeat =
    code.language === 'plain' && reading.kind === 'dataset' && /\] ?\* ?\d+\s*$/.test(code.text.slice(-40));
  const doubt = 'The list is multiplied, as in MATLAB. In Python it would be repeated: set the language for that.';
  return [withNotes(reading, mayRepeat ? [info(doubt)] : [])];
}

export function readSpan(source: TextSource, span: Span, options: ReadOptions): Reading[] {
  return readLaidOut(source, span, options) ?? readCode(source, span, options);
}
