/** Takes the inputs of `response` as taps, as b and a, or as second-order sections. */
import { formatCount, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { largestPart, mapParts } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { type Filter, linearPhaseDelay } from '../../numerics/filter/frequency-response';
import { holdsSections, isNamedAsSections, sectionLength } from '../inputs/sections';

export interface FilterReading {
  filter: Filter;
  cascade: boolean;
  notes: Note[];
}

const asTaps = { label: 'Take them as FIR taps', options: { form: 'taps' } };

function refuseHugeGain(filter: Filter, place: Signal['place']): void {
  const exponents = filter.map(({ b, a }) => Math.log10(largestPart(b)) - Math.log10(largestPart(a)));
  const exponent = exponents.reduce((sum, each) => sum + each);
  if (Number.isFinite(exponent) && Math.abs(exponent) > 302)
    throw new Refusal('The gain b/a is outside the range of a double.', { place });
}

function readQuotient(b: Signal, a: Signal): FilterReading {
  if (a.re[0] === 0 && !a.im?.[0]) {
    throw new Refusal('The first coefficient of the denominator a is zero, so no causal filter has this response.', {
      place: a.place,
      remedies: [{ label: 'Swap b and a', options: { swap: true } }],
    });
  }
  if (a.re.length > limits.denominatorLength) {
    throw new Refusal(
      `The denominator has ${formatCount(a.re.length)} coefficients, and the limit is ${formatCount(limits.denominatorLength)}.`,
      { place: a.place },
    );
  }
  refuseHugeGain([{ b, a }], b.place);
  return { filter: [{ b, a }], cascade: false, notes: [] };
}

function readSections(values: Signal, guessed: boolean): FilterReading {
  const count = values.re.length / sectionLength;
  const refuse = (message: string): Refusal => new Refusal(message, { place: values.place, remedies: [asTaps] });
  if (!Number.isInteger(count))
    throw refuse(
      `A second-order section has six values, b₀ b₁ b₂ a₀ a₁ a₂, and there are ${formatCount(values.re.length)}.`,
    );
  if (count > limits.filterSections)
    throw refuse(`There are ${formatCount(count)} sections, and the limit is ${formatCount(limits.filterSections)}.`);
  const three = (first: number) => mapParts(values, (part) => part.subarray(first, first + 3));
  const filter = Array.from({ length: count }, (_, j) => ({
    b: three(sectionLength * j),
    a: three(sectionLength * j + 3),
  }));
  const acausal = filter.findIndex(({ a }) => a.re[0] === 0 && !a.im?.[0]);
  if (acausal >= 0) throw refuse(`Section ${acausal + 1} has a₀ = 0, so no causal filter has this response.`);
  refuseHugeGain(filter, values.place);
  const note = info(
    `The values are taken as ${plural(count, 'second-order section')}, each b₀ b₁ b₂ a₀ a₁ a₂.`,
    asTaps,
  );
  return { filter, cascade: true, notes: guessed ? [note] : [] };
}

export function readFilter(b: Signal, a: Signal | undefined, form: 'auto' | 'taps' | 'sections'): FilterReading {
  if (a) return readQuotient(b, a);
  const named = isNamedAsSections(b.name) && b.re.length % sectionLength === 0;
  const possible = form === 'auto' && holdsSections(b.re) && linearPhaseDelay(b) === undefined;
  // One section, or whole numbers, could as well be taps.
  const likely = possible && b.re.length > sectionLength && !b.re.every(Number.isInteger);
  if (form === 'sections' || likely || (form === 'auto' && named)) return readSections(b, form === 'auto');
  const notes: Note[] = [];
  if (possible) {
    const remedy = { label: 'Take them as sections', options: { form: 'sections' } };
    notes.push(warning('These values are taken as FIR taps, but could be second-order sections.', remedy));
  } else if (b.columns?.length === 2) {
    const remedy = { label: 'Take them as b and a', options: { column: b.columns[0], secondColumn: b.columns[1] } };
    notes.push(
      info('One of two channels is taken as FIR taps. The two could be the b and a of an IIR filter.', remedy),
    );
  }
  return { filter: [{ b, a: { re: Float64Array.of(1) } }], cascade: false, notes };
}
