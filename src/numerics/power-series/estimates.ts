/** Coefficients that carry their own error bounds, and what those bounds let one say. */
import { magnitudes, mapParts, type Samples } from '../../core/samples';

export interface Estimates {
  values: Samples;
  /** A bound on the modulus of each value's error. */
  errors: Float64Array;
}

/** A coefficient is reliable with six digits. */
const reliableError = 1e-6;
/** A coefficient counts as zero when its error covers zero and is this small beside its neighbours. */
const negligibleError = 1e-9;
const smallestNormal = 2 ** -1022;

export function firstTerms(series: Samples, terms: number): Samples {
  return mapParts(series, (part) => part.subarray(0, terms));
}

/** Without the zeros after the last term; zero keeps one coefficient. */
export function trimmed(series: Samples): Samples {
  let terms = series.re.length;
  while (terms > 1 && series.re[terms - 1] === 0 && !series.im?.[terms - 1]) terms--;
  return firstTerms(series, terms);
}

/** The terms before the first that overflowed. */
export function finitePart(series: Samples): Samples {
  const end = series.re.findIndex((re, k) => !Number.isFinite(re) || !Number.isFinite(series.im?.[k] ?? 0));
  return end < 0 ? series : firstTerms(series, end);
}

/** The size of the nearest coefficient on one side that stands clear of its error; 0 if that one is unreliable. */
function neighbourSizes(sizes: Float64Array, errors: Float64Array, direction: 1 | -1, outside = 0): Float64Array {
  const neighbours = new Float64Array(sizes.length);
  let nearest = outside;
  for (let k = direction > 0 ? 0 : sizes.length - 1; k >= 0 && k < sizes.length; k += direction) {
    neighbours[k] = nearest;
    if (sizes[k] > errors[k]) nearest = errors[k] <= reliableError * sizes[k] ? sizes[k] : 0;
  }
  return neighbours;
}

export interface SettledEstimates extends Estimates {
  /** 1 for a coefficient that has neither six digits nor the right to be called zero. */
  unreliable: Uint8Array;
}

/**
 * Turns round-off that stands for zero into zero, in either part, and flags what cannot be trusted.
 * `leadingZerosAreSure` says that everything was done to find a lower term than the first that shows.
 */
export function settled({ values, errors }: Estimates, leadingZerosAreSure = false): SettledEstimates {
  const sizes = magnitudes(values);
  const before = neighbourSizes(sizes, errors, 1, leadingZerosAreSure ? Infinity : 0);
  const after = neighbourSizes(sizes, errors, -1);
  const unreliable = Uint8Array.from(sizes, (size, k) => {
    const allowed = size > errors[k] ? reliableError * size : negligibleError * Math.max(before[k], after[k]);
    return Number(!(errors[k] <= Math.max(allowed, smallestNormal)));
  });
  const widened = errors.slice();
  const cleaned = mapParts(values, (part) =>
    part.map((value, k) => {
      if (unreliable[k] || Math.abs(value) > errors[k]) return value;
      widened[k] += Math.abs(value);
      return 0;
    }),
  );
  return { values: cleaned, errors: widened, unreliable };
}

/** The first power at which a shrinking series leaves the normal range of a double, by the trend of its last terms. */
export function underflowPower(series: Samples): number | undefined {
  const sizes = magnitudes(series);
  const last = sizes.findLastIndex((size) => size >= smallestNormal);
  const previous = sizes.findLastIndex((size, k) => k < last && size > 0);
  if (previous < 0) return undefined;
  const next = sizes[last] * (sizes[last] / sizes[previous]);
  return next < 1e-304 && last + (last - previous) < sizes.length ? last + 1 : undefined;
}
