/** The units in which a filter's frequencies and times are shown. */
import { formatQuantity } from '../../core/format';
import { type Axis, hasRate } from '../../core/signal';
import { frequencyUnit } from '../../core/units';

export interface Scales {
  /** Of frequency. */
  unit: string;
  /** Cycles per unit of time, from radians per sample, or per second in an analog filter. */
  frequency: (omega: number) => number;
  /** The time of one sample, or of an analog filter's second. */
  period: number;
  timeUnit: string;
}

export function scalesOf(axis: Axis, analog: boolean | undefined): Scales {
  const rate = analog ? 1 : axis.rate;
  return {
    unit: analog ? 'Hz' : frequencyUnit(axis),
    frequency: (omega) => (omega / (2 * Math.PI)) * rate,
    period: 1 / rate,
    timeUnit: analog ? 's' : hasRate(axis) ? axis.unit : 'sample',
  };
}

/** With enough digits to tell the edges of a narrow band apart. */
export function frequencyTexts(omegas: number[], { frequency, unit }: Pick<Scales, 'frequency' | 'unit'>): string[] {
  const closeness = omegas.length === 2 ? omegas[1] / (omegas[1] - omegas[0]) : 1;
  const digits = Math.min(15, Math.max(4, 2 + Math.ceil(Math.log10(closeness))));
  return omegas.map((omega) => formatQuantity(frequency(omega), unit, digits));
}
