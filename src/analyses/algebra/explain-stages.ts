/** The numbers in an FFT as tables, to check one's own against: the twiddles, and every value after every stage. */
import { superscript } from '../../core/format';
import type { ButterflyNode } from '../../core/plot';
import type { Table } from '../../core/report';
import { type Complex, type ComplexArray, tabulate } from '../../core/samples';
import { unitRoot } from '../../fft/unit-root';
import type { FlowGraph } from '../../numerics/butterflies';
import { indexColumn, sampleColumns } from '../report-parts';

/** A sum of more terms is shown by its first two and its last. */
const longestSum = 5;

export function omega(power: number): string {
  return `ω${superscript(power)}`;
}

/** Adding 0 turns −0 into 0. */
export function valuesOf(nodes: { value: Complex }[]): ComplexArray {
  return {
    re: tabulate(nodes.length, (row) => nodes[row].value.re + 0),
    im: tabulate(nodes.length, (row) => nodes[row].value.im + 0),
  };
}

/** "[0] − ω²·[2]". A radix-2 butterfly is written with its usual minus, as ω^(N/2) = −1. */
function sumInWords({ inputs }: ButterflyNode, length: number): string {
  const terms = inputs.map(({ row, power }, place) => {
    const negated = inputs.length === 2 && 2 * power >= length;
    const shown = negated ? power - length / 2 : power;
    return `${place === 0 ? '' : negated ? '− ' : '+ '}${shown === 0 ? '' : `${omega(shown)}·`}[${row}]`;
  });
  return (terms.length > longestSum ? [...terms.slice(0, 2), '+ …', ...terms.slice(-1)] : terms).join(' ');
}

export function stageTables({ stages }: FlowGraph): Record<string, Table> {
  let joined = 1;
  const tables = stages.map(({ radix, nodes }, index): [string, Table] => {
    joined *= radix;
    const outcome = joined === nodes.length ? 'the transform X' : `transforms of length ${joined}`;
    const columns = {
      index: indexColumn(nodes.length, 'Row'),
      sum: { label: 'From the rows before', cells: nodes.map((node) => sumInWords(node, nodes.length)) },
      ...sampleColumns(valuesOf(nodes)),
    };
    return [`stage${index + 1}`, { title: `Stage ${index + 1}, radix ${radix}: ${outcome}`, columns }];
  });
  return Object.fromEntries(tables);
}

export function twiddleTable(length: number): Table {
  const powers = Array.from({ length }, (_, power) => ({ value: unitRoot(power, length) }));
  return {
    title: `Twiddles: powers of ω = e^(−2πi/${length})`,
    columns: { power: indexColumn(length, 'Power'), ...sampleColumns(valuesOf(powers)) },
  };
}
