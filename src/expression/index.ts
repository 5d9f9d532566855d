import type { UsedDefinition } from '../core/formula';
import { languageOf, maskComments } from '../core/language';
import type { Note } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import type { Complex } from '../core/samples';
import type { Reading } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { constantAt, parseLet } from './constants';
import { refuseProse } from './meaning/free-names';
import { bindingOf } from './meaning/interpret';
import { Reader, refusing } from './meaning/reader';
import { atom, isClosure, numeral, type ReadLiteral, type Site } from './meaning/value';
import { dialectOf } from './syntax/dialect';
import { parse } from './syntax/parser';
import { toReading } from './to-reading';

export { evaluateConstant } from './constants';

export function constantReader(
  source: TextSource,
): (span: Span) => { value: Complex; definitions: UsedDefinition[]; notes: Note[] } {
  const dialect = dialectOf(languageOf(source), source.text.slice(0, 20000));
  return (span) => {
    const reader = new Reader(dialect);
    const value = constantAt(span, { reader, dialect, text: source.text, source, lookup: () => undefined });
    return { value, definitions: [], notes: reader.notes };
  };
}

export function statementAt({ text }: TextSource, offset: number): Span | undefined {
  const end = text.indexOf('\n', offset);
  return { start: text.lastIndexOf('\n', offset - 1) + 1, end: end < 0 ? text.length : end };
}

export function readFormula(source: TextSource, span: Span, options: ReadOptions, readLiteral: ReadLiteral): Reading {
  const dialect = dialectOf(languageOf(source), source.text.slice(span.start, span.end));
  const text = maskComments(source.text, dialect.language);
  const reader = new Reader(dialect, readLiteral, parseLet(options.let ?? ''));
  const lookup = (name: string) => {
    const given = reader.given.get(name);
    return given === undefined ? undefined : numeral(reader.graph.constant(given), given);
  };
  const site: Site = { reader, dialect, text, source, lookup };
  const start = span.start + (/^[\w ()]*=(?![=>])/.exec(text.slice(span.start, span.end))?.[0].length ?? 0);
  return refusing(site, () => {
    const binding = bindingOf(parse(text, { start, end: span.end }, dialect), site);
    const value = isClosure(binding)
      ? binding.apply(binding.parameters.map(({ name }) => atom(reader.graph.symbol(name), name)))
      : binding;
    refuseProse(value.node, reader, text.slice(start, span.end));
    return toReading({ value, reader, name: value.text, findRate: () => undefined }, options);
  });
}

export function findRate(
  source: TextSource,
  offset: number,
): { rate: number; definition: UsedDefinition; notes: Note[] } | undefined {
  return source.text.length < offset ? undefined : undefined;
}
