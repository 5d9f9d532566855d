/** Literals hold formulas (`[zeros(1,4) 1:3]`) and formulas hold literals (`[1 2 1]/4`): each reader is handed the other. */
import { formatCount } from '../core/format';
import { limits } from '../core/limits';
import { placeOf } from '../core/place';
import type { ReadOptions } from '../core/read-options';
import { Refusal, unlessRefused } from '../core/refusal';
import type { Dataset, FunctionSignal } from '../core/signal';
import type { Span, TextSource } from '../core/source';
import { readScript } from './script';
import { literalsCutBy, literalsIn } from './literal';
import { pastedText } from './literal/code';
import type { Reader } from './literal/read-site';

type LiteralReader = (source: TextSource, span: Span) => Dataset | undefined;

/** The values of a formula such as `sin(0:3)`, whose own grid fixes how many there are. */
function onItsGrid(reading: FunctionSignal): Dataset | undefined {
  const { re, im, sampled, parameters } = reading.sample();
  if (sampled?.sizeChosen || parameters?.length) return undefined;
  return { ...reading, kind: 'dataset', tabular: false, channels: [{ name: reading.name, unit: '', re, im }] };
}

export function readers(options: ReadOptions): { reader: Reader; readLiteral: LiteralReader } {
  let [splices, depth, nestedValues] = [0, 0, 0];
  const checkSplicing = (source: TextSource, span: Span) => {
    if (splices <= limits.splicedArrays && nestedValues <= limits.splicedValues) return;
    const [limit, what] =
      splices > limits.splicedArrays ? [limits.splicedArrays, 'arrays'] : [limits.splicedValues, 'values'];
    throw new Refusal(
      `More than the limit of ${formatCount(limit)} ${what} are spliced into this list. Write the values out, or save them to a file.`,
      { place: placeOf(source, span) },
    );
  };
  const reader: Reader = {
    options,
    readArray(source, span) {
      if (depth >= limits.definitionDepth) return undefined;
      splices++;
      checkSplicing(source, span);
      depth++;
      const reading = unlessRefused(() => readScript(source, span, { let: options.let }));
      const array = reading?.kind === 'function' ? unlessRefused(() => onItsGrid(reading)) : reading;
      if (--depth > 0) nestedValues += array?.channels[0].re.length ?? 0;
      checkSplicing(source, span);
      return array;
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
