/**
 * A large circle sees nothing under eps·max|f|, so it misses the pole of sin(z)/(z − 50): on it, sin reaches e^50.
 * Small circles have only their own neighbourhood to compete with. Chains of them are laid along the two axes through
 * the centre, where the far singularities of written formulas mostly lie.
 */
import type { Complex } from '../../core/samples';
import { BestCoefficients } from './best-coefficients';
import { circleSampler, type ComplexFunction } from './circle';
import { reachOfSeries } from './convergence-radius';
import { ascend } from './radius-search';

const circlesInChain = 64;
const pointsOnCircle = 256;
const directions = [
  { re: 1, im: 0 },
  { re: -1, im: 0 },
  { re: 0, im: 1 },
  { re: 0, im: -1 },
];

function distanceToSingularity(f: ComplexFunction, from: Complex, radius: number): number | undefined {
  const circleOf = circleSampler(f, from, 2);
  const search = { circleOf, best: new BestCoefficients(2), first: radius, smallest: radius, largest: 8 * radius };
  const start = circleOf(radius);
  if (start.verdict !== 'analytic') return undefined;
  const circles = ascend(search, start);
  return reachOfSeries(search, circles[circles.length - 1], circles)?.obstacle;
}

/** The distance from the centre to the nearest singularity that the chains meet within `radius`. */
export function hiddenSingularity(f: ComplexFunction, centre: Complex, radius: number): number | undefined {
  const step = radius / circlesInChain;
  let origin = centre;
  // One sampler serves every circle, as its grids cost more than the values on them.
  const circleOf = circleSampler(
    ({ re, im }) => f({ re: re.map((x) => x + origin.re), im: im.map((y) => y + origin.im) }),
    { re: 0, im: 0 },
    2,
  );
  for (let link = 2; link < circlesInChain - 1; link++) {
    const distances = directions.flatMap(({ re, im }) => {
      const pointAt = (links: number) => ({ re: centre.re + re * links * step, im: centre.im + im * links * step });
      origin = pointAt(link);
      const { verdict, defect, size } = circleOf(step, pointsOnCircle);
      if (verdict !== 'singular' || defect < 1e-12 * size) return [];
      const rest = distanceToSingularity(f, pointAt(link - 1), step / 2);
      return rest === undefined ? [] : [(link - 1) * step + rest];
    });
    if (distances.length > 0) return Math.min(...distances);
  }
  return undefined;
}
