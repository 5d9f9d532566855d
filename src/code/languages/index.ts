/** Text in any of the languages to the one tree. */
import type { Language } from '../../core/language';
import type { Span } from '../../core/source';
import { Parser, withCaretAsPower, type Grammar } from '../syntax/parser';
import { readStatements } from '../syntax/statements';
import type { Expression, Program } from '../syntax/tree';
import { c, csharp, java } from './c';
import { Preprocessor, Unit, type Surroundings } from './c-preprocessor';
import { fixedFortran, fortran, isFixedForm } from './fortran';
import { go } from './go';
import { javascript } from './javascript';
import { julia } from './julia';
import { latex, plain } from './mathematics';
import { matlab } from './matlab';
import { python } from './python';
import { r } from './r';
import { rust } from './rust';

export { guessLanguage } from './guess';

export interface ParseOptions extends Surroundings {
  language: Language;
  /** The language was inferred from the text, or the text stands in no program: `^` is then a power. */
  guessed?: boolean | undefined;
}

// prettier-ignore
const grammars: Record<Language, Grammar> = {
  python, matlab, c, javascript, java, csharp, go, rust, julia, r, fortran, latex, plain, json: plain,
};

function grammarOf(text: string, { language, guessed, fileName }: ParseOptions): Grammar {
  const grammar = language === 'fortran' && isFixedForm(text, fileName) ? fixedFortran : grammars[language];
  return guessed ? withCaretAsPower(grammar) : grammar;
}

const isPreprocessed = ({ language }: Grammar): boolean => language === 'c' || language === 'csharp';

/** A parser at an offset. In C it knows the macros and the types above. */
function parserAt(text: string, start: number, options: ParseOptions): Parser {
  const grammar = grammarOf(text, options);
  if (!isPreprocessed(grammar)) return new Parser(text, start, grammar);
  const unit = new Unit(grammar, { ...options, keeps: start });
  unit.parse(text.slice(0, start) + ' ');
  const parser = new Parser(text, start, grammar, new Preprocessor(text, unit));
  parser.types = unit.types;
  return parser;
}

/** It never throws: what cannot be parsed becomes an `invalid` statement. */
export function parseProgram(text: string, options: ParseOptions): Program {
  const grammar = grammarOf(text, options);
  const { breaks = [] } = options;
  if (!isPreprocessed(grammar))
    return { body: readStatements(Object.assign(new Parser(text, 0, grammar), { breaks })), headers: [] };
  const unit = new Unit(grammar, options);
  return { body: unit.parse(text), headers: unit.headers };
}

/** The expression, or assignment, that fills a span of the text. It throws a Fault. */
export function parseExpression(text: string, span: Span, options: ParseOptions): Expression {
  const parser = parserAt(text.slice(0, span.end), span.start, options);
  parser.mode = {};
  const expression = parser.grammar.whole?.(parser) ?? parser.expression();
  while (parser.accept(';'));
  if (!parser.at('end')) throw parser.unexpected();
  return expression;
}
