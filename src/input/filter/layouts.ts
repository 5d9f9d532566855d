/** From the values that were read to a filter, with the layout that was taken and the other readings that may be meant. */
import { type Assembly, type FilterContext, realSection } from '../../core/filter';
import { excerpt, formatCount, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import type { Signal } from '../../core/signal';
import { linearPhaseDelay } from '../../numerics/filter/frequency-response';
import { inConvention, settleConventions } from './conventions';
import { isNamedAs } from './names';
import { readQuotient } from './quotient';
import { biquadLayout, cascadeOf, holdsSections, looksLikeBiquads, sections, type StageLayout } from './stages';
import { asTaps, type LayoutOptions, type StoredFilter } from './stored';
import { refuseUnusable } from './usable';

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
  if (form === 'sections' || form === 'biquads')
    return readStages(values, statedLayout(values, form), context, options, false);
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
  } else if (values.sampled?.sizeChosen) {
    notes.push(
      warning(`The formula is not in z or s, so its ${formatCount(values.re.length)} samples are taken as FIR taps.`),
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

function readAssembly(assembly: Assembly, context: FilterContext, options: LayoutOptions): StoredFilter {
  const { layout, inOtherPlane } = assembly;
  const isOverruled = inOtherPlane && options.plane === (inOtherPlane.analog ? 's' : 'z');
  const filter = isOverruled ? inOtherPlane : assembly.filter;
  const common = { inSections: filter.sections.length > 1 && !filter.analog && !inOtherPlane, isPlain: false };
  if (assembly.isConventional) {
    const settled = settleConventions(filter, context, options);
    return {
      ...common,
      ...settled,
      layout: layout + settled.layout,
      choices: { feedback: true, postShift: settled.isFixedPoint },
    };
  }
  if (!inOtherPlane) return { ...common, filter, layout, choices: {}, notes: [] };
  const [plane, other] = filter.analog ? 'sz' : 'zs';
  const remedy = { label: `Take them in ${other}`, options: { plane: other } };
  const notes =
    context.plane || options.plane !== 'auto'
      ? []
      : [info(`The zeros and poles are taken to lie in the ${plane}-plane.`, remedy)];
  return { ...common, filter, layout: `${layout}, in ${plane}`, choices: { plane: true }, notes };
}

/** The inputs are one array, or b and a. What the code says about them comes in the first one's derivation. */
export function filterOf(inputs: Signal[], options: LayoutOptions): StoredFilter {
  const [first, second] = inputs as [Signal, Signal?];
  const context = first.derivation?.kind === 'filter' ? first.derivation.context : {};
  const stored = context.assembly
    ? readAssembly(context.assembly, context, options)
    : second
      ? readQuotient(first, second, context, options)
      : readArray(first, context, options);
  refuseUnusable(stored, inputs);
  // A convention that the code settles has no note of its own.
  const isSettled = context.feedback && options.feedback === 'auto';
  return isSettled ? { ...stored, notes: [info(`Read as ${stored.layout}.`), ...stored.notes] } : stored;
}
