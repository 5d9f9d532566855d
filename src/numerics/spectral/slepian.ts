/** Slepian's sequences: the eigenvectors of the tridiagonal matrix that commutes with limiting to a band. */
import { tabulate } from '../../core/samples';
import { sumOfSquares } from '../statistics';

/** The pivots of T − shift·I. As many are negative as there are eigenvalues below the shift. */
function pivotsOf(diagonal: Float64Array, beside: Float64Array, shift: number): Float64Array {
  let pivot = 1;
  return diagonal.map((value, j) => (pivot = value - shift - beside[j] ** 2 / pivot || Number.EPSILON));
}

/**
 * The sequence of this order, from 0, with unit energy. `halfWidth` is the band's, in cycles per sample. An even one has
 * a positive sum, and an odd one starts with a positive lobe.
 */
export function slepianSequence(length: number, halfWidth: number, order: number): Float64Array {
  const diagonal = tabulate(length, (j) => ((length - 1) / 2 - j) ** 2 * Math.cos(2 * Math.PI * halfWidth));
  const beside = tabulate(length, (j) => (j * (length - j)) / 2);
  let [low, high] = [-(length ** 2), length ** 2];
  for (let halvings = 0; halvings < 60; halvings++) {
    const middle = (low + high) / 2;
    const above = pivotsOf(diagonal, beside, middle).reduce((count, pivot) => count + Number(pivot > 0), 0);
    [low, high] = above > order ? [middle, high] : [low, middle];
  }
  // Inverse iteration, from a vector that is neither even nor odd.
  const pivots = pivotsOf(diagonal, beside, high);
  let v = tabulate(length, (j) => 1 / (j + 1));
  for (let pass = 0; pass < 3; pass++) {
    for (let j = 1; j < length; j++) v[j] -= (beside[j] / pivots[j - 1]) * v[j - 1];
    for (let j = length - 1; j >= 0; j--) v[j] = (v[j] - (j + 1 < length ? beside[j + 1] * v[j + 1] : 0)) / pivots[j];
    const norm = Math.sqrt(sumOfSquares(v));
    v = v.map((value) => value / norm);
  }
  const lead = order % 2 ? v.find((value) => value ** 2 > 1 / length) : v.reduce((sum, value) => sum + value);
  return (lead ?? v[0]) < 0 ? v.map((value) => -value) : v;
}
