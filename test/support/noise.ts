import { irfft, rfft } from '../../src/fft';
import { randomValues } from './numbers';

/** Seeded white noise of unit variance, by Box and Muller's method. */
export function gaussian(length, seed) {
  const uniform = randomValues(2 * length + 8, seed).subarray(8);
  return Float64Array.from(
    { length },
    (_, j) => Math.sqrt(-2 * Math.log((1 + uniform[2 * j]) / 2)) * Math.cos(Math.PI * uniform[2 * j + 1]),
  );
}

/** Seeded draws, each uniform between its bounds. */
export function draws(seed) {
  const values = randomValues(4000, seed + 1e6).subarray(8);
  let next = 0;
  return (low, high) => low + ((high - low) * (1 + values[next++])) / 2;
}

/** The gain at f cycles per sample that gives each kind of noise. */
export const colours = {
  white: () => 1,
  pink: (f) => (f > 0 ? f ** -0.5 : 0),
  brown: (f) => (f > 0 ? 0.5 / Math.sin(Math.PI * f) : 0),
  'low-passed': (f) => 1 / Math.hypot(1, (f / 0.05) ** 4),
  'band-passed': (f) => (f > 0 ? 1 / Math.hypot(1, ((f * f - 0.15 ** 2) / (0.05 * f)) ** 4) : 0),
};

/** A stretch of a longer record, so that its ends do not meet, unless it is `circular`. */
export function colouredNoise(length, gain, seed, circular = false) {
  const total = circular ? length : 2 * length;
  const { re, im } = rfft(gaussian(total, seed));
  const scaled = (part) => part.map((value, k) => value * gain(k / total));
  return irfft({ re: scaled(re), im: scaled(im) }, total).slice(0, length);
}

/** How many of `count` seeded trials hold. `TRIALS` multiplies the count, and prints the shares that the manual quotes. */
export function shareOf(name, count, holds) {
  const trials = count * Number(process.env.TRIALS ?? 1);
  let held = 0;
  for (let seed = 1; seed <= trials; seed++) if (holds(seed)) held++;
  if (process.env.TRIALS) process.stdout.write(`${name}: ${held} of ${trials}\n`);
  return held / trials;
}
