/** MATLAB and Octave. */
import { spanOf, wordOf } from '../syntax/cursor';
import { readSeparated } from '../syntax/forms';
import { functionNode, nameNode, negation, statementOf, statementOrThrow, textNode } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { signPattern, spellingsOf, words, type Lexeme, type Token } from '../syntax/scanner';
import { endStatement, notFollowed, readStatements, readUntil } from '../syntax/statements';
import { followsValue, quoted } from '../syntax/strings';
import type { Declarator, Expression, Parameter, Statement, StatementOf } from '../syntax/tree';
import { infix, operand, readAssigned, readDottedName, readParameters, suffix } from './matlab-expressions';

const ends = 'end endif endfor endparfor endwhile endswitch endfunction end_try_catch end_unwind_protect until';
const openers = 'if for parfor while switch try function do unwind_protect';
const middles = 'elseif else case otherwise catch unwind_protect_cleanup';
const blockEnds = words(`${ends} ${middles}`);
const closers = words(ends);

function special(text: string, at: number): Lexeme | undefined {
  if (text[at] === "'" && !followsValue(text, at)) return quoted(text, at + 1, "'", { doubles: true });
  if (text[at] !== '"') return undefined;
  // Octave has escapes here and MATLAB has none, so that "C:\" is whole.
  const string = quoted(text, at + 1, '"', { doubles: true, escapes: true });
  return string.kind === 'text' ? string : quoted(text, at + 1, '"', { doubles: true });
}

const readBody = (parser: Parser, head: Token): Statement[] => readUntil(parser, head, blockEnds);

function close(parser: Parser, head: Token) {
  if (!closers.has(parser.word)) throw parser.unexpected('“end”');
  parser.next();
  return parser.spanFrom(head.start);
}

function readIf(parser: Parser, head: Token): Statement {
  const test = readAssigned(parser);
  const then = readBody(parser, head);
  if (parser.sees('elseif')) {
    const otherwise = [parser.nested(() => readIf(parser, parser.next()))];
    return { kind: 'if', test, then, otherwise, ...parser.spanFrom(head.start) };
  }
  return {
    kind: 'if',
    test,
    then,
    otherwise: parser.accept('else') ? readBody(parser, head) : [],
    ...close(parser, head),
  };
}

function readFor(parser: Parser, head: Token): Statement {
  const readHead = () => {
    const target = nameNode(parser.token, parser.name());
    parser.expect('=');
    const over = parser.expression();
    // The number of workers of a parfor.
    if (!parser.mode.lines && parser.accept(',')) parser.expression();
    return { target, over };
  };
  const range = parser.sees('(') ? parser.enclosed(')', readHead) : readHead();
  return { kind: 'each', ...range, body: readBody(parser, head), ...close(parser, head) };
}

function readSwitch(parser: Parser, head: Token): Statement {
  const subject = parser.expression();
  readBody(parser, head);
  const cases: StatementOf<'switch'>['cases'] = [];
  while (parser.sees('case') || parser.sees('otherwise')) {
    const values = parser.next().text === 'case' ? [parser.expression()] : [];
    cases.push({ values, body: readBody(parser, head) });
  }
  return { kind: 'switch', subject, cases, fallsThrough: false, ...close(parser, head) };
}

function readTry(parser: Parser, head: Token): Statement {
  const body = readBody(parser, head);
  const handlers: Statement[][] = head.text === 'try' ? [[]] : [];
  if (parser.accept('catch')) {
    if (parser.at('name') && parser.peek().kind === 'newline') parser.next();
    handlers[0] = readBody(parser, head);
  }
  const always = parser.accept('unwind_protect_cleanup') ? readBody(parser, head) : [];
  return { kind: 'try', body, handlers, otherwise: [], always, ...close(parser, head) };
}

/** Of an `arguments` block only the defaults matter. */
function readDefaults(parser: Parser, parameters: Parameter[]): void {
  for (parser.skipLines(); parser.ahead(/arguments[ \t]*(?:\(\w+\))?[ \t]*(?:%.*)?$/my); parser.skipLines()) {
    while (!parser.at('newline') && !parser.at('end')) parser.next();
    for (parser.skipLines(); !parser.accept('end'); parser.skipLines()) {
      const name = readDottedName(parser);
      while (!parser.at('newline') && !parser.at('end') && !parser.sees('=')) {
        if (parser.sees('(') || parser.sees('{')) parser.skipBrackets();
        else parser.next();
      }
      const fallback = parser.accept('=') ? parser.expression() : undefined;
      const parameter = parameters.find((each) => each.name === name);
      if (parameter) parameter.fallback = fallback;
      parser.accept(';');
    }
  }
}

/** A function has an `end`, or else runs to the next one. It holds nested ones only if an `end` is left over for it. */
function readFunction(parser: Parser, head: Token): Statement[] {
  let results: string[] = [];
  if (parser.sees('[')) results = readSeparated(parser, () => readResults(parser)).flat();
  else if (parser.peeks('=')) results = [parser.name()];
  parser.accept('=');
  const name = readDottedName(parser);
  const parameters = parser.sees('(') ? readParameters(parser) : [];
  readDefaults(parser, parameters);
  const body = readStatements(parser, () => closers.has(parser.word) || parser.sees('function'));
  const definition = { name, parameters, results, body, ...parser.spanFrom(head.start) };
  const rest = readStatements(parser, () => closers.has(parser.word));
  if (parser.at('end')) return [functionNode(definition), ...rest];
  return [functionNode({ ...definition, body: [...body, ...rest], ...close(parser, head) })];
}

function readResults(parser: Parser): string[] {
  const names = [parser.name()];
  while (parser.at('name')) names.push(parser.name());
  return names;
}

function readShared(parser: Parser, head: Token): Statement[] {
  const declarators: Declarator[] = [];
  const names: string[] = [];
  while (parser.at('name')) {
    const target = nameNode(parser.token, parser.name());
    const value = parser.accept('=') ? parser.expression() : undefined;
    names.push(target.name);
    declarators.push({ target, value, ...parser.spanFrom(target.start) });
  }
  const span = parser.spanFrom(head.start);
  if (head.text === 'persistent') return [{ kind: 'declare', scope: 'static', declarators, ...span }];
  const settings = declarators.flatMap(({ target, value, start, end }) =>
    value ? [statementOf({ kind: 'assign', target, value, start, end })] : [],
  );
  return [{ kind: 'outer', names, level: 'global', ...span }, ...settings];
}

const variables = new WeakMap<Parser, Set<string>>();

/** `hold on` and `format -long` are calls with texts. `x -1` is not, if anything assigns x. */
function isCommand(parser: Parser): boolean {
  if (!parser.at('name') || !parser.ahead(/\w+[ \t]+(?:[\w'"]|(?!\.\.\.|\+\+|--\W)[-+*/\\.~][^\s=]+?(?<![*/^]))/y))
    return false;
  if (parser.grammar.reserved.has(parser.word) || parser.grammar.assignments.has(wordOf(parser.peek()))) return false;
  if (!variables.has(parser)) {
    const assigned = parser.text.matchAll(/\b(\w{1,63})[ \t]{0,80}=(?!=)|\[([\w ,~]{1,200})\] ?=|\bfunction\b(.*)/g);
    variables.set(parser, new Set([...assigned].flatMap((match) => (match[1] ?? match[2] ?? match[3]).split(/\W+/))));
  }
  if (parser.peek().kind !== 'sign') return !closers.has(wordOf(parser.peek()));
  return !variables.get(parser)!.has(parser.word) && !/^(pi|e|i|j|.)$/.test(parser.word);
}

function readCommand(parser: Parser): Expression {
  const callee = nameNode(parser.token, parser.word);
  const args: { value: Expression }[] = [];
  const word = /[ \t]+(?:'([^'\n]*)'|"([^"\n]*)"|([^\s,;%#]+))/y;
  let end = (word.lastIndex = callee.end);
  for (let match; (match = word.exec(parser.text)); end = word.lastIndex) {
    const span = { start: word.lastIndex - match[0].trimStart().length, end: word.lastIndex };
    args.push({ value: textNode(span, match[1] ?? match[2] ?? match[3]) });
  }
  // `y sin(x)` and `y x = 2` are half-typed assignments.
  if (/=/.test(parser.text.slice(callee.end, end)) && !/^(disp|warning|error|echo)$/.test(callee.name))
    throw parser.unexpected();
  parser.moveTo(end);
  return { kind: 'call', callee, args, start: callee.start, end };
}

function readSimple(parser: Parser): Statement | Statement[] {
  const { token: head, word } = parser;
  if (word === 'break' || word === 'continue' || word === 'return') return { kind: word, ...spanOf(parser.next()) };
  if (word === 'global' || word === 'persistent') return readShared(parser, parser.next());
  if (isCommand(parser)) return statementOf(readCommand(parser));
  const prefix = parser.ahead(/\+\+|--/y)?.[0];
  if (prefix) parser.moveTo(head.start + 2);
  const expression = readAssigned(parser);
  const sign = prefix ?? (parser.sees('++') || parser.sees('--') ? parser.next().text : undefined);
  if (!sign) return statementOrThrow(expression, ['error']);
  const by = sign === '++' ? 1 : -1;
  return statementOf({ kind: 'increment', target: expression, by, prefix: !!prefix, ...parser.spanFrom(head.start) });
}

function statement(parser: Parser): Statement | Statement[] {
  const head = parser.token;
  if (parser.accept('if')) return readIf(parser, head);
  if (parser.accept('for') || parser.accept('parfor')) return readFor(parser, head);
  if (parser.accept('while'))
    return { kind: 'loop', test: readAssigned(parser), body: readBody(parser, head), ...close(parser, head) };
  if (parser.accept('switch')) return readSwitch(parser, head);
  if (parser.accept('try') || parser.accept('unwind_protect')) return readTry(parser, head);
  if (parser.accept('function')) return readFunction(parser, head);
  if (parser.sees('classdef')) throw notFollowed(parser);
  if (parser.accept('do')) {
    const body = readBody(parser, head);
    parser.expect('until');
    return { kind: 'loop', body, test: negation(parser.expression()), testsLast: true, ...parser.spanFrom(head.start) };
  }
  const simple = readSimple(parser);
  endStatement(parser);
  return simple;
}

// prettier-ignore
const infixes = infixTable([
  [level.or, '||'], [level.and, '&&'], [level.looseBits, '|'], [level.looseBits + 1, '&'],
  [level.comparison, '< <= > >= == !='], [level.sum, '+ -'], [level.product, '* / \\ .* ./ .\\'], [level.power, '^ .^'],
]);

export const matlab: Grammar = {
  language: 'matlab',
  lexis: {
    comment: /[%#].*|\.\.\..*\r?\n?/y,
    margin: /[ \t]*[%#]\{[ \t]*\r?\n[^]*?(?:^[ \t]*[%#]\}[ \t]*$|(?![^]))|>> ?|octave:\d+> ?/my,
    endsLines: true,
    name: /[A-Za-z_]\w*/y,
    // `x++` is a sign only where a statement ends: `1--2` is a difference.
    signs: new RegExp(
      `${signPattern(".* ./ .\\ .^ .' .** ** <= >= == ~= != && || += -= *= /= ^= |= &= .*= ./= .^=").source}|(?:\\+\\+|--)(?=[ \\t]*(?:[;,%#]|$))`,
      'my',
    ),
    spellings: spellingsOf({ '!=': '~=', '~': '!', '^': '**', '.^': '.**' }),
    numbers: numberStyle({ exponents: 'ed', afterPoint: "[*/\\\\^']|\\.\\.", suffixes: { imaginary: 'i j' } }),
    special,
  },
  infixes,
  prefixes: prefixTable('- + ~:!'),
  assignments: assignmentTable(infixes, '+ - * / ^ | & .* ./ .^'),
  reserved: words(`${ends} ${openers} ${middles} break continue return global persistent`),
  operand,
  suffix,
  infix,
  whole: readAssigned,
  statement,
  blocks: { openers: words(openers), closers },
};
