import { formatCount, plural } from '../core/format';
import { limits } from '../core/limits';
import { info, type Note, type Remedy } from '../core/note';
import type { ReadOptions } from '../core/read-options';
import { Refusal } from '../core/refusal';
import { mapParts, tabulate, type Samples } from '../core/samples';
import type { Channel } from '../core/signal';
import { parseSampleType } from './sample-type';
import { isEvenlySpaced, stepsOf } from './columns/spacing';

type Layout = NonNullable<ReadOptions['layout']>;

const layoutLabels: Record<Layout, string> = {
  rows: 'Take each row as a channel',
  columns: 'Take each column as a channel',
  flat: 'Read as one list',
};

export function layoutRemedy(layout: Layout): Remedy {
  return { label: layoutLabels[layout], options: { layout } };
}

/**
 * Splits values in row-major order into channels. Unless `layout` says otherwise, samples run along the longer side.
 * `leadsWithAxis` is true of points such as [t, y], whose first column alone rises evenly for too long to be chance.
 */
export function toChannels(
  name: string,
  samples: Samples,
  shape: readonly number[],
  options: ReadOptions,
): { channels: Channel[]; notes: Note[]; leadsWithAxis: boolean } {
  const sides = shape.filter((length) => length !== 1);
  if (sides.length < 2 || options.layout === 'flat')
    return { channels: [{ name, unit: '', ...samples }], notes: [], leadsWithAxis: false };
  const size = sides.map(formatCount).join(' × ');
  if (sides.length > 2) {
    throw new Refusal(
      `This array is ${size}; only one or two dimensions can be read as channels. Select a part of it.`,
      {
        remedies: [layoutRemedy('flat')],
      },
    );
  }

  const [rows, columns] = sides;
  const holdsPairs = columns === 2 && !!options.as && parseSampleType(options.as).iq;
  const layout = options.layout ?? (rows < columns || (rows === columns && !holdsPairs) ? 'rows' : 'columns');
  const count = layout === 'rows' ? rows : columns;
  const others = [layoutRemedy(layout === 'rows' ? 'columns' : 'rows'), layoutRemedy('flat')];
  if (count > limits.channels) {
    throw new Refusal(`${plural(count, 'channel')} are more than the limit of ${formatCount(limits.channels)}.`, {
      remedies: others,
    });
  }
  const line = layout === 'rows' ? 'row' : 'column';
  const channels = Array.from({ length: count }, (_, index) => ({
    name: `${name} ${line} ${index + 1}`,
    unit: '',
    ...mapParts(samples, (part) =>
      layout === 'rows'
        ? part.subarray(index * columns, (index + 1) * columns)
        : tabulate(rows, (row) => part[row * columns + index]),
    ),
  }));
  if (count === 2 && !samples.im && !options.as)
    others.push({ label: 'Read the pairs as I and Q', options: { as: 'iq' } });
  const [first, second] = channels;
  const rises = layout === 'columns' && !samples.im && stepsOf(first.re).smallest > 0;
  const leadsWithAxis = rises && rows >= 8 && !holdsPairs && isEvenlySpaced(first.re) && !isEvenlySpaced(second.re);
  if (rises && !leadsWithAxis) others.push({ label: 'Take the first column as time', options: { time: first.name } });
  return {
    channels,
    leadsWithAxis,
    notes: options.layout ? [] : [info(`The array is ${size}, and each ${line} is taken as a channel.`, ...others)],
  };
}
