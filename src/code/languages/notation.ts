/** What only mathematics and LaTeX write: |x|, √x, sin² 2x, x², \frac, \sum and \begin{cases}. */
import { readArgument, readCall, readGroup, skip } from '../syntax/forms';
import { binary, callNode, nameNode, numberNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import type { Expression, Syntax } from '../syntax/tree';
import { domainWord, readCondition } from './domain';

/** Whether mathematics may write it without brackets, as in `sin 2x`. */
export const isFunctionName = (name: string): boolean =>
  /^((a|ar|arc)?(sin|cos|tan)h?|(sec|csc|cot)h?|sinc|exp|ln|log(2|10)?|sqrt|abs|sgn|sum|prod)$/.test(name);

export const isLatex = (parser: Parser): boolean => parser.grammar.language === 'latex';

/** Whether the next token begins a factor of a product that has no sign. */
export function startsFactor(parser: Parser, left: Expression): boolean {
  const { kind, text, spaceBefore } = parser.token;
  if (parser.mode.spaces && spaceBefore) return false;
  if (kind === 'name')
    return !parser.grammar.reserved.has(text) && !parser.ahead(domainWord) && !parser.ahead(/(?:from|to)\s/y);
  if (kind === 'number') {
    const followsPi = /(?:pi|π)$/.test(parser.text.slice(Math.max(0, left.end - 2), left.end));
    return followsPi || (isLatex(parser) && left.kind !== 'number');
  }
  if (text === '[') return left.kind !== 'name' || isLatex(parser) || left.name === 'pi';
  return kind === 'sign' && ('(√{⌊⌈'.includes(text) || (text === '|' && !parser.mode.inBars));
}

const fences = new Map([
  ['|', ['|', 'abs']],
  ['⌊', ['⌋', 'floor']],
  ['⌈', ['⌉', 'ceil']],
]);

export function readNotation(parser: Parser): Expression | undefined {
  const { word } = parser;
  const { start } = parser.token;
  if (parser.accept('√')) {
    const degree = parser.sees('[') ? readGroup(parser) : undefined;
    const radicand = readPiece(parser);
    const span = parser.spanFrom(start);
    return degree
      ? callNode(span, 'pow', radicand, binary('/', numberNode(degree, 1), degree))
      : callNode(span, 'sqrt', radicand);
  }
  const fence = fences.get(word);
  if (fence) {
    const inner = parser.enclosed(fence[0], () => parser.expression(), { inBars: word === '|' });
    return callNode(parser.spanFrom(start), fence[1], inner);
  }
  if (parser.ahead(/\\[dtc]?frac/y)) {
    parser.next();
    return { kind: 'group', inner: binary('/', readPiece(parser), readPiece(parser)), ...parser.spanFrom(start) };
  }
  if (parser.ahead(/\\(sum|prod)\s*(\\limits\s*)?_/y)) return readSum(parser);
  if (parser.ahead(/\\begin\{cases\}/y)) return readCases(parser);
  if (parser.ahead(/\\begin\{[bpB]?matrix\}/y)) return readMatrix(parser);
  return isFunctionName(word) && !parser.peeks('=') ? readApplication(parser) : undefined;
}

/** One argument of a LaTeX command: a group, or a single digit or name, as in `\frac12`. */
function readPiece(parser: Parser): Expression {
  const { start, text } = parser.token;
  if (parser.sees('{')) return readGroup(parser);
  if (!isLatex(parser) || !parser.at('number')) return parser.expression(level.power + 1);
  parser.moveTo(start + 1);
  return numberNode(parser.spanFrom(start), Number(text[0]));
}

export function readSuperscript(parser: Parser): Expression | undefined {
  if (!/^⁻?[⁰¹²³⁴-⁹]+$/.test(parser.word)) return undefined;
  const token = parser.next();
  const digits = [...token.text].map((mark) => (mark === '⁻' ? '-' : '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(mark)));
  return numberNode(token, Number(digits.join('')));
}

/** `sin(x)`, `sin^2 x`, `\log_2 x`, and `sin 2 pi x`, whose argument runs up to the next function or operator. */
function readApplication(parser: Parser): Expression {
  const callee = nameNode(parser.token, parser.name());
  const base = callee.name === 'log' && parser.accept('_') ? readPiece(parser) : undefined;
  const raised = parser.accept('^') ? readPower(parser) : readSuperscript(parser);
  const args = parser.sees('(')
    ? readCall(parser, callee, () => readArgument(parser, '=', () => readTerm(parser))).args
    : [{ value: readBareArgument(parser) }];
  if (base) args.push({ value: base });
  const applied: Syntax<'call'> = { kind: 'call', callee, args, ...parser.spanFrom(callee.start) };
  if (!raised) return applied;
  const isInverse =
    /^(\{?\(?-1|⁻¹)/.test(parser.text.slice(raised.start, raised.end)) && /^(sin|cos|tan)/.test(callee.name);
  if (isInverse) return { ...applied, callee: { ...callee, name: `a${callee.name}` } };
  return { ...binary('^', applied, raised), end: applied.end };
}

function readBareArgument(parser: Parser): Expression {
  if (parser.sees('{') || parser.sees('[')) return readGroup(parser);
  let argument = parser.expression(level.sign);
  while (startsFactor(parser, argument) && !isFunctionName(parser.token.text)) {
    const style = parser.token.spaceBefore ? 'implied' : 'joined';
    argument = { ...binary('*', argument, parser.expression(level.sign)), style };
  }
  return argument;
}

/** An expression, or `term for k in values`. */
export function readTerm(parser: Parser): Expression {
  const element = parser.expression();
  if (!parser.accept('for')) return element;
  const target = nameNode(parser.token, parser.name());
  if (!parser.accept('=')) parser.expect('in');
  const clauses = [{ target, over: parser.expression(level.or), conditions: [] }];
  return { kind: 'comprehension', element, clauses, ...parser.spanFrom(element.start) };
}

function readPower(parser: Parser): Expression {
  if (parser.sees('(') || parser.sees('{')) return readGroup(parser);
  const sign = parser.sees('-') ? parser.next() : undefined;
  if (!parser.at('number') && !parser.at('name')) throw parser.unexpected('a power');
  const token = parser.next();
  const operand = token.number ? numberNode(token, token.number.value) : nameNode(token, token.text);
  return sign ? { kind: 'unary', operator: '-', operand, ...parser.spanFrom(sign.start) } : operand;
}

function readSum(parser: Parser): Expression {
  const { start, text } = parser.next();
  parser.expect('_');
  parser.expect('{');
  const target = nameNode(parser.token, parser.name());
  parser.expect('=');
  const from = parser.expression();
  parser.expect('}');
  parser.expect('^');
  const to = readPiece(parser);
  const over: Expression = { kind: 'range', from, to, closed: true, ...parser.spanFrom(from.start) };
  const element = parser.expression(level.product);
  const span = parser.spanFrom(start);
  return callNode(span, text, { kind: 'comprehension', element, clauses: [{ target, over, conditions: [] }], ...span });
}

function readCases(parser: Parser): Expression {
  const { start } = parser.token;
  skip(parser, /\\begin\{cases\}/y);
  const cases: [test: Expression | undefined, value: Expression][] = [];
  while (!skip(parser, /\\end\{cases\}/y)) {
    if (cases.length > 50) throw parser.tooDeep();
    const value = parser.expression();
    parser.accept(',');
    parser.expect('&');
    skip(parser, /\\text\{\s*(if|for|when)\s*\}/y);
    cases.push([skip(parser, /\\text\{\s*(otherwise|else)[\s.]*\}/y) ? undefined : readCondition(parser), value]);
    skip(parser, /[,.]?\s*(\\\\)?/y);
  }
  const span = parser.spanFrom(start);
  const inner = cases.reduceRight<Expression>(
    (otherwise, [test, then]) => (test ? { kind: 'conditional', test, then, otherwise, ...span } : then),
    numberNode({ start: span.end, end: span.end }, NaN),
  );
  return { kind: 'group', inner, ...span };
}

function readMatrix(parser: Parser): Expression {
  const { start } = parser.token;
  skip(parser, /\\begin\{\w+\}/y);
  const rows: Expression[][] = [];
  for (const { length } = parser; !skip(parser, /\\end\{\w+\}/y); parser.accept('\\\\')) {
    const row: Expression[] = [];
    do {
      parser.length = length;
      row.push(parser.expression());
    } while (parser.accept('&'));
    rows.push(row);
  }
  return { kind: 'matrix', rows, ...parser.spanFrom(start) };
}
