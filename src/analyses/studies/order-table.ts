/** A user's error table, with its rows put in order from coarse to fine. */
import { excerpt, formatNumber, plural } from '../../core/format';

import { info, type Note, warning } from '../../core/note';
import { Refusal } from '../../core/refusal';

import { errorsAmong, type ErrorColumn, type Holds } from './order-approximations';
import { dimensionOf } from './order-dimension';
import {
  mostErrorColumns,
  findErrorColumns,
  findStepColumn,
  pickColumn,
  type StepKind,
  stepKindOf,
  type TableColumn,
  trend,
} from './order-columns';

export interface ErrorTable {
  kind: StepKind;
  /** The user's h or N; under halving, h relative to the first row. */
  steps: TableColumn;
  /** Of the mesh that N counts. */
  dimension: number;
  /** 1/h, or N along one side, ascending. */
  sizes: number[];
  /** Their sizes, with NaN where one is missing. */
  errors: ErrorColumn[];
  notes: Note[];
}

interface Choices {
  step: string | undefined;
  errors: string | undefined;
  stepIs: StepKind | undefined;
  ratio: number;
  holds: Holds | undefined;
  dimension: number | undefined;
}

const quoted = (columns: TableColumn[]) =>
  columns
    .slice(0, mostErrorColumns)
    .map(({ name }) => `“${excerpt(name)}”`)
    .join(', ');

/** Errors with no steps beside them: each row's h is the one before over `ratio`. */
function impliedSteps(errors: TableColumn, ratio: number, notes: Note[]): TableColumn {
  const last = errors.values.length - 1;
  if (last * Math.log(ratio) > 600) {
    throw new Refusal(
      `${plural(last + 1, 'error')} are too many to come from dividing h by ${formatNumber(ratio)} each time. Select their h or N with them.`,
    );
  }
  const growing = trend(errors) > Math.log(1.5);
  const change = ratio === 2 ? 'halve' : `be divided by ${formatNumber(ratio)}`;
  const message = `There is no column of h or N, so h is taken to ${change} from each row to the next`;
  notes.push(
    growing
      ? warning(`${message}. The errors grow: if the finest grid comes first, the order has the opposite sign.`)
      : info(`${message}.`),
  );
  return { name: 'h / h₀', values: errors.values.map((_, row) => ratio ** -row) };
}

function orderedRows({ name, values }: TableColumn, sizes: number[]): number[] {
  const bad = values.findIndex((value) => value <= 0 || value === Infinity);
  if (bad >= 0)
    throw new Refusal(
      `“${excerpt(name)}” is ${formatNumber(values[bad])} in row ${bad + 1}, but a step or a size must be positive.`,
    );
  const rows = values.flatMap((value, row) => (Number.isNaN(value) ? [] : [row])).sort((a, b) => sizes[a] - sizes[b]);
  const repeat = rows.findIndex((row, at) => at > 0 && sizes[row] === sizes[rows[at - 1]]);
  if (repeat < 0) return rows;
  throw new Refusal(
    `Rows ${rows[repeat - 1] + 1} and ${rows[repeat] + 1} both have ${formatNumber(values[rows[repeat]])} in “${excerpt(name)}”. Select one study at a time, or choose another column of steps.`,
  );
}

export function readErrorTable(columns: TableColumn[], choices: Choices): ErrorTable {
  const notes: Note[] = [];
  const step =
    choices.step === undefined
      ? findStepColumn(columns)
      : choices.step === 'none'
        ? undefined
        : pickColumn(columns, choices.step);
  const found = choices.errors?.split(',').map((name) => pickColumn(columns, name)) ?? findErrorColumns(columns, step);
  const errors = [...new Set(found)].slice(0, mostErrorColumns);
  if (errors.length === 0) throw new Refusal('There is no column of errors beside the steps.');
  const steps = step ?? impliedSteps(errors[0], choices.ratio, notes);
  const guess = step ? stepKindOf(step, errors[0]) : { kind: 'h' as const, certain: true };
  const kind = (step && choices.stepIs) ?? guess.kind;
  if (!guess.certain && !choices.stepIs) {
    const other = kind === 'h' ? 'N' : 'h';
    notes.push(
      info(
        `${quoted([steps])} is taken as ${kind === 'h' ? 'the step h' : 'the size N'}.`,
        { label: `It is ${other}`, options: { stepIs: other } },
        { label: 'It holds errors too', options: { step: 'none' } },
      ),
    );
  }
  const given = steps.values.map((value) => (kind === 'h' ? 1 / value : value));
  const rows = orderedRows(steps, given);
  const inOrder = ({ name, values }: TableColumn) => ({ name, values: rows.map((row) => values[row]) });
  const counts = rows.map((row) => given[row]);
  const measured = errorsAmong(errors.map(inOrder), counts, choices.holds, choices.errors !== undefined, notes);
  const unused = columns.filter((column) => column !== step && !measured.some(({ name }) => name === column.name));
  if (unused.length > 0 && choices.errors === undefined) notes.push(info(`Not taken as errors: ${quoted(unused)}.`));
  const signed = measured.filter(({ values, limit }) => limit === undefined && values.some((value) => value < 0));
  if (signed.length > 0) notes.push(info(`Negative errors in ${quoted(signed)} are taken by their size.`));

  const chosen = kind === 'N' ? choices.dimension : undefined;
  const dimension =
    chosen ?? (step ? dimensionOf(steps, counts, kind === 'N', measured[0], unused.map(inOrder), notes) : 1);
  return {
    kind,
    dimension,
    steps: inOrder(steps),
    sizes: counts.map((count) => count ** (1 / dimension)),
    errors: measured.map((column) => ({ ...column, values: column.values.map(Math.abs) })),
    notes,
  };
}
