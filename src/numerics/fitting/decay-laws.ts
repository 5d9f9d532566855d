/** The laws that coefficients may follow, each fitted to points (k, log |c_k|) of their envelope. */
import { fitEnvelope, tailOf } from './envelope';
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

function lawOf(points: Point[], fit: { at(k: number): number; misfit: number }): DecayLaw {
  const fall = points[0].y - points[points.length - 1].y;
  const tentative = points.length < 6 || fit.misfit > 0.06 * fall;
  return { from: points[0].x, to: points[points.length - 1].x, at: (k) => fit.at(k), tentative };
}

/** The β for which log |c_k| is straightest against k^β: 0 for a power of k, 1 for e^(−sk). */
export function straighteningPower(points: Point[]): { power: number; beatsLine: boolean } {
  const { crests } = fitEnvelope(points, [constant, Math.sqrt]);
  const top = crests[crests.length - 1].x;
  let best = { power: 0, misfit: Infinity };
  for (let power = -0.975; power < 3; power += 0.05) {
    const { misfit } = leastSquares(crests, [constant, (k) => (k / top) ** power]);
    if (misfit < best.misfit) best = { power, misfit };
  }
  return { power: best.power, beatsLine: best.misfit < leastSquares(crests, [constant, identity]).misfit / 2 };
}

/** k^−rate. */
export function fitPowerLaw(points: Point[]): { rate: number; law: DecayLaw } {
  // A slight break shows only where the smooth part has died away: then a shorter stretch is much straighter.
  const stretches = [1 / 8, 1 / 4, 1 / 2].map((fraction) => {
    const tail = tailOf(points, fraction, 6);
    return { tail, plain: fitEnvelope(tail, [constant, Math.log]) };
  });
  const { tail, plain } = stretches.find((each) => each.plain.misfit < 0.25) ?? stretches[0];
  // Where the floor is met at a small k, or soon after a carrier, the next term of the expansion still counts.
  let best = plain;
  for (const exponent of tail.length >= 6 ? [-1, -2] : []) {
    const fit = fitEnvelope(tail, [constant, Math.log, (k) => k ** exponent]);
    const isSmall = Math.abs(fit.weights[1] / plain.weights[1] - 1) < 0.2;
    if (isSmall && plain.misfit > 0.003 && fit.misfit < Math.min(best.misfit, plain.misfit / 5)) best = fit;
  }
  const rate = -best.weights[1];
  const anchor = plain.crests[Math.floor(0.75 * plain.crests.length)];
  const at = (k: number) => anchor.y - rate * Math.log(k / anchor.x);
  return { rate, law: lawOf(tail, { at, misfit: plain.misfit }) };
}

/**
 * k^−power · e^(−rate·k). A pole of order m brings a factor k^(m−1), and a branch point a negative power; either
 * would bias a straight line. Each further term is kept only if the points clearly ask for it.
 */
export function fitExponentialLaw(points: Point[]): { rate: number; power: number; law: DecayLaw } {
  const tail = tailOf(points, 1 / 4, 6);
  const plain = fitEnvelope(tail, [constant, identity]);
  const powered = tail.length >= 5 ? fitEnvelope(tail, [constant, identity, Math.log]) : undefined;
  if (!powered || Math.abs(powered.weights[2]) < Math.max(0.02, 5 * powered.lastError)) {
    return { rate: -plain.weights[1], power: 0, law: lawOf(tail, plain) };
  }
  const next = tail.length >= 7 ? fitEnvelope(tail, [constant, identity, Math.log, (k) => 1 / k]) : powered;
  const fit = next.misfit < powered.misfit / 5 ? next : powered;
  return { rate: -fit.weights[1], power: -fit.weights[2], law: lawOf(tail, fit) };
}

/**
 * How the rate s in e^(−sk) changes with log k, as a share of the slope, beyond what a power of k in front explains.
 * It is 0 for a pole or a branch point, about 1/3 for exp(sin x), and about −1/4 for a smooth bump.
 */
export function fitDriftingLaw(points: Point[]): { drift: number; error: number; law: DecayLaw } | undefined {
  const tail = tailOf(points, 1 / 8, 6);
  if (tail.length < 5) return undefined;
  const fit = fitEnvelope(tail, [constant, identity, Math.log, (k) => k * Math.log(k)]);
  const [first, last] = [tail[0], tail[tail.length - 1]];
  const slope = (first.y - last.y) / (last.x - first.x);
  return { drift: -fit.weights[3] / slope, error: fit.lastError / slope, law: lawOf(tail, fit) };
}
