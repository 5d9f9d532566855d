/** Lines for C's preprocessor as tokens, and the branches of an `#if`. */
import type { Span } from '../../core/source';
import { wordOf } from '../syntax/cursor';
import { Parser, type Grammar } from '../syntax/parser';
import { effectsOf } from '../syntax/recovery';
import { endOfMatch, Scanner, type Lexeme, type Lexis, type Token } from '../syntax/scanner';
import type { Macro } from './c-macros';

const opening = /(?<=(?:^|(?<!\\\r?)\n)[ \t\ufeff]{0,200})#[ \t]*(\w*)/y;
const piece = /[^\n\\/"]+|\\\r?\n|\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"|[^\n]/y;

/** The whole of a directive, under its name. */
export function directiveAt(text: string, at: number): Lexeme | undefined {
  opening.lastIndex = at;
  const name = text[at] === '#' ? opening.exec(text)?.[1] : undefined;
  if (name === undefined) return undefined;
  let end = opening.lastIndex;
  for (let next; (next = endOfMatch(piece, text, end)) > end;) end = next;
  return { kind: 'directive', text: name, end };
}

export function tokensOf(text: string, { start, end }: Span, lexis: Lexis): Token[] {
  const scanner = new Scanner(text.slice(0, end), lexis);
  const tokens: Token[] = [];
  for (let token = scanner.scan(start); token.kind !== 'end'; token = scanner.scan(token.end, token))
    tokens.push(token);
  return tokens;
}

/** The tokens of a directive after its name. */
export const operandsOf = (text: string, { start, end }: Span, lexis: Lexis): Token[] =>
  tokensOf(text, { start: start + 1, end }, lexis).slice(1);

/** A parser of tokens that are already at hand. */
export function parserOf(text: string, tokens: Token[], grammar: Grammar): Parser {
  const end = tokens.at(-1)?.end ?? 0;
  const last: Token = { kind: 'end', text: '', start: end, end, spaceBefore: false, startsLine: false, indent: 0 };
  const first = tokens.reduceRight((next, token) => ({ ...token, isExpanded: true, next }), last);
  return new Parser(text, first.start, grammar, { scan: (_, previous) => (previous ? last : first) });
}

export function macroOf(text: string, [name, ...rest]: Token[]): Omit<Macro, 'from' | 'until'> {
  const span = { start: name.start, end: (rest.at(-1) ?? name).end };
  const hasParameters = rest[0]?.text === '(' && !rest[0].spaceBefore;
  const close = hasParameters ? rest.findIndex((token) => token.text === ')') : -1;
  const listed = rest
    .slice(1, Math.max(0, close))
    .map(wordOf)
    .filter((word) => word !== ',');
  const parameters = hasParameters ? listed.map((word) => (word === '...' ? '__VA_ARGS__' : word)) : undefined;
  return { name: name.text, parameters, isVariadic: listed.includes('...'), body: rest.slice(close + 1), text, span };
}

/** For each `#if` by its offset, its own directives, up to the `#endif` or the end of the text. */
export function branchesIn(text: string, lexis: Lexis): Map<number, Token[]> {
  const scanner = new Scanner(text, { ...lexis, comment: new RegExp(`${lexis.comment.source}|[^#/"'\\n]+`, 'y') });
  const groups = new Map<number, Token[]>();
  const open: Token[][] = [];
  let token = scanner.scan(0);
  for (; token.kind !== 'end'; token = scanner.scan(token.end, token)) {
    if (token.kind !== 'directive') continue;
    if (token.text.startsWith('if')) groups.set(token.start, open[open.push([]) - 1]);
    if (/^(if|el|endif)/.test(token.text)) open.at(-1)?.push(token);
    if (token.text === 'endif') open.pop();
  }
  for (const group of open) group.push(token);
  return groups;
}

/** What the lines in a span would set, whichever of them are compiled. */
export function effectsIn(text: string, span: Span, grammar: Grammar): NonNullable<Token['effects']> {
  const tokens = tokensOf(text, span, grammar.lexis);
  const assigns = new Set<string>();
  let callee = '';
  tokens.forEach((token, at) => {
    const [before, after] = [tokens[at - 1]?.text ?? '', tokens[at + 1]?.text ?? ''];
    if (token.kind === 'directive' && /^(define|undef)$/.test(token.text)) {
      assigns.add(operandsOf(text, token, grammar.lexis)[0]?.text ?? '');
    } else if (token.kind === 'name' && after === '(') callee = token.text;
    else if (
      token.kind === 'name' &&
      /^[(,&]$/.test(before) &&
      /^[),]$/.test(after) &&
      !/print|log|assert/i.test(callee)
    ) {
      assigns.add(token.text);
    }
  });
  const parser = parserOf(text, tokens, grammar);
  let last = parser.token;
  while (last.next) last = last.next;
  for (const name of effectsOf(parser, parser.token, last).assigns) assigns.add(name);
  return { assigns: [...assigns], jumps: false };
}
