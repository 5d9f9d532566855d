import type { Report, Value } from '../../core/report';
import type { Signal } from '../../core/signal';
import { frequencyUnit } from '../../core/units';
import { type Distortion, highestHarmonic } from '../../numerics/spectral/distortion';
import { roundOffLevel } from '../../numerics/spectral/transform';
import { meanOf } from '../../numerics/statistics';
import { extent, roundOffLabel } from '../report-parts';
import { decibels } from './levels';
import type { Findings } from './spectrum-findings';
import type { SpectrumView } from './spectrum-view';

type Ratios = Pick<Distortion, 'harmonics' | 'noise' | 'spur'>;

const noiseAndDistortion = ({ noise, harmonics = 0 }: Ratios): number => Math.hypot(noise, harmonics);

/** One tone with real noise and distortion at least 30 dB down, as in the test of a converter or an amplifier. */
export function isCleanCapture(ratios: Ratios): boolean {
  return ratios.noise > 1e-9 && noiseAndDistortion(ratios) < 0.03;
}

/** At uneven times, harmonics that do not stand out count as noise. */
function unevenRatios({ uneven, hasTones, peaks }: Findings): Ratios | undefined {
  if (!uneven || !hasTones) return undefined;
  const [{ frequency, amplitude }, ...others] = peaks;
  const [harmonics, spurs]: number[][] = [[], []];
  for (const other of others) {
    const order = Math.round(other.frequency / frequency);
    const isHarmonic =
      order >= 2 &&
      order <= highestHarmonic &&
      Math.abs(other.frequency - order * frequency) < 0.35 * uneven.resolution;
    (isHarmonic ? harmonics : spurs).push(other.amplitude / amplitude);
  }
  const ratios = {
    harmonics: harmonics.length > 0 ? Math.hypot(...harmonics) : undefined,
    noise: Math.max(Number.EPSILON, Math.hypot((Math.SQRT2 * uneven.noise) / amplitude, ...spurs)),
    spur: Math.max(0, ...harmonics, ...spurs),
  };
  return noiseAndDistortion(ratios) ** 2 < 1 / 3 ? ratios : undefined;
}

/** Whole numbers are taken as a converter's codes, of the fewest usual bits that hold them. */
function assumedBits({ re }: Signal): number | undefined {
  if (!re.every(Number.isInteger)) return undefined;
  const { min, max } = extent(re);
  const needed = min < 0 ? 2 * Math.max(-min, max + 1) : max + 1;
  return [8, 10, 12, 14, 16, 18, 20, 24, 32].find((bits) => needed <= 2 ** bits);
}

function converterValues(findings: Findings, signal: Signal, given: number | undefined): Report['values'] {
  const ratios = findings.distortion ?? unevenRatios(findings);
  const figure = (label: string, ratio: number | undefined, sign: number): Value | undefined =>
    ratio
      ? { label: roundOffLabel(label, ratio < roundOffLevel), value: sign * decibels(ratio), unit: 'dB' }
      : undefined;
  const stated = given ?? signal.fullScale;
  const bits = stated === undefined && ratios && isCleanCapture(ratios) ? assumedBits(signal) : undefined;
  const fullScale = bits === undefined ? stated : 2 ** (bits - 1);
  const level = fullScale && findings.hasTones && !findings.decay ? findings.peaks[0].amplitude / fullScale : undefined;
  const assumption = bits === undefined ? '' : `, if ${bits}-bit`;
  const rest = ratios && noiseAndDistortion(ratios);
  // An ideal converter of b bits leaves a full-scale sine an SINAD of 2^b·√(3/2).
  const effectiveBits = (label: string, ratio: number): Value => ({
    label: roundOffLabel(label, ratio < roundOffLevel),
    value: -Math.log2(ratio * Math.sqrt(1.5)),
    unit: 'bits',
  });
  return {
    thd: figure(`THD, harmonics 2 to ${highestHarmonic}`, ratios?.harmonics, 1),
    snr: figure('SNR', ratios?.noise, -1),
    sinad: figure('SINAD', rest, -1),
    sfdr: figure('SFDR', ratios?.spur, -1),
    enob: rest ? effectiveBits('ENOB', rest) : undefined,
    dbfs: level ? { label: `Level${assumption}`, value: decibels(level), unit: 'dBFS' } : undefined,
    enobFullScale: rest && level ? effectiveBits(`ENOB at full scale${assumption}`, rest * level) : undefined,
  };
}

export function spectrumValues(
  view: SpectrumView,
  findings: Findings,
  signal: Signal,
  fullScale: number | undefined,
): Report['values'] {
  const { axis, unit, re, im } = signal;
  const { decay, series, continuum } = findings;
  const level = (label: string, value: number): Value => ({
    label,
    value: Math.abs(value) > 64 * view.floor ? value : 0,
    unit,
  });
  const frequency = (label: string, value: number): Value => ({ label, value, unit: frequencyUnit(axis) });
  const { mean, variance, scale, samples } = view.spectrum;
  // The transform has summed the samples already, unless they were detrended or scaled.
  const meanOfPart = (part: Float64Array, known: number): number => (samples.re === re ? known : meanOf(part));
  const exponent = continuum?.noisy ? continuum.exponent : undefined;
  return {
    fundamental: series && frequency('Fundamental', series.fundamental),
    decayTime: decay && { label: 'Decay time', value: decay.time, unit: axis.unit },
    q: decay && { label: 'Q', value: decay.q },
    initialAmplitude: decay && level('Initial amplitude', decay.amplitude),
    noiseSlope: exponent ? { label: 'Slope', value: 10 * exponent, unit: 'dB/decade' } : undefined,
    mean: level(im ? 'Mean, real part' : 'Mean', meanOfPart(re, mean.re)),
    meanIm: im && level('Mean, imaginary part', meanOfPart(im, mean.im)),
    dc: level('DC', view.dc),
    rms: level('RMS', Math.sqrt(variance + mean.re ** 2 + mean.im ** 2) * scale),
    resolution: frequency('Resolution', axis.rate / re.length),
    ...converterValues(findings, signal, fullScale),
  };
}
