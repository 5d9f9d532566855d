import { spanOf, wordOf } from '../syntax/cursor';
import {
  readArgument,
  readCall,
  readGroup,
  readIndex,
  readIndexOrColon,
  readMember,
  readRange,
  readRows,
  readSeparated,
  readTranspose,
} from '../syntax/forms';
import { binary, lambdaNode, nameNode, returning, spelledOut } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import type { Expression, Parameter } from '../syntax/tree';

export function readParameters(parser: Parser): Parameter[] {
  return readSeparated(parser, () => {
    const { start } = parser.token;
    const name = parser.accept('~') ? '' : parser.name();
    const fallback = parser.accept('=') ? parser.expression() : undefined;
    return { name, fallback, gathers: name === 'varargin' ? 'positions' : undefined, ...parser.spanFrom(start) };
  });
}

export function readDottedName(parser: Parser): string {
  let name = parser.name();
  while (parser.accept('.')) name += `.${parser.name()}`;
  return name;
}

function readHandle(parser: Parser): Expression {
  const { start } = parser.next();
  if (!parser.sees('(')) return { kind: 'handle', name: readDottedName(parser), ...parser.spanFrom(start) };
  const parameters = readParameters(parser);
  const body = returning(parser.expression());
  return lambdaNode(parser.spanFrom(start), parameters, body);
}

export function operand(parser: Parser): Expression | undefined {
  const { word } = parser;
  const { start } = parser.token;
  if (word === '(') return readGroup(parser, () => readAssigned(parser));
  if (word === '@') return readHandle(parser);
  if (word === 'end' && parser.mode.inIndex) return nameNode(parser.next(), word);
  if (word !== '[' && word !== '{') return undefined;
  const readItem = () =>
    parser.sees('~') && [',', ']'].includes(wordOf(parser.peek())) ? nameNode(parser.next(), '~') : parser.expression();
  return { kind: 'matrix', rows: readRows(parser, readItem), isCell: word === '{', ...parser.spanFrom(start) };
}

export function suffix(parser: Parser, operand: Expression): Expression | undefined {
  const read = () => readIndexOrColon(parser);
  if (parser.sees('(')) return readCall(parser, operand, () => readArgument(parser, '=', read), { inIndex: true });
  if (parser.sees('{')) return { ...readIndex(parser, operand, read, { inIndex: true }), braces: true };
  if (!parser.sees('.')) return readTranspose(parser, operand);
  if (!parser.peeks('(')) return readMember(parser, operand);
  parser.next();
  return readIndex(parser, operand, read);
}

/** Powers and transposes have one precedence, and go from left to right: `a^b'` is `(a^b)'`, and `2^-1^2` is `(2^-1)^2`. */
export function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  const power = parser.grammar.infixes.get(parser.word);
  if (power?.operator !== '^' || least > level.power) return readRange(parser, left, least);
  parser.next();
  const sign = parser.grammar.prefixes.has(parser.word) ? parser.next() : undefined;
  let exponent = parser.expression(level.power + 1);
  const outer = exponent.kind === 'unary' && exponent.operator.endsWith("'") ? exponent : undefined;
  if (outer) exponent = outer.operand;
  if (sign) {
    const { operator } = parser.grammar.prefixes.get(sign.text)!;
    exponent = { kind: 'unary', operator, operand: exponent, start: sign.start, end: exponent.end };
  }
  const raised: Expression = { ...binary('^', left, exponent), style: power.dotted ? 'dotted' : undefined };
  return outer ? { ...outer, operand: raised, start: left.start } : raised;
}

export function readAssigned(parser: Parser): Expression {
  const left = parser.expression();
  if (!parser.grammar.assignments.has(parser.word)) return left;
  const isSeveral = left.kind === 'matrix' && left.rows.length === 1;
  const target: Expression = isSeveral ? { kind: 'list', form: 'list', items: left.rows[0], ...spanOf(left) } : left;
  const isDotted = parser.word.startsWith('.');
  const assigned = parser.assignment(target, () => readAssigned(parser))!;
  return isDotted ? spelledOut(assigned) : assigned;
}
