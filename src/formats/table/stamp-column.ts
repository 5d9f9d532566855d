/** Dates and times of day to numbers: seconds where there is a clock, years for calendar months, else days. */
import { info, type Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import { isoStamp } from '../columns/calendar-columns';
import { type Column, quoted } from '../columns/column';
import { namesTime } from '../columns/heading';
import { stepsOf } from '../columns/spacing';
import { dayNumber, isDate, swapDayAndMonth, unpackDate } from './stamp-cell';

const secondsPerDay = 86_400;

/** A column whose `re` is still yyyymmdd (0 without a date), beside the seconds since midnight where any were written. */
export interface StampedColumn extends Column {
  seconds?: Float64Array | undefined;
  ambiguous?: boolean | undefined;
}

/** Converts every column of stamps, joining a column of dates and one of times of day. */
export function resolveStamps(read: StampedColumn[], options: ReadOptions, notes: Note[]): Column[] {
  const columns = read.map((column, order) => (column.stamps ? column : (asCompactDates(column, order) ?? column)));
  const dates = columns.find(({ stamps, seconds }) => stamps && !seconds);
  const clock = dates && columns.find(({ seconds, re }) => seconds && !re.some((date) => date > 0));
  return columns.flatMap((column) => {
    if (column === clock) return [];
    if (!column.stamps) return [column];
    const { seconds, ambiguous, ...rest } = column === dates ? { ...column, seconds: clock?.seconds } : column;
    if (ambiguous && seconds && !rest.re.some((date) => date > 0))
      return [{ ...rest, ...toAxis(rest.re, settleClock(rest, seconds, options, notes)) }];
    const ordered = ambiguous ? settleOrder(rest, seconds, options, notes) : rest.re;
    return [{ ...rest, ...toAxis(ordered, seconds) }];
  });
}

/** Integers such as 19580329 or 195803, in a column named for dates or, for the longer form, in the first. */
function asCompactDates(column: Column, order: number): StampedColumn | undefined {
  const { re, name, unit } = column;
  const isYear = (value: number, digits: number) => value >= 1600 * 10 ** digits && value < 2200 * 10 ** digits;
  const digits = [2, 4, 8, 10].find((count) => isYear(re[0], count));
  const named = /date|day|month|period|^y{2,4}-?mm|^ym$/i.test(name);
  if (
    digits === undefined ||
    !/^(day|month|)$/.test(unit) ||
    !(named || (digits > 2 && (order === 0 || namesTime(name))))
  )
    return undefined;
  const dates = re.map((value) => (digits === 2 ? value * 100 + 1 : Math.floor(value / 10 ** (digits - 4))));
  const fits = (value: number, row: number) =>
    Number.isNaN(value) || (Number.isInteger(value) && isYear(value, digits) && isDate(dates[row]));
  if (!re.every(fits) || (!named && (re.length < 3 || stepsOf(re).falls > 0))) return undefined;
  if (digits <= 4) return { ...column, re: dates, stamps: {} };
  const clocks = re.map((value) => (value * 10 ** (10 - digits)) % 1e6);
  if (clocks.some((clock) => clock >= 240_000 || clock % 10_000 >= 6000 || clock % 100 >= 60)) return undefined;
  const seconds = clocks.map(
    (clock) => 3600 * Math.floor(clock / 1e4) + 60 * (Math.floor(clock / 100) % 100) + (clock % 100),
  );
  return { ...column, re: dates, seconds, stamps: {} };
}

/** Day first or month first: whichever gives real dates; failing that, whichever steps more evenly, then less far. */
function settleOrder(column: Column, seconds: Float64Array | undefined, options: ReadOptions, notes: Note[]) {
  const readings = { mdy: column.re, dmy: column.re.map(swapDayAndMonth) };
  const firstBad = (order: 'mdy' | 'dmy') => readings[order].findIndex((date) => !Number.isNaN(date) && !isDate(date));
  const words = { mdy: 'month first', dmy: 'day first' };
  const possible = (options.dates ? [options.dates] : (['dmy', 'mdy'] as const)).filter((order) => firstBad(order) < 0);
  if (possible.length === 1) return readings[possible[0]];
  if (possible.length === 0) {
    const row = options.dates ? firstBad(options.dates) : Math.max(firstBad('dmy'), firstBad('mdy'));
    const cause = options.dates
      ? `cannot be read ${words[options.dates]}`
      : 'are day first in some rows and month first in others';
    throw new Refusal(`The dates of ${quoted(column)} ${cause}.`, {
      place: column.locate?.(row),
      remedies: options.dates ? [{ label: 'Detect the order', options: { dates: null } }] : [],
    });
  }
  const [dmy, mdy] = possible.map((order) => {
    const { re, unit } = toAxis(readings[order], seconds);
    const { smallest, largest } = stepsOf(re);
    const days = unit === 'year' ? 365 : unit === 'day' ? 1 : 1 / secondsPerDay;
    return { spread: Math.round((largest - smallest) * days), step: Math.max(largest, -smallest) * days };
  });
  const [taken, other] = (dmy.spread - mdy.spread || dmy.step - mdy.step) <= 0 ? possible : possible.toReversed();
  if (column.re.length > 1 && dmy.step !== mdy.step) {
    const remedy = { label: `Read them ${words[other]}`, options: { dates: other } };
    notes.push(
      info(`The dates of ${quoted(column)} can be read either way round; they were read ${words[taken]}.`, remedy),
    );
  }
  return readings[taken];
}

/** 0:15 with no date: as the `time` option or the heading spells it; else hours and minutes, if they fit in a day. */
function settleClock(column: Column, asHours: Float64Array, { time = '' }: ReadOptions, notes: Note[]): Float64Array {
  if (asHours.some((seconds) => seconds % 60 > 0)) return asHours;
  const spelt = /\b([hm])[a-z]{0,6}:[ms]/i.exec(`${time} ${column.unit} ${column.name}`)?.[1].toLowerCase();
  const inMinutes = spelt ? spelt === 'm' : asHours.some((seconds) => seconds > secondsPerDay);
  const [taken, other] = inMinutes ? ['mm:ss', 'hh:mm'] : ['hh:mm', 'mm:ss'];
  if (!spelt) {
    const remedy = { label: `Read them as ${other}`, options: { time: `${column.name} (${other})` } };
    notes.push(info(`The times of ${quoted(column)} were read as ${taken}, though they may be ${other}.`, remedy));
  }
  return inMinutes ? asHours.map((seconds) => seconds / 60) : asHours;
}

function toAxis(dates: Float64Array, clock: Float64Array | undefined): Pick<Column, 're' | 'unit' | 'stamps'> {
  const first = dates.findIndex((date, row) => !Number.isNaN(date + (clock?.[row] ?? 0)));
  if (clock && dates[first] === 0)
    return { re: aroundTheDial(clock), unit: 's', stamps: { since: clockText(clock[first]) } };
  const years = !clock || clock.every((time) => time === clock[first]) ? calendarYears(dates) : undefined;
  if (years) return { re: years, unit: 'year', stamps: {} };

  const origin = dayNumber(dates[first]);
  let [lastDate, lastDay] = [NaN, NaN];
  const days = dates.map((date) => {
    if (date !== lastDate) [lastDate, lastDay] = [date, dayNumber(date) - origin];
    return lastDay;
  });
  const since = isoStamp(1000 * (origin * secondsPerDay + (clock?.[first] ?? 0)));
  if (!clock) return { re: days, unit: 'day', stamps: { since } };
  return {
    re: days.map((day, row) => toNanosecond(day * secondsPerDay + (clock[row] - clock[first]))),
    unit: 's',
    stamps: { since },
  };
}

/** Clears the round-off of subtracting two times of day, so that a stamp keeps the digits that it was written with. */
function toNanosecond(seconds: number): number {
  return Math.abs(seconds) < 1e6 ? Math.round(seconds * 1e9) / 1e9 : seconds;
}

/** Dates a whole number of months apart, on the same day of the month, about its middle, or at its end. */
function calendarYears(dates: Float64Array): Float64Array | undefined {
  const known = dates.filter((date) => !Number.isNaN(date));
  const sameDay = (date: number) => date % 100 === known[0] % 100;
  const within = (from: number, to: number) => (date: number) => date % 100 >= from && date % 100 <= to;
  const monthly = [sameDay, within(1, 4), within(14, 17), within(26, 31)].some((test) => known.every(test));
  const monthOf = (date: number) => Math.floor(date / 100);
  if (
    !monthly ||
    known.length < 2 ||
    known.some((date, row) => date !== known[row - 1] && monthOf(date) === monthOf(known[row - 1]))
  )
    return undefined;
  if (known.every((date) => date === known[0])) return undefined;
  return dates.map((date) => unpackDate(date).year + (unpackDate(date).month - 1) / 12);
}

/** A clock that falls back by over half its dial has gone round: in a day, or in an hour if it shows only mm:ss. */
function aroundTheDial(clock: Float64Array): Float64Array {
  const origin = clock.find((time) => !Number.isNaN(time)) ?? 0;
  const dial = clock.some((time) => time >= 3600) ? secondsPerDay : 3600;
  let [turns, previous] = [0, origin];
  return clock.map((time) => {
    if (time < previous - dial / 2) turns++;
    if (!Number.isNaN(time)) previous = time;
    return toNanosecond(turns * dial + (time - origin));
  });
}

function clockText(seconds: number): string | undefined {
  return isoStamp(1000 * seconds)?.slice(11) || '00:00:00';
}
