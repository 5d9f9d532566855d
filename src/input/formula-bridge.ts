/** Literals hold formulas (`[zeros(1,4) 1:3]`) and formulas hold literals (`[1 2 1]/4`): each reader is handed the other. */
import { limits } from '../core/limits';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Dataset } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readFormula } from '../expression';
import { literalsCutBy, literalsIn } from './literal';
import { pastedText } from './literal/code';
import type { Reader } from './literal/read-site';

type LiteralReader = (source: TextSource, span: Span) => Dataset | undefined;

/** Arrays spliced into lists, in all. Without a bound, `b = [a a]; c = [b b]; …` would take exponential time. */
const mostSplices = 1000;

export function readers(options: ReadOptions): { reader: Reader; readLiteral: LiteralReader } {
  let [splices, depth] = [0, 0];
  const reader: Reader = {
    options,
    readArray(source, span) {
      if (++splices > mostSplices || depth >= limits.definitionDepth) return undefined;
      depth++;
      try {
        const reading = readFormula(source, span, { let: options.let }, readLiteral);
        return reading.kind === 'dataset' ? reading : undefined;
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      } finally {
        depth--;
      }
    },
  };
  const readLiteral: LiteralReader = (source, span) => {
    const literals = literalsCutBy(source, span, reader) ?? literalsIn(pastedText(source, span), reader);
    if (!literals || literals.claim === 'operand' || literals.claim === 'among') return undefined;
    try {
      const found = literals.read();
      return found.length === 1 ? found[0].dataset : undefined;
    } catch (error) {
      if (error instanceof Refusal && literals.claim === 'grouping') return undefined;
      throw error;
    }
  };
  return { reader, readLiteral };
}

export function literalReader(options: ReadOptions): LiteralReader {
  return readers(options).readLiteral;
}
