/** From a time or index column to an even axis, and the way to bring any other column onto it. */
import { formatCount, formatNumber, plural } from '../../core/format';
import { info, type Note, warning } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { type Axis, hasRate, indexAxis } from '../../core/signal';
import { formatRate, formatSpan } from '../../core/units';
import { repeatsIn, spreadRepeats, stepOfArrivals } from './arrival-times';
import { heldGrid, isEdgeList } from './edges';
import { type ColumnScale, scaleOf } from './axis-scale';
import { type Column, ignoreTime, quoted } from '../../formats/columns/column';
import { averageRepeats, resample } from './interpolate';
import type { Roles } from '../../formats/columns/roles';
import { type Arrange, orderRows } from './row-order';
import { isEvenlySpaced, shortestNear, stepsOf } from '../../formats/columns/spacing';

export interface Timeline {
  axis: Axis;
  arrange: Arrange;
  /** Where the steps are uneven: the stamps of the arranged rows, and the way from them to the axis. */
  uneven?: { times: Float64Array; resample: Arrange } | undefined;
  notes: Note[];
}

export function timelineOf({ axis: role, signals }: Roles, stated: Axis | undefined, { rate }: ReadOptions): Timeline {
  const given: Axis | undefined =
    rate === undefined ? undefined : { name: 't', unit: 's', start: 0, rate, origin: 'the rate option' };
  const known = given ?? stated ?? indexAxis;
  if (!role) return { axis: known, arrange: (values) => values, notes: [] };

  const { column, counts } = role;
  const { times, arrange, notes } = orderRows(column);
  if (times[0] === times[times.length - 1]) {
    if (times.length > 1 && !given) notes.push(warning(`${quoted(column)} never changes, so it gives no rate.`));
    return { axis: known, arrange, notes };
  }
  const even = isEvenlySpaced(times);
  if (counts && times[times.length - 1] - times[0] === times.length - 1) {
    // The axis in a preamble starts at the row numbered 0 or 1; a selection further down starts later.
    const skipped = times[0] > 1 && hasRate(known) ? times[0] / known.rate : 0;
    return { axis: { ...known, start: known.start + skipped }, arrange, notes };
  }
  const scale = counts ? countingScale(column, known) : scaleOf(column, times);
  const axis = axisThrough(times, scale, counts ? known.origin : undefined, column);
  if (given && !counts) return { axis: { ...given, start: axis.unit === 's' ? axis.start : 0 }, arrange, notes };

  const statedStep = stated?.unit === 's' && scale.unit === 's' ? scale.per / (scale.size * stated.rate) : undefined;
  const second =
    scale.unit === 's' && (column.stamps || scale.epoch !== undefined) ? scale.per / scale.size : undefined;
  const isDoubtful = !counts && (!even || (statedStep !== undefined && stepsOf(times).smallest === 0));
  const hasEdges = !counts && !even && repeatsIn(times) === 0 && isEdgeList(signals);
  const step = isDoubtful && !hasEdges ? stepOfArrivals(times, statedStep, second) : undefined;
  if (step !== undefined) {
    const isStated = stated !== undefined && step === statedStep;
    const rate = isStated ? stated.rate : Number((scale.per / (scale.size * step)).toPrecision(6));
    const message = `The stamps of ${quoted(column)} come in bursts or from a coarse clock. Every row was kept, as evenly spaced at the ${isStated ? 'stated' : 'mean'} rate.`;
    notes.push(...scale.notes, (isStated ? info : warning)(message, ignoreTime));
    return { axis: { ...axis, rate, origin: isStated ? stated.origin : axis.origin }, arrange, notes };
  }

  if (!counts && stated && hasRate(stated)) {
    const agrees = Math.abs(axis.rate / stated.rate - 1) < 0.01;
    if (agrees && even && !axis.unit) return { axis: { ...stated, start: axis.start }, arrange, notes };
    if (!agrees) notes.push(disagreement(axis, stated));
  }
  notes.push(...scale.notes);
  if (axis.unit.endsWith('Hz') || /^freq/i.test(column.name)) {
    notes.push(info(`${quoted(column)} is a frequency, so this table may be a spectrum already.`));
  }
  if (even)
    return {
      axis: stepsOf(times).smallest === 0 ? coarseAxis(axis, times, column, notes) : axis,
      arrange,
      notes,
    };

  if (hasEdges) {
    const { count, step, losesPulses, hold } = heldGrid(times);
    const message = `The rows are the edges of a logic signal, so each level was held until the next, on ${formatCount(count)} even points.`;
    notes.push(
      losesPulses
        ? warning(`${message} The shortest pulses fall between them.`, ignoreTime)
        : info(message, ignoreTime),
    );
    const rate = scale.per / (scale.size * step);
    return {
      axis: { ...axis, rate: shortestNear(rate, 1e-12 * rate) },
      arrange: (values) => hold(arrange(values)),
      notes,
    };
  }

  const isCoarse = !counts && repeatsIn(times) >= Math.max(3, times.length / 10);
  const distinct = isCoarse ? spreadRepeats(times) : averageRepeats(times, times);
  if (isCoarse)
    notes.push(
      warning(`Several rows share stamps of ${quoted(column)}. They were kept, and spread over each tick.`, ignoreTime),
    );
  const repeats = times.length - distinct.length;
  const merged: Arrange = repeats > 0 ? (values) => averageRepeats(arrange(values), times) : arrange;
  const mergedAxis = axisThrough(distinct, scale, axis.origin, column);
  if (repeats > 0) {
    const message = `${quoted(column)} repeats the stamp before in ${plural(repeats, 'row')}; values with the same stamp were averaged.`;
    notes.push(warning(message, ignoreTime));
    if (isEvenlySpaced(distinct)) return { axis: mergedAxis, arrange: merged, notes };
  }
  notes.push(unevenNote(column, distinct, scale, mergedAxis));
  const uneven = { times: distinct, resample: (values: Float64Array) => resample(values, distinct, distinct.length) };
  return { axis: mergedAxis, arrange: merged, uneven, notes };
}

/** Sample numbers that skip: each is 1/rate long where a rate is known. */
function countingScale(column: Column, known: Axis): ColumnScale {
  const common = { size: 1, per: known.rate, zero: -known.start * known.rate, notes: [] };
  return hasRate(known)
    ? { ...common, name: known.name, unit: known.unit }
    : { ...common, name: column.name, unit: '' };
}

/** The rate is the number of steps over the whole span, which rounding in single stamps hardly touches. */
function axisThrough(times: Float64Array, scale: ColumnScale, origin: string | undefined, column: Column): Axis {
  const { name, unit, size, per, zero, epoch } = scale;
  const [first, last] = [times[0], times[times.length - 1]];
  const roundOff = Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  const rate = ((times.length - 1) * per) / (shortestNear(last - first, roundOff, 15) * size);
  return {
    name,
    unit,
    ...(epoch !== undefined && { epoch }),
    start: ((first - zero) * size) / per,
    rate: shortestNear(rate, rate * Math.min(1e-9, (2 * roundOff) / (last - first))),
    origin: origin ?? (column.unnamed ? column.name : `the ${column.name} column`),
  };
}

/** A clock slower than the sampling: its first and last ticks may be partly filled, so the rate is taken between them. */
function coarseAxis(axis: Axis, times: Float64Array, column: Column, notes: Note[]): Axis {
  const last = times.length - 1;
  const [from, to] = [times.findIndex((time) => time > times[0]), times.indexOf(times[last])];
  const step = (times[last] - times[0]) / last;
  const innerStep = to > from ? (times[to] - times[from]) / (to - from) : (times[to] - times[0]) / to;
  const rate = (axis.rate * step) / innerStep;
  const message = `Several rows share each stamp of ${quoted(column)}. They were taken as one signal, evenly spaced, whose clock is too coarse to tell them apart.`;
  notes.push(warning(message, ignoreTime));
  return { ...axis, rate: shortestNear(rate, 1e-12 * rate) };
}

function disagreement(axis: Axis, stated: Axis): Note {
  return warning(
    `The rate is ${formatRate(axis)} by ${axis.origin}, which was used, but ${formatRate(stated)} by ${stated.origin}.`,
    { label: `Use ${formatRate(stated)}`, options: { rate: stated.rate } },
  );
}

function unevenNote(column: Column, times: Float64Array, { size, per }: ColumnScale, axis: Axis): Note {
  const { smallest, largest } = stepsOf(times);
  const [shortest, longest] = [smallest, largest].map((step) => (step * size) / per);
  const widest = longest * axis.rate;
  const message = `The steps of ${quoted(column)} are uneven, from ${formatSpan(shortest, axis)} to ${formatSpan(longest, axis)}, so the signal was resampled linearly to ${formatCount(times.length)} even points over the same span.`;
  if (widest < 4) return info(message, ignoreTime);
  return warning(`${message} The widest gap takes ${formatNumber(Math.round(widest))} of them.`, ignoreTime);
}
