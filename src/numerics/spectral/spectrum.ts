/** The amplitude spectrum of samples, and the tones in it. */
import { type ComplexArray, largestPart, mapParts, type Samples } from '../../core/samples';
import { safeScale } from '../statistics';
import { Bins } from './bins';
import { type Detrend, removeTrend, subtractLine } from './detrend';
import { findLines, findPeaks, type Peak } from './peaks';
import type { ToneModel } from './tone-fit';
import { roundOffLevel, transformSamples } from './transform';
import { applyWindow, createWindow, type Window } from './windows';

export interface SpectrumSettings {
  window: Window;
  detrend: Detrend;
  /** The length transformed: at least that of the samples. */
  paddedLength: number;
  /** The samples are known to be whole periods, so that every bin is a harmonic. */
  periodic: boolean;
}

export interface Spectrum {
  /** Everything here is in units of `scale`, a power of two that keeps squares in range. */
  scale: number;
  /** The samples, less their trend. */
  samples: Samples;
  /** The transform of the windowed and padded samples. */
  transform: ComplexArray;
  /** A bin of `transform` at or below this is round-off. */
  floor: number;
  peaks: Peak[];
  /** The bins in which the peaks were found, and how they arose. */
  bins: Bins;
  model: ToneModel;
}

/** A tone between bins leaves no bin empty, so this share of empty bins shows that nothing leaks. */
const emptyShareOfLines = 0.1;

/** Subtracts Σwx/Σw, so that an offset leaks into no bin. */
function withoutWeightedMean(samples: Samples, { weights, sum }: Window): Samples {
  return mapParts(samples, (part) =>
    subtractLine(part, part.reduce((total, value, j) => total + value * (weights?.[j] ?? 1), 0) / sum),
  );
}

export function computeSpectrum(
  input: Samples,
  { window, detrend, paddedLength, periodic }: SpectrumSettings,
): Spectrum {
  const { length } = input.re;
  const real = !input.im;
  const scale = safeScale(input);
  const scaled = scale === 1 ? input : mapParts(input, (part) => part.map((value) => value / scale));
  const roundOff = roundOffLevel * largestPart(scaled);
  const samples = removeTrend(scaled, detrend);
  const transform = transformSamples(applyWindow(samples, window), paddedLength);
  const common = { scale, samples, transform, floor: (roundOff * window.sum) / 2 };

  // Peaks are found without padding, which adds no information and turns every side lobe into a maximum.
  const plainTransform = window.weights || paddedLength > length ? transformSamples(samples) : transform;
  const plain = new Bins(plainTransform, length, real, (roundOff * length) / 2);
  const detrended = detrend === 'linear';
  const wholePeriods = periodic && !detrended;
  if (wholePeriods || plain.emptyShare() >= emptyShareOfLines) {
    const model = { length, real, window: createWindow('rectangular', length), detrended: false };
    return { ...common, peaks: findLines(plain, wholePeriods), bins: plain, model };
  }
  const model = { length, real, window, detrended };
  const bins = window.weights
    ? new Bins(transformSamples(applyWindow(withoutWeightedMean(samples, window), window)), length, real, common.floor)
    : plain;
  return { ...common, peaks: findPeaks(bins, model), bins, model };
}
