/** Python lines that give the same gains. */
import type { Filter } from '../../core/filter';
import type { Samples } from '../../core/samples';

function literal({ re, im }: Samples, descending: boolean | undefined): string {
  const items = Array.from(re, (value, j) => (im ? `complex(${value}, ${im[j]})` : String(value)));
  return `[${(descending ? items.reverse() : items).join(', ')}]`;
}

/** For a filter that its inputs do not hold as scipy would: its sections are written out. */
export function cascadeScript(
  { sections, gain = 1, analog }: Filter,
  omega: Float64Array,
  size: number,
  rate: number,
): string[] {
  const call = analog
    ? `freqs(b, a, worN=np.geomspace(${omega[0]}, ${omega[size - 1]}, ${size}))`
    : `freqz(b, a, worN=${size}, fs=${rate})`;
  return [
    'sections = [',
    ...sections.map(({ b, a }) => `    (${literal(b, analog)}, ${literal(a, analog)}),`),
    ']',
    `h = ${gain} * np.prod([signal.${call}[1] for b, a in sections], axis=0)`,
  ];
}
