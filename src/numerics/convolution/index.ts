import { largestPart, mapParts, type Samples } from '../../core/samples';
import { type BigIntegers, convolveExactly, isIntegral, roundedValues } from './exact';
import { gapsAsZeros, reachOfGaps } from './gaps';
import { cheapestMethod, type ConvolutionMethod, convolveBy, euclideanNorm, fftRoundOff } from './methods';
import { fullSelection, select, type Selection } from './modes';
import { mendSmallValues, type SmallValues } from './small-values';

export interface Convolution {
  /** NaN where a gap reaches, and infinite where a value overflows. */
  samples: Samples;
  method: ConvolutionMethod;
  /** Present for integer inputs, unless `inexact` says why not. */
  exact?: BigIntegers | undefined;
  inexact?: 'too large' | 'too long' | undefined;
  /** Present when a transform computed values that are not exact. */
  smallValues?: SmallValues | undefined;
}

export interface ConvolutionOptions {
  selection?: Selection | undefined;
  /** Left out, the cheapest runs, and values too small for a transform are summed directly. */
  method?: ConvolutionMethod | undefined;
}

function convolveFinite(a: Samples, b: Samples, options: ConvolutionOptions, selection: Selection): Convolution {
  const method = options.method ?? cheapestMethod(a.re.length, b.re.length);
  const selected = (full: Samples) => mapParts(full, (part) => select(part, selection));
  let inexact: Convolution['inexact'];
  if (isIntegral(a) && isIntegral(b)) {
    const safe = Math.max(largestPart(a), largestPart(b)) <= Number.MAX_SAFE_INTEGER;
    const integers = safe ? convolveExactly(method, a, b) : undefined;
    if (integers) {
      const exact = { bits: integers.bits, digits: integers.digits.map(selected) };
      return { samples: roundedValues(exact), method, exact };
    }
    inexact = safe ? 'too long' : 'too large';
  }
  const full = convolveBy(method, a, b);
  const norms = euclideanNorm(a) * euclideanNorm(b);
  let smallValues: SmallValues | undefined;
  if (method !== 'direct') {
    const bound = fftRoundOff(full.re.length) * norms;
    smallValues = options.method ? { resummed: 0, floor: bound } : mendSmallValues(full, [a, b], method, bound);
  }
  // ∞ − ∞ is overflow too; NaN is kept to mean a gap.
  const markOverflow = (part: Float64Array) => part.map((value) => (Number.isNaN(value) ? Infinity : value));
  const samples = norms < 1e308 ? selected(full) : mapParts(selected(full), markOverflow);
  return { samples, method, inexact, smallValues };
}

/** y[k] = Σ a[j]·b[k−j], with how it was computed. */
export function convolveInDetail(a: Samples, b: Samples, options: ConvolutionOptions = {}): Convolution {
  const selection = options.selection ?? fullSelection(a.re.length, b.re.length);
  const [finiteA, finiteB] = [gapsAsZeros(a), gapsAsZeros(b)];
  const convolution = convolveFinite(finiteA, finiteB, options, selection);
  if (finiteA === a && finiteB === b) return convolution;
  const reach = select(reachOfGaps(a, b), selection);
  return { ...convolution, samples: mapParts(convolution.samples, (part) => part.map((value, k) => value + reach[k])) };
}

/** The full linear convolution by the cheapest method: exact for integers, with a NaN spoiling only its neighbours. */
export function convolve(a: Samples, b: Samples): Samples {
  return convolveInDetail(a, b).samples;
}
