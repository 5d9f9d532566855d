import { wordOf } from '../syntax/cursor';
import { readArgument, readSeparated } from '../syntax/forms';
import { functionNode, nameNode, statementOf, statementOrThrow } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { codeName, signPattern, words, type Lexeme, type Token } from '../syntax/scanner';
import { endStatement, notFollowed, readStatements, skipStatement } from '../syntax/statements';
import { quoted } from '../syntax/strings';
import type { Expression, Statement } from '../syntax/tree';
import { infix, operand, readParameters, readTargets, readTuple, suffix } from './python-expressions';

const stringOpening = /([rbuf]{0,2})("""|'''|["'])/iy;

function special(text: string, at: number): Lexeme | undefined {
  stringOpening.lastIndex = at;
  const [opening, prefix, quote] = stringOpening.exec(text) ?? [];
  if (!opening) return undefined;
  const escapes = /r/i.test(prefix) ? 'kept' : true;
  const string = quoted(text, at + opening.length, quote, { escapes, spansLines: quote.length > 1 });
  return string.kind === 'text' && /f/i.test(prefix) ? { ...string, kind: 'template' } : string;
}

const isOver = (parser: Parser): boolean => parser.at('newline') || parser.at('end') || parser.sees(';');

/** From the colon on: the rest of the line, or the lines that are indented further than `head`. */
function readSuite(parser: Parser, head: Token): Statement[] {
  parser.expect(':');
  if (!parser.at('newline')) return readStatements(parser, () => parser.token.startsLine);
  if (parser.peek().indent <= head.indent || parser.peek().kind === 'end') throw parser.unexpected('an indented line');
  return readStatements(parser, () => parser.token.startsLine && parser.token.indent <= head.indent);
}

/** Whether the statement that `head` began goes on with this word. */
const goesOn = (parser: Parser, head: Token, word: string): boolean =>
  parser.token.indent >= head.indent && parser.accept(word);
const readClause = (parser: Parser, head: Token, word: string): Statement[] =>
  goesOn(parser, head, word) ? readSuite(parser, head) : [];

function readIf(parser: Parser, head: Token, start: number): Statement {
  const test = parser.expression();
  const then = readSuite(parser, head);
  const next = parser.token.start;
  const otherwise = goesOn(parser, head, 'elif')
    ? [parser.nested(() => readIf(parser, head, next))]
    : readClause(parser, head, 'else');
  return { kind: 'if', test, then, otherwise, ...parser.spanFrom(start) };
}

function readTry(parser: Parser, head: Token): Statement {
  const body = readSuite(parser, head);
  const handlers: Statement[][] = [];
  while (goesOn(parser, head, 'except')) {
    parser.accept('*');
    if (!parser.sees(':')) readTuple(parser);
    if (parser.accept('as')) parser.name();
    handlers.push(readSuite(parser, head));
  }
  const otherwise = readClause(parser, head, 'else');
  return {
    kind: 'try',
    body,
    handlers,
    otherwise,
    always: readClause(parser, head, 'finally'),
    ...parser.spanFrom(head.start),
  };
}

function commaParted<Item>(parser: Parser, read: () => Item): Item[] {
  const items = [read()];
  while (parser.accept(',')) items.push(read());
  return items;
}

function readWith(parser: Parser, head: Token): Statement {
  const readOne = () => ({ value: parser.expression(), target: parser.accept('as') ? parser.expression() : undefined });
  const bracketed = () => {
    const items = parser.sees('(') ? readSeparated(parser, readOne) : undefined;
    return parser.sees(':') ? items : undefined;
  };
  const items = parser.attempt(bracketed) ?? commaParted(parser, readOne);
  return { kind: 'with', items, body: readSuite(parser, head), ...parser.spanFrom(head.start) };
}

function readDefinition(parser: Parser): Statement {
  const head = parser.token;
  const decorators: Expression[] = [];
  while (parser.accept('@')) {
    decorators.push(parser.expression());
    parser.skipLines();
  }
  parser.accept('async');
  const isClass = parser.accept('class');
  if (!isClass) parser.expect('def');
  const name = parser.name();
  if (parser.sees('[')) parser.skipBrackets();
  if (isClass) {
    const bases = parser.sees('(') ? readSeparated(parser, () => readArgument(parser, '=')) : [];
    const body = readSuite(parser, head);
    for (const member of body) {
      if (member.kind === 'function' && member.definition.name === '__init__') member.definition.name = 'constructor';
    }
    const named = bases.filter((base) => !base.name).map(({ value }) => value);
    return { kind: 'class', name, bases: named, body, decorators, ...parser.spanFrom(head.start) };
  }
  if (!parser.sees('(')) throw parser.unexpected('“(”');
  const parameters = parser.enclosed(')', () => readParameters(parser, ')'));
  if (parser.accept('->')) parser.expression();
  return functionNode({ name, parameters, decorators, body: readSuite(parser, head), ...parser.spanFrom(head.start) });
}

function readModule(parser: Parser): string {
  let module = '';
  while (
    parser.sees('.') ||
    parser.sees('...') ||
    (parser.at('name') && !parser.sees('import') && /^$|\.$/.test(module))
  ) {
    module += parser.next().text;
  }
  if (!module) throw parser.unexpected('a name');
  return module;
}

function readImport(parser: Parser): Statement[] {
  const { start, text } = parser.next();
  const alias = () => (parser.accept('as') ? parser.name() : undefined);
  if (text === 'import') {
    return commaParted(parser, () => ({
      kind: 'import',
      module: readModule(parser),
      as: alias(),
      ...parser.spanFrom(start),
    }));
  }
  const module = readModule(parser);
  parser.expect('import');
  const readOne = () => {
    const name = parser.accept('*') ? '*' : parser.name();
    return { name, as: alias() ?? name };
  };
  const names = parser.sees('(') ? readSeparated(parser, readOne) : commaParted(parser, readOne);
  return [{ kind: 'import', module, names, ...parser.spanFrom(start) }];
}

function readAssigned(parser: Parser): Expression {
  const target = readTuple(parser);
  return parser.assignment(target, () => readAssigned(parser)) ?? target;
}

function readAnnotated(parser: Parser, target: Expression): Statement {
  parser.expression();
  const value = parser.accept('=') ? readTuple(parser) : undefined;
  const span = parser.spanFrom(target.start);
  if (target.kind !== 'name' && value) return statementOf({ kind: 'assign', target, value, ...span });
  return { kind: 'declare', scope: 'function', declarators: [{ target, value, ...span }], ...span };
}

function readSimple(parser: Parser): Statement | Statement[] {
  const { word } = parser;
  const { start } = parser.token;
  const span = () => parser.spanFrom(start);
  const optional = () => (isOver(parser) ? undefined : readTuple(parser));
  if (word === 'import' || word === 'from') return readImport(parser);
  if (parser.accept('pass')) return [];
  if (parser.accept('assert')) return readTuple(parser) && [];
  if (parser.accept('break') || parser.accept('continue')) return { kind: word as 'break' | 'continue', ...span() };
  if (parser.accept('return')) return { kind: 'return', value: optional(), ...span() };
  if (parser.accept('del'))
    return { kind: 'delete', targets: commaParted(parser, () => parser.expression()), ...span() };
  if (parser.accept('raise')) {
    const value = optional();
    if (parser.accept('from')) parser.expression();
    return { kind: 'throw', value, ...span() };
  }
  if (parser.accept('yield'))
    return {
      kind: 'yield',
      each: parser.accept('from'),
      value: optional() ?? nameNode({ start, end: start }, 'None'),
      ...span(),
    };
  if (parser.accept('global') || parser.accept('nonlocal')) {
    const names = commaParted(parser, () => parser.name());
    return { kind: 'outer', names, level: word === 'global' ? 'global' : 'enclosing', ...span() };
  }
  const expression = readAssigned(parser);
  const isTarget = expression.kind === 'name' || expression.kind === 'member' || expression.kind === 'index';
  return isTarget && parser.accept(':')
    ? readAnnotated(parser, expression)
    : statementOrThrow(expression, ['exit', 'sys.exit']);
}

/** IPython's `%magic` and `!command`. The statement after `%time` is run. */
function readMagic(parser: Parser): Statement[] {
  parser.moveTo(parser.token.start + parser.ahead(/%time[ \t]|.*/y)![0].length);
  return [];
}

function readLoop(parser: Parser, head: Token): Statement {
  const rest = () => ({
    body: readSuite(parser, head),
    otherwise: readClause(parser, head, 'else'),
    ...parser.spanFrom(head.start),
  });
  if (head.text === 'while') return { kind: 'loop', test: parser.expression(), ...rest() };
  const target = readTargets(parser);
  parser.expect('in');
  return { kind: 'each', target, over: readTuple(parser), ...rest() };
}

function statement(parser: Parser): Statement | Statement[] {
  const { token: head, word } = parser;
  if (word === '%' || word === '!' || word === '?') return readMagic(parser);
  if (['@', 'def', 'class'].includes(word) || (word === 'async' && parser.peeks('def'))) return readDefinition(parser);
  if (parser.accept('if')) return readIf(parser, head, head.start);
  if (parser.accept('for') || parser.accept('while')) return readLoop(parser, head);
  if (parser.accept('try')) return readTry(parser, head);
  if (parser.accept('with')) return readWith(parser, head);
  if (word === 'async' || parser.ahead(/match[ (][^=\n]*:[ \t]*(?:#.*)?$/my)) throw notFollowed(parser);
  // Python 2's statement.
  if (word === 'print' && (parser.peek().kind !== 'sign' || wordOf(parser.peek()) === '>>')) return readMagic(parser);
  if (word === 'type' && parser.peek().kind === 'name') return skipStatement(parser);
  const simple = readSimple(parser);
  endStatement(parser);
  return simple;
}

// prettier-ignore
const infixes = infixTable([
  [level.or, 'or:||'], [level.and, 'and:&&'], [level.comparison, '< <= > >= == != in is'], [level.bits, '|'],
  [level.bits + 1, '^:xor'], [level.bits + 2, '&'], [level.shift, '<< >>'], [level.sum, '+ -'],
  [level.product, '* / // % @'], [level.power, '**:^'],
]);

export const python: Grammar = {
  language: 'python',
  lexis: {
    comment: /#.*|\\\r?\n/y,
    margin: /(?:>>>|\.\.\.(?= +[^\s,\]\d-])|In ?\[\d*\]:| {3,}\.\.\.:) ?/y,
    endsLines: true,
    name: codeName,
    signs: signPattern('** // << >> <= >= == != -> := ... += -= *= /= //= %= @= &= |= ^= <<= >>= **='),
    numbers: numberStyle({ separators: '_', suffixes: { imaginary: 'j', '': 'l' } }),
    special,
  },
  infixes,
  prefixes: prefixTable('- + ~', 'not'),
  assignments: assignmentTable(infixes, '+ - * / // % @ & | ^ << >> **'),
  reserved: words(`and as assert break class continue def del elif else except finally for from global if import in is
    lambda nonlocal not or pass raise return try while with yield`),
  chainsComparisons: true,
  operand,
  suffix,
  infix,
  whole: readAssigned,
  statement,
};
