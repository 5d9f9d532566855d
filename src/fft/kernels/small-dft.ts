/** Straight-line DFTs of a few points, derived from X[k] = Σ x[j]·ω^(jk), ω = e^(−2πi/n). */
import { primeFactors, sequence } from '../integers';
import { unitRoot } from '../unit-root';
import { add, addTimesI, scale, subtract, subtractTimesI, type Pair } from './pair';

/** For a length of 1, 2, 4 or an odd prime. */
export function smallDft(x: Pair[]): Pair[] {
  if (x.length === 1) return x;
  if (x.length === 2) return [add(x[0], x[1]), subtract(x[0], x[1])];
  if (x.length !== 4) return oddPrime(x);
  const [even, odd] = [smallDft([x[0], x[2]]), smallDft([x[1], x[3]])];
  return [add(even[0], odd[0]), subtractTimesI(even[1], odd[1]), subtract(even[0], odd[0]), addTimesI(even[1], odd[1])];
}

/** X[k], X[n−k] = x[0] + Σ (x[j] + x[n−j])·cos θ ∓ i·Σ (x[j] − x[n−j])·sin θ, θ = 2πjk/n, over 0 < j < n/2. */
function oddPrime(x: Pair[]): Pair[] {
  const n = x.length;
  const { code } = x[0].re;
  const sums = sequence(n >> 1, (j) => add(x[j + 1], x[n - 1 - j]));
  const differences = sequence(n >> 1, (j) => subtract(x[j + 1], x[n - 1 - j]));
  const result = [sums.reduce(add, x[0])];
  for (let k = 1; 2 * k < n; k++) {
    const root = (j: number) => unitRoot((j + 1) * k, n);
    const even = sums.map((sum, j) => scale(sum, code.constant(root(j).re))).reduce(add, x[0]);
    const odd = differences.map((difference, j) => scale(difference, code.constant(root(j).im))).reduce(add);
    result[k] = addTimesI(even, odd);
    result[n - k] = subtractTimesI(even, odd);
  }
  return result;
}

/**
 * A composite n = p·q as q DFTs of length p, over a, and then p DFTs of length q, over b. Between them, result k
 * of DFT b turns by ω^turns (Cooley–Tukey). Where p and q are coprime, the Chinese remainder theorem gives an
 * order that needs no turns (Good–Thomas).
 */
export function twoStages(n: number) {
  let p = Math.floor(Math.sqrt(n));
  while (n % p !== 0) p--;
  const q = n / p;
  const coprime = primeFactors(p).every((factor) => q % factor !== 0);
  const withRemainders = (k: number, m: number) => sequence(n, (j) => j % p === k && j % q === m).indexOf(true);
  return {
    p,
    q,
    input: (a: number, b: number) => (coprime ? (q * a + p * b) % n : q * a + b),
    turns: (k: number, b: number) => (coprime ? 0 : k * b),
    output: (k: number, m: number) => (coprime ? withRemainders(k, m) : k + p * m),
  };
}
