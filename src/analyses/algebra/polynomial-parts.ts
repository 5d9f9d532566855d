/** What multiply and divide share: a polynomial as a table, as text and as a plot. */
import { formatCount } from '../../core/format';
import type { CurvePlot } from '../../core/plot';
import { type Column, computedCells, type Table } from '../../core/report';
import type { Samples } from '../../core/samples';
import { hasOnlyFactors, supportedFraction } from '../../numerics/power-series/fraction';
import { indexColumn, sampleSeries } from '../report-parts';
import type { Powers } from './polynomial-input';
import { polynomialInWords, type Written } from './polynomial-text';

/** `columns` run in ascending powers; the table runs in the order `powers`. */
export function polynomialTable(title: string, columns: Record<string, Column>, powers: Powers): Table {
  const { length } = columns.re.cells;
  const ordered = Object.entries({ power: indexColumn(length, 'Power'), ...columns }).map(
    ([key, column]): [string, Column] => [
      key,
      powers === 'ascending'
        ? column
        : { ...column, cells: computedCells(length, (row) => column.cells.at(length - 1 - row) ?? null) },
    ],
  );
  return { title, columns: Object.fromEntries(ordered) };
}

/** Writes 1/3 as a fraction and 0.1·3 as 0.3, where the error bound supports it. */
export function tidyCoefficient(value: number, error: number): string | null {
  const fraction = supportedFraction(value, error);
  if (!fraction) return null;
  const { numerator, denominator } = fraction;
  if (hasOnlyFactors(denominator, [2, 5])) return String(numerator / denominator);
  return denominator < 10_000 ? `${numerator}/${denominator}` : null;
}

/** An input in brackets, which shows the order in which it was read; a long one by its name. */
export function operandInWords(written: Written, name: string): string {
  const { re } = written.coefficients;
  const exactAt = (power: number) => tidyCoefficient(re[power], Number.EPSILON * Math.abs(re[power]));
  const text = polynomialInWords({ ...written, exactAt });
  return text.length <= 40 ? `(${text})` : `${name}(${written.base})`;
}

export function coefficientPlot(id: string, title: string, coefficients: Samples, isInput = false): CurvePlot {
  return {
    kind: 'curves',
    id,
    title,
    description: `The coefficient of each power, up to ${formatCount(coefficients.re.length - 1)}.`,
    table: isInput ? undefined : id,
    x: { label: 'Power', integer: true },
    y: { label: 'Coefficient' },
    series: sampleSeries(title, coefficients, { start: 0, step: 1 }),
    minor: isInput,
  };
}
