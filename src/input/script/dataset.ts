/** A script's array as a Dataset. */
import { toArray } from '../../code/values/convert';
import { NdArray } from '../../code/values/ndarray';
import type { Snapshot } from '../../code/values/provenance';
import { isScalar, List, Struct, type Value } from '../../code/values/value';
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { mapParts } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import { Fault } from '../../code/syntax/fault';
import { parseSampleType } from '../../formats/sample-type';
import { toChannels } from '../../formats/channels';

type Contents = Pick<Dataset, 'channels' | 'tabular' | 'notes'>;

const leavesOf = (value: Value): Value[] =>
  value instanceof List
    ? value.items.flatMap(leavesOf)
    : value instanceof NdArray
      ? Array.from(value.samples().re)
      : [value];

/** The value as one array. With `layout=flat`, rows of any lengths are strung together. */
export function arrayOf(value: Value, { layout }: ReadOptions): NdArray {
  const isRagged = layout === 'flat' && value instanceof List && !value.items.every(isScalar);
  const array = toArray(isRagged ? new List(leavesOf(value)) : value);
  if (array.size === 0) throw new Fault('The array is empty: it has no values.');
  return array;
}

export function channelsOf(name: string, { re, im, shape }: Snapshot, options: ReadOptions): Contents {
  const { channels, notes, leadsWithAxis } = toChannels(name, { re, ...(im && { im }) }, shape, options);
  return { channels, notes, tabular: leadsWithAxis };
}

/** The values as they are shown: a Q format is scaled. */
export function contentsOf(name: string, array: NdArray, options: ReadOptions): Contents {
  const { fractionBits, bits, name: typeName } = array.type;
  const isScaled = fractionBits && !(options.as && parseSampleType(options.as).format);
  const samples = isScaled
    ? mapParts(array.samples(), (part) => part.map((value) => value / 2 ** fractionBits))
    : array.samples();
  const integers = { label: 'Show the integers', options: { as: `int${bits}` } };
  const notes: Note[] = isScaled
    ? [info(`${typeName} is Q${fractionBits}: each integer is divided by 2^${fractionBits}.`, integers)]
    : [];
  const contents = channelsOf(name, { ...samples, shape: array.shape, grid: undefined }, options);
  return { ...contents, notes: [...notes, ...contents.notes] };
}

/** The equally long vectors of a struct, a dictionary or a data frame, as the columns of a table. */
export function columnsOf({ fields }: Struct): Contents | undefined {
  const vectors = [...fields].flatMap(([name, field]) =>
    field instanceof NdArray && field.isVector && field.size > 1 && !field.storage.unknown
      ? [{ name: String(name), unit: '', ...field.samples() }]
      : [],
  );
  const longest = Math.max(...vectors.map(({ re }) => re.length));
  return vectors.length > 0
    ? { channels: vectors.filter(({ re }) => re.length === longest), tabular: true, notes: [] }
    : undefined;
}
