/** Variables, functions, classes and enums in C, C++, Java and C#. */
import { spanOf, wordOf } from '../syntax/cursor';
import { readSeparated } from '../syntax/forms';
import { binary, functionNode, nameNode, numberNode, returning, statementOf, typeNode } from '../syntax/nodes';
import type { Parser } from '../syntax/parser';
import { notFollowed, readBraced, skipStatement } from '../syntax/statements';
import type { Declarator, Expression, Statement, StatementOf, TypeName } from '../syntax/tree';
import { ended } from './braces';
import { readInitialiser, readParameters, readValues } from './c-expressions';
import { isTypeName, readBaseType, readDeclarator, readQualifiers, readType, startsDeclaration, tags } from './c-types';

/** `: gain(g), taps{1, 2}` as assignments. The type of a field may come later in its class, and is filled in then. */
function readMemberInitialisers(parser: Parser, owner: string): Statement[] {
  const assignments: Statement[] = [];
  const fields = parser.types.get(owner);
  do {
    const { token } = parser;
    const name = parser.name();
    const type = fields?.get(name) ?? typeNode(token, 'auto');
    fields?.set(name, type);
    const made = parser.sees('{')
      ? { kind: 'cast' as const, value: readInitialiser(parser) }
      : { kind: 'construct' as const, args: readValues(parser) };
    const span = parser.spanFrom(token.start);
    const target: Expression = {
      kind: 'member',
      object: nameNode({ start: span.start, end: span.start }, 'this'),
      name,
      ...spanOf(token),
    };
    assignments.push(statementOf({ kind: 'assign', target, value: { ...made, type, ...span }, ...span }));
  } while (parser.accept(','));
  return assignments;
}

/** From its parameters on. A prototype comes to nothing. */
function readFunction(
  parser: Parser,
  start: number,
  name: string,
  returnType?: TypeName,
  isStatic = false,
  owner = '',
): Statement[] {
  const parameters = readParameters(parser);
  while (parser.at('name') || (parser.sees(',') && parser.grammar.language === 'java')) parser.next();
  if (parser.accept('->')) returnType = readType(parser);
  const initialisers = parser.accept(':') ? readMemberInitialisers(parser, owner) : [];
  if (!parser.sees('{') && !parser.sees('=>')) return parser.accept(';') ? [] : skipStatement(parser);
  const body = parser.accept('=>')
    ? ended(parser, returning(parser.expression()))
    : [...initialisers, ...readBraced(parser)];
  return [functionNode({ name, parameters, returnType, body, isStatic, ...parser.spanFrom(start) })];
}

/** Whether the bracket here holds parameters, and not the arguments of `T x(n)`. */
function startsParameters(parser: Parser): boolean {
  const mark = parser.mark();
  parser.next();
  const isBareType = isTypeName(parser, parser.word) && /^[,)*&[]$/.test(wordOf(parser.peek()));
  const hasParameters = parser.sees(')') || isBareType || startsDeclaration(parser);
  parser.reset(mark);
  if (hasParameters) return true;
  parser.skipBrackets();
  const hasBody = parser.sees('{');
  parser.reset(mark);
  return hasBody;
}

function skipDecorations(parser: Parser): void {
  for (
    readQualifiers(parser);
    /^[A-Z_][A-Z\d_]+$/.test(parser.word) && !parser.token.startsLine;
    readQualifiers(parser)
  ) {
    parser.next();
    if (parser.sees('(')) parser.skipBrackets();
  }
}

function readDeclarators(parser: Parser, start: number, base: TypeName, seen: Set<string>): Statement[] {
  const declarators: Declarator[] = [];
  do {
    const { name, type } = readDeclarator(parser, base);
    if (!name) throw parser.unexpected('a name');
    if (name.text === 'operator') {
      const [, sign] = parser.ahead(/(\(\)|[-+*/])\s*\(/y) ?? [];
      if (!sign) return skipStatement(parser);
      if (parser.next().text === '(') parser.next();
      return readFunction(parser, start, `operator${sign}`, type);
    }
    let whole = name.text;
    while (parser.accept('::')) whole += `.${parser.name()}`;
    if (whole.endsWith('.operator')) return skipStatement(parser);
    if (parser.sees('(') && startsParameters(parser))
      return readFunction(parser, start, whole, type, seen.has('static'));
    skipDecorations(parser);
    if (parser.sees(':')) throw notFollowed(parser, 'A bit field');
    let value: Expression | undefined;
    if (parser.sees('(')) value = { kind: 'construct', type, args: readValues(parser), ...parser.spanFrom(name.start) };
    else if (parser.sees('{') || parser.accept('=')) value = parser.expression();
    declarators.push({ target: nameNode(name, whole), type, value, ...parser.spanFrom(name.start) });
  } while (parser.accept(','));
  const isStatic = seen.has('static') || (seen.has('const') && parser.grammar.language === 'csharp');
  const isExtern = seen.has('extern') && declarators.every(({ value }) => !value);
  return [
    {
      kind: 'declare',
      declarators,
      scope: isStatic ? 'static' : isExtern ? 'extern' : 'block',
      ...parser.spanFrom(start),
    },
  ];
}

function readEnum(parser: Parser, start: number, name: string): Statement[] {
  const isScoped = /^enum\s+(class|struct)\b/.test(parser.text.slice(start, start + 20));
  const type = typeNode({ start, end: start }, 'int');
  let previous: string | undefined;
  const declarators = readSeparated(parser, (): Declarator => {
    const target = nameNode(parser.token, parser.name());
    const here = { start: target.end, end: target.end };
    const counted = previous ? binary('+', nameNode(here, previous), numberNode(here, 1)) : numberNode(here, 0);
    previous = target.name;
    return {
      target,
      type,
      value: parser.accept('=') ? parser.expression() : counted,
      ...parser.spanFrom(target.start),
    };
  });
  const span = parser.spanFrom(start);
  // `Shape::Saw` is a constant of its own, since another enum may have a `Saw` too.
  parser.types.set(isScoped ? `enum ${name}` : `${name}::`, new Map());
  const here = { start: span.end, end: span.end };
  const qualified = declarators.flatMap(({ target }) =>
    target.kind === 'name' && isScoped
      ? { target: nameNode(here, `${name}::${target.name}`), type, value: nameNode(here, target.name), ...here }
      : [],
  );
  return [
    { kind: 'alias', name, type, ...span },
    { kind: 'declare', scope: 'block', declarators: [...declarators, ...qualified], ...span },
  ];
}

function readMember(parser: Parser, owner: string): Statement | Statement[] {
  const { start } = parser.token;
  const mark = parser.mark();
  const seen = readQualifiers(parser);
  if (seen.size > 0 && parser.accept(':')) return [];
  if (parser.sees('~') || parser.sees('operator') || seen.has('friend')) return skipStatement(parser);
  if (parser.sees('{') && seen.has('static'))
    return { kind: 'block', body: readBraced(parser), ...parser.spanFrom(start) };
  if (parser.peeks('(') && parser.accept(owner))
    return readFunction(parser, start, 'constructor', undefined, false, owner);
  parser.reset(mark);
  return parser.grammar.statement(parser);
}

function readClass(parser: Parser, start: number, name: string, bases: Expression[]): StatementOf<'class'> {
  const body = readBraced(parser, () => readMember(parser, name));
  const fields = parser.types.get(name)!;
  for (const member of body) {
    for (const { target, type } of member.kind === 'declare' ? member.declarators : []) {
      if (target.kind === 'name' && type) fields.set(target.name, Object.assign(fields.get(target.name) ?? {}, type));
    }
  }
  return { kind: 'class', name, bases, body, decorators: [], ...parser.spanFrom(start) };
}

/** A class or an enum with its body, if one starts here. One with no name is known by its offset. */
function readDefinedType(parser: Parser, seen: Set<string>): { type: TypeName; statements: Statement[] } | undefined {
  const { start } = parser.token;
  const head = parser.attempt(() => {
    readQualifiers(parser, seen);
    const tag = parser.next().text;
    if (!tags.has(tag)) return undefined;
    if (tag === 'enum' && tags.has(parser.word)) parser.next();
    readQualifiers(parser);
    const name = parser.at('name') ? readBaseType(parser).name : `${tag} at ${start}`;
    const bases: Expression[] = [];
    while (
      parser.accept(':') ||
      parser.accept('extends') ||
      parser.accept('implements') ||
      (bases.length > 0 && parser.accept(','))
    ) {
      const base = readBaseType(parser);
      bases.push(nameNode(base, base.name));
    }
    return parser.sees('{') || (parser.sees(';') && bases.length === 0) ? { tag, name, bases } : undefined;
  });
  if (!head) return undefined;
  if (head.tag === 'union') throw notFollowed(parser, 'A union');
  if (!parser.types.has(head.name)) parser.types.set(head.name, new Map());
  const type = typeNode(parser.spanFrom(start), head.name);
  if (parser.sees(';')) return { type, statements: [] };
  return {
    type,
    statements:
      head.tag === 'enum' ? readEnum(parser, start, head.name) : [readClass(parser, start, head.name, head.bases)],
  };
}

export function readTypedef(parser: Parser): Statement[] {
  const { start } = parser.next();
  const { type: base, statements } = readDefinedType(parser, new Set()) ?? {
    type: readBaseType(parser),
    statements: [],
  };
  do {
    const { name, type } = readDeclarator(parser, base);
    if (!name) throw parser.unexpected('a name');
    if (parser.sees('(')) parser.skipBrackets();
    readQualifiers(parser);
    parser.types.set(name.text, parser.types.get(base.name) ?? new Map<string, TypeName>());
    const first = statements.at(0);
    const isUnnamed =
      first?.kind === 'class' && first.name.includes(' ') && !type.pointers && type.dimensions.length === 0;
    if (isUnnamed) first.name = base.name = name.text;
    else if (name.text !== base.name)
      statements.push({ kind: 'alias', name: name.text, type, ...parser.spanFrom(start) });
  } while (parser.accept(','));
  return statements;
}

/** `auto [a, b] = pair`. */
function readBindings(parser: Parser): Statement {
  const { start } = parser.token;
  while (!parser.sees('[')) parser.next();
  const items = readSeparated(parser, () => nameNode(parser.token, parser.name()));
  const target: Expression = { kind: 'list', form: 'list', items, ...parser.spanFrom(start) };
  const value = parser.accept('=') ? parser.expression() : undefined;
  return {
    kind: 'declare',
    scope: 'block',
    declarators: [{ target, value, ...parser.spanFrom(start) }],
    ...parser.spanFrom(start),
  };
}

/** A declaration with no terminator, if one starts here. */
export function readDeclaration(parser: Parser): Statement[] | undefined {
  const { start } = parser.token;
  const seen = new Set<string>();
  const defined = readDefinedType(parser, seen);
  if (defined) {
    readQualifiers(parser);
    const hasVariables =
      parser.grammar.language === 'c' && (parser.sees('*') || (parser.at('name') && !parser.token.startsLine));
    return hasVariables
      ? [...defined.statements, ...readDeclarators(parser, parser.token.start, defined.type, seen)]
      : defined.statements;
  }
  if (parser.grammar.language === 'c' && parser.ahead(/(const\s+)?auto\s*\[/y)) return [readBindings(parser)];
  const [, owner, tilde] = parser.ahead(/(\w+)(?:<\w+>)?::(~?)\1\s*\(/y) ?? [];
  if (tilde) return skipStatement(parser);
  if (owner) {
    while (!parser.sees('(') && !parser.at('end')) parser.next();
    return readFunction(parser, start, `${owner}.constructor`, undefined, false, owner);
  }
  return startsDeclaration(parser) ? readDeclarators(parser, start, readBaseType(parser, seen), seen) : undefined;
}
