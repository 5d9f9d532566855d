/**
 * Exact convolution of integers. Each is cut into signed digits so short that the convolution of two digit
 * sequences is off by under ¼ and can be rounded; the digit products are then put together as BigInts.
 */
import { largestPart, mapParts, type Samples, tabulate } from '../../core/samples';
import { type ConvolutionMethod, convolveBy, euclideanNorm, fftRoundOff } from './methods';

/** Values computed over all the digit products: some seconds of work. */
const mostDigitWork = 2 ** 27;

/** Value k is Σ digits[s][k]·2^(bits·s). */
export interface BigIntegers {
  bits: number;
  digits: Samples[];
}

export function isIntegral({ re, im }: Samples): boolean {
  for (const part of im ? [re, im] : [re]) {
    for (let j = 0; j < part.length; j++) if (Math.floor(part[j]) !== part[j]) return false;
  }
  return true;
}

export function bigIntegerAt({ bits, digits }: BigIntegers, part: keyof Samples, index: number): bigint {
  return digits.reduceRight((high, digit) => (high << BigInt(bits)) + BigInt(digit[part]?.[index] ?? 0), 0n);
}

/** The nearest doubles. */
export function roundedValues(integers: BigIntegers): Samples {
  const [lowest] = integers.digits;
  if (integers.digits.length === 1) return lowest;
  const rounded = (part: keyof Samples) => tabulate(lowest.re.length, (k) => Number(bigIntegerAt(integers, part, k)));
  return lowest.im ? { re: rounded('re'), im: rounded('im') } : { re: rounded('re') };
}

/** Lowest first, each at most 2^(bits−1) in size. */
function digitsOf(integers: Samples, bits: number): Samples[] {
  const base = 2 ** bits;
  const digits: Samples[] = [];
  let rest = integers;
  while (largestPart(rest) > base / 2) {
    digits.push(mapParts(rest, (part) => part.map((value) => value - base * Math.round(value / base))));
    rest = mapParts(rest, (part) => part.map((value) => Math.round(value / base)));
  }
  return [...digits, rest];
}

function addRounded(sum: Float64Array, values: Float64Array): void {
  for (let k = 0; k < sum.length; k++) sum[k] += Math.floor(values[k] + 0.5);
}

/** The inputs are safe integers. Undefined when the work would be too much. */
export function convolveExactly(method: ConvolutionMethod, a: Samples, b: Samples): BigIntegers | undefined {
  const length = a.re.length + b.re.length - 1;
  // By Cauchy–Schwarz no partial sum passes ‖a‖·‖b‖. 2^48 leaves room to add the digit products up.
  const largestNorms = method === 'direct' ? 2 ** 48 : 0.25 / fftRoundOff(length);
  const counts = (a.im ? 2 : 1) * a.re.length * (b.im ? 2 : 1) * b.re.length;
  const fitsWhole = euclideanNorm(a) * euclideanNorm(b) <= largestNorms;
  const bits = fitsWhole ? 55 : 1 + Math.floor(Math.log2(largestNorms / Math.sqrt(counts)) / 2);
  const [digitsA, digitsB] = [digitsOf(a, bits), digitsOf(b, bits)];
  if (!fitsWhole && digitsA.length * digitsB.length * length > mostDigitWork) return undefined;

  const digits: Samples[] = [];
  for (const [i, digitA] of digitsA.entries()) {
    for (const [j, digitB] of digitsB.entries()) {
      const product = convolveBy(method, digitA, digitB);
      const sum = (digits[i + j] ??= mapParts(product, () => new Float64Array(length)));
      addRounded(sum.re, product.re);
      if (sum.im && product.im) addRounded(sum.im, product.im);
    }
  }
  return { bits, digits };
}
