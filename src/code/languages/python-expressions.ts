import { spanOf } from '../syntax/cursor';
import {
  readArgument,
  readCall,
  readIndex,
  readItems,
  readMember,
  readSeparated,
  readSlice,
  readSpread,
  readTemplate,
} from '../syntax/forms';
import { binary, lambdaNode, nameNode, negation, returning, textNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { longRun, readRun } from '../syntax/runs';
import { unescaped } from '../syntax/strings';
import type { Clause, Expression, Parameter, Syntax } from '../syntax/tree';

const readStarred = (parser: Parser, least?: number): Expression =>
  parser.sees('*') ? readSpread(parser) : parser.expression(least);

/** An expression, or several parted by commas, which are a tuple. */
export function readTuple(parser: Parser, least?: number): Expression {
  const { start } = parser.token;
  const { length } = parser;
  const items = [readRun(parser, longRun) ?? readStarred(parser, least)];
  if (!parser.sees(',') && items[0].kind !== 'numbers') return items[0];
  while (parser.accept(',') && !parser.at('newline') && !parser.at('end') && !/^(?:[=:;)]|in)$/.test(parser.word)) {
    parser.length = length;
    items.push(readRun(parser, longRun) ?? readStarred(parser, least));
  }
  return { kind: 'list', form: 'tuple', items, ...parser.spanFrom(start) };
}

export const readTargets = (parser: Parser): Expression => readTuple(parser, level.range);

function readClauses(parser: Parser): Clause[] {
  const clauses: Clause[] = [];
  while (parser.accept('for')) {
    if (clauses.length > 20) throw parser.tooDeep();
    const target = readTargets(parser);
    parser.expect('in');
    const clause: Clause = { target, over: parser.expression(level.or), conditions: [] };
    while (parser.accept('if')) clause.conditions.push(parser.expression(level.or));
    clauses.push(clause);
  }
  return clauses;
}

/** An item of a list or an argument, which may be a generator. */
export function readItem(parser: Parser): Expression {
  const element = readStarred(parser);
  if (!parser.sees('for')) return element;
  return { kind: 'comprehension', element, clauses: readClauses(parser), ...parser.spanFrom(element.start) };
}

function readBrackets(parser: Parser): Expression {
  const { start, text } = parser.token;
  let [hasComma, isGenerator] = [false, false];
  const readOne = (): Expression => {
    const { start } = parser.token;
    const item = readItem(parser);
    isGenerator = item.kind === 'comprehension' && item.element.start === start;
    hasComma ||= parser.sees(',');
    return item;
  };
  const items = readItems(parser, readOne, text === '(' ? longRun : 2);
  const span = parser.spanFrom(start);
  if (items.length === 1 && !hasComma && items[0].kind !== 'numbers') {
    if (isGenerator) return { ...items[0], ...span, ...(text === '(' && { isGenerator }) };
    if (text === '(') return { kind: 'group', inner: items[0], ...span };
  }
  return { kind: 'list', form: text === '(' ? 'tuple' : 'list', items, ...span };
}

function readBraces(parser: Parser): Expression {
  const { start } = parser.token;
  let clauses: Clause[] = [];
  const entries = readSeparated(parser, (): Syntax<'record'>['entries'][number] => {
    if (parser.sees('**')) return { value: readSpread(parser, true) };
    const first = readStarred(parser);
    const entry = parser.accept(':') ? { key: first, value: parser.expression() } : { value: first };
    if (parser.sees('for')) clauses = readClauses(parser);
    return entry;
  });
  const span = parser.spanFrom(start);
  const isSet = entries.some(({ key, value }) => !key && !(value.kind === 'spread' && value.keywords));
  if (clauses.length > 0 && isSet) return { kind: 'unsupported', what: 'A set made by a comprehension', ...span };
  if (clauses.length > 0)
    return { kind: 'comprehension', key: entries[0].key, element: entries[0].value, clauses, ...span };
  return isSet
    ? { kind: 'list', form: 'set', items: entries.map(({ value }) => value), ...span }
    : { kind: 'record', entries, ...span };
}

/** Up to `closer`, which is left to be read. */
export function readParameters(parser: Parser, closer: ')' | ':'): Parameter[] {
  const parameters: Parameter[] = [];
  let keywordOnly = false;
  while (!parser.sees(closer)) {
    const { start } = parser.token;
    const gathers = parser.accept('**') ? 'keywords' : parser.accept('*') ? 'positions' : undefined;
    if (!parser.accept('/') && !(gathers && parser.sees(','))) {
      const name = parser.name();
      if (closer === ')' && parser.accept(':')) parser.expression();
      const fallback = parser.accept('=') ? parser.expression() : undefined;
      parameters.push({ name, fallback, gathers, keywordOnly: keywordOnly && !gathers, ...parser.spanFrom(start) });
    }
    keywordOnly ||= gathers === 'positions';
    if (!parser.accept(',')) break;
  }
  return parameters;
}

/** Strings that follow each other are one. */
function readStrings(parser: Parser): Expression {
  const { start } = parser.token;
  const pieces: Expression[] = [];
  while (parser.at('text') || parser.at('template')) {
    if (parser.at('text')) pieces.push(textNode(parser.token, parser.next().text));
    else {
      const [opening, prefix, quote] = parser.ahead(/(\w+)("""|'''|.)/y)!;
      const literal = (text: string) => (/r/i.test(prefix) ? text : unescaped(text)).replace(/([{}])\1/g, '$1');
      pieces.push(
        readTemplate(parser, '{', parser.token.start + opening.length, parser.token.end - quote.length, literal),
      );
    }
  }
  const span = parser.spanFrom(start);
  if (pieces.every((piece) => piece.kind === 'text')) return textNode(span, pieces.map(({ value }) => value).join(''));
  const parts = pieces.flatMap((piece) =>
    piece.kind === 'template' ? piece.parts : [piece.kind === 'text' ? piece.value : { value: piece }],
  );
  return { kind: 'template', parts, ...span };
}

export function operand(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  if (parser.at('text') || parser.at('template')) return readStrings(parser);
  if (parser.sees('(') || parser.sees('[')) return readBrackets(parser);
  if (parser.sees('{')) return readBraces(parser);
  if (parser.sees('...')) return nameNode(spanOf(parser.next()), 'Ellipsis');
  if (parser.sees('await') || parser.sees('yield')) {
    const what = `“${parser.next().text}”`;
    if (!parser.at('newline') && !parser.sees(')')) parser.expression();
    return { kind: 'unsupported', what, ...parser.spanFrom(start) };
  }
  if (!parser.accept('lambda')) return undefined;
  const parameters = readParameters(parser, ':');
  parser.expect(':');
  const body = returning(parser.expression());
  return lambdaNode(parser.spanFrom(start), parameters, body);
}

export function suffix(parser: Parser, operand: Expression): Expression | undefined {
  if (parser.sees('.')) return readMember(parser, operand);
  if (parser.sees('[')) return readIndex(parser, operand, () => readSlice(parser, () => readStarred(parser)));
  if (!parser.sees('(')) return undefined;
  return readCall(parser, operand, () =>
    parser.sees('**') ? { value: readSpread(parser, true) } : readArgument(parser, '=', () => readItem(parser)),
  );
}

export function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  if (least <= level.condition && parser.accept('if')) {
    const test = parser.expression(level.or);
    parser.expect('else');
    const otherwise = parser.expression(level.condition);
    return { kind: 'conditional', test, then: left, otherwise, ...parser.spanFrom(left.start) };
  }
  if (least === level.assignment && left.kind === 'name' && parser.accept(':=')) {
    return { kind: 'assign', target: left, value: parser.expression(), ...parser.spanFrom(left.start) };
  }
  const operator =
    parser.sees('not') && parser.peeks('in') ? 'in' : parser.sees('is') && parser.peeks('not') ? 'is' : undefined;
  if (!operator || least > level.comparison) return undefined;
  parser.next();
  parser.next();
  return negation(binary(operator, left, parser.expression(level.comparison + 1)));
}
