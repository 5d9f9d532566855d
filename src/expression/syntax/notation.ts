/** What only mathematics and LaTeX write: |x|, √x, sin² 2x, x², \frac, \sum and \begin{cases}. */
import { limits } from '../../core/limits';
import { readArguments, readGroup } from './brackets';
import { isMathematics } from './dialect';
import { startsFactor } from './operands';
import { level, type Parser } from './parser';
import { binary, call, literal, type Expression } from './tree';
import { isFunctionName } from './vocabulary';

const fences = new Map([
  ['|', ['|', 'abs']],
  ['⌊', ['⌋', 'floor']],
  ['⌈', ['⌉', 'ceil']],
]);

export function readNotation(parser: Parser): Expression | undefined {
  const { start, text, kind } = parser.token;
  if (kind === 'text') return undefined;
  if (parser.accept('√')) {
    const degree = parser.sees('[') ? readGroup(parser, ']') : undefined;
    const radicand = readPiece(parser);
    const span = parser.spanFrom(start);
    if (!degree) return call(span, 'sqrt', radicand);
    return call(span, 'pow', radicand, binary('/', literal(span, 1), degree));
  }
  if (!isMathematics(parser.dialect)) return undefined;
  const fence = fences.get(text);
  if (fence) {
    parser.next();
    const inner = parser.within({ inBars: text === '|' }, () => parser.expression());
    parser.expect(fence[0]);
    return call(parser.spanFrom(start), fence[1], inner);
  }
  if (parser.ahead(/\\[dtc]?frac/y)) {
    parser.next();
    return { kind: 'group', inner: binary('/', readPiece(parser), readPiece(parser)), ...parser.spanFrom(start) };
  }
  if (parser.ahead(/\\(sum|prod)\s*(\\limits\s*)?_/y)) return readSum(parser);
  if (parser.ahead(/\\begin\{cases\}/y)) return readCases(parser);
  return kind === 'name' && isFunctionName(text) ? readApplication(parser) : undefined;
}

/** One argument of a LaTeX command: a group, or a single digit or name, as in `\frac12`. */
function readPiece(parser: Parser): Expression {
  const { kind, start, text } = parser.token;
  if (parser.sees('{')) return readGroup(parser, '}');
  if (parser.dialect.language !== 'latex' || kind !== 'number') return parser.expression(level.power + 1);
  parser.moveTo(start + 1);
  return literal(parser.spanFrom(start), Number(text[0]));
}

function readExponent(parser: Parser): Expression | undefined {
  const { text, start } = parser.token;
  if (!/^⁻?[⁰¹²³⁴-⁹]+$/.test(text)) return undefined;
  parser.next();
  const digits = [...text].map((mark) => (mark === '⁻' ? '-' : '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(mark)));
  return literal(parser.spanFrom(start), Number(digits.join('')));
}

/** `x²`, and `k!` in mathematics. */
export function readRaised(parser: Parser, base: Expression): Expression | undefined {
  if (isMathematics(parser.dialect) && parser.accept('!')) return call(parser.spanFrom(base.start), 'factorial', base);
  const exponent = readExponent(parser);
  return exponent && binary('^', base, exponent);
}

/** `sin(x)`, `sin^2 x`, `\log_2 x`, and `sin 2 pi x`, whose argument runs up to the next function or operator. */
function readApplication(parser: Parser): Expression {
  const { start, text: name } = parser.next();
  const base = name === 'log' && parser.accept('_') ? readPiece(parser) : undefined;
  const raised = parser.accept('^') ? readPower(parser) : readExponent(parser);
  let applied = call(parser.token, name);
  if (parser.sees('(')) Object.assign(applied, readArguments(parser));
  else if (parser.sees('{') || parser.sees('[')) applied.args.push(readGroup(parser, parser.sees('{') ? '}' : ']'));
  else {
    let argument = parser.expression(level.sign);
    while (startsFactor(parser, argument) && !isFunctionName(parser.token.text)) {
      const style = parser.token.spaceBefore ? 'implied' : 'joined';
      argument = { ...binary('*', argument, parser.expression(level.sign)), style };
    }
    applied.args.push(argument);
  }
  if (base) applied.args.push(base);
  applied = { ...applied, ...parser.spanFrom(start) };
  if (!raised) return applied;
  const isInverse =
    /^(\^?\{?\(?-1|⁻¹)/.test(parser.text.slice(raised.start, raised.end)) && /^(sin|cos|tan)/.test(name);
  return isInverse ? { ...applied, name: `a${name}` } : binary('^', applied, raised);
}

function readPower(parser: Parser): Expression {
  if (parser.sees('(')) return readGroup(parser, ')');
  if (parser.sees('{')) return readGroup(parser, '}');
  const sign = parser.sees('-') ? parser.next() : undefined;
  const { kind, text, start } = parser.token;
  if (kind !== 'number' && kind !== 'name') throw parser.unexpected('a power');
  parser.next();
  const span = parser.spanFrom(sign?.start ?? start);
  const power: Expression = kind === 'name' ? { kind, name: text, ...span } : literal(span, parseFloat(text));
  return sign ? { kind: 'unary', operator: '-', operand: power, ...span } : power;
}

function readSum(parser: Parser): Expression {
  const { start, text } = parser.next();
  parser.expect('_');
  parser.expect('{');
  const name = parser.next().text;
  parser.expect('=');
  const from = parser.expression();
  parser.expect('}');
  parser.expect('^');
  const to = readPiece(parser);
  const body = parser.expression(level.product);
  const span = parser.spanFrom(start);
  const over: Expression = { kind: 'range', from, to, closed: true, ...span };
  return call(span, text, { kind: 'comprehension', body, names: [name], over, ...span });
}

function readCases(parser: Parser): Expression {
  const { start } = parser.token;
  const skip = (pattern: RegExp): boolean => {
    const found = parser.ahead(pattern);
    if (found) parser.moveTo(parser.token.start + found[0].length);
    return !!found;
  };
  skip(/\\begin\{cases\}/y);
  const cases: [Expression, Expression][] = [];
  while (!skip(/\\end\{cases\}/y)) {
    if (cases.length > 50) throw parser.tooDeep();
    const value = parser.expression();
    parser.accept(',');
    parser.expect('&');
    skip(/\\text\{\s*(if|for|when)\s*\}/y);
    const test = skip(/\\text\{\s*(otherwise|else)[\s.]*\}/y) ? literal(value, 1) : parser.expression();
    cases.push([test, value]);
    skip(/[,.]?\s*(\\\\)?/y);
  }
  const span = parser.spanFrom(start);
  return cases.reduceRight((rest, [test, value]) => call(span, 'where', test, value, rest), literal(span, NaN));
}

/** Whether `name(` is a product, as in `x(1 - x)` or `2 pi (t - 1)`: the name also stands alone, so it is no function. */
export function isMultiplier(parser: Parser, name: string): boolean {
  if (!isMathematics(parser.dialect) || name.includes('.')) return false;
  if (/^(pi|e|i|j|omega|ω)$/.test(name)) return true;
  const { start, end } = parser.span;
  const alone = new RegExp(String.raw`(?<![\p{L}_])${name}(?![\p{L}\d_]|\s{0,9}\()`, 'u');
  return name.length === 1 && alone.test(parser.text.slice(start, Math.min(end, start + limits.formulaCharacters)));
}
