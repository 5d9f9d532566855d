/** What stored coefficients leave open: the sign of the feedback, and the binary point of fixed-point values. */
import { countOf, type Feedback, type Filter, type FilterContext } from '../../core/filter';
import { info, type Note, warning } from '../../core/note';
import { largestPart, mapParts } from '../../core/samples';
import { evenFrequencies, gainsOf } from '../../numerics/filter/frequency-response';
import { stabilityOf } from '../../numerics/filter/stability';

export interface ConventionOptions {
  feedback: 'auto' | Feedback;
  postShift?: number | undefined;
}

/** Multiplies all but a₀ by `scale`, and the feedback terms by −1 if they are added. */
export function inConvention(filter: Filter, feedback: Feedback, scale = 1): Filter {
  const factor = feedback === 'added' ? -scale : scale;
  const sections = filter.sections.map(({ b, a }) => ({
    b: mapParts(b, (part) => part.map((value) => value * scale)),
    a: mapParts(a, (part) => part.map((value, j) => (j === 0 ? value : value * factor + 0))),
  }));
  return { ...filter, sections };
}

export const isStable = ({ sections }: Filter): boolean => stabilityOf(sections.map(({ a }) => a)) === 'stable';

/** How far the largest gain is from 1, which is what a designer nearly always scales it to. */
function distanceFromUnity(filter: Filter): number {
  return Math.abs(Math.log(largestPart({ re: gainsOf(filter, evenFrequencies(1024)).magnitude })));
}

/** Whole numbers are fractions of the narrowest usual word that holds them. Undefined for floating point. */
function fixedPointOf(
  { sections }: Filter,
  context: FilterContext,
): { bits: number; scale: number; shifts: number[] } | undefined {
  if (!sections.every(({ a }) => a.re[0] === 1)) return undefined;
  const values = sections.flatMap(({ b, a }) => [...b.re, ...a.re.subarray(1)]);
  const largest = Math.max(...values.map(Math.abs));
  if (context.fractionBits && largest <= 1) return { bits: context.fractionBits, scale: 1, shifts: [0, 1, 2, 3] };
  if (!values.every(Number.isInteger) || largest < 16 || largest > 2 ** 31) return undefined;
  const bits = context.fractionBits ?? (largest <= 2 ** 15 ? 15 : 31);
  return { bits, scale: 2 ** -bits, shifts: Array.from({ length: bits - 3 }, (_, shift) => shift) };
}

const other = (sign: Feedback): Feedback => (sign === 'added' ? 'subtracted' : 'added');
const asIn = { added: 'added, as in CMSIS and miniDSP', subtracted: 'subtracted, as in scipy and MATLAB' };

/**
 * Chooses among the readings that the options and the code leave open: a stable one before others, then the usual
 * sign, then the shift that brings the gain nearest to 1. `layout` continues the name of the layout.
 */
export function settleConventions(
  written: Filter,
  context: FilterContext,
  options: ConventionOptions,
): { filter: Filter; layout: string; isFixedPoint: boolean; notes: Note[] } {
  const usual = context.usualFeedback ?? 'subtracted';
  const hasFeedback = countOf(written, 'a') > 0;
  const statedSign = options.feedback === 'auto' ? context.feedback?.sign : options.feedback;
  const statedShift = options.postShift ?? context.postShift;
  const fixed = fixedPointOf(written, context);
  const shifts = statedShift === undefined ? (fixed?.shifts ?? [0]) : [statedShift];
  const readings = (statedSign || !hasFeedback ? [statedSign ?? usual] : [usual, other(usual)]).flatMap((sign) =>
    shifts.map((shift) => ({ sign, shift, filter: inConvention(written, sign, (fixed?.scale ?? 1) * 2 ** shift) })),
  );
  // Too small a shift shrinks any feedback until it is stable, with either sign.
  const penalty = ({ sign, filter }: (typeof readings)[number]) =>
    (sign === usual ? 0 : 0.05) + (shifts.length > 1 ? distanceFromUnity(filter) : 0);
  const stable = readings
    .filter(({ filter }) => isStable(filter))
    .map((reading) => ({ ...reading, penalty: penalty(reading) }))
    .sort((first, second) => first.penalty - second.penalty);
  const { sign, shift, filter } = stable.at(0) ?? readings[0];

  const notes: Note[] = [];
  if (!statedSign && hasFeedback) {
    const remedy = { label: `Take them as ${other(sign)}`, options: { feedback: other(sign) } };
    const taken = `The feedback terms are taken as ${asIn[sign]}`;
    if (stable.some((each) => each.sign !== sign && each.shift === shift))
      notes.push(warning(`${taken}. The filter is stable with either sign, so check which your code uses.`, remedy));
    else if (stable.length === 0) notes.push(info(`${taken}. The filter is stable with neither sign.`, remedy));
    else
      notes.push(
        (sign === usual ? info : warning)(`${taken}: with the other sign the filter would not be stable.`, remedy),
      );
  }
  if (fixed && statedShift === undefined) {
    const rivals = stable.filter((each) => each.sign === sign && each.shift !== shift).slice(0, 2);
    const remedies = rivals.map((each) => ({ label: `Shift by ${each.shift}`, options: { postShift: each.shift } }));
    const why =
      rivals.length > 0
        ? ', which brings the gain nearest to 1'
        : stable.length > 0
          ? ', the only one that is stable'
          : '';
    const taken = `No post-shift is stated. It is taken as ${shift}${why}, so ${fixed.bits - shift} bits follow the point.`;
    notes.push((rivals.length > 0 ? warning : info)(taken, ...remedies));
  }
  const shownBy = options.feedback === 'auto' && context.feedback ? ` (from ${context.feedback.shownBy})` : '';
  const layout = `${fixed ? `, Q${fixed.bits} with a post-shift of ${shift}` : shift ? `, times ${2 ** shift}` : ''}${hasFeedback ? `, feedback ${sign}${shownBy}` : ''}`;
  return { filter, layout, isFixedPoint: fixed !== undefined, notes };
}
