/** Texts laid out in lines, each known by its headings. Printed lists in brackets are in find-lists.ts. */
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { pastedText, type Pasted } from './pasted';
import { isCoe, readCoe } from './coe';
import type { ReadOptions } from '../../core/read-options';
import { upToLimit } from '../size';
import { isHexDump, isHexWords, readHexWords, refuseHexDump } from './hex';
import { isJuliaPrintout, readJuliaPrintout } from './julia';
import { isMatlabPrintout, readMatlabPrintout } from './matlab';
import { isByteString, isMemoryDump, readMemoryDump, refuseByteString } from './gdb';
import { isPandasPrintout, readPandasPrintout } from './pandas';
import { isRPrintout, readRPrintout } from './r';

const printouts: [
  is: (opening: Pasted, ending: string) => boolean,
  read: (pasted: Pasted, options: ReadOptions) => Dataset[],
][] = [
  [({ text }) => isCoe(text), (pasted, options) => [readCoe(pasted, options)]],
  [isJuliaPrintout, readJuliaPrintout],
  [isPandasPrintout, readPandasPrintout],
  [isMatlabPrintout, readMatlabPrintout],
  [isRPrintout, readRPrintout],
  [isMemoryDump, readMemoryDump],
  [isByteString, refuseByteString],
  [isHexWords, readHexWords],
  [isHexDump, refuseHexDump],
];

/** `opening` is the start of the span, which with its end is all that is looked at until a printout is recognised. */
export function readPrintout(
  source: TextSource,
  span: Span,
  opening: Pasted,
  options: ReadOptions,
): Dataset[] | undefined {
  const ending = source.text.slice(Math.max(span.start, span.end - 300), span.end);
  const read = printouts.find(([is]) => is(opening, ending))?.[1];
  if (!read) return undefined;
  return upToLimit(read(pastedText(source, span), options));
}
