/** The order at which errors fall as a grid is refined. `sizes` ascend, and are N or 1/h. */
import { constant, identity, leastSquares, type Point } from './least-squares';

export interface OrderFit {
  /** p in error ≈ C·size^−p, by least squares on the logarithms. */
  order: number;
  /** s in error ≈ C·e^(−s·size), if the errors fall faster than any power. */
  exponentialRate: number | undefined;
  /** The fitted power law, or the exponential if that is what was found. */
  at(size: number): number;
  /** The rows that were fitted. */
  rows: number[];
}

/** log(e₁/e₂) / log(size₂/size₁) between each row and the one before; NaN for the first, and beside a zero. */
export function pairOrders(sizes: number[], errors: number[]): number[] {
  return errors.map((error, row) =>
    row > 0 && error > 0 && errors[row - 1] > 0
      ? (Math.log(errors[row - 1]) - Math.log(error)) / Math.log(sizes[row] / sizes[row - 1])
      : NaN,
  );
}

/** Whether the order keeps climbing, as it does in proportion to N for e^(−sN), and does not settle. */
function outrunsPowers(points: Point[], lineMisfit: number, powerMisfit: number): boolean {
  if (points.length < 3) return false;
  const last = points.slice(-4);
  const orders = last.slice(1).map(({ x, y }, j) => (last[j].y - y) / Math.log(x / last[j].x));
  const climbs = orders.slice(1).every((order, j) => order > orders[j] * (last[j + 2].x / last[j].x) ** 0.18);
  const highest = Math.max(...orders.slice(-2));
  const straighter = points.length > 3 && lineMisfit < (highest > 3 ? 0.4 : 0.05) * powerMisfit && highest > 0;
  return straighter || (climbs && highest > 4.5);
}

/** Fits the given rows, whose errors are positive. Undefined for fewer than two. `isExponential` settles the law. */
export function fitOrder(
  sizes: number[],
  errors: number[],
  rows: number[],
  isExponential = false,
): OrderFit | undefined {
  if (rows.length < 2) return undefined;
  const unit = sizes[rows[rows.length - 1]];
  const points = rows.map((row) => ({ x: sizes[row] / unit, y: Math.log(errors[row]) }));
  const power = leastSquares(points, [constant, Math.log]);
  const line = leastSquares(points, [constant, identity]);
  const exponential = isExponential || (power.misfit > 1e-6 && outrunsPowers(points, line.misfit, power.misfit));
  return {
    order: 0 - power.weights[1],
    exponentialRate: exponential ? -line.weights[1] / unit : undefined,
    at: (size) => Math.exp((exponential ? line : power).at(size / unit)),
    rows,
  };
}

/**
 * As `fitOrder`, but a power law is fitted without the coarse rows on which it has not yet set in: only the last
 * three or four count, and those before them that keep to the same order.
 */
export function fitSettledOrder(sizes: number[], errors: number[], rows: number[]): OrderFit | undefined {
  const last = fitOrder(sizes, errors, rows.slice(-4));
  if (!last || last.exponentialRate !== undefined) return last;
  // Errors that jump about, as they do when a break falls between the points, need every row that there is.
  const pairs = pairOrders(
    rows.map((row) => sizes[row]),
    rows.map((row) => errors[row]),
  );
  const agrees = (order: number, share: number) => Math.abs(order - last.order) <= share * Math.max(1, last.order);
  if (
    !pairs
      .slice(1)
      .slice(-3)
      .every((order) => agrees(order, 0.25))
  )
    return fitOrder(sizes, errors, rows.slice(-8));
  const settling = rows.length > 3 && !agrees(pairs[rows.length - 3], 0.02);
  if (settling) return fitOrder(sizes, errors, rows.slice(-3));
  let first = Math.max(0, rows.length - 4);
  while (first > 0 && agrees(pairs[first], 0.005)) first--;
  return fitOrder(sizes, errors, rows.slice(first));
}

/** An error this small is double-precision round-off in a quantity near 1. */
const roundOffLevel = 1e-13;

/**
 * The first row spoilt by a plateau, where errors that were falling stop doing so for good; undefined if there is
 * none. The errors are positive.
 */
export function findPlateau(sizes: number[], errors: number[]): number | undefined {
  const orders = pairOrders(sizes, errors);
  const end = errors.length - 1;
  for (let row = 2; row <= end; row++) {
    const before = orders.slice(Math.max(1, row - 3), row).sort((a, b) => a - b);
    const established = before[before.length >> 1];
    if (established < 0.3 || orders[row] > 0.85 * established) continue;
    const from = row === end ? row - 1 : row;
    const onward = (Math.log(errors[from]) - Math.log(errors[end])) / Math.log(sizes[end] / sizes[from]);
    const tiny = errors[row] < roundOffLevel && errors[0] > 1e3 * errors[row];
    const stalls = onward < Math.min(0.3 * established, 0.6) && errors[row - 1] < errors[0] / 2;
    if (!stalls && !(tiny && (row === end || onward < 0.5 * established))) continue;
    // The row before may have landed on the plateau already. It is still needed where it alone shows a rising order.
    const landed =
      errors[row - 1] < Math.min(roundOffLevel, 4 * errors[row]) &&
      Math.abs(orders[row - 1] / orders[row - 2] - 1) > 0.05;
    return (landed && !(row === 3 && orders[1] > 4.5)) || (row === 2 && errors[1] < 1e-15 && orders[1] > 10)
      ? row - 1
      : row;
  }
  return undefined;
}
