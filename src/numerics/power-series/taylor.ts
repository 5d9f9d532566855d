/** Taylor coefficients by Cauchy's formula, each with an error estimate. */
import { formatComplex, formatNumber } from '../../core/format';
import { Refusal } from '../../core/refusal';
import { type Complex, magnitudes, modulus } from '../../core/samples';
import { BestCoefficients } from './best-coefficients';
import { type Circle, circleSampler, type ComplexFunction } from './circle';
import { onlyLooksAnalytic, type Reach, reachOfSeries } from './convergence-radius';
import { type Estimates, finitePart, firstTerms } from './estimates';
import { hiddenSingularity } from './hidden-singularity';
import { ascend, descend, fillIn, startingCircle, type Search } from './radius-search';

/** It has fewer terms than were asked for if the next would overflow. */
export interface TaylorSeries extends Estimates {
  /** The circle that gave each coefficient. */
  radii: Float64Array;
  /** Absent if no singularity was found. */
  reach: Reach | undefined;
  /** The largest circle on which the function proved analytic. */
  searchedRadius: number;
}

const anyRadius = 2 ** 1000;

function notAnalytic(centre: Complex, verdict: Circle['verdict']): Refusal {
  const cause = {
    analytic: 'it has a branch point there',
    singular: 'every circle around that point, however small, meets a pole, a branch cut or another singularity',
    unresolved: 'it is singular there, or its values near that point are lost to round-off',
    overflow: 'it is singular there, or its values near that point are too large for a double',
  }[verdict];
  const finding = verdict === 'analytic' || verdict === 'singular' ? 'is not' : 'cannot be shown to be';
  return new Refusal(`The function ${finding} analytic at ${formatComplex(centre, 6)}: ${cause}.`);
}

function onGivenCircle(search: Search, radius: number, singularity: number | undefined): BestCoefficients {
  const circle = search.circleOf(radius, 2 ** 18);
  const given = `The circle of radius ${formatNumber(radius, 6)}`;
  const remedies = [{ label: 'Choose the radius automatically', options: { radius: null } }];
  if (singularity !== undefined && radius >= singularity * (1 - 1e-4)) {
    throw new Refusal(
      `${given} reaches a singularity about ${formatNumber(singularity, 3)} from the centre, so it would not give the Taylor coefficients. Take a smaller radius.`,
      { remedies },
    );
  }
  if (circle.verdict === 'overflow') throw new Refusal(`${given} is too large: the function overflows.`, { remedies });
  if (circle.verdict === 'singular' || radius < search.smallest || search.best.contradicts(circle)) {
    throw new Refusal(`${given} gives no Taylor coefficients: round-off or a singularity spoils it.`, { remedies });
  }
  const coefficients = new BestCoefficients(search.best.errors.length);
  coefficients.take(circle);
  return coefficients;
}

/** The centre and the formula's constants are rounded too, which moves c[k] by (k + 1)·c[k+1]·δ and k·eps·c[k]. */
function withInputRounding({ values, errors }: BestCoefficients, centre: Complex, terms: number): Estimates {
  const sizes = magnitudes(values).map((size, k) => (size > errors[k] && size < Infinity ? size * Number.EPSILON : 0));
  const offset = modulus(centre.re, centre.im);
  const total = errors
    .subarray(0, terms)
    .map((error, k) => error + (2 + k) * sizes[k] + (k + 1) * sizes[k + 1] * offset);
  const length = Math.min(finitePart(values).re.length, finitePart({ re: total }).re.length);
  const { re, im } = firstTerms(values, length);
  const real = im?.every((part, k) => Math.abs(part) <= total[k]);
  return { values: real ? { re } : { re, im }, errors: total.subarray(0, length) };
}

interface Exploration {
  search: Search;
  /** The largest circle on which the function proved analytic. */
  edge: Circle;
  reach: Reach | undefined;
}

function explore(f: ComplexFunction, centre: Complex, terms: number, largest: number): Exploration {
  const offset = modulus(centre.re, centre.im);
  const search: Search = {
    circleOf: circleSampler(f, centre, terms + 1),
    best: new BestCoefficients(terms + 1),
    smallest: Math.max(1e-305, offset * 2 ** -36),
    first: Math.min(largest / 2, 2 ** Math.max(0, Math.ceil(Math.log2(offset)) - 30)),
    largest,
  };
  const start = startingCircle(search);
  if (start.verdict !== 'analytic') throw notAnalytic(centre, start.verdict);
  const outer = ascend(search, start);
  const edge = outer[outer.length - 1];
  if (start.radius < search.first && onlyLooksAnalytic(search, edge)) throw notAnalytic(centre, 'analytic');
  if (start.size === 0 && edge.size > 0) {
    throw new Refusal(
      `The function underflows near ${formatComplex(centre, 6)}: it is below 10⁻³⁰⁸, where a double ends.`,
    );
  }
  const circles = fillIn(search, [...descend(search, start), ...outer]);
  // Only where the function has grown a great deal can it have outgrown a singularity.
  const hidden =
    largest === anyRadius && edge.size > 1e8 * circles[0].size && hiddenSingularity(f, centre, edge.radius);
  if (!hidden) return { search, edge, reach: reachOfSeries(search, edge, circles) };
  return { ...explore(f, centre, terms, hidden), reach: { obstacle: hidden, convergenceRadius: hidden } };
}

/** How far the nearest branch point within a radius is, from more than the function's values. */
type BranchFinder = (within: number) => number | undefined;

/** The circles pass a weak branch point before it rises above round-off. */
function withBranchPoint({ edge, reach }: Exploration, find: BranchFinder | undefined): Reach | undefined {
  const distance = find?.(1.01 * Math.max(Math.min(edge.radius, 1e3), reach?.obstacle ?? 0));
  return distance === undefined ? reach : { obstacle: distance, convergenceRadius: distance };
}

/** Refuses a function that is not analytic at the centre, and a `radius` that reaches a singularity. */
export function taylorSeries(
  f: ComplexFunction,
  centre: Complex,
  terms: number,
  radius?: number,
  findBranchPoint?: BranchFinder,
): TaylorSeries {
  const exploration = explore(f, centre, terms, anyRadius);
  const { search, edge } = exploration;
  const reach = withBranchPoint(exploration, findBranchPoint);
  const coefficients = radius === undefined ? search.best : onGivenCircle(search, radius, reach?.obstacle);
  return {
    ...withInputRounding(coefficients, centre, terms),
    radii: coefficients.radii,
    reach,
    searchedRadius: edge.radius,
  };
}
