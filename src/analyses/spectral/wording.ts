/** Frequencies and moments as a sentence about one signal gives them. */
import { formatQuantity } from '../../core/format';
import { hasRate, type Signal } from '../../core/signal';
import { cadenceOf, cycleUnit, formatPosition, formatSpan } from '../../core/units';

export function cyclesOf({ axis, re }: Signal): { unit: string; per: number } {
  return cycleUnit(axis, re.length / axis.rate);
}

/** "440 Hz", "2 cycles/day". */
export function frequencyInWords(frequency: number, signal: Signal, digits = 4): string {
  const { unit, per } = cyclesOf(signal);
  return formatQuantity(frequency * per, frequency === 0 ? '' : unit, digits).replace(/^1 cycles/, '1 cycle');
}

/** "440 Hz (period 2.273 ms)", "1 cycle/day (period 24 h, daily)". */
export function withPeriod(frequency: number, signal: Signal, digits = 4): string {
  const period = 1 / Math.abs(frequency);
  const cadence = signal.axis.unit === 'year' ? undefined : cadenceOf(period, signal.axis, 0.005);
  const span = formatSpan(period, signal.axis, digits);
  return `${frequencyInWords(frequency, signal, digits)} (period ${span}${cadence ? `, ${cadence}` : ''})`;
}

/** "250 ms", "2024-03-01", "sample 128". */
export function momentInWords(position: number, { axis }: Signal): string {
  return hasRate(axis) ? formatPosition(position, axis) : `sample ${Math.round(position)}`;
}
