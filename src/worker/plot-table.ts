import type { CurvePlot, HeatMap, Series } from '../core/plot';
import { type Column, computedCells, type Table } from '../core/report';

function sameX(a: Series, b: Series): boolean {
  if (a.x instanceof Float64Array || b.x instanceof Float64Array) return a.x === b.x;
  return a.x.start === b.x.start && a.x.step === b.x.step && a.y.length === b.y.length;
}

function curveColumns({ x: xAxis, y: yAxis, series }: CurvePlot): Record<string, Column> {
  const columns: Record<string, Column> = {};
  series.forEach(({ label, x, y }, position) => {
    const suffix = position === 0 ? '' : position + 1;
    if (position === 0 || !sameX(series[position - 1], series[position])) {
      const cells = x instanceof Float64Array ? x : computedCells(y.length, (row) => x.start + row * x.step);
      columns[`x${suffix}`] = { label: xAxis.label, unit: xAxis.unit, cells };
    }
    columns[`y${suffix}`] = { label, unit: yAxis.unit, cells: y };
  });
  return columns;
}

function heatColumns({ x, y, z, columns, rows, values }: HeatMap): Record<string, Column> {
  const xCells = computedCells(values.length, (cell) => columns.start + Math.floor(cell / rows.count) * columns.step);
  const yCells = computedCells(values.length, (cell) => rows.start + (cell % rows.count) * rows.step);
  return {
    x: { label: x.label, unit: x.unit, cells: xCells },
    y: { label: y.label, unit: y.unit, cells: yCells },
    z: { label: z.label, unit: z.unit, cells: values },
  };
}

/** The points of a plot that names no table of its report, so that every picture can be read as numbers. */
export function plotTable(plot: CurvePlot | HeatMap): Table {
  return { title: plot.title, columns: plot.kind === 'curves' ? curveColumns(plot) : heatColumns(plot) };
}
