/** Types as C, C++, Java and C# write them. */
import { wordOf } from '../syntax/cursor';
import { typeNode } from '../syntax/nodes';
import { level, type Parser } from '../syntax/parser';
import { words, type Token } from '../syntax/scanner';
import type { Expression, TypeName } from '../syntax/tree';

export const builtinTypes = words('void char short int long float double signed unsigned bool _Bool _Complex auto');
const managedTypes = words('byte sbyte ushort uint ulong decimal boolean string var');
const constants = words('const constexpr constinit final readonly');
const qualifiers = words(`static extern volatile register inline restrict mutable virtual explicit friend typename
  thread_local consteval _Atomic _Noreturn public private protected`);
const managedQualifiers = words(
  'internal abstract sealed override unsafe partial synchronized transient strictfp ref out',
);
export const tags = words('struct class union enum');
const attribute = /^(__\w+|_Alignas|alignas|noexcept|PROGMEM|FLASHMEM|DMAMEM|EEMEM|\w+_ATTR|CV_EXPORTS)$/;
/** A macro with arguments, from an unseen header, before a declaration: `ALIGN(4) const float …`. */
const decoration = /[A-Z][A-Z\d_]+\([^()\n]*\)[ \t]+(?:const|static|float|double|u?int\w*)\b/y;
const commonTypes =
  /_t$|^[iusf](8|16|32|64)$|^(uint|uchar|ushort|byte|vector|array|valarray|complex|deque|string|\w+_distribution|Complex)$/;

const isManaged = (parser: Parser): boolean => parser.grammar.language !== 'c';
export const isBuiltin = (parser: Parser, word: string): boolean =>
  builtinTypes.has(word) || (isManaged(parser) && managedTypes.has(word));
const isQualifier = (parser: Parser, word: string): boolean =>
  constants.has(word) || qualifiers.has(word) || (isManaged(parser) && managedQualifiers.has(word));

/** Whether the name can only be that of a type. Others may be too, since headers go unseen. */
export const isTypeName = (parser: Parser, name: string): boolean =>
  isBuiltin(parser, name.split(' ')[0]) ||
  parser.types.has(name) ||
  (commonTypes.test(name) && !/^.{1,2}_t$/.test(name.replace(/^q7/, 'q15')));

/** Passes over qualifiers and attributes, and adds the former to `seen`. */
export function readQualifiers(parser: Parser, seen = new Set<string>()): Set<string> {
  for (;;) {
    const { word } = parser;
    const isAnnotation = word === '@' && isManaged(parser);
    if (isQualifier(parser, word)) seen.add(parser.next().text);
    else if (
      isAnnotation ||
      parser.ahead(decoration) ||
      (attribute.test(word) && !/^__u?int/.test(word) && !/^[=;[,)]$/.test(wordOf(parser.peek()))) ||
      word === 'PROGMEM'
    ) {
      if (isAnnotation) parser.next();
      parser.next();
      if (parser.sees('(')) parser.skipBrackets();
    } else if (word === '[' && parser.peeks('[') && !isManaged(parser)) parser.skipBrackets();
    else return seen;
  }
}

function readTypeArgument(parser: Parser): TypeName | Expression {
  const next = wordOf(parser.peek());
  const isValue = !parser.at('name') || (/^(?:[-+/%(]|<<|\*)$/.test(next) && !isTypeName(parser, parser.word));
  if (parser.accept('?')) return typeNode(parser.token, 'auto');
  if (isValue) return parser.expression(level.shift + 1);
  const type = readType(parser);
  if (parser.sees('(')) parser.skipBrackets();
  const isConstant =
    !isTypeName(parser, type.name) &&
    !type.pointers &&
    !type.parameters.length &&
    /^[A-Z\d_]{2,}$|^[NMKLa-z]|_/.test(type.name);
  return isConstant ? { kind: 'name', name: type.name, start: type.start, end: type.end } : type;
}

/** From `<` to its `>`. */
export function readTypeArguments(parser: Parser): TypeName['parameters'] {
  const parameters: TypeName['parameters'] = [];
  parser.expect('<');
  if (!parser.sees('>')) {
    do parameters.push(parser.nested(() => readTypeArgument(parser)));
    while (parser.accept(','));
  }
  parser.expectPart('>');
  return parameters;
}

/** A word in capitals before a type is a macro from an unseen header, as `API` is in `API float gain`. */
function isDecoration(parser: Parser, token: Token): boolean {
  const next = parser.peek(token);
  if (!/^[A-Z][A-Z\d_]+$/.test(wordOf(token)) || next.kind !== 'name' || next.startsLine) return false;
  return (
    builtinTypes.has(next.text) || tags.has(next.text) || (isQualifier(parser, next.text) && next.text !== 'const')
  );
}

/** A type up to its stars. `seen` gathers its qualifiers. */
export function readBaseType(parser: Parser, seen = new Set<string>()): TypeName {
  const { start } = parser.token;
  for (readQualifiers(parser, seen); isDecoration(parser, parser.token); readQualifiers(parser, seen)) parser.next();
  const isBuiltinWord = () =>
    isBuiltin(parser, parser.word) || (parser.sees('complex') && /^[\w*)]/.test(wordOf(parser.peek())));
  const parts: string[] = [];
  let parameters: TypeName['parameters'] = [];
  for (; isBuiltinWord() && !(isManaged(parser) && parts.length > 0); readQualifiers(parser, seen))
    parts.push(parser.next().text);
  if (parts.length === 0) {
    if (tags.has(parser.word)) seen.add(parser.next().text);
    parser.accept('::');
    do {
      if (parser.grammar.reserved.has(parser.word)) throw parser.unexpected('a type');
      parts[0] = parser.name();
      if (parser.sees('<')) parameters = readTypeArguments(parser);
    } while (parser.peek().kind === 'name' && parser.accept(isManaged(parser) ? '.' : '::'));
    readQualifiers(parser, seen);
  }
  const name = parts.join(' ').replace(/^var$/, 'auto');
  const isConstant = [...seen].some((word) => constants.has(word) && !isManaged(parser));
  return { name, parameters, dimensions: [], pointers: 0, isConstant, ...parser.spanFrom(start) };
}

/** The type with the stars and the ampersand that follow, and in Java and C# the empty brackets. */
export function readPointers(parser: Parser, base: TypeName): TypeName {
  const type = { ...base, dimensions: [...base.dimensions] };
  while (isManaged(parser) && parser.sees('[') && (parser.peeks(']') || parser.peeks(','))) {
    do {
      parser.next();
      type.dimensions.push(undefined);
    } while (parser.sees(','));
    parser.expect(']');
  }
  for (; /^(\*\*?|&&?)$/.test(parser.word); readQualifiers(parser)) {
    const { text } = parser.next();
    if (text.startsWith('*')) type.pointers += text.length;
    else type.isReference = true;
  }
  return { ...type, ...parser.spanFrom(base.start) };
}

export function readDimensions(parser: Parser, type: TypeName): TypeName {
  const dimensions: TypeName['dimensions'] = [];
  while (parser.sees('[') && !parser.peeks('[')) {
    parser.enclosed(']', () => {
      readQualifiers(parser);
      do dimensions.push(parser.sees(']') || parser.sees(',') ? undefined : parser.expression());
      while (parser.accept(','));
    });
  }
  return dimensions.length > 0 ? { ...type, dimensions: [...dimensions, ...type.dimensions] } : type;
}

export const readType = (parser: Parser): TypeName => readPointers(parser, readBaseType(parser));

export interface Declared {
  name: Token | undefined;
  type: TypeName;
}

/** What one declarator adds to a base type, with its name if it has one. A pointer to a function has the type "auto". */
export function readDeclarator(parser: Parser, base: TypeName): Declared {
  const type = readPointers(parser, base);
  if (parser.sees('(') && (parser.peeks('*') || parser.peeks('&'))) {
    const inner = parser.enclosed(')', () => readDeclarator(parser, typeNode(base, 'auto')));
    if (parser.sees('(')) {
      parser.skipBrackets();
      return { name: inner.name, type: { ...inner.type, pointers: 0 } };
    }
    const array = readDimensions(parser, type);
    // A pointer to rows is an array of an unstated number of them.
    return {
      name: inner.name,
      type: inner.type.pointers
        ? { ...array, dimensions: [undefined, ...array.dimensions] }
        : { ...array, isReference: true },
    };
  }
  if (
    /^[A-Z][A-Z\d_]+$/.test(parser.word) &&
    /^[a-z]/.test(wordOf(parser.peek())) &&
    !parser.peek().startsLine &&
    !parser.peeks('in')
  )
    parser.next();
  const name = parser.at('name') && !parser.grammar.reserved.has(parser.word) ? parser.next() : undefined;
  return { name, type: readDimensions(parser, type) };
}

/** Whether a declaration starts here. Only `a * b` is in doubt, and it is one if `b` is then given a value. */
export function startsDeclaration(parser: Parser): boolean {
  if (!parser.at('name') && !parser.sees('@') && !parser.sees('[')) return false;
  const mark = parser.mark();
  const found = parser.attempt(() => {
    const seen = new Set<string>();
    const base = readBaseType(parser, seen);
    const isSure = seen.size > 0 || base.parameters.length > 0 || isTypeName(parser, base.name);
    if (parser.sees('('))
      return (
        seen.size > 0 ||
        (isSure &&
          parser.peeks('*') &&
          /^\(\s*\*\s*\w+\s*[)[]\s*[^;,]/.test(parser.text.slice(parser.token.start, parser.token.start + 80)))
      );
    const type = readPointers(parser, base);
    if (!parser.at('name') || parser.grammar.reserved.has(parser.word)) return false;
    if (isSure) return true;
    if (!type.pointers && !type.isReference) return !parser.token.startsLine || parser.peeks('(');
    const isLopsided = parser.token.spaceBefore !== /\s/.test(parser.text[base.end] ?? '');
    return isLopsided || parser.peeks('=');
  });
  parser.reset(mark);
  return !!found;
}
