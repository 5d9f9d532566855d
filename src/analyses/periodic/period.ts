/** Samples taken as one period: where it lies, and whether they really are one. */
import { formatCount, formatNumber, formatQuantity } from '../../core/format';
import type { Formula, Interval } from '../../core/formula';
import { type Note, type Remedy, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Value } from '../../core/report';
import { allFinite, type Complex, largestPart, mapParts, type Samples } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { formatEnd } from '../../formula/sampling/doubts';
import { type Breaks, firstBreaks } from '../../numerics/trigonometric/breaks';
import { distance } from '../../numerics/trigonometric/coefficients';
import { repeats, valueAt } from '../../numerics/trigonometric/probing';

import { expectedRoundOff, formulaRoundOff } from '../../numerics/trigonometric/round-off';
import { hasSeam } from '../../numerics/trigonometric/seam';
import { formatInterval, roundOffLabel } from '../report-parts';

/** A break is located to a few digits, so one that close to a multiple of π/24 is taken to be there. */
function formatPlace(x: number): string {
  const nearest = (Math.round((24 * x) / Math.PI) * Math.PI) / 24;
  const text = formatEnd(nearest);
  return Math.abs(x - nearest) < 1e-5 && text.includes('π') ? text : formatNumber(x);
}

/** "0, π/2, π and 2 more". */
export function formatPlaces(places: number[]): string {
  const more = places.length > 3 ? ` and ${formatCount(places.length - 3)} more` : '';
  return places.slice(0, 3).map(formatPlace).join(', ') + more;
}

export const onePeriod = { kind: 'samples', roles: ['signal'], required: 1, periodic: true } as const;

/** A jump beneath this share of the function, or of its derivative, is not worth a warning. */
const slightestBreak = 1e-7;

export function intervalOf({ sampled, axis, re }: Signal): Interval {
  return sampled?.interval ?? { from: axis.start, to: axis.start + re.length / axis.rate };
}

/** Far from 0, to − from is rounded as the ends are; a short decimal, or such a multiple of π, is put right. */
export function periodOf({ sampled, axis, re }: Signal): number {
  if (!sampled) return re.length / axis.rate;
  const { from, to } = sampled.interval;
  const tidy = [1, Math.PI].map((unit) => unit * Number(((to - from) / unit).toPrecision(4)));
  return tidy.find((period) => Math.abs(period - (to - from)) < Number.EPSILON * Math.abs(from)) ?? to - from;
}

/** The formula behind the samples, unless it draws noise and so has no values between them. */
export function formulaOf({ sampled }: Signal): Formula | undefined {
  return sampled?.formula.random ? undefined : sampled?.formula;
}

export function variableOf({ sampled, axis }: Signal): string {
  return sampled?.formula.variable ?? (hasRate(axis) && /^[A-Za-z]\w*$/.test(axis.name) ? axis.name : 'x');
}

export function requireFinite(values: Samples, what: string): Samples {
  if (allFinite(values)) return values;
  throw new Refusal(`${what} is too large for double precision (above 10³⁰⁸). Scale the input or its axis.`);
}

/** "a jump", "a kink", "a jump in the second derivative". */
export function breakName(order: number): string {
  if (order < 2) return order === 0 ? 'a jump' : 'a kink';
  return `a jump in ${order < 6 ? `the ${['second', 'third', 'fourth', 'fifth'][order - 2]} derivative` : `derivative ${order}`}`;
}

/** "a kink at x = 0", "a jump at the ends: not periodic on this interval". */
export function describeBreaks({ order, atEnds, inside }: Breaks, formula: Formula, interval: Interval): string {
  const endsDiffer = atEnds && !repeats(formula, interval);
  const places = atEnds && !endsDiffer ? [interval.from, ...inside] : inside;
  const within = places.length > 0 ? `at ${formula.variable} = ${formatPlaces(places)}` : '';
  if (!endsDiffer) return `${breakName(order)} ${within}`;
  const ends = `${breakName(order)} ${within && `${within} and `}at the ends`;
  return order === 0 ? `${ends}: not periodic on this interval` : `${ends}, where the periodic extension joins`;
}

function formulaRinging(formula: Formula, interval: Interval, consequence: string, remedies: Remedy[]): Note[] {
  const breaks = firstBreaks(formula, interval, 2, slightestBreak);
  if (!breaks) return [];
  if (breaks.atEnds && !repeats(formula, interval)) {
    const cause = `repeating it leaves ${breakName(breaks.order)} at the ends`;
    return [
      warning(
        `The formula is not periodic on ${formatInterval(interval)}: ${cause}, so ${consequence} there.`,
        ...remedies,
      ),
    ];
  }
  if (breaks.order === 2) return [];
  return [warning(`The formula has ${describeBreaks(breaks, formula, interval)}, so ${consequence} nearby.`)];
}

function dataRinging(signal: Signal, consequence: string, remedies: Remedy[]): Note[] {
  if (!hasSeam(signal)) return [];
  const gap = distance(valueAt(signal, 0), valueAt(signal, signal.re.length - 1));
  // A period that only repeats its first sample at the end is pointed out when it is read.
  const repeatsFirst = gap <= 1e-9 * largestPart(signal);
  if (repeatsFirst && !hasSeam(mapParts(signal, (part) => part.subarray(0, -1)))) return [];
  const step = repeatsFirst ? '' : ` (they differ by ${formatQuantity(gap, signal.unit, 3)})`;
  const cause = `its last sample does not lead smoothly to its first${step}`;
  return [warning(`The data is not periodic: ${cause}, so ${consequence} near the ends.`, ...remedies)];
}

/** A warning if the input is not one smooth period. `consequence` reads like "the derivative rings"; the remedies are for ends that do not meet. */
export function ringingNotes(signal: Signal, consequence: string, ...remedies: Remedy[]): Note[] {
  const formula = formulaOf(signal);
  return formula
    ? formulaRinging(formula, intervalOf(signal), consequence, remedies)
    : dataRinging(signal, consequence, remedies);
}

/** The value with each part that is lost in the noise set to zero. */
export function aboveNoise({ re, im }: Complex, noise: number): Complex {
  return { re: Math.abs(re) > noise ? re : 0, im: Math.abs(im) > noise ? im : 0 };
}

/** How far rounding may have moved a coefficient of the samples. */
export function roundOffOf(signal: Signal): number {
  const formula = formulaOf(signal);
  if (!formula) return 4 * expectedRoundOff(signal, { from: 0, to: 1 });
  return 2 * formulaRoundOff(formula, intervalOf(signal), signal);
}

/** How far rounding may have moved a value that is summed from all the coefficients. */
export function valueRoundOffOf(signal: Signal): number {
  return 2 * Math.log2(2 * signal.re.length) * Math.max(roundOffOf(signal), Number.EPSILON * largestPart(signal));
}

/** An error, marked where it says nothing about the method. */
export function errorValue(label: string, value: number, roundOff: number, unit?: string): Value {
  return { label: roundOffLabel(label, value > 0 && value <= roundOff), value, unit };
}
