/** Impulse and step responses, followed until they have settled. */
import { countOf, type Filter } from '../../core/filter';
import { largestPart, mapParts, type Samples } from '../../core/samples';
import { normalized, runDirectForm } from '../filtering/direct-form';

export interface TimeResponse {
  impulse: Samples;
  step: Samples;
  /** The time between two values: one sample, or for an analog filter seconds. */
  interval: number;
}

/** The slowest mode is followed for this many time constants, and two more for each pole, as they may be repeated. */
export const timeConstants = (poles: number): number => 7 + 2 * Math.min(poles, 24);
export const longestResponse = 2 ** 18;
const mostSteps = 2 ** 27;
const undecayedLength = 128;

/** It ends where what remains would not show, and before an unstable filter overflows. */
function trimmedLength(impulse: Samples, least: number): number {
  const sizeAt = (j: number): number => Math.abs(impulse.re[j]) + Math.abs(impulse.im?.[j] ?? 0);
  const overflow = impulse.re.findIndex((_, j) => !(sizeAt(j) < 1e305));
  if (overflow >= 0) return overflow;
  let allowed = 1e-4 * largestPart(impulse);
  let length = impulse.re.length;
  while (length > least && (allowed -= sizeAt(length - 1)) > 0) length--;
  return length;
}

export function digitalTimeResponse(filter: Filter, poleRadius: number | undefined): TimeResponse {
  const [zeros, poles] = [countOf(filter, 'b'), countOf(filter, 'a')];
  const taps = Math.max(zeros + 1, filter.sections[0].b.re.length);
  const decayLength = (radius: number): number =>
    radius < 1 ? timeConstants(poles) / -Math.log(radius) : undecayedLength;
  const wanted = taps + 32 + (poleRadius === undefined ? 32 * poles : poles + decayLength(poleRadius));
  const affordable = Math.min(longestResponse, mostSteps / (2 * Math.max(zeros, poles) + 1));
  let impulse: Samples = { re: new Float64Array(poles === 0 ? taps : Math.ceil(Math.min(wanted, affordable))) };
  impulse.re[0] = filter.gain ?? 1;
  if (poles === 0 && filter.sections.length === 1 && !filter.sections[0].a.im) {
    const [{ b, a }] = filter.sections;
    impulse = mapParts(b, (part) => part.map((tap) => (tap * (filter.gain ?? 1)) / a.re[0]));
  } else for (const section of filter.sections) impulse = runDirectForm(normalized(section), impulse).output;
  const length = trimmedLength(impulse, poles === 0 ? taps : 32);
  impulse = mapParts(impulse, (part) => part.subarray(0, length));
  const step = mapParts(impulse, (part) => {
    let sum = 0;
    return part.map((value) => (sum += value));
  });
  return { impulse, step, interval: 1 };
}

export interface StepFigures {
  /** How far the step response passes its final value, as a share of it. Absent where it returns to nothing. */
  overshoot: number | undefined;
  /** The index of its peak. */
  peak: number;
  /** From when it stays within the band, in intervals; between two values, if the response is continuous. */
  settling: number;
}

export const settlingBand = 0.02;

/**
 * The band is 2% of the final value; or of the largest swing, where the filter blocks DC and `final` is next to nothing.
 * Undefined unless the response is seen to settle.
 */
export function stepFigures(
  step: Float64Array,
  final: number,
  blocksDc: boolean,
  continuous: boolean,
): StepFigures | undefined {
  const sign = final < 0 ? -1 : 1;
  const errors = step.map((value) => sign * (value - final));
  const band = settlingBand * (blocksDc ? largestPart({ re: errors }) : Math.abs(final));
  const last = errors.findLastIndex((error) => Math.abs(error) > band);
  const isCut = step.length >= longestResponse && last > 0.75 * step.length;
  if (!(band > 0) || isCut || !(Math.abs(errors[errors.length - 1]) < band / 2)) return undefined;
  const peak = errors.reduce((best, error, j) => (error > errors[best] ? j : best), 0);
  const [before, after] = [Math.abs(errors[last]), Math.sign(errors[last]) * errors[last + 1]];
  const overshoot = errors[peak] / Math.abs(final);
  return {
    overshoot: blocksDc ? undefined : overshoot > 1e-6 ? overshoot : 0,
    peak,
    settling: continuous && last >= 0 ? last + (before - band) / (before - after) : last + 1,
  };
}
