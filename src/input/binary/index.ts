import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { looksLikeText } from '../decode';

export function readBinary(source: BytesSource, options: ReadOptions): Dataset | undefined {
  if (options.encoding || looksLikeText(source.bytes)) return undefined;
  throw new Refusal(`${source.name} is not text.`);
}
