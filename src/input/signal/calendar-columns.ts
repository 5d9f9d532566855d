/** A date spread over numeric columns: year, month, day, hour, minute, second. */
import { tabulate } from '../../core/samples';
import type { Column } from './column';
import { stepsOf } from './spacing';

const partNames = [
  /^(year|yr|yy|yyyy|jahr)$/i,
  /^(month|mon|mo|mm|monat)$/i,
  /^(day|dy|dd|da|tag)$/i,
  /^(hour|hr|hh|stunde)$/i,
  /^(minute|min|mn|mi|mm)$/i,
  /^(second|sec|ss)$/i,
];

/** The time that the parts spell, where there is a year and at least a month or a quarter. */
export function calendarColumns(columns: Column[]): { time: Column; parts: Column[] } | undefined {
  const parts: Column[] = [];
  for (const pattern of partNames) {
    const part = columns.find(
      (column) => pattern.test(column.name.replace(/( \d)$/, '')) && !column.stamps && !parts.includes(column),
    );
    if (!part) break;
    parts.push(part);
  }
  const quarter = parts.length === 1 ? columns.find(({ name }) => /^(quarter|qtr)$/i.test(name)) : undefined;
  if (quarter) parts.push(quarter);
  if (parts.length < 2 || parts.length === columns.length) return undefined;

  const [year, month, day, hour, minute, second] = parts.map(({ re }) => re);
  const common = { name: 'date', locate: parts[0].locate };
  const { smallest, largest } = stepsOf(parts.at(2)?.re ?? year);
  if (parts.length === 2 || (parts.length === 3 && smallest === 0 && largest === 0)) {
    const re = tabulate(year.length, (row) => year[row] + (month[row] - 1) / (quarter ? 4 : 12));
    return { time: { ...common, re, unit: 'year', stamps: {} }, parts };
  }
  const milliseconds = (row: number) =>
    Date.UTC(year[row], month[row] - 1, day[row], hour?.[row] ?? 0, minute?.[row] ?? 0) + 1000 * (second?.[row] ?? 0);
  const [unit, size] = parts.length > 3 ? ['s', 1000] : ['day', 86_400_000];
  const origin = milliseconds(0);
  const re = tabulate(year.length, (row) => (milliseconds(row) - origin) / size);
  return { time: { ...common, re, unit, stamps: { since: isoStamp(origin) } }, parts };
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
