/** Columns that hold approximations of a number, and not their errors. */
import { excerpt, formatNumber } from '../../core/format';
import { info, warning, type Note } from '../../core/note';
import { Refusal } from '../../core/refusal';
import { richardson } from '../../numerics/fitting/richardson';
import { isNamed, type TableColumn } from './order-columns';

export type Holds = 'errors' | 'approximations';

/** A column of errors; where they are distances from an extrapolated value, with that value. */
export interface ErrorColumn extends TableColumn {
  limit?: number | undefined;
}

const isConstant = ({ values }: TableColumn): boolean => values.every((value) => value === values[0]);
const isExact = (column: TableColumn): boolean =>
  !isNamed(column, 'error') && (isNamed(column, 'exact') || isConstant(column));

/** Errors tend to zero; approximations come much nearer to their limit than that is to zero. */
function approximates(column: TableColumn, sizes: number[]): boolean {
  if (isNamed(column, 'error')) return false;
  if (isNamed(column, 'approximation')) return true;
  const { limit = 0 } = richardson(sizes, column.values) ?? {};
  const distances = column.values.map((value) => Math.abs(value - limit));
  return distances[0] < 2 * Math.abs(limit) && distances.at(-1)! < Math.min(Math.abs(limit) / 5, distances[0] / 2);
}

function extrapolated(column: TableColumn, sizes: number[], notes: Note[]): ErrorColumn {
  const name = `“${excerpt(column.name)}”`;
  const asErrors = { label: 'They are errors', options: { holds: 'errors' } };
  const found = richardson(sizes, column.values);
  if (!found) {
    throw new Refusal(
      `With no exact value, the order of ${name} needs three rows that close in on a limit from one side, and these do not.`,
      { remedies: [asErrors] },
    );
  }
  notes.push(
    info(
      `${name} is taken as approximations. Their errors are measured from Richardson's limit, ${formatNumber(found.limit, 10)}.`,
      asErrors,
    ),
  );
  if (sizes.length === 3) notes.push(warning('Three approximations give an order, but only a fourth can confirm it.'));
  return { name: column.name, values: column.values.map((value) => value - found.limit), limit: found.limit };
}

/** The errors that these columns give, whose rows go from coarse to fine. A column of errors goes before any other. */
export function errorsAmong(
  columns: TableColumn[],
  sizes: number[],
  holds: Holds | undefined,
  areChosen: boolean,
  notes: Note[],
): ErrorColumn[] {
  if (holds === 'errors') return columns;
  const exact = columns.length > 1 ? columns.find(isExact) : undefined;
  const others = columns.filter((column) => column !== exact);
  const isNearExact = ({ values }: TableColumn) =>
    !!exact && Math.abs(values.at(-1)! - exact.values.at(-1)!) < Math.abs(exact.values.at(-1)!) / 5;
  const approximations = others.filter(
    (column) =>
      holds === 'approximations' || (isNearExact(column) && !isNamed(column, 'error')) || approximates(column, sizes),
  );
  if (approximations.length === 0) return areChosen || !exact || !isNamed(exact, 'exact') ? columns : others;
  if (approximations.length < others.length && !areChosen)
    return others.filter((column) => !approximations.includes(column));
  if (exact) notes.push(info(`The errors are the differences from “${excerpt(exact.name)}”.`));
  return others.map((column) => {
    if (!approximations.includes(column)) return column;
    return exact
      ? { name: column.name, values: column.values.map((value, row) => Math.abs(value - exact.values[row])) }
      : extrapolated(column, sizes, notes);
  });
}
