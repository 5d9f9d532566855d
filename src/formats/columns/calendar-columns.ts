/** A date spread over numeric columns: year, month, day, hour, minute, second. */
import { info, type Note } from '../../core/note';
import { type Column, ignoreTime } from './column';
import { stepsOf } from './spacing';

const partNames = [
  /^(year|yr|yy|yyyy|jahr)$/i,
  /^(month|mon|mo|mm|monat)$/i,
  /^(day|dy|dd|da|tag)$/i,
  /^(hour|hr|hh|stunde)$/i,
  /^(minute|min|mn|mi|mm)$/i,
  /^(second|sec|ss)$/i,
];

const partRanges = [
  [1600, 2200],
  [1, 12],
  [1, 31],
  [0, 24],
  [0, 59],
  [0, 60],
];

function namedParts(columns: Column[]): Column[] {
  const parts: Column[] = [];
  for (const pattern of partNames) {
    const names = (column: Column) => pattern.test(column.name.replace(/ \d$/, ''));
    const part = columns.find((column) => names(column) && !column.stamps && !parts.includes(column));
    if (!part) break;
    parts.push(part);
  }
  return parts.length === 1 ? [...parts, ...columns.filter(isQuarter).slice(0, 1)] : parts;
}

function isQuarter({ name }: Column): boolean {
  return /^(quarter|qtr)$/i.test(name);
}

/** With no header: the fewest leading columns that lie in the ranges of a date and put the rows in strict order. */
function unnamedParts(columns: Column[]): Column[] {
  for (const [at, [lowest, highest]] of partRanges.entries()) {
    const fits = (value: number) => Number.isInteger(value) && value >= lowest && value <= highest;
    if (!columns.at(at)?.unnamed || !columns[at].re.every(fits)) break;
    const parts = columns.slice(0, at + 1);
    const order = columns[0].re.map((_, row) => parts.reduce((key, { re }) => 100 * key + re[row], 0));
    if (stepsOf(order).smallest > 0) return parts;
  }
  return [];
}

/** The time that the parts spell, where there is a date and an hour, or a year and at least a month or a quarter. */
export function calendarColumns(columns: Column[]): { time: Column; parts: Column[]; notes: Note[] } | undefined {
  const dated = columns.find(({ stamps, unit }) => stamps && unit === 'day');
  const hour = columns.find(({ name, stamps }) => !stamps && partNames[3].test(name));
  if (dated && hour) {
    const re = dated.re.map((day, row) => 3600 * (24 * day + hour.re[row]));
    return { time: { ...dated, re, unit: 's' }, parts: [dated, hour], notes: [] };
  }
  const guessed = columns[0].unnamed && columns[1].unnamed;
  const parts = guessed ? unnamedParts(columns) : namedParts(columns);
  if (parts.length < 2 || parts.length === columns.length) return undefined;
  const decimalYears = columns.filter(({ re }) => re.every((value, row) => Math.floor(value) === parts[0].re[row]));
  const notes = guessed ? [info(`The first ${parts.length} columns were read as a date.`, ignoreTime)] : [];
  return {
    time: { name: 'date', locate: parts[0].locate, ...timeOf(parts) },
    parts: [...parts, ...decimalYears],
    notes,
  };
}

function timeOf(parts: Column[]): Pick<Column, 're' | 'unit' | 'stamps'> {
  const [year, month, day, hour, minute, second] = parts.map(({ re }) => re);
  if (parts.length === 2 || (parts.length === 3 && day.every((value) => value === day[0]))) {
    const perYear = isQuarter(parts[1]) ? 4 : 12;
    return { re: year.map((whole, row) => whole + (month[row] - 1) / perYear), unit: 'year', stamps: {} };
  }
  const milliseconds = (row: number) =>
    Date.UTC(year[row], month[row] - 1, day[row], hour?.[row] ?? 0, minute?.[row] ?? 0) + 1000 * (second?.[row] ?? 0);
  const [unit, size] = parts.length > 3 ? ['s', 1000] : ['day', 86_400_000];
  const origin = milliseconds(0);
  return { re: year.map((_, row) => (milliseconds(row) - origin) / size), unit, stamps: { since: isoStamp(origin) } };
}

/** "2024-03-01 10:00:00.25", without the parts at the end that are zero. */
export function isoStamp(epochMilliseconds: number): string | undefined {
  const date = new Date(epochMilliseconds);
  if (Number.isNaN(date.getTime())) return undefined;
  return date
    .toISOString()
    .replace('T', ' ')
    .replace(/( 00:00:00)?\.000Z$|0*Z$/, '');
}
