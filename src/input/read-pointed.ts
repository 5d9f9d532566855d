/** What a selection, a box or a cursor points at. */
import { excerpt } from '../core/format';
import { languageOf } from '../core/language';
import { info, warning } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import { unlessRefused } from '../core/refusal';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readers } from './formula-bridge';
import { withNotes } from './literal';
import { looksLikeList, readBareList } from './literal/bare-list';
import { pastedText, withoutComments } from './literal/code';
import { boxedCode, withWholeNumbers } from './literal/selection';
import type { Site } from './literal/site';
import { literalAround, surveyOf } from './literal/survey';
import { readCode, readLaidOut, readSpan } from './read-span';
import { readScript, statementAt } from './script';
import { readTables } from '../formats/table';
import { isDataFile } from '../formats/text-kinds';

const wholeOf = ({ text }: TextSource): Span => ({ start: 0, end: text.length });

function readBox(source: TextSource, spans: Span[], options: ReadOptions): Reading[] {
  const tables = languageOf(source) === 'plain' && readTables({ ...source, selection: spans }, options);
  if (tables) return tables;
  const host = surveyOf(source).sites.find(({ list }) => list.start <= spans[0].start && spans[0].start < list.end);
  return [readBareList(boxedCode(source, spans), readers(options).reader, host)];
}

/** A list in arithmetic, as in `h = [1 2 1] / 4`, means the result. What else is done to it is pointed out. */
function readOperand(source: TextSource, { value }: Site, statement: Span, options: ReadOptions): Reading[] {
  const { text } = surveyOf(source).code;
  const [before, after] = [text.slice(statement.start, value.start).slice(-40), text.slice(value.end, statement.end)];
  const isArithmetic =
    /^\s*\.?(?:[*/^+%&|]|-(?!-)|>>|[<>=!~]=|[<>] ?[-<\w.])|^[[(]/.test(after) || /(?:[*/^+~]|(?<!<)-)\s?$/.test(before);
  const computed = isArithmetic ? unlessRefused(() => readCode(source, statement, options)) : undefined;
  // An unknown name may scale the list as a parameter; one that is added is more likely another list.
  const addsUnknown = computed?.[0].parameters?.length && !/^\s*\.?[*/]/.test(after) && !/\*\s?$/.test(before);
  if (computed?.[0].kind === 'dataset' && !addsUnknown) return computed;
  const isFirstArgument = /(?:=|<-)\s*[\w.:]+\(\s*$/.test(before);
  const isWorkedOn = isArithmetic || (isFirstArgument && /^\s*\)/.test(after)) || /^\s*\.\w/.test(after);
  const message = `Only the list is read; the rest of “${excerpt(`${before.slice(-20)}[…]${after}`)}” is not applied.`;
  const notes = isWorkedOn ? [warning(message)] : isFirstArgument ? [info(message)] : [];
  return readCode(source, value, options).map((reading) => withNotes(reading, notes));
}

/** The fenced block around an offset, or else the lines up to the blank ones on either side. */
function blockAt({ text }: TextSource, offset: number): Span {
  const offsetsOf = (pattern: RegExp) => Array.from(text.matchAll(pattern), ({ index }) => index);
  const fences = offsetsOf(/^```/gm);
  const isFenced = fences.filter((at) => at <= offset).length % 2 === 1;
  const bounds = isFenced ? fences : offsetsOf(/\n[ \t\r]{0,200}(?=\n)/g);
  return { start: bounds.findLast((at) => at < offset) ?? 0, end: bounds.find((at) => at >= offset) ?? text.length };
}

/** The span as a printout, a table or nothing but numbers; undefined if it is none of these. */
function readData(source: TextSource, span: Span, options: ReadOptions): Reading[] | undefined {
  const isList = () =>
    looksLikeList(withoutComments(pastedText(source, { ...span, end: Math.min(span.end, span.start + 20_000) })));
  return readLaidOut(source, span, options) ?? (isList() ? readCode(source, span, options) : undefined);
}

/** The literal around the cursor; else the whole file, if it is data; else the block or statement there. */
function readAtCursor(source: TextSource, cursor: number, options: ReadOptions): Reading[] {
  const everything = wholeOf(source);
  if (isDataFile(source)) return readSpan(source, everything, options);
  const site = literalAround(source, cursor);
  if (site?.standsAlone) return readCode(source, site.span, options);
  if (site?.isPlain && cursor >= site.value.start)
    return readOperand(source, site, statementAt(source, cursor) ?? site.span, options);

  const language = languageOf(source);
  if (language === 'json') return readSpan(source, everything, options);
  const isProse = source.language === 'markdown' || /\.md$/i.test(source.name);
  return (
    (isProse ? undefined : readData(source, everything, options)) ??
    (language === 'plain' ? readData(source, blockAt(source, cursor), options) : undefined) ??
    (language === 'plain'
      ? readCode(source, statementAt(source, cursor) ?? everything, options)
      : [readScript(source, cursor, options)])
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
