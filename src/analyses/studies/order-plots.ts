import type { CurvePlot, Series } from '../../core/plot';
import { pairOrders } from '../../numerics/fitting/order';
import { errorCurvesPlot } from './error-plot';
import type { Finding } from './order-finding';
import type { ErrorTable } from './order-table';

/** Exponential convergence is a straight line against N itself. */
function semilogPlot({ kind, sizes, steps, dimension }: ErrorTable, findings: Finding[]): CurvePlot {
  const series = findings.flatMap(({ label, errors, fit }, colour): Series[] => {
    if (fit?.exponentialRate === undefined) return [];
    const ends = Float64Array.of(sizes[fit.rows[0]], sizes[fit.rows[fit.rows.length - 1]]);
    return [
      { label, x: Float64Array.from(sizes), y: Float64Array.from(errors), style: 'line-points', colour },
      { label: 'Exponential fit', x: ends, y: ends.map((size) => fit.at(size)), style: 'reference', colour },
    ];
  });
  // A long plateau would squeeze the fall against the axis.
  const reach =
    2.1 *
    Math.max(...series.flatMap(({ x, style }) => (style === 'reference' && x instanceof Float64Array ? [x[1]] : [])));
  return {
    kind: 'curves',
    id: 'semilog',
    title: 'Exponential convergence',
    description: 'The errors on semilog axes, where an exponential is a straight line.',
    table: 'orders',
    x: {
      label: kind === 'h' ? `1 / (${steps.name})` : steps.name + (dimension > 1 ? `^(1/${dimension})` : ''),
      max: reach < sizes[sizes.length - 1] ? reach : undefined,
    },
    y: { label: 'Error', scale: 'log' },
    series,
  };
}

/** Only between fitted rows: on a plateau the order is noise. */
function pairOrdersPlot({ kind, sizes, steps }: ErrorTable, findings: Finding[]): CurvePlot {
  const inOrder = (values: number[]) => Float64Array.from(kind === 'h' ? values.toReversed() : values);
  const series = findings.map(({ label, errors, fit }, colour): Series => {
    const last = fit?.rows.at(-1) ?? 0;
    const orders = pairOrders(sizes, errors).map((order, row) => (row <= last ? order : NaN));
    return { label, x: inOrder(steps.values), y: inOrder(orders), style: 'line-points', colour };
  });
  const highest = series.reduce((most, { y }) => y.reduce((top, order) => (order > top ? order : top), most), 0);
  return {
    kind: 'curves',
    id: 'pair-orders',
    title: 'Order between each pair of rows',
    description: 'The order from each row and the one before it, drawn at the finer of the two.',
    table: 'orders',
    x: { label: steps.name, scale: 'log' },
    y: {
      label: 'Order',
      min: series.some(({ y }) => y.some((order) => order < 0)) ? undefined : 0,
      max: Math.ceil(highest + 0.5),
    },
    series: series.filter(({ y }) => y.some(Number.isFinite)),
    minor: true,
  };
}

export function orderPlots(table: ErrorTable, findings: Finding[]): CurvePlot[] {
  const { kind, sizes, steps, dimension } = table;
  const label = dimension > 1 ? `h = ${steps.name}^(−1/${dimension})` : steps.name;
  const main = errorCurvesPlot({
    id: 'errors',
    title: `Error against ${label}`,
    table: 'orders',
    sizes,
    axis: { label },
    stepOf: kind === 'h' || dimension > 1 ? (size) => 1 / size : undefined,
    curves: findings,
  });
  const guides = findings.flatMap(({ plateau }) =>
    plateau === undefined ? [] : [{ axis: 'y' as const, at: plateau, label: 'plateau' }],
  );
  return [
    { ...main, guides: guides.slice(0, 1) },
    semilogPlot(table, findings),
    pairOrdersPlot(table, findings),
  ].filter(({ series }) => series.length > 0);
}
