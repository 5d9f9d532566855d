import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { Refusal } from '../../core/refusal';
import { allFinite, largestPart } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { asTaps, type StoredFilter } from './stored';

export function refuseUnusable({ filter: { sections, analog }, inSections }: StoredFilter, inputs: Signal[]): void {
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
  if (!sections.every(({ b, a }) => allFinite(b) && allFinite(a)))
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
