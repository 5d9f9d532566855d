/** What R prints: a vector in lines headed `[7]`, or a matrix with `[,1]` above and `[1,]` beside it. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import type { Dataset } from '../../core/signal';
import { abbreviated } from './abbreviation';
import { misread, type Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';
import { linesOf, PrintedMatrix } from './printed-matrix';

const lineLabel = /^(?:\[(\d+)(,?)\]|(?:num|int) \[(1):\d+\])(?= )/;
/** What stands above the values of a `ts`. */
const seriesHeading = /^(?:Time Series:|(?:Start|End|Frequency) = [-\d.ec(), ]+)\s*$/;

export function isRPrintout({ text }: Pasted): boolean {
  return /^[ \t]{0,20}(?:\[\d+,?\] +(?:-?(?:\d|Inf)|NA|NaN|TRUE|FALSE)|\[,\d+\]|(?:num|int) \[1:\d+\] )/m.test(text);
}

export function readRPrintout(pasted: Pasted, options: ReadOptions): Dataset[] {
  const datasets: Dataset[] = [];
  let matrix = new PrintedMatrix(pasted, options, 0);
  /** The index of the first value read, once a label has told it. */
  let firstIndex: number | undefined;
  const finish = () => datasets.push(matrix.finish(pasted.source.name, 'R printout'));

  for (const line of linesOf(pasted.text)) {
    if (/^\[ reached /.test(line.text)) throw abbreviated(pasted, line);
    if (seriesHeading.test(line.text)) continue;
    const label = lineLabel.exec(line.text);
    if (matrix.count && /^\[,?1\]/.test(line.text)) {
      if (finish() > limits.arrays) return datasets;
      [matrix, firstIndex] = [new PrintedMatrix(pasted, options, line.start), undefined];
    }
    const values = { start: line.start + (label?.[0].length ?? 0), end: line.end };
    if (/^\[,\d+\]/.test(line.text)) matrix.startBlock();
    else if (label?.[2]) matrix.addRow(values);
    else {
      const index = label ? Number(label[1] ?? label[3]) : undefined;
      if (index !== undefined) firstIndex ??= index - matrix.count;
      const expected = (firstIndex ?? 0) + matrix.count;
      if (index !== undefined && index !== expected) {
        throw misread(
          pasted,
          `Part of the printout is cut out: value ${formatCount(expected)} should come here.`,
          line,
        );
      }
      matrix.addValues(values);
    }
  }
  finish();
  const rate = Number(/^Frequency = ([\d.]+)/m.exec(pasted.text)?.[1]);
  if (datasets.length > 1 || !(rate > 0) || rate === 1) return datasets;
  return [{ ...datasets[0], axis: { name: 'time', unit: '', start: 0, rate, origin: 'the Frequency line' } }];
}
