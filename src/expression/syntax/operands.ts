/** Numbers, names, brackets and casts, with the calls, members and subscripts that follow them. */
import { readArguments, readBrackets, readGroup, readSubscript } from './brackets';
import { hasBraces, isMathematics } from './dialect';
import { numberOf } from './lexer';
import { isMultiplier, readNotation, readRaised } from './notation';
import { level, type Parser } from './parser';
import { call, Fault, type Expression } from './tree';
import { integerType, realType } from './vocabulary';

const reserved = /^(if|else|for|in|and|or|not|mod|as|otherwise)$/;

/** Whether the next token begins a factor of a product that has no sign. */
export function startsFactor(parser: Parser, left: Expression): boolean {
  const { kind, text, spaceBefore } = parser.token;
  const opens = kind === 'name' ? !reserved.test(text) : kind === 'sign' && '(√'.includes(text);
  if (parser.dialect.language === 'julia') {
    return opens && !spaceBefore && (left.kind === 'number' || (left.kind === 'group' && kind === 'name'));
  }
  if (!isMathematics(parser.dialect)) return false;
  if (parser.dialect.language === 'latex' && text === 'end') return false;
  if (kind === 'number') {
    const followsPi = /(?:pi|π)$/.test(parser.text.slice(Math.max(0, left.end - 2), left.end));
    return followsPi || (parser.dialect.language === 'latex' && left.kind !== 'number');
  }
  return (
    opens ||
    (kind === 'sign' &&
      ('{⌊⌈'.includes(text) ||
        (text === '[' && (left.kind !== 'name' || parser.dialect.language === 'latex' || left.name === 'pi')) ||
        (text === '|' && !parser.inBars)))
  );
}

export function readOperand(parser: Parser): Expression {
  let operand = readNotation(parser) ?? readCast(parser) ?? readAtom(parser);
  // Each suffix nests the tree one level deeper.
  for (let count = 0, longer; (longer = readSuffix(parser, operand)); operand = longer) {
    if (++count > 50) throw parser.tooDeep();
  }
  return operand;
}

function readAtom(parser: Parser): Expression {
  const { kind, text, start, end } = parser.token;
  if (parser.sees('(')) return readGroup(parser, ')');
  if (parser.sees('[') || parser.sees('{')) return readBrackets(parser);
  if (parser.sees('if') && parser.dialect.language !== 'python') return readIf(parser);
  const isKeyword = reserved.test(text) && (text !== 'mod' || isMathematics(parser.dialect));
  if (kind === 'sign' || kind === 'end' || (isKeyword && parser.peek().text !== '(')) {
    throw parser.unexpected('a number or a name');
  }
  if (kind === 'name') return readName(parser);
  parser.next();
  return kind === 'text' ? { kind, text, start, end } : { kind, ...numberOf(text, parser.dialect), start, end };
}

function readName(parser: Parser): Expression {
  const { start } = parser.token;
  if (hasBraces(parser.dialect)) parser.accept('new');
  let name = parser.next().text;
  while ((parser.sees('.') || parser.sees('::')) && parser.peek().kind === 'name' && !parser.peek().spaceBefore) {
    parser.next();
    name += `.${parser.next().text}`;
  }
  const type = hasBraces(parser.dialect) ? parser.ahead(/(?:::)?<([\w ]+|Vec<\w+>)>/y) : undefined;
  if (type && (realType.test(type[1]) || integerType.test(type[1]) || type[1].startsWith('Vec'))) {
    parser.moveTo(parser.token.start + type[0].length);
    if (name.endsWith('_cast')) name = type[1];
  }
  if (parser.dialect.language === 'julia' && parser.sees('.') && parser.peek().text === '(') parser.next();
  if (name === 'vec' && parser.accept('!')) return readBrackets(parser);
  if (!parser.sees('(') || isMultiplier(parser, name)) return { kind: 'name', name, ...parser.spanFrom(start) };
  return { kind: 'call', name, ...readArguments(parser), ...parser.spanFrom(start) };
}

function readCast(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  const cast = hasBraces(parser.dialect) ? parser.ahead(/\(\s*(\w[\w ]{0,30})\)/y) : undefined;
  const type = cast?.[1].trim() ?? '';
  if (!cast || !(realType.test(type) || integerType.test(type))) return undefined;
  parser.moveTo(start + cast[0].length);
  const operand = parser.expression(level.sign);
  return call(parser.spanFrom(start), type, operand);
}

/** Rust's `if c { a } else { b }` and R's `if (c) a else b`. */
function readIf(parser: Parser): Expression {
  const { start } = parser.next();
  const branch = (): Expression => (parser.sees('{') ? readGroup(parser, '}') : parser.expression());
  const test = parser.dialect.language === 'r' ? readGroup(parser, ')') : parser.expression();
  const then = branch();
  parser.expect('else');
  const otherwise = branch();
  return call(parser.spanFrom(start), 'where', test, then, otherwise);
}

function readSuffix(parser: Parser, operand: Expression): Expression | undefined {
  const { start } = operand;
  const { language } = parser.dialect;
  // In LaTeX, A[1 + m\cos t] is a product, but u[n-1] is an element of a sequence.
  const mayIndex = language !== 'latex' || (operand.kind === 'name' && parser.ahead(/\[[nkm] ?(?:[-+] ?\w+)?\]/y));
  if (parser.sees('[') && !parser.token.spaceBefore && mayIndex && operand.kind !== 'number') {
    return { kind: 'index', target: operand, index: readSubscript(parser), ...parser.spanFrom(start) };
  }
  if (parser.sees('.') && parser.peek().kind === 'name' && !parser.peek().spaceBefore) {
    parser.next();
    const name = parser.next().text;
    const turbofish = parser.ahead(/::<[\w<>]+>/y);
    if (turbofish) parser.moveTo(parser.token.start + turbofish[0].length);
    const { args, keywords } = parser.sees('(') ? readArguments(parser) : call(operand, name);
    return { kind: 'call', name, args: [operand, ...args], keywords, method: true, ...parser.spanFrom(start) };
  }
  if (language === 'rust' && parser.accept('as')) {
    const type = parser.next().text;
    return call(parser.spanFrom(start), type, operand);
  }
  if (language === 'matlab' && operand.kind === 'list' && parser.sees('(') && !parser.token.spaceBefore) {
    const { args } = readArguments(parser);
    if (args.length !== 1) throw new Fault('A list is followed with one subscript only.', parser.spanFrom(start));
    return { kind: 'index', target: operand, index: args[0], ...parser.spanFrom(start) };
  }
  if (language === 'matlab' || language === 'julia') {
    if (parser.accept("'")) return call(parser.spanFrom(start), 'ctranspose', operand);
    if (parser.accept(".'")) return call(parser.spanFrom(start), 'transpose', operand);
  }
  return readRaised(parser, operand);
}
