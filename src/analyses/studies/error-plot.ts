/** Errors on log-log axes, with a dashed reference slope a little below each curve that follows a power. */
import { formatNumber } from '../../core/format';
import type { CurvePlot, PlotAxis, Series } from '../../core/plot';
import { extent } from '../report-parts';
import { describeTrend, type ErrorCurve, formatPower, leastOrder } from './error-curves';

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
}

function labelOf(curve: ErrorCurve): string {
  return [curve.label, describeTrend(curve)].filter(Boolean).join(': ');
}

/** The fitted order, rounded to a half where it is near one, over the finest of the fitted sizes. */
function referenceSlope({ fit }: ErrorCurve, sizes: number[]) {
  if (!fit || fit.exponentialRate !== undefined || fit.order < leastOrder) return undefined;
  const half = Math.round(2 * fit.order) / 2;
  const order = half > 0 && Math.abs(half - fit.order) < 0.1 ? half : fit.order;
  const ends = [
    fit.rows[Math.min(fit.rows.length >> 1, Math.max(0, fit.rows.length - 4))],
    fit.rows[fit.rows.length - 1],
  ].map((row) => sizes[row]);
  return { order, ends, errors: ends.map((size) => (fit.at(ends[1]) / 2.5) * (ends[1] / size) ** order) };
}

/** At least two decades, so that a constant error reads as constant, and down to the floor once it is near. */
function errorAxis(series: Series[], floor: number | undefined): PlotAxis {
  const { min, max } = extent(Float64Array.from(series.flatMap(({ y }) => [...y])));
  if (max === 0) return { label: 'Error' };
  const isFlat = max < 10 * min;
  const lowest = floor ?? (isFlat ? min : undefined);
  return { label: 'Error', scale: 'log', min: lowest && lowest / 10, max: isFlat ? 10 * max : undefined };
}

export function errorCurvesPlot({ id, title, table, sizes, axis, stepOf, curves }: ErrorPlot): CurvePlot {
  const inOrder = (values: number[]) => Float64Array.from(stepOf ? values.toReversed() : values);
  const positions = (values: number[]) => inOrder(stepOf ? values.map(stepOf) : values);
  const series: Series[] = [];
  curves.forEach((curve, colour) => {
    const shown = curve.errors.map((error) => (error >= curve.floor && error > 0 ? error : NaN));
    if (!shown.some(Number.isFinite)) return;
    const style = curve.bound ? 'reference' : 'line-points';
    series.push({ label: labelOf(curve), x: positions(sizes), y: inOrder(shown), style, colour });
    const slope = referenceSlope(curve, sizes);
    const label = slope && (stepOf ? formatPower('h', slope.order) : formatPower('N', -slope.order));
    if (!label || series.some((other) => other.label === label)) return;
    series.push({ label, x: positions(slope.ends), y: inOrder(slope.errors), style: 'reference', colour });
  });

  const floor = curves.reduce((least, curve) => Math.min(least, curve.floor), Infinity);
  const reached = floor > 0 && curves.some(({ errors }) => errors.some((error) => error < 1e3 * floor));
  const cut = curves.some(({ errors, floor, bound }) => !bound && errors.some((error) => error < floor));
  let description = `${curves
    .filter(({ bound }) => !bound)
    .map(labelOf)
    .join('; ')}.${cut ? " A curve stops where it falls beneath its reference's own error." : ''}`;
  if (series.length === 0) {
    description =
      floor > 0 ? `Every error is beneath the reference's own, ${formatNumber(floor, 1)}.` : 'Every error is zero.';
    series.push({ label: description, x: positions(sizes), y: inOrder(sizes.map(() => floor)), style: 'reference' });
  }
  return {
    kind: 'curves',
    id,
    title,
    description,
    table,
    x: { scale: 'log', ...axis },
    y: errorAxis(series, reached ? floor : undefined),
    series,
    guides: reached ? [{ axis: 'y', at: floor, label: "reference's own error" }] : [],
  };
}
