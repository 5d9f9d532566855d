/** Linear least squares for a few terms, by modified Gram–Schmidt. */

export interface Point {
  x: number;
  y: number;
}

export type Basis = ((x: number) => number)[];

export interface Fit {
  /** One for each function of the basis. */
  weights: number[];
  at(x: number): number;
  /** The rms residual for each degree of freedom; 0 when there is none. */
  misfit: number;
  /** The standard error of the last weight. */
  lastError: number;
}

export const constant = () => 1;
export const identity = (x: number) => x;

const dot = (a: number[], b: number[]) => a.reduce((sum, value, j) => sum + value * b[j], 0);

/** Needs at least as many distinct x as there are functions. */
export function leastSquares(points: Point[], basis: Basis): Fit {
  const count = basis.length;
  const columns = [...basis.map((term) => points.map(({ x }) => term(x))), points.map(({ y }) => y)];
  const triangle = basis.map((_, row) => {
    const length = Math.sqrt(dot(columns[row], columns[row]));
    const unit = columns[row].map((value) => value / length);
    return columns.map((column, index) => {
      if (index <= row) return index === row ? length : 0;
      const share = dot(unit, column);
      columns[index] = column.map((value, j) => value - share * unit[j]);
      return share;
    });
  });
  const weights = basis.map(() => 0);
  for (let row = count - 1; row >= 0; row--) {
    weights[row] = (triangle[row][count] - dot(weights, triangle[row])) / triangle[row][row];
  }
  const freedom = points.length - count;
  const misfit = freedom > 0 ? Math.sqrt(dot(columns[count], columns[count]) / freedom) : 0;
  return {
    weights,
    at: (x) => basis.reduce((sum, term, index) => sum + weights[index] * term(x), 0),
    misfit,
    lastError: misfit / triangle[count - 1][count - 1],
  };
}
