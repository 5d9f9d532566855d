/** How Fourier coefficients decay. Only ratios and logarithms are used, so the scale does not matter. */
import { type DecayLaw, fitDriftingLaw, fitExponentialLaw, fitPowerLaw, straighteningPower } from './decay-laws';
import { envelopeOf, records, tailOf } from './envelope';
import type { Point } from './least-squares';

export type Decay =
  | { kind: 'finite'; degree: number }
  /** k^−rate. */
  | { kind: 'algebraic'; rate: number; law: DecayLaw }
  /** k^−power · e^(−rate·k). */
  | { kind: 'geometric'; rate: number; power: number; law: DecayLaw }
  /** Faster than any e^(−sk), and between every power and every e^(−sk). */
  | { kind: 'supergeometric' | 'subgeometric'; law: DecayLaw }
  | { kind: 'undetermined'; reason: 'few' | 'irregular' | 'unresolved' };

/** `sizes[k]` is the size of the k-th coefficient; those at or below `floor` are round-off, noise or aliasing. */
export interface Spectrum {
  sizes: Float64Array;
  floor: number;
}

/** What a formula's values off the real axis add to the evidence. Heights are in units of 1/ω. */
export interface Continuation {
  /** The degree, if the function grows as a trigonometric polynomial of at least this degree does. */
  polynomialDegree(atLeast: number): number | undefined;
  /** Whether the function is too small at this height to have this coefficient without a singularity below. */
  singularBelow(height: number, coefficient: Point): boolean;
  /** The height of a singularity that is too slight to show in `count` coefficients, if one is found. */
  hiddenSingularity(count: number): number | undefined;
  /** |c_k|·e^(k·height), from samples at that height, for a function whose singularities lie about `gap` beyond. */
  raisedSpectrum(height: number, gap: number): Spectrum | undefined;
}

const fewestPoints = 4;
/** A coefficient this far above the floor is surely real. */
export const clearance = 8;
/** A sequence that stops has its next term, by its own trend, this far above the floor. */
const cliffHeight = 300;

/** Whether the sequence stops at its last point, rather than sinking into the floor. */
function endsInCliff(points: Point[], floor: number): boolean {
  const last = points[points.length - 1];
  const drop = points.length > 1 ? points[points.length - 2].y - last.y : 0;
  return last.y - drop > Math.log(cliffHeight) + Math.log(floor);
}

/**
 * Nearer to the singularity the coefficients fall more slowly, so that many more of them clear the round-off, and the
 * power of k and any oscillation count for less. Each step goes two thirds of the way.
 */
function sharpen(points: Point[], continuation: Continuation | undefined): Decay & { kind: 'geometric' } {
  let { rate, power, law } = fitExponentialLaw(points);
  const witness = points.findLast(({ y }) => y > points[points.length - 1].y + 6) ?? points[0];
  for (let step = 0, height = 0; step < 3; step++) {
    height += (2 / 3) * (rate - height);
    const raised = continuation?.raisedSpectrum(height, rate - height);
    if (!raised) break;
    // Past a singularity or a branch cut, these are no longer the same coefficients.
    if (!(Math.abs(Math.log(raised.sizes[witness.x]) - witness.x * height - witness.y) < 0.01)) break;
    const further = envelopeOf(raised);
    const fit = further.length > 8 ? fitExponentialLaw(further) : undefined;
    if (!fit || fit.law.tentative || fit.rate <= 0) break;
    [rate, power, law] = [height + fit.rate, fit.power, { ...law, tentative: false }];
  }
  // Where the power of k does much of the falling, the rate is poorly told apart from it.
  const tentative = law.tentative || Math.abs(power) > 0.25 * rate * law.to;
  return { kind: 'geometric', rate, power, law: { ...law, tentative } };
}

/** The class of a series that does not stop. */
export function classifyTail(spectrum: Spectrum, continuation?: Continuation): Decay {
  const points = envelopeOf(spectrum);
  if (points.length < fewestPoints) return { kind: 'undetermined', reason: 'few' };
  const tail = tailOf(points, 1 / 8, 6);
  const last = points[points.length - 1];
  const irregular = { kind: 'undetermined', reason: 'irregular' } as const;
  if (tail[0].y - last.y < 0.4) return irregular;
  const { power, beatsLine } = straighteningPower(tail);
  const { rate, law } = fitExponentialLaw(points);
  if (power < 0.15 || rate <= 0) {
    const fit = fitPowerLaw(points);
    return fit.rate > 0.2 && last.x >= 2 * tail[0].x ? { kind: 'algebraic', ...fit } : irregular;
  }

  // Any curve looks like an exponential over a short enough fall.
  if (points[0].y - last.y < 2.5) return irregular;
  const change = fitDriftingLaw(points);
  const drifts = (sign: number) => change && sign * change.drift > Math.max(0.12, 2.5 * change.error);
  if (change && power < 0.8 && drifts(-1)) return { kind: 'subgeometric', law: change.law };
  const slope = Math.max(rate, law.at(last.x - 1) - law.at(last.x));
  const faster = continuation
    ? power > 1 && ![1.2, 1.5, 2, 3, 5].some((times) => continuation.singularBelow(times * slope, last))
    : power > 1.1 && beatsLine && (drifts(1) || !(change && change.error < 0.05));
  if (!faster) return sharpen(points, continuation);
  const hidden = continuation?.hiddenSingularity(last.x);
  if (hidden === undefined) return { kind: 'supergeometric', law: change?.law ?? law };
  // The law sets in only at the last coefficients, so it is drawn through them.
  const at = (k: number) => last.y - hidden * (k - last.x);
  return { kind: 'geometric', rate: hidden, power: 0, law: { ...law, at, tentative: false } };
}

/** The spectrum without a few lone tones that stand beyond an endless series, as in 1/(2 + cos x) + cos 100x. */
function beneathLoneTones({ sizes, floor }: Spectrum, clear: Point[]): Spectrum | undefined {
  let rest = clear;
  let end = sizes.length;
  for (let stripped = 0; stripped < 8 && rest.length > 0 && endsInCliff(rest, floor); stripped++) {
    end = rest[rest.length - 1].x;
    rest = records(sizes.subarray(0, end), clearance * floor);
  }
  const endless = rest.length >= 6 && !endsInCliff(rest, floor) && 1.2 * rest[rest.length - 1].x < end;
  return endless ? { sizes: sizes.subarray(0, rest[rest.length - 1].x + 1), floor } : undefined;
}

/** The class of a series that may stop. */
export function findDecay(spectrum: Spectrum, continuation?: Continuation): Decay {
  const clear = records(spectrum.sizes, clearance * spectrum.floor);
  if (clear.length === 0) return { kind: 'finite', degree: 0 };
  const observed = clear[clear.length - 1].x;
  const stops = endsInCliff(clear, spectrum.floor);
  const endless = stops && beneathLoneTones(spectrum, clear);
  // Off the axis the tones would drown the rest.
  if (endless) return classifyTail(endless);
  const degree = continuation?.polynomialDegree(observed) ?? (stops ? observed : undefined);
  return degree === undefined ? classifyTail(spectrum, continuation) : { kind: 'finite', degree };
}
