/** Statements nested in their blocks: by braces, by indentation, or up to an `end`. */
import { blankOut, commentsAndStrings, type Language } from '../../core/language';
import type { Span, TextSource } from '../../core/source';
import { splitStatements, type Piece } from './split';

/** One document or notebook cell. Its three texts have the same offsets. */
export interface Sheet {
  source: TextSource;
  /** Without comments. */
  code: string;
  /** Without comments or the contents of strings. */
  bare: string;
}

export interface Block {
  kind: 'function' | 'loop' | 'branch' | 'class' | 'plain';
  parent: Block | undefined;
  /** The indices of its header and of the last statement inside it. */
  first: number;
  last: number;
  /** The first arm of the if … else chain that this arm continues. */
  chain?: Block | undefined;
}

export interface Statement extends Span {
  index: number;
  sheet: Sheet;
  block: Block;
  /** The block that it heads. */
  opens?: Block | undefined;
  /** The #if or #else that it depends on. */
  condition?: { last: number } | undefined;
}

/** Past this depth, blocks are not told apart: it bounds each walk up the tree. */
const deepest = 100;

export function sheetOf(source: TextSource, language: Language): Sheet {
  const spans = [...commentsAndStrings(source.text, language)];
  const inside = spans.map((span) =>
    span.isComment ? span : { start: span.start + 1, end: Math.max(span.start + 1, span.end - 1) },
  );
  return {
    source,
    code: blankOut(
      source.text,
      spans.filter(({ isComment }) => isComment),
    ),
    bare: blankOut(source.text, inside),
  };
}

/** The start of a statement: enough to tell what it is. */
export function headOf({ sheet, start, end }: Statement): string {
  return sheet.bare.slice(start, Math.min(end, start + 400));
}

export function contains(block: Block, index: number): boolean {
  return block.first < index && index <= block.last;
}

function kindOf(head: string, language: Language): Block['kind'] {
  if (/^(async |'?\w+: ?)?(for|foreach|parfor|while|do|loop|repeat)\b/i.test(head)) return 'loop';
  if (/^if __name__ ==|^(with|using|lock|unsafe|begin|let|module|program|namespace)\b(?!.*(=>|\|))/i.test(head))
    return 'plain';
  if (/^(if|el(se)?\s?if|else|switch|select|case|otherwise|match|when|try|catch|except|finally)\b/i.test(head))
    return 'branch';
  if (
    /\b(class|struct|impl|interface|classdef)\b/.test(head) &&
    (language === 'python' ? head.startsWith('class') : !head.includes('('))
  )
    return 'class';
  return /\(|=>|\b(function|subroutine|do)\b/i.test(head) ? 'function' : 'plain';
}

const keywordBlocks = new Map<Language, RegExp>([
  ['matlab', /^(if|for|parfor|while|switch|try|function|classdef|methods|properties)\b(?!\s*=)/],
  [
    'julia',
    /^(@\w+ )*(if|for|while|try|function|let|begin|(mutable )?struct|module|macro)\b|\b(begin|do( [\w, ]*)?)$|= (if|let)\b/,
  ],
  [
    'fortran',
    /^(do|program|module(?! procedure)|select|interface|block)\b(?!\s*=)|\bthen$|^(?!end)[^=]*\b(function|subroutine) \w/i,
  ],
]);
const nextArm = /^(else|el(se)?\s?if|case|otherwise|catch|except)\b/i;
const ending =
  /^end\s?(if|for|while|do|function|subroutine|program|module|select|switch|interface|block|_try_catch)?\b(?!\s*=)/i;

/** Appends the sheet's statements to `statements`. */
export function outline(sheet: Sheet, language: Language, top: Block, statements: Statement[]): void {
  const open: { block: Block; indent: number; single: boolean }[] = [];
  const conditions: Statement['condition'][] = [];
  const opener = keywordBlocks.get(language);
  let closed: Block | undefined;
  const close = (): void => {
    closed = open.pop()?.block;
    if (closed) closed.last = statements.length - 1;
  };
  const closeSingles = (): void => {
    while (open.at(-1)?.single) close();
  };

  for (const piece of splitStatements(sheet.bare, language)) {
    const head = sheet.bare.slice(piece.start, Math.min(piece.end, piece.start + 400));
    const indent = language === 'python' ? indentOf(sheet.bare, piece) : Infinity;
    while (language === 'python' && indent <= (open.at(-1)?.indent ?? -1)) close();
    let { role } = piece;
    if (opener && role === 'statement') {
      if (ending.test(head)) role = 'close';
      else if (nextArm.test(head) || (opener.test(head) && !/\send$/.test(head))) role = 'open';
      if (role === 'open' && nextArm.test(head)) close();
      // MATLAB's functions need no `end`.
      while (language === 'matlab' && /^function\b/.test(head) && open.at(-1)?.block.kind === 'function') close();
    }
    if (role === 'close') close();
    if (role === 'close' || (role === 'statement' && head === '')) {
      closeSingles();
      continue;
    }
    if (/^#\s*(endif|else|elif)/.test(head)) Object.assign(conditions.pop() ?? {}, { last: statements.length });
    // #ifndef guards a header or gives a default, so what it holds is taken as said.
    if (/^#\s*(if|else|elif)/.test(head)) conditions.push(/^#\s*ifndef/.test(head) ? undefined : { last: Infinity });

    const parent = open[Math.min(open.length, deepest) - 1]?.block ?? top;
    const statement: Statement = {
      start: piece.start,
      end: piece.end,
      index: statements.length,
      sheet,
      block: parent,
      condition: conditions.at(-1),
    };
    statements.push(statement);
    if (role === 'statement') closeSingles();
    else {
      const chain = nextArm.test(head) && closed?.last === statement.index - 1 ? (closed.chain ?? closed) : undefined;
      statement.opens = {
        kind: kindOf(head.replace(/^(@\w+ )+/, ''), language),
        parent,
        first: statement.index,
        last: Infinity,
        chain,
      };
      open.push({ block: statement.opens, indent, single: role === 'single' });
    }
  }
  while (open.length > 0) close();
}

/** The column of a statement that is first on its line; any other belongs where the line has got to. */
function indentOf(text: string, { start }: Piece): number {
  let at = start;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return at === 0 || '\n\r\ufeff'.includes(text[at - 1]) ? start - at : Number.MAX_VALUE;
}
