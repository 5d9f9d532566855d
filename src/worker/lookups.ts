/** Small questions about a document, for the hover, the cursor, the list of second inputs and inserting. */
import { offsetOf, placeOf } from '../core/place';
import { unlessRefused } from '../core/refusal';
import type { TextSource } from '../core/source';
import { arrayAround, findArrays } from '../input/find-arrays';
import { readSource } from '../input/read';
import { statementAt } from '../input/script';
import { namedArrayAt } from '../input/script/named-array';
import { type ArrayGlance, glanceOf } from './glance';
import { lineSummaries } from './line-summaries';

interface Position {
  source: TextSource;
  offset: number;
}

function glanceAtName({ source, offset }: Position): ArrayGlance | undefined {
  const named = namedArrayAt(source, offset);
  return named && { ...glanceOf(source, named.reading, named.isOverBins), nameSpan: named.span };
}

function glanceAtLiteral({ source, offset }: Position, minimumLength: number): ArrayGlance | undefined {
  const array = arrayAround(source, offset);
  if (!array || array.count < minimumLength) return undefined;
  return glanceOf(source, readSource({ ...source, selection: [array.span] }, {})[0]);
}

/** Undefined for anything but a designed filter, or an array that is long enough and can be read. */
function glanceAt(position: Position & { minimumLength: number }): ArrayGlance | undefined {
  const { minimumLength } = position;
  const found =
    unlessRefused(() => glanceAtName(position)) ?? unlessRefused(() => glanceAtLiteral(position, minimumLength));
  return found && (found.analysis === 'response' || found.count >= minimumLength) ? found : undefined;
}

export const lookups = {
  listArrays: (source: TextSource) => findArrays(source),

  arrayAt: ({ source, offset }: Position) => arrayAround(source, offset),

  /** The last line of the statement that is under way at the end of a line, both from 0: where a result can follow it. */
  lastLineOfStatement({ source, line }: { source: TextSource; line: number }): number {
    const lineEnd = offsetOf(source.text, line + 1, Infinity) ?? source.text.length;
    const statement = statementAt(source, lineEnd);
    return statement ? Math.max(line, placeOf(source, statement).endLine - 1) : line;
  },

  glanceAt,
  lineSummaries,
};
