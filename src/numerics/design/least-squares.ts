/** FIR filters of least squared error. Frequencies are shares of the Nyquist frequency. */
import { Refusal } from '../../core/refusal';
import { tabulate } from '../../core/samples';
import { eliminate, solveEliminated } from '../linear/lu';
import { sinc } from './windowed';

/** The gain runs straight from one edge to the other. */
export interface WeightedBand {
  from: number;
  to: number;
  gains: [number, number];
  weight: number;
}

/** ∫ weight·gain(f)·cos(πtf) df, for a gain from `first` to `last`. */
function moment({ from, to, weight }: WeightedBand, [first, last]: number[], t: number): number {
  if (from === to) return 0;
  const slope = (last - first) / (to - from);
  const integral = (f: number, gain: number) => gain * f * sinc(t * f) - (slope / 2) * (f * sinc((t * f) / 2)) ** 2;
  return weight * (integral(to, last) - integral(from, first));
}

/** The size of the symmetric matrix `at(j, k)` is that of `right`. */
function solved(at: (j: number, k: number) => number, right: Float64Array): { x: Float64Array; pivotRatio: number } {
  const size = right.length;
  const elimination = eliminate({
    rows: size,
    columns: size,
    re: tabulate(size * size, (j) => at(Math.floor(j / size), j % size)),
  });
  const x = solveEliminated(elimination, { rows: size, columns: 1, re: right }).re;
  if (!x.every(Number.isFinite)) throw new Refusal('The bands do not determine a filter of this length.');
  return { x, pivotRatio: elimination.pivotRatio };
}

/** The normal equations for the amplitude Σ cₖ·cos(πtₖf), where the tₖ are the taps' distances from the middle. */
export function leastSquaresFir(length: number, bands: WeightedBand[]): { taps: Float64Array; isDetermined: boolean } {
  const shift = 1 - (length % 2);
  const flat = tabulate(length + 1, (t) => bands.reduce((sum, band) => sum + moment(band, [1, 1], t), 0));
  const { x, pivotRatio } = solved(
    (j, k) => flat[Math.abs(j - k)] + flat[j + k + shift],
    tabulate(Math.ceil(length / 2), (k) =>
      bands.reduce((sum, band) => sum + moment(band, band.gains, k + shift / 2), 0),
    ),
  );
  const distances = tabulate(length, (j) => Math.abs(j - (length - 1) / 2));
  return { taps: distances.map((t) => (t === 0 ? 2 : 1) * x[Math.floor(t)]), isDetermined: pivotRatio > 1e-9 };
}

/** Oetken's interpolator: each new sample is the best estimate, from `reach` old ones a side, of a flat band up to `edge`. */
export function bandLimitedInterpolator(factor: number, reach: number, edge: number): Float64Array {
  const taps = new Float64Array(2 * reach * factor + 1);
  taps[reach * factor] = 1;
  for (let phase = 1; phase < factor; phase++) {
    const right = tabulate(2 * reach, (j) => sinc(edge * (j - reach + phase / factor)));
    solved((j, k) => sinc(edge * (j - k)), right).x.forEach((tap, j) => (taps[j * factor + phase] = tap));
  }
  return taps;
}
