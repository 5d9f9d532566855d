import { mapParts, type Samples } from '../../core/samples';
import { meanOf } from '../statistics';

export const detrendNames = ['none', 'mean', 'linear'] as const;
export type Detrend = (typeof detrendNames)[number];

/** Σ (j − m)² about the middle m = (N−1)/2. */
export function rampEnergy(length: number): number {
  return (length * (length ** 2 - 1)) / 12;
}

/** The slope, per sample, of the least-squares line. */
export function trendSlope(values: Float64Array): number {
  const middle = (values.length - 1) / 2;
  let moment = 0;
  for (let j = 0; j < values.length; j++) moment += (j - middle) * (values[j] - values[0]);
  return values.length > 1 ? moment / rampEnergy(values.length) : 0;
}

export function subtractLine(values: Float64Array, level: number, slope = 0): Float64Array {
  const middle = (values.length - 1) / 2;
  const result = new Float64Array(values.length);
  for (let j = 0; j < values.length; j++) result[j] = values[j] - level - slope * (j - middle);
  return result;
}

export function removeTrend(samples: Samples, detrend: Detrend): Samples {
  if (detrend === 'none') return samples;
  return mapParts(samples, (part) => subtractLine(part, meanOf(part), detrend === 'linear' ? trendSlope(part) : 0));
}
