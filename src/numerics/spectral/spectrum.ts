/** The amplitude spectrum of samples, and the tones in it. */
import { type Complex, type ComplexArray, largestPart, mapParts, modulus, type Samples } from '../../core/samples';
import { safeScale, variance } from '../statistics';
import { Bins } from './bins';
import { type Band, broadBand, looksLikeTaps } from './broad';
import { type Detrend, removeTrend, spoilingRise, subtractLine } from './detrend';
import { findFaintTones } from './faint-tones';
import { isLonePulse, withRepeatingPeaks } from './few-periods';
import { exactLines, linesAboveNoise, peaksOnLines } from './lines';
import { findHumps, findPeaks, type Peak, strongestFirst } from './peaks';
import { cleanMisfit, noiseReach } from './significance';
import type { ToneModel } from './tone-fit';
import { roundOffLevel, transformSamples } from './transform';
import { applyWindow, createWindow, hannTaper, isTapered, type Window } from './windows';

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
  /** Their mean, and their mean square about it. */
  mean: Complex;
  variance: number;
  /** The transform of the windowed and padded samples. */
  transform: ComplexArray;
  /** A bin of `transform` at or below this is round-off. */
  floor: number;
  peaks: Peak[];
  /** The rise of a trend that spoils the picture, and that the peaks were found without; else 0. */
  rise: number;
  /** Present if the top of the spectrum is a band and not a tone. */
  band?: Band | undefined;
  /** The bins in which the peaks were found, and how they arose. */
  bins: Bins;
  model: ToneModel;
  /** The same bins under a window that leaks little. Absent if they are few, or nothing leaks. */
  tapered?: Bins | undefined;
}

/** A tone between bins leaves no bin empty, so this share of empty bins shows that nothing leaks. */
const emptyShareOfLines = 0.1;

/** Subtracts Σwx/Σw, so that an offset leaks into no bin. */
function withoutWeightedMean(samples: Samples, { weights, sum }: Window): Samples {
  return mapParts(samples, (part) => {
    let total = 0;
    for (let j = 0; j < part.length; j++) total += part[j] * (weights ? weights[j] : 1);
    return subtractLine(part, total / sum);
  });
}

type Findings = Pick<Spectrum, 'peaks' | 'rise' | 'band' | 'bins' | 'model' | 'tapered'>;

function windowedBins(samples: Samples, window: Window, { length, real }: ToneModel, floor: number): Bins {
  return new Bins(transformSamples(applyWindow(withoutWeightedMean(samples, window), window)), length, real, floor);
}

/** A trend bends every low peak and passes for one itself, so the peaks are found again without it. */
function besideTrend(samples: Samples, window: Window, plain: Bins, found: Findings): Findings {
  const strongest = found.peaks.at(0);
  if (!strongest || found.model.detrended) return found;
  const cleanSlowTone = strongest.significant && Math.abs(strongest.bin) < 2 && strongest.misfit < cleanMisfit;
  const riseOf = (part: Float64Array | undefined): number => (part ? spoilingRise(part, strongest.amplitude) : 0);
  const rise = cleanSlowTone ? 0 : riseOf(samples.re) || riseOf(samples.im);
  // A few whole periods of a sawtooth have a slope too, but leave the first bin empty.
  const firstBin = (2 * Math.max(plain.size(1), plain.size(-1))) / plain.length;
  if (rise === 0 || firstBin < (0.4 * Math.abs(rise)) / Math.PI) return found;
  const model = { ...found.model, detrended: true };
  const bins = windowedBins(removeTrend(samples, 'linear'), window, model, found.bins.floor);
  return { peaks: findPeaks(bins, model).filter(({ significant }) => significant), rise, bins, model };
}

function withFaintTones(found: Findings): Findings {
  const { bins, model, peaks } = found;
  if (bins.count < noiseReach) return found;
  const tapered = isTapered(model.window) ? bins : bins.underHann();
  const window = isTapered(model.window) ? model.window : hannTaper(model.length);
  const faint = findFaintTones(tapered, { ...model, window }, peaks);
  const others = peaks.filter((peak) => peak.significant || faint.every(({ bin }) => Math.abs(bin - peak.bin) > 2));
  return { ...found, tapered, peaks: [...others, ...faint].sort(strongestFirst) };
}

export function computeSpectrum(
  input: Samples,
  { window, detrend, paddedLength, periodic }: SpectrumSettings,
): Spectrum {
  const { length } = input.re;
  const real = !input.im;
  const largest = largestPart(input);
  const scale = safeScale(input, largest);
  const scaled = scale === 1 ? input : mapParts(input, (part) => part.map((value) => value / scale));
  const roundOff = roundOffLevel * (largest / scale);
  const samples = removeTrend(scaled, detrend);
  const transform = transformSamples(applyWindow(samples, window), paddedLength);

  // Peaks are found without padding, which adds no information and turns every side lobe into a maximum.
  const plainTransform = window.weights || paddedLength > length ? transformSamples(samples) : transform;
  const mean = { re: plainTransform.re[0] / length, im: plainTransform.im[0] / length };
  const spread = variance(samples.re) + (samples.im ? variance(samples.im) : 0);
  const common = { scale, samples, mean, variance: Math.max(0, spread), transform, floor: (roundOff * window.sum) / 2 };
  const plain = new Bins(plainTransform, length, real, (roundOff * length) / 2);
  const detrended = detrend === 'linear';
  const wholePeriods = periodic && !detrended;
  const emptyShare = wholePeriods ? 1 : plain.emptyShare();
  const dc = modulus(plainTransform.re[0], plainTransform.im[0]);
  const band = emptyShare > 0.5 ? undefined : broadBand(plain, dc, looksLikeTaps(samples));
  const lines = emptyShare >= emptyShareOfLines ? exactLines(plain, wholePeriods) : linesAboveNoise(plain);
  if (lines && !band) {
    const model = { length, real, window: createWindow('rectangular', length), detrended: false };
    return { ...common, peaks: peaksOnLines(plain, lines), rise: 0, bins: plain, model };
  }
  const model = { length, real, window, detrended };
  const bins = window.weights ? windowedBins(samples, window, model, common.floor) : plain;
  const fitted = band ? [] : findPeaks(bins, model);
  const isLong = real && bins.count >= noiseReach;
  if (isLong && isLonePulse(samples.re, fitted))
    return { ...common, peaks: findHumps(bins, model), rise: 0, bins, model };
  const peaks = isLong ? withRepeatingPeaks(samples.re, fitted) : fitted;
  const found = band
    ? { peaks: findHumps(bins, model), rise: 0, band, bins, model }
    : besideTrend(samples, window, plain, { peaks, rise: 0, bins, model });
  return { ...common, ...withFaintTones(found) };
}
