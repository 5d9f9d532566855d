/** The limit of approximations v(N) = L + c·N^−p, from three of them. */

export interface Extrapolation {
  limit: number;
  order: number;
}

const [leastOrder, mostOrder] = [0.05, 60];

/** p solves (v₁ − v₂)/(v₂ − v₃) = (N₁^−p − N₂^−p)/(N₂^−p − N₃^−p), whose right side rises with p. */
function fromThree([n1, n2, n3]: number[], [v1, v2, v3]: number[]): Extrapolation | undefined {
  const ratioAt = (order: number) => ((n2 / n1) ** order - 1) / (1 - (n2 / n3) ** order);
  const ratio = (v1 - v2) / (v2 - v3);
  if (!(ratio > ratioAt(leastOrder) && ratio < ratioAt(mostOrder))) return undefined;
  let [low, high] = [leastOrder, mostOrder];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (ratioAt(middle) < ratio) low = middle;
    else high = middle;
  }
  return { order: low, limit: v3 + (v3 - v2) / ((n3 / n2) ** low - 1) };
}

/** From the finest three rows that still differ by more than round-off. `sizes` ascend. Undefined if they do not settle. */
export function richardson(sizes: number[], values: number[]): Extrapolation | undefined {
  const isResolved = (row: number) =>
    Math.abs(values[row] - values[row - 1]) > 1e4 * Number.EPSILON * Math.abs(values[row]);
  const last = values.findLastIndex((_, row) => row >= 2 && isResolved(row));
  return last < 0 ? undefined : fromThree(sizes.slice(last - 2, last + 1), values.slice(last - 2, last + 1));
}
