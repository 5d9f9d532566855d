/** Where a formula's periodic extension is not smooth: the reason behind an algebraic decay, and behind ringing. */
import { type Formula, gridPoints, type Interval } from '../../core/formula';
import { unlessRefused } from '../../core/refusal';
import { absolute } from '../complex';
import { findJumps } from './jumps';
import { maxNorm } from './norms';
import { formulaRoundOff } from './round-off';

export interface Breaks {
  /** Which derivative jumps: 0 for the function itself. */
  order: number;
  atEnds: boolean;
  /** The other places, ascending. */
  inside: number[];
}

const samePlace = 1e-9;

/** Where the derivative of that order jumps; undefined if it does not, or cannot be taken. A finer search finds slighter breaks. */
export function findBreaks(
  formula: Formula,
  interval: Interval,
  order: number,
  { searchSize = 4096, leastShare = 0 } = {},
): Breaks | undefined {
  const jumps = unlessRefused(() => {
    const derived = order === 0 ? formula : formula.derivative(order);
    const samples = derived.evaluate(gridPoints(interval, searchSize));
    const least = leastShare * maxNorm(samples);
    const noise = formulaRoundOff(derived, interval, samples);
    return findJumps(derived, interval, samples, noise).filter(({ height }) => absolute(height) > least);
  });
  // A stray value at one point shows as two jumps there that cancel; one halfway up, as two that add.
  const places: { position: number; re: number; im: number; largest: number }[] = [];
  for (const { position, height } of jumps ?? []) {
    const wrapped = position > 1 - samePlace || position < samePlace ? 0 : position;
    let place = places.find((other) => Math.abs(other.position - wrapped) < samePlace);
    if (!place) places.push((place = { position: wrapped, re: 0, im: 0, largest: 0 }));
    place.re += height.re;
    place.im += height.im;
    place.largest = Math.max(place.largest, Math.hypot(height.re, height.im));
  }
  const positions = places
    .filter(({ re, im, largest }) => Math.hypot(re, im) > 1e-6 * largest)
    .map(({ position }) => position);
  if (positions.length === 0) return undefined;
  const period = interval.to - interval.from;
  const inside = positions
    .filter((position) => position > 0)
    .map((position) => interval.from + period * position)
    .map((x) => (Math.abs(x) < 1e-12 * period ? 0 : x));
  return { order, atEnds: positions.includes(0), inside };
}

/** The breaks of the lowest derivative that has any, up to `highestOrder`, above a share of that derivative's size. */
export function firstBreaks(
  formula: Formula,
  interval: Interval,
  highestOrder: number,
  leastShare = 0,
): Breaks | undefined {
  for (let order = 0; order <= highestOrder; order++) {
    const breaks = findBreaks(formula, interval, order, { leastShare });
    if (breaks) return breaks;
  }
  return undefined;
}
