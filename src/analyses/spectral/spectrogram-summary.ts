/** What happens over time, in one sentence. */
import { formatCount } from '../../core/format';
import type { Signal } from '../../core/signal';
import { formatSpan } from '../../core/units';
import type { Course, Loudness, Stretch } from '../../numerics/spectral/course';
import type { Movement, RidgePoint } from '../../numerics/spectral/ridge';
import { median } from '../../numerics/statistics';
import { frequencyInWords, momentInWords } from './wording';

/** Where the rows and the columns lie; both may be fractions. */
export interface Grid {
  signal: Signal;
  columns: number;
  frequencyAt: (row: number) => number;
  timeAt: (column: number) => number;
}

/** To about a tenth of a row. */
function pitch(row: number, { signal, frequencyAt }: Grid): string {
  const digits = Math.abs(frequencyAt(row)) < 8 * (frequencyAt(1) - frequencyAt(0)) ? 2 : 3;
  return frequencyInWords(frequencyAt(row), signal, digits);
}

const moment = (column: number, { signal, timeAt }: Grid): string => momentInWords(timeAt(column), signal);

function describeMovement(movement: Movement, grid: Grid): string {
  if (movement.kind === 'steady') return `the strongest tone stays near ${pitch(movement.row, grid)}`;
  if (movement.kind === 'wanders')
    return `the strongest frequency moves between ${pitch(movement.from, grid)} and ${pitch(movement.to, grid)}`;
  if (movement.kind === 'sweeps')
    return `${formatCount(movement.count)} sweeps run from ${pitch(movement.from, grid)} to ${pitch(movement.to, grid)}`;
  const { from, to } = movement;
  const point = ({ row, column }: RidgePoint): string => `${pitch(row, grid)} at ${moment(column, grid)}`;
  if (movement.kind === 'steps')
    return `the strongest frequency steps from ${pitch(from.row, grid)} to ${pitch(to.row, grid)}`;
  return `a sweep ${to.row > from.row ? 'rises' : 'falls'} from ${point(from)} to ${point(to)}`;
}

function describeBursts(bursts: Stretch[], grid: Grid): string {
  const [{ first, last }] = bursts;
  const [start, end] = [moment(first - 0.5, grid), moment(last + 0.5, grid)];
  if (bursts.length === 1) {
    if (first === 0) return `the signal stops or drops at about ${end}`;
    if (last === grid.columns - 1) return `the signal sets in at about ${start}`;
    return last - first < 2
      ? `one short burst at about ${moment((first + last) / 2, grid)}`
      : `one burst, from about ${start} to ${end}`;
  }
  const gaps = bursts.slice(1).map((burst, j) => burst.first - bursts[j].first);
  const isRegular = gaps.length > 1 && gaps.every((gap) => Math.abs(gap - median(gaps)) <= 1 + 0.1 * gap);
  const spacing = (grid.timeAt(bursts[gaps.length].first) - grid.timeAt(first)) / gaps.length;
  const every = isRegular ? `, one every ${formatSpan(spacing, grid.signal.axis, 2)}` : '';
  return `${formatCount(bursts.length)} bursts${every}, the first ${first === 0 ? 'at the start' : `at about ${start}`}`;
}

function describeLoudness(loudness: Exclude<Loudness, { kind: 'steady' }>, grid: Grid): string {
  if (loudness.kind === 'bursts') return describeBursts(loudness.bursts, grid);
  const change = loudness.ratio > 1e8 ? 'over 80 dB' : `about ${Math.round(10 * Math.log10(loudness.ratio))} dB`;
  return `the level ${loudness.kind} by ${change}${loudness.kind === 'varies' ? `, and is highest at ${moment(loudness.loudest, grid)}` : ''}`;
}

export function summarizeCourse({ loudness, movement }: Course, grid: Grid): string {
  const frequency = movement && describeMovement(movement, grid);
  if (loudness.kind === 'steady' && (!movement || movement.kind === 'steady'))
    return `Steady: ${frequency ? `${frequency}, and the level holds` : 'the level holds, and no sweep or burst shows'}.`;
  const clauses = [loudness.kind !== 'steady' && describeLoudness(loudness, grid), frequency].filter(Boolean);
  const sentence = (movement?.kind === 'sweep' ? clauses.toReversed() : clauses).join('; ');
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}
