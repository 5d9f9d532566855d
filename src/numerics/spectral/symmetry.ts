/** Symmetries in the DFT's sense, where x[−j] is x[N−j], and what each becomes under the transform. */
import { largestPart, type Samples } from '../../core/samples';

export interface Symmetry {
  /** "real odd", "imaginary", "complex even", … */
  name: string;
  /** The same for the transform. */
  ofTransform: string;
  /** Completes "The input is real odd, so …". */
  implication: string;
  /** x[−j] = conj(x[j]), so that the transform and the inverse transform are real. */
  hermitian: boolean;
}

const consequences = {
  zero: ['zero', 'X is zero'],
  'real even': ['real even', 'X is real and even: only cosines'],
  'real odd': ['imaginary odd', 'X is imaginary and odd: only sines'],
  real: ['conjugate-symmetric', 'X[N−k] is the conjugate of X[k]'],
  'imaginary even': ['imaginary even', 'X is imaginary and even'],
  'imaginary odd': ['real odd', 'X is real and odd'],
  imaginary: ['conjugate-antisymmetric', 'X[N−k] is minus the conjugate of X[k]'],
  'conjugate-symmetric': ['real', 'X is real'],
  'conjugate-antisymmetric': ['imaginary', 'X is imaginary'],
  'complex even': ['complex even', 'X is even: X[N−k] = X[k]'],
  'complex odd': ['complex odd', 'X is odd: X[N−k] = −X[k]'],
  complex: ['complex', 'X has no symmetry'],
} as const;

function parity(part: Float64Array | undefined, tolerance: number): { even: boolean; odd: boolean } {
  let even = true;
  let odd = true;
  for (let j = 0; part && 2 * j <= part.length && (even || odd); j++) {
    const mirrored = part[(part.length - j) % part.length];
    even &&= Math.abs(part[j] - mirrored) <= tolerance;
    odd &&= Math.abs(part[j] + mirrored) <= tolerance;
  }
  return { even, odd };
}

function classify(re: ReturnType<typeof parity>, im: ReturnType<typeof parity>): keyof typeof consequences {
  const [noRe, noIm] = [re, im].map(({ even, odd }) => even && odd);
  if (noRe && noIm) return 'zero';
  if (noIm) return re.even ? 'real even' : re.odd ? 'real odd' : 'real';
  if (noRe) return im.even ? 'imaginary even' : im.odd ? 'imaginary odd' : 'imaginary';
  if (re.even && im.odd) return 'conjugate-symmetric';
  if (re.odd && im.even) return 'conjugate-antisymmetric';
  if (re.even && im.even) return 'complex even';
  return re.odd && im.odd ? 'complex odd' : 'complex';
}

/** Equality is to within the rounding of a sampled formula. */
export function findSymmetry(samples: Samples): Symmetry {
  const tolerance = 512 * Number.EPSILON * largestPart(samples);
  const [re, im] = [samples.re, samples.im].map((part) => parity(part, tolerance));
  const name = classify(re, im);
  const [ofTransform, implication] = consequences[name];
  return { name, ofTransform, implication, hermitian: re.even && im.odd };
}
