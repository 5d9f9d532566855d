/** Literals in a stretch of text, and how sure we are that they are what it is about. */
import { excerpt } from '../../core/format';
import { languageOf } from '../../core/language';
import { limits } from '../../core/limits';
import { warning, type Note } from '../../core/note';
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { tooManyArrays } from '../../formats/size';
import { describesArray } from '../../formats/text-kinds';
import { abbreviated, ellipsis } from './abbreviation';
import { isOneExpression, looksLikeList, readBareList } from './bare-list';
import { documentSpan, Misread, pastedText, refusing, withoutComments, type Code } from './code';
import { readSite, type Reader } from './read-site';
import { balanced, hostOf } from './selection';
import { findSites, type Site } from './site';
import { numericSites } from './survey';
import { conjugates } from './wrappers';

/** A literal that was read, and its span in the document. */
export type Literal = Span & { dataset: Dataset };

export interface Literals {
  /**
   * `sure`: the text is these lists. `grouping`: the brackets may be those of a formula or a comprehension.
   * `among`: there are other statements too. `operand`: the lists are arguments of a call.
   */
  claim: 'sure' | 'grouping' | 'among' | 'operand';
  read(): Literal[];
}

export function withNotes<Noted extends { notes: Note[] }>(noted: Noted, notes: Note[]): Noted {
  return notes.length ? { ...noted, notes: [...notes, ...noted.notes] } : noted;
}

function noting([first, ...others]: Literal[], notes: Note[]): Literal[] {
  return [{ ...first, dataset: withNotes(first.dataset, notes) }, ...others];
}

/** The stretches of text before, between and after the sites. */
function leftovers({ text }: Code, sites: Site[]): (Span & { text: string })[] {
  return [...sites, undefined].map((site, index) => {
    const [start, end] = [index ? sites[index - 1].span.end : 0, site?.span.start ?? text.length];
    return { start, end, text: text.slice(start, end) };
  });
}

/** Numbers outside the brackets would be lost in silence. */
function refuseStrayValues(code: Code, rest: ReturnType<typeof leftovers>): void {
  for (const { start, end, text } of rest) {
    if (ellipsis.test(text) && !/\w/.test(text)) throw abbreviated(code, { start, end });
    const stray = /^[ \t,([{]{0,200}([-+]?\.?\d[^\s,;]*)[ \t]{0,200}(?:[,;]|$|[-+]?\.?\d)/dm.exec(text)?.indices?.[1];
    if (!stray) continue;
    const message = `“${excerpt(text.slice(...stray))}” stands outside the brackets. Select one list, or only the numbers.`;
    throw new Misread(message, { start: start + stray[0], end: start + stray[1] });
  }
}

/** One unreadable array among many in a file does not keep the others from being read. */
function readEach(code: Code, sites: Site[], reader: Reader): Literal[] {
  const literals: Literal[] = [];
  const problems: { site: Site; error: Misread }[] = [];
  for (const site of sites.slice(0, limits.arrays)) {
    try {
      literals.push({ ...documentSpan(code, site.span), dataset: readSite(code, site, reader) });
    } catch (error) {
      if (!(error instanceof Misread) || sites.length <= 2) throw error;
      problems.push({ site, error });
    }
  }
  if (!literals.length) throw problems[0].error;
  const notes = problems
    .slice(0, 1)
    .map(({ site, error }) => warning(`${excerpt(site.name ?? 'An array')} is left out. ${error.message}`));
  return noting(literals, sites.length > limits.arrays ? [tooManyArrays(), ...notes] : notes);
}

function literalsOf(code: Code, reader: Reader): Literals | undefined {
  const bare: Literals = {
    claim: 'sure',
    read: () => [{ ...documentSpan(code, { start: 0, end: code.text.length }), dataset: readBareList(code, reader) }],
  };
  const all = findSites(code);
  const isOnlyLists = leftovers(code, all).every(({ text }) => !/[^\s,;]/.test(text));
  // Two lists are two inputs, unless a last comma shows that more rows would follow.
  const areRows = all.length > 2 || (all.length === 2 && code.text.trimEnd().endsWith(','));
  if (areRows && isOnlyLists && all.every(({ name }) => !name)) return bare;
  if (all.length === 1 && isOnlyLists) {
    const inside = code.text.slice(all[0].list.start, Math.min(all[0].list.end, 20_000));
    const mayBeFormula =
      /\sfor\s/.test(inside) ||
      (isOneExpression(inside.slice(1, -1)) && !all[0].sizes.length && !/^.\s*[[{]/.test(inside));
    return { claim: mayBeFormula ? 'grouping' : 'sure', read: () => readEach(code, all, reader) };
  }

  const holdsDigit = ({ list }: Site) => /\d|pi/.test(code.text.slice(list.start, list.end));
  if (all.length === 2 && isOnlyLists && all.every(holdsDigit))
    return { claim: 'sure', read: () => readEach(code, all, reader) };

  const numeric = numericSites(code, all);
  const standing = numeric.filter(
    ({ standsAlone, name }) =>
      standsAlone && !(languageOf(code.source) === 'plain' && numeric.length > 1 && describesArray(name)),
  );
  if (!numeric.length && looksLikeList(code)) return bare;
  // Lists that are arguments count only in twos, as in conv([1 2], [3 4]).
  const sites = standing.length
    ? standing
    : numeric.length === 2 && /^\s*,\s*$/.test(leftovers(code, numeric)[1].text)
      ? numeric
      : [];
  if (!sites.length) return undefined;
  const read = () => {
    if (code.language === 'plain') refuseStrayValues(code, leftovers(code, all));
    const notes = standing.length ? [] : [warning('Only the two lists are read; the code around them is not applied.')];
    return noting(readEach(code, sites, reader), notes);
  };
  return { claim: standing.length ? 'among' : 'operand', read };
}

/** The literals of text that stands by itself. */
export function literalsIn(pasted: Code, reader: Reader): Literals | undefined {
  const { code, notes, isOpen } = balanced(withoutComments(pasted));
  // A list that was cut short must not be filled up to its declared size.
  const literals = literalsOf(code, isOpen ? { ...reader, fillsDeclaredSize: false } : reader);
  return (
    literals && {
      ...literals,
      read: () =>
        noting(
          refusing(code, () => literals.read()),
          notes,
        ),
    }
  );
}

/** Blanks a `'` from `offset` on: it is not selected, or a formula is about to apply it. */
function withoutConjugation(code: Code, offset: number): Code {
  const [kept, after] = [code.text.slice(0, offset - code.base), code.text.slice(offset - code.base)];
  return conjugates(after) ? { ...code, text: kept + after.replace(/\.?'/g, (mark) => ' '.repeat(mark.length)) } : code;
}

/** If the span lies within one literal of the document: all of it, or the selected elements with its type. */
export function literalsCutBy(source: TextSource, span: Span, reader: Reader): Literals | undefined {
  const host = hostOf(source, span);
  if (!host) return undefined;
  const { site, isWhole } = host;
  const whole = withoutConjugation(pastedText(source, site.span), Math.max(span.end, site.list.end));
  if (isWhole && span.start <= site.list.start) return literalsIn(whole, reader);
  const inside = { start: Math.max(span.start, site.list.start + 1), end: Math.min(span.end, site.list.end - 1) };
  const { code } = balanced(withoutComments(pastedText(source, inside, whole.language)));
  const isFormula = /\sfor\s|=>/.test(code.text.slice(0, 2000)) || isOneExpression(code.text);
  if (isFormula && !looksLikeList(code)) return undefined;
  if (isWhole) return literalsIn(whole, reader);
  return { claim: 'sure', read: () => [{ ...inside, dataset: readBareList(code, reader, site) }] };
}
