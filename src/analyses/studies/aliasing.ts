/** The DFT coefficient of N samples is Σ c_(k+lN) over every l: the true and the discrete ones side by side. */
import { formatCount, formatNumber } from '../../core/format';
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import type { CurvePlot, Series } from '../../core/plot';
import { type Column, computedCells, type Table } from '../../core/report';
import { tabulate } from '../../core/samples';
import { absolute } from '../../numerics/complex';
import {
  aliasedCoefficient,
  coefficientAt,
  discreteCoefficients,
  distance,
  indexOfWavenumber,
  wavenumber,
} from '../../numerics/trigonometric/coefficients';
import { type Reference, referenceError } from '../../numerics/trigonometric/reference';
import { indexColumn } from '../report-parts';

export function aliasingStudy(
  formula: Formula,
  interval: Interval,
  reference: Reference,
  { size, k }: { size: number; k: number },
): { table: Table; plot(): CurvePlot } {
  const discrete = discreteCoefficients(formula.evaluate(gridPoints(interval, size)));
  const trueSize = (mode: number) => absolute(coefficientAt(reference.coefficients, mode));
  const discreteSize = (mode: number) => absolute(aliasedCoefficient(discrete, mode));
  const first = -Math.floor((size - 1) / 2);
  const column = (label: string, at: (mode: number) => number): Column => ({
    label,
    cells: computedCells(size, (row) => at(first + row)),
  });
  const table: Table = {
    title: `Aliasing on ${formatCount(size)} points`,
    columns: {
      k: indexColumn(size, 'k', first),
      true: column('True |cₖ|', trueSize),
      discrete: column('Discrete |cₖ|', discreteSize),
      error: column('|Difference|', (mode) =>
        distance(aliasedCoefficient(discrete, mode), coefficientAt(reference.coefficients, mode)),
      ),
      minus2N: column('|c(k − 2N)|', (mode) => trueSize(mode - 2 * size)),
      minusN: column('|c(k − N)|', (mode) => trueSize(mode - size)),
      plusN: column('|c(k + N)|', (mode) => trueSize(mode + size)),
      plus2N: column('|c(k + 2N)|', (mode) => trueSize(mode + 2 * size)),
    },
  };

  const plot = (): CurvePlot => {
    const floor = referenceError(reference);
    const visible = (value: number) => (value > floor ? value : NaN);
    const reach = Math.ceil(2.5 * size);
    const home = wavenumber(indexOfWavenumber(k, size), size);
    const folded = Float64Array.of(-2, -1, 1, 2).map((l) => home + l * size);
    const band = (
      label: string,
      start: number,
      count: number,
      at: (mode: number) => number,
      colour: number,
    ): Series => ({
      label,
      x: { start, step: 1 },
      y: tabulate(count, (row) => visible(at(start + row))),
      style: colour === 0 ? 'line-points' : 'points',
      colour,
    });
    const series: Series[] = [
      band('True', -reach, 2 * reach + 1, trueSize, 0),
      band('Discrete', first, size, discreteSize, 1),
      {
        label: `Folds onto k = ${formatNumber(home, 7)}`,
        x: folded,
        y: folded.map((mode) => visible(trueSize(mode))),
        style: 'points' as const,
        colour: 2,
      },
    ].filter(({ y }) => y.some(Number.isFinite));
    const empty = series.length === 0;
    return {
      kind: 'curves',
      id: 'aliasing',
      title: table.title,
      description: `True coefficients, and those of ${formatCount(size)} samples. Each discrete one is the sum of the true ones a multiple of N away.`,
      table: 'aliasing',
      x: { label: 'Wavenumber k', integer: true, min: -reach, max: reach },
      y: { label: '|cₖ|', scale: empty ? 'linear' : 'log' },
      series: empty
        ? [{ label: 'True and discrete', x: { start: first, step: 1 }, y: new Float64Array(size), style: 'points' }]
        : series,
      markers: [-1, 1, -2, 2].flatMap((l) => {
        const y = trueSize(home + l * size);
        return y > floor
          ? [{ x: home + l * size, y, label: `k ${l < 0 ? '−' : '+'} ${Math.abs(l) === 1 ? '' : 2}N` }]
          : [];
      }),
      guides: [
        { axis: 'x', at: -size / 2, label: '−N/2' },
        { axis: 'x', at: size / 2, label: 'N/2' },
      ],
    };
  };
  return { table, plot };
}
