/** A formula's own interval stands in for the options `from` and `to`. */
import type { Interval } from '../../core/formula';
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Support } from '../../formula/graph/support';
import { formatEnd } from '../../formula/sampling/doubts';
import { isIndexName } from './free-names';

/** An end typed as 3.1416 may pass the formula's own by this share of the interval. */
const slack = 1e-3;

/** An index takes just the whole numbers that the conditions allow. */
function intervalOf({ from, to, holdsEnds }: Support, variable: string): Interval {
  const counts = isIndexName(variable) && Number.isInteger(from) && Number.isInteger(to) && to - from > 4;
  return counts ? { from: from + Number(!holdsEnds[0]), to: to + Number(holdsEnds[1]) } : { from, to };
}

export function withOwnInterval(
  support: Support | undefined,
  variable: string,
  options: ReadOptions,
): { options: ReadOptions; notes: Note[] } {
  if (!support) return { options, notes: [] };
  const own = intervalOf(support, variable);
  const { from = own.from, to = own.to } = options;
  const margin = slack * (own.to - own.from);
  const ends = `from ${variable} = ${formatEnd(support.from)} to ${formatEnd(support.to)}`;
  if (from < own.from - margin || to > own.to + margin) {
    throw new Refusal(`The formula has no value outside its own interval, ${ends}.`, {
      remedies: [{ label: 'Use its own interval', options: { from: null, to: null } }],
    });
  }
  const isGiven = options.from !== undefined && options.to !== undefined;
  return {
    options: { ...options, from, to },
    notes: isGiven ? [] : [info(`The formula gives its own interval, ${ends}.`)],
  };
}
