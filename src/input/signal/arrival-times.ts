/**
 * A logger stamps a row when it arrives, which need not be when it was sampled: rows come in bursts, or many within one
 * tick of the clock. Such rows are evenly sampled, and all of them are kept.
 */
import { tabulate } from '../../core/samples';
import { stepsOf } from '../../formats/columns/spacing';

/** Of the first steps, which tell as much as all would. */
export function medianStep(times: Float64Array): number {
  const steps = tabulate(Math.min(times.length - 1, 4096), (row) => times[row + 1] - times[row]).sort();
  return steps[steps.length >> 1];
}

/** The least-squares line through stamps against their row numbers, and how far the farthest stamp is from it. */
function fittedLine(times: Float64Array): { step: number; deviation: number } {
  const count = times.length;
  const middle = (count - 1) / 2;
  const mean = times.reduce((sum, time) => sum + (time - times[0]), 0) / count;
  const moment = times.reduce((sum, time, row) => sum + (row - middle) * (time - times[0]), 0);
  const step = (12 * moment) / (count * (count * count - 1));
  const off = (time: number, row: number) => Math.abs(time - times[0] - mean - step * (row - middle));
  return { step, deviation: times.reduce((most, time, row) => Math.max(most, off(time, row)), 0) };
}

export function repeatsIn(times: Float64Array): number {
  return times.length - 1 - stepsOf(times).rises;
}

/**
 * The step between samples, if the uneven stamps are only times of arrival. `statedStep` is the step that the file
 * gives; `second` is a second in the stamps' unit, if they are from a computer's clock.
 */
export function stepOfArrivals(times: Float64Array, statedStep: number | undefined, second: number | undefined) {
  const count = times.length;
  const [span, median, repeats] = [times[count - 1] - times[0], medianStep(times), repeatsIn(times)];
  const mean = span / (count - 1);
  const { step, deviation } = fittedLine(times);
  if (statedStep !== undefined && (median < statedStep / 2 || repeats > 0)) {
    // The last burst is stamped early by up to its own length.
    const slack = Math.max(0.05 * span, Math.min(stepsOf(times).largest, span / 2));
    if (Math.abs(statedStep * (count - 1) - span) <= slack) return statedStep;
  }
  const long = times.reduce((sum, time, row) => sum + (time - times[row - 1] > mean ? 1 : 0), 0);
  const isCoarse = repeats >= Math.max(3, count / 100);
  const isBursty = second !== undefined && median < mean / 3 && long >= 3 && span / long < second / 2;
  // Stamps that stray by more than a few bursts have lost rows, or a rate that changes.
  const ticks = isBursty ? long : count - 1 - repeats;
  return (isCoarse || isBursty) && deviation <= Math.max(2 * (span / ticks), span / 200) ? step : undefined;
}

/** Rows that share a stamp, spread over the tick that follows it. */
export function spreadRepeats(times: Float64Array): Float64Array {
  const tick = times.reduce(
    (least, time, row) => (time > times[row - 1] ? Math.min(least, time - times[row - 1]) : least),
    Infinity,
  );
  const spread = new Float64Array(times.length);
  for (let first = 0, end = 0; first < times.length; first = end) {
    while (times[end] === times[first]) end++;
    for (let row = first; row < end; row++) spread[row] = times[first] + (tick * (row - first)) / (end - first);
  }
  return spread;
}
