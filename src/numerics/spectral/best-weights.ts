import type { Complex } from '../../core/samples';

/**
 * The real weights with which complex columns come closest to the target, by modified Gram–Schmidt. Fits of tones call
 * it thousands of times, so it works in place in one array.
 */
export function bestWeights(columns: Complex[][], target: Complex[]): number[] {
  const [count, rows] = [columns.length, 2 * target.length];
  const matrix = new Float64Array((count + 1) * rows);
  for (let column = 0, at = 0; column <= count; column++) {
    for (const { re, im } of columns[column] ?? target) {
      matrix[at++] = re;
      matrix[at++] = im;
    }
  }
  const dot = (a: number, b: number): number => {
    let sum = 0;
    for (let row = 0; row < rows; row++) sum += matrix[a * rows + row] * matrix[b * rows + row];
    return sum;
  };
  const shares = columns.map((_, pivot) => {
    const [energy, ofLater] = [dot(pivot, pivot), new Array<number>(count + 1).fill(0)];
    for (let later = pivot + 1; later <= count; later++) {
      const share = (ofLater[later] = dot(pivot, later) / energy);
      for (let row = 0; row < rows; row++) matrix[later * rows + row] -= share * matrix[pivot * rows + row];
    }
    return ofLater;
  });
  const weights = shares.map((ofLater) => ofLater[count]);
  for (let pivot = count - 1; pivot >= 0; pivot--)
    for (let later = pivot + 1; later < count; later++) weights[pivot] -= shares[pivot][later] * weights[later];
  return weights;
}
