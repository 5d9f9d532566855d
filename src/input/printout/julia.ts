/** What Julia displays: `4-element Vector{Float64}:` or `2×3 Matrix{Int64}:`, then the rows. */
import { formatCount, plural } from '../../core/format';
import { warning } from '../../core/note';
import { limits } from '../../core/limits';
import type { Dataset } from '../../core/signal';
import type { Code } from '../literal/code';
import type { Reader } from '../literal/read-site';
import { linesOf, PrintedMatrix } from './printed-matrix';

const heading = /^(\d+)(?:-element|×(\d+)) \S.*[})\d]:[ \t]*$/;

export function isJuliaPrintout({ text }: Code): boolean {
  const [first] = linesOf(text);
  return first !== undefined && heading.test(first.text);
}

export function readJuliaPrintout(pasted: Code, reader: Reader): Dataset[] {
  const code: Code = { ...pasted, language: 'julia' };
  const printed: { matrix: PrintedMatrix; size: number }[] = [];
  for (const line of linesOf(code.text)) {
    const size = heading.exec(line.text);
    if (size && printed.length > limits.arrays) break;
    if (size)
      printed.push({
        matrix: new PrintedMatrix(code, reader, line.start),
        size: Number(size[1]) * Number(size[2] ?? 1),
      });
    else printed.at(-1)?.matrix.addRow(line);
  }
  return printed.map(({ matrix, size }) => {
    const dataset = matrix.finish(code.source.name, 'Julia printout');
    if (matrix.count !== size)
      dataset.notes.push(
        warning(`The heading says ${plural(size, 'element')}, but the text has ${formatCount(matrix.count)}.`),
      );
    return dataset;
  });
}
