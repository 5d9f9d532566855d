/** What convolve, correlate and multiply share: the method, exact integers, and notes on range and round-off. */
import { formatCount, formatNumber, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { type Column, computedCells, type Value } from '../../core/report';
import { largestPart, magnitudes, type Samples } from '../../core/samples';
import { type Convolution, convolveInDetail } from '../../numerics/convolution';
import { bigIntegerAt } from '../../numerics/convolution/exact';
import type { ConvolutionMethod } from '../../numerics/convolution/methods';
import type { Selection } from '../../numerics/convolution/modes';
import type { OptionSpec } from '../options';
import { sampleColumns } from '../report-parts';

/** Multiplications in a direct sum that was asked for: some seconds of work. */
const mostDirectProducts = 1e10;

export const methodOption = {
  type: 'choice',
  label: 'Method',
  help: 'How the sums are computed; auto takes the method whose measured cost is least.',
  choices: ['auto', 'direct', 'fft', 'overlap-add'],
  default: 'auto',
} as const satisfies OptionSpec;

export const methodNames = { direct: 'direct sum', fft: 'FFT', 'overlap-add': 'overlap-add FFT' };

export interface NotedConvolution extends Convolution {
  notes: Note[];
}

function inexactNote(reason: NonNullable<Convolution['inexact']>): Note {
  return info(
    reason === 'too large'
      ? 'The result is not given as exact integers: an input passes 2^53, so its size may have cost it digits when it was read.'
      : 'The result is rounded: at this size and length, exact integers would take too long. Shorter inputs give them.',
  );
}

function drownedNotes(samples: Samples, floor: number, offerDirect: boolean): Note[] {
  const drowned = magnitudes(samples).reduce((count, size) => count + Number(size > 0 && size < floor), 0);
  if (drowned === 0) return [];
  const message = `An FFT's round-off is relative to the largest value, which leaves ${plural(drowned, 'value')} below ${formatNumber(floor, 1)} unreliable.`;
  return [warning(message, ...(offerDirect ? [{ label: 'Sum directly', options: { method: 'direct' } }] : []))];
}

/** Refuses what would overflow or take minutes. */
export function convolveWithNotes(
  a: Samples,
  b: Samples,
  method: ConvolutionMethod | 'auto',
  selection?: Selection,
): NotedConvolution {
  const directIsAffordable = a.re.length * b.re.length <= mostDirectProducts;
  if (method === 'direct' && !directIsAffordable) {
    throw new Refusal(
      `A direct sum of ${formatCount(a.re.length)} by ${formatCount(b.re.length)} samples passes the limit of ${formatNumber(mostDirectProducts)} multiplications.`,
      { remedies: [{ label: 'Use the fastest method', options: { method: null } }] },
    );
  }
  const convolution = convolveInDetail(a, b, { selection, method: method === 'auto' ? undefined : method });
  const { samples, inexact, smallValues } = convolution;
  const [largestA, largestB] = [largestPart(a), largestPart(b)];
  const sizes = `the inputs reach ${formatNumber(largestA)} and ${formatNumber(largestB)}`;
  if (largestPart(samples) === Infinity) {
    throw new Refusal(`The result overflows: ${sizes}, and a double ends at 1.8×10³⁰⁸. Scale an input down.`);
  }
  const notes = inexact ? [inexactNote(inexact)] : [];
  if (largestA > 0 && largestB > 0 && largestA * largestB < 1e-307) {
    notes.push(warning(`The result underflows towards 0: ${sizes}, and a double ends near 10⁻³⁰⁸. Scale an input up.`));
  } else if (smallValues?.floor) {
    notes.push(...drownedNotes(samples, smallValues.floor, directIsAffordable));
  }
  return { ...convolution, notes };
}

export function methodValues({ method, smallValues }: Convolution): Record<string, Value | undefined> {
  return {
    method: { label: 'Method', value: method },
    resummed: smallValues?.resummed
      ? { label: 'Small values summed directly', value: smallValues.resummed }
      : undefined,
  };
}

/** "12", or "3-4i" for a complex result; null in a gap. */
export function exactText({ samples, exact }: Convolution, index: number): string | null {
  if (!exact || Number.isNaN(samples.re[index])) return null;
  const re = bigIntegerAt(exact, 're', index);
  if (!samples.im) return String(re);
  const im = bigIntegerAt(exact, 'im', index);
  return `${re}${im < 0n ? '' : '+'}${im}i`;
}

/** `re`, `im` for a complex result, and `exact` for integers. */
export function resultColumns(convolution: Convolution, unit?: string): Record<string, Column> {
  const { samples, exact } = convolution;
  const columns = sampleColumns(samples, unit);
  if (!exact) return columns;
  const cells = computedCells(samples.re.length, (row) => exactText(convolution, row));
  return { ...columns, exact: { label: 'Exact', cells } };
}

export function paddingNotes(a: Samples & { name: string }, b: Samples & { name: string }): Note[] {
  if (a.re.length === b.re.length) return [];
  const [shorter, longer] = a.re.length < b.re.length ? [a, b] : [b, a];
  return [
    info(
      `The lengths differ, so ${shorter.name} is padded with zeros from ${formatCount(shorter.re.length)} to ${plural(longer.re.length, 'sample')}, the period.`,
    ),
  ];
}
