import { formatNumber, formatQuantity } from './format';
import type { Axis } from './signal';

/** The unit of frequency along an axis: Hz, cycles/sample, cycles/year, or cycles/unit for a bare number. */
export function frequencyUnit({ unit }: Axis): string {
  return unit === 's' ? 'Hz' : `cycles/${unit || 'unit'}`;
}

/** "48 kHz", "1 per year". */
export function formatRate({ rate, unit }: Axis): string {
  return unit === 's' ? formatQuantity(rate, 'Hz', 6) : `${formatNumber(rate, 6)} per ${unit || 'unit'}`;
}

/** Larger units for long stretches, each with the length from which it reads better. */
const longUnits: Record<string, { from: number; size: number; unit: string }[] | undefined> = {
  s: [
    { from: 172_800, size: 86_400, unit: 'day' },
    { from: 7200, size: 3600, unit: 'h' },
    { from: 600, size: 60, unit: 'min' },
  ],
  day: [{ from: 730, size: 365.25, unit: 'year' }],
};

/** A length along an axis, such as a period or a delay: "41.67 µs", "24 h", "8 samples". */
export function formatSpan(length: number, { unit }: Axis, digits = 4): string {
  const longer = Object.hasOwn(longUnits, unit)
    ? longUnits[unit]?.find(({ from }) => Math.abs(length) >= from)
    : undefined;
  return longer ? formatQuantity(length / longer.size, longer.unit, digits) : formatQuantity(length, unit, digits);
}
