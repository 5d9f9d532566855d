/** Distributions from random bits. Each uses the bits in the order of the library that it reproduces. */
import type { Bits } from './bits';

/** Marsaglia's polar method: two normal values. */
export function polarPair(bits: Bits): [number, number] {
  for (;;) {
    const [x, y] = [2 * bits.unit() - 1, 2 * bits.unit() - 1];
    const square = x * x + y * y;
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    if (square < 1 && square > 0) return [factor * y, factor * x];
  }
}

export function boxMullerPair(bits: Bits): [number, number] {
  const angle = bits.unit() * 2 * Math.PI;
  const radius = Math.sqrt(-2 * Math.log(1 - bits.unit()));
  return [Math.cos(angle) * radius, Math.sin(angle) * radius];
}

/** Kinderman and Monahan's ratio of uniforms. */
export function ratioNormal(bits: Bits): number {
  for (;;) {
    const [u, v] = [bits.unit(), 1 - bits.unit()];
    const z = (((4 * Math.exp(-0.5)) / Math.SQRT2) * (u - 0.5)) / v;
    if ((z * z) / 4 <= -Math.log(v)) return z;
  }
}

/** Words cut into pieces of 1, 8, 16 or 32 bits, lowest first. */
export function pieces(bits: Bits, width: number): () => number {
  let [word, left] = [0, 0];
  return () => {
    [word, left] = left ? [word >>> width, left - width] : [bits.word(), 32 - width];
    return word % 2 ** width;
  };
}

/** A whole number below `count` ≤ 2³², from the low bits of a piece, by rejection. */
export function belowByMask(next: () => number, count: number): number {
  const mask = 2 ** (32 - Math.clz32(count - 1)) - 1;
  while (count > 1) {
    const value = (next() & mask) >>> 0;
    if (value < count) return value;
  }
  return 0;
}

/** Lemire's method: the high half of piece·count, unless the low half falls where that would be biased. */
export function belowByProduct(next: () => number, count: number, width = 32): number {
  const range = 2 ** width;
  while (count > 1) {
    const piece = next();
    const low = (Math.imul(piece, count) >>> 0) % range;
    if (low >= range % count) return Math.round((piece * count - low) / range);
  }
  return 0;
}

/** Python's way, for `count` < 2³²: as many high bits as `count` has, by rejection. */
export function belowByHighBits(bits: Bits, count: number): number {
  for (;;) {
    const value = bits.word() >>> Math.clz32(count);
    if (value < count) return value;
  }
}

/** Fisher and Yates's shuffle, in place, from the last place down to `lowest`. */
export function shuffled(order: Float64Array, below: (count: number) => number, lowest = 1): Float64Array {
  for (let i = order.length - 1; i >= lowest; i--) {
    const j = below(i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** Floyd's sample of `size` different numbers below `count`. */
export function distinct(count: number, size: number, below: (count: number) => number): Float64Array {
  const chosen = new Set<number>();
  for (let j = count - size; j < count; j++) {
    const value = below(j + 1);
    chosen.add(chosen.has(value) ? j : value);
  }
  return Float64Array.from(chosen);
}

/** Draws an index with a probability in proportion to its weight. */
export function weightedIndex(bits: Bits, weights: Float64Array): () => number {
  let total = 0;
  const shares = weights.map((weight) => (total += weight)).map((sum) => sum / total);
  return () => {
    const u = bits.unit();
    let [low, high] = [0, shares.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (shares[middle] <= u) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}

/** By Stirling's series, from 16 on. */
function logFactorial(k: number): number {
  if (k < 16) return logFactorial(k + 1) - Math.log(k + 1);
  const series = 1 / (12 * k) - 1 / (360 * k ** 3) + 1 / (1260 * k ** 5) - 1 / (1680 * k ** 7);
  return k * Math.log(k) - k + 0.5 * Math.log(2 * Math.PI * k) + series;
}

/** Knuth's product of uniforms for a small mean, and else Hörmann's transformed rejection with squeeze. */
export function poisson(bits: Bits, mean: number): number {
  if (mean < 10) {
    let count = 0;
    if (mean > 0) for (let product = bits.unit(); product > Math.exp(-mean); product *= bits.unit()) count++;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const [u, v] = [bits.unit() - 0.5, bits.unit()];
    const margin = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
    if (k < 0 || (margin < 0.013 && v > margin)) continue;
    const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / margin ** 2 + b);
    if (Math.log(height) <= k * Math.log(mean) - mean - logFactorial(k)) return k;
  }
}

/** By inversion, which suits a mean of the rarer outcome up to about 30. */
export function binomial(bits: Bits, trials: number, p: number): number {
  if (p > 0.5) return trials - binomial(bits, trials, 1 - p);
  let [successes, rest, mass] = [0, bits.unit(), Math.exp(trials * Math.log1p(-p))];
  while (rest > mass && mass > 0) {
    rest -= mass;
    mass *= ((trials - successes) * p) / (++successes * (1 - p));
  }
  return successes;
}
