/** Special functions of a real argument. */
import { add, complex, divide, multiply } from './elementary';

/** B₂ₖ / (2k·(2k − 1)), for Stirling's series. */
const stirling = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

/** log|Γ(x)|: Stirling's series from 12 up, the recurrence below that, and reflection for x < 0. */
export function logGamma(x: number): number {
  if (x === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - logGamma(1 - x);
  if (x === 1 || x === 2) return 0;
  let [z, product] = [x, 1];
  while (z < 12) product *= z++;
  const series = stirling.reduceRight((sum, term) => sum / (z * z) + term, 0) / z;
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

const gammaSign = (x: number): number => (x < 0 && Math.floor(x) % 2 !== 0 ? -1 : 1);

/** n over k, by its product where k is whole, which is exact while it can be. */
export function binomial(n: number, k: number): number {
  const terms = Number.isInteger(n) && n >= 0 ? Math.min(k, n - k) : k;
  if (!Number.isInteger(terms) || terms > 2000) {
    const sign = gammaSign(n + 1) * gammaSign(k + 1) * gammaSign(n - k + 1);
    return sign * Math.exp(logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1));
  }
  let result = terms < 0 ? 0 : 1;
  for (let j = 1; j <= terms; j++)
    result = result < 1e290 ? (result * (n - terms + j)) / j : (result / j) * (n - terms + j);
  return Number.isInteger(n) ? Math.round(result) : result;
}

/** (x/2)^ν / Γ(ν + 1). */
function leadingTerm(order: number, x: number): number {
  if (!Number.isInteger(order) || order > 1000)
    return gammaSign(order + 1) * Math.exp(order * Math.log(x / 2) - logGamma(order + 1));
  let term = 1;
  for (let k = 1; k <= order; k++) term *= x / (2 * k);
  return term;
}

/** Σ sign^k (x/2)^(2k+ν) / (k!·Γ(k + ν + 1)). */
function besselSeries(order: number, x: number, sign: number): number {
  let term = leadingTerm(order, x);
  let sum = term;
  for (let k = 1; Math.abs(term) > 1e-17 * Math.abs(sum) || k < -order; k++)
    sum += term *= (sign * x * x) / (4 * k * (k + order));
  return sum;
}

/** Hankel's expansion for large x: √(2/πx)·(P·cos ω − Q·sin ω), with ω = x − (ν/2 + ¼)π. */
function hankelExpansion(order: number, x: number): number {
  const sums = [1, 0];
  for (let k = 1, term = 1; Math.abs(term) > 1e-17 && k < 60; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 2] += k % 4 < 2 ? term : -term;
  }
  const phase = ((order / 2 + 0.25) % 2) * Math.PI;
  const [c, s] = [Math.cos(phase), Math.sin(phase)];
  return (
    Math.sqrt(2 / (Math.PI * x)) *
    (Math.cos(x) * (sums[0] * c + sums[1] * s) + Math.sin(x) * (sums[0] * s - sums[1] * c))
  );
}

/** Miller's downward recurrence, scaled by Σ (f + 2k)·Γ(f + k)/k!·J(f + 2k) = (x/2)^f, where f is the order's fraction. */
function millerRecurrence(order: number, x: number): number {
  const whole = Math.floor(order);
  const fraction = order - whole;
  const top = 2 * Math.ceil((Math.max(x, order) + 20 + 12 * Math.cbrt(x)) / 2);
  let [above, here, wanted, total, norm] = [0, 1e-200, 0, 0, 1];
  for (let n = top; n >= Math.min(0, whole); n--) {
    if (n === whole) wanted = here;
    // Horner's rule, in which each step brings in the ratio of one weight to the next.
    if (n > 0 && n % 2 === 0) total = (total * (fraction + n / 2)) / (n / 2 + 1) + (fraction + n) * here;
    if (n === 0) norm = total + here;
    [above, here] = [here, (2 * (fraction + n) * here) / x - above];
    if (n > 0 && Math.abs(here) > 1e200)
      [above, here, wanted, total] = [above, here, wanted, total].map((each) => each * 1e-200);
  }
  return (wanted / norm) * leadingTerm(fraction, x);
}

/** With the symmetries of a whole order. Of any other, the value at x < 0 is not real, and is NaN here. */
function bessel(order: number, x: number, isModified: boolean): number {
  const parity = order % 2 === 0 ? 1 : -1;
  if (!Number.isFinite(order) || Number.isNaN(x)) return NaN;
  if (x < 0) return Number.isInteger(order) ? parity * bessel(order, -x, isModified) : NaN;
  if (order < 0 && Number.isInteger(order)) return (isModified ? 1 : parity) * bessel(-order, x, isModified);
  if (x === Infinity) return isModified ? x : NaN;
  if (isModified || x < 2) return besselSeries(order, x, isModified ? 1 : -1);
  return x > Math.max(25, (order * order) / 2) ? hankelExpansion(order, x) : millerRecurrence(order, x);
}

export const besselJ = (order: number, x: number): number => bessel(order, x, false);
export const besselI = (order: number, x: number): number => bessel(order, x, true);

/** About how many terms either takes, at most. */
export const besselTerms = (order: number, x: number): number =>
  40 + Math.abs(order) + Math.min(Math.abs(x), Math.max(700, (order * order) / 2));

/** Si(x) and Ci(|x|): by their series up to 2, and beyond by the continued fraction of E₁(ix) = −Ci + i·(Si − π/2). */
export function sineAndCosineIntegrals(signed: number): [number, number] {
  const x = Math.abs(signed);
  if (x === Infinity) return [(Math.sign(signed) * Math.PI) / 2, signed > 0 ? 0 : NaN];
  if (x <= 2) {
    const sums = [0.5772156649015329 + Math.log(x), 0];
    for (let k = 1, term = 1; k < 30; k++) sums[k % 2] += ((k % 4 < 2 ? 1 : -1) * (term *= x / k)) / k;
    return [Math.sign(signed) * sums[1], sums[0]];
  }
  let tail = complex(0);
  for (let k = 10 + Math.ceil(250 / x); k > 0; k--) tail = divide(complex(-k * k), add(complex(2 * k + 1, x), tail));
  const integral = multiply(divide(complex(1), add(complex(1, x), tail)), complex(Math.cos(x), -Math.sin(x)));
  return [Math.sign(signed) * (Math.PI / 2 + integral.im), -integral.re];
}

/** The x at which erf is y, by Newton's method: on erf near 0, and on log erfc in the tails, where it is nearly a parabola. */
export function inverseErf(y: number, erf: (x: number) => number, erfc: (x: number) => number): number {
  const size = Math.abs(y);
  if (!(size < 1)) return size === 1 ? y * Infinity : NaN;
  let x = size < 0.5 ? size : Math.sqrt(-Math.log(1 - size));
  for (let step = 0; step < 7; step++) {
    const slope = (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x);
    x -= size < 0.5 ? (erf(x) - size) / slope : (Math.log((1 - size) / erfc(x)) * erfc(x)) / slope;
  }
  return Math.sign(y) * x;
}
