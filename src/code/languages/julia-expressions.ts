import { spanOf } from '../syntax/cursor';
import {
  readArgument,
  readChoice,
  readIndex,
  readIndexOrColon,
  readItems,
  readMember,
  readRange,
  readRows,
  readTranspose,
} from '../syntax/forms';
import { binary, callNode, lambdaNode, nameNode, returning, textNode, typeNode, valueOf } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { ungrouped, type Argument, type Clause, type Expression } from '../syntax/tree';
import { partingOf } from './brackets';

export function readClause(parser: Parser): Clause {
  const target = parser.expression(level.range);
  if (!parser.accept('=')) parser.expect('in');
  return { target, over: parser.expression(level.or), conditions: [] };
}

function readItem(parser: Parser): Expression {
  const element = parser.expression();
  if (parser.accept('...')) return { kind: 'spread', value: element, ...parser.spanFrom(element.start) };
  const clauses: Clause[] = [];
  while (clauses.length < 20 && parser.accept('for')) clauses.push(readClause(parser));
  if (clauses.length === 0) return element;
  if (parser.sees(',')) throw parser.unexpected('“]”');
  if (parser.accept('if')) clauses.at(-1)!.conditions.push(parser.expression());
  return { kind: 'comprehension', element, clauses, ...parser.spanFrom(element.start) };
}

function readArray(parser: Parser): Expression {
  const { start } = parser.token;
  if (partingOf(parser) === 'spaces') return { kind: 'matrix', rows: readRows(parser), ...parser.spanFrom(start) };
  const items = readItems(parser, () => readItem(parser));
  const span = parser.spanFrom(start);
  return items.length === 1 && items[0].kind === 'comprehension'
    ? { ...items[0], ...span }
    : { kind: 'list', form: 'list', items, ...span };
}

function readArguments(parser: Parser): Argument[] {
  return parser.enclosed(')', () => {
    const args: Argument[] = [];
    for (parser.accept(';'); !parser.sees(')');) {
      args.push(readArgument(parser, '=', () => readItem(parser)));
      if (!parser.accept(',') && !parser.accept(';')) break;
    }
    return args;
  });
}

export function operand(parser: Parser): Expression | undefined {
  const { word } = parser;
  const { start } = parser.token;
  if (word === '[') return readArray(parser);
  if (word === '(') {
    const items = readItems(parser, () => readItem(parser), Infinity);
    const span = parser.spanFrom(start);
    return items.length === 1
      ? { kind: 'group', inner: items[0], ...span }
      : { kind: 'list', form: 'tuple', items, ...span };
  }
  if (parser.mode.inIndex && word === 'end') return nameNode(parser.next(), word);
  if (word === 'if' || word === 'begin') {
    const body = [parser.grammar.statement(parser)].flat();
    return valueOf(parser.spanFrom(start), body);
  }
  if (parser.accept('√')) {
    const radicand = parser.expression(level.power);
    return callNode(parser.spanFrom(start), 'sqrt', radicand);
  }
  if (parser.accept('@.')) return broadcast(parser.expression());
  return word === ':' && parser.peek().kind === 'name'
    ? parser.next() && textNode(parser.token, parser.name())
    : undefined;
}

/** `@.` puts a dot on every operator and call. */
function broadcast(root: Expression): Expression {
  for (let pending = [root], node; (node = pending.pop());) {
    if (node.kind === 'binary') pending.push(Object.assign(node, { style: 'dotted' }).left, node.right);
    else if (node.kind === 'call')
      for (const { value } of Object.assign(node, { broadcasts: true }).args) pending.push(value);
    else if (node.kind === 'group') pending.push(node.inner);
    else if (node.kind === 'unary') pending.push(node.operand);
    else if (node.kind === 'assign') pending.push(node.value);
  }
  return root;
}

const elementType = /^(?:(?:Float|U?Int|ComplexF)\d*|Complex|Real|Any|Bool)$/;

export function suffix(parser: Parser, operand: Expression): Expression | undefined {
  const span = () => parser.spanFrom(operand.start);
  if (parser.token.spaceBefore || operand.kind === 'number') return undefined;
  if (parser.sees('[') && operand.kind === 'name' && elementType.test(operand.name)) {
    return {
      kind: 'cast',
      type: { ...typeNode(operand, operand.name), dimensions: [undefined] },
      value: readArray(parser),
      ...span(),
    };
  }
  if (parser.sees('[')) return readIndex(parser, operand, () => readIndexOrColon(parser), { inIndex: true });
  const broadcasts = parser.peeks('(') && parser.accept('.');
  if (parser.sees('(')) return { kind: 'call', callee: operand, args: readArguments(parser), broadcasts, ...span() };
  if (parser.sees('.')) return readMember(parser, operand);
  // A type's parameters, and a type that is asserted.
  if (parser.accept('::')) parser.name();
  else if (parser.sees('{')) parser.skipBrackets();
  else return readTranspose(parser, operand);
  return operand;
}

export function infix(parser: Parser, left: Expression, least: number): Expression | undefined {
  if (least <= level.condition && parser.sees('->')) {
    const parameters = (left.kind === 'list' ? left.items : [ungrouped(left)]).map((node) => {
      if (node.kind !== 'name') throw parser.unexpected();
      return { name: node.name, ...spanOf(node) };
    });
    parser.next();
    const body = returning(parser.rightSide(level.assignment));
    return lambdaNode(parser.spanFrom(left.start), parameters, body);
  }
  // `2x^2` is 2·x², `2^2x` is 2^(2x), and `1/2x` is 1/(2x).
  const isFactor = parser.at('name') ? !parser.grammar.reserved.has(parser.word) : parser.sees('(') || parser.sees('√');
  if (
    isFactor &&
    !parser.token.spaceBefore &&
    least <= level.power &&
    (left.kind === 'number' || left.kind === 'group')
  ) {
    return { ...binary('*', left, parser.expression(level.power)), style: 'joined' };
  }
  return readChoice(parser, left, least) ?? readRange(parser, left, least);
}
