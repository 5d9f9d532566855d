/** Separates tones that share one peak, by fitting them together with Gauss–Newton steps. */
import type { Complex } from '../../core/samples';
import { absolute, minus } from '../complex';
import { bestWeights } from './best-weights';
import { combine, energyOf, type Observed, type Tone, toneBasis, type ToneModel, withoutTones } from './tone-fit';

/** In bins. Closer than this, a pair of tones can imitate one that decays or drifts. */
const leastSeparation = 0.55;
/** Further tones are believed only if they cut the unexplained energy by this factor. */
const convincingGain = 300;
const mostAdded = 4;
/** Real numbers that must be left over once each tone has taken three. */
const leastFreedom = 7;
const longestStep = 0.3;

interface JointFit {
  tones: Tone[];
  rest: Complex[];
  energy: number;
}

function fitTogether(model: ToneModel, observed: Observed[], start: number[]): JointFit {
  const basis = toneBasis(model, observed);
  const fitAt = (frequencies: number[]) => {
    const pairs = frequencies.map(basis);
    const weights = bestWeights(pairs.flat(), observed);
    const tones = frequencies.map((bin, j) => ({ bin, coefficient: { re: weights[2 * j], im: weights[2 * j + 1] } }));
    const shapes = tones.map(({ coefficient }, j) => combine(pairs[j], coefficient));
    const rest = observed.map((value, row) => shapes.reduce<Complex>((left, shape) => minus(left, shape[row]), value));
    return { tones, pairs, shapes, rest, energy: energyOf(rest) };
  };
  const nudge = 2 ** -16;
  let best = fitAt(start);
  for (let round = 0, gain = 1; round < 20 && gain > 0.01; round++) {
    const { tones, pairs, shapes, rest, energy } = best;
    const slopes = tones.map(({ bin, coefficient }, j) =>
      combine(basis(bin + nudge), coefficient).map((value, row) => minus(value, shapes[j][row])),
    );
    const moves = bestWeights([...slopes, ...pairs.flat()], rest).slice(0, tones.length);
    const share = Math.min(nudge, longestStep / Math.max(...moves.map(Math.abs)));
    for (let cut = 1; cut <= 16 && best.energy === energy; cut *= 4) {
      const next = fitAt(tones.map(({ bin }, j) => bin + (moves[j] * share) / cut));
      if (next.energy < energy) best = next;
    }
    gain = 1 - best.energy / energy;
  }
  return best;
}

function areDistinct({ real, length }: ToneModel, observed: Observed[], tones: Tone[]): boolean {
  const [first, last] = [observed[0].k, observed[observed.length - 1].k];
  return tones.every(
    ({ bin }, j) =>
      bin > first - 0.1 &&
      bin < last + 0.1 &&
      Math.abs(bin) > 0.9 &&
      (!real || bin < length / 2 - leastSeparation / 2) &&
      tones.slice(0, j).every((other) => Math.abs(other.bin - bin) >= leastSeparation),
  );
}

/** The tones that explain `observed` far better than the `known` ones do, or undefined if no few do. */
export function separateTones(model: ToneModel, observed: Observed[], known: Tone[]): Tone[] | undefined {
  const total = energyOf(observed);
  let fit = fitTogether(
    model,
    observed,
    known.map(({ bin }) => bin),
  );
  // Tones that overlap much are fitted poorly one at a time.
  const improved = known.length > 1 && 10 * fit.energy < energyOf(withoutTones(model, observed, known));
  let accepted = improved && areDistinct(model, observed, fit.tones) ? fit : undefined;
  let toBeat = fit.energy;
  for (let added = 1; added <= mostAdded && toBeat > 1e-16 * total; added++) {
    if (2 * observed.length < 3 * (known.length + added) + leastFreedom) break;
    const before = fit.energy;
    const sizes = fit.rest.map(absolute);
    const { k } = observed[Math.max(0, sizes.indexOf(Math.max(...sizes)))];
    const frequencies = fit.tones.map(({ bin }) => bin);
    const taken = frequencies.find((bin) => Math.abs(bin - k) < 0.5);
    fit = fitTogether(model, observed, [...frequencies, taken === undefined ? k : taken + (k < taken ? -0.7 : 0.7)]);
    // A true tone takes much with it, where one more fitted to noise takes little.
    if (added > 1 && fit.energy > 0.4 * before) break;
    if (!(fit.energy * convincingGain < toBeat)) continue;
    // Once the fit is this good, further tones would only describe what little is left.
    if (!areDistinct(model, observed, fit.tones)) break;
    accepted = fit;
    toBeat = fit.energy;
  }
  return accepted?.tones;
}
