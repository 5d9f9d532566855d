/** Finds where a formula jumps, to the last bit of x, and whether it repeats. */
import type { Formula, Interval } from '../../core/formula';
import { Refusal } from '../../core/refusal';
import { type Complex, modulus, type Samples, tabulate } from '../../core/samples';
import { distance } from './coefficients';
import { difference, maxNorm } from './norms';

export interface Jump {
  /** It lies between the samples `cell` and `cell + 1`. */
  cell: number;
  /** In periods from the left end, from 0 to 1. */
  position: number;
  height: Complex;
}

/** Each jump costs a pass over the coefficients. */
const mostJumps = 256;
const bisections = 60;

/** The result, or undefined where the formula has no value or no derivative. */
export function unlessRefused<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function valueAt({ re, im }: Samples, index: number): Complex {
  return { re: re[index], im: im?.[index] ?? 0 };
}

/** Cells whose step stands out from the steps two cells away. A value halfway up a jump spreads it over two cells. */
function suspectCells({ re, im }: Samples, noise: number): number[] {
  const size = re.length;
  const bend = (part: Float64Array | undefined, cell: number, offset: number) => {
    if (!part) return 0;
    const step = (at: number) => part[(at + size + 1) % size] - part[(at + size) % size];
    return step(cell) - step(cell + offset);
  };
  const change = tabulate(size, (cell) => modulus(bend(re, cell, 2), bend(im, cell, 2)));
  const at = (cell: number) => change[(cell + size) % size];
  const cells: number[] = [];
  for (let cell = 0; cell < size; cell++) {
    const excess = Math.min(at(cell), at(cell - 2));
    // Two cells on each side, for a single one may fall on an inflection.
    const nearby = Math.min(Math.max(at(cell + 2), at(cell + 3)), Math.max(at(cell - 4), at(cell - 5)));
    if (excess > 64 * noise && excess > 8 * nearby) cells.push(cell);
  }
  return cells;
}

/**
 * The jumps of the periodic extension, from its samples on `gridPoints`, each wrong by up to `noise`. Bisection
 * tells a jump from a steep slope or a cusp: the step across it stops shrinking. Empty if there are too many to follow.
 */
export function findJumps(formula: Formula, interval: Interval, samples: Samples, noise: number): Jump[] {
  const { from, to } = interval;
  const size = samples.re.length;
  const cells = suspectCells(samples, noise);
  if (cells.length > mostJumps) return [];
  const brackets = cells.map((cell) => ({
    cell,
    left: from + ((to - from) * cell) / size,
    right: cell + 1 === size ? to : from + ((to - from) * (cell + 1)) / size,
    before: valueAt(samples, cell),
    after: valueAt(samples, (cell + 1) % size),
    earlyStep: 0,
  }));
  // Ends that nearly meet leave a step too slight to stand out on the grid, so they are looked at closely.
  const nearEnd = to - (to - from) * 2 ** -38;
  const suspectEnd = cells.at(-1) !== size - 1 && !repeats(formula, interval);
  const last = suspectEnd && unlessRefused(() => valueAt(formula.evaluate(Float64Array.of(nearEnd)), 0));
  if (last)
    brackets.push({ cell: size - 1, left: nearEnd, right: to, before: last, after: valueAt(samples, 0), earlyStep: 0 });
  for (let round = 0; round < bisections && brackets.length > 0; round++) {
    const middles = Float64Array.from(brackets, ({ left, right }) => left + (right - left) / 2);
    const values = unlessRefused(() => formula.evaluate(middles));
    if (!values) return [];
    brackets.forEach((bracket, j) => {
      if (round === 8) bracket.earlyStep = distance(bracket.before, bracket.after);
      if (middles[j] <= bracket.left || middles[j] >= bracket.right) return;
      const value = valueAt(values, j);
      if (distance(bracket.before, value) > distance(value, bracket.after)) {
        bracket.right = middles[j];
        bracket.after = value;
      } else {
        bracket.left = middles[j];
        bracket.before = value;
      }
    });
  }
  return brackets
    .filter(({ before, after, earlyStep }) => {
      const step = distance(before, after);
      return step > 32 * noise && step > earlyStep / 3 && step < 2 * earlyStep;
    })
    .map(({ cell, right, before, after }) => ({
      cell,
      position: (right - from) / (to - from),
      height: { re: after.re - before.re, im: after.im - before.im },
    }));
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
