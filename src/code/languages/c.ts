/** C and C++, and Java and C#, which share their declarations. */
import type { Language } from '../../core/language';
import { spanOf } from '../syntax/cursor';
import { readChoice } from '../syntax/forms';
import { nameNode, statementOf, statementOrThrow } from '../syntax/nodes';
import { numberStyle, type NumberStyle } from '../syntax/number';
import { assignmentTable, prefixTable, type Grammar, type Parser } from '../syntax/parser';
import { codeName, signPattern, spellingsOf, words } from '../syntax/scanner';
import { readBraced, skipStatement } from '../syntax/statements';
import { stringOrCharacter } from '../syntax/strings';
import type { Statement, TypeName } from '../syntax/tree';
import {
  compoundSigns,
  ended,
  infixes,
  readControl,
  readSequence,
  signs,
  slashComment,
  type LoopHeads,
} from './braces';
import { readDeclaration, readTypedef } from './c-declarations';
import { directiveAt } from './c-directives';
import { operand, suffix } from './c-expressions';
import { builtinTypes, readDimensions, readType } from './c-types';

const heads: LoopHeads = {
  each(parser) {
    const type = readType(parser);
    const target = parser.sees('[') ? parser.operand() : nameNode(parser.token, parser.name());
    if (!parser.accept(':') && !parser.accept('in')) return undefined;
    return { kind: 'each', target, type, declares: true, over: parser.expression() };
  },
  initial: (parser) => readDeclaration(parser)?.at(0) ?? statementOf(readSequence(parser)),
};

function readUsing(parser: Parser): Statement[] {
  if (parser.peek(parser.peek()).text !== '=') return skipStatement(parser);
  const { start } = parser.next();
  const name = parser.name();
  parser.expect('=');
  const type = readDimensions(parser, readType(parser));
  parser.types.set(name, new Map<string, TypeName>());
  return ended(parser, [{ kind: 'alias', name, type, ...parser.spanFrom(start) }]);
}

/** A namespace or `extern "C"`, whose names are taken to be those of the file. */
function readLinkage(parser: Parser): Statement[] {
  const { start, text } = parser.next();
  if (text === 'extern') parser.next();
  else
    while (parser.at('name') || ['::', '.', '='].includes(parser.word))
      parser.types.set(`${parser.next().text}::`, new Map<string, TypeName>());
  return parser.sees('{') ? [{ kind: 'block', open: true, body: readBraced(parser), ...parser.spanFrom(start) }] : [];
}

/** The parameters of a template are dropped. */
function readTemplateHead(parser: Parser): Statement[] {
  parser.next();
  for (let open = 0; !parser.at('end');) {
    const { text } = parser.next();
    open += text === '<' ? 1 : /^>+$/.test(text) ? -text.length : 0;
    if (open <= 0) break;
    if ((text === 'typename' || text === 'class') && parser.at('name'))
      parser.types.set(parser.word, new Map<string, TypeName>());
  }
  return [];
}

function statement(parser: Parser): Statement | Statement[] {
  const { token, word } = parser;
  const isC = parser.grammar.language === 'c';
  if (token.effects) {
    parser.token = parser.after(token);
    return { kind: 'invalid', message: token.text, at: spanOf(token), ...token.effects, ...spanOf(token) };
  }
  if (word === 'typedef') return ended(parser, readTypedef(parser));
  if (word === 'using' && !parser.peeks('(')) return readUsing(parser);
  if (word === 'namespace' || (word === 'extern' && parser.peek().kind === 'text')) return readLinkage(parser);
  if (word === 'template' && parser.peeks('<')) return readTemplateHead(parser);
  if (isC ? /^(delete|static_assert|_Static_assert)$/.test(word) : /^(import|package|assert)$/.test(word))
    return skipStatement(parser);
  const isList = word === '{' && parser.ahead(/[{\s]+[-+]?\.?\d/y);
  const control = isList ? undefined : readControl(parser, heads);
  if (control) return control;
  const declared = readDeclaration(parser);
  if (!declared) return ended(parser, statementOrThrow(readSequence(parser), ['exit', 'std.exit']));
  return declared.at(-1)?.kind === 'declare' ? ended(parser, declared) : declared;
}

const control = 'if else for while do switch case default return break continue goto';

function grammarOf(language: Language, ownSigns: string, numbers: NumberStyle): Grammar {
  const isC = language === 'c';
  return {
    language,
    lexis: {
      comment:
        language === 'csharp'
          ? new RegExp(`${slashComment.source}|#(?:region|endregion|pragma|nullable).*`, 'y')
          : slashComment,
      endsLines: false,
      name: codeName,
      signs: signPattern(`${signs} ${ownSigns}`),
      spellings: spellingsOf(isC ? { '&&': 'and', '||': 'or', '!': 'not' } : {}),
      numbers,
      special: (text, at) => directiveAt(text, at) ?? stringOrCharacter(text, at),
    },
    infixes,
    prefixes: prefixTable('- + ! ~ &:address *:dereference'),
    assignments: assignmentTable(infixes, compoundSigns),
    reserved: words(isC ? `${control} sizeof typedef ${[...builtinTypes].join(' ')}` : `${control} new in`),
    assignsAnywhere: true,
    operand,
    suffix,
    infix: readChoice,
    statement,
  };
}

const unsigned = { uint32: 'u', uint64: 'ul lu ull llu' };
const cSuffixes = { float32: 'f', int64: 'l ll', imaginary: 'i j if fi il', ...unsigned };

export const c = grammarOf('c', '-> :: ##', numberStyle({ separators: "'", hasOctal: true, suffixes: cSuffixes }));
export const java = grammarOf(
  'java',
  '-> :: >>> >>>=',
  numberStyle({ separators: '_', hasOctal: true, suffixes: { float32: 'f', float64: 'd', int64: 'l' } }),
);
export const csharp = grammarOf(
  'csharp',
  '=> ?? .. >>>',
  numberStyle({
    separators: '_',
    afterPoint: '\\D',
    suffixes: { float32: 'f', float64: 'd m', int64: 'l', ...unsigned },
  }),
);
