import type { Span } from '../../core/source';

export interface SelectedText extends Span {
  /** The line on which it starts. */
  line: number;
  text: string;
}

const loneNumber = /^[\s,;]*([-+]?[\d.]+(e[-+]?\d+)?[fij]?|0x[\da-f]+)[\s,;]*$/i;

/**
 * VS Code reports a column (box) selection as one selection a line, like any others. They are a box when there are
 * more than any analysis has inputs and each lies on a line of its own, or when each holds just one number.
 */
function isBox(pieces: SelectedText[]): boolean {
  if (pieces.every(({ text }) => text.length < 100 && loneNumber.test(text))) return true;
  const onItsOwnLine = ({ line, text }: SelectedText, index: number) =>
    !/[\r\n]/.test(text) && line !== pieces[index - 1]?.line;
  return pieces.length > 2 && pieces.every(onItsOwnLine);
}

/** Without its last line break, so that a line added below a selection stays out of it. */
function trimmed({ start, end, text }: SelectedText): Span {
  const lineBreak = /\r?\n$/.exec(text.slice(-2))?.[0] ?? '';
  return { start, end: text === lineBreak ? start : end - lineBreak.length };
}

/** The inputs that an editor's selections stand for, in the document's order, each as its spans. */
export function groupSelections(selections: SelectedText[]): Span[][] {
  const pieces = selections.toSorted((a, b) => a.start - b.start);
  const filled = pieces.filter(({ text }) => text !== '');
  if (filled.length > 1 && isBox(pieces)) return [pieces.map(({ start, end }) => ({ start, end }))];
  return pieces.map((piece) => [trimmed(piece)]);
}
