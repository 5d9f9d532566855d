/** Puts rows in the order of their time column, whatever order they were written in. */
import { formatCount, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { type Column, ignoreTime, quoted } from '../../formats/columns/column';
import { countMissing, fillGaps } from './interpolate';
import { stepsOf } from '../../formats/columns/spacing';

/** Takes a column as it was read to the rows that are used, in their order. */
export type Arrange = (values: Float64Array) => Float64Array;

interface RowOrder {
  /** Ascending, perhaps with repeats. */
  times: Float64Array;
  arrange: Arrange;
  notes: Note[];
}

export function orderRows(column: Column): RowOrder {
  const { times, notes } = completeTimes(column);
  const kept: Arrange = (values) => values.subarray(0, times.length);
  const ordered = (rearrange: Arrange, note: Note): RowOrder => ({
    times: rearrange(times),
    arrange: (values) => rearrange(kept(values)),
    notes: [...notes, note],
  });

  const { rises, falls } = stepsOf(times);
  if (falls === 0) return { times, arrange: kept, notes };
  if (rises === 0) {
    const note = info(`${quoted(column)} runs backwards, so the rows were reversed.`, ignoreTime);
    return ordered((values) => values.toReversed(), note);
  }
  const turn = times.findIndex((time, row) => time < times[row - 1]);
  const place = column.locate?.(turn);
  const order = Uint32Array.from(times.keys()).sort((a, b) => times[a] - times[b] || a - b);
  const sort: Arrange = (values) => Float64Array.from(order, (row) => values[row]);
  if (turn > 1 && startsAgain(times, turn, falls, sort(times))) {
    const message = `${quoted(column)} starts again after ${plural(turn, 'row')}, so the table holds ${formatCount(falls + 1)} runs. Only the first is used; select the rows of another to see it.`;
    return ordered((values) => values.subarray(0, turn), { ...warning(message, ignoreTime), place });
  }
  const message = `${quoted(column)} is out of order in ${plural(falls, 'place')}, so the rows were sorted by it.`;
  return ordered(sort, { ...warning(message, ignoreTime), place });
}

/** Sorting would shuffle separate runs into one: they share stamps, or a few long ones cover the same time. */
function startsAgain(times: Float64Array, turn: number, falls: number, sorted: Float64Array): boolean {
  const repeats = times.length - 1 - stepsOf(sorted).rises;
  if (repeats >= times.length / 4 || (repeats > 0 && times[turn] === times[0])) return true;
  const overlaps = times[turn + 1] < (times[0] + times[turn - 1]) / 2 && sorted[turn - 1] < times[turn - 1];
  return overlaps && turn >= 8 && falls <= Math.min(100, times.length / 8);
}

/** A missing stamp is put where its neighbours point. Rows after the last stamp may be sums, and are left out. */
function completeTimes(column: Column): { times: Float64Array; notes: Note[] } {
  const { re } = column;
  const missing = countMissing(re);
  if (missing === 0) return { times: re, notes: [] };
  if (missing === re.length) {
    throw new Refusal(`The time column ${quoted(column)} is empty.`, { remedies: [ignoreTime] });
  }
  const first = re.findIndex((time) => !Number.isNaN(time));
  const last = re.findLastIndex((time) => !Number.isNaN(time));
  const times = fillGaps(re.subarray(0, last + 1));
  const step = last > first ? (re[last] - re[first]) / (last - first) : 0;
  for (let row = 0; row < first; row++) times[row] -= (first - row) * step;

  const trailing = re.length - times.length;
  const outcomes = [
    ...(missing > trailing ? [`${formatCount(missing - trailing)} placed in step with the rest`] : []),
    ...(trailing > 0 ? [`${formatCount(trailing)} at the end left out`] : []),
  ];
  const note = warning(
    `${quoted(column)} is missing in ${plural(missing, 'row')}: ${outcomes.join(', ')}.`,
    ignoreTime,
  );
  return { times, notes: [{ ...note, place: column.locate?.(re.findIndex(Number.isNaN)) }] };
}
