/** From the values that were read to a filter, with the layout that was taken and the other readings that may be meant. */
import { type Assembly, countOf, type Filter, type FilterContext, realSection } from '../../core/filter';
import { excerpt, formatCount, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { largestPart, type Samples } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { linearPhaseDelay } from '../../numerics/filter/frequency-response';
import { type ConventionOptions, inConvention, isStable, settleConventions } from './conventions';
import { isNamedAs } from './names';
import { biquadLayout, cascadeOf, holdsSections, looksLikeBiquads, sections, type StageLayout } from './stages';

export const filterForms = ['auto', 'taps', 'sections', 'biquads'] as const;

export interface LayoutOptions extends ConventionOptions {
  form: (typeof filterForms)[number];
}

export interface StoredFilter {
  filter: Filter;
  /** The layout and the sign convention that were taken, for people. */
  layout: string;
  inSections: boolean;
  /** The inputs are the b and a of scipy's `freqz`, as they stand. */
  isPlain: boolean;
  /** The options that bear on these values. */
  choices: { form?: boolean; feedback?: boolean; postShift?: boolean };
  notes: Note[];
}

const asTaps = { label: 'Take them as FIR taps', options: { form: 'taps' } };

function readStages(
  values: Signal,
  layout: StageLayout,
  context: FilterContext,
  options: LayoutOptions,
  isGuess: boolean,
): StoredFilter {
  const count = values.re.length / layout.length;
  const { gain } = context;
  const written = { ...cascadeOf(values.re, layout), gain: gain?.value };
  const scaled = gain ? `, scaled by ${excerpt(gain.name)}` : '';
  const isBiquad = layout.form === 'biquads';
  const taken = `The values are taken as ${plural(count, isBiquad ? 'biquad' : 'second-order section')}, each ${layout.order}.`;
  const notes = isGuess ? [info(taken, asTaps)] : [];
  const common = { inSections: true, isPlain: false };
  if (!isBiquad) {
    const sign = options.feedback === 'added' ? 'added' : 'subtracted';
    const choices = { form: true, feedback: true };
    return {
      ...common,
      filter: inConvention(written, sign),
      layout: `sections ${layout.order}${scaled}, feedback ${sign}`,
      choices,
      notes,
    };
  }
  const settled = settleConventions(written, { usualFeedback: 'added', ...context }, options);
  return {
    ...common,
    filter: settled.filter,
    layout: `biquads ${layout.order}${scaled}${settled.layout}`,
    choices: { form: true, feedback: true, postShift: settled.isFixedPoint },
    notes: [...notes, ...settled.notes],
  };
}

function statedLayout({ re, im, place }: Signal, form: 'sections' | 'biquads'): StageLayout {
  const layout = im ? undefined : form === 'biquads' ? biquadLayout(re) : re.length % 6 === 0 ? sections : undefined;
  if (layout) return layout;
  const wanted =
    form === 'biquads'
      ? 'A biquad has five values, b₀ b₁ b₂ a₁ a₂'
      : `A second-order section has six values, ${sections.order}`;
  throw new Refusal(`${wanted}, and there are ${formatCount(re.length)}${im ? ' complex ones' : ''}.`, {
    place,
    remedies: [asTaps],
  });
}

/** The cascade that the values may be, and whether it is likelier than taps. */
function guessLayout(values: Signal): { layout: StageLayout; isLikely: boolean } | undefined {
  const { re, name } = values;
  if (values.im || re.length > 6 * limits.filterSections) return undefined;
  const asBiquads = biquadLayout(re);
  const isSections = holdsSections(re) && !(asBiquads?.length === 6 && re.some((value) => Math.abs(value) > 16));
  if (isNamedAs('sections', name) || (isNamedAs('recursive', name) && !isNamedAs('taps', name))) {
    const layout = isSections
      ? sections
      : (asBiquads ?? (re.length % 6 === 0 && isNamedAs('sections', name) ? sections : undefined));
    if (layout && (layout === sections || linearPhaseDelay(values) === undefined)) return { layout, isLikely: true };
  }
  if (linearPhaseDelay(values) !== undefined || isNamedAs('taps', name)) return undefined;
  // One stage, or small whole numbers, could as well be taps.
  if (isSections) return { layout: sections, isLikely: re.length > 6 && !re.every(Number.isInteger) };
  return asBiquads && looksLikeBiquads(re, asBiquads)
    ? { layout: asBiquads, isLikely: re.length > asBiquads.length }
    : undefined;
}

function readArray(values: Signal, context: FilterContext, options: LayoutOptions): StoredFilter {
  const form = options.form === 'auto' ? context.form : options.form;
  if (form && form !== 'taps') return readStages(values, statedLayout(values, form), context, options, false);
  const guess = form ? undefined : guessLayout(values);
  if (guess?.isLikely) return readStages(values, guess.layout, context, options, true);
  const notes: Note[] = [];
  if (guess) {
    const { form, order } = guess.layout;
    const rival = form === 'biquads' ? `a biquad, ${order}` : 'second-order sections';
    notes.push(
      warning(`These values are taken as FIR taps, but could be ${rival}.`, {
        label: `Take them as ${form}`,
        options: { form },
      }),
    );
  } else if (values.columns?.length === 2) {
    const [column, secondColumn] = values.columns;
    const remedy = { label: 'Take them as b and a', options: { column, secondColumn } };
    notes.push(
      info('One of two channels is taken as FIR taps. The two could be the b and a of an IIR filter.', remedy),
    );
  }
  const choices = { form: values.re.length % 5 === 0 || values.re.length % 6 === 0 };
  return {
    filter: { sections: [{ ...realSection([]), b: values }] },
    layout: 'FIR taps',
    inSections: false,
    isPlain: true,
    choices,
    notes,
  };
}

/** Firmware often leaves a₀ = 1 out of the denominator, which is then one shorter than the numerator. */
function readQuotient(b: Signal, a: Signal, context: FilterContext, options: LayoutOptions): StoredFilter {
  const mayLackFirst =
    !a.im && a.re[0] !== 1 && a.re.length === b.re.length - 1 && !context.feedback?.shownBy.includes('filt');
  const completed = {
    sections: [{ b, a: realSection([], [1, ...(mayLackFirst || options.form === 'biquads' ? a.re : [])]).a }],
  };
  const asWritten = { sections: [{ b, a }] };
  const isLikely =
    mayLackFirst &&
    options.form === 'auto' &&
    a.re.length > 1 &&
    (a.re[0] < 0 || !isStable(asWritten)) &&
    (['added', 'subtracted'] as const).some((sign) => isStable(inConvention(completed, sign)));
  const names =
    b.name === a.name ? 'b and a' : `b = ${excerpt(b.name)}, a = ${excerpt(a.name)}`.replace('b = b, a = a', 'b and a');
  if (isLikely || options.form === 'biquads') {
    const { filter, layout, notes, isFixedPoint } = settleConventions(completed, context, options);
    const note = warning(`${excerpt(a.name)} is taken to start at a₁, with a₀ = 1 left out.`, {
      label: 'Start it at a₀',
      options: { form: 'sections' },
    });
    const choices = { form: true, feedback: true, postShift: isFixedPoint };
    return {
      filter,
      layout: `${names} without a₀${layout}`,
      inSections: false,
      isPlain: false,
      choices,
      notes: isLikely ? [note, ...notes] : notes,
    };
  }
  const sign = options.feedback === 'added' ? 'added' : 'subtracted';
  const notes: Note[] = [];
  if (mayLackFirst && options.form === 'auto' && a.re.length > 1)
    notes.push(
      info(`${excerpt(a.name)} is taken to start at a₀.`, { label: 'Start it at a₁', options: { form: 'biquads' } }),
    );
  if (
    options.feedback === 'auto' &&
    a.re.length <= 64 &&
    !isStable(asWritten) &&
    isStable(inConvention(asWritten, 'added'))
  )
    notes.push(
      info('The filter would be stable if its feedback terms were added, as in CMSIS.', {
        label: 'Take them as added',
        options: { feedback: 'added' },
      }),
    );
  const filter = inConvention(asWritten, sign);
  const hasFeedback = countOf(filter, 'a') > 0;
  return {
    filter,
    layout: hasFeedback ? `${names}, feedback ${sign}` : names,
    inSections: false,
    isPlain: sign === 'subtracted',
    choices: { feedback: hasFeedback },
    notes,
  };
}

function readAssembly(
  { filter, layout, isConventional }: Assembly,
  context: FilterContext,
  options: LayoutOptions,
): StoredFilter {
  const common = { inSections: filter.sections.length > 1 && !filter.analog, isPlain: false };
  if (!isConventional) return { ...common, filter, layout, choices: {}, notes: [] };
  const settled = settleConventions(filter, context, options);
  return {
    ...common,
    ...settled,
    layout: layout + settled.layout,
    choices: { feedback: true, postShift: settled.isFixedPoint },
  };
}

function refuseUnusable({ filter: { sections, analog }, inSections }: StoredFilter, inputs: Signal[]): void {
  const { place } = inputs[inputs.length - 1];
  const refuse = (message: string, ...remedies: Refusal['remedies']) => new Refusal(message, { place, remedies });
  if (sections.length > limits.filterSections)
    throw refuse(
      `There are ${formatCount(sections.length)} sections, and the limit is ${formatCount(limits.filterSections)}.`,
      asTaps,
    );
  const longest = Math.max(...sections.map(({ b, a }) => Math.max(a.re.length, analog ? b.re.length : 0)));
  const limit = analog ? limits.filterRoots : limits.denominatorLength;
  if (longest > limit)
    throw refuse(
      `The ${analog ? 'polynomial' : 'denominator'} has ${formatCount(longest)} coefficients, and the limit is ${formatCount(limit)}.`,
    );
  const isFinite = ({ re, im }: Samples): boolean => re.every(Number.isFinite) && (im?.every(Number.isFinite) ?? true);
  if (!sections.every(({ b, a }) => isFinite(b) && isFinite(a)))
    throw refuse('A coefficient of the filter is not a finite number.');
  if (sections.some(({ a }) => analog && largestPart(a) === 0)) throw refuse('The denominator is zero.');
  const acausal = analog ? -1 : sections.findIndex(({ a }) => a.re[0] === 0 && !a.im?.[0]);
  if (acausal >= 0 && inSections)
    throw refuse(`Section ${acausal + 1} has a₀ = 0, so no causal filter has this response.`, asTaps);
  if (acausal >= 0) {
    const swap = inputs.length > 1 ? [{ label: 'Swap b and a', options: { swap: true } }] : [];
    throw refuse('The first coefficient of the denominator a is zero, so no causal filter has this response.', ...swap);
  }
  const exponent = sections.reduce((sum, { b, a }) => sum + Math.log10(largestPart(b)) - Math.log10(largestPart(a)), 0);
  if (Number.isFinite(exponent) && Math.abs(exponent) > 302)
    throw refuse('The gain b/a is outside the range of a double.');
}

/** The inputs are one array, or b and a. What the code says about them comes in the first one's derivation. */
export function filterOf(inputs: Signal[], options: LayoutOptions): StoredFilter {
  const [first, second] = inputs as [Signal, Signal?];
  const context = first.derivation?.kind === 'filter' ? first.derivation.context : {};
  const stored =
    context.assembly && options.form !== 'taps'
      ? readAssembly(context.assembly, context, options)
      : second && options.form !== 'taps'
        ? readQuotient(first, second, context, options)
        : readArray(first, context, options);
  refuseUnusable(stored, inputs);
  return stored;
}
