/** What Julia displays: `4-element Vector{Float64}:` or `2×3 Matrix{Int64}:`, then the rows. */
import { formatCount, plural } from '../../core/format';
import { warning } from '../../core/note';
import { limits } from '../../core/limits';
import type { Dataset } from '../../core/signal';
import type { Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';
import { linesOf, PrintedMatrix } from './printed-matrix';

const heading = /^(\d+)(?:-element|×(\d+)) \S.*[})\d]:[ \t]*$/;

export function isJuliaPrintout({ text }: Pasted): boolean {
  const [first] = linesOf(text);
  return first !== undefined && heading.test(first.text);
}

export function readJuliaPrintout(pasted: Pasted, options: ReadOptions): Dataset[] {
  const printed: { matrix: PrintedMatrix; size: number }[] = [];
  for (const line of linesOf(pasted.text)) {
    const size = heading.exec(line.text);
    if (size && printed.length > limits.arrays) break;
    if (size)
      printed.push({
        matrix: new PrintedMatrix(pasted, options, line.start),
        size: Number(size[1]) * Number(size[2] ?? 1),
      });
    else printed.at(-1)?.matrix.addRow(line);
  }
  return printed.map(({ matrix, size }) => {
    const dataset = matrix.finish(pasted.source.name, 'Julia printout');
    if (matrix.count !== size)
      dataset.notes.push(
        warning(`The heading says ${plural(size, 'element')}, but the text has ${formatCount(matrix.count)}.`),
      );
    return dataset;
  });
}
