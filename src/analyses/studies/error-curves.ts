/** What every study shares: the option `sizes`, and errors with their fitted order. */
import { formatNumber, superscript } from '../../core/format';
import { limits } from '../../core/limits';

import { type Note, warning } from '../../core/note';
import { type OrderFit, pairOrders } from '../../numerics/fitting/order';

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

/** A warning if the orders between the fitted rows disagree with the fit. */
export function driftNotes(name: string, sizes: number[], errors: number[], { rows, order: fitted }: OrderFit): Note[] {
  const orders = pairOrders(
    rows.map((row) => sizes[row]),
    rows.map((row) => errors[row]),
  ).slice(1);
  const last = orders[orders.length - 1];
  if (orders.length < 2 || orders.every((order) => Math.abs(order - fitted) <= Math.max(0.15, 0.1 * fitted))) return [];
  const settled = orders.length > 2 && Math.abs(last - orders[orders.length - 2]) <= Math.max(0.1, 0.05 * last);
  const advice = settled
    ? 'The coarse rows are not yet asymptotic, so trust the last over the fit'
    : 'It has not settled, so the fitted order is only an average';
  return [
    warning(
      `The order of ${name} goes from ${formatOrder(orders[0])} between the first two rows to ${formatOrder(last)} between the last two. ${advice}.`,
    ),
  ];
}
