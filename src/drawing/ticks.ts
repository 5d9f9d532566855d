import { formatNumber, formatQuantity, prefixedUnit, superscript } from '../core/format';
import { formatMoment, momentAt } from '../core/units';
import type { Bounds } from '../worker/views';
import { dateTicks, dateTitle, suitsDates } from './date-ticks';
import type { Scale } from './scale';

/** A tick without a label is a minor one. */
export interface Tick {
  value: number;
  label: string;
}

export function labelWithUnit({ label, unit }: { label: string; unit?: string | undefined }): string {
  return unit && unit.toLowerCase() !== label.toLowerCase() ? `${label} (${unit})` : label;
}

/** Exact to the last digit, which `10 ** exponent` is not. */
function decimal(mantissa: number, exponent: number): number {
  return Number(`${mantissa}e${exponent}`);
}

function exponentOf(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}

function halfSpan([from, to]: Bounds): number {
  return to / 2 - from / 2;
}

/** How the labels of a linear axis are shortened: value = offset + label · size. The title says so. */
function notation({ axis, bounds }: Scale): { title: string; offset: number; size: number } {
  const [from, to] = bounds;
  const isFarOut = halfSpan(bounds) < 1e-6 * Math.abs(from) && !axis.integer;
  const grain = exponentOf(halfSpan(bounds)) + 2;
  const offset = isFarOut ? decimal(Math.round(from / decimal(1, grain)), grain) : 0;
  const magnitude = Math.max(Math.abs(from - offset), Math.abs(to - offset));
  let { unit, size } = prefixedUnit(magnitude, axis.unit ?? '');
  const exponent = exponentOf(magnitude / size);
  if (exponent < -3 || exponent > (axis.integer ? 8 : 5)) {
    size *= decimal(1, exponent);
    unit = `×10${superscript(exponent)} ${unit}`.trim();
  }
  const shift = offset === 0 ? '' : ` ${offset < 0 ? '+' : '−'} ${formatQuantity(Math.abs(offset), axis.unit, 15)}`;
  return { title: labelWithUnit({ label: axis.label + shift, unit }), offset, size };
}

function linearTicks(scale: Scale, most: number): Tick[] {
  const { offset, size } = notation(scale);
  const [from, to] = scale.bounds.map((bound) => (bound - offset) / size);
  const least = Math.max((to - from) / most, scale.axis.integer ? 1 / size : 0);
  const exponent = exponentOf(least);
  const angles = scale.axis.unit === '°' && least > 10 ? [15, 30, 45, 90, 180, 360, 720, 1800, 3600] : [];
  const steps = [...angles, ...[1, 2, 5, 10].map((mantissa) => decimal(mantissa, exponent))];
  const step = steps.find((candidate) => candidate >= least) ?? least;
  const decimals = Math.max(0, -exponentOf(step));
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, position) => {
    const shown = (first + position) * step;
    return { value: offset + shown * size, label: shown === 0 ? '0' : shown.toFixed(decimals).replace('-', '−') };
  });
}

function decadeTicks({ bounds: [from, to], axis }: Scale, most: number): Tick[] {
  const decades = Math.log10(to) - Math.log10(from);
  const stride = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200].find((step) => decades / step <= most) ?? 300;
  const mantissas = stride === 1 && decades <= 6 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1];
  const labelsBetween = decades < 2 || (axis.integer === true && to < 1e6 && 3 * decades <= most);
  const ticks: Tick[] = [];
  for (let exponent = stride * Math.floor(exponentOf(from) / stride); exponent <= exponentOf(to); exponent += stride) {
    for (const mantissa of mantissas) {
      const value = decimal(mantissa, exponent);
      if (value < from || value > to || (axis.integer && value < 1)) continue;
      let label = mantissa === 1 ? `10${superscript(exponent)}` : '';
      if (labelsBetween && [1, 2, 5].includes(mantissa)) label = formatNumber(value);
      ticks.push({ value, label });
    }
  }
  return ticks;
}

/** A log axis that spans less than a decade has too few round values, and is labelled like a linear one. */
function showsDecades({ isLog, bounds: [from, to] }: Scale): boolean {
  return isLog && to / from >= 10;
}

/** The moments at the ends of a scale that is labelled with dates. */
function datesOf({ axis, bounds }: Scale): Bounds | undefined {
  const moments: Bounds = [momentAt(bounds[0], axis), momentAt(bounds[1], axis)];
  return suitsDates(moments) ? moments : undefined;
}

function calendarTicks(scale: Scale, most: number): Tick[] {
  const [from, to] = datesOf(scale) ?? [0, 1];
  return dateTicks([from, to], most).map(({ moment, label }) => ({
    value: scale.valueAt((moment - from) / (to - from)),
    label,
  }));
}

/** Round values within the scale, about `most` of them labelled. One label gives no scale, so then they come closer. */
export function ticksOf(scale: Scale, most: number): Tick[] {
  const place = datesOf(scale) ? calendarTicks : showsDecades(scale) ? decadeTicks : linearTicks;
  const ticks = place(scale, most);
  return ticks.filter(({ label }) => label).length >= 2 ? ticks : place(scale, 2 * most);
}

/** The axis's name, with the unit that its labels count in: "Frequency (kHz)". */
export function titleOf(scale: Scale): string {
  const dates = datesOf(scale);
  if (dates) return dateTitle(dates);
  return showsDecades(scale) ? labelWithUnit(scale.axis) : notation(scale).title;
}

/** What a reading is called. */
export function nameOf(scale: Scale): string {
  return datesOf(scale) ? 'Date' : scale.axis.label;
}

/** A value with its unit, and with enough digits to tell it from its neighbours at this zoom. */
export function readingOf(scale: Scale, value: number): string {
  const { axis, bounds } = scale;
  if (datesOf(scale)) {
    const moment = Math.round(momentAt(value, axis));
    return formatMoment(moment, [86_400_000, 60_000, 1000].find((grain) => moment % grain === 0) ?? 1);
  }
  if (axis.integer && Number.isSafeInteger(value)) return formatQuantity(value, axis.unit, 16);
  const extra = Math.max(0, exponentOf(value) - exponentOf(halfSpan(bounds)));
  return formatQuantity(value, axis.unit, Math.min(15, 5 + extra));
}
