/** H(ω) = B/A at z⁻¹ = e^(−iω), as scipy's `freqz` has it, or at s = iω. */
import type { Filter } from '../../core/filter';
import {
  asComplex,
  type ComplexArray,
  complexZeros,
  magnitudes,
  mapParts,
  modulus,
  type Samples,
  tabulate,
} from '../../core/samples';
import { timesPowerOfTwo } from '../scaling';
import { transformSamples } from '../spectral/transform';
import { horner, longestCompensated, normalised, weightedByPower } from './horner';

/** Radians per sample or per second, ascending. With `size` they are πk/size for k = 0…size, which one FFT gives. */
export interface Frequencies {
  omega: Float64Array;
  size?: number | undefined;
}

export const evenFrequencies = (size: number): Frequencies => ({
  omega: tabulate(size + 1, (k) => Math.PI * (k / size)),
  size,
});

/** How far a designed coefficient is taken to lie from its exact value, relatively. */
export const coefficientRoundOff = 4 * Number.EPSILON;

/** The size below which a value of the polynomial on the unit circle is round-off. */
export function evaluationFloor(coefficients: Samples): number {
  return coefficientRoundOff * magnitudes(coefficients).reduce((sum, size) => sum + size, 0);
}

function valueAt(coefficients: Samples, omega: number, analog: boolean) {
  if (analog) return horner(coefficients, 0, omega);
  return horner(coefficients, Math.cos(omega), omega === Math.PI ? 0 : -Math.sin(omega));
}

/** Coefficients past 2·size wrap round, which is exact at these frequencies. */
function byTransform(coefficients: Samples, size: number): ComplexArray {
  const wrapped = mapParts(coefficients, (part) => {
    const sums = new Float64Array(2 * size);
    part.forEach((value, j) => (sums[j % sums.length] += value));
    return sums;
  });
  const { re, im } = transformSamples(wrapped);
  return { re: re.subarray(0, size + 1), im: im.subarray(0, size + 1) };
}

const mostHornerSteps = 2 ** 22;

function valuesOf(coefficients: Samples, { omega, size }: Frequencies, analog: boolean): ComplexArray {
  const { length } = coefficients.re;
  if (length === 1) return asComplex(mapParts(coefficients, ([value]) => new Float64Array(omega.length).fill(value)));
  if (size && (length > longestCompensated || length * size > mostHornerSteps)) return byTransform(coefficients, size);
  const values = complexZeros(omega.length);
  omega.forEach((at, k) => ({ re: values.re[k], im: values.im[k] } = valueAt(coefficients, at, analog)));
  return values;
}

/** One polynomial, scaled by 2^−exponent: its values, their sizes, and what its coefficients' round-off may add. */
function evaluate(coefficients: Samples, frequencies: Frequencies, analog: boolean) {
  const { scaled, exponent } = normalised(coefficients);
  const values = valuesOf(scaled, frequencies, analog);
  const [sizes, onCircle] = [{ re: magnitudes(scaled) }, evaluationFloor(scaled)];
  const { omega } = frequencies;
  const floor = analog
    ? omega.map((at) => coefficientRoundOff * horner(sizes, at, 0).re)
    : omega.slice().fill(onCircle);
  return { scaled, exponent, values, floor, size: magnitudes(values) };
}

type Evaluated = ReturnType<typeof evaluate>;

export interface Gains {
  omega: Float64Array;
  /** Infinite at a pole, and NaN where a zero meets it. */
  magnitude: Float64Array;
  /** How far the round-off in the coefficients may move the magnitude: (δB + |H|·δA) / |A|. */
  error: Float64Array;
}

function cascade(
  { sections, gain = 1, analog = false }: Filter,
  frequencies: Frequencies,
  visit?: (top: Evaluated, bottom: Evaluated) => void,
): Gains {
  const { omega } = frequencies;
  const [magnitude, error] = [omega.slice().fill(Math.abs(gain)), new Float64Array(omega.length)];
  for (const section of sections) {
    const [top, bottom] = [section.b, section.a].map((coefficients) => evaluate(coefficients, frequencies, analog));
    const scale = timesPowerOfTwo(1, top.exponent - bottom.exponent);
    for (let k = 0; k < omega.length; k++) {
      const atPole = top.size[k] > top.floor[k] ? Infinity : NaN;
      const ratio = bottom.size[k] > bottom.floor[k] ? top.size[k] / bottom.size[k] : atPole;
      const doubt = (top.floor[k] + ratio * bottom.floor[k]) / bottom.size[k];
      error[k] = scale * (error[k] * (ratio + doubt) + magnitude[k] * doubt);
      magnitude[k] *= scale * ratio;
    }
    visit?.(top, bottom);
  }
  return { omega, magnitude, error };
}

export const gainsOf = (filter: Filter, frequencies: Frequencies): Gains => cascade(filter, frequencies);

/** |H| as a function of ω, for the coefficients exactly as they are. */
export function gainFunction({ sections, gain = 1, analog = false }: Filter): (omega: number) => number {
  const parts = sections.map(({ b, a }) => [normalised(b), normalised(a)]);
  const sizeAt = (coefficients: Samples, omega: number): number => {
    const { re, im } = valueAt(coefficients, omega, analog);
    return modulus(re, im);
  };
  return (omega) =>
    parts.reduce(
      (product, [b, a]) =>
        product * timesPowerOfTwo(sizeAt(b.scaled, omega) / sizeAt(a.scaled, omega), b.exponent - a.exponent),
      Math.abs(gain),
    );
}

/** The constant delay of coefficients that are symmetric or antisymmetric, zeros at the ends apart. */
export function linearPhaseDelay({ re, im }: Samples): number | undefined {
  if (im) return undefined;
  const first = re.findIndex((value) => value !== 0);
  const taps = re.subarray(first, re.findLastIndex((value) => value !== 0) + 1);
  const tolerance = evaluationFloor({ re });
  const mirrors = (sign: number): boolean =>
    taps.every((value, j) => Math.abs(value - sign * taps[taps.length - 1 - j]) <= tolerance);
  return first >= 0 && (mirrors(1) || mirrors(-1)) ? first + (taps.length - 1) / 2 : undefined;
}

/** −d(arg C)/dω: Re(x·C′/C) at x = e^(−iω), and −Re(C′/C) at s = iω. NaN where the quotient has no digits. */
function delayOf({ scaled, values, size, floor }: Evaluated, frequencies: Frequencies, analog: boolean): Float64Array {
  const constant = analog ? undefined : linearPhaseDelay(scaled);
  if (constant !== undefined) return size.map(() => constant);
  const weighted = weightedByPower(scaled);
  const slope = analog ? mapParts(weighted, (part) => part.slice(1).map((value) => -value)) : weighted;
  const { re, im } = valuesOf(slope, frequencies, analog);
  return size.map((length, k) =>
    length > 1000 * floor[k] ? (re[k] * (values.re[k] / length) + im[k] * (values.im[k] / length)) / length : NaN,
  );
}

export interface Response extends Gains {
  /** In degrees; NaN at a zero or a pole. */
  phase: Float64Array;
  /** In samples, or in seconds. */
  groupDelay: Float64Array;
}

export const wrapDegrees = (degrees: number): number => degrees - 360 * Math.ceil(degrees / 360 - 0.5);

export function frequencyResponse(filter: Filter, frequencies: Frequencies): Response {
  const phase = frequencies.omega.map(() => ((filter.gain ?? 1) < 0 ? 180 : 0));
  const groupDelay = new Float64Array(phase.length);
  const angle = ({ values, size, floor }: Evaluated, k: number): number =>
    size[k] > floor[k] ? Math.atan2(values.im[k], values.re[k]) : NaN;
  const gains = cascade(filter, frequencies, (top, bottom) => {
    const [topDelay, bottomDelay] = [top, bottom].map((side) => delayOf(side, frequencies, filter.analog ?? false));
    for (let k = 0; k < phase.length; k++) {
      phase[k] = wrapDegrees(phase[k] + ((angle(top, k) - angle(bottom, k)) * 180) / Math.PI);
      groupDelay[k] += topDelay[k] - bottomDelay[k];
    }
  });
  return { ...gains, phase, groupDelay };
}

/** Adds whole turns so that neighbouring phases differ by at most 180°. */
export function unwrapDegrees(phase: Float64Array): Float64Array {
  let previous = 0;
  return phase.map((degrees) =>
    Number.isNaN(degrees) ? NaN : (previous = degrees - 360 * Math.round((degrees - previous) / 360)),
  );
}
