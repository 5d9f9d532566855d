import type { TimedSamples } from '../../core/signal';
import { amplitudeOf } from '../../numerics/spectral/tone-fit';
import { phaseInDegrees } from '../../numerics/spectral/transform';
import { findUnevenTones } from '../../numerics/spectral/uneven-tones';
import { safeScale } from '../../numerics/statistics';
import type { PeakRow } from './spectrum-view';

/** The Lomb–Scargle periodogram in the user's units. */
export interface UnevenView {
  rows: number;
  /** The frequency between rows, and one cycle over the record. */
  step: number;
  resolution: number;
  amplitude: (row: number) => number;
  peaks: PeakRow[];
  hasTones: boolean;
  rise: number;
  /** The RMS of what the tones leave. */
  noise: number;
}

export function viewUneven({ times, values }: TimedSamples, detrend: boolean): UnevenView {
  const scale = safeScale({ re: values });
  const scaled = scale === 1 ? values : values.map((value) => value / scale);
  const { periodogram, powers, tones, highest, rise, noise } = findUnevenTones({ times, values: scaled }, detrend);
  const { span, oversampling, rows } = periodogram;
  const listed = tones.length > 0 || !highest ? tones : [highest];
  return {
    rows,
    step: 1 / (span * oversampling),
    resolution: 1 / span,
    amplitude: (row) => scale * Math.sqrt(Math.max(0, powers[row])),
    peaks: listed.map((tone) => ({
      frequency: tone.bin / span,
      period: span / tone.bin,
      amplitude: scale * amplitudeOf(tone),
      phase: phaseInDegrees(tone.coefficient.re, tone.coefficient.im, 0),
    })),
    hasTones: tones.length > 0,
    rise: scale * rise,
    noise: scale * Math.sqrt(noise),
  };
}
