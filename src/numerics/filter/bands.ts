/** Measures a filter's bands against its largest gain. Frequencies are in cycles per sample. */
import { limits } from '../../core/limits';
import { powerOfTwoAbove } from '../scaling';
import { evaluationFloor, type Filter, magnitudeAt, magnitudeResponse } from './frequency-response';

export type FilterShape = 'low-pass' | 'high-pass' | 'band-pass' | 'band-stop' | 'multi-band' | 'all-pass' | 'shelving';

export interface Bands {
  shape: FilterShape;
  peakGain: number;
  /** Where the gain crosses the half-power level, peak/√2: the first two crossings. */
  cutoffs: number[];
  /** The largest gain over the least, between the outermost extrema of each pass band. */
  ripple: number;
  /** The highest lobe of the stop band, over the peak. Absent where the gain only falls. */
  stopBand: number | undefined;
  /** The least gain, over the peak. */
  depth: number;
}

const halfPower = Math.SQRT1_2;

function bisect(isPassing: (omega: number) => boolean, inside: number, outside: number): number {
  for (let step = 0; step < 44; step++) {
    const middle = (inside + outside) / 2;
    if (isPassing(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}

/** The maximum of a function with one hump in [low, high], by ternary search. */
function climb(gainAt: (omega: number) => number, low: number, high: number): number {
  for (let step = 0; step < 40; step++) {
    const third = (high - low) / 3;
    if (gainAt(low + third) < gainAt(high - third)) low += third;
    else high -= third;
  }
  return gainAt((low + high) / 2);
}

function shapeOf(crossings: number, passesDc: boolean, ripple: number): FilterShape {
  if (crossings === 0) return ripple < 1 + 1e-6 ? 'all-pass' : 'shelving';
  if (crossings === 1) return passesDc ? 'low-pass' : 'high-pass';
  if (crossings === 2) return passesDc ? 'band-stop' : 'band-pass';
  return 'multi-band';
}

/** Undefined for a filter that passes nothing, or whose gain is infinite somewhere. */
export function measureBands(filter: Filter): Bands | undefined {
  // Dense enough to hold each lobe of an FIR filter to 0.01 dB, and the narrow notch of an IIR one.
  const [{ b, a }] = filter;
  const wanted = Math.max(a.re.length > 1 ? 2 ** 16 : 2 ** 12, 64 * b.re.length, 16 * a.re.length);
  const size = Math.min(limits.transformLength / 8, powerOfTwoAbove(wanted));
  const omegaOf = (k: number): number => (Math.PI * k) / size;
  const gainAt = (omega: number): number => magnitudeAt(filter, omega);
  // Where a zero cancels a pole, the gain is its neighbour's.
  const gains = magnitudeResponse(filter, size).map((gain, k, all) =>
    Number.isNaN(gain) ? all[k === 0 ? 1 : k - 1] : gain,
  );
  const top = gains.reduce((best, gain, k) => (gain > gains[best] ? k : best), 0);
  if (!(gains[top] > 0) || !gains.every(Number.isFinite)) return undefined;
  const climbed = top > 0 && top < size ? climb(gainAt, omegaOf(top - 1), omegaOf(top + 1)) : 0;
  const peakGain = Math.max(gains[top], climbed);
  const level = halfPower * peakGain;

  const crossings: number[] = [];
  let leastPassed = gains[top];
  let highestLobe = 0;
  for (let k = 0; k <= size; k++) {
    const [before, gain, after] = [gains[Math.abs(k - 1)], gains[k], gains[size - Math.abs(size - k - 1)]];
    if (k > 0 && before >= level !== gain >= level) crossings.push(k);
    if (gain >= level && (gain - before) * (gain - after) >= 0) leastPassed = Math.min(leastPassed, gain);
    if (gain < level && gain > before && gain >= after) highestLobe = Math.max(highestLobe, gain);
  }
  const cutoffs = crossings.slice(0, 2).map((k) => {
    const [inside, outside] = gains[k] >= level ? [k, k - 1] : [k - 1, k];
    return bisect((omega) => gainAt(omega) >= level, omegaOf(inside), omegaOf(outside)) / (2 * Math.PI);
  });
  const ripple = gains[top] / leastPassed;
  const roundOff = Math.max(1e-13 * peakGain, a.re.length === 1 ? evaluationFloor(b) / Math.abs(a.re[0]) : 0);
  return {
    shape: shapeOf(crossings.length, gains[0] >= level, ripple),
    peakGain,
    cutoffs,
    ripple,
    stopBand: highestLobe > roundOff ? highestLobe / peakGain : undefined,
    depth: gains.reduce((least, gain) => Math.min(least, gain)) / peakGain,
  };
}
