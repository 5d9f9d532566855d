/**
 * Texts laid out in lines, each known by its headings. The printouts of numpy, torch, Node and gdb's `print` are
 * bracketed lists, which the reader of literals takes.
 */
import type { Dataset } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { pastedText, refusing, type Code } from '../literal/code';
import { isCoe, readCoe } from '../literal/coe';
import type { Reader } from '../literal/read-site';
import { upToLimit } from '../../formats/size';
import { isHexDump, isHexWords, readHexWords, refuseHexDump } from './hex';
import { isJuliaPrintout, readJuliaPrintout } from './julia';
import { isMatlabPrintout, readMatlabPrintout } from './matlab';
import { isByteString, isMemoryDump, readMemoryDump, refuseByteString } from './gdb';
import { isPandasPrintout, readPandasPrintout } from './pandas';
import { isRPrintout, readRPrintout } from './r';

const printouts: [is: (opening: Code, ending: string) => boolean, read: (code: Code, reader: Reader) => Dataset[]][] = [
  [({ text }) => isCoe(text), (code, reader) => [readCoe(code, reader)]],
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
export function readPrintout(source: TextSource, span: Span, opening: Code, reader: Reader): Dataset[] | undefined {
  const ending = source.text.slice(Math.max(span.start, span.end - 300), span.end);
  const read = printouts.find(([is]) => is(opening, ending))?.[1];
  if (!read) return undefined;
  const code = pastedText(source, span, 'plain');
  return upToLimit(refusing(code, () => read(code, reader)));
}
