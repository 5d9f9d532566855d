/** What MATLAB and Octave print: `x =`, a size, a common factor, and blocks headed "Columns 1 through 8". */
import { limits } from '../../core/limits';
import type { Dataset } from '../../core/signal';
import { misread, type Pasted } from './pasted';
import type { ReadOptions } from '../../core/read-options';
import { linesOf, PrintedMatrix } from './printed-matrix';

const nameLine = /^([A-Za-z][\w.]*) =(?: \d+×\d+(?: [a-z][\w ]*)?)?\s*$/;
const sizeLine = /^\d+[×x]\d+ [a-z][\w ]*(?:vector|matrix|array)\s*$/;
const factorLine = /^(?:1\.0*e(?=[-+])|10\^?)([-+]?\d+) +[*×]\s*$/;
const columnsLine = /^Columns? (\d+)(?: (?:through|and|to) (\d+))?:?\s*$/;
const numbersOnly = /^(?:[-+\d\s.ei/]|NaN|Inf)*$/;

/** The power of ten of a common factor that stands above the selected rows. */
function factorAbove({ source: { text }, base }: Pasted): number | undefined {
  for (let end = base; end > 0 && base - end < 1e7;) {
    const start = text.lastIndexOf('\n', end - 1) + 1;
    const line = text.slice(start, end).trim();
    const factor = factorLine.exec(line);
    if (factor) return Number(factor[1]);
    if (line.length > 1000 || !(numbersOnly.test(line) || columnsLine.test(line))) break;
    end = start - 1;
  }
  return undefined;
}

export function isMatlabPrintout(opening: Pasted): boolean {
  const lines = [...linesOf(opening.text)].map(({ text }) => text);
  if (lines.some((line) => factorLine.test(line) || columnsLine.test(line) || sizeLine.test(line))) return true;
  const isNamed = lines.length > 1 && nameLine.test(lines[0]) && /\d/.test(lines[1]) && numbersOnly.test(lines[1]);
  return isNamed || (/\d/.test(opening.text) && factorAbove(opening) !== undefined);
}

/** Shifts the decimal point, so that 1.0001 under 1.0e+03 is exactly 1000.1. */
function timesPowerOfTen(power: number): (value: number) => number {
  if (power === 0) return (value) => value;
  return (value) => {
    const [digits, exponent] = value.toExponential().split('e');
    return Number.isFinite(value) ? Number(`${digits}e${Number(exponent) + power}`) : value;
  };
}

export function readMatlabPrintout(pasted: Pasted, options: ReadOptions): Dataset[] {
  const datasets: Dataset[] = [];
  let matrix = new PrintedMatrix(pasted, options, 0);
  let name = pasted.source.name;
  let power = factorAbove(pasted) ?? 0;
  let lastColumn: number | undefined;
  const finish = () => datasets.push(matrix.finish(name, 'MATLAB printout', timesPowerOfTen(power)));

  for (const line of linesOf(pasted.text)) {
    const [named, factor, columns] = [nameLine, factorLine, columnsLine].map((pattern) => pattern.exec(line.text));
    if (named) {
      if (matrix.count) finish();
      if (datasets.length > limits.arrays) return datasets;
      [matrix, name, power, lastColumn] = [new PrintedMatrix(pasted, options, line.start), named[1], 0, undefined];
    } else if (factor && matrix.count === 0) power = Number(factor[1]);
    else if (columns) {
      if (lastColumn !== undefined && Number(columns[1]) !== lastColumn + 1) {
        throw misread(pasted, `Part of the printout is cut out: column ${lastColumn + 1} should come here.`, line);
      }
      lastColumn = Number(columns[2] ?? columns[1]);
      matrix.startBlock();
    } else if (!sizeLine.test(line.text)) matrix.addRow(line);
  }
  if (matrix.count || !datasets.length) finish();
  return datasets;
}
