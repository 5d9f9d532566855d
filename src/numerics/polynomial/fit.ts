/** The polynomial nearest to points, by least squares. */
import { mapParts, type Samples } from '../../core/samples';
import { times } from '../complex';
import { euclideanNorm, rowOf, setValue, transpose, valueAt, zeroMatrix, type Matrix } from '../linear/matrix';
import { basicSolution } from '../linear/qr';

/** Row j is x[j] to each power, from terms − 1 down to 0. */
export function vandermonde(x: Samples, terms: number): Matrix {
  const powers = zeroMatrix(x.re.length, terms, !!x.im);
  for (let j = 0; j < x.re.length; j++)
    for (let k = terms - 1, power = { re: 1, im: 0 }; k >= 0; k--, power = times(power, valueAt(x, j)))
      setValue(powers, j * terms + k, power);
  return powers;
}

function scaledRows(matrix: Matrix, factorOf: (row: number) => number): Matrix {
  return {
    ...matrix,
    ...mapParts(matrix, (part) => part.map((value, at) => value * factorOf(Math.floor(at / matrix.columns)))),
  };
}

/** A column of coefficients for each column of `y`. The powers are scaled to one length, so that the rank does not depend on x's unit. */
export function fitPolynomial(
  x: Samples,
  y: Matrix,
  terms: number,
  weights?: Float64Array,
): { coefficients: Matrix; rank: number } {
  const weighted = (matrix: Matrix) => (weights ? scaledRows(matrix, (row) => weights[row]) : matrix);
  const powers = transpose(weighted(vandermonde(x, terms)));
  const scales = Array.from({ length: terms }, (_, k) => 1 / (euclideanNorm(rowOf(powers, k)) || 1));
  const solution = basicSolution(transpose(scaledRows(powers, (k) => scales[k])), weighted(y));
  return { coefficients: scaledRows(solution.x, (k) => scales[k]), rank: solution.rank };
}
