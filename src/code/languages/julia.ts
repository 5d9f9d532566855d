import { spanOf } from '../syntax/cursor';
import { definedByEquation, spelledOut, statementOf, withResult } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { signPattern, spellingsOf, words, type Token } from '../syntax/scanner';
import { endStatement, notFollowed, readUntil, skipStatement } from '../syntax/statements';
import { followsValue, quoted, stringOrCharacter } from '../syntax/strings';
import type { Expression, Statement } from '../syntax/tree';
import { infix, operand, readClause, suffix } from './julia-expressions';

const ends = words('end else elseif');

function readToEnd(parser: Parser, head: Token): Statement[] {
  const body = readUntil(parser, head, ends);
  parser.expect('end');
  return body;
}

function readIf(parser: Parser): Statement {
  const head = parser.next();
  const [test, then] = [parser.within({ lines: true }, () => parser.expression()), readUntil(parser, head, ends)];
  const otherwise = parser.sees('elseif')
    ? [parser.nested(() => readIf(parser))]
    : parser.next().text === 'else'
      ? readToEnd(parser, head)
      : [];
  return { kind: 'if', test, then, otherwise, ...parser.spanFrom(head.start) };
}

function readFor(parser: Parser, head: Token): Statement {
  const { target, over } = readClause(parser);
  const body = parser.accept(',') ? [parser.nested(() => readFor(parser, head))] : readToEnd(parser, head);
  return { kind: 'each', target, over, body, ...parser.spanFrom(head.start) };
}

function readFunction(parser: Parser): Statement {
  const head = parser.next();
  const signature = parser.expression(level.or);
  const defined = definedByEquation(signature, signature);
  if (defined?.kind !== 'function') throw notFollowed(parser, 'This form of function');
  const body = withResult(readToEnd(parser, head));
  const span = parser.spanFrom(head.start);
  return { kind: 'function', definition: { ...defined.definition, body, ...span }, ...span };
}

function readAssigned(parser: Parser): Expression {
  const items = [parser.expression()];
  while (parser.accept(',')) items.push(parser.expression());
  const left: Expression =
    items.length === 1 ? items[0] : { kind: 'list', form: 'tuple', items, ...parser.spanFrom(items[0].start) };
  const isDotted = /^\..=$/.test(parser.word);
  const assigned = parser.assignment(left, () => readAssigned(parser));
  return assigned && isDotted ? { ...spelledOut(assigned), inPlace: true } : (assigned ?? left);
}

function readSimple(parser: Parser): Statement | Statement[] {
  const { word } = parser;
  const { start } = parser.token;
  if (word === 'break' || word === 'continue') return { kind: word, ...spanOf(parser.next()) };
  if (parser.accept('return'))
    return {
      kind: 'return',
      value: parser.at('newline') ? undefined : readAssigned(parser),
      ...parser.spanFrom(start),
    };
  const isGlobal = parser.accept('global');
  if (!parser.accept('const')) parser.accept('local');
  const expression = readAssigned(parser);
  const target = expression.kind === 'assign' ? expression.target : expression;
  if (isGlobal && target.kind === 'name') {
    return [{ kind: 'outer', names: [target.name], level: 'global', start, end: start }, statementOf(expression)];
  }
  const isEquation = expression.kind === 'assign' && !expression.operator;
  return (isEquation ? definedByEquation(target, expression.value) : undefined) ?? statementOf(expression);
}

function statement(parser: Parser): Statement | Statement[] {
  const { token: head, word } = parser;
  if (word === 'if') return readIf(parser);
  if (word === 'function') return readFunction(parser);
  if (parser.accept('for')) return readFor(parser, head);
  if (parser.accept('while'))
    return { kind: 'loop', test: parser.expression(), body: readToEnd(parser, head), ...parser.spanFrom(head.start) };
  if (parser.accept('begin'))
    return { kind: 'block', open: true, body: readToEnd(parser, head), ...parser.spanFrom(head.start) };
  if (/^(using|import|export|struct)$/.test(word)) return skipStatement(parser);
  if (/^(let|try|module|macro|quote)$/.test(word)) throw notFollowed(parser);
  const simple = readSimple(parser);
  endStatement(parser);
  return simple;
}

// prettier-ignore
const infixes = infixTable([
  [level.or, '||'], [level.and, '&&'], [level.comparison, '< <= > >= == != .< .<= .> .>= .== .!= in'], [level.sum, '+ - | .+ .- .| ⊻:xor'],
  [level.product, '* / \\ % & .* ./ .% .& ÷:div .÷:div'], [level.tightRange, '//:/ << >> >>>'], [level.power, '^ .^'],
]);
const openers = 'if for while function begin let try struct module macro quote do';

export const julia: Grammar = {
  language: 'julia',
  lexis: {
    comment: /#=[^]*?(?:=#|$)|#.*|@(?:inbounds|simd|fastmath|inline|views|time|SVector)\b/y,
    margin: /julia> /y,
    endsLines: true,
    name: /[\p{L}_][\p{L}\d_₀-₉]*(?:!(?!=))?/uy,
    signs: signPattern(`${[...infixes.keys()].join(' ')} -> :: ... @. .= += -= *= /= ^= %= .+= .-= .*= ./=`),
    spellings: spellingsOf({ pi: 'π', e: 'ℯ', in: '∈', '<=': '≤', '>=': '≥', '!=': '≠' }),
    numbers: numberStyle({ separators: '_', exponents: 'ef', afterPoint: '[*/^.]', suffixes: { imaginary: 'im' } }),
    special(text, at) {
      if (text.startsWith('"""', at)) return quoted(text, at + 3, '"""', { escapes: true, spansLines: true });
      return text[at] === "'" && followsValue(text, at) ? undefined : stringOrCharacter(text, at);
    },
  },
  infixes,
  prefixes: prefixTable('- + ! ~ .-:-'),
  assignments: assignmentTable(infixes, '+ - * / ^ % .+ .- .* ./').set('.=', undefined),
  reserved: words(`${openers} end else elseif in return break continue const global local`),
  chainsComparisons: true,
  continuesLines: true,
  operand,
  suffix,
  infix,
  whole: readAssigned,
  statement,
  blocks: { openers: words(openers), closers: words('end') },
};
