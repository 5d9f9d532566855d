/** Coefficients in signed fixed point, with one binary point for the whole filter, as a multiplier has them. */
import type { Filter } from '../../core/filter';
import { largestPart, mapParts } from '../../core/samples';
import { dividedBy } from '../filtering/direct-form';

/**
 * Each section is divided by its a₀, which is then not stored. The binary point is after the sign, or as far to the right
 * of it as the largest coefficient needs. Ties round away from zero.
 */
export function quantise(filter: Filter, bits: number): { rounded: Filter; fractionBits: number } {
  const monic = filter.sections.map(({ b, a }) => ({ b: dividedBy(b, a), a: dividedBy(a, a) }));
  const stored = monic.flatMap(({ b, a }) => [b, mapParts(a, (part) => part.subarray(1))]);
  const round = (value: number, fraction: number): number =>
    Math.sign(value) * Math.round(Math.abs(value) * 2 ** fraction);
  const fits = (fraction: number): boolean =>
    stored.every(({ re, im }) =>
      [re, im ?? re].every((part) => part.every((value) => Math.abs(round(value, fraction) + 0.5) < 2 ** (bits - 1))),
    );
  let fractionBits = bits - 1 - Math.max(0, Math.ceil(Math.log2(Math.max(...stored.map(largestPart)))));
  while (!fits(fractionBits)) fractionBits--;
  const onGrid = (value: number): number => round(value, fractionBits) / 2 ** fractionBits;
  const sections = monic.map(({ b, a }) => ({
    b: mapParts(b, (part) => part.map(onGrid)),
    a: mapParts(a, (part) => part.map((value, j) => (j === 0 ? value : onGrid(value)))),
  }));
  return { rounded: { ...filter, sections }, fractionBits };
}
