import { modulus } from '../../core/samples';
import type { Axis } from '../../core/signal';
import type { Peak } from '../../numerics/spectral/peaks';
import type { Spectrum } from '../../numerics/spectral/spectrum';
import { phaseInDegrees, roundOffLevel, sidesOfBin } from '../../numerics/spectral/transform';

export interface PeakRow {
  frequency: number;
  period: number;
  amplitude: number;
  phase: number;
}

/** A spectrum in the user's units, row by row: one-sided for real data, centred for complex. */
export class SpectrumView {
  readonly rows: number;
  readonly firstBin: number;
  /** The frequency between rows. */
  readonly step: number;
  /** The amplitude of round-off. */
  readonly floor: number;

  constructor(
    readonly spectrum: Spectrum,
    private readonly windowSum: number,
    private readonly paddedLength: number,
    private readonly axis: Axis,
  ) {
    this.rows = spectrum.transform.re.length;
    this.firstBin = spectrum.model.real ? 0 : -Math.floor(paddedLength / 2);
    this.step = axis.rate / paddedLength;
    this.floor = (spectrum.floor / windowSum / roundOffLevel) * Number.EPSILON * spectrum.scale;
  }

  describe({ bin, amplitude, coefficient }: Peak): PeakRow {
    const { length, real } = this.spectrum.model;
    const wrapped = real ? bin : bin - length * Math.floor(bin / length + 0.5);
    const frequency = (wrapped * this.axis.rate) / length;
    return {
      frequency,
      period: 1 / Math.abs(frequency),
      amplitude: amplitude * this.spectrum.scale,
      phase: phaseInDegrees(coefficient.re, coefficient.im, 0),
    };
  }

  private indexOf(row: number): number {
    const k = row + this.firstBin;
    return k < 0 ? k + this.paddedLength : k;
  }

  rowAt(frequency: number): number {
    return Math.max(0, Math.min(this.rows - 1, Math.round(frequency / this.step) - this.firstBin));
  }

  frequency(row: number): number {
    return ((row + this.firstBin) * this.axis.rate) / this.paddedLength;
  }

  amplitude(row: number): number {
    const { transform, model, scale } = this.spectrum;
    const k = this.indexOf(row);
    const sides = model.real ? sidesOfBin(k, this.paddedLength) : 1;
    return ((sides * modulus(transform.re[k], transform.im[k])) / this.windowSum) * scale;
  }

  phase(row: number): number {
    const { transform, floor } = this.spectrum;
    const k = this.indexOf(row);
    return phaseInDegrees(transform.re[k], transform.im[k], floor);
  }

  get dc(): number {
    return this.amplitude(-this.firstBin);
  }
}
