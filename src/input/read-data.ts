/**
 * Text that is data, each kind known by its form: a printout has headings, a table rows, and a list only numbers and
 * brackets. Once a form is recognised its refusal stands, since a laxer reader would only pick digits out of it.
 */
import { guessLanguage } from '../code/languages';
import { blankOut, languageOf, maskComments, type Language } from '../core/language';
import type { Note } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import type { Samples } from '../core/samples';
import type { Dataset, Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readPrintout } from '../formats/printout';
import { hasOnlyNumbers, listsOf } from '../formats/printout/find-lists';
import { pastedText, type Pasted } from '../formats/printout/pasted';
import { readList, type ListSite } from '../formats/printout/read-list';
import { upToLimit } from '../formats/size';
import { readTables } from '../formats/table';
import { readRepeatedLines } from '../formats/table/repeated-lines';
import { valueOfItem } from './literal/item';
import { mayBeTable } from './table-border';

/** Enough to recognise a form by, so that a large table is read only once. */
const openingLength = 4000;

const isStated = (language: Language): boolean => language !== 'plain' && language !== 'json';

/** A printout or a table, if the text is laid out as one. */
export function readLaidOut(source: TextSource, span: Span, options: ReadOptions): Dataset[] | undefined {
  const start = { start: span.start, end: Math.min(span.end, span.start + openingLength) };
  const opening = pastedText(source, start, languageOf(source) !== 'plain');
  const printed = readPrintout(source, span, opening, options);
  if (printed) return printed;
  const selection = span.end - span.start < source.text.length ? [span] : undefined;
  const tables = mayBeTable(source, span, opening) && readTables({ ...source, selection, cursor: undefined }, options);
  if (tables) return tables;
  const repeated = readRepeatedLines(source, span);
  return repeated && [repeated];
}

/** An item that is more than a number, such as `pi/2`, is worked out by the interpreter. */
export function readListAt(pasted: Pasted, site: ListSite, language: Language, options: ReadOptions): Dataset {
  const notes = new Map<string, Note>();
  const known = new Map<string, Samples>();
  const evaluate = ({ start, end }: Span): Samples => {
    const text = pasted.text.slice(start, end);
    const value = known.get(text) ?? valueOfItem(pasted, { start, end }, language, options, notes);
    return known.size < 4096 ? known.set(text, value).get(text)! : value;
  };
  const spacesPart =
    !isStated(languageOf(pasted.source)) ||
    language === 'matlab' ||
    !pasted.text.slice(site.start, site.end).includes(',') ||
    !site.isBracketed;
  const dataset = readList(pasted, site, options, { evaluate, spacesPart });
  return { ...dataset, notes: [...[...notes.values()].slice(0, 3), ...dataset.notes] };
}

/** Languages in which brackets around plain numbers may mean more than they show: rows, repeats, or octal. */
function needsGrammar(language: Language, text: string): boolean {
  if (language === 'matlab' || language === 'julia' || language === 'fortran' || language === 'latex')
    return /[[({&]/.test(text.slice(0, 200));
  return language === 'rust' ? text.includes(';') : /^(c|java|go)$/.test(language) && /[{,]\s*-?0\d/.test(text);
}

/** The span as one list of data, or two; undefined if it is anything else. */
export function readLists(source: TextSource, span: Span, options: ReadOptions): Dataset[] | undefined {
  const stated = languageOf(source);
  const written = pastedText(source, span, isStated(stated));
  const language = isStated(stated) ? stated : guessLanguage(written.text);
  const pasted = {
    ...written,
    text: maskComments(written.text, language).replace(/\\\r?\n/g, (mark) => ' '.repeat(mark.length)),
  };
  const sites = listsOf(pasted.text, language !== 'plain');
  if (
    !sites ||
    (!sites[0].isPrinted &&
      needsGrammar(language, pasted.text) &&
      (isStated(stated) || language === 'matlab' || !hasOnlyNumbers(pasted.text)))
  )
    return undefined;
  return upToLimit(sites.map((site) => readListAt(pasted, site, language, options)));
}

export function readData(source: TextSource, span: Span, options: ReadOptions): Reading[] | undefined {
  return readLaidOut(source, span, options) ?? readLists(source, span, options);
}

/** A column selection as one list, line by line. */
export function readBoxedList(source: TextSource, spans: Span[], options: ReadOptions): Dataset {
  const around = { start: spans[0].start, end: spans[spans.length - 1].end };
  const gaps = spans
    .slice(1)
    .map(({ start }, at) => ({ start: Math.min(spans[at].end, start) - around.start, end: start - around.start }));
  const language = languageOf(source);
  const pasted = pastedText(source, around, true);
  const text = blankOut(maskComments(pasted.text, language), gaps).replace(/[[\]{}]/g, ' ');
  return readListAt({ ...pasted, text }, { start: 0, end: text.length }, language, options);
}
