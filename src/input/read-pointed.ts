/** What a selection, a box or a cursor points at: data, some elements of a literal, or code. */
import { guessLanguage } from '../code/languages';
import { commentsAndStrings, languageOf } from '../core/language';
import { withNotes } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { listsAmong } from '../formats/printout/find-lists';
import { pastedText } from '../formats/printout/pasted';
import { readTables } from '../formats/table';
import { isDataFile } from '../formats/text-kinds';
import { readStranded } from './literal/stranded';
import { literalAt, readCode, readCodeAt, readElements, tidied } from './read-code';
import { readBoxedList, readData, readLaidOut, readListAt, readLists } from './read-data';
import { readScript } from './script';
import { around, scriptOf } from './script/document';
import { withWholeNumbers } from './whole-numbers';

const wholeOf = ({ text }: TextSource): Span => ({ start: 0, end: text.length });
const isCode = (source: TextSource): boolean => languageOf(source) !== 'plain' && languageOf(source) !== 'json';

/** In code, the span from the end of a comment that it starts in. If it lies within one, it is text of no language. */
function outsideComments(source: TextSource, span: Span): { source: TextSource; span: Span } {
  if (!isCode(source) || span.start === 0) return { source, span };
  for (const { start, end, isComment } of commentsAndStrings(source.text, languageOf(source))) {
    if (start >= span.start) break;
    if (end <= span.start || !isComment) continue;
    const isWithin = !/\S/.test(source.text.slice(end, Math.max(end, span.end)));
    return isWithin
      ? { source: { ...source, language: 'plain' }, span }
      : { source, span: { start: end, end: span.end } };
  }
  return { source, span };
}

/** If code is refused, a list in it may still be read alone. */
function orStranded(
  source: TextSource,
  pointing: number | Span,
  options: ReadOptions,
  read: () => Reading[],
): Reading[] {
  try {
    return read();
  } catch (error) {
    const readings = error instanceof Refusal ? readStranded(source, pointing, error, options) : undefined;
    if (!readings) throw error;
    return readings;
  }
}

function readSpan(source: TextSource, selected: Span, options: ReadOptions): Reading[] {
  const { source: seen, span } = outsideComments(source, selected);
  const laidOut = readLaidOut(seen, span, options);
  if (laidOut) return laidOut;
  const readAsCode = (): Reading[] => {
    const elements = seen === source && !isDataFile(source) ? readElements(source, [span], options) : undefined;
    return elements ? [elements] : (readLists(seen, span, options) ?? readCode(source, span, options));
  };
  return isDataFile(source) ? readAsCode() : orStranded(source, span, options, readAsCode);
}

function readBox(source: TextSource, spans: Span[], options: ReadOptions): Reading[] {
  const tables = languageOf(source) === 'plain' && readTables({ ...source, selection: spans }, options);
  return tables || [readElements(source, spans, options) ?? readBoxedList(source, spans, options)];
}

/** The fenced block around an offset, or else the lines up to the blank ones on either side. */
function blockAt({ text }: TextSource, offset: number): Span {
  const offsetsOf = (pattern: RegExp) => Array.from(text.matchAll(pattern), ({ index }) => index);
  const fences = offsetsOf(/^```/gm);
  const isFenced = fences.filter((at) => at <= offset).length % 2 === 1;
  const bounds = isFenced ? fences : offsetsOf(/\n[ \t\r]{0,200}(?=\n)/g);
  return { start: bounds.findLast((at) => at < offset) ?? 0, end: bounds.find((at) => at >= offset) ?? text.length };
}

/** In text of no language: the list around the cursor; else the whole text or the block there, if it is data; else code. */
function readInText(source: TextSource, cursor: number, options: ReadOptions): Reading[] {
  const block = blockAt(source, cursor);
  const pasted = pastedText(source, block);
  const code =
    /\s/.test(pasted.text[cursor - block.start] ?? '') === /\s/.test(source.text[cursor] ?? '')
      ? tidied(pasted)
      : source;
  const language = languageOf(source) === 'json' ? 'plain' : guessLanguage(pasted.text);
  const isProse = source.language === 'markdown' || /\.md$/i.test(source.name);
  const whole = pastedText(source, wholeOf(source), true);
  const list = listsAmong(whole.text, cursor).at(0);
  const isInCode = () => {
    const { literal } = literalAt(scriptOf(code, around(cursor)), cursor);
    return !!literal && (language !== 'plain' || (literal.role !== 'whole' && literal.role !== 'field'));
  };
  if (list && languageOf(source) === 'plain' && isInCode()) return [readCodeAt(code, cursor, options)];
  if (list) return [readListAt(whole, list, 'plain', options)];
  if (languageOf(source) === 'json') return readSpan(source, wholeOf(source), options);
  return (
    (isProse ? undefined : readData(source, wholeOf(source), options)) ??
    readData(source, block, options) ?? [readCodeAt(code, cursor, options)]
  );
}

function readAtCursor(source: TextSource, cursor: number, options: ReadOptions): Reading[] {
  if (isDataFile(source)) return readSpan(source, wholeOf(source), options);
  if (!isCode(source)) return readInText(source, cursor, options);
  const code = tidied(pastedText(source, wholeOf(source), true));
  const isInLiteral = !!literalAt(scriptOf(code, around(cursor)), cursor).literal?.name;
  return (
    (isInLiteral ? undefined : readData(source, wholeOf(source), options)) ??
    orStranded(code, cursor, options, () => [readCodeAt(code, cursor, options)])
  );
}

export function readPointedAt(source: TextSource, options: ReadOptions): Reading[] {
  const selected = source.selection?.some(({ start, end }) => start < end) ? source.selection : undefined;
  const cursor = source.cursor ?? source.selection?.[0]?.start;
  if (options.formula) return [readScript(source, selected?.[0] ?? cursor ?? wholeOf(source), options)];
  if (!selected)
    return cursor === undefined ? readSpan(source, wholeOf(source), options) : readAtCursor(source, cursor, options);

  const { spans, notes } = withWholeNumbers(
    source,
    selected.toSorted((a, b) => a.start - b.start),
  );
  const readings = spans.length === 1 ? readSpan(source, spans[0], options) : readBox(source, spans, options);
  return readings.map((reading) => withNotes(reading, notes));
}
