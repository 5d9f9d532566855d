import { excerpt } from '../../core/format';
import { placeOf } from '../../core/place';
import { Refusal } from '../../core/refusal';
import type { Source } from '../../core/source';
import type { ResultView } from '../../worker/views';

interface Analysed {
  result: ResultView;
  sources: Source[];
}

/** The input that was read on the line of a source's cursor. */
function inputAtCursor({ result, sources }: Analysed, position: number): ResultView['inputs'][number] | undefined {
  const source = sources[position];
  if (source.kind !== 'text' || source.cursor === undefined) return undefined;
  const { line } = placeOf(source, { start: source.cursor, end: source.cursor });
  return result.inputs.find(
    ({ place }) => place && place.document === source.document && place.line <= line && line <= place.endLine,
  );
}

/**
 * A cursor on a line that has been emptied or commented out means the whole document, which may hold another array.
 * An edit should not turn the panel to that one.
 */
export function refuseLostSubject(before: Analysed, after: Analysed): void {
  for (const position of before.sources.keys()) {
    const was = inputAtCursor(before, position);
    if (!was || after.result.inputs.some(({ name }) => name === was.name) || inputAtCursor(after, position)) continue;
    throw new Refusal(`${excerpt(was.name)} is no longer where it was read.`, {
      remedies: [{ label: 'Read the document as it is now', options: {} }],
    });
  }
}
