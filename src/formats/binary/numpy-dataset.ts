import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { splitHeading } from '../columns/heading';
import { checkSize } from '../size';
import { arrayChannels, longSides } from '../stored/array-channels';
import { countOf } from '../stored/stored';
import { parseNpy } from './npy';

/** A plain array is its channels, and an array of records is a table of its numeric fields. */
export function readNpy({ bytes, name }: BytesSource, { layout }: ReadOptions): Dataset {
  const stored = parseNpy(bytes, name);
  const dataset = { kind: 'dataset', name, form: 'numpy array' } as const;
  if (stored.kind === 'array') return { ...dataset, ...arrayChannels(stored, name, layout) };
  const fields = stored.kind === 'struct' ? [...stored.elements[0]] : [];
  const arrays = fields.flatMap(([heading, field]) => (field.kind === 'array' ? [{ heading, field }] : []));
  if (arrays.length === 0) {
    const what = stored.kind === 'other' ? stored.what : 'an array of text';
    throw new Refusal(`${name} is ${what}, not plain numbers. Save it with .astype(float) or .astype(complex).`);
  }
  const [{ field: first }] = arrays;
  if (arrays.length === 1 && longSides(first).length > 1) return { ...dataset, ...arrayChannels(first, name, layout) };
  if (longSides(first).length > 1) {
    throw new Refusal(`${name} has records in the shape (${first.shape.join(', ')}). Save one dimension of it.`);
  }
  checkSize(name, countOf(first.shape), arrays.length);
  const channels = arrays.map(({ heading, field }) => {
    const [channel] = arrayChannels(field, name, undefined).channels;
    const { name: label, unit } = splitHeading(heading);
    return { ...channel, name: label || name, unit: channel.unit || unit };
  });
  return { ...dataset, channels, notes: [], tabular: channels.length > 1 };
}
