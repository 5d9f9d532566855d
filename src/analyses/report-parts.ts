/** Pieces that many reports share: a sequence as table columns, and as a plot. */
import { formatQuantity, plural } from '../core/format';
import type { Interval } from '../core/formula';
import type { CurvePlot, EvenSpacing, PlotAxis, Series } from '../core/plot';
import { type Column, computedCells } from '../core/report';
import type { Samples } from '../core/samples';
import { type Axis, hasRate, type Signal } from '../core/signal';
import { formatEnd } from '../formula/sampling/doubts';

/** "[0, 2π)". */
export function formatInterval({ from, to }: Interval): string {
  return `[${formatEnd(from)}, ${formatEnd(to)})`;
}

/** A value's label, marked if the figure is nothing but rounding. */
export function roundOffLabel(label: string, isRoundOff: boolean): string {
  return isRoundOff ? `${label} (only round-off)` : label;
}

export function indexColumn(length: number, label = 'Index', first = 0): Column {
  return { label, cells: computedCells(length, (row) => first + row) };
}

export function positionColumn(axis: Axis, length: number): Column {
  const { label, unit } = plotAxis(axis);
  return { label, unit, cells: computedCells(length, (row) => axis.start + row / axis.rate) };
}

/** `re`, and `im` for complex values. */
export function sampleColumns({ re, im }: Samples, unit?: string): Record<string, Column> {
  if (!im) return { re: { label: 'Value', unit, cells: re } };
  return { re: { label: 'Real', unit, cells: re }, im: { label: 'Imaginary', unit, cells: im } };
}

export function plotAxis(axis: Axis): PlotAxis {
  return hasRate(axis) ? { label: axis.name, unit: axis.unit, epoch: axis.epoch } : { label: 'Sample', integer: true };
}

function spacingOf(axis: Axis): EvenSpacing {
  return { start: axis.start, step: 1 / axis.rate };
}

/** One series for real values, two for complex. */
export function sampleSeries(label: string, { re, im }: Samples, x: Series['x'], style?: Series['style']): Series[] {
  if (!im) return [{ label, x, y: re, style }];
  return [
    { label: `Re ${label}`, x, y: re, style },
    { label: `Im ${label}`, x, y: im, style },
  ];
}

/** The least and the greatest value, skipping NaN. */
export function extent(values: Float64Array): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let j = 0; j < values.length; j++) {
    if (values[j] < min) min = values[j];
    if (values[j] > max) max = values[j];
  }
  return { min, max };
}

/** An input against its own axis, with its overlays. */
export function signalPlot(signal: Signal, id = 'signal', title = 'Signal'): CurvePlot {
  const { min, max } = extent(signal.re);
  const range =
    min <= max
      ? `, ${signal.im ? 'real part ' : ''}from ${formatQuantity(min, signal.unit)} to ${formatQuantity(max, signal.unit)}`
      : '';
  const x = spacingOf(signal.axis);
  return {
    kind: 'curves',
    id,
    title,
    description: `${signal.name}: ${plural(signal.re.length, 'sample')}${range}.`,
    x: plotAxis(signal.axis),
    y: { label: 'Value', unit: signal.unit },
    series: [signal, ...(signal.overlays ?? [])].flatMap((channel) => sampleSeries(channel.name, channel, x)),
  };
}
