/** Formulas as they are written in code and in mathematics, with their names looked up in the document. */
import type { UsedDefinition } from '../core/formula';
import type { Note } from '../core/note';
import type { Complex } from '../core/samples';
import type { Span, TextSource } from '../core/source';
import { constantAt } from './constants';
import { Reader } from './meaning/reader';
import type { Site } from './meaning/value';
import { rateAt, type FoundRate } from './names/rate';
import { Scope } from './names/scope';
import type { Program } from './names/program';
import { positionAt } from './pointed';
import { programAt } from './read-formula';

export { evaluateConstant } from './constants';
export { readFormula } from './read-formula';

/** Reads elements of a literal, such as `pi/2` or `GAIN/2`. Each definition and note comes back once, with its first use. */
export function constantReader(
  source: TextSource,
): (span: Span) => { value: Complex; definitions: UsedDefinition[]; notes: Note[] } {
  let program: Program | undefined;
  let current: { index: number; site: Site } | undefined;
  return (span) => {
    program ??= programAt(source, { start: Math.max(0, span.start - 2000), end: span.end + 2000 });
    const position = positionAt(span.start, program);
    // The elements of one literal share a reader, until its graph of constants has grown large.
    if (current?.index !== position.index || current.site.reader.isCrowded) {
      current = {
        index: position.index,
        site: new Scope(program, new Reader(program.dialect)).siteAt(position, program.sheet),
      };
    }
    const { reader } = current.site;
    const [known, said] = [reader.definitions.length, reader.notes.length];
    const value = constantAt(span, current.site);
    return { value, definitions: reader.definitions.slice(known), notes: reader.notes.slice(said) };
  };
}

/** The statement at a cursor, or the one before it on the same line. */
export function statementAt(source: TextSource, offset: number): Span | undefined {
  const { text } = source;
  const program = programAt(source, { start: Math.max(0, offset - 1000), end: offset + 1000 });
  const index = program.indexAt(offset);
  const [before, next] = [program.statements[index - 1], program.statements[index]];
  const sharesLine = (from: number, to: number): boolean => !/[\r\n]/.test(text.slice(from, to));
  const follows = before?.sheet === program.sheet && sharesLine(before.end, offset);
  const found =
    next && next.start <= offset ? next : follows ? before : next && sharesLine(offset, next.start) ? next : undefined;
  return found && found.end > found.start ? { start: found.start, end: found.end } : undefined;
}

/** A sample rate, such as `fs` or `SAMPLE_RATE`, that is defined at the offset. */
export function findRate(source: TextSource, offset: number): FoundRate | undefined {
  // Most data has no such name near it, and need not be scanned for statements.
  if (![source, ...(source.earlierCells ?? [])].some(({ text }) => /f_?s|sr|rate|freq/i.test(text))) return undefined;
  const program = programAt(source, { start: Math.max(0, offset - 2000), end: offset + 2000 });
  return rateAt(positionAt(offset, program), program);
}
