import type { Script } from '../code/run/script';
import { languageOf } from '../core/language';
import { unlessRefused } from '../core/refusal';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { listsAmong } from '../formats/printout/find-lists';
import { pastedText } from '../formats/printout/pasted';
import { itemCount, literalsIn, plainCount, type Literal } from './literal/literals';
import { readLiteral } from './literal/read-literal';
import { literalAt } from './read-code';
import { readListAt } from './read-data';
import { around, scriptOf } from './script/document';

export interface FoundArray {
  name: string;
  /** The literal with its declaration; as a selection, it reads as this array. */
  span: Span;
  /** Values in all its channels. */
  count: number;
}

/** Counting a list that uses names takes a run of the script, so past this many the count is by form alone. */
const mostEvaluated = 50;

const flat = { layout: 'flat' } as const;

/** 0 if the list cannot be read. */
function countOf(read: () => Reading): number {
  const reading = unlessRefused(read);
  return reading?.kind === 'dataset' && !reading.parameters?.length ? reading.channels[0].re.length : 0;
}

function inCode(script: Script, literals: Literal[]): FoundArray[] {
  let evaluated = 0;
  return literals.flatMap((literal) => {
    const count =
      plainCount(literal) ??
      (evaluated++ < mostEvaluated ? countOf(() => readLiteral(script, literal, flat)) : itemCount(literal));
    return count ? { name: literal.name ?? 'list', span: literal.span, count } : [];
  });
}

function inText(source: TextSource, offset?: number): FoundArray[] {
  const pasted = pastedText(source, { start: 0, end: source.text.length }, true);
  return listsAmong(pasted.text, offset).flatMap((list) => {
    const count = countOf(() => readListAt(pasted, list, 'plain', flat));
    return count ? { name: list.name ?? 'list', span: { start: list.headStart, end: list.end }, count } : [];
  });
}

const isText = (source: TextSource): boolean => languageOf(source) === 'plain' || languageOf(source) === 'json';

/** The numeric literals of a document, in order. */
export function findArrays(source: TextSource): FoundArray[] {
  if (isText(source)) return inText(source);
  const script = scriptOf(source, around(0));
  return inCode(script, literalsIn(script.body));
}

/** The numeric literal whose declaration or value holds the offset. */
export function arrayAround(source: TextSource, offset: number): FoundArray | undefined {
  if (isText(source)) return inText(source, offset).at(0);
  const { script, literal } = literalAt(scriptOf(source, around(offset)), offset);
  return literal && inCode(script, [literal]).at(0);
}
