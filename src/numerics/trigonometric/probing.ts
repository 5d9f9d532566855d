/** Evaluating a formula away from its grid, where it may have no value. */
import type { Formula, Interval } from '../../core/formula';
import { unlessRefused } from '../../core/refusal';
import { type Complex, type Samples, tabulate } from '../../core/samples';
import { difference, maxNorm } from './norms';

export function valueAt({ re, im }: Samples, index: number): Complex {
  return { re: re[index], im: im?.[index] ?? 0 };
}

/** The fractional part of the golden ratio: its multiples stay clear of every grid. */
export const offGrid = (Math.sqrt(5) - 1) / 2;

/** `count` points spread over the interval, on no grid. */
export function scatteredPoints({ from, to }: Interval, count: number): Float64Array {
  return tabulate(count, (j) => from + (to - from) * (((j + 1) * offGrid) % 1));
}

/** Whether the formula itself takes the same values one interval further on. */
export function repeats(formula: Formula, interval: Interval): boolean {
  const points = scatteredPoints(interval, 32);
  const same = unlessRefused(() => {
    const here = formula.evaluate(points);
    const next = formula.evaluate(points.map((x) => x + (interval.to - interval.from)));
    return maxNorm(difference(here, next)) <= 1e-9 * maxNorm(here);
  });
  return same ?? false;
}
