/**
 * Fits one sinusoid to the few bins around a peak. The model is exact for any window: the window's own
 * transform at the tone and, for real data, at its mirror image, less what was removed as mean and trend.
 */
import type { Complex } from '../../core/samples';
import { absolute, minus, times } from '../complex';
import { rampEnergy } from './detrend';
import { dirichlet, type Taper } from './windows';

/** x[j] = Re(c·e^(2πifj/N)) for real data, or c·e^(2πifj/N) for complex; f is in bins. */
export interface Tone {
  bin: number;
  coefficient: Complex;
}

/** How the bins came from the samples: the trend was removed if `detrended`, and always the window-weighted mean. */
export interface ToneModel {
  length: number;
  real: boolean;
  window: Taper;
  detrended: boolean;
}

export interface Observed extends Complex {
  k: number;
}

function dot(a: Complex[], b: Complex[]): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j].re * b[j].re + a[j].im * b[j].im;
  return sum;
}

export const energyOf = (values: Complex[]): number => dot(values, values);
export const amplitudeOf = ({ coefficient }: Tone): number => absolute(coefficient);

/** Σ (j − m)·w[j]·e^(−2πifj/N) = (iN/2π)·W′(f) − m·W(f), about the middle m. */
function rampTransform(transform: Taper['transform'], f: number, length: number): Complex {
  const step = 2 ** -17;
  const derivative = times(minus(transform(f + step), transform(f - step)), {
    re: 0,
    im: length / (4 * Math.PI * step),
  });
  return minus(derivative, times(transform(f), { re: (length - 1) / 2, im: 0 }));
}

/** For each f, the values at `bins` of the two tones whose coefficients are 1 and i. */
export function toneBasis(
  { length, real, window, detrended }: ToneModel,
  observed: Observed[],
): (f: number) => [Complex[], Complex[]] {
  const bins = observed.map(({ k }) => k);
  const transform = (f: number): Complex => window.transform(f);
  const leakOfMean = bins.map((k) => times(transform(k), { re: 1 / window.sum, im: 0 }));
  const meanLeaks = energyOf(leakOfMean) > 0;
  const lessMean = (shape: (k: number) => Complex): Complex[] => {
    if (!meanLeaks) return bins.map(shape);
    const atZero = shape(0);
    return bins.map((k, j) => minus(shape(k), times(atZero, leakOfMean[j])));
  };
  const ramp = detrended ? lessMean((k) => rampTransform(transform, k, length)) : undefined;
  const exponential = (f: number): Complex[] => {
    const values = lessMean((k) => transform(k - f));
    if (!ramp) return values;
    const slope = times(
      rampTransform((g) => dirichlet(g, length), -f, length),
      { re: 1 / rampEnergy(length), im: 0 },
    );
    return values.map((value, j) => minus(value, times(slope, ramp[j])));
  };
  return (f) => {
    const plus = exponential(f);
    if (!real) return [plus, plus.map(({ re, im }) => ({ re: -im, im: re }))];
    const mirror = exponential(-f);
    return [
      plus.map(({ re, im }, j) => ({ re: (re + mirror[j].re) / 2, im: (im + mirror[j].im) / 2 })),
      plus.map(({ re, im }, j) => ({ re: (mirror[j].im - im) / 2, im: (re - mirror[j].re) / 2 })),
    ];
  };
}

export function combine([u, v]: [Complex[], Complex[]], { re: a, im: b }: Complex): Complex[] {
  return u.map(({ re, im }, j) => ({ re: a * re + b * v[j].re, im: a * im + b * v[j].im }));
}

/** What the tones leave in `observed` once they are taken out. */
export function withoutTones(model: ToneModel, observed: Observed[], tones: Tone[]): Observed[] {
  const basis = toneBasis(model, observed);
  const rest = observed.map(({ k, re, im }) => ({ k, re, im }));
  for (const { bin, coefficient } of tones) {
    const [u, v] = basis(bin);
    for (let j = 0; j < rest.length; j++) {
      rest[j].re -= coefficient.re * u[j].re + coefficient.im * v[j].re;
      rest[j].im -= coefficient.re * u[j].im + coefficient.im * v[j].im;
    }
  }
  return rest;
}

export interface FittedTone extends Tone {
  /** The share of the bins' energy that the tone does not explain. */
  misfit: number;
}

/** For each frequency, the least-squares coefficient of a tone there. */
export function toneFitter(model: ToneModel, observed: Observed[]): (bin: number) => FittedTone {
  const basis = toneBasis(model, observed);
  const energy = dot(observed, observed);
  return (bin) => {
    const [u, v] = basis(bin);
    const [uu, uv, vv, ux, vx] = [dot(u, u), dot(u, v), dot(v, v), dot(u, observed), dot(v, observed)];
    const determinant = uu * vv - uv * uv;
    // At Nyquist a sine has no samples, so only the cosine can be fitted.
    const singular = determinant <= 1e-12 * (uu + vv) ** 2;
    const coefficient = singular
      ? { re: uu > 0 ? ux / uu : 0, im: 0 }
      : { re: (vv * ux - uv * vx) / determinant, im: (uu * vx - uv * ux) / determinant };
    const rest = combine([u, v], coefficient).map((value, j) => minus(observed[j], value));
    return { bin, coefficient, misfit: energy > 0 ? dot(rest, rest) / energy : 0 };
  };
}

/** Points scanned in each bin. */
const scanDensity = 4;

/**
 * The best fit in [low, high]: a scan, unless there is a `start`, then parabolas through ever closer points. They stop
 * well inside the uncertainty that the misfit leaves, and so reach full precision on a pure tone.
 */
export function bestFit(fitAt: (bin: number) => FittedTone, low: number, high: number, start?: number): FittedTone {
  const better = (a: FittedTone, b: FittedTone): FittedTone =>
    b.misfit < a.misfit && b.bin >= low && b.bin <= high ? b : a;
  const steps = Math.max(8, Math.ceil(scanDensity * (high - low)));
  let step = start === undefined ? (high - low) / steps : 0.1;
  let best =
    start === undefined
      ? Array.from({ length: steps + 1 }, (_, j) => fitAt(low + j * step)).reduce(better)
      : fitAt(start);
  for (let round = 0; round < 14 && step > Math.max(1e-8, 0.02 * Math.sqrt(best.misfit)); round++) {
    const [left, right] = [fitAt(best.bin - step / 2), fitAt(best.bin + step / 2)];
    const curvature = left.misfit - 2 * best.misfit + right.misfit;
    const move = curvature > 0 ? (step * (left.misfit - right.misfit)) / (4 * curvature) : 0;
    const next = [left, right, fitAt(best.bin + move)].reduce(better, best);
    step = Math.max(step / 64, Math.min(step / 2, 2 * Math.abs(next.bin - best.bin)));
    best = next;
  }
  return best;
}
