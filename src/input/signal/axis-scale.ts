/** The unit, the name and the origin of the axis that a time column gives. */
import { info, type Note, warning } from '../../core/note';
import type { Axis } from '../../core/signal';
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
  { per: 1, word: 'seconds' },
  { per: 1e3, word: 'milliseconds' },
  { per: 1e6, word: 'microseconds' },
  { per: 1e9, word: 'nanoseconds' },
];

/** Unix times from 1995 to 2065. */
const isEpoch = (seconds: number) => seconds > 8e8 && seconds < 3e9;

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
