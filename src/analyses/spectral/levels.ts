import type { PlotAxis } from '../../core/plot';

/** 20·log₁₀ of an amplitude ratio. */
export function decibels(ratio: number): number {
  return 20 * Math.log10(ratio);
}

/** Replaces amplitudes by decibels, with nothing below `floor`, so that an empty bin stays on the plot. */
export function toDecibels(amplitudes: Float64Array, floor: number): Float64Array {
  const least = Math.max(floor, Number.MIN_VALUE);
  return amplitudes.map((amplitude) => decibels(Math.max(amplitude, least)));
}

/** Negative frequencies have no place on a log axis, so a two-sided spectrum stays linear. */
export function frequencyAxis(unit: string, scale: 'linear' | 'log', twoSided: boolean): PlotAxis {
  return { label: 'Frequency', unit, scale: twoSided ? 'linear' : scale };
}
