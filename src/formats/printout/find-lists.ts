/** Where the lists of data are in a text, by its form alone. */
import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { describesArray } from '../text-kinds';
import { label, looksLikeList } from './bare-list';
import { printedKeywords } from './list-scanner';
import { matchAt, skipSpace } from './pasted';
import type { ListSite } from './read-list';

/** What numpy, PyTorch, TensorFlow, Node, gdb and lldb print before a list. */
const printedHead =
  /\s*(?:(?:Parameter containing:\s*|<tf\.\w+[^\n]{0,120}?numpy=\s*)?(?:array|tensor|matrix)\(\s*(?=\[)|\w{0,20}\(\d+\) (?=\[)|\$\d+ = (?:[^\n={]{1,80} = )?(?=\{)|\([^\n=]{1,80}\) ([\w.$]{1,80}) = (?:size=\d+ |(?=\(\[)))/y;
/** A name, a log line's heading, or what a selection left of a declaration. */
const head = /\s*([^\n;=]{1,200}?)\s?(?::|=|<<)\s*(?=[[({])/y;
const tail = new RegExp(String.raw`[\s\]})]*(?:${printedKeywords}\)>?)?[\s;,.]*$`, 'y');
const word =
  /(?<![\w.])(?!(?:inf|infinity|nan?|null|none|true|false|np\.(?:float|complex)\d+|tensor|repeats|times)\b)[a-z_]/i;

/** Whether the start of a text has only numbers, brackets and what parts them. */
export function hasOnlyNumbers(text: string): boolean {
  const sample = text.length > 4000 ? text.slice(0, 4000).replace(/[\w.]+$/, '') : text;
  return !word.test(sample.replace(/\.[a-z]{2}/gi, ' x')) && !/[*/^%=:|&~!@#\\]/.test(sample);
}

/** The outermost brackets in a span, up to a closer that closes none. The last may be left open. */
export function bracketsIn(
  text: string,
  { start, end }: Span,
): { groups: Span[]; stray: number | undefined; open: string[] } {
  const groups: Span[] = [];
  const open: string[] = [];
  const marks = /[()[\]{}]/g;
  marks.lastIndex = start;
  while (marks.test(text) && marks.lastIndex <= end) {
    const at = marks.lastIndex - 1;
    if (text[at - 1] === "'" && text[at + 1] === "'" && text[at - 2] === ' ') continue;
    if ('([{'.includes(text[at])) {
      if (open.push(text[at]) === 1) groups.push({ start: at, end });
    } else if (!open.pop()) return { groups, stray: at, open };
    else if (open.length === 0) groups.at(-1)!.end = at + 1;
  }
  return { groups, stray: undefined, open };
}

const nameIn = (heading: string | undefined): string | undefined =>
  /([A-Za-z_][\w.]*)["']?(?:\[\w*\])*$/.exec(heading ?? '')?.[1];

/** Whether what is in a bracket is values, and not a formula that it groups. */
function holdsValues(text: string, { start, end }: Span): boolean {
  const inside = text.slice(start + 1, Math.min(end, start + 4000)).replace(/[\])}]$/, '');
  if (/\sfor\s/.test(inside)) return false;
  if (hasOnlyNumbers(inside) && (text[start] !== '(' || /,|\d\.?\s+\d/.test(inside))) return true;
  if (/^\s*[[{]/.test(inside)) return true;
  return /\d|pi/.test(inside) && looksLikeList(inside.replace(/[[\]{}]/g, ' '));
}

/**
 * The lists that the text is made of: one with a heading, a few in brackets, or bare numbers; undefined if there is more
 * to it. In code, where a heading or an item may mean more than it shows, only bare numbers may have either.
 */
export function listsOf(text: string, isCode: boolean): ListSite[] | undefined {
  const printed = matchAt(printedHead, text, 0);
  const labelled = printed || isCode ? undefined : labelledLists(text);
  if (labelled) return labelled;
  const headed = printed ?? (isCode ? null : matchAt(head, text, 0));
  const start = skipSpace(text, headed?.[0].length ?? 0);
  const { groups, stray, open } = bracketsIn(text, { start, end: text.length });
  const cut = open.length > 0 ? 'ends' : stray !== undefined && !printed ? 'starts' : undefined;
  if (stray !== undefined && !matchAt(tail, text, stray)) return undefined;
  const end = printed ? (groups.at(0)?.end ?? start) : (stray ?? text.length);
  if (printed)
    return matchAt(tail, text, end)
      ? [{ start, end, name: printed[1], isBracketed: true, isPrinted: true, cut }]
      : undefined;

  const isBetween = (from: number, to: number) => /^[\s,;]*(?:\.\.\.[\s,]*|\.\s*$)?$/.test(text.slice(from, to));
  const areAll =
    groups.length > 0 &&
    groups.every((group, at) => isBetween(groups[at - 1]?.end ?? start, group.start)) &&
    isBetween(groups.at(-1)!.end, end);
  if (areAll && groups.slice(0, 3).every((group) => holdsValues(text, group))) {
    if (isCode && !hasOnlyNumbers(text)) return undefined;
    // Two lists are two inputs, unless a last comma shows that more rows would follow.
    const areRows =
      groups.length > 2 ||
      cut === 'starts' ||
      (groups.length === 2 && /,\s*$|\.\.\./.test(text.slice(groups[0].end).slice(-200)));
    const name = nameIn(headed?.[1]);
    return areRows ? [{ start, end, name, cut }] : groups.map((group) => ({ ...group, name, isBracketed: true, cut }));
  }
  const bare = text.slice(0, end);
  // `1 on (0, 2)` is a formula with its interval.
  if (/[[{]|\s(?:on|over) \(/.test(bare.slice(0, 4000)) || open.length > 0 || !looksLikeList(bare, isCode))
    return undefined;
  const named = matchAt(label, text, 0);
  return [{ start: named?.[0].length ?? 0, end, name: named?.[1] ?? named?.[2], cut }];
}

const headingBehind = /(?<=(?:^|[^\w."'])(["']?[A-Za-z_][\w.]{0,80}["']?)\s?[:=]\s{0,20})/y;

/** The lists of numbers anywhere in prose, a log or JSON, in order. With `offset`, only that around it. */
export function listsAmong(text: string, offset?: number): (ListSite & { headStart: number })[] {
  const lists: (ListSite & { headStart: number })[] = [];
  const opening = /(?<![\w)\]])[[{(](?=[\s[{(]{0,400}(?:[-+]?\.?\d|null|nan))/gi;
  for (let match; (match = opening.exec(text));) {
    const start = match.index;
    let end = start;
    const marks = /[()[\]{}]|[=:#]|$/g;
    marks.lastIndex = start;
    for (let depth = 0, mark; (mark = marks.exec(text)?.[0]) && /[()[\]{}]/.test(mark);) {
      depth += '([{'.includes(mark) ? 1 : -1;
      if (depth === 0) end = marks.lastIndex;
      if (depth === 0) break;
    }
    opening.lastIndex = Math.max(start + 1, marks.lastIndex - 1);
    const heading = matchAt(headingBehind, text, start)?.[1];
    const headStart = heading ? text.lastIndexOf(heading, start) : start;
    if (offset !== undefined && headStart > offset) break;
    const isWanted = end > start && (offset === undefined || offset <= end);
    if (
      isWanted &&
      /[\d.][,;\s]+[-+.\d]|\],/.test(text.slice(start, Math.min(end, start + 400))) &&
      holdsValues(text, { start, end })
    ) {
      lists.push({ start, end, headStart, name: nameIn(heading), isBracketed: true });
    }
  }
  return lists;
}

/** Several lines such as `x: [1, 2]`, with nothing else among them but settings. */
function labelledLists(text: string): ListSite[] | undefined {
  if (!/^[ \t]*\w+: *\[.*\n\s*\w+:|^[ \t]*\w+:.*\n\s*\w+: *\[/m.test(text.slice(0, 100_000))) return undefined;
  const lists = listsAmong(text).filter(({ name }) => name);
  const samples = lists.filter(({ name }) => !describesArray(name));
  return samples.length > 0 ? samples.slice(0, limits.arrays + 1) : undefined;
}
