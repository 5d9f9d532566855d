/** Literals hold formulas (`[zeros(1,4) 1:3]`) and formulas hold literals (`[1 2 1]/4`): each reader is handed the other. */
import { limits } from '../core/limits';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Dataset, FunctionSignal } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readFormula } from '../expression';
import { literalsCutBy, literalsIn } from './literal';
import { pastedText } from './literal/code';
import type { Reader } from './literal/read-site';

type LiteralReader = (source: TextSource, span: Span) => Dataset | undefined;

/** Arrays spliced into lists, in all. Without a bound, `b = [a a]; c = [b b]; …` would take exponential time. */
const mostSplices = 1000;
/** Values spliced into lists that are themselves spliced, which may double at every level. */
const mostNestedValues = 2 ** 20;

/** Undefined in place of a Refusal, for a reading that is only one of the possibilities. */
export function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The values of a formula such as `sin(0:3)`, whose own grid fixes how many there are. */
function onItsGrid(reading: FunctionSignal): Dataset | undefined {
  const { re, im, sampled, parameters } = reading.sample();
  if (sampled?.sizeChosen || parameters?.length) return undefined;
  return { ...reading, kind: 'dataset', tabular: false, channels: [{ name: reading.name, unit: '', re, im }] };
}

export function readers(options: ReadOptions): { reader: Reader; readLiteral: LiteralReader } {
  let [splices, depth, nestedValues] = [0, 0, 0];
  const reader: Reader = {
    options,
    readArray(source, span) {
      if (++splices > mostSplices || depth >= limits.definitionDepth) return undefined;
      depth++;
      const reading = unlessRefused(() => readFormula(source, span, { let: options.let }, readLiteral));
      const array = reading?.kind === 'function' ? unlessRefused(() => onItsGrid(reading)) : reading;
      if (--depth > 0) nestedValues += array?.channels[0].re.length ?? 0;
      return nestedValues > mostNestedValues ? undefined : array;
    },
  };
  const readLiteral: LiteralReader = (source, span) => {
    const literals = literalsCutBy(source, span, reader) ?? literalsIn(pastedText(source, span), reader);
    const found =
      literals?.claim === 'sure'
        ? literals.read()
        : literals?.claim === 'grouping'
          ? unlessRefused(() => literals.read())
          : undefined;
    return found?.length === 1 ? found[0].dataset : undefined;
  };
  return { reader, readLiteral };
}
