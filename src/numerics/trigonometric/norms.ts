/** Differences of sequences and their sizes, safe from overflow and underflow. */
import { largestPart, magnitudes, type Samples, tabulate } from '../../core/samples';

export function difference(a: Samples, b: Samples): Samples {
  const re = tabulate(a.re.length, (j) => a.re[j] - b.re[j]);
  return a.im || b.im ? { re, im: tabulate(re.length, (j) => (a.im?.[j] ?? 0) - (b.im?.[j] ?? 0)) } : { re };
}

export function maxNorm(values: Samples): number {
  return largestPart(values.im ? { re: magnitudes(values) } : values);
}

/** √Σ|v|². */
export function euclideanNorm(values: Samples): number {
  const scale = largestPart(values);
  if (scale === 0) return 0;
  let sum = 0;
  for (const part of values.im ? [values.re, values.im] : [values.re]) {
    for (let j = 0; j < part.length; j++) sum += (part[j] / scale) ** 2;
  }
  return scale * Math.sqrt(sum);
}

export function rootMeanSquare(values: Samples): number {
  return euclideanNorm(values) / Math.sqrt(values.re.length);
}

export function allFinite({ re, im }: Samples): boolean {
  return re.every(Number.isFinite) && (im?.every(Number.isFinite) ?? true);
}
