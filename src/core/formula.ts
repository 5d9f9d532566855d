import type { Complex, ComplexArray, Samples } from './samples';
import type { Place } from './source';

/** A function of one variable, with every other name bound to a value. */
export interface Formula {
  /** As it was understood, in plain notation with explicit operators. */
  readonly text: string;
  readonly variable: string;
  /** The first operation on the variable that is not complex-analytic ("abs", "a comparison"), if any. */
  readonly nonAnalyticPart: string | undefined;
  /** Whether it draws seeded noise, so that values on different grids are unrelated. */
  readonly random: boolean;
  /** Values at real points. A removable singularity takes its limit; a pole is a Refusal that names the point. */
  evaluate(points: Float64Array): Samples;
  /** Values at complex points, on principal branches. Never refuses: what is not finite stays so. */
  evaluateComplex(points: ComplexArray): ComplexArray;
  /** The exact derivative, piece by piece where the formula has kinks or jumps. */
  derivative(order: number): Formula;
  /** Coefficients in ascending powers if the formula is a polynomial in its variable. */
  polynomial(): Samples | undefined;
  /** Its factors, if it is a ratio of polynomials in its variable. */
  rational(): Factor[] | undefined;
  /** How far its nearest branch point is from the centre, if one is found within `radius`. */
  nearestBranchPoint?(centre: Complex, radius: number): number | undefined;
}

/** A polynomial, from its highest power down, raised to a whole power. */
export interface Factor {
  coefficients: Samples;
  power: number;
}

/** The half-open interval [from, to). */
export interface Interval {
  from: number;
  to: number;
}

/** The `size` equally spaced points of [from, to). */
export function gridPoints({ from, to }: Interval, size: number): Float64Array {
  const points = new Float64Array(size);
  for (let j = 0; j < size; j++) points[j] = from + ((to - from) * j) / size;
  return points;
}

/** A name that was looked up in the document, with its value in short ("400", "8 points from 0, step 0.0025"). */
export interface UsedDefinition {
  name: string;
  value: string;
  place: Place;
}

/** A name that nothing defines. The `let` option, or a slider in the panel, gives it a value. */
export interface Parameter {
  name: string;
  value: number;
}
