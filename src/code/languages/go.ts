import { spanOf } from '../syntax/cursor';
import {
  readCall,
  readGroup,
  readIncrement,
  readIndex,
  readList,
  readMember,
  readSeparated,
  readSlice,
} from '../syntax/forms';
import { functionNode, lambdaNode, nameNode, statementOf } from '../syntax/nodes';
import { numberStyle } from '../syntax/number';
import { assignmentTable, infixTable, level, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { codeName, signPattern, words } from '../syntax/scanner';
import { notFollowed, readBraced, readStatements, skipStatement } from '../syntax/statements';
import { quoted, stringOrCharacter } from '../syntax/strings';
import type { Declarator, Expression, FunctionDefinition, Parameter, Statement, TypeName } from '../syntax/tree';
import { compoundSigns, ended, signs, slashComment } from './braces';

function readType(parser: Parser): TypeName {
  const { start } = parser.token;
  const dimensions: TypeName['dimensions'] = [];
  let pointers = 0;
  while (parser.sees('[') || parser.sees('*')) {
    if (parser.accept('*')) pointers++;
    else
      dimensions.push(
        parser.enclosed(']', () => (parser.sees(']') || parser.accept('...') ? undefined : parser.expression())),
      );
  }
  let name = parser.name();
  if (name === 'func') name = parser.nested(() => readSignature(parser)) && 'auto';
  else if (parser.accept('.')) name = parser.name();
  return { name, parameters: [], dimensions, pointers, ...parser.spanFrom(start) };
}

function readSignature(parser: Parser): Pick<FunctionDefinition, 'parameters' | 'returnType'> {
  const parameters = readSeparated(parser, (): Parameter => {
    const { start } = parser.token;
    const name = parser.at('name') ? parser.name() : '';
    const gathers = parser.accept('...') ? 'positions' : undefined;
    return {
      name,
      gathers,
      type: parser.sees(',') || parser.sees(')') ? undefined : readType(parser),
      ...parser.spanFrom(start),
    };
  });
  // In `a, b float64` both have the type.
  for (let at = parameters.length - 2; at >= 0; at--) parameters[at].type ??= parameters[at + 1].type;
  if (parser.sees('(')) parser.skipBrackets();
  return {
    parameters,
    returnType: parser.at('name') || parser.sees('[') || parser.sees('*') ? readType(parser) : undefined,
  };
}

function readComposite(parser: Parser): Expression {
  return readList(parser, 'braces', () => {
    const first = parser.sees('{') ? readComposite(parser) : parser.expression();
    if (!parser.accept(':')) return first;
    const value = parser.sees('{') ? readComposite(parser) : parser.expression();
    return { kind: 'designated', position: first, value, ...parser.spanFrom(first.start) };
  });
}

function operand(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  if (parser.sees('(')) return readGroup(parser);
  if (parser.sees('{') && !parser.mode.inHead) return readComposite(parser);
  if (parser.sees('['))
    return {
      kind: 'cast',
      type: readType(parser),
      value: parser.sees('(') ? readGroup(parser) : readComposite(parser),
      ...parser.spanFrom(start),
    };
  if (parser.peeks('(') && parser.accept('make')) {
    const made = parser.enclosed(')', () => {
      const type = readType(parser);
      const args = parser.accept(',') ? [parser.expression()] : [];
      // The capacity.
      if (parser.accept(',')) parser.expression();
      return { type, args };
    });
    return { kind: 'construct', ...made, ...parser.spanFrom(start) };
  }
  if (!parser.accept('func')) return undefined;
  const { parameters, returnType } = readSignature(parser);
  const body = readBraced(parser);
  return lambdaNode(parser.spanFrom(start), parameters, body, { returnType });
}

function suffix(parser: Parser, operand: Expression): Expression | undefined {
  if (parser.sees('.')) return readMember(parser, operand);
  if (parser.sees('[')) return readIndex(parser, operand, () => readSlice(parser));
  if (!parser.sees('(')) return undefined;
  return readCall(parser, operand, () => {
    const value = parser.expression();
    return { value: parser.accept('...') ? { kind: 'spread', value, ...parser.spanFrom(value.start) } : value };
  });
}

function readTuple(parser: Parser): Expression {
  const items = [parser.expression()];
  while (parser.accept(',')) items.push(parser.rightSide(level.assignment));
  return items.length === 1 ? items[0] : { kind: 'list', form: 'tuple', items, ...parser.spanFrom(items[0].start) };
}

const declaration = (declarators: Declarator[], span: { start: number; end: number }): Statement => ({
  kind: 'declare',
  scope: 'block',
  declarators,
  ...span,
});

function readSimple(parser: Parser): Statement {
  const target = readTuple(parser);
  if (!parser.accept(':='))
    return statementOf(readIncrement(parser, target) ?? parser.assignment(target, () => readTuple(parser)) ?? target);
  const value = readTuple(parser);
  const span = parser.spanFrom(target.start);
  return declaration([{ target, value, ...span }], span);
}

function readVariables(parser: Parser, start = parser.token.start): Statement {
  const names: Expression[] = [];
  do names.push(nameNode(parser.token, parser.name()));
  while (parser.accept(','));
  const type = parser.sees('=') ? undefined : readType(parser);
  const value = parser.accept('=') ? readTuple(parser) : undefined;
  const span = parser.spanFrom(names[0].start);
  const values = names.length === 1 ? [value] : value?.kind === 'list' ? value.items : [];
  if (value && values.length !== names.length) throw parser.unexpected();
  return ended(
    parser,
    declaration(
      names.map((target, at) => ({ target, type, value: values[at], ...span })),
      parser.spanFrom(start),
    ),
  );
}

function readIf(parser: Parser): Statement {
  const { start } = parser.next();
  const heads = parser.within({ inHead: true }, () => [
    readSimple(parser),
    ...(parser.accept(';') ? [readSimple(parser)] : []),
  ]);
  const last = heads.pop()!;
  if (last.kind !== 'expression') throw parser.unexpected();
  const then = readBraced(parser);
  const otherwise = !parser.accept('else')
    ? []
    : parser.sees('if')
      ? [parser.nested(() => readIf(parser))]
      : readBraced(parser);
  const choice: Statement = { kind: 'if', test: last.expression, then, otherwise, ...parser.spanFrom(start) };
  return heads.length > 0 ? { kind: 'block', body: [...heads, choice], ...spanOf(choice) } : choice;
}

function readFor(parser: Parser): Statement {
  const { start } = parser.next();
  const readRanging = () => {
    const target = parser.sees('range') ? nameNode(parser.token, '_') : readTuple(parser);
    const declares = parser.sees('range') || parser.next().text === ':=';
    return parser.accept('range')
      ? ({
          kind: 'each',
          target,
          declares,
          yields: target.kind === 'list' ? 'pairs' : 'keys',
          over: parser.expression(),
        } as const)
      : undefined;
  };
  const readClauses = () => {
    const initial = parser.sees('{') || parser.sees(';') ? undefined : readSimple(parser);
    const valueOf = (statement?: Statement) => (statement?.kind === 'expression' ? statement.expression : undefined);
    if (!parser.accept(';')) return { kind: 'loop', test: valueOf(initial) } as const;
    const test = parser.sees(';') ? undefined : parser.expression();
    parser.expect(';');
    return { kind: 'loop', initial, test, step: parser.sees('{') ? undefined : valueOf(readSimple(parser)) } as const;
  };
  const head = parser.within({ inHead: true }, () => parser.attempt(readRanging) ?? readClauses());
  return { ...head, body: readBraced(parser), ...parser.spanFrom(start) };
}

function statement(parser: Parser): Statement | Statement[] {
  const { word } = parser;
  const { start } = parser.token;
  if (word === 'if') return readIf(parser);
  if (word === 'for') return readFor(parser);
  if (word === 'package' || word === 'import' || word === 'type') return skipStatement(parser);
  if (/^(switch|select|go|defer|goto)$/.test(word)) throw notFollowed(parser);
  if (word === 'break' || word === 'continue') return ended(parser, { kind: word, ...spanOf(parser.next()) });
  if (parser.accept('return'))
    return ended(parser, {
      kind: 'return',
      value: parser.at('newline') || parser.sees('}') ? undefined : readTuple(parser),
      ...parser.spanFrom(start),
    });
  if (parser.accept('var') || parser.accept('const')) {
    if (!parser.sees('(')) return readVariables(parser, start);
    return parser.enclosed(
      ')',
      () =>
        readStatements(
          parser,
          () => parser.sees(')'),
          () => readVariables(parser),
        ),
      { lines: true },
    );
  }
  if (word === 'func' && parser.peek().kind === 'name') {
    parser.next();
    return functionNode({
      name: parser.name(),
      ...readSignature(parser),
      body: readBraced(parser),
      ...parser.spanFrom(start),
    });
  }
  if (word === '{' && parser.peek().kind !== 'number')
    return { kind: 'block', body: readBraced(parser), ...parser.spanFrom(start) };
  return ended(parser, readSimple(parser));
}

// prettier-ignore
const infixes = infixTable([
  [level.or, '||'], [level.and, '&&'], [level.comparison, '< <= > >= == !='], [level.sum, '+ - | ^:xor'], [level.product, '* / % << >> &'],
]);

export const go: Grammar = {
  language: 'go',
  lexis: {
    comment: slashComment,
    endsLines: true,
    name: codeName,
    signs: signPattern(`${signs} :=`),
    numbers: numberStyle({ separators: '_', hasOctal: true, suffixes: { imaginary: 'i' } }),
    special: (text, at) =>
      text[at] === '`' ? quoted(text, at + 1, '`', { spansLines: true }) : stringOrCharacter(text, at),
  },
  infixes,
  prefixes: prefixTable('- + ! ^:~ &:address *:dereference'),
  assignments: assignmentTable(infixes, compoundSigns),
  reserved: words('if else for range switch case default return break continue var const func type'),
  continuesLines: true,
  operand,
  suffix,
  statement,
};
