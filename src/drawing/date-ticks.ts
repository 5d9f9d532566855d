/** Ticks at round dates and times. Moments are milliseconds since 1970, and are shown with no time zone. */
import { formatMoment } from '../core/units';
import type { Bounds } from '../worker/views';

const [second, minute, hour, day] = [1000, 60_000, 3_600_000, 86_400_000];
const month = 30.44 * day;
const monthNames = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const times = (unit: number, counts: number[]) => counts.map((count) => count * unit);
const steps = [
  ...times(second, [1, 2, 5, 10, 15, 30]),
  ...times(minute, [1, 2, 5, 10, 15, 30]),
  ...times(hour, [1, 2, 3, 6, 12]),
  ...times(day, [1, 2, 4, 7, 14]),
  ...times(month, [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000]),
];

/** Under ten seconds, the time from the start reads better than the clock. */
export function suitsDates([from, to]: Bounds): boolean {
  return to - from >= 10 * second && from > -6e13 && to < 2e14;
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, j) => (first + j) * step);
}

function labelOf(moment: number, step: number): string {
  const date = new Date(moment);
  const [year, name] = [String(date.getUTCFullYear()), monthNames[date.getUTCMonth()]];
  if (step >= month) return date.getUTCMonth() === 0 ? year : name;
  return moment % day === 0 ? `${date.getUTCDate()} ${name}` : formatMoment(moment, step).slice(11);
}

export function dateTicks([from, to]: Bounds, most: number): { moment: number; label: string }[] {
  const step = steps.find((candidate) => (to - from) / candidate <= most) ?? to - from;
  const monthOf = (moment: number) => 12 * new Date(moment).getUTCFullYear() + new Date(moment).getUTCMonth();
  const moments =
    step < month
      ? multiples(from, to, step)
      : multiples(monthOf(from), monthOf(to), Math.round(step / month)).map((count) =>
          new Date(0).setUTCFullYear(0, count),
        );
  return moments.filter((moment) => moment >= from).map((moment) => ({ moment, label: labelOf(moment, step) }));
}

/** The part of the date that the labels may leave out. */
export function dateTitle([from, to]: Bounds): string {
  const [first, last] = [from, to].map((moment) => formatMoment(moment, day));
  if (to - from < 2 * day) return `Time ${first === last ? 'on' : 'from'} ${first}`;
  const years = [...new Set([first, last].map((date) => date.slice(0, 4)))];
  return to - from < 24 * month ? `Date (${years.join('–')})` : 'Date';
}
