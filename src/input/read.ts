import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import type { Dataset, Reading } from '../core/signal';
import type { Source } from '../core/source';
import { applySampleType } from './sample-type';

function readElement(word: string): [number, number] {
  const complex = /^(.*?[\d.](?=[+-]))?([+-]?[\d.]+(?:e[+-]?\d+)?)[ij]$/.exec(word);
  const parts: [number, number] = complex ? [Number(complex[1] ?? 0), Number(complex[2])] : [Number(word), 0];
  if (word !== 'NaN' && parts.some(Number.isNaN)) throw new Refusal(`"${word}" is not a number.`);
  return parts;
}

/** The one door to the readers. */
export function readSource(source: Source, options: ReadOptions): Reading[] {
  const { name } = source;
  const dataset: Dataset = { kind: 'dataset', name, form: 'list', notes: [], tabular: false, channels: [] };
  if (source.kind === 'samples') dataset.channels.push({ name, unit: '', re: source.re, im: source.im });
  else {
    const text = source.kind === 'text' ? source.text : new TextDecoder().decode(source.bytes);
    const values = (text.match(/[^\s,;[\]{}]+/g) ?? []).map(readElement);
    if (!values.length) throw new Refusal('The list is empty.');
    const im = values.some(([, part]) => part) ? Float64Array.from(values, ([, part]) => part) : undefined;
    dataset.channels.push({ name, unit: '', re: Float64Array.from(values, ([part]) => part), im });
  }
  return [options.as ? applySampleType(dataset, options.as) : dataset];
}
