/** The generators of random bits whose output is specified, so that a seeded program's own numbers can be had. */

export interface Bits {
  /** 32 bits, unsigned. */
  word(): number;
  /** Uniform on [0, 1), from 53 bits. */
  unit(): number;
}

const degree = 624;
const folded = (word: number) => word ^ (word >>> 30);

/** Matsumoto and Nishimura's MT19937, with their two ways of seeding: by one word, and by a key of several. */
export class Twister implements Bits {
  private readonly state = new Uint32Array(degree);
  private next = degree;

  constructor(seed: number | number[]) {
    const { state } = this;
    state[0] = typeof seed === 'number' ? seed : 19650218;
    for (let i = 1; i < degree; i++) state[i] = Math.imul(1812433253, folded(state[i - 1])) + i;
    if (typeof seed === 'number') return;
    let i = 1;
    const stir = (multiplier: number, addend: number) => {
      state[i] = (state[i] ^ Math.imul(folded(state[i - 1]), multiplier)) + addend;
      if (++i === degree) [state[0], i] = [state[degree - 1], 1];
    };
    for (let k = 0; k < Math.max(degree, seed.length); k++) stir(1664525, seed[k % seed.length] + (k % seed.length));
    for (let k = 1; k < degree; k++) stir(1566083941, -i);
    state[0] = 0x80000000;
  }

  word(): number {
    const { state } = this;
    const i = (this.next %= degree);
    this.next++;
    const joined = (state[i] & 0x80000000) | (state[(i + 1) % degree] & 0x7fffffff);
    let y = (state[i] = state[(i + 397) % degree] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return (y ^ (y >>> 18)) >>> 0;
  }

  unit(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }
}

/** The 32-bit words of a number that is not negative, lowest first. */
export function wordsOf(integer: bigint): number[] {
  const words = [];
  do words.push(Number(integer & 0xffffffffn));
  while ((integer >>= 32n) > 0n);
  return words;
}

/** numpy's SeedSequence, which is O'Neill's seed_seq_fe: the entropy is hashed into a pool of four words. */
function seedSequence(entropy: number[], count: number): number[] {
  const shifted = (word: number) => word ^ (word >>> 16);
  const hasher = (constant: number, multiplier: number) => (word: number) =>
    shifted(Math.imul(word ^ constant, (constant = Math.imul(constant, multiplier))));
  const [hashIn, hashOut] = [hasher(0x43b0d7e5, 0x931e8875), hasher(0x8b51f9dd, 0x58f38ded)];
  const pool = [0, 1, 2, 3].map((at) => hashIn(entropy[at] ?? 0));
  for (let from = 0; from < Math.max(4, entropy.length); from++) {
    for (let to = 0; to < 4; to++) {
      if (to === from) continue;
      const hashed = hashIn(from < 4 ? pool[from] : entropy[from]);
      pool[to] = shifted(Math.imul(0xca01f9dd, pool[to]) - Math.imul(0x4973f715, hashed));
    }
  }
  return Array.from({ length: count }, (_, at) => hashOut(pool[at % 4]) >>> 0);
}

const multiplier = 0x2360ed051fc65da44385df649fccf645n;

/** O'Neill's PCG XSL RR 128/64, seeded as numpy's `default_rng` seeds it. */
export class Pcg64 implements Bits {
  private state: bigint;
  private readonly increment: bigint;
  private spare: number | undefined;

  constructor(entropy: number[]) {
    const words = seedSequence(entropy, 8);
    const joined = (order: number[]) => order.reduce((high, at) => (high << 32n) | BigInt(words[at]), 0n);
    this.increment = BigInt.asUintN(128, (joined([5, 4, 7, 6]) << 1n) | 1n);
    this.state = BigInt.asUintN(128, (this.increment + joined([1, 0, 3, 2])) * multiplier + this.increment);
  }

  /** The next 64 bits. */
  wide(): [high: number, low: number] {
    const state = (this.state = BigInt.asUintN(128, this.state * multiplier + this.increment));
    const upper = state >> 64n;
    const mixed = BigInt.asUintN(64, upper ^ state);
    const turn = Number(upper >> 58n);
    const [high, low] = [Number(mixed >> 32n), Number(BigInt.asUintN(32, mixed))];
    const [a, b, shift] = turn < 32 ? [high, low, turn] : [low, high, turn - 32];
    if (shift === 0) return [a, b];
    return [((a >>> shift) | (b << (32 - shift))) >>> 0, ((b >>> shift) | (a << (32 - shift))) >>> 0];
  }

  word(): number {
    let word = this.spare;
    if (word === undefined) [this.spare, word] = this.wide();
    else this.spare = undefined;
    return word;
  }

  unit(): number {
    const [high, low] = this.wide();
    return (high * 2 ** 21 + (low >>> 11)) / 2 ** 53;
  }
}

/** POSIX's drand48. */
export class Congruential48 implements Bits {
  private state: bigint;

  constructor(seed: number) {
    this.state = (BigInt(seed >>> 0) << 16n) | 0x330en;
  }

  word(): number {
    return Math.floor(this.unit() * 2 ** 32);
  }

  unit(): number {
    this.state = BigInt.asUintN(48, this.state * 0x5deece66dn + 0xbn);
    return Number(this.state) / 2 ** 48;
  }
}
