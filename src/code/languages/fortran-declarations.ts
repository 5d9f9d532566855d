/** Fortran's type declarations, PARAMETER and DATA. */
import { spanOf } from '../syntax/cursor';
import { readArgument, readSeparated } from '../syntax/forms';
import { nameNode, statementOf, typeNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { readRun } from '../syntax/runs';
import type { Declarator, Expression, Statement, TypeName } from '../syntax/tree';

export const startsType = (parser: Parser): boolean =>
  /^(real|integer|complex|logical|character|double)$/.test(parser.word);

export function readType(parser: Parser): TypeName {
  const { start } = parser.token;
  const name = parser.accept('double') ? `double ${parser.name()}` : parser.name();
  let parameters: Expression[] = [];
  if (parser.accept('*')) parameters = [parser.operand()];
  else if (parser.sees('(') && name === 'character') parser.skipBrackets();
  else if (parser.sees('(')) parameters = readSeparated(parser, () => readArgument(parser, '=').value);
  return { ...typeNode(parser.spanFrom(start), name), parameters };
}

function readDimensions(parser: Parser): TypeName['dimensions'] {
  return readSeparated(parser, () => (parser.accept(':') || parser.accept('*') ? undefined : parser.expression()));
}

/** After the type. */
export function readDeclaration(parser: Parser, base: TypeName): Statement {
  let { dimensions } = base;
  let isConstant = false;
  while (parser.accept(',')) {
    const attribute = parser.name();
    isConstant ||= attribute === 'parameter';
    if (attribute === 'dimension') dimensions = readDimensions(parser);
    else if (parser.sees('(')) parser.skipBrackets();
  }
  parser.accept('::');
  const declarators: Declarator[] = [];
  do {
    const target = nameNode(parser.token, parser.name());
    const type = { ...base, isConstant, dimensions: parser.sees('(') ? readDimensions(parser) : dimensions };
    declarators.push({
      target,
      type,
      value: parser.accept('=') ? parser.expression() : undefined,
      ...parser.spanFrom(target.start),
    });
  } while (parser.accept(','));
  return { kind: 'declare', scope: 'function', declarators, ...parser.spanFrom(base.start) };
}

export function readAssignment(parser: Parser): Expression {
  const target = parser.expression();
  return parser.assignment(target, () => parser.expression()) ?? target;
}

function readDatum(parser: Parser): Expression {
  const first = parser.expression(level.sign);
  return parser.accept('*')
    ? { kind: 'repeated', count: first, value: parser.expression(level.sign), ...parser.spanFrom(first.start) }
    : first;
}

/** `DATA X /1.0, 3*0.5/` assigns a list. Several names before one list are given a value each. */
export function readData(parser: Parser): Statement[] {
  let { start } = parser.next();
  const statements: Statement[] = [];
  do {
    const targets = [parser.operand()];
    while (parser.accept(',')) targets.push(parser.operand());
    const open = parser.token.start;
    parser.expect('/');
    const items: Expression[] = [];
    do {
      parser.length = 0;
      items.push((targets.length === 1 ? readRun(parser, 2) : undefined) ?? readDatum(parser));
    } while (parser.accept(','));
    parser.expect('/');
    const list: Expression = { kind: 'matrix', rows: [items], ...parser.spanFrom(open) };
    const isScalar = items.length === 1 && items[0].kind !== 'numbers' && items[0].kind !== 'repeated';
    const [target, value]: Expression[] =
      targets.length > 1
        ? [
            { kind: 'list', form: 'tuple', items: targets, start: targets[0].start, end: open },
            { kind: 'list', form: 'tuple', items, ...spanOf(list) },
          ]
        : [targets[0], isScalar ? items[0] : list];
    statements.push(statementOf({ kind: 'assign', target, value, ...parser.spanFrom(start) }));
    parser.accept(',');
    start = parser.token.start;
  } while (parser.at('name'));
  return statements;
}
