/** What stands between brackets: groups, arguments, subscripts, lists and comprehensions. */
import { limits } from '../../core/limits';
import { countsFromOne } from './dialect';
import { level, type Parser } from './parser';
import { Fault, type Expression, type Syntax } from './tree';

/** Brackets with more characters than this hold data, and are not tried as an expression. */
const longestGroup = 2000;

/** The offset just past the bracket that closes the one at `open`, and the deepest nesting on the way. */
export function closingOf(text: string, open: number, end: number): { end: number; deepest: number } | undefined {
  let depth = 0;
  let deepest = 0;
  for (let at = open; at < end; at++) {
    const character = text[at];
    if (character === '(' || character === '[' || character === '{') deepest = Math.max(deepest, ++depth);
    else if ((character === ')' || character === ']' || character === '}') && --depth === 0) {
      return { end: at + 1, deepest };
    }
  }
  return undefined;
}

function checkNesting(parser: Parser): void {
  const { start } = parser.token;
  const closing = closingOf(parser.text, start, Math.min(parser.span.end, start + limits.formulaCharacters));
  if (closing && closing.deepest > limits.nesting) throw parser.tooDeep();
}

export function readGroup(parser: Parser, closer: string): Expression {
  checkNesting(parser);
  const { start } = parser.next();
  const items = parser.within({}, () => {
    const found = [readImpliedDo(parser, readItem(parser))];
    const isList = closer !== ')' || parser.dialect.language === 'python';
    while (isList && parser.accept(',') && !parser.sees(closer)) found.push(readItem(parser));
    return found;
  });
  parser.expect(closer);
  const span = parser.spanFrom(start);
  return items.length === 1 ? { kind: 'group', inner: items[0], ...span } : { kind: 'list', items, ...span };
}

/** An expression, or `body for name in values`. */
function readItem(parser: Parser): Expression {
  const body = parser.expression();
  if (!parser.accept('for')) return body;
  const names = [parser.next().text];
  while (parser.accept(',')) names.push(parser.next().text);
  if (!parser.accept('=')) parser.expect('in');
  const over = parser.expression(level.or);
  return { kind: 'comprehension', body, names, over, ...parser.spanFrom(body.start) };
}

/** Fortran's `(body, name = from, to, step)`, if that is what follows `body`. */
function readImpliedDo(parser: Parser, body: Expression): Expression {
  const head = parser.dialect.language === 'fortran' ? parser.ahead(/,\s*(\w+)\s*=(?!=)/y) : undefined;
  if (!head) return body;
  parser.moveTo(parser.token.start + head[0].length);
  const from = parser.expression();
  parser.expect(',');
  const to = parser.expression();
  const step = parser.accept(',') ? parser.expression() : undefined;
  const over: Expression = { kind: 'range', from, to, step, closed: true, ...parser.spanFrom(from.start) };
  return { kind: 'comprehension', body, names: [head[1]], over, ...parser.spanFrom(body.start) };
}

export function readArguments(parser: Parser): Pick<Syntax<'call'>, 'args' | 'keywords'> {
  const args: Expression[] = [];
  const keywords = new Map<string, Expression>();
  checkNesting(parser);
  parser.expect('(');
  parser.within({}, () => {
    while (!parser.sees(')')) {
      const keyword = parser.ahead(/([a-zA-Z_][\w.]*)\s*=(?![=>])|\{\s*(length)\s*:/y);
      if (keyword) {
        parser.moveTo(parser.token.start + keyword[0].length);
        keywords.set(keyword[1] ?? keyword[2], parser.expression());
        if (keyword[2]) parser.expect('}');
      } else if (parser.ahead(/:\s*\)/y)) args.push({ kind: 'range', closed: true, ...spanOfNext(parser) });
      else args.push(readItem(parser));
      if (!parser.accept(',') && !parser.accept(';')) break;
    }
  });
  parser.expect(')');
  return { args, keywords };
}

function spanOfNext(parser: Parser): { start: number; end: number } {
  const { start, end } = parser.next();
  return { start, end };
}

/** `[i]`, or a slice `[from:to:step]` with any part left out. */
export function readSubscript(parser: Parser): Expression {
  const { start } = parser.next();
  const parts = parser.within({ colonEnds: !countsFromOne(parser.dialect) }, () => {
    const found: (Expression | undefined)[] = [];
    for (;;) {
      found.push(parser.sees(':') || parser.sees('::') || parser.sees(']') ? undefined : parser.expression());
      if (parser.accept('::')) found.push(undefined);
      else if (!parser.accept(':')) return found;
    }
  });
  parser.expect(']');
  const [from, to, step] = parts;
  return parts.length === 1 && from
    ? from
    : { kind: 'range', from, to, step, closed: false, ...parser.spanFrom(start) };
}

export function readBrackets(parser: Parser): Expression {
  const { start, text } = parser.token;
  const closer = text === '[' ? ']' : '}';
  if (parser.dialect.language === 'latex') return readGroup(parser, closer);
  const end = closingOf(parser.text, start, parser.span.end)?.end;
  if (end === undefined)
    throw new Fault(`The list of numbers that opens with “${text}” is never closed.`, parser.token, 'syntax');
  const isSpread = parser.dialect.language === 'javascript' && parser.ahead(/\[\s*\.\.\./y);
  if (isSpread) {
    parser.moveTo(start + isSpread[0].length);
    const inner = parser.within({}, () => parser.expression());
    parser.expect(']');
    return { kind: 'group', inner, start, end };
  }
  let items: Expression[] | undefined;
  try {
    const read = end - start <= longestGroup ? parser.within({}, () => readGroup(parser, closer)) : undefined;
    items = read?.kind === 'group' ? [read.inner] : read?.kind === 'list' ? read.items : undefined;
  } catch (error) {
    if (!(error instanceof Fault) || error.kind !== 'syntax') throw error;
  }
  parser.skipTo(end);
  return { kind: 'list', items, start, end };
}
