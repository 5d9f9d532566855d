/** The linear convolution of finite sequences by one chosen method, and what that costs and loses. */
import { largestPart, mapParts, type Samples } from '../../core/samples';
import { convolutionCosts, convolveByFft, convolveByOverlapAdd, convolveDirect } from '../../fft';
import { binaryExponent, timesPowerOfTwo } from '../scaling';
import { rootMeanSquare, sumOfSquares } from '../statistics';

export type ConvolutionMethod = 'direct' | 'fft' | 'overlap-add';

const routines = { direct: convolveDirect, fft: convolveByFft, 'overlap-add': convolveByOverlapAdd };

export function cheapestMethod(lengthA: number, lengthB: number): ConvolutionMethod {
  const { direct, fft, overlapAdd } = convolutionCosts(lengthA, lengthB);
  if (direct <= Math.min(fft, overlapAdd)) return 'direct';
  return fft <= overlapAdd ? 'fft' : 'overlap-add';
}

/** √Σ|x|², also where the squares leave the range of a double. */
export function euclideanNorm(samples: Samples): number {
  const sum = sumOfSquares(samples.re) + (samples.im ? sumOfSquares(samples.im) : 0);
  return sum > 1e-280 && sum < 1e280 ? Math.sqrt(sum) : rootMeanSquare(samples) * Math.sqrt(samples.re.length);
}

/** The error of any one value of an FFT convolution is at most this times ‖a‖·‖b‖, however small the value is. */
export function fftRoundOff(length: number): number {
  return 2 * Number.EPSILON * Math.log2(length + 2);
}

function convolveParts(a: Samples, b: Samples, method: ConvolutionMethod): Samples {
  const routine = routines[method];
  if (!a.im) return mapParts(b, (part) => routine(a.re, part));
  const product = { re: routine(a.re, b.re), im: routine(a.im, b.re) };
  if (!b.im) return product;
  const [imIm, reIm] = [routine(a.im, b.im), routine(a.re, b.im)];
  for (let k = 0; k < imIm.length; k++) {
    product.re[k] -= imIm[k];
    product.im[k] += reIm[k];
  }
  return product;
}

/** A transform sums all its inputs, so very large or small ones are brought near 1 first. */
export function convolveBy(method: ConvolutionMethod, a: Samples, b: Samples): Samples {
  if (method === 'direct') return convolveParts(a, b, method);
  const [exponentA, exponentB] = [a, b].map((input) => binaryExponent(largestPart(input)));
  if (Math.max(Math.abs(exponentA), Math.abs(exponentB)) < 400) return convolveParts(a, b, method);
  const scaled = (input: Samples, exponent: number) =>
    mapParts(input, (part) => part.map((value) => timesPowerOfTwo(value, exponent)));
  return scaled(convolveParts(scaled(a, -exponentA), scaled(b, -exponentB), method), exponentA + exponentB);
}
