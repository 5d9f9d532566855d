/** The unit, the name and the origin of the axis that a time column gives. */
import { info, type Note, warning } from '../../core/note';
import type { Axis } from '../../core/signal';
import { medianStep } from './arrival-times';
import { isoStamp } from '../../formats/columns/calendar-columns';
import { type Column, quoted, useAsSignal } from '../../formats/columns/column';
import { type AxisScale, namesTime, timeScale, timeUnitIn, unitSymbolOf } from '../../formats/columns/heading';

export interface ColumnScale extends AxisScale {
  name: string;
  /** The value of the column at which the axis is zero. */
  zero: number;
  epoch?: Axis['epoch'];
  notes: Note[];
}

const epochUnits = [
  { per: 1, word: 'seconds', symbol: 's' },
  { per: 1e3, word: 'milliseconds', symbol: 'ms' },
  { per: 1e6, word: 'microseconds', symbol: 'µs' },
  { per: 1e9, word: 'nanoseconds', symbol: 'ns' },
];

/** Unix times from 1995 to 2065. */
const isEpoch = (seconds: number) => seconds > 8e8 && seconds < 3e9;

/** Steps at which people log by the clock: any under half an hour, whole quarters of an hour, and about so many hours. */
function isLoggingStep(seconds: number): boolean {
  const isNear = (hours: number) => Math.abs(seconds / (3600 * hours) - 1) < 0.01;
  return seconds < 1800 || seconds % 900 === 0 || [0.5, 1, 2, 3, 4, 6, 8, 12, 24, 48, 168].some(isNear);
}

/**
 * The unit of a device's own counter. Its steady steps are none at which one logs, be it in seconds or in Unix time;
 * of microseconds and nanoseconds, the one is taken that gives over 2 Hz.
 */
function uptimeUnit(times: Float64Array): (typeof epochUnits)[number] | undefined {
  const step = medianStep(times);
  const epoch = epochUnits.find(({ per }) => isEpoch(times[0] / per));
  const head = times.subarray(0, 256);
  const steady =
    head.filter((time, row) => Math.abs(time - head[row - 1] - step) < step / 4).length >= 0.7 * (head.length - 1);
  const isPlausible = isLoggingStep(step / (epoch?.per ?? 1)) && (epoch !== undefined || times[0] < 1e11);
  if (isPlausible || !head.every(Number.isInteger) || (!steady && (epoch || times[0] < 1e11))) return undefined;
  return epochUnits[step < 500 ? 1 : step < 5e5 ? 2 : 3];
}

/** The inverse of `isoStamp`. A time of day alone is no moment. */
function momentOf(stamp = ''): number | undefined {
  const [date, time = '00:00:00'] = stamp.split(' ');
  const moment = Date.parse(`${date}T${time}Z`);
  return Number.isNaN(moment) ? undefined : moment;
}

export function scaleOf(column: Column, times: Float64Array): ColumnScale {
  const { stamps, unnamed } = column;
  const [first, last] = [times[0], times[times.length - 1]];
  const name = stamps?.since ? `Time from ${stamps.since}` : unnamed && !stamps ? 'x' : column.name;
  const plain = { name, epoch: momentOf(stamps?.since), zero: 0, notes: [], size: 1, per: 1 };
  const unit = column.unit || unitSymbolOf(timeUnitIn(column.name) ?? '');
  const stated = timeScale(unit);
  if (unit && stated?.unit !== 's') return { ...plain, unit, ...stated };

  const named = !unnamed && namesTime(column.name) !== undefined;
  const uptime = named && !unit && !stamps && !/date/i.test(column.name) ? uptimeUnit(times) : undefined;
  if (uptime) {
    const others = epochUnits
      .filter((other) => other !== uptime)
      .map(({ symbol }) => ({ label: `It is in ${symbol}`, options: { time: `${column.name} (${symbol})` } }));
    const guess = warning(
      `${quoted(column)} has no unit. It was taken as ${uptime.word}, which gives a likely rate.`,
      ...others,
    );
    return { ...plain, unit: 's', per: uptime.per, zero: first, notes: [guess] };
  }
  const epoch = epochUnits.find(
    ({ per }) => isEpoch(first / per) && isEpoch(last / per) && per === (stated?.per ?? per),
  );
  if (epoch && !stamps && (named || unnamed || stated) && (stated?.size ?? 1) === 1) {
    const evident = stated !== undefined || (named && epoch.per === 1);
    const asSeconds = { label: 'It is in seconds', options: { time: `${column.name} (s)` } };
    const guess = info(
      `${quoted(column)} was taken as Unix time in ${epoch.word}.`,
      ...(epoch.per > 1 ? [asSeconds] : []),
    );
    const since = `Time from ${isoStamp((first / epoch.per) * 1000)} UTC`;
    const counted = { name: since, unit: 's', per: epoch.per, zero: first, epoch: (first / epoch.per) * 1000 };
    return { ...plain, ...counted, notes: evident ? [] : [guess] };
  }
  if (named && /[([][^)\]]*\d/.test(column.name.slice(0, 200))) {
    const doubt = warning(
      `The unit in ${quoted(column)} was not understood. If it is not ${unit || 's'}, give the rate.`,
    );
    return { ...plain, unit: 's', ...stated, notes: [doubt] };
  }
  if (stated) return { ...plain, ...stated };
  if (!named) return { ...plain, unit: '' };

  const step = (last - first) / (times.length - 1);
  const otherUnit = (label: string, symbol: string) => ({ label, options: { time: `${column.name} (${symbol})` } });
  if (first >= 1000 && last < 2200 && step <= 10 && /date/i.test(column.name)) return { ...plain, unit: 'year' };
  // Spreadsheets count days from 1900: these are the years 1954 to 2064.
  const isSerial = first > 20_000 && last < 60_000;
  if (isSerial && /date|datum/i.test(column.name)) {
    const note = info(
      `${quoted(column)} was taken as a spreadsheet's count of days.`,
      otherUnit('It is in seconds', 's'),
    );
    return { ...plain, unit: 'day', epoch: Date.UTC(1899, 11, 30), notes: [note] };
  }
  const doubts = [
    ...(step > 1 && times.every(Number.isInteger)
      ? [otherUnit('It is in ms', 'ms'), otherUnit('It is in µs', 'µs')]
      : []),
    ...(first >= 1600 && last < 2200 && step <= 1 ? [otherUnit('It is in years', 'year')] : []),
    ...(isSerial || /date/i.test(column.name) ? [otherUnit('It is in days', 'day')] : []),
    // "T" may be a temperature, and "reaction time" a signal.
    ...(namesTime(column.name) === 'plain' ? [] : [useAsSignal(column)]),
  ];
  const notes =
    doubts.length > 0 ? [info(`${quoted(column)} has no unit, so it was taken as time in seconds.`, ...doubts)] : [];
  return { ...plain, unit: 's', notes };
}
