/** Plots and tables of values over one period. */
import { formatNumber } from '../../core/format';
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import type { CurvePlot, EvenSpacing, PlotAxis, Series } from '../../core/plot';
import { unlessRefused } from '../../core/refusal';
import type { Column, Table } from '../../core/report';
import { magnitudes, type Samples } from '../../core/samples';
import { hasRate, type Signal } from '../../core/signal';
import { maxNorm } from '../../numerics/trigonometric/norms';
import { plotAxis, positionColumn, sampleColumns, sampleSeries } from '../report-parts';
import { formulaOf, intervalOf, periodOf } from './period';

/** Enough points for a curve to look smooth across a wide panel. */
export const curveSize = 2048;
/** Up to this many samples are drawn as separate points. */
const mostPoints = 128;

function spacingOver(signal: Signal, size: number): EvenSpacing {
  return { start: intervalOf(signal).from, step: periodOf(signal) / size };
}

export function positionAxis({ axis }: Signal): PlotAxis {
  return hasRate(axis) ? plotAxis(axis) : { label: 'Sample' };
}

/** Values that span the signal's period, however many they are. */
export function periodSeries(signal: Signal, label: string, values: Samples, style: Series['style']): Series[] {
  return sampleSeries(label, values, spacingOver(signal, values.re.length), style);
}

export function gridSeries(signal: Signal, label: string, values: Samples, fewStyle: Series['style']): Series[] {
  return periodSeries(signal, label, values, values.re.length <= mostPoints ? fewStyle : 'line');
}

export function valuesOn(formula: Formula, interval: Interval, size: number): Samples | undefined {
  return unlessRefused(() => formula.evaluate(gridPoints(interval, size)));
}

/** The formula as a smooth curve, or else the samples. */
export function inputSeries(signal: Signal, label = formulaOf(signal) ? 'Function' : 'Samples'): Series[] {
  const formula = formulaOf(signal);
  const curve = formula && valuesOn(formula, intervalOf(signal), Math.max(curveSize, signal.re.length));
  return curve ? periodSeries(signal, label, curve, 'line') : gridSeries(signal, label, signal, 'points');
}

export function inputPlot(signal: Signal, title = 'Input'): CurvePlot {
  return {
    kind: 'curves',
    id: 'input',
    title,
    description: `${signal.name} over one period.`,
    x: positionAxis(signal),
    y: { label: 'Value', unit: signal.unit },
    series: inputSeries(signal),
    minor: true,
  };
}

/** A real error keeps its sign. */
export function errorPlot(signal: Signal, title: string, error: Samples, table?: string): CurvePlot {
  const label = error.im ? '|Error|' : 'Error';
  return {
    kind: 'curves',
    id: 'error',
    title,
    description: `${title}, at most ${formatNumber(maxNorm(error), 3)} in size.`,
    table,
    x: positionAxis(signal),
    y: { label },
    series: gridSeries(signal, label, error.im ? { re: magnitudes(error) } : error, 'line-points'),
  };
}

export function resultTable(
  signal: Signal,
  title: string,
  values: Samples,
  { unit, error }: { unit?: string | undefined; error?: Samples | undefined } = {},
): Table {
  const size = values.re.length;
  const x = positionColumn({ ...signal.axis, rate: signal.axis.rate * (size / signal.re.length) }, size);
  const columns: Record<string, Column> = { x, ...sampleColumns(values, unit) };
  if (error) columns.error = { label: '|Error|', unit, cells: magnitudes(error) };
  return { title, columns };
}
