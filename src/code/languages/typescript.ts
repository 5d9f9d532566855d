/** TypeScript's types, which change no value and are passed over. */
import { closers } from '../syntax/cursor';
import type { Parser } from '../syntax/parser';

/** From `<` to its `>`. */
export function skipTypeArguments(parser: Parser): void {
  parser.expect('<');
  do {
    skipType(parser);
    if (parser.accept('=')) skipType(parser);
  } while (parser.accept(','));
  parser.expectPart('>');
}

function skipSimpleType(parser: Parser): void {
  while (/^(readonly|keyof|typeof|new|infer|asserts|unique|-|\||&)$/.test(parser.word)) parser.next();
  if (parser.sees('<')) skipTypeArguments(parser);
  if (closers.has(parser.word)) {
    const mayBeFunction = parser.sees('(');
    parser.skipBrackets();
    if (mayBeFunction && parser.accept('=>')) skipType(parser);
  } else if (['name', 'text', 'number', 'template'].includes(parser.token.kind)) parser.next();
  else throw parser.unexpected('a type');
  while (!parser.token.startsLine) {
    if (parser.accept('.')) parser.name();
    else if (parser.sees('[')) parser.skipBrackets();
    else if (parser.sees('<') && !parser.token.spaceBefore) skipTypeArguments(parser);
    else return;
  }
}

export function skipType(parser: Parser): void {
  do parser.nested(() => skipSimpleType(parser));
  while (/^(\||&|is|extends)$/.test(parser.word) && parser.next());
}

/** `: type`, if it is here. */
export function skipAnnotation(parser: Parser): void {
  if ((parser.sees('?') || parser.sees('!')) && /^[:,);(]$/.test(parser.peek().text)) parser.next();
  if (parser.accept(':')) skipType(parser);
}
