import { mapParts, type Samples } from '../../core/samples';
import { meanOf, variance } from '../statistics';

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

/**
 * The rise of a trend over the record, or 0 if it does not matter beside a tone of amplitude `strongest`. A line of
 * rise r puts r/π in the first bin. A slow tone has a least-squares slope too, so the ends must also differ by most of
 * the rise, and by more than noise.
 */
export function spoilingRise(values: Float64Array, strongest: number): number {
  const { length } = values;
  if (length < 8) return 0;
  const edge = Math.ceil(length / 8);
  const jump = meanOf(values.subarray(length - edge)) - meanOf(values.subarray(0, edge));
  const least = 0.25 * Math.PI * strongest;
  if (Math.abs(jump) < 0.7 * least) return 0;
  const slope = trendSlope(values);
  const rise = slope * length;
  if (Math.abs(rise) < least || jump / rise <= 0.7) return 0;
  const explained = slope ** 2 * rampEnergy(length);
  return explained > 25 * (variance(values) - explained / length) ? rise : 0;
}
