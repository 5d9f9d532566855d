/** What every study shares: the option `sizes`, errors with their fitted order, and the plot that shows them. */
import { formatNumber, superscript } from '../../core/format';
import { limits } from '../../core/limits';
import type { CurvePlot, Guide, PlotAxis, Series } from '../../core/plot';
import { tabulate } from '../../core/samples';
import type { OrderFit } from '../../numerics/fitting/order';

export const sizesOption = {
  type: 'integers',
  min: 1,
  max: limits.studySize,
  maxCount: limits.studySizes,
  label: 'Sizes',
  help: 'The numbers of points N to try, separated by commas. By default, powers of two.',
} as const;

export function ascending(sizes: number[]): number[] {
  return [...new Set(sizes)].sort((a, b) => a - b);
}

export function powersOfTwo(from: number, to: number): number[] {
  const sizes = [];
  for (let size = from; size <= to; size *= 2) sizes.push(size);
  return sizes;
}

export function powerOfTwoAbove(atLeast: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, atLeast)));
}

export interface ErrorCurve {
  label: string;
  /** One for each size; NaN where there is none. */
  errors: number[];
  /** The reference's own error. Nothing beneath it is drawn. */
  floor: number;
  fit?: OrderFit | undefined;
  /** How it converges, where that is known without a fit. */
  trend?: string;
  /** A bound on the curve before it. */
  bound?: boolean;
}

/** The rows that are clear of round-off and of the reference's error. */
export function rowsAbove(errors: number[], floorAt: (row: number) => number): number[] {
  return errors.flatMap((error, row) => (error > 8 * floorAt(row) ? [row] : []));
}

export function formatOrder(order: number): string {
  return Math.abs(order) < 0.005 ? '0.00' : order.toFixed(2).replace('-', '−');
}

/** "k⁻²", "k^−1.5", "k". */
export function formatPower(base: string, exponent: number): string {
  const whole = Math.round(exponent);
  if (Math.abs(exponent - whole) > 0.025) return `${base}^${formatNumber(exponent, 3)}`;
  return whole === 1 ? base : base + superscript(whole);
}

/** An order beneath this is no convergence at all. */
export const leastOrder = 0.1;

export function describeTrend({ fit, trend }: ErrorCurve): string | undefined {
  if (!fit) return trend;
  if (fit.exponentialRate !== undefined) return 'exponential';
  return fit.order < leastOrder ? 'not converging' : `order ${formatOrder(fit.order)}`;
}

function labelOf(curve: ErrorCurve): string {
  return [curve.label, describeTrend(curve)].filter(Boolean).join(': ');
}

interface ErrorPlot {
  id: string;
  title: string;
  table: string;
  /** N or 1/h, ascending. */
  sizes: number[];
  axis: PlotAxis;
  /** Turns a size into the h that is drawn; without it, the size itself is. */
  stepOf?: ((size: number) => number) | undefined;
  curves: ErrorCurve[];
  floorLabel?: string;
}

/** Errors on log-log axes. Each fitted power is a dashed line of the same slope, set a little below its curve. */
export function errorCurvesPlot({ id, title, table, sizes, axis, stepOf, curves, floorLabel }: ErrorPlot): CurvePlot {
  const inOrder = (values: number[]) => Float64Array.from(stepOf ? values.toReversed() : values);
  const positions = (values: number[]) => inOrder(stepOf ? values.map(stepOf) : values);
  const series: Series[] = [];
  let colour = -1;
  for (const curve of curves) {
    const { errors, floor, fit, bound } = curve;
    if (!bound) colour++;
    const shown = errors.map((error) => (error >= floor && error > 0 ? error : NaN));
    if (!shown.some(Number.isFinite)) continue;
    const style = bound ? 'reference' : 'line-points';
    series.push({
      label: labelOf(curve),
      x: positions(sizes),
      y: inOrder(shown),
      style,
      colour,
    });
    if (!fit || fit.exponentialRate !== undefined || fit.order < leastOrder) continue;
    const ends = [sizes[fit.rows[0]], sizes[fit.rows[fit.rows.length - 1]]];
    series.push({
      label: stepOf ? formatPower('h', fit.order) : formatPower('N', -fit.order),
      x: positions(ends),
      y: inOrder(ends.map((size) => fit.at(size) / 2.5)),
      style: 'reference',
      colour,
    });
  }
  const floor = curves.reduce((least, curve) => Math.min(least, curve.floor), Infinity);
  const reached = curves.some(({ errors }) => errors.some((error) => error < 1e3 * floor));
  const guides: Guide[] =
    floorLabel && reached && series.length > 0 ? [{ axis: 'y', at: floor, label: floorLabel }] : [];
  if (series.length === 0) {
    const y = tabulate(sizes.length, () => floor);
    series.push({ label: 'Every error is at or below this', x: positions(sizes), y, style: 'line-points' });
  }

  return {
    kind: 'curves',
    id,
    title,
    description: `${title}. ${curves.map(labelOf).join('; ')}.`,
    table,
    x: { scale: 'log', ...axis },
    y: {
      label: 'Error',
      scale: floor > 0 || curves.some(({ errors }) => errors.some((error) => error > 0)) ? 'log' : 'linear',
      min: guides.length > 0 ? floor / 10 : undefined,
    },
    series,
    guides,
  };
}
