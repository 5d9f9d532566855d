/** Least squares by Householder's reflections with column pivoting: A·P = Q·R, in about m·n² multiplications. */
import { mapParts, type Complex, type Samples } from '../../core/samples';
import { absolute } from '../complex';
import { substituteBack } from './lu';
import {
  addMultiple,
  copyOf,
  euclideanNorm,
  innerProduct,
  rowOf,
  setValue,
  swapRows,
  transpose,
  valueAt,
  zeroMatrix,
  type Matrix,
} from './matrix';
import { direction, scaledBy } from './scalars';

/** I − weight·v·vᴴ. */
export interface Reflection {
  v: Samples;
  weight: number;
  /** The first element of the vector that it was made for, once reflected; the others are zero. */
  head: Complex;
}

export function reflectionOf(x: Samples): Reflection {
  const length = euclideanNorm(x);
  const v = mapParts(x, (part) => part.map((value) => (length === 0 ? 0 : value / length)));
  const size = 1 + absolute(valueAt(v, 0));
  const unit = direction(valueAt(v, 0));
  setValue(v, 0, scaledBy(unit, size));
  return { v, weight: length === 0 ? 0 : 1 / size, head: scaledBy(unit, -length) };
}

export function reflect({ v, weight }: Reflection, x: Samples): void {
  addMultiple(x, scaledBy(innerProduct(v, x), -weight), v);
}

/**
 * The x that minimises |A·x − b|. Where many do, it is the basic one, which has only `rank` elements that are not zero.
 * A column counts towards the rank if what is left of it exceeds `tolerance` times the longest.
 */
export function basicSolution(
  a: Matrix,
  b: Matrix,
  tolerance = Math.max(a.rows, a.columns) * Number.EPSILON,
): { x: Matrix; rank: number } {
  const columns = transpose(a);
  const sides = copyOf(transpose(b), !!a.im);
  const order = Array.from({ length: a.columns }, (_, j) => j);
  let rank = 0;
  for (let longest = 0; rank < Math.min(a.rows, a.columns); rank++) {
    const lengths = order.map((_, j) => (j < rank ? -1 : euclideanNorm(rowOf(columns, j, rank))));
    const best = lengths.reduce((most, length, j) => (length > lengths[most] ? j : most), rank);
    longest = Math.max(longest, lengths[best]);
    if (lengths[best] <= tolerance * longest) break;
    swapRows(columns, rank, best);
    [order[rank], order[best]] = [order[best], order[rank]];
    const reflection = reflectionOf(rowOf(columns, rank, rank));
    for (let j = rank + 1; j < a.columns; j++) reflect(reflection, rowOf(columns, j, rank));
    for (let j = 0; j < b.columns; j++) reflect(reflection, rowOf(sides, j, rank));
    setValue(columns, rank * a.rows + rank, reflection.head);
  }
  const pivoted = transpose(sides);
  substituteBack(transpose(columns), pivoted, rank);
  const x = zeroMatrix(a.columns, b.columns, !!pivoted.im);
  for (let k = 0; k < rank; k++) addMultiple(rowOf(x, order[k]), { re: 1, im: 0 }, rowOf(pivoted, k));
  return { x, rank };
}
