import { spanOf } from '../syntax/cursor';
import { readCall, readIndex, readItems, readMember, readSeparated } from '../syntax/forms';
import { lambdaNode, nameNode, numberNode, returning, textNode, valueOf } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { readBraced } from '../syntax/statements';
import type { Expression, Parameter, TypeName } from '../syntax/tree';

export function readTypeArguments(parser: Parser): TypeName[] {
  const types: TypeName[] = [];
  parser.expect('<');
  do types.push(readType(parser));
  while (parser.accept(',') || parser.accept(':') || parser.accept('+') || parser.accept('='));
  parser.expectPart('>');
  return types;
}

export function readType(parser: Parser): TypeName {
  const { start } = parser.token;
  const isReference = parser.accept('&');
  while (/^(mut|dyn|impl|const)$/.test(parser.word)) parser.next();
  const type: TypeName = { name: 'auto', parameters: [], dimensions: [], pointers: 0, start, end: start };
  if (parser.sees('[')) {
    parser.enclosed(']', () => {
      const element = readType(parser);
      Object.assign(type, element, {
        dimensions: [parser.accept(';') ? parser.expression() : undefined, ...element.dimensions],
      });
    });
  } else if (parser.sees('(')) parser.skipBrackets();
  else if (parser.at('number')) parser.next();
  else {
    do type.name = parser.name().replace(/^_$/, 'auto');
    while (parser.accept('::'));
    if (parser.sees('<') && !parser.token.spaceBefore) type.parameters = parser.nested(() => readTypeArguments(parser));
  }
  return { ...type, isReference, ...parser.spanFrom(start) };
}

/** A name, or a tuple of patterns. */
export function readPattern(parser: Parser): Expression {
  while (parser.accept('&') || parser.accept('mut') || parser.accept('ref'));
  const { start } = parser.token;
  if (!parser.sees('(') && !parser.sees('[')) return nameNode(parser.token, parser.name());
  return {
    kind: 'list',
    form: 'tuple',
    items: readSeparated(parser, () => readPattern(parser)),
    ...parser.spanFrom(start),
  };
}

export function readParameter(parser: Parser): Parameter {
  const pattern = readPattern(parser);
  const type = parser.accept(':') ? readType(parser) : undefined;
  return {
    ...(pattern.kind === 'name' ? { name: pattern.name } : { name: '', pattern }),
    type,
    ...parser.spanFrom(pattern.start),
  };
}

function readClosure(parser: Parser): Expression {
  const { start } = parser.token;
  const parameters: Parameter[] = [];
  if (parser.next().text === '|') {
    do parameters.push(readParameter(parser));
    while (parser.accept(','));
    parser.expect('|');
  }
  const returnType = parser.accept('->') ? readType(parser) : undefined;
  const body = returning(parser.expression());
  return lambdaNode(parser.spanFrom(start), parameters, body, { returnType });
}

function readArray(parser: Parser, start: number): Expression {
  const items = readItems(parser, () => {
    const value = parser.expression();
    return parser.accept(';')
      ? { kind: 'repeated', value, count: parser.expression(), ...parser.spanFrom(value.start) }
      : value;
  });
  return { kind: 'list', form: 'list', items, ...parser.spanFrom(start) };
}

export function operand(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  parser.accept('move');
  const { word } = parser;
  if (word === '|' || word === '||') return readClosure(parser);
  if (word === '[') return readArray(parser, start);
  if (word === '(') {
    const items = readSeparated(parser, () => parser.expression());
    const span = parser.spanFrom(start);
    return items.length === 1
      ? { kind: 'group', inner: items[0], ...span }
      : { kind: 'list', form: 'tuple', items, ...span };
  }
  if (word === '{' || word === 'if') {
    const body = word === '{' ? readBraced(parser) : [parser.grammar.statement(parser)].flat();
    return valueOf(parser.spanFrom(start), body);
  }
  // A reference is followed as what it refers to.
  if (parser.accept('&')) {
    const isMutable = parser.accept('mut');
    const inner = parser.expression(level.sign);
    const span = parser.spanFrom(start);
    return isMutable
      ? { kind: 'unary', operator: 'address', operand: inner, ...span }
      : { kind: 'group', inner, ...span };
  }
  if (!parser.at('name') || !parser.peeks('!')) return undefined;
  parser.next();
  parser.next();
  if (/^(vec|array|dvector)$/.test(word)) return readArray(parser, start);
  if (!/^[[({]$/.test(parser.word)) throw parser.unexpected('“(”');
  parser.skipBrackets();
  return { kind: 'unsupported', what: `“${word}!”`, ...parser.spanFrom(start) };
}

/** `Complex { re: 1.0, im }`. */
function readStruct(parser: Parser, { start }: Expression): Expression {
  const entries = readSeparated(parser, () => {
    const { token } = parser;
    const name = parser.name();
    return { key: textNode(token, name), value: parser.accept(':') ? parser.expression() : nameNode(token, name) };
  });
  return { kind: 'record', entries, ...parser.spanFrom(start) };
}

function readSubscript(parser: Parser): Expression {
  const { start } = parser.token;
  const from = parser.sees('..') ? undefined : parser.expression(level.or);
  if (from && !parser.sees('..')) return from;
  parser.next();
  return { kind: 'slice', from, to: parser.sees(']') ? undefined : parser.expression(), ...parser.spanFrom(start) };
}

export function suffix(parser: Parser, operand: Expression): Expression | undefined {
  if (parser.sees('::') && parser.peeks('<')) {
    parser.next();
    readTypeArguments(parser);
    return { ...operand, end: parser.previousEnd };
  }
  if (parser.sees('.') || parser.sees('::')) return readMember(parser, operand);
  if (parser.at('number') && /^\.\d+$/.test(parser.token.text)) {
    const field = parser.next();
    return {
      kind: 'index',
      object: operand,
      indices: [numberNode(spanOf(field), Number(field.text.slice(1)))],
      ...parser.spanFrom(operand.start),
    };
  }
  if (parser.sees('(')) return readCall(parser, operand, () => ({ value: parser.expression() }));
  if (parser.sees('[')) return readIndex(parser, operand, () => readSubscript(parser));
  const isStruct = (operand.kind === 'name' || operand.kind === 'member') && /^[A-Z][a-z]/.test(operand.name);
  return parser.sees('{') && isStruct && !parser.mode.inHead ? readStruct(parser, operand) : undefined;
}

export function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  if (least < level.sign && parser.accept('as'))
    return { kind: 'cast', type: readType(parser), value: left, ...parser.spanFrom(left.start) };
  if (least > level.condition || !(parser.sees('..') || parser.sees('..='))) return undefined;
  const closed = parser.next().text === '..=';
  return { kind: 'range', from: left, to: parser.expression(level.or), closed, ...parser.spanFrom(left.start) };
}
