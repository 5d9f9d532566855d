/** A document as one program: its earlier cells, its headers and its own text, parsed once. */
import { languageOf, type Language } from '../../core/language';
import { Refusal } from '../../core/refusal';
import type { TextSource } from '../../core/source';
import { parseProgram } from '../languages';
import { rulesOf, type Rules } from '../languages/rules';
import { numberNode, textNode } from '../syntax/nodes';
import type { Statement } from '../syntax/tree';
import type { Site } from '../values/unknown';
import { Survey } from './effects';

export interface Script {
  source: TextSource;
  rules: Rules;
  /** The statements of the document's own text. */
  body: Statement[];
  /** All the statements in the order in which they run, with a call of `main` at the end where there is one. */
  statements: Statement[];
  /** The text of each top-level statement that is not the document's own. */
  elsewhere: Map<Statement, Site['source']>;
  /** The headers that were read. */
  files: string[];
  survey: Survey;
}

/** The functions with which a compiled program starts, in order. */
function entryCalls(survey: Survey, { declares, language }: Rules): Statement[] {
  const isDefined = (name: string) => survey.inventory.functionsOf(name).length > 0;
  const names =
    !declares || language === 'javascript'
      ? []
      : ([['main'], ['Main'], ['app_main'], ['setup', 'loop']].find(([name]) => isDefined(name)) ?? []);
  const span = { start: 0, end: 0 };
  // It is started with no arguments but its own name.
  const argumentsOf = (name: string) =>
    language === 'c' && survey.inventory.functionsOf(name)[0].parameters.length === 2
      ? [{ value: numberNode(span, 1) }, { value: textNode(span, '') }]
      : [];
  return names.filter(isDefined).map((name) => ({
    ...span,
    kind: 'expression',
    expression: { ...span, kind: 'call', callee: { ...span, kind: 'name', name }, args: argumentsOf(name) },
  }));
}

/** `keeps` is an offset whose branch of `#if` is taken, whatever the condition. No run of numbers crosses `breaks`. */
export function parseScript(
  source: TextSource,
  language: Language = languageOf(source),
  guessed = false,
  keeps?: number,
  breaks?: number[],
): Script {
  const rules = rulesOf(language, guessed);
  const { readNeighbour, earlierCells = [], name } = source;
  const readHeader = (path: string): string => {
    if (!readNeighbour) throw new Refusal(`${path} cannot be read, because this text is not a file in a folder.`);
    return new TextDecoder().decode(readNeighbour(path));
  };
  const options = { language, guessed, fileName: name, readHeader };
  const { body, headers } = parseProgram(source.text, { ...options, keeps, breaks });
  const others = [
    ...earlierCells.map(({ document, text }) => ({
      source: { text, name, document },
      body: parseProgram(text, options).body,
    })),
    ...headers.map(({ path, text, body }) => ({ source: { text, name: path }, body })),
  ];
  const own = [...others.flatMap((other) => other.body), ...body];
  const survey = new Survey(own, rules);
  return {
    source,
    rules,
    body,
    statements: [...own, ...entryCalls(survey, rules)],
    elsewhere: new Map(others.flatMap((other) => other.body.map((statement) => [statement, other.source] as const))),
    files: headers.map(({ path }) => path),
    survey,
  };
}
