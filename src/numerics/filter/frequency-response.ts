/** H(ω) = B(e^(−iω)) / A(e^(−iω)) for coefficients in ascending powers of z⁻¹, as scipy's `freqz` takes them. */
import { type ComplexArray, magnitudes, mapParts, modulus, type Samples, tabulate } from '../../core/samples';
import { transformSamples } from '../spectral/transform';

export interface Section {
  b: Samples;
  a: Samples;
}

/** Sections in cascade. They are never multiplied out, which would lose the digits that they are there to keep. */
export type Filter = Section[];

/** Σ c[j]·e^(−iπjk/size) for k = 0…size. Coefficients past 2·size wrap round, which is exact at these frequencies. */
function onHalfCircle(coefficients: Samples, size: number): ComplexArray {
  const wrapped = mapParts(coefficients, (part) => {
    const sums = new Float64Array(2 * size);
    part.forEach((value, j) => (sums[j % sums.length] += value));
    return sums;
  });
  const { re, im } = transformSamples(wrapped);
  return { re: re.subarray(0, size + 1), im: im.subarray(0, size + 1) };
}

/** The size below which a value of the polynomial on the unit circle is round-off. */
export function evaluationFloor(coefficients: Samples): number {
  return 4 * Number.EPSILON * magnitudes(coefficients).reduce((sum, size) => sum + size, 0);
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

/** −d(arg C)/dω = Re(Σ j·c[j]·e^(−iωj) / C), NaN where C is so small that the quotient has no digits. */
function delayOf(coefficients: Samples, values: ComplexArray, size: number): Float64Array {
  const constant = linearPhaseDelay(coefficients);
  if (constant !== undefined) return new Float64Array(size + 1).fill(constant);
  const weighted = onHalfCircle(
    mapParts(coefficients, (part) => part.map((value, j) => j * value)),
    size,
  );
  const floor = 1000 * evaluationFloor(coefficients);
  return tabulate(size + 1, (k) => {
    const length = modulus(values.re[k], values.im[k]);
    return length > floor
      ? (weighted.re[k] * (values.re[k] / length) + weighted.im[k] * (values.im[k] / length)) / length
      : NaN;
  });
}

export interface Response {
  /** Each at ω = πk/size for k = 0…size: Nyquist is included. The magnitude is infinite at a pole. */
  magnitude: Float64Array;
  /** In degrees; NaN at a zero or a pole. */
  phase: Float64Array;
  /** In samples. */
  groupDelay: Float64Array;
  /** The least finite |A| over its round-off: near 1, the coefficients do not determine the response. */
  denominatorMargin: number;
}

function sectionMagnitude({ b, a }: Section, size: number): Float64Array {
  const [top, bottom] = [b, a].map((coefficients) => magnitudes(onHalfCircle(coefficients, size)));
  const floor = evaluationFloor(a);
  return top.map((value, k) => (bottom[k] > floor ? value / bottom[k] : value > evaluationFloor(b) ? Infinity : NaN));
}

export function magnitudeResponse([first, ...rest]: Filter, size: number): Float64Array {
  const product = sectionMagnitude(first, size);
  for (const section of rest) sectionMagnitude(section, size).forEach((gain, k) => (product[k] *= gain));
  return product;
}

const wrapDegrees = (degrees: number): number => degrees - 360 * Math.ceil(degrees / 360 - 0.5);

function sectionResponse(section: Section, size: number): Response {
  const { b, a } = section;
  const [top, bottom] = [b, a].map((coefficients) => onHalfCircle(coefficients, size));
  const [topFloor, bottomFloor] = [b, a].map(evaluationFloor);
  const phase = tabulate(size + 1, (k) => {
    if (modulus(top.re[k], top.im[k]) <= topFloor || modulus(bottom.re[k], bottom.im[k]) <= bottomFloor) return NaN;
    return wrapDegrees(((Math.atan2(top.im[k], top.re[k]) - Math.atan2(bottom.im[k], bottom.re[k])) * 180) / Math.PI);
  });
  const bottomDelay = delayOf(a, bottom, size);
  return {
    magnitude: sectionMagnitude(section, size),
    phase,
    groupDelay: delayOf(b, top, size).map((delay, k) => delay - bottomDelay[k]),
    denominatorMargin: magnitudes(bottom).reduce((least, value) => Math.min(least, value), Infinity) / bottomFloor,
  };
}

export function frequencyResponse([first, ...rest]: Filter, size: number): Response {
  const total = sectionResponse(first, size);
  for (const section of rest) {
    const { magnitude, phase, groupDelay, denominatorMargin } = sectionResponse(section, size);
    for (let k = 0; k <= size; k++) {
      total.magnitude[k] *= magnitude[k];
      total.phase[k] = wrapDegrees(total.phase[k] + phase[k]);
      total.groupDelay[k] += groupDelay[k];
    }
    total.denominatorMargin = Math.min(total.denominatorMargin, denominatorMargin);
  }
  return total;
}

function sizeAt({ re, im }: Samples, omega: number): number {
  const [cos, sin] = [Math.cos(omega), -Math.sin(omega)];
  let [x, y] = [0, 0];
  for (let j = re.length - 1; j >= 0; j--) {
    const turned = x * cos - y * sin + re[j];
    y = x * sin + y * cos + (im ? im[j] : 0);
    x = turned;
  }
  return modulus(x, y);
}

/** |H| at one frequency, by Horner's rule. */
export function magnitudeAt(filter: Filter, omega: number): number {
  return filter.reduce((gain, { b, a }) => gain * (sizeAt(b, omega) / sizeAt(a, omega)), 1);
}

/** Adds whole turns so that neighbouring phases differ by at most 180°. */
export function unwrapDegrees(phase: Float64Array): Float64Array {
  let previous = 0;
  return phase.map((degrees) =>
    Number.isNaN(degrees) ? NaN : (previous = degrees - 360 * Math.round((degrees - previous) / 360)),
  );
}
