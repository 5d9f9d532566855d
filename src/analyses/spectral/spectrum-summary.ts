/** The spectrum's answer in one sentence, which calls nothing a tone that is not one. */
import { formatNumber, formatQuantity } from '../../core/format';
import { largestPart } from '../../core/samples';
import type { Signal } from '../../core/signal';
import { formatSpan } from '../../core/units';
import type { Band } from '../../numerics/spectral/broad';
import { bandShare, type Continuum } from '../../numerics/spectral/continuum';
import type { Detrend } from '../../numerics/spectral/detrend';
import { decibels } from './levels';
import { type Decay, type Findings, type Series, topsAtDc } from './spectrum-findings';
import { isCleanCapture } from './spectrum-values';
import type { SpectrumView } from './spectrum-view';
import { frequencyInWords, momentInWords, withPeriod } from './wording';

const frequencyOfBin = (k: number, { axis, re }: Signal): number => (k * axis.rate) / re.length;

function describeBand({ from, to }: Band, { spectrum: { bins } }: SpectrumView, signal: Signal): string {
  const at = (k: number): string => frequencyInWords(frequencyOfBin(k, signal), signal);
  if (to - from + 1 >= bins.count) return 'flat to within 3 dB';
  if (from === to) return `broad, and highest at ${from === 0 ? 'DC' : at(from)}`;
  return `broad, and within 3 dB of its top from ${at(from)} to ${at(to)}`;
}

const colours = new Map([
  [-2, 'brown noise (a random walk)'],
  [-1, 'pink noise'],
  [1, 'blue noise'],
]);

function describeNoise({ exponent, lawFrom, from, to, middle }: Continuum, signal: Signal): string {
  const at = (k: number): string => frequencyInWords(frequencyOfBin(k, signal), signal, 3);
  if (exponent === 0) return 'the spectrum is flat, like white noise';
  if (exponent !== undefined) {
    const colour = Math.abs(exponent - Math.round(exponent)) < 0.3 ? colours.get(Math.round(exponent)) : undefined;
    const slope = `${exponent < 0 ? 'falls' : 'rises'} by ${Math.round(Math.abs(10 * exponent))} dB per decade`;
    return `the spectrum ${slope}${lawFrom ? ` above ${at(lawFrom)}` : ''}, like ${colour ?? 'coloured noise'}`;
  }
  const share = `${100 * bandShare} % of its power`;
  if (from === undefined) return `the spectrum is like noise with ${share} below ${at(to ?? middle)}`;
  if (to === undefined) return `the spectrum is like noise with ${share} above ${at(from)}`;
  if (to - from > 0.5 * Math.abs(middle))
    return `the spectrum is like noise with ${share} from ${at(from)} to ${at(to)}`;
  const centre = withPeriod(frequencyOfBin(middle, signal), signal, 3);
  return `there is a narrow band around ${centre}, like noise, with ${share} from ${at(from)} to ${at(to)}`;
}

function describeDecay({ time, q, onset, amplitude }: Decay, signal: Signal): string {
  const start = onset === undefined ? '' : ` at ${momentInWords(onset, signal)}`;
  return `ringing down from amplitude ${formatQuantity(amplitude, signal.unit, 3)}${start} with a decay time of ${formatSpan(time, signal.axis, 3)} (Q ${formatNumber(q, 3)})`;
}

function describeSeries({ fundamental, order, members, missing }: Series, signal: Signal): string {
  if (order === 1) return members === 2 ? '' : ', the fundamental of a harmonic series';
  const base = `${missing ? 'missing ' : ''}fundamental at ${withPeriod(fundamental, signal, members > 0 ? 4 : 3)}`;
  return order === undefined ? `, beside the harmonics of a ${base}` : `, harmonic ${order} of a ${base}`;
}

function describeCapture({ distortion }: Findings): string {
  if (!distortion || !isCleanCapture(distortion)) return '';
  const figure = (ratio: number): string => `${formatNumber(Number(decibels(ratio).toFixed(1)))} dB`;
  return `; SNR ${figure(1 / distortion.noise)}${distortion.harmonics && distortion.harmonics > 1e-8 ? `, THD ${figure(distortion.harmonics)}` : ''}`;
}

function withoutTones(view: SpectrumView, findings: Findings, signal: Signal, detrend: Detrend): string {
  const { peaks, rise, series, continuum, uneven } = findings;
  const { band } = view.spectrum;
  if (series) {
    return `No tone is steady, but the signal roughly repeats, with a fundamental at ${withPeriod(series.fundamental, signal, 3)}.`;
  }
  if (rise !== 0) {
    const rest = continuum?.noisy ? `; without the trend, ${describeNoise(continuum, signal)}` : '';
    return `No tone stands out beside a trend${rest}.`;
  }
  if (topsAtDc(peaks, signal) && !band && !(continuum?.noisy && continuum.exponent !== undefined)) {
    if (continuum?.hump && !continuum.noisy)
      return `No tone stands out: slow change dominates, beside a broad peak at ${withPeriod(frequencyOfBin(continuum.hump, signal), signal, 3)}.`;
    const end = continuum ? (continuum.to ?? Infinity) : 0;
    if (end <= 4) return 'No tone stands out: slow change dominates.';
    if (!continuum?.noisy && end < Infinity)
      return `No tone stands out: the spectrum is broad, with ${100 * bandShare} % of its power below ${frequencyInWords(frequencyOfBin(end, signal), signal, 3)}.`;
  }
  if (continuum?.noisy) return `No tone stands out: ${describeNoise(continuum, signal)}.`;
  if (band && !uneven) return `No tone stands out: the spectrum is ${describeBand(band, view, signal)}.`;
  if (peaks.length > 0) {
    const [{ frequency, amplitude }] = peaks;
    return `No tone stands out; the highest peak is at ${withPeriod(frequency, signal)}, amplitude ${formatQuantity(amplitude, signal.unit)}.`;
  }
  if (largestPart(signal) === 0) return 'Every sample is zero, and so is the spectrum.';
  if (detrend !== 'none') return `Nothing is left once the ${detrend === 'mean' ? 'mean' : 'trend'} is removed.`;
  return `There is no tone, only a constant (DC) of size ${formatQuantity(view.dc, signal.unit)}.`;
}

export function summarizeSpectrum(view: SpectrumView, findings: Findings, signal: Signal, detrend: Detrend): string {
  if (!findings.hasTones) return withoutTones(view, findings, signal, detrend);
  const { peaks, decay, series, rise, outweighedBy } = findings;
  const [{ frequency, amplitude }] = peaks;
  const tone = withPeriod(frequency, signal);
  if (decay)
    return `Strongest tone ${tone}${series && series.order !== 1 ? describeSeries(series, signal) : ''}, ${describeDecay(decay, signal)}.`;
  const facts = `${tone}, amplitude ${formatQuantity(amplitude, signal.unit)}`;
  const harmonics = series ? describeSeries(series, signal) : '';
  if (Math.abs(rise) / Math.PI > amplitude)
    return `A trend dominates; the strongest tone beside it is ${facts}${harmonics}.`;
  const larger = outweighedBy && !harmonics ? `, beside a larger ${outweighedBy}` : '';
  return `Strongest tone ${facts}${harmonics}${larger}${describeCapture(findings)}.`;
}
