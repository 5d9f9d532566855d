/** Arrays made longer at their ends. */
import { mapParts, tabulate } from '../../../core/samples';
import { mean, quantile } from '../../../numerics/reductions';
import { Fault } from '../../syntax/fault';
import { alongAxis, concatenate } from '../../values/axes';
import { roundHalfEven } from '../../values/element-type';
import { NdArray } from '../../values/ndarray';
import { checkedLength } from '../../values/session';
import type { Arguments } from '../arguments';
import type { Builtin } from '../builtin';
import { alongDimension, matlab, matrixArgument, numpy, onGridOf, realValues } from './conventions';
import { filled } from './creation';
import { entriesAt, wrapped } from './rearranging';

type Pair = [before: number, after: number];

/** The place inside an axis whose value stands at a place outside it. */
const continuations = {
  edge: (at: number, length: number) => Math.max(0, Math.min(length - 1, at)),
  wrap: wrapped,
  reflect: (at: number, length: number) => length - 1 - Math.abs(wrapped(at, 2 * length - 2 || 1) - length + 1),
  symmetric: (at: number, length: number) => length - 0.5 - Math.abs(wrapped(at, 2 * length) - length + 0.5),
};

const levels = {
  mean,
  median: (line: Float64Array) => quantile(line.toSorted(), 0.5),
  maximum: (line: Float64Array) => line.reduce((a, b) => Math.max(a, b)),
  minimum: (line: Float64Array) => line.reduce((a, b) => Math.min(a, b)),
};

const modes = [
  'constant',
  'linear_ramp',
  'edge',
  'wrap',
  'reflect',
  'symmetric',
  'mean',
  'median',
  'maximum',
  'minimum',
] as const;

/** One number, one pair, or a pair for each axis. */
function pairOf(args: Arguments, name: string, axis: number, rank: number): Pair {
  if (!args.has(name)) return [0, 0];
  const given = args.array(name);
  const values = realValues(given, args.callee);
  const [rows, columns] = given.rank === 2 ? given.shape : [1, given.size];
  if (given.rank > 2 || (rows !== 1 && rows !== rank) || (columns !== 1 && columns !== 2))
    throw args.fault(name, 'must be a number, a pair, or a pair for each axis');
  const first = rows === 1 ? 0 : axis * columns;
  return [values[first], values[first + columns - 1]];
}

function withConstants(array: NdArray, axis: number, widths: Pair, values: Pair): NdArray {
  const [before, after] = widths.map((width, end) => filled(array.shape.with(axis, width), values[end], array.type));
  return concatenate([before, array, after], axis);
}

function paddedAlong(array: NdArray, axis: number, [before, after]: Pair, args: Arguments): NdArray {
  const mode = args.choice('mode', modes, 'constant');
  if (mode === 'constant')
    return withConstants(array, axis, [before, after], pairOf(args, 'constant_values', axis, array.rank));
  const length = array.shape[axis];
  if (length === 0) throw new Fault('An empty axis can be padded only with a constant.');
  const total = checkedLength(before + length + after);
  if (mode === 'edge' || mode === 'wrap' || mode === 'reflect' || mode === 'symmetric')
    return entriesAt(
      array,
      axis,
      tabulate(total, (j) => continuations[mode](j - before, length)),
    );
  realValues(array, `The mode “${mode}”`);
  const [first, last] = pairOf(args, 'end_values', axis, array.rank);
  const whole = array.type.kind === 'float' ? (x: number) => x : mode === 'linear_ramp' ? Math.floor : roundHalfEven;
  const extended = (line: Float64Array) => {
    const level = mode === 'linear_ramp' ? undefined : levels[mode](line);
    return tabulate(total, (j) => {
      if (j < before) return whole(level ?? first + (j * (line[0] - first)) / before);
      return j < before + length
        ? line[j - before]
        : whole(level ?? last + ((total - 1 - j) * (line[length - 1] - last)) / after);
    });
  };
  return alongAxis(array, axis, (line) => mapParts(line, extended), array.type);
}

function pad(args: Arguments): NdArray {
  const array = args.array('array');
  return array.shape.reduce((done, _, axis) => {
    const widths = pairOf(args, 'pad_width', axis, array.rank);
    if (!widths.every((width) => Number.isInteger(width) && width >= 0))
      throw args.fault('pad_width', 'must be whole and not negative');
    return onGridOf(done, paddedAlong(done, axis, widths, args).with({ grid: undefined }), axis, -widths[0]);
  }, array);
}

/** Octave's: padded or cut to a length, at its end or at its start. */
function toLength(args: Arguments, atStart: boolean): NdArray {
  const given = matrixArgument(args, 'x');
  const [array, axis] = alongDimension(given, args.raw('dim') ?? (given.size === 1 ? 2 : undefined));
  const [length, value] = [checkedLength(args.integer('l')), args.number('c', 0)];
  const extra = length - array.shape[axis];
  const result =
    extra < 0
      ? array.sliced(axis, atStart ? -extra : 0, length).copy()
      : withConstants(array, axis, atStart ? [extra, 0] : [0, extra], [value, value]);
  return onGridOf(array, result, axis, atStart ? -extra : 0);
}

export const padding: Builtin[] = [
  numpy('pad', 'array, pad_width, mode?, *, constant_values?, end_values?', pad),
  matlab('postpad', 'x, l, c?, dim?', (args) => toLength(args, false)),
  matlab('prepad', 'x, l, c?, dim?', (args) => toLength(args, true)),
];
