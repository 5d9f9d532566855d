/** Filters that are given by their factors: H(z), H(s), and zeros, poles and gain. */
import { type Assembly, type Filter, realSection, type Section } from '../../core/filter';
import { excerpt } from '../../core/format';
import type { Factor } from '../../core/formula';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { type Complex, mapParts, type Samples } from '../../core/samples';
import type { Dataset, FunctionSignal } from '../../core/signal';
import { absolute } from '../../numerics/complex';
import { sectionsIn, toSections } from '../../numerics/design/sections';
import { listOf, polynomialOf } from '../../numerics/design/zpk';
import { dividedBy } from '../../numerics/filtering/direct-form';
import { polynomialProduct, withoutLeadingZeros } from '../../numerics/polynomial';
import { assembled, holding } from './datasets';

const one: Samples = { re: Float64Array.of(1) };
const degree = ({ re }: Samples): number => re.length - 1;
const totalDegree = (polynomials: Samples[]): number => polynomials.reduce((sum, each) => sum + degree(each), 0);
const product = (polynomials: Samples[]): Samples => polynomials.reduce(polynomialProduct, one);

/**
 * Polynomials in descending powers of s or z, as sections: each denominator takes the numerators that it has room for.
 * A digital filter is delayed by the excess of its poles over its zeros; an excess of zeros is dropped, as it is not causal.
 */
function fromPolynomials(above: Samples[], below: Samples[], analog: boolean): Filter {
  let sections: Section[] = (below.length > 0 ? below : [one]).map((a) => ({ b: one, a }));
  for (const factor of above.toSorted((first, second) => degree(second) - degree(first))) {
    const host = sections.find(({ b, a }) => degree(a) - degree(b) >= degree(factor));
    if (host) host.b = polynomialProduct(host.b, factor);
    else {
      sections = [{ b: product(above), a: product(below) }];
      break;
    }
  }
  const delayed = ({ b, a }: Section): Samples =>
    mapParts(b, (part) => Float64Array.from([...new Float64Array(Math.max(0, degree(a) - degree(b))), ...part]));
  const reversed = (polynomial: Samples): Samples => mapParts(polynomial, (part) => part.toReversed());
  return {
    analog,
    sections: sections.map((each) =>
      analog ? { b: reversed(each.b), a: reversed(each.a) } : { b: delayed(each), a: each.a },
    ),
  };
}

/** b and a in descending powers of z, as control libraries have them. */
export const fromDescending = (b: Samples, a: Samples): Filter =>
  fromPolynomials([withoutLeadingZeros(b)], [withoutLeadingZeros(a)], false);

const isMonomial = ({ re, im }: Samples): boolean => !im && re.length === 2 && re[0] === 1 && re[1] === 0;

function fromFactors(factors: Factor[], analog: boolean): { filter: Filter; advance: number } | undefined {
  const side = (sign: number, isConstant: boolean): Samples[] =>
    factors
      .filter(({ coefficients, power }) => sign * power > 0 && (degree(coefficients) === 0) === isConstant)
      .flatMap(({ coefficients, power }) =>
        !analog && isMonomial(coefficients)
          ? [{ re: new Float64Array(sign * power + 1).fill(1, 0, 1) }]
          : Array<Samples>(sign * power).fill(coefficients),
      );
  const [above, below] = [side(1, false), side(-1, false)];
  if (Math.max(above.length, below.length) > limits.filterSections) return undefined;
  const gain = dividedBy(product(side(1, true)), product(side(-1, true)));
  return { filter: fromPolynomials([...above, gain], below, analog), advance: totalDegree(above) - totalDegree(below) };
}

export const isTransferFunction = ({ formula }: FunctionSignal): boolean => /^[sz]$/i.test(formula.variable);

export function readTransferFunction(reading: FunctionSignal): Dataset {
  const { formula, name, place } = reading;
  const analog = formula.variable.toLowerCase() === 's';
  const factors = formula.rational();
  const found = factors && fromFactors(factors, analog);
  if (!found) {
    throw new Refusal(
      `${excerpt(name)} is not a ratio of two polynomials in ${formula.variable}, or is of too high a degree, so it has no poles and zeros to show.`,
      { place },
    );
  }
  const dataset = assembled([holding(reading, one)], name, {
    filter: found.filter,
    layout: analog ? 'H(s), with s in rad/s' : 'H(z)',
  });
  if (analog || found.advance <= 0) return dataset;
  return {
    ...dataset,
    notes: [...dataset.notes, info(`H(z) is not causal, so it is shown multiplied by z^−${found.advance}.`)],
  };
}

/** Conjugate pairs become real sections, in which the digits of a narrow filter are kept. */
function realFactors(roots: Complex[]): Samples[] {
  if (roots.length === 0 || polynomialOf(roots).im) return [polynomialOf(roots)];
  const rows = toSections({ zeros: [], poles: roots, gain: 1 }, 'minimal', true);
  return sectionsIn(rows).map(({ a }) => withoutLeadingZeros(realSection(a).b));
}

/** With no plane stated they are in z, unless they are a stable filter only in s. */
export function fromRoots(
  zeros: Samples,
  poles: Samples,
  gain: number,
  layout: string,
  plane: 'z' | 's' | undefined,
): Assembly {
  const found = listOf(poles);
  if (Math.max(zeros.re.length, found.length) > limits.filterRoots)
    throw new Refusal(`A filter may have up to ${limits.filterRoots} zeros, and as many poles.`);
  const isAnalog = plane
    ? plane === 's'
    : found.every(({ re }) => re <= 0) && found.some((pole) => absolute(pole) > 1 - 1e-3);
  const [above, below] = [realFactors(listOf(zeros)), realFactors(found)];
  const [filter, inOtherPlane] = [isAnalog, !isAnalog].map((analog) => ({
    ...fromPolynomials(above, below, analog),
    gain,
  }));
  return { filter, inOtherPlane, layout };
}
