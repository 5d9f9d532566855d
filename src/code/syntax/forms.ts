/** The forms of expression that several languages share: lists, calls, subscripts, matrices, ranges and choices. */
import { excerpt } from '../../core/format';
import type { Span } from '../../core/source';
import { closers, spanOf, wordOf, type Mode } from './cursor';
import { Fault } from './fault';
import { level, Parser } from './parser';
import { readRun } from './runs';
import type { Argument, Expression, Syntax } from './tree';

export const missingValue = (comma: Span): Fault =>
  new Fault('A value is missing before this comma.', { span: spanOf(comma) });

/** What stands between the bracket that opens here and its closer, parted by commas. A last comma is allowed. */
export function readSeparated<Item>(
  parser: Parser,
  readItem: () => Item,
  mode?: Mode,
  hole?: (comma: Span) => Item,
): Item[] {
  const closer = closers.get(parser.word);
  if (!closer) throw parser.unexpected('“(”');
  const readAll = (): Item[] => {
    const items: Item[] = [];
    for (const { length } = parser; !parser.sees(closer) && !parser.at('end'); parser.length = length) {
      if (parser.sees(',') && !hole) throw missingValue(parser.token);
      const { start } = parser.token;
      items.push(hole && parser.sees(',') ? hole(spanOf(parser.token)) : readItem());
      if (
        parser.at('name') &&
        !parser.token.spaceBefore &&
        /^-?[\d.]+$/.test(parser.text.slice(start, parser.token.start))
      ) {
        const span = { start, end: parser.token.end };
        throw new Fault(`“${excerpt(parser.text.slice(start, span.end))}” is not a number.`, { span });
      }
      if (parser.at('number')) {
        const span = { start, end: parser.token.end };
        throw new Fault(`A comma is missing before “${parser.token.text}”.`, { span });
      }
      if (!parser.accept(',')) break;
    }
    return items;
  };
  return parser.enclosed(closer, readAll, mode);
}

/** The items of a list, with plain numbers in runs of at least `leastRun`. */
export function readItems(parser: Parser, readItem = () => parser.expression(), leastRun = 2): Expression[] {
  return readSeparated(parser, () => readRun(parser, leastRun) ?? readItem());
}

export function readList(parser: Parser, form: Syntax<'list'>['form'], readItem?: () => Expression): Syntax<'list'> {
  const { start } = parser.token;
  return { kind: 'list', form, items: readItems(parser, readItem), ...parser.spanFrom(start) };
}

export function readGroup(parser: Parser, read = () => parser.expression()): Syntax<'group'> {
  const { start } = parser.token;
  const closer = closers.get(parser.word);
  if (!closer) throw parser.unexpected('“(”');
  return { kind: 'group', inner: parser.enclosed(closer, read), ...parser.spanFrom(start) };
}

/** An argument, with the keyword that `sign` follows if it has one. */
export function readArgument(parser: Parser, sign: string, readValue = () => parser.expression()): Argument {
  if (!parser.at('name') || !parser.peeks(sign)) return { value: readValue() };
  const name = parser.name();
  parser.next();
  return { name, value: readValue() };
}

export function readCall(parser: Parser, callee: Expression, read: () => Argument, mode?: Mode): Syntax<'call'> {
  return { kind: 'call', callee, args: readSeparated(parser, read, mode), ...parser.spanFrom(callee.start) };
}

export function readIndex(parser: Parser, object: Expression, read: () => Expression, mode?: Mode): Syntax<'index'> {
  return { kind: 'index', object, indices: readSeparated(parser, read, mode), ...parser.spanFrom(object.start) };
}

/** From the sign before the member's name. */
export function readMember(parser: Parser, object: Expression): Expression {
  parser.next();
  return { kind: 'member', object, name: parser.name(), ...parser.spanFrom(object.start) };
}

/** From the sign before the value. */
export function readSpread(parser: Parser, keywords = false): Expression {
  const { start } = parser.next();
  return { kind: 'spread', value: parser.expression(level.range), keywords, ...parser.spanFrom(start) };
}

/** An index, or `from:to:step` with any part left out. */
export function readSlice(parser: Parser, readPart = () => parser.expression()): Expression {
  const { start } = parser.token;
  const parts: (Expression | undefined)[] = [];
  do parts.push([':', ',', ']', ')'].includes(parser.word) ? undefined : readPart());
  while (parts.length < 3 && parser.accept(':'));
  const [from, to, step] = parts;
  if (parts.length > 1) return { kind: 'slice', from, to, step, ...parser.spanFrom(start) };
  if (!from) throw parser.unexpected('an index');
  return from;
}

/** An index, or the bare colon that stands for a whole axis. */
export function readIndexOrColon(parser: Parser): Expression {
  const isBare = parser.sees(':') && [',', ')', ']', '}'].includes(wordOf(parser.peek()));
  return isBare ? { kind: 'slice', ...spanOf(parser.next()) } : parser.expression();
}

/** `from:to` or `from:step:to`, if a colon is here and may bind. */
export function readRange(parser: Parser, from: Expression, least: number): Expression | undefined {
  if (!parser.sees(':') || parser.mode.colonEnds || least > level.range) return undefined;
  parser.next();
  const second = parser.expression(level.range + 1);
  const third = parser.accept(':') ? parser.expression(level.range + 1) : undefined;
  return {
    kind: 'range',
    from,
    step: third && second,
    to: third ?? second,
    closed: true,
    ...parser.spanFrom(from.start),
  };
}

/** `test ? then : otherwise`, if a question mark is here and may bind. */
export function readChoice(parser: Parser, test: Expression, least: number): Expression | undefined {
  if (!parser.sees('?') || least > level.condition) return undefined;
  parser.next();
  const then = parser.within({ colonEnds: true }, () => parser.rightSide(level.assignment));
  parser.expect(':');
  const otherwise = parser.rightSide(level.assignment);
  return { kind: 'conditional', test, then, otherwise, ...parser.spanFrom(test.start) };
}

/** `++x`, or with an operand `x++`, if that sign is here. */
export function readIncrement(parser: Parser, operand?: Expression): Expression | undefined {
  if (!(parser.sees('++') || parser.sees('--')) || (operand && parser.token.startsLine)) return undefined;
  const { start, text } = parser.next();
  const target = operand ?? parser.expression(level.sign);
  const span = parser.spanFrom(operand?.start ?? start);
  return { kind: 'increment', target, by: text === '++' ? 1 : -1, prefix: !operand, ...span };
}

export function readTranspose(parser: Parser, operand: Expression): Expression | undefined {
  const operator = parser.word;
  if (operator !== "'" && operator !== ".'") return undefined;
  parser.next();
  return { kind: 'unary', operator, operand, ...parser.spanFrom(operand.start) };
}

/** Rows parted by semicolons or line breaks, of items parted by commas or spaces. */
export function readRows(parser: Parser, readItem = () => parser.expression()): Expression[][] {
  const closer = closers.get(parser.word)!;
  const readAll = (): Expression[][] => {
    const rows: Expression[][] = [];
    let row: Expression[] | undefined;
    let isParted = true;
    for (const { length } = parser; !parser.at('end') && !/^[)\]}]$/.test(parser.word); parser.length = length) {
      if (parser.at('newline') || parser.sees(';')) {
        parser.next();
        [row, isParted] = [undefined, true];
        continue;
      }
      if (parser.sees(',')) throw missingValue(parser.token);
      if (!isParted && !parser.token.spaceBefore) throw parser.unexpected(`“${closer}”`);
      const column = row ? undefined : readRun(parser, 1024, ';');
      if (!row) rows.push((row = []));
      row.push(column ? upright(column) : (readRun(parser, 2) ?? readItem()));
      isParted = parser.accept(',');
    }
    return rows;
  };
  return parser.enclosed(closer, readAll, { lines: true, spaces: true });
}

/** A long column is one node: the transpose of a row. */
function upright(run: Syntax<'numbers'>): Expression {
  return { kind: 'unary', operator: ".'", operand: { kind: 'matrix', rows: [[run]], ...spanOf(run) }, ...spanOf(run) };
}

/** A string with fields. `opener` starts one, and a closing brace ends it. `literal` gives the value of the text between. */
export function readTemplate(
  parser: Parser,
  opener: string,
  from: number,
  to: number,
  literal: (text: string) => string,
): Expression {
  const span = spanOf(parser.token);
  const inner = new Parser(parser.text.slice(0, to), to, parser.grammar);
  [inner.depth, inner.brackets, inner.mode] = [parser.depth + 3, parser.brackets, {}];
  const { text } = inner;
  const parts: Syntax<'template'>['parts'] = [];
  const readParts = (): true => {
    for (let at = from; at < to;) {
      let open = text.indexOf(opener, at);
      while (opener === '{' && open >= 0 && text[open + 1] === '{') open = text.indexOf('{', open + 2);
      if (open !== at) parts.push(literal(text.slice(at, open < 0 ? to : open)));
      if (open < 0) break;
      inner.moveTo(open + opener.length);
      const value = inner.expression();
      const close = text.indexOf('}', inner.token.start);
      const rest = text.slice(inner.token.start, close);
      if (close < 0 || !/^(![rs])?(:[^{]*)?$/.test(rest)) throw inner.unexpected();
      parts.push({ value, format: rest.includes(':') ? rest.slice(rest.indexOf(':') + 1) : undefined });
      at = close + 1;
    }
    return true;
  };
  const isRead = inner.attempt(readParts);
  parser.next();
  return isRead ? { kind: 'template', parts, ...span } : { kind: 'unsupported', what: 'This formatted text', ...span };
}

/** Passes over what a sticky pattern matches here, if it does. */
export function skip(parser: Parser, pattern: RegExp): boolean {
  const found = parser.ahead(pattern);
  if (found?.[0]) parser.moveTo(parser.token.start + found[0].length);
  return !!found;
}
