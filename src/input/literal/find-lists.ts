import { limits } from '../../core/limits';
import type { Span } from '../../core/source';
import { matchAt, type Code } from './code';
import { prefixBefore } from './wrappers';

const afterValue = /(?<=[\w)\]])(?<!\b(?:return|in|yield|default))/y;
const afterValueAndSpace = /(?<=[\w>] ?|[)\]]|\b(?:shape|size) ?= ?)(?<!\b(?:return|in|yield) ?)/y;
/** What follows the size in a declaration or the targets of an assignment, never a list. */
const afterSize = /[ \t]*=(?!=)|[A-Za-z_]|\[\w*\]\w/y;
/** An `=` or `:` that a list may hold: after an index or a complex number's field, or in `::`. */
const harmlessMark =
  /(?<=(?:(?<![\w\])])\[\s?\w{1,40}\s?\]|[{,]\s{0,40}\.?["']?(?:re|real|r|im|imag|i|_M_value)["']?)\s?)|(?<=:)|::|(?<=[{,]\s{0,40}\d{1,9}):/y;

const latexArgument = /(?<=\\[A-Za-z]{1,20} ?|[\^_}])/y;
const functionBody = /\{\s{0,200}return\b/y;
const twoNumbers = /\(\s{0,20}-?[\d.]{1,40}\s{1,20}-?\d/y;

interface Group {
  open: number;
  hasComma: boolean;
  /** Whether it holds statements or named fields. */
  isBlock: boolean;
}

function isList({ text, language }: Code, { open, hasComma, isBlock }: Group, end: number): boolean {
  if (isBlock) return false;
  if (text[open] === '{')
    return (
      (hasComma || !(language === 'latex' || matchAt(latexArgument, text, open))) && !matchAt(functionBody, text, open)
    );
  if (prefixBefore(text, open)) return true;
  if (text[open] === '(')
    return (hasComma || !!matchAt(twoNumbers, text, open)) && !matchAt(afterValueAndSpace, text, open);
  return !matchAt(afterValue, text, open) && !matchAt(afterSize, text, end);
}

/** The outermost bracket pairs within a span that may be lists: not indices, calls, sizes, blocks or records. */
export function findLists(code: Code, { start, end }: Span): Span[] {
  const { text } = code;
  const lists: Span[] = [];
  const groups: Group[] = [];
  const marks = /[()[\]{}=:;]/g;
  marks.lastIndex = start;
  let [previous, nextComma] = [start, -1];
  while (marks.test(text) && marks.lastIndex <= end) {
    const at = marks.lastIndex - 1;
    const mark = text[at];
    const group = groups.at(-1);
    if (nextComma < previous) nextComma = text.indexOf(',', previous) >>> 0;
    if (group && nextComma < at) group.hasComma = true;
    previous = at;

    if ('([{'.includes(mark)) {
      groups.push({ open: at, hasComma: false, isBlock: false });
    } else if (!group) continue;
    else if (')]}'.includes(mark)) {
      groups.pop();
      if (group.isBlock && mark !== ')' && groups.length) groups[groups.length - 1].isBlock = true;
      if (!isList(code, group, at + 1)) continue;
      while (lists.length && lists[lists.length - 1].start > group.open) lists.pop();
      lists.push({ start: group.open, end: at + 1 });
    } else if (!group.isBlock && (mark === '=' || text[group.open] === '{')) {
      group.isBlock = mark === ';' ? code.language !== 'matlab' : !matchAt(harmlessMark, text, at);
    }
  }
  return lists;
}

/** The brackets that a stretch of text closes without opening, as their openers, and the closers that it lacks. */
export function missingBrackets(text: string): { openers: string; closers: string } {
  const openers: string[] = [];
  const closers: string[] = [];
  const brackets = /[()[\]{}]/g;
  while (brackets.test(text)) {
    const bracket = text[brackets.lastIndex - 1];
    if ('([{'.includes(bracket)) closers.push(')]}'['([{'.indexOf(bracket)]);
    else if (closers.pop() === undefined) openers.push('([{'[')]}'.indexOf(bracket)]);
  }
  if (openers.length + closers.length > limits.nesting) return { openers: '', closers: '' };
  return { openers: openers.reverse().join(''), closers: closers.reverse().join('') };
}
