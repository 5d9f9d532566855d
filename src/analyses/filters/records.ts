/** The input and the output of a measurement, sample for sample. */
import { excerpt, formatCount } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { mapParts } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { formatRate } from '../../core/units';
import { commonAxis } from '../algebra/pair';

/** How many samples after the output the input starts: by their times, or by the `range` that was cut from the input. */
function offsetOf({ axis: from }: Signal, { axis: to }: Signal): number {
  return Math.round(from.start * from.rate - to.start * to.rate);
}

export function alignRecords(input: Signal, output: Signal): { records: [Signal, Signal]; notes: Note[] } {
  const { axis } = commonAxis(input, output);
  const [x, y] = [input, output].map(({ name }) => excerpt(name));
  if (hasRate(input.axis) && !hasRate(axis)) {
    throw new Refusal(
      `The sample rates differ: ${formatRate(input.axis)} for ${x}, ${formatRate(output.axis)} for ${y}. Resample one of them, or give the rate of both.`,
    );
  }
  const wanted = offsetOf(input, output);
  const overlaps = wanted < output.re.length && -wanted < input.re.length;
  const firsts = overlaps ? [Math.max(0, -wanted), Math.max(0, wanted)] : [0, 0];
  const length = Math.min(input.re.length - firsts[0], output.re.length - firsts[1]);
  const [first, second] = [input, output].map((record, j) => ({
    ...record,
    ...mapParts(record, (part) => part.subarray(firsts[j], firsts[j] + length)),
    axis: { ...axis, start: (input.axis.start * input.axis.rate + firsts[0]) / axis.rate },
    measured: undefined,
  }));
  const notes: Note[] = [];
  if (!overlaps)
    notes.push(warning(`${x} and ${y} cover different times, so they are compared from their first samples.`));
  else if (length < Math.max(input.re.length, output.re.length))
    notes.push(info(`Only the ${formatCount(length)} samples that ${x} and ${y} both cover are used.`));
  return { records: [first, second], notes };
}
