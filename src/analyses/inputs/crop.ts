import { excerpt, formatCount, formatQuantity } from '../../core/format';
import { info, type Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { mapParts, type Samples } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { parseReal } from '../parse-options';

/** Samples `first` up to but not including `end`, with the axis and the formula's interval moved to match. */
export function cropSignal(signal: Signal, first: number, end: number, note: Note): Signal {
  const crop = (samples: Samples): Samples => mapParts(samples, (part) => part.subarray(first, end));
  const { axis, sampled } = signal;
  const cropped: Signal = {
    ...signal,
    ...crop(signal),
    axis: { ...axis, start: axis.start + first / axis.rate },
    overlays: signal.overlays?.map((channel) => ({ ...channel, ...crop(channel) })).filter(({ re }) => re.length > 0),
    notes: [...signal.notes, note],
  };
  if (sampled) {
    const { from, to } = sampled.interval;
    const at = (index: number): number => from + ((to - from) * index) / signal.re.length;
    cropped.sampled = { formula: sampled.formula, interval: { from: at(first), to: at(end) } };
  }
  return cropped;
}

/** A bound this close above a sample, in steps, is that sample's position but for rounding. */
const boundSlack = 1e-6;

/** Applies the `range` option, "FROM:TO" in the axis's unit; either end may be left out. */
export function cropToRange(signal: Signal, range: string): Signal {
  const { axis, re } = signal;
  const whole = { label: 'Analyse all of it', options: { range: null } };
  const bounds = range
    .split(':')
    .map((bound, side) => (bound.trim() === '' ? (side ? Infinity : -Infinity) : parseReal(bound)));
  if (bounds.length !== 2 || !(bounds[0] < bounds[1])) {
    throw new Refusal(`The range must be FROM:TO with FROM below TO, not “${excerpt(range)}”.`, { remedies: [whole] });
  }
  const [first, end] = bounds.map((bound) =>
    Math.min(re.length, Math.max(0, Math.ceil((bound - axis.start) * axis.rate - boundSlack))),
  );
  const position = (index: number): string => formatQuantity(axis.start + index / axis.rate, axis.unit, 6);
  if (first >= end) {
    throw new Refusal(
      `No sample lies in the range ${excerpt(range)}: the data runs from ${position(0)} to ${position(re.length - 1)}.`,
      { remedies: [whole] },
    );
  }
  const count = `${formatCount(end - first)} of the ${formatCount(re.length)} samples`;
  return cropSignal(
    signal,
    first,
    end,
    info(`Only ${count} are analysed, from ${position(first)} to ${position(end - 1)}.`, whole),
  );
}
