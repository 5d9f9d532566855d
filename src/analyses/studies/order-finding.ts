/** What one column of errors shows, in numbers and in words. */
import { excerpt, formatNumber, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import { findPlateau, fitOrder } from '../../numerics/fitting/order';
import { driftNotes, type ErrorCurve, formatOrder, leastOrder } from './error-curves';
import type { TableColumn } from './order-columns';
import type { ErrorTable } from './order-table';

export interface Finding extends ErrorCurve {
  /** The level at which the errors stop falling, if they do. */
  plateau: number | undefined;
  /** Completes "The error …". */
  verdict: string;
  notes: Note[];
}

/** Errors that level off beneath this are put down to round-off; differencing can magnify eps as far. */
const highestRoundOff = 2e-7;

function plateauNote(name: string, where: string, level: number): Note {
  const cause =
    level < highestRoundOff
      ? 'a round-off plateau, or the limit of the reference'
      : 'a plateau too high for round-off in double precision; suspect single precision, a solver tolerance, or another error that is not being refined';
  return warning(
    `${name} stops falling at about ${formatNumber(level, 1)} from ${where} on: ${cause}. Those rows are left out of the fit.`,
  );
}

export function examineErrors({ sizes, steps, kind, dimension }: ErrorTable, { name, values }: TableColumn): Finding {
  const quoted = `“${excerpt(name)}”`;
  const usable = values.flatMap((value, row) => (value > 0 && value < Infinity ? [row] : []));
  const pick = (from: number[], rows: number[]) => rows.map((row) => from[row]);
  let start = findPlateau(pick(sizes, usable), pick(values, usable));
  const isExponential = fitOrder(sizes, values, usable.slice(0, start))?.exponentialRate !== undefined;
  // A row that has landed on the plateau can show that the order rises, but would understate the rate.
  if (isExponential && start !== undefined && values[usable[start - 1]] < 4 * values[usable[start]]) start--;
  const rows = usable.slice(0, start);
  const fit = fitOrder(sizes, values, rows, isExponential);
  const notes: Note[] = [];
  let plateau: number | undefined;
  if (start !== undefined) {
    plateau = pick(values, usable.slice(start - 1)).reduce((least, value) => Math.min(least, value));
    notes.push(plateauNote(quoted, `${steps.name} = ${formatNumber(steps.values[usable[start]])}`, plateau));
  }
  if (usable.length < values.length && usable.length > 0) {
    notes.push(
      info(
        `${quoted} is zero, infinite or missing in ${plural(values.length - usable.length, 'row')}, left out of the fit.`,
      ),
    );
  }

  let verdict = values.some((value) => value === 0)
    ? 'is exactly zero too soon to give an order'
    : 'has too few values to give an order';
  if (start === 1) verdict = 'falls too fast to give an order';
  if (fit?.exponentialRate !== undefined) {
    const law = `e^(−${formatNumber(fit.exponentialRate, 3)}${kind === 'N' && dimension === 1 ? ' N' : '/h'})`;
    verdict = `falls exponentially, roughly like ${law}`;
    notes.push(
      info(
        `The order of ${quoted} keeps rising from row to row. That is exponential (spectral) convergence, which no single order describes.`,
      ),
    );
  } else if (fit) {
    const stuck = values[rows[0]] < 1e-13 && Math.abs(Math.log(values[rows[0]] / values[rows[rows.length - 1]])) < 5;
    if (fit.order >= leastOrder) verdict = `falls with order ${formatOrder(fit.order)}`;
    else
      verdict = `${fit.order > -leastOrder ? 'does not fall' : 'grows'} as the grid is refined (order ${formatOrder(fit.order)})`;
    const drift = driftNotes(quoted, sizes, values, fit);
    const atRoundOff = stuck && (drift.length > 0 || fit.order < leastOrder);
    notes.push(
      ...(atRoundOff
        ? [warning(`${quoted} is at the level of round-off from the first row, so its order means little.`)]
        : drift),
    );
  }
  if (plateau !== undefined) verdict += `, down to a plateau near ${formatNumber(plateau, 1)}`;
  const errors = values.map((value) => (value < Infinity ? value : NaN));
  return { label: name, errors, floor: 0, fit, plateau, verdict, notes };
}
