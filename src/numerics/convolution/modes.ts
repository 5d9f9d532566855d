/** Each mode of convolution as a selection from the full one, y[k] = Σ a[j]·b[k−j], 0 ≤ k < M + N − 1. */

export type Convention = 'scipy' | 'numpy' | 'matlab';

/** `length` values from y[first] on, zero past the end; with `wraps`, y[first + k] is added in at k mod length. */
export interface Selection {
  first: number;
  length: number;
  wraps?: boolean;
}

export function fullSelection(lengthA: number, lengthB: number): Selection {
  return { first: 0, length: lengthA + lengthB - 1 };
}

/** scipy and MATLAB keep the length of `a` and round the centre opposite ways; numpy keeps the longer length. */
export function sameSelection(lengthA: number, lengthB: number, convention: Convention): Selection {
  if (convention === 'numpy') {
    return { first: (Math.min(lengthA, lengthB) - 1) >> 1, length: Math.max(lengthA, lengthB) };
  }
  return { first: (convention === 'matlab' ? lengthB : lengthB - 1) >> 1, length: lengthA };
}

export function validSelection(lengthA: number, lengthB: number): Selection {
  return { first: Math.min(lengthA, lengthB) - 1, length: Math.abs(lengthA - lengthB) + 1 };
}

export function circularSelection(lengthA: number, lengthB: number, first = 0): Selection {
  return { first, length: Math.max(lengthA, lengthB), wraps: true };
}

export function select(full: Float64Array, { first, length, wraps }: Selection): Float64Array {
  if (first === 0 && length === full.length) return full;
  const selected = new Float64Array(length);
  if (wraps) for (let k = 0; k < full.length; k++) selected[(k - first + length) % length] += full[k];
  else selected.set(full.subarray(first, first + length));
  return selected;
}
