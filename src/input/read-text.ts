/** What is pointed at in a text, and which reader takes it. */
import { excerpt } from '../core/format';
import { languageOf } from '../core/language';
import { warning } from '../core/note';
import { placeOf } from '../core/place';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readFormula, statementAt } from '../expression';
import { readers } from './formula-bridge';
import { literalsCutBy, literalsIn, withNotes } from './literal';
import { readBareList } from './literal/bare-list';
import { pastedText, withoutComments } from './literal/code';
import { boxedCode, trimmedToCode, withWholeNumbers } from './literal/selection';
import { literalAround, surveyOf, type NumericSite } from './literal/survey';
import { readPrintout } from './printout';
import { readStatements } from './read-statements';
import { readTable } from './table';
import { isDataFile, mayBeTable } from './table-border';

const openingLength = 4000;

/** The result of the first reader that does not refuse; if all do, the first one's refusal. */
function firstOf(...attempts: (() => Reading[] | undefined)[]): Reading[] {
  let refusal: Refusal | undefined;
  for (const attempt of attempts) {
    try {
      const readings = attempt();
      if (readings) return readings;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? new Refusal('There are no numbers here.');
}

/**
 * The order is by how much a form says about itself: a printout has headings, a table rows, a literal brackets or
 * separators, and anything may be a formula. Once a form is recognised its refusal stands, since a laxer reader
 * would only pick digits out of it.
 */
function readSpan(source: TextSource, span: Span, options: ReadOptions): Reading[] {
  const { reader, readLiteral } = readers(options);
  const opening = pastedText(source, { start: span.start, end: Math.min(span.end, span.start + openingLength) });
  const printed = readPrintout(source, span, opening, reader);
  if (printed) return printed;

  const selection = span.end - span.start < source.text.length ? [span] : undefined;
  const table = mayBeTable(source, span, opening) && readTable({ ...source, selection, cursor: undefined }, options);
  if (table) return [table];

  const meant = trimmedToCode(source, span);
  const pasted = pastedText(source, meant);
  const literals = literalsCutBy(source, meant, reader) ?? literalsIn(pasted, reader);
  const lists = () => literals?.read().map(({ dataset }) => dataset);
  const formula = (within = meant) => [readFormula(source, within, options, readLiteral)];
  if (literals?.claim === 'sure') return firstOf(lists);
  if (literals?.claim === 'grouping') return firstOf(lists, formula);
  if (literals?.claim === 'operand') return firstOf(() => attemptQuietly(() => formula().filter(isDataset)), lists);

  const code = withoutComments(pasted);
  if (!/\S/.test(code.text)) {
    const cause = /\S/.test(pasted.text) ? 'There is only a comment here' : 'The text is empty';
    throw new Refusal(`${cause}: it has no numbers and no formula.`, { place: placeOf(source, span) });
  }
  const readOther = (statement: Span) =>
    attemptQuietly(() => {
      const list = readLiteral(source, statement);
      return list ? [list] : formula(statement);
    })?.[0];
  const sequences = readStatements(code, literals?.read() ?? [], readOther);
  return sequences.length > (literals ? 0 : 1) ? sequences : formula();
}

const isDataset = ({ kind }: Reading) => kind === 'dataset';

/** Undefined where the reader refuses or finds nothing. */
function attemptQuietly(read: () => Reading[]): Reading[] | undefined {
  try {
    const readings = read();
    return readings.length ? readings : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function readBox(source: TextSource, spans: Span[], options: ReadOptions): Reading[] {
  const table = languageOf(source) === 'plain' && readTable({ ...source, selection: spans }, options);
  if (table) return [table];
  const code = boxedCode(source, spans);
  const host = surveyOf(source).sites.find(({ list }) => list.start <= spans[0].start && spans[0].start < list.end);
  return [readBareList(code, readers(options).reader, host)];
}

/** A list that is scaled where it stands, as in `h = [1 2 1] / 4`, means the scaled values. */
function readOperand(source: TextSource, site: NumericSite, statement: Span, options: ReadOptions): Reading[] {
  const { text } = surveyOf(source).code;
  const [before, after] = [
    text.slice(statement.start, site.value.start),
    text.slice(site.value.end, Math.max(site.value.end, statement.end)),
  ];
  const isScaled = /^\s*\.?[*/]/.test(after) || /\*\s?$/.test(before);
  const scaled = isScaled ? attemptQuietly(() => readSpan(source, statement, options).filter(isDataset)) : undefined;
  if (scaled) return scaled;
  const notes =
    isScaled || /^\s*[-+.]/.test(after) || /-\s?$/.test(before)
      ? [warning(`Only the list is read; the rest of “${excerpt(`${before.slice(-20)}[…]${after}`)}” is not applied.`)]
      : [];
  return readSpan(source, site.value, options).map((reading) => withNotes(reading, notes));
}

/** The lines around an offset, up to the blank lines on either side. */
function paragraphAt({ text }: TextSource, offset: number): Span {
  const blankLines = [...text.matchAll(/\n[ \t\r]{0,200}(?=\n)/g)].map(({ index }) => index);
  return {
    start: blankLines.findLast((at) => at < offset) ?? 0,
    end: blankLines.find((at) => at >= offset) ?? text.length,
  };
}

function readAtCursor(source: TextSource, cursor: number, options: ReadOptions): Reading[] {
  const read = (span: Span | undefined) => span && readSpan(source, span, options);
  const everything = { start: 0, end: source.text.length };
  if (isDataFile(source)) return readSpan(source, everything, options);

  const site = literalAround(source, cursor);
  if (site?.standsAlone) return readSpan(source, site.span, options);
  const statement = () => statementAt(source, cursor);
  if (site?.isPlain && cursor >= site.value.start) return readOperand(source, site, statement() ?? site.span, options);

  const language = languageOf(source);
  const isData = language === 'json' || /^\s*[-+]?\.?\d/.test(surveyOf(source).code.text);
  if (language !== 'plain' && !isData) return readSpan(source, statement() ?? everything, options);
  if (isData) return readSpan(source, everything, options);
  // Notes and logs: a whole data file if it is one, else what stands at the cursor.
  const whole = () =>
    attemptQuietly(() =>
      readSpan(source, everything, options).filter(
        (reading) => reading.kind === 'dataset' && (reading.tabular || !/list|array/.test(reading.form)),
      ),
    );
  return firstOf(
    whole,
    () => read(statement()),
    () => read(paragraphAt(source, cursor)),
    () => read(everything),
  );
}

export function readText(source: TextSource, options: ReadOptions): Reading[] {
  const everything = { start: 0, end: source.text.length };
  const selected = source.selection?.some(({ start, end }) => start < end) ? source.selection : undefined;
  const cursor = source.cursor ?? source.selection?.[0]?.start;
  if (options.formula) {
    const span = selected?.[0] ?? (cursor === undefined ? undefined : statementAt(source, cursor)) ?? everything;
    return [readFormula(source, span, options, readers(options).readLiteral)];
  }
  if (!selected)
    return cursor === undefined ? readSpan(source, everything, options) : readAtCursor(source, cursor, options);

  const { spans, notes } = withWholeNumbers(
    source,
    selected.toSorted((a, b) => a.start - b.start),
  );
  const readings = spans.length === 1 ? readSpan(source, spans[0], options) : readBox(source, spans, options);
  return readings.map((reading) => withNotes(reading, notes));
}
