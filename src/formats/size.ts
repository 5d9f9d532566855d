import { excerpt, formatCount } from '../core/format';
import { limits } from '../core/limits';
import { type Note, warning } from '../core/note';
import { Refusal } from '../core/refusal';
import type { Dataset } from '../core/signal';

/** Refuses an input with more samples, channels or both together than the limits allow. */
export function checkSize(name: string | undefined, samples: number, channels: number): void {
  const passed = [
    { size: samples, limit: limits.samples, what: 'samples a channel' },
    { size: channels, limit: limits.channels, what: 'channels' },
    { size: samples * channels, limit: limits.cells, what: 'samples in all its channels' },
  ].find(({ size, limit }) => size > limit);
  if (!passed) return;
  throw new Refusal(
    `${name === undefined ? 'The list' : `“${excerpt(name)}”`} has more than the limit of ${formatCount(passed.limit)} ${passed.what}. Select or save a part of it.`,
  );
}

/** Rows to make room for when `rows` fill the columns and `expected` are thought to come: at most one past the limits. */
export function nextCapacity(name: string, rows: number, expected: number, width: number): number {
  checkSize(name, rows, width);
  return Math.ceil(Math.min(Math.max(expected, 1.25 * rows), limits.samples + 1, limits.cells / width + 1));
}

/** The arrays of one text up to the limit, with a warning if there are more. */
export function upToLimit(datasets: Dataset[]): Dataset[] {
  if (datasets.length > limits.arrays) datasets[0].notes.push(tooManyArrays());
  return datasets.slice(0, limits.arrays);
}

export function tooManyArrays(): Note {
  return warning(`The text has more arrays than the limit of ${limits.arrays}. To read a later one, select it.`);
}
