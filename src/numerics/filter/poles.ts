/** A filter's poles and zeros, as accurate as its coefficients allow. */
import { countOf, degreeOf, type Filter, type Section } from '../../core/filter';
import { limits } from '../../core/limits';
import { type Complex, magnitudes, mapParts, type Samples } from '../../core/samples';
import { absolute, minus, times } from '../complex';
import { valueAt } from '../linear/matrix';
import { quotient } from '../linear/scalars';
import { roots } from '../polynomial';
import { coefficientRoundOff } from './frequency-response';
import { horner, longestCompensated, normalised, weightedByPower } from './horner';

const one = { re: 1, im: 0 };
const mostPasses = 80;

/**
 * Aberth's iteration, z ← z − 1/(p′/p − Σ 1/(z − other)), on compensated values. Eigenvalues alone can put the poles of a
 * stable narrow filter outside the circle. The start is turned a little, or two real roots could never become a pair.
 */
function polished(ascending: Samples, start: Complex[]): Complex[] {
  const weighted = weightedByPower(ascending);
  const newton = (z: Complex): Complex =>
    times(z, quotient(horner(ascending, z.re, z.im), horner(weighted, z.re, z.im)));
  const isSettled = (step: Complex, z: Complex): boolean => !(absolute(step) > 4 * Number.EPSILON * absolute(z));
  if (start.every((z) => isSettled(newton(z), z))) return start;
  const found = start.map((z, j) => times(z, { re: 1, im: 1e-9 * (j + 1) }));
  for (let pass = 0, moved = true; moved && pass < mostPasses; pass++) {
    moved = false;
    found.forEach((z, j) => {
      const step = newton(z);
      if (isSettled(step, z)) return;
      const slope = found.reduce(
        (sum, other, k) => (k === j ? sum : minus(sum, quotient(one, minus(z, other)))),
        quotient(one, step),
      );
      const next = minus(z, quotient(one, slope));
      if (Number.isFinite(absolute(next))) [found[j], moved] = [next, true];
    });
  }
  return found.map((z) => (!ascending.im && Math.abs(z.im) < 1e-12 * absolute(z) ? { re: z.re, im: 0 } : z));
}

/** Synthetic division by 1 − root·z⁻¹. The last entry is the remainder. */
function dividedOut(coefficients: Samples, root: number): Samples {
  return mapParts(coefficients, (part) => {
    let carried = 0;
    return part.map((value) => (carried = value + root * carried));
  });
}

const withoutLast = (coefficients: Samples): Samples => mapParts(coefficients, (part) => part.subarray(0, -1));

/** The quotients by each power of 1 − root·z⁻¹ that leaves no more than `tolerance` of the terms' sum. */
function unitQuotients(coefficients: Samples, root: 1 | -1, tolerance: number): Samples[] {
  const quotients = [mapParts(coefficients, (part) => part.subarray(0, degreeOf(coefficients) + 1))];
  let sizes: Samples = { re: magnitudes(quotients[0]) };
  for (let last = sizes.re.length - 1; last > 0 && quotients.length < longestCompensated; last--) {
    const divided = dividedOut(quotients[quotients.length - 1], root);
    sizes = dividedOut(sizes, 1);
    if (!(absolute(valueAt(divided, last)) <= tolerance * sizes.re[last])) break;
    quotients.push(withoutLast(divided));
    sizes = withoutLast(sizes);
  }
  return quotients;
}

/** A running sum or a CIC filter has poles at z = 1 that its zeros cancel. The same filter if there are none. */
export function withoutCommonUnitRoots(filter: Filter): Filter {
  const cancel = (section: Section, root: 1 | -1): Section => {
    const bottom = unitQuotients(section.a, root, 0);
    const top = bottom.length > 1 ? unitQuotients(section.b, root, coefficientRoundOff) : [];
    const common = Math.min(top.length, bottom.length) - 1;
    return common > 0 ? { b: top[common], a: bottom[common] } : section;
  };
  const sections = filter.analog ? filter.sections : filter.sections.map((section) => cancel(cancel(section, 1), -1));
  return sections.every((section, j) => section === filter.sections[j]) ? filter : { ...filter, sections };
}

const reversed = (coefficients: Samples): Samples => mapParts(coefficients, (part) => part.toReversed());

function rootsOfDescending(descending: Samples): Complex[] {
  const values = roots(descending);
  const found = Array.from(values.re, (_, j) => valueAt(values, j)).filter((z) => Number.isFinite(absolute(z)));
  const isPolishable = descending.re.length <= longestCompensated && found.length === values.re.length;
  return isPolishable ? polished(reversed(descending), found) : found;
}

/** Round-off scatters a repeated zero at z = ±1 into a ring, so those are divided out first. Poles must be exact. */
function digitalRoots(section: Section, side: keyof Section): Complex[] {
  let rest = normalised(section[side]).scaled;
  const atOrigin = Math.max(degreeOf(section.b), degreeOf(section.a)) - degreeOf(rest);
  const exact = Array.from({ length: atOrigin }, () => ({ re: 0, im: 0 }));
  for (const root of [1, -1] as const) {
    const quotients = unitQuotients(rest, root, side === 'b' ? coefficientRoundOff : 0);
    exact.push(...quotients.slice(1).map(() => ({ re: root, im: 0 })));
    rest = quotients[quotients.length - 1];
  }
  return [...rootsOfDescending(rest), ...exact];
}

/** Whether the roots of the numerators or the denominators are few enough to be found. */
export function hasFewRoots(filter: Filter, side: keyof Section): boolean {
  const order = Math.max(countOf(filter, 'a'), countOf(filter, 'b'));
  return (
    order <= limits.denominatorLength &&
    filter.sections.every((section) => degreeOf(section[side]) <= limits.filterRoots)
  );
}

/** In z or in s, those at the origin included. */
export function rootsOf(filter: Filter, side: keyof Section): Complex[] | undefined {
  if (!hasFewRoots(filter, side)) return undefined;
  return filter.sections.flatMap((section) =>
    filter.analog ? rootsOfDescending(reversed(normalised(section[side]).scaled)) : digitalRoots(section, side),
  );
}
