import { spanOf } from '../syntax/cursor';
import { readArgument, readCall, readGroup, readItems, readMember, readSeparated } from '../syntax/forms';
import { functionNode, lambdaNode, nameNode, statementOf, valueOf, withResult } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { spellingsOf, words } from '../syntax/scanner';
import { endStatement, readBraced } from '../syntax/statements';
import { quoted } from '../syntax/strings';
import type { Expression, Parameter, Statement } from '../syntax/tree';

function readBody(parser: Parser): Statement[] {
  parser.skipLines();
  return parser.sees('{') ? readBraced(parser) : [parser.nested(() => readUnended(parser))];
}

function readFunction(parser: Parser): Expression {
  const { start } = parser.next();
  const parameters = readSeparated(parser, (): Parameter => {
    const { start } = parser.token;
    const name = parser.name();
    const fallback = parser.accept('=') ? parser.expression() : undefined;
    return { name, fallback, gathers: name === '...' ? 'positions' : undefined, ...parser.spanFrom(start) };
  });
  const body = withResult(readBody(parser));
  return lambdaNode(parser.spanFrom(start), parameters, body);
}

function operand(parser: Parser): Expression | undefined {
  const { word } = parser;
  const { start } = parser.token;
  if (word === '(') return readGroup(parser);
  if (word === 'function' || word === '\\') return readFunction(parser);
  if (word === '{' || word === 'if') {
    const body = readBody(parser);
    return valueOf(parser.spanFrom(start), body);
  }
  if (word !== 'c' || !parser.peeks('(')) return undefined;
  parser.next();
  return {
    kind: 'list',
    form: 'list',
    items: readItems(parser, () => readArgument(parser, '=').value),
    ...parser.spanFrom(start),
  };
}

function readIndices(parser: Parser): Expression[] {
  const indices: Expression[] = [];
  do
    indices.push(
      parser.sees(',') || parser.sees(']')
        ? { kind: 'slice', start: parser.token.start, end: parser.token.start }
        : parser.expression(),
    );
  while (parser.accept(','));
  return indices;
}

function suffix(parser: Parser, object: Expression): Expression | undefined {
  if (parser.sees('$') || parser.sees('::')) return readMember(parser, object);
  if (parser.sees('(')) return readCall(parser, object, () => readArgument(parser, '='));
  if (!parser.sees('[')) return undefined;
  const braces = parser.peeks('[');
  const indices = parser.enclosed(']', () =>
    braces ? parser.enclosed(']', () => readIndices(parser)) : readIndices(parser),
  );
  return { kind: 'index', object, indices, braces, ...parser.spanFrom(object.start) };
}

function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  if (least <= level.joined && parser.accept(':')) {
    return {
      kind: 'range',
      from: left,
      to: parser.expression(level.sign),
      closed: true,
      ...parser.spanFrom(left.start),
    };
  }
  if (least > level.assignment || !parser.accept('->')) return undefined;
  return { kind: 'assign', target: parser.expression(level.or), value: left, ...parser.spanFrom(left.start) };
}

function readUnended(parser: Parser): Statement {
  const { word } = parser;
  const { start } = parser.token;
  const span = () => parser.spanFrom(start);
  if (word === 'break' || word === 'next')
    return { kind: word === 'next' ? 'continue' : word, ...spanOf(parser.next()) };
  if (parser.accept('return'))
    return { kind: 'return', value: readSeparated(parser, () => parser.expression()).at(0), ...span() };
  if (parser.accept('repeat')) return { kind: 'loop', body: readBody(parser), ...span() };
  if (parser.accept('while')) return { kind: 'loop', test: readGroup(parser), body: readBody(parser), ...span() };
  if (parser.accept('if')) {
    const [test, then] = [readGroup(parser), readBody(parser)];
    if (parser.at('newline') && parser.peeks('else')) parser.next();
    return { kind: 'if', test, then, otherwise: parser.accept('else') ? readBody(parser) : [], ...span() };
  }
  if (parser.accept('for')) {
    if (!parser.sees('(')) throw parser.unexpected('“(”');
    const head = parser.enclosed(')', () => {
      const target = nameNode(parser.token, parser.name());
      parser.expect('in');
      return { target, over: parser.expression() };
    });
    return { kind: 'each', ...head, body: readBody(parser), ...span() };
  }
  const expression = parser.expression();
  if (expression.kind !== 'assign' || expression.target.kind !== 'name' || expression.value.kind !== 'lambda')
    return statementOf(expression);
  return functionNode({ ...expression.value.definition, name: expression.target.name, ...span() });
}

export const r: Grammar = {
  language: 'r',
  lexis: {
    comment: /#.*/y,
    margin: /> /y,
    endsLines: true,
    name: /[\p{L}.][\p{L}\d_.]*/uy,
    signs: /%[^%\s]{0,8}%|<<?-|->|[<>=!]=|&&|\|\||::|\*\*/y,
    spellings: spellingsOf({ '^': '**' }),
    numbers: numberStyle({ suffixes: { imaginary: 'i', '': 'l' } }),
    special: (text, at) =>
      text[at] === '"' || text[at] === "'" ? quoted(text, at + 1, text[at], { escapes: true }) : undefined,
  },
  // prettier-ignore
  infixes: infixTable([
    [level.or, '|| |'], [level.and, '&& &'], [level.comparison, '< <= > >= == !='], [level.sum, '+ -'], [level.product, '* /'],
    [level.tightRange, '%%:% %/%:// %*%:@ %in%:in'], [level.power, '^'],
  ]),
  prefixes: prefixTable('- +', '!'),
  assignments: new Map(['=', '<-', '<<-'].map((sign) => [sign, undefined])),
  reserved: words('if else for in while repeat function break next'),
  assignsAnywhere: true,
  continuesLines: true,
  operand,
  suffix,
  infix,
  statement(parser) {
    const statement = readUnended(parser);
    endStatement(parser);
    return statement;
  },
};
