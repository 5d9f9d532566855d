import { largestPart, magnitudes, type Samples, tabulate } from '../../core/samples';

export function difference(a: Samples, b: Samples): Samples {
  const re = tabulate(a.re.length, (j) => a.re[j] - b.re[j]);
  return a.im || b.im ? { re, im: tabulate(re.length, (j) => (a.im?.[j] ?? 0) - (b.im?.[j] ?? 0)) } : { re };
}

export function maxNorm(values: Samples): number {
  return largestPart(values.im ? { re: magnitudes(values) } : values);
}
