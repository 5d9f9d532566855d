/** The broad shape of a spectrum in which no tone stands out: whether it is like noise, its slope, and its band. */
import type { Samples } from '../../core/samples';
import { constant, identity, leastSquares } from '../fitting/least-squares';
import type { Bins } from './bins';

/** Sums of power over any run of bins, in constant time. */
export class RunningPower {
  /** Entry i is the power of the i highest bins: summed downwards, so that a falling spectrum keeps its small values. */
  private readonly sums: Float64Array;
  readonly lowest: number;
  readonly highest: number;

  constructor(bins: Bins) {
    ({ lowest: this.lowest, highest: this.highest } = bins);
    const sums = (this.sums = new Float64Array(bins.highest - bins.lowest + 2));
    const { sizes, highest } = bins;
    for (let i = 1, k = highest, sum = 0; i < sums.length; i++, k--) {
      const size = sizes[k < 0 ? k + sizes.length : k];
      sums[i] = sum += size * size;
    }
  }

  /** Over the whole bins from `from` to `to`. */
  mean(from: number, to: number): number {
    return (this.sums[this.highest + 1 - from] - this.sums[this.highest - to]) / (to - from + 1);
  }

  /** The first bin up to which the spectrum holds this share of its power. */
  quantile(share: number): number {
    const { sums } = this;
    const above = (1 - share) * sums[sums.length - 1];
    let [low, high] = [0, sums.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sums[middle] > above) high = middle;
      else low = middle;
    }
    return this.highest - low;
  }
}

export interface Continuum {
  /** Its bins vary at random, where those of a pulse, a step or a sweep vary smoothly. */
  noisy: boolean;
  /** The power goes as f^exponent, if one power law fits: throughout, or from bin `lawFrom` up. */
  exponent: number | undefined;
  lawFrom?: number;
  /** The bins that bound `bandShare` of the power. An end is absent where the band reaches that of the spectrum. */
  from: number | undefined;
  to: number | undefined;
  /** Half of the power lies below this bin. */
  middle: number;
  /** The top of a resonance: a broad peak far above the spectrum on both sides. */
  hump: number | undefined;
}

export const bandShare = 0.9;

/** The mean of |P − Q| / (P + Q) over bins far enough apart to be independent: 1/2 for noise of any colour. */
function roughness(bins: Bins, from: number, to: number): number {
  const last = Math.min(Math.max(to, from + 24), bins.highest) - 3;
  let [sum, count] = [0, 0];
  for (let k = from; k <= last; k += Math.ceil((last - from + 1) / 512), count++) {
    const [p, q] = [bins.size(k) ** 2, bins.size(k + 3) ** 2];
    sum += Math.abs(p - q) / (p + q || 1);
  }
  return sum / count;
}

/** A steep, smooth fall is rough too by that measure, but it has no maxima, where noise has one in about five bins. */
function hasRipples(bins: Bins, from: number): boolean {
  const first = Math.min(from, bins.highest - 30);
  return Array.from({ length: 30 }, (_, j) => first + j).filter((k) => bins.isLocalMaximum(k)).length >= 3;
}

/** 3 for Gaussian noise of any colour, and far more where the changes are gathered in edges, spikes or bursts. */
function kurtosisOfSteps(values: Float64Array): number {
  let [second, fourth, count] = [0, 0, 0];
  const stride = Math.ceil(values.length / 8192) | 1;
  for (let j = 1; j < values.length; j += stride, count++) second += (values[j] - values[j - 1]) ** 2;
  for (let j = 1; j < values.length; j += stride) fourth += ((values[j] - values[j - 1]) ** 2 / second) ** 2;
  return count * fourth;
}

interface LogBand {
  from: number;
  x: number;
  y: number;
  scatter: number;
}

/** The logarithms of the means over half-octaves. A mean of n bins under a window scatters by √(2/n). */
function halfOctaves(power: RunningPower): LogBand[] {
  const bands: LogBand[] = [];
  // Recordings are filtered just below Nyquist.
  const last = Math.round(0.9 * power.highest);
  for (let from = 2; from + 7 <= last;) {
    const end = Math.max(from + 7, Math.round(Math.SQRT2 * from));
    const to = 1.15 * end + 8 > last ? last : end;
    const scatter = Math.sqrt(2 / (to - from + 1));
    bands.push({ from, x: Math.log(from * to) / 2, y: Math.log(power.mean(from, to)) + scatter ** 2 / 2, scatter });
    from = to + 1;
  }
  return bands;
}

function exponentOf(bands: LogBand[]): number | undefined {
  if (bands.length < 3 || bands.some(({ y }) => !Number.isFinite(y))) return undefined;
  // Sampled power laws, such as a random walk's, level off by a few decibels towards Nyquist.
  const allowed = bands.map(({ scatter }) => Math.hypot(scatter, 0.15));
  const weighted = (term: (x: number) => number) => (row: number) => term(bands[row].x) / allowed[row];
  const points = bands.map(({ y }, row) => ({ x: row, y: y / allowed[row] }));
  const { weights, misfit, lastError } = leastSquares(points, [constant, identity].map(weighted));
  if (misfit > 1.3 + 1.5 / Math.sqrt(bands.length)) return undefined;
  return Math.abs(weights[1]) < Math.max(0.15, (2.5 * lastError) / misfit) ? 0 : weights[1];
}

/** Real noise levels off at the lowest frequencies, so a gentle slope may start late if it still spans two decades. */
function powerLaw(power: RunningPower): Pick<Continuum, 'exponent' | 'lawFrom'> {
  const bands = halfOctaves(power);
  const whole = exponentOf(bands);
  for (let skipped = 2; whole === undefined && bands.length - skipped >= 13; skipped += 2) {
    const exponent = exponentOf(bands.slice(skipped));
    if (exponent && exponent > -2.5) return { exponent, lawFrom: bands[skipped].from };
  }
  return { exponent: whole };
}

function highestHump(power: RunningPower): number | undefined {
  let best = { k: 0, height: 0 };
  for (let k = 16; 1.5 * k < power.highest; k = Math.ceil(1.01 * k)) {
    const over = (from: number, to: number): number => power.mean(Math.floor(from * k), Math.ceil(to * k));
    const height = over(0.98, 1.02);
    if (height > best.height && height > 10 * Math.max(over(0.55, 0.85), over(1.15, 1.5))) best = { k, height };
  }
  return best.k || undefined;
}

function isFlat(power: RunningPower): boolean {
  const size = Math.floor((power.highest - power.lowest + 1) / 16);
  const whole = power.mean(power.lowest, power.highest);
  const levels = Array.from({ length: 16 }, (_, j) =>
    power.mean(power.lowest + j * size, power.lowest + (j + 1) * size - 1),
  );
  return levels.every((level) => Math.abs(Math.log(level / whole)) < 0.2 + 3.5 * Math.sqrt(2 / size));
}

/** `bins` are under a window that leaks little. */
export function describeContinuum({ re }: Samples, bins: Bins, power: RunningPower): Continuum {
  const tail = (1 - bandShare) / 2;
  const [low, middle, high] = [tail, 0.5, 1 - tail].map((share) => power.quantile(share));
  const reachesDc = bins.real && low <= Math.max(2, 0.15 * high);
  const reachesTop = bins.real && !reachesDc && bins.highest - high <= 0.15 * (bins.highest - low);
  return {
    noisy: Math.abs(roughness(bins, low, high) - 0.53) < 0.18 && hasRipples(bins, low) && kurtosisOfSteps(re) < 6,
    ...(bins.real ? powerLaw(power) : { exponent: isFlat(power) ? 0 : undefined }),
    from: reachesDc ? undefined : reachesTop ? power.quantile(1 - bandShare) : low,
    to: reachesTop ? undefined : reachesDc ? power.quantile(bandShare) : high,
    middle,
    hump: bins.real ? highestHump(power) : undefined,
  };
}
