/** The array that a name holds where it stands, for those who only glance at it. */
import type { Script } from '../../code/run/script';
import type { Expression } from '../../code/syntax/tree';
import { dottedName, walk } from '../../code/syntax/walk';
import { NdArray } from '../../code/values/ndarray';
import { List } from '../../code/values/value';
import { formatCount } from '../../core/format';
import { isProgramming, languageOf } from '../../core/language';
import { limits } from '../../core/limits';
import { warning } from '../../core/note';
import type { Reading } from '../../core/signal';
import type { Span, TextSource } from '../../core/source';
import { around, scriptOf } from './document';
import { caught } from './follow';
import { inSelection } from './pointing';
import { toReading } from './reading';

export interface NamedArray {
  span: Span;
  reading: Reading;
  /** Its elements lie along frequency, as those of `abs(fft(x))` do. */
  isOverBins: boolean;
}

/** In `self.x.size`, the pointer on `x` means `self.x`. */
function nameAt({ body }: Script, offset: number): Span | undefined {
  const holds = ({ start, end }: Span) => start <= offset && offset < end;
  let innermost: Span | undefined;
  walk(body.filter(holds), (node) => {
    if (holds(node) && dottedName(node as Expression)) innermost = { start: node.start, end: node.end };
  });
  return innermost;
}

/** Undefined, or a Refusal, unless the script itself comes to this array within a few steps and with nothing assumed. */
export function namedArrayAt(source: TextSource, offset: number): NamedArray | undefined {
  if (!isProgramming(languageOf(source)) || source.text.length > limits.glanceCharacters) return undefined;
  const script = scriptOf(source, around(offset));
  const span = nameAt(script, offset);
  if (!span) return undefined;
  const pointed = inSelection(script, span);
  const name = source.text.slice(span.start, span.end).replace(/->|::/g, '.');
  if (pointed.name !== name) return undefined;
  const followed = caught(pointed, { mostSteps: limits.glanceSteps });
  const { value, machine, watch } = followed;
  const size = value instanceof NdArray ? value.size : value instanceof List ? value.items.length : 0;
  const isAssumed = machine.parameters.size > 0 || watch.approach.forces;
  if (isAssumed || size < 2 || size > limits.glanceSamples) return undefined;
  if (watch.count > 1 && !pointed.probe.element)
    machine.say(warning(`This line runs ${formatCount(watch.count)} times, and this is the last value.`), undefined);
  const isOverBins = value instanceof NdArray && value.grid?.measure === 'bin';
  return { span, reading: toReading(pointed, followed, {}), isOverBins };
}
