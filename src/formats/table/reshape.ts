/** Tables in which a series is not a column: several sensors in one column, or a year's months along each row. */
import { excerpt, plural } from '../../core/format';
import { info } from '../../core/note';
import { tabulate } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import type { Column } from '../columns/column';
import { namesTime } from '../columns/heading';
import { stepsOf } from '../columns/spacing';
import type { Layout } from './layout';
import { lineOf, roleOf } from './sample';
import type { Target } from './selection';
import { splitRow } from './split';
import { monthNames } from './stamp-cell';

const asWritten = { label: 'Read the columns as they are', options: { layout: 'columns' } };
const mostLabels = 64;

const calendars = [
  { names: monthNames.map((name) => new RegExp(`^${name}`, 'i')), parts: 'twelve months', series: 'monthly' },
  { names: [1, 2, 3, 4].map((n) => new RegExp(`^q(tr)? ?${n}$`, 'i')), parts: 'four quarters', series: 'quarterly' },
];

/** A year and the columns from January to December, or from Q1 to Q4, are one series. */
export function unfoldYears(dataset: Dataset): Dataset | undefined {
  const [year, ...others]: Column[] = dataset.channels;
  const calendar = calendars.find(({ names }) => names.every((name, at) => name.test(others.at(at)?.name ?? '')));
  if (!calendar || !(year.re[0] >= 1000)) return undefined;
  const perYear = calendar.names.length;
  const inTurn = (valueAt: (row: number, part: number) => number) =>
    tabulate(perYear * year.re.length, (j) => valueAt(Math.floor(j / perYear), j % perYear));
  const channels: Column[] = [
    { name: year.name, unit: 'year', stamps: {}, re: inTurn((row, part) => year.re[row] + part / perYear) },
    { name: dataset.name, unit: others[0].unit, re: inTurn((row, part) => others[part].re[row]) },
  ];
  const note = info(
    `The ${calendar.parts} of each row were read in turn, as one ${calendar.series} series.`,
    asWritten,
  );
  return { ...dataset, channels, notes: [...dataset.notes, note] };
}

/** Where a column of labels parts the rows into groups with the same stamps, each group is a series of its own. */
export function splitByLabel(dataset: Dataset, text: string, target: Target): Dataset | undefined {
  const columns: Column[] = dataset.channels;
  const time = columns.find(({ name, stamps }) => stamps ?? namesTime(name) === 'plain') ?? columns[0];
  const labelled = labelColumn(target.layout, time);
  if (labelled < 0 || columns.length < 2 || stepsOf(time.re).smallest > 0) return undefined;
  const groups = [...groupRows(text, target, labelled)];
  const first = groups.at(0)?.[1] ?? [];
  const sharesStamps = (rows: number[]) =>
    rows.length === first.length && rows.every((row, at) => time.re[row] === time.re[first[at]]);
  const isWhole = groups.length > 1 && first.length > 1 && groups.length * first.length === time.re.length;
  if (!isWhole || !groups.every(([, rows]) => sharesStamps(rows))) return undefined;

  const part = (column: Column, rows: number[], name: string): Column => {
    const pick = (values: Float64Array) => tabulate(rows.length, (at) => values[rows[at]]);
    const locate = (at: number) => column.locate?.(rows[at]);
    return { ...column, name, position: undefined, re: pick(column.re), im: column.im && pick(column.im), locate };
  };
  const values = columns.filter((column) => column !== time);
  const series = groups.flatMap(([label, rows]) =>
    values.map((column) => ({
      ...part(column, rows, values.length > 1 ? `${label} ${column.name}` : label),
      unnamed: false,
    })),
  );
  const by = excerpt(target.layout.columns[labelled].name);
  const note = info(`The rows were parted by “${by}” into ${plural(groups.length, 'series', 'series')}.`, asWritten);
  return { ...dataset, channels: [part(time, first, time.name), ...series], notes: [...dataset.notes, note] };
}

/** The column of text that is never empty and has the most labels short of one a row. */
function labelColumn({ columns, body }: Layout, time: Column): number {
  const variety = columns.map(({ holds, position }, at) => {
    const labels = new Set(
      holds === 'text' && position !== time.position ? body.map(({ cells }) => cells[at]?.text ?? '') : [],
    );
    return labels.has('') || labels.size > Math.min(mostLabels, body.length / 2) ? 0 : labels.size;
  });
  const most = Math.max(...variety);
  return most > 0 ? variety.indexOf(most) : -1;
}

export function groupRows(text: string, { region, layout }: Target, column: number): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (let at = region.start, index = 0; at < region.end && groups.size <= mostLabels;) {
    const row = splitRow(text, at, layout.separator, column + 1);
    at = row.next;
    if (roleOf(lineOf(text, row), row) !== 'content') continue;
    const label = row.cells.at(column)?.text ?? '';
    if (!groups.has(label)) groups.set(label, []);
    groups.get(label)?.push(index++);
  }
  return groups;
}
