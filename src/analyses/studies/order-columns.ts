/** Works out which columns of a user's table are the steps, which are errors, and which are neither. */
import { excerpt } from '../../core/format';
import { Refusal } from '../../core/refusal';

import { pairOrders } from '../../numerics/fitting/order';

export interface TableColumn {
  name: string;
  values: number[];
}

export type StepKind = 'h' | 'N';

/** More curves than this cannot be told apart. */
export const mostErrorColumns = 12;

const headers = {
  h: /^(h|hmax|hx|d ?[xyzts]|(δ|∆|delta) ?[xyzt]?|tau|τ|eps|step|(time|grid|mesh) ?(step|spacing|width)|(step|mesh|cell|element) ?size|spacing)$/,
  N: /^(n|m|n ?[xyzt]|size|(n|num|number of|no|total)? ?(grid ?)?(points|pts|cells|elements|elems?|el|nodes|dofs?|steps|intervals|samples|terms|modes|panels|unknowns)|grid|resolution)$/,
  level: /^(i|j|#|idx|index|level|lvl|ref|refinements?|cycle|row|run)$/,
  error: /err|norm|resid|diff|\bl ?(1|2|inf|∞)|\bh ?1\b|^e ?\d?$|(st|nd|rd|th) order/,
  rate: /rate|order|eoc|ratio|slope|factor|^(p|conv)$/,
  mesh: /cell|elem|dof|unknown|node|triangle|vert/,
  approximation: /approx|estimat|comput|numer|result|^(value|integral|solution)$/,
  exact: /exact|true|analyt|^ref(erence)?( value)?$/,
  cost: /time|cpu|wall|\bsec|\bms\b|iter|memory|flops|evals|cond/,
};

function headerOf({ name }: TableColumn): string {
  return name
    .slice(0, 200)
    .toLowerCase()
    .replace(/[_.\\${}\s-]+/g, ' ')
    .trim();
}

export const isNamed = (column: TableColumn, as: keyof typeof headers) => headers[as].test(headerOf(column));

/** By name or by number from 1. */
export function pickColumn(columns: TableColumn[], wanted: string): TableColumn {
  const key = wanted.trim();
  const column =
    columns.find(({ name }) => name === key) ??
    columns.find(({ name }) => name.toLowerCase() === key.toLowerCase()) ??
    columns[Number(key) - 1];
  if (column) return column;
  const names = columns.slice(0, 12).map(({ name }) => excerpt(name));
  throw new Refusal(`There is no column “${excerpt(key)}”. The columns are ${names.join(', ')}.`);
}

/** Positive if the sizes grow down the column, negative if they shrink. */
export function trend({ values }: TableColumn): number {
  const logs = values
    .filter((value) => value !== 0 && Number.isFinite(value))
    .map((value) => Math.log(Math.abs(value)));
  return logs.length < 2 ? 0 : logs[logs.length - 1] - logs[0];
}

function countsLevels(column: TableColumn): boolean {
  const { values } = column;
  const consecutive = values.every((value, row) => Number.isInteger(value) && value === values[0] + row);
  return consecutive && (isNamed(column, 'level') || values[0] === 0);
}

/** A column headed like h, else like N, else the first that could be one. */
export function findStepColumn(columns: TableColumn[]): TableColumn | undefined {
  if (columns.length < 2) return undefined;
  const candidates = columns.filter((column) => !countsLevels(column));
  const named = candidates.find((column) => isNamed(column, 'h')) ?? candidates.find((column) => isNamed(column, 'N'));
  if (named || candidates.length < 2) return named;
  const first = isNamed(candidates[0], 'error')
    ? candidates.find((column) => !isNamed(column, 'error') && !isNamed(column, 'rate'))
    : candidates[0];
  return first && !isNamed(first, 'cost') ? first : undefined;
}

/** From the header; else whole numbers that rise as the errors fall are N. `certain` is false for a guess. */
export function stepKindOf(step: TableColumn, errors: TableColumn): { kind: StepKind; certain: boolean } {
  if (isNamed(step, 'h') || isNamed(step, 'N')) return { kind: isNamed(step, 'h') ? 'h' : 'N', certain: true };
  const whole = step.values.every((value) => Number.isInteger(value) || Number.isNaN(value));
  return { kind: whole && trend(step) * trend(errors) <= 0 ? 'N' : 'h', certain: false };
}

/** Whether a column holds the orders or the ratios between the rows of another. */
function holdsRatesOf(column: TableColumn, errors: TableColumn, steps: number[]): boolean {
  const sizes = errors.values.map(Math.abs);
  const ratios = sizes.map((size, row) => sizes[row - 1] / size);
  const candidates = [
    pairOrders(steps, sizes).map(Math.abs),
    ratios,
    ratios.map((ratio) => 1 / ratio),
    ratios.map(Math.log2),
  ];
  return candidates.some((rates) => holdsRates(column, rates));
}

/** Whether a column holds these figures for the pairs of rows, set beside either row of each pair. */
export function holdsRates({ values }: TableColumn, rates: number[]): boolean {
  const near = (value: number, rate: number) =>
    Math.abs(Math.abs(value) - rate) <= 0.03 * rate + (rate > 0.5 ? 0.03 : 0);
  const holdsAt = (shift: number) =>
    rates.every((rate, row) => !Number.isFinite(rate) || near(values[row - shift], rate));
  return rates.some(Number.isFinite) && [0, 1].some(holdsAt);
}

/** Whether a column with no telling header gives the grid again: N beside h, or h = L/N beside N. */
function restatesStep(column: TableColumn, step: TableColumn, others: TableColumn[]): boolean {
  const counts = column.values.every((value) => Number.isInteger(value) && value > 0);
  if (counts) return others.some((other) => trend(column) * trend(other) < 0);
  const spans = (length: number) =>
    column.values.every((h, row) => Math.abs((h * step.values[row]) / length - 1) < 0.01);
  return column === others[0] && others.length > 1 && [1, 2, Math.PI, 2 * Math.PI].some(spans);
}

/** Every column but the step, and those that hold other sizes, levels, costs or rates already worked out. */
export function findErrorColumns(columns: TableColumn[], step: TableColumn | undefined): TableColumn[] {
  const others = columns.filter((column) => column !== step);
  const steps = step?.values ?? columns[0].values.map((_, row) => row + 1);
  const errors: TableColumn[] = [];
  const holdsErrors = (column: TableColumn) => {
    const previous = errors.at(-1);
    const isSteady = Math.abs(trend(column)) < Math.log(8) && column.values.some((value) => Math.abs(value) > 0.2);
    const isOrdinal = /(st|nd|rd|th) order/.test(headerOf(column));
    if (isNamed(column, 'rate') && isSteady && !isOrdinal) return false;
    if (isNamed(column, 'error')) return true;
    if (isNamed(column, 'h') || isNamed(column, 'N') || isNamed(column, 'cost') || countsLevels(column)) return false;
    return !(previous && holdsRatesOf(column, previous, steps)) && !(step && restatesStep(column, step, others));
  };
  for (const column of others) if (errors.length <= mostErrorColumns && holdsErrors(column)) errors.push(column);
  if (errors.length > 0) return errors;
  const rest = others.filter((column) => !isNamed(column, 'rate'));
  if (rest.length > 0 || others.length === 0) return rest.slice(-1);
  throw new Refusal(`“${excerpt(others[0].name)}” holds rates, and no column of numbers holds the errors.`, {
    remedies: [{ label: 'It holds errors', options: { errors: others[0].name } }],
  });
}
