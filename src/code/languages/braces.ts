/** The operators and the statements that C has handed down to C++, Java, C# and JavaScript. */
import { spanOf } from '../syntax/cursor';
import { readGroup } from '../syntax/forms';
import { infixTable, level, type Parser } from '../syntax/parser';
import { endStatement, notFollowed, readBraced, readStatement, readStatements } from '../syntax/statements';
import type { Expression, Statement, StatementOf } from '../syntax/tree';

export const slashComment = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\\\r?\n/y;
export const compoundSigns = '+ - * / % & | ^ << >> >>>';
export const signs = '++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= <<= >>= ...';

// prettier-ignore
export const infixes = infixTable([
  [level.or, '|| ??'], [level.and, '&&'], [level.looseBits, '|'], [level.looseBits + 1, '^:xor'], [level.looseBits + 2, '&'],
  [level.equality, '== != ===:== !==:!='], [level.comparison, '< <= > >='], [level.shift, '<< >> >>>'], [level.sum, '+ -'],
  [level.product, '* / %'], [level.power, '**:^'],
]);

/** An expression, or several with the comma operator. */
export function readSequence(parser: Parser): Expression {
  const { length } = parser;
  const items = [parser.expression()];
  // Eigen and OpenCV fill a matrix with `m << 1, 2, 3`, where the comma operator would give the last number alone.
  if (items[0].kind === 'binary' && items[0].operator === '<<' && parser.sees(','))
    throw notFollowed(parser, 'A list after “<<”');
  while (parser.accept(',')) {
    parser.length = length;
    items.push(parser.expression());
  }
  return items.length === 1 ? items[0] : { kind: 'sequence', items, ...parser.spanFrom(items[0].start) };
}

/** The body of a loop or a branch. */
export function readBody(parser: Parser): Statement[] {
  if (parser.sees('{')) return readBraced(parser);
  if (parser.at('end') || parser.sees('}')) throw parser.unexpected('a statement');
  return parser.accept(';') ? [] : readStatement(parser);
}

function readTest(parser: Parser): Expression {
  if (!parser.sees('(')) throw parser.unexpected('“(”');
  return readGroup(parser, () => readSequence(parser)).inner;
}

export type EachHead = Omit<StatementOf<'each'>, 'body' | 'start' | 'end'>;

/** How a language reads the first part of a `for`: the whole head of a loop over values, or else a statement. */
export interface LoopHeads {
  each(parser: Parser): EachHead | undefined;
  initial(parser: Parser): Statement;
}

function readFor(parser: Parser, start: number, heads: LoopHeads): Statement {
  if (!parser.sees('(')) throw parser.unexpected('“(”');
  const head = parser.enclosed(')', () => {
    const each = parser.attempt(() => heads.each(parser));
    if (each) return each;
    const initial = parser.sees(';') ? undefined : heads.initial(parser);
    parser.expect(';');
    const test = parser.sees(';') ? undefined : readSequence(parser);
    parser.expect(';');
    return { kind: 'loop' as const, initial, test, step: parser.sees(')') ? undefined : readSequence(parser) };
  });
  return { ...head, body: readBody(parser), ...parser.spanFrom(start) };
}

function readSwitch(parser: Parser, start: number): Statement {
  const subject = readTest(parser);
  const cases: StatementOf<'switch'>['cases'] = [];
  if (!parser.sees('{')) throw parser.unexpected('“{”');
  parser.enclosed('}', () => {
    while (parser.sees('case') || parser.sees('default')) {
      const values = parser.next().text === 'case' ? [parser.expression()] : [];
      parser.expect(':');
      cases.push({ values, body: readStatements(parser, () => ['case', 'default', '}'].includes(parser.word)) });
    }
  });
  return { kind: 'switch', subject, cases, fallsThrough: true, ...parser.spanFrom(start) };
}

function readTry(parser: Parser, start: number): Statement {
  const body = readBraced(parser);
  const handlers: Statement[][] = [];
  while (parser.accept('catch')) {
    if (parser.sees('(')) parser.skipBrackets();
    handlers.push(readBraced(parser));
  }
  const always = parser.accept('finally') ? readBraced(parser) : [];
  return { kind: 'try', body, handlers, otherwise: [], always, ...parser.spanFrom(start) };
}

function readJump(parser: Parser): Statement {
  const { word } = parser;
  const isBare = parser.peek().startsLine || parser.peek().kind !== 'name';
  if (word === 'goto' || (word !== 'return' && word !== 'throw' && !isBare))
    throw notFollowed(parser, 'A jump to a label');
  const head = parser.next();
  if (word === 'break' || word === 'continue') return { kind: word, ...spanOf(head) };
  const endsAtLine = parser.grammar.language === 'javascript' && parser.token.startsLine;
  const value =
    parser.sees(';') || parser.sees('}') || parser.at('end') || endsAtLine ? undefined : readSequence(parser);
  return { kind: word as 'return' | 'throw', value, ...parser.spanFrom(head.start) };
}

export function ended<Read>(parser: Parser, statement: Read): Read {
  endStatement(parser);
  return statement;
}

/** A block, a branch, a loop or a jump, if one starts here. */
export function readControl(parser: Parser, heads: LoopHeads): Statement | Statement[] | undefined {
  const { word } = parser;
  const { start } = parser.token;
  const span = () => parser.spanFrom(start);
  if (word === '{') return { kind: 'block', body: readBraced(parser), ...span() };
  if (['return', 'throw', 'break', 'continue', 'goto'].includes(word)) return ended(parser, readJump(parser));
  if (parser.accept('if')) {
    parser.accept('constexpr');
    const [test, then] = [readTest(parser), readBody(parser)];
    return { kind: 'if', test, then, otherwise: parser.accept('else') ? readBody(parser) : [], ...span() };
  }
  if (parser.accept('for') || (parser.grammar.language === 'csharp' && parser.accept('foreach')))
    return readFor(parser, start, heads);
  if (parser.accept('while')) return { kind: 'loop', test: readTest(parser), body: readBody(parser), ...span() };
  if (parser.accept('switch')) return readSwitch(parser, start);
  if (parser.accept('try')) return readTry(parser, start);
  if (parser.accept('do')) {
    const body = readBody(parser);
    parser.expect('while');
    return ended(parser, { kind: 'loop', body, test: readTest(parser), testsLast: true, ...span() });
  }
  if (!parser.at('name') || !parser.peeks(':') || parser.grammar.reserved.has(word)) return undefined;
  // A label does nothing; it is the jump to it that is not followed.
  parser.next();
  parser.next();
  return [];
}
