import { excerpt, formatCount } from '../core/format';
import { limits } from '../core/limits';
import { Refusal } from '../core/refusal';

/** Refuses an input with more samples, channels or both together than the limits allow. */
export function checkSize(name: string, samples: number, channels: number): void {
  const passed = [
    { size: samples, limit: limits.samples, what: 'samples a channel' },
    { size: channels, limit: limits.channels, what: 'channels' },
    { size: samples * channels, limit: limits.cells, what: 'samples in all its channels' },
  ].find(({ size, limit }) => size > limit);
  if (!passed) return;
  throw new Refusal(
    `“${excerpt(name)}” has more than the limit of ${formatCount(passed.limit)} ${passed.what}. Select or save a part of it.`,
  );
}
