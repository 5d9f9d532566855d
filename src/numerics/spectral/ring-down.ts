/**
 * A tone that dies away: x[j] = Re(c·z^j) with z = e^(−1/τ + iω), from some onset on. Its transform is exactly
 * d / (1 − z·e^(−2πik/N)) and the mirror image of that, which is fitted to the bins around its peak.
 */
import { type Complex, mapParts, type Samples } from '../../core/samples';
import { absolute, minus, times } from '../complex';
import { meanOf, median, variance } from '../statistics';
import { bestWeights } from './best-weights';
import { Bins } from './bins';
import { energyOf, type Observed } from './tone-fit';
import { phaseInDegrees, transformSamples } from './transform';

export interface RingDown {
  /** In cycles per sample. */
  frequency: number;
  /** In samples, to fall by a factor e. */
  decayTime: number;
  /** The sample at which it starts, and its amplitude there. */
  onset: number;
  amplitude: number;
  /** In degrees, against a cosine at the first sample. */
  phase: number;
}

const shortest = 16;
const fittedReach = 20;
/** Levels are estimated from at most this many samples. */
const probeLength = 4096;

const slice = (samples: Samples, from: number, to: number) => mapParts(samples, (part) => part.subarray(from, to));
const spread = ({ re, im }: Samples): number => Math.sqrt(Math.max(0, variance(re) + (im ? variance(im) : 0)));
const inverse = ({ re, im }: Complex): Complex => ({ re: re / (re * re + im * im), im: -im / (re * re + im * im) });
const exponential = (size: number, angle: number): Complex => ({
  re: size * Math.cos(angle),
  im: size * Math.sin(angle),
});

/** From the last sample near the top to several half-lives on, if the record ends quieter than that begins. */
function decayingStretch(samples: Samples, rest: Complex, power: number): { from: number; to: number } | undefined {
  const { re, im } = samples;
  const square = (j: number): number => (re[j] - rest.re) ** 2 + (im ? (im[j] - rest.im) ** 2 : 0);
  const tail = Math.min(probeLength, Math.ceil(re.length / 8));
  const quiet = spread(slice(samples, re.length - tail, re.length));
  if (!(power > 1.1 * quiet ** 2)) return undefined;
  let top = 0;
  for (let j = 0; j < re.length; j++) top = Math.max(top, square(j));
  const lastAbove = (share: number): number => re.findLastIndex((_, j) => square(j) >= share ** 2 * top);
  if (!(quiet < (im ? 0.7 : 0.5) * Math.sqrt(top))) return undefined;
  const from = lastAbove(0.88);
  const to = Math.min(re.length, from + 8 * (lastAbove(0.5) - from) + 3 * shortest);
  if (to - from < shortest) return undefined;
  const head = spread(slice(samples, from, from + Math.min(probeLength, Math.ceil((to - from) / 6))));
  return head > 1.25 * quiet ? { from, to } : undefined;
}

/** Frequency and damping are in bins: z = e^(2π(−damping + i·bin)/N). */
function fitPole(observed: Observed[], { length, real }: Bins, bin: number, damping: number) {
  const turn = (2 * Math.PI) / length;
  const pole = (f: number) =>
    observed.map(({ k }) => inverse(minus({ re: 1, im: 0 }, exponential(Math.exp(-turn * damping), turn * (f - k)))));
  const [plus, mirror] = [pole(bin), pole(-bin)];
  const shape = (d: Complex): Complex[] =>
    plus.map((value, j) => minus(times(d, value), times({ re: real ? -d.re : 0, im: real ? d.im : 0 }, mirror[j])));
  const units = [
    { re: 1, im: 0 },
    { re: 0, im: 1 },
  ];
  // A constant stands for the skirts of other modes.
  const columns = [...units.map(shape), ...units.map((unit) => observed.map(() => unit))];
  const [re, im, ...skirt] = bestWeights(columns, observed);
  const rest = shape({ re, im }).map((value, j) => minus(minus(observed[j], value), { re: skirt[0], im: skirt[1] }));
  return { bin, damping, weight: { re, im }, rest, energy: energyOf(rest) };
}

/** Gauss–Newton steps in the frequency and the logarithm of the damping, from the best of a few starts. */
function bestPole(observed: Observed[], bins: Bins, k: number) {
  const at = (bin: number, damping: number) => fitPole(observed, bins, bin, damping);
  const starts = [0.1, 0.5, 2, 6].flatMap((damping) => [-0.3, 0.3].map((off) => at(k + off, damping)));
  let best = starts.reduce((a, b) => (b.energy < a.energy ? b : a));
  const nudge = 2 ** -20;
  for (let round = 0, gain = 1; round < 30 && gain > 1e-4; round++) {
    const { bin, damping, rest, energy } = best;
    const slopes = [at(bin + nudge, damping), at(bin, damping * Math.exp(nudge))].map((moved) =>
      moved.rest.map((value, j) => minus(rest[j], value)),
    );
    const [shift, growth] = bestWeights(slopes, rest).map((move) => move * nudge);
    for (let cut = Math.max(1, Math.abs(growth)); cut < 300 && best.energy === energy; cut *= 4) {
      const next = at(bin + shift / cut, damping * Math.exp(growth / cut));
      if (next.energy < energy) best = next;
    }
    gain = 1 - best.energy / energy;
  }
  return best;
}

/** Follows the tone back from sample `from`, for as long as it is nearer to the samples than their first value is. */
function onsetOf({ re }: Samples, from: number, toneAt: (j: number) => number, before: number): number {
  let [onset, gain, most] = [from, 0, 0];
  const patience = 9 * (toneAt(from) - before) ** 2;
  for (let j = from - 1; j >= 0 && gain >= most - patience - Math.abs(most); j--) {
    gain += (re[j] - before) ** 2 - (re[j] - toneAt(j)) ** 2;
    if (gain >= most) [onset, most] = [j, gain];
  }
  return onset <= 1 ? 0 : onset;
}

/** `power` is the variance of the samples. */
export function findRingDown(samples: Samples, power: number): RingDown | undefined {
  const total = samples.re.length;
  if (total < shortest) return undefined;
  const ending = slice(samples, total - Math.min(4 * probeLength, total >> 1), total);
  const rest = { re: meanOf(ending.re), im: ending.im ? meanOf(ending.im) : 0 };
  const stretch = decayingStretch(samples, rest, power);
  if (!stretch) return undefined;
  const length = stretch.to - stretch.from;
  const bins = new Bins(transformSamples(slice(samples, stretch.from, stretch.to)), length, !samples.im, 0);
  const k = bins.strongest.at(0);
  if (k === undefined) return undefined;
  const observed = bins.around(k, fittedReach);
  const { bin, damping, weight, energy, rest: left } = bestPole(observed, bins, k);

  // What is left must be little, or else flat noise that is far below the tone.
  const share = energy / energyOf(observed);
  const noise = (median(left.map(absolute)) ** 2 / Math.LN2) * left.length;
  const quietEnd = length * spread(slice(samples, total - Math.min(probeLength, Math.ceil(total / 8)), total)) ** 2;
  const isNoise = share < 0.15 && energy < 1.7 * noise && energy < 3 * quietEnd * left.length;
  const [decayTime, frequency] = [length / (2 * Math.PI * damping), bin / length];
  const rings = Math.abs(bin) > Math.max(1.5, 2 * damping) && Math.abs(frequency) < 0.5;
  const surelyDecays = length > 0.3 * decayTime && fitPole(observed, bins, bin, 1e-6).energy > 3 * energy;
  if (!(share < 0.003 || isNoise) || !rings || !surelyDecays) return undefined;

  const whole = minus({ re: 1, im: 0 }, exponential(Math.exp(-length / decayTime), 2 * Math.PI * bin));
  const c = times(times(weight, inverse(whole)), { re: samples.im ? 1 : 2, im: 0 });
  const phasor = (j: number): Complex =>
    times(c, exponential(Math.exp((stretch.from - j) / decayTime), 2 * Math.PI * frequency * (j - stretch.from)));
  const before = meanOf(samples.re.subarray(0, Math.max(1, stretch.from >> 2)));
  const start = onsetOf(samples, stretch.from, (j) => rest.re + phasor(j).re, before);
  const level = Math.max(0.03 * absolute(phasor(start)), 2 * Math.sqrt(energy / left.length / length));
  const followsRest = start > 0 && spread(slice(samples, 0, start)) <= level;
  // One of a train of ring-downs, or the end of something else, does not describe the record.
  if (!followsRest && start > Math.min(2 / Math.abs(frequency), 0.3 * decayTime) + 1) return undefined;
  const onset = followsRest ? start : 0;
  const amplitude = absolute(phasor(onset));
  const atStart = times(c, exponential(1, -2 * Math.PI * frequency * stretch.from));
  return { frequency, decayTime, onset, amplitude, phase: phaseInDegrees(atStart.re, atStart.im, 0) };
}
