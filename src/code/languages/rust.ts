import { spanOf } from '../syntax/cursor';
import { readSeparated } from '../syntax/forms';
import { functionNode, statementOf, withResult } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { codeName, signPattern, words } from '../syntax/scanner';
import { notFollowed, readBraced, skipStatement } from '../syntax/statements';
import { stringOrCharacter } from '../syntax/strings';
import type { Expression, Statement } from '../syntax/tree';
import { compoundSigns, ended, slashComment } from './braces';
import { infix, operand, readParameter, readPattern, readType, readTypeArguments, suffix } from './rust-expressions';

const readHead = (parser: Parser): Expression => parser.within({ inHead: true }, () => parser.expression());

function readIf(parser: Parser): Statement {
  const { start } = parser.next();
  const [test, then] = [readHead(parser), readBraced(parser)];
  const otherwise = !parser.accept('else')
    ? []
    : parser.sees('if')
      ? [parser.nested(() => readIf(parser))]
      : readBraced(parser);
  return { kind: 'if', test, then, otherwise, ...parser.spanFrom(start) };
}

function readFunction(parser: Parser, start: number): Statement {
  const name = parser.name();
  if (parser.sees('<')) readTypeArguments(parser);
  const parameters = readSeparated(parser, () => readParameter(parser));
  const returnType = parser.accept('->') ? readType(parser) : undefined;
  const body = readBraced(parser);
  return functionNode({
    name,
    parameters,
    returnType,
    body: returnType ? withResult(body) : body,
    ...parser.spanFrom(start),
  });
}

function readBinding(parser: Parser, start: number): Statement {
  const target = readPattern(parser);
  const type = parser.accept(':') ? readType(parser) : undefined;
  const value = parser.accept('=') ? parser.expression() : undefined;
  const declarators = [{ target, type, value, ...parser.spanFrom(target.start) }];
  return ended(parser, { kind: 'declare', scope: 'block', declarators, ...parser.spanFrom(start) });
}

function statement(parser: Parser): Statement | Statement[] {
  const { start } = parser.token;
  const span = () => parser.spanFrom(start);
  if (parser.accept('pub') && parser.sees('(')) parser.skipBrackets();
  if (parser.peeks('fn')) parser.next();
  const { word } = parser;
  if (word === 'if') return readIf(parser);
  if (word === '{') return { kind: 'block', body: readBraced(parser), ...span() };
  if (/^(use|struct|enum|trait|type|extern)$/.test(word)) return skipStatement(parser);
  if (word === 'match') throw notFollowed(parser);
  if (word === 'impl' || word === 'mod') {
    while (!parser.sees('{') && !parser.sees(';') && !parser.at('end')) parser.next();
    return parser.sees('{') ? { kind: 'block', open: word === 'mod', body: readBraced(parser), ...span() } : [];
  }
  if (parser.accept('fn')) return readFunction(parser, start);
  if (parser.accept('let') || parser.accept('const') || parser.accept('static')) return readBinding(parser, start);
  if (parser.accept('loop')) return { kind: 'loop', body: readBraced(parser), ...span() };
  if (parser.accept('while')) return { kind: 'loop', test: readHead(parser), body: readBraced(parser), ...span() };
  if (parser.accept('for')) {
    const target = readPattern(parser);
    parser.expect('in');
    return { kind: 'each', target, declares: true, over: readHead(parser), body: readBraced(parser), ...span() };
  }
  if (word === 'break' || word === 'continue') return ended(parser, { kind: word, ...spanOf(parser.next()) });
  if (parser.accept('return'))
    return ended(parser, { kind: 'return', value: parser.sees(';') ? undefined : parser.expression(), ...span() });
  const expression = parser.expression();
  const isInert = expression.kind === 'unsupported' && /^“(e?print|(debug_)?assert|dbg)/.test(expression.what);
  return ended(parser, isInert ? [] : statementOf(expression));
}

// prettier-ignore
const infixes = infixTable([
  [level.or, '||'], [level.and, '&&'], [level.comparison, '< <= > >= == !='], [level.bits, '|'], [level.bits + 1, '^:xor'],
  [level.bits + 2, '&'], [level.shift, '<< >>'], [level.sum, '+ -'], [level.product, '* / %'],
]);

// prettier-ignore
const suffixes = {
  float32: 'f32', float64: 'f64', int8: 'i8', int16: 'i16', int32: 'i32', int64: 'i64 isize',
  uint8: 'u8', uint16: 'u16', uint32: 'u32', uint64: 'u64 usize',
};

export const rust: Grammar = {
  language: 'rust',
  lexis: {
    // Attributes and lifetimes change no value.
    comment: new RegExp(`${slashComment.source}|#!?\\[.*\\]|'[a-z_]\\w*\\b(?!')`, 'y'),
    endsLines: false,
    name: codeName,
    signs: signPattern('<< >> <= >= == != && || += -= *= /= %= &= |= ^= <<= >>= -> => :: .. ..='),
    numbers: numberStyle({ separators: '_', afterPoint: '[.a-z_]', suffixes }),
    special: stringOrCharacter,
  },
  infixes,
  prefixes: prefixTable('- ! *:dereference'),
  assignments: assignmentTable(infixes, compoundSigns),
  reserved: words('if else for in while loop match return break continue let const static fn mut as'),
  assignsAnywhere: true,
  operand,
  suffix,
  infix,
  statement,
};
