import { tabulate } from '../../core/samples';
import type { TimedSamples } from '../../core/signal';
import type { Timeline } from './timeline';

/** Filling this share of the samples costs a tone at most twice that share of its height. */
const harmlessGaps = 0.03;

/** The readings at their true positions on the axis, if interpolating them can lose or invent a tone. */
export function measuredSamples(
  values: Float64Array,
  missing: number,
  { axis, uneven }: Timeline,
): TimedSamples | undefined {
  if (!uneven && missing <= harmlessGaps * values.length) return undefined;
  const last = values.length - 1;
  const stamps = uneven?.times;
  const step = (row: number) => (stamps ? (last * (stamps[row] - stamps[0])) / (stamps[last] - stamps[0]) : row);
  const times = tabulate(values.length, (row) => axis.start + step(row) / axis.rate);
  if (missing === 0) return { times, values };
  const isKnown = (_: number, row: number) => !Number.isNaN(values[row]);
  return { times: times.filter(isKnown), values: values.filter(isKnown) };
}
