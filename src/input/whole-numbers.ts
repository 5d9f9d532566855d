import { info, type Note } from '../core/note';
import { placeOf } from '../core/place';
import type { Span, TextSource } from '../core/source';
import { matchAt } from '../formats/printout/pasted';

const numberBehind = /(?<=(?<![\w.])((?:(?<![\w.)\]])[-+−])?(?:\.?\d(?:[\w.]|(?<=\d\.?e)[-+]){0,60}|\.)?))/iy;
const wholeNumber = /[-+−]?\.?\d(?:\w|\.(?!\.)|(?<=\d\.?e)[-+]){0,120}/iy;

/** The number that an offset falls strictly inside, if any. */
function numberAcross(text: string, offset: number): Span | undefined {
  const start = offset - (matchAt(numberBehind, text, offset)?.[1].length ?? 0);
  const end = start + (matchAt(wholeNumber, text, start)?.[0].length ?? 0);
  return start < offset && offset < end ? { start, end } : undefined;
}

/** Widens spans that cut a number, since half of one is a different number. */
export function withWholeNumbers(source: TextSource, spans: Span[]): { spans: Span[]; notes: Note[] } {
  let cut: Span | undefined;
  const widened = spans.map(({ start, end }) => {
    const [first, last] = start < end ? [numberAcross(source.text, start), numberAcross(source.text, end)] : [];
    cut ??= first ?? last;
    return { start: first?.start ?? start, end: last?.end ?? end };
  });
  const message = 'The selection cuts through a number, which is read whole.';
  return { spans: widened, notes: cut ? [{ ...info(message), place: placeOf(source, cut) }] : [] };
}
