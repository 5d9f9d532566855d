/** A transform would spread one NaN over every value, so gaps are taken out first and put back where they reach. */
import { mapParts, type Samples } from '../../core/samples';

function hasNaN(values: Float64Array | undefined): boolean {
  if (values) for (let j = 0; j < values.length; j++) if (Number.isNaN(values[j])) return true;
  return false;
}

export function hasGaps({ re, im }: Samples): boolean {
  return hasNaN(re) || hasNaN(im);
}

export function gapsAsZeros(samples: Samples): Samples {
  return hasGaps(samples) ? mapParts(samples, (part) => part.map((value) => value || 0)) : samples;
}

/** NaN at each value of the full convolution whose sum takes in a gap, and zero elsewhere. */
export function reachOfGaps(a: Samples, b: Samples): Float64Array {
  const reach = new Float64Array(a.re.length + b.re.length - 1);
  for (const { re, im } of [a, b]) {
    const width = reach.length - re.length + 1;
    let marked = 0;
    for (let j = 0; j < re.length; j++) {
      if (!Number.isNaN(re[j] + (im?.[j] ?? 0))) continue;
      reach.fill(NaN, Math.max(j, marked), j + width);
      marked = j + width;
    }
  }
  return reach;
}
