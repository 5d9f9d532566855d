/** A mesh of N cells in d dimensions has h ∝ N^(−1/d). A table's own rates say which d its author meant. */
import { excerpt } from '../../core/format';
import { info, warning, type Note } from '../../core/note';
import { pairOrders } from '../../numerics/fitting/order';
import { holdsRates, isNamed, type TableColumn } from './order-columns';

const dimensions = [1, 2, 3];
const remedyFor = (dimension: number) => ({ label: `It is ${dimension}-D`, options: { dimension } });

/** Whether each count is about 2^d times the one before. */
const doublesEachSide = (counts: number[], dimension: number): boolean =>
  counts.every((count, row) => row === 0 || Math.abs(Math.log2(count / counts[row - 1]) - dimension) < 0.35);

/** All the columns go from coarse to fine. `sizes` are N or 1/h, and `counts` says which. */
export function dimensionOf(
  steps: TableColumn,
  sizes: number[],
  counts: boolean,
  errors: TableColumn,
  unused: TableColumn[],
  notes: Note[],
): number {
  const name = `“${excerpt(steps.name)}”`;
  const magnitudes = errors.values.map(Math.abs);
  const orders = pairOrders(sizes, magnitudes);
  const stated = unused.filter((column) => isNamed(column, 'rate') && column.values.some(Number.isFinite));
  const ratios = magnitudes.map((size, row) => magnitudes[row - 1] / size);
  const rates = stated.filter(
    (column) =>
      !holdsRates(column, ratios) &&
      !holdsRates(
        column,
        ratios.map((ratio) => 1 / ratio),
      ),
  );
  const agreeing = (dimension: number) =>
    rates.find((column) =>
      holdsRates(
        column,
        orders.map((order) => Math.abs(order) * dimension),
      ),
    );
  const found = (counts ? dimensions : [1]).find(agreeing);
  if (found !== undefined) {
    const message = `${name} is taken to count a ${found}-D mesh, as the table's own “${excerpt(agreeing(found)!.name)}” implies.`;
    if (found > 1) notes.push(info(message, ...dimensions.filter((each) => each !== found).map(remedyFor)));
    return found;
  }
  const likely = counts
    ? [2, 3].filter((dimension) => isNamed(steps, 'mesh') || doublesEachSide(sizes, dimension))
    : [];
  if (rates.length > 0)
    notes.push(
      warning(
        `The table's own “${excerpt(rates[0].name)}” differs from the orders of “${excerpt(errors.name)}”.`,
        ...likely.map(remedyFor),
      ),
    );
  else if (likely.length > 0)
    notes.push(
      info(
        `h is taken as 1/N. If ${name} counts a 2-D or 3-D mesh, the order is two or three times as high.`,
        ...likely.map(remedyFor),
      ),
    );
  return 1;
}
