/** After a fault: where the statement ends, and what it might have done. */
import { closers, wordOf } from './cursor';
import type { Parser } from './parser';
import { words, type Token } from './scanner';

const continuations = words('{ ) ] else elif except finally catch');
const definitions = words('def class function fn func subroutine');
const binders = words('for parfor as import del global nonlocal clear load let var const def class function');
const jumps = words('return break continue goto exit cycle');
const writers = words(
  'append extend insert pop remove clear sort reverse fill resize push push_back splice set update',
);

/** For each bracket met so far, by its offset, the token that closes it; undefined if none does. */
const closings = new WeakMap<Parser, Map<number, Token | undefined>>();

function closingOf(parser: Parser, opener: Token): Token | undefined {
  const known = closings.get(parser) ?? new Map<number, Token | undefined>();
  closings.set(parser, known);
  if (known.has(opener.start) && !opener.isExpanded) return known.get(opener.start);
  const open: Token[] = [];
  for (let token = opener; token.kind !== 'end'; token = parser.after(token)) {
    const word = wordOf(token);
    if (closers.has(word)) {
      open.push(token);
      known.set(token.start, undefined);
    } else if (/^(?:[)\]}]|\/\))$/.test(word)) {
      // A brace closes its block whatever was left open in it.
      while (word === '}' && open.length > 0 && open.at(-1)!.text !== '{') open.pop();
      const last = open.at(-1);
      if (!last) break;
      if (last.text === '{' && word !== '}') continue;
      known.set(open.pop()!.start, token);
      if (open.length === 0) return token;
    }
  }
  return undefined;
}

/** The word that closes the block which `first` opens. One that is indented less closes an outer block. */
function blockEnd(parser: Parser, first: Token): Token | undefined {
  const { blocks } = parser.grammar;
  if (!blocks?.openers.has(wordOf(first))) return undefined;
  let open = 0;
  for (let token = first; token.kind !== 'end' && parser.stepsLeft > 0; token = parser.after(token)) {
    const word = wordOf(token);
    if (closers.has(word)) token = closingOf(parser, token) ?? token;
    else if (blocks.openers.has(word)) open++;
    else if (blocks.closers.has(word) && --open === 0) return token.indent < first.indent ? undefined : token;
  }
  return undefined;
}

/** The last token of the statement that starts with `first`. Lines that are indented further belong to it. */
export function lastTokenOf(parser: Parser, first: Token): Token {
  const closing = blockEnd(parser, first);
  if (closing) return closing;
  const { lexis, blocks, reserved } = parser.grammar;
  let takesIndented = !lexis.endsLines || reserved.has(first.text);
  let isOpen = false;
  for (let last = first; ;) {
    if (closers.has(wordOf(last))) {
      const closer = closingOf(parser, last);
      if (closer) last = closer;
      else takesIndented = isOpen = true;
    }
    const following = parser.after(last);
    const next = following.kind === 'newline' ? parser.after(following) : following;
    const word = wordOf(next);
    if (next.kind === 'end' || (word === '}' && !(isOpen && next.indent >= first.indent && next.startsLine)))
      return last;
    const endsHere = wordOf(last) === ';' && !isOpen && (!lexis.endsLines || (blocks && !takesIndented));
    if (endsHere && word !== 'else') return last;
    if (next.startsLine) {
      const isInner = next.indent > first.indent && (takesIndented || wordOf(last) === ':');
      if (!isInner && (blocks || next.indent < first.indent || !continuations.has(word))) return last;
      takesIndented = true;
    }
    last = next;
  }
}

/** The names that the tokens from `first` to `last` may set or write into, and whether they may leave their block. */
export function effectsOf(parser: Parser, first: Token, last: Token): { assigns: string[]; jumps: boolean } {
  const { assignments, reserved, lexis } = parser.grammar;
  const assigns = new Set<string>();
  const isDefinition = definitions.has(wordOf(first));
  /** For each open bracket, the names that a sign of assignment would now set. */
  const levels = [{ names: [] as string[], isSuffix: false }];
  let [mayJump, binds] = [false, false];
  for (let token = first, previous: Token | undefined; previous !== last && token.kind !== 'end';) {
    const next = parser.after(token);
    const [word, before] = [wordOf(token), previous ? wordOf(previous) : ''];
    const top = levels.at(-1)!;
    const followsName = previous?.kind === 'name' && !reserved.has(before);
    if (token.startsLine && previous && isDefinition) break;
    if (token.startsLine && levels.length === 1) top.names = [];
    if (jumps.has(word)) mayJump = true;
    for (const name of token.effects?.assigns ?? []) assigns.add(name);
    if (token.kind === 'name' && (before === '.' || before === '->')) {
      if (writers.has(word) && top.names.length > 0) assigns.add(top.names.at(-1)!);
    } else if (binders.has(word) && wordOf(next) !== '=') binds = true;
    else if (token.kind === 'name' && !reserved.has(word)) {
      const isDeclared = !lexis.endsLines && followsName && !token.startsLine && next.kind !== 'name';
      if (binds || isDeclared || /^(\+\+|--)$/.test(before)) assigns.add(word);
      if (next.kind !== 'name' || next.startsLine) top.names.push(word);
    } else if (assignments.has(word) || /^(:=|\+\+|--)$/.test(word)) {
      const isKeyword = top.isSuffix && lexis.endsLines && word === '=';
      if (!isKeyword) for (const name of top.isSuffix ? top.names.slice(-1) : top.names) assigns.add(name);
      [top.names, binds] = [[], isDefinition];
    } else if (closers.has(word)) {
      const isSuffix = (followsName || /^[)\]]$/.test(before)) && !(word === '{' && token.spaceBefore);
      levels.push({ names: [], isSuffix });
      if (isSuffix) binds = false;
    } else if (/^[)\]}]$/.test(word) && levels.length > 1) {
      levels.pop();
      if (!top.isSuffix) for (const name of top.names.slice(0, 100)) levels.at(-1)!.names.push(name);
    } else if (word !== ',' && word !== '.') {
      binds = false;
      if (!['->', '*', '~', ':', '%', '$'].includes(word) && token.kind !== 'name') top.names = [];
    }
    [previous, token] = [token, next];
  }
  return { assigns: [...assigns], jumps: mayJump && !isDefinition && (lexis.endsLines || parser.depth > 0) };
}
