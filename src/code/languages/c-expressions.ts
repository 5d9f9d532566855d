/** The operands of C, C++, Java and C#. */
import { wordOf } from '../syntax/cursor';
import {
  readArgument,
  readCall,
  readGroup,
  readIncrement,
  readIndex,
  readItems,
  readList,
  readMember,
  readSeparated,
  readSpread,
} from '../syntax/forms';
import { lambdaNode, nameNode, returning, textNode, typeNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { readBraced } from '../syntax/statements';
import type { Expression, Parameter, TypeName } from '../syntax/tree';
import { dottedName } from '../syntax/walk';
import { readSequence } from './braces';
import {
  isBuiltin,
  isTypeName,
  readBaseType,
  readDeclarator,
  readDimensions,
  readPointers,
  readQualifiers,
  readType,
  readTypeArguments,
} from './c-types';

export const readValues = (parser: Parser): Expression[] => readSeparated(parser, () => parser.expression());

export function readParameters(parser: Parser): Parameter[] {
  const parameters = readSeparated(parser, (): Parameter => {
    const { start } = parser.token;
    if (parser.accept('...')) return { name: '', gathers: 'positions', ...parser.spanFrom(start) };
    const seen = new Set<string>();
    const base = readBaseType(parser, seen);
    const gathers = parser.accept('...') ? 'positions' : undefined;
    const { name, type } = readDeclarator(parser, base);
    readQualifiers(parser);
    if (seen.has('ref') || seen.has('out')) type.isReference = true;
    const fallback = parser.accept('=') ? parser.expression() : undefined;
    return { name: name?.text ?? '', type, fallback, gathers, ...parser.spanFrom(start) };
  });
  return parameters.filter(({ type }) => type?.name !== 'void' || type.pointers > 0);
}

/** `{1, 2}`, `{[2] = 1}` or `{.re = 1}`. */
export function readInitialiser(parser: Parser): Expression {
  const { start } = parser.token;
  if (parser.peeks('.')) {
    const entries = readSeparated(parser, () => {
      parser.expect('.');
      const key = textNode(parser.token, parser.name());
      if (!parser.sees('{')) parser.expect('=');
      return { key, value: parser.expression() };
    });
    return { kind: 'record', entries, ...parser.spanFrom(start) };
  }
  return readList(parser, 'braces', () => {
    const { start } = parser.token;
    const readDesignator = () => {
      const { inner } = readGroup(parser);
      return parser.accept('=') ? inner : undefined;
    };
    const position = parser.sees('[') ? parser.attempt(readDesignator) : undefined;
    const value = parser.expression();
    return position ? { kind: 'designated', position, value, ...parser.spanFrom(start) } : value;
  });
}

const castTo = (parser: Parser, start: number, type: TypeName, value: Expression): Expression => ({
  kind: 'cast',
  type,
  value,
  ...parser.spanFrom(start),
});

/** A type in brackets, if what is there and what follows show it to be one. */
function readBracketedType(parser: Parser, isAlone = false): TypeName | undefined {
  if (parser.peek().kind !== 'name') return undefined;
  return parser.attempt(() => {
    const type = parser.enclosed(')', () => {
      const { name, type } = readDeclarator(parser, readBaseType(parser));
      return name ? undefined : type;
    });
    if (!type) return undefined;
    if (isTypeName(parser, type.name) || type.pointers > 0)
      return isAlone || !/^[),;*/]$/.test(parser.word) || parser.sees('*') ? type : undefined;
    const isBeforeOperand =
      !parser.token.startsLine && (parser.at('number') || (parser.at('name') && !/^(and|or|is|as)$/.test(parser.word)));
    return isBeforeOperand || parser.sees('{') ? type : undefined;
  });
}

function readNew(parser: Parser): Expression {
  const { start } = parser.next();
  if (parser.sees('[')) {
    parser.skipBrackets();
    return readInitialiser(parser);
  }
  const type = readDimensions(parser, readType(parser));
  const args = parser.sees('(') ? readValues(parser) : [];
  if (parser.sees('{')) return castTo(parser, start, type, readInitialiser(parser));
  if (
    type.dimensions.length > 0 ||
    type.parameters.length > 0 ||
    isBuiltin(parser, type.name) ||
    parser.text[type.end - 1] === '>'
  ) {
    return { kind: 'construct', type, args, ...parser.spanFrom(start) };
  }
  return {
    kind: 'call',
    callee: nameNode(type, type.name),
    args: args.map((value) => ({ value })),
    ...parser.spanFrom(start),
  };
}

/** What is captured by name and by value becomes a parameter of a function around the lambda, which is called at once. */
function readCppLambda(parser: Parser): Expression {
  const { start } = parser.token;
  const copies: [Parameter, Expression][] = [];
  const captures = readSeparated(parser, () => {
    if (parser.accept('=')) return 'values';
    const isReference = parser.accept('&');
    if (!parser.at('name')) return 'references';
    const name = nameNode(parser.token, parser.name());
    if (isReference || name.name === 'this') return isReference ? 'references' : 'this';
    copies.push([
      { name: name.name, type: typeNode(name, 'auto'), start: name.start, end: name.end },
      parser.accept('=') ? parser.expression() : name,
    ]);
    return 'copy';
  });
  const parameters = parser.sees('(') ? readParameters(parser) : [];
  readQualifiers(parser);
  const returnType = parser.accept('->') ? readType(parser) : undefined;
  const body = readBraced(parser);
  const span = parser.spanFrom(start);
  if (captures.includes('values') && captures.includes('references')) {
    return { kind: 'unsupported', what: 'A lambda that captures all by value and some by reference', ...span };
  }
  const lambda = lambdaNode(span, parameters, body, { returnType, capturesValues: captures.includes('values') });
  if (copies.length === 0) return lambda;
  const callee = lambdaNode(
    span,
    copies.map(([parameter]) => parameter),
    returning(lambda),
  );
  return { kind: 'call', callee, args: copies.map(([, value]) => ({ value })), ...span };
}

/** Java's `x -> …` and C#'s `(x, y) => …`. */
function readArrow(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  const arrow = parser.grammar.language === 'java' ? '->' : '=>';
  if (!parser.sees('(') && !(parser.at('name') && parser.peeks(arrow))) return undefined;
  const parameters = parser.attempt(() => {
    const read = parser.sees('(') ? readParameters(parser) : [{ name: parser.name(), ...parser.spanFrom(start) }];
    return parser.accept(arrow)
      ? read.map((each: Parameter) => (each.name ? each : { ...each, name: each.type?.name ?? '', type: undefined }))
      : undefined;
  });
  if (!parameters) return undefined;
  const body = parser.sees('{') ? readBraced(parser) : returning(parser.expression());
  return lambdaNode(parser.spanFrom(start), parameters, body);
}

/** `float(x)`, `T{…}`, `std::vector<float>(n)` and `static_cast<T>(x)`. */
function readConversion(parser: Parser): Expression | undefined {
  const { start } = parser.token;
  const next = wordOf(parser.peek());
  if (!(next === '::' || next === '<' || next === '{' || (next === '(' && isBuiltin(parser, parser.word))))
    return undefined;
  const type = parser.attempt(() => {
    const type = readPointers(parser, readBaseType(parser));
    const isTemplate = type.parameters.length > 0 && parser.text[type.end - 1] === '>';
    const isKnown = isTypeName(parser, type.name) && (isTemplate || type.parameters.length === 0);
    const isMade = isTemplate ? isKnown || type.name.endsWith('_cast') : isKnown && !parser.types.has(type.name);
    return !type.pointers &&
      !type.isReference &&
      (parser.sees('{') ? isKnown || isTemplate : parser.sees('(') && isMade)
      ? type
      : undefined;
  });
  if (!type) return undefined;
  if (parser.sees('{')) return castTo(parser, start, type, readInitialiser(parser));
  if (/^(static|const)_cast$/.test(type.name))
    return castTo(parser, start, asType(type.parameters[0]), readGroup(parser));
  const args = readValues(parser);
  if (type.name.endsWith('_cast')) return { kind: 'unsupported', what: `“${type.name}”`, ...parser.spanFrom(start) };
  if (args.length === 1 && type.parameters.length === 0) return castTo(parser, start, type, args[0]);
  return { kind: 'construct', type, args, ...parser.spanFrom(start) };
}

function asType(node: TypeName | Expression): TypeName {
  if (!('kind' in node)) return node;
  return {
    name: node.kind === 'name' ? node.name : '',
    parameters: [],
    dimensions: [],
    pointers: 0,
    start: node.start,
    end: node.end,
  };
}

export function operand(parser: Parser): Expression | undefined {
  const { word } = parser;
  const { start } = parser.token;
  const { language } = parser.grammar;
  const arrow = language === 'c' ? undefined : readArrow(parser);
  if (arrow) return arrow;
  if (word === '(') {
    const type = readBracketedType(parser);
    return type
      ? castTo(parser, start, type, parser.expression(level.sign))
      : readGroup(parser, () => readSequence(parser));
  }
  if (word === '{') return readInitialiser(parser);
  if (word === '[' && language === 'c' && !/^[-+.\d[]/.test(parser.peek().text)) return readCppLambda(parser);
  if (word === '[')
    return {
      kind: 'list',
      form: 'list',
      items: readItems(parser, () => (parser.sees('..') ? readSpread(parser) : parser.expression())),
      ...parser.spanFrom(start),
    };
  if ((word === 'new' && (parser.peek().kind === 'name' || language !== 'c')) || word === 'stackalloc')
    return readNew(parser);
  if (language === 'csharp' && (parser.accept('unchecked') || parser.accept('checked'))) return readGroup(parser);
  if (parser.accept('sizeof')) {
    const type = parser.sees('(') ? readBracketedType(parser, true) : undefined;
    return { kind: 'sizeof', of: type ?? parser.expression(level.sign), ...parser.spanFrom(start) };
  }
  if (parser.at('text')) {
    let value = '';
    while (parser.at('text')) value += parser.next().text;
    return textNode(parser.spanFrom(start), value);
  }
  if (parser.accept('::')) return undefined;
  return parser.at('name') && language === 'c' ? readConversion(parser) : readIncrement(parser);
}

const limitPrefixes = new Map(Object.entries({ short: 'SHRT', int: 'INT', float: 'FLT', double: 'DBL' }));

/** C's name for a member of `numeric_limits`. */
function limitNamed(type: string, member: string): string | undefined {
  const prefix = limitPrefixes.get(type) ?? /^(u?int\d+)_t$/.exec(type)?.[1];
  const members = /^(float|double)$/.test(type) ? /^(max|epsilon)$/ : type.startsWith('u') ? /^max$/ : /^(max|min)$/;
  return prefix && members.test(member) ? `${prefix}_${member}`.toUpperCase() : undefined;
}

/** `f<T>(x)`, `numeric_limits<T>::max()` and `pi_v<T>`, if the angle bracket is no comparison. */
function readInstance(parser: Parser, template: Expression): Expression | undefined {
  const typeArguments = parser.attempt(() => {
    const types = readTypeArguments(parser).map(asType);
    return parser.sees('(') || parser.sees('::') || isBuiltin(parser, types[0]?.name ?? '') ? types : undefined;
  });
  if (!typeArguments) return undefined;
  const callee = parser.sees('::') ? readMember(parser, template) : { ...template, end: parser.previousEnd };
  const limit =
    callee.kind === 'member' &&
    dottedName(template)?.endsWith('numeric_limits') &&
    limitNamed(typeArguments[0]?.name ?? '', callee.name);
  if (limit && parser.accept('(') && parser.accept(')')) return nameNode(parser.spanFrom(template.start), limit);
  return parser.sees('(')
    ? { ...readCall(parser, callee, () => ({ value: parser.expression() })), typeArguments }
    : callee;
}

export function suffix(parser: Parser, operand: Expression): Expression | undefined {
  const { word } = parser;
  const { language } = parser.grammar;
  if (word === '::' && operand.kind === 'name' && parser.types.has(`enum ${operand.name}`)) {
    parser.next();
    const name = `${operand.name}::${parser.name()}`;
    return nameNode(parser.spanFrom(operand.start), name);
  }
  if (word === '::' && operand.kind === 'name' && parser.types.has(`${operand.name}::`)) {
    parser.next();
    const name = parser.name();
    return nameNode(parser.spanFrom(operand.start), name);
  }
  if (word === '.' || word === '::' || (word === '->' && language === 'c')) return readMember(parser, operand);
  if (word === '[') return readIndex(parser, operand, () => parser.expression());
  if (word === '<' && (operand.kind === 'name' || operand.kind === 'member')) return readInstance(parser, operand);
  if (word !== '(') return readIncrement(parser, operand);
  const call = readCall(parser, operand, () =>
    language === 'csharp' ? readArgument(parser, ':') : { value: parser.expression() },
  );
  // `z.real(x)` sets that part.
  const isSetter =
    language === 'c' &&
    operand.kind === 'member' &&
    /^(real|imag)$/.test(operand.name) &&
    parser.text[operand.object.end] !== ':';
  return isSetter && call.args.length === 1
    ? { kind: 'assign', target: operand, value: call.args[0].value, start: call.start, end: call.end }
    : call;
}
