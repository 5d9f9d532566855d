/** Dates and times of day as they are written. No time zone is applied but one that the stamp itself gives. */
import { toAscii } from './number-cell';

interface Stamp {
  /** yyyymmdd, or 0 for a time of day alone. */
  date: number;
  /** The fields may mean something else: 01/02/2024 is taken month first, and a lone 0:15 as hours and minutes. */
  ambiguous: boolean;
  /** Since midnight, less the stamp's own offset from UTC; undefined for a date alone. */
  seconds: number | undefined;
}

export const monthNames = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const monthWord =
  '(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?';

/** Each form, with the groups that hold its year, month and day. */
const dateForms: [pattern: RegExp, year: number, month: number, day: number][] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, 1, 3, 4],
  [/^(\d{4})(?:[-/]|M)(\d\d?)$/, 1, 2, 0],
  [/^(\d\d?)\/(\d{4})$/, 2, 1, 0],
  [/^(\d{4})年(\d\d?)月(?:(\d\d?)日)?$/, 1, 2, 3],
  [new RegExp(`^(\\d\\d?)\\.?[- /]?${monthWord}[- /]?(\\d{4}|\\d\\d)$`, 'i'), 3, 2, 1],
  [new RegExp(`^${monthWord}[- ](\\d\\d?),?[- ](\\d{4})$`, 'i'), 3, 1, 2],
  [new RegExp(`^${monthWord}[- ](\\d{4}|\\d\\d)$`, 'i'), 2, 1, 0],
  [new RegExp(`^(\\d{4})[- ]${monthWord}(?:[- ](\\d\\d?))?$`, 'i'), 1, 2, 3],
];

const clock =
  /(?:^|[T _]|, )(\d{1,3}):(\d\d)(?::(\d\d)(?:[.,:](\d+))?|[.,](\d+))? ?([AP]M)? ?(?:Z|UTC|GMT)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;

export function parseStamp(cell: string): Stamp | undefined {
  if (cell.length > 60 || cell.length < 4) return undefined;
  const text = (/^[ -~]*$/.test(cell) ? cell : toAscii(cell))
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '')
    .replace(/^([a-z]{3}) +(\d\d?) ([\d:.]{8,}(?: UTC| GMT)?) (\d{4})$/i, '$1 $2 $4 $3')
    .replace(/^(\d{4})(\d\d)(\d\d)[T_ ](\d\d):?(\d\d):?(\d\d)/, '$1-$2-$3T$4:$5:$6');
  const [, days, rest] = /^(\d+) days?,? (.*)$/.exec(text) ?? [];
  if (days) {
    const { date, seconds } = parseStamp(rest) ?? {};
    return date === 0 ? { date, ambiguous: false, seconds: 86_400 * Number(days) + (seconds ?? 0) } : undefined;
  }
  const time = clock.exec(text);
  const seconds = time ? secondsOf(time) : undefined;
  if (Number.isNaN(seconds)) return undefined;
  if (time?.index === 0) return { date: 0, ambiguous: /^\d+:\d\d$/.test(text), seconds };
  const date = parseDate(time ? text.slice(0, time.index).trimEnd() : text);
  return date && { date: date.date, ambiguous: date.ambiguous, seconds };
}

/** "12:30" is hours and minutes, but "12:30.5" minutes and seconds. */
function secondsOf(match: RegExpExecArray): number {
  const [, first, second, third = '0', fraction = '0', shortFraction, half, sign, zoneHours, zoneMinutes = '0'] = match;
  if (Number(second) > 59 || Number(third) > 60) return NaN;
  if (shortFraction) return Number(`${60 * Number(first) + Number(second)}.${shortFraction}`);
  const hours = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
  const zone = sign ? Number(`${sign}1`) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes)) : 0;
  return Number(`${3600 * hours + 60 * Number(second) + Number(third)}.${fraction}`) - zone;
}

function parseDate(text: string): { date: number; ambiguous: boolean } | undefined {
  for (const [pattern, year, month, day] of dateForms) {
    const match = pattern.exec(text);
    if (!match) continue;
    const monthNumber = Number(match[month]) || monthNames.indexOf(match[month].slice(0, 3).toLowerCase()) + 1;
    const date = packDate(match[year], monthNumber, Number((day && match[day]) || 1));
    return isDate(date) ? { date, ambiguous: false } : undefined;
  }
  const quarter = /^(\d{4})[- ]?Q([1-4])$|^Q([1-4])[- ](\d{4})$/i.exec(text);
  if (quarter) {
    return {
      date: packDate(quarter[1] ?? quarter[4], 3 * Number(quarter[2] ?? quarter[3]) - 2, 1),
      ambiguous: false,
    };
  }
  const either = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(text);
  const date = either ? packDate(either[4], Number(either[1]), Number(either[3])) : 0;
  return isDate(date) || isDate(swapDayAndMonth(date)) ? { date, ambiguous: true } : undefined;
}

/** Two-digit years run from 1969 to 2068, as in POSIX. */
function packDate(year: string, month: number, day: number): number {
  const century = year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900;
  return (century + Number(year)) * 10_000 + month * 100 + day;
}

export function unpackDate(date: number): { year: number; month: number; day: number } {
  return { year: Math.floor(date / 10_000), month: Math.floor(date / 100) % 100, day: date % 100 };
}

export function swapDayAndMonth(date: number): number {
  const { year, month, day } = unpackDate(date);
  return year * 10_000 + day * 100 + month;
}

/** Days since 1970. */
export function dayNumber(date: number): number {
  const { year, month, day } = unpackDate(date);
  return Date.UTC(year, month - 1, day) / 86_400_000;
}

export function isDate(date: number): boolean {
  const { year, month, day } = unpackDate(date);
  if (year < 100 || month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || dayNumber(date) < dayNumber(date - day + 101);
}
