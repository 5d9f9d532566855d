/** Text in any of the languages to the one tree. */
import type { Language } from '../../core/language';
import type { Span } from '../../core/source';
import { Parser, withCaretAsPower, type Grammar } from '../syntax/parser';
import { readStatements } from '../syntax/statements';
import type { Expression, Program } from '../syntax/tree';
import { latex, plain } from './mathematics';
import { matlab } from './matlab';
import { python } from './python';

export { guessLanguage } from './guess';

export interface ParseOptions {
  language: Language;
  /** The language was inferred from the text, or the text stands in no program: `^` is then a power. */
  guessed?: boolean | undefined;
  fileName?: string | undefined;
  /** The text of a file that `#include "…"` names. It throws an Error whose message is the cause. */
  readHeader?: ((path: string) => string) | undefined;
  /** An offset whose branch of `#if` is taken, whatever its condition. */
  keeps?: number | undefined;
}

const grammars: Partial<Record<Language, Grammar>> = { python, matlab, latex };

function grammarOf({ language, guessed }: ParseOptions): Grammar {
  const grammar = grammars[language] ?? plain;
  return guessed ? withCaretAsPower(grammar) : grammar;
}

/** It never throws: what cannot be parsed becomes an `invalid` statement. */
export function parseProgram(text: string, options: ParseOptions): Program {
  return { body: readStatements(new Parser(text, 0, grammarOf(options))), headers: [] };
}

/** The expression, or assignment, that fills a span of the text. It throws a Fault. */
export function parseExpression(text: string, span: Span, options: ParseOptions): Expression {
  const parser = new Parser(text.slice(0, span.end), span.start, grammarOf(options));
  parser.mode = {};
  const expression = parser.grammar.whole?.(parser) ?? parser.expression();
  while (parser.accept(';'));
  if (!parser.at('end')) throw parser.unexpected();
  return expression;
}
