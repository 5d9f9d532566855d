import { formatCount } from '../../core/format';
import type { CurvePlot } from '../../core/plot';
import { computedCells, type Table } from '../../core/report';
import { type Samples, tabulate } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { absolute } from '../../numerics/complex';
import type { Discretisation } from '../../numerics/trigonometric/calculus';
import { eigenvalue, type Equation } from '../../numerics/trigonometric/equation';
import { gridSeries, periodSeries, positionAxis } from '../periodic/curves';
import { indexColumn } from '../report-parts';

export function solutionPlot(
  signal: Signal,
  values: Samples,
  reference: { label: string; values: Samples } | undefined,
): CurvePlot {
  return {
    kind: 'curves',
    id: 'solution',
    title: `Solution on ${formatCount(values.re.length)} points`,
    description: `The computed solution${reference ? `, over the ${reference.label.toLowerCase()} one` : ''}.`,
    table: 'result',
    x: positionAxis(signal),
    y: { label: 'u' },
    series: [
      ...gridSeries(signal, 'Computed', values, reference ? 'points' : 'line-points'),
      ...(reference ? periodSeries(signal, reference.label, reference.values, 'reference') : []),
    ],
  };
}

/** In the order of the FFT. */
export function eigenvalueTable(equation: Equation, scheme: Discretisation, size: number): Table {
  const at = (index: number) => eigenvalue(equation, scheme, 2 * index <= size ? index : index - size, size);
  return {
    title: 'Eigenvalues',
    columns: {
      k: indexColumn(size, 'k'),
      re: { label: 'Re λ', cells: computedCells(size, (index) => at(index).re) },
      ...(equation.c1 === 0 ? {} : { im: { label: 'Im λ', cells: computedCells(size, (index) => at(index).im) } }),
    },
  };
}

export function eigenvaluePlot(equation: Equation, scheme: Discretisation, size: number): CurvePlot {
  const isReal = equation.c1 === 0;
  const x = { start: 0, step: 1 };
  const values = (method: Discretisation, gridSize: number) =>
    tabulate((size >> 1) + 1, (k) => {
      const lambda = eigenvalue(equation, method, k, gridSize);
      return isReal ? lambda.re : absolute(lambda);
    });
  return {
    kind: 'curves',
    id: 'eigenvalues',
    title: 'Eigenvalues',
    description: `The eigenvalues of the ${scheme} scheme for k from 0 to N/2, beside those of the equation itself.`,
    table: 'eigenvalues',
    x: { label: 'Wavenumber k', integer: true },
    y: { label: isReal ? 'λ' : '|λ|' },
    series: [
      { label: scheme, x, y: values(scheme, size), style: size <= 256 ? 'points' : 'line' },
      { label: 'Exact', x, y: values('spectral', 2 * size), style: 'reference' },
    ],
  };
}
