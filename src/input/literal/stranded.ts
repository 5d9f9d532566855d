/** Lists of plain numbers whose surroundings cannot be followed: a declaration made of macros, or a fragment. */
import { dottedName, rootOf } from '../../code/syntax/walk';
import { languageOf, maskComments } from '../../core/language';
import { warning, withNotes } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { unlessRefused, type Refusal } from '../../core/refusal';
import type { Reading } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { bracketsIn } from '../../formats/printout/find-lists';
import { covers, scriptOf } from '../script/document';
import { literalsIn, plainCount } from './literals';
import { literalsAt, readLiteral } from './read-literal';

/** `head` is what the value is given to, with its `=`, `=>` or `:`. */
interface Site {
  head: Span;
  value: Span;
}

/** More lists than this are a file of tables, in which a cursor must say which is meant. */
const mostSites = 8;
const closersOnly = /^(?:[\s;,)\]}]|end\b|break\b|#endif\b)*$/;
const elementType =
  /\b(?:u?int\d+_t|q(?:7|15|31)_t|(?:(?:un)?signed +)?(?:char|short|long long|long|int)|float|double)\b/;

/** The values in a span that are a list, or one call around a list, and have nothing done to them afterwards. */
function sitesIn(text: string, span: Span): Site[] {
  const sites: Site[] = [];
  const opening =
    /((?<![-+*/%&|^=!<>~.])=>?|(?<=^[ \t]{0,80}["']?[\w-]{1,80}["']?):)\s*(?=(&?(?:[\w.]+\(|\w+!|new \w+\[\] ?|\[\]\w+)?)[[{][\s[{]*[-+]?\.?\d)/gm;
  opening.lastIndex = span.start;
  for (let match; (match = opening.exec(text)) && match.index < span.end;) {
    const start = opening.lastIndex;
    const from = start + match[2].length - Number(match[2].endsWith('('));
    const { end } = bracketsIn(text, { start: from, end: text.length }).groups[0];
    const before = text.slice(Math.max(sites.at(-1)?.value.end ?? 0, match.index - 200), match.index);
    const head = { start: match.index - /[^\n;]*$/.exec(before)![0].length, end: match.index + match[1].length };
    sites.push({ head, value: { start, end } });
    opening.lastIndex = end;
    if (sites.length > mostSites) break;
  }
  return sites;
}

/** The site around a cursor. Its sign is the last before the cursor, or the first after it on its line. */
function siteAt(text: string, cursor: number): Site | undefined {
  const lineStart = text.lastIndexOf('\n', cursor - 1) + 1;
  const holds = ({ head, value }: Site): boolean => {
    if (cursor > value.end) return cursor === value.end + 1 && /^[;,][\r\n]?$/.test(text.slice(value.end, cursor + 1));
    // A head with another assignment in it is not the list's alone.
    return cursor >= (/=[^=]/.test(text.slice(head.start, head.end - 1)) ? value.start : head.start);
  };
  const starts = [lineStart, Math.max(0, text.lastIndexOf('=', cursor))];
  return starts.flatMap((start) => sitesIn(text, { start, end: cursor + 200 })).find(holds);
}

/** The value in a document that is otherwise blank. In C, a type that the head names still gives bits their sign. */
function readAlone(source: TextSource, text: string, { head, value }: Site, options: ReadOptions): Reading | undefined {
  const written = text.slice(head.start, head.end);
  const [braces] = /^[{\s]*/.exec(text.slice(value.start, value.start + 400))!;
  const type = braces && !/complex/i.test(written) ? elementType.exec(written)?.[0] : undefined;
  const sides = /(?:\[\d*\])+(?!\[)/.exec(written)?.[0] ?? '[]'.repeat(braces.split('{').length - 1);
  const declaration = type ? `${type} _${sides}=` : '';
  const blank = text.slice(0, Math.max(0, value.start - declaration.length)).replace(/[^\r\n]/g, ' ');
  const alone: TextSource = {
    kind: 'text',
    name: source.name,
    document: source.document,
    language: type && languageOf(source) === 'plain' ? 'c' : source.language,
    text: blank + declaration + source.text.slice(value.start, value.end),
  };
  const script = scriptOf(alone, { start: blank.length, end: alone.text.length });
  const literal = literalsIn(script.body).at(0);
  if (literal?.role !== 'whole' || !plainCount({ ...literal, type: undefined })) return undefined;
  const name = /([A-Za-z_]\w*)["']?(?:\[\w*\])*\s*(?:=>?|:)$/.exec(written)?.[1] ?? source.name;
  return { ...readLiteral(script, literal, options), name };
}

/** What is left to read of a cursor or a selection that was refused; the warning passes on the cause. */
export function readStranded(
  source: TextSource,
  pointing: number | Span,
  cause: Refusal,
  options: ReadOptions,
): Reading[] | undefined {
  const text = maskComments(source.text, languageOf(source));
  const isCursor = typeof pointing === 'number';
  const sites = isCursor ? [siteAt(text, pointing) ?? []].flat() : sitesIn(text, pointing);
  if (sites.length === 0 || sites.length > mostSites) return undefined;
  const { end } = sites.at(-1)!.value;
  const span = isCursor
    ? { start: sites[0].head.start, end: end + text.slice(end, end + 200).split(/[\n;]/)[0].length }
    : pointing;
  if (end > span.end || !closersOnly.test(text.slice(end, span.end))) return undefined;

  const readSite = (site: Site): Reading | undefined => {
    const { head, value } = site;
    const isOperand = !/^\s*(?:[;,)\]}#]|$)|^[ \t]*\r?\n\s*\w/.test(text.slice(value.end, value.end + 200));
    const isArgument = bracketsIn(text, { start: span.start, end: head.end }).open.some((each) => each !== '{');
    const hasDirective = /^[ \t]*#/m.test(text.slice(value.start, value.end));
    if (isOperand || isArgument || hasDirective) return undefined;
    const { script, literals } = literalsAt(scriptOf(source, span), value);
    const known = literals.find(({ list, role }) => role === 'whole' && covers(value, list));
    // A `dtype` that is set elsewhere, such as `self.dtype`, leaves the numbers as they are written.
    const hasOpenType = /^\s*,\s*dtype\s*=\s*[\w.]*type\s*\)$/i.test(
      text.slice(known?.list.end ?? value.end, value.end),
    );
    if (known && hasOpenType) {
      const whole = unlessRefused(() => readLiteral(script, known, options));
      return whole ?? readAlone(source, text, { head, value: known.list }, options);
    }
    // A declaration that is understood has the last word.
    if (known?.name) return readLiteral(script, known, options);
    // So has a write into an array that is at hand, unless the cursor is in the list itself.
    const root = known?.target && dottedName(rootOf(known.target));
    const isInList = isCursor && value.start < pointing && pointing < value.end;
    const earlier = text.slice(isCursor ? 0 : span.start, Math.max(span.start, head.start));
    if (root && !isInList && earlier.split(/\W+/).includes(root)) return undefined;
    return readAlone(source, text, site, options);
  };
  const readings: Reading[] = [];
  for (const site of sites) {
    const reading = unlessRefused(() => readSite(site));
    if (!reading) return undefined;
    const message = `Only the list is read, since the code around it cannot be followed. ${cause.message}`;
    readings.push(withNotes(reading, [{ ...warning(message), place: cause.place }]));
  }
  return readings;
}
