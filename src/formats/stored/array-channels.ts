/** The channels of one stored array: itself, or its rows or columns. */
import { excerpt, formatCount } from '../../core/format';
import { info } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import { mapParts } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { Column } from '../columns/column';
import { isEvenlySpaced } from '../columns/spacing';
import { checkSize } from '../size';
import { calibrated } from './attributes';
import { countOf, type StoredArray } from './stored';

export function longSides({ shape }: StoredArray): number[] {
  return shape.filter((size) => size > 1);
}

export function wholeChannel(array: StoredArray, name: string): Column {
  const count = countOf(array.shape);
  checkSize(name, count, 1);
  return { name, ...calibrated(array, array.read(0, 1, count)) };
}

/** Samples run along the longer side, unless `layout` says otherwise or a time vector is as long as one side. */
export function arrayChannels(
  array: StoredArray,
  name: string,
  layout: ReadOptions['layout'],
  timeLength?: number,
): Pick<Dataset, 'channels' | 'notes' | 'tabular'> {
  if (countOf(array.shape) === 0) throw new Refusal(`${name} is an empty array.`);
  const sides = longSides(array);
  if (sides.length > 2) {
    throw new Refusal(
      `${name} has the shape (${excerpt(array.shape.join(', '))}). Save one or two dimensions of it: samples, and channels.`,
    );
  }
  if (sides.length < 2) return { channels: [wholeChannel(array, name)], notes: [], tabular: false };

  const [rows, columns] = sides;
  const [rowStep, columnStep] = array.order === 'F' ? [1, rows] : [columns, 1];
  if (layout === 'flat') {
    const stored = wholeChannel(array, name);
    const byRows = (values: Float64Array) =>
      values.map((_, j) => values[Math.floor(j / columns) * rowStep + (j % columns) * columnStep]);
    return { channels: [{ ...stored, ...mapParts(stored, byRows) }], notes: [], tabular: false };
  }
  const alongRows = layout ? layout === 'rows' : columns === (timeLength ?? Math.max(rows, columns));
  const [noun, other, count, length] = alongRows
    ? (['row', 'column', rows, columns] as const)
    : (['column', 'row', columns, rows] as const);
  const [channelStep, sampleStep] = alongRows ? [rowStep, columnStep] : [columnStep, rowStep];
  checkSize(name, length, count);
  const channels = Array.from({ length: count }, (_, at) => ({
    name: `${noun} ${at + 1}`,
    unnamed: true,
    ...calibrated(array, array.read(at * channelStep, sampleStep, length)),
  }));
  const note = info(
    `The array is ${formatCount(rows)} by ${formatCount(columns)}; each ${noun} was read as a channel.`,
    { label: `Read each ${other} as a channel`, options: { layout: `${other}s` } },
  );
  // np.column_stack([t, x]) is a table, whose first column is then taken as the axis.
  const [{ re: first }] = channels;
  const risesForLong =
    length > 16 && first.every((value, j) => j === 0 || value >= first[j - 1]) && first[0] < first[length - 1];
  const tabular = length > 4 && !array.complex && (risesForLong || isEvenlySpaced(first));
  return { channels, notes: layout ? [] : [note], tabular };
}
