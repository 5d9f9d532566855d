/** How Fourier coefficients decay: the class, the rate and the law to draw. */
import { fitEnvelope, records, tailOf } from './envelope';
import { constant, identity, leastSquares, type Point } from './least-squares';

export interface DecayLaw {
  /** The first and last k of the fit. */
  from: number;
  to: number;
  /** log |c_k|. */
  at(k: number): number;
  /** Too few or too ragged coefficients to be sure. */
  tentative: boolean;
}

export type Decay =
  | { kind: 'finite'; degree: number }
  /** k^−rate. */
  | { kind: 'algebraic'; rate: number; law: DecayLaw }
  /** k^−power · e^(−rate·k). */
  | { kind: 'geometric'; rate: number; power: number; law: DecayLaw }
  /** Faster than any e^(−sk), and between every power and every e^(−sk). */
  | { kind: 'supergeometric' | 'subgeometric'; law: DecayLaw }
  | { kind: 'undetermined'; reason: 'few' | 'irregular' | 'unresolved' };

/** What a formula's values off the real axis add to the evidence. Heights are in units of 1/ω. */
export interface Continuation {
  /** The degree, if the function grows as a trigonometric polynomial of at least this degree does. */
  polynomialDegree(atLeast: number): number | undefined;
  /** Whether the function is too small at this height to have this coefficient without a singularity below. */
  singularBelow(height: number, k: number, logSize: number): boolean;
}

const fewestPoints = 4;
/** A sequence that stops has its next term, by its own trend, this far above the floor. */
const cliffHeight = 300;

/** Whether the sequence stops at its last point, rather than sinking into the floor. */
function endsInCliff(points: Point[], floor: number): boolean {
  const last = points[points.length - 1];
  const drop = points.length > 1 ? points[points.length - 2].y - last.y : 0;
  return last.y - drop > Math.log(cliffHeight) + Math.log(floor);
}

/** The β for which log |c_k| is straightest against k^β: 0 for a power of k, 1 for e^(−sk). */
function straighteningPower(crests: Point[]): number {
  const top = crests[crests.length - 1].x;
  let best = { power: 0, misfit: Infinity };
  for (let power = -0.975; power < 3; power += 0.05) {
    const { misfit } = leastSquares(crests, [constant, (k) => (k / top) ** power]);
    if (misfit < best.misfit) best = { power, misfit };
  }
  return best.power;
}

function lawOf(points: Point[], fit: { at(k: number): number; misfit: number }): DecayLaw {
  const fall = points[0].y - points[points.length - 1].y;
  const tentative = points.length < 6 || fit.misfit > 0.06 * fall;
  return { from: points[0].x, to: points[points.length - 1].x, at: (k) => fit.at(k), tentative };
}

function algebraic(points: Point[]): Decay {
  const tail = tailOf(points, 1 / 8, 6);
  const plain = fitEnvelope(tail, [constant, Math.log]);
  // A steep power meets the floor at a small k, where the next term of its expansion still counts.
  const corrected = tail.length >= 6 ? fitEnvelope(tail, [constant, Math.log, (k) => k ** -2]) : plain;
  const rate = -(corrected.misfit < plain.misfit / 3 ? corrected : plain).weights[1];
  if (rate < 0.2) return { kind: 'undetermined', reason: 'irregular' };
  const anchor = plain.crests[Math.floor(0.75 * plain.crests.length)];
  const at = (k: number) => anchor.y - rate * Math.log(k / anchor.x);
  return { kind: 'algebraic', rate, law: lawOf(tail, { at, misfit: plain.misfit }) };
}

/** A pole of order m brings a factor k^(m−1), and a branch point a negative power; either would bias a straight line. */
function geometric(points: Point[]): Decay & { kind: 'geometric' } {
  const tail = tailOf(points, 1 / 4, 6);
  const plain = fitEnvelope(tail, [constant, identity]);
  const powered = tail.length >= 5 ? fitEnvelope(tail, [constant, identity, Math.log]) : undefined;
  if (!powered || Math.abs(powered.weights[2]) < Math.max(0.02, 4 * powered.lastError)) {
    return { kind: 'geometric', rate: -plain.weights[1], power: 0, law: lawOf(tail, plain) };
  }
  const next = tail.length >= 7 ? fitEnvelope(tail, [constant, identity, Math.log, (k) => 1 / k]) : powered;
  const fit = next.misfit < powered.misfit / 3 ? next : powered;
  return { kind: 'geometric', rate: -fit.weights[1], power: -fit.weights[2], law: lawOf(tail, fit) };
}

/**
 * How the rate s in e^(−sk) changes with log k, as a share of the slope, beyond what a power of k in front explains.
 * It is 0 for a pole or a branch point, about 1/3 for exp(sin x), and about −1/4 for a smooth bump.
 */
function rateDrift(points: Point[]): { drift: number; error: number; law: DecayLaw } | undefined {
  const tail = tailOf(points, 1 / 8, 6);
  if (tail.length < 5) return undefined;
  const fit = fitEnvelope(tail, [constant, identity, Math.log, (k) => k * Math.log(k)]);
  const [first, last] = [tail[0], tail[tail.length - 1]];
  const slope = (first.y - last.y) / (last.x - first.x);
  return { drift: -fit.weights[3] / slope, error: fit.lastError / slope, law: lawOf(tail, fit) };
}

function classify(points: Point[], continuation: Continuation | undefined): Decay {
  if (points.length < fewestPoints) return { kind: 'undetermined', reason: 'few' };
  const tail = tailOf(points, 1 / 8, 6);
  const last = points[points.length - 1];
  if (tail[0].y - last.y < 0.4) return { kind: 'undetermined', reason: 'irregular' };
  const power = straighteningPower(fitEnvelope(tail, [constant, Math.sqrt]).crests);
  if (power < 0.15) return algebraic(points);

  const asGeometric = geometric(points);
  const change = rateDrift(points);
  const drifts = (sign: number, least: number) => change && sign * change.drift > Math.max(least, 2.5 * change.error);
  if (change && power < 0.8 && drifts(-1, 0.12)) return { kind: 'subgeometric', law: change.law };
  if (asGeometric.rate <= 0) return algebraic(points);

  const { law } = asGeometric;
  const slope = Math.max(asGeometric.rate, law.at(last.x - 1) - law.at(last.x));
  const singular =
    continuation && [1.2, 1.5, 2, 3, 5].some((times) => continuation.singularBelow(times * slope, last.x, last.y));
  const faster = continuation
    ? !singular && power > 1
    : drifts(1, 0.12) || (power > 1.2 && !(change && change.error < 0.05));
  return faster ? { kind: 'supergeometric', law: change?.law ?? law } : asGeometric;
}

/**
 * `sizes[k]` is the size of the k-th coefficient; those at or below `floor` are round-off, noise or aliasing.
 * Only ratios and logarithms are used, so the scale does not matter.
 */
export function findDecay(sizes: Float64Array, floor: number, continuation?: Continuation): Decay {
  const clear = records(sizes, 8 * floor);
  if (clear.length === 0) return { kind: 'finite', degree: 0 };
  const observed = clear[clear.length - 1].x;
  const degree = continuation?.polynomialDegree(observed);
  if (degree !== undefined) return { kind: 'finite', degree };
  if (!endsInCliff(clear, floor)) return classify(records(sizes, floor), continuation);

  // A few lone tones may stand beyond an endless series, as in 1/(2 + cos x) + cos 100x.
  let rest = clear;
  for (let stripped = 0; stripped < 8 && rest.length > 0 && endsInCliff(rest, floor); stripped++) {
    rest = records(sizes.subarray(0, rest[rest.length - 1].x), 8 * floor);
  }
  const endless = rest.length >= 8 && !endsInCliff(rest, floor) && 1.2 * rest[rest.length - 1].x < observed;
  return endless ? classify(rest, continuation) : { kind: 'finite', degree: observed };
}
