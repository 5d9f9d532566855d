/** Tells a table's time and index columns from its signals, by their headings and by how their values run. */
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import type { Dataset } from '../../core/signal';
import { calendarColumns } from './calendar-columns';
import { type Column, findColumn, quoted, requireColumn, useAsSignal } from './column';
import { complexPairs } from './complex-pairs';
import { unwrapCounter } from './counter';
import { namesTime, splitHeading, timeScale } from './heading';
import { isEvenlySpaced, stepsOf } from './spacing';

export interface Roles {
  /** The column that says where each row lies; `counts` when it holds sample numbers. */
  axis?: { column: Column; counts: boolean } | undefined;
  signals: Column[];
  notes: Note[];
}

const indexName =
  /^(#|n|i|j|k|id|idx|ind|index|no\.?|nr\.?|num|number|row|record|scan|frame|step|iter|iteration|epoch|trial|point|seq|\w+_seq|sequence|counter|unnamed: 0|samples?([ _]?(#|no\.?|nr|num|number|index|id))?)$/i;
const positionName =
  /^(x|x[- _]?(axis|value)|z|f|freq\w*|pos|position|dist|distance|depth|angle|theta|wavelength|wavenumber|lag)$/i;

export function assignRoles(dataset: Dataset, options: ReadOptions): Roles {
  const [first, ...others] = dataset.channels;
  const mayCount =
    dataset.tabular &&
    others.length > 0 &&
    !options.time &&
    findColumn(dataset.channels, options.column ?? '\n') !== first;
  const counter = mayCount ? unwrapCounter(first) : undefined;
  if (!counter) return rolesOf(dataset, options);
  const { axis, signals, notes } = rolesOf({ ...dataset, channels: others }, options);
  return { axis: axis ?? counter, signals, notes: [counter.note, ...notes] };
}

function rolesOf(dataset: Dataset, options: ReadOptions): Roles {
  const columns: Column[] = dataset.channels;
  if (columns.length < 2) return { signals: columns, notes: [] };
  const without = (aside: Column[]) => {
    const rest = columns.filter((column) => !aside.includes(column));
    return rest.length > 0 ? rest : columns.slice(-1);
  };
  if (options.time?.toLowerCase() === 'none') {
    return { signals: without(dataset.tabular ? columns.filter(isPlainlyTime) : []), notes: [] };
  }
  const calendar = dataset.tabular ? calendarColumns(columns) : undefined;
  const times = dataset.tabular ? columns.filter(isTime) : [];
  const indices = dataset.tabular ? columns.filter(isIndex) : [];
  const paired = complexPairs(columns).flatMap(({ parts }) => parts);
  const aside = [...times, ...indices, ...(calendar?.parts ?? [])];
  if (options.time) {
    const { column, original } = chosenTime(columns, options.time);
    return { axis: { column, counts: false }, signals: without([...aside, original]), notes: [] };
  }
  if (!dataset.tabular) return { signals: columns, notes: [] };

  const signals = without(aside);
  const time = calendar?.time ?? finest(times.filter((column) => !signals.includes(column)));
  if (time) return { axis: { column: time, counts: false }, signals, notes: calendar?.notes ?? [] };

  const asked = options.column === undefined ? undefined : findColumn(columns, options.column);
  const [first] = signals;
  const leads = columns.indexOf(first) <= indices.length && !paired.includes(first);
  if (signals.length > 1 && first !== asked && leads && runsLikeAxis(first, indices.length > 0 && !first.unnamed)) {
    const counts = countsRows(first, columns.indexOf(first)) && !/^freq/i.test(first.name);
    const evident = dataset.axis !== undefined || (!first.unnamed && positionName.test(first.name));
    const notes = evident ? [] : [guessedAxisNote(first, counts)];
    return { axis: { column: first, counts }, signals: signals.slice(1), notes };
  }
  const index = indices.find((column) => !signals.includes(column) && stepsOf(column.re).smallest > 0);
  return { axis: index && { column: index, counts: true }, signals, notes: [] };
}

/** The `time` option may add a unit to the column's name: "timestamp (ms)". */
function chosenTime(columns: Column[], wanted: string): { column: Column; original: Column } {
  const exact = findColumn(columns, wanted);
  if (exact) return { column: exact, original: exact };
  const { name, unit } = splitHeading(wanted);
  const original = requireColumn(columns, name, 'time');
  return { column: original.stamps ? original : { ...original, unit }, original };
}

/** An epoch is Unix time, or a round of training. */
function countsEpochs({ name, re }: Column): boolean {
  return /^epoch$/i.test(name) && re[0] < 1e8;
}

function isPlainlyTime(column: Column): boolean {
  const { name, unit, stamps, unnamed } = column;
  if (countsEpochs(column)) return false;
  return stamps !== undefined || (!unnamed && namesTime(name) === 'plain' && (!unit || timeScale(unit) !== undefined));
}

/** "Reaction time" and "T" are signals unless they run one way. */
function isTime(column: Column): boolean {
  if (column.im || countsEpochs(column)) return false;
  if (isPlainlyTime(column)) return true;
  if (column.unit ? !timeScale(column.unit) : column.unnamed || !namesTime(column.name)) return false;
  const { rises, falls } = stepsOf(column.re);
  return (falls === 0 && rises > 0) || (rises === 0 && falls > 0 && isEvenlySpaced(column.re.toReversed()));
}

/** Named as one, or a first column left without a heading, as pandas and R do, or counting in front of an axis. */
function isIndex(column: Column, order: number, columns: Column[]): boolean {
  if (column.im) return false;
  if (
    order === 0 &&
    columns.length > 2 &&
    isTag(column) &&
    (isPlainlyTime(columns[1]) || (column.unnamed && runsLikeAxis(columns[1], false)))
  )
    return true;
  if (column.unnamed && columns[1].unnamed) {
    return columns.length > 2 && countsRows(column, order) && runsLikeAxis(columns[1], false);
  }
  if (column.unnamed ? order > 0 : !indexName.test(column.name) && !/^samples?$/i.test(column.unit)) return false;
  if (!column.re.every(Number.isInteger)) return false;
  const { rises, falls, smallest, largest } = stepsOf(column.re);
  if (smallest === 1 && largest === 1) return true;
  return order === 0 && (/^id$/i.test(column.name) || (rises >= 0.9 * (column.re.length - 1) && rises > falls));
}

/** The same whole number on every row, as a device's is. */
function isTag({ re }: Column): boolean {
  return re.length > 2 && Number.isInteger(re[0]) && re.every((value) => value === re[0]);
}

function countsRows({ re, unit }: Column, order: number): boolean {
  const { smallest, largest } = stepsOf(re);
  return order === 0 && !unit && smallest === 1 && largest === 1 && (re[0] === 0 || re[0] === 1);
}

/** Of several clocks, the one that ticks on the most rows; the first among equals. */
function finest(times: Column[]): Column | undefined {
  if (times.length < 2) return times[0];
  const ticks = times.map(({ re }) => stepsOf(re)).map(({ rises, falls }) => Math.abs(rises - falls));
  return times[ticks.indexOf(Math.max(...ticks))];
}

/** Even steps, or a steady rise for too long to be chance. Behind an index column, a named ramp is a signal. */
function runsLikeAxis({ re, im, name, unit, unnamed }: Column, behindIndex: boolean): boolean {
  if (im || re.length < 3 || re.some(Number.isNaN)) return false;
  const { rises, falls } = stepsOf(re);
  const steps = re.length - 1;
  if (!unnamed && (positionName.test(name) || unit.endsWith('Hz'))) {
    return (rises === steps || falls === steps) && (!behindIndex || /^f/i.test(name));
  }
  if (behindIndex) return false;
  if (falls === steps) return steps > 3 && isEvenlySpaced(re.toReversed());
  return falls === 0 && rises > 0 && (isEvenlySpaced(re) || (rises >= 0.9 * steps && steps >= (unnamed ? 3 : 12)));
}

function guessedAxisNote(column: Column, counts: boolean): Note {
  const subject = column.unnamed ? column.name[0].toUpperCase() + column.name.slice(1) : `Column ${quoted(column)}`;
  const asSignal = useAsSignal(column);
  if (counts) return info(`${subject} counts the samples, so it was taken as an index.`, asSignal);
  const inSeconds = { label: 'It is time in seconds', options: { time: `${column.name} (s)` } };
  return info(`${subject} runs steadily, so it was taken as the axis.`, asSignal, ...(column.unit ? [] : [inSeconds]));
}
