/** The linear-phase FIR filter of least weighted peak error on a grid, by Remez's exchange (Parks and McClellan). */
import { Refusal } from '../../core/refusal';
import { tabulate } from '../../core/samples';
import { sequence } from '../../fft/integers';

/** Frequencies are in cycles per sample. */
export interface Target {
  from: number;
  to: number;
  gain(frequency: number): number;
  weight(frequency: number): number;
}

interface Point {
  /** cos 2πf, in which the amplitude is a polynomial once its fixed factor is taken out. */
  x: number;
  gain: number;
  weight: number;
}

const exchangePasses = 100;

/** Steps up from each band's lower edge, of which the last is moved to its upper edge. */
function gridOf({ from, to }: Target, step: number): number[] {
  const frequencies = [from];
  for (let f = from + step; f <= to; f += step) frequencies.push(f);
  return frequencies.with(-1, to);
}

/** 1 / Π(xⱼ − xₖ), up to a common factor. They are summed as logarithms, since the products leave the range. */
function barycentricWeights(nodes: Float64Array): Float64Array {
  const logs = nodes.map((x, j) => nodes.reduce((sum, y, k) => (k === j ? sum : sum - Math.log(Math.abs(x - y))), 0));
  const largest = Math.max(...logs);
  return logs.map((log, j) => (j % 2 ? -1 : 1) * Math.exp(log - largest));
}

/** The polynomial whose weighted error at the reference points is ±level in turn. */
function levelled(reference: Point[]): { level: number; at: (x: number) => number } {
  const nodes = Float64Array.from(reference, ({ x }) => x);
  const weights = barycentricWeights(nodes);
  const level =
    reference.reduce((sum, { gain }, j) => sum + weights[j] * gain, 0) /
    reference.reduce((sum, { weight }, j) => sum + Math.abs(weights[j]) / weight, 0);
  const values = Float64Array.from(reference, ({ gain, weight }, j) => gain - (j % 2 ? -level : level) / weight);
  const at = (x: number) => {
    let [above, below] = [0, 0];
    for (let j = 0; j < nodes.length; j++) {
      if (x === nodes[j]) return values[j];
      const share = weights[j] / (x - nodes[j]);
      above += share * values[j];
      below += share;
    }
    return above / below;
  };
  return { level, at };
}

/** The largest error of each run of one sign, thinned to `count` so that the signs still alternate. */
function alternatingPeaks(errors: Float64Array, count: number): number[] {
  const peaks: number[] = [];
  const size = (j: number) => Math.abs(errors[peaks[j]]);
  errors.forEach((error, at) => {
    const last = peaks.length - 1;
    if (last < 0 || error > 0 !== errors[peaks[last]] > 0) peaks.push(at);
    else if (Math.abs(error) > size(last)) peaks[last] = at;
  });
  while (peaks.length > count) {
    const last = peaks.length - 1;
    const least = peaks.reduce((best, _, j) => (size(j) < size(best) ? j : best), 0);
    if (last === count || least === 0 || least === last) peaks.splice(size(0) < size(last) ? 0 : last, 1);
    else peaks.splice(size(least - 1) < size(least + 1) ? least - 1 : least, 2);
  }
  return peaks;
}

function exchange(grid: Point[], terms: number, spend: (steps: number) => void): ReturnType<typeof levelled> {
  let reference = sequence(terms + 1, (j) => Math.floor((j * (grid.length - 1)) / terms));
  for (let pass = 0; pass < exchangePasses && reference.length > terms; pass++) {
    spend(terms * (grid.length + 5 * terms));
    const fit = levelled(reference.map((at) => grid[at]));
    const errors = Float64Array.from(grid, ({ x, gain, weight }) => weight * (gain - fit.at(x)));
    const worst = errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
    const peaks = alternatingPeaks(errors, terms + 1);
    const isSettled = peaks.length > terms && peaks.every((at, j) => at === reference[j]);
    if (isSettled || worst <= Math.abs(fit.level) * (1 + 1e-12) + 1e-15) return fit;
    reference = peaks;
  }
  throw new Refusal('The equiripple design does not converge. Use fewer taps or narrower transition bands.');
}

/** The response is the amplitude, delayed, and times i if it is antisymmetric. `density` is grid points to a term. */
export function equiripple(
  length: number,
  targets: Target[],
  antisymmetric: boolean,
  density: number,
  spend: (steps: number) => void,
): { taps: Float64Array; error: number } {
  const isOdd = length % 2 === 1;
  const terms = Math.floor(length / 2) + (isOdd && !antisymmetric ? 1 : 0);
  const wave = antisymmetric ? Math.sin : Math.cos;
  const factor = (f: number) => wave(Math.PI * f * (isOdd ? (antisymmetric ? 2 : 0) : 1));
  const step = 0.5 / (density * terms);
  const points = targets.flatMap((target, j) => {
    const from = antisymmetric && j === 0 ? Math.max(target.from, step) : target.from;
    return gridOf({ ...target, from }, step).map((f) => ({ f, target }));
  });
  if (antisymmetric === isOdd && points[points.length - 1].f > 0.5 - step) points.pop();
  if (points.length <= terms) throw new Refusal('The bands are too narrow for this many taps on this grid.');
  const grid = points.map(({ f, target }) => ({
    x: Math.cos(2 * Math.PI * f),
    gain: target.gain(f) / factor(f),
    weight: target.weight(f) * factor(f),
  }));
  const { level, at } = exchange(grid, terms, spend);
  const amplitudes = tabulate(Math.floor(length / 2) + 1, (k) => {
    const copies = k === 0 || 2 * k === length ? 1 : 2;
    return copies * factor(k / length) * at(Math.cos((2 * Math.PI * k) / length));
  });
  const taps = tabulate(length, (j) => {
    const turn = (Math.PI * (length - 1 - 2 * j)) / length;
    return amplitudes.reduce((sum, amplitude, k) => sum + amplitude * wave(turn * k), 0) / length;
  });
  return { taps, error: Math.abs(level) };
}

/** Herrmann, Rabiner and Chan's estimate of the length, for two deviations and a transition in cycles per sample. */
export function equirippleLength(first: number, second: number, width: number): number {
  const [p, s] = [Math.log10(first), Math.log10(second)];
  const limit = (0.005309 * p * p + 0.07114 * p - 0.4761) * s - (0.00266 * p * p + 0.5941 * p + 0.4278);
  return limit / width - (11.01217 + 0.51244 * (p - s)) * width + 1;
}
