/** How many samples a formula needs. */
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { type ComplexArray, largestPart, mapParts, type Samples, tabulate } from '../../core/samples';
import { coefficientAt, discreteCoefficients, distance, highestDegree, rotate } from './coefficients';
import { offGrid } from './probing';
import type { Reference } from './reference';

export interface Resolution {
  /** The first N that passes; undefined if none does. */
  size: number | undefined;
  /** The sizes tried, and how far each one's coefficients move when it doubles, relative to the largest. */
  sizes: number[];
  changes: number[];
  /** The tolerance, raised to the round-off floor if it lay beneath. */
  tolerance: number;
}

/** The values at t = (j + shift) / size. */
export function shiftedSamples(formula: Formula, interval: Interval, size: number, shift: number): Samples {
  const offset = (shift * (interval.to - interval.from)) / size;
  return formula.evaluate(gridPoints(interval, size).map((x) => x + offset));
}

/** The largest change in any coefficient. `b` is at least as long as `a`, and its grid is `turnsPerMode` further on. */
function largestChange(a: ComplexArray, b: ComplexArray, turnsPerMode = 0): number {
  let largest = 0;
  for (let k = -highestDegree(b); k <= highestDegree(b); k++) {
    const other = coefficientAt(b, k);
    const change = distance(coefficientAt(a, k), turnsPerMode === 0 ? other : rotate(other, -k * turnsPerMode));
    if (change > largest) largest = change;
  }
  return largest;
}

/** How far the coefficients move when the samples are taken between the grid's points. An alias turns; a true mode does not. */
export function offGridChange(formula: Formula, interval: Interval, coefficients: ComplexArray): number {
  const size = coefficients.re.length;
  const shifted = discreteCoefficients(shiftedSamples(formula, interval, size, offGrid));
  return largestChange(coefficients, shifted, offGrid / size);
}

/**
 * Doubles N until the coefficients stop changing. Two coarse grids can agree on an alias, or both miss a narrow
 * peak, so N must also agree with points off its grid and with the reference, whose size is a power of two.
 */
export function findResolution(
  formula: Formula,
  interval: Interval,
  reference: Reference,
  tolerance: number,
): Resolution {
  const fine = reference.samples.re.length;
  const scale = largestPart({ re: reference.sizes }) || 1;
  const allowed = Math.max(tolerance * scale, 2 * reference.roundOff);
  const coefficientsOf = (size: number) =>
    discreteCoefficients(mapParts(reference.samples, (part) => tabulate(size, (j) => part[j * (fine / size)])));
  const result: Resolution = {
    size: undefined,
    sizes: [],
    changes: [],
    tolerance: Math.max(tolerance, allowed / scale),
  };
  for (let size = 2, current = coefficientsOf(size); size < fine && result.size === undefined; size *= 2) {
    const next = coefficientsOf(2 * size);
    let change = largestChange(current, next);
    if (change <= allowed) change = Math.max(change, offGridChange(formula, interval, current));
    if (change <= allowed) change = Math.max(change, largestChange(current, reference.coefficients));
    if (change <= allowed) result.size = size;
    result.sizes.push(size);
    result.changes.push(change / scale);
    current = next;
  }
  return result;
}
