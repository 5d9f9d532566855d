import { plural } from '../core/format';
import { info } from '../core/note';
import { Refusal } from '../core/refusal';
import { tabulate } from '../core/samples';
import type { Channel, Dataset } from '../core/signal';
import { quoted } from './columns/column';
import { complexPairs } from './columns/complex-pairs';

const remedies = [{ label: 'Read the values as written', options: { as: null } }];

function deinterleave(channel: Channel): Channel {
  const { re } = channel;
  if (re.length % 2) {
    throw new Refusal(
      `I/Q data comes in pairs, but there ${re.length === 1 ? 'is' : 'are'} ${plural(re.length, 'value')}.`,
      { remedies },
    );
  }
  return {
    ...channel,
    re: tabulate(re.length / 2, (j) => re[2 * j]),
    im: tabulate(re.length / 2, (j) => re[2 * j + 1]),
  };
}

/** Where the pairs of channels start: at one named I or re, else after a table's odd first column. */
function firstPaired({ channels, tabular }: Dataset): number {
  const named = complexPairs(channels).at(0);
  return named ? channels.indexOf(named.parts[0]) : tabular ? channels.length % 2 : 0;
}

/** Makes complex samples of interleaved values, or of neighbouring channels where there are several. */
export function pairAsComplex(dataset: Dataset): Dataset {
  const { channels } = dataset;
  if (channels.some(({ im }) => im)) return dataset;
  if (channels.length === 1 || (!dataset.tabular && channels.length % 2)) {
    return { ...dataset, channels: channels.map(deinterleave) };
  }
  const first = firstPaired(dataset);
  const paired = channels.slice(0, first);
  for (let index = first; index < channels.length; index += 2) {
    const [i, q] = [channels[index], channels.at(index + 1)];
    paired.push(q ? { ...i, name: `${i.name} + i·${q.name}`, im: q.re } : i);
  }
  const note = info(`I is taken from ${quoted(channels[first])} and Q from ${quoted(channels[first + 1])}.`);
  return { ...dataset, channels: paired, notes: [...dataset.notes, note] };
}
