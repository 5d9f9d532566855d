import { spanOf, wordOf } from '../syntax/cursor';
import {
  readCall,
  readChoice,
  readGroup,
  readIncrement,
  readIndex,
  missingValue,
  readMember,
  readSeparated,
  readSpread,
  readTemplate,
} from '../syntax/forms';
import { lambdaNode, nameNode, returning, textNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { readRun } from '../syntax/runs';
import { readBraced } from '../syntax/statements';
import { unescaped } from '../syntax/strings';
import type { Expression, FunctionDefinition, Parameter, Syntax } from '../syntax/tree';
import { readSequence } from './braces';
import { skipAnnotation, skipType, skipTypeArguments } from './typescript';

const readItem = (parser: Parser): Expression => {
  if (!parser.sees('...')) return parser.expression();
  const { start } = parser.next();
  return { kind: 'spread', value: parser.expression(), ...parser.spanFrom(start) };
};

/** A hole, as in `[, b] = pair`, is the name "~". */
function readArray(parser: Parser): Expression {
  const { start } = parser.token;
  const items = readSeparated(
    parser,
    () => readRun(parser, 2) ?? readItem(parser),
    {},
    (span) => nameNode(span, '~'),
  );
  const hole = items.find((item) => item.kind === 'name' && item.name === '~');
  if (hole && items.some(({ kind }) => kind === 'number' || kind === 'numbers')) throw missingValue(hole);
  return { kind: 'list', form: 'list', items, ...parser.spanFrom(start) };
}

/** A name, or a pattern that takes a list or an object apart. */
export function readTarget(parser: Parser): Expression {
  if (parser.sees('[')) return readArray(parser);
  if (parser.sees('{')) return readObject(parser);
  if (parser.grammar.reserved.has(parser.word)) throw parser.unexpected('a name');
  return nameNode(parser.token, parser.name());
}

/** `fields` gathers the parameters that TypeScript also makes fields of. */
export function readParameters(parser: Parser, fields?: Parameter[]): Parameter[] {
  if (parser.sees('<')) skipTypeArguments(parser);
  if (!parser.sees('(')) throw parser.unexpected('“(”');
  const parameters = readSeparated(parser, () => {
    const { start } = parser.token;
    let isField = false;
    while (/^(public|private|protected|readonly)$/.test(parser.word) && parser.peek().kind === 'name')
      isField = !!parser.next();
    const gathers = parser.accept('...') ? 'positions' : undefined;
    const target = readTarget(parser);
    skipAnnotation(parser);
    const fallback = parser.accept('=') ? parser.expression() : undefined;
    const named = target.kind === 'name' ? { name: target.name } : { name: '', pattern: target };
    const parameter: Parameter = { ...named, fallback, gathers, ...parser.spanFrom(start) };
    if (isField) fields?.push(parameter);
    return parameter;
  });
  skipAnnotation(parser);
  return parameters;
}

/** From the parameters on. */
export function readFunction(parser: Parser, start: number, name: string): FunctionDefinition {
  return { name, parameters: readParameters(parser), body: readBraced(parser), ...parser.spanFrom(start) };
}

function readEntry(parser: Parser): Syntax<'record'>['entries'][number] {
  if (parser.sees('...')) return { value: readSpread(parser) };
  const isGetter = parser.peek().kind === 'name' && parser.accept('get');
  const { token } = parser;
  if (token.kind === 'sign' && !parser.sees('[')) throw parser.unexpected('a name');
  const key = parser.sees('[') ? readGroup(parser).inner : textNode(token, parser.next().text);
  if (parser.accept(':')) return { key, value: parser.expression() };
  if (parser.sees('(')) {
    const definition = { ...readFunction(parser, token.start, ''), isGetter };
    return { key, value: { kind: 'lambda', definition, ...spanOf(definition) } };
  }
  if (token.kind !== 'name') throw parser.unexpected('“:”');
  const name = nameNode(token, token.text);
  return { key, value: parser.assignment(name, () => parser.expression()) ?? name };
}

function readObject(parser: Parser): Expression {
  const { start } = parser.token;
  return { kind: 'record', entries: readSeparated(parser, () => readEntry(parser)), ...parser.spanFrom(start) };
}

function readArrow(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  if (!parser.sees('(') && !parser.sees('<') && !(parser.at('name') && parser.peeks('=>'))) return undefined;
  const parameters = parser.attempt(() => {
    const read = parser.at('name') ? [{ name: parser.name(), ...parser.spanFrom(start) }] : readParameters(parser);
    return parser.accept('=>') ? read : undefined;
  });
  if (!parameters) return undefined;
  const body = parser.sees('{') ? readBraced(parser) : returning(parser.expression());
  return lambdaNode(parser.spanFrom(start), parameters, body);
}

function readNew(parser: Parser): Expression {
  const { start } = parser.next();
  let callee: Expression = parser.sees('(') ? readGroup(parser) : nameNode(parser.token, parser.name());
  for (let count = 0; parser.sees('.') && count < 20; count++) callee = readMember(parser, callee);
  if (parser.sees('<')) skipTypeArguments(parser);
  const args = parser.sees('(') ? readSeparated(parser, () => ({ value: readItem(parser) })) : [];
  return { kind: 'call', callee, args, ...parser.spanFrom(start) };
}

export function operand(parser: Parser): Expression | undefined {
  const { word, token } = parser;
  const { start } = token;
  const unsupported = (what: string): Expression => ({ kind: 'unsupported', what, ...parser.spanFrom(start) });
  const arrow = readArrow(parser);
  if (arrow) return arrow;
  if (word === '(') return readGroup(parser, () => readSequence(parser));
  if (word === '[' || word === '{') return readTarget(parser);
  if (word === 'new') return readNew(parser);
  if (parser.at('template')) return readTemplate(parser, '${', start + 1, token.end - 1, unescaped);
  if (parser.accept('function')) {
    parser.accept('*');
    const definition = readFunction(parser, start, parser.at('name') ? parser.name() : '');
    return { kind: 'lambda', definition, ...spanOf(definition) };
  }
  if (/^(await|typeof|void|delete|yield)$/.test(word) || (word === 'async' && /^[\w(]/.test(wordOf(parser.peek())))) {
    parser.next();
    parser.expression(level.sign);
    return unsupported(`“${word}”`);
  }
  if (token.kind === 'pattern') return parser.next() && unsupported('A regular expression');
  return readIncrement(parser);
}

export function suffix(parser: Parser, operand: Expression): Expression | undefined {
  if (parser.sees('?.') && parser.peek().kind !== 'name') parser.next();
  const { word, token } = parser;
  if (word === '.' || word === '?.') return readMember(parser, operand);
  if (word === '[') return readIndex(parser, operand, () => parser.expression());
  if (word === '!' && !token.spaceBefore) return parser.next() && operand;
  if (word === '<' && !token.spaceBefore)
    parser.attempt(() => (skipTypeArguments(parser), parser.sees('(') || undefined));
  if (parser.sees('(')) return readCall(parser, operand, () => ({ value: readItem(parser) }));
  if (!parser.at('template') || token.startsLine) return readIncrement(parser, operand);
  parser.next();
  return { kind: 'unsupported', what: 'A tagged template', ...parser.spanFrom(operand.start) };
}

export function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  if (parser.token.startsLine || !/^(as|satisfies|instanceof)$/.test(parser.word))
    return readChoice(parser, left, least);
  const { text } = parser.next();
  skipType(parser);
  return text === 'instanceof' ? { kind: 'unsupported', what: '“instanceof”', ...parser.spanFrom(left.start) } : left;
}
