/** What a spectrum holds, in the user's units: its tones, a ring-down, a harmonic series, or else its broad shape. */
import type { Samples } from '../../core/samples';
import type { Signal, TimedSamples } from '../../core/signal';
import { looksLikeTaps } from '../../numerics/spectral/broad';
import { type Continuum, describeContinuum, RunningPower } from '../../numerics/spectral/continuum';
import { type Distortion, measureDistortion, withHarmonics } from '../../numerics/spectral/distortion';
import { findBlurredFundamental, findHarmonicSeries } from '../../numerics/spectral/fundamental';
import { mostDoubtfulPeaks, mostPeaks, type Peak, tonesAmong } from '../../numerics/spectral/peaks';
import { pulseInterval } from '../../numerics/spectral/pulse-rate';
import { findRingDown } from '../../numerics/spectral/ring-down';
import { cleanMisfit } from '../../numerics/spectral/significance';
import type { PeakRow, SpectrumView } from './spectrum-view';
import { type UnevenView, viewUneven } from './uneven-view';

export interface Decay {
  /** The time to fall by a factor e, and the quality factor π·f·τ. */
  time: number;
  q: number;
  /** Where on the axis it starts, unless with the record, and its amplitude there. */
  onset: number | undefined;
  amplitude: number;
}

export interface Series {
  fundamental: number;
  /** Which harmonic the strongest tone is, if it is one. */
  order: number | undefined;
  /** How many tones belong to it; 0 if its harmonics are blurred into humps. */
  members: number;
  /** No tone lies at the fundamental. */
  missing: boolean;
}

export interface Findings {
  /** The tones, strongest first; or if there is none, the highest peaks. */
  peaks: PeakRow[];
  hasTones: boolean;
  /** The rise of a trend that the peaks were found without, or 0. */
  rise: number;
  /** A peak that is no tone is higher than every tone. */
  outweighedBy?: 'slow change' | 'broad hump' | undefined;
  /** Of the first peak. */
  decay?: Decay | undefined;
  series?: Series | undefined;
  continuum?: Continuum | undefined;
  distortion?: Distortion | undefined;
  uneven?: UnevenView | undefined;
}

/** Tones below this share of the strongest are distortion or spurs, and do not decide the fundamental. */
const faintestMember = 0.01;
/** A decay that shows within the record spoils a steady tone's fit by more than this. */
const steadyMisfit = 1e-4;
/** Fewer uneven samples than this leave a fit nothing to be judged by. */
const fewestUneven = 10;

/** Whether the highest peak is the lowest bin of a long record, where it shows no period. */
export function topsAtDc(peaks: PeakRow[], { re, axis }: Signal): boolean {
  return peaks.length > 0 && re.length >= 32 && Math.abs(peaks[0].frequency) < (1.6 * axis.rate) / re.length;
}

function seriesOf(tones: PeakRow[], step: number): Series | undefined {
  const lines = tones
    .filter(({ amplitude }) => amplitude >= faintestMember * tones[0].amplitude)
    .map(({ frequency, amplitude }) => ({ bin: frequency / step, amplitude }));
  const series = findHarmonicSeries(lines);
  if (!series) return undefined;
  const { fundamental, orders } = series;
  const members = orders.filter((order) => order !== undefined).length;
  return { fundamental: fundamental * step, order: orders[0], members, missing: !orders.includes(1) };
}

function blurredSeries(
  power: RunningPower,
  { re }: Samples,
  tone: PeakRow | undefined,
  step: number,
): Series | undefined {
  const bin = findBlurredFundamental(power) ?? re.length / (pulseInterval(re) ?? NaN);
  if (Number.isNaN(bin)) return undefined;
  const ratio = (tone?.frequency ?? NaN) / (bin * step);
  const order = ratio > 0.5 && Math.abs(ratio - Math.round(ratio)) < 0.2 ? Math.round(ratio) : undefined;
  return { fundamental: bin * step, order, members: 0, missing: false };
}

function ringDownIn(view: SpectrumView, { axis }: Signal): Findings | undefined {
  const { samples, peaks, scale, model } = view.spectrum;
  const ring =
    peaks.length > 0 &&
    !(peaks[0].significant && peaks[0].misfit < steadyMisfit) &&
    findRingDown(samples, view.spectrum.variance);
  if (!ring) return undefined;
  const frequency = ring.frequency * axis.rate;
  const row = view.rowAt(frequency);
  const peak = { frequency, period: 1 / Math.abs(frequency), amplitude: view.amplitude(row), phase: ring.phase };
  const width = 3 + model.length / ring.decayTime;
  const isApart = ({ bin }: Peak): boolean => Math.abs(bin - ring.frequency * model.length) > width;
  const others = tonesAmong(peaks).filter(isApart);
  const decay = {
    time: ring.decayTime / axis.rate,
    q: Math.PI * Math.abs(ring.frequency) * ring.decayTime,
    onset: ring.onset > 0 ? axis.start + ring.onset / axis.rate : undefined,
    amplitude: ring.amplitude * scale,
  };
  const rows = [peak, ...others.map((other) => view.describe(other))].slice(0, mostPeaks);
  const series = model.real ? seriesOf(rows, axis.rate / model.length) : undefined;
  return { peaks: rows, hasTones: true, rise: 0, decay, series };
}

function fromEvenSamples(view: SpectrumView, { axis }: Signal): Findings {
  const { spectrum } = view;
  const { tapered, model, rise, scale, band } = spectrum;
  const distortion = measureDistortion(spectrum);
  const all = distortion ? withHarmonics(spectrum, distortion) : spectrum.peaks;
  const tones = tonesAmong(all).slice(0, mostPeaks);
  const hasTones = tones.length > 0;
  const peaks = (hasTones ? tones : all.slice(0, mostDoubtfulPeaks)).map((peak) => view.describe(peak));
  const step = axis.rate / model.length;
  const isSteady = hasTones && all[0].significant && all[0].misfit < cleanMisfit;
  // Of an exact line, only round-off is left once the trend is removed.
  const isBareTrend = rise !== 0 && spectrum.bins.largestSize <= 100 * spectrum.bins.floor;
  const power = tapered && !isSteady && !isBareTrend && !distortion ? new RunningPower(tapered) : undefined;
  const sharp = hasTones && model.real ? seriesOf(peaks, step) : undefined;
  const blurred =
    power && model.real ? blurredSeries(power, spectrum.samples, hasTones ? peaks[0] : undefined, step) : undefined;
  const agree = sharp && blurred && Math.abs(sharp.fundamental / blurred.fundamental - 1) < 0.05;
  // Noise does not keep so many bins in a row within 3 dB.
  const isSmooth = band !== undefined && (band.to - band.from >= 6 || looksLikeTaps(spectrum.samples));
  const hump = hasTones && !all[0].significant ? all[0] : undefined;
  return {
    peaks,
    hasTones,
    rise: rise * scale,
    outweighedBy: hump && (Math.abs(hump.bin) < 16 ? 'slow change' : 'broad hump'),
    series: agree || (sharp && sharp.members > Math.max(3, 0.8 * peaks.length)) ? sharp : (blurred ?? sharp),
    continuum:
      tapered && power && !hasTones && !isSmooth ? describeContinuum(spectrum.samples, tapered, power) : undefined,
    distortion,
  };
}

/** The readings within the stretch that is analysed, if the samples were interpolated from enough of them. */
export function readingsOf(
  { measured, re }: Pick<Signal, 're' | 'measured'>,
  { axis }: Signal,
): TimedSamples | undefined {
  if (!measured) return undefined;
  const [from, to] = [-0.5, re.length - 0.5].map((index) => axis.start + index / axis.rate);
  const first = measured.times.findIndex((time) => time >= from);
  const end = measured.times.findLastIndex((time) => time <= to) + 1;
  if (first < 0 || end - first < fewestUneven) return undefined;
  return { times: measured.times.subarray(first, end), values: measured.values.subarray(first, end) };
}

export function findInSpectrum(view: SpectrumView, signal: Signal, detrend: boolean): Findings {
  const ringing = ringDownIn(view, signal);
  if (ringing) return ringing;
  const readings = readingsOf(signal, signal);
  if (!readings || view.spectrum.peaks.length + Math.abs(view.spectrum.rise) === 0)
    return fromEvenSamples(view, signal);
  const uneven = viewUneven(readings, detrend);
  const { peaks, hasTones, rise, resolution } = uneven;
  return { peaks, hasTones, rise, series: hasTones ? seriesOf(peaks, resolution) : undefined, uneven };
}
