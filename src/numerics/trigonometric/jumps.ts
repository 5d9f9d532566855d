/** Finds where a formula jumps, to the last bit of x. */
import type { Formula, Interval } from '../../core/formula';

import { unlessRefused } from '../../core/refusal';
import { type Complex, modulus, type Samples, tabulate } from '../../core/samples';
import { absolute, minus } from '../complex';
import { distance, zero } from './coefficients';
import { repeats, valueAt } from './probing';

export interface Jump {
  /** It lies between the samples `cell` and `cell + 1`. */
  cell: number;
  /** In periods from the left end, from 0 to 1. */
  position: number;
  height: Complex;
}

/** Each jump costs a pass over the coefficients. */
const mostJumps = 256;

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

/** A stretch that may hold a jump. `slope` is the function's own beside it, which would hide a slight one. */
interface Bracket {
  cell: number;
  left: number;
  right: number;
  before: Complex;
  after: Complex;
  slope: Complex;
  /** Whether the last halving left nearly all of the step in one half. */
  isAbrupt?: boolean;
}

/** How much more the function changes over `width` than its slope explains. */
function excessStep(before: Complex, after: Complex, slope: Complex, width: number): number {
  return distance(minus(after, before), { re: slope.re * width, im: slope.im * width });
}

function bracketsOf(formula: Formula, interval: Interval, samples: Samples, cells: number[]): Bracket[] {
  const { from, to } = interval;
  const size = samples.re.length;
  const step = (to - from) / size;
  const at = (index: number) => valueAt(samples, (index + size) % size);
  const brackets = cells.map((cell) => {
    const [earlier, later] = [cell - 2, cell + 2].map((other) => minus(at(other + 1), at(other)));
    const rise = absolute(earlier) < absolute(later) ? earlier : later;
    const right = cell + 1 === size ? to : from + step * (cell + 1);
    return {
      cell,
      left: from + step * cell,
      right,
      before: at(cell),
      after: at(cell + 1),
      slope: { re: rise.re / step, im: rise.im / step },
    };
  });
  // Ends that nearly meet leave a step too slight to stand out on the grid, so they are looked at closely.
  if (cells.at(-1) === size - 1 || repeats(formula, interval)) return brackets;
  const left = to - (to - from) * 2 ** -38;
  const before = unlessRefused(() => valueAt(formula.evaluate(Float64Array.of(left)), 0));
  return before ? [...brackets, { cell: size - 1, left, right: to, before, after: at(0), slope: zero }] : brackets;
}

/** Halves each bracket `rounds` times, and gives the step that is left across each. */
function bisect(formula: Formula, brackets: Bracket[], rounds: number): number[] {
  for (let round = 0; round < rounds && brackets.length > 0; round++) {
    const middles = Float64Array.from(brackets, ({ left, right }) => left + (right - left) / 2);
    const values = formula.evaluate(middles);
    brackets.forEach((bracket, j) => {
      const { left, right, before, after, slope } = bracket;
      const [middle, value] = [middles[j], valueAt(values, j)];
      if (middle <= left || middle >= right) return;
      const [first, second] = [
        excessStep(before, value, slope, middle - left),
        excessStep(value, after, slope, right - middle),
      ];
      // A value halfway up belongs to the very point of the jump, and to neither side.
      const isShared = first < 8 * second && second < 8 * first;
      const isAtJump = isShared && bracket.isAbrupt && right - left < 2 ** -36 * Math.abs(middle);
      bracket.isAbrupt = !isShared;
      if (isAtJump) Object.assign(bracket, { left: middle, right: middle });
      else Object.assign(bracket, first > second ? { right: middle, after: value } : { left: middle, before: value });
    });
  }
  return brackets.map(({ left, right, before, after, slope }) => excessStep(before, after, slope, right - left));
}

/**
 * The jumps of the periodic extension, from its samples on `gridPoints` (a power of two of them), each wrong by up to
 * `noise`. Across a jump, unlike a steep slope, a cusp or a pole, the step stays as it is under bisection. Empty if
 * there are too many to follow.
 */
export function findJumps(formula: Formula, interval: Interval, samples: Samples, noise: number): Jump[] {
  const cells = suspectCells(samples, noise);
  if (cells.length > mostJumps) return [];
  const brackets = bracketsOf(formula, interval, samples, cells);
  const steps = unlessRefused(() => [bisect(formula, brackets, 8), bisect(formula, brackets, 52)]);
  if (!steps) return [];
  const [early, late] = steps;
  return brackets
    .filter((_, j) => late[j] > 32 * noise && late[j] > early[j] / 3 && late[j] < 2 * early[j])
    .map(({ cell, right, before, after }) => ({
      cell,
      position: (right - interval.from) / (interval.to - interval.from),
      height: minus(after, before),
    }));
}
