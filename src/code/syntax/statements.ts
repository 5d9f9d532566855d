/** Statements one after another. One that cannot be parsed becomes `invalid`, and the next is read as usual. */
import { LimitFault, spanOf, type Mark } from './cursor';
import { Fault } from './fault';
import type { Parser } from './parser';
import { effectsOf, lastTokenOf } from './recovery';
import type { Token } from './scanner';
import type { Statement } from './tree';

/** By offset. When a block proves to have no end, what is in it is read again, and must not fail again at full cost. */
const failures = new WeakMap<Parser, Map<number, { statement: Statement; last: Token }>>();

export function readStatement(parser: Parser, read = () => parser.grammar.statement(parser)): Statement[] {
  const mark = parser.mark();
  let failure = mark.token.isExpanded ? undefined : failures.get(parser)?.get(mark.token.start);
  if (!failure) {
    try {
      parser.length = 0;
      // A block costs as much depth as a bracket may.
      parser.depth += 2;
      const found = parser.nested(read);
      if (parser.token === mark.token) throw parser.unexpected();
      [parser.length, parser.depth] = [mark.length, mark.depth];
      return Array.isArray(found) ? found : [found];
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      failure = invalid(parser, mark, error);
      failures.set(parser, (failures.get(parser) ?? new Map<number, typeof failure>()).set(mark.token.start, failure));
    }
  }
  parser.reset({ ...mark, token: parser.after(failure.last), previousEnd: failure.last.end });
  if (!parser.mode.lines) parser.skipLines();
  return [failure.statement];
}

function invalid(parser: Parser, mark: Mark, fault: Fault): { statement: Statement; last: Token } {
  const first = mark.token;
  const reached = parser.token;
  parser.reset(mark);
  let last = first;
  if (parser.stepsLeft > 0) last = lastTokenOf(parser, first);
  else while (parser.after(last).kind !== 'end') last = parser.after(last);
  // What has met a limit once would meet it again from each of its lines.
  if (fault instanceof LimitFault && reached.start > last.end && reached.kind !== 'end') last = reached;
  const statement: Statement = {
    kind: 'invalid',
    message: fault.message,
    at: fault.span ?? spanOf(first),
    ...effectsOf(parser, first, last),
    goesTo: first.text === 'goto',
    isPastLimit: fault instanceof LimitFault,
    start: first.start,
    end: last.end,
  };
  return { statement, last };
}

/** Statements up to the end of the text, or to where `isOver` holds. */
export function readStatements(
  parser: Parser,
  isOver = () => false,
  read?: () => Statement | Statement[],
): Statement[] {
  const body: Statement[] = [];
  for (;;) {
    while (parser.at('newline') || parser.sees(';') || (parser.grammar.blocks && parser.sees(','))) {
      parser.token = parser.peek();
    }
    if (parser.at('end') || isOver()) return body;
    for (const statement of readStatement(parser, read)) body.push(statement);
  }
}

/** Statements in braces. */
export function readBraced(parser: Parser, read?: () => Statement | Statement[]): Statement[] {
  if (!parser.sees('{')) throw parser.unexpected('“{”');
  return parser.enclosed('}', () => readStatements(parser, () => parser.sees('}'), read), { lines: true });
}

/** Statements up to one of the words, which is left to be read. */
export function readUntil(parser: Parser, opener: Token, ends: Set<string>): Statement[] {
  const { mode } = parser;
  parser.mode = { lines: true };
  const body = readStatements(parser, () => ends.has(parser.word));
  parser.mode = mode;
  if (parser.at('end')) throw new Fault(`This “${opener.text}” has no “end”.`, { span: spanOf(opener) });
  return body;
}

/** A statement ends at a semicolon, at the end of its line, or where its block does. */
export function endStatement(parser: Parser): void {
  const { token, word, grammar } = parser;
  if (token.kind === 'end' || token.kind === 'newline' || token.startsLine || word === '}') return;
  if (word === ';' || (grammar.blocks && word === ',')) parser.next();
  else if (!(grammar.blocks && grammar.reserved.has(word))) throw parser.unexpected();
}

/** The fault for a statement that is well formed, but is not followed. */
export function notFollowed(parser: Parser, what = `“${parser.token.text}”`): Fault {
  return new Fault(`${what} cannot be followed.`, { span: spanOf(parser.token) });
}

/** Passes over the statement that starts here, as one that changes no value. */
export function skipStatement(parser: Parser): Statement[] {
  const last = lastTokenOf(parser, parser.token);
  [parser.token, parser.previousEnd] = [parser.after(last), last.end];
  return [];
}
