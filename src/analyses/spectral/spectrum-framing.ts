/** The first view of a spectrum: the scales and the ranges in which it shows what the headline says. */
import type { Marker } from '../../core/plot';
import { largestPart } from '../../core/samples';
import type { Findings } from './spectrum-findings';
import { isCleanCapture } from './spectrum-values';

export interface Scales {
  scale: 'linear' | 'dB';
  frequencyScale: 'linear' | 'log';
}

/** Noise and distortion far below a tone need decibels, and a power law is a straight line only on logarithmic axes. */
export function suitableScales({ distortion, continuum, series, rise }: Findings): Scales {
  const falls = continuum?.noisy === true && !series && rise === 0 && (continuum.exponent ?? 0) < -0.4;
  const isDeep = distortion !== undefined && isCleanCapture(distortion);
  return { scale: falls || isDeep ? 'dB' : 'linear', frequencyScale: falls ? 'log' : 'linear' };
}

/** Amplitudes at start + row·step. */
export interface Curve {
  name: string;
  start: number;
  step: number;
  amplitudes: Float64Array;
}

export const rowOf = ({ start, step }: Curve, frequency: number): number => Math.round((frequency - start) / step);

/** The height to which the axis is fitted, if an offset or slow change is far above all else. `dcLobe` is a frequency. */
export function ceilingOf(curves: Curve[], { peaks, hasTones }: Findings, dcLobe: number): number | undefined {
  const clear = hasTones ? Math.max(dcLobe, 0.8 * Math.abs(peaks[0].frequency)) : dcLobe;
  const heights = curves.flatMap((curve) => [
    largestPart({ re: curve.amplitudes.subarray(0, Math.max(0, rowOf(curve, -clear))) }),
    largestPart({ re: curve.amplitudes.subarray(rowOf(curve, clear) + 1) }),
  ]);
  const ceiling = Math.max(...heights, hasTones ? peaks[0].amplitude : 0);
  const top = Math.max(...curves.map(({ amplitudes }) => largestPart({ re: amplitudes })));
  return ceiling > 1e-9 * top && top > 2 * ceiling ? ceiling : undefined;
}

/** The end of the first view, if all that can be seen at this `height` is crowded into the lowest part of the axis. */
export function crowdedEnd(curves: Curve[], markers: Marker[], height: number): number | undefined {
  const ends = curves.map(({ amplitudes, step }) => step * amplitudes.findLastIndex((size) => size > 0.06 * height));
  const [{ amplitudes, step }] = curves;
  const visible = markers.filter(({ y }) => y > 0.03 * height).map(({ x }) => x);
  const end = Math.max(1.5 * Math.max(...ends, ...visible), 2.5 * (visible[0] ?? 0), 48 * step);
  return amplitudes.length > 256 && end < 0.4 * step * amplitudes.length ? end : undefined;
}

/** In decibels a few empty bins would take most of the height. */
export function depthOf(levels: Float64Array): number | undefined {
  if (levels.length < 64) return undefined;
  const stride = Math.ceil(levels.length / 2000);
  const sorted = levels.filter((_, row) => row % stride === 0).sort();
  const depth = sorted[Math.ceil(0.02 * sorted.length)] - 12;
  return levels.some((level) => level < depth) ? depth : undefined;
}
