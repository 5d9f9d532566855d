import { formatNumber, formatQuantity } from './format';
import type { Axis } from './signal';

/** The unit of frequency along an axis: Hz, cycles/sample, cycles/year, or cycles/unit for a bare number. */
export function frequencyUnit({ unit }: Axis): string {
  return unit === 's' ? 'Hz' : `cycles/${unit || 'unit'}`;
}

/** The units of time that an axis may have, in seconds. The year is Julian. */
export const secondsIn = new Map([
  ['s', 1],
  ['day', 86_400],
  ['year', 365.25 * 86_400],
]);

/** In days. Months and years vary in length, so their names allow more. */
const cadences = [
  { name: 'hourly', days: 1 / 24, slack: 0.001 },
  { name: 'daily', days: 1, slack: 0.001 },
  { name: 'weekly', days: 7, slack: 0.001 },
  { name: 'monthly', days: 365.25 / 12, slack: 0.004 },
  { name: 'quarterly', days: 365.25 / 4, slack: 0.004 },
  { name: 'yearly', days: 365.25, slack: 0.003 },
];

/** "weekly" for a length along an axis that is a week, to within the fraction `slack`. */
export function cadenceOf(length: number, { unit }: Axis, slack = 0): string | undefined {
  const days = (length * (secondsIn.get(unit) ?? NaN)) / 86_400;
  return cadences.find((each) => Math.abs(days / each.days - 1) <= Math.max(slack, each.slack))?.name;
}

/** As people say it: "48 kHz", "weekly", "every 15 min", "4 per day". */
export function formatRate(axis: Axis): string {
  const { rate, unit } = axis;
  const cadence = cadenceOf(1 / rate, axis);
  if (cadence) return cadence;
  if (secondsIn.has(unit) && rate < 1) return `every ${formatSpan(1 / rate, axis, 5)}`;
  return unit === 's' ? formatQuantity(rate, 'Hz', 6) : `${formatNumber(rate, 6)} per ${unit || 'unit'}`;
}

/** The unit in which people count the cycles of a slow record `span` long, and how many of the axis's own make one. */
export function cycleUnit(axis: Axis, span: number): { unit: string; per: number } {
  const [step, whole] = [1 / axis.rate, span].map((length) => length * (secondsIn.get(axis.unit) ?? NaN));
  const [day, year] = [86_400, 365.25 * 86_400];
  if (step >= day / 2 && whole >= 2 * year && axis.epoch !== undefined)
    return { unit: 'cycles/year', per: (year * span) / whole };
  if (axis.unit === 's' && step >= 30 && whole >= day) return { unit: 'cycles/day', per: day };
  if (axis.unit === 's' && step >= 10 && whole >= 3600) return { unit: 'cycles/h', per: 3600 };
  return { unit: frequencyUnit(axis), per: 1 };
}

/** Other units for stretches, each with the length from which it reads better. */
const longUnits: Record<string, { from: number; size: number; unit: string }[] | undefined> = {
  s: [
    { from: 172_800, size: 86_400, unit: 'day' },
    { from: 7200, size: 3600, unit: 'h' },
    { from: 600, size: 60, unit: 'min' },
  ],
  day: [{ from: 730, size: 365.25, unit: 'year' }],
  year: [
    { from: 0.95, size: 1, unit: 'year' },
    { from: 0.08, size: 1 / 12, unit: 'month' },
  ],
};

/** A length along an axis, such as a period or a delay: "41.67 µs", "24 h", "8 samples". */
export function formatSpan(length: number, { unit }: Axis, digits = 4): string {
  const longer = Object.hasOwn(longUnits, unit)
    ? longUnits[unit]?.find(({ from }) => Math.abs(length) >= from)
    : undefined;
  return longer ? formatQuantity(length / longer.size, longer.unit, digits) : formatQuantity(length, unit, digits);
}

/** The date and time at a position, in milliseconds since 1970; NaN unless the axis has dates. */
export function momentAt(
  position: number,
  { epoch, unit = '' }: { epoch?: number | undefined; unit?: string | undefined },
): number {
  return (epoch ?? NaN) + 1000 * position * (secondsIn.get(unit) ?? NaN);
}

/** "2024-03-01 10:15", as fine as `grain` milliseconds needs. Stamps are shown as written, with no time zone. */
export function formatMoment(moment: number, grain: number): string {
  const [length, size] =
    grain >= 86_400_000 ? [10, 1] : grain >= 60_000 ? [16, 60_000] : grain >= 1000 ? [19, 1000] : [23, 1];
  return new Date(size * Math.round(moment / size)).toISOString().slice(0, length).replace('T', ' ');
}

/** A place on an axis: "250 ms", "1987", "2024-03-01". */
export function formatPosition(position: number, axis: Axis): string {
  const moment = momentAt(position, axis);
  if (Math.abs(moment) < 2e14) return formatMoment(moment, momentAt(1 / axis.rate, { ...axis, epoch: 0 }));
  if (axis.unit === 'year' && position > 1000) return formatNumber(position, 5);
  return Math.abs(axis.start * axis.rate) > 1e3
    ? formatQuantity(position, axis.unit, 7)
    : formatSpan(position, axis, 3);
}
